"""Read a page's records from its finished tree, in one walk."""

from __future__ import annotations

from collections.abc import Mapping

from docutils import nodes

from ...markup import records
from ..placeholders import (
    AUTOMATIC,
    ENDS_OBJECT,
    LOCATION,
    RECORD,
    TITLE,
    ancestors,
    refsections_marker,
    refsections_slot,
)
from .nesting import place_sections

# Sphinx's nodes go by name, so that this works without Sphinx and without loading its extensions.
_CONDITIONS = {"only": "only", "ifconfig": "ifconfig", "todo_node": "todo"}
_ECHOES = ("autosummary_table",)
#: A refsection without content ends with the one of these in which it stands.
_BOUNDS = ("document", "section", "desc_content")
_CAPTIONS = (nodes.title, nodes.caption, nodes.rubric, nodes.term, nodes.field_name)


class _Stretch:
    """A section, a docstring, or the content of a refsection."""

    def __init__(self, opened: int | None = None) -> None:
        #: The index of the refsection whose content it is.
        self.opened = opened
        #: The indexes of the refsections without content that start in it.
        self.running: list[int] = []


def collect(document: nodes.document, docname: str, *, notes_at_marks: bool = True) -> records.Page:
    """Take the records out of the tree. Each placeholder keeps the index of its own.

    With ``notes_at_marks``, a footnote cites where its first mark stands, as in LaTeX. MyST has moved
    its text out of its section by now.
    """
    # Sphinx takes the fields at the top of a page for metadata, and docutils prints them.
    unseen = ("substitution_definition", *["docinfo"] * hasattr(document.settings, "env"))
    return _Collector(docname, unseen, document.ids if notes_at_marks else {}).page(document)


