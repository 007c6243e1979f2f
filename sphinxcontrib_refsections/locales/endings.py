"""Forms that depend on how a number or a name ends."""

from __future__ import annotations

import re
from collections.abc import Mapping
from typing import Any

from ..model.text import Text, superscript


def by_ending(text: str, patterns: Mapping[str, str]) -> str:
    """The pattern for exactly this text, or for its longest ending: ``*11`` before ``*1`` before ``*``."""
    endings = (key for key in patterns if key.startswith("*") and text.endswith(key[1:]))
    return patterns.get(text) or patterns[max(endings, key=len)]


def ordinal(number: int, gender: str, rules: Mapping[str, Any]) -> str:
    patterns = rules.get(rules["genders"].get(gender, gender)) or rules["masculine"]
    return by_ending(str(number), patterns).replace("{}", str(number))


def raised(text: str) -> Text:
    """Raise the letters after each ``^``, as in ``1^er``."""
    if "^" not in text:
        return Text(text)
    return Text(*[superscript(part) if n % 2 else part for n, part in enumerate(re.split(r"\^(\w+)", text))])
