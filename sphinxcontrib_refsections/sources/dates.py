"""Dates: ISO 8601-2 level 1, and years and months as people spell them."""

from __future__ import annotations

import re
from dataclasses import replace
from functools import lru_cache

from ..model.text import Text
from ..model.values import Date, DatePoint
from ..tex import decode

_POINT = re.compile(
    r"(?P<year>-?\d{4}|Y-?\d{5,9}|\d{1,3}(?=[?~%]?$))(?:-(?P<month>\d\d?)(?:-(?P<day>\d\d?)"
    r"(?:[T ](?P<time>\d\d:\d\d(?::\d\d(?:\.\d+)?)?(?: ?(?:Z|[+-]\d\d(?::?\d\d)?))?))?)?)?(?P<mark>[?~%]?)",
    re.ASCII,
)
_UNSPECIFIED = re.compile(r"(\d\d[\dX]X)|(\d{4})-XX(-XX)?|(\d{4}-\d\d)-XX", re.ASCII)
_YEAR = re.compile(r"-?[0-9]{1,4}")
_YEAR_WITH_LETTER = re.compile(r"([12][0-9]{3})(?!(?<=0)s) ?[a-z]")  # "1990s" is a decade.
_TWO_YEARS = re.compile(r"\d\d(\d\d)-(\d\d)", re.ASCII)
_MONTH_FIRST = re.compile(r"(\d\d?)[/.-](\d{4})", re.ASCII)
_YEAR_RANGE = re.compile(r"(\d{4}) ?(?:[-–—]+|/) ?(\d{4})?", re.ASCII)
_YEAR_FIRST = re.compile(r"(\d{4})[/.](\d\d?)[/.](\d\d?)/?", re.ASCII)
_DAY_FIRST = re.compile(r"(\d\d?)\. ?(\d\d?)\. ?(\d{4})", re.ASCII)
_WORD_OR_NUMBER = re.compile(r"([0-9]{1,9})(?:st|nd|rd|th)?|([^\W\d]+)|([^\s.,])")
_DASH = re.compile(r" ?(?:[-–—/]+|\band\b|&) ?")

# English, German, French, Spanish, Italian, Portuguese, Dutch, Czech and Russian.
_MONTH_NAMES = (
    "january januar jänner janvier enero gennaio janeiro januari leden январь января",
    "february februar février febrero febbraio fevereiro februari únor февраль февраля",
    "march märz maerz mrz mars marzo março maart březen март марта",
    "april avril abril aprile duben апрель апреля",
    "may mai mayo maggio maio mei květen май мая",
    "june juni juin junio giugno junho červen июнь июня",
    "july juli juillet julio luglio julho červenec июль июля",
    "august août agosto augustus srpen август августа",
    "september septembre septiembre settembre setembro září сентябрь сентября",
    "october oktober octobre octubre ottobre outubro říjen октябрь октября",
    "november novembre noviembre novembro listopad ноябрь ноября",
    "december dezember décembre diciembre dicembre dezembro prosinec декабрь декабря",
)
ENGLISH_MONTHS = [names.split()[0].capitalize() for names in _MONTH_NAMES]
_SEASONS = {"spring": 1, "summer": 2, "autumn": 3, "fall": 3, "winter": 4}


@lru_cache(maxsize=1024)
def month_number(typed: str) -> int | None:
    """The month that a number, a name or an abbreviation stands for."""
    word = typed.lower().rstrip(".")
    if word.isascii() and word.isdigit():
        return int(word) if len(word) < 3 and 1 <= int(word) <= 12 else None
    for matches in (str.__eq__, str.startswith):
        months = [
            n for n, names in enumerate(_MONTH_NAMES, 1) if any(matches(m, word) for m in names.split())
        ]
        if len(months) == 1 and len(word) >= 3:
            return months[0]
    return None


def _days_in(year: int, month: int) -> int:
    if month == 2:
        return 29 if year % 4 == 0 and (year % 100 != 0 or year % 400 == 0) else 28
    return 30 if month in (4, 6, 9, 11) else 31


def _checked(point: DatePoint) -> DatePoint | None:
    if point.month is None:
        return point if point.day is None else None
    valid = 1 <= point.month <= 12 and (
        point.day is None or 0 < point.day <= _days_in(point.year, point.month)
    )
    return point if valid else None


def _iso_point(typed: str) -> DatePoint | None:
    found = _POINT.fullmatch(typed)
    if not found:
        return None
    month, day = (int(found[part] or 0) or None for part in ("month", "day"))
    season = month - 20 if month and 21 <= month <= 24 else None
    year, mark = int(found["year"].lstrip("Y")), found["mark"]
    flags = mark in ("~", "%"), mark in ("?", "%")
    return _checked(DatePoint(year, None if season else month, day, season, found["time"] or "", *flags))