class _Collector:
    def __init__(self, docname: str, unseen: tuple[str, ...], notes: Mapping[str, nodes.Element]) -> None:
        self._docname, self._unseen, self._notes = docname, unseen, notes
        self._collected_notes: set[nodes.Element] = set()
        self._events: list[records.Event] = []
        self._captions: dict[nodes.Element, None] = {}
        self._stretches: list[_Stretch] = []
        #: For each open section, the indexes of its lists.
        self._lists: list[list[int]] = []
        #: For each paragraph, how far its source has been searched for roles.
        self._searched: dict[nodes.Element, int] = {}
        self._echo = self._in_footnote = 0

    def page(self, document: nodes.document) -> records.Page:
        place_sections(document)
        self._bounded(document)
        # Inside the page's one top section, so that a heading there is a subheading of the page.
        sections = [child for child in document.children if isinstance(child, nodes.section)]
        alone = len(sections) == 1 and document.children[-1] is sections[0]
        (sections[0] if alone else document).append(self._slot(records.PageEnd()))
        return records.Page(tuple(self._events), tuple(map(_caption, self._captions)))

    def _children(self, parent: nodes.Element) -> None:
        # Counted from the end, a place stays the same when a marker before it is replaced.
        for from_end, node in enumerate(parent.children[:], -len(parent)):
            if not isinstance(node, nodes.Element):
                continue
            name = node.tagname
            if RECORD in node.attributes and isinstance(node, refsections_marker):
                made = self._marker(node, node.attributes.pop(RECORD))
                at = len(parent) + from_end
                parent[at : at + 1] = made
            elif RECORD in node.attributes:
                self._placeholder(node)
            elif name in _BOUNDS:
                self._bounded(node)
            elif name in _CONDITIONS:
                self._conditional(node, _CONDITIONS[name])
            elif name == "toctree":
                self._events.append(records.Toctree(tuple(node["includefiles"]), bool(node.get("hidden"))))
            elif name in ("footnote", "citation"):
                self._note(node)
            elif name == "footnote_reference":
                self._mark(node)
            elif name not in self._unseen and node.children:
                self._echo += (echo := name in _ECHOES)
                self._children(node)
                self._echo -= echo

    def _mark(self, mark: nodes.Element) -> None:
        note = self._notes.get(mark.get("refid", ""))
        # A build may leave out one of the two and keep the other.
        if isinstance(note, nodes.footnote) and not (
            self._echo or _is_conditional(mark) or _is_conditional(note)
        ):
            self._note(note, at_mark=True)
        self._events.append(records.NoteBreak())

    def _note(self, note: nodes.Element, *, at_mark: bool = False) -> None:
        """At its mark, a footnote may open with "ibid." for the note before it."""
        if note not in self._collected_notes:
            self._collected_notes.add(note)
            self._in_footnote += 1
            self._events += [records.NoteBreak()] * (not at_mark)
            self._children(note)
            self._events += [records.NoteBreak()] * (not at_mark)
            self._in_footnote -= 1

    def _bounded(self, node: nodes.Element) -> None:
        first = len(self._events)
        stretch = _Stretch()
        self._stretches.append(stretch)
        self._lists.append([])
        self._children(node)
        # Not always the last: a refsection's content may go on in the next section.
        self._stretches.remove(stretch)
        node.extend(self._close_running(stretch))
        lists = self._lists.pop()
        if self._lists and node.tagname == "section" and _holds_only_lists(node):
            self._lists[-1] += lists  # A "References" subsection speaks for the section around it.
            return
        for index in lists:
            record = self._events[index]
            assert isinstance(record, records.Bibliography)
            self._events[index] = record._replace(section=(first, len(self._events)))

    def _conditional(self, node: nodes.Element, kind: str) -> None:
        index = len(self._events)
        self._events.append(records.PageEnd())
        self._children(node)
        if len(self._events) == index + 1:
            self._events.pop()
        else:
            self._events[index] = records.Condition(kind, node.get("expr", ""), len(self._events))

    def _placeholder(self, node: nodes.Element) -> None:
        record = node.attributes.pop(RECORD)
        if isinstance(record, records.Cite):
            record = self._located(record, node)._replace(
                echo=bool(self._echo), in_footnote=bool(self._in_footnote)
            )
            if isinstance(block := _block_around(node), _CAPTIONS):
                self._captions[block] = None
        elif isinstance(record, records.Bibliography):
            self._lists[-1].append(len(self._events))
            if node.get(TITLE):
                node[TITLE] = node.children[-1].astext()  # It may have been translated.
                record = record._replace(options=(*{**dict(record.options), "title": node[TITLE]}.items(),))
        node[LOCATION] = (self._docname, len(self._events))
        self._events.append(record)
        if isinstance(node, refsections_slot):
            self._children(node)

    def _located(self, record: records.Cite, node: nodes.Element) -> records.Cite:
        """The parsers give a role the first line of its paragraph; find its own."""
        paragraph, line = _block_around(node), record.place.line
        if line is None or not isinstance(paragraph, nodes.paragraph) or paragraph.line != line:
            return record
        # MyST spells the role's name in another way than the paragraph has it.
        content = node.rawsource[node.rawsource.find("`") + 1 :].rstrip("`").partition("\n")[0]
        at = paragraph.rawsource.find(f"`{content}", self._searched.get(paragraph, 0))
        if at < 0:
            return record
        self._searched[paragraph] = at + 1
        return record._replace(
            place=record.place._replace(line=line + paragraph.rawsource.count("\n", 0, at))
        )

    def _marker(self, node: nodes.Element, record: records.Event) -> list[refsections_slot]:
        """Record a marker, and return the slots of the refsections that end at it."""
        slots: list[refsections_slot] = []
        if isinstance(record, records.Close):
            stretch = next((one for one in reversed(self._stretches) if one.opened is not None), None)
            if stretch and stretch.opened is not None:
                self._stretches.remove(stretch)
                slots += [*self._close_running(stretch), self._slot(records.Close(stretch.opened))]
                opened = self._events[stretch.opened]
                slots[-1][ENDS_OBJECT] = isinstance(opened, records.Open) and opened.is_object
            return slots
        if isinstance(record, records.InlineEntry):
            from .free_text import free_text

            record = record._replace(text=free_text(node))
        elif isinstance(record, records.Open) and node.get("has_content"):
            self._stretches.append(_Stretch(len(self._events)))
        elif isinstance(record, records.Open):
            stretch = self._stretches[-1]
            slots += self._close_running(stretch)
            # Where this directive is conditional, the earlier refsections may outlive it.
            stretch.running = [*(stretch.running if _is_conditional(node) else ()), len(self._events)]
        self._events.append(record)
        return slots

    def _close_running(self, stretch: _Stretch) -> list[refsections_slot]:
        return [self._slot(records.Close(opened)) for opened in reversed(stretch.running)]

    def _slot(self, record: records.Event) -> refsections_slot:
        slot = refsections_slot()
        slot[LOCATION], slot[AUTOMATIC] = (self._docname, len(self._events)), True
        self._events.append(record)
        return slot


def _is_conditional(node: nodes.Element) -> bool:
    return any(one.tagname in _CONDITIONS for one in ancestors(node))


def _holds_only_lists(section: nodes.Element) -> bool:
    return all(
        isinstance(child, nodes.title | nodes.Invisible | refsections_slot) for child in section.children
    )


def _block_around(node: nodes.Element) -> nodes.Element | None:
    return next((one for one in ancestors(node) if not isinstance(one, nodes.Inline)), None)


def _caption(node: nodes.Element) -> records.Caption:
    def parts(part: nodes.Node) -> list[str | int]:
        if not isinstance(part, nodes.Element):
            return [part.astext()]
        if LOCATION in part:
            return [part[LOCATION][1]]
        return (
            []
            if isinstance(part, nodes.raw | nodes.image)
            else [one for child in part.children for one in parts(child)]
        )

    named = node if isinstance(node, nodes.rubric) else node.parent
    owners = [named, named.parent] if isinstance(node, nodes.term | nodes.field_name) else [named]
    return records.Caption(tuple(one for owner in owners for one in owner["ids"]), tuple(parts(node)))
