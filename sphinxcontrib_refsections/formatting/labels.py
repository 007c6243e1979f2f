"""Alphabetic labels, the letters that tell equal labels apart, and runs of numbers."""

from __future__ import annotations

import re
import unicodedata
from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable, Iterator, Sequence

from ..model.letters import letters
from ..model.names import Names
from .names import uses_prefix
from .works import CitedItem, Options, Work

_CHARACTER = re.compile(r".[\u0300-\u036f]*")


def shown_count(total: int, most: int, least: int) -> int:
    """How many of a list's items are printed: all, or ``least`` where there are more than ``most``."""
    return total if total <= most else min(least, most)


def alphabetic_stem(names: Names, options: Options) -> str:
    """The letters of "Knu90", "BK20" and "YDZ+25"."""
    count = shown_count(len(names.people), options["maxalphanames"], options["minalphanames"])
    width = options["labelalpha"] if count == 1 else 1
    stem = ""
    for name in names.people[:count]:
        if uses_prefix(name, options["useprefix"]):
            stem += "".join(word[:1] for word in re.split(r"[\s-]+", _label_text(str(name.prefix))))
        stem += "".join(_CHARACTER.findall(_label_text(str(name.family)))[:width])
    return stem + options["labelalphaothers"] if names.more or count < len(names.people) else stem


def _label_text(part: str) -> str:
    if part.isalpha():
        return part
    kept = (c for c in part if (kind := unicodedata.category(c))[0] in "LMNZ" or kind == "Pd")
    return " ".join("".join(kept).split())


def suffixes(works: Iterable[Work], key: Callable[[Work], Hashable]) -> Iterator[tuple[Work, str]]:
    """Yield a, b, c with the works that share a key. A key of None is shared with nothing."""
    groups: dict[Hashable, list[Work]] = defaultdict(list)
    for work in works:
        groups[key(work)].append(work)
    for shared, group in groups.items():
        if shared is not None and len(group) > 1:
            yield from ((work, letters(number)) for number, work in enumerate(group, 1))


def number_runs(items: Sequence[CitedItem]) -> list[list[CitedItem]]:
    """Split a citation's items into runs of numbers in a row. An item with a post-note stands alone."""
    runs: list[list[CitedItem]] = []
    for item in items:
        if runs and _follows(item, runs[-1][-1]):
            runs[-1].append(item)
        else:
            runs.append([item])
    return runs


def _follows(item: CitedItem, previous: CitedItem) -> bool:
    one, two = previous.work, item.work
    if one is None or two is None or one.number is None or item.prenote or item.postnote or previous.postnote:
        return False
    return two.number == one.number + 1 and one.series == two.series
