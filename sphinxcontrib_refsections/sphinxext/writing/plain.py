"""Citations and lists as standard nodes, which every writer knows. HTML and LaTeX refine these."""

from __future__ import annotations

import json
from collections.abc import Mapping, Sequence
from itertools import pairwise
from typing import NamedTuple

from docutils import nodes

from ...model import text as rich
from ...model.text import Text
from ...render.html import FORMULA_SIGN
from ...render.plain import english_quotes
from ...resolve.output import (
    CROSS_REFERENCE,
    ENTRY_LINK,
    NOTE_MARK,
    PrintedEntry,
    PrintedList,
    PrintedNote,
    Target,
)
from ...resolve.planning.numbering import enumerator
from .markup_nodes import refsections_title
from .site import Site

_SIMPLE: dict[str, type[nodes.TextElement]] = {
    rich.EMPH: nodes.emphasis,
    rich.STRONG: nodes.strong,
    rich.SUP: nodes.superscript,
    rich.SUB: nodes.subscript,
    rich.CODE: nodes.literal,
}
_LINKS = (rich.LINK, rich.WORK, rich.PAGE, ENTRY_LINK, CROSS_REFERENCE)


class Around(NamedTuple):
    """What stands around a piece of text."""

    docname: str
    targets: Mapping[str, Target] = {}
    italic: bool = False
    #: Inside a link, or in a place where none may stand.
    unlinked: bool = False
    #: False in a copy of a heading, which leaves its footnotes to the heading itself.
    marks: bool = True


