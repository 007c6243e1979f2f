"""IEEE's reference style, with the wording of its official CSL style."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import replace
from typing import ClassVar

from ..formatting.punctuation import COLON, COMMA, PERIOD, SPACE, Part
from ..formatting.view import EntryView
from ..formatting.works import Citation, CitedItem, Options
from ..model.text import EMPTY, Text, TextLike, capitalize_first, emph, join, link
from ..model.values import Date
from .publishers import PublisherStyle

_NBSP = "\u00a0"
_ASKS_OR_EXCLAIMS = re.compile("[?!][’”'\"»]*$")
_IN_ITALICS = (
    *("book", "mvbook", "collection", "mvcollection", "reference", "mvreference"),
    *("proceedings", "mvproceedings", "manual", "software"),
)
_WORDS = {"chapter": "ch.", "june": "Jun.", "july": "Jul.", "september": "Sep."}


class IEEE(PublisherStyle):
    """[1] I. M. Ashby and O. Birch, “Amber tides,” *Annals of Fog*, vol. 4, no. 2, pp. 3–9, 2011.

    Its words are English in every project, unless ``bibstring`` or ``locale_file`` changes them.
    """

    defaults: ClassVar[Options] = {
        "sorting": "none",
        "sortcites": True,
        "maxbibnames": {"*": 6, "editor": "all"},
        "use_translator": True,
        "bibstring": _WORDS,
    }

    lists_with_and = ("institution", "organization", "publisher")

    def changes_case(self, entry: EntryView, field: str) -> bool:
        """Only a title in quotation marks goes to sentence case."""
        is_quoted = field in ("title", "subtitle") and (entry.type not in _IN_ITALICS)
        return is_quoted and super().changes_case(entry, field)

    def wording(self, language: str) -> str:
        return language if language.startswith(("en_", "en-")) else "en_US"

    def listing(self, items: Sequence[Text], cut_short: bool = False, others: str | None = None) -> Text:
        if not cut_short or others is not None:
            return super().listing(items, cut_short, others)
        return Text(join(", ", items), "," * (len(items) > 1), " ", emph(self.word("andothers")))

    def cite_p(self, citation: Citation) -> Text:
        return self._each_enclosed(self.cited(citation))

    def _each_enclosed(self, items: Sequence[CitedItem]) -> Text:
        """ "[1], [2, p. 5]". Raised labels have no brackets, and stay together."""
        if self.raises_labels:
            return self.enclose(self.marks(items))
        return join(
            self.citation_separator, [self.join(item.prenote, SPACE, self._enclosed(item)) for item in items]
        )

    def _enclosed(self, item: CitedItem) -> Text:
        return self.enclose(self.noted(self.mark(item), replace(item, prenote=EMPTY)))

    def commas(self, *parts: Part) -> Text:
        """The parts with commas between them. None follows a question or an exclamation."""
        joined = EMPTY
        for part in filter(None, parts):
            joined = self.join(joined, SPACE if _ASKS_OR_EXCLAIMS.search(str(joined)[-4:]) else COMMA, part)
        return joined

    def lead(self, entry: EntryView) -> Text:
        """The authors, or else the editors or translators with their role."""
        role = self.leading_role(entry)
        return self.credited(entry, role) if role else EMPTY

    def credited(self, entry: EntryView, role: str) -> Text:
        """ "A. Noon and M. Pell, Eds.". These names are not printed again."""
        names, title = self.names(entry, role, leading=True), self.role_title(entry, role)
        entry.hide(role)
        return names and self.commas(names, capitalize_first(title))

    def container_title(self, entry: EntryView) -> Text:
        """A work in several volumes goes by its main title."""
        is_in_volume = "booktitle" in entry and "maintitle" in entry
        return self.full_title(entry, "main") if is_in_volume else super().container_title(entry)

    def quoted_title(self, entry: EntryView) -> Text:
        title = self.own_title(entry)
        return title and self.quote(self.sentence(title))

    def format_title(self, entry: EntryView, title: Text) -> Text:
        return (
            emph(title)
            if entry.type in ("book", "collection", "proceedings", "manual")
            else self.quote(title)
        )

    def labelled(self, key: str, value: TextLike) -> Text:
        """ "vol. 4", or nothing without a value."""
        return Text(str(self.word(key)), _NBSP, value) if value else EMPTY

    def numbering(self, entry: EntryView) -> Text:
        """ "2nd ed., vol. 4". A volume of a series goes with the series."""
        volume = None if "series" in entry else self.labelled("volume", self._volume(entry))
        return self.commas(
            capitalize_first(self.field(entry, "edition")), volume, self.field(entry, "volumes")
        )

    def _volume(self, entry: EntryView) -> Text:
        return _ranged(join(".", [entry.text("volume"), entry.text("part")]))

    def series(self, entry: EntryView) -> Part:
        """ "in Sea studies, no. 14, vol. 3"."""
        if "series" not in entry:
            return None
        numbers = self.labelled("number", entry.text("number")), self.labelled("volume", self._volume(entry))
        return self.commas(self.labelled("in", self.title_text(entry, "series")), *numbers)

    def field_pages(self, entry: EntryView) -> TextLike:
        ranges = entry.ranges()
        several = len(ranges) > 1 or any(one.last is not None for one in ranges)
        return self.labelled("pages" if several else "page", self.page_ranges(entry))

    def dated(self, date: Date | None, precision: str) -> Text:
        """ "Mar. 09, 2024". ``precision`` is ``year``, ``month`` or ``day``."""
        if (
            date is None
            or date.is_range
            or not (start := date.start)
            or not start.month
            or precision == "year"
        ):
            return Text(str(self.format_date(date, "year" if precision == "year" else "comp")))
        day = f" {start.day:02}," if start.day and precision == "day" else ""
        return Text(self.locale.month(start.month, self.options["abbreviate"]), day, f" {start.year}")

    def place_and_publisher(self, entry: EntryView) -> Text:
        return self.join(self.plain_list(entry, "location"), COLON, self.publishers(entry))

    def publisher_and_place(self, entry: EntryView) -> Text:
        return self.commas(self.publishers(entry), self.plain_list(entry, "location"))

    def state(self, entry: EntryView) -> Text:
        """ "In press", for a work that has no place in its journal yet."""
        placed = any(field in entry for field in ("pages", "volume", "number"))
        return EMPTY if placed else capitalize_first(self.field(entry, "pubstate"))

    def access(self, entry: EntryView, *, online: bool = False) -> Text:
        """ "doi: 10.5555/fog1", or "Accessed: Mar. 09, 2024. [Online]. Available: https://…"."""
        kind, address = self.first_link(entry)
        if online and "url" in entry and kind:
            kind, address = "url", entry.verbatim("url")
        number = self.join(self.standard_number(entry), self.as_statement(self.remark(entry)))
        if kind == "doi":
            return self.join(number, Text("doi: ", self.sealed(link(address, entry.verbatim("doi")))))
        if not kind:
            return self.join(number, self.unlinked_eprint(entry))
        seen = self.dated(entry.date("urldate"), "day")
        medium = self.sealed("[Online]") if online or seen else None
        return self.join(
            number, seen and "Accessed: " + seen, medium, self.unstopped("Available: ", link(address))
        )

    def entry_article(self, entry: EntryView) -> Part:
        journal = self.styled(
            entry.text("shortjournal") or self.container_title(entry), self.options["format_journaltitle"]
        )
        volume = self.labelled("volume", self._volume(entry))
        issue = self.labelled("number", _ranged(join(", ", [entry.text("number"), entry.text("issue")])))
        pages = self.field(entry, "pages") or (
            "eid" in entry and "Art. " + self.labelled("number", entry.text("eid"))
        )
        head: tuple[Text, ...] = (self.lead(entry), self.quoted_title(entry), journal, volume, issue)
        if entry.get("entrysubtype") in ("magazine", "newspaper"):
            date = self.dated(entry.date(), "day")
            return [
                self.commas(*head, self.publisher_and_place(entry), pages or None, date),
                self.access(entry),
            ]
        if not journal:
            head = (*head, self.publisher_and_place(entry))
        body = self.commas(*head, pages or None, self.dated(entry.date(), "month"), self.state(entry))
        access = self.access(entry)
        return [body, COMMA if str(access).startswith("doi:") else PERIOD, access]

    def entry_inproceedings(self, entry: EntryView) -> Part:
        book, event = self.container_title(entry), self.title_text(entry, "eventtitle")
        where = self.labelled("in", emph(book)) or (event and "presented at the " + event)
        head = self.commas(self.lead(entry), self.quoted_title(entry), where, self.credited(entry, "editor"))
        date = self.dated(entry.date(), "month")
        imprint = self.commas(
            self.place_and_publisher(entry), date, self.field(entry, "pages"), self.state(entry)
        )
        if series := self.series(entry):
            return [head, COMMA, series, imprint, self.access(entry)]
        return [head, COMMA, imprint, self.access(entry)]

    def entry_inbook(self, entry: EntryView) -> Part:
        described = self.commas(
            self.lead(entry),
            self.quoted_title(entry),
            self.labelled("in", emph(self.container_title(entry))),
            self.numbering(entry),
            self.credited(entry, "editor"),
            self.series(entry),
            self.place_and_publisher(entry),
            self.dated(entry.date(), "year"),
            self.labelled("chapter", entry.text("chapter")),
            self.field(entry, "pages"),
        )
        return [described, self.access(entry)]

    def entry_book(self, entry: EntryView) -> Part:
        return [
            self.commas(
                self.lead(entry), emph(self.own_title(entry)), self.numbering(entry), self.series(entry)
            ),
            self.commas(
                self.place_and_publisher(entry), self.dated(entry.date(), "year"), self.field(entry, "pages")
            ),
            self.access(entry),
        ]

    entry_incollection = entry_inbook
    entry_collection = entry_proceedings = entry_manual = entry_book
    entry_periodical = entry_article

    def entry_report(self, entry: EntryView) -> Part:
        kind = (
            self.kind(entry) or ("number" in entry and self.word("techreport").map_strings(str.title)) or None
        )
        number = self.join(kind, SPACE, entry.text("number"))
        head = (self.lead(entry), self.quoted_title(entry), self.publisher_and_place(entry))
        return [self.commas(*head, number, self.dated(entry.date(), "month")), self.access(entry)]

    def entry_thesis(self, entry: EntryView) -> Part:
        head = (self.lead(entry), self.quoted_title(entry), self.kind(entry), self.publisher_and_place(entry))
        return [self.commas(*head, self.dated(entry.date(), "year")), self.access(entry)]

    def entry_software(self, entry: EntryView) -> Part:
        return [
            self.commas(self.lead(entry), emph(self.own_title(entry))),
            self.parens(self.dated(entry.date(), "day")),
            self.kind(entry),
            self.publisher_and_place(entry),
            self.access(entry),
        ]

    def entry_online(self, entry: EntryView) -> Part:
        site = self.container_title(entry) or self.publishers(entry)
        return [
            self.commas(self.lead(entry), self.quoted_title(entry), site),
            None if "urldate" in entry else self.dated(entry.date(), "day"),
            self.access(entry, online=True),
        ]

    def entry_patent(self, entry: EntryView) -> Part:
        number = entry.text("number")
        kind = (
            self.kind(entry)
            or ("atent" not in str(number) and capitalize_first(Text(self.locale.word("patent"))))
            or None
        )
        head = (self.lead(entry), self.quoted_title(entry), number and self.join(kind, SPACE, number))
        return [self.unstopped(self.commas(*head, self.dated(entry.date(), "day"))), self.access(entry)]

    def entry_unpublished(self, entry: EntryView) -> Part:
        if "eventtitle" in entry:
            return self.entry_inproceedings(entry)
        head = (self.lead(entry), self.quoted_title(entry), self.publisher_and_place(entry))
        return [
            self.commas(*head, self.field(entry, "pages"), self.dated(entry.date(), "day")),
            self.access(entry),
        ]

    def entry_misc(self, entry: EntryView) -> Part:
        if "journaltitle" in entry:
            return self.entry_article(entry)
        head = (self.lead(entry), self.quoted_title(entry), emph(self.container_title(entry)))
        imprint = (
            self.publisher_and_place(entry),
            self.field(entry, "pages"),
            self.dated(entry.date(), "day"),
        )
        return [
            self.commas(*head, self.numbering(entry), self.series(entry)),
            self.commas(*imprint),
            self.access(entry),
        ]

    entry_inreference = entry_booklet = entry_dataset = entry_misc


def _ranged(numbers: Text) -> Text:
    """A double issue takes a dash: 1–2."""
    return numbers.map_strings(lambda run: re.sub(r"(?<=\d)\s*-\s*(?=\d)", "–", run))
