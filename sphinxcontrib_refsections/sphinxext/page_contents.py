"""The headings of lists in "On this page". Sphinx collects a page's contents before they exist."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from docutils import nodes
from sphinx import addnodes
from sphinx.environment.adapters.toctree import document_toc

from .builders import is_one_page
from .placeholders import ancestors
from .writing.markup_nodes import refsections_title

if TYPE_CHECKING:
    from sphinx.application import Sphinx

_ADDED = "refsections_added_headings"


def add_list_headings(
    app: Sphinx, pagename: str, template: str, context: dict[str, Any], doctree: nodes.document | None
) -> None:
    # The contents of singlehtml are the project's toctree.
    if doctree is None or is_one_page(app.builder) or "refsections-list" not in context.get("body", ""):
        return
    headings = list(doctree.findall(refsections_title))
    if not headings:
        return
    contents: Any = document_toc(app.env, pagename, app.tags)
    order = _order_of_anchors(doctree)
    items = {order.get(_anchor(item)): item for item in contents.findall(nodes.list_item)}
    deepest = app.env.metadata[pagename].get("tocdepth")
    for heading in headings:
        own, *outer = (node["ids"][0] for node in ancestors(heading) if isinstance(node, nodes.section))
        if not outer or order[f"#{outer[0]}"] not in items or (deepest and len(outer) >= deepest):
            continue
        position, siblings = order[f"#{own}"], _sublist(items[order[f"#{outer[0]}"]])
        words = [one.deepcopy() for one in heading.children]
        link = nodes.reference("", "", *words, internal=True, refuri=f"#{own}", anchorname=f"#{own}")
        items[position] = nodes.list_item("", addnodes.compact_paragraph("", "", link))
        siblings.insert(sum(order.get(_anchor(one), 0) < position for one in siblings), items[position])
        context["display_toc"] = context[_ADDED] = True
    builder: Any = app.builder
    context["toc"] = builder.render_partial(contents)["fragment"]


def show_in_furo(
    app: Sphinx, pagename: str, template: str, context: dict[str, Any], doctree: nodes.document | None
) -> None:
    """Furo hides the contents of a page that had a single heading when it was read."""
    if context.get(_ADDED) and "hide-toc" not in (context.get("meta") or {}):
        context["furo_hide_toc"] = False


def _order_of_anchors(doctree: nodes.document) -> dict[str, int]:
    """The page's first section is also plain ``#``."""
    order: dict[str, int] = {}
    for position, node in enumerate(doctree.findall(nodes.Element)):
        if isinstance(node, nodes.section):
            order.setdefault("#", position)
        for anchor in node["ids"]:
            order[f"#{anchor}"] = position
    return order


def _anchor(item: nodes.Node) -> str:
    link = item.next_node(nodes.reference)
    return link["refuri"] if link is not None else ""


def _sublist(item: nodes.Element) -> nodes.Element:
    last = item[-1]
    if not isinstance(last, nodes.bullet_list):
        item.append(last := nodes.bullet_list())
    return last
