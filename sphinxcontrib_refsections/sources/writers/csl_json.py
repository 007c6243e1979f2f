"""Entries as CSL-JSON."""

from __future__ import annotations

from typing import Any

from ...model.entry import Entry
from .csl_variables import Variables

# The titles of these formats are in sentence case already, so their capitals all count.
_SENTENCE_CASE_SOURCES = (".json", ".yaml", ".yml", ".ris")


def to_csl(entry: Entry, *, for_citeproc: bool = False) -> dict[str, Any]:
    """One CSL item. With ``for_citeproc``, it is the item that pandoc would make of the entry's source."""
    like_pandoc = for_citeproc and not entry.place.file.lower().endswith(_SENTENCE_CASE_SOURCES)
    return {"id": entry.key} | {name: value for name, value, _ in Variables(entry, like_pandoc=like_pandoc)}
