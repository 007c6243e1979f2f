"""Each style option changes what it says it changes, and a wrong value gets one message."""

import pytest

from sphinxcontrib_refsections.model.text import LINK, STRONG, SUP, strong
from sphinxcontrib_refsections.options.style_options import OPTIONS, check_options
from support.biblatex import Listing

BIB = r"""
@article{ash, author = {Ashby, Ida May and van Birch, Jr., Odo and M{\"u}ller, Jean-Luc},
  title = {Amber Tides}, subtitle = {A {Nordic} DNA Survey}, journal = {Fog}, volume = 3, number = 4,
  eid = {e5}, pages = {6--7},
  date = {2011-03-05}, doi = {10.1/x}, url = {https://example.org/a}, eprint = {1101.1}, eprinttype = {arxiv},
  issn = {1234-5678}, issuetitle = {Ports}, award = {Best paper}, pdf = {papers/a b.pdf},
  code = {https://example.org/code}, slides = {javascript:alert(1)}, poster = {//example.org/p}}
@book{cole, editor = {Cole, Una and Dunn, Eli}, title = {Kalte Flüsse}, year = 2009, month = 5,
  address = {Ely}, langid = {german}}
@misc{old, author = {{Harbour Office}}, title = {Chart}, date = {-0321~}}
@misc{guess, author = {Plato}, title = {Map}, date = {1723?}}
"""


def tagged(text, tag):
    return [part for part in text.walk() if part.tag == tag]


