"""The nodes that stand in a page's tree from its reading to its writing."""

from __future__ import annotations

import sys
from collections.abc import Iterator
from typing import Final

from docutils import nodes

from ..markup.records import Cite, Item, WrittenOptions
from ..model.problems import Place

#: A placeholder's attribute: first its record, and once that is collected, (docname, event index).
RECORD: Final = "refsections_record"
LOCATION: Final = "refsections_location"
#: A list's ``:title:``. The slot's last child holds it too, for translators.
TITLE: Final = "refsections_title"
#: On a citation that was typed as ``[@key]``.
AT_SYNTAX: Final = "refsections_at_syntax"
#: On a slot that no directive made: the end of a refsection or of a page.
AUTOMATIC: Final = "refsections_automatic"
#: On the slot that ends a documented object's own text. Its members may follow, so it opens no section.
ENDS_OBJECT: Final = "refsections_ends_object"


class refsections_slot(nodes.General, nodes.Element):
    """The place of a list or of footnotes. Its children are a header for them."""


class refsections_marker(nodes.Invisible, nodes.Element):
    """A record that shows nothing, such as the start of a refsection. Collecting removes it."""


def place_at(source: object, line: int | None) -> Place:
    # One string for each file keeps the stored records small.
    return Place(sys.intern(str(source or "")), line)


def citation_placeholder(
    role: str,
    items: tuple[Item, ...],
    rawtext: str,
    source: object,
    line: int | None,
    *,
    fallback: str = "",
    options: WrittenOptions = (),
    error: str = "",
) -> nodes.inline:
    """An ordinary ``inline``, since copies of a heading reach places where no custom node is known."""
    shown = fallback or ",".join(item.key for item in items)
    node = nodes.inline(rawtext, shown, support_smartquotes=False)
    place = place_at(source, line)
    node[RECORD] = Cite(role, items, place, options, fallback, error)
    node.source, node.line = place
    return node


def ancestors(node: nodes.Element) -> Iterator[nodes.Element]:
    """Yield the node's parent, and so on up to the root."""
    while node.parent is not None:
        node = node.parent
        yield node
