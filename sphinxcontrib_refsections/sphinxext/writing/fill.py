"""Swap a tree's placeholders for fresh nodes. The tree may be one page, several, or a piece of one."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from itertools import count

from docutils import nodes

from ...resolve.output import PageOutput, ShownCitation
from ...resolve.records import Cite
from ..nesting import ancestors
from ..placeholders import RECORD, SPOT, refsections_marker, refsections_slot
from .plain import Around, PlainMaker


class Filler:
    def __init__(
        self,
        maker: PlainMaker,
        output_of: Callable[[str], PageOutput],
        unrecorded: Callable[[Cite], ShownCitation | None] = lambda record: None,
    ) -> None:
        self.maker, self._output_of, self._unrecorded = maker, output_of, unrecorded
        self._citation_classes = ["refsections-cite", *maker.site.settings.conventions.citation_classes]
        self._citations: list[nodes.Element] = []
        self._slots: list[nodes.Element] = []
        self._footnotes: list[nodes.Element] = []
        self._footnote_marks: list[nodes.Element] = []
        self._used_anchors: set[tuple[str, str]] = set()

    def fill(self, document: nodes.Element, docname: str) -> None:
        self._find(document)
        made: dict[nodes.Element, list[nodes.footnote]] = {}
        for slot in self._slots:
            if SPOT in slot and (notes := self._output_of(slot[SPOT][0]).footnotes.get(slot[SPOT][1])):
                self.maker.notes.update({(slot[SPOT][0], note.anchor): note for note in notes.notes})
        for citation in self._citations:
            self._fill_citation(citation, docname)
        for slot in self._slots:
            made[slot] = self._fill_slot(slot)
        if self.maker.notes:
            in_order = [one for node in self._footnotes for one in made.get(node, [node])]
            _number_footnotes(in_order, [*self._footnote_marks, *self.maker.marks], self.maker.marks)
        document.extend(self.maker.page_extras())

    def _find(self, parent: nodes.Element) -> None:
        for node in parent.children:
            if not isinstance(node, nodes.Element):
                continue
            if isinstance(node, refsections_slot | refsections_marker):
                self._slots.append(node)
                self._footnotes.append(node)
            elif SPOT in node.attributes or RECORD in node.attributes:
                self._citations.append(node)
                continue
            elif isinstance(node, nodes.footnote):
                self._footnotes.append(node)
            elif isinstance(node, nodes.footnote_reference):
                self._footnote_marks.append(node)
            self._find(node)

    def _fill_citation(self, node: nodes.Element, current: str) -> None:
        if RECORD in node.attributes:  # Another extension made it after the page was collected.
            docname, shown = current, self._unrecorded(node.attributes.pop(RECORD))
        else:
            docname, index = node.attributes.pop(SPOT)
            shown = self._output_of(docname).citations.get(index)
        if shown is not None:
            self.show(node, shown, docname)

    def show(self, node: nodes.Element, shown: ShownCitation, docname: str) -> None:
        """Make an ``inline`` the citation."""
        in_link = in_heading = False
        for parent in ancestors(node):
            in_link |= isinstance(parent, nodes.reference) or parent.tagname == "pending_xref"
            if isinstance(parent, nodes.title) and isinstance(parent.parent, nodes.section):
                # With a table of contents on the page, the whole heading is a link back to it.
                in_heading = "refid" in parent or not self.maker.links_in_headings
        around = Around(docname, shown.targets, unlinked=in_link or in_heading, marks=not in_link)
        node[:] = self.maker.inline(shown.text, around)
        node.attributes.pop("support_smartquotes", None)
        if node.children:
            node["classes"] += self._citation_classes
        if shown.anchor and not in_link and (docname, shown.anchor) not in self._used_anchors:
            self._used_anchors.add((docname, shown.anchor))
            node["ids"].append(shown.anchor)

    def _fill_slot(self, slot: nodes.Element) -> list[nodes.footnote]:
        made: list[nodes.Node] = []
        footnotes: list[nodes.footnote] = []
        if SPOT in slot:
            docname, index = slot[SPOT]
            output = self._output_of(docname)
            if notes := output.footnotes.get(index):
                footnotes = [self.maker.footnote(note, docname) for note in notes.notes]
                ids = [notes.anchor] if notes.anchor else []
                made.append(nodes.container("", *footnotes, ids=ids, classes=["refsections-footnotes"]))
            in_section = _may_hold_sections(slot.parent)
            for shown in output.lists.get(index, ()):
                made += self.maker.bibliography(shown, docname, slot, in_section)
                slot["ids"] = []
            if notes or index in output.lists:
                made[:0] = slot.children
        if slot["ids"]:
            made.insert(0, nodes.target(ids=slot["ids"]))
        slot.parent.replace(slot, made)
        return footnotes


def _may_hold_sections(node: nodes.Element) -> bool:
    while node.tagname in ("only", "ifconfig"):
        node = node.parent
    return node.tagname in ("section", "document", "start_of_file")


def _number_footnotes(
    footnotes: list[nodes.Element], marks: Iterable[nodes.Element], our_marks: Iterable[nodes.Element]
) -> None:
    """Number each page's automatic footnotes afresh, ours among them, in the order in which they stand."""
    by_page: dict[str, list[nodes.Element]] = {}
    for footnote in footnotes:
        by_page.setdefault(footnote.get("docname", ""), []).append(footnote)
    by_id: dict[tuple[str, str], nodes.Element] = {}
    for docname, on_page in by_page.items():
        taken = {one[0].astext() for one in on_page if one.get("auto") != 1}
        labels = (label for label in map(str, count(1)) if label not in taken)
        for footnote in on_page:
            if footnote.get("auto") == 1:
                footnote[0][:] = [nodes.Text(next(labels))]  # type: ignore[index]
                by_id.update({(docname, anchor): footnote for anchor in footnote["ids"]})
    for mark in marks:
        if (footnote_of := by_id.get((mark.get("docname", ""), mark.get("refid", "")))) is not None:
            mark[:] = [nodes.Text(footnote_of[0].astext())]
    for mark in our_marks:
        backrefs = by_id[mark["docname"], mark["refid"]]["backrefs"]
        mark["ids"] = [f"{mark['refid']}--mark-{len(backrefs) + 1}"]
        backrefs += mark["ids"]


def clear(document: nodes.Element) -> None:
    """Remove the slots, for output that is made from the pages' own words."""
    for slot in list(document.findall(refsections_slot)):
        slot.parent.remove(slot)
