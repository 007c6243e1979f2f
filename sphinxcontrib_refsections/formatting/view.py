"""An entry as one style sees it."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import replace
from typing import Any

from ..model.entry import Entry
from ..model.names import Names
from ..model.problems import Place, Problem
from ..model.text import BIBSTRING, EMPTY, Text
from ..model.values import Date, DatePoint, Items, PageRange
from ..sources.datamodel import FIELD_ALIASES
from .works import Options, Work

_ENDS_BARE = re.compile("title$|^(?:journal|series|publisher|location|address|institution|organization)$")
_ALIASES = ({"year", "date"}, *map(set, FIELD_ALIASES.items()))


def with_aliases(fields: Iterable[str]) -> frozenset[str]:
    """These fields under all their names. A URL takes the date of its visit with it."""
    names = set(fields)
    names.update(*(group for group in _ALIASES if group & names))
    return frozenset(names | {"urldate"} if "url" in names else names)


class EntryView(Entry):
    """An entry without the fields that are suppressed or already printed. It serves one layout."""

    def __init__(
        self,
        entry: Entry,
        work: Work,
        settings: Options,
        hidden: frozenset[str],
        words: Callable[[Text], Text] = Text,
    ) -> None:
        #: The entry with all its fields.
        self.entry = entry
        self._hidden, self._words = hidden, words
        self.key, self.source, self.serial = entry.key, entry.source, entry.serial
        #: The listed work: this entry, or the one that prints it as a member or a relative.
        self.work = work
        #: The style's options, with those of the entry's ``options`` field on top.
        self.settings = settings
        #: The entry whose ``related`` field leads here, if one does.
        self.outer: EntryView | None = None
        #: The sets and relatives that lead here, outermost first.
        self.path: tuple[EntryView, ...] = ()
        #: The entries that this reference has printed, so that none comes twice.
        self.shown = {entry}
        #: What stands in for the leading names, where they are those of the entry above.
        self.dash = EMPTY
        #: The names that lead the entry, once it is laid out.
        self.leading_names = Names()
        #: What a layout passed, by place or name, to a phrase whose override takes the entry alone.
        self.asked: Mapping[str, Mapping[int | str, Any]] = {}

    def hide(self, *fields: str) -> None:
        """From here on the entry lacks these fields. A phrase hides what must not be printed twice."""
        self._hidden = self._hidden.union(fields)

    @property
    def place(self) -> Place:
        return self.entry.place

    @property
    def type(self) -> str:
        return self.entry.type

    @property
    def written_type(self) -> str:
        return self.entry.written_type

    @property
    def fields(self) -> Mapping[str, str]:
        return {name: tex for name, tex in self.entry.fields.items() if name not in self._hidden}

    @property
    def written_fields(self) -> Mapping[str, str]:
        return self.entry.written_fields

    @property
    def problems(self) -> Sequence[Problem]:
        return self.entry.problems

    @property
    def keeps_case(self) -> bool:
        return self.entry.keeps_case

    @property
    def keywords(self) -> tuple[str, ...]:
        return self.entry.keywords

    @property
    def options(self) -> Mapping[str, str]:
        return self.entry.options

    def __contains__(self, field: str) -> bool:
        return field not in self._hidden and field in self.entry

    def text(self, field: str) -> Text:
        text = EMPTY if field in self._hidden else self.entry.text(field)
        return text and self._tidied(text, field)

    def _tidied(self, text: Text, field: str) -> Text:
        """Library catalogues leave the mark that led to the next field, as in "Tides :" or "London,"."""
        last = text.parts[-1]
        if isinstance(last, str) and last[-1] in ",;:" and _ENDS_BARE.search(field):
            text = Text(*text.parts[:-1], last.rstrip(",;: "), tag=text.tag, value=text.value)
        return self._words(text) if text.has(BIBSTRING) else text

    def verbatim(self, field: str) -> str:
        return "" if field in self._hidden else self.entry.verbatim(field)

    def names(self, field: str) -> Names:
        return Names() if field in self._hidden else self.entry.names(field)

    def items(self, field: str) -> Items:
        items = Items() if field in self._hidden else self.entry.items(field)
        return (
            Items(tuple([self._tidied(one, field) for one in items.values]), items.more) if items else items
        )

    def ranges(self, field: str = "pages") -> tuple[PageRange, ...]:
        return () if field in self._hidden else self.entry.ranges(field)

    def linked(self, field: str) -> tuple[Entry, ...]:
        return () if field in self._hidden else self.entry.linked(field)

    def get(self, field: str, default: str = "") -> str:
        return default if field in self._hidden else self.entry.get(field, default)

    def date(self, field: str = "date") -> Date | None:
        date = None if field in self._hidden else self.entry.date(field)
        if date is None or field != "date" or self._hidden.isdisjoint(("month", "day")):
            return date
        month = EMPTY if "month" in self._hidden else date.literal_month
        return replace(date, start=self._coarse(date.start), end=self._coarse(date.end), literal_month=month)

    def _coarse(self, point: DatePoint | None) -> DatePoint | None:
        if point and "month" in self._hidden:
            point = replace(point, month=None, season=None)
        return point and replace(point, day=None)
