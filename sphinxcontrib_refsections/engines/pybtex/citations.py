"""Label, author-year and raised citations of works that a pybtex style lists."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import cached_property
from typing import Any

from ...formatting.labels import shown_count, suffixes
from ...formatting.punctuation import with_postnote
from ...formatting.works import Citation, CitedItem, Options, StyleContext, Work
from ...model.text import BIBSTRING, QUOTE, Text, TextLike, emph, join, strong, superscript
from ...styles.biblatex import Numeric
from ...styles.style import Style
from ..engine import Engine
from .entries import ROLES, decoded_entry, year_of
from .look import Cited, FormLook, Look, NameLook, standard_look, with_options
from .names import Person, print_person
from .richtext import attach_et_al, our_decoder, to_pybtex

_Show = Callable[[CitedItem, Work], TextLike]


class PybtexCitations(Engine):
    def __init__(
        self, options: Options, context: StyleContext, look: Look | None, *, like_pybtex: bool
    ) -> None:
        super().__init__(options, context)
        self._like_pybtex = like_pybtex
        self.look = with_options(look or standard_look("label"), options)

    @cached_property
    def common(self) -> Style:
        """A style of ours with the same options, for those that pybtex has no word for."""
        return Numeric(self.given_options, self.context)

    def their_entry(self, work: Work) -> Any:
        """A fresh entry of pybtex's kind."""
        theirs = decoded_entry(work.entry, as_typed=self._like_pybtex)
        if work.year_suffix and theirs.fields.get("year"):
            # A style may take the year for a number, so only its rich text gets the letter.
            theirs.fields["year"].rich = self.year(work)
        return theirs

    def citation(self, citation: Citation) -> Text:
        own = None if citation.before_mark else self.templated(citation, citation.form)
        return super().citation(citation) if own is None else own

    def templated(self, citation: Citation, form: str) -> Text | None:
        """The citation by the user's own templates, if there are any and they can print it."""
        look = self.look.get(form)
        if (
            not look
            or not look.templates
            or any(not one.work or one.suppress_author for one in citation.items)
        ):
            return None
        cited = [self._cited(item, item.work) for item in self._items(citation) if item.work]
        with our_decoder():
            text = look.templates(citation, cited)
        others = Text(look.names.others or NameLook().others)
        return None if text is None else self.with_quotes(attach_et_al(text, others))

    def _cited(self, item: CitedItem, work: Work) -> Cited:
        def lay_out() -> Any:
            return to_pybtex(self.reference(work))

        return Cited(item, self.their_entry(work), work.entry.key, str(work.label), lay_out)

    def cite_p(self, citation: Citation) -> Text:
        look = self.look["p"]
        return self._enclosed(self._marks(citation, look), look, raised=look.kind == "super")

    def cite_n(self, citation: Citation) -> Text:
        return self._marks(citation, self.look["n"])

    def cite_t(self, citation: Citation) -> Text:
        return self._narrative(citation, lambda names: names)

    def cite_g(self, citation: Citation) -> Text:
        return self._narrative(citation, self.common.locale.genitive)

    def cite_name(self, citation: Citation) -> Text:
        look = self.look["foot" if citation.before_mark else "name"]
        text = self._values(citation, lambda item, work: self.who(work, look.names, citation.all_names))
        return Text(text, look.after_names) if citation.before_mark else text

    def cite_year(self, citation: Citation) -> Text:
        return self._values(citation, lambda item, work: self.year(work))

    def cite_label(self, citation: Citation) -> Text:
        return self._values(citation, lambda item, work: work.label)

    def who(self, work: Work, look: NameLook, all_names: bool = False) -> Text:
        """The authors, or else the editors, the title or the key."""
        entry = work.entry
        names = next(filter(None, map(entry.names, ROLES)), None)
        if names is None:
            title = entry.text("title") or entry.text("organization")
            return self.with_quotes(emph(title)) if title else Text(entry.key)
        total = len(names.people)
        whole = all_names or look.others is None
        count = total if whole else shown_count(total + names.more, look.most, look.least)
        name_style = look.style() if look.style else None
        with our_decoder():
            shown = [print_person(Person(name), name_style, look.abbreviate) for name in names.people[:count]]
        if count >= total and not names.more:
            return look.separators.join(shown)
        others = NameLook().others if look.others is None else look.others
        return Text(join(look.separators.middle, shown), others)

    def with_quotes(self, text: Text) -> Text:
        r"""Give each ``\enquote`` its quotation marks, and each ``\bibstring`` its word."""
        text = self.common.with_words(text) if text.has(BIBSTRING) else text
        return self.common.finish(text) if text.has(QUOTE) else text

    def year(self, work: Work) -> Text:
        year = year_of(work.entry) or Text("n.d.")
        return Text(year, "-" if work.year_suffix and not str(year)[-1].isdigit() else "", work.year_suffix)

    def tell_years_apart(self, works: Sequence[Work]) -> None:
        """Where citations show names and years, works that would read the same get a, b, c."""
        look = next((one for one in self.look.values() if one.kind == "author_year"), None)
        for work in works:
            work.year_suffix = ""
        if look and len(works) > 1:
            cited = {work: f"{self.who(work, look.names)} {self.year(work)}" for work in works}
            in_text = {cited[work] for work in works if work.is_cited}
            for work, letter in suffixes(works, cited.get):
                # A migrated project changes only where a citation with a year could mean two works.
                if not self._like_pybtex or (cited[work][-1].isdigit() and cited[work] in in_text):
                    work.year_suffix = letter

    def _marks(self, citation: Citation, look: FormLook) -> Text:
        def mark(item: CitedItem, work: Work) -> Text:
            if look.kind != "author_year":
                return work.label
            names = None if item.suppress_author else self.who(work, look.names, citation.all_names)
            return join(look.between_names_and_year, [names, self.year(work)])

        return look.separators.join([self._noted(item, mark, look) for item in self._items(citation)])

    def _narrative(self, citation: Citation, inflect: Callable[[Text], Text]) -> Text:
        look = self.look["t"]

        def mark(item: CitedItem, work: Work) -> Text:
            return self.year(work) if look.kind == "author_year" else work.label

        shown = []
        for item in self._items(citation):
            text = self._enclosed(self._noted(item, mark, look), look, raised=look.kind == "super")
            if item.work and not item.suppress_author:
                text = Text(
                    inflect(self.who(item.work, look.names, citation.all_names)), look.after_names, text
                )
            shown.append(text)
        return look.separators.join(shown)

    def _values(self, citation: Citation, show: _Show) -> Text:
        look = self.look[citation.form]
        items = self._items(citation, notes=look.prints_notes)
        text = look.separators.join([self._noted(item, show, look) for item in items])
        return self._enclosed(text, look) if citation.bracketed else text

    def _items(self, citation: Citation, *, notes: bool = True) -> list[CitedItem]:
        """A work that is cited twice is printed twice only for its different notes."""
        items = [item if notes else replace(item, prenote=Text(), postnote=Text()) for item in citation.items]
        noted = {item.work or item.key for item in items if item.prenote or item.postnote}
        unique: dict[object, CitedItem] = {}
        for item in items:
            if item.prenote or item.postnote or (item.work or item.key) not in noted:
                unique.setdefault((item.work or item.key, item.prenote, item.postnote), item)
        if not self.given_options.get("sortcites"):
            return list(unique.values())
        return sorted(unique.values(), key=_place_in_list)

    def _noted(self, item: CitedItem, show: _Show, look: FormLook) -> Text:
        body = item.link(show(item, item.work)) if item.work else strong(item.key)
        return join(
            look.after_prenote, [item.prenote, with_postnote(body, item.postnote, look.before_postnote)]
        )

    def _enclosed(self, text: Text, look: FormLook, *, raised: bool = False) -> Text:
        text = enclose(text, look.brackets)
        return superscript(text) if raised else text


def enclose(text: Text, brackets: Callable[[Text], TextLike] | tuple[TextLike, TextLike]) -> Text:
    return Text(brackets(text)) if callable(brackets) else Text(brackets[0], text, brackets[1])


def _place_in_list(item: CitedItem) -> tuple[bool, str, int]:
    work = item.work
    return (True, "", 0) if work is None or work.index is None else (False, work.series, work.index)
