"""One work, as styles and filters see it."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Mapping, Sequence

from .names import Names
from .problems import Place, Problem
from .text import Text
from .values import Date, Items, PageRange


class Entry(ABC):
    """An entry in BibLaTeX's data model, with aliases and inheritance applied.

    Field names are in lower case. Each accessor also takes an alias (``journal`` for
    ``journaltitle``), and gives an empty value for an absent field. Entries compare by identity:
    two sources may use one key for different works.
    """

    __slots__ = ()

    #: The key, as its source spells it.
    key: str
    #: The id of its source.
    source: str
    #: Its place in the database, from 1.
    serial: int

    @property
    @abstractmethod
    def place(self) -> Place:
        """Where the entry starts."""

    @property
    @abstractmethod
    def type(self) -> str:
        """BibLaTeX's type: ``thesis`` for a ``@phdthesis``."""

    @property
    @abstractmethod
    def written_type(self) -> str:
        """The type as the source has it, in lower case."""

    @property
    @abstractmethod
    def fields(self) -> Mapping[str, str]:
        """The TeX of each field that is not empty, under BibLaTeX's names, inherited ones included."""

    @property
    @abstractmethod
    def written_fields(self) -> Mapping[str, str]:
        """The TeX of the entry's own fields, under the source's names, with strings expanded."""

    @property
    @abstractmethod
    def problems(self) -> Sequence[Problem]:
        """The faults met so far in reading this entry and the fields that were asked for."""

    @property
    def keeps_case(self) -> bool:
        """Whether its format has no braces to protect a name, so that its titles are printed as typed."""
        return False

    @abstractmethod
    def __contains__(self, field: str) -> bool: ...

    @abstractmethod
    def text(self, field: str) -> Text:
        """A field as rich text."""

    @abstractmethod
    def verbatim(self, field: str) -> str:
        """A field such as ``url`` or ``eprint``, without TeX's escapes. ``doi`` is the bare DOI."""

    @abstractmethod
    def names(self, field: str) -> Names:
        """A field such as ``author``."""

    @abstractmethod
    def items(self, field: str) -> Items:
        """A field such as ``publisher``, split at "and"."""

    @abstractmethod
    def date(self, field: str = "date") -> Date | None:
        """A field such as ``urldate``. For ``date``, the fields ``year`` and ``month`` serve too."""

    @abstractmethod
    def ranges(self, field: str = "pages") -> tuple[PageRange, ...]:
        """A field such as ``pages``, split at commas and dashes."""

    @abstractmethod
    def linked(self, field: str) -> tuple[Entry, ...]:
        """The entries whose keys a field such as ``crossref``, ``related`` or ``entryset`` holds."""

    @abstractmethod
    def get(self, field: str, default: str = "") -> str:
        """Any field as plain text. Names read ``von Last, Jr, First and …``; ``year`` is the date's."""

    @property
    @abstractmethod
    def keywords(self) -> tuple[str, ...]:
        """The ``keywords`` field, split at commas and semicolons."""

    @property
    @abstractmethod
    def options(self) -> Mapping[str, str]:
        """The ``options`` field. An option without a value has ``"true"``."""

    def __getitem__(self, field: str) -> str:
        return self.get(field)

    def __repr__(self) -> str:
        return f"<Entry {self.key}>"
