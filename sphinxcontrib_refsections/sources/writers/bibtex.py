"""Entries as BibTeX or BibLaTeX. The text needs no ``@string``, ``@xdata`` or macro from its source."""

from __future__ import annotations

import re
from collections.abc import Collection, Iterable
from typing import Literal

from ...model.entry import Entry
from ...model.values import Date, DatePoint
from ...tex.encode import to_tex
from ...tex.journals import JOURNALS
from ..datamodel import FIELD_ALIASES, TYPE_ALIASES
from ..dates import ENGLISH_MONTHS
from ..formats.csl_model import TYPES, WORDS
from ..formats.records import field_type
from ..formats.tex_values import names_to_tex
from .fields import PRIVATE_FIELD, fields_for_tex, plain_name

_BIBTEX_TYPES = {
    **dict.fromkeys(TYPES, "misc"),
    **{same: same for same in ("booklet", "manual", "inproceedings", "unpublished")},
    **dict.fromkeys(("article", "suppperiodical", "review"), "article"),
    **dict.fromkeys(("book", "mvbook", "collection", "mvcollection", "reference", "mvreference"), "book"),
    **dict.fromkeys(("inbook", "bookinbook", "suppbook"), "inbook"),
    **dict.fromkeys(("incollection", "inreference", "suppcollection"), "incollection"),
    **dict.fromkeys(("proceedings", "mvproceedings"), "proceedings"),
    "report": "techreport",
    "thesis": "phdthesis",
}
_BIBTEX_FIELDS = {
    FIELD_ALIASES[alias]: alias
    for alias in ("address", "annote", "archiveprefix", "journal", "key", "primaryclass", "school")
}
#: The commands that we know without a preamble, but LaTeX does not.
_DEFINITIONS = {
    **{name: f"{{{to_tex(journal)}}}" for name, journal in JOURNALS.items()},
    **dict.fromkeys(("noopsort", "noop", "SortNoop", "sortnoop", "NoopSort"), "[1]{}"),
}


def write_bibtex(
    entries: Iterable[Entry], dialect: Literal["bibtex", "biblatex", "written"], *, private: bool = True
) -> str:
    """``written`` keeps the source's names for types and fields. ``private`` keeps paths and notes."""
    entries = list(entries)
    keys = {entry.key for entry in entries}
    blocks = []
    for entry in _parents_last(entries) if dialect == "bibtex" else entries:
        kind, fields = entry.type, fields_for_tex(entry, keys)
        if dialect == "bibtex":
            kind, fields = _for_bibtex(entry, fields)
        elif dialect == "written":
            kind, fields = entry.written_type, _as_written(entry, fields)
        lines = [
            f"  {plain_name(name)} = {_value(name, tex)},\n"
            for name, tex in fields.items()
            if private or not PRIVATE_FIELD.fullmatch(name)
        ]
        kind = (
            f"x-{kind}" if kind in ("string", "preamble", "comment") else plain_name(kind.replace("+", "-"))
        )
        blocks.append(f"@{kind}{{{entry.key},\n{''.join(lines)}}}\n")
    return "\n".join([*_preamble(blocks), *blocks])


def as_bibtex(entry: Entry) -> tuple[str, dict[str, str]]:
    """The type and the fields that BibTeX's styles need to print an entry on its own."""
    return _for_bibtex(entry, fields_for_tex(entry, ()))


def _value(name: str, tex: str) -> str:
    if name == "month" and tex in ENGLISH_MONTHS:
        return tex[:3].lower()
    return f"{{{tex} }}" if tex.endswith("\\") else f"{{{tex}}}"


def _preamble(blocks: Collection[str]) -> list[str]:
    used = {name for block in blocks for name in re.findall(r"\\([A-Za-z]+)", block)}
    lines = [
        rf"\providecommand{{\{name}}}{_DEFINITIONS[name]}" for name in sorted(used & _DEFINITIONS.keys())
    ]
    return ["@preamble{{" + "\n  ".join(lines) + "}}\n"] if lines else []


def _parents_last(entries: list[Entry]) -> list[Entry]:
    """BibTeX finds a parent only after its children."""
    position = {entry: number for number, entry in enumerate(entries)}
    early = {p for e in entries for p in e.linked("crossref") if position.get(p, len(entries)) < position[e]}
    return sorted(entries, key=early.__contains__)


def _as_written(entry: Entry, fields: dict[str, str]) -> dict[str, str]:
    spellings = {
        FIELD_ALIASES[name]: name
        for owner in (*entry.linked("crossref"), entry)
        for name in owner.written_fields
        if name in FIELD_ALIASES and name not in fields and FIELD_ALIASES[name] not in entry.written_fields
    }
    if "type" not in entry.written_fields:
        _drop_implied_type(entry.written_type, fields)
    return {spellings.get(name, name): tex for name, tex in fields.items()}


def _drop_implied_type(kind: str, fields: dict[str, str]) -> None:
    if kind in TYPE_ALIASES and fields.get("type") == TYPE_ALIASES[kind][1]:
        del fields["type"]


def _for_bibtex(entry: Entry, fields: dict[str, str]) -> tuple[str, dict[str, str]]:
    """A field that BibTeX lacks stays: its styles pass over it."""
    kind = _BIBTEX_TYPES.get(entry.type, entry.type)
    if kind == "phdthesis" and re.search("^[bm]athesis|master|bachelor", fields.get("type", "").lower()):
        kind = "mastersthesis"
    _drop_implied_type(kind, fields)
    converted: dict[str, str] = {}
    for name, tex in fields.items():
        if name == "date":
            converted |= _year_and_month(entry, fields)
        elif name == "type":
            converted[name] = WORDS.get(tex, tex)
        elif field_type(name) == "name" and "=" in tex:
            names = entry.names(name)
            converted[name] = names_to_tex(names, extended=False)
            if "options" not in fields and any(person.useprefix for person in names.people):
                converted["options"] = "useprefix=true"
        else:
            alias = _BIBTEX_FIELDS.get(name, name)
            is_free = alias not in fields and (alias != "school" or entry.type == "thesis")
            converted[alias if is_free else name] = tex
    return kind, converted


def _year_and_month(entry: Entry, fields: dict[str, str]) -> dict[str, str]:
    """``date`` stays beside them where it says more, or keeps a parent's month out."""
    date, kept = entry.date(), {"date": fields["date"]}
    if "year" in fields:
        return kept
    if not date or date.year is None:
        return {"year": fields["date"]} | kept
    month = date.start.month if date.start and "month" not in fields else None
    parts = {"year": str(date.year)} | ({"month": ENGLISH_MONTHS[month - 1]} if month else {})
    says_all = date == Date(DatePoint(date.year, month)) and fields.keys().isdisjoint(
        ("crossref", "month", "day")
    )
    return parts if says_all else parts | kept
