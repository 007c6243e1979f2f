"""What each ``<variable>`` of a template stands for. The method ``variable_<name>`` derives one."""

from __future__ import annotations

import re
from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import ClassVar

from ...formatting.family_case import with_family_case
from ...formatting.names import format_name
from ...formatting.view import EntryView
from ...model.names import Name
from ...model.text import EMPTY, Text, TextLike, link
from ...sources.datamodel import FIELD_TYPES
from ...styles.style import Style
from .reader import Template

_SHORT_NAMES = {"au": "author", "ed": "editor"}
# In French these pairs stay together in an initial: Ph. for Philippe.
_DIGRAPH = re.compile(r"Ch|Gn|Ll|Ph|Ss|Th")


def role_of(entry: EntryView, variable: str) -> str:
    """The field of names that a variable such as ``authorlist`` prints, or ""."""
    role = _SHORT_NAMES.get(variable) or variable.removesuffix("str").removesuffix("list")
    is_custom = role != variable and variable.startswith(f"{role}list") and variable not in entry
    return role if FIELD_TYPES.get(role) == "name" or (is_custom and role in entry) else ""


class Variables(Style):
    has_stable_references = False  # A template can print the number.
    template: ClassVar[Template]

    def variable(self, entry: EntryView, name: str) -> Text:
        """A derived value or a field. It is empty where the entry lacks it."""
        derive: Callable[[EntryView], TextLike] | None = getattr(self, f"variable_{name}", None)
        if derive:
            return Text(derive(entry))
        if role := role_of(entry, name):
            return self.names(entry, role)
        if name not in entry:
            return EMPTY
        if FIELD_TYPES.get(name) == "date":
            return self.format_date(entry.date(name), "long")
        if name in ("url", "doi", "eprint"):
            return self.sealed(link(self.address(entry, name), entry.verbatim(name)))
        return self.title_text(entry, name)

    def variable_title(self, entry: EntryView) -> TextLike:
        return self.link_title(entry, self.title_text(entry, "title"))

    def variable_type(self, entry: EntryView) -> TextLike:
        return self.word_or_text(entry.text("type"))

    def variable_ed(self, entry: EntryView) -> TextLike:
        if not (names := self.names(entry, "editor")):
            return None
        settings, editors = self.template.settings, entry.names("editor")
        several = len(editors.people) > 1 or editors.more
        ending = settings.edmsg2 if several else settings.edmsg1
        return names + (f", {self.locale.word('editor' + 's' * several, True)}" if ending is None else ending)

    def variable_pages(self, entry: EntryView) -> TextLike:
        return self.page_ranges(entry)

    def variable_pp(self, entry: EntryView) -> TextLike:
        word = self.locale.word("pages" if self.variable_endpage(entry) else "page", True)
        return Text(word, "\u00a0", self.page_ranges(entry)) if "pages" in entry else None

    def variable_startpage(self, entry: EntryView) -> TextLike:
        ranges = entry.ranges()
        return ranges[0].first if ranges else None

    def variable_endpage(self, entry: EntryView) -> TextLike:
        ranges = entry.ranges()
        return (ranges[-1].last or (ranges[-1].first if len(ranges) > 1 else None)) if ranges else None

    def variable_edition_ordinal(self, entry: EntryView) -> TextLike:
        edition = entry.text("edition")
        number = re.fullmatch(r"([0-9]{1,6})\.?", str(edition))
        if number:
            return self.locale.ordinal(int(number[1]), "edition")
        # The template supplies the word, which many files have in the field too.
        return edition.map_strings(lambda run: re.sub(r"(?i)\s+(?:edition|edn?)\.*$", "", run))

    def variable_year(self, entry: EntryView) -> TextLike:
        return self.format_date(entry.date(), "year", entry.work.year_suffix)

    def variable_month(self, entry: EntryView) -> TextLike:
        return self._month(entry, short=self.template.settings.month_abbrev or entry.settings["abbreviate"])

    variable_monthname = variable_month

    def variable_monthabbrev(self, entry: EntryView) -> TextLike:
        return self._month(entry, short=True)

    def _month(self, entry: EntryView, *, short: bool) -> TextLike:
        date = entry.date()
        if date and date.start and date.start.month:
            return self.locale.month(date.start.month, short)
        return entry.text("month")

    def variable_day(self, entry: EntryView) -> TextLike:
        return entry.get("day")

    def variable_citekey(self, entry: EntryView) -> TextLike:
        return entry.key

    def variable_citenum(self, entry: EntryView) -> TextLike:
        return entry.key if entry.work.number is None else str(entry.work.number)

    def variable_citeyear(self, entry: EntryView) -> TextLike:
        return self.year(entry.work)

    def name_form(self, entry: EntryView, role: str, *, leading: bool) -> str:
        return "given-family"

    def name(self, entry: EntryView, name: Name, form: str) -> Text:
        options = entry.settings
        if form != "family":
            name = with_family_case(self._with_initials(name), options["family_case"])
        if self.given_options.get("giveninits") is False and "name_format" not in self.given_options:
            form = form.removesuffix("short")
        short, terse, useprefix = options["giveninits"], options["terseinits"], options["useprefix"]
        return format_name(name, form, short=short, terse=terse, useprefix=useprefix)

    def _with_initials(self, name: Name) -> Name:
        settings = self.template.settings
        if settings.period_after_initial and not (settings.french_initials or settings.use_name_ties):
            return name
        short = str(self.initials(name))
        if settings.french_initials and not name.given_initials:
            starts = iter(re.findall(r"[^\W_]+", str(name.given)))
            short = re.sub(r"[^\W_]+", lambda one: (_DIGRAPH.match(next(starts, "")) or one)[0], short)
        if not settings.period_after_initial:
            short = short.replace(".", "")
        return replace(
            name, given_initials=Text(short.replace(" ", "\u00a0") if settings.use_name_ties else short)
        )

    def listing(self, items: Sequence[Text], cut_short: bool = False, others: str | None = None) -> Text:
        ending = self.template.settings.etal_message
        if not cut_short or others is not None or ending is None:
            return super().listing(items, cut_short, others)
        return Text(super().listing(items, True, ""), " " * str(ending)[:1].isalnum(), ending)
