"""Subclasses of Style, the punctuation tracker and typography."""

import runpy

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from sphinxcontrib_refsections.formatting.names import initials_of
from sphinxcontrib_refsections.formatting.punctuation import COLON, COMMA, SPACE
from sphinxcontrib_refsections.formatting.typography import smarten
from sphinxcontrib_refsections.model.case import sentence_case
from sphinxcontrib_refsections.model.text import CODE, QUOTE, STRONG, Text, emph, link
from sphinxcontrib_refsections.styles.biblatex import Alphabetic, Numeric
from sphinxcontrib_refsections.tex import decode
from support import DATA, ROOT
from support.biblatex import Listing, clean

BIB = """
@podcast{pod, author = {Reed, Jo}, title = {Fog talk}, show = {Weather Hour}, episode = 12,
  duration = {41 min}, year = 2022}
@article{ash, author = {Ashby, Ida}, title = {Amber tides}, journal = {Fog}, volume = 3,
  pages = {6--7}, year = 2011}
@review{rev, author = {Cole, Una}, title = {On tides}, journal = {Fog}, year = 2012}
"""
FIELDS = ("author", "editor", "title", "date", "journal", "booktitle", "volume", "number", "pages", "address")


def test_the_manuals_house_style():
    source = ROOT / "docs" / "house_style.py"
    listing = Listing(BIB, runpy.run_path(str(source))["HouseStyle"])
    assert listing.text("pod") == "Reed, J. (2022). Fog talk. Weather Hour, episode 12 (41 min)."
    assert listing.text("ash") == "Ashby, I. (2011). Amber tides. Fog 3, pp. 6–7."
    assert [str(part) for part in listing.rich("ash").walk() if part.tag == STRONG] == ["3"]
    assert len(source.read_text(encoding="utf-8").splitlines()) < 30


def test_a_layout_serves_kindred_types_and_can_call_super():
    class Starred(Numeric):
        def entry_article(self, entry):
            return [super().entry_article(entry), "Refereed"]

    listing = Listing(BIB, Starred)
    assert listing.text("rev") == "Una Cole. On tides. In: Fog (2012). Refereed."
    assert listing.text("pod") == "Jo Reed. Fog talk. 2022."


@pytest.mark.parametrize("field", ["title", "journaltitle", "date", "number", "pages"])
def test_one_field_with_super(field):
    def marked(self, entry):
        return "<" + getattr(super(mine, self), f"field_{field}")(entry) + ">"

    mine = type("Mine", (Numeric,), {f"field_{field}": marked})
    bib = BIB.replace("volume", "number")
    changed = Listing(bib, mine).text("ash")
    assert changed.count("<") == 1
    assert changed.replace("<", "").replace(">", "") == Listing(bib).text("ash")


def test_the_label_and_one_citation_form():
    class Short(Alphabetic):
        def label(self, work):
            return str(super().label(work))[:1]

        def cite_t(self, citation):
            return "cf. " + super().cite_t(citation)

    listing = Listing(BIB, Short)
    assert (listing.label("ash"), listing.cite("ash", "t")) == ("[A]", "cf. Ashby [A]")


def test_defaults_are_inherited_checked_and_overridden_by_the_user():
    mine = type("Mine", (Alphabetic,), {"defaults": {"labelalpha": 1, "abbreviate": True, "nope": 1}})
    listing = Listing(BIB, mine, labelalpha=4)
    assert (listing.label("ash"), listing.style.options["sorting"]) == ("[Ashb11]", "anyt")
    assert "pp. 6–7" in listing.text("ash")
    assert ["'nope'" in problem.message for problem in listing.problems] == [True]


@pytest.mark.parametrize(
    ("language", "parts", "wanted"),
    [
        ("en", ["A", None, COMMA, "", "B"], "A. B."),
        ("en", [COMMA, "A", [None, COLON, None, COMMA, "B"]], "A. B."),
        ("en", ["Inc.", COMMA, "Why?", "Inc.", "So!", COMMA, "x:", COMMA, "y"], "Inc., Why? Inc. So!, x: y."),
        ("en", [emph("Why?"), "(Lost.)", SPACE, "“No.”"], "Why? (Lost.) “No.”"),
        ("en", [Text("A", tag=QUOTE), COMMA, Text("B", tag=QUOTE)], "“A”, “B”."),
        (
            "en_US",
            [Text("A", tag=QUOTE), COMMA, Text("B?", tag=QUOTE), Text("C", tag=QUOTE)],
            "“A,” “B?” “C.”",
        ),
        ("fr", [emph("Quoi"), COLON, "a:b; c?"], "Quoi : a:b ; c ?"),
    ],
)
def test_punctuation(language, parts, wanted):
    style = Listing("", language=language).style
    assert clean(style.finish(style.close(style.join(*parts)))) == wanted


