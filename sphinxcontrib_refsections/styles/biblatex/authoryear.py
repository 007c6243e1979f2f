"""The styles that cite by names and year."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from typing import ClassVar

from ...formatting.works import Citation, CitedItem, Options, Work
from ...model.text import EMPTY, Text
from .unlabelled import Unlabelled


class AuthorYear(Unlabelled):
    """(Bender and Koller 2020a; Bender and Koller 2020b)."""

    defaults: ClassVar[Options] = {"sorting": "nyt", "print_date_after_authors": True}

    def assign_labels(self, works: Sequence[Work]) -> None:
        self.tell_names_apart(works, years=True)

    def who(self, work: Work, citation: Citation) -> Text:
        names = self.citation_names(work, all_names=citation.all_names)
        return names or self.subject(work).text("label") or self.short_title(work)

    def mark(self, item: CitedItem) -> Text:
        if self.is_ibid(item):
            return item.link(self.word("ibidem"))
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
            named = first.work and not (first.suppress_author or self.shorthand(first) or self.is_ibid(first))
            shown.append(
                self.marks(group, self.who(first.work, citation) + gap if first.work and named else EMPTY)
            )
        return self.join_works(shown)


class AuthorYearComp(AuthorYear):
    """(Bender and Koller 2020a,b)."""

    defaults: ClassVar[Options] = {"sortcites": True}
    compresses = True


class AuthorYearIbid(AuthorYear):
    """(Bender and Koller 2020), and then (ibidem)."""

    uses_ibid = tracks_positions = True


class AuthorYearIcomp(AuthorYearComp):
    """(Bender and Koller 2020a,b), with "ibidem"."""

    uses_ibid = tracks_positions = True
