"""``\\ifmmode … \\else … \\fi``, with which the American Physical Society writes accents and symbols."""

from __future__ import annotations

import re

_BRANCH = r"(?:[^\\]|\\(?!(?:ifmmode|else|fi)(?![a-zA-Z])).)*"
_CONDITIONAL_OR_DOLLAR = re.compile(
    rf"\\ifmmode(?![a-zA-Z])({_BRANCH})\\else(?![a-zA-Z])({_BRANCH})\\fi(?![a-zA-Z])(?:\{{\}})?"
    r"|\\.|(\$\$?)",
    re.S,
)


def choose_branches(source: str) -> str:
    """Keep the first branch between dollar signs, and the second elsewhere."""
    if "\\ifmmode" not in source:
        return source
    in_formula = False

    def choose(found: re.Match[str]) -> str:
        nonlocal in_formula
        in_formula ^= bool(found[3])
        if found[1] is None:
            return found[0]
        # Braces keep a command at the end apart from what follows.
        return f"{found[1].strip()}{{}}" if in_formula else f"{{{found[2].strip()}}}"

    return _CONDITIONAL_OR_DOLLAR.sub(choose, source)
