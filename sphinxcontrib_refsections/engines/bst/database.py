"""Our entries as BibTeX would have read them."""

from __future__ import annotations

from collections.abc import Container, Mapping
from typing import NamedTuple

from ...model.entry import Entry
from ...sources.dates import ENGLISH_MONTHS
from ...sources.entries import IndexedEntry
from ...sources.writers.bibtex import as_bibtex

_BIBTEX_TYPES = """article book booklet conference inbook incollection inproceedings manual mastersthesis misc
    phdthesis proceedings techreport unpublished"""
_MONTHS = {month[:3].lower(): month for month in ENGLISH_MONTHS}


class Record(NamedTuple):
    key: str
    type: str
    fields: Mapping[str, str]


def record_of(
    entry: Entry, listed: Container[str], macros: Mapping[str, str], types: Container[str]
) -> Record:
    """``listed`` holds the keys in the list; ``macros`` and ``types`` are those that the style defines."""
    parents = entry.linked("crossref")
    if not all(map(_is_for_bibtex, (entry, *parents))):
        kind, fields = as_bibtex(entry)
        if name := next((name for name, month in _MONTHS.items() if month == fields.get("month")), None):
            fields["month"] = macros.get(name, fields["month"])
        return Record(entry.key, entry.written_type if entry.written_type in types else kind, fields)
    fields = {}
    for owner in (*parents[:1], entry):
        fields |= {name: _with_macros(owner, name, macros) for name in owner.written_fields}
    if parents and parents[0].key in listed:
        fields["crossref"] = parents[0].key
    else:
        fields.pop("crossref", None)
    is_known = entry.written_type in types or entry.written_type in _BIBTEX_TYPES.split()
    return Record(entry.key, entry.written_type if is_known else as_bibtex(entry)[0], fields)


def _is_for_bibtex(entry: Entry) -> bool:
    written = entry.written_fields
    twins = (("date", "year"), ("journaltitle", "journal"), ("xdata", ""))
    return isinstance(entry, IndexedEntry) and all(
        ours not in written or its in written for ours, its in twins
    )


def _with_macros(entry: Entry, field: str, macros: Mapping[str, str]) -> str:
    """The style has its own names for months, and may define a string that the source leaves undefined."""
    value = entry.written_fields[field]
    if isinstance(entry, IndexedEntry) and (field == "month" or value.lower() in macros):
        for name in entry.strings_in(field):
            if name.lower() in macros:
                value = value.replace(_MONTHS.get(name.lower(), name), macros[name.lower()], 1)
    return str(value)
