"""What the comparison with pandoc does not show: looks, options, languages and the places where we differ."""

import pytest

from support import DATA
from support.biblatex import Listing, italics
from support.publishers import Formatted

WORKS = DATA / "publishers" / "works.bib"


@pytest.mark.parametrize(
    ("style", "key", "expected"),
    [
        ("apa", "ashby11", "Annals of Fog4"),
        ("apa", "chapter", "Tidal essays"),
        ("apa", "phd", "Currents in narrow straits"),
        ("ieee", "seven", "et al.Weather Notes"),
        ("ieee", "book", "Night Rivers: A Field Guide"),
    ],
)
def test_italics(style, key, expected):
    assert italics(Formatted(WORKS, style).rich(key)) == expected


@pytest.mark.parametrize(
    ("style", "form", "content", "expected"),
    [
        ("apa", "t", "ashby14{7}", "Ashby and Birch (2014, p. 7)"),
        ("apa", "g", "cole-three", "Cole, Dunn, and Eck’s (2015)"),
        ("apa", "p", "ashby14,ashby11b,ashby11", "(Ashby & Birch, 2011a, 2011b, 2014)"),
        ("apa", "p", "-ashby14", "(2014)"),
        ("apa", "p", "book,nokey", "(Birch, 2005; nokey)"),
        ("apa", "full", "book", "Birch, O. (2005). Night rivers: A field guide (2nd ed.). Heron Press"),
        ("ieee", "t", "ashby11{7}", "Ashby and Birch [1, p. 7]"),
        ("ieee", "t", "seven", "Moor et al. [9]"),
        ("ieee", "p", "ashby14,ashby11", "[1], [3]"),
    ],
)
def test_citations(style, form, content, expected):
    assert Formatted(WORKS, style).cite(content, form) == expected


@pytest.mark.parametrize(
    ("style", "options", "key", "expected"),
    [
        ("apa", {"print_doi": False}, "ashby11", "Annals of Fog, 4(2), 3–9."),
        ("apa", {"print_link": "none"}, "online", "Island ferries. Ferry News."),
        ("apa", {"sentence_case": "never"}, "undated", "Birch, O. (n.d.). Reeds. Tern."),
        ("apa", {"maxbibnames": 2}, "seven", "Moor, A. et al. (2019). Gales. Weather Notes, 9, 1–2."),
        ("apa", {"useprefix": True, "print_doi": False}, "volume", "Old charts (Vol. 3). Heron Press."),
        (
            "ieee",
            {"sentence_case": "never"},
            "paper-plain",
            "in Symposium on Light Winds, Wind Union, 2009, pp. 201–208.",
        ),
        ("ieee", {"suppress_fields": ["doi", "month"]}, "ashby11", "vol. 4, no. 2, pp. 3–9, 2011."),
    ],
)
def test_options(style, options, key, expected):
    assert Formatted(WORKS, style, **options).text(key).endswith(expected)


@pytest.mark.parametrize(
    ("language", "key", "expected"),
    [
        (
            "de",
            "chapter",
            "Gale, R. (2012). Undertow. In A. Noon & M. Pell (Hrsg.), Tidal Essays (S. 33–58). Tern.",
        ),
        ("de", "undated", "Birch, O. (o. J.). Reeds. Tern."),
        ("fr", "magazine", "Vale, K. (2021, 9 juillet). Jetties. Harbour Weekly, 12-13."),
    ],
)
def test_apa_follows_the_projects_language(language, key, expected):
    assert Formatted(WORKS, "apa", language).text(key) == expected


def test_ieee_keeps_its_words_but_not_english_capitals_in_a_german_project():
    bibtex = (
        "@article{a, author = {Berg, Ute and Tal, Jo}, title = {Der Nebel}, journal = {Dunst}, pages = 3}"
    )
    assert Listing(bibtex, "ieee", "de").text("a") == "U. Berg and J. Tal, “Der Nebel,” Dunst, p. 3."


def test_apa_orders_one_authors_works_and_gives_letters_to_undated_ones():
    bibtex = """
        @book{soon, author = {Yew, N.}, title = {Alder}, pubstate = {inpress}}
        @book{dated, author = {Yew, N.}, title = {Birch}, year = 2000}
        @book{second, author = {Yew, N.}, title = {A Pine}}
        @book{first, author = {Yew, N.}, title = {The Oak}}
    """
    listing = Listing(bibtex, "apa")
    assert list(listing.by_key) == ["first", "second", "dated", "soon"]
    assert listing.cite("soon,dated,second,first") == "(Yew, n.d.-a, n.d.-b, 2000, in press)"


def test_apa_groups_works_that_show_the_same_names_by_year():
    bibtex = """
        @book{late, author = {Yew, N. and Ash, B. and Elm, C.}, title = {A}, year = 2007}
        @book{early, author = {Yew, N. and Oak, B. and Elm, C.}, title = {B}, year = 2003}
    """
    assert Listing(bibtex, "apa").cite("late,early") == "(Yew et al., 2003, 2007)"


@pytest.mark.parametrize("style", ["apa", "ieee"])
def test_no_type_leaves_stray_punctuation(style):
    entries = Formatted(DATA / "biblatex" / "types.bib", style).entries().values()
    strays = ("()", "[]", "“”", ",,", " ,", "..", "?.", "!.", "( ")
    assert [text for text in entries if not text or any(stray in text for stray in strays)] == []
