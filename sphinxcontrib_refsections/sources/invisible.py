"""Characters that nobody sees, and that come along when text is copied from a web page or a PDF."""

from __future__ import annotations

import re

#: For ``str.strip``: the space, and its no-break and typographic kin.
SPACES = " \xa0\u2002\u2003\u2007\u2009\u200a\u202f\u3000"

_ZERO_WIDTH = "\u200b-\u200d\u2060\ufeff"
_DIRECTION = "\u200e\u200f\u202a-\u202e\u2066-\u2069"
_RUN = re.compile(f"[{_ZERO_WIDTH}{_DIRECTION}]+")
_CONTROL = re.compile("[\0-\x08\v\f\x0e-\x1f\x7f\ud800-\udfff\ufffe\uffff]")
_ASCII_CONTROLS = bytes(code for code in range(128) if _CONTROL.match(chr(code)))
_RIGHT_TO_LEFT = re.compile("[\u0590-\u08ff]")
_INDENT = re.compile(r"^[ \xa0]*+(?:-[ \xa0]++)*(?:[\w-]++:[ \xa0])?", re.M)


def without_invisibles(text: str) -> str:
    """They stay only where a script needs them: inside a Thai or Persian word, or beside Hebrew."""

    def kept(run: re.Match[str]) -> str:
        sides = text[run.start() - 1 : run.start()], text[run.end() : run.end() + 1]
        near = text[max(run.start() - 80, 0) : run.end() + 80]
        is_inner = all(side >= "\u0370" and not side.isspace() for side in sides)
        sets_direction = re.match(f"[{_DIRECTION}]", run[0]) and _RIGHT_TO_LEFT.search(near)
        return run[0] if is_inner or sets_direction else ""

    return text if text.isascii() else _RUN.sub(kept, text)


def with_plain_indents(text: str) -> str:
    """YAML's indents, and the gaps after its dashes and colons, as ordinary spaces."""
    return _INDENT.sub(lambda start: start[0].replace("\xa0", " "), text) if "\xa0" in text else text


def without_controls(text: str) -> str:
    """Without the characters that XML forbids, and that TeX may stop at."""
    if text.isascii() and len(text.encode().translate(None, _ASCII_CONTROLS)) == len(text):
        return text  # Ten times as fast as the search, on a whole file.
    return _CONTROL.sub(lambda found: " " * found[0].isspace(), text)
