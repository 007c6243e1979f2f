"""Swap a tree's placeholders for fresh nodes. The tree may be one page, several, or a piece of one."""

from __future__ import annotations

from collections.abc import Callable

from docutils import nodes

from ...markup.records import Cite
from ...model.text import SUP, Text
from ...resolve.output import NOTE_MARK, PageOutput, PrintedCitation
from ..placeholders import AUTOMATIC, LOCATION, RECORD, TITLE, ancestors, refsections_marker, refsections_slot
from .footnotes import number_footnotes
from .plain import Around, PlainMaker


class Filler:
    def __init__(
        self,
        maker: PlainMaker,
        output_of: Callable[[str], PageOutput],
        unrecorded: Callable[[Cite], PrintedCitation | None] = lambda record: None,
    ) -> None:
        self.maker, self._output_of, self._unrecorded = maker, output_of, unrecorded
        self._conventions = maker.site.settings.conventions
        self._citations: list[nodes.Element] = []
        self._slots: list[nodes.Element] = []
        self._used_anchors: set[tuple[str, str]] = set()
        #: The page and index of each citation that was filled in.
        self.locations: list[tuple[str, int]] = []
        self._is_excerpt = False

    def fill(self, document: nodes.Element, docname: str) -> None:
        # Such as a copy of a todo for the todolist. The original has the anchors.
        self._is_excerpt = not document.get("source")
        self._find(document)
        for slot in self._slots:
            if LOCATION in slot and (
                notes := self._output_of(slot[LOCATION][0]).footnotes.get(slot[LOCATION][1])
            ):
                self.maker.notes.update({(slot[LOCATION][0], note.anchor): note for note in notes.notes})
        for citation in self._citations:
            self._fill_citation(citation, docname)
        for slot in self._slots:
            self._fill_slot(slot)
        if self.maker.notes:
            where_defined = self._conventions.numbers_own_footnotes_where_defined
            number_footnotes(document, self.maker.marks, where_defined)
        document.extend(self.maker.page_extras())

    def _find(self, parent: nodes.Element) -> None:
        for node in parent.children:
            if not isinstance(node, nodes.Element):
                continue
            if isinstance(node, refsections_slot | refsections_marker):
                self._slots.append(node)
            elif LOCATION in node.attributes or RECORD in node.attributes:
                self._citations.append(node)
                continue
            self._find(node)

    def _fill_citation(self, node: nodes.Element, current: str) -> None:
        if RECORD in node.attributes:  # Another extension made it after the page was collected.
            docname, shown = current, self._unrecorded(node.attributes.pop(RECORD))
        else:
            docname, index = node.attributes.pop(LOCATION)
            shown = self._output_of(docname).citations.get(index)
            self.locations.append((docname, index))
        if shown is not None:
            self.show(node, shown, docname)

    def show(self, node: nodes.Element, shown: PrintedCitation, docname: str) -> None:
        """Make an ``inline`` the citation."""
        in_link = in_heading = False
        for parent in ancestors(node):
            in_link |= isinstance(parent, nodes.reference) or parent.tagname == "pending_xref"
            if isinstance(parent, nodes.title) and isinstance(parent.parent, nodes.section):
                # With a table of contents on the page, the whole heading is a link back to it,
                # unless it must hold a footnote's mark.
                if any(one.tag == NOTE_MARK for one in shown.text.walk()):
                    parent.attributes.pop("refid", None)
                in_heading = "refid" in parent or not self.maker.links_in_headings
        around = Around(docname, shown.targets, unlinked=in_link or in_heading, marks=not in_link)
        node[:] = self.maker.inline(shown.text, around)
        node.attributes.pop("support_smartquotes", None)
        if node.children:
            more = () if self._is_footnote_role(shown.text, docname) else self._conventions.citation_classes
            node["classes"] += ["refsections-cite", *more]
        is_lost_mark = shown.text and not node.children
        if node.parent and (is_lost_mark or self._is_raised(shown.text, docname)):
            drop_space_before(node)
        is_copy = in_link or self._is_excerpt or (docname, shown.anchor) in self._used_anchors
        if shown.anchor and not is_copy:
            self._used_anchors.add((docname, shown.anchor))
            node["ids"].append(shown.anchor)

    def _is_raised(self, text: Text, docname: str) -> bool:
        """Whether the style has put a mark where the author wrote a citation in the run of the text."""
        if self._conventions.keeps_space_before_marks:
            return False
        while text.tag not in (SUP, NOTE_MARK):
            if not text.parts or isinstance(first := text.parts[0], str):
                return False
            text = first
        # The author of a footnote role has chosen the space, or left it out.
        return not self._is_footnote_role(text, docname)

    def _is_footnote_role(self, text: Text, docname: str) -> bool:
        """A note style's footnote is about no one work."""
        notes = self.maker.notes
        marks = (one.value for one in text.walk() if one.tag == NOTE_MARK) if notes else ()
        return any((docname, mark) in notes and notes[docname, mark].subject for mark in marks)

    def _fill_slot(self, slot: nodes.Element) -> None:
        made: list[nodes.Node] = []
        if slot["ids"] and self.maker.targets_write_their_labels:
            written = {one.get("refid") for one in slot.parent.children if isinstance(one, nodes.target)}
            slot["ids"] = [one for one in slot["ids"] if one not in written]
        if LOCATION in slot:
            docname, index = slot[LOCATION]
            output = self._output_of(docname)
            if notes := output.footnotes.get(index):
                footnotes = [self.maker.footnote(note, docname) for note in notes.notes]
                ids = [notes.anchor] if notes.anchor else []
                made.append(nodes.container("", *footnotes, ids=ids, classes=["refsections-footnotes"]))
            in_section = _may_hold_sections(slot.parent)
            for shown in output.lists.get(index, ()):
                listed = self.maker.bibliography(shown, docname, slot, in_section)
                (_section_before_footnotes(slot) or made).extend(listed)
                slot["ids"] = []
            if notes or index in output.lists:
                made[:0] = slot.children[:-1] if slot.get(TITLE) else slot.children
        if slot["ids"]:
            made.insert(0, nodes.target(ids=slot["ids"]))
        for node in made:  # For the warnings of linkcheck and of cross-references.
            node.source, node.line = node.source or slot.source, node.line or slot.line
        slot.parent.replace(slot, made)


def drop_space_before(node: nodes.Element) -> None:
    at = node.parent.index(node)
    if at and isinstance(before := node.parent[at - 1], nodes.Text) and before[-1:].isspace():
        node.parent[at - 1] = nodes.Text(str(before).rstrip())


def _section_before_footnotes(slot: nodes.Element) -> nodes.section | None:
    """MyST puts a page's footnotes after its top section, in which an automatic list still belongs."""
    if AUTOMATIC not in slot or isinstance(slot.parent, nodes.section):
        return None
    sections = [one for one in slot.parent.children if isinstance(one, nodes.section)]
    return (
        sections[0]
        if len(sections) == 1 and slot.parent.index(sections[0]) < slot.parent.index(slot)
        else None
    )


def _may_hold_sections(node: nodes.Element) -> bool:
    while node.tagname in ("only", "ifconfig"):
        node = node.parent
    return node.tagname in ("section", "document", "start_of_file")


def clear(document: nodes.Element) -> None:
    """Remove the slots, for output that is made from the pages' own words."""
    for slot in list(document.findall(refsections_slot)):
        slot.parent.replace(slot, slot.children[-1:] if slot.get(TITLE) else [])
