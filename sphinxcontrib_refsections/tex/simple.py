"""The fast way for most fields and names: those with no TeX but accented letters and ligatures."""

from __future__ import annotations

import re
from unicodedata import is_normalized, normalize

from .symbols import ACCENTS, TEXT_SYMBOLS

_NEEDS_DECODER = re.compile(r"""[\\{}$<&"\x00-\x1f\x7f]""")
_SPECIAL = re.compile(r"""[\\{}$~`<&"\x00-\x1f\x7f]""")
_ACCENTED = r"""\\(?:([`'^~=."])([a-zA-Z])|([`'^~=."cHkruv])\{([a-zA-Z])\})"""
_LETTER = re.compile(rf"\{{{_ACCENTED}\}}|{_ACCENTED}|\{{\\(aa|AA|ae|AE|oe|OE|ss|[oOlL])\}}")
_LIGATURES = {"---": "—", "--": "–", "``": "“", "''": "”", "`": "‘", "!`": "¡", "?`": "¿", "~": "\xa0"}
_LIGATURE_START = re.compile(r"[-`'~,]|  ")
# An address in running text keeps its tildes and hyphens.
_LIGATURE = re.compile(r"(?:https?|ftp)://\S+|---?|``?|''|[!?]`(?!`)|~ ?|,,(?! )| ~| {2,}")


def is_plain(source: str) -> bool:
    """Whether decoding would change nothing."""
    return (
        not _SPECIAL.search(source)
        and not ("--" in source or "  " in source or "''" in source or ",," in source)
        and (source.isascii() or is_normalized("NFC", source))
    )


def with_letters(source: str) -> str | None:
    """The source with its accented letters in Unicode, or None if it has other commands or groups."""
    if "\\" in source:
        source = _LETTER.sub(_letter, source)
    return None if _NEEDS_DECODER.search(source) else normalize("NFC", source)


def _letter(found: re.Match[str]) -> str:
    *accent, base = filter(None, found.groups())
    return base + ACCENTS[accent[0]] if accent else TEXT_SYMBOLS[base]


def replace_ligatures(characters: str) -> str:
    return _LIGATURE.sub(_ligature, characters) if _LIGATURE_START.search(characters) else characters


def _ligature(found: re.Match[str]) -> str:
    typed = found[0].strip(" ")
    return "„" if typed == ",," else _LIGATURES.get(typed, typed or " ")
