"""What an editor would send back: wrong case, doubled marks, lost addresses, fields that say nothing."""

import io
import json
import re

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from sphinxcontrib_refsections import api
from sphinxcontrib_refsections.catalogue import BUILT_IN
from support.biblatex import Listing
from support.csl import need_pandoc
from support.resolve import Resolved, bibliography, bibsource, cite


def bib(kind="article", key="k", **fields):
    usual = {"author": "Orr, Nell", "title": "Reeds", "year": "2003"}
    usual |= {"journal": "Marsh Notes"} if kind == "article" else {}
    return f"@{kind}{{{key}," + ",".join(f"{n}={{{v}}}" for n, v in (usual | fields).items() if v) + "}"


def printed(source, style, to="text", **arguments):
    if style.startswith("csl:"):
        need_pandoc()
    text = api.format(io.StringIO(source), style, to=to, report=pytest.fail, **arguments)
    return re.sub("[\xa0\u202f]", " ", text).strip()


CASES = [
    # Case
    ("apa", bib(journal="Revue d'histoire des marais"), "Revue d’histoire des marais"),
    ("apa", bib(title="Where I Found Part A Of It"), "Where I found part A of it"),
    ("apa", bib(title=r"$\alpha$-Decay In Reeds"), "α-decay in reeds"),
    ("apa", bib(title="nm Gaps At 5 Pa"), "nm gaps at 5 Pa"),
    ("apa", bib(title="Reeds As Bayesian Agents In Sweden"), "Reeds as Bayesian agents in Sweden"),
    ("apa", bib(title="Shear waves under frozen Lake Orr"), "Shear waves under frozen Lake Orr"),
    ("apa", bib("inproceedings", booktitle="Ninth Reed Days", editor="A. Moss"), "Ninth Reed Days"),
    (
        "ieee",
        bib("incollection", booktitle="Life In Marshes", series="Wet Books"),
        "Life In Marshes, in Wet Books",
    ),
    ("csl:ieee", bib("inproceedings", booktitle="Ninth Reed Days"), "Ninth Reed Days"),
    ("csl:chicago-author-date", bib(title="µs Pulses As I Saw Them"), "µs Pulses as I Saw Them"),
    # Marks
    ("ieee", bib(title="Why reeds?", subtitle="A reply"), "Why reeds? A reply"),
    ("apa", bib(title="Why reeds?: A reply"), "Why reeds? A reply"),
    ("numeric", bib(title="On \"sedge\" and ``rush'' here"), "“On ‘sedge’ and ‘rush’ here”"),
    ("numeric", bib(title="On {``Sedge} rush'' here"), "“On ‘Sedge rush’ here”"),
    ("ssa", bib(title="On “sedge” here"), "“On ‘sedge’ here”"),
    ("ssa", bib(title="Why?", journal=""), "2003. “Why?”$"),
    ("numeric", bib("book", publisher="Tern,", location="Hull :"), "Hull: Tern, 2003."),
    # What locates a work
    ("apa", bib("misc", eprint="hep-th/0301001"), "https://arxiv.org/abs/hep-th/0301001"),
    ("apa", bib("misc", eprint="2003/117", eprinttype="IACR"), "IACR: 2003/117."),
    ("ieee", bib("misc", eprint="R-117"), "R-117"),
    ("ieee", bib("unpublished", note="talk at Hull"), "Talk at Hull."),
    ("ieee", bib("manual", note="R package version 1.2"), "R package version 1.2."),
    ("apa", bib("book", publisher="Tern", note="At www.example.org/r"), "At www.example.org/r$"),
    ("apa", bib(volume="2", note="Publisher: Tern"), "Marsh Notes, 2.$"),
    ("apa", bib("misc", url="example.org/reeds"), "https://example.org/reeds"),
    ("numeric", bib("misc", url="intranet/reeds"), "URL: intranet/reeds"),
    ("apa", bib(volume="2", articleno="14"), "2, Article 14."),
    ("ieee", bib(**{"Article-Number": "e7"}), "Art. no. e7"),
    ("csl:apa", bib(eprint="arXiv:0704.0001", archiveprefix="arXiv"), "https://arxiv.org/abs/0704.0001"),
    ("plain", bib(eprint="77", eprinttype="jstor"), "URL: https://www.jstor.org/stable/77"),
    # Fields that say nothing
    ("numeric", bib(language="de-AT"), "“Reeds”. In:"),
    ("apa", bib(type="Article; Early Access"), "Reeds. Marsh"),
    ("csl:apa", bib(type="Journal Article"), "Reeds. Marsh"),
    ("numeric", bib(articleno="4", pages="4:1--4:9"), "Marsh Notes (2003), 4:1–4:9"),
    ("numeric", bib("book", publisher="Tern", note="Tern"), "Reeds. Tern, 2003."),
    ("numeric", bib(journal=""), "“Reeds”. 2003."),
    ("numeric", bib("incollection", publisher="Tern"), "“Reeds”. Tern, 2003."),
    ("iso690", bib(doi="10.5555/r", url="https://doi.org/10.5555/r"), "DOI 10.5555/r.$"),
    ("iso690", bib(url="<Go to ISI>://WOS:0001"), "2003.$"),
    # Exporters' habits
    ("apa", bib(doi="10.5555/a%3Cb%3E."), "https://doi.org/10.5555/a<b>$"),
    ("apa", bib(year="0000"), "(n.d.)"),
    ("apa", bib(author="Orr, N. -P. and Sand, Ada van der"), "Orr, N.-P., & van der Sand, A."),
    ("apa", bib("book", publisher="Tern and Sons and Heron"), "Tern and Sons; Heron."),
    ("apa", bib("book", publisher="Society for Reed and Rush Studies"), "Society for Reed and Rush Studies."),
    ("ieee", bib("book", publisher="Tern and Heron"), "Tern and Heron"),
    ("csl:apa", bib("phdthesis", school="School of Land and Water"), "School of Land and Water"),
    ("ieee", bib("book", edition="Third"), "3rd ed."),
    ("apa", bib("book", edition="21st edition"), "(21st ed.)"),
    # TeX
    ("numeric", bib(title=r"\{NMR\} of $\{$Wet-Land$\}$ {\{}R{\}}eeds"), "NMR of Wet-Land Reeds"),
    ("numeric", bib(title=r"On \{111\}, \{hkl\} and \{Fe8\}"), "On {111}, {hkl} and {Fe8}"),
    ("numeric", bib(title=r"NO_{x}, H\_\{2\}S, {\textbackslash}mathrm\{Ca\}"), "NOx, H2S, Ca"),
    (
        "numeric",
        bib(title=r"\qty{2e3}{\kilo\gram\per\cubic\metre} at \SI{4}{\celsius}"),
        "2 × 103 kg m−3 at 4 °C",
    ),
    ("numeric", bib("misc", note=r"\autocap{u}nder review"), "Reeds. Under review."),
    ("numeric", bib("misc", note=r"\bibstring{inpress}"), "Reeds. In press."),
    ("plain", bib("misc", note=r"Now \bibstring{inpress}"), "Now in press."),
    # APA
    (
        "apa",
        bib("video", entrysubtype="film", **{"author+an:role": "1=director"}),
        "Orr, N. (Director). (2003). Reeds [Film].",
    ),
    (
        "apa",
        bib("online", eprint="Reed Blog", **{"author+an:username": '1="@orr"'}),
        "Orr, N. [@orr]. (2003). Reeds. Reed Blog.",
    ),
    ("apa", bib("book", origtitle="Les roseaux", titleaddon="audiobook"), "Les roseaux [Reeds] [Audiobook]."),
    ("apa", bib("book", origtitle="Les roseaux", translator="A. Moss"), "(2003). Reeds (A. Moss, Trans.)."),
    ("apa", bib("audio", entrysubtype="song", maintitle="Fen"), "Reeds [Song]. On Fen."),
    (
        "apa",
        bib("presentation", eventtitle="Reed Days", eventdate="2003-05-02"),
        "(2003, May 2). Reeds. Reed Days.",
    ),
    (
        "apa",
        bib(related="b", relatedtype="reviewof") + bib("book", "b", title="Fen"),
        "Reeds [Review of Fen, by N. Orr].",
    ),
    (
        "apa",
        bib(related="b", relatedtype="reprintfrom") + bib(key="b", year="1950"),
        "(Reprinted from “Reeds,” 1950, Marsh Notes)",
    ),
]


