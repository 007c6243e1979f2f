"""The right-hand side of a template's line: TeX, ``<variables>`` and ``[alternatives|…]``."""

from __future__ import annotations

import re
from collections.abc import Mapping
from dataclasses import dataclass
from typing import TypeAlias

MAX_DEPTH = 40
#: Variables that are made of variables can double at each step.
MAX_PIECES = 5_000


class TemplateError(Exception):
    """A fault at an offset in one definition."""

    def __init__(self, message: str, offset: int = 0) -> None:
        super().__init__(message)
        self.offset = offset


@dataclass(frozen=True, slots=True, eq=False)
class Variable:
    name: str


@dataclass(frozen=True, slots=True, eq=False)
class Choice:
    """Square brackets. The first cell that lacks nothing is printed, or else ``otherwise``."""

    cells: tuple[Cell, ...]
    #: None where the last cell is empty: one of the others is required.
    otherwise: Cell | None


Cell: TypeAlias = tuple[str | Variable | Choice, ...]


@dataclass(frozen=True, slots=True, eq=False)
class Layout:
    """One parsed definition, with its depth and size once the variables in it are spelled out."""

    pieces: Cell
    depth: int
    size: int


_ESCAPES = {
    # Bare, so that they can hold a command's optional argument.
    "makeopenbracket": "[",
    "makeclosebracket": "]",
    "makeverticalbar": "|",
    # In braces, so that the decoder sees no HTML tag.
    "makelessthan": "{<}",
    "makegreaterthan": "{>}",
    "makehashsign": r"\#",
}
_ESCAPE = "|".join(_ESCAPES)
_TOKEN = re.compile(
    rf"""
    (?P<escape> \{{\\(?:{_ESCAPE})\}} | \\(?:{_ESCAPE})(?![A-Za-z])\s* )
    | <\s*(?P<variable> \w[\w:+-]* )\s*>
    | \\[A-Za-z]+ | \\[^\[\]|<>] | [^\\\[\]|<>{{}}]+ | .
    """,
    re.VERBOSE | re.DOTALL,
)
_STRAY = {
    "<": r"'<' must start a variable such as <title>; the sign itself is {\makelessthan}",
    ">": r"'>' closes no variable; the sign itself is {\makegreaterthan}",
    "]": r"']' closes no bracket; the sign itself is {\makeclosebracket}",
    "|": r"'|' stands outside square brackets; the sign itself is {\makeverticalbar}",
    "\\": "a backslash must start a TeX command",
}


def parse_layout(source: str, defined: Mapping[str, Layout]) -> Layout:
    """Parse one definition. ``defined`` holds the template's own variables so far."""
    parser = _Parser(source, defined)
    pieces, end = parser.cell(0)
    if end:
        raise TemplateError(_STRAY[end[0]], end.start())
    return Layout(pieces, parser.depth, parser.size)


class _Parser:
    def __init__(self, source: str, defined: Mapping[str, Layout]) -> None:
        self.tokens = _TOKEN.finditer(source)
        self.defined = defined
        self.depth = 0
        self.size = 0

    def cell(self, depth: int) -> tuple[Cell, re.Match[str] | None]:
        """Read up to a ``|``, a ``]`` or the end, and return what was read and what ended it."""
        pieces: list[str | Variable | Choice] = []
        # Braces pair up inside one cell, so that every choice of cells gives sound TeX.
        braces: list[int] = []
        end = None
        for token in self.tokens:
            text, offset = token[0], token.start()
            if text in ("|", "]"):
                end = token
                break
            if text in _STRAY:
                raise TemplateError(_STRAY[text], offset)
            if text == "{":
                braces.append(offset)
            elif text == "}":
                if not braces:
                    raise TemplateError("'}' closes no brace" + " of this cell" * bool(depth), offset)
                braces.pop()
            self._grow(depth + len(braces), 1, offset)
            piece = self._piece(token, depth + len(braces))
            if isinstance(piece, str) and pieces and isinstance(pieces[-1], str):
                pieces[-1] += piece
            else:
                pieces.append(piece)
        if braces and bool(end) == bool(depth):
            raise TemplateError("'{' is not closed" + " in this cell" * bool(depth), braces[-1])
        return tuple(pieces), end

    def _piece(self, token: re.Match[str], depth: int) -> str | Variable | Choice:
        if token["escape"]:
            return _ESCAPES[token[0].strip().strip("{\\}")]
        if token[0] == "[":
            return self._choice(token.start(), depth + 1)
        if not token["variable"]:
            return token[0]
        name = token["variable"].lower()
        if (own := self.defined.get(name)) is None:
            return Variable(name)
        self._grow(depth + own.depth + 1, own.size, token.start())
        return Choice((own.pieces,), None)

    def _choice(self, offset: int, depth: int) -> Choice:
        self._grow(depth, 0, offset)
        cells = []
        while True:
            cell, end = self.cell(depth)
            if end is None:
                raise TemplateError(r"'[' is not closed; the sign itself is {\makeopenbracket}", offset)
            cells.append(cell)
            if end[0] == "]":
                break
            if not cell:
                raise TemplateError("only the last cell in square brackets may be empty", end.start())
        if len(cells) == 1:
            return Choice((cell,), ())
        if not cell:
            return Choice(tuple(cells[:-1]), None)
        return Choice(tuple(cells[:-1]), () if cell in (("''",), ('""',)) else cell)

    def _grow(self, depth: int, size: int, offset: int) -> None:
        self.depth = max(self.depth, depth)
        self.size += size
        if self.depth > MAX_DEPTH:
            raise TemplateError(f"brackets, braces and variables nest more than {MAX_DEPTH} deep", offset)
        if self.size > MAX_PIECES:
            raise TemplateError(f"the definition has more than {MAX_PIECES:,} pieces", offset)
