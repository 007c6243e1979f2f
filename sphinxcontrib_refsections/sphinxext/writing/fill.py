"""Swap a tree's placeholders for fresh nodes. The tree may be one page, several, or a piece of one."""

from __future__ import annotations

from collections.abc import Callable

from docutils import nodes

from ...markup.records import Cite
from ...model.text import Text
from ...resolve.output import NOTE_MARK, PageOutput, PrintedCitation
from ..placeholders import (
    AT_SYNTAX,
    AUTOMATIC,
    ENDS_OBJECT,
    LOCATION,
    RECORD,
    TITLE,
    ancestors,
    refsections_marker,
    refsections_slot,
)
from .footnotes import gather, number_footnotes, own_footnotes_beside, refer_to_notes, sort_by_number
from .plain import Around, PlainMaker
from .surroundings import drop_doubled_stop, drop_space_before, edge_tag, follows_raised, take_punctuation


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
        self._merged: list[nodes.container] = []
        self._used_anchors: set[tuple[str, str]] = set()
        #: The page and index of each citation that was filled in.
        self.locations: list[tuple[str, int]] = []
        self._is_excerpt = False
        self._reached: dict[nodes.Element, int] = {}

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
        where_defined = self._conventions.numbers_own_footnotes_where_defined
        blocks = [self._place_notes(slot, merge=not where_defined) for slot in self._slots]
        for slot, block in zip(self._slots, blocks, strict=True):
            self._fill_slot(slot, block)
        if self.maker.notes:
            number_footnotes(document, self.maker.marks, where_defined)
        refer_to_notes(self.maker.first_notes, self.maker.note_numbers)
        for block in self._merged:
            sort_by_number(block)
        self.maker.free_marks()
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
        is_at_syntax = node.attributes.pop(AT_SYNTAX, False)
        if node.children:
            more = () if self._is_footnote_role(shown.text, docname) else self._conventions.citation_classes
            node["classes"] += ["refsections-cite", *more]
        if node.parent:
            self._fit_in(node, shown.text, docname)
            if is_at_syntax and node.children and edge_tag(shown.text, -1) == NOTE_MARK:
                take_punctuation(node)
        is_copy = in_link or self._is_excerpt or (docname, shown.anchor) in self._used_anchors
        if shown.anchor and not is_copy:
            self._used_anchors.add((docname, shown.anchor))
            node["ids"].append(shown.anchor)

    def _fit_in(self, node: nodes.Element, text: Text, docname: str) -> None:
        if text and not node.children:  # A mark that cannot stand here.
            drop_space_before(node)
            return
        drop_doubled_stop(node, text)
        if not (raised := edge_tag(text, 0)):
            return
        before, spaced = follows_raised(node)
        if before is None:
            # The author of a footnote role has chosen the space, or left it out.
            if not (self._conventions.keeps_space_before_marks or self._is_footnote_role(text, docname)):
                drop_space_before(node)
        elif not spaced and not isinstance(before, nodes.math):
            are_marks = raised == NOTE_MARK or isinstance(before, nodes.footnote_reference)
            if self.maker.raises_bare_marks or not are_marks:  # 1 and 2 would read as 12.
                node.insert(0, nodes.superscript("", ","))

    def _is_footnote_role(self, text: Text, docname: str) -> bool:
        """A note style's footnote is about no one work."""
        notes = self.maker.notes
        marks = (one.value for one in text.walk() if one.tag == NOTE_MARK) if notes else ()
        return any((docname, mark) in notes and notes[docname, mark].subject for mark in marks)

    def _place_notes(self, slot: nodes.Element, *, merge: bool) -> nodes.container | None:
        """The slot's block of notes, unless that has gone to where the author's own footnotes are."""
        notes = (
            self._output_of(slot[LOCATION][0]).footnotes.get(slot[LOCATION][1]) if LOCATION in slot else None
        )
        if not notes:
            return None
        footnotes = [self.maker.footnote(note, slot[LOCATION][0]) for note in notes.notes]
        ids = [notes.anchor] if notes.anchor else []
        block = nodes.container("", *footnotes, ids=ids, classes=["refsections-footnotes"])
        if merge and (own := own_footnotes_beside(slot)):
            gather(block, own, in_their_place=AUTOMATIC in slot)
            block.source, block.line = own[0].source, own[0].line
            self._merged.append(block)
        return block if block.parent is None else None

    def _fill_slot(self, slot: nodes.Element, notes: nodes.container | None) -> None:
        made: list[nodes.Node] = []
        if slot["ids"] and self.maker.targets_write_their_labels:
            written = {one.get("refid") for one in slot.parent.children if isinstance(one, nodes.target)}
            slot["ids"] = [one for one in slot["ids"] if one not in written]
        # Slots are filled in order, and a page may have thousands side by side.
        parent = slot.parent
        at = self._reached[parent] = parent.children.index(slot, self._reached.get(parent, 0))
        if LOCATION in slot:
            docname, index = slot[LOCATION]
            output = self._output_of(docname)
            if notes is not None:
                made.append(notes)
            in_section = _may_hold_sections(parent) and not slot.get(ENDS_OBJECT)
            for shown in output.lists.get(index, ()):
                listed = self.maker.bibliography(shown, docname, slot, in_section)
                (_section_before_footnotes(slot) or made).extend(listed)
                slot["ids"] = []
            if made or index in output.lists:
                made[:0] = slot.children[:-1] if slot.get(TITLE) else slot.children
        if slot["ids"]:
            made.insert(0, nodes.target(ids=slot["ids"]))
        for node in made:  # For the warnings of linkcheck and of cross-references.
            node.source, node.line = node.source or slot.source, node.line or slot.line
        parent[at : at + 1] = made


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
