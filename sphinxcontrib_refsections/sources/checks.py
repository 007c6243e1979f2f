"""The faults of a whole library, found without printing it."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Iterator, Mapping, Sequence

from ..model.entry import Entry
from ..model.problems import Kind, Problem, suggestion
from ..model.text import CITE
from .datamodel import TYPE_ALIASES
from .doubts import doubts_about
from .formats.csl_model import TYPES
from .library import Library
from .required import missing_fields
from .writers.fields import KEY_FIELDS, PRIVATE_FIELD

# Works that share a title, a first author and a year may still differ in these.
_PART_FIELDS = ("subtitle", "volume", "part", "edition", "chapter", "version", "translator")
_BY_TITLE = "title, first author and year"


def find_faults(library: Library, required: Mapping[str, Sequence[str]]) -> Iterator[Problem]:
    """Each entry's own faults and missing fields, and whether an earlier entry is the same work."""
    first_with: dict[tuple[str, ...], Entry] = {}
    for entry in library:
        yield from _read_fields(entry, library)
        yield from entry.problems
        if entry.type not in TYPES and (hint := suggestion(entry.type, [*TYPES, *TYPE_ALIASES])):
            yield Problem(Kind.FIELD, f"{entry.key!r} has the unknown type {entry.type!r}{hint}", entry.place)
        if missing := missing_fields(entry, required):
            fields = ", ".join(choice.replace("/", " or ") for choice in missing)
            message = f"the @{entry.written_type} {entry.key!r} lacks a required field: {fields}"
            yield Problem(Kind.MISSING_FIELD, message, entry.place)
        earlier = [(first_with.setdefault(mark, entry), mark[0]) for mark in _marks(entry)]
        for first, shared in [pair for pair in earlier if _is_same_work(entry, *pair)][:1]:
            message = (
                f"{entry.key!r} is likely a duplicate of {first.key!r} at {first.place}: the same {shared}"
            )
            yield Problem(Kind.DUPLICATE_WORK, message, entry.place)


def find_doubts(library: Library) -> Iterator[Problem]:
    for entry in library:
        found = library.find(entry.key)
        for kind, field, words in doubts_about(entry):
            place = found.place_of(field) if found else entry.place
            subject = (
                f"{field!r} in {entry.key!r}" if kind is Kind.DOUBT_FIELD else f"the {field} of {entry.key!r}"
            )
            yield Problem(kind, f"doubt: {subject} {words}", place)


def _read_fields(entry: Entry, library: Library) -> Iterator[Problem]:
    """An entry notices a field's faults when it is asked for that field."""
    entry.date()
    for field in entry.fields:
        kind = library.field_type(field)
        if field in KEY_FIELDS:
            entry.linked(field)
        elif kind == "name":
            entry.names(field)
        elif kind == "date":
            entry.date(field)
        elif not PRIVATE_FIELD.fullmatch(field):
            citations = [
                part.value.partition(":")[2] for part in entry.text(field).walk() if part.tag == CITE
            ]
            for key in (key for keys in citations for key in keys.split(",") if not library.get(key)):
                message = f"the {field} of {entry.key!r} cites {key!r}, which is in no source"
                yield Problem(Kind.UNKNOWN_KEY, message, entry.place)


def _marks(entry: Entry) -> Iterator[tuple[str, ...]]:
    """What identifies a work. Each mark starts with the words that name it in a message."""
    if entry.type == "set":
        return
    title = _letters(entry.get("title"))
    if "doi" in entry.written_fields and (doi := entry.verbatim("doi").lower()):
        # The chapters of a book often carry the book's DOI.
        yield "DOI", doi, title if "booktitle" in entry and TYPES.get(entry.type) == "chapter" else ""
    if "eprint" in entry.written_fields and (eprint := entry.verbatim("eprint").lower()):
        yield "eprint", re.sub(r"^arxiv:|v[0-9]+$", "", eprint)
    people = (entry.names("author") or entry.names("editor")).people
    if title and people:
        parts = (_letters(entry.get(field)) for field in _PART_FIELDS)
        yield (
            _BY_TITLE,
            title,
            _letters(str(people[0].family)),
            entry.get("year"),
            *parts,
        )


def _is_same_work(entry: Entry, first: Entry, shared: str) -> bool:
    """A column such as "Editorial" comes again in each issue of a journal."""
    if first is entry or shared != _BY_TITLE:
        return first is not entry
    # An entry that names the other is its reprint or its supplement.
    if first.key in re.split(r"[\s,{}]", f"{entry.fields.get('related')} {entry.fields.get('note')}"):
        return False
    if len({one.verbatim("doi").lower() for one in (entry, first)} - {""}) > 1:
        return False
    issues = {_letters(one.get("number")) for one in (entry, first)} - {""}
    starts = {_letters(re.split("[-–—,]", one.get("pages"))[0]) for one in (entry, first)} - {""}
    is_one_journal = "journaltitle" in entry and entry.get("journaltitle") == first.get("journaltitle")
    return not (is_one_journal and (len(issues) > 1 or len(starts) > 1))


def _letters(text: str) -> str:
    return "".join(filter(str.isalnum, unicodedata.normalize("NFKD", text.casefold())))
