"""Entries as CSL-JSON."""

from __future__ import annotations

import json
from collections.abc import Collection, Iterable
from contextlib import suppress
from typing import Any

from ...model.case import sentence_case
from ...model.entry import Entry
from ...model.text import Text
from ..formats.csl_dialects import has_variables
from ..formats.csl_items import Item
from ..formats.csl_json import DECODER
from ..formats.records import Unreadable
from .csl_variables import Variable, Variables, is_csl_at_heart, route_matters
from .fields import same_value, standalone_fields, twin


def write_csl_json(entries: Iterable[Entry]) -> str:
    entries = list(entries)
    keys = {entry.key for entry in entries}
    return json.dumps([_whole_item(entry, keys) for entry in entries], ensure_ascii=False, indent=2) + "\n"


def to_csl(entry: Entry, *, for_citeproc: bool = False) -> dict[str, Any]:
    """One CSL item, with whatever CSL cannot say under ``custom``.

    With ``for_citeproc``, it is instead the item that pandoc would make of the entry's source.
    """
    if not for_citeproc:
        return _whole_item(entry, ())
    return _item(entry, Variables(entry, like_pandoc=not is_csl_at_heart(entry), for_citeproc=True))


def _item(entry: Entry, variables: Iterable[Variable]) -> dict[str, Any]:
    return {"id": entry.key} | {name: value for name, value, _ in variables}


def _whole_item(entry: Entry, written_keys: Collection[str]) -> dict[str, Any]:
    """The item is read back, and each field that would not come back the same is kept beside it."""
    variables = list(Variables(entry, like_pandoc=False))
    item, fields = _item(entry, variables), standalone_fields(entry, written_keys)
    kept: dict[str, Any] = {}
    if not entry.keeps_case and (route_matters(entry) or any(map(_would_be_lowered, _titles(entry)))):
        kept["source"] = "tex"
    elif has_variables(item.get("note", "")):
        kept["source"] = "csl"  # With anything kept, a note is a note.
    reader = Item(DECODER.decode(json.dumps(item | {"custom": {"biblatex": kept}})))
    if reader.type != entry.type:
        kept |= {"type": entry.type, "csl-type": item["type"]}
    reader.type = entry.type

    given_back, all_given_back = {}, reader.type_fields()
    for name, _, _ in variables:
        with suppress(Unreadable):
            given_back[name] = reader.fields_of(name.lower(), reader.variables[name.lower()], all_given_back)
            all_given_back |= given_back[name]
    read_back = twin(entry, all_given_back)
    for name, value, used in variables:
        if not all(same_value(entry, read_back, field) for field in (*used, *given_back.get(name, ()))):
            exact = {"value": value, "fields": {field: fields[field] for field in used}}
            kept.setdefault("exact", {})[name] = exact

    mapped = {field for variable in variables for field in variable.fields}
    if rest := {field: tex for field, tex in fields.items() if field not in mapped}:
        kept["fields"] = rest
    return item | ({"custom": {"biblatex": kept}} if kept else {})


def _titles(entry: Entry) -> list[Text]:
    return [entry.text(field) for field in entry.fields if field.endswith("title")]


def _would_be_lowered(title: Text) -> bool:
    return sentence_case(title) != title
