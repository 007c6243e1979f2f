"""The punctuation tracker: it joins the parts of an entry, and never doubles a mark."""

from __future__ import annotations

import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import Final, TypeAlias

from ..locales import Locale
from ..locales.full_width import set_full_width
from ..model.text import CODE, EMPTY, MATH, QUOTE, SORT_AS, WORD, Text, TextLike, capitalize_first, join

# Hints for the tracker. `finish` removes them.
SENTENCE: Final = "sentence"  # a final dot is a full stop, not an abbreviation's
SEALED: Final = "sealed"  # a mark at the end is no punctuation, as in a URL
PARENS: Final = "parens"  # sealed too; the first and the last character are brackets
_HINTS = ("", WORD, SENTENCE, SEALED, PARENS)

_TEXTS = (Text, str)
_DOT = "*"  # stands for an abbreviation's dot, or an ellipsis
_MARKS = ".,;:!?"
_CLOSERS = " \u00a0\u202f)]’”“'\"»«›"
_DROPPED_AFTER = {".": "*.,;:!?", ",": ".,;:", ";": ".,;:", ":": _MARKS, "!": _MARKS, "?": _MARKS}
_OWN_MARK = re.compile(r"([(\[…]|\.\.\.|[–—-]+\s)|[.,;:!?—]")
_HIGH_MARK = re.compile(r"(?<=[^\s;:!?])\s?([;:!?])(?=[;:!?]*(?:\s|$))")


@dataclass(frozen=True, slots=True)
class Separator:
    """What stands before the next part of a layout. It is left out if that part is empty or first."""

    text: str
    #: The marks after which this one's own mark is dropped, if not the usual ones.
    dropped_after: str | None = None


PERIOD: Final = Separator(". ")
COMMA: Final = Separator(", ")
COLON: Final = Separator(": ")
SEMICOLON: Final = Separator("; ")
SPACE: Final = Separator(" ")
_NOTHING = Separator("")

#: A list is joined first, and then counts as one part.
Part: TypeAlias = "TextLike | Separator | Sequence[Part]"


class Tracker:
    """Joins parts by one language's rules. It keeps no state between calls."""

    def __init__(self, locale: Locale, inside_quotes: str, replaced: Mapping[Separator, Separator]) -> None:
        self._locale, self._inside_quotes = locale, inside_quotes
        self._replaced = {old.text: new for old, new in replaced.items()}
        self._spaces_marks = any(locale.spaced(mark) != mark for mark in ";:!?")

    def join(self, parts: Iterable[Part]) -> Text:
        """Join the parts that are not empty. One with no separator before it gets a full stop."""
        joined: list[str | Text] = []
        separator = PERIOD
        for part in parts:
            if isinstance(part, Separator):
                separator = part
                continue
            text = part if part is None or isinstance(part, _TEXTS) else self.join(part)
            if text is not EMPTY and text:
                if joined and self._separate(joined, separator) and isinstance(text, Text):
                    text = capitalize_word(text)
                joined.append(text)
            separator = PERIOD
        if not joined:
            return EMPTY
        return joined[0] if len(joined) == 1 and isinstance(joined[0], Text) else Text(*joined)

    def close(self, text: Text, separator: Separator = PERIOD) -> Text:
        """End a text with the separator's mark, unless the way it ends makes that needless."""
        if not text:
            return text
        closed: list[str | Text] = [text]
        self._separate(closed, separator)
        return Text(*closed[:-1], str(closed[-1]).rstrip())

    def _separate(self, joined: list[str | Text], separator: Separator) -> bool:
        """Append the separator, and say whether a sentence starts after it."""
        separator = self._replaced.get(separator.text, separator)
        text, last = separator.text, final_mark(joined[-1]) or ""
        mark = text[0] if text and text[0] in _MARKS else ""
        if separator.dropped_after is None:
            dropped = last and last in _DROPPED_AFTER.get(mark, "")
        else:
            dropped = last and last.replace(_DOT, ".") in separator.dropped_after
        if dropped:
            text = text[len(text.rstrip()) :] if not mark else text[1:]
        elif mark and mark in self._inside_quotes and (moved := _inside_quotation(joined[-1], mark)):
            joined[-1], text = moved, text[1:]
        joined.append(text)
        ending = mark if mark == "." or (mark and not dropped) else last
        return bool(ending) and ending in self._locale.capital_after and text[-1:].isspace()

    def finish(self, text: Text) -> Text:
        """Give quotations their marks, add the language's spaces, and remove the hints."""
        finished = Text(*self._finished(text, 0, self._spaces_marks))
        return set_full_width(finished) if self._locale.full_width else finished

    def _finished(self, text: Text, depth: int, spaces: bool) -> Sequence[str | Text]:
        tag = text.tag
        if tag in (MATH, CODE):
            return (text,)
        parts: list[str | Text] = []
        spaces = spaces and tag != SEALED
        for part in text.parts:
            if not isinstance(part, str):
                inner = self._finished(part, depth + (tag == QUOTE), spaces)
                parts += inner
            elif spaces:
                # A mark that opens a run follows formatted text, and needs its space too.
                lead = "x" if parts else ""
                parts.append(_HIGH_MARK.sub(lambda m: self._locale.spaced(m[1]), lead + part)[len(lead) :])
            else:
                parts.append(part)
        if tag == QUOTE:
            opening, closing = self._locale.inner_quotes if depth % 2 else self._locale.quotes
            before, after = (self._locale.quote_gap * _quotation_at(text, side) for side in (0, -1))
            return (opening, before, *parts, after, closing)
        if tag in _HINTS or tag == SORT_AS:
            return parts
        return (Text(*parts, tag=tag, value=text.value),)


