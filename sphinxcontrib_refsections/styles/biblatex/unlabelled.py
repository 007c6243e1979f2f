"""What the styles share whose lists have no labels, and whose entries are found by their first name."""

from __future__ import annotations

from ...formatting.view import EntryView
from ...formatting.works import Citation, CitedItem, Work
from ...model.entry import Entry
from ...model.names import Names
from ...model.text import EMPTY, Text
from ..style import Style


class Unlabelled(Style):
    between_works = "; "
    plain_form = "n"
    #: Whether "ibidem" stands for the work that was cited just before. It needs ``tracks_positions``.
    uses_ibid = False

    def name_form(self, entry: EntryView, role: str, *, leading: bool) -> str:
        inverted = (leading or role == "bookauthor") and not entry.outer
        return "family-given/given-family" if inverted else "given-family"

    def takes_number(self, entry: Entry) -> bool:
        return True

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
        style = self.in_language_of(work)
        entry = style.view(work)
        entry.dash = Text("—")
        return style.format_entry(entry)

    def _leading_names(self, entry: EntryView) -> Names:
        self.layout(entry)
        return entry.leading_names

    @property
    def raises_labels(self) -> bool:
        return False

    def enclose(self, text: Text) -> Text:
        return self.parens(text)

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

    def is_ibid(self, item: CitedItem) -> bool:
        """Whether "ibidem" stands for this item."""
        return self.uses_ibid and item.tracked.ibid and not self.shorthand(item)

    def postnote(self, item: CitedItem) -> Text:
        is_implied = self.options["ibidpage"] and self.is_ibid(item) and item.tracked.same_page
        return EMPTY if is_implied else super().postnote(item)
