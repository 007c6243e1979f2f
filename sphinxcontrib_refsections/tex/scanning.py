"""What the readers of TeX share: groups, arguments, and the joining of their results."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator, Sequence
from typing import TypeAlias

from ..model.problems import Kind
from ..model.text import SORT_AS, Text, TextLike

#: Takes a fault whose place only the caller knows.
Complain: TypeAlias = Callable[[Kind, str], None]

COMMAND = re.compile(r"\\([a-zA-Z]+|.|$)", re.S)
_BRACE = re.compile(r"\\.|[{}]", re.S)
_SPACE = re.compile(r"\s*")
_OPTIONAL = re.compile(r"\s*\[((?:[^\[\]{}]|\{[^{}\[]*+\})*)\]")


class TooDeep(Exception):
    """Groups or commands nest past the limit."""


def plain(characters: str) -> Text:
    """As ``Text(characters)`` in a third of the time, which counts: most fields and names are no more."""
    text = Text.__new__(Text)
    text.parts = (characters,) if characters else ()
    text.tag = text.value = ""
    return text


def concatenate(parts: Sequence[TextLike], tag: str = "") -> Text:
    """As ``Text(*parts)``, but linear in the number of strings, and with no space doubled."""
    joined: list[TextLike] = []
    run: list[str] = []
    for part in parts:
        for piece in part.parts if isinstance(part, Text) and not part.tag else (part,):
            if isinstance(piece, str):
                if piece := piece.lstrip(" ") if run and run[-1][-1] == " " else piece:
                    run.append(piece)
            elif piece or (piece is not None and piece.tag == SORT_AS):
                joined += ["".join(run), piece]
                run = []
    return Text(*joined, "".join(run), tag=tag) if joined or tag else plain("".join(run))


def skip_space(source: str, start: int) -> int:
    space = _SPACE.match(source, start)
    return space.end() if space else start


def group_end(source: str, start: int) -> int:
    """The position of the brace that closes the one at ``start``, or the end of the source."""
    depth = 0
    for brace in _BRACE.finditer(source, start):
        if brace[0] == "{":
            depth += 1
        elif brace[0] == "}":
            depth -= 1
            if not depth:
                return brace.start()
    return len(source)


def read_argument(source: str, start: int) -> tuple[str, int]:
    """A group's content or a single token, and the position after it."""
    start = skip_space(source, start)
    first = source[start : start + 1]
    if first == "{":
        end = group_end(source, start)
        return source[start + 1 : end], min(end + 1, len(source))
    if command := COMMAND.match(source, start):
        return command[0], command.end()
    return ("", start) if first in ("", "}") else (first, start + 1)


def read_optional(source: str, start: int) -> tuple[str | None, int]:
    """An argument in square brackets, if one stands here, and the position after it."""
    found = _OPTIONAL.match(source, start)
    return (found[1], found.end()) if found else (None, start)


def is_one_group(source: str) -> bool:
    return source[:1] == "{" and source[-1] == "}" and group_end(source, 0) == len(source) - 1


def _outside_braces(source: str, separator: re.Pattern[str]) -> Iterator[re.Match[str]]:
    depth = counted = 0
    for found in separator.finditer(source):
        start = found.start()
        depth += source.count("{", counted, start) - source.count("}", counted, start)
        counted = start
        if depth <= 0:
            yield found


def split_outside_braces(source: str, separator: re.Pattern[str]) -> list[str]:
    """Split at a pattern without groups. As in BibTeX, an escaped brace counts too."""
    if "{" not in source:
        return separator.split(source)
    parts, start = [], 0
    for found in _outside_braces(source, separator):
        parts.append(source[start : found.start()])
        start = found.end()
    return [*parts, source[start:]]
