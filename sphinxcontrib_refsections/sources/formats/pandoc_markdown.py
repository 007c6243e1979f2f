"""The inline Markdown that pandoc writes into the texts under ``references:``."""

from __future__ import annotations

import re

from ...model.text import CODE, EMPH, MATH, NOCASE, SMALLCAPS, STRONG, SUB, SUP, Text, link
from .rich_text import from_tagged

# The bounds keep the search linear on a text full of marks that are never closed.
_INLINE = re.compile(
    r"""\\(?P<escaped>[!-/:-@\[-`{-~ ]) | (?P<dash>---?)
    | \$(?P<math>[^\s$](?:[^$]{0,300}[^\s$\\])?)\$(?!\d)
    | \*\*(?P<strong>[^\s*].{0,300}?)(?<![\s\\])\*\*(?!\*)
    | \*(?P<emph>[^\s*][^*]{0,300})(?<![\s\\])\*
    | \^(?P<sup>[^\s^]{1,80})\^ | ~(?P<sub>[^\s~]{1,80})~ | `(?P<code>[^`]{1,300})`
    | <(?P<address>https?://[^\s<>]{1,500})>
    | \[(?P<span>(?:[^\[\]]|\[[^\[\]]{0,80}\]){1,300})\]
      (?:\{\.(?P<class>nocase|smallcaps)\}|\((?P<target>[^\s()]{1,500})\))""",
    re.VERBOSE,
)
_TAGS = {"strong": STRONG, "emph": EMPH, "sup": SUP, "sub": SUB, "nocase": NOCASE, "smallcaps": SMALLCAPS}


def from_markdown(source: str) -> Text:
    """CSL's own tags count too, as other programs write those."""
    return _within(from_tagged(source))


def _within(text: Text) -> Text:
    parts = [_inline(part) if isinstance(part, str) else _within(part) for part in text.parts]
    return Text(*parts, tag=text.tag, value=text.value)


def _inline(source: str) -> Text:
    parts: list[str | Text] = []
    position = 0
    for found in _INLINE.finditer(source):
        parts += [source[position : found.start()], _meaning(found)]
        position = found.end()
    return Text(*parts, source[position:])


def _meaning(found: re.Match[str]) -> str | Text:
    kind = found.lastgroup or ""
    content = found[kind]
    match kind:
        case "escaped":
            return content.replace(" ", "\N{NO-BREAK SPACE}")
        case "dash":
            return "–" if content == "--" else "—"
        case "math":
            return Text(content, tag=MATH)
        case "code":
            return Text(content, tag=CODE)
        case "address":
            return link(content)
        case "target":
            return link(content, _inline(found["span"]))
        case "class":
            return Text(_inline(found["span"]), tag=_TAGS[content])
    return Text(_inline(content), tag=_TAGS[kind])
