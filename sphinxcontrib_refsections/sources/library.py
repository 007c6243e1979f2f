"""A database of entries from any number of sources."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field
from os import PathLike
from pathlib import Path
from unicodedata import normalize

from ..model.entry import Entry
from ..model.problems import Kind, Place, Problem, RefsectionsError, Report
from ..tex.macros import Macro, from_preamble, from_setting
from .bibtex.document import Document
from .bibtex.strings import Strings
from .datamodel import FIELD_ALIASES, FIELD_TYPES
from .entries import IndexedEntry, LibraryEntry, RecordEntry
from .files import read_text
from .lists import parse_keys


@dataclass(frozen=True)
class ReadOptions:
    """How sources are read."""

    #: None detects it.
    encoding: str | None = None
    #: What a repeated key does: ``warn``, ``first`` or ``error``.
    duplicates: str = "warn"
    #: More ``@string``s.
    strings: Mapping[str, str] = field(default_factory=dict)
    #: More TeX commands: text with ``#1``, or a function.
    macros: Mapping[str, str | Callable[..., object]] = field(default_factory=dict)
    #: The type of each custom field.
    fields: Mapping[str, str] = field(default_factory=dict)
    #: Types as sources write them, to the types that they are treated as.
    types: Mapping[str, str] = field(default_factory=dict)


_DEFAULTS = ReadOptions()


class Library:
    """Entries by key. Those of a child library shadow its parent's."""

    def __init__(
        self, report: Report, options: ReadOptions = _DEFAULTS, parent: Library | None = None
    ) -> None:
        self._report = report
        self._options = options
        self._parent = parent
        self._entries: dict[str, LibraryEntry] = {}
        self._by_id: dict[str, LibraryEntry] | None = None
        self._by_folded_key: dict[str, LibraryEntry] | None = None
        self._serial: int = parent._serial if parent else 0
        is_inherited = parent is not None and parent._options.strings == options.strings
        self._strings: Strings = Strings(
            {} if is_inherited else options.strings, parent._strings if parent else None
        )
        self._given_macros = {name.lstrip("\\"): from_setting(body) for name, body in options.macros.items()}
        self._field_types = {name.lower(): kind for name, kind in options.fields.items()}
        types = FIELD_TYPES | self._field_types
        self._all_field_types = {
            alias: types[name] for alias, name in FIELD_ALIASES.items() if name in types
        } | types
        self.verbatim_fields = {
            name for name, kind in self._all_field_types.items() if kind in ("verbatim", "uri")
        }
        self.macros: dict[str, Macro] = {**(parent.macros if parent else {}), **self._given_macros}
        self.types = {written.lower(): kind.lower() for written, kind in options.types.items()}

    def add_file(self, path: str | PathLike[str], source: str | None = None) -> None:
        """Add a file in the format that its extension names."""
        path = Path(path)
        text = read_text(path, self._options.encoding, self._report)
        if text is not None:
            self.add_text(text, path.suffix, str(path), source or path.name)

    def add_text(self, text: str, suffix: str, name: str, source: str) -> None:
        """Add the text of the file ``name``, in the format of files with this suffix."""
        suffix = suffix.lower()
        if suffix != ".bib" and not (suffix == ".txt" and _starts_as_bibtex(text)):
            from .formats import reader_for

            if reader := reader_for(suffix):
                for record in reader(text, name, self._report):
                    place = Place(name, record.line)
                    self.add_record(record.key, record.type, record.fields, place, source, record.keeps_case)
                return
        self.add_bibtex(text, Place(name, 1), source)

    def add_bibtex(self, text: str, place: Place, source: str) -> None:
        """Add BibTeX text that starts at ``place``."""
        document = Document(text, place, self._strings, self._report)
        for block in document.blocks():
            if block.type == "string":
                document.define_strings(block, self._serial + 1)
            elif block.type == "preamble":
                self._define_macros(document.preamble(block, self._serial + 1))
            else:
                self._add(IndexedEntry(self, document, block, source, self._serial + 1))

    def add_record(
        self,
        key: str,
        type: str,
        fields: Mapping[str, str],
        place: Place,
        source: str,
        keeps_case: bool = False,
    ) -> None:
        """Add one entry, given the TeX of its fields."""
        self._add(RecordEntry(self, key, type, fields, place, source, self._serial + 1, keeps_case))

    def _define_macros(self, preamble: str) -> None:
        for name, macro, replaces in from_preamble(preamble):
            if name not in self._given_macros and (replaces or name not in self.macros):
                self.macros[name] = macro

    def _add(self, entry: LibraryEntry) -> None:
        if not entry.key:
            entry.key = f"{entry.source}:{entry.place.line}"
            entry.key += f":{entry.serial}" if entry.key in self._entries else ""
        first = self._entries.setdefault(entry.key, entry)
        if first is not entry:
            self._report_duplicate(first, entry)
            return
        self._serial += 1
        self._by_id = self._by_folded_key = None

    def _report_duplicate(self, first: Entry, second: Entry) -> None:
        if self._options.duplicates == "first":
            return
        message = f"the key {first.key!r} at {second.place} is already used at {first.place}"
        if self._options.duplicates == "error":
            raise RefsectionsError(Problem(Kind.DUPLICATE_KEY, message, second.place))
        self._report(Problem(Kind.DUPLICATE_KEY, f"{message}; the first is used", second.place))

    def get(self, key: str) -> Entry | None:
        """The entry with this key, or with it in its ``ids``, or with it in another letter case."""
        entry = self.find(key)
        return None if entry is None or entry.written_type == "xdata" else entry

    def find(self, key: str) -> LibraryEntry | None:
        """As ``get``, but ``@xdata`` counts too."""
        for look_up in (Library._exactly, Library._through_ids, Library._in_any_case):
            library: Library | None = self
            while library:
                if entry := look_up(library, key):
                    return self._visible(entry.key, library) or entry
                library = library._parent
        return None

    def _visible(self, key: str, owner: Library) -> LibraryEntry | None:
        """The entry that shadows ``owner``'s entry with this key."""
        if self is owner or not self._parent:
            return None
        return self._entries.get(key) or self._parent._visible(key, owner)

    def _exactly(self, key: str) -> LibraryEntry | None:
        return self._entries.get(key)

    def _through_ids(self, key: str) -> LibraryEntry | None:
        return self._ids().get(key)

    def _ids(self) -> dict[str, LibraryEntry]:
        if self._by_id is None:
            self._by_id = {
                alias: entry
                for entry in reversed(self._entries.values())
                if entry.may_have_ids()
                for alias in parse_keys(entry.written_fields.get("ids", ""))
            }
        return self._by_id

    def _in_any_case(self, key: str) -> LibraryEntry | None:
        if self._by_folded_key is None:
            spellings = [*self._entries.items(), *self._ids().items()]
            self._by_folded_key = {_folded(spelling): entry for spelling, entry in reversed(spellings)}
        return self._by_folded_key.get(_folded(key))

    def __iter__(self) -> Iterator[Entry]:
        """Every entry that is not shadowed, in file order, the parent's first."""
        if self._parent:
            yield from (entry for entry in self._parent if entry.key not in self._entries)
        yield from (entry for entry in self._entries.values() if entry.written_type != "xdata")

    def keys(self) -> list[str]:
        return [entry.key for entry in self]

    def given_field_type(self, field: str) -> str | None:
        """The type that the options give a field."""
        return self._field_types.get(field.lower())

    def field_type(self, field: str) -> str:
        return self._all_field_types.get(field.lower(), "literal")


def _starts_as_bibtex(text: str) -> bool:
    """Exporters and people save BibTeX as .txt too. An entry of Bib.TXT starts with a bracket."""
    head = re.search(r"^[ \t]*+(?:\[|(@\w++ ?[{(]))", text, re.MULTILINE)
    return bool(head and head[1])


def _folded(key: str) -> str:
    return key.lower() if key.isascii() else normalize("NFC", key).casefold()