def test_words_get_a_capital_only_at_the_start_of_a_sentence():
    style = Listing("").style
    page = style.word("page")
    assert (
        str(style.join("A", page, COMMA, page, style.parens(page), "iPod")) == "A. Page, page. (Page). iPod"
    )


@settings(max_examples=30, derandomize=True, deadline=None)
@given(st.sets(st.sampled_from(FIELDS)))
def test_missing_fields_leave_no_stray_punctuation(fields):
    bib = (DATA / "biblatex" / "types.bib").read_text(encoding="utf-8")
    listing = Listing(bib, "authoryear", suppress_fields=fields, abbreviate=True, dashed=True)
    for key in listing.by_key:
        text = listing.text(key)
        assert not any(stray in text for stray in ("..", ",,", " ,", " .", "()", ": :", ",.")), text


def test_entries_that_name_each_other_end():
    chain = "".join(f"@misc{{k{n}, title={{T{n}}}, related={{k{n + 1},k0}}}}" for n in range(2000))
    assert Listing(chain).text("k0").startswith("T0. T1. T2.")


def test_each_volume_of_a_related_work_is_printed():
    bib = """@mvbook{all, author={A, B}, title={All}, related={one,two}, relatedtype={multivolume}}
        @book{one, author={A, B}, title={One}, volume=1, year=1990}
        @book{two, author={C, D}, title={Two}, volume=2}"""
    assert Listing(bib).text("all") == "B A. All. Volume 1: One. 1990. Volume 2: Two. By D C."


@pytest.mark.parametrize(
    ("names", "wanted"),
    [("J.R.R.", "J. R. R."), ("Jean-Paul Éric", "J.-P. É."), ("(Bob) al-Hasan", "B. H."), ("", "")],
)
def test_initials(names, wanted):
    assert initials_of(names) == wanted


def test_names_in_chinese_script_are_neither_inverted_nor_shortened():
    listing = Listing("@book{a, author={王, 小明}, title={T}, year=2000}", "authoryear", giveninits=True)
    assert listing.text("a") == "王小明 (2000). T."


@pytest.mark.parametrize(
    ("language", "straight", "curled"),
    [
        ("en", """It's "a 'b'" of the '90s""", "It’s “a ‘b’” of the ’90s"),
        ("en", "'t Hooft and the Smiths' 'cat'", "’t Hooft and the Smiths’ ‘cat’"),
        ("en_GB", '"a"', "“a”"),
        ("de", """"a 'b'" geht's""", "„a ‚b‘“ geht’s"),
    ],
)
def test_smarten(language, straight, curled):
    assert str(smarten(Text(straight), language)) == curled


def test_smarten_sees_across_formatting_and_spares_code_and_addresses():
    text = Text('"', emph("a"), '" ', Text("'x'", tag=CODE), " ", link("https://example.org/o'neil"))
    assert str(smarten(text, "en")) == "“a” 'x' https://example.org/o'neil"


@pytest.mark.parametrize(
    ("title", "wanted"),
    [
        ("The {Bayes} Rule for mRNA: A Note on Vitamin C", "The Bayes rule for mRNA: A note on vitamin C"),
        ("ALL IN CAPITALS", "All in capitals"),
        (r"Self-Made \emph{things} Aren't A Rule", "Self-made things aren't a rule"),
    ],
)
def test_sentence_case(title, wanted):
    assert str(sentence_case(decode(title))) == wanted


@pytest.mark.parametrize("setting", ["HouseStyle", "'house_style:HouseStyle'"])
def test_the_tutorial_builds_as_a_class_and_by_its_module(project, setting):
    code = f"import sys; sys.path.insert(0, {str(project.source)!r})\nfrom house_style import HouseStyle"
    project.configure(f"{code}\nrefsections_style = {setting}", refsections_sources=["refs.bib"])
    style = (ROOT / "docs" / "house_style.py").read_text(encoding="utf-8")
    project.write({"house_style.py": style, "refs.bib": BIB, "index.rst": ":cite:`pod`\n\n.. bibliography::"})
    build = project.build()
    assert build.text() == "(Reed 2022) Reed, J. (2022). *Fog talk*. Weather Hour, episode 12 (41 min)."
    assert build.warnings == []


def test_no_full_stop_follows_an_ellipsis():
    bib = r"@article{a, author = {Al Ash}, title = {Dots \dots}, journal = {J…}}"
    assert Listing(bib).text("a") == "Al Ash. “Dots …” In: J…"
