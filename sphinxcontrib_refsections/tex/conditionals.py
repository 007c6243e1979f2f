"""``\\ifmmode … \\else … \\fi``, with which the American Physical Society writes accents and symbols."""

from __future__ import annotations

import re

_BRANCH = r"(?:[^\\]|\\(?!(?:ifmmode|else|fi)(?![a-zA-Z])).)*+"
_CONDITIONAL = re.compile(
    rf"\\ifmmode(?![a-zA-Z]){_BRANCH}\\else *({_BRANCH})\\fi(?![a-zA-Z])(?:\{{\}})?", re.S
)


def with_text_branches(source: str) -> str:
    """Keep the branch for text. It becomes a group, so that a command at its end swallows nothing."""
    return _CONDITIONAL.sub(lambda found: f"{{{found[1].strip()}}}", source)
