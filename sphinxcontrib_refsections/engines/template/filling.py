"""One layout and one entry: which cells are printed, and what is missing."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator
from functools import lru_cache
from typing import NamedTuple, TypeAlias

from ...model.text import Text
from ...tex.slots import decode_with_slots, slot
from .syntax import Cell, Choice, Variable

_ENDS_IN_COMMAND = re.compile(r"\\[A-Za-z]+\Z")
# A dot straight after a slot is a full stop. Any other may end an abbreviation.
_LOOSE_MARK = re.compile(rf"(?:(?<!\\),|(?<={slot(0)[-1]})\.) *\Z")


class Gap(NamedTuple):
    """A required variable that the entry lacks, or alternatives that it lacks all of."""

    names: tuple[str, ...]


Piece: TypeAlias = str | Variable | Gap
Has: TypeAlias = Callable[[str], object]


def choose(cell: Cell, has: Has) -> list[Piece]:
    """The pieces that an entry prints of a cell, whatever it lacks."""
    pieces: list[Piece] = []
    for piece in cell:
        if isinstance(piece, str):
            pieces.append(piece)
        elif isinstance(piece, Variable):
            pieces.append(piece if has(piece.name) else Gap((piece.name,)))
        elif (chosen := _first_complete(piece, has)) is not None:
            pieces += chosen
        elif piece.otherwise:
            pieces += choose(piece.otherwise, has)
        else:
            pieces.append(Gap(tuple(dict.fromkeys(_lacking(piece, has)))))
    return pieces


def _first_complete(choice: Choice, has: Has) -> list[Piece] | None:
    for cell in choice.cells:
        if (pieces := _complete(cell, has)) is not None:
            return pieces
    return None if choice.otherwise is None else _complete(choice.otherwise, has)


def _complete(cell: Cell, has: Has) -> list[Piece] | None:
    """None if the cell lacks something, or if it has only inner brackets and they print nothing."""
    pieces: list[Piece] = []
    nests = prints = False
    for piece in cell:
        if isinstance(piece, str):
            pieces.append(piece)
            continue
        inner = (
            _first_complete(piece, has) if isinstance(piece, Choice) else [piece] if has(piece.name) else None
        )
        if inner is None:
            return None
        pieces += inner
        nests, prints = True, prints or bool(inner)
    return pieces if prints or not nests else None


def _lacking(choice: Choice, has: Has) -> Iterator[str]:
    for cell in (*choice.cells, choice.otherwise or ()):
        for piece in cell:
            if isinstance(piece, Choice):
                yield from _lacking(piece, has)
            elif isinstance(piece, Variable) and not has(piece.name):
                yield piece.name


def pattern(pieces: list[Piece]) -> Text:
    """The pieces as text, with a slot for each variable and gap in turn."""
    return _decoded(tuple([piece if isinstance(piece, str) else None for piece in pieces]))


@lru_cache(maxsize=4096)
def _decoded(pieces: tuple[str | None, ...]) -> Text:
    tex, count = "", 0
    for piece in pieces:
        if piece is None:
            tex += slot(count)
            count += 1
        elif piece.startswith((".", ", ")) and not piece.startswith(".."):
            tex = _with_mark(tex, piece)
        else:
            tex += f" {piece}" if piece[:1].isalpha() and _ENDS_IN_COMMAND.search(tex) else piece
    return decode_with_slots(tex.strip(" "))


def _with_mark(tex: str, piece: str) -> str:
    """Two marks meet where the entry lacks what stood between them. The later one decides."""
    if not tex:
        return piece[1:]
    if piece[0] == "." and tex.rstrip(" ").endswith("."):
        return tex.rstrip(" ") + piece[1:]
    return _LOOSE_MARK.sub("", tex) + piece
