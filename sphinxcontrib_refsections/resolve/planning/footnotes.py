"""Which footnotes a page has, and where each stands."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

from ...markup import records
from ...model.entry import Entry
from .outline import Cluster, ListDirective, Refsection


@dataclass(eq=False)
class Footnote:
    entry: Entry
    item: records.Item
    #: The first citation of it.
    cluster: Cluster
    #: The ``footbibliography`` that prints it. Without one it stands at the end of the page.
    home: ListDirective | None
    anchor: str = ""


def home_of(cluster: Cluster, directives: Sequence[ListDirective]) -> ListDirective | None:
    """The next ``footbibliography`` on the page, in the innermost refsection that has one."""
    following = [one for one in directives if one.location.event > cluster.location.event]
    homes = (one for around in cluster.refsection.outwards() for one in following if one.refsection is around)
    return next(homes, None)


class PageFootnotes:
    """A work with the same notes has one footnote in a refsection, however often it is cited."""

    def __init__(self, directives: Sequence[ListDirective]) -> None:
        self.footnotes: list[Footnote] = []
        self._directives = directives
        self._by_content: dict[tuple[Entry, str, str, object], list[Footnote]] = {}

    def footnote(self, cluster: Cluster, item: records.Item, entry: Entry) -> Footnote:
        home = None if cluster.record.echo else home_of(cluster, self._directives)
        same = self._by_content.setdefault((entry, item.prenote, item.postnote, cluster.refsection.style), [])
        for earlier in same:
            if cluster.record.echo or _owner(earlier) in (
                [home.refsection] if home else [None, *cluster.refsection.outwards()]
            ):
                return earlier
        same.append(Footnote(entry, item, cluster, home))
        self.footnotes.append(same[-1])
        return same[-1]


def _owner(footnote: Footnote) -> Refsection | None:
    return footnote.home.refsection if footnote.home else None
