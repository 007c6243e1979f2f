"""A database of entries from any number of sources."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING
from unicodedata import normalize

from ..model.entry import Entry
from ..model.problems import Kind, Place, Problem, RefsectionsError, Report
from ..tex.macros import Macro, from_preamble, from_setting
from .bibtex.document import Document
from .bibtex.strings import Strings
from .datamodel import FIELD_ALIASES, FIELD_TYPES
from .doi_spellings import doi_of, dois_of
from .entries import IndexedEntry, LibraryEntry, RecordEntry
from .files import read_text
from .invisible import without_controls, without_invisibles
from .lists import parse_keys
from .sniffing import FORMATS, seems_to_be

if TYPE_CHECKING:
    from .formats import Reader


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
_KNOWN_SUFFIXES = frozenset(suffix for one in FORMATS for suffix in one.suffixes)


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
        self._by_doi: dict[str, LibraryEntry] | None = None
        #: Whether a pybtex plugin, which may be the user's own code, has read a source.
        self.has_plugins = False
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
        text, place = without_invisibles(text), Place(name, 1)
        reader = _reader(suffix := suffix.lower())
        is_named = reader is None or suffix in _KNOWN_SUFFIXES
        self.has_plugins |= not is_named
        if is_named and (found := seems_to_be(text, suffix if reader else ".bib")):
            seems = f"this seems to be {found.name}"
            if not found.suffixes:
                self._report(Problem(Kind.FILE, f"{seems}, which is not read; {found.advice}", place))
                return
            if suffix in _KNOWN_SUFFIXES and suffix != ".txt":  # Every database offers its export as .txt.
                message = f"{seems}, and is read as that; give the file the extension {found.suffixes[0]}"
                self._report(Problem(Kind.FORMAT, message, place))
            reader = _reader(found.suffixes[0])
        problems: list[Problem] = []
        if reader is None:
            self._add_blocks(text, place, source, report_empty=True)
            return
        records = list(reader(text, name, problems.append))
        for problem in problems or ([] if records else [_no_entry(place)]):
            self._report(problem)
        for record in records:
            self.add_record(
                record.key, record.type, record.fields, Place(name, record.line), source, record.keeps_case
            )

    def add_bibtex(self, text: str, place: Place, source: str) -> None:
        """Add BibTeX text that starts at ``place``."""
        self._add_blocks(without_invisibles(text), place, source, report_empty=False)

    def _add_blocks(self, text: str, place: Place, source: str, *, report_empty: bool) -> None:
        document, block = Document(without_controls(text), place, self._strings, self._report), None
        for block in document.blocks():
            if block.type == "string":
                document.define_strings(block, self._serial + 1)
            elif block.type == "preamble":
                self._define_macros(document.preamble(block, self._serial + 1))
            else:
                self._add(IndexedEntry(self, document, block, source, self._serial + 1))
        if block is None and report_empty and not document.has_reported:
            self._report(_no_entry(place))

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
        self._by_id = self._by_folded_key = self._by_doi = None

    def _report_duplicate(self, first: Entry, second: Entry) -> None:
        if self._options.duplicates == "first":
            return
        message = f"the key {first.key!r} at {second.place} is already used at {first.place}"
        if self._options.duplicates == "error":
            raise RefsectionsError(Problem(Kind.DUPLICATE_KEY, message, second.place))
        self._report(Problem(Kind.DUPLICATE_KEY, f"{message}; the first is used", second.place))

    def get(self, key: str) -> Entry | None:
        """The entry with this key, or with it in its ``ids``, or in another letter case, or with this DOI."""
        entry = self.find(key)
        return None if entry is None or entry.written_type == "xdata" else entry

    def find(self, key: str) -> LibraryEntry | None:
        """As ``get``, but ``@xdata`` counts too."""
        for look_up in (Library._exactly, Library._through_ids, Library._in_any_case, Library._through_doi):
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

    def _through_doi(self, key: str) -> LibraryEntry | None:
        if not (doi := doi_of(key)):
            return None
        if self._by_doi is None:
            self._by_doi = {
                one: entry for entry in reversed(self._entries.values()) for one in dois_of(entry)
            }
        return self._by_doi.get(doi)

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


def _reader(suffix: str) -> Reader | None:
    """None stands for BibTeX, whose reader alone is needed in most builds."""
    if suffix == ".bib":
        return None
    from .formats import reader_for

    return reader_for(suffix)


def _no_entry(place: Place) -> Problem:
    """Only a doubt: a project may start with an empty file."""
    return Problem(Kind.DOUBT_EMPTY, "doubt: the source holds no entry; add one, or remove the file", place)


def _folded(key: str) -> str:
    return key.lower() if key.isascii() else normalize("NFC", key).casefold()
