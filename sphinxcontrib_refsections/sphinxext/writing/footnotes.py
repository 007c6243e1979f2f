"""One run of numbers for a page's own footnotes and ours."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import count, dropwhile, takewhile
from math import inf

from docutils import nodes

from ..placeholders import AUTOMATIC, ancestors, refsections_slot


def number_footnotes(
    document: nodes.Element, our_marks: Sequence[nodes.Element], where_defined: bool
) -> None:
    """Number each page's automatic footnotes afresh, in the order of their first marks.

    With ``where_defined``, the page's own footnotes take their turn where they stand.
    """
    found = [one for one in document.findall() if isinstance(one, nodes.footnote | nodes.footnote_reference)]
    footnotes = [one for one in found if isinstance(one, nodes.footnote)]
    by_id = {(one.get("docname"), anchor): one for one in footnotes for anchor in one["ids"]}

    def footnote_of(node: nodes.Element) -> nodes.footnote | None:
        return (
            node if isinstance(node, nodes.footnote) else by_id.get((node.get("docname"), node.get("refid")))
        )

    ours = set(our_marks)
    turns = [one for one in found if not where_defined or one in ours or isinstance(one, nodes.footnote)]
    pages: dict[str, list[nodes.footnote]] = {}
    for footnote in dict.fromkeys(map(footnote_of, turns)):
        if footnote is not None:
            pages.setdefault(footnote.get("docname", ""), []).append(footnote)
    for on_page in pages.values():
        taken = {one[0].astext() for one in on_page if one.get("auto") != 1}
        labels = (label for label in map(str, count(1)) if label not in taken)
        for footnote in on_page:
            if footnote.get("auto") == 1:
                footnote[0][:] = [nodes.Text(next(labels))]  # type: ignore[index]
    for mark in found:
        footnote = footnote_of(mark)
        if footnote is None or footnote is mark or footnote.get("auto") != 1:
            continue
        mark[:] = [nodes.Text(footnote[0].astext())]
        if mark in ours:
            mark["ids"] = [f"{mark['refid']}--mark-{len(footnote['backrefs']) + 1}"]
            footnote["backrefs"] += mark["ids"]


def refer_to_notes(
    first_notes: Sequence[tuple[object, nodes.Element]], numbers: Sequence[tuple[object, nodes.Element]]
) -> None:
    """Complete each "see note 3". The first citation may stand in one of the author's own footnotes."""
    labels = {
        name: around[0].astext()
        for name, citation in reversed(first_notes)
        for around in ancestors(citation)
        if isinstance(around, nodes.footnote)
    }
    for name, number in numbers:
        number[:] = [nodes.Text(labels.get(name, "?"))]


def own_footnotes_beside(slot: nodes.Element) -> list[nodes.footnote]:
    """The author's footnotes next to a slot or, at the end of a page, before its closing lists."""
    root = next(one for one in ancestors(slot) if not isinstance(one, nodes.section))
    blocks = list(_blocks(root))
    at = next(at for at, block in enumerate(blocks) if block is slot)
    between = (refsections_slot, nodes.title, nodes.rubric) if AUTOMATIC in slot else ()

    def run(side: Sequence[nodes.Node]) -> list[nodes.footnote]:
        shown = (one for one in side if not isinstance(one, nodes.Invisible | nodes.transition))
        rest = dropwhile(lambda one: isinstance(one, between) or _is_hidden_toctree(one), shown)
        found = takewhile(lambda one: isinstance(one, nodes.footnote), rest)
        return [one for one in found if isinstance(one, nodes.footnote)]

    return [*reversed(run(blocks[:at][::-1])), *([] if AUTOMATIC in slot else run(blocks[at + 1 :]))]


def _blocks(parent: nodes.Element) -> Iterator[nodes.Node]:
    for child in parent.children:
        yield from _blocks(child) if isinstance(child, nodes.section) else [child]


def _is_hidden_toctree(node: nodes.Node) -> bool:
    return isinstance(node, nodes.compound) and all(
        isinstance(one, nodes.Element) and one.get("hidden") for one in node.children
    )


def gather(ours: nodes.container, own: Sequence[nodes.footnote], *, in_their_place: bool) -> None:
    """Take the author's footnotes into our block of notes."""
    if in_their_place:
        own[0].parent.insert(own[0].parent.index(own[0]), ours)
    for footnote in own:
        parent = footnote.parent
        parent.remove(footnote)
        ours.append(footnote)
        if parent.children and isinstance(parent[-1], nodes.transition):  # MyST's rule above its footnotes.
            parent.pop()


def sort_by_number(notes: nodes.container) -> None:
    """Those with a symbol come last."""
    labels = {note: note.children[0].astext() for note in notes.children}
    notes.children.sort(key=lambda note: int(labels[note]) if labels[note].isdecimal() else inf)
