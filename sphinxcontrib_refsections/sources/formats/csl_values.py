"""CSL's names and dates, in each of the forms in which files have them, as TeX."""

from __future__ import annotations

import re
from typing import Any

from ...model.names import Name, Names
from ...model.text import Text
from ...model.values import Date, DatePoint
from ...tex.encode import to_tex
from .records import Unreadable, one_line
from .rich_text import from_tagged
from .tex_values import FIRST_SEASON, date_to_tex, names_to_tex

_ISO_DATE = re.compile(r"(?=.*[0-9]{2})[-0-9X./~?%T:Z+]+")
_SEASONS = ("spring", "summer", "autumn", "winter")
_NAME_PARTS = ("family", "given", "dropping-particle", "non-dropping-particle", "suffix")


def names_tex(value: Any) -> str:
    people = value if isinstance(value, list) else [value]
    return " and ".join(filter(None, map(_name_tex, people)))


def _name_tex(person: Any) -> str:
    if not isinstance(person, dict):
        return to_tex(one_line(person))  # "Ashby, Ida" and "Ida Ashby" read as they do in BibTeX.
    person = {part.strip(): value for part, value in person.items()}
    family, given, dropping, kept, suffix = (_part(person, part) for part in _NAME_PARTS)
    literal = _part(person, "literal") or _part(person, "name")
    if literal and not family:
        name = Name(literal, corporate=True)
        return "others" if str(literal) == "others" else names_to_tex(Names((name,)))
    if not family:
        family, given = given, family
    if dropping and kept:
        family, kept = Text(kept, "" if str(kept).endswith(("-", "'", "’")) else " ", family), Text()
    elif str(kept).endswith(("-", "'", "’")):
        family, kept = kept + family, Text()
    # A family name of several words and nothing else is how Zotero writes an organisation.
    corporate = " " in str(family) and not (given or dropping or kept or suffix)
    name = Name(family, given, dropping or kept, suffix, corporate, True if kept else None)
    return names_to_tex(Names((name,))) if family else ""


def _part(person: dict[str, Any], part: str) -> Text:
    return from_tagged(one_line(person.get(part) or ""))


def date_fields(field: str, value: Any) -> dict[str, str]:
    """The date in ``field``. Words such as "in press" go into ``year``, where BibLaTeX allows them."""
    if isinstance(value, list) and len(value) == 1 and _is_whole_date(value[0]):
        return date_fields(field, value[0])
    if isinstance(value, list):
        value = {"date-parts": value}
    elif not isinstance(value, dict):
        value = {"raw": value}
    elif "year" in value:
        value = value | {"date-parts": [value]}
    points = value.get("date-parts") or []
    if not isinstance(points, list):
        raise Unreadable("'date-parts' must be a list such as [[2020, 5, 17]]")
    if points and not isinstance(points[0], list | dict):
        points = [points]
    if re.fullmatch(r"\d{4} ?[a-z]", str(value.get("literal"))):
        points = []  # A year with its letter says more than the number beside it.
    if points and (start := _point(points[0], value)):
        end = _point(points[1], value) if len(points) > 1 else None
        return {field: date_to_tex(Date(start, end, is_range=len(points) > 1))}
    typed = one_line(value.get("literal") or value.get("raw") or "").replace("\\~", "~")
    if _ISO_DATE.fullmatch(typed):
        return {field: typed}
    return {"year" if field == "date" else field: to_tex(typed)}


def _is_whole_date(value: Any) -> bool:
    """As opposed to a part of one, in a list such as [2011, 5]."""
    return "year" not in value if isinstance(value, dict) else isinstance(value, str) and not value.isdigit()


def _point(parts: Any, date: dict[str, Any]) -> DatePoint | None:
    if isinstance(parts, dict):
        date, parts = date | parts, [parts.get(name) for name in ("year", "month", "day")]
    if not isinstance(parts, list):
        raise Unreadable("'date-parts' must be a list such as [[2020, 5, 17]]")
    year, month, day = (_number(part) for part in [*parts, None, None, None][:3])
    if not year:
        return None
    named = str(date.get("season")).lower().replace("fall", "autumn")
    season = _SEASONS.index(named) + 1 if named in _SEASONS else int(named) if named in tuple("1234") else 0
    for first in (13, FIRST_SEASON):  # citeproc-js counts the seasons from 13.
        if first <= month < first + 4:
            season, month = month - first + 1, 0
    if not (0 <= month <= 12 and 0 <= day <= 31):
        raise Unreadable(f"there is no date with the month {month} and the day {day}")
    circa = date.get("circa") not in (None, False, "", "0", "false")
    year += year < 0  # CSL has no year 0.
    return DatePoint(year, month or None, day or None, None if month else season or None, approximate=circa)


def _number(part: Any) -> int:
    digits = one_line(part or "0")
    if not re.fullmatch(r"-?[0-9]{1,9}(\.0)?", digits):
        raise Unreadable(f"a part of a date must be a number, not {digits[:40]!r}")
    return int(digits.removesuffix(".0"))
