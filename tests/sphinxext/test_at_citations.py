import json
import subprocess

import pytest
from hypothesis import given
from hypothesis import strategies as st

from sphinxcontrib_refsections.markup.at_syntax import read_citation
from sphinxcontrib_refsections.markup.records import Item
from support import need_module
from support.csl import need_pandoc

BIB = """
@book{ash, author={Ashby, Ida}, title={Amber tides}, year=2011}
@book{birch, author={Birch, Odo}, title={Brown herons}, year=2014}
@book{odd.key., author={Cole, Una}, title={Cold rivers}, year=2009}
@book{eve, author={Everly, Max}, title={Early frost}, year=2020}
"""
LIKE_PANDOC = [
    *("[@a]", "[see @a, p. 5; @b]", "[-@a]", "[see -@a, 3; cf. @b, chap. 2, and more]", "[ @a ;@b ]"),
    *("@a", "@a.", "(@a)", "@a's", "@a, @b", "@a/@b", "-@a", "@a [p. 5]", "@a[p. 5]", "@a\n[p. 5]"),
    *("@{odd.key.}", "[@{a,b}, 4]", "@{a{b}c}", "@a:b.c-d/e", "@a--b", "@a..b", "@_a", "@2020", "@Müller"),
    *("@https://example.org/a", "[see\n@a,\np. 5;\n@b]", "[@a p. 5]", "[@a; x; see @b]", "[@a; no key]"),
    *("[@a, on [x] too]", "[@a", "@a]", "@a [p. 5", "@a [p. 5; no key]", "@a [text](url)", "[[@a]]"),
    *("x—[@a]", "x-[@a]", "x–@a"),
    *("me@a.org", "[me@a.org]", "x.@a", "@ a", "@", "@{a b}", "[]", "[p. 5]", "[\\@a]", "[`@a`]"),
]


def our_reading(text):
    found, at = [], 0
    while at < len(text):
        citation = (
            read_citation(text, at) if text[at] in "[-@" and text[at - 1 : at] not in ("\\", "`") else None
        )
        if citation:
            found += [(citation.in_text, True)] * bool(citation.in_text)
            found += [(item, False) for item in citation.bracketed]
        at = citation.end if citation else at + 1
    return [(item, in_text and not item.suppress_author) for item, in_text in found]


def pandocs_reading(paragraph):
    def note(inlines):
        return " ".join("".join(node.get("c", " ") for node in inlines).split()).lstrip(", ")

    found = []
    for one in (one for node in paragraph["c"] if node["t"] == "Cite" for one in node["c"][0]):
        mode, notes = one["citationMode"]["t"], (note(one["citationPrefix"]), note(one["citationSuffix"]))
        found.append((Item(one["citationId"], *notes, mode == "SuppressAuthor"), mode == "AuthorInText"))
    return found


def test_the_syntax_is_read_as_pandoc_reads_it():
    source = "\n\n".join(f"x {text}" for text in LIKE_PANDOC)
    command = [need_pandoc(), "--from=markdown-smart", "--to=json"]
    output = subprocess.run(command, input=source.encode(), capture_output=True, check=True).stdout
    theirs = dict(zip(LIKE_PANDOC, map(pandocs_reading, json.loads(output)["blocks"]), strict=True))
    assert {text: our_reading(text) for text in LIKE_PANDOC} == theirs


@given(st.text("[]@-;, a{}\\`$\n", min_size=1))
def test_any_text_can_be_read(text):
    for start in range(len(text)):
        if found := read_citation(text, start):
            assert start < found.end <= len(text)
            assert all(item.key in text for item in filter(None, [found.in_text, *found.bracketed]))


@pytest.fixture
def markdown(project):
    def build(page, builder="text", extension="myst_parser", files=None, **settings):
        need_module(extension)
        defaults = {"refsections_at_citations": True, "refsections_style": "authoryear"}
        # Left to itself, Sphinx carries the suffixes of one build over to the next in this process.
        defaults["source_suffix"] = {".rst": "restructuredtext"}
        project.configure(extensions=[extension], refsections_sources=["refs.bib"], **defaults | settings)
        pages = {"index.md": f"# Page\n\n{page}\n\n```{{bibliography}}\n```\n", "refs.bib": BIB}
        return project.write(pages | (files or {})).build(builder)

    return build


