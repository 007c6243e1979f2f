"""BibLaTeX's ``uniquename`` and ``uniquelist``: how much of each list of names tells it from the others."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Hashable, Sequence
from dataclasses import dataclass, field

from ..model.names import Name, Names
from .labels import shown_count
from .names import identity, initials, uses_prefix
from .works import Options

FAMILY, INITIALS, FULL = range(3)
_ROUNDS = 3


class NameList:
    """The names that one work is cited by, and what has been decided about them."""

    def __init__(self, names: Names, year: str, options: Options) -> None:
        self._options, self.year, self.more = options, year, names.more
        mode = "full" if options["uniquename"] is True else options["uniquename"] or ""
        self.mode: str = mode.replace("full", "init") if options["giveninits"] else mode
        #: For each name, how it reads as FAMILY, INITIALS and FULL, as far as the mode allows.
        self.spellings = [self._spellings(name) for name in names.people]
        #: For each name, which of these a citation prints.
        self.levels = [FAMILY] * len(self.spellings)
        #: How many names a citation prints, if ``uniquelist`` has raised it.
        self.length: int | None = None
        self.uniquelist: bool | str = options["uniquelist"]
        self.most: int = options["maxcitenames"]
        self.least: int = min(options["mincitenames"], self.most)

    def _spellings(self, name: Name) -> tuple[str, ...]:
        family = f"{name.prefix if uses_prefix(name, self._options['useprefix']) else ''}{name.family}"
        if not (self.mode and name.given):
            return (family,)
        short = (family, f"{family}, {initials(name, terse=True)}.")
        return (*short, f"{family}, {name.given}") if self.mode.endswith("full") else short

    @property
    def shown(self) -> int:
        return self.length or shown_count(len(self.spellings), self.most, self.least)

    @property
    def compared(self) -> int:
        """How many of the names are compared with those of other works."""
        return len(self.spellings) if self.more or self.mode.startswith("all") else self.shown

    def as_cited(self) -> Hashable:
        """Equal for two works whose citations show the same names."""
        names = zip(self.spellings[: self.shown], self.levels, strict=False)
        return (
            *(identity(name[level]) for name, level in names),
            self.more or self.shown < len(self.spellings),
        )


def disambiguate(lists: Sequence[NameList]) -> None:
    """Set ``levels`` and ``length``. Each depends on the other, so they are worked out in turns."""
    named = [one for one in lists if one.mode]
    extended = [one for one in lists if one.uniquelist]
    for _ in range(_ROUNDS):
        before = [one.length for one in extended]
        if extended:
            whole = dict(zip(named, _levels(named, hidden_too=True), strict=True))
            _extend({one: _spelled(one, whole.get(one, one.levels)) for one in extended})
        scoped = any(one.mode.startswith("min") for one in named)
        if not scoped or before == [one.length for one in extended]:
            break
    for one, levels in zip(named, _levels(named, hidden_too=False), strict=True):
        one.levels = levels


def _spelled(names: NameList, levels: Sequence[int]) -> list[str]:
    return [name[level] for name, level in zip(names.spellings, levels, strict=True)]


def _levels(lists: Sequence[NameList], *, hidden_too: bool) -> list[list[int]]:
    """For each name, the shortest spelling that stands for no one else."""
    meanings: dict[tuple[int, str], set[Hashable]] = defaultdict(set)
    numbers: dict[Hashable, int] = {}
    compared = []
    for one in lists:
        scope, whole = 0, 0
        if one.mode.startswith("min"):
            # Only lists with the same family names compete.
            shown = one.spellings[: one.compared]
            cut = one.more or len(shown) < len(one.spellings)
            scope = numbers.setdefault((cut, *(name[FAMILY] for name in shown)), len(numbers) + 1)
            whole = numbers.setdefault((cut, *shown), len(numbers) + 1)
        names = one.spellings if hidden_too else one.spellings[: one.compared]
        compared.append((scope, names))
        for name in names:
            for spelling in name:
                meanings[scope, spelling].add(whole or name)
    return [
        [next((n for n, one in enumerate(name) if len(meanings[scope, one]) == 1), FAMILY) for name in names]
        + [FAMILY] * (len(listed.spellings) - len(names))
        for listed, (scope, names) in zip(lists, compared, strict=True)
    ]


@dataclass(slots=True)
class _Node:
    """The lists that start with the same names."""

    count: int = 0
    ending: int = 0
    children: dict[str, _Node] = field(default_factory=dict)

    def add(self, names: Sequence[str]) -> list[_Node]:
        """Count a list, and return the nodes of its beginnings, from the empty one."""
        path = [self]
        for name in names:
            children = path[-1].children
            path.append(children.get(name) or children.setdefault(name, _Node()))
        for node in path:
            node.count += 1
        path[-1].ending += 1
        return path


def _extend(spelled: dict[NameList, list[str]]) -> None:
    root = _Node()
    years: dict[str, _Node] = defaultdict(_Node)
    paths = {one: root.add(names) for one, names in spelled.items()}
    by_year = {
        one: years[one.year].add(names) for one, names in spelled.items() if one.uniquelist == "minyear"
    }
    rivals: dict[Hashable, set[Hashable]] = defaultdict(set)
    for one in by_year:
        if len(spelled[one]) > one.most:
            rivals[one.year, *spelled[one][: one.least]].add(tuple(spelled[one]))
    for one, path in paths.items():
        alone_in_year = one in by_year and len(rivals[one.year, *spelled[one][: one.least]]) == 1
        if len(spelled[one]) > one.most and not alone_in_year:
            one.length = _length(path, by_year.get(one, path), one.least)


def _length(path: Sequence[_Node], rivals: Sequence[_Node], least: int) -> int | None:
    total = len(path) - 1
    length = next((n for n in range(1, total) if path[n].count == 1), total)
    if length <= least:
        return None
    if (twins := path[-1].ending) > 1:
        # Equal lists cannot be told apart, so only the other lists count.
        shared = max((n for n in range(1, total + 1) if path[n].count > twins), default=0)
        return min(shared + 1, total) if shared else None
    # "et al." is enough where the other lists that start alike end before this name.
    if length < total and len(rivals[length - 1].children) == 1:
        return length - 1
    return length
