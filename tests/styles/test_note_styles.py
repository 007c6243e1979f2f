"""The authortitle, verbose and ibid styles, and what every style owes to an entry's own fields."""

import re

import pytest

from sphinxcontrib_refsections.catalogue import BUILT_IN
from support import DATA
from support.biblatex import Listing
from support.builds import LIST, clean, page, set_up, toctree, words
from support.resolve import differences

CASES = sorted((DATA / "positions").glob("*.json"))
WORKS = {"works.bib": (DATA / "positions" / "works.bib").read_text(encoding="utf-8")}
# BibLaTeX forgets "ibidem" for a work without names, and leaves a stray full stop.
CORRECTED = {"Almanac (see 1891, page 7)", "HC;. The almanac of rain. 1891"}


@pytest.mark.parametrize("case", CASES, ids=lambda case: case.stem)
def test_citations_are_biblatexs(case):
    assert [row for row in differences(case) if row[1] not in CORRECTED] == []


def test_every_variant_has_a_case():
    variants = {name for name in BUILT_IN if name.startswith(("authortitle", "verbose", "authoryear-i"))}
    assert len(variants) == 16 and variants <= {case.stem for case in CASES}


def book(project, style, files, builder="text"):
    settings = {"refsections_sources": ["works.bib"], "refsections_options": {"abbreviate": True}}
    return clean(set_up(project, {**WORKS, **files}, refsections_style=style, **settings), builder)


def test_a_note_style_needs_no_list_and_an_own_footnote_ends_ibid(project):
    body = "A :cite:`tides{5}` B :cite:t:`{see}tides{6}` C [#a]_ D :cite:`tides`\n\n.. [#a] Mine."
    text = book(project, "verbose-ibid", {"index.rst": page("Home", body)}).text()
    assert "A[1] B Ashby[2] C [3] D[4]" in text
    assert text.endswith("Fog Press, 2011, p. 5. [2] See ibid., p. 6. [3] Mine. [4] Ashby, *Tides*.")


@pytest.mark.parametrize(("builder", "file"), [("text", "a.txt"), ("html", "a.html"), ("latex", "t.tex")])
def test_see_note_counts_the_pages_own_footnotes(project, builder, file):
    body = """
A [#a]_ B :cite:`herons` C [#b]_ D :cite:`herons{4}` E :cite:`locks`

.. [#a] Mine.
.. [#b] As in :cite:n:`locks`.
"""
    files = {"index.rst": page("Home", ":cite:`herons`" + toctree("a") + LIST), "a.rst": page("A", body)}
    text = words(book(project, "verbose-note", files, builder).raw(file).replace("~", " "))
    assert re.findall(r"(\w+)[ al.]*, see n\. (\d)", text.replace(" et ", " ")) == [
        ("Birch", "2"),
        ("Ijssel", "3"),
    ]


SORTED = [name for name in BUILT_IN if Listing("", name).style.options["sorting"] != "none"]


@pytest.mark.parametrize("style", SORTED)
@pytest.mark.parametrize(
    ("last", "field"),
    [
        ("Zorn", "presort = {aa}"),
        ("Zorn", "sortkey = {Aa}"),
        ("Zorn", "sortname = {Aa, Al}"),
        ("Moss", "sortyear = 1900"),
    ],
)
def test_a_field_sets_the_place_in_the_list(style, last, field):
    bib = f"""@book{{a, author = {{Al Moss}}, title = {{T}}, year = 2001, label = {{X}}}}
              @book{{b, author = {{Al {last}}}, title = {{T}}, year = 2101, label = {{X}}, {field}}}"""
    assert list(Listing(bib, style).by_key) == ["b", "a"]


def test_with_autolang_an_entry_has_its_own_words():
    bib = "@book{a, author = {A Ash and B Elm}, title = {T}, edition = 2, year = 2001, langid = {polish}}"
    assert Listing(bib, autolang=True).text("a") == "A Ash i B Elm. T. 2 wydanie. 2001."
    assert Listing(bib).text("a") == "A Ash and B Elm. T. 2nd edition. 2001."


def test_html_names_an_entrys_other_language(project):
    bib = "@misc{a, title={A}, langid={ngerman}} @misc{b, title={B}, language={pt-BR}}"
    bib += "@misc{c, title={C}, langid={british}}"
    files = {"own.bib": bib, "index.rst": page("Home", ":footcite:`a`" + LIST + "   :all:")}
    html = clean(set_up(project, files, refsections_sources=["own.bib"]), "html").raw("index.html")
    assert sorted(re.findall(r'<p[^>]* lang="([\w-]+)"', html)) == ["de", "de", "pt-BR"]


def test_a_year_has_its_letter_wherever_it_stands():
    bib = "".join(f"@book{{{key}, author = {{Ida Ash}}, title = {{{key}}}, year = 2001}}" for key in "ab")
    assert Listing(bib, "authoryear", print_date_after_authors=False).text("b") == "Ash, Ida. b. 2001b."


@pytest.mark.parametrize(("style", "shown"), [("ams", "no. 73"), ("ssa", "5(73)")])
def test_the_field_issue_stands_in_for_a_number(style, shown):
    assert shown in Listing("@article{a, title={T}, journal={J}, volume=5, issue=73, year=2001}", style).text(
        "a"
    )


def test_each_chapter_starts_afresh_though_one_list_serves_them_all(project):
    files = {
        "index.rst": page("Thesis", toctree("one", "two", "refs")),
        **{f"{name}.rst": page(name, "So :cite:`abel`.") for name in ("one", "two")},
        "refs.rst": page("Works", LIST),
    }
    build = clean(set_up(project, files, refsections_style="verbose", refsections_scope="chapter"))
    assert "Niels Abel" in build.text("one.txt")
    assert "Niels Abel" in build.text("two.txt")