def _range(start: DatePoint | None, end: DatePoint | None) -> Date | None:
    return Date(start, end, is_range=True) if start and end else None


def _unspecified(found: re.Match[str]) -> Date | None:
    """``199X`` and ``1999-XX`` are the ranges that they may mean."""
    if found[1]:
        return _range(*(DatePoint(int(found[1].replace("X", digit))) for digit in "09"))
    if found[2]:
        year, has_day = int(found[2]), bool(found[3])
        return _range(
            DatePoint(year, 1, 1 if has_day else None), DatePoint(year, 12, 31 if has_day else None)
        )
    point = _iso_point(found[4])
    if not point or not point.month:
        return None
    return _range(replace(point, day=1), replace(point, day=_days_in(point.year, point.month)))


def _spelled_point(typed: str, year: int | None = None) -> DatePoint | None:
    """ "3 May 2020", "May 3rd, 2020" or "Spring 2020". With ``year``, the text has none."""
    month = day = season = None
    for number, word, _ in _WORD_OR_NUMBER.findall(typed):
        if len(number) == 4 and year is None:
            year = int(number)
        elif 0 < len(number) <= 2 and day is None:
            day = int(number)
        elif word and not (month or season):
            month, season = month_number(word), _SEASONS.get(word.lower())
            if not (month or season):
                return None
        else:
            return None
    return None if year is None else _checked(DatePoint(year, month, day, season))


@lru_cache(maxsize=4096)
def parse_date(typed: str) -> Date | None:
    """A date field, or None if it holds no date."""
    if point := _iso_point(typed):
        return Date(point)
    if found := _YEAR_WITH_LETTER.fullmatch(typed):
        return Date(DatePoint(int(found[1])), literal=Text(typed))
    if found := _UNSPECIFIED.fullmatch(typed):
        return _unspecified(found)
    if found := _YEAR_RANGE.fullmatch(typed):
        return Date(DatePoint(int(found[1])), DatePoint(int(found[2])) if found[2] else None, is_range=True)
    if found := _MONTH_FIRST.fullmatch(typed):
        point = _checked(DatePoint(int(found[2]), int(found[1])))
        return Date(point) if point else None
    if typed.count("/") == 1:
        sides = [side.strip() for side in typed.split("/")]
        start, end = (_iso_point(side) if len(side) >= 4 else None for side in sides)
        is_open = any(side in ("", "..") for side in sides)
        return Date(start, end, is_range=True) if is_open and (start or end) else _range(start, end)
    if found := _YEAR_FIRST.fullmatch(typed):
        point = _checked(DatePoint(int(found[1]), int(found[2]), int(found[3])))
    elif found := _DAY_FIRST.fullmatch(typed):
        point = _checked(DatePoint(int(found[3]), int(found[2]), int(found[1])))
    else:
        point = _spelled_point(typed)
    return Date(point) if point else None


def _in_year(year: int, month: str) -> DatePoint | None:
    number = month_number(month)
    return DatePoint(year, number) if number else _spelled_point(month, year) if month else None


@lru_cache(maxsize=4096)
def from_fields(year: str, month: str, day: str) -> Date:
    """The date in the TeX of these three fields. What is no date is kept as typed."""
    return with_month(_parse_year(decode(year)), decode(month), day.strip("{}"))


def _parse_year(year: Text) -> Date:
    typed = str(year).strip()
    if _YEAR.fullmatch(typed):
        return Date(DatePoint(int(typed)))
    # "2010-11" and "2020-21" are two years here, and neither a month nor a season.
    two_years = _TWO_YEARS.fullmatch(typed)
    is_span = two_years and int(two_years[2]) == int(two_years[1]) + 1
    return (None if is_span else parse_date(typed)) or Date(literal=year)


def with_month(date: Date, month: Text, day: str) -> Date:
    """Add the fields ``month`` and ``day`` to a date that is only a year."""
    if not month or date.is_range or (date.start and (date.start.month or date.start.season)):
        return date
    if date.literal or not date.start:
        return replace(date, literal_month=month)
    typed_month = str(month).strip()
    number = date.start.year
    if point := _in_year(number, typed_month):
        if day and point.month and re.fullmatch(r"[0-9]{1,2}", day):
            point = _checked(replace(point, day=int(day))) or point
        start = date.start
        return Date(
            DatePoint(number, point.month, point.day, point.season, "", start.approximate, start.uncertain)
        )
    ends = [_in_year(number, side) for side in _DASH.split(typed_month, 2)]
    if len(ends) == 2 and ends[0] and ends[1] and (ends[0].month or 13) <= (ends[1].month or 0):
        return Date(ends[0], ends[1], is_range=True)
    return replace(date, literal_month=month)
