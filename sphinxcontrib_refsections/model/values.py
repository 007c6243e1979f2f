"""Dates, page ranges and lists, as fields hold them."""

from __future__ import annotations

from dataclasses import dataclass

from .text import EMPTY, Text


@dataclass(frozen=True, slots=True)
class DatePoint:
    """One end of a date. Years count as in ISO 8601: 0 is 1 BCE."""

    year: int
    month: int | None = None
    day: int | None = None
    #: 1 to 4, from spring to winter.
    season: int | None = None
    time: str = ""
    approximate: bool = False
    uncertain: bool = False


@dataclass(frozen=True, slots=True)
class Date:
    """A date or a range of dates. A range without ``start`` or ``end`` is open on that side."""

    start: DatePoint | None = None
    end: DatePoint | None = None
    is_range: bool = False
    #: What is printed as typed: a year that is no date, such as "in press", or one with a letter.
    literal: Text = EMPTY
    #: A month that is no month, such as "Easter term". It is printed as typed, before the year.
    literal_month: Text = EMPTY

    @property
    def year(self) -> int | None:
        point = self.start or self.end
        return point.year if point else None

    @property
    def letter(self) -> str:
        """The a of a year that is typed as "2011a". Such a date has both a ``start`` and a ``literal``."""
        return str(self.literal).lstrip("0123456789 ") if self.start else ""


@dataclass(frozen=True, slots=True)
class PageRange:
    """One page (``last`` is None), a range, or a range with an open end (``last`` is empty)."""

    first: Text
    last: Text | None = None


@dataclass(frozen=True, slots=True)
class Items:
    """The parts of a field such as ``publisher``. ``more`` stands for a final "and others"."""

    values: tuple[Text, ...] = ()
    more: bool = False

    def __bool__(self) -> bool:
        return bool(self.values)
