"""Each database's way with RIS and CSL, PubMed's format, and CITATION.cff."""

import io
import json

import pytest
from hypothesis import given
from hypothesis import strategies as st

from sphinxcontrib_refsections import api
from sphinxcontrib_refsections.model.problems import Kind, RefsectionsError
from support.csl import need_pandoc
from support.formats import FORMATS, convert, meaning, read, read_one, sample


def ris(*lines, kind="JOUR"):
    return read_one("\n".join([f"TY  - {kind}", *lines, "ER  - "]), "ris")


def printed(text, format, style="numeric"):
    return api.format(io.StringIO(text), style, from_format=format, report=lambda problem: None).strip()


@pytest.mark.parametrize(
    ("lines", "bibtex"),
    [
        (["AU  - Ash, Ida", "A1  - Birch, Odo", "AU  - Cole, Una"], "Ash, Ida and Birch, Odo and Cole, Una"),
        (["AU  - Ash, Ida; Birch, Odo"], "Ash, Ida and Birch, Odo"),
        (["AU  - Ida Ash and Odo van Birch"], "Ida Ash and Odo van Birch"),
        (["AU  - Ash, Ida", "Birch, Odo"], "Ash, Ida and Birch, Odo"),
        (["AU  - Ash IM", "AU  - Birch, OP"], "Ash, I. M. and Birch, O. P."),
        (["AU  - Ash, Ida, Jr."], "Ash, Jr., Ida"),
        (["AU  - Ash, Ida", "A1  - Ash, Ida"], "Ash, Ida"),
        (["AU  - Harbour and Tide Board,"], "{Harbour and Tide Board}"),
        (["AU  - Fog Research Council"], "{Fog Research Council}"),
    ],
)
def test_ris_gives_the_people_that_bibtex_would(lines, bibtex):
    assert ris(*lines).names("author") == read_one(f"@book{{k, author = {{{bibtex}}}}}").names("author")


def test_a_database_keeps_its_books_unprinted():
    lines = "TI  - Tides\nN1  - Export Date: 1 May 2020; Cited By: 3\nDB  - Scopus\nAN  - 77\nLA  - English"
    assert printed(f"TY  - JOUR\n{lines}\nZZ  - odd\nER  -", "ris") == "[1] “Tides”."
    assert ris("N1  - With a map").get("note") == "With a map"


def test_a_line_without_a_tag_joins_only_a_value_that_can_be_wrapped():
    entries, problems = read("TY  - BOOK\nID  - k\nTI  - Cold\n  rivers\nPY  - 2001\nstray\nER  -", "ris")
    assert (entries["k"].get("title"), entries["k"].get("year")) == ("Cold rivers", "2001")
    assert [problem.place.line for problem in problems] == [6]


def test_crossref():
    item = {
        "id": "k",
        "type": "book-chapter",
        "title": ["On <mml:math><mml:msub><mml:mi>H</mml:mi><mml:mn>2</mml:mn></mml:msub></mml:math>"],
        "subtitle": ["A <scp>note</scp>"],
        "container-title": ["Fog Studies", "Northern Waters"],
        "edition-number": "2",
        "publisher-location": "Bergen",
        "reference-count": 4,
        "source": "Crossref",
    }
    entry = read_one(json.dumps(item), "csl-json")
    assert {field: entry.get(field) for field in entry.fields} == {
        "title": "On H2",
        "subtitle": "A note",
        "series": "Fog Studies",
        "booktitle": "Northern Waters",
        "edition": "2",
        "location": "Bergen",
    }
    assert entry.type == "incollection"


def test_zotero_keeps_variables_in_the_note():
    note = "original-date: 1927\nDOI: 10.1000/fog\ntex.ids: old\nWith a map: folded"
    entry = read_one(json.dumps({"id": "k", "type": "book", "note": note}), "csl-json")
    assert entry.fields == {"origdate": "1927", "doi": "10.1000/fog", "note": "With a map: folded"}


def test_pubmed():
    entries, problems = read(sample("pubmed.nbib"), "nbib")
    assert (list(entries), problems) == (["Ashby2011Amber", "Cole2009Cold"], [])
    assert printed(sample("pubmed.nbib"), "nbib").splitlines()[0] == (
        "[1] Ida M Ashby, O. van Birch, and Fog Study Group. “Amber tides in the U.S.” In: Annals of fog 12.3"
        " (May 2011), pages\xa0101–115."
    )
    assert api.format(io.StringIO(sample("pubmed.nbib")), keys=["pmid:22"]).startswith("[1] Una Cole. “Cold")


def test_a_citation_file():
    entries, problems = read(sample("CITATION.cff"), "cff")
    assert ([(key, entry.type) for key, entry in entries.items()], problems) == (
        [("Fog-Maps", "software"), ("Ashby2011Amber", "article"), ("Cole2009Cold", "inproceedings")],
        [],
    )
    software = entries["Fog-Maps"]
    assert (software.get("version"), software.get("doi")) == ("1.10", "10.1000/maps")
    assert [str(name.family) for name in software.names("author").people] == ["Birch", "The Fog Team"]
    assert "Fog Maps" in api.format(io.StringIO(sample("CITATION.cff")), keys=["fog-maps"])


