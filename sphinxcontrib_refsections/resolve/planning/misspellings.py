"""Names in filters and in ``:group-by:`` that are no field, and were probably meant as something else."""

from __future__ import annotations

from collections.abc import Callable, Iterable

from ...model.entry import Entry
from ...model.problems import suggestion
from ...sources.datamodel import FIELD_ALIASES, FIELD_TYPES, LITERAL_FIELDS, TYPE_ALIASES
from ...sources.required import REQUIRED
from ..settings import Settings

_OF_FILTERS = ("key", "source", "cited", "docname", "docnames")


def misspelling(name: str, settings: Settings, entries: Callable[[], Iterable[Entry]]) -> str:
    """What is wrong with the name, if anything. A custom field that no entry has yet is no fault."""
    known = {*_OF_FILTERS, *LITERAL_FIELDS, *FIELD_TYPES, *FIELD_ALIASES, *settings.fields, *settings.filters}
    if name in known or name.lower() in known:
        return ""
    is_value = name.lower() in (*REQUIRED, *TYPE_ALIASES) or name.istitle()
    hint = f'; write "{name}" for the text' if is_value else suggestion(name, known, cutoff=0.75)
    if not hint or any(name.lower() in entry for entry in entries()):
        return ""
    return f"no entry has a field {name!r}{hint}"
