import pytest

from sphinxcontrib_refsections.model.text import Text
from sphinxcontrib_refsections.model.values import Date
from sphinxcontrib_refsections.model.values import DatePoint as Point
from support.reading import entry_with, faults


def between(start, end):
    return Date(start, end, is_range=True)


@pytest.mark.parametrize(
    ("typed", "expected"),
    [
        ("2020-02-29", Date(Point(2020, 2, 29))),
        ("2020-05-00", Date(Point(2020, 5))),
        ("2020-05-03T10:20:30+01:00", Date(Point(2020, 5, 3, time="10:20:30+01:00"))),
        ("2020-22", Date(Point(2020, season=2))),
        ("-0043~", Date(Point(-43, approximate=True))),
        ("1723?", Date(Point(1723, uncertain=True))),
        ("1723-04%", Date(Point(1723, 4, approximate=True, uncertain=True))),
        ("Y-17000", Date(Point(-17000))),
        ("1988/1992-03", between(Point(1988), Point(1992, 3))),
        ("1988/", between(Point(1988), None)),
        ("1988-01/..", between(Point(1988, 1), None)),
        ("../1992", between(None, Point(1992))),
        ("199X", between(Point(1990), Point(1999))),
        ("1999-XX", between(Point(1999, 1), Point(1999, 12))),
        ("1999-02-XX", between(Point(1999, 2, 1), Point(1999, 2, 28))),
        *[
            (typed, Date(Point(2020, 5, 3)))
            for typed in ("2020/05/03", "3.5.2020", "May 3rd, 2020", "{3 Mai 2020}")
        ],
        ("05/2020", Date(Point(2020, 5))),
    ],
)
def test_date_fields(typed, expected):
    entry = entry_with(origdate=typed)
    assert (entry.date("origdate"), entry.problems) == (expected, [])


@pytest.mark.parametrize("typed", ["2021-02-29", "2020-13", "01/02/2020", "soon", "/"])
def test_anything_else_is_kept_with_a_warning(typed):
    entry = entry_with(date=typed)
    assert (entry.date(), faults(entry.problems)) == (Date(literal=Text(typed)), [("field", 2)])


@pytest.mark.parametrize(
    ("fields", "expected"),
    [
        *[
            ({"year": "2020", "month": m}, Date(Point(2020, 3)))
            for m in ("3", "03", "Mar.", "MARCH", r"M\"arz")
        ],
        ({"year": "{2020}", "month": "{JAN 15}"}, Date(Point(2020, 1, 15))),
        ({"year": "2020", "month": "1", "day": "15"}, Date(Point(2020, 1, 15))),
        ({"date": "2020", "month": "Fall", "year": "1999"}, Date(Point(2020, season=3))),
        ({"year": "2020", "month": "Jul--Aug"}, between(Point(2020, 7), Point(2020, 8))),
        ({"year": "2020", "month": "Easter term"}, Date(Point(2020), literal_month=Text("Easter term"))),
        ({"year": "1984--1986"}, between(Point(1984), Point(1986))),
        ({"year": r"{\noopsort{1973c}}1981"}, Date(Point(1981))),
        ({"year": "2020-21"}, Date(literal=Text("2020-21"))),
        ({"year": "in press"}, Date(literal=Text("in press"))),
        ({"month": "3"}, None),
    ],
)
def test_year_and_month(fields, expected):
    entry = entry_with(**fields)
    assert (entry.date(), entry.problems) == (expected, [])


def test_the_parts_of_a_date_are_fields_too():
    entry = entry_with(date="2020-05/2021")
    assert (entry["year"], entry["month"], "year" in entry, "day" in entry) == ("2020", "5", True, False)
    assert entry_with(year="2020", month="May")["date"] == "2020-05"
