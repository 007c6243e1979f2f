"""The content of a ``bibitem`` as rich text, so that no nodes need to be stored."""

from __future__ import annotations

import json

from docutils import nodes

from ...markup.roles import ROLES
from ...model import text as rich
from ...model.text import Text
from ...resolve.output import CROSS_REFERENCE
from ..placeholders import RECORD

_TAGS: dict[type[nodes.Node], str] = {
    nodes.emphasis: rich.EMPH,
    nodes.title_reference: rich.EMPH,
    nodes.strong: rich.STRONG,
    nodes.literal: rich.CODE,
    nodes.superscript: rich.SUP,
    nodes.footnote_reference: rich.SUP,
    nodes.subscript: rich.SUB,
}
_SHOWING_NOTHING = (nodes.system_message, nodes.comment, nodes.raw, nodes.substitution_definition)


def free_text(holder: nodes.Element) -> Text:
    """Paragraphs run on as one."""
    return rich.join(" ", [_converted(child) for child in holder.children])


def _converted(node: nodes.Node) -> Text:
    if not isinstance(node, nodes.Element):
        return Text(node.astext().replace("\n", " "))
    if isinstance(node, _SHOWING_NOTHING):
        return rich.EMPTY
    if isinstance(node, nodes.math):
        return Text(node.astext(), tag=rich.MATH)
    if RECORD in node and isinstance(node, nodes.inline):
        form = ROLES[node[RECORD].role].form
        keys = ",".join(item.key for item in node[RECORD].items)
        return Text(
            node.astext(),
            tag=rich.CITE,
            value=f"{form if form in ('t', 'n', 'name', 'year') else 'p'}:{keys}",
        )
    if not isinstance(node, nodes.TextElement | nodes.Inline):
        return free_text(node)
    parts = [_converted(child) for child in node.children]
    if isinstance(node, nodes.reference) and "refuri" in node:
        return Text(*parts, tag=rich.LINK, value=node["refuri"])
    if node.tagname == "pending_xref":
        plain = {
            name: value for name, value in node.attributes.items() if isinstance(value, str | int | None)
        }
        return Text(*parts, tag=CROSS_REFERENCE, value=json.dumps(plain))
    return Text(*parts, tag=_TAGS.get(type(node), ""))
