"""How each single field is printed. The method ``field_<name>`` prints the field of that name."""

from __future__ import annotations

import re
from collections.abc import Callable
from dataclasses import replace
from functools import cached_property
from urllib.parse import quote

from ...formatting.labels import shown_count
from ...formatting.punctuation import SPACE, as_sentence
from ...formatting.sorting import is_roman
from ...formatting.view import EntryView
from ...formatting.works import CitedItem
from ...locales import Locale, language_tag
from ...model.text import EMPTY, WORD, Text, TextLike, join, link
from ...model.values import Date, DatePoint
from ...sources.addresses import address_of, archive_of, eprint_number
from .people import People

NBSP = "\u00a0"

_LISTS = ("location", "publisher", "institution", "organization", "origlocation", "origpublisher")
_NAMES = (
    *("author", "editor", "editora", "editorb", "editorc", "translator", "bookauthor", "holder"),
    *("commentator", "annotator", "introduction", "foreword", "afterword"),
)
_LANGUAGE_CODE = re.compile(r"(?:[a-z]{2,3}|[A-Z]{2,3})(?:[-_]\w+)*")
_NUMERALS = re.compile(r"[\divxlcdm.\s,;+/–—-]+", re.I | re.A)


def count_numerals(text: str) -> int:
    """1 for "12" or "xiv", 2 for a range or a list of them, and 0 for any other text."""
    text = text.replace(NBSP, " ")
    if not _NUMERALS.fullmatch(text) or not all(map(is_roman, re.findall("[a-z]+", text, re.I))):
        return 0
    return 2 if re.search("[,;+/–—-]", text) else 1


def _is_integer(text: str) -> bool:
    return text.isascii() and text.isdigit() and len(text) < 10


def _plain(name: str) -> Callable[[Fields, EntryView], TextLike]:
    return lambda self, entry: self._by_kind(entry, name)


