import pytest
from hypothesis import given
from hypothesis import strategies as st

from sphinxcontrib_refsections import read
from sphinxcontrib_refsections.markup.filters import Candidate, Filter, FilterError
from support import DATA

ENTRIES = list(read(DATA / "fog.bib"))


def accepted(expression, **more):
    test = Filter(expression, {"short": lambda entry: len(entry.key) < 4}, **more)
    pages = {"ash": {"a", "b"}, "cole": {"b"}}
    return " ".join(
        one.key for one in ENTRIES if test.accepts(Candidate(one, "a", frozenset(pages.get(one.key, ()))))
    )


@pytest.mark.parametrize(
    ("expression", "expected"),
    [
        ("year >= 2014", "birch dunn dunn2"),
        ("2010 > year", "cole"),
        ('year <= "2011"', "ash cole"),
        ("year in {2009, 2011}", "ash cole"),
        ("award > 3", ""),
        ('type == "thesis"', "dunn"),
        ('type in {"phdthesis", "x"}', "dunn"),
        ('type != "phdthesis" and year == 2020', "dunn2"),
        ('"Müller" in author', "cole"),
        ('author % "^dunn|ashby"', "ash dunn dunn2"),
        (r'key % "\d"', "dunn2"),
        ('"fog" in keywords', ""),
        ('"sea fog" in keywords', "ash"),
        ('keywords % "fog"', "ash"),
        ('keywords & {"rivers", "tides"}', "ash cole"),
        ('keywords == "rivers"', "cole"),
        ('journal == "Annals of Fog" and not award', "ash"),
        ('source == "fog.bib" and short', "ash"),
        ("docname in docnames", "ash"),
        ('cited and docnames <= {"b"}', "cole"),
        ('not cited and\n(type == "book" or False)', "birch dunn2"),
    ],
)
def test_expressions(expression, expected):
    assert accepted(expression) == expected


@pytest.mark.parametrize(
    ("expression", "expected"),
    [
        ('"fog" in keywords', "ash"),
        ('type == "thesis"', ""),
        ("institution", ""),
        (r"""'M{\\"u}ller' in author""", "cole"),
    ],
)
def test_a_migrated_project_sees_the_sources_text(expression, expected):
    assert accepted(expression, source_text=True) == expected


@pytest.mark.parametrize(
    "expression",
    [
        "__import__('os')",
        "author.x",
        "author[0]",
        "[1]",
        "1 + 1",
        "1 < year < 2",
        "year is None",
        "a; b",
        "x = 1",
        'key % "("',
        "key % 1",
        "year & 1",
        "docnames < 1",
        "not " * 5000 + "x",
        "\0",
    ],
)
def test_refused(expression):
    with pytest.raises(FilterError):
        accepted(expression)


WORDS = st.sampled_from(
    ["year", "keywords", "docnames", "type", "cited", "None", "1", '"a"', "{1}", "{keywords}"]
)
OPERATORS = st.sampled_from(["==", "<", ">=", "in", "not in", "%", "&", "|", "and", "or"])


@given(st.recursive(WORDS, lambda inner: st.builds("({} {} {})".format, inner, OPERATORS, inner)))
def test_any_expression_gives_entries_or_a_filter_error(expression):
    try:
        assert set(accepted(expression).split()) <= {entry.key for entry in ENTRIES}
    except FilterError as error:
        assert str(error)


@pytest.mark.parametrize("source_text", [False, True])
@pytest.mark.parametrize(
    "expression",
    ['type == "book"', "year == 2011", 'year == "2011" and title', 'key == "ash"', '"rivers" in keywords'],
)
def test_no_entry_passes_without_the_value_that_a_filter_needs(expression, source_text):
    test = Filter(expression, {}, source_text)
    passed = [one for one in ENTRIES if test.accepts(Candidate(one, "a", frozenset()))]
    assert passed
    if test.needs_value:
        name, value = test.needs_value
        assert all(value in test.values_of(one, name) for one in passed)
    assert test.needs_value or source_text
