"""How APA tells citations apart: by the first author's initials, then by more names, then by a letter."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Hashable, Iterable, Sequence
from dataclasses import dataclass


@dataclass(slots=True, eq=False)
class Cited:
    """What a citation can show of one work, and how much of it does."""

    #: The family names, or the title that stands in for them.
    families: Sequence[str]
    #: The initials of each name.
    initials: Sequence[str]
    year: str
    #: How many names are shown.
    count: int
    #: The list ends with "and others".
    more: bool = False
    #: The first name is shown with its initials.
    with_initials: bool = False

    def names(self, count: int) -> Hashable:
        """Equal for two works whose first ``count`` names read alike."""
        initials = self.initials[0] if self.with_initials else ""
        return initials, *self.families[:count], self.more or count < len(self.families)


def tell_apart(works: Sequence[Cited]) -> list[list[Cited]]:
    """Set ``with_initials`` and ``count``. Return the groups that still read alike, and need letters."""
    initials: dict[str, set[str]] = defaultdict(set)
    named = [work for work in works if work.initials and work.initials[0]]
    for work in named:
        initials[work.families[0]].add(work.initials[0])
    for work in named:
        work.with_initials = len(initials[work.families[0]]) > 1
    for group in _alike(works):
        _add_names(group)
    return _alike(works)


def _alike(works: Iterable[Cited], count: int | None = None) -> list[list[Cited]]:
    groups: dict[Hashable, list[Cited]] = defaultdict(list)
    for work in works:
        groups[work.year, work.names(count or work.count)].append(work)
    return [group for group in groups.values() if len(group) > 1]


def _add_names(group: Sequence[Cited]) -> None:
    """Each work shows names up to the last that sets it apart from another."""
    undecided = [(group, group[0].count + 1)]
    while undecided:
        rivals, count = undecided.pop()
        if count > max(len(work.families) for work in rivals):
            continue
        alike = _alike(rivals, count)
        if not alike or len(alike[0]) < len(rivals):
            for work in rivals:
                work.count = min(count, len(work.families))
        undecided += [(rest, count + 1) for rest in alike]
