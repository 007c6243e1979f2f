"""Dates and ranges of dates, written by a language's patterns."""

from __future__ import annotations

import re
from collections.abc import Mapping
from typing import Any, Protocol

from ..model.values import Date, DatePoint
from .endings import ordinal


class Words(Protocol):
    def word(self, key: str, short: bool = False) -> str: ...
    def has_word(self, key: str) -> bool: ...


MONTHS = (
    *("january", "february", "march", "april", "may", "june"),
    *("july", "august", "september", "october", "november", "december"),
)
SEASONS = ("spring", "summer", "autumn", "winter")
SLOT = re.compile(r"\{(\w*)\}")
DATE_SLOTS = ("year", "month", "of_month", "m", "mm", "d", "dd", "dth", "d1st", "season")

_ISO = {"y": "{year}", "ym": "{year}-{mm}", "ymd": "{year}-{mm}-{dd}"}
_ERAS = {"secular": "beforecommonera", "christian": "beforechrist"}


class DateWriter:
    def __init__(self, data: Mapping[str, Any], locale: Words) -> None:
        self._rules, self._ordinals, self._locale = data["dates"], data["ordinals"], locale

    def month(self, number: int, short: bool) -> str:
        return self._locale.word(MONTHS[number - 1], short)

    def write(
        self, date: Date, form: str, short: bool, circa: bool, era: str, uncertain: bool, suffix: str
    ) -> str:
        in_digits = form in ("short", "terse")
        patterns = _ISO if form in ("iso", "ymd") else self._rules["short" if in_digits else "long"]

        def point(at: DatePoint | None, parts: str, suffix: str) -> str:
            if at is None:
                return ""
            named_era = at.year <= 0 and era in _ERAS and "y" in parts and form != "iso"
            year = f"{1 - at.year if named_era else at.year}{suffix}"
            pattern = patterns.get(parts) or self._rules["long"].get(parts, "")
            text = year if parts == "y" else self._filled(pattern, at, year, short)
            if uncertain and at.uncertain:
                text += "?"
            if named_era:
                text += f" {self._locale.word(_ERAS[era], short)}"
            return f"{self._locale.word('circa', short)} {text}" if circa and at.approximate else text

        start, end = date.start, date.end
        first, last = _parts(start, form), _parts(end, form)
        same = start and end and first == last and all(_value(start, p) == _value(end, p) for p in first)
        if same or not (date.is_range or end):
            return point(start, first, suffix)
        if start and end and form in ("comp", "terse") and start.year == end.year:
            first, last = _compressed(first, last, start.month == end.month, patterns)
        dash = "/" if form == "iso" else self._rules["range_dash"]
        if end is None:
            return point(start, first, suffix) + dash
        return point(start, first, "") + dash + point(end, last, suffix)

    def without_year(self, date: Date) -> str:
        patterns = self._rules["long"]
        ends = [(at, _parts(at, "long")[1:]) for at in (date.start, date.end) if at]
        if len(ends) == 2 and ends[0][1] == ends[1][1] == "md" and ends[0][0].month == ends[1][0].month:
            day_only = 1 if "yd" in patterns else 0
            ends[day_only] = ends[day_only][0], "d"
        fallback = {"md": "{d} {month}", "d": "{d}", "": ""}
        written = [
            self._filled(patterns.get(parts, fallback.get(parts)), at, "", False) for at, parts in ends
        ]
        return str(self._rules["range_dash"]).join(dict.fromkeys(filter(None, written)))

    def _filled(self, pattern: str, at: DatePoint, year: str, short: bool) -> str:
        return SLOT.sub(lambda slot: self._slot(slot[1], at, year, short), pattern)

    def _slot(self, name: str, at: DatePoint, year: str, short: bool) -> str:
        month, day = at.month or 1, at.day or 1
        match name:
            case "year":
                return year
            case "season":
                return self._locale.word(SEASONS[(at.season or 1) - 1], short)
            case "of_month" if self._locale.has_word(key := f"of_{MONTHS[month - 1]}"):
                return self._locale.word(key, short)
            case "month" | "of_month":
                return self.month(month, short)
            case "m" | "mm":
                return str(month).zfill(len(name))
            case "dth" | "d1st" if name == "dth" or day == 1:
                return ordinal(day, "masculine", self._ordinals)
        return str(day).zfill(2 if name == "dd" else 1)


def _parts(at: DatePoint | None, form: str) -> str:
    """Which of year, season, month and day are printed."""
    if at is None or form == "year":
        return "y"
    return "ys" if at.season else "y" if not at.month else "ymd" if at.day else "ym"


def _value(at: DatePoint, part: str) -> int | None:
    return {"y": at.year, "s": at.season, "m": at.month, "d": at.day}[part]


def _compressed(first: str, last: str, same_month: bool, patterns: Mapping[str, str]) -> tuple[str, str]:
    """Leave out of a range within one year what its two ends share."""
    shorter = first[1:], last
    if first == last == "ymd" and same_month:
        shorter = ("md", "yd") if "yd" in patterns else ("d", "ymd")
    return shorter if shorter[0] in patterns or shorter[0] == "s" else (first, last)
