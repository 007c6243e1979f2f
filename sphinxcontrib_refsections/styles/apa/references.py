"""APA's entries: who, when, what and where."""

from __future__ import annotations

from urllib.parse import unquote

from ...formatting.punctuation import COMMA, PERIOD, SEMICOLON, SPACE, Part
from ...formatting.view import EntryView
from ...model.text import EMPTY, Text, TextLike, capitalize_first, emph, join, link
from ...model.values import Date
from .descriptions import APADescriptions

_HELPERS = ("editor", "editora", "editorb", "editorc", "translator", "narrator")


class APA(APADescriptions):
    """Ashby, I. M., & Birch, O. (2011). Amber tides. *Annals of Fog*, *4*(2), 3–9."""

    def described(
        self, entry: EntryView, title: Text, details: Part, description: TextLike, *source: Part
    ) -> Part:
        """Every entry: "Author. (Date). Title (details) [description]. Source. Address".

        A title without an author moves to the front.
        """
        translation = self.full_title(entry) if self.is_translated_here(entry) else EMPTY
        descriptions = (self.description(entry.text("titleaddon")), Text(description), self.spoken_of(entry))
        what = join(
            " ",
            [
                title,
                self.brackets(translation),
                self.parens(details),
                *map(self.brackets, {str(one): one for one in descriptions}.values()),
            ],
        )
        date = self.parens(self.leading_date(entry))
        rest = [
            *source,
            self.as_statement(self.remark(entry)),
            self.unlinked_eprint(entry),
            self.ending(entry),
        ]
        if lead := self.lead(entry):
            return [lead, SPACE if entry.dash else PERIOD, date, what, *rest]
        return [what, date, *rest]

    def leading_date(self, entry: EntryView) -> Text:
        """ "2021a, July 9"."""
        year, date = self.own_year(entry, entry.work.year_suffix), self.published(entry)
        if not (date and date.start and self.shows_day(entry)) or (
            date.end and date.end.year != date.start.year
        ):
            return year
        return join(", ", [year, self.locale.day_and_month(date)])

    def event(self, entry: EntryView) -> list[Part]:
        """ "Harbour days, Bergen". The date of the event follows where it is not the entry's."""
        if "eventtitle" not in entry:
            return []
        date = entry.date("eventdate")
        when = EMPTY if date == self.published(entry) else self.long_date(date)
        return [
            join(
                ", ",
                [entry.text("eventtitle"), entry.text("venue") or self.plain_list(entry, "location"), when],
            )
        ]

    def long_date(self, date: Date | None) -> Text:
        return self.locale.date(date) if date else EMPTY

    def address_text(self, entry: EntryView) -> Text:
        kind, address = self.first_link(entry)
        return link(address, unquote(address) if kind == "doi" else address)

    def ending(self, entry: EntryView, standard_number: str = "") -> Part:
        """The address, and "(Original work published 1921)"."""
        shown = self.address_text(entry)
        is_url = self.first_link(entry)[0] == "url"
        if is_url and not entry.date() and (seen := self.long_date(entry.date("urldate"))):
            shown = Text(self.capital("retrieved"), " ", seen, str(self.word("retrievedfrom")), " ", shown)
        original = self.labelled("originalpublished", self.format_date(entry.date("origdate"), "year"))
        history = self.parens(self.reprinted(entry) or original)
        return [self.standard_number(entry), self.unstopped(join(" ", [shown, history]))]

    def reprinted(self, entry: EntryView) -> Text:
        """ "Reprinted from “Tides,” 1981, *Annals of Fog*, *5*[3], 3–9"."""
        wanted = entry.get("relatedtype") == "reprintfrom" and entry.settings["related"]
        other = next(iter(self.linked(entry, "related") if wanted else ()), None)
        if other is None:
            return EMPTY
        title, year = self.full_title(other), self.own_year(other, "")
        if "journaltitle" in other:
            parts: list[Part] = [self.quote(title), year, self.in_periodical(other)]
        else:
            editors = self.contributors(other, "editor") if "booktitle" in other else None
            people = self.join(editors) or self.byline_of(other)
            book: Part = [emph(self.container_title(other) or title), SPACE, self.parens(self.extent(other))]
            parts = [
                book,
                people and Text(str(self.word("byauthor")), " ", people),
                year,
                self.publishers(other),
            ]
        words = capitalize_first(Text(self.locale.word("reprintfrom")))
        return self.join(
            words, SPACE, [one for part in (*parts, self.address_text(other)) for one in (COMMA, part)]
        )

    def publishers(self, entry: EntryView) -> Text:
        """The publisher is left out where it is the author too."""
        publishers = super().publishers(entry)
        return EMPTY if str(publishers) == entry.get("author") else publishers

    def site(self, entry: EntryView) -> Text:
        """The web site or archive, from an ``eprint`` that is a name, or from ``eprinttype``."""
        name = entry.text("eprint")
        if "eprinttype" in entry or self.address(entry, "eprint") or any(map(str.isdigit, str(name))):
            is_arxiv = "arxiv" in self.address(entry, "eprint") and not self.publishers(entry)
            return Text("arXiv") if is_arxiv and self.first_link(entry)[0] else EMPTY
        entry.hide("eprint")
        return name

    def in_periodical(self, entry: EntryView) -> Part:
        """ "*Annals of Fog*, *4*(2), 3–9"."""
        series = Text(str(self.field(entry, "series"))) if entry.type != "inproceedings" else None
        name = join(", ", [self.container_title(entry), series])
        number = entry.text("number") if entry.type != "inproceedings" else None
        issue = join(", ", [number, entry.text("issue")])
        volume = Text(emph(entry.text("volume")), self.parens(issue))
        pages = self.page_ranges(entry) or self.labelled("article", entry.text("eid"))
        state = entry.text("howpublished") or (self.field(entry, "pubstate") if entry.date() else EMPTY)
        where = join(", ", [self.styled(name, self.options["format_journaltitle"]), volume, pages])
        return [where, None if volume or pages else self.as_statement(state)]

    def part_title(self, entry: EntryView) -> Text:
        """The title is upright if the entry goes on to name a journal or a book."""
        title = self.own_title(entry)
        return title if self.container_title(entry) else emph(title)

    def entry_article(self, entry: EntryView) -> Part:
        if not any(field in entry for field in ("journaltitle", "volume", "pages")):
            return self.entry_online(entry)
        translators, kind = self.contributors(entry, "translator"), self.kind(entry)
        return self.described(entry, self.part_title(entry), translators, kind, self.in_periodical(entry))

    def entry_periodical(self, entry: EntryView) -> Part:
        """A special issue. With a ``journaltitle``, its ``issuetitle`` says what kind of issue it is."""
        if "issuetitle" not in entry:
            return self.described(
                entry, self.part_title(entry), None, self.kind(entry), self.in_periodical(entry)
            )
        if "journaltitle" in entry:
            return self.described(
                entry, self.own_title(entry), None, entry.text("issuetitle"), self.in_periodical(entry)
            )
        source: Part = [emph(self.full_title(entry)), COMMA, self.in_periodical(entry)]
        return self.described(
            entry, self.full_title(entry, "issue"), None, self.capital("specialissue"), source
        )

    def entry_inproceedings(self, entry: EntryView) -> Part:
        """Edited proceedings count as a book, and others as a periodical."""
        if "editor" in entry:
            return self.entry_inbook(entry)
        if not self.container_title(entry):
            return self.entry_book(entry)
        return self.described(entry, self.own_title(entry), None, self.kind(entry), self.in_periodical(entry))

    def entry_inbook(self, entry: EntryView) -> Part:
        if not (book := self.container_title(entry)):
            return self.entry_book(entry)
        people = self.names(entry, "bookauthor") or self.credited(entry, "editor")
        source = [
            self.in_whole(people, book),
            SPACE,
            self.parens(self.extent(entry)),
            SPACE,
            self.brackets(entry.text("booktitleaddon")),
        ]
        translators, kind = self.contributors(entry, "translator"), self.kind(entry)
        return self.described(entry, self.own_title(entry), translators, kind, source, self.publishers(entry))

    def in_whole(self, people: Text, title: Text, word: str = "in") -> Part:
        """ "In A. Noon (Ed.), *Fog*"."""
        return [self.capital(word), SPACE, [people, COMMA, emph(title)]]

    def whole_work(self, entry: EntryView, number: TextLike, description: TextLike, *source: Part) -> Part:
        """A work that stands alone, with its title in italics."""
        details = [self.contributors(entry, *_HELPERS), SEMICOLON, number, SEMICOLON, self.extent(entry)]
        title = emph(self.own_title(entry))
        return self.described(
            entry, title, details, capitalize_first(Text(description)), *source, self.event(entry)
        )

    def entry_book(self, entry: EntryView) -> Part:
        return self.whole_work(entry, None, self.kind(entry), self.publishers(entry))

    def entry_report(self, entry: EntryView) -> Part:
        kind, note = self.kind(entry), self.remark(entry)
        number = self.numbered(entry, kind)
        description = self.subtype(entry) or (None if number else kind)
        if "//" not in str(note):
            number = join("; ", [number, note])
            entry.hide("note")
        return self.whole_work(entry, number, description, self.publishers(entry))

    def entry_thesis(self, entry: EntryView) -> Part:
        """The university stands in the brackets, unless the thesis is said to be unpublished."""
        school, kind = self.plain_list(entry, "institution"), self.kind(entry)
        if entry.get("type") == "phdthesis":
            kind = self.capital("phdthesis")
        if "unpublished" in entry.get("titleaddon").lower():
            kind = EMPTY
        number = self.numbered(entry, self.capital("publication") if "publisher" in entry else None)
        if not kind or "unpublished" in str(kind).lower():
            return self.whole_work(entry, number, kind, self.publishers(entry))
        entry.hide("institution")
        archive = self.publishers(entry)
        return self.whole_work(
            entry, number, join(", ", [kind, school]), EMPTY if archive == school else archive
        )

    def entry_patent(self, entry: EntryView) -> Part:
        number = self.numbered(entry, capitalize_first(self.kind(entry) or Text(self.locale.word("patent"))))
        return self.whole_work(entry, number, None, self.publishers(entry))

    def entry_unpublished(self, entry: EntryView) -> Part:
        description = self.manuscript(entry) or self.subtype(entry) or self.kind(entry)
        department = EMPTY if "eventtitle" in entry else entry.text("venue")
        source = join(", ", [department, self.publishers(entry)]) or self.site(entry)
        is_public = (
            source
            or self.first_link(entry)[0]
            or any(one in entry for one in ("eventtitle", "note", "titleaddon"))
        )
        return self.whole_work(
            entry, None, description or (None if is_public else self.word("manuscript")), source
        )

    def entry_online(self, entry: EntryView) -> Part:
        site = self.container_title(entry) or self.site(entry)
        description = self.subtype(entry) or self.kind(entry)
        return self.whole_work(entry, self.numbered(entry), description, self.publishers(entry), site)

    def entry_presentation(self, entry: EntryView) -> Part:
        """A talk or a poster. One in a symposium names that as a chapter names its book."""
        description = self.subtype(entry) or self.kind(entry)
        if "maintitle" not in entry:
            return self.whole_work(entry, None, description, self.publishers(entry))
        symposium = self.in_whole(self.credited(entry, "editora", "editor"), self.full_title(entry, "main"))
        source = [symposium, SPACE, self.brackets(self.description(entry.text("maintitleaddon")))]
        return self.described(entry, self.own_title(entry), None, description, source, self.event(entry))

    def entry_video(self, entry: EntryView) -> Part:
        """An episode names its series, and a song its album."""
        if "maintitle" not in entry:
            return self.entry_misc(entry)
        word = "on" if entry.get("entrysubtype").lower().startswith("song") else "in"
        people = self.credited(entry, "execproducer", "editor", "editora")
        whole = self.in_whole(people, entry.text("maintitle"), word)
        description = self.subtype(entry) or self.kind(entry) or self.usual_description(entry)
        return self.described(
            entry, self.own_title(entry), self.numbered(entry), description, whole, self.publishers(entry)
        )

    def entry_misc(self, entry: EntryView) -> Part:
        if self.container_title(entry):
            return self.entry_article(entry) if "journaltitle" in entry else self.entry_inbook(entry)
        subtype, kind = self.subtype(entry), self.kind(entry)
        if entry.type == "misc" and "organization" in entry and self.shows_day(entry):  # A blog's post.
            blog = emph(self.plain_list(entry, "organization"))
            return self.described(entry, self.own_title(entry), None, subtype or kind, blog)
        number = self.numbered(entry, kind)
        description = subtype or (None if number else kind) or self.usual_description(entry)
        source = self.publishers(entry) or self.site(entry)
        if entry.type in ("image", "artwork"):
            source = source or self.plain_list(entry, "location")
        if "appentry" in entry:  # An entry in an app, which the title names.
            details = self.parens(self.extent(entry))
            app = [
                self.in_whole(EMPTY, self.own_title(entry)),
                SPACE,
                details,
                SPACE,
                self.brackets(description),
            ]
            return self.described(entry, entry.text("appentry"), None, None, app, source)
        return self.whole_work(entry, number, description, source)

    entry_incollection = entry_inbook
    entry_collection = entry_proceedings = entry_manual = entry_book
    entry_booklet = entry_dataset = entry_misc
    entry_audio = entry_music = entry_movie = entry_video
