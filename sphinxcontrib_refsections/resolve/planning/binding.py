"""Find the list from which each citation takes its text."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from ...model.entry import Entry
from .outline import Cluster, Refsection
from .reflists import ReferenceList, selectiveness
from .selection import KeyMatch


class Binding(NamedTuple):
    """An unknown key has no entry, and a work that no list prints has no list."""

    entry: Entry | None
    reflist: ReferenceList | None = None


class ListIndex:
    """Which lists print which entries."""

    def __init__(self) -> None:
        self._serving: dict[tuple[Refsection, KeyMatch], list[ReferenceList]] = {}
        self._on_page: dict[tuple[Refsection, KeyMatch, str], list[ReferenceList]] = {}
        self._anywhere: dict[KeyMatch, ReferenceList] = {}

    def add(self, reflists: Iterable[ReferenceList]) -> None:
        """Take in lists, in reading order. Bullet lists show no labels, so they are the last choice."""
        for reflist in sorted(reflists, key=lambda one: one.own.list == "bullet"):
            for entry in (*reflist.entries, *reflist.sets):
                match = KeyMatch(reflist.own.keyprefix, entry)
                self._serving.setdefault((reflist.serves, match), []).append(reflist)
                self._on_page.setdefault((reflist.serves, match, reflist.location.docname), []).append(
                    reflist
                )
                self._anywhere.setdefault(match, reflist)

    def bind(self, cluster: Cluster, matches: Sequence[KeyMatch]) -> Binding:
        for refsection in cluster.refsection.outwards():
            for match in matches:
                lists = self._on_page.get((refsection, match, cluster.location.docname))
                if lists := lists or self._serving.get((refsection, match)):
                    return _binding(match, _best(lists, cluster))
        if cluster.record.echo:
            for match in matches:
                if reflist := self._anywhere.get(match):
                    return _binding(match, reflist)
        return Binding(matches[0].entry if matches else None)

    def printed_elsewhere(self, entry: Entry) -> ReferenceList | None:
        return self._anywhere.get(KeyMatch("", entry))


def _best(lists: Sequence[ReferenceList], cluster: Cluster) -> ReferenceList:
    """A list for this very section or page goes before one that only happens to print the work."""
    if len(lists) == 1:
        return lists[0]
    labelled = [one for one in lists if one.own.list != "bullet"] or lists
    covering = [one for one in labelled if one.covers(cluster)] or labelled
    # A page of one's own publications takes no citation from the list that serves the text.
    page = min(covering, key=lambda one: selectiveness(one.record, one.own)).location.docname
    return next(one for one in covering if one.location.docname == page)


def _binding(match: KeyMatch, reflist: ReferenceList) -> Binding:
    return Binding(reflist.sets.get(match.entry, match.entry), reflist)
