"""Names in filters and in ``:group-by:`` that are no field, and were probably meant as something else."""

from __future__ import annotations

from collections.abc import Callable, Iterable

from ...model.entry import Entry
from ...model.problems import suggestion
from ...sources.datamodel import FIELD_ALIASES, FIELD_TYPES, TYPE_ALIASES
from ...sources.required import REQUIRED
from ..settings import Settings

#: The names of filters, and the usual fields that need no type in the data model.
_USUAL = """type key source cited docname docnames abstract addendum booktitle chapter edition eid eprinttype
    howpublished isbn issn issue journaltitle keywords label langid month note number pages pubstate series
    shorthand subtitle title venue version volume volumes year"""


def misspelling(name: str, settings: Settings, entries: Callable[[], Iterable[Entry]]) -> str:
    """What is wrong with the name, if anything. A custom field that no entry has yet is no fault."""
    known = {*_USUAL.split(), *FIELD_TYPES, *FIELD_ALIASES, *settings.fields, *settings.filters}
    if name in known or name.lower() in known:
        return ""
    is_value = name.lower() in (*REQUIRED, *TYPE_ALIASES) or name.istitle()
    hint = f'; write "{name}" for the text' if is_value else suggestion(name, known, cutoff=0.75)
    if not hint or any(name.lower() in entry for entry in entries()):
        return ""
    return f"no entry has a field {name!r}{hint}"
