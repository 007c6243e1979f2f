"""What a proofreader would query in an entry. Each doubt comes with its likely mend."""

from __future__ import annotations

import re
from collections.abc import Iterator
from contextlib import suppress
from difflib import get_close_matches
from typing import TypeAlias

from ..model.entry import Entry
from ..model.problems import Kind
from ..tex import decode
from .datamodel import FIELD_ALIASES, FIELD_TYPES, LITERAL_FIELDS
from .dates import month_number
from .lists import split_at_and
from .names import seems_organisation
from .writers.fields import PRIVATE_FIELD

#: Its kind, the field that it is about, and what to say after that field's name.
Doubt: TypeAlias = tuple[Kind, str, str]

_KNOWN_FIELDS = frozenset([*FIELD_TYPES, *FIELD_ALIASES, *LITERAL_FIELDS])
#: Exporters' own fields that look like slips.
_LOOKALIKES = re.compile(
    r"[fms]r?(?:journal|number|title)|(?:[elpz]|zbl|mr)-?(?:is[sb]n|journal|number)|is[sb]n-?\w{1,2}"
    r"|numpages|[a-z]url|publdate"
    r"|dois?\d|.*(?:\d|[_:+ -].*)|(?:opt|alt|x|old|orig|short|long|full).+|annotate|ednote|option|pmc?id|lang"
)
_DOI = re.compile(r"10\.\d{4,9}(?:\.\d+)*/\S+")
_MOJIBAKE = re.compile("(?:[ÂÃÄÅÐÑ]|â€|â„)[\x80-\xbfŒœŠšŸŽžƒˆ˜–—‘’‚“”„†‡•…‰‹›€™]")
_GLUED_INITIAL = re.compile(r"(?:^| )([A-Z]\.)([A-Z][^\W\d_A-Z]{2,})$")
_LATEST_YEAR = 2099


def doubts_about(entry: Entry) -> Iterator[Doubt]:
    for find in (_dates, _identifiers, _pages, _garbled, _names, _field_names):
        yield from find(entry)


def _dates(entry: Entry) -> Iterator[Doubt]:
    field = "date" if "date" in entry.fields else "year"
    date, typed = entry.date(), entry.get("year") if field == "date" else str(entry.text("year"))
    # An ancient work is more likely to have a `date`.
    is_short = field == "year" and re.fullmatch(r"\d{1,3}", typed)
    is_mistyped = field == "year" and re.fullmatch(r"\d{5,6}|(?=.*\d\d)(?=.*[OIl])[\dOIl]{4}", typed)
    if is_short or is_mistyped or (date and (date.year or 0) > _LATEST_YEAR):
        yield Kind.DOUBT_DATE, field, f"is {typed!r}; write the year in four figures"
    month = entry.get("month")
    if re.fullmatch(r"\d+", month) and not month_number(month):
        yield Kind.DOUBT_DATE, "month", f"is {month!r}; write a number from 1 to 12, or the month's name"


def _identifiers(entry: Entry) -> Iterator[Doubt]:
    if "doi" in entry.fields and not _DOI.fullmatch(doi := entry.verbatim("doi")):
        mend = "move the address to 'url'" if "://" in doi else "a DOI reads 10.1234/abc"
        yield Kind.DOUBT_IDENTIFIER, "doi", f"is no DOI: {doi[:60]!r}; {mend}"
    for field, lengths in (("isbn", (10, 13)), ("issn", (8,))):
        for number in re.findall(
            r"(?<![\w./-])\d[\d-]{6,16}[\dXx](?![\w-])", entry.get(field).replace("–", "-")
        ):
            digits = number.replace("-", "").upper()
            if len(digits) in lengths and not _has_right_check_digit(digits):
                yield (
                    Kind.DOUBT_IDENTIFIER,
                    field,
                    f"has the wrong check digit: {number}; look for a mistyped figure",
                )


def _has_right_check_digit(digits: str) -> bool:
    values = [10 if digit == "X" else int(digit) for digit in digits]
    if len(values) == 13:
        return sum(value * (3 if at % 2 else 1) for at, value in enumerate(values)) % 10 == 0
    return sum(value * weight for weight, value in enumerate(reversed(values), 1)) % 11 == 0


def _pages(entry: Entry) -> Iterator[Doubt]:
    for pages in entry.ranges():
        first, last = str(pages.first), str(pages.last)
        if re.fullmatch(r"[0-9]{1,9}-[0-9]{1,9}", f"{first}-{last}"):
            # 112-9 is short for 112-119.
            whole = first[: max(len(first) - len(last), 0)] + last
            if int(whole) < int(first):
                yield Kind.DOUBT_PAGES, "pages", f"run backwards: {first}–{last}; correct one of the two ends"


def _garbled(entry: Entry) -> Iterator[Doubt]:
    for field in entry.fields:
        if PRIVATE_FIELD.fullmatch(field) or field == "abstract":
            continue
        for word in entry.get(field).split():
            if "\ufffd" in word:
                yield Kind.DOUBT_TEXT, field, f"has lost a letter: {word!r}; type it again"
                break
            if _MOJIBAKE.search(word) and (meant := _decoded_again(word)):
                yield (
                    Kind.DOUBT_TEXT,
                    field,
                    f"has UTF-8 that was read as Windows-1252: {word!r}; write {meant!r}",
                )
                break


def _decoded_again(word: str) -> str:
    for encoding in ("cp1252", "latin-1"):
        with suppress(UnicodeError):
            return word.encode(encoding).decode()
    return ""


def _names(entry: Entry) -> Iterator[Doubt]:
    for field in ("author", "editor", "translator"):
        names = entry.names(field)
        typed = split_at_and(entry.fields.get(field, ""))[0]
        if len(names.people) > len(typed):
            people = " and ".join(map(str, names.people[:3])) + " …" * (len(names.people) > 3)
            yield (
                Kind.DOUBT_NAME,
                field,
                f"has no 'and' between its names, and is read as {people!r}; write it so",
            )
        for number, name in enumerate(names.people):
            words = " ".join(filter(None, map(str, (name.given, name.prefix, name.family))))
            if name.corporate or not name.given:
                continue
            if "&" in words:
                yield (
                    Kind.DOUBT_NAME,
                    field,
                    f"has '&' in the name {words!r}; write 'and' between people, or put a firm in braces",
                )
            elif seems_organisation(words):
                if len(typed) == len(names.people):
                    words = str(decode(typed[number]))
                yield (
                    Kind.DOUBT_NAME,
                    field,
                    f"is read as a person, {str(name)!r}; write {{{words}}} for an organisation",
                )
            elif glued := _GLUED_INITIAL.search(str(name.family)):
                yield (
                    Kind.DOUBT_NAME,
                    field,
                    f"has an initial in a family name; write '{glued[1]} {glued[2]}'",
                )


def _field_names(entry: Entry) -> Iterator[Doubt]:
    for field in entry.fields:
        if field in _KNOWN_FIELDS or _LOOKALIKES.fullmatch(field) or PRIVATE_FIELD.fullmatch(field):
            continue
        for meant in get_close_matches(field, _KNOWN_FIELDS, n=1, cutoff=0.8):
            # With letters before it, a field has been switched off on purpose, or is an exporter's own.
            is_slip = abs(len(field) - len(meant)) < 2 and not field.endswith(meant)
            if is_slip and (field[0] == meant[0] or len(field) <= len(meant)) and meant not in entry:
                yield Kind.DOUBT_FIELD, field, f"is a field that no style prints; did you mean {meant!r}?"
