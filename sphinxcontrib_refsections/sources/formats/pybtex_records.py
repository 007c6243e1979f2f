"""Entries as pybtex's YAML and BibTeXML hold them. Their values are TeX already."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from typing import Any

from ...model.problems import Kind, Place, Problem, Report
from ...tex.macros import Macro, expand, from_preamble
from .records import Record, Unreadable, field_type, one_line

NAME_PARTS = ("first", "middle", "prelast", "last", "lineage")


def pybtex_record(key: str, entry: Any, place: Place, report: Report, kind: str = "") -> Iterator[Record]:
    """The record, unless the entry is broken. Without ``kind``, the entry's ``type`` is its type."""
    key = one_line(key)
    if not key or not isinstance(entry, dict):
        reason = f"{key!r} must be a mapping of fields" if key else "an entry has no key"
        report(Problem(Kind.SYNTAX, f"{reason}; it is left out", place))
        return
    fields = {}
    for name, value in entry.items():
        try:
            fields[name.lower()] = _tex(name.lower(), value)
        except Unreadable as error:
            report(Problem(Kind.FIELD, f"{name!r} of {key!r} is left out: {error}", place))
    kind = kind or fields.pop("type", "") or "misc"
    yield Record(key, kind.lower(), fields, place.line, keeps_case=False)


def with_macros_expanded(
    records: Iterable[Record], preamble: str, file: str, report: Report
) -> Iterator[Record]:
    """A record carries no preamble, so the commands that the file's own defines are expanded here."""
    macros = {name: macro for name, macro, _ in from_preamble(preamble)}
    for record in records:
        yield _expanded(record, macros, Place(file, record.line), report) if macros else record


def _expanded(record: Record, macros: dict[str, Macro], place: Place, report: Report) -> Record:
    def complain(kind: Kind, message: str) -> None:
        report(Problem(kind, message, place))

    fields = {
        name: tex if field_type(name) == "verbatim" else expand(tex, macros, complain)
        for name, tex in record.fields.items()
    }
    return record._replace(fields=fields)


def _tex(field: str, value: Any) -> str:
    if isinstance(value, list):
        return (", " if field == "keywords" else " and ").join(filter(None, map(_part, value)))
    return _part(value)


def _part(value: Any) -> str:
    if not isinstance(value, dict):
        return one_line(value)
    if unknown := [part for part in value if part not in (*NAME_PARTS, "string")]:
        raise Unreadable(f"a name has the parts {', '.join(NAME_PARTS)}, but not {unknown[0]!r}")
    first, middle, prefix, last, suffix = (one_line(value.get(part, "")) for part in NAME_PARTS)
    parts = [f"{prefix} {last}".strip(), suffix, f"{first} {middle}".strip()]
    return ", ".join(filter(None, parts)) or one_line(value.get("string", ""))
