"""A whole list of references, outside Sphinx."""

from __future__ import annotations

from collections.abc import Iterable
from html import escape

from ..model.entry import Entry
from ..model.text import CLASS, Text, join
from .html import to_html
from .markdown import to_markdown
from .plain import to_plain


def render_list(rows: Iterable[tuple[Entry, Text, Text]], markup: str) -> str:
    """Each row has an entry, its label and its text. The HTML has the classes that Sphinx's pages have."""
    if markup == "html":
        return "".join(['<div class="refsections-list">\n', *(_html_entry(*row) for row in rows), "</div>\n"])
    lines = [join(" ", [label, text]) for _, label, text in rows]
    if markup == "markdown":
        return "\n".join(f"{to_markdown(line)}\n" for line in lines)
    return "".join(f"{to_plain(line)}\n" for line in lines)


def _html_entry(entry: Entry, label: Text, text: Text) -> str:
    parts = [
        Text(label, tag=CLASS, value="refsections-label"),
        Text(text, tag=CLASS, value="refsections-text"),
    ]
    attributes = f'data-key="{escape(entry.key)}" data-type="{escape(entry.type)}"'
    return f'<p class="refsections-entry" {attributes}>{to_html(join(" ", parts))}</p>\n'
