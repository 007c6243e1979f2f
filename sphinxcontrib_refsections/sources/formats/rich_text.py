"""The HTML-like tags that CSL and RIS allow in a text, read and written."""

from __future__ import annotations

import re

from ...model.text import (
    CODE,
    EMPH,
    MATH,
    NOCASE,
    QUOTE,
    SMALLCAPS,
    STRONG,
    SUB,
    SUP,
    UNDERLINE,
    UPRIGHT,
    Text,
)
from ...render.plain import english_quotes
from ...tex.markup import without_mathml

_MARKUP = {
    EMPH: ("<i>", "</i>"),
    STRONG: ("<b>", "</b>"),
    SUP: ("<sup>", "</sup>"),
    SUB: ("<sub>", "</sub>"),
    SMALLCAPS: ('<span style="font-variant:small-caps;">', "</span>"),
    NOCASE: ('<span class="nocase">', "</span>"),
    UPRIGHT: ('<span class="nodecor">', "</span>"),
}
_OPENED_BY = {
    "i": EMPH,
    "em": EMPH,
    "b": STRONG,
    "strong": STRONG,
    "sup": SUP,
    "sub": SUB,
    "sc": SMALLCAPS,
    "scp": SMALLCAPS,
    "italic": EMPH,
    "bold": STRONG,
    "inf": SUB,
    "tt": CODE,
    "u": UNDERLINE,
    "small-caps": SMALLCAPS,
    "nocase": NOCASE,
    "nodecor": UPRIGHT,
}
_NAMES = "i|em|italic|b|strong|bold|sup|sub|inf|sc|scp|tt|u"
_TAG = re.compile(
    rf"<(?:jats:)?(?P<open>{_NAMES})>|</(?:jats:)?(?P<close>{_NAMES}|span)>"
    r"""|<span (?:class=["']|style=["']font-variant: ?)(?P<span>nocase|nodecor|small-caps);?["']>""",
    re.IGNORECASE | re.ASCII,
)
_MAX_DEPTH = 16


def from_tagged(source: str) -> Text:
    """A tag that is unknown, has no partner, or lies absurdly deep stays as it is typed."""
    opened: list[tuple[re.Match[str], int]] = []
    parts: list[str | Text] = []
    position, source = 0, without_mathml(source)
    for tag in _TAG.finditer(source):
        awaited = (opened[-1][0]["open"] or "span").lower() if opened else ""
        if tag["close"].lower() != awaited if tag["close"] else len(opened) == _MAX_DEPTH:
            continue
        parts.append(source[position : tag.start()])
        position = tag.end()
        if tag["close"]:
            opening, start = opened.pop()
            meaning = _OPENED_BY[(opening["open"] or opening["span"]).lower()]
            parts[start:] = [Text(*parts[start + 1 :], tag=meaning)]
        else:
            opened.append((tag, len(parts)))
            parts.append(tag[0])
    return Text(*parts, source[position:])


def to_tagged(text: Text, quote_depth: int = 0) -> str:
    """CSL has no formulas, so one stands between dollars, safe from changes of case."""
    if text.tag == MATH:
        return to_tagged(Text(f"${text}$", tag=NOCASE))
    depth = quote_depth + (text.tag == QUOTE)
    content = "".join([_inert(p) if isinstance(p, str) else to_tagged(p, depth) for p in text.parts])
    if text.tag == QUOTE:
        return content.join(english_quotes(quote_depth))
    return content.join(_MARKUP[text.tag]) if text.tag in _MARKUP else content


def _inert(characters: str) -> str:
    """CSL has no escapes, but a tag around its first character keeps a text from being a tag."""
    if "<" not in characters:
        return characters
    return _TAG.sub(lambda tag: "<".join(_MARKUP[NOCASE]) + tag[0][1:], characters)
