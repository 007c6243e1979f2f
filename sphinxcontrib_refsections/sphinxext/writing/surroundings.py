"""The author's text beside a citation: no doubled full stop after it, and no gap before a raised one."""

from __future__ import annotations

import re

from docutils import nodes

from ...model.text import SUP, Text
from ...resolve.output import NOTE_MARK

_ENDS_SENTENCE = re.compile(r"[.?!…][”’“»«]*\Z")
_RAISED = (nodes.superscript, nodes.footnote_reference)


def edge_tag(text: Text, side: int) -> str:
    """Whether a text starts (0) or ends (-1) raised: SUP, NOTE_MARK or nothing."""
    while text.tag not in (SUP, NOTE_MARK):
        if not text.parts or isinstance(edge := text.parts[side], str):
            return ""
        text = edge
    return text.tag


def neighbour(node: nodes.Node, step: int) -> nodes.Node | None:
    """The node before (-1) or after (1) this one in the same run of text, seen through emphasis and links."""
    while node.parent is not None:
        siblings = node.parent.children
        at = next(at for at, one in enumerate(siblings) if one is node) + step
        if 0 <= at < len(siblings):
            return siblings[at]
        if not isinstance(node := node.parent, nodes.Inline):
            break
    return None


def rewrite(text: nodes.Text, characters: str) -> None:
    siblings = text.parent.children
    text.parent[next(at for at, one in enumerate(siblings) if one is text)] = nodes.Text(characters)


def drop_doubled_stop(node: nodes.Element, shown: Text) -> None:
    """After "et al." or "Why?", the sentence has its mark."""
    if edge_tag(shown, -1) or not _ENDS_SENTENCE.search(str(shown)):
        return
    if isinstance(after := neighbour(node, 1), nodes.Text) and re.match(r"\x00?\.(?!\.)", after):
        rewrite(after, after.partition(".")[2])


def take_punctuation(node: nodes.Element) -> None:
    """Put the footnote's mark that ends this citation behind the punctuation that follows it."""
    after = neighbour(node, 1)
    if not isinstance(after, nodes.Text) or not (marks := re.match(r"[.,;:?!…]+", after)):
        return
    rewrite(after, after[marks.end() :])
    before = neighbour(node[-1], -1)
    if not (marks[0] == "." and before is not None and _ENDS_SENTENCE.search(before.astext())):
        node.insert(len(node) - 1, nodes.Text(marks[0]))


def drop_space_before(node: nodes.Element) -> None:
    at = node.parent.index(node)
    if at and isinstance(before := node.parent[at - 1], nodes.Text) and before[-1:].isspace():
        node.parent[at - 1] = nodes.Text(str(before).rstrip())


def follows_raised(node: nodes.Element) -> tuple[nodes.Node | None, bool]:
    """The raised number or formula just before a node, if any, and whether a space stands between them."""
    before, spaced = neighbour(node, -1), False
    while isinstance(before, nodes.Text) and not before.astext().strip():
        spaced = spaced or bool(before.astext())
        before = neighbour(before, -1)
    while isinstance(before, nodes.Inline) and isinstance(before, nodes.Element):
        if isinstance(before, (*_RAISED, nodes.math)):
            return before, spaced
        before = before.children[-1] if before.children else None
    return None, spaced
