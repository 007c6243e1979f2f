"""What a list holds, and how it is grouped and numbered."""

import pytest

from sphinxcontrib_refsections import Numeric
from support.resolve import Resolved, bibliography, bibsource, cite, refsection, toctree


@pytest.mark.parametrize(
    ("options", "expected"),
    [
        ({}, "ash cole"),
        ({"all": ""}, "ash birch cole dunn dunn2"),
        ({"notcited": ""}, "birch dunn dunn2"),
        ({"filter": "year > 2010"}, "ash birch dunn dunn2"),
        ({"filter": "year > 2010", "cited": ""}, "ash"),
        ({"filter": "year < 2015", "notcited": ""}, "birch"),
        ({"keys": ("dunn",)}, "ash cole dunn"),
        ({"filter": "False", "keys": ("dunn",)}, "dunn"),
    ],
)
def test_which_entries(options, expected):
    (entries,) = Resolved([cite("cole, ash", "empty"), bibliography(**options)]).entries()
    assert " ".join(entry.subject.key for entry in entries) == expected


def test_nocite_star_lists_everything():
    assert len(Resolved([cite("*", "empty"), bibliography()]).entries()[0]) == 5


@pytest.mark.parametrize("name", ["local", "fog-local.bib", "/fog-local.bib"])
def test_the_argument_names_a_source(name):
    done = Resolved(
        [bibliography(name, all="")], sources={"main": "fog.bib", "local": "*-local.bib"}, duplicates="first"
    )
    assert (done.lists(), done.kinds) == (["[1]zinc"], [])


def test_the_argument_can_bring_in_a_file():
    done = Resolved([cite("zinc"), bibliography("fog-local.bib")], sources=[])
    assert (done.citations(), done.kinds) == (["[1]"], [])


def test_scopes():
    one = refsection(cite("ash"), refsection(cite("birch")), bibliography(scope="own"), name="One")
    two = refsection(cite("cole"))
    pages = {
        "index": [one, two, toctree("end")],
        "end": [
            bibliography(scope="previous"),
            bibliography(scope="one"),
            refsection(bibliography(scope="project")),
        ],
    }
    done = Resolved(pages)
    assert done.lists() == ["[1]ash"]
    assert done.lists("end") == ["[1]cole", "[1]ash [2]birch", "[1]ash [2]birch [3]cole"]
    assert done.links() == ["index#cite-ash", "end#cite-birch", "end#cite-cole"]


def test_a_citation_links_to_the_list_of_its_own_section():
    first, second = (
        bibliography(scope="section", section=(0, 2)),
        bibliography(scope="section", section=(2, 4)),
    )
    done = Resolved([cite("cole"), first, cite("ash, cole"), second])
    assert done.lists() == ["[1]cole", "[2]ash [1]cole"]
    assert done.links() == ["index#cite-cole", "index#cite-ash", "index#cite-cole--2"]


def test_a_list_from_afar_has_the_style_of_the_refsection_that_it_serves():
    done = Resolved([refsection(cite("ash"), name="a", style="alphabetic"), bibliography(scope="a")])
    assert (done.lists(), done.kinds) == (["[Ash11]ash"], [])


ARTICLES, OTHERS = {"filter": 'type == "article"'}, {"filter": 'type != "article"'}


@pytest.mark.parametrize(
    ("first", "second", "expected"),
    [
        ({"start": 7}, {}, "7 8 9 10 11"),
        ({}, {"start": 1}, "1 2 1 2 3"),
        ({"reversed": ""}, {"reversed": ""}, "5 4 3 2 1"),
        ({"reversed": "", "start": 10}, {"reversed": ""}, "10 9 8 7 6"),
        ({"reversed": ""}, {}, "2 1 3 4 5"),
        ({"label_pattern": "J{n}"}, {"label_pattern": "C{n}*"}, "J1 J2 C1* C2* C3*"),
        ({"labelprefix": "A"}, {"labelprefix": "B", "start": "continue"}, "A1 A2 B3 B4 B5"),
    ],
)
def test_numbering(first, second, expected):
    done = Resolved([bibliography(**ARTICLES, **first), bibliography(**OTHERS, **second)])
    assert " ".join(str(entry.label)[1:-1] for entries in done.entries() for entry in entries) == expected


def test_a_countdown_continues_across_pages():
    pages = {
        "index": [bibliography(**ARTICLES, reversed=""), toctree("more")],
        "more": [bibliography(**OTHERS, reversed="", start="continue")],
    }
    done = Resolved(pages)
    assert done.lists() + done.lists("more") == ["[5]ash [4]cole", "[3]birch [2]dunn [1]dunn2"]


def test_an_enumerated_list_is_cited_by_its_numerals():
    done = Resolved([cite("ash, dunn"), bibliography(list="enumerated", enumtype="upperroman", start=9)])
    assert done.citations() == ["[IX, X]"]


