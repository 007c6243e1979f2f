"""APA's entries: who, when, what and where."""

from __future__ import annotations

import re
from urllib.parse import unquote

from ...formatting.punctuation import COMMA, PERIOD, SEMICOLON, SPACE, Part
from ...formatting.view import EntryView
from ...model.text import EMPTY, Text, TextLike, capitalize_first, emph, join, link
from ...model.values import Date, PageRange
from .citations import APACitations

_NBSP = "\u00a0"
# What stands in square brackets after the title, where the field `type` says nothing.
_DESCRIPTIONS = {
    "software": "computersoftware",
    "dataset": "dataset",
    **dict.fromkeys(("movie", "video"), "video"),
    **dict.fromkeys(("audio", "music"), "audiorecording"),
}


class APA(APACitations):
    """Ashby, I. M., & Birch, O. (2011). Amber tides. *Annals of Fog*, *4*(2), 3–9."""

    def described(
        self, entry: EntryView, title: Text, details: Part, description: TextLike, *source: Part
    ) -> Part:
        """Every entry: "Author. (Date). Title (details) [description]. Source. Address".

        A title without an author moves to the front.
        """
        what = self.join(title, SPACE, self.parens(details))
        brackets = self.brackets(description)
        date = self.parens(self.leading_date(entry))
        if lead := self.lead(entry):
            return [
                lead,
                SPACE if entry.dash else PERIOD,
                date,
                [what, SPACE, brackets],
                *source,
                self.ending(entry),
            ]
        return [what or brackets, date, brackets if what else None, *source, self.ending(entry)]

    def lead(self, entry: EntryView) -> Text:
        """The authors, or "Noon, A. (Ed.)"."""
        role = self.leading_role(entry)
        if not role:
            return EMPTY
        entry.leading_names = entry.names(role)
        names = entry.dash or self.names(entry, role, leading=True)
        return self.join(names, SPACE, self.parens(self.role_word(entry, role)))

    def role_word(self, entry: EntryView, role: str) -> Text:
        """ "Eds."."""
        names = entry.names(role)
        kind = entry.get(f"{role}type") or role
        key = kind + "s" * (len(names.people) > 1 or names.more)
        return EMPTY if kind == "author" else self.capital(key if self.locale.has_word(key) else kind)

    def capital(self, key: str) -> Text:
        return capitalize_first(Text(str(self.word(key))))

    def leading_date(self, entry: EntryView) -> Text:
        """ "2021a, July 9"."""
        year, date = self.own_year(entry, entry.work.year_suffix), entry.date()
        if not (date and date.start and self.shows_day(entry)) or (
            date.end and date.end.year != date.start.year
        ):
            return year
        return join(", ", [year, self.locale.day_and_month(date)])

    def contributors(self, entry: EntryView, *roles: str) -> Part:
        """ "A. Noon, Ed.; L. Marsh, Trans.", without those who lead the entry."""
        others = [role for role in roles if role in entry and role != self.leading_role(entry)]
        return join(
            "; ", [join(", ", [self.names(entry, role), self.role_word(entry, role)]) for role in others]
        )

    def labelled(self, key: str, value: TextLike) -> Text:
        """ "Vol. 4", or nothing without a value."""
        return Text(self.capital(key), _NBSP, value) if value else EMPTY

    def numbered(self, entry: EntryView, kind: TextLike = None) -> Text:
        """ "Working Paper No. 7"."""
        number = entry.text("number")
        label = self.labelled("number", number) if _is_number(number) or entry.type == "patent" else number
        return label and join(" ", [self.title_case(Text(kind)) if self.is_english(entry) else kind, label])

    def page_ranges(self, entry: EntryView) -> Text:
        """ "101–19" is written out as "101–119"."""
        dash = self.locale.range_dash
        ranges = [
            one.first if one.last is None else Text(one.first, dash, _last_page(one))
            for one in entry.ranges()
        ]
        return join(", ", ranges) or entry.text("pages")

    def extent(self, entry: EntryView) -> list[Part]:
        """ "Version 2, 3rd ed., Vol. 2, pp. 70–90"."""
        volume = join(".", [entry.text("volume"), entry.text("part")])
        volumes = entry.text("volumes")
        ranges = entry.ranges()
        unit = "pages" if len(ranges) > 1 or any(one.last is not None for one in ranges) else "page"
        pages = self.page_ranges(entry)
        parts = [
            self.labelled("version", entry.text("version")),
            self.field(entry, "edition"),
            self.labelled("volume", volume) or self.labelled("volumes", volumes and "1–" + volumes),
            Text(str(self.word(unit)), _NBSP, pages) if pages else self._chapter(entry),
        ]
        return [join(", ", parts)]

    def _chapter(self, entry: EntryView) -> Text:
        chapter = entry.text("chapter")
        if not _is_number(chapter):
            return chapter
        return Text(capitalize_first(Text(self.locale.word("chapter"))), _NBSP, chapter)

    def event(self, entry: EntryView) -> list[Part]:
        """ "Harbour days, Bergen, May 4, 2019"."""
        if "eventtitle" not in entry:
            return []
        parts = [
            self.title_text(entry, "eventtitle"),
            entry.text("venue"),
            self.long_date(entry.date("eventdate")),
        ]
        return [join(", ", parts)]

    def long_date(self, date: Date | None) -> Text:
        return self.locale.date(date) if date else EMPTY

    def ending(self, entry: EntryView, standard_number: str = "") -> Part:
        """The address, and "(Original work published 1921)"."""
        standard_number = entry.asked.get("ending", {}).get(0, standard_number)
        kind, address = self.first_link(entry)
        shown = link(address, unquote(address) if kind == "doi" else address)
        if kind == "url" and not entry.date() and (seen := self.long_date(entry.date("urldate"))):
            shown = Text(self.capital("retrieved"), " ", seen, str(self.word("retrievedfrom")), " ", shown)
        original = self.format_date(entry.date("origdate"), "year")
        history = self.parens(self.labelled("originalpublished", original))
        return [self.standard_number(entry), self.unstopped(join(" ", [shown, history]))]

    def in_periodical(self, entry: EntryView) -> Part:
        """ "*Annals of Fog*, *4*(2), 3–9"."""
        names = [self.container_title(entry), Text(str(self.field(entry, "series")))]
        name = join(", ", map(self.title_case, names) if self.is_english(entry) else names)
        number = entry.text("number") if entry.type != "inproceedings" else None
        issue = join(", ", [number, entry.text("issue")])
        volume = Text(emph(entry.text("volume")), issue and Text("(", issue, ")"))
        pages = self.page_ranges(entry) or self.labelled("article", entry.text("eid"))
        state = (
            None if volume or pages or not entry.date() else capitalize_first(self.field(entry, "pubstate"))
        )
        return [join(", ", [self.styled(name, self.options["format_journaltitle"]), volume, pages]), state]

    def part_title(self, entry: EntryView) -> Text:
        """The title is upright if the entry goes on to name a journal or a book."""
        title = self.own_title(entry)
        return title if self.container_title(entry) else emph(title)

    def entry_article(self, entry: EntryView) -> Part:
        translators, kind = self.contributors(entry, "translator"), self.kind(entry)
        return self.described(entry, self.part_title(entry), translators, kind, self.in_periodical(entry))

    def entry_inproceedings(self, entry: EntryView) -> Part:
        """Edited proceedings count as a book, and others as a periodical."""
        if "editor" in entry:
            return self.entry_inbook(entry)
        event = self.event(entry) if self.shows_day(entry) else None
        kind = self.kind(entry)
        return self.described(entry, self.part_title(entry), None, kind, self.in_periodical(entry), event)

    def entry_inbook(self, entry: EntryView) -> Part:
        if not (book := self.container_title(entry)):
            return self.entry_book(entry)
        people = self.names(entry, "bookauthor")
        if not people and "editor" in entry and self.leading_role(entry) != "editor":
            people = self.join(
                self.names(entry, "editor"), SPACE, self.parens(self.role_word(entry, "editor"))
            )
        source: Part = [
            self.capital("in"),
            SPACE,
            [people, COMMA, emph(book)],
            SPACE,
            self.parens(self.extent(entry)),
        ]
        translators, kind = self.contributors(entry, "translator"), self.kind(entry)
        return self.described(entry, self.own_title(entry), translators, kind, source, self.publishers(entry))

    def whole_work(self, entry: EntryView, number: TextLike, description: TextLike, *source: Part) -> Part:
        """A work that stands alone, with its title in italics."""
        details = [
            self.contributors(entry, "editor", "translator"),
            SEMICOLON,
            number,
            SEMICOLON,
            self.extent(entry),
        ]
        title = emph(self.own_title(entry))
        return self.described(
            entry, title, details, capitalize_first(Text(description)), *source, self.event(entry)
        )

    def entry_book(self, entry: EntryView) -> Part:
        return self.whole_work(entry, None, self.kind(entry), self.publishers(entry))

    def entry_report(self, entry: EntryView) -> Part:
        kind = self.kind(entry)
        number = self.numbered(entry, kind)
        return self.whole_work(entry, number, None if number else kind, self.publishers(entry))

    def entry_thesis(self, entry: EntryView) -> Part:
        """The university of a thesis that can be read online stands in the brackets."""
        school, number = self.publishers(entry), self.numbered(entry)
        if self.first_link(entry)[0]:
            return self.whole_work(entry, number, join(", ", [self.kind(entry), school]))
        return self.whole_work(entry, number, self.kind(entry), school)

    def entry_patent(self, entry: EntryView) -> Part:
        number = self.numbered(entry, capitalize_first(self.kind(entry) or Text(self.locale.word("patent"))))
        return self.whole_work(entry, number, None, self.publishers(entry))

    def entry_unpublished(self, entry: EntryView) -> Part:
        publishers = self.publishers(entry)
        public = publishers or "eventtitle" in entry or self.first_link(entry)[0]
        return self.whole_work(
            entry, None, self.kind(entry) or (None if public else self.word("manuscript")), publishers
        )

    def entry_online(self, entry: EntryView) -> Part:
        site = self.title_case(self.container_title(entry))
        return self.whole_work(entry, None, self.kind(entry), self.publishers(entry), site)

    def entry_misc(self, entry: EntryView) -> Part:
        if self.container_title(entry):
            return self.entry_inbook(entry)
        usual = self.word(_DESCRIPTIONS[entry.type]) if entry.type in _DESCRIPTIONS else None
        number = self.numbered(entry, self.kind(entry))
        kind = None if number else self.kind(entry)
        return self.whole_work(entry, number, kind or usual, self.publishers(entry))

    entry_periodical = entry_article
    entry_incollection = entry_inbook
    entry_collection = entry_proceedings = entry_manual = entry_book
    entry_booklet = entry_dataset = entry_misc


def _is_number(text: Text) -> bool:
    """ "42", "S2" and "3-4", but not "WP-7"."""
    return re.fullmatch(r"[A-Za-z]*\d+[A-Za-z]*(?:\s*[-–,&]\s*[A-Za-z]*\d+[A-Za-z]*)*", str(text)) is not None


def _last_page(pages: PageRange) -> TextLike:
    first, last = str(pages.first), str(pages.last)
    if first.isdecimal() and last.isdecimal() and len(last) < len(first):
        return first[: -len(last)] + last
    return pages.last
