"""Each citation's position: first or later, ibid., the same author, the same page."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence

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
        self._in_notes: set[tuple[str, Entry | None]] = set()
        #: The works of the latest citation, and the passage in which that stands.
        self._latest: tuple[Sequence[Entry | None], int] = ((), 0)
        #: The people who were named last.
        self._named = ""

    def cite(self, cluster: Cluster, entries: Sequence[Entry | None]) -> list[Position]:
        after_break = self._latest[1] != cluster.passage
        ibid = not after_break and len(entries) == 1 and entries == self._latest[0]
        self._latest, self._named = (entries, cluster.passage), "" if after_break else self._named
        positions = []
        for item, entry in zip(cluster.record.items, entries, strict=True):
            noted = (cluster.location.docname, entry)
            position = self._position(entry, item.postnote) if entry else Position()
            positions.append(
                position._replace(
                    first_note=noted not in self._in_notes,
                    ibid=ibid and entry is not None,
                    after_break=after_break,
                    history=self._number,
                )
            )
            if cluster.record.in_footnote or cluster.role.form in ("p", "t", "g"):
                self._in_notes.add(noted)
            if entry is None:
                self._named = ""
        return positions

    def _position(self, entry: Entry, postnote: str) -> Position:
        names = _names(entry)
        position = Position(
            first=entry not in self._postnotes,
            first_by_names=names not in self._latest_by,
            idem=bool(names) and names == self._named,
            opcit=self._latest_by.get(names) is entry,
            same_page=bool(postnote) and self._postnotes.get(entry) == postnote,
        )
        self._postnotes[entry] = postnote
        # A shorthand names nobody to whom "idem" could refer.
        self._named = names if position.first or "shorthand" not in entry else ""
        if names:
            self._latest_by[names] = entry
        return position


def _names(entry: Entry) -> str:
    return identity(entry.names("author") or entry.names("editor"))


def track(
    clusters: Iterable[Cluster],
    bindings: Mapping[Cluster, Sequence[Binding]],
    *,
    by_page: bool,
    by_list: bool,
) -> dict[Cluster, list[Position]]:
    """A position for each key of each citation that counts.

    It is among the citations of its refsection, or ``by_list`` among all that its list serves.
    """
    histories: dict[tuple[Refsection, str], _History] = {}
    positions = {}
    for cluster in sorted(clusters, key=lambda cluster: cluster.rank):
        if cluster.role.form in _COUNTED and not cluster.record.echo:
            served = next((one.serves for _, one in bindings[cluster] if one and by_list), cluster.refsection)
            key = served, cluster.location.docname * by_page
            if key not in histories:
                histories[key] = _History(len(histories))
            positions[cluster] = histories[key].cite(cluster, [entry for entry, _ in bindings[cluster]])
    return positions
