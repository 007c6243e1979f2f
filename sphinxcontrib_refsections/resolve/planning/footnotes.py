"""Which footnotes a page has, and where each stands."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

from ...markup import records
from ...model.entry import Entry
from .outline import Placed, Refsection, Use


@dataclass(eq=False)
class Footnote:
    entry: Entry
    item: records.Item
    #: The first citation of it.
    use: Use
    #: The ``footbibliography`` that prints it. Without one it stands at the end of the page.
    home: Placed | None
    anchor: str = ""


def home_of(use: Use, directives: Sequence[Placed]) -> Placed | None:
    """The next ``footbibliography`` on the page, in the innermost refsection that has one."""
    following = [one for one in directives if one.spot.event > use.spot.event]
    homes = (one for around in use.refsection.outwards() for one in following if one.refsection is around)
    return next(homes, None)


class PageFootnotes:
    """A work with the same notes has one footnote in a refsection, however often it is cited."""

    def __init__(self, directives: Sequence[Placed]) -> None:
        self.footnotes: list[Footnote] = []
        self._directives = directives
        self._by_content: dict[tuple[Entry, str, str, object], list[Footnote]] = {}

    def footnote(self, use: Use, item: records.Item, entry: Entry) -> Footnote:
        home = None if use.record.echo else home_of(use, self._directives)
        same = self._by_content.setdefault((entry, item.prenote, item.postnote, use.refsection.style), [])
        for earlier in same:
            if use.record.echo or _owner(earlier) in (
                [home.refsection] if home else [None, *use.refsection.outwards()]
            ):
                return earlier
        same.append(Footnote(entry, item, use, home))
        self.footnotes.append(same[-1])
        return same[-1]


def _owner(footnote: Footnote) -> Refsection | None:
    return footnote.home.refsection if footnote.home else None
