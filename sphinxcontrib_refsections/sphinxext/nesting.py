"""Section headings inside a directive's content, at the level that their author meant."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

from docutils import nodes
from docutils.parsers.rst import Directive

_DEPTH = "refsections_depth"


def parse_with_sections(directive: Directive) -> list[nodes.Node]:
    """Parse the content. Its sections note their depth, to which ``raise_sections`` moves them."""
    state = directive.state
    holder = nodes.Element()
    holder.document = state.document
    memo: Any = state.memo
    outer_styles, outer_level = memo.title_styles, memo.section_level
    # MyST hangs a heading's section on a section around the directive, and not on the holder.
    outer_sections = {node: len(node) for node in _open_sections(state.document)}
    memo.title_styles, memo.section_level = [], 0
    try:
        state.nested_parse(directive.content, directive.content_offset, holder, match_titles=True)
        inner_styles = memo.title_styles
    finally:
        memo.title_styles, memo.section_level = outer_styles, outer_level
    if inner_styles and inner_styles[0] in outer_styles:
        for child in holder.children:
            if isinstance(child, nodes.section):
                child[_DEPTH] = outer_styles.index(inner_styles[0]) + 1
    for depth, (outer, length) in reversed(list(enumerate(outer_sections.items(), 1))):
        for added in [child for child in outer.children[length:] if isinstance(child, nodes.section)]:
            outer.remove(added)
            added[_DEPTH] = depth
            holder += added
    return holder.children


def _open_sections(document: nodes.document) -> list[nodes.Element]:
    """The document, and each section that reaches to its present end."""
    chain: list[nodes.Element] = [document]
    while last := next((one for one in reversed(chain[-1].children) if isinstance(one, nodes.section)), None):
        chain.append(last)
    return chain


def raise_sections(document: nodes.document) -> None:
    """Move each noted section up to its depth, with all that follows it in its old section."""
    for section in [one for one in document.findall(nodes.section) if _DEPTH in one]:
        wanted = section.attributes.pop(_DEPTH)
        while isinstance(section.parent, nodes.section) and _depth(section) > wanted:
            old = section.parent
            following = old.children[old.index(section) + 1 :]
            del old[old.index(section) :]
            old.parent.insert(old.parent.index(old) + 1, section)
            section.extend(following)


def _depth(section: nodes.Element) -> int:
    return 1 + sum(isinstance(one, nodes.section) for one in ancestors(section))


def ancestors(node: nodes.Element) -> Iterator[nodes.Element]:
    """Yield the node's parent, and so on up to the root."""
    while node.parent is not None:
        node = node.parent
        yield node
