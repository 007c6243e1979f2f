"""Works that are not out yet, fields below an entry, and links to a page's own files."""

import pytest

from support.builds import LIST, clean, page, set_up

OLD = "@book{old, author={Ida Ash}, title={Embers}, year=1999}\n"


def listing(project, bib, options, files=(), **settings):
    files = {"own.bib": bib, "index.rst": page("Home", f"{LIST}   :all:\n   {options}"), **dict(files)}
    return set_up(project, files, **{"refsections_sources": ["own.bib"], **settings})


@pytest.mark.parametrize(
    ("states", "heading"),
    [
        (["pubstate={inpress}", "year={In Press}", "year=2031, note={in press}"], "In press"),
        (["pubstate={submitted}, year=1990", "note={To appear in Fog}", "year={forthcoming}"], "Forthcoming"),
    ],
)
def test_works_that_are_not_out_share_one_heading(project, states, heading):
    bib = OLD + "".join(f"@misc{{k{n}, title={{Soon}}, {state}}}\n" for n, state in enumerate(states))
    above, _, below = clean(listing(project, bib, ":group-by: year")).text().partition("1999 ====")
    assert above.startswith(f"Home **** {heading} ==") and above.count("Soon") == 3 and "Soon" not in below
    assert above.count(" ==") == 1


@pytest.mark.parametrize(
    ("builder", "file"), [("html", "index.html"), ("latex", "t.tex"), ("man", "t.1"), ("text", "index.txt")]
)
@pytest.mark.parametrize("settings", [{}, {"refsections_style": "apa"}, {"bibtex_bibfiles": ["own.bib"]}])
def test_fields_below_an_entry(project, builder, file, settings):
    bib = r"@misc{a, title={Embers}, year=1999, annote={A <b c \emph{warm} book.}, abstract={Fire $x$.}}"
    output = clean(
        listing(project, bib, ":paragraphs: annote\n   :details: abstract", **settings), builder
    ).raw(file)
    assert output.index("Embers") < output.index("warm") and ("Fire" in output) == (builder == "html")
    assert builder != "html" or ("<summary>Abstract</summary>" in output and "A &lt;b c" in output)


def test_a_nitpicky_build_misses_a_linked_file(project):
    paths = ["here.pdf", "_static/there.pdf", "index.html#top", "https://example.org/a.pdf", "gone.pdf"]
    bib = "".join(f"@misc{{k{n}, title={{T}}, pdf={{{path}}}}}\n" for n, path in enumerate(paths))
    files = {"extra/here.pdf": "", "assets/there.pdf": ""}
    folders = {"html_extra_path": ["extra"], "html_static_path": ["assets"]}
    clean(listing(project, bib, ":link-fields: pdf", files, **folders), "html")
    [warning] = (
        listing(project, bib, ":link-fields: pdf", files, **folders, nitpicky=True).build("html").warnings
    )
    assert "own.bib:5" in warning and "gone.pdf" in warning
