import json

import pytest
from hypothesis import given
from hypothesis import strategies as st

from sphinxcontrib_refsections import api
from sphinxcontrib_refsections.model.problems import Kind, RefsectionsError
from sphinxcontrib_refsections.render.html import to_html
from support.formats import FORMATS, SAMPLES, convert, meaning, read, read_one, sample

FIRST_LINES = {
    "works.json": [2, 17, 28],
    "works.yaml": [3, 15, 28],
    "works.bibyaml": [2, 15, 27],
    "works.ris": [3, 19, 31],
    "works.txt": [2, 14, 23],
    "works.xml": [3, 19, 31],
}


def csl(**variables):
    item = {"id": "k", "type": "book"} | {name.replace("_", "-"): value for name, value in variables.items()}
    return read_one(json.dumps(item), "csl-json")


def ris(*lines, kind="JOUR"):
    return read_one("\n".join([f"TY  - {kind}", *lines, "ER  - "]), "ris")


@pytest.mark.parametrize("name", [name for name in FORMATS if name.startswith("works")])
def test_a_file_reads_like_its_bibtex_twin(name):
    entries, twins = api.read(SAMPLES / name, report=pytest.fail), api.read(SAMPLES / "works.bib")
    assert [(e.key, e.type, meaning(e)) for e in entries] == [(e.key, e.type, meaning(e)) for e in twins]
    assert [entry.place.line for entry in entries] == FIRST_LINES[name]


@pytest.mark.parametrize(
    ("name", "sound", "broken", "line", "left"),
    [
        ("works.json", '"Cold rivers",', '"Cold rivers"', 23, ["ash", "fenn"]),
        ("works.json", '"Cold rivers",', '"Cold rivers,', 23, ["ash", "fenn"]),
        ("works.json", '[["2009"]]}', '[["2009"]]', 28, ["ash", "fenn"]),
        ("works.json", "}\n]", "}\n", 35, ["ash", "cole", "fenn"]),
        ("works.yaml", "Cold rivers", "Cold: rivers", 22, ["ash", "fenn"]),
        ("works.yaml", "Cold rivers", "*rivers", 22, ["ash", "fenn"]),
        ("works.bibyaml", "Cold rivers", "Cold: rivers", 22, ["ash", "fenn"]),
        ("works.xml", "Cold rivers", "Cold & rivers", 24, ["ash", "fenn"]),
        ("works.ris", "2009///\nER  -", "2009///", 19, ["ash", "cole", "fenn"]),
        ("works.ris", "TY  - CHAP\n", "", 19, ["ash", "cole", "fenn"]),
        ("works.txt", "[cole]", "[cole", 14, ["ash", "fenn"]),
        ("works.txt", "title:     Cold", "title Cold", 17, ["ash", "cole", "fenn"]),
    ],
)
def test_an_error_costs_at_most_its_entry(name, sound, broken, line, left):
    entries, problems = read(sample(name).replace(sound, broken), FORMATS[name])
    assert [(problem.kind, problem.place.line) for problem in problems] == [(Kind.SYNTAX, line)]
    assert list(entries) == left
    whole, _ = read(sample(name), FORMATS[name])
    assert [meaning(entries[key]) for key in ("ash", "fenn")] == [
        meaning(whole[key]) for key in ("ash", "fenn")
    ]


@pytest.mark.parametrize(
    "text",
    [
        '{"id": "a"}\n{"id": "b"}',
        '[{"id": "a"}]\n[{"id": "b"},]',
        '{"version": 1, "items": [{"id": "a"}, {"id": "b"}], "count": 2}',
        '[{"id": "http://zotero.org/1", "citation-key": "a"}, {"title": "B"}]',
    ],
)
def test_shapes_of_json(text):
    entries, problems = read(text, "csl-json")
    assert ([key.lower() for key in entries], problems) == (["a", "b"], [])


def test_json_on_one_line_recovers():
    text = '[{"id":"a","title":oops,"author":[{"family":"X"},{"family":"Y"}]},{"id":"b"}]'
    entries, problems = read(text, "csl-json")
    assert (list(entries), len(problems)) == (["b"], 1)


def test_a_wrong_value_costs_only_its_field():
    entries, problems = read('[{"id": "a", "title": {"x": 1}, "volume": 2, "link": [{"a": 1}]}]', "csl-json")
    assert dict(entries["a"].fields) == {"volume": "2"}
    assert [str(one) for one in problems] == [
        "<input>:1: 'title' of 'a' is left out: expected text, but found a mapping"
    ]


PLAIN = r"\input{x} $5 and $6, 50% #1 a_b ~ ^ -- ``x'' <script> R&D; }{"


