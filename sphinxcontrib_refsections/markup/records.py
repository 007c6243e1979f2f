"""What a page says about citations, as plain values in the order of the page."""

from __future__ import annotations

from typing import NamedTuple, TypeAlias

from ..model.problems import Place
from ..model.text import Text

#: Options as a directive or role spells them: (name, text).
WrittenOptions: TypeAlias = tuple[tuple[str, str], ...]


class Item(NamedTuple):
    """One key in a role, with its notes as typed."""

    key: str
    prenote: str = ""
    postnote: str = ""
    suppress_author: bool = False


class Cite(NamedTuple):
    """One use of a citation role."""

    #: A name in ``roles.ROLES``.
    role: str
    items: tuple[Item, ...]
    place: Place
    options: WrittenOptions = ()
    #: Shown instead, and without a warning, when none of the keys is known.
    fallback: str = ""
    #: Why the role's content could not be read.
    error: str = ""
    #: A repeat of text that stands elsewhere, as in an autosummary table.
    echo: bool = False
    in_footnote: bool = False


class Open(NamedTuple):
    """The start of a refsection."""

    place: Place
    name: str = ""
    style: str = ""
    sources: tuple[str, ...] = ()
    options: WrittenOptions = ()
    #: It holds the text of a documented object, and no directive made it.
    is_object: bool = False


class Close(NamedTuple):
    """The end of the refsection that the event at this index opened, unless it has ended already."""

    opened: int


class Bibliography(NamedTuple):
    """A ``bibliography`` directive. Its own options and its style options are all in ``options``."""

    place: Place
    sources: tuple[str, ...] = ()
    keys: tuple[str, ...] = ()
    options: WrittenOptions = ()
    #: The indexes of the first event in its section, and of the first after it.
    section: tuple[int, int] = (0, 0)


class Footnotes(NamedTuple):
    """A ``footbibliography`` directive."""

    place: Place


class InlineSource(NamedTuple):
    """The content of a ``bibsource`` directive."""

    place: Place
    text: str


class InlineEntry(NamedTuple):
    """A ``bibitem`` directive."""

    place: Place
    key: str
    label: str
    text: Text


class Toctree(NamedTuple):
    pages: tuple[str, ...]
    hidden: bool = False


class Condition(NamedTuple):
    """The events up to the index ``end`` count only in builds where this holds."""

    #: ``only``, ``ifconfig`` or ``todo``.
    kind: str
    expression: str
    end: int = 0


class NoteBreak(NamedTuple):
    """The mark, the start or the end of an author's own footnote. No "ibid." reaches across it."""


class PageEnd(NamedTuple):
    """The place for footnotes and lists that have no directive."""


Event: TypeAlias = (
    Cite
    | Open
    | Close
    | Bibliography
    | Footnotes
    | InlineSource
    | InlineEntry
    | Toctree
    | Condition
    | NoteBreak
    | PageEnd
)


class Caption(NamedTuple):
    """A heading or caption that cites: the ids that name it, and its text and citations' indexes."""

    ids: tuple[str, ...]
    parts: tuple[str | int, ...]


class Page(NamedTuple):
    events: tuple[Event, ...]
    captions: tuple[Caption, ...] = ()
