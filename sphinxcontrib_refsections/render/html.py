"""Rich text as HTML."""

from __future__ import annotations

from html import escape

from ..model.text import (
    CLASS,
    CODE,
    EMPH,
    LINK,
    MATH,
    QUOTE,
    SMALLCAPS,
    STRONG,
    SUB,
    SUP,
    UNDERLINE,
    UPRIGHT,
    Text,
    is_linkable,
)
from .plain import english_quotes

_NO_MARKUP = ("", "")
_MARKUP = {
    EMPH: ("<em>", "</em>"),
    STRONG: ("<strong>", "</strong>"),
    SMALLCAPS: ('<span style="font-variant: small-caps">', "</span>"),
    SUP: ("<sup>", "</sup>"),
    SUB: ("<sub>", "</sub>"),
    CODE: ("<code>", "</code>"),
    UNDERLINE: ("<u>", "</u>"),
    UPRIGHT: ('<span style="font-style: normal">', "</span>"),
    MATH: ('<span class="math notranslate nohighlight">\\(', "\\)</span>"),
}


def to_html(text: Text) -> str:
    """An HTML fragment, in which every character of the text stays a character."""
    return _render(text, False, False, 0)


def shown_tag(text: Text, italic: bool, linked: bool) -> str:
    """The tag that takes effect, given whether italics or a link stand around the text."""
    tag = text.tag
    if tag == EMPH and italic:
        return UPRIGHT
    if (tag == UPRIGHT and not italic) or (tag == LINK and (linked or not is_linkable(text.value))):
        return ""
    return tag


def markup(tag: str, value: str) -> tuple[str, str]:
    """The HTML before and after a text with this tag and value."""
    if tag == LINK:
        return f'<a class="reference external" href="{escape(value)}">', "</a>"
    if tag == CLASS:
        return f'<span class="{escape(value)}">', "</span>"
    return _MARKUP.get(tag, _NO_MARKUP)


def _render(text: Text, italic: bool, linked: bool, quotes: int) -> str:
    tag = text.tag and shown_tag(text, italic, linked)
    before, after = markup(tag, text.value)
    if tag == QUOTE:
        marks = english_quotes(quotes)
        before, after, quotes = marks[0], marks[1], quotes + 1
    elif tag in (EMPH, UPRIGHT):
        italic = not italic
    elif tag == LINK:
        linked = True
    parts = [
        escape(p, False) if isinstance(p, str) else _render(p, italic, linked, quotes) for p in text.parts
    ]
    return before + "".join(parts) + after