class PlainMaker:
    """Makes the nodes for one tree."""

    #: Whether ``:title:`` and ``:group-by:`` make sections where sections may stand.
    makes_sections = True
    links_in_headings = True
    #: Whether a footnote's mark is a raised number with no brackets.
    raises_bare_marks = False
    #: Whether a label above a directive makes its anchor by itself.
    targets_write_their_labels = False

    def __init__(self, site: Site) -> None:
        self.site = site
        #: The footnote marks that were made, for their numbering.
        self.marks: list[nodes.footnote_reference] = []
        self.notes: dict[tuple[str, str], PrintedNote] = {}
        self.has_math = False
        #: The citations that later notes refer to, and the numbers by which they do.
        self.first_notes: list[tuple[tuple[str, str], nodes.Element]] = []
        self.note_numbers: list[tuple[tuple[str, str], nodes.Element]] = []

    def inline(self, text: Text, around: Around) -> list[nodes.Node]:
        tag = text.tag
        if not tag:
            return self._parts(text, around)
        if tag == rich.MATH:
            self.has_math = True
            return [nodes.math("", str(text))]
        if tag == NOTE_MARK:
            return self._mark(text.value, around.docname) if around.marks else []
        if tag in _LINKS:
            return self._link(text, around)
        if tag in (rich.EMPH, rich.UPRIGHT) and around.italic:
            return self.styled(rich.UPRIGHT, self._parts(text, around._replace(italic=False)))
        if tag == rich.UPRIGHT:
            return self._parts(text, around)
        if tag == rich.QUOTE:
            marks = english_quotes(0)
            return self._parts(Text(marks[0], *text.parts, marks[1]), around)
        children = self._parts(text, around._replace(italic=True) if tag == rich.EMPH else around)
        if tag in _SIMPLE:
            return [_SIMPLE[tag]("", "", *children)]
        if tag in (rich.FIRST_NOTE, rich.NOTE_NUMBER):
            made = self.first_notes if tag == rich.FIRST_NOTE else self.note_numbers
            made.append(((around.docname, text.value), nodes.inline("", "", *children)))
            return [made[-1][1]]
        if tag == rich.CLASS:
            return [nodes.inline("", "", *children, classes=text.value.split())]
        return self.styled(tag, children) if tag in (rich.SMALLCAPS, rich.UNDERLINE) else children

    def _parts(self, text: Text, around: Around) -> list[nodes.Node]:
        made: list[nodes.Node] = []
        for part in text.parts:
            made += self.characters(part) if isinstance(part, str) else self.inline(part, around)
        return made

    def characters(self, string: str) -> list[nodes.Node]:
        return [nodes.Text(string)]

    def styled(self, tag: str, children: list[nodes.Node]) -> list[nodes.Node]:
        """Small capitals, underlining, or upright type within italics."""
        return [nodes.inline("", "", *children, classes=[f"refsections-{tag}"])]

    def _link(self, text: Text, around: Around) -> list[nodes.Node]:
        target = around.targets.get(text.value) if text.tag in (rich.WORK, rich.PAGE) else None
        if text.tag == rich.PAGE and target and not target.address:
            return self.page_of(target, around)
        if around.unlinked or (text.tag in (rich.WORK, rich.PAGE) and not target):
            return self._parts(text, around)
        children = self._parts(text, around._replace(unlinked=True))
        if target:
            return self.work_link(target, children)
        if text.tag == ENTRY_LINK:
            docname, _, anchor = text.value.rpartition("#")
            return self.internal_link(docname, anchor, children)
        if text.tag == CROSS_REFERENCE:
            from sphinx.addnodes import pending_xref

            return [pending_xref("", nodes.inline("", "", *children), **json.loads(text.value))]
        return self.external_link(text.value, children)

    def page_of(self, target: Target, around: Around) -> list[nodes.Node]:
        children = self.characters(self.site.title(target.docname))
        return children if around.unlinked else self.work_link(target, children)

    def work_link(self, target: Target, children: list[nodes.Node]) -> list[nodes.Node]:
        if target.address:
            return self.external_link(target.address, children)
        return self.internal_link(target.docname, target.anchor, children)

    def internal_link(self, docname: str, anchor: str, children: list[nodes.Node]) -> list[nodes.Node]:
        address = self.site.address(docname, anchor)
        if address is None:
            return children
        goal = {"refid": anchor} if address.startswith("#") else {"refuri": address}
        return [nodes.reference("", "", *children, internal=True, **goal)]

    def external_link(self, address: str, children: list[nodes.Node]) -> list[nodes.Node]:
        # A path from the site's root means nothing outside HTML.
        return [nodes.reference("", "", *children, refuri=address)] if rich.is_linkable(address) else children

    def _mark(self, anchor: str, docname: str) -> list[nodes.Node]:
        note = self.notes.get((docname, anchor))
        if note is None:
            return []
        mark = self.new_mark(note)
        mark.attributes.update(refid=anchor, docname=docname, auto=1)
        self.marks.append(mark)
        return [mark]

    def new_mark(self, note: PrintedNote) -> nodes.footnote_reference:
        return nodes.footnote_reference()

    def footnote(self, note: PrintedNote, docname: str) -> nodes.footnote:
        text = self.note_text(note.content.text, Around(docname, note.content.targets))
        paragraph = nodes.paragraph("", "", *text)
        return nodes.footnote("", nodes.label(), paragraph, ids=[note.anchor], docname=docname, auto=1)

    def note_text(self, text: Text, around: Around) -> list[nodes.Node]:
        return self.inline(text, around)

    def bibliography(
        self, shown: PrintedList, docname: str, slot: nodes.Element | None, in_section: bool
    ) -> list[nodes.Node]:
        """``slot`` has the directive's classes and ids."""
        ids = [*filter(None, [shown.anchor]), *(slot["ids"] if slot is not None else ())]
        if not any(group.entries for group in shown.groups):
            return [nodes.target(ids=ids)] if ids else []
        body: list[nodes.Node] = []
        for group in shown.groups:
            entries = self.entries(shown, group.entries, docname)
            depth = 2 if shown.title else 1
            body += (
                self.headed(group.heading, group.anchor, entries, depth, in_section)
                if group.heading
                else entries
            )
        whole = self.whole_list(shown, body, docname, ids, slot)
        return self.headed(shown.title, shown.title_anchor, whole, 1, in_section) if shown.title else whole

    def whole_list(
        self,
        shown: PrintedList,
        body: list[nodes.Node],
        docname: str,
        ids: list[str],
        slot: nodes.Element | None,
    ) -> list[nodes.Node]:
        return [nodes.target(ids=ids), *body] if ids else body

    def headed(
        self, heading: str, anchor: str, body: list[nodes.Node], depth: int, in_section: bool
    ) -> list[nodes.Node]:
        words = self.characters(heading)
        if in_section and self.makes_sections:
            return [nodes.section("", refsections_title("", "", *words), *body, ids=[anchor])]
        return [nodes.rubric("", "", *words), *body]

    def entries(self, shown: PrintedList, entries: Sequence[PrintedEntry], docname: str) -> list[nodes.Node]:
        numbers = [entry.number or 0 for entry in entries]
        if shown.kind == "bullet":
            outer: nodes.Element = nodes.bullet_list(bullet="*")
        elif shown.kind == "enumerated" and all(second == first + 1 for first, second in pairwise(numbers)):
            outer = nodes.enumerated_list(enumtype=shown.enumtype, start=numbers[0], prefix="", suffix=".")
        else:
            return self.labelled([(shown_label(entry, shown), entry) for entry in entries], docname)
        outer.extend(
            nodes.list_item(
                "", nodes.paragraph("", "", *self.entry_text(one, docname)), *self.below(one, docname)
            )
            for one in entries
        )
        return [outer]

    def labelled(self, entries: Sequence[tuple[Text, PrintedEntry]], docname: str) -> list[nodes.Node]:
        made: list[nodes.Node] = []
        for label, entry in entries:
            before = self.inline(label + " ", Around(docname)) if label else []
            made.append(
                nodes.paragraph(
                    "", "", *before, *self.entry_text(entry, docname), classes=["refsections-entry"]
                )
            )
            if below := self.below(entry, docname):
                made.append(nodes.block_quote("", *below))
        return made

    def entry_text(self, entry: PrintedEntry, docname: str) -> list[nodes.Node]:
        text = rich.strong(entry.text) if entry.highlighted else entry.text
        return [*self.anchor(entry.anchor, docname), *self.inline(text, Around(docname))]

    def below(self, entry: PrintedEntry, docname: str) -> list[nodes.Node]:
        """What follows an entry's text."""
        texts = (self.inline(one, Around(docname)) for one in entry.paragraphs)
        return [nodes.paragraph("", "", *text, classes=["refsections-paragraph"]) for text in texts]

    def anchor(self, anchor: str, docname: str) -> list[nodes.Node]:
        return [nodes.target(ids=[anchor])] if anchor else []

    def free_marks(self) -> None:
        """Called once the footnotes are numbered."""

    def page_extras(self) -> list[nodes.Node]:
        """What goes at the end of the tree, once everything else is made."""
        return []


