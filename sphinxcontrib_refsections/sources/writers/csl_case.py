"""English titles in sentence case, which CSL styles expect, by the rules that pandoc uses for BibTeX."""

from __future__ import annotations

import re

from ...model.text import CODE, MATH, NOCASE, SMALLCAPS, SUB, SUP, Text

_WORD = re.compile(r"[^\W_]+")
_SENTENCE_END = re.compile(r"[.?!:][^\w\s]*\s\W*\Z")
_KEEPS_CASE = (NOCASE, MATH, CODE, SMALLCAPS, SUP, SUB)


def without_implied_hints(text: Text) -> Text:
    """The braces of ``\\emph{…}`` protect its case, which would be noise in ``<i>…</i>``."""
    parts = text.parts
    if text.tag and len(parts) == 1 and isinstance(parts[0], Text) and parts[0].tag == NOCASE:
        parts = parts[0].parts
    inner = [part if isinstance(part, str) else without_implied_hints(part) for part in parts]
    return Text(*inner, tag=text.tag, value=text.value)


def sentence_case(title: Text) -> Text:
    """Capitalised words go to lower case, and the first word of each sentence to upper case."""
    plain = str(title)
    position = 0

    def recase(word: re.Match[str]) -> str:
        letters, start = word[0], position + word.start()
        if not letters.isalpha() or letters[1:] != letters[1:].lower():
            return letters
        before = plain[max(start - 12, 0) : start]
        is_first = start <= 12 and not _WORD.search(before)
        is_last = not _WORD.search(plain, position + word.end())
        if is_first or (not is_last and _SENTENCE_END.search(before)):
            return letters.capitalize()
        return letters.lower()

    def change(part: str | Text) -> str | Text:
        nonlocal position
        if isinstance(part, Text) and part.tag not in _KEEPS_CASE:
            return Text(*map(change, part.parts), tag=part.tag, value=part.value)
        changed = _WORD.sub(recase, part) if isinstance(part, str) else part
        position += len(str(part))
        return changed

    return Text(change(title)).replace_tagged(NOCASE, _still_protected)


def _still_protected(group: Text) -> Text:
    """A style's title case can harm only the words that start in lower case."""
    return group if any(word[0].islower() for word in _WORD.findall(str(group))) else Text(*group.parts)
