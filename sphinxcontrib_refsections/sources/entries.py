"""The entries of a library. Each is parsed, and each field typed, when it is first asked for."""

from __future__ import annotations

import re
from abc import abstractmethod
from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from functools import lru_cache
from typing import Any, Protocol, TypeVar

from ..model.entry import Entry
from ..model.limits import MAX_ANCESTORS, MAX_PARENT_FIELDS, MAX_PARENT_SIZE
from ..model.names import Names
from ..model.problems import Kind, Place, Problem
from ..model.text import EMPTY, Text
from ..model.values import Date, Items, PageRange
from ..tex import decode, verbatim
from ..tex.macros import Macro, expand
from ..tex.scanning import Complain, plain
from ..tex.simple import is_plain
from . import dates, lists
from .bibtex.document import Document
from .bibtex.index import Block
from .datamodel import FIELD_ALIASES, standard_fields, standard_type
from .inheritance import inherit
from .invisible import SPACES
from .names import parse_names

_Value = TypeVar("_Value")
_NO_NAMES, _NO_ITEMS = Names(), Items()
_PADDING = re.compile(r"^(\{++) |(?<!\\) (\}++)$")
_DATE_FIELDS = frozenset(["date", "year", "month", "day"])


@lru_cache(maxsize=1024)
def _under_all_names(fields: tuple[str, ...]) -> frozenset[str]:
    return frozenset([*fields, *(alias for alias, name in FIELD_ALIASES.items() if name in fields)])


class _Content:
    """What an entry holds once it is parsed. An entry that nobody asks for has none."""

    __slots__ = ("fields", "own", "present", "problems", "read_problems", "typed", "written")

    def __init__(self, written: dict[str, str], own: dict[str, str], problems: list[Problem]) -> None:
        self.written, self.own = written, own
        self.read_problems = tuple(problems)
        self.problems = dict.fromkeys(problems)
        self.fields: dict[str, str] | None = None
        self.present: frozenset[str] | None = None
        #: By the name of the parser, then the TeX.
        self.typed: dict[tuple[str, str], Any] = {}


class Library(Protocol):
    """What an entry asks of the library that holds it."""

    macros: dict[str, Macro]
    types: dict[str, str]
    verbatim_fields: set[str]

    def find(self, key: str) -> LibraryEntry | None: ...
    def field_type(self, field: str) -> str: ...
    def given_field_type(self, field: str) -> str | None: ...