def test_citations(markdown):
    cases = {
        "[see @ash, p. 5; @birch]": "(see Ashby 2011, p. 5; Birch 2014)",
        "@ash.": "Ashby (2011).",
        "@ash [p. 5]": "Ashby (2011, p. 5)",
        "@ash [p. 5; see @birch]": "Ashby (2011, p. 5) (see Birch 2014)",
        "[-@ash]": "(2011)",
        "@{odd.key.}": "Cole (2009)",
        "[@ash, @birch]": "(Ashby 2011; Birch 2014)",
        "[_see_\n@ash, *passim*, 50% &amp; $5]": "(*see* Ashby 2011, *passim*, 50% & $5)",
        "_as @ash_": "*as Ashby (2011)*",
        "@ash [the site]": "Ashby (2011) the site",
        "[@ash][^n]": "(Ashby 2011)[1]",
    }
    page = "\n\n".join(f"< {typed} >" for typed in cases)
    build = markdown(f"{page}\n\n[the site]: https://example.org\n\n[^n]: After @birch.")
    assert [shown for shown in cases.values() if f"< {shown} >" not in build.text()] == []
    assert "After Birch (2014)." in build.text()
    assert build.warnings == []


def test_what_is_no_citation_stays(markdown):
    page = (
        "me@eve `@eve` $@eve$ \\@eve [\\@eve] &#64;eve [@eve](https://example.org/@eve) <https://example.org/@eve>\n"
        "https://example.org/@eve @eve@example.org @nobody [p. 5] [see [@eve]](https://example.org)\n\n"
        "![by @eve](https://example.org/a.png)\n\n    @eve\n\n```{eval-rst}\n[@eve]\n```"
    )
    build = markdown(page, myst_enable_extensions=["dollarmath"])
    assert build.text().count("@eve") == 14
    assert "@nobody [p. 5]" in build.text()
    assert "Everly" not in build.text()
    assert build.warnings == []


def test_nested_markdown_is_read_but_not_rest(markdown):
    page = (
        "````{note}\nA @ash.\n````\n\n| B |\n|---|\n| [@birch] |\n\n```{include} part.txt\n```\n\n"
        "```{toctree}\nother\n```"
    )
    build = markdown(page, files={"part.txt": "C @{odd.key.}", "other.rst": "Other\n=====\n\n[@eve]\n"})
    assert all(one in build.text() for one in ("A Ashby (2011).", "(Birch 2014)", "C Cole (2009)"))
    assert "[@eve]" in build.text("other.txt")


def test_an_unknown_key_in_brackets_is_reported_with_its_line(markdown):
    (warning,) = markdown("One\ntwo [@ahs].").warnings
    assert warning.startswith("index.md:4:")
    assert "'ash'" in warning


def test_the_setting_is_needed_even_after_a_build_that_had_it(markdown):
    assert "(Ashby 2011)" in markdown("[@ash]").text()
    assert "[@ash]" in markdown("[@ash]", refsections_at_citations=False).text()


def test_notebooks(markdown):
    cell = {"cell_type": "markdown", "id": "a", "metadata": {}, "source": "# Book\n\nSo [@ash, 5]."}
    notebook = json.dumps({"cells": [cell], "metadata": {}, "nbformat": 4, "nbformat_minor": 5})
    page = "```{toctree}\nbook\n```"
    build = markdown(page, extension="myst_nb", files={"book.ipynb": notebook}, nb_execution_mode="off")
    assert "So (Ashby 2011, page 5)." in build.text("book.txt")


def test_empty_braces_say_that_a_number_is_no_page(project):
    text = "[@ash{}, 99] and [@ash, 99]\n\n```{bibliography}\n```"
    project.write({"index.md": text, "refs.bib": BIB})
    project.configure("", ["myst_parser"], refsections_sources=["refs.bib"], refsections_at_citations=True)
    assert project.build("text").text("index.txt").replace("\xa0", " ").startswith("[1, 99] and [1, page 99]")