@pytest.mark.parametrize(("style", "source", "wanted"), CASES, ids=[f"{one[0]}: {one[2]}" for one in CASES])
def test_entry(style, source, wanted):
    assert wanted in printed(source, style) + "$"


@pytest.mark.parametrize("style", ["apa", "ieee", "numeric", "ams", "plain"])
def test_a_title_without_braces_to_protect_it_keeps_its_case(style):
    item = {"id": "k", "type": "article-journal", "title": "Reeds of Lake Orr", "container-title": "Notes"}
    item |= {"author": [{"family": "Orr"}], "issued": {"raw": "2003"}}
    assert "Reeds of Lake Orr" in printed(json.dumps([item]), style, options={"sentence_case": "always"})


def test_an_entry_without_a_title_in_aps_is_still_a_link():
    assert '<a class="reference external" href="https://doi.org/10.5555/r">Marsh Notes</a>' in printed(
        bib(doi="10.5555/r"), "aps", "html"
    )


def test_a_year_with_a_letter_is_that_year_and_its_letter_is_taken():
    years = {"late": "2004", "typed": "2003a", "one": "2003", "two": "2003"}
    listing = Listing("".join(bib(key=key, year=year) for key, year in years.items()), "authoryear")
    assert [listing.cite(key, "year") for key in listing.by_key] == ["2003b", "2003c", "2003a", "2004"]


