"""TeX with slots. It is decoded first and filled after, so that no value is read as TeX."""

from __future__ import annotations

import re
from collections.abc import Callable, Sequence
from urllib.parse import quote

from ..model.text import LINK, Text, TextLike, link
from .decoder import decode
from .scanning import Complain

# A slot is a private character that holds its number, and a letter that has three cases.
# The case in which the letter comes out of the decoder tells whether \MakeUppercase covered the slot.
_FIRST = 0x100000
_CASES: dict[str, Callable[[str], str] | None] = {"ǅ": None, "Ǆ": str.upper, "ǆ": str.lower, "": None}
_SLOT = re.compile("([\U00100000-\U0010fff0])([Ǆǅǆ]?)")
# The decoder makes links of web addresses only, and cannot know what a slot will hold.
_SOME_SCHEME = "https://\U0010fff1"
_AS_ARGUMENT = re.compile(rf"(\\[A-Za-z]+\s*|[\^_](?=[^${{}}]*\$))({_SLOT.pattern})")
_AS_ADDRESS = re.compile(rf"(\\(?:url|href)\s*\{{)(?={_SLOT.pattern})")
_AS_DOI = re.compile(rf"\\doi\s*\{{({_SLOT.pattern})\}}")
_DROPPED_AFTER = {".": (".", "?", "!", ":", ";", ","), ",": (",", ":", ";"), ":": ("?", "!", ":")}
_RESERVED = re.compile("[\U00100000-\U0010ffff]")


def slot(number: int) -> str:
    """What stands in the TeX for the value of this number."""
    return f"{chr(_FIRST + number)}ǅ"


def without_slots(source: str) -> str:
    """A user's TeX, with nothing in it that could be taken for a slot."""
    return _RESERVED.sub("\ufffd", source)


def decode_with_slots(source: str, complain: Complain = lambda kind, message: None) -> Text:
    """Decode TeX for ``fill``."""
    source = _AS_ARGUMENT.sub(r"\1{\2}", source)
    source = _AS_DOI.sub(r"\\href{https://doi.org/\1}{\1}", source)
    return decode(_AS_ADDRESS.sub(rf"\1{_SOME_SCHEME}", source), complain, protect=False)


def fill(text: Text, values: Sequence[Text], quoted: Callable[[Text], Text] = Text) -> Text:
    """Put each value in its slot. A mark is dropped after a value that brings its own.

    ``quoted`` changes a value that stands between quotation marks.
    """
    return _Filler(values, quoted).filled(text)


class _Filler:
    def __init__(self, values: Sequence[Text], quoted: Callable[[Text], Text]) -> None:
        self.values, self.quoted = values, quoted
        #: The value that was printed last, while nothing has followed it.
        self.last: Text | None = None
        #: How many of the pattern's quotations are open.
        self.quotes = 0

    def filled(self, text: Text) -> Text:
        parts: list[TextLike] = []
        for part in text.parts:
            parts += self.run(part) if isinstance(part, str) else [self.filled(part)]
        if text.tag == LINK:
            shown = Text(*parts).replace_tagged(LINK, lambda inner: Text(*inner.parts))
            return link(_SLOT.sub(self.in_address, text.value).removeprefix(_SOME_SCHEME), shown)
        value = _SLOT.sub(lambda found: str(self.value(found[1])), text.value) if text.value else ""
        return Text(*parts, tag=text.tag, value=value)

    def value(self, number: str) -> Text:
        return self.values[ord(number) - _FIRST]

    def run(self, characters: str) -> list[TextLike]:
        first, *rest = _SLOT.split(characters.replace(_SOME_SCHEME, ""))
        parts: list[TextLike] = [self.literal(first)]
        for number, case, after in zip(rest[::3], rest[1::3], rest[2::3], strict=True):
            self.last = value = self.value(number)
            if self.quotes > 0:
                value = self.quoted(value)
            parts += [value.map_strings(change) if (change := _CASES[case]) else value, self.literal(after)]
        return parts

    def literal(self, characters: str) -> str:
        if not characters:
            return ""
        last, self.last = self.last, None
        self.quotes += characters.count("“") - characters.count("”")
        rest = characters.lstrip("”’")
        is_doubled = last and rest and str(last).rstrip("”’").endswith(_DROPPED_AFTER.get(rest[0], ()))
        return (
            characters.replace(rest, rest[1:], 1) if is_doubled and not rest.startswith("..") else characters
        )

    def in_address(self, found: re.Match[str]) -> str:
        is_whole = found.string[: found.start()] == _SOME_SCHEME
        return quote(str(self.value(found[1])), safe="/:;()" + "?#[]@!$&'*+,=%" * is_whole)
