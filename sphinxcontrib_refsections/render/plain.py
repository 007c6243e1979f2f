"""Rich text as plain text."""

from __future__ import annotations

from ..model.text import MATH, QUOTE, Text


def english_quotes(depth: int) -> str:
    """The opening and the closing mark for a quotation that stands inside ``depth`` others."""
    return "‘’" if depth % 2 else "“”"


def to_plain(text: Text, quote_depth: int = 0) -> str:
    """Unlike ``str()``, this keeps the marks around a quotation or a formula."""
    depth = quote_depth + (text.tag == QUOTE)
    content = "".join([part if isinstance(part, str) else to_plain(part, depth) for part in text.parts])
    if text.tag == QUOTE:
        return content.join(english_quotes(quote_depth))
    return f"${content}$" if text.tag == MATH else content