def _quotation_at(quotation: Text, side: int) -> bool:
    """Whether a quotation starts (0) or ends (-1) with another, so that their marks meet."""
    edge: str | Text = quotation.parts[side] if quotation.parts else ""
    while isinstance(edge, Text) and edge.tag != QUOTE and edge.parts:
        edge = edge.parts[side]
    return isinstance(edge, Text) and edge.tag == QUOTE


def final_mark(text: str | Text) -> str | None:
    """The mark that ends a text, seen through closing quotes and brackets. None if it has only those."""
    if isinstance(text, str):
        last = text.rstrip(_CLOSERS)[-1:]
        return None if not last else _DOT if last in ".…" else last if last in _MARKS else ""
    if text.tag in (SEALED, PARENS, MATH):
        return ""
    for part in reversed(text.parts):
        if (mark := final_mark(part)) is not None:
            return "." if mark == _DOT and text.tag == SENTENCE else mark
    return None


def capitalize_word(text: Text) -> Text:
    """Give a text a capital if it starts with one of the style's own words."""
    if text.tag == WORD:
        return capitalize_first(text)
    position = int(text.tag == PARENS and isinstance(text.parts[0], str) and len(text.parts[0]) == 1)
    if len(text.parts) <= position or isinstance(first := text.parts[position], str):
        return text
    if (changed := capitalize_word(first)) is first:
        return text
    parts = (*text.parts[:position], changed, *text.parts[position + 1 :])
    return Text(*parts, tag=text.tag, value=text.value)


def _inside_quotation(text: str | Text, mark: str) -> Text | None:
    """The text with the mark inside the quotation that ends it, if one does."""
    if isinstance(text, str) or not text.parts or text.tag in (SEALED, PARENS):
        return None
    if last := _inside_quotation(text.parts[-1], mark):
        return Text(*text.parts[:-1], last, tag=text.tag, value=text.value)
    return Text(*text.parts, mark, tag=QUOTE) if text.tag == QUOTE else None


def before_postnote(note: TextLike, usual: Separator = COMMA) -> Separator:
    """What stands before a citation's post-note: no comma, if the note opens with a mark of its own."""
    opening = _OWN_MARK.match(str(note or ""))
    return usual if not opening else SPACE if opening[1] else _NOTHING


def with_postnote(text: TextLike, note: TextLike, usual: TextLike = ", ") -> Text:
    """The text and its post-note, for a formatter that has no tracker."""
    gap = before_postnote(note)
    return join(usual if gap is COMMA else gap.text, [text, note])


def as_sentence(text: Text) -> Text:
    """Mark a text whose final dot, if it has one, is a full stop: no comma follows it."""
    return Text(text, tag=SENTENCE) if final_mark(text) == _DOT else text