def test_text_is_not_tex():
    assert csl(title=PLAIN).get("title") == PLAIN
    assert ris(f"TI  - {PLAIN}").get("title") == PLAIN
    assert read_one(f"[k]\n  title: {PLAIN}", "bibtxt").get("title") == PLAIN


def test_entities_and_acronyms():
    assert csl(title="DNA &amp; pH&#33; &notes;").fields["title"] == r"{DNA} \& {pH}! \&{}notes;"
    assert csl(title="ALL CAPITALS").fields["title"] == "ALL CAPITALS"


@pytest.mark.parametrize("name", ["works.ris", "works.txt"])
def test_text_pasted_from_a_web_page(name):
    pasted = sample(name).replace("  - ", "  – ").replace(" ", "\xa0")
    found, wanted = (read(text, FORMATS[name])[0].values() for text in (pasted, sample(name)))
    assert [*map(meaning, found)] == [*map(meaning, wanted)]


def test_rich_text():
    title = csl(title='<i>a <b>b</b></i> <span class="nocase">pH</span> <sup>c <u>d</u>').text("title")
    assert to_html(title) == "<em>a <strong>b</strong></em> pH &lt;sup&gt;c <u>d</u>"
    text = r"references: [{id: k, title: '*a* **b** [c]{.nocase} 2 * 3 \* 1--2 [d](https://d.example)'}]"
    html = '<em>a</em> <strong>b</strong> c 2 * 3 * 1–2 <a class="reference external" href="https://d.example">d</a>'
    assert to_html(read_one(text, "yaml").text("title")) == html


@pytest.mark.parametrize(
    ("person", "parts"),
    [
        ({"family": "Gogh", "given": "V", "non-dropping-particle": "van"}, ("Gogh", "V", "van", True)),
        ({"family": "de Vries", "given": "A"}, ("de Vries", "A", "", None)),
        ({"family": "Hoff", "given": "A", "dropping-particle": "Van"}, ("Hoff", "A", "Van", None)),
        ({"family": "Farabi", "given": "A", "non-dropping-particle": "al-"}, ("al-Farabi", "A", "", None)),
        ({"family": "Salt and Pepper, Ltd", "given": "A"}, ("Salt and Pepper, Ltd", "A", "", None)),
        ({"family": "World Fog Council"}, ("World Fog Council", "", "", None)),
        ("Ida Ashby", ("Ashby", "Ida", "", None)),
    ],
)
def test_names(person, parts):
    (name,) = csl(author=[person]).names("author").people
    assert (str(name.family), str(name.given), str(name.prefix), name.useprefix) == parts


@pytest.mark.parametrize(
    ("issued", "fields"),
    [
        ({"date-parts": [[2001, 2, 3], [2002]]}, {"date": "2001-02-03/2002"}),
        ({"date-parts": [[2001], [0]]}, {"date": "2001/.."}),
        ({"date-parts": [[-44]], "circa": True}, {"date": "-0043~"}),
        ({"date-parts": [[2001]], "season": 2}, {"date": "2001-22"}),
        ({"date-parts": [[None]]}, {}),
        ({"literal": "in press"}, {"year": "in press"}),
    ],
)
def test_dates(issued, fields):
    assert csl(issued=issued).fields == fields


def test_yaml_scalars_stay_as_written_and_anchors_work():
    text = "- &a {id: a, type: book, volume: 010, language: no, note: null}\n- {<<: *a, id: b}"
    entries, problems = read(text, "yaml")
    assert (entries["b"].type, entries["b"].fields, problems) == (
        "book",
        {"volume": "010", "langid": "no"},
        [],
    )


def test_the_preamble_of_pybtex_yaml_defines_macros():
    text = "entries:\n  k: {type: book, title: '\\fog{maps}'}\npreamble: '\\newcommand{\\fog}[1]{Fog #1}'"
    assert read_one(text, "yaml").get("title") == "Fog maps"


def test_ris_as_databases_write_it():
    entry = ris("AU  - Müller HJ", "T1  - The fog", "PY  - 2014", "DA  - May 7", "SN  - 1234-567X (Print)")
    assert entry.key == "Muller2014Fog"
    assert (entry.get("author"), entry.get("date")) == ("Müller, H. J.", "2014-05-07")
    assert entry.get("issn") == "1234-567X"
    assert ris("KW  - a", "b", "KW  - c").keywords == ("a", "b", "c")
    assert ris("PB  - Fog U", "M3  - PhD thesis", kind="THES").fields == {
        "institution": "Fog U",
        "type": "phdthesis",
    }
    assert list(read(sample("works.ris"), "bibtxt")[0]) == ["ash", "cole", "fenn"]


def test_generated_keys_differ():
    entries, problems = read("TY  - BOOK\nTI  - Fog\nER  -\n" * 2 + "TY  - BOOK\nID  - foga\nER  -\n", "ris")
    assert (list(entries), problems) == (["Fog", "Fogb", "foga"], [])


