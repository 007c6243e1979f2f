"""What every reader gives, and the limits that they share."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable
from typing import NamedTuple, TypeAlias

from ...model.problems import Kind, Report
from ..datamodel import FIELD_ALIASES, FIELD_TYPES
from ..invisible import SPACES, without_controls

MAX_DEPTH = 32
#: Finding the next entry after a syntax error can take a pass over the file.
MAX_SYNTAX_ERRORS = 200
TOO_DEEP = f"values are nested more than {MAX_DEPTH} deep"

_SPACES = re.compile("[ \t\n\r\v\f\x85\u2028\u2029]+")


class Record(NamedTuple):
    """An entry as a file has it, with each field as TeX."""

    key: str
    type: str
    fields: dict[str, str]
    line: int | None
    #: False only in a format that holds TeX, where braces protect the names in a title.
    keeps_case: bool = True


#: Takes the text of a file, its name, and where to report faults.
Reader: TypeAlias = Callable[[str, str, Report], Iterable[Record]]


class Unreadable(Exception):
    """A part of a file that has to be left out."""

    def __init__(self, message: str, line: int | None = None, kind: Kind = Kind.SYNTAX) -> None:
        super().__init__(message)
        self.line = line
        self.kind = kind


def field_type(field: str) -> str:
    return FIELD_TYPES.get(FIELD_ALIASES.get(field, field), "literal")


def one_line(value: object) -> str:
    """A string with single spaces and no control characters. Raises Unreadable for any other value."""
    if not isinstance(value, str):
        found = {list: "a list", bool: "true or false"}.get(type(value), "a mapping")
        raise Unreadable(f"expected text, but found {found}")
    if " " not in value and value.count("\xa0") > 2:  # Pasted from a web page that has no other space.
        value = value.replace("\xa0", " ")
    return _SPACES.sub(" ", without_controls(value)).strip(SPACES)


def split_lines(text: str) -> list[str]:
    """The lines as an editor counts them."""
    return re.split(r"\r\n|\r|\n", text)


def pasted_lines(text: str) -> list[str]:
    """The lines, mended where a web page has turned every space into a no-break space."""
    return [line if " " in line else line.replace("\N{NO-BREAK SPACE}", " ") for line in split_lines(text)]


def is_balanced(tex: str) -> bool:
    """Whether the braces pair up as BibTeX counts them, which is also after a backslash."""
    depth = 0
    for brace in re.findall("[{}]", tex):
        depth += 1 if brace == "{" else -1
        if depth < 0:
            return False
    return depth == 0