def test_works_in_press_get_a_hyphen_before_their_letters_in_csl():
    text = printed(
        bib(key="a", year="forthcoming") + bib(key="b", year="forthcoming", title="Sedge"), "csl:apa"
    )
    assert re.findall(r"\((.*?)\)", text) == ["forthcoming-a", "forthcoming-b"]


def test_a_work_that_a_csl_style_does_not_list_leaves_no_blank():
    need_pandoc()
    events = [bibsource(bib("book") + bib("letter", "note")), cite("k, note"), bibliography()]
    assert Resolved(events, style="csl:apa").lists() == ["k"]


@pytest.mark.parametrize(
    ("note", "wanted"),
    [
        ("; Moss, in talk", "(Orr 2003; Moss, in talk)"),
        ("(abridged)", "(Orr 2003 (abridged))"),
        (": 4", "(Orr 2003: 4)"),
    ],
)
def test_no_comma_before_a_note_with_a_mark_of_its_own(note, wanted):
    assert Listing(bib(), "authoryear").cite(f"k{{{note}}}") == wanted


def test_a_group_is_cited_in_full_once():
    group = bibsource(bib("book", author="{Reed Trust}", shortauthor="{RT}"))
    assert Resolved([group, cite("k"), cite("k"), bibliography()], style="apa").citations() == [
        "(Reed Trust [RT], 2003)",
        "(RT, 2003)",
    ]
    assert Resolved([group, cite("k", "t"), bibliography()], style="apa").citations() == [
        "Reed Trust (RT, 2003)"
    ]


@pytest.mark.parametrize(
    ("style", "wanted"), [("authoryear", "See Orr 2003, page 5."), ("numeric", "See [2, page 5].")]
)
def test_cite_in_a_field_has_the_form_that_biblatex_gives_it(style, wanted):
    assert wanted in printed(bib("misc", "a", author="Moss, A.", note=r"See \cite[5]{k}") + bib(), style)


FIELDS = {
    **dict.fromkeys(("author", "editor", "translator", "bookauthor"), "Orr, Nell and Moss, A."),
    **{
        name: name.title()
        for name in ("title", "subtitle", "titleaddon", "journal", "booktitle", "maintitle")
    },
    **{name: name.title() for name in ("series", "publisher", "location", "institution", "organization")},
    **{name: name.title() for name in ("howpublished", "note", "eventtitle", "venue", "type", "issuetitle")},
    **{
        name: str(n) for n, name in enumerate(("volume", "number", "edition", "chapter", "version", "eid"), 2)
    },
    "date": "2003-05",
    "pages": "3--9",
    "doi": "10.5555/r",
    "url": "https://example.org/r",
    "urldate": "2020-01-02",
    "eprint": "0704.0001",
    "eprinttype": "arxiv",
    "eventdate": "2002",
}
TYPES = "article book inbook incollection inproceedings proceedings periodical thesis report misc online"
TYPES += " unpublished patent software manual video presentation"
BLEMISH = re.compile(
    r"[,;:]\s*[,;:.]|\.\s*[.:]|(?<![A-Za-z])\.[,;]| [,;:.]|[(\[“]\s*[,;:.]?\s*[)\]”]"
    r"|[(\[][,;:. ]|[,;: ][)\]]|  "
    r"|^[,;:. ]|[,;:]$"
    r"|\b(?:[Ii]n|by|of|from|at the|[Vv]olume|[Vv]ol\.|[Nn]o\.|pages|pp\.|URL|DOI|Available)"
    r":? ?(?:[.,;)]|$)|\bIn:? \(|\?\?\?"
)


@pytest.mark.parametrize("style", BUILT_IN)
@settings(max_examples=150, derandomize=True, deadline=None)
@given(kind=st.sampled_from(TYPES.split()), present=st.sets(st.sampled_from(sorted(FIELDS)), min_size=1))
def test_no_lack_of_fields_leaves_a_mark_or_a_word_hanging(style, kind, present):
    source = f"@{kind}{{k," + ",".join(f"{name}={{{FIELDS[name]}}}" for name in present) + "}"
    text = Listing(source, style).text("k")
    assert not BLEMISH.search(text), text
