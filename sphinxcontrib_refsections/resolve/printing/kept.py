"""References from earlier builds: one new citation must not cost the formatting of a whole list."""

from __future__ import annotations

from collections.abc import Callable

from ...formatting.formatter import Formatter, fingerprint_of, runs_users_code
from ...formatting.works import Work
from ...model.cache import Cache
from ...model.packing import packed, unpacked
from ...model.text import Text


def disambiguation(work: Work) -> str:
    """What a style has worked out about a work, apart from its place and its label."""
    details = [one for one in work.details.items() if one[0] not in ("order", "alphabetic")]
    return f"{work.year_suffix} {details}"


def kept_reference(cache: Cache, work: Work, formatter: Formatter, make: Callable[[Work], Text]) -> Text:
    """The cache must be one for these sources and settings."""
    name = f"{fingerprint_of(formatter)} {work.entry.place} {work.entry.key} {disambiguation(work)}"
    if (found := cache.get(name)) and (not found[0] or found[0] == _standing(work)):
        return unpacked(found[1])
    watched = _Watched(work) if runs_users_code(formatter) else None
    text = make(watched or work)
    cache.put(name, [_standing(work) if watched and watched.was_asked else "", packed(text)])
    return text


def _standing(work: Work) -> str:
    return repr((work.index, work.number, work.label, work.series, work.is_cited))


class _Watched(Work):
    """Notes whether a style asks for the work's standing in its list. Few references depend on that."""

    def __init__(self, work: Work) -> None:
        self._work, self.was_asked = work, False
        self.entry, self.year_suffix, self.details = work.entry, work.year_suffix, work.details

    def __getattr__(self, name: str) -> object:
        self.was_asked = True
        return getattr(self._work, name)

    # A style may have filed something under the work itself.
    def __hash__(self) -> int:
        self.was_asked = True
        return hash(self._work)

    def __eq__(self, other: object) -> bool:
        return other is self or other is self._work