ALIASES = "".join(f"  n{n}: &n{n} [{', '.join([f'*n{n - 1}'] * 9)}]\n" for n in range(1, 12))


@pytest.mark.parametrize(
    ("format", "text", "left"),
    [
        ("csl-json", '[{"id": "a", "x": ' + "[" * 50 + "]" * 50 + '}, {"id": "b"}]', ["a", "b"]),
        ("csl-json", '[{"id": "a", "x": ' + "[" * 10**5 + '}, {"id": "b"}]', ["b"]),
        ("yaml", "- id: a\n  x: " + "[" * 10**5 + "\n- id: b", ["b"]),
        ("yaml", f"- id: a\n  n0: &n0 ha\n{ALIASES}- id: b", ["b"]),
        ("bibtexml", '<entry id="a"><book>' + "<x>" * 10**5 + "</x>" * 10**5 + "</book></entry>", ["a"]),
        ("bibtexml", '<!DOCTYPE file [<!ENTITY a "ha">]><file><entry id="b"><book/></entry></file>', []),
    ],
    ids=["json-deep", "json-very-deep", "yaml-deep", "yaml-aliases", "xml-deep", "xml-entity"],
)
def test_limits(format, text, left):
    entries, problems = read(text, format)
    assert (list(entries), [problem.kind for problem in problems]) == (left, [Kind.LIMIT])


@pytest.mark.parametrize("format", ["csl-json", "yaml", "ris", "bibtexml"])
def test_a_file_of_another_format_is_read_as_what_it_is(format):
    entries, problems = read(sample("works.bib"), format)
    assert list(entries) == ["ash", "cole", "fenn"]
    assert [(problem.kind, "BibTeX" in problem.message) for problem in problems] == [(Kind.FORMAT, True)]


def test_other_xml_is_refused():
    with pytest.raises(RefsectionsError, match="EndNote's XML"):
        read("<xml><records/></xml>", "bibtexml")


def test_an_installed_pybtex_plugin_reads_its_suffix(tmp_path, monkeypatch):
    from pybtex import database, plugin
    from pybtex.database.input import BaseParser

    class Parser(BaseParser):
        unicode_io = True

        def parse_stream(self, stream):
            key, author, title = stream.read().split("|")
            self.data.add_entry(
                key, database.Entry("book", {"title": title}, {"author": [database.Person(author)]})
            )
            return self.data

    monkeypatch.setattr(plugin, "_RUNTIME_PLUGINS", {})
    plugin.register_plugin("pybtex.database.input.suffixes", ".bars", Parser)
    (path := tmp_path / "a.bars").write_text(r"k|Ida von Ash|\emph{Fog}")
    assert [(e.key, e.get("author"), e.get("title")) for e in api.read(path)] == [
        ("k", "von Ash, Ida", "Fog")
    ]
    path.write_text("no bars")
    assert "ValueError" in api.check(path)[0].message


PIECES = [
    *"{}[]<>&*!:,-\"'\\\n\t %#@|?\0é9",
    "null",
    "true",
    "[[]]",
    "{}",
    "ER  -",
    "TY  - ",
    "\\ud800",
    "- ",
    "&a ",
]
EDITS = st.lists(
    st.tuples(st.floats(0, 1), st.integers(0, 12), st.sampled_from([*PIECES, ""])), min_size=1, max_size=6
)


@pytest.mark.parametrize("name", FORMATS)
@given(edits=EDITS, to=st.sampled_from(api.OUTPUT_FORMATS))
def test_readers_never_raise_and_what_they_read_can_be_written(name, edits, to):
    text = sample(name)
    for where, length, piece in edits:
        position = int(where * len(text))
        text = text[:position] + piece + text[position + length :]
    entries, problems = read(text, FORMATS[name])
    assert all(problem.place.line for problem in problems)
    written, problems = read(convert(text, to, FORMATS[name]), to)
    assert (len(written), [one for one in problems if not one.kind.is_doubt]) == (len(entries), [])


VALUES = st.recursive(
    st.none() | st.booleans() | st.integers() | st.sampled_from(["", "x", "2020", "a b", "{", "²"]),
    lambda inner: (
        st.lists(inner, max_size=3)
        | st.dictionaries(
            st.sampled_from(["family", "literal", "date-parts", "year", "biblatex", "exact"]), inner
        )
    ),
    max_leaves=6,
)


@given(st.dictionaries(st.sampled_from(["id", "type", "author", "issued", "page", "custom", "a b"]), VALUES))
def test_a_csl_item_with_values_of_any_shape_is_read(variables):
    entries, _ = read(convert(json.dumps([{"title": "Fog"} | variables]), "biblatex", "csl-json"))
    assert [entry.get("title") for entry in entries.values()] == ["Fog"]
