"""Chinese and Japanese set no spaces between words, and give their own marks a whole square."""

from __future__ import annotations

import re

from ..model.spans import change_runs, is_literal
from ..model.text import Text

_WIDE = "\u3001-\u30ff\u3400-\u9fff\uf900-\ufaff\uff01-\uff60\U00020000-\U0003134f"
_WIDE_MARKS = "、。・，：；「」『』（）"
_MARKS = {",": "，", ":": "：", ";": "；"}
# Left for ``re`` to compile when it is needed: that takes as long as importing ten modules.
_CHANGE = (
    rf"(?<=[{_WIDE}])[,:;](?: |$)|(?<=[{_WIDE}])\xa0(?=[\d{_WIDE}])|(?<=\d)\xa0(?=[{_WIDE}])"
    rf"|(?<=[{_WIDE_MARKS}]) | (?=[{_WIDE_MARKS}])"
)


def is_wide(character: str) -> bool:
    return bool(re.match(f"[{_WIDE}]", character))


def set_full_width(text: Text) -> Text:
    """ "北京: 商务" becomes "北京：商务", and "第2 版" becomes "第2版". Latin text stays as it is."""
    changes: dict[int, str] = {}
    for found in re.finditer(_CHANGE, str(text)):
        changes |= dict.fromkeys(range(*found.span()), "") | {found.start(): _MARKS.get(found[0][0], "")}

    def changed(start: int, run: str) -> str:
        return "".join([changes.get(at, character) for at, character in enumerate(run, start)])

    return change_runs(text, is_literal, changed) if changes else text
