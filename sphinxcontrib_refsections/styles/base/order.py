"""The order of a list, and the labels that follow from it."""

from __future__ import annotations

import itertools
from collections.abc import Callable, Hashable, Iterable, Sequence
from typing import Any

from ...formatting.functions import generated_label
from ...formatting.labels import alphabetic_stem, shown_count, suffixes
from ...formatting.sorting import LAST, sort_criteria, sort_date, sort_names, sort_number, sort_text
from ...formatting.uniqueness import NameList, disambiguate
from ...formatting.view import EntryView
from ...formatting.works import Work
from ...model.entry import Entry
from ...model.letters import letters
from ...model.text import EMPTY, Text, TextLike
from ...options.values import ALL
from .phrases import Phrases


class Order(Phrases):
    def sort(self, works: Sequence[Work]) -> list[Work]:
        scheme = self.options["sorting"]
        if callable(scheme):
            return sorted(works, key=lambda work: scheme(work.entry))
        if scheme == "none":
            return list(works)
        if scheme == "source":
            return sorted(works, key=lambda work: work.entry.serial)
        if scheme == "citekey":
            return sorted(works, key=lambda work: self.locale.sort_key(work.entry.key))
        # Names that uniquelist adds count for the order too.
        cuts = self.options["uniquelist"] and self.options["maxsortnames"] < ALL
        extended = self._name_lists(works) if cuts else {}
        return sorted(
            works, key=lambda work: self.sort_key(work, extended[work].length if extended else None)
        )

    def sort_key(self, work: Work, names_shown: int | None = None) -> tuple[Any, ...]:
        """What a work is compared by, for a scheme such as ``nyt``."""
        entry, collate = self.subject(work), self.locale.sort_key
        final = sort_text(work.entry.text("sortkey")) if "sortkey" in work.entry else ""
        key: list[Any] = [collate(work.entry.get("presort", "mm"))]
        for letter, descending in sort_criteria(self.options["sorting"]):
            if letter == "a":
                key.append(collate(sort_text(self.alphabetic_label(work))))
            elif letter in "nt":
                names = self._sort_names(entry, names_shown) if letter == "n" and not final else ""
                key.append(
                    collate(final or names or sort_text(entry.text("sorttitle") or entry.text("title")))
                )
            else:
                undated = 9999 if len(key) == 1 else LAST
                number = sort_number(final) if final else self.sort_number(entry, letter, undated)
                key.append(-number if descending else number)
                if letter != "v":  # An author who types 2011a and 2011b has put them in order.
                    key.append(date.letter if (date := entry.date()) else "")
        return (*key, work.entry.serial)

    def _sort_names(self, entry: EntryView, shown: int | None) -> str:
        role = self.leading_role(entry, ("sortname", "author", "editor", "translator"))
        if not role:
            return ""
        people, settings = entry.names(role).people, entry.settings
        count = shown_count(len(people), settings["maxsortnames"], settings["minsortnames"])
        if shown and count < len(people) and entry.names(role) == self.label_names(entry):
            count = shown
        return sort_names(people[:count], cut_short=count < len(people), useprefix=settings["useprefix"])

    def sort_text(self, text: Text) -> str:
        """The characters of a text that count for sorting."""
        return sort_text(text)

    def sort_number(self, entry: EntryView, letter: str, undated: float = LAST) -> float:
        """An entry's volume (``v``), year (``y``) or full date (``d``) as a number to sort by."""
        if letter == "v":
            return sort_number(entry.get("volume", "0"))
        if "sortyear" in entry:
            return sort_number(entry.get("sortyear"))
        return sort_date(entry.date(), undated, whole=letter == "d")

    def own_label(self, entry: Entry) -> Text:
        """The label that an entry sets for itself, with ``shorthand`` or ``bibmark``."""
        return next((entry.text(field) for field in ("shorthand", "bibmark") if field in entry), EMPTY)

    def alphabetic_label(self, work: Work) -> Text:
        """ "BK20", without the letter that tells equal labels apart."""
        # Sorting needs it first. Lists that share the work may have other options.
        made_by, label = work.details.get("alphabetic", (None, EMPTY))
        if made_by is not self:
            label = self.own_label(self.view(work)) or self._label_from_names(work)
            work.details["alphabetic"] = (self, label)
        return Text(label)

    def _label_from_names(self, work: Work) -> Text:
        entry = self.subject(work)
        date = entry.date()
        year = "" if date is None else str(date.literal) if date.year is None else f"{abs(date.year):02}"
        stem = work.entry.text("label") or entry.text("label")
        label = Text(stem or alphabetic_stem(self.label_names(entry), entry.settings), year[-2:])
        return label if year or stem else Text(str(label).rstrip())

    def label(self, work: Work) -> TextLike:
        """A work's label, without brackets. Where two are equal, ``assign_labels`` adds a, b, c."""
        return work.entry.key if work.number is None else str(work.number)

    def takes_number(self, entry: Entry) -> bool:
        return not self.own_label(self.view(Work(entry)))

    def assign_labels(self, works: Sequence[Work]) -> None:
        self.tell_names_apart(works)
        generated = []
        for work in works:
            work.label = self.own_label(self.view(work))
            if not work.label:
                work.label = self._generated_label(work)
                # Equal numbers come from :start:, and are meant.
                generated += [work] if str(work.label) != str(work.number) else []
            elif work.label == Text(self.label(work)):  # The alphabetic style tells shorthands apart too.
                generated.append(work)
        for work, letter in list(suffixes(generated, lambda work: str(work.label) or None)):
            work.label += letter

    def _generated_label(self, work: Work) -> Text:
        if label := generated_label(self.options, work):
            return label
        return Text(work.entry.key if self.options["key_as_label"] else self.label(work))

    def tell_names_apart(self, works: Sequence[Work], *, years: bool = False) -> None:
        """Apply ``uniquename`` and ``uniquelist``. With ``years``, also set the letter of 2020a."""
        for position, work in enumerate(works):
            work.details["order"] = position
        asked = self.options["uniquename"] or self.options["uniquelist"]
        if not (years or asked or any("options" in work.entry for work in works)):
            return
        lists = self._name_lists(works)
        for work, names in lists.items():
            work.details.update(uniquename=names.levels, uniquelist=names.length)
        if years:

            def as_cited(work: Work) -> object:
                names = lists[work]
                return (names.as_cited() if names.spellings else str(self.short_title(work)), names.year)

            self.letter_years((one for one in works if one.entry.options.get("skiplab") != "true"), as_cited)

    def letter_years(self, works: Iterable[Work], cited_as: Callable[[Work], Hashable]) -> None:
        """Give a, b, c to the works that are cited alike. None is like no other."""
        works = list(works)
        typed = {self._with_letter(work, "") for work in works if (date := work.entry.date()) and date.letter}
        skipped: dict[Hashable, int] = {}
        for work, letter in suffixes(works, cited_as):
            work.year_suffix = letter
            if typed:  # A letter that the file gives to another work of that year is not free.
                free = (
                    n
                    for n in itertools.count(skipped.get(cited_as(work), 0) + 1)
                    if self._with_letter(work, letters(n)) not in typed
                )
                skipped[cited_as(work)] = number = next(free)
                work.year_suffix = letters(number)

    def _with_letter(self, work: Work, letter: str) -> tuple[str, int | None, str]:
        date = self.label_date(self.subject(work))
        return str(self.citation_names(work)), date.year, date.letter + letter

    def _name_lists(self, works: Sequence[Work]) -> dict[Work, NameList]:
        lists = {}
        for work in works:
            entry = self.subject(work)
            date = self.label_date(entry)
            year = f"{date.literal}{date.year}" + (f"/{date.end and date.end.year}" if date.is_range else "")
            same_year = date.start and date.end and date.start.year == date.end.year
            lists[work] = NameList(
                self.label_names(entry), str(date.year) if same_year else year, entry.settings
            )
        disambiguate(list(lists.values()))
        return lists

    def short_title(self, work: Work) -> Text:
        """What a citation calls a work that has no names: its short title, its title, or else its key."""
        entry = self.subject(work)
        title = entry.text("shorttitle") or self.title_text(entry, "title") or entry.text("maintitle")
        return self.format_title(entry, title) if title else Text(work.entry.key)
