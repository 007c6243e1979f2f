"""The keys by which BibLaTeX's sorting schemes order a list."""

from __future__ import annotations

import re
from collections.abc import Sequence
from functools import cache

from ..model.names import Name
from ..model.text import MATH, SORT_AS, Text
from ..model.values import Date
from .names import uses_prefix

#: What is no number sorts after every number.
LAST = 2_000_000_000

_NOT_SORTED = re.compile(r"\A[^\W\d_]{2}-(?=\S)|[ʿ‘]")
_ROMAN = re.compile(r"(?=.)M{0,3}(?:C[MD]|D?C{0,3})(?:X[CL]|L?X{0,3})(?:I[XV]|V?I{0,3})", re.I | re.A)
_ROMAN_DIGITS = {"i": 1, "v": 5, "x": 10, "l": 50, "c": 100, "d": 500, "m": 1000}


@cache
def sort_criteria(scheme: str) -> tuple[tuple[str, bool], ...]:
    """The letters of a scheme such as ``ydnt``, each with whether it descends."""
    steps = [(found[0], len(found) > 1) for found in re.findall("[yd]d|.", scheme)]
    # BibLaTeX's schemes that start with the name end with the volume.
    if scheme in ("nty", "nyt", "anyt"):
        steps.append(("v", False))
    return tuple(steps)


def sort_text(text: str | Text) -> str:
    """The characters of a text that count for sorting."""
    if isinstance(text, str):
        return text.replace("\u00a0", " ")
    inner = "".join([sort_text(part) for part in text.parts])
    return text.value if text.tag == SORT_AS else f"${inner}$" if text.tag == MATH else inner


def sort_names(people: Sequence[Name], *, cut_short: bool, useprefix: bool) -> str:
    """Names as one string. Two spaces end each part, so that "Berg, Zoe" precedes "Berg Olsen, Al"."""
    parts = []
    for name in people:
        family = _name_part(name.family)
        prefix = _name_part(name.prefix) if name.prefix else ""
        if uses_prefix(name, useprefix):
            family, prefix = prefix + family, ""
        parts += [family, _name_part(name.given), _name_part(name.suffix), prefix]
    # The last of Unicode's letters puts "et al." after any further name.
    return "  ".join(filter(None, parts)) + ("  \U0003134a" if cut_short else "  ")


def _name_part(part: Text) -> str:
    return _NOT_SORTED.sub("", sort_text(part)) if part.parts else ""


def is_roman(word: str) -> bool:
    return _ROMAN.fullmatch(word) is not None


def sort_number(text: str) -> float:
    """The value of a year or a volume, in Arabic or Roman numerals."""
    if re.fullmatch(r"-?\d{1,15}(\.\d+)?", text):
        return float(text)
    if not is_roman(text):
        return LAST
    digits = [_ROMAN_DIGITS[letter] for letter in text.lower()]
    return sum(-one if one < after else one for one, after in zip(digits, [*digits[1:], 0], strict=True))


def sort_date(date: Date | None, missing: float = LAST, *, whole: bool = False) -> float:
    """A date's year, with its month and day as a fraction if ``whole``."""
    if date is None:
        return missing
    if (point := date.start or date.end) is None:
        return sort_number(str(date.literal))
    month = point.month or 3 * (point.season or 0)
    return point.year + (month * 32 + (point.day or 0)) / 512 if whole else point.year