@pytest.mark.parametrize(
    ("options", "key", "wanted"),
    [
        (
            {},
            "ash",
            "Ida May Ashby, Odo van Birch Jr., and Jean-Luc Müller. “Amber Tides. A Nordic DNA Survey”.",
        ),
        ({}, "ash", "In: Fog 3.4, e5 (Mar. 5, 2011): Ports, pages 6–7. arXiv: 1101.1."),
        ({"giveninits": True}, "ash", "I. M. Ashby, O. van Birch Jr., and J.-L. Müller."),
        ({"name_format": "{family}, {g}."}, "ash", "Ashby, I., van Birch, O. Jr., and Müller, J. “"),
        ({"name_format": "{family}, {g}."}, "old", "Harbour Office. Chart"),
        ({"name_format": "{family}, {g}."}, "guess", "Plato. Map"),
        ({"name_format": "{family} ({given})"}, "guess", "Plato. Map"),
        ({"name_format": "{given} {f}."}, "cole", "Una C. and Eli D., editors"),
        ({"name_format": "family-given"}, "ash", "Ashby, Ida May, Birch Jr., Odo van, and"),
        ({"name_format": "invertedshortauthor"}, "ash", "Ashby, I. M., van Birch Jr., O., and"),
        ({"name_format": "normalshort"}, "ash", "I. M. Ashby, O. van Birch Jr., and"),
        ({"name_format": {"editor": "inverted"}}, "cole", "Cole, Una and Dunn, Eli, editors"),
        ({"name_format": {"editor": "inverted"}}, "ash", "Ida May Ashby"),
        ({"name_format": lambda name: str(name.family).upper()}, "cole", "COLE and DUNN"),
        ({"maxnames": 2}, "ash", "Ida May Ashby et al. “"),
        ({"maxbibnames": {"artauthor": 2}, "minbibnames": 2}, "ash", "Birch Jr., et al. “"),
        ({"maxbibnames": "author: 1"}, "cole", "Una Cole and Eli Dunn"),
        ({"maxbibnames": 1, "etal_text": {"editor": "and friends"}}, "cole", "Una Cole and friends, editors"),
        ({"list_middle_delim": "; ", "list_end_delim_many": " & "}, "ash", "Ashby; Odo van Birch Jr. & Jean"),
        ({"list_end_delim_two": " / ", "author_type_delim": " – "}, "cole", "Cole / Eli Dunn – editors."),
        ({"use_editor": False}, "cole", "Kalte Flüsse. Edited by Una Cole and Eli Dunn. Ely, May 2009."),
        ({"subtitlepunct": ": "}, "ash", "Tides: A Nordic"),
        ({"volume_number_separator": "/", "bibeidpunct": ";", "bibpagespunct": ":"}, "ash", "3/4; e5"),
        ({"bibpagespunct": ":"}, "ash", "Ports: pages 6–7"),
        ({"period": ",", "comma": " –"}, "cole", "Dunn – editors, Kalte Flüsse, Ely – May 2009,"),
        ({"period": (";", "")}, "ash", "Müller; “Amber"),
        ({"format_quotes": "«»", "format_parens": "< >"}, "ash", "Survey». In: Fog 3.4, e5 <Mar. 5, 2011>"),
        ({"format_journaltitle": "quotes", "format_issuetitle": lambda t: f"*{t}*"}, "ash", "“Fog” 3.4"),
        ({"format_issuetitle": lambda title: f"*{title}*"}, "ash", ": *Ports*,"),
        ({"bibstring": {"in": "In", "pages": ("leaves", "ll.")}}, "ash", "In Fog 3.4"),
        ({"bibstring": {"pages": ("leaves", "ll.")}, "abbreviate": True}, "ash", "ll. 6–7"),
        ({"dateabbrev": False}, "ash", "(March 5, 2011)"),
        ({}, "old", "Circa 322 Before Common Era."),
        ({"datecirca": False, "dateera": "christian", "abbreviate": True}, "old", "Chart. 322 BC."),
        ({"dateuncertain": True}, "guess", "1723?"),
        ({"print_date_after_authors": True}, "cole", "editors (May 2009). Kalte Flüsse. Ely."),
        ({"sentence_case": "english"}, "ash", "“Amber tides. A Nordic DNA survey”"),
        ({"sentence_case": "english"}, "cole", "Kalte Flüsse"),
        ({"sentence_case": "always"}, "cole", "Kalte flüsse"),
        ({"print_doi": True, "print_isbn": True, "print_eprint": False}, "ash", "1234-5678. DOI: 10.1/x."),
        ({"print_link": "url doi"}, "ash", "6–7. URL: https://example.org/a."),
        ({"additional_fields": ["award", lambda entry, options: entry.key]}, "ash", "1. Best paper. ash."),
        ({"suppress_fields": ["address", "month"]}, "cole", "Flüsse. 2009."),
        ({"suppress_fields": {"article": "day", "book": ["year"]}}, "ash", "(Mar. 2011)"),
        ({"suppress_fields": {"book": ["year"]}}, "cole", "Flüsse. Ely."),
        ({"format_reference": lambda entry, index: f"{index} {entry['title']}"}, "cole", "1 Kalte Flüsse"),
        ({"format_reference": lambda index, reference: [f"{index} {reference.key}"]}, "cole", "1 cole"),
        ({"highlight": lambda text, entry, index: f"★{index} " + text}, "cole", "★1 Una Cole"),
        ({"highlight": lambda text, index, reference: f"{reference.key} " + text}, "cole", "cole Una Cole"),
        ({"highlight": lambda text, entry, index: None}, "cole", "Una Cole"),
    ],
)
def test_an_option_changes_the_entry(options, key, wanted):
    listing = Listing(BIB, **options)
    assert wanted in listing.text(key)
    assert listing.problems == []


