"""Rich text: a small immutable tree, tagged by meaning."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable, Iterator
from typing import Final, TypeAlias

# Appearance. Emphasis inside emphasis is upright again.
EMPH: Final = "emph"
STRONG: Final = "strong"
SMALLCAPS: Final = "smallcaps"
SUP: Final = "sup"
SUB: Final = "sub"
CODE: Final = "code"
UNDERLINE: Final = "underline"
UPRIGHT: Final = "upright"
CLASS: Final = "class"  # value: a CSS class
MATH: Final = "math"  # content: the TeX of a formula that is safe to typeset
LINK: Final = "link"  # value: a web or mail address

# Hints for styles. Output treats any tag that it does not know as plain content.
NOCASE: Final = "nocase"  # a change of case leaves the content alone
QUOTE: Final = "quote"  # the style adds the language's quotation marks
WORD: Final = "word"  # gets a capital at the start of a sentence
BIBSTRING: Final = "bibstring"  # the style puts in the language's word; content: that word's name
SORT_AS: Final = "sort-as"  # no content; value: text that counts only for sorting

# Filled in after the style has run.
CITE: Final = "cite"  # a citation inside a field; value: "form:key,key"; content: the keys and notes
PRENOTE: Final = "prenote"  # inside such a citation
POSTNOTE: Final = "postnote"
WORK: Final = "work"  # a link to a cited work; value: CitedItem.position
PAGE: Final = "page"  # the page on which that work is listed; value: CitedItem.position
FOOTNOTE: Final = "footnote"  # the content goes into a footnote, and a mark stands here
FIRST_NOTE: Final = "first-note"  # a citation that later notes refer to; value: a name for it
NOTE_NUMBER: Final = "note-number"  # the number of the footnote with the FIRST_NOTE of this value

# One or two Greek letters that no further Greek follows.
_GREEK_SYMBOL = re.compile("[µα-ω]{1,2}(?!\\s?[\u0370-\u03ff\u1f00-\u1fff])")

#: This invisible character opens a post-note that is no page number, whatever it starts with.
NO_LOCATOR: Final = "\u2060"


class Text:
    """Text with formatting. It joins with ``+``, and ``str()`` gives its characters alone."""

    __slots__ = ("parts", "tag", "value")

    parts: tuple[str | Text, ...]
    tag: str
    value: str

    def __init__(self, *parts: TextLike, tag: str = "", value: str = "") -> None:
        self.tag = tag
        self.value = value
        if len(parts) == 1 and isinstance(only := parts[0], Text) and not only.tag:
            self.parts = only.parts
            return
        merged: list[str | Text] = []
        run = ""
        for part in parts:
            if isinstance(part, str):
                run += part
            elif part is not None:
                for piece in (part,) if part.tag else part.parts:
                    if isinstance(piece, str):
                        run += piece
                    elif piece.parts or piece.tag == SORT_AS:
                        merged += (run, piece) if run else (piece,)
                        run = ""
        self.parts = (*merged, run) if run else tuple(merged)

    def __str__(self) -> str:
        return "".join(map(str, self.parts))

    def __repr__(self) -> str:
        tagged = f", tag={self.tag!r}" if self.tag else ""
        valued = f", value={self.value!r}" if self.value else ""
        return f"Text({', '.join(map(repr, self.parts))}{tagged}{valued})"

    def __bool__(self) -> bool:
        return bool(self.parts)

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Text):
            return NotImplemented
        return self.parts == other.parts and self.tag == other.tag and self.value == other.value

    def __hash__(self) -> int:
        return hash((self.parts, self.tag, self.value))

    def __add__(self, other: TextLike) -> Text:
        return Text(self, other)

    def __radd__(self, other: TextLike) -> Text:
        return Text(other, self)

    def walk(self) -> Iterator[Text]:
        """Yield this text and every tagged text inside it, outermost first."""
        yield self
        for part in self.parts:
            if not isinstance(part, str):
                yield from part.walk()

    def has(self, tag: str) -> bool:
        """Whether this text, or one inside it, has the tag."""
        for part in self.parts:
            if not isinstance(part, str) and part.has(tag):
                return True
        return self.tag == tag

    def tagged(self, tag: str) -> Text:
        """The content of the first text with this tag, or nothing."""
        return next((Text(*one.parts) for one in self.walk() if one.tag == tag), EMPTY)

    def map_strings(self, change: Callable[[str], str], skip: Iterable[str] = (MATH, CODE)) -> Text:
        """Apply ``change`` to each run of characters, in order, except under the tags in ``skip``."""
        if self.tag in skip:
            return self
        parts = [change(p) if isinstance(p, str) else p.map_strings(change, skip) for p in self.parts]
        return Text(*parts, tag=self.tag, value=self.value)

    def replace_tagged(self, tag: str, change: Callable[[Text], TextLike]) -> Text:
        """Swap each outermost text with this tag for what ``change`` makes of it."""
        if self.tag == tag:
            return Text(change(self))
        if not self.has(tag):
            return self
        parts = [p if isinstance(p, str) else p.replace_tagged(tag, change) for p in self.parts]
        return Text(*parts, tag=self.tag, value=self.value)


TextLike: TypeAlias = str | Text | None

EMPTY: Final = Text()


def emph(*parts: TextLike) -> Text:
    """Italics, or upright type inside italics."""
    return Text(*parts, tag=EMPH)


def strong(*parts: TextLike) -> Text:
    """Bold type."""
    return Text(*parts, tag=STRONG)


def smallcaps(*parts: TextLike) -> Text:
    """Small capitals."""
    return Text(*parts, tag=SMALLCAPS)


def superscript(*parts: TextLike) -> Text:
    """Raised text."""
    return Text(*parts, tag=SUP)


def is_linkable(address: str) -> bool:
    """Only web and mail addresses become links: a file must not bring scripts into a page."""
    return address[:8].lower().startswith(("http://", "https://", "ftp://", "ftps://", "mailto:"))


def link(address: str, *parts: TextLike) -> Text:
    """A link that shows ``parts``, or the address itself. Any other kind of address stays text."""
    shown = parts or (address,)
    return Text(*shown, tag=LINK, value=address) if is_linkable(address) else Text(*shown)


def join(separator: TextLike, parts: Iterable[TextLike], last: TextLike = None) -> Text:
    """Join the parts that are not empty. ``last``, if given, stands before the final one."""
    present = [part for part in parts if part]
    joined: list[TextLike] = []
    for position, part in enumerate(present):
        if position:
            joined.append(last if last is not None and position == len(present) - 1 else separator)
        joined.append(part)
    return Text(*joined)


def capitalize_first(text: Text) -> Text:
    """Put the first character in upper case, unless it is in a formula or in code, or is the µ of "µm"."""
    if not text.parts or text.tag in (MATH, CODE):
        return text
    first = text.parts[0]
    if not isinstance(first, str):
        first = capitalize_first(first)
    elif first[0].isascii() or not _GREEK_SYMBOL.match(first):
        first = first[0].upper() + first[1:]
    return Text(first, *text.parts[1:], tag=text.tag, value=text.value)
