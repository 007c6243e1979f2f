"""Characters and accents that are given by their numbers."""

from __future__ import annotations

import re

from .scanning import skip_space

_CODE = re.compile(
    r"""\{?(?:["x]((?<=x)[0-9A-Fa-f]{1,6}|[0-9A-F]{1,6})|'([0-7]{1,7})|([0-9]{1,7})|`\\?(.))"""
)

#: The accent commands, by the place of their marks in TeX's text fonts.
ACCENT_AT = dict(zip([*range(18, 25), 94, 95, 125, 126, 127], "`'vu=rc^.H~\"", strict=True))


def read_code(source: str, start: int) -> tuple[int, int]:
    """A number in any of TeX's notations, or 0, and the position after it."""
    found = _CODE.match(source, skip_space(source, start))
    if not found or not found.lastindex:
        return 0, start
    end = found.end() + (found[0][0] == "{" and source.startswith("}", found.end()))
    return ord(found[4]) if found[4] else int(found[found.lastindex], (16, 8, 10)[found.lastindex - 1]), end


def character(code: int) -> str:
    return chr(code) if code <= 0x10FFFF and chr(code).isprintable() else ""