@pytest.mark.parametrize(
    ("style", "options", "label", "citation"),
    [
        ("numeric", {"format_brackets": "()"}, "(1)", "(1, 2)"),
        ("numeric", {"format_brackets": "none", "citation_separator": "/"}, "1", "1/2"),
        ("numeric-comp", {"key_as_label": True, "min_range": 2}, "[ash]", "[ash, cole]"),
        ("numeric-comp", {"min_range": 2}, "[1]", "[1–2]"),
        ("numeric", {"reference_label": lambda entry, index: f"{index + 1}."}, "1.", "[1, 2]"),
        ("numeric", {"label_generator": lambda entry, index: "X"}, "[Xa]", "[Xa, Xb]"),
        ("numeric", {"label_generator": lambda index, reference: (index + 5, "")}, "[5]", "[5, 6]"),
        ("numeric", {"label_generator": lambda entry, index: (("a", 1), entry.key)}, "[ash]", "[ash, cole]"),
        ("numeric", {"label_generator": lambda entry, index: "X" if index else None}, "[1]", "[1, Xa]"),
        ("numeric", {"reference_label": lambda index, reference: index}, "0", "[1, 2]"),
        ("numeric", {"reference_label": lambda entry, index: None}, "", "[1, 2]"),
        ("numeric", {"format_reference": lambda index, reference: ("§", "Text")}, "§", "[1, 2]"),
        ("numeric", {"format_reference": lambda index, reference: ("Text",)}, "", "[1, 2]"),
        (
            "alphabetic",
            {"maxalphanames": 1, "labelalpha": 2, "labelalphaothers": "*"},
            "[As*11]",
            "[As*11; Co*09]",
        ),
        (
            "authoryear",
            {"author_year_separator": ", ", "maxnames": 1},
            "",
            "(Ashby et al., 2011; Cole et al., 2009)",
        ),
        ("authoryear", {"mincitenames": 3}, "", "(Ashby, Birch, and Müller 2011; Cole and Dunn 2009)"),
    ],
)
def test_an_option_changes_labels_and_citations(style, options, label, citation):
    listing = Listing(BIB, style, **options)
    assert (listing.label("ash"), listing.cite("ash,cole")) == (label, citation)


@pytest.mark.parametrize(
    ("sorting", "order"),
    [
        ("ydnt", "ash cole guess old"),
        ("d", "old guess cole ash"),
        ("dd", "ash cole guess old"),
        ("t", "ash old cole guess"),
        ("none", "guess ash cole old"),
        ("source", "ash cole old guess"),
        ("citekey", "ash cole guess old"),
        (lambda entry: entry["title"][::-1], "cole guess ash old"),
    ],
)
def test_sorting(sorting, order):
    assert " ".join(Listing(BIB, cited=["guess"], sorting=sorting).by_key) == order


def test_the_full_date_sorts_within_a_year():
    bib = "@misc{a, title={A}, date={2020-11}} @misc{b, title={B}, date={2020-02-29}}"
    assert [list(Listing(bib, sorting=scheme).by_key) for scheme in ("yt", "dt")] == [["a", "b"], ["b", "a"]]


def test_a_season_in_the_month_field_is_printed_as_typed():
    assert Listing("@misc{a, title={T}, year=1990, month={Spring}}").text("a") == "T. Spring 1990."


def test_supercite_raises_the_labels():
    citation = Listing(BIB, supercite=True).citation("ash,cole")
    assert [str(part) for part in tagged(citation, SUP)] == [str(citation)] == ["1,2"]


@pytest.mark.parametrize(
    ("options", "address"),
    [
        ({}, ["https://doi.org/10.1/x"]),
        ({"print_link": "url"}, ["https://example.org/a"]),
        ({"link_titles": False}, []),
    ],
)
def test_what_a_title_links_to(options, address):
    links = tagged(Listing(BIB, **options).rich("ash"), LINK)
    assert [link.value for link in links if "Amber" in str(link)] == address


def test_link_fields_take_addresses_and_paths_but_no_scripts():
    text = Listing(BIB, link_fields="pdf: PDF; code: Code; slides: S; poster: P; video: V").rich("ash")
    assert str(text).endswith("1101.1. [PDF] [Code]")
    assert [link.value for link in tagged(text, LINK)][-2:] == [
        "papers/a%20b.pdf",
        "https://example.org/code",
    ]


@pytest.mark.parametrize(
    ("wanted", "bold"),
    [
        ("Muller, J.", ["Jean-Luc Müller"]),
        (r"J.-L. M\"{u}ller and Ida Ashby", ["Ida May Ashby", "Jean-Luc Müller"]),
        (["Birch"], ["Odo van Birch Jr."]),
        ("Van Birch, O.; Ashby, IM", ["Ida May Ashby", "Odo van Birch Jr."]),
        (["Ina Ashby", "K. Müller", "de Birch, Odo"], []),
    ],
)
def test_highlight_names(wanted, bold):
    assert [str(name) for name in tagged(Listing(BIB, highlight_names=wanted).rich("ash"), STRONG)] == bold


