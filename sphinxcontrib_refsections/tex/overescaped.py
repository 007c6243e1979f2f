"""Formulas that Zotero, Mendeley and Crossref have escaped as if they were text."""

from __future__ import annotations

import re

_DOLLARS = re.compile(r"((?:\{\\\$\}|\{\\textdollar\}|\\\$){1,2})")
# None of these is how our own writer spells the character, so text that it wrote stays text.
_SPELLINGS = {
    r"{\textbackslash}": "\\",
    r"$\backslash$": "\\",
    r"\backslash": "\\",
    r"{\textasciicircum}": "^",
    r"{\^{}}": "^",
    r"\^{}": "^",
    r"{\_}": "_",
    r"{\{}": "{",
    r"{\}}": "}",
    r"\lbrace": "{",
    r"\rbrace": "}",
    r"\{": "{",
    r"\}": "}",
}
_ESCAPE = re.compile("|".join(map(re.escape, _SPELLINGS)))


def restore_formulas(source: str) -> str:
    r"""Turn ``\${\textbackslash}alpha\$`` into ``$\alpha$``."""
    pieces = _DOLLARS.split(source)
    at = 2
    while at < len(pieces) - 2:
        content = pieces[at]
        formula = _ESCAPE.sub(lambda found: _SPELLINGS[found[0]], content)
        if formula != content and "$" not in formula and formula.count("{") == formula.count("}"):
            pieces[at - 1 : at + 2] = "\\(", formula.replace("\\_", "_"), "\\)"
            at += 2
        at += 2
    return "".join(pieces)
