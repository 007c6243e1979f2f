"""Pandoc's citation syntax: ``[see @a, p. 5; @b]``, ``@a [p. 5]``, ``[-@a]`` and ``@{odd.key}``."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator
from typing import NamedTuple

from ..model.text import NO_LOCATOR
from .records import Item

# Punctuation belongs to a key only inside it. A final underscore more likely closes emphasis.
_KEY = re.compile(
    # Beyond pandoc, a DOI may have round brackets, as many do.
    r"(?P<minus>-?)@(?:(?P<plain>(?:(?i:doi:)|https://doi\.org/)?10\.\d{4,9}/(?:\w|[:./-]*\([\w.-]+\)|[:./-]+(?=\w))+|\w(?:\w|[:.#$%&+?<>~/-](?=\w)|[:/](?=/))*)"
    r"|\{(?P<braced>(?:[^\s{}]|\{[^\s{}]*\})+)\})"
)
# Escapes, code, formulas, tags, entities and link targets, in which `@`, `;` and `]` mean nothing.
_OPAQUE = re.compile(
    r"\\.|(?P<ticks>`+).*?(?<!`)(?P=ticks)(?!`)|\$(?!\s)[^$]+(?<!\s)\$(?!\d)"
    r"|</?[A-Za-z][^<>]*>|&#?\w+;|(?<=\])\([^()\s]*\)",
    re.DOTALL,
)
_OPENING = re.compile(r"[ \t]*\n?[ \t]*\[(?!\^)")
_IN_ADDRESS = re.compile(r"(?:://|\bwww\.|\bmailto:)[^\s\[\]]*\Z")
#: Keeps a paragraph full of unclosed brackets from taking quadratic time.
_LONGEST = 4000


class AtCitation(NamedTuple):
    """What was read, and where it ends. ``@a [p. 5; @b]`` has both kinds of item. Notes are in Markdown."""

    #: The key that stands outside any brackets.
    in_text: Item | None
    bracketed: tuple[Item, ...]
    end: int


class _Key(NamedTuple):
    start: int
    end: int
    item: Item


def read_citation(
    text: str, start: int, is_link: Callable[[str], bool] = lambda label: False
) -> AtCitation | None:
    """Read the citation at ``text[start]``, if there is one. ``is_link`` knows the link labels."""
    if text[start] != "[":
        return _read_in_text(text, start, is_link)
    end = _closing_bracket(text, start)
    items = _read_items(text[start + 1 : end]) if end else ()
    return AtCitation(None, items, end + 1) if end and items else None


def _read_in_text(text: str, start: int, is_link: Callable[[str], bool]) -> AtCitation | None:
    key = _read_key(text, start)
    if key is None:
        return None
    alone = AtCitation(key.item, (), key.end)
    opening = _OPENING.match(text, key.end)
    end = _closing_bracket(text, opening.end() - 1) if opening else None
    if not opening or not end:
        return alone
    inside = text[opening.end() : end]
    starts_link = text.startswith(("(", "[", "{"), end + 1) and not text.startswith("[^", end + 1)
    if starts_link or is_link(inside):
        return alone
    semicolon = next((at for at in _top_level(inside) if inside[at] == ";"), len(inside))
    note, rest = inside[:semicolon], inside[semicolon + 1 :]
    others = _read_items(rest)
    if _next_key(note, 0) or (semicolon < len(inside) and not others):
        return alone
    return AtCitation(key.item._replace(postnote=_postnote(note)), others, end + 1)


def _read_key(text: str, start: int) -> _Key | None:
    match = _KEY.match(text, start)
    before = text[max(0, start - 200) : start]
    if not match or before[-1:].isalnum() or before.endswith(".") or _IN_ADDRESS.search(before):
        return None
    if match["minus"] and before.endswith("-"):  # The end of a dash.
        return None
    key = match["braced"] or match["plain"].rstrip("_")
    end = match.end() if match["braced"] else match.start("plain") + len(key)
    # `@name@host` is an address too.
    if not key or text.startswith("@", end):
        return None
    return _Key(start, end, Item(key, suppress_author=bool(match["minus"])))


def _next_key(text: str, start: int) -> _Key | None:
    keys = (_read_key(text, at) for at in _top_level(text, start) if text[at] in "-@")
    return next(filter(None, keys), None)


def _read_items(inside: str) -> tuple[Item, ...]:
    """The items between a pair of brackets; none if that is not a citation."""
    items: list[Item] = []
    key = _next_key(inside, 0)
    prenote = inside[: key.start] if key else ""
    while key:
        following = _next_key(inside, key.end)
        between = inside[key.end : following.start if following else None]
        semicolons = [at for at in _top_level(between) if between[at] == ";"]
        if len(semicolons) > bool(following):
            return ()
        if semicolons:
            postnote, next_prenote = between[: semicolons[0]], between[semicolons[0] + 1 :]
        elif following:
            # Pandoc would nest the second citation in the note of the first.
            postnote, _, next_prenote = between.rpartition(",")
        else:
            postnote, next_prenote = between, ""
        items.append(key.item._replace(prenote=_one_line(prenote), postnote=_postnote(postnote)))
        key, prenote = following, next_prenote
    return tuple(items)


def _postnote(note: str) -> str:
    # Empty braces tell pandoc that no locator follows.
    start = re.match(r"[\s,]*(\{\}[\s,]*)?", note)
    assert start
    rest = _one_line(note[start.end() :])
    return NO_LOCATOR + rest if start[1] and rest else rest


def _one_line(note: str) -> str:
    return re.sub(r"[ \t\n]+", " ", note).strip()


def _closing_bracket(text: str, opening: int) -> int | None:
    inside = text[opening + 1 : opening + _LONGEST]
    if "]" not in inside:
        return None
    return next((opening + 1 + at for at in _top_level(inside) if inside[at] == "]"), None)


def _top_level(text: str, at: int = 0) -> Iterator[int]:
    """The places of the characters that are neither opaque nor in inner brackets."""
    depth = 0
    while at < len(text):
        if opaque := _OPAQUE.match(text, at):
            at = opaque.end()
            continue
        if text[at] == "[":
            depth += 1
        elif depth:
            depth -= text[at] == "]"
        else:
            yield at
        at += 1
