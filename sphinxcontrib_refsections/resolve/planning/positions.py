"""Each citation's position: first or later, ibid., the same author, the same page."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from typing import Any

from ...formatting.names import identity
from ...formatting.works import Position
from ...model.entry import Entry
from .binding import Binding
from .outline import Cluster, Refsection

#: As in BibLaTeX, a name, a year or a title alone does not count as citing the work.
_COUNTED = ("p", "t", "g", "n", "label", "full")


class _History:
    """What one refsection has cited so far."""

    def __init__(self, number: int) -> None:
        self._number = number
        self._postnotes: dict[Entry, str] = {}
        self._latest_by: dict[str, Entry] = {}
        #: The work of the latest citation if it had just one, and the passage in which that stands.
        self._latest: tuple[Entry | None, int] = (None, 0)

    def cite(self, cluster: Cluster, entries: Sequence[Entry | None]) -> list[Position]:
        before = self._latest[0] if self._latest[1] == cluster.passage else None
        positions = []
        for item, entry in zip(cluster.record.items, entries, strict=True):
            positions.append(self._position(entry, item.postnote, before) if entry else Position())
        shared: dict[str, Any] = {"after_break": self._latest[1] != cluster.passage, "history": self._number}
        self._latest = (entries[0] if len(set(entries)) == 1 else None, cluster.passage)
        return [position._replace(**shared) for position in positions]

    def _position(self, entry: Entry, postnote: str, before: Entry | None) -> Position:
        names = _names(entry)
        position = Position(
            first=entry not in self._postnotes,
            first_by_names=names not in self._latest_by,
            ibid=entry is before,
            idem=bool(names and before and names == _names(before)),
            opcit=self._latest_by.get(names) is entry,
            same_page=bool(postnote) and self._postnotes.get(entry) == postnote,
        )
        self._postnotes[entry] = postnote
        if names:
            self._latest_by[names] = entry
        return position


def _names(entry: Entry) -> str:
    return identity(entry.names("author") or entry.names("editor"))


def track(
    clusters: Iterable[Cluster], bindings: Mapping[Cluster, Sequence[Binding]], *, by_page: bool
) -> dict[Cluster, list[Position]]:
    """A position for each key of each citation that counts, among the citations that its list serves."""
    histories: dict[tuple[Refsection, str], _History] = {}
    positions = {}
    for cluster in sorted(clusters, key=lambda cluster: cluster.rank):
        if cluster.role.form in _COUNTED and not cluster.record.echo:
            served = next((one.serves for _, one in bindings[cluster] if one), cluster.refsection)
            key = served, cluster.location.docname * by_page
            if key not in histories:
                histories[key] = _History(len(histories))
            positions[cluster] = histories[key].cite(cluster, [entry for entry, _ in bindings[cluster]])
    return positions
