"""Cutting and changing rich text by the places of its characters in ``str(text)``."""

from __future__ import annotations

from collections.abc import Callable

from .text import CODE, LINK, MATH, Text, TextLike


def cut(text: Text, start: int, end: int | None = None) -> Text:
    """``str(text)[start:end]`` with its formatting. Neither place is negative."""
    parts, offset = [], 0
    for part in text.parts:
        length = len(str(part))
        first, last = max(start - offset, 0), length if end is None else min(end - offset, length)
        if first < last:
            parts.append(part[first:last] if isinstance(part, str) else cut(part, first, last))
        offset += length
    return Text(*parts, tag=text.tag, value=text.value)


def strip(text: Text) -> Text:
    plain = str(text)
    start, end = len(plain) - len(plain.lstrip()), len(plain.rstrip())
    return text if (start, end) == (0, len(plain)) else cut(text, start, end)


def without_affixes(text: Text, prefix: str, suffix: str) -> Text:
    """Drop the pair, if the text has both."""
    plain = str(text)
    if plain.startswith(prefix) and plain.endswith(suffix):
        return cut(text, len(prefix), len(plain) - len(suffix))
    return text


def change_span(text: Text, start: int, end: int, change: Callable[[Text], TextLike]) -> Text:
    """Swap a span for what ``change`` makes of it, inside all the formatting that covers it."""
    offset = 0
    for place, part in enumerate(text.parts):
        length = len(str(part))
        if not isinstance(part, str) and offset <= start and end <= offset + length:
            changed = change_span(part, start - offset, end - offset, change)
            return Text(
                *text.parts[:place], changed, *text.parts[place + 1 :], tag=text.tag, value=text.value
            )
        offset += length
    content = Text(*text.parts)
    parts = cut(content, 0, start), change(cut(content, start, end)), cut(content, end)
    return Text(*parts, tag=text.tag, value=text.value)


def untag(text: Text, *tags: str) -> Text:
    """The same text without these kinds of formatting, at any depth."""
    parts = [part if isinstance(part, str) else untag(part, *tags) for part in text.parts]
    return Text(*parts) if text.tag in tags else Text(*parts, tag=text.tag, value=text.value)


def change_runs(text: Text, keeps: Callable[[Text], bool], change: Callable[[int, str], str]) -> Text:
    """Call ``change`` with the offset and the characters of each run, outside the texts that ``keeps``."""
    offset = 0

    def visit(part: str | Text) -> str | Text:
        nonlocal offset
        if isinstance(part, Text) and not keeps(part):
            return Text(*map(visit, part.parts), tag=part.tag, value=part.value)
        start, offset = offset, offset + len(str(part))
        return change(start, part) if isinstance(part, str) else part

    return Text(visit(text))


def is_literal(text: Text) -> bool:
    """Whether it is a formula, code or an address, in which no character may change."""
    return text.tag in (MATH, CODE) or (text.tag == LINK and " " not in str(text) and "/" in str(text))
