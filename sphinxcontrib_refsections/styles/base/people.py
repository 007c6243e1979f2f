"""Names and lists of names, in entries and in citations."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import cached_property
from typing import Any

from ...formatting.labels import shown_count
from ...formatting.names import format_name, identity, initials, same_person, uses_prefix
from ...formatting.sorting import sort_names
from ...formatting.uniqueness import FAMILY, INITIALS
from ...formatting.view import EntryView
from ...formatting.works import Work
from ...model.names import Name, Names
from ...model.text import EMPTY, Text, join, strong
from ...options.style_options import OPTIONS
from .core import Core

_ROLES = ("author", "editor", "translator")
_CONTAINED = ("article", "inbook", "incollection", "inproceedings", "inreference")


class People(Core):
    @cached_property
    def smallcaps_names(self) -> bool:
        """Whether family names are set in small capitals, as in French."""
        return self.locale.smallcaps_names

    def role_option(self, entry: EntryView, option: str, role: str) -> Any:
        """The value of an option that may be a dict by role. ``artauthor`` wrote a part of a larger work."""
        value = entry.settings[option]
        if not isinstance(value, Mapping):
            return value
        special = "artauthor" if role == "author" and entry.type in _CONTAINED else role
        general = "editor" if role.startswith("editor") else "author" if role == "bookauthor" else role
        found = next((key for key in (special, role, general, "*") if key in value), None)
        return value[found] if found else self._default(option)

    def _default(self, option: str) -> Any:
        values = (vars(base).get("defaults", {}).get(option) for base in type(self).__mro__)
        return next((one for one in values if isinstance(one, str | int)), OPTIONS[option].default)

    def name(self, entry: EntryView, name: Name, form: str) -> Text:
        """One name as ``given-family``, ``family-given`` or ``family``, or by a ``name_format`` pattern."""
        settings = entry.settings
        return format_name(
            name,
            form,
            short=settings["giveninits"],
            terse=settings["terseinits"],
            useprefix=settings["useprefix"],
            caps=self.smallcaps_names,
        )

    def initials(self, name: Name, *, terse: bool = False) -> Text:
        """The given names as "J.-P. R.", or tersely as "JPR"."""
        return initials(name, terse=terse)

    def same_names(self, one: Names, two: Names) -> bool:
        """Whether two lists differ in nothing but dots and spaces, as "J. R." and "J.R" do."""
        return identity(one) == identity(two)

    def name_form(self, entry: EntryView, role: str, *, leading: bool) -> str:
        """The form of a list's names where ``name_format`` sets none. ``leading`` names start the entry."""
        return "given-family"

    def names(self, entry: EntryView, role: str, *, leading: bool = False) -> Text:
        """The names in a field such as ``author``, as an entry lists them."""
        if role not in entry or not (names := entry.names(role)):
            return EMPTY
        most, least = (self.role_option(entry, option, role) for option in ("maxbibnames", "minbibnames"))
        count = shown_count(len(names.people), most, least)
        if count < len(names.people) and names == self.label_names(self.subject(entry.work)):
            count = entry.work.details.get("uniquelist") or count
        form = self.role_option(entry, "name_format", role) or self.name_form(entry, role, leading=leading)
        shown = []
        for position, name in enumerate(names.people[:count]):
            if callable(form):
                text = Text(form(name))
            elif form == "family-given/given-family":
                text = self.name(entry, name, "given-family" if position else "family-given")
            else:
                text = self.name(entry, name, form)
            shown.append(self.highlighted(name, text))
        cut_short = names.more or count < len(names.people)
        return self.listing(shown, cut_short, self.role_option(entry, "etal_text", role))

    def first_name_key(self, entry: EntryView) -> str:
        """The first of the leading names, as it is sorted. Two spaces end each of its parts."""
        role = self.leading_role(entry, ("sortname", "author", "editor"))
        first = entry.names(role).people[:1] if role else ()
        return sort_names(first, cut_short=False, useprefix=entry.settings["useprefix"]) if first else ""

    def highlighted(self, name: Name, text: Text) -> Text:
        """The text, in bold if ``highlight_names`` has this person."""
        wanted = self._highlighted
        return strong(text) if wanted and any(same_person(one, name) for one in wanted) else text

    @cached_property
    def _highlighted(self) -> Sequence[Name]:
        if not self.options["highlight_names"]:
            return ()
        from ...sources.names import parse_names

        return parse_names(" and ".join(self.options["highlight_names"]), lambda kind, message: None).people

    def listing(self, items: Sequence[Text], cut_short: bool = False, others: str | None = None) -> Text:
        """ "A and B", "A, B, and C" or "A et al.". ``others`` replaces the "et al." and its space."""
        if len(items) == 1 and not cut_short:
            return items[0]
        middle = self.options["list_middle_delim"]
        middle = self.locale.list_separator if middle is None else middle
        if cut_short:
            comma = "," if len(items) > 1 and self.locale.comma_before_others else ""
            ending = f"{comma} " * bool(comma) + str(self.word("andothers")) if others is None else others
            gap = self.locale.gap(items[-1] if items else None, ending) * ending[:1].isalnum()
            return Text(
                join(middle, items),
                " " if others is None and not (comma or ending[:1].isalnum()) else gap,
                ending,
            )
        last = self.options["list_end_delim_two" if len(items) == 2 else "list_end_delim_many"]
        if last is None:
            last = self.locale.final_separator(
                len(items), self.options["abbreviate"], items[-1] if items else None
            )
        return join(middle, items, last)

    def subject(self, work: Work) -> EntryView:
        """The entry that a work is sorted and labelled by: its own, or of a set the cited or first member."""
        members = work.entry.linked("entryset") if work.entry.type == "set" else ()
        return self.view(work, members[work.details.get("member", 0)] if members else None)

    def leading_role(self, entry: EntryView, roles: Sequence[str] = _ROLES) -> str:
        """The first of these roles that the entry has and the options allow to lead it, or ""."""
        return next((role for role in roles if role in entry and entry.settings.get(f"use_{role}", True)), "")

    def label_names(self, entry: EntryView) -> Names:
        """The names that an entry is cited by. ``shortauthor`` and ``shorteditor`` come first."""
        for role in _ROLES:
            if entry.settings[f"use_{role}"]:
                for field in (f"short{role}", role):
                    if field in entry and (names := entry.names(field)):
                        return names
        return Names()

    def cited_names(self, work: Work, *, all_names: bool = False) -> Names:
        """The names that a citation shows. ``more`` says that it ends with "et al."."""
        entry = self.subject(work)
        names = self.label_names(entry)
        count = shown_count(len(names.people), entry.settings["maxcitenames"], entry.settings["mincitenames"])
        count = max(count, work.details.get("uniquelist") or 0)
        return names if all_names or count >= len(names.people) else Names(names.people[:count], more=True)

    def citation_names(self, work: Work, *, all_names: bool = False) -> Text:
        """ "Bender and Koller", with as much of the given names as ``uniquename`` asks for."""
        entry, names = self.subject(work), self.cited_names(work, all_names=all_names)
        levels = work.details.get("uniquename", ())
        shown = [
            self._cited_name(entry, name, levels[position] if position < len(levels) else FAMILY)
            for position, name in enumerate(names.people)
        ]
        others = self.role_option(entry, "etal_text", self.leading_role(entry))
        return self.listing(shown, names.more, others) if shown else EMPTY

    def _cited_name(self, entry: EntryView, name: Name, level: int) -> Text:
        if level == FAMILY:
            return self.name(
                entry, name, "given-family" if name.family_first and self.locale.whole_names else "family"
            )
        terse, caps = entry.settings["terseinits"], self.smallcaps_names
        if level == INITIALS:
            prefix, suffix = (initials(Name(EMPTY, part), terse=terse) for part in (name.prefix, name.suffix))
            attached = uses_prefix(name, entry.settings["useprefix"])
            name = replace(name, prefix=name.prefix if attached else prefix, suffix=suffix)
        return format_name(name, "given-family", short=level == INITIALS, terse=terse, caps=caps)