class LibraryEntry(Entry):
    """An entry whose written fields a subclass supplies."""

    __slots__ = ("_content", "_library", "key", "serial", "source")

    def __init__(self, library: Library, key: str, source: str, serial: int) -> None:
        self._library = library
        self.key, self.source, self.serial = key, source, serial
        self._content: _Content | None = None

    @abstractmethod
    def _read(self, problems: list[Problem]) -> dict[str, str]: ...

    def may_have_ids(self) -> bool:
        """False only if parsing the entry for its other keys would be in vain."""
        return True

    def place_of(self, field: str) -> Place:
        """Where a field stands, as nearly as is known."""
        return self.place

    def _load(self) -> _Content:
        if self._content is None:
            problems: list[Problem] = []
            written = self._read(problems)
            if self._library.macros:
                self._expand_macros(written, problems)
            own = standard_fields(written)
            if implied := standard_type(self.written_type, self._library.types)[1]:
                own.setdefault("type", implied)
            self._content = _Content(written, own, problems)
        return self._content

    def _expand_macros(self, written: dict[str, str], problems: list[Problem]) -> None:
        def complain(kind: Kind, message: str) -> None:
            problems.append(Problem(kind, message, self.place))

        for name, value in written.items():
            if "\\" in value and self._library.field_type(name) != "verbatim":
                written[name] = lists.single_spaced(expand(value, self._library.macros, complain)).strip(" ")

    def _complain(self, kind: Kind, message: str) -> None:
        self._load().problems[Problem(kind, message, self.place)] = None

    @property
    def type(self) -> str:
        return standard_type(self.written_type, self._library.types)[0]

    @property
    def written_fields(self) -> Mapping[str, str]:
        return self._load().written

    @property
    def fields(self) -> Mapping[str, str]:
        content = self._content or self._load()
        if content.fields is None:
            content.fields = self._with_inherited((), self, [])
        return content.fields

    def _with_inherited(
        self, path: tuple[LibraryEntry, ...], heir: LibraryEntry, visited: list[LibraryEntry]
    ) -> dict[str, str]:
        """Parents' results are not reused: in a cycle they would depend on who asked first."""
        own = self._load().own
        if "crossref" not in own and "xdata" not in own:
            return own
        fields, path = dict(own), (*path, self)
        links = [("xdata", key) for key in lists.parse_keys(own.get("xdata", ""))]
        links += [("crossref", verbatim.unescape(own["crossref"]))] if "crossref" in own else []
        for field, key in links:
            parent = self._parent(field, key, path, heir)
            if parent is None:
                continue
            visited.append(parent)
            if len(visited) > MAX_ANCESTORS:
                message = (
                    f"{heir.key!r} inherits from more than {MAX_ANCESTORS} entries; the rest are left out"
                )
                heir._complain(Kind.LIMIT, message)
                break
            inherited = parent._with_inherited(path, heir, visited)
            heir._load().problems.update(dict.fromkeys(parent._load().read_problems))
            if field == "crossref":
                inherit(fields, self.type, inherited, parent.type)
            else:
                fields |= {
                    name: value for name, value in inherited.items() if name not in own and name != "ids"
                }
        return fields

    def _parent(
        self, field: str, key: str, path: tuple[LibraryEntry, ...], heir: LibraryEntry
    ) -> LibraryEntry | None:
        parent = self._library.find(key)
        if parent is None:
            heir._complain(
                Kind.INHERITANCE, f"the {field} of {self.key!r} names {key!r}, which is in no source"
            )
        elif parent in path:
            circle = " → ".join(entry.key for entry in (*path[path.index(parent) :], parent))
            heir._complain(Kind.INHERITANCE, f"entries inherit in a circle: {circle}")
            return None
        elif (
            len(own := parent._load().own) > MAX_PARENT_FIELDS
            or sum(map(len, own.values())) > MAX_PARENT_SIZE
        ):
            limit = f"{MAX_PARENT_FIELDS} fields or {MAX_PARENT_SIZE:,} characters"
            heir._complain(Kind.LIMIT, f"{key!r} has more than {limit}; nothing is inherited from it")
            return None
        return parent

    @property
    def problems(self) -> Sequence[Problem]:
        _ = self.fields
        return list(self._load().problems)

    def _source(self, field: str) -> str:
        content = self._content
        fields = self.fields if content is None or content.fields is None else content.fields
        return fields.get(field) or fields.get(FIELD_ALIASES.get(name := field.lower(), name), "")

    def __contains__(self, field: str) -> bool:
        # A style asks this some sixty times for each entry, mostly in vain.
        content = self._content or self._load()
        if content.present is None:
            content.present = _under_all_names(tuple(self.fields))
        if field in content.present:
            return True
        if field in _DATE_FIELDS:
            return bool(self.get(field))
        return not field.islower() and field != field.lower() and field.lower() in self

    def _typed(self, parse: Callable[[str, Complain], _Value], field: str, empty: _Value) -> _Value:
        source = self._source(field)
        if not source:
            return empty
        typed = (self._content or self._load()).typed
        value: _Value | None = typed.get((parse.__name__, source))
        if value is None:
            value = typed[parse.__name__, source] = parse(source, self._complain)
        return value

    def text(self, field: str) -> Text:
        source = self._source(field)
        if not source:
            return EMPTY
        if field.lower() in self._library.verbatim_fields:
            return plain(self.verbatim(field))
        return (
            plain(source) if source.isdigit() or is_plain(source) else self._typed(_parse_text, field, EMPTY)
        )

    def verbatim(self, field: str) -> str:
        source = self._source(field)
        if not source:
            return ""
        if field.lower() == "doi":
            return verbatim.bare_doi(source)
        return (
            verbatim.address(source)
            if self._library.field_type(field) == "uri"
            else verbatim.unescape(source)
        )

    def names(self, field: str) -> Names:
        names = self._typed(parse_names, field, _NO_NAMES)
        if "options" not in self.fields or "useprefix" not in self.options:
            return names
        useprefix = self.options["useprefix"] == "true"
        people = [
            replace(name, useprefix=useprefix) if name.useprefix is None else name for name in names.people
        ]
        return Names(tuple(people), names.more)

    def items(self, field: str) -> Items:
        if self._library.given_field_type(field) not in (None, "list", "name"):
            return Items((text,)) if (text := self.text(field)) else _NO_ITEMS
        items = self._typed(lists.parse_items, field, _NO_ITEMS)
        return lists.with_firms_whole(items) if len(items.values) > 1 and "publisher" in field else items

    def ranges(self, field: str = "pages") -> tuple[PageRange, ...]:
        source = self._source(field)
        return lists.parse_ranges(source, self._complain) if source else ()

    def date(self, field: str = "date") -> Date | None:
        field, fields = field.lower(), self.fields
        source = fields.get(field)
        prefix = field.removesuffix("date")
        year, month = fields.get(f"{prefix}year", ""), fields.get(f"{prefix}month", "")
        day = fields.get(f"{prefix}day", "")
        if source:
            # In a date, a tilde means "about" and is no space.
            if date := dates.parse_date(source) or dates.parse_date(str(self.text(field))):
                return dates.with_month(date, self.text(f"{prefix}month"), day) if month else date
            outcome = f"{prefix}year is used" if year else "it is printed as typed"
            self._complain(Kind.FIELD, f"the {field} of {self.key!r} is no date: {source[:80]!r}; {outcome}")
        if year:
            return dates.from_fields(year, month, day)
        return Date(literal=self.text(field)) if source else None

    def linked(self, field: str) -> tuple[Entry, ...]:
        found: list[Entry] = []
        for key in lists.parse_keys(self._source(field)):
            if entry := self._library.find(key):
                found.append(entry)
            else:
                self._complain(
                    Kind.INHERITANCE, f"the {field} of {self.key!r} names {key!r}, which is in no source"
                )
        return tuple(found)

    def get(self, field: str, default: str = "") -> str:
        field = field.lower()
        if field in _DATE_FIELDS:
            return self._date_part(field) or default
        kind = self._library.field_type(field)
        if kind == "date":
            return verbatim.unescape(self._source(field)) or default
        return str(self.names(field) if kind == "name" else self.text(field)) or default

    def _date_part(self, field: str) -> str:
        if field != "year" and (source := self._source(field)):
            return verbatim.unescape(source) if field == "date" else str(self.text(field))
        date = self.date()
        point = date and (date.start or date.end)
        if not point:
            return str(date.literal) if date and field in ("year", "date") else ""
        if field == "date":
            return "-".join(f"{part:02}" for part in (point.year, point.month, point.day) if part is not None)
        part = getattr(point, field)
        return "" if part is None else str(part)

    @property
    def keywords(self) -> tuple[str, ...]:
        return self._typed(_parse_keywords, "keywords", ())

    @property
    def options(self) -> Mapping[str, str]:
        return self._typed(_parse_options, "options", {})


