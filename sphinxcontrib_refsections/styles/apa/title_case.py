"""English title case, for the names of journals and for titles that stand in a citation."""

from __future__ import annotations

import re

from ...model.text import CODE, MATH, NOCASE, Text

_MINOR_WORD = re.compile(
    "a|an|the|and|but|or|nor|for|so|yet|as|at|by|down|from|in|into|of|on|onto|over|per|till|to|up|via|with"
    "|about|de|van|von|d|la"
)
_WORD = re.compile(r"[^\W_]+(?:['’][^\W_]+)*")


def title_case(title: Text) -> Text:
    """Give a capital to each word in lower case, but to a minor word only where a phrase starts."""
    first = True

    def recase(found: re.Match[str]) -> str:
        nonlocal first
        word, starts = (
            found[0],
            first or found.string[: found.start()].rstrip().endswith((":", "?", "!", ".")),
        )
        first = False
        if _MINOR_WORD.fullmatch(word) and not starts:
            return word
        return word[0].upper() + word[1:] if word.islower() and word.isascii() else word

    return title.map_strings(lambda run: _WORD.sub(recase, run), (MATH, CODE, NOCASE))
