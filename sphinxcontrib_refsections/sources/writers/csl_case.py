"""Titles as CSL styles expect them: English ones in sentence case, with no more hints than they need."""

from __future__ import annotations

import re

from ...model import case
from ...model.text import NOCASE, Text

_WORD = re.compile(r"[^\W_]+")


def without_implied_hints(text: Text) -> Text:
    """The braces of ``\\emph{…}`` protect its case, which would be noise in ``<i>…</i>``."""
    parts = text.parts
    if text.tag and len(parts) == 1 and isinstance(parts[0], Text) and parts[0].tag == NOCASE:
        parts = parts[0].parts
    inner = [part if isinstance(part, str) else without_implied_hints(part) for part in parts]
    return Text(*inner, tag=text.tag, value=text.value)


def sentence_case(title: Text) -> Text:
    # A style may ask for title case, and could not give back the acronyms of a title in capitals.
    lowered = title if str(title).isupper() else case.sentence_case(title)
    return case.opening_capitals(lowered).replace_tagged(NOCASE, _still_protected)


def _still_protected(group: Text) -> Text:
    """A style's title case can harm only the words that start in lower case."""
    return group if any(word[0].islower() for word in _WORD.findall(str(group))) else Text(*group.parts)
