"""The two ISO 690 styles: their order, and their citation marks."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from typing import Any, ClassVar

from ...formatting.works import Citation, CitedItem, Options, Work
from ...model.text import Text, join
from ..biblatex import AuthorYear
from .layouts import Layouts

_NAME_LIMITS = ("maxnames", "maxcitenames", "uniquename", "uniquelist")


class ISO690(Layouts):
    """[1] RED, John, and Bob BROWN. *Title*. Berlin: Springer, 2012."""

    defaults: ClassVar[Options] = {
        "sorting": "ny",
        "family_case": "upper",
        "subtitlepunct": ":",
        "print_date_after_authors": False,
        **dict.fromkeys(("print_doi", "print_url", "print_isbn"), True),
    }

    def word(self, key: str) -> Text:
        """A citation's note abbreviates "page" as the entries do."""
        return super().word(f"iso_{key}" if key in ("page", "pages") else key)

    def cite_n(self, citation: Citation) -> Text:
        """A semicolon follows a note, so that the next mark does not read as a page: "4, p. 5; 6"."""
        runs: list[list[CitedItem]] = []
        for item in citation.items:
            if not runs or runs[-1][-1].postnote:
                runs.append([])
            runs[-1].append(item)
        marks = super().cite_n
        shown = [marks(replace(citation, items=tuple(run))) for run in runs]
        return join(
            self.options["citation_separator"] or "; ", shown, self.options["last_citation_separator"]
        )

    def sort_key(self, work: Work, names_shown: int | None = None) -> tuple[Any, ...]:
        """The field ``key`` or the first name, then the year. The standard leaves the rest open."""
        if self.options["sorting"] != "ny":
            return super().sort_key(work, names_shown)
        entry, collate = self.subject(work), self.locale.sort_key
        title = self.sort_text(entry.text("sorttitle") or entry.text("title"))
        own = self.sort_text(entry.text("sortkey"))
        name = own or self.first_name_key(entry) or title
        # OPmac's users write 2013a and 2013b to order the works of one year.
        date = entry.date()
        return (
            collate(entry.get("presort", "mm")),
            not own.startswith("@"),
            collate(name),
            self.sort_number(entry, "y"),
            date.letter if date else "",
            collate(title),
        )


class ISO690AuthorYear(ISO690, AuthorYear):
    """[Red, 2012]: the first author and the year."""

    defaults: ClassVar[Options] = {"author_year_separator": ", "}
    between_works = ", "
    compresses = True
    plain_form = "p"

    @property
    def _names_first_only(self) -> bool:
        return not any(self.given_options.get(option) for option in _NAME_LIMITS)

    def enclose(self, text: Text) -> Text:
        return self.parens(text) if "format_parens" in self.given_options else self.brackets(text)

    def _first_name(self, work: Work) -> Text:
        entry = self.subject(work)
        people = self.label_names(entry).people
        return self.name(entry, people[0], "family") if people else self.short_title(work)

    def who(self, work: Work, citation: Citation) -> Text:
        """A mark has the first author alone. A sentence must not hide that there are more."""
        is_mark = citation.form in ("p", "n", "label") and not citation.all_names
        return self._first_name(work) if is_mark and self._names_first_only else super().who(work, citation)

    def assign_labels(self, works: Sequence[Work]) -> None:
        self.tell_names_apart(works, years=not self._names_first_only)
        if self._names_first_only:
            unmarked = (work for work in works if not self.own_label(self.view(work)))
            marks = {work: (str(self._first_name(work)), str(self.year(work))) for work in unmarked}
            self.letter_years(marks, marks.get)
        for work in works:
            if self.entry_options(work.entry).get("noautoletters"):
                work.year_suffix = ""
