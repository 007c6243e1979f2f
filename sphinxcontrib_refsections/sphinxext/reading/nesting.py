"""Section headings inside a directive's content, at the level that their author meant."""

from __future__ import annotations

from typing import Any

from docutils import nodes
from docutils.parsers.rst import Directive

from ..placeholders import ancestors

_DEPTH = "refsections_depth"
_HOLDING_SECTIONS = ("document", "section", "only", "ifconfig", "desc_content")


class _FlatStyles(list[Any]):
    """Stands in for reST's title styles. It makes all headings siblings, and notes the style of each."""

    def __init__(self, holder: nodes.Element, outer: list[Any]) -> None:
        super().__init__()
        self._holder = holder
        self.of_page: list[Any] = outer.of_page if isinstance(outer, _FlatStyles) else outer
        #: By the number of the heading, since docutils before 0.22 asks twice for one.
        self.seen: dict[int, Any] = {}

    def index(self, style: Any, *limits: Any) -> int:
        self.seen[len(_headed(self._holder))] = style
        return 0


def parse_with_sections(directive: Directive) -> list[nodes.Node]:
    """Parse the content. Its sections note their depth, to which ``place_sections`` moves them."""
    state = directive.state
    holder = nodes.Element()
    holder.document = state.document
    memo: Any = state.memo
    outer_styles, outer_level = memo.title_styles, memo.section_level
    # MyST hangs a heading's section on a section around the directive, and not on the holder.
    outer_sections = {node: len(node) for node in _open_sections(state.document)}
    styles = _FlatStyles(holder, outer_styles)
    memo.title_styles, memo.section_level = styles, 0
    try:
        state.nested_parse(directive.content, directive.content_offset, holder, match_titles=True)
    finally:
        memo.title_styles, memo.section_level = outer_styles, outer_level
    _nest(holder, styles, outer_level)
    for depth, (outer, length) in reversed(list(enumerate(outer_sections.items(), 1))):
        for added in [child for child in outer.children[length:] if isinstance(child, nodes.section)]:
            outer.remove(added)
            added[_DEPTH] = depth
            holder += added
    return holder.children


def _headed(holder: nodes.Element) -> list[nodes.section]:
    """The sections of the content itself, without those that a refsection in it has placed already."""
    return [one for one in holder.children if isinstance(one, nodes.section) and _DEPTH not in one]


def _nest(holder: nodes.Element, styles: _FlatStyles, level: int) -> None:
    """A style keeps the level that it has on the page. A new one is one below the heading before it."""
    depths = {style: depth for depth, style in enumerate(styles.of_page, 1)}
    known = set(depths)
    level = level or len(known)
    stack: list[tuple[int, nodes.Element]] = [(0, holder)]
    for section, style in zip(_headed(holder), styles.seen.values(), strict=False):
        level = depths.setdefault(style, level + 1)
        while stack[-1][0] >= level:
            stack.pop()
        if stack[-1][1] is not holder:
            holder.remove(section)
            stack[-1][1].append(section)
        else:
            section[_DEPTH] = level if style in known else None
        stack.append((level, section))


def _open_sections(document: nodes.document) -> list[nodes.Element]:
    """The document, and each section that reaches to its present end."""
    chain: list[nodes.Element] = [document]
    # What follows an open section goes into it, so that only a few messages and notes stand behind one.
    while sections := [one for one in chain[-1].children[-100:] if isinstance(one, nodes.section)]:
        chain.append(sections[-1])
    return chain


def place_sections(document: nodes.document) -> None:
    """Move each noted section up to its depth, with all that follows it in its old section."""
    for section in [one for one in document.findall(nodes.section) if _DEPTH in one]:
        wanted = section.attributes.pop(_DEPTH)
        if section.parent.tagname not in _HOLDING_SECTIONS:
            _flatten(section)
            continue
        while wanted and isinstance(section.parent, nodes.section) and _depth(section) > wanted:
            old = section.parent
            following = old.children[old.index(section) + 1 :]
            del old[old.index(section) :]
            old.parent.insert(old.parent.index(old) + 1, section)
            section.extend(following)


def _flatten(section: nodes.Element) -> None:
    """In a note or a list no section may stand, and a heading becomes a rubric."""
    for one in list(section.findall(nodes.section)):
        rubric = nodes.rubric("", "", *one.children[0].children, ids=one["ids"], names=one["names"])
        section.document.ids.update(dict.fromkeys(one["ids"], rubric))  # type: ignore[union-attr]
        one.parent.replace(one, [rubric, *one.children[1:]])


def _depth(section: nodes.Element) -> int:
    return 1 + sum(isinstance(one, nodes.section) for one in ancestors(section))