def shown_label(entry: PrintedEntry, shown: PrintedList) -> Text:
    return entry.label if entry.number is None else Text(enumerator(entry.number, shown.enumtype), ".")


class ShieldingMaker(PlainMaker):
    """For nodes that may reach a web page, where a script must not take text for a formula."""

    def characters(self, string: str) -> list[nodes.Node]:
        pieces = enumerate(FORMULA_SIGN.split(string))
        return [nodes.inline("", piece) if at % 2 else nodes.Text(piece) for at, piece in pieces if piece]


class TextMaker(PlainMaker):
    """The text writer gives ``citation`` nodes a hanging indent, and always square brackets."""

    def labelled(self, entries: Sequence[tuple[Text, PrintedEntry]], docname: str) -> list[nodes.Node]:
        labels = [str(label) for label, _ in entries]
        if not all(label.startswith("[") and label.endswith("]") and len(label) < 40 for label in labels):
            return super().labelled(entries, docname)
        texts = (nodes.paragraph("", "", *self.entry_text(entry, docname)) for _, entry in entries)
        return [
            nodes.citation("", nodes.label("", label[1:-1]), text, *self.below(entry, docname))
            for label, text, (_, entry) in zip(labels, texts, entries, strict=True)
        ]


class ManMaker(PlainMaker):
    """A manual page has nowhere to link to, and its writer drops the markup inside a link."""

    def internal_link(self, docname: str, anchor: str, children: list[nodes.Node]) -> list[nodes.Node]:
        return children

    def external_link(self, address: str, children: list[nodes.Node]) -> list[nodes.Node]:
        return children

    def anchor(self, anchor: str, docname: str) -> list[nodes.Node]:
        return []


class TexinfoMaker(PlainMaker):
    """A section would need a place in the menus, which are made from the pages' own headings."""

    makes_sections = False
    links_in_headings = False
