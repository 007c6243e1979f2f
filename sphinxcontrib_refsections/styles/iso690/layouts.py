"""The layout of each entry type in ISO 690, and the fields that it must have."""

from __future__ import annotations

from collections.abc import Sequence

from ...formatting.punctuation import COMMA, PERIOD, SPACE, Part
from ...formatting.view import EntryView
from ...model.entry import Entry
from ...model.text import Text, capitalize_first, emph
from .phrases import Phrases

# The layout that prints each type, by the type as it is written or else by BibLaTeX's.
_LAYOUTS = {
    "book": "book mvbook collection mvcollection reference mvreference",
    "article": "article review suppperiodical",
    "inbook": "inbook incollection inproceedings inreference bookinbook suppbook suppcollection",
    "thesis": "thesis bachelorsthesis",
    "manual": "booklet manual proceedings mvproceedings report unpublished",
    "set": "set",
}
_LAYOUT_OF = {kind: layout for layout, kinds in _LAYOUTS.items() for kind in kinds.split()}
_MANDATORY = {
    "book": "author/editor title address publisher year isbn",
    "article": "author title journal pages/numbering/eid",
    "inbook": "author title booktitle address publisher year",
    "thesis": "author title address school year type",
    "manual": "author/editor title ednote/publisher/institution/organization year",
}
_ONLY_IF_PUBLISHED = ("address", "publisher", "year", "isbn", "journal", "pages/numbering/eid")
_PUBLISHERS = ("publisher", "institution", "organization")
_DEGREES = ("bathesis", "mathesis", "phdthesis")


class Layouts(Phrases):
    def layout(self, entry: EntryView) -> Part:
        names = [f"entry_{kind}" for kind in (entry.written_type, entry.type)]
        # A subclass may add a type. The standard layouts that this class inherits are not ISO's.
        added = (
            name for name in names if getattr(type(self), name, None) is not getattr(Phrases, name, None)
        )
        method = getattr(self, next(added, f"entry_{_LAYOUT_OF.get(entry.type, 'misc')}"))
        return [method(entry), self.field(entry, "note")]

    def missing_fields(self, entry: Entry) -> Sequence[str]:
        own = self.entry_options(entry)
        excused = (*_ONLY_IF_PUBLISHED * own.get("unpublished", False), *("type",) * (entry.type != "thesis"))
        needed = () if own.get("nowarn") else _MANDATORY.get(_LAYOUT_OF.get(entry.type, ""), "").split()
        return [
            one for one in needed if one not in excused and not any(map(entry.__contains__, one.split("/")))
        ]

    def main_title(self, entry: EntryView, kind: str = "", post: str = "titlepost") -> Part:
        """The italic title, a secondary title and the medium. ``kind`` is "", ``book`` or ``journal``."""
        title = self.full_title(entry, kind)
        if kind == "journal":
            title = self.styled(title, entry.settings["format_journaltitle"])
        else:
            title = emph(
                title if kind else self.link_title(entry, title or self.full_title(entry, "journal"))
            )
        whole = self.full_title(entry, "main")
        titles: Part = [emph(whole), [self.field(entry, "volume"), COMMA, title]] if whole else title
        return self.with_medium(entry, [titles, self.printed_as(entry, post)])

    def part_title(self, entry: EntryView) -> Text:
        """The title of an article or a chapter, which is upright."""
        return self.link_title(entry, self.full_title(entry))

    def standard_numbers(self, entry: EntryView, *names: str) -> Part:
        """The ISBN or ISSN, and then where the work is available."""
        return [self.fields(entry, *names) if entry.settings["print_isbn"] else None, self.links(entry)]

    def book_details(self, entry: EntryView, pages: Part = None) -> Part:
        """What follows the title of a book."""
        publisher = next((one for one in _PUBLISHERS if one in entry), "publisher")
        return [
            self.fields(entry, "edition", "ednote"),
            [[self.imprint(entry, publisher), self.field(entry, "numbering")], SPACE, self.cited_on(entry)],
            pages,
            self.field(entry, "series"),
            self.standard_numbers(entry, "isbn", "issn"),
        ]

    def entry_book(self, entry: EntryView) -> Part:
        return [self.creators(entry), self.main_title(entry), self.book_details(entry)]

    def entry_inbook(self, entry: EntryView) -> Part:
        pages = self.field(entry, "pages")
        if "booktitle" not in entry:
            # BibTeX's @inbook names the book in its title.
            return [self.creators(entry), self.main_title(entry), self.book_details(entry, pages)]
        lead = self.creators(entry, "author")
        makers = self.editors(entry) or self.names(entry, "bookauthor")
        return [
            lead,
            self.part_title(entry),
            [self.word("iso_in") + ":", SPACE, [makers, self.main_title(entry, "book")]],
            self.book_details(entry, pages),
        ]

    def entry_article(self, entry: EntryView) -> Part:
        pages = self.field(entry, "pages") or entry.text("eid")
        numbering = self.field(entry, "numbering")
        issue: Part = numbering or [
            self.field(entry, "volume"),
            COMMA,
            self.field(entry, "number"),
            COMMA,
            pages,
        ]
        return [
            self.creators(entry),
            [self.part_title(entry), self.printed_as(entry, "titlepost")],
            self.main_title(entry, "journal", "journalpost"),
            [self.imprint(entry, month=True), COMMA, issue],
            *(SPACE if numbering or pages else PERIOD, self.cited_on(entry)),
            self.standard_numbers(entry, "issn"),
        ]

    def entry_thesis(self, entry: EntryView) -> Part:
        degree = entry.get("type", "bathesis" if entry.written_type == "bachelorsthesis" else "")
        kind = self.word(f"iso_{degree}") if degree in _DEGREES else self.field(entry, "type")
        return [
            self.creators(entry),
            self.main_title(entry),
            [self.imprint(entry, "institution", month=True), SPACE, self.cited_on(entry)],
            [kind, COMMA, self.field(entry, "ednote")],
            self.links(entry),
        ]

    def entry_manual(self, entry: EntryView) -> Part:
        return self.entry_misc(entry)

    def entry_misc(self, entry: EntryView) -> Part:
        """With an ``ednote``, that field says all that stands between the title and the links."""
        heading = [self.creators(entry), self.main_title(entry)]
        if "ednote" in entry:
            return [heading, [self.field(entry, "ednote"), SPACE, self.cited_on(entry)], self.links(entry)]
        kind = self.field(entry, "type") or (self.word("patent") if entry.type == "patent" else None)
        number = entry.text("number") if kind else self.field(entry, "number")
        return [
            heading,
            capitalize_first(self.join(kind, SPACE, number)),
            self.field(entry, "version"),
            self.book_details(entry),
        ]
