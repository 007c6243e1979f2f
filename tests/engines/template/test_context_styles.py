"""ams, aps and ssa. The .md files are our own output, read against the layouts in ConTeXt's bibl-*.tex."""

import pytest

from sphinxcontrib_refsections.render.markdown import to_markdown
from support import DATA
from support.biblatex import Listing, clean

WORKS = (DATA / "context" / "works.bib").read_text(encoding="utf-8")
STYLES = ("ams", "aps", "ssa")


@pytest.mark.parametrize("style", STYLES)
def test_layouts(style):
    made = Listing(WORKS, style, link_titles=False)
    wanted = (DATA / "context" / f"{style}.md").read_text(encoding="utf-8").splitlines()
    assert [clean(to_markdown(made.rich(key))) for key in made.by_key] == wanted
    assert made.problems == []


@pytest.mark.parametrize("style", STYLES)
def test_no_type_and_no_missing_field_leaves_a_gap(style):
    types = (
        "article book inbook incollection inproceedings proceedings collection booklet manual report thesis"
    )
    types += " phdthesis mastersthesis unpublished patent periodical online software misc"
    made = Listing("".join(f"@{kind}{{{kind}, title = {{T}}}}" for kind in types.split()), style)
    for key in made.by_key:
        assert made.text(key)[0].isalnum()
        assert not any(flaw in made.text(key) for flaw in ("???", "..", " ,", " .", "()"))
    assert made.problems == []


def test_citations():
    assert Listing(WORKS, "aps").cite("preprint,article,crowd,edited") == "[1–3, 5]"
    ssa = Listing(WORKS, "ssa")
    assert ssa.cite("book,article") == "(Ashby and Birch, 2011, Joy, 1998)"
    assert ssa.cite("crowd", "t") == "Cole et al. (2015)"
    assert Listing(WORKS, "ams", cite_as="alphabetic").cite("book") == "[Joy98]"


@pytest.mark.parametrize(
    ("options", "name"),
    [
        ({"name_format": "normalauthor"}, "Taco von Hoek jr,"),
        ({"name_format": "normalshort"}, "T. von Hoek jr,"),
        ({"name_format": "inverted"}, "von Hoek jr, Taco,"),
        ({"name_format": {"author": "invertedshort"}}, "von Hoek jr, T.,"),
        ({"name_format": {"editor": "inverted"}}, "T. von Hoek jr,"),
        ({"giveninits": False}, "Taco von Hoek jr,"),
    ],
)
def test_name_forms(options, name):
    assert (
        Listing("@book{a, author = {von Hoek, jr, Taco}, title = {T}}", "ams", **options)
        .text("a")
        .startswith(name)
    )


def test_limits_for_each_role():
    bibtex = """@incollection{part, author = {A Aa and B Bb and C Cc},
            editor = {D Dd and E Ee}, booktitle = {B}}
        @book{whole, author = {A Aa and B Bb and C Cc}, title = {T}}"""
    limits = {"maxbibnames": {"artauthor": 2, "editor": 1}, "minbibnames": {"artauthor": 2}}
    made = Listing(bibtex, "aps", etal_text={"editor": "and colleagues"}, **limits)
    assert made.text("part").startswith("A. Aa, B. Bb et al., in B, edited by D. Dd and colleagues")
    assert made.text("whole").startswith("A. Aa, B. Bb, and C. Cc, T")
