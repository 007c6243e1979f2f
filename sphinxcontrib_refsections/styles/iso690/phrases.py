"""The parts of an ISO 690 reference: names, the words of two languages, and OPmac's own fields."""

from __future__ import annotations

import re
from collections.abc import Callable, Mapping
from typing import Any

from ...formatting.family_case import with_family_case
from ...formatting.labels import shown_count
from ...formatting.names import format_name, uses_prefix
from ...formatting.punctuation import COLON, COMMA, SPACE, Part
from ...formatting.view import EntryView
from ...locales import Locale
from ...model.entry import Entry
from ...model.names import Name
from ...model.text import EMPTY, Text, TextLike, capitalize_first, join, link
from ...options.opmac import parse_options
from ..style import Style

NBSP = "\u00a0"

# How the names of a role's options start.
_ROLE_CODES = {"author": "au", "editor": "ed"}
_FIELD_MACROS = {"EDN": "edition", "VOL": "volume", "NO": "number", "ADDR": "location", "PUBL": "publisher"}
_UPPER = {"upper": r"\MakeUppercase{#1}", "smallcaps": r"\textsc{#1}", "plain": "{#1}"}
_CITE_DATE = re.compile(r"([0-9]{4})[/-]([0-9]{1,2})[/-]([0-9]{1,2})")
_SAYS_EDITION = re.compile(r"(?i)\b(?:ed|edn|edition|éd|édition|aufl|auflage|vyd|vydání|vydanie)\b")


