"""What a style is given: works with their places in a list, and citations of them."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, NamedTuple

from ..model.cache import Cache
from ..model.entry import Entry
from ..model.problems import Report
from ..model.text import EMPTY, WORK, Text, TextLike


@dataclass(slots=True, eq=False)
class Work:
    """An entry in one set of labels."""

    entry: Entry
    #: Its place in its list, from 0. None in a footnote, or when no list prints it.
    index: int | None = None
    #: Its number, after ``:start:`` and ``:reversed:``. None where it takes none.
    number: int | None = None
    #: Its label, without brackets. Empty in a style that has none.
    label: Text = EMPTY
    #: The letter that tells 2020a from 2020b.
    year_suffix: str = ""
    #: Numbers form a range only within one series: J1 and C2 do not.
    series: str = ""
    #: False where a list prints it though nothing cites it.
    is_cited: bool = True
    #: Whatever else the style works out while it makes the labels.
    details: dict[str, Any] = field(default_factory=dict)


class Position(NamedTuple):
    """Where a citation of a work stands among the earlier citations of its refsection."""

    #: No earlier citation is of this work.
    first: bool = True
    #: Nor of any work by these people.
    first_by_names: bool = True
    #: No earlier footnote on this page cites it.
    first_note: bool = True
    #: This citation and the one before are of this work alone, with no author's footnote or new page between.
    ibid: bool = False
    #: The work that was cited just before is by the same people.
    idem: bool = False
    #: Of all works by these people, this one was cited last.
    opcit: bool = False
    #: Its latest citation had the same page as its post-note.
    same_page: bool = False
    #: An author's footnote or a new page has come since the citation before.
    after_break: bool = False
    #: Equal for the citations that count as earlier and later for each other.
    history: int = 0


@dataclass(frozen=True, slots=True)
class CitedItem:
    """One key of a citation. An unknown key has no work, and is printed in bold."""

    key: str
    work: Work | None
    #: Its place in the citation as typed, from 0.
    position: int = 0
    prenote: Text = EMPTY
    postnote: Text = EMPTY
    #: Pandoc's ``-@key``: the text has already named the author.
    suppress_author: bool = False
    #: Its position in CSL's sense: first, ibid. and so on. A style asks for it with ``tracks_positions``.
    tracked: Position = Position()  # noqa: RUF009 - it cannot change

    def link(self, *parts: TextLike) -> Text:
        """Mark the text that links to this work's entry."""
        return Text(*parts, tag=WORK, value=str(self.position))


@dataclass(frozen=True, slots=True, eq=False)
class Citation:
    """One use of a citation role."""

    #: ``p``, ``t``, ``g``, ``n``, ``name``, ``year``, ``label``, ``full`` and so on.
    form: str
    items: tuple[CitedItem, ...]
    #: Every name is printed, without "et al.".
    all_names: bool = False
    #: A form that has no brackets of its own gets the style's, as in ``cite:yearpar``.
    bracketed: bool = False
    #: The citation stands in a footnote already.
    in_footnote: bool = False
    #: Names that a footnote's mark will follow, as in ``footcite:t``.
    before_mark: bool = False


@dataclass(frozen=True, slots=True, eq=False)
class Job:
    """The works of one set of labels, and their citations in reading order."""

    #: In the order of first citation, then the uncited ones. They have no numbers or labels yet.
    works: Sequence[Work]
    citations: Sequence[Citation]
    #: False for works in footnotes or in no list, each of which stands alone.
    listed: bool = True


@dataclass(frozen=True, slots=True)
class StyleContext:
    """What a style may need to know of the project."""

    report: Report
    #: As Sphinx names it: ``de``, ``en_GB``.
    language: str = "en"
    #: Where relative paths of template, CSL and language files start.
    folder: Path = Path()
    #: Where results may be kept between builds.
    cache_folder: Path | None = None
    #: Shows that a long step is under way.
    progress: Callable[[str], None] = lambda message: None
    _caches: dict[str, Cache] = field(default_factory=dict)

    def cache(self, name: str, version: object) -> Cache:
        """The cache of this name in ``cache_folder``."""
        if name not in self._caches:
            self._caches[name] = Cache(self.cache_folder and self.cache_folder / name, version)
        return self._caches[name]

    def save_caches(self) -> None:
        for cache in self._caches.values():
            cache.save()


Options = Mapping[str, Any]
