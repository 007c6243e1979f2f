"""What each page is to show: plain values from which any writer can make its nodes."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Final, NamedTuple

from ..model.text import EMPTY, PAGE, Text

#: The mark of a footnote. Value: the note's anchor.
NOTE_MARK: Final = "note-mark"
#: A link to an entry from another entry. Value: "docname#anchor".
ENTRY_LINK: Final = "entry-link"
#: A Sphinx cross-reference in a ``bibitem``. Value: its attributes as JSON.
CROSS_REFERENCE: Final = "cross-reference"


class EntryInfo(NamedTuple):
    """A work, as the attributes of its entry and of the links to it describe it."""

    key: str
    type: str = ""
    keywords: tuple[str, ...] = ()
    #: The names of the filters of ``refsections_filters`` that accept it.
    filters: tuple[str, ...] = ()
    #: As HTML names it, if it is not the project's.
    language: str = ""


class Target(NamedTuple):
    """Where a cited item leads."""

    subject: EntryInfo
    docname: str = ""
    anchor: str = ""
    #: Set instead for an entry in another project.
    address: str = ""
    tooltip: str = ""
    #: The formatted entry, where it stands on another page and previews are wanted.
    preview: Text = EMPTY


class PrintedCitation(NamedTuple):
    text: Text
    #: By the value of the text's WORK and PAGE tags.
    targets: Mapping[str, Target]
    anchor: str = ""


class Backlink(NamedTuple):
    docname: str
    anchor: str


class PrintedEntry(NamedTuple):
    subject: EntryInfo
    anchor: str
    label: Text
    text: Text
    number: int | None = None
    highlighted: bool = False
    backlinks: tuple[Backlink, ...] = ()
    #: The entry as BibTeX, where the list offers to copy it.
    bibtex: str = ""
    #: A dash stands for its authors, so that it needs the entry above it.
    dashed: bool = False
    #: What stands below it: paragraphs, and fold-outs with their labels.
    paragraphs: tuple[Text, ...] = ()
    details: tuple[tuple[str, Text], ...] = ()


class PrintedGroup(NamedTuple):
    """The entries under one subheading. A list that is not grouped has one group with no heading."""

    heading: str
    anchor: str
    entries: tuple[PrintedEntry, ...]


class PrintedList(NamedTuple):
    groups: tuple[PrintedGroup, ...]
    anchor: str = ""
    title: str = ""
    title_anchor: str = ""
    #: ``citation``, ``bullet`` or ``enumerated``.
    kind: str = "citation"
    enumtype: str = "arabic"
    css_variables: tuple[tuple[str, str], ...] = ()
    #: All its entries as BibTeX, where it offers a download.
    bibtex: str = ""


class PrintedNote(NamedTuple):
    anchor: str
    content: PrintedCitation
    subject: EntryInfo | None = None


class PrintedNotes(NamedTuple):
    notes: tuple[PrintedNote, ...]
    anchor: str = ""


class PageOutput(NamedTuple):
    """Each by the index of its event on the page."""

    citations: Mapping[int, PrintedCitation]
    lists: Mapping[int, list[PrintedList]]
    footnotes: Mapping[int, PrintedNotes]

    def pages_named_by_title(self) -> set[str]:
        """The pages whose titles show here: in back-links, and for ``cite:page``."""
        groups = (group for lists in self.lists.values() for shown in lists for group in shown.groups)
        names = {link.docname for group in groups for entry in group.entries for link in entry.backlinks}
        for text, targets, _ in self.citations.values():
            names.update(
                targets[part.value].docname
                for part in text.walk()
                if part.tag == PAGE and part.value in targets
            )
        return names
