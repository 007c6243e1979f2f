import pytest

from sphinxcontrib_refsections.sources.required import missing_fields
from support.reading import entry_with, faults, read, shown


def test_aliases_give_way_to_the_names_of_biblatex():
    entry = read("@PhdThesis{k, school = {A}, address = {B}, location = {C}, journal = {D}, note = {}}")[
        0
    ].get("k")
    assert (entry.type, entry.written_type) == ("thesis", "phdthesis")
    assert entry.fields == {"institution": "A", "location": "C", "journaltitle": "D", "type": "phdthesis"}
    assert list(entry.written_fields) == ["school", "address", "location", "journal", "note"]
    assert (entry["Journal"], "school" in entry, "note" in entry, entry.get("note", "-")) == (
        "D",
        True,
        False,
        "-",
    )


def test_users_map_types_and_give_fields_a_type():
    fields = {"chair": "name", "seen": "date", "mirror": "uri", "publisher": "literal"}
    text = (
        r"@diss{k, chair = {Ida Ashby}, seen = {2020~}, mirror = {http://a.org/~b--c}, publisher = {A and B}}"
    )
    entry = read(text, types={"Diss": "phdthesis"}, fields=fields)[0].get("k")
    assert [entry.type, *map(entry.get, fields)] == [
        "thesis",
        "Ashby, Ida",
        "2020~",
        "http://a.org/~b--c",
        "A and B",
    ]
    assert len(entry.items("publisher").values) == 1


def test_spaces_inside_the_outer_braces_are_dropped():
    assert shown(entry_with(title="{ Amber tides }").text("title")) == "<nocase:Amber tides>"


def test_a_public_pdf_is_not_the_private_file():
    entry = entry_with(pdf="http://a.org/~b.pdf")
    assert (entry["pdf"], entry["file"], entry_with(file="b.pdf")["pdf"]) == ("http://a.org/~b.pdf", "", "")


def test_lists_keywords_and_options():
    entry = entry_with(
        publisher="A and {B and C} AND others", keywords=r"a, b; {c, d},\"o", options="x, y={1}"
    )
    assert ([*map(str, entry.items("publisher").values)], entry.items("publisher").more) == (
        ["A", "B and C"],
        True,
    )
    assert (entry.keywords, entry.options) == (("a", "b", "c, d", "ö"), {"x": "true", "y": "1"})


@pytest.mark.parametrize(
    ("pages", "expected"),
    [
        ("3-9", [("3", "9")]),
        ("{3 – 9}", [("3", "9")]),
        (r"iv, S1{\textendash}S9, 12--", [("iv", None), ("S1", "S9"), ("12", "")]),
        ("3-1--3-12", [("3-1", "3-12")]),
        ("1:1~--~1:20", [("1:1", "1:20")]),
        ("{e1-2}, xii + 30", [("e1-2", None), ("xii + 30", None)]),
    ],
)
def test_page_ranges(pages, expected):
    ranges = entry_with(pages=pages).ranges()
    assert [(shown(r.first), None if r.last is None else shown(r.last)) for r in ranges] == expected


@pytest.mark.parametrize(
    "typed",
    [
        "10.5555/a_<b>",
        r"doi: 10.5555/a\_{\textless}b$>$",
        r"{10.5555/a{\_}<b>}",
        r"https://dx.doi.org/10.5555/a\textunderscore \%3Cb%3E",
        r"\url{doi.org/10.5555/a_<b>}",
        "ARTN R1 10.5555/a_<b>",
    ],
)
def test_a_doi_is_bare(typed):
    assert entry_with(doi=typed).verbatim("doi") == "10.5555/a_<b>"


@pytest.mark.parametrize(
    ("typed", "expected"),
    [
        (r"http://a.org/{~}b/\~{}c?d=1\&e\%20f{\#}g--h", "http://a.org/~b/~c?d=1&e%20f#g--h"),
        (r"\url{http://a.org/b c}", "http://a.org/b%20c"),
        ("http://a.org http://b.org", "http://a.org"),
        ("<Go to ISI>://1", "<Go to ISI>://1"),
    ],
)
def test_addresses(typed, expected):
    assert entry_with(url=typed).verbatim("url") == expected


def test_crossref_follows_the_rules_of_biblatex():
    library, _ = read("""
        @inbook{part, title = {Part}, crossref = {BOOK}, year = 2001}
        @book{book, title = {Book}, shorttitle = {B}, crossref = {all}, date = {2000-05}, shorthand = {X}}
        @mvbook{all, title = {All}, author = {Ida Ashby}, xdata = {press}}
        @xdata{press, publisher = {Marsh}, title = {Unused}, xdata = {town}}
        @xdata{town, address = {Fogmouth}}
        @misc{other, xref = {book}}
    """)
    part = {name: value for name, value in library.get("part").fields.items() if name != "crossref"}
    assert part == {
        "title": "Part",
        "booktitle": "Book",
        "maintitle": "All",
        "year": "2001",
        "author": "Ida Ashby",
        "bookauthor": "Ida Ashby",
        "publisher": "Marsh",
        "location": "Fogmouth",
    }
    assert library.get("other").fields == {"xref": "book"}
    assert library.get("other").linked("xref") == (library.get("book"),)


@pytest.mark.parametrize(
    ("parent", "expected"), [("title = {T}", "T"), ("title = {T}, booktitle = {B}", "B")]
)
def test_a_book_serves_as_a_collection(parent, expected):
    library, _ = read(f"@incollection{{k, crossref = {{p}}}} @book{{p, {parent}}}")
    assert library.get("k").get("booktitle") == expected


def test_faults_of_inheritance():
    chain = "".join(f"@a{{c{n}, crossref = {{c{n + 1}}}}}" for n in range(2000))
    wide = f"@a{{heir, crossref = {{wide}}}} @a{{wide, {''.join(f'f{n} = 1,' for n in range(300))}}}"
    library, _ = read(
        "@a{x, a = 1, crossref = {y}} @a{y, b = 2, crossref = {x}} @a{z, xdata = {no}}" + chain + wide
    )
    assert [(library.get(key)["a"], library.get(key)["b"]) for key in "xy"] == [("1", "2")] * 2
    kinds = [faults(library.get(key).problems) for key in ("x", "y", "z", "c0", "heir")]
    assert kinds == [[("inheritance", 1)]] * 3 + [[("limit", 1)]] * 2


def test_required_fields():
    library, _ = read("@book{k, title = {T}, date = 2000} @phdthesis{l, author = {A}, title = {T}, year = 1}")
    assert missing_fields(library.get("k"), {"book": ["isbn/doi", "title"]}) == ["author/editor", "isbn/doi"]
    assert missing_fields(library.get("l"), {"phdthesis": ["url"]}) == ["institution", "url"]
