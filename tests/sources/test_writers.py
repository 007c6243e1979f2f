import json
import subprocess

import pytest
from hypothesis import given
from hypothesis import strategies as st

from sphinxcontrib_refsections import api
from sphinxcontrib_refsections.model import text as t
from sphinxcontrib_refsections.render.html import to_html
from sphinxcontrib_refsections.sources.formats.csl_model import NEAREST_TYPES, TYPES
from sphinxcontrib_refsections.sources.writers.bibtex import write_bibtex
from sphinxcontrib_refsections.sources.writers.csl_json import to_csl
from sphinxcontrib_refsections.tex import decode
from sphinxcontrib_refsections.tex.encode import to_tex
from support import need_module, need_shared
from support.formats import SAMPLES, convert, meaning, read, read_one, sample

CHARACTERS = [
    *"aB é\\{}$%&#_~^`'\"<>-,!?;/\xa0",
    "&amp;",
    "<i>",
    "</i>",
    "http://a.example/",
    "&#65;",
    "&lt;",
]
STRINGS = st.lists(st.sampled_from(CHARACTERS), max_size=8).map(
    lambda parts: "".join(parts).replace("  ", " ")
)
WORDS = STRINGS.filter(lambda string: "  " not in string).map("x{}x".format)
TAGS = [t.EMPH, t.STRONG, t.SMALLCAPS, t.SUP, t.SUB, t.CODE, t.UNDERLINE, t.QUOTE, t.NOCASE, t.LINK]
TEXTS = st.recursive(
    WORDS.map(t.Text),
    lambda inner: st.builds(
        lambda parts, tag: t.Text(*parts, tag=tag, value="https://a.example/a_b#%20" * (tag == t.LINK)),
        st.lists(inner, min_size=1, max_size=3),
        st.sampled_from(TAGS),
    ),
    max_leaves=4,
).map(t.Text)


@given(TEXTS)
def test_tex_is_decoded_as_the_text_that_it_encodes(text):
    assert to_html(decode(to_tex(text))) == to_html(text)


def some(*values):
    return st.sampled_from(values)


def several(*values):
    return st.lists(some(*values), min_size=1, max_size=3).map(" and ".join)


TEX = TEXTS.map(to_tex) | some(r"$\sqrt{x}$ {NASA}", r"a \cite{other} b", r"\odd{x}", "A: b", "12", "a~b")
NAMES = several("Ida Ash", r"van {\"O}l, Jr., A.-B.", "{Salt and Co.}", "{de Vries}, A", "山田 太郎", "Plato")
ITEMS = several("Bonn", "{Salt and Co.}", "A; B", r"\emph{C}")
DATES = some("2001", "2001-02-03", "2001/2003-04", "2001/", "../2001", "-0043~", "2001-22", "2001?", "199X")
FIELDS = {
    **dict.fromkeys(["title", "subtitle", "titleaddon", "maintitle", "booktitle", "journaltitle"], TEX),
    **dict.fromkeys(["series", "note", "addendum", "volume", "part", "number", "issue", "eid"], TEX),
    **dict.fromkeys(["type", "howpublished", "issuetitle", "eventtitle", "shorttitle", "myfield"], TEX),
    **dict.fromkeys(["author", "editor", "editora", "editorb", "bookauthor", "holder"], NAMES),
    **dict.fromkeys(["publisher", "location", "institution", "organization", "language"], ITEMS),
    **dict.fromkeys(["date", "urldate", "origdate"], DATES),
    **dict.fromkeys(["editortype", "editoratype", "editorbtype"], some("director", "composer", "founder")),
    **dict.fromkeys(["url", "doi", "eprint", "file"], some(r"https://a.example/~a\_b%20#c", "10.1/a--b")),
    "year": some("2001", "in press"),
    "month": some("March", "3", "Easter term"),
    "pages": some("1--2", "3-1--3-12", "iv, 5--", "e12"),
    "eprinttype": some("arXiv", "hal"),
    "entrysubtype": some("magazine", "other"),
    "langid": some("ngerman", "en-GB"),
    "keywords": some("a, b", "{a, b}; c"),
    "options": some("useprefix", "skipbib=true"),
}
ENTRIES = st.lists(some(*FIELDS), unique=True, min_size=3, max_size=14).flatmap(
    lambda names: st.fixed_dictionaries({name: FIELDS[name] for name in names})
)


