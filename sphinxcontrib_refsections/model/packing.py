"""Rich text as the lists and strings that JSON can hold."""

from __future__ import annotations

from typing import Any

from .text import Text


def packed(part: str | Text) -> object:
    return part if isinstance(part, str) else [part.tag, part.value, *map(packed, part.parts)]


def unpacked(value: Any) -> Text:
    parts = [part if isinstance(part, str) else unpacked(part) for part in value[2:]]
    return Text(*parts, tag=value[0], value=value[1])
