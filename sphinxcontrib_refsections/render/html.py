"""Rich text as HTML."""

from __future__ import annotations

import re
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

#: MathJax and KaTeX typeset whatever starts with one of these, unless an element ends the text after it.
FORMULA_SIGN = re.compile(r"([\\$])")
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
    if tag == MATH:
        return before + escape(str(text), False) + after
    if tag == QUOTE:
        marks = english_quotes(quotes)
        before, after, quotes = marks[0], marks[1], quotes + 1
    elif tag in (EMPH, UPRIGHT):
        italic = not italic
    elif tag == LINK:
        linked = True
    parts = [_characters(p) if isinstance(p, str) else _render(p, italic, linked, quotes) for p in text.parts]
    return before + "".join(parts) + after


def _characters(run: str) -> str:
    escaped = escape(run, False)
    return FORMULA_SIGN.sub(r"<span>\1</span>", escaped) if "\\" in run or "$" in run else escaped