def _parse_text(source: str, complain: Complain) -> Text:
    if source[0] == "{" or source[-1] == "}":
        source = _PADDING.sub(r"\1\2", source)
    return decode(source, complain)


def _parse_keywords(source: str, complain: Complain) -> tuple[str, ...]:
    return lists.parse_keywords(source)


def _parse_options(source: str, complain: Complain) -> dict[str, str]:
    return lists.parse_options(source)


class IndexedEntry(LibraryEntry):
    """An entry of a BibTeX text."""

    __slots__ = ("_block", "_document")

    def __init__(self, library: Library, document: Document, block: Block, source: str, serial: int) -> None:
        super().__init__(library, block.key, source, serial)
        self._document, self._block = document, block

    @property
    def place(self) -> Place:
        return self._document.place(self._block.offset)

    @property
    def written_type(self) -> str:
        return self._block.type

    def place_of(self, field: str) -> Place:
        aliases = (alias for alias, name in FIELD_ALIASES.items() if name == field)
        return self._document.place_of_field(self._block, [field, *aliases])

    def may_have_ids(self) -> bool:
        return self._document.may_have_ids(self._block)

    def strings_in(self, field: str) -> list[str]:
        """The names of the ``@string``s that a field is written with."""
        return self._document.strings_in(self._block, field)

    def _read(self, problems: list[Problem]) -> dict[str, str]:
        return self._document.read_entry(self._block, self.serial, problems)


class RecordEntry(LibraryEntry):
    """An entry whose fields another format's reader, or a directive, has given."""

    __slots__ = ("_given", "_keeps_case", "_place", "_type")

    def __init__(
        self,
        library: Library,
        key: str,
        type: str,
        fields: Mapping[str, str],
        place: Place,
        source: str,
        serial: int,
        keeps_case: bool = False,
    ) -> None:
        super().__init__(library, key, source, serial)
        self._type, self._given, self._place = type.lower(), fields, place
        self._keeps_case = keeps_case

    @property
    def keeps_case(self) -> bool:
        return self._keeps_case

    @property
    def place(self) -> Place:
        return self._place

    @property
    def written_type(self) -> str:
        return self._type

    def _read(self, problems: list[Problem]) -> dict[str, str]:
        return {name.lower(): lists.single_spaced(value).strip(SPACES) for name, value in self._given.items()}