def test_key_prefixes_lead_to_their_own_lists():
    lists = [bibliography(keyprefix=f"{name}-", labelprefix=name.upper()) for name in "ab"]
    done = Resolved([cite("b-ash"), cite("a-ash, a-cole"), *lists])
    assert (done.citations(), done.kinds) == (["[B1]", "[A1, A2]"], [])


@pytest.mark.parametrize(
    ("options", "headings"),
    [
        ({"group_by": "year"}, ["In press", "2020", "2014", "2011", "2009"]),
        ({"group_by": "year", "sorting": "ynt"}, ["2009", "2011", "2014", "2020", "In press"]),
        ({"group_by": "type"}, ["Books", "Articles", "Theses"]),
        ({"group_by": "award"}, ["Best paper", "Other"]),
        ({"group_by": "keywords"}, ["Rivers", "Sea fog", "Tides", "Other"]),
    ],
)
def test_groups(options, headings):
    done = Resolved(
        [bibliography(all="", **options)], sources=["fog.bib", "fog-local.bib"], duplicates="first"
    )
    assert [group.heading for group in done.shown_lists()[0].groups] == headings
    anchors = [entry.anchor for entry in done.entries()[0] if entry.anchor]
    assert len(anchors) == len(set(anchors)) == 6


def test_highlights_and_named_filters():
    done = Resolved(
        [bibliography(all="", highlight="mine")], filters={"mine": lambda entry: "award" in entry}
    )
    marked = [(entry.subject.key, entry.subject.filters) for entry in done.entries()[0] if entry.highlighted]
    assert marked == [("cole", ("mine",))]


FAMILY = bibsource(r"""
    @proceedings{whole, title = {Fog Meeting}, editor = {Wade, Al}, year = 2001}
    @inproceedings{p1, author = {Pike, A}, title = {One}, crossref = {whole}}
    @inproceedings{p2, author = {Pike, B}, title = {Two}, crossref = {whole}, note = {Reply to \cite{ash}}}
    @set{both, entryset = {birch, cole}}
    @misc{hidden, author = {Hyde, E}, year = 1886, options = {skipbib}}
""")


def test_a_parent_and_a_work_cited_in_a_field_are_listed():
    assert Resolved([FAMILY, cite("p1"), bibliography()]).lists() == ["[1]p1"]
    done = Resolved([FAMILY, cite("p1, p2"), bibliography()])
    assert done.lists() == ["[1]ash [2]p1 [3]p2 [4]whole"]
    assert "Reply to [1]" in str(done.entries()[0][2].text)


def test_a_member_of_a_set_is_cited_as_the_set():
    done = Resolved([FAMILY, cite("both"), cite("cole"), bibliography()])
    assert (done.lists(), done.citations()) == (["[1]both"], ["[1]", "[1]"])


def test_skipbib_is_cited_but_not_printed():
    done = Resolved([FAMILY, cite("hidden"), bibliography()], style="authoryear")
    assert (done.lists(), done.citations(), done.kinds) == ([""], ["(Hyde 1886)"], [])


@pytest.mark.parametrize(
    ("options", "kind", "says"),
    [
        ({"scope": "chapter"}, "scope", "own, section, page, previous, project"),
        ({"scope": "previous"}, "scope", "must have ended"),
        ({"filter": "len(author) > 2"}, "filter", "is not allowed"),
        ({"highlight": "year >"}, "filter", ":highlight:"),
        ({"start": "first"}, "option", "a number, or continue"),
        ({"list": "bulet"}, "option", "did you mean 'bullet'"),
        ({"sortng": "nty"}, "option", "did you mean 'sorting'"),
        ({"maxbibnames": "many"}, "option", "maxbibnames"),
        ({"style": "alphabetik"}, "style", "did you mean 'alphabetic'"),
        ({"style": "no_such_module:Style"}, "style", "no_such_module"),
        ({"keys": ("nothing",)}, "unknown_key", "'nothing'"),
    ],
)
def test_a_wrong_option_costs_one_warning(options, kind, says):
    done = Resolved([cite("ash"), bibliography(**options)])
    assert (done.lists(), done.kinds) == (["[1]ash"], [kind])
    assert says in done.problems[0].message and done.problems[0].place.line == 1


def test_a_style_that_fails_costs_one_entry():
    class Fragile(Numeric):
        def reference(self, work):
            return "fine" if work.entry.key != "birch" else 1 / 0

    done = Resolved([bibliography(filter="year < 2015")], style=Fragile)
    assert [str(entry.text)[:9] for entry in done.entries()[0]] == ["fine", "Odo Birch", "fine"]
    (problem,) = done.problems
    assert "ZeroDivisionError" in problem.message and problem.place.line == 3


def test_strict_asks_for_required_fields_of_listed_entries_only():
    done = Resolved(
        [cite("ash, cole"), bibliography()], strict=True, required={"article": ["doi/url"], "book": ["isbn"]}
    )
    assert [problem.message for problem in done.problems] == ["the @article 'cole' lacks doi or url"]