@given(some(*TYPES, "preprint"), ENTRIES)
def test_writing_and_reading_back_keeps_every_field(kind, fields):
    source = f"@{kind}{{k," + "".join(f"{name} = {{{tex}}},\n" for name, tex in fields.items()) + "}"
    entry = read_one(source)
    for to in api.OUTPUT_FORMATS:
        back = read_one(convert(source, to), to)
        found = meaning(back)
        if to == "bibtex" and "type" not in fields:
            found.pop("type", None)  # @phdthesis and @techreport imply one.
        assert found == meaning(entry), to
        assert back.type == entry.type or to == "bibtex"


@pytest.mark.parametrize("to", api.OUTPUT_FORMATS)
@pytest.mark.parametrize("name", ["biblatex-examples", "german", "nasa-ads", "repeated-fields", "russian"])
def test_real_files_keep_their_entries(name, to):
    source = need_shared(f"bib/{name}.bib").read_text(encoding="utf-8")
    (entries, _), (back, problems) = read(source), read(convert(source, to), to)
    assert (back.keys(), problems) == (entries.keys(), [])
    for key, entry in entries.items():
        as_words = {"type": ""} if to == "bibtex" else {}
        assert meaning(back[key]) | as_words == meaning(entry) | as_words


LINKED = r"""
@preamble{"\newcommand{\town}{Bonn}"}
@string{press = "Fog Press"}
@xdata{house, publisher = press, address = {\town}}
@collection{whole, editor = {Una Cole}, title = {The waters}, year = 2009, month = may, xdata = {house}}
@incollection{part, author = {Ida Åsh}, title = {Tides}, crossref = {whole}, note = {See \cite{whole}},
  file = {/home/ida/tides.pdf}}
"""


@pytest.mark.parametrize("to", api.OUTPUT_FORMATS)
def test_strings_macros_and_inherited_fields_survive(to):
    part = read(convert(LINKED, to), to)[0]["part"]
    assert meaning(part) == meaning(read(LINKED)[0]["part"])
    assert [part.get(field) for field in ("booktitle", "publisher", "location")] == [
        "The waters",
        "Fog Press",
        "Bonn",
    ]


@pytest.mark.parametrize("to", api.OUTPUT_FORMATS)
def test_references_follow_generated_keys(to):
    entries, _ = read(convert(LINKED, to, generate_keys=True), to)
    assert entries.keys() == {"Cole2009Waters", "Ash2009Tides"}
    assert entries["Ash2009Tides"].get("crossref") == "Cole2009Waters"
    assert entries["Ash2009Tides"].get("note") == "See Cole2009Waters"


def test_one_entry_as_written_stands_alone():
    text = write_bibtex([read(LINKED)[0]["part"]], "written", private=False)
    assert read_one(text).written_fields.keys() == {
        *("author", "title", "note", "booktitle", "editor", "year", "month", "publisher", "location"),
    }
    thesis = "@phdthesis{k,\n  school = {Fog U},\n  month = may,\n}\n"
    assert write_bibtex([read_one(thesis)], "written") == thesis


def test_bibtex_gets_its_own_types_fields_names_and_order():
    source = "@thesis{k, type={mathesis}, institution={U}, date={2001-05}, location={Bonn},"
    source += " author={family=Gogh, given=V, prefix=van, useprefix=true}}"
    assert convert(source, "bibtex") == (
        "@mastersthesis{k,\n  school = {U},\n  year = {2001},\n  month = may,\n  address = {Bonn},\n"
        "  author = {van Gogh, V},\n  options = {useprefix=true},\n}\n"
    )
    assert list(read(convert(LINKED, "bibtex"))[0]) == ["part", "whole"]