@pytest.mark.parametrize("name", [*FORMATS, "works.bib"])
@pytest.mark.parametrize("mark", ["\u200b", "\ufeff", "\u200e"])
def test_invisible_characters_cost_nothing(name, mark):
    text = sample(name)
    marked = text.replace("\n", f"{mark}\n{mark}").replace(" ", f" {mark}")
    (found, problems), (wanted, _) = (read(one, FORMATS.get(name, "bibtex")) for one in (marked, text))
    assert ([*map(meaning, found.values())], problems) == ([*map(meaning, wanted.values())], [])


def test_a_field_outside_its_entry_replaces_nothing():
    entries, _ = read("@book{k, title = {Tides}},\n  title = {Rivers},\n  year = 2001}")
    assert (entries["k"].get("title"), entries["k"].get("year")) == ("Tides", "2001")
    assert [problem.kind for problem in entries["k"].problems] == [Kind.SYNTAX]


@pytest.mark.parametrize(
    ("text", "seems"),
    [
        ("%0 Book\n%T Tides", "EndNote"),
        ("<!DOCTYPE html><html>Sign in</html>", "a web page"),
        ("version https://git-lfs.example/spec/v1", "git lfs pull"),
        ("\\bibitem{k} I. Ash. Tides.", "name the .bib file"),
    ],
)
def test_a_file_that_is_not_read_is_named_for_what_it_is(text, seems):
    with pytest.raises(RefsectionsError, match=seems):
        read(text)


def test_a_source_without_entries():
    assert [problem.kind for problem in read("Ash, I. (2001). Tides.")[1]] == [Kind.SYNTAX]
    for empty in ("", "% none yet\n", "@Comment{\n  kept by hand\n}"):
        assert api.check(io.StringIO(empty)) == []
        assert [one.kind for one in api.check(io.StringIO(empty), doubts=True)] == [Kind.DOUBT_EMPTY]


FORMAT_OF = FORMATS | {"works.bib": "bibtex"}


@pytest.mark.parametrize("style", ["authoryear", "apa", "csl:apa"])
@pytest.mark.parametrize("name", FORMAT_OF)
def test_whichever_format_carries_a_work_it_prints_the_same(name, style):
    if style.startswith("csl:"):
        need_pandoc()
    wanted = printed(sample(name), FORMAT_OF[name], style)
    for to in ("biblatex", "csl-json", "bibtxt"):
        assert printed(convert(sample(name), to, FORMAT_OF[name]), to, style) == wanted, to


WORDS = st.sampled_from(["Tides of Europe", "On pH and DNA", "Why? A Reply", "50% & <i>Fucus</i>", "Ørsted"])
PEOPLE = st.lists(
    st.sampled_from(
        [
            {"family": "Ash", "given": "Ida M."},
            {"family": "Birch", "given": "Odo", "non-dropping-particle": "van", "suffix": "Jr."},
            {"literal": "Salt and Co."},
        ]
    ),
    min_size=1,
    max_size=3,
)
ITEMS = st.fixed_dictionaries(
    {
        "id": st.just("k"),
        "type": st.sampled_from(["book", "chapter", "article-journal", "thesis", "webpage", "software"]),
        "title": WORDS,
    },
    optional={
        **dict.fromkeys(["container-title", "publisher", "collection-title", "note", "genre"], WORDS),
        **dict.fromkeys(["author", "editor", "translator", "director"], PEOPLE),
        **dict.fromkeys(["volume", "issue", "page", "edition"], st.sampled_from(["2", "3-4"])),
        "issued": st.sampled_from(["2001", "2001-02-03", "2001/2002"]),
        "URL": st.just("https://fog.example/a_b%20c"),
    },
)


@given(ITEMS, st.sampled_from(["numeric", "apa", "ieee"]))
def test_any_item_prints_the_same_after_convert(item, style):
    text = json.dumps([item])
    for to in ("biblatex", "csl-json", "bibtxt"):
        assert printed(convert(text, to, "csl-json"), to, style) == printed(text, "csl-json", style), to


def test_the_marks_of_a_merge_are_reported_and_not_printed():
    text = "TY  - BOOK\nID  - k\nTI  - Reeds\n<<<<<<< ours\nPB  - A\n=======\nPB  - B\n>>>>>>> theirs\nER  -"
    entries, problems = read(text, "ris")
    assert entries["k"].get("title") == "Reeds"
    assert problems[0].place.line == 4


@pytest.mark.parametrize(
    ("variables", "expected"),
    [
        ({"type": "reference-entry", "container-title": "Lexicon of Marshes"}, "Lexicon of Marshes"),
        ({"type": "article-journal", "container-title": "Marsh", "volume": 7.0}, "Marsh 7. "),
        ({"type": "book", "issued": [{"raw": "1998-03-02"}]}, "1998"),
    ],
)
def test_odd_shapes_of_a_csl_item(variables, expected):
    assert expected in printed(json.dumps({"id": "k", "title": "Reeds", **variables}), "csl-json") + " "
