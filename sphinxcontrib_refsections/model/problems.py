"""What can go wrong, and where. Each kind of warning is defined here and nowhere else."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from enum import Enum
from typing import NamedTuple, TypeAlias


class Kind(Enum):
    """A warning's type is ``refsections.<name in lower case>``; the value describes it in the manual."""

    SETTING = "A setting in `conf.py` has a wrong name or value. Its default is used."
    OPTION = "A style, directive or citation option has a wrong name or value. It is left out."
    FILE = "A source is missing, cannot be read, or has an unknown format. It is left out."
    FORMAT = "A source is in another format than its extension says. It is read as what it is."
    ENCODING = "A source is not valid Unicode, and is read as Windows-1252."
    SYNTAX = "A source has a syntax error. At most that entry is lost."
    LIMIT = "A source passes one of the limits on size, depth or growth."
    DUPLICATE_KEY = "Two entries have one key. The first is used."
    DUPLICATE_FIELD = "An entry has a field twice."
    STRING = "A field uses a `@string` that is not defined."
    FIELD = "A field's value cannot be understood, and is printed as typed."
    INHERITANCE = "An entry names another that does not exist, or inherits from itself."
    TEX = "A field has an unknown TeX command, or a formula that is not safe to typeset."
    MISSING_FIELD = "A listed entry lacks a field that its type or template requires."
    STYLE = "A style is unknown, cannot be loaded, or fails on an entry."
    TEMPLATE = "A template file has an error."
    CSL = "pandoc is missing, fails, or cannot use a CSL style."
    LANGUAGE = "A language file has an error."
    ROLE = "The content of a citation role is malformed."
    UNKNOWN_KEY = "A cited key is in no source. It is printed in bold."
    DOI = "A work that is cited by its DOI cannot be fetched or stored. The key is printed in bold."
    UNLISTED = "No list prints a cited work. The citation has no link."
    FILTER = "A filter expression is wrong."
    SCOPE = "A `:scope:` or a refsection's `:name:` is wrong."
    UNUSED_STYLE = "A refsection's `:style:` has no effect, because a list in another style serves it."
    DUPLICATE_LABEL = "Citations on one page show one label for two works."
    DUPLICATE_ID = "An id template gives an id that the page already has."
    MIGRATION = "A setting or style written for sphinxcontrib-bibtex cannot be honoured."
    DUPLICATE_WORK = "A doubt: two entries seem to describe one work."
    DOUBT_DATE = "A doubt: a year or a month is unlikely."
    DOUBT_EMPTY = "A doubt: a source is empty, or has only comments."
    DOUBT_FIELD = "A doubt: a field's name seems to be misspelt."
    DOUBT_IDENTIFIER = "A doubt: a DOI, ISBN or ISSN cannot be right."
    DOUBT_LINK = "A doubt: a field of `link_fields` names a file that the project does not have."
    DOUBT_NAME = "A doubt: several people are typed as one, or an organisation as a person."
    DOUBT_PAGES = "A doubt: a range of pages runs backwards."
    DOUBT_TEXT = "A doubt: letters were garbled by a wrong encoding."

    @property
    def is_doubt(self) -> bool:
        """Whether the input may be right after all. An ordinary build does not show doubts."""
        return self.name.startswith("DOUBT") or self is Kind.DUPLICATE_WORK

    @property
    def subtype(self) -> str:
        return self.name.lower()


class Place(NamedTuple):
    """A file, and a line in it if one is known."""

    file: str
    line: int | None = None

    def __str__(self) -> str:
        return f"{self.file}:{self.line}" if self.line else self.file


class Problem(NamedTuple):
    """One fault in the user's input."""

    kind: Kind
    message: str
    place: Place | None = None

    def __str__(self) -> str:
        return f"{self.place}: {self.message}" if self.place else self.message


Report: TypeAlias = Callable[[Problem], None]


class RefsectionsError(Exception):
    """A problem after which the job that was asked for cannot be done."""

    def __init__(self, problem: Problem) -> None:
        super().__init__(problem)
        self.problem = problem


def suggestion(wrong: str, choices: Iterable[str], cutoff: float = 0.6) -> str:
    """Return ``; did you mean 'x'?`` for the nearest choice, or nothing if none is near."""
    from difflib import get_close_matches

    by_folded = {choice.lower(): choice for choice in choices}
    nearest = get_close_matches(wrong.lower(), by_folded, n=1, cutoff=cutoff)
    return f"; did you mean {by_folded[nearest[0]]!r}?" if nearest else ""