def test_commands_that_latex_lacks_are_defined():
    text = convert(r"@article{k, journal={\apj}, author={{\noopsort{a}}B}}", "bibtex")
    assert r"\providecommand{\apj}{Astrophysical Journal}" in text
    assert r"\providecommand{\noopsort}[1]{}" in text


def test_a_key_that_bibtex_cannot_hold_is_mended():
    assert convert('[{"id": "a, b", "title": "T"}]', "bibtex", "csl-json").startswith("@misc{a_b,")


def test_bibtxt_is_plain_where_it_can_be():
    source = r"@phdthesis{k, author={M{\"u}ller, A}, title={5\% \& more}, note={\emph{a}}, pages={1--2}}"
    assert convert(source, "bibtxt").splitlines() == [
        *("[k]", "  type: thesis", "  author: Müller, A", "  title: 5% & more", r"  note: \emph{a}"),
        *("  pages: 1–2", "  typefield: phdthesis"),
    ]


def test_csl_json_comes_back_as_it_was():
    items = json.loads(sample("works.json"))
    items[0]["volume"], items[1]["issued"], items[2]["issued"] = "12", *[{"date-parts": [[2009]]}] * 2
    items[2] |= {"container-title": "A site", "medium": "Map", "director": [{"family": "X", "given": "Y"}]}
    for item in json.loads(convert(json.dumps(items), "csl-json", "csl-json")):
        item.pop("custom", None)
        assert item == items.pop(0)


@pytest.mark.parametrize("kind", sorted({*TYPES.values(), *NEAREST_TYPES, "article-newspaper"}))
def test_every_csl_type_comes_back(kind):
    entry = read_one(json.dumps({"id": "k", "type": kind, "title": "Fog in Paris"}), "csl-json")
    assert to_csl(entry) == {"id": "k", "type": kind, "title": "Fog in Paris"}


def test_an_edited_variable_wins_over_the_fields_kept_for_it():
    (item,) = json.loads(convert("@book{k, title={Fog}, subtitle={A history}}", "csl-json"))
    assert item["title"] == "Fog: A history"
    assert read_one(json.dumps(item), "csl-json").get("subtitle") == "A history"
    assert read_one(json.dumps(item | {"title": "Mist"}), "csl-json").fields == {"title": "Mist"}


def test_titles_from_csl_keep_their_capitals_for_citeproc(tmp_path):
    (path := tmp_path / "a.json").write_text('[{"id": "k", "type": "book", "title": "Fog in Paris"}]')
    assert to_csl(api.read(path)[0], for_citeproc=True)["title"] == "Fog in Paris"


def test_citeproc_gets_what_pandoc_reads():
    need_module("pypandoc")
    import pypandoc

    path = SAMPLES / "pandoc.bib"
    command = [pypandoc.get_pandoc_path(), "-f", "biblatex", "-t", "csljson", str(path)]
    theirs = json.loads(subprocess.run(command, capture_output=True, check=True).stdout)
    theirs[3]["language"] = "de"  # pandoc adds a country, which no style tells apart.
    # It also lowers a lone capital, a series and the name of a conference.
    theirs[0]["title"] = theirs[0]["title"].replace("x-ray", "X-ray")
    theirs[2]["collection-title"] = "Great Books"
    next(one for one in theirs if one["id"] == "h")["container-title"] = "Talks On Fog"
    ours = json.dumps([to_csl(entry, for_citeproc=True) for entry in api.read(path)])
    # pandoc's JSON leaves out the spans that it uses itself.
    assert '<span class=\\"nocase\\">van Gogh</span>' in ours
    assert json.loads(ours.replace('<span class=\\"nocase\\">', "").replace("</span>", "")) == theirs
