"""Entries as Bib.TXT: plain text wherever that says all that the TeX says."""

from __future__ import annotations

from collections.abc import Iterable

from ...model.entry import Entry
from ...tex import decode
from ..formats.bibtxt import TYPE_FIELD, to_field
from ..formats.records import field_type
from .fields import fields_for_tex, plain_name, same_value, twin


def write_bibtxt(entries: Iterable[Entry]) -> str:
    entries = list(entries)
    keys = {entry.key for entry in entries}
    return "\n".join(_block(entry, fields_for_tex(entry, keys)) for entry in entries)


def _block(entry: Entry, fields: dict[str, str]) -> str:
    plain = {name: _plain(name, tex) for name, tex in fields.items()}
    read_back = twin(entry, {name: to_field(name, value) for name, value in plain.items()})
    original = twin(entry, fields)
    lines = [f"[{entry.key}]", f"  type: {entry.type}"]
    for name, tex in fields.items():
        value = plain[name]
        if not same_value(original, read_back, name):
            value = tex if to_field(name, tex) == tex else f"{tex}{{}}"  # Braces mark a value as TeX.
        lines.append(f"  {TYPE_FIELD if name == 'type' else plain_name(name)}: {value}")
    return "\n".join(lines) + "\n"


def _plain(name: str, tex: str) -> str:
    return tex if field_type(name) in ("verbatim", "uri", "date") else str(decode(tex)).strip()
