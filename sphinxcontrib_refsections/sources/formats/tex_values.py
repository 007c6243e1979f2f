"""Names, lists, dates and page ranges as the TeX of a field."""

from __future__ import annotations

import re
from collections.abc import Iterable
from itertools import groupby

from ...model.names import Name, Names
from ...model.text import CODE, MATH, NOCASE, Text
from ...model.values import Date, DatePoint
from ...tex.encode import to_tex

_AND = re.compile(r"(?:^|\s)and(?:\s|$)|^others$", re.IGNORECASE)
_SEPARATES_NAME = re.compile(rf"[,;=]|{_AND.pattern}", re.IGNORECASE)
FIRST_SEASON = 21  # ISO 8601 counts the seasons as months 21 to 24.


def without_case_hints(text: Text) -> Text:
    """The text without the braces that protect its case."""
    return text.replace_tagged(NOCASE, lambda group: without_case_hints(Text(*group.parts)))


def with_acronyms_protected(title: Text) -> Text:
    """Other formats take it for granted that "DNA" keeps its case. BibTeX's styles do not."""
    return title if str(title).isupper() else _protected(title)


def _protected(text: Text) -> Text:
    if text.tag in (NOCASE, MATH, CODE):
        return text
    parts: list[str | Text] = []
    for part in text.parts:
        if isinstance(part, str):
            for is_acronym, runs in groupby(re.split(r"(\w+)", part), _is_acronym):
                parts.append(Text("".join(runs), tag=NOCASE if is_acronym else ""))
        else:
            parts.append(_protected(part))
    return Text(*parts, tag=text.tag, value=text.value)


def with_acronyms_bare(title: Text) -> Text:
    """The title without the braces that ``with_acronyms_protected`` would put back."""
    if str(title).isupper():
        return title
    return title.replace_tagged(
        NOCASE, lambda group: Text(*group.parts) if _is_lone_acronym(group) else group
    )


def _is_lone_acronym(group: Text) -> bool:
    return len(group.parts) == 1 and isinstance(word := group.parts[0], str) and _is_acronym(word)


def _is_acronym(word: str) -> bool:
    return word.isalnum() and word[1:] != word[1:].lower()


def names_to_tex(names: Names, *, extended: bool = True) -> str:
    """Without ``extended``, no name takes the form ``family=…``, which only biber knows."""
    return " and ".join([*(_name_to_tex(name, extended) for name in names.people), *["others"] * names.more])


def _name_to_tex(name: Name, extended: bool) -> str:
    if name.corporate:
        return f"{{{to_tex(without_case_hints(name.family))}}}"
    family, given, prefix, suffix, initials = (
        _grouped(to_tex(without_case_hints(part)), _SEPARATES_NAME)
        for part in (name.family, name.given, name.prefix, name.suffix, name.given_initials)
    )
    # BibTeX's form finds the prefix by its lower case, and cannot hold the rest.
    in_words = all(word[0].islower() for word in prefix.split()) and bool(given or not (prefix or suffix))
    ambiguous = not given and len(family.split()) > 1
    if extended and (not in_words or ambiguous or initials or (prefix and name.useprefix is not None)):
        useprefix = "" if name.useprefix is None else str(name.useprefix).lower()
        parts = {"family": family, "given": given, "given-i": initials, "prefix": prefix, "suffix": suffix}
        return ", ".join(f"{key}={tex}" for key, tex in {**parts, "useprefix": useprefix}.items() if tex)
    if not in_words:
        family, prefix = f"{prefix} {family}".strip(), ""
    if " " in family and (not given or any(word[0].islower() for word in family.split()[:-1])):
        family = f"{{{family}}}"
    return ", ".join(filter(None, [f"{prefix} {family}".strip(), suffix, given]))


def _grouped(tex: str, separator: re.Pattern[str]) -> str:
    return f"{{{tex}}}" if separator.search(tex) else tex


def items_to_tex(values: Iterable[Text], more: bool = False) -> str:
    items = [_grouped(to_tex(without_case_hints(value)), _AND) for value in values if value]
    return " and ".join([*items, *["others"] * more])


def date_to_tex(date: Date) -> str:
    """The date in ISO 8601-2, or as it was typed if it is no date."""
    if date.literal:
        return to_tex(date.literal)
    start = _point_to_iso(date.start) if date.start else ".."
    return f"{start}/{_point_to_iso(date.end) if date.end else '..'}" if date.is_range else start


def _point_to_iso(point: DatePoint) -> str:
    month = FIRST_SEASON + point.season - 1 if point.season else point.month
    iso = "-" * (point.year < 0) + f"{abs(point.year):04}"
    iso += "".join(f"-{part:02}" for part in (month, month and point.day) if part)
    iso += f"T{point.time}" if point.time else ""
    return iso + ("", "~", "?", "%")[point.approximate + 2 * point.uncertain]


def pages_to_tex(pages: str) -> str:
    """Plain page ranges, with any kind of dash."""
    return "--".join(map(to_tex, re.split(r" ?(?:-{2,}|[–—]) ?|(?<=\d) ?- ?(?=\w)", pages)))
