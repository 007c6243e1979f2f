"""The styles that cite by names and year."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from typing import ClassVar

from ...formatting.view import EntryView
from ...formatting.works import Citation, CitedItem, Options, Work
from ...model.entry import Entry
from ...model.names import Names
from ...model.text import EMPTY, Text
from ..style import Style


class AuthorYear(Style):
    """(Bender and Koller 2020a; Bender and Koller 2020b)."""

    defaults: ClassVar[Options] = {"sorting": "nyt", "print_date_after_authors": True}
    between_works = "; "
    plain_form = "n"

    def name_form(self, entry: EntryView, role: str, *, leading: bool) -> str:
        inverted = (leading or role == "bookauthor") and not entry.outer
        return "family-given/given-family" if inverted else "given-family"

    def takes_number(self, entry: Entry) -> bool:
        return True

    def assign_labels(self, works: Sequence[Work]) -> None:
        self.tell_names_apart(works, years=True)

    def uses_dashes(self, work: Work) -> bool:
        return bool(self.options["dashed"])

    def reference_after(self, work: Work, previous: Work) -> Text | None:
        if not self.options["dashed"]:
            return None
        above = previous.entry.linked("entryset") if previous.entry.type == "set" else ()
        names = self._leading_names(self.subject(work))
        names_above = self._leading_names(self.view(previous, above[-1] if above else None))
        if not (names and self.same_names(names, names_above)):
            return None
        entry = self.view(work)
        entry.dash = Text("—")
        return self.format_entry(entry)

    def _leading_names(self, entry: EntryView) -> Names:
        self.layout(entry)
        return entry.leading_names

    @property
    def raises_labels(self) -> bool:
        return False

    def enclose(self, text: Text) -> Text:
        return self.parens(text)

    def who(self, work: Work, citation: Citation) -> Text:
        names = self.citation_names(work, all_names=citation.all_names)
        return names or self.subject(work).text("label") or self.short_title(work)

    def by_author(self, citation: Citation) -> list[list[CitedItem]]:
        if not self.compresses:
            return [[item] for item in self.cited(citation)]
        groups: list[list[CitedItem]] = []
        for group in super().by_author(citation):
            groups.append(group[:1])
            for item in group[1:]:
                apart = item.prenote or self.shorthand(item) or self.shorthand(groups[-1][-1])
                if item.prenote or (apart and citation.form not in ("t", "g")):
                    groups.append([])
                groups[-1].append(item)
        return groups

    def shorthand(self, item: CitedItem) -> Text:
        """The label that replaces an item's names and year, if its entry sets one."""
        return self.own_label(self.view(item.work)) if item.work else EMPTY

    def mark(self, item: CitedItem) -> Text:
        return item.link(self.shorthand(item) or self.year(item.work)) if item.work else super().mark(item)

    def marks(self, items: Sequence[CitedItem], names: Text = EMPTY) -> Text:
        """One author's years: "1997a,b, 1999". The ``names`` go into the first link."""
        parts: list[str | Text] = []
        for previous, item in zip([None, *items], items, strict=False):
            mark, gap = self.mark(item), "; " if previous and previous.postnote else ", "
            if previous is None:
                mark, gap = item.link(names, *mark.parts) if names else mark, ""
            elif item.work and self._same_year(item, previous):
                mark, gap = (
                    item.link(
                        self.year_letter(self.label_date(self.subject(item.work)), item.work.year_suffix)
                    ),
                    ",",
                )
            parts += [gap, self.noted(mark, item)]
        return Text(*parts)

    def _same_year(self, item: CitedItem, previous: CitedItem) -> bool:
        one, two = previous.work, item.work
        if not (one and two) or previous.postnote or item.postnote or self.shorthand(previous):
            return False
        plain = [str(self.year(replace(work, year_suffix=""))) for work in (one, two)]
        return bool(one.year_suffix and two.year_suffix) and plain[0] == plain[1] and not self.shorthand(item)

    def cite_n(self, citation: Citation) -> Text:
        gap = " " if self.options["author_year_separator"] is None else self.options["author_year_separator"]
        shown = []
        for group in self.by_author(citation):
            first = group[0]
            named = first.work and not (first.suppress_author or self.shorthand(first))
            shown.append(
                self.marks(group, self.who(first.work, citation) + gap if first.work and named else EMPTY)
            )
        return self.join_works(shown)


class AuthorYearComp(AuthorYear):
    """(Bender and Koller 2020a,b)."""

    defaults: ClassVar[Options] = {"sortcites": True}
    compresses = True
