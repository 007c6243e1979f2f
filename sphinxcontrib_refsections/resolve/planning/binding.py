"""Find the list from which each citation takes its text."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from ...model.entry import Entry
from .listing import Listing
from .outline import Refsection, Use
from .selection import Meaning


class Binding(NamedTuple):
    """An unknown key has no entry, and a work that no list prints has no listing."""

    entry: Entry | None
    listing: Listing | None = None


class Catalogue:
    """Which lists print which entries."""

    def __init__(self) -> None:
        self._serving: dict[tuple[Refsection, Meaning], list[Listing]] = {}
        self._on_page: dict[tuple[Refsection, Meaning, str], list[Listing]] = {}
        self._anywhere: dict[Meaning, Listing] = {}

    def add(self, listings: Iterable[Listing]) -> None:
        """Take in lists, in reading order. Bullet lists show no labels, so they are the last choice."""
        for listing in sorted(listings, key=lambda one: one.own.list == "bullet"):
            for entry in (*listing.entries, *listing.sets):
                meaning = Meaning(listing.own.keyprefix, entry)
                self._serving.setdefault((listing.serves, meaning), []).append(listing)
                self._on_page.setdefault((listing.serves, meaning, listing.spot.docname), []).append(listing)
                self._anywhere.setdefault(meaning, listing)

    def bind(self, use: Use, meanings: Sequence[Meaning]) -> Binding:
        for refsection in use.refsection.outwards():
            for meaning in meanings:
                lists = self._on_page.get((refsection, meaning, use.spot.docname))
                if lists := lists or self._serving.get((refsection, meaning)):
                    return _binding(meaning, _best(lists, use))
        if use.record.echo:
            for meaning in meanings:
                if listing := self._anywhere.get(meaning):
                    return _binding(meaning, listing)
        return Binding(meanings[0].entry if meanings else None)

    def printed_elsewhere(self, entry: Entry) -> Listing | None:
        return self._anywhere.get(Meaning("", entry))


def _best(lists: Sequence[Listing], use: Use) -> Listing:
    """A list for this very section or page goes before one that only happens to print the work."""
    if len(lists) == 1:
        return lists[0]
    labelled = [one for one in lists if one.own.list != "bullet"] or lists
    return next((one for one in labelled if one.covers(use)), labelled[0])


def _binding(meaning: Meaning, listing: Listing) -> Binding:
    return Binding(listing.sets.get(meaning.entry, meaning.entry), listing)
