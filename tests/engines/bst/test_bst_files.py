"""BibTeX's ``.bst`` files as styles."""

import subprocess
import sys

import pytest

import sphinxcontrib_refsections as refsections
from sphinxcontrib_refsections.engines.bst.bbl import read_items
from support import DATA, need_program, need_shared
from support.builds import LIST, clean, page, set_up

HOUSE = (DATA / "house.bst").read_text(encoding="utf-8")
BIB = """
@article{zorn, author = {Uri Zorn}, title = {Tides of {Ely} Marsh}, journal = {Vapour}, month = may,
  year = 2001, doi = {10.5555/a_b}}
@book{ash, author = {Ida van Ash}, title = {Embers}, month = {May}, year = 1999}
"""
RIS = "TY  - JOUR\nID  - elm\nAU  - Elm, Tom\nTI  - Roots in Kent\nJO  - Soil\nPY  - 2003\nER  - \n"


def book(project, style=HOUSE, body=":cite:p:`zorn{p. 5}, ash` :cite:t:`elm`" + LIST, **options):
    files = {"house.bst": style, "a.bib": BIB, "b.ris": RIS, "index.rst": page("Home", body)}
    settings = {"refsections_sources": ["a.bib", "b.ris"], "refsections_options": options}
    return set_up(project, files, refsections_style="bst:house", **settings)


def test_the_file_decides_order_text_and_labels(project, capfd):
    assert clean(book(project)).text() == (
        "Home **** (Zorn, 2001, p. 5; van Ash, 1999) Elm (2003) T. Elm, Roots in Kent, in *Soil*, 2003. "
        "I. van Ash, Embers, May, 1999. U. Zorn, Tides of Ely marsh, in *Vapour*, V., 2001, doi:10.5555/a_b."
    )
    assert "remark" not in "".join(capfd.readouterr())


@pytest.mark.parametrize(
    ("style", "options", "cited"),
    [
        (HOUSE, {"cite_as": "numeric"}, "[3, p. 5; 2] Elm [1]"),
        (HOUSE.replace("\nSORT", ""), {}, "[1, p. 5; 2] Elm [3]"),
        (
            HOUSE.replace('"(" * year * ")}]%"', 'year * "}]%"'),
            {},
            "[Zorn2001, p. 5; van Ash1999] Elm [Elm2003]",
        ),
    ],
)
def test_citations_suit_the_labels_unless_an_option_says(project, style, options, cited):
    assert cited in clean(book(project, style, **options)).text()


def test_links_highlights_filters_and_footnotes(project):
    body = ":footcite:`ash`" + LIST + "   :filter: year == 2001"
    html = clean(book(project, body=body, highlight_names=["Uri Zorn"]), "html").raw("index.html")
    assert 'href="https://doi.org/10.5555/a_b">10.5555/a_b</a>' in html
    assert "<strong>U.\xa0Zorn</strong>" in html and "Embers, May" in html and "Roots" not in html


def test_the_result_is_cached_until_the_file_changes(project, monkeypatch):
    clean(book(project))
    with monkeypatch.context() as patch:
        patch.setattr("sphinxcontrib_refsections.engines.bst.formatter.run", None)
        assert "Embers" in clean(project, "html").raw("index.html")
    assert "inside *Soil*" in clean(project.write({"house.bst": HOUSE.replace("{in ", "{inside ")})).text()


@pytest.mark.parametrize(
    ("style", "said"),
    [
        (HOUSE.replace("month out", "{ #1 } 'skip$ while$"), "it loops without end"),
        (HOUSE.replace("month out", '"x" { #1 } { duplicate$ * } while$'), "grow without end"),
        (HOUSE.replace("month out", "default.type"), "without end"),
        (HOUSE.replace("month out", "nothing.such"), "nothing.such"),
        (HOUSE.replace("\\def\\in[#1]", "\\def\\x{\\x}\\x"), "macros that it defines"),
        (HOUSE.replace("FUNCTION {end} {", "FUNCTION {end} {{"), "syntax error"),
        ("", "no READ command"),
    ],
)
def test_a_file_that_fails_gets_one_message(project, style, said):
    build = book(project, style).build()
    [warning] = build.warnings
    assert "house.bst" in warning and said in warning and "Embers" in build.text()


def test_a_file_that_is_nowhere_gets_a_message(tmp_path):
    (tmp_path / "a.bib").write_text(BIB, encoding="utf-8")
    with pytest.raises(refsections.RefsectionsError, match="there is no file 'no-such-journal"):
        refsections.format(tmp_path / "a.bib", "bst:no-such-journal")


def test_a_loop_in_a_field_costs_no_other_entry(project):
    book(project).write({"a.bib": BIB.replace("{Embers}", r"{Embers {\def\x{\x}\x}}")})
    assert "in *Vapour*" in project.build().text()


def test_a_name_is_found_by_kpsewhich(tmp_path):
    need_program("kpsewhich")
    (tmp_path / "a.bib").write_text(BIB, encoding="utf-8")
    assert refsections.format(tmp_path / "a.bib", "bst:alpha").startswith(
        "[vA99] Ida van Ash. Embers. May 1999."
    )


def test_agreement_with_bibtex_and_latex():
    need_program("bibtex")
    command = [
        sys.executable,
        need_shared("tools/check-bst"),
        "--need",
        "0.97",
        need_shared("bib/endnote.bib"),
    ]
    assert subprocess.run([*command, "plainnat", "apalike", "siam"], check=False).returncode == 0


def test_a_string_that_the_file_defines_is_no_fault(project):
    book(project, body=":cite:`known, unknown`" + LIST)
    entry = "@article{{{}, author = {{Al Oak}}, title = {{Mist}}, year = 2002, journal = {}}}\n"
    build = project.write({"a.bib": entry.format("known", "FL") + entry.format("unknown", "fx")}).build()
    assert "Fog Letters" in build.text()
    assert ["'fx'" in warning for warning in build.warnings] == [True]


def test_no_space_stands_before_the_last_full_stop():
    (item,) = read_items(r"\bibitem{k} Mist, \emph{arXiv:1} .", year_letters=False)
    assert str(item[1]) == "Mist, arXiv:1."
