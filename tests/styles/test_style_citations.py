"""The citation forms, with notes, unknown keys and works that no list prints."""

import pytest

from sphinxcontrib_refsections.formatting.works import Work
from sphinxcontrib_refsections.model.text import STRONG, WORK
from support.biblatex import Listing, library_of

BIB = """
@book{a, author = {Ashby, Ida}, title = {Amber}, year = 2011}
@book{b, author = {Ashby, Ida}, title = {Brown}, year = 2011, publisher = {Marsh Inc.}}
@book{c, author = {Cole, Una and Dunn, Eli and Everly, Max}, title = {Cold}, year = 2009}
@book{d, author = {Dunn, Eli}, title = {Dry}, year = 2020, pagetotal = 9}
@book{e, author = {Zed, Al}, title = {Own}, year = 2020, bibmark = {Z}}
"""


@pytest.mark.parametrize(
    ("form", "flags", "authoryear", "alphabetic", "numeric"),
    [
        ("p", {}, "(Cole et al. 2009)", "[CDE09]", "[3]"),
        ("t", {}, "Cole et al. (2009)", "Cole et al. [CDE09]", "Cole et al. [3]"),
        ("g", {}, "Cole et al.’s (2009)", "Cole et al.’s [CDE09]", "Cole et al.’s [3]"),
        ("n", {}, "Cole et al. 2009", "CDE09", "3"),
        ("name", {"all_names": True}, *["Cole, Dunn, and Everly"] * 3),
        ("year", {"bracketed": True}, "(2009)", "[2009]", "[2009]"),
        ("label", {"bracketed": True}, "(Cole et al. 2009)", "[CDE09]", "[3]"),
        ("short", {}, *["CDE09"] * 3),
        ("title", {}, *["Cold"] * 3),
    ],
)
def test_forms(form, flags, authoryear, alphabetic, numeric):
    styles = ("authoryear", "alphabetic", "numeric")
    assert [Listing(BIB, style).cite("c", form, **flags) for style in styles] == [
        authoryear,
        alphabetic,
        numeric,
    ]


@pytest.mark.parametrize(
    ("style", "content", "form", "wanted"),
    [
        ("numeric-comp", "{see}d,b,c,a,b", "p", "[see 1–4]"),
        ("numeric-comp", "c,b,a{5}", "p", "[2, 3, 1, page 5]"),
        ("numeric-comp", "a,b,c{5},d", "p", "[1, 2, 3, page 5; 4]"),
        ("numeric-comp", "x,c,e,b,a", "p", "[1–3, Z, x]"),
        ("numeric", "a,b,-d", "t", "Ashby [1, 2] and [4]"),
        ("numeric", "a{mild}", "p", "[1, mild]"),
        ("authoryear", "{see}-a{3--4}", "p", "(see 2011a, pages 3–4)"),
        ("authoryear", "x{3},e", "p", "(x, page 3; Z)"),
        ("authoryear", "x,b", "t", "x and Ashby (2011b)"),
        ("authoryear-comp", "b,a", "g", "Ashby’s (2011a,b)"),
        ("authoryear-comp", "a,{but}b", "p", "(Ashby 2011a; but Ashby 2011b)"),
        ("alphabetic", "b", "year", "2011"),
        ("numeric", "a,d", "full", "Ida Ashby. Amber. 2011; Eli Dunn. Dry. 2020. 9 pages"),
        ("authoryear", "b", "full", "Ashby, Ida (2011b). Brown. Marsh Inc."),
    ],
)
def test_several_keys_and_notes(style, content, form, wanted):
    assert Listing(BIB, style).cite(content, form) == wanted


@pytest.mark.parametrize("style", ["numeric", "authoryear-comp"])
@pytest.mark.parametrize("form", ["p", "t", "g", "n", "name", "year", "title"])
def test_known_keys_are_linked_and_unknown_ones_bold(style, form):
    parts = list(Listing(BIB, style).citation("b,nope,a", form).walk())
    assert sorted(part.value for part in parts if part.tag == WORK) == ["0", "2"]
    assert [str(part) for part in parts if part.tag == STRONG] == ["nope"]


def test_numbers_of_two_series_form_no_range():
    listing = Listing(BIB, "numeric-comp")
    listing.by_key["c"].series = "J"
    assert listing.cite("a,b,c") == "[1, 2, 3]"


def test_a_work_that_no_list_prints_shows_its_key():
    work = Work(library_of(BIB).get("d"))
    Listing(BIB).style.assign_labels([work])
    assert str(work.label) == "d"


def test_more_than_26_works_of_one_year():
    bib = "".join(f"@misc{{k{n}, author={{A, B}}, title={{T{n:02}}}, year=2000}}" for n in range(28))
    assert Listing(bib, "authoryear-comp").cite("k25,k26,k27") == "(A 2000z,aa,ab)"


def test_works_without_names_are_told_apart_too():
    bib = "@misc{a, title={Same}, year=2000} @misc{b, title={Same}, year=2000} @misc{c, year=2000}"
    assert Listing(bib, "authoryear").cite("a,b,c") == "(Same 2000a; Same 2000b; c 2000)"


def test_the_alphabetic_style_tells_equal_shorthands_apart():
    bib = "".join(f"@book{{{key}, title = {{{key}}}, shorthand = {{Vitr}}}}" for key in "ab")
    assert Listing(bib, "alphabetic").cite("a,b") == "[Vitra; Vitrb]"
    assert Listing(bib, "numeric").cite("a,b") == "[Vitr, Vitr]"


@pytest.mark.parametrize(
    ("style", "content", "form", "wanted"),
    [
        ("alphabetic", "d", "t", "Dunn [Ash11]"),
        ("numeric-comp", "d,a", "p", "[1]"),
        ("authoryear", "d", "title", "Dry"),
        ("authoryear-comp", "d,a,d", "p", "(Dunn 2020; Ashby 2011)"),
    ],
)
def test_a_member_of_a_set_is_cited_by_its_own_names(style, content, form, wanted):
    listing = Listing("@set{both, entryset = {a, d}}" + BIB.replace("@book{b,", "@xdata{b,"), style)
    listing.by_key |= dict.fromkeys("ad", listing.by_key["both"])
    assert listing.cite(content, form) == wanted


@pytest.mark.parametrize(
    ("style", "content", "wanted"),
    [
        ("apa", "d,c{5}", "(Cole et al., 2009, p. 5; Dunn, 2020)"),
        ("ieee", "d,c,c{5}", "[3], [3, p. 5], [4]"),
        ("numeric-comp", "d,c{5}", "[4, 3, page 5]"),
        ("iso690", "a,c{5},d", "[1, 3, p. 5; 4]"),
    ],
)
def test_a_post_note_among_several_works(style, content, wanted):
    assert Listing(BIB, style).cite(content) == wanted


@pytest.mark.parametrize(
    ("language", "wanted"), [("es", "«“A” b»"), ("it", "«“A” b»"), ("sk", "„‚A‘ b“"), ("sl", "»›A‹ b«")]
)
def test_no_gap_parts_nested_quotation_marks(language, wanted):
    assert Listing(r"@article{a, title = {\enquote{A} b}}", language=language).cite("a", "title") == wanted