class Fields(People):
    # These need no format of their own, but a subclass can call them through super().
    field_addendum = _plain("addendum")
    field_bookauthor = _plain("bookauthor")
    field_eid = _plain("eid")
    field_eventdate = _plain("eventdate")
    field_eventtitle = _plain("eventtitle")
    field_holder = _plain("holder")
    field_howpublished = _plain("howpublished")
    field_institution = _plain("institution")
    field_issue = _plain("issue")
    field_number = _plain("number")
    field_organization = _plain("organization")
    field_publisher = _plain("publisher")
    field_titleaddon = _plain("titleaddon")
    field_venue = _plain("venue")

    def field(self, entry: EntryView, name: str) -> Text:
        """A field as the style prints it, or nothing if the entry lacks it."""
        if name not in entry:
            return EMPTY
        method: Callable[[EntryView], TextLike] | None = getattr(self, f"field_{name}", None)
        return Text(method(entry)) if method else self._by_kind(entry, name)

    def _by_kind(self, entry: EntryView, name: str) -> Text:
        if name in _LISTS:
            return self.items(entry, name)
        if name in _NAMES:
            return self.names(entry, name)
        if name.endswith("date") and (date := entry.date(name)):
            return self.format_date(date)
        return as_sentence(entry.text(name))

    def items(self, entry: EntryView, name: str, show: Callable[[Text], Text] = Text) -> Text:
        """A field such as ``publisher``, as "A and B"."""
        items = entry.items(name)
        count = shown_count(len(items.values), entry.settings["maxitems"], entry.settings["minitems"])
        return self.listing([*map(show, items.values[:count])], items.more or count < len(items.values))

    def word_or_text(self, text: Text) -> Text:
        """The language's word if the text is the name of one, such as ``phdthesis``."""
        return self.word(str(text)) if self.locale.has_word(str(text)) else text

    def format_date(self, date: Date | None, form: str = "comp", suffix: str = "") -> Text:
        """A date in one of BibLaTeX's forms: ``long``, ``comp``, ``short`` (digits), ``year`` or ``iso``."""
        if date is None:
            return EMPTY
        if date.literal:
            return Text(self.word_or_text(date.literal), self.year_letter(date, suffix))
        options = self.options
        text = self._date_locale.date(
            date,
            form,
            short=options["dateabbrev"],
            circa=options["datecirca"],
            era=options["dateera"],
            uncertain=options["dateuncertain"],
            year_suffix=suffix,
        )
        return text if date.literal_month else Text(text, tag=WORD)

    def year_letter(self, date: Date, suffix: str) -> Text:
        """The a of "2020a". After a year that is no number it stands in brackets."""
        return self.parens(suffix) if date.literal and not count_numerals(str(date.literal)) else Text(suffix)

    @cached_property
    def _date_locale(self) -> Locale:
        """``dateabbrev`` shortens the months, and ``abbreviate`` the other words of a date."""
        keys = ("circa", "beforecommonera", "beforechrist")
        return self.locale.with_words({key: str(self.word(key)) for key in keys})

    def paged(self, text: Text, unit: str) -> Text:
        """Bare numbers get "page" or "pages", or the word for another ``unit``, such as ``column``."""
        count = count_numerals(str(text))
        if not count or unit == "none":
            return text
        unit = unit if self.locale.has_word(unit) else "page"
        return Text(self.word(unit if count == 1 else f"{unit}s"), NBSP, text)

    def postnote(self, item: CitedItem) -> Text:
        note = item.postnote
        if not count_numerals(str(note)):
            return note
        note = note.map_strings(lambda run: re.sub(r"\s*[–—-]+\s*", self.locale.range_dash, run))
        note = note.map_strings(lambda run: re.sub(r"\s*[,;]\s*", ", ", run))
        return self.paged(note, item.work.entry.get("pagination", "page") if item.work else "page")

    def page_ranges(self, entry: EntryView) -> Text:
        """The pages without a word before them: "12–15, 20"."""
        dash = self.locale.range_dash
        ranges = [r.first if r.last is None else Text(r.first, dash, r.last) for r in entry.ranges("pages")]
        return join(", ", ranges) or entry.text("pages")

    def field_pages(self, entry: EntryView) -> TextLike:
        return as_sentence(self.paged(self.page_ranges(entry), entry.get("bookpagination", "page")))

    def field_pagetotal(self, entry: EntryView) -> TextLike:
        total, unit = entry.text("pagetotal"), entry.get("bookpagination", "page")
        if unit == "none" or count_numerals(str(total)) != 1:
            return total
        key = f"{unit if self.locale.has_word(f'{unit}total') else 'page'}total"
        return Text(total, NBSP, self.word(key if str(total) == "1" else f"{key}s"))

    def _after_word(self, key: str, entry: EntryView) -> Text:
        return Text(self.word(key), NBSP, as_sentence(entry.text(key)))

    def field_chapter(self, entry: EntryView) -> TextLike:
        return self._after_word("chapter", entry)

    def field_version(self, entry: EntryView) -> TextLike:
        return self._after_word("version", entry)

    def field_volume(self, entry: EntryView) -> TextLike:
        return (
            entry.text("volume")
            if entry.type in ("article", "periodical")
            else self._after_word("volume", entry)
        )

    def field_part(self, entry: EntryView) -> TextLike:
        return Text(".", entry.text("part")) if "volume" in entry else self._after_word("part", entry)

    def field_volumes(self, entry: EntryView) -> TextLike:
        return Text(entry.text("volumes"), NBSP, self.word("volumes"))

    def field_edition(self, entry: EntryView) -> TextLike:
        return self._counted(entry.text("edition"), "edition") or entry.text("edition")

    def field_series(self, entry: EntryView) -> TextLike:
        series = entry.text("series")
        if entry.type in ("article", "periodical"):
            series = self._counted(series, "jourser") or self.word_or_text(series)
        return series if series.tag == WORD else as_sentence(series)

    def _counted(self, number: Text, key: str) -> Text:
        if not _is_integer(str(number)):
            return EMPTY
        return Text(self.locale.ordinal(int(str(number)), key), NBSP, self.word(key))

    def field_note(self, entry: EntryView) -> TextLike:
        return entry.text("note")

    def field_type(self, entry: EntryView) -> TextLike:
        kind = self.word_or_text(entry.text("type"))
        return kind if kind.tag == WORD else as_sentence(kind)

    def field_pubstate(self, entry: EntryView) -> TextLike:
        return self.word_or_text(entry.text("pubstate"))

    def field_location(self, entry: EntryView) -> TextLike:
        if entry.type == "patent":
            return join(", ", map(self.word_or_text, entry.items("location").values))
        return self.items(entry, "location")

    def language_name(self, language: Text) -> Text:
        """ "German" for ``german`` and ``langgerman``."""
        key = f"lang{language}"
        return self.word(key) if self.locale.has_word(key) else self.word_or_text(language)

    def field_language(self, entry: EntryView) -> TextLike:
        first, *others = (str(one).removeprefix("lang") for one in entry.items("language").values or [EMPTY])
        if all(map(_LANGUAGE_CODE.fullmatch, (first, *others))):
            return None
        ours = self.locale.tag.partition("_")[0]
        if (
            not others
            and self.locale.has_word(f"lang{first}")
            and language_tag(first).partition("_")[0] == ours
        ):
            return None
        return self.items(entry, "language", self.language_name)

    def own_date(self, entry: EntryView) -> Date | None:
        """The date of publication. As in BibLaTeX, a day and a season are read only from ``date``."""
        date, written = entry.date(), entry.written_fields
        if date is None or date.start is None or "date" in written:
            return date
        if date.start.season and not date.is_range:
            return Date(DatePoint(date.start.year), literal_month=entry.text("month"))
        return replace(date, start=replace(date.start, day=None)) if "day" in written else date

    def field_date(self, entry: EntryView) -> TextLike:
        return self.format_date(self.own_date(entry))

    def field_urldate(self, entry: EntryView) -> TextLike:
        return self.parens(self.word("urlseen"), SPACE, self.format_date(entry.date("urldate"), "short"))

    def identifier(self, label: str, text: TextLike) -> Text:
        """ "DOI: 10.1000/1"."""
        return Text(label, ": ", self.sealed(text)) if text else EMPTY

    def field_isbn(self, entry: EntryView) -> TextLike:
        return Text("ISBN: ", entry.text("isbn"))

    def field_issn(self, entry: EntryView) -> TextLike:
        return Text("ISSN: ", entry.text("issn"))

    def field_isrn(self, entry: EntryView) -> TextLike:
        return Text("ISRN: ", entry.text("isrn"))

    def field_doi(self, entry: EntryView) -> TextLike:
        return self.identifier("DOI", link(self.address(entry, "doi"), entry.verbatim("doi")))

    def field_url(self, entry: EntryView) -> TextLike:
        address, typed = (
            quote(one, safe="%/:?#[]@!$&'()*+,;=~")
            for one in (self.address(entry, "url"), entry.verbatim("url"))
        )
        return self.identifier("URL", link(address, typed) if address else entry.verbatim("url"))

    def field_eprint(self, entry: EntryView) -> TextLike:
        typed, subject = entry.verbatim("eprint"), entry.text("eprintclass")
        label, number = (
            (archive_of(entry).name, eprint_number(entry)) if "eprinttype" in entry else ("eprint", typed)
        )
        subject = Text("[", subject, "]") if subject and label == "arXiv" else self.parens(subject)
        shown = link(self.address(entry, "eprint"), number)
        return self.identifier(label, join(" ", [shown, subject]))

    def address(self, entry: EntryView, kind: str) -> str:
        """The web address of an entry's ``doi``, ``url`` or ``eprint``, or ""."""
        return address_of(entry, kind)