class Phrases(Style):
    def entry_options(self, entry: Entry) -> Mapping[str, Any]:
        """The entry's ``option`` field, on top of ``biboptions``."""
        defaults = parse_options(self.options["biboptions"]).values
        if "option" not in entry:
            return defaults
        own = parse_options(entry.fields["option"])
        for fault in own.faults:
            self.warn(entry, f"in the option field of {entry.key!r}: {fault}")
        return {**defaults, **own.values}

    def work_locale(self, entry: Entry) -> Locale:
        """The language of the cited work, for the words that belong to one of its fields."""
        language = next((entry.get(field) for field in ("lang", "langid") if field in entry), "")
        return self.locale_of("en" if language.lower() == "us" else language)

    def work_word(self, entry: Entry, key: str) -> str:
        """One of the standard's words, in the language of the cited work."""
        return self.work_locale(entry).word(f"iso_{key}")

    def with_macros(self, entry: EntryView, source: str, **special: Text) -> Text:
        """Decode TeX in which ``\\AU``, ``\\YEAR`` and the like stand for the entry's fields."""
        makers: dict[str, Callable[[EntryView], TextLike]] = {
            "AU": lambda whole: self.names(whole, "author", leading=True),
            "ED": self.editors_with_role,
            "YEAR": self.plain_year,
            "PP": self.page_ranges,
        }
        used = [name for name in (*makers, *_FIELD_MACROS) if f"\\{name}" in source]
        whole = self.view(entry.work, entry.entry)
        values = {
            name: special.get(name)
            or Text(makers[name](whole) if name in makers else whole.text(_FIELD_MACROS[name]))
            for name in used
        }
        upper = _UPPER[entry.settings["family_case"]]
        return self.from_tex(entry, source, **values, upper=upper, uv=r"\enquote{#1}")

    def printed_as(self, entry: EntryView, option: str, **special: Text) -> Text:
        """The text of an option such as ``auprint``, or nothing if the entry does not set it."""
        source = self.entry_options(entry).get(option)
        return self.with_macros(entry, source, **special) if source else EMPTY

    def names(self, entry: EntryView, role: str, *, leading: bool = False) -> Text:
        """ "RED, John, Bob BROWN, and Tom BLACK". Only the name that leads the entry is inverted."""
        if not (names := entry.names(role)):
            return EMPTY
        own, code, total = self.entry_options(entry), _ROLE_CODES.get(role, role), len(names.people)
        most = own.get(f"{code}max") or self.role_option(entry, "maxbibnames", role)
        least = own.get(f"{code}min") or own.get(f"{code}max") or self.role_option(entry, "minbibnames", role)
        trim = own.get(f"{code}trim")
        short = entry.settings["giveninits"] if trim is None else 0 < trim <= total
        shown = [
            self.highlighted(
                name, self._listed_name(entry, role, name, short=short, first=leading and not place)
            )
            for place, name in enumerate(names.people[: shown_count(total, most, least)])
        ]
        locale = self.work_locale(entry)
        middle, gap = self.options["list_middle_delim"] or ", ", ", " if locale.serial_comma else " "
        if names.more or len(shown) < total or own.get(f"{code}etal"):
            others = self.role_option(entry, "etal_text", role)
            others = gap + locale.word("iso_etal") if others is None else " " * others[:1].isalnum() + others
            return join(middle, shown) + others
        last = self.options["list_end_delim_two" if total == 2 else "list_end_delim_many"]
        return join(middle, shown, f"{gap}{locale.word('iso_and')} " if last is None else last)

    def _listed_name(self, entry: EntryView, role: str, name: Name, *, short: bool, first: bool) -> Text:
        form = self.role_option(entry, "name_format", role)
        if callable(form):
            return Text(form(name))
        useprefix = entry.settings["useprefix"]
        if form in (None, "family-given/given-family"):
            prefix = "" if uses_prefix(name, useprefix) else " {prefix}"
            form = f"{{family}}, {{given}}{prefix}, {{suffix}}" if first else "{given} {family}, {suffix}"
        name = with_family_case(name, entry.settings["family_case"])
        return format_name(name, form, short=short, terse=entry.settings["terseinits"], useprefix=useprefix)

    def authors(self, entry: EntryView) -> Text:
        """The authors, or what ``auprint`` makes of them."""
        return self.printed_as(entry, "auprint") or self.names(entry, "author", leading=True)

    def editors_with_role(self, entry: EntryView, *, leading: bool = False) -> Text:
        """ "Jan TOMEK, and Petr KARAS, eds."."""
        editors = entry.names("editor")
        word = self.work_word(entry, "editors" if len(editors.people) > 1 or editors.more else "editor")
        return Text(self.names(entry, "editor", leading=leading), ", ", word) if editors else EMPTY

    def editors(self, entry: EntryView, *, leading: bool = False) -> Text:
        """The editors, or what ``edprint`` makes of them."""
        if "editor" not in entry:
            return EMPTY
        if self.entry_options(entry).get("edprint"):
            return self.printed_as(entry, "edprint", ED=self.names(entry, "editor", leading=leading))
        return self.editors_with_role(entry, leading=leading)

    def creators(self, entry: EntryView, *roles: str) -> Part:
        """The authors, or else the editors; then the year, if ``print_date_after_authors`` asks for it."""
        roles = roles or (*entry.asked.get("creators", {}).values(),)
        role = self.leading_role(entry, roles or ("author", "editor"))
        lead = self.editors(entry, leading=True) if role == "editor" else self.authors(entry)
        if role:
            entry.leading_names = entry.names(role)
            entry.hide(role)
        if not (lead and entry.settings["print_date_after_authors"]):
            return entry.dash or lead
        year = self.printed_year(entry)
        entry.hide("date", "year")
        return [entry.dash or lead, COMMA, year]

    def plain_year(self, entry: EntryView) -> Text:
        """The year with its letter. A work without a date needs a stand-in only to carry that letter."""
        date, letter = entry.date(), entry.work.year_suffix
        return self.year(entry.work) if letter and not date else self.format_date(date, "year", letter)

    def printed_year(self, entry: EntryView) -> Text:
        """The year, or what ``yearprint`` makes of it. Empty where it is suppressed or printed already."""
        if not entry.date() and entry.entry.date():
            return EMPTY
        return self.printed_as(entry, "yearprint") or self.plain_year(entry)

    def month(self, entry: EntryView) -> Text:
        """The month, in the language of the cited work."""
        date = entry.date()
        if date and date.start and date.start.month:
            return Text(self.work_locale(entry).month(date.start.month, entry.settings["abbreviate"]))
        return date.literal_month if date else EMPTY

    def imprint(self, entry: EntryView, publisher: str = "publisher", *, month: bool = False) -> Part:
        """ "Berlin: Springer, 2012"."""
        asked = entry.asked.get("imprint", {})
        publisher, month = asked.get(0, publisher), asked.get("month", month)
        place, maker = self.field(entry, "location"), self.field(entry, publisher)
        when = self.join(self.month(entry) if month else None, COMMA, self.printed_year(entry))
        text = self.join([place, COLON, maker], COMMA, when)
        return text if place or maker else capitalize_first(text)

    def field_ednote(self, entry: EntryView) -> TextLike:
        return self.with_macros(entry, entry.fields["ednote"])

    def field_numbering(self, entry: EntryView) -> TextLike:
        return self.with_macros(entry, entry.fields["numbering"])

    def field_edition(self, entry: EntryView) -> TextLike:
        edition = entry.text("edition")
        if own := self.printed_as(entry, "ednprint") or self.printed_as(entry, "editionprint", ED=edition):
            return own
        if re.fullmatch("[0-9]{1,6}", str(edition)):
            edition = Text(self.work_locale(entry).ordinal(int(str(edition)), "edition"))
        return (
            edition
            if _SAYS_EDITION.search(str(edition))
            else Text(edition, NBSP, self.work_word(entry, "edition"))
        )

    def field_volume(self, entry: EntryView) -> TextLike:
        return Text(self.work_word(entry, "volume"), NBSP, entry.text("volume"))

    def field_number(self, entry: EntryView) -> TextLike:
        return Text(self.work_word(entry, "number"), NBSP, entry.text("number"))

    def field_pages(self, entry: EntryView) -> TextLike:
        ranges = entry.ranges()
        is_one = len(ranges) == 1 and ranges[0].last is None
        return Text(self.work_word(entry, "page" if is_one else "pages"), NBSP, self.page_ranges(entry))

    def field_isbn(self, entry: EntryView) -> TextLike:
        return Text("ISBN", NBSP, entry.text("isbn"))

    def field_issn(self, entry: EntryView) -> TextLike:
        return Text("ISSN", NBSP, entry.text("issn"))

    def field_doi(self, entry: EntryView) -> TextLike:
        return self._available("DOI ", link(self.address(entry, "doi"), entry.verbatim("doi")))

    def field_url(self, entry: EntryView) -> TextLike:
        return self._available(
            link(entry.verbatim("url")), also=self.entry_options(entry).get("urlalso", False)
        )

    def _available(self, *where: TextLike, also: bool = False) -> Text:
        return Text(self.word("iso_alsoavailable" if also else "iso_availablefrom"), " ", self.sealed(*where))

    def links(self, entry: EntryView) -> Part:
        kinds = self.printed_links(entry)
        if "doi" in kinds and re.search(
            rf"doi\.org/{re.escape(entry.verbatim('doi'))}$", entry.verbatim("url"), re.I
        ):
            entry.hide("url")
        return [self.field(entry, kind) for kind in kinds]

    def cited_on(self, entry: EntryView) -> Text:
        """ "[cit. 2004-05-21]", from ``citedate`` or ``urldate``, in the project's language."""
        typed = entry.get("citedate")
        if not typed and (visit := entry.date("urldate")):
            typed = str(self.locale.date(visit, "iso"))
        if found := _CITE_DATE.fullmatch(typed):
            year, month, day = map(int, found.groups())
            is_dotted = self.locale.tag.partition("_")[0] in ("cs", "sk")
            typed = f"{day}.{NBSP}{month}.{NBSP}{year}" if is_dotted else f"{year}-{month:02}-{day:02}"
        return self.sealed("[", self.locale.word("iso_cited"), NBSP, typed, "]") if typed else EMPTY

    def with_medium(self, entry: EntryView, title: Part) -> Part:
        """ "Title [online]". A ``howpublished`` that holds an address is no medium, and gets a sentence."""
        medium = entry.text("howpublished")
        if "://" in str(medium) or str(medium).startswith("www."):
            return [title, self.sealed(medium)]
        if not medium and entry.type == "online":
            medium = Text(self.locale.word("iso_online"))
        return [title, SPACE, self.sealed("[", medium, "]") if medium else None]
