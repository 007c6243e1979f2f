"""A refsection around the text of each documented object."""

from __future__ import annotations

from collections.abc import Iterator

from docutils import nodes

from ...markup import records
from ..placeholders import RECORD, ancestors, place_at, refsections_marker

#: What autodoc puts into the name of a text's source.
_DOCSTRING = "docstring of "
_MEMBERS = ("desc", "index")


def enclose_objects(document: nodes.document) -> None:
    for documented in _objects_in(document):
        _enclose(document, documented)


def _objects_in(document: nodes.document) -> list[nodes.Element | str]:
    """The descriptions that have our markup, and for modules, which have none, their docstrings' names."""
    found: dict[nodes.Element | str, None] = {}
    for node in document.findall(lambda node: isinstance(node, nodes.Element) and RECORD in node.attributes):
        assert isinstance(node, nodes.Element)
        if described := next((one for one in ancestors(node) if one.tagname == "desc_content"), None):
            found[described] = None
        elif _DOCSTRING in (node.source or "") and not _is_summary(node):
            found[str(node.source)] = None
    return list(found)


def _is_summary(node: nodes.Element) -> bool:
    return any(one.tagname == "autosummary_table" for one in ancestors(node))


def _enclose(document: nodes.document, documented: nodes.Element | str) -> None:
    """The members that follow a class's or module's own text stay outside its refsection."""
    if isinstance(documented, str):
        own = [block for block in _blocks(document) if _source(block) == documented]
    else:
        own = [
            block
            for block in _blocks(documented)
            if not isinstance(block, nodes.Invisible) or RECORD in block
        ]
    if not own:
        return
    start, end = refsections_marker(has_content=True), refsections_marker()
    start[RECORD] = records.Open(place_at(_source(own[0]), own[0].line), is_object=True)
    end[RECORD] = records.Close(0)
    own[0].parent.insert(own[0].parent.index(own[0]) + isinstance(own[0], nodes.title), start)
    own[-1].parent.insert(own[-1].parent.index(own[-1]) + 1, end)


def _blocks(parent: nodes.Element) -> Iterator[nodes.Element]:
    for child in parent.children:
        if isinstance(child, nodes.section):
            yield from _blocks(child)
        elif isinstance(child, nodes.Element) and child.tagname not in _MEMBERS:
            yield child


def _source(block: nodes.Element) -> str:
    return next((str(node.source) for node in block.findall() if node.source), "")
