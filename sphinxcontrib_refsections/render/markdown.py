"""Rich text as CommonMark, with dollars around formulas, and HTML for what Markdown cannot say."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Iterator
from dataclasses import dataclass, replace
from urllib.parse import quote

from ..model.text import CODE, EMPH, LINK, MATH, QUOTE, STRONG, UPRIGHT, Text
from .html import markup, shown_tag
from .plain import english_quotes

# Beyond CommonMark's own, these are active in MyST, GitHub's or pandoc's Markdown.
_ACTIVE = re.compile(r"[\\`*_\[\]<>$~^|{}@]|&(?! )|!\Z")
_BLOCK_START = re.compile(r"\A(\d+(?=[.)](?: |\Z))|(?=[-+#=:%(]))")
_BREAKS = re.compile(r"[\t\n\r\v\f]+")
_DELIMITERS = {EMPH: "*", STRONG: "**"}


@dataclass(frozen=True, slots=True)
class _Around:
    italic: bool = False
    linked: bool = False
    quotes: int = 0
    #: Asterisks of one kind do not nest.
    delimited: frozenset[str] = frozenset()


def to_markdown(text: Text) -> str:
    """One line of Markdown, in which every character of the text stays a character."""
    return _BLOCK_START.sub(r"\1\\", _line(Text(text), _Around()).strip(" "))


def _escape(characters: str) -> str:
    return _ACTIVE.sub(r"\\\g<0>", _BREAKS.sub(" ", characters))


def _line(text: Text, around: _Around) -> str:
    pieces = [piece for piece in _pieces(text, around) if piece[0]]
    line = ""
    for position, (safe, short) in enumerate(pieces):
        following = pieces[position + 1][0] if position + 1 < len(pieces) else ""
        line += short if short and _is_boundary(line[-1:]) and _is_boundary(following[:1]) else safe
    return line


def _is_boundary(character: str) -> bool:
    """Whether a delimiter beside this character is sure to be read as one."""
    if character in ("*", "`"):
        return False
    return character in ("", "<", ">") or unicodedata.category(character).startswith(("P", "Zs"))


def _pieces(text: Text, around: _Around) -> Iterator[tuple[str, str]]:
    """Each part in a form that is right anywhere, and in Markdown's own form if it has one."""
    for part in text.parts:
        if isinstance(part, str):
            yield _escape(part), ""
            continue
        tag = shown_tag(part, around.italic, around.linked)
        before, after = markup(tag, _BREAKS.sub(" ", part.value))
        if tag == QUOTE:
            quoted = _line(part, replace(around, quotes=around.quotes + 1))
            yield quoted.join(english_quotes(around.quotes)), ""
        elif tag == MATH:
            yield _formula(str(part)), ""
        elif tag == LINK:
            address = quote(part.value, safe="%/:?#@!&=+,;~", errors="replace")
            address = re.sub(r"&(?=#?\w+;)", "&amp;", address)
            yield f"[{_line(part, replace(around, linked=True))}]({address})", ""
        elif before:
            inside = replace(
                around, italic=around.italic ^ (tag in (EMPH, UPRIGHT)), delimited=around.delimited | {tag}
            )
            content = _line(part, inside)
            yield before + content + after, "" if tag in around.delimited else _short(part, tag, content)
        else:
            yield from _pieces(part, around)


def _short(text: Text, tag: str, content: str) -> str:
    if content != content.strip() or content.startswith("*") or content.endswith("*"):
        return ""
    if tag == CODE and len(text.parts) == 1 and isinstance(code := text.parts[0], str):
        return "" if re.search(r"[`\]\t\n\r\v\f]", code) else f"`{code}`"
    return content.join([_DELIMITERS[tag]] * 2) if tag in _DELIMITERS and content else ""


def _formula(tex: str) -> str:
    """A reader that knows no formulas must find no HTML or link in one."""
    tex = " ".join(tex.split())
    if "$" in tex or "`" in tex or tex.endswith("\\"):
        return _escape(f"${tex}$")
    return "$" + tex.replace("<", r"\lt{}").replace(">", r"\gt{}").replace("](", "] (") + "$"
