"""The text that a ``.bst`` file writes, as entries with their labels."""

from __future__ import annotations

import re
from collections.abc import Iterator
from functools import cache
from pathlib import Path
from typing import NamedTuple

from ...model.spans import cut, strip
from ...model.text import EMPTY, Text
from ...tex import decode
from ...tex.scanning import read_argument
from .expansion import Expander, Runaway

_ITEM = re.compile(r"^[ \t]*\\(bibitem|harvarditem)(?![a-zA-Z])", re.MULTILINE)
_END = re.compile(r"\\end\s*\{\w*thebibliography\}")
_COMMENT = re.compile(r"(?<!\\)%.*\n?[ \t]*")
# Elsewhere in an entry, a per cent sign comes from a field.
_LINE_COMMENT = re.compile(r"^[ \t]*%.*\n|(?<![\\\d])%\n[ \t]*", re.MULTILINE)
_CITE_AUTHOR_YEAR = re.compile(r"\\(?:citeauthoryear|astroncite)\s*(?=\{)")
_NATBIB = re.compile(r"(.+?)\s*\(([^()]*)\)(.*)", re.DOTALL)
_APALIKE = re.compile(r"(.+), (\d{4}[a-z]*|n\.?d\.?[a-z]*|)")


class Item(NamedTuple):
    key: str
    text: Text
    #: Empty where LaTeX would count, or where the label is names and a year.
    label: Text = EMPTY
    names: Text = EMPTY
    all_names: Text = EMPTY
    year: Text = EMPTY


@cache
def _latex() -> Expander:
    expander = Expander()
    expander.expand(_COMMENT.sub("", Path(__file__).with_name("prelude.tex").read_text(encoding="utf-8")))
    return expander


def read_items(bbl: str, *, year_letters: bool) -> Iterator[Item]:
    """Raises Runaway if the style's own definitions loop. A loop in an entry costs that entry its macros."""
    preamble, *pieces = _ITEM.split(_END.split(bbl)[0])
    defined = _latex().copy()
    defined.expand(_COMMENT.sub("", preamble))
    defined.expand(r"\def\natexlab#1{%s}" % ("#1" * year_letters))

    def text(tex: str) -> Text:
        try:
            tex = defined.copy().expand(tex)
        except Runaway:
            tex = re.sub(r"\\[a-zA-Z@]+", "", tex)
        read = strip(decode(re.sub(r"\s+", " ", tex), protect=False)).map_strings(
            lambda run: re.sub("  +", " ", run)
        )
        # REVTeX's files leave a space between an eprint and the last full stop.
        return cut(read, 0, len(str(read)) - 2) + "." if re.search(r"[^.] \.$", str(read)) else read

    for command, piece in zip(pieces[::2], pieces[1::2], strict=True):
        piece = _LINE_COMMENT.sub("", piece)
        label, at = _label(piece)
        if command == "harvarditem":
            (all_names, year), at = _arguments(piece, at, 2)
            parts = [label or all_names, all_names, year]
        else:
            parts = _names_and_year(label)
        key, at = read_argument(piece, at)
        if parts:
            yield Item(key, text(piece[at:]), EMPTY, *map(text, parts))
        else:
            yield Item(key, text(piece[at:]), text(label))


def _label(item: str) -> tuple[str, int]:
    """The text in square brackets at the start, and where it ends. It may name a thousand people."""
    depth, start = 0, len(item) - len(item.lstrip()) + 1
    for found in re.finditer(r"\\.|[]{}]", item) if item.lstrip().startswith("[") else ():
        depth += (found[0] == "{") - (found[0] == "}")
        if found[0] == "]" and not depth:
            return item[start : found.start()], found.end()
    return "", 0


def _arguments(source: str, at: int, most: int) -> tuple[list[str], int]:
    found: list[str] = []
    while len(found) < most and source[at:].lstrip().startswith("{"):
        argument, at = read_argument(source, at)
        found.append(argument)
    return found + [""] * (2 - len(found)), at


def _names_and_year(label: str) -> list[str]:
    """The short and the full names and the year, from any form of label that natbib reads."""
    if command := _CITE_AUTHOR_YEAR.search(label):
        *names, year = _arguments(label, command.end(), 3)[0]
        return [names[-1], names[0], year]
    if label.startswith("{") and read_argument(label, 0)[1] == len(label):
        label = label[1:-1]
    # Brackets within braces belong to a name.
    masked = label
    while (inner := re.sub(r"\{[^{}]*\}", lambda group: "x" * len(group[0]), masked)) != masked:
        masked = inner
    if found := _NATBIB.fullmatch(masked):
        short, year, full = (label[slice(*found.span(group))] for group in (1, 2, 3))
        return [short, full.strip() or short, year]
    found = _APALIKE.fullmatch(label.replace(r"\citename", "").replace(", }", "}, "))
    return [found[1], found[1], found[2]] if found else []
