"""The citation forms. As they stand they print labels; authoryear changes a few of the parts."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Sequence
from dataclasses import replace
from itertools import groupby

from ...formatting.labels import number_runs
from ...formatting.names import identity
from ...formatting.punctuation import SPACE, before_postnote
from ...formatting.works import Citation, CitedItem, Work
from ...model.text import (
    EMPTY,
    FIRST_NOTE,
    FOOTNOTE,
    NOTE_NUMBER,
    Text,
    TextLike,
    capitalize_first,
    join,
    strong,
    superscript,
)
from .order import Order

_OWN_BRACKETS = ("p", "t", "g", "label")


class Citations(Order):
    #: Whether numbers in a row become a range, and one author's years share the name.
    compresses = False
    #: Between the works of one citation, where ``citation_separator`` sets nothing else.
    between_works = ", "
    #: Whether ``sortcites`` may move a work that has a post-note up among those before it.
    sorts_noted_work = False

    def citation(self, citation: Citation) -> Text:
        text = super().citation(citation)
        return self.finish(
            self.enclose(text) if citation.bracketed and citation.form not in _OWN_BRACKETS else text
        )

    @property
    def raises_labels(self) -> bool:
        """Whether citations are superscripts."""
        return bool(self.options["supercite"])

    def enclose(self, text: Text) -> Text:
        """The brackets of a citation."""
        return superscript(text) if self.raises_labels else self.brackets(text)

    @property
    def citation_separator(self) -> str:
        """What stands between the works of a citation."""
        given: str | None = self.options["citation_separator"]
        return given if given is not None else "," if self.raises_labels else self.between_works

    def noted(self, text: TextLike, first: CitedItem, last: CitedItem | None = None) -> Text:
        """The text between the pre-note of ``first`` and the post-note of ``last``, or of ``first``."""
        note = self.postnote(last or first)
        return self.join(first.prenote, SPACE, text, before_postnote(note), note)

    def cited(self, citation: Citation) -> list[CitedItem]:
        """A citation's items in the order that ``sortcites`` asks for. No item passes a note."""
        items = [*map(_as_member, citation.items)]
        if not self.options["sortcites"]:
            return items
        runs: list[list[CitedItem]] = []
        for item in items:
            stays = item.prenote or (item.postnote and not self.sorts_noted_work)
            if not runs or stays or runs[-1][-1].postnote:
                runs.append([])
            runs[-1].append(item)
        ordered = []
        for run in runs:
            unique = {_cited_as(item): item for item in reversed(run)}
            ranked = self._ranked([item for item in run if unique[_cited_as(item)] is item])
            ordered += [replace(one, prenote=EMPTY if n else run[0].prenote) for n, one in enumerate(ranked)]
        return ordered

    def _ranked(self, items: Sequence[CitedItem]) -> list[CitedItem]:
        works = [item.work for item in items if item.work and item.work.index is not None]
        by_number = all(work.number is not None and str(work.number) in str(work.label) for work in works)
        ranks = {w: (w.series, (w.number if by_number else w.details.get("order")) or 0) for w in works}
        listed = sorted((ranks[item.work], item.position, item) for item in items if item.work in ranks)
        return [*(row[2] for row in listed), *(item for item in items if item.work not in ranks)]

    def mark(self, item: CitedItem) -> Text:
        """One work's linked label. An unknown key is bold."""
        return item.link(item.work.label) if item.work else strong(item.key)

    def marks(self, items: Sequence[CitedItem]) -> Text:
        """The labels of several works with their notes, and with ranges if the style compresses."""
        ranges = self.compresses or "min_range" in self.given_options
        numbered = ranges and not (self.options["key_as_label"] or self.options["label_generator"])
        numbered = numbered and all(
            str(i.work.number) in str(i.work.label) for i in items if i.work and i.work.number
        )
        shown: list[Text] = []
        noted: list[bool] = []  # whether each label comes straight after a post-note
        last = None
        for run in number_runs(items) if numbered else ([item] for item in items):
            for part in [run] if len(run) >= self.options["min_range"] else ([item] for item in run):
                ends = join(self.locale.range_dash, map(self.mark, (part[0], *part[1:][-1:])))
                shown.append(self.noted(ends, part[0], part[-1]))
                noted.append(bool(last and last.postnote and not part[0].prenote))
                last = part[-1]
        return self._join_noted(shown, noted) if any(noted) else self.join_works(shown)

    def _join_noted(self, shown: Sequence[Text], noted: Sequence[bool]) -> Text:
        """A semicolon follows a note, so that the next label does not read as a page: "1, page 4; 2"."""
        if self.options["citation_separator"] is not None:
            return self.join_works(shown)
        gaps = [self.citation_separator.replace(",", ";" if one else ",") for one in noted[1:]]
        gaps[-1] = self.options["last_citation_separator"] or gaps[-1]
        return Text(*(part + gap for part, gap in zip(shown, [*gaps, ""], strict=True)))

    def join_works(self, shown: Sequence[Text]) -> Text:
        """Join the works of one citation."""
        return join(self.citation_separator, shown, self.options["last_citation_separator"])

    def who(self, work: Work, citation: Citation) -> Text:
        """The names in a citation, or the title where a work has none."""
        return self.citation_names(work, all_names=citation.all_names) or self.short_title(work)

    def by_author(self, citation: Citation) -> list[list[CitedItem]]:
        """The cited items, with neighbours by the same people in one group."""

        def author(item: CitedItem) -> Hashable:
            names = item.work and self.cited_names(item.work, all_names=citation.all_names)
            return (identity(names), item.suppress_author) if names else item.position

        return [list(group) for _, group in groupby(self.cited(citation), author)]

    def narrative(self, citation: Citation, inflect: Callable[[Text], Text]) -> Text:
        """ "A [1], B [2], and C [3]". ``inflect`` changes each list of names."""
        gap = "" if self.raises_labels else " "
        shown = []
        for group in self.by_author(citation):
            first = group[0]
            if first.work is None:
                shown.append(self.noted(self.mark(first), first))
                continue
            names = None if first.suppress_author else inflect(self.who(first.work, citation))
            shown.append(join(gap, [names, self.enclose(self.marks(group))]))
        return self.locale.join(shown, self.options["abbreviate"])

    def footnote(self, text: Text) -> Text:
        """A footnote's mark. The text goes into the note, as a sentence."""
        return Text(self.close(capitalize_first(text)), tag=FOOTNOTE)

    def first_note(self, item: CitedItem, text: Text) -> Text:
        """Mark the citation to whose footnote ``note_number`` refers."""
        return Text(text, tag=FIRST_NOTE, value=f"{item.tracked.history} {item.work and item.work.entry.key}")

    def note_number(self, item: CitedItem) -> Text:
        """The number of the footnote on this page that has the work's ``first_note``."""
        return Text("?", tag=NOTE_NUMBER, value=self.first_note(item, EMPTY).value)

    def cite_n(self, citation: Citation) -> Text:
        return self.marks(self.cited(citation))

    def cite_p(self, citation: Citation) -> Text:
        return self.enclose(self.cite_n(citation))

    def cite_t(self, citation: Citation) -> Text:
        return self.narrative(citation, lambda names: names)

    def cite_g(self, citation: Citation) -> Text:
        return self.narrative(citation, self.locale.genitive)

    def cite_name(self, citation: Citation) -> Text:
        return self._each_linked(citation, lambda work: self.who(work, citation))

    def year(self, work: Work) -> Text:
        """The year that a work is cited by, with its letter."""
        return self.format_date(self.label_date(self.subject(work)), "year", work.year_suffix)

    def cite_year(self, citation: Citation) -> Text:
        return self._each_linked(citation, self.year)

    def cite_title(self, citation: Citation) -> Text:
        return self._each_linked(citation, self.short_title)

    def _each_linked(self, citation: Citation, show: Callable[[Work], Text]) -> Text:
        shown = [
            self.noted(item.link(show(item.work)) if item.work else strong(item.key), item)
            for item in self.cited(citation)
        ]
        return join(self.options["citation_separator"] or self.between_works, shown)


def _as_member(item: CitedItem) -> CitedItem:
    """A member of a set has the set's label, but its own names, title and year."""
    if item.work is None or item.work.entry.type != "set":
        return item
    keys = [member.key.lower() for member in item.work.entry.linked("entryset")]
    if item.key.lower() not in keys[1:]:
        return item
    details = {"order": item.work.details.get("order"), "member": keys.index(item.key.lower())}
    return replace(item, work=replace(item.work, year_suffix="", details=details))


def _cited_as(item: CitedItem) -> Hashable:
    """Equal for the items that one citation prints once. Members of a set share a label, if it has one."""
    if item.work is None:
        return item.key, item.postnote
    return item.work.entry, item.postnote, 0 if item.work.label else item.work.details.get("member", 0)
