"""The layout of each entry type. The method ``entry_<type>`` lays out the type of that name."""

from __future__ import annotations

from collections.abc import Sequence

from ...formatting.punctuation import SEMICOLON, SPACE, Part
from ...formatting.view import EntryView
from ...model.text import EMPTY
from .related import Related


class Layouts(Related):
    def fields(self, entry: EntryView, *names: str) -> Part:
        """Several fields, with full stops between them."""
        return [self.field(entry, name) for name in names if name in entry]

    def ending(self, entry: EntryView, standard_number: str = "") -> Part:
        """How every type ends: an ``isbn`` or the like, links, the addendum, the state and related works."""
        standard_number = entry.asked.get("ending", {}).get(0, standard_number)
        return [
            self.field(entry, standard_number) if entry.settings["print_isbn"] else None,
            self.links(entry),
            self.fields(entry, "addendum", "pubstate"),
            self.related(entry),
        ]

    def extent(self, entry: EntryView) -> Sequence[Part]:
        """The chapter, the pages and their total. Unpack it into a layout."""
        return [*self.chapter_and_pages(entry), self.field(entry, "pagetotal")]

    def entry_article(self, entry: EntryView) -> Part:
        return [
            self.creators(entry, "author", "translator"),
            self.title(entry),
            self.byline(entry),
            self.translators(entry),
            self.field(entry, "version"),
            self.contained(entry, *self.in_journal(entry), self.ending(entry, "issn")),
        ]

    def entry_book(self, entry: EntryView) -> Part:
        return [
            self.creators(entry),
            self.book_title(entry),
            self.byline(entry),
            *self.publication(entry),
            self.field(entry, "pagetotal"),
            self.ending(entry, "isbn"),
        ]

    def entry_collection(self, entry: EntryView) -> Part:
        return [
            self.creators(entry, "editor"),
            self.book_title(entry),
            self.field(entry, "language"),
            *self.publication(entry),
            self.field(entry, "pagetotal"),
            self.ending(entry, "isbn"),
        ]

    def entry_inbook(self, entry: EntryView) -> Part:
        other_author = entry.names("bookauthor") != entry.names("author")
        return [
            self.creators(entry, "author", "translator"),
            self.title(entry),
            self.byline(entry),
            self.contained(
                entry,
                self.field(entry, "bookauthor") if other_author else None,
                self.container(entry),
                *self.publication(entry),
                self.ending(entry, "isbn"),
            ),
        ]

    def entry_incollection(self, entry: EntryView) -> Part:
        entry.hide("bookauthor")
        return Layouts.entry_inbook(self, entry)

    def proceedings(self, entry: EntryView) -> Sequence[Part]:
        """What follows the title of proceedings, from the event to the pages. Unpack it into a layout."""
        return [
            *self.event(entry),
            self.contributors(entry),
            self.volumes(entry),
            self.series(entry),
            self.fields(entry, "note", "organization"),
            self.imprint(entry),
            *self.chapter_and_pages(entry),
        ]

    def entry_proceedings(self, entry: EntryView) -> Part:
        return [
            self.creators(entry, "editor"),
            self.book_title(entry),
            self.field(entry, "language"),
            *self.proceedings(entry),
            self.field(entry, "pagetotal"),
            self.ending(entry, "isbn"),
        ]

    def entry_inproceedings(self, entry: EntryView) -> Part:
        return [
            self.creators(entry, "author", "translator"),
            self.title(entry),
            self.byline(entry),
            self.contained(
                entry, self.container(entry), *self.proceedings(entry), self.ending(entry, "isbn")
            ),
        ]

    def entry_periodical(self, entry: EntryView) -> Part:
        return [
            self.creators(entry, "editor"),
            self.title(entry),
            *self.issue(entry),
            self.field(entry, "language"),
            self.editors(entry),
            self.field(entry, "note"),
            self.ending(entry, "issn"),
        ]

    def heading(self, entry: EntryView, *roles: str) -> Part:
        """How a work that stands alone starts: its creators, its title and the byline."""
        return [self.creators(entry, *roles), self.title(entry), self.byline(entry)]

    def entry_booklet(self, entry: EntryView) -> Part:
        return [
            self.heading(entry),
            self.contributors(entry),
            self.fields(entry, "howpublished", "type", "note"),
            self.imprint(entry, ""),
            *self.extent(entry),
            self.ending(entry),
        ]

    def entry_dataset(self, entry: EntryView) -> Part:
        return [
            self.heading(entry),
            self.contributors(entry),
            self.fields(entry, "type", "edition", "version"),
            self.series(entry),
            self.fields(entry, "note", "organization"),
            self.imprint(entry),
            self.ending(entry),
        ]

    def entry_manual(self, entry: EntryView) -> Part:
        return [
            self.heading(entry, "author", "editor"),
            self.editors(entry),
            self.field(entry, "edition"),
            self.series(entry),
            self.fields(entry, "type", "version", "note", "organization"),
            self.imprint(entry),
            *self.extent(entry),
            self.ending(entry, "isbn"),
        ]

    def entry_misc(self, entry: EntryView) -> Part:
        return [
            self.heading(entry),
            self.contributors(entry),
            self.fields(entry, "howpublished", "type", "version", "note"),
            self.imprint(entry, "organization"),
            self.ending(entry),
        ]

    def entry_online(self, entry: EntryView) -> Part:
        return [
            self.heading(entry),
            self.contributors(entry),
            self.fields(entry, "version", "note", "organization"),
            self.date(entry),
            self.ending(entry),
        ]

    def type_and_number(self, entry: EntryView) -> Part:
        """ "Technical report 12"."""
        return [self.field(entry, "type"), SPACE, self.field(entry, "number")]

    def entry_patent(self, entry: EntryView) -> Part:
        return [
            self.heading(entry, "author"),
            [self.type_and_number(entry), SPACE, self.parens(self.field(entry, "location"))],
            self.fields(entry, "holder", "note"),
            self.date(entry),
            self.ending(entry),
        ]

    def entry_report(self, entry: EntryView) -> Part:
        return [
            self.heading(entry, "author"),
            self.type_and_number(entry),
            self.fields(entry, "version", "note"),
            self.imprint(entry, "institution"),
            *self.extent(entry),
            self.ending(entry, "isrn"),
        ]

    def entry_thesis(self, entry: EntryView) -> Part:
        return [
            self.heading(entry, "author"),
            self.fields(entry, "note", "type"),
            self.imprint(entry, "institution"),
            *self.extent(entry),
            self.ending(entry, "isbn"),
        ]

    def entry_unpublished(self, entry: EntryView) -> Part:
        return [
            self.heading(entry, "author"),
            self.fields(entry, "howpublished", "type"),
            *self.event(entry),
            self.field(entry, "note"),
            self.imprint(entry, ""),
            self.ending(entry),
        ]

    def entry_set(self, entry: EntryView) -> Part:
        parts: list[Part] = []
        for member in self.linked(entry, "entryset"):
            member.dash, entry.dash = entry.dash, EMPTY
            parts += [SEMICOLON, self.layout(member)]
        return parts
