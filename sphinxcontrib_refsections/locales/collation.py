"""Alphabetical order on three levels, after the Unicode Collation Algorithm as biber sets it up.

Letters decide first, then accents, then case, with capitals first. Spaces and punctuation count,
and come before digits. Each level of a key is one ``str.translate``, so keys are cheap.
"""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Callable, Sequence
from functools import cache

# Each string is in the order of Unicode's default table.
_SIGNS = " _-‐‒–—,;:!¡?¿.·'‘’‚‹›\"“”„«»()[]{}§¶@*/\\&#%†‡•`´¨^¯°©®+±÷×<=>¬|~¤¢$£¥€"
_ACCENTS = (
    "\u0313\u0314\u0301\u0300\u0306\u0302\u030c\u030a\u0308\u030b\u0303\u0307\u0338\u0327\u0328\u0304\u0335"
)
# Letters that Unicode does not decompose, but that sort as others with a mark.
_EXPANSIONS = {
    "æ": "a\u036fe",
    "œ": "o\u036fe",
    "ß": "s\u036fs",
    "ð": "d\u036f",
    "ø": "o\u0338",
    "đ": "d\u0335",
    "ħ": "h\u0335",
    "ł": "l\u0335",
    "ς": "σ",
}
# Letters of their own, in the notation of a language file's `order`.
_OWN_LETTERS = (
    "e ə ɛ",
    "i ı",
    "n ŋ",
    "t ŧ",
    "г ґ",
    "д ђ",
    "е є",
    "и і й ј",
    "л љ",
    "н њ",
    "т ћ",
    "ч џ",
)

_LEVEL_END = "\x01"
_PLAIN, _CAPITAL, _SMALL = "\x03", "\x02", "\x03"
_LATER = "\U0010fff0"  # after a letter's weight, this puts a new letter behind every word with the old one
_PRIVATE = 0xF0000  # stand-ins for letters of several characters

Weights = tuple[str, str, str]


def unaccented(text: str) -> str:
    return "".join([c for c in unicodedata.normalize("NFD", text) if not unicodedata.combining(c)])


class _Level(dict[int, str]):
    """A table for ``str.translate`` that works out each character when it first meets it."""

    def __init__(self, weigh: Callable[[str], Weights], level: int) -> None:
        self._weigh, self._level = weigh, level

    def __missing__(self, code: int) -> str:
        weight = self[code] = self._weigh(chr(code))[self._level]
        return weight


class Collation:
    """Each line of ``order`` is a letter and those that follow it; ``ä/æ`` differ only as accents do."""

    def __init__(self, order: Sequence[str]) -> None:
        self._letters: dict[str, tuple[str, str]] = {}
        for line in (*_OWN_LETTERS, *order):
            self._tailor(unicodedata.normalize("NFC", line).lower().split())
        digraphs = sorted((letter for letter in self._letters if len(letter) > 1), key=len, reverse=True)
        spellings = dict.fromkeys(s for one in digraphs for s in (one, one.capitalize(), one.upper()))
        self._stand_ins = {spelled: chr(_PRIVATE + n) for n, spelled in enumerate(spellings)}
        self._digraphs = re.compile("|".join(map(re.escape, spellings))) if spellings else None
        weigh = cache(self._weigh)
        self._levels = [_Level(weigh, level) for level in range(3)]

    def key(self, text: str) -> str:
        if not text.isascii():
            text = unicodedata.normalize("NFC", text)
        if self._digraphs:
            text = self._digraphs.sub(lambda found: self._stand_ins[found[0]], text)
        return _LEVEL_END.join([text.translate(level) for level in self._levels])

    def _tailor(self, line: Sequence[str]) -> None:
        for place, group in enumerate(line):
            first, *variants = group.split("/")
            if not place:
                base = self._letters[first][0] if first in self._letters else _rank(first[0])
            weight = base + _LATER + chr(0x20 + place) if place else base
            for number, letter in enumerate([first, *variants]):
                self._letters[letter] = weight, _PLAIN + (chr(0x1000 + number) if number else "")

    def _weigh(self, character: str) -> Weights:
        spelled = next((s for s, stand_in in self._stand_ins.items() if stand_in == character), character)
        lower = spelled.lower()
        case = _SMALL if lower == spelled else _CAPITAL
        if lower in self._letters:
            return *self._letters[lower], case
        if unicodedata.combining(character):
            known = _ACCENTS.find(character)
            return "", chr(0x10 + known) if known >= 0 else character, ""
        if character.isspace() and character != " ":
            return self._weigh(" ")
        if unicodedata.category(character) in ("Cc", "Cf"):
            return "", "", ""
        if parts := _EXPANSIONS.get(lower) or _decomposed(character):
            weights = [self._weigh(part) for part in parts]
            letters, accents, cases = ("".join(level) for level in zip(*weights, strict=True))
            return letters, accents, case * len(cases)
        return _rank(lower[0]), _PLAIN, case


def _decomposed(character: str) -> str:
    """One step only, so that a letter such as ǻ still sorts with a language's å."""
    codes = unicodedata.decomposition(character).rpartition(">")[2].split()
    return "".join([chr(int(code, 16)) for code in codes])


def _rank(character: str) -> str:
    """Signs, then digits, then letters by script."""
    if character in _SIGNS:
        return "\x02" + chr(0x20 + _SIGNS.index(character))
    if character.isdecimal():
        return str(int(character))
    return character if character.isalnum() and character.isprintable() else "\x03" + character
