"""APA's names, order and citations."""

from __future__ import annotations

import math
import re
from collections.abc import Hashable, Sequence
from dataclasses import replace
from typing import Any, ClassVar

from ...formatting.names import uses_prefix
from ...formatting.punctuation import COMMA
from ...formatting.sorting import sort_date
from ...formatting.view import EntryView
from ...formatting.works import Citation, CitedItem, Options, Work
from ...model.names import Name, Names
from ...model.text import EMPTY, Text, emph, join
from ...model.values import Date
from ..biblatex import AuthorYear
from ..publishers import PublisherStyle
from .disambiguation import Cited, tell_apart

# It reads "&", but ", &" between two names that lead an entry, and "and" in a sentence.
_AMPERSAND = "ampersand"
_MOST_NAMES = 20
_DATED_BY_DAY = (
    "online",
    "booklet",
    "audio",
    "music",
    "movie",
    "video",
    "performance",
    "letter",
    "image",
    "presentation",
)
_NEWS = ("magazine", "newspaper", "nonacademic")


class APACitations(PublisherStyle, AuthorYear):
    defaults: ClassVar[Options] = {"sortcites": True, "author_year_separator": ", ", "useprefix": True}
    compresses = True
    smallcaps_names = False
    tracks_positions = True

    def word(self, key: str) -> Text:
        """A language may have another word for APA, such as ``apa_nodate``."""
        special = f"apa_{key}"
        if key == "phdthesis" and self.options["locale_file"]:
            return super().word(key)  # The user's file may have its own word, and no ``apa_`` one.
        return super().word(
            special if self.locale.has_word(special) and key not in self.options["bibstring"] else key
        )

    def name_form(self, entry: EntryView, role: str, *, leading: bool) -> str:
        return "family-given" if leading else "given-family"

    def name(self, entry: EntryView, name: Name, form: str) -> Text:
        """ "King, H., Jr.". A particle keeps its small letter even where it opens the entry."""
        if form != "family-given":
            return super().name(entry, name, form)
        if uses_prefix(name, entry.settings["useprefix"]) and not name.family_first:
            name = replace(name, family=super().name(entry, name, "family"), prefix=EMPTY)
        return join(", ", [super().name(entry, replace(name, suffix=EMPTY), form), name.suffix])

    def listing(self, items: Sequence[Text], cut_short: bool = False, others: str | None = None) -> Text:
        own = self.options["list_end_delim_two" if len(items) == 2 else "list_end_delim_many"]
        if cut_short and others is None:
            return super().listing(items, True, f"{',' * (len(items) > 1)} {self.word('andothers')}")
        if cut_short or own is not None:
            return super().listing(items, cut_short, others)
        if len(items) > _MOST_NAMES:
            return Text(join(", ", items[: _MOST_NAMES - 1]), ", … ", items[-1])
        return join(", ", items, Text(", & " if len(items) > 2 else " & ", tag=_AMPERSAND))

    def names(self, entry: EntryView, role: str, *, leading: bool = False) -> Text:
        names = super().names(entry, role, leading=leading)
        return self.leading_list(names) if leading else names.replace_tagged(_AMPERSAND, str)

    def leading_list(self, names: Text) -> Text:
        """Where names lead an entry, a comma precedes the ampersand even between two."""
        return names.replace_tagged(_AMPERSAND, lambda mark: ", & ")

    def leading_role(
        self, entry: EntryView, roles: Sequence[str] = ("author", "editor", "translator")
    ) -> str:
        """A series is credited to its executive producers, and a film to its director."""
        makers = ("execproducer", "editora") if entry.type in ("video", "movie", "audio") else ()
        return super().leading_role(entry, (*roles, *makers))

    def label_names(self, entry: EntryView) -> Names:
        return super().label_names(entry) or entry.names(self.leading_role(entry))

    def cited_names(self, work: Work, *, all_names: bool = False) -> Names:
        entry = self.subject(work)
        names, most = self.label_names(entry), entry.settings["maxcitenames"]
        # "And others" counts as a name.
        count = most if len(names.people) + names.more <= most else min(entry.settings["mincitenames"], most)
        count = max(count, work.details.get("names_shown", 0))
        return names if all_names or count >= len(names.people) else Names(names.people[:count], more=True)

    def citation_names(self, work: Work, *, all_names: bool = False) -> Text:
        entry, names = self.subject(work), self.cited_names(work, all_names=all_names)
        first = "given-family" if work.details.get("with_initials") else "family"
        shown = [self.name(entry, name, "family" if n else first) for n, name in enumerate(names.people)]
        return (
            self.listing(shown, names.more, self.role_option(entry, "etal_text", "author"))
            if shown
            else EMPTY
        )

    def who(self, work: Work, citation: Citation) -> Text:
        def conjunction(mark: Text) -> str:
            in_sentence = citation.form in ("t", "g", "name") and not citation.bracketed
            return self.locale.final_separator(3 if "," in str(mark) else 2) if in_sentence else str(mark)

        names = super().who(work, citation).replace_tagged(_AMPERSAND, conjunction)
        if not (group := self._new_group(work, citation)):
            return names
        return group if citation.form in ("t", "g") else Text(group, " [", names, "]")

    def _new_group(self, work: Work, citation: Citation) -> Text:
        """The full name of a group that has a ``shortauthor``, where it is cited for the first time."""
        entry = self.subject(work)
        if "shortauthor" not in entry or citation.form not in ("p", "n", "t", "g", "label"):
            return EMPTY
        authors = entry.names("author")
        is_first = any(item.work is work and item.tracked.first_by_names for item in citation.items)
        is_group = len(authors.people) == 1 and authors.people[0].corporate
        is_shortened = str(authors) != str(entry.names("shortauthor"))
        return authors.people[0].family if is_first and is_group and is_shortened else EMPTY

    def cite_t(self, citation: Citation) -> Text:
        return super().cite_t(self._with_abbreviations(citation))

    def cite_g(self, citation: Citation) -> Text:
        return super().cite_g(self._with_abbreviations(citation))

    def _with_abbreviations(self, citation: Citation) -> Citation:
        """ "World Fog Office (WFO, 2011)"."""
        items = [
            replace(item, prenote=join(" ", [item.prenote, self.citation_names(item.work) + ","]))
            if item.work and self._new_group(item.work, citation)
            else item
            for item in citation.items
        ]
        return replace(citation, items=tuple(items))

    def short_title(self, work: Work) -> Text:
        """A part of a larger work is quoted, and a whole one is in italics."""
        entry = self.subject(work)
        title = entry.text("shorttitle") or self.title_text(entry, "title") or Text(work.entry.key)
        title = self.title_case(title) if self.is_english(entry) else title
        return self.quote(title) if self.container_title(entry) else emph(title)

    def published(self, entry: EntryView) -> Date | None:
        """The work's date. That of a talk is its event's."""
        if entry.type == "presentation":
            return entry.date("eventdate") or entry.date()
        return entry.date() or entry.date("eventdate")

    def own_year(self, entry: EntryView, letter: str) -> Text:
        """ "2020a", or "n.d.-a" and "in press-a"."""
        date = self.published(entry)
        if date and date.is_range and not date.end:
            return Text(str(self.format_date(date, "year", letter)), str(self.word("present")))
        if date and not date.literal:
            return Text(str(self.format_date(date, "year", letter)))
        said = self.format_date(date, "year") or self.field(entry, "pubstate") or self.word("nodate")
        return Text(str(said), "-" * bool(letter and not str(said)[-1].isdigit()), letter)

    def year(self, work: Work) -> Text:
        entry = self.subject(work)
        reprinted = entry.linked("related")[:1] if entry.get("relatedtype") == "reprintfrom" else ()
        earlier = entry.date("origdate") or next((one.date() for one in reprinted), None)
        original = self.format_date(earlier, "year") if entry.date() else None
        return join("/", [original, self.own_year(entry, work.year_suffix)])

    def marks(self, items: Sequence[CitedItem], names: Text = EMPTY) -> Text:
        """One author's years, each in full: "2011a, 2011b, 2014"."""
        if names.parts[-1:] == (", ",):  # after a quoted title, the comma may move inside
            names = self.close(Text(*names.parts[:-1]), COMMA) + " "
        parts: list[str | Text] = []
        for previous, item in zip([None, *items], items, strict=False):
            gap = "" if previous is None else "; " if previous.postnote else ", "
            parts += [gap, super().marks([item], EMPTY if previous else names)]
        return Text(*parts)

    def sort_key(self, work: Work, names_shown: int | None = None) -> tuple[Any, ...]:
        """By names, then by date, with undated works first and those in press last, then by title."""
        if "sorting" in self.given_options:
            return super().sort_key(work, names_shown)
        entry, collate = self.subject(work), self.locale.sort_key
        title = collate(_without_article(self.sort_text(entry.text("sorttitle") or self.full_title(entry))))
        role = self.leading_role(entry, ("sortname", "author", "editor", "translator"))
        people = entry.names(role).people if role else ()
        names = [collate(self._sorted_as(entry, name)) for name in people]
        if "sortkey" in entry:
            names = [collate(entry.get("sortkey"))]
        year = self._when(entry, whole=self.shows_day(entry))
        return (
            collate(entry.get("presort", "mm")),
            names or [title],
            year,
            date.letter if (date := entry.date()) else "",
            title,
            self.sort_number(entry, "v"),
        )

    def shows_day(self, entry: EntryView) -> bool:
        """Whether the entry gives month and day: news, web pages, talks and the like do."""
        kind, date = entry.type, entry.date()
        if kind == "article":
            return entry.get("entrysubtype") in _NEWS
        if kind in ("inproceedings", "unpublished"):
            return "eventtitle" in entry and "booktitle" not in entry
        if kind == "online" and "eprinttype" in entry:  # A preprint.
            return False
        if kind in _DATED_BY_DAY:
            return True
        if not (date and date.start and date.start.day and "url" in entry) or "doi" in entry:
            return False
        if kind == "report":  # A press release, for one.
            return "titleaddon" in entry or "entrysubtype" in entry
        # A blog's post, or a page of a wiki.
        is_on_paper = any(field in entry for field in ("publisher", "pages", "eprinttype"))
        return kind in ("misc", "inbook", "inreference") and not is_on_paper

    def assign_labels(self, works: Sequence[Work]) -> None:
        cited = {self._cited(work): work for work in works}
        alike = {cited[one]: group[0] for group in tell_apart(list(cited)) for one in group}
        self.letter_years(alike, alike.get)
        # Within a citation, works that show the same names stand together, by year.
        first_places: dict[Hashable, int] = {}
        for place, (one, work) in enumerate(cited.items()):
            first = first_places.setdefault(one.names(one.count), place)
            order = first, self._when(self.subject(work), whole=False), place
            work.details.update(order=order, names_shown=one.count, with_initials=one.with_initials)

    def _when(self, entry: EntryView, *, whole: bool) -> float:
        undated = math.inf if "pubstate" in entry else -math.inf
        if not entry.date() and (date := self.published(entry)):
            return sort_date(date, whole=whole)
        return self.sort_number(entry, "d" if whole else "y", undated)

    def _sorted_as(self, entry: EntryView, name: Name) -> str:
        """Two spaces end the family name, so that "Berg, Z." precedes "Berg Olsen, A."."""
        family = re.sub("['’]", "", self.sort_text(self.name(entry, name, "family")))
        return f"{family}  {self.initials(name)}"

    def _cited(self, work: Work) -> Cited:
        entry = self.subject(work)
        names = self.label_names(entry)
        families = [str(self.name(entry, name, "family")) for name in names.people] or [
            str(self.short_title(work))
        ]
        given = [str(self.initials(name, terse=True)) for name in names.people[:1]]
        return Cited(
            families, given, str(self.year(work)), len(self.cited_names(work).people) or 1, names.more
        )


def _without_article(title: str) -> str:
    return re.sub(r"(?i)^(?:a|an|the)\s+", "", title)
