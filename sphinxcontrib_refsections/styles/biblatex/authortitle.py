"""The styles that cite by names and title."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import ClassVar

from ...formatting.punctuation import COMMA, SPACE
from ...formatting.works import Citation, CitedItem, Options, Work
from ...model.text import EMPTY, Text, join
from .unlabelled import Unlabelled


class AuthorTitle(Unlabelled):
    """(Knuth, TeXbook; Knuth, METAFONTbook)."""

    #: Whether the names alone cite a work, where the list has no other by them.
    is_terse = False

    def assign_labels(self, works: Sequence[Work]) -> None:
        self.tell_names_apart(works)
        names = {work: str(self.label_names(self.subject(work))) for work in works}
        counts = Counter(names.values())
        for work in works:
            # Without a list, nothing says what else these people wrote.
            work.details["singletitle"] = work.index is not None and counts[names[work]] == 1

    def needs_title(self, item: CitedItem) -> bool:
        """Whether a citation shows the title beside the names."""
        work = item.work
        is_single = self.is_terse and work and work.details.get("singletitle") and self.cited_names(work)
        return item.suppress_author or not is_single

    def mark(self, item: CitedItem) -> Text:
        if item.work is None:
            return super().mark(item)
        return item.link(
            self.word("ibidem") if self.is_ibid(item) else self.shorthand(item) or self.short_title(item.work)
        )

    def marks(self, items: Sequence[CitedItem], names: Text = EMPTY) -> Text:
        """One author's titles. The ``names`` go into the first link."""
        first, *others = items
        mark = (
            first.link(self.join(names, COMMA, Text(*self.mark(first).parts))) if names else self.mark(first)
        )
        parts: list[str | Text] = [self.noted(mark, first)]
        for previous, item in zip(items, others, strict=False):
            parts += ["; " if previous.postnote else ", ", self.noted(self.mark(item), item)]
        return Text(*parts)

    def cite_n(self, citation: Citation) -> Text:
        shown = []
        for group in self.by_author(citation):
            first = group[0]
            is_named = not (self.shorthand(first) or self.is_ibid(first))
            names = self._names(first, citation) if is_named else EMPTY
            if names and len(group) == 1 and not self.needs_title(first):
                shown.append(self.noted(first.link(names), first))
            else:
                shown.append(self.marks(group, names))
        return self.join_works(shown)

    def cite_t(self, citation: Citation) -> Text:
        return self._in_text(citation, lambda names: names)

    def cite_g(self, citation: Citation) -> Text:
        return self._in_text(citation, self.locale.genitive)

    def _in_text(self, citation: Citation, inflect: Callable[[Text], Text]) -> Text:
        shown = []
        for group in self.by_author(citation):
            first, names = group[0], self._names(group[0], citation)
            if names and len(group) == 1 and not (first.prenote or self.needs_title(first)):
                shown.append(join(" ", [first.link(inflect(names)), self.parens(self.postnote(first))]))
            elif names or first.suppress_author:
                shown.append(join(" ", [names and inflect(names), self.parens(self.marks(group))]))
            else:
                title = self.marks([replace(first, postnote=EMPTY)])
                shown.append(self.join(title, SPACE, self.parens(self.postnote(first))))
        return self.locale.join(shown, self.options["abbreviate"])

    def _names(self, item: CitedItem, citation: Citation) -> Text:
        if item.work is None or item.suppress_author:
            return EMPTY
        return self.citation_names(item.work, all_names=citation.all_names)


class AuthorTitleComp(AuthorTitle):
    """(Knuth, METAFONTbook, TeXbook)."""

    defaults: ClassVar[Options] = {"sortcites": True}
    compresses = True


class AuthorTitleIbid(AuthorTitle):
    """(Knuth, TeXbook), and then (ibidem)."""

    uses_ibid = tracks_positions = True


class AuthorTitleIcomp(AuthorTitleComp):
    """(Knuth, METAFONTbook, TeXbook), with "ibidem"."""

    uses_ibid = tracks_positions = True


class AuthorTitleTerse(AuthorTitle):
    """(Liang; Knuth, TeXbook): a title only where the list has several works by these people."""

    is_terse = True


class AuthorTitleTcomp(AuthorTitleComp):
    """Terse and compressed."""

    is_terse = True


class AuthorTitleTicomp(AuthorTitleIcomp):
    """Terse and compressed, with "ibidem"."""

    is_terse = True