def test_highlight_may_return_rich_text():
    listing = Listing(BIB, highlight=lambda text, entry, index: strong(text))
    assert [str(part) for part in tagged(listing.rich("old"), STRONG)] == [str(listing.rich("old"))]


def test_a_function_that_returns_no_text_says_so():
    with pytest.raises(TypeError, match="must return a string or a Text"):
        Listing(BIB, format_reference=lambda entry, index: {}).text("ash")


def checked(given, from_text=True):
    problems = []
    return check_options(given, problems.append, None, from_text=from_text), [p.message for p in problems]


@pytest.mark.parametrize(
    ("name", "text", "value"),
    [
        ("dashed", None, True),
        ("link-titles", "no", False),
        ("citation-separator", '" / "', " / "),
        ("format-parens", "[]", ("[", "]")),
        ("format-parens", '"« " " »"', ("« ", " »")),
        ("maxbibnames", "author: 3; editor = 1", {"author": 3, "editor": 1}),
        ("bibstring", 'in: "In: "; page: p', {"in": "In: ", "page": "p"}),
        ("suppress-fields", "book: note, isbn; *: url", {"book": ("note", "isbn"), "*": ("url",)}),
        ("link-fields", "pdf, code", {"pdf": "pdf", "code": "code"}),
        ("grid-style", "row-gap: 1em", {"row-gap": "1em"}),
        ("highlight-names", "O'Neil, K. and D'Arcy, M.", ("O'Neil, K.", "D'Arcy, M.")),
    ],
)
def test_text_forms(name, text, value):
    options, messages = checked({name: text})
    assert (options, messages) == ({name.replace("-", "_"): value}, [])
    assert checked(options, from_text=False) == (options, [])


@pytest.mark.parametrize(
    ("name", "value", "hint"),
    [
        ("max-bibnames", "3", "did you mean 'maxbibnames'"),
        ("url", "true", "did you mean 'print-url'"),
        ("sorting", "citekeys", "did you mean 'citekey'"),
        ("maxcitenames", "0", "from 1"),
        ("name-format", "{first} {family}", "the parts are given"),
        ("name-format", "{family", "must be a pattern"),
        ("name-format", "{{family}}", "must be a pattern"),
        ("label-pattern", "J", "{n}"),
        ("grid-style", "gap: url(x)", "CSS"),
        ("highlight", "bold", "a function"),
        ("format-parens", "(((", "a pair"),
    ],
)
def test_a_wrong_option_is_reported_and_left_out(name, value, hint):
    options, [message] = checked({name: value})
    assert options == {}
    assert name in message and hint in message


@pytest.mark.parametrize(
    ("wrong", "right"), [("andother", "andothers"), ("byeditr", "byeditor"), ("langgermn", "langgerman")]
)
def test_a_misspelt_word_is_reported_with_the_nearest(wrong, right):
    _, messages = checked({"bibstring": f"{wrong}: x; page: p"})
    assert messages == [f"bibstring has no word {wrong!r}; did you mean {right!r}?"]


def test_composed_and_new_words_are_not_reported():
    words = ("byeditortrin", "fromgerman", "pagetotals", "apa_nodate", "of_may", "dphilthesis", "podcast")
    assert checked({"bibstring": dict.fromkeys(words, "x")}, from_text=False)[1] == []


@pytest.mark.parametrize("value", [object(), -1, 2.5, [1], {1: 2}, {"a": None}, b"x", "{", ((), ())])
def test_no_value_raises(value):
    for name in OPTIONS:
        options, messages = checked({name: value}, from_text=False)
        assert len(options) + len(messages) == 1


def test_a_wrong_option_of_an_entry_is_reported_once_with_its_place():
    listing = Listing("\n@book{a, author={A, B}, title={T}, options={maxnames=many}}", "authoryear")
    assert listing.text("a") == "A, B (no date). T."
    assert [str(problem.place) for problem in listing.problems] == ["refs.bib:2"]
