"""The note styles: a work's first citation is its whole entry, and later ones are short."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace
from functools import cached_property
from typing import ClassVar, Self

from ...formatting.punctuation import COMMA, SPACE
from ...formatting.works import Citation, CitedItem, Options, Work
from ...model.text import EMPTY, Text, join
from .authortitle import AuthorTitle

#: The word for "the same author", by the field ``gender``.
_IDEM = {"sf": "idemsf", "pf": "idempf", **dict.fromkeys(("pm", "pn", "pp"), "idempp")}


class Verbose(AuthorTitle):
    """In a footnote: the whole entry, and later "Knuth, TeXbook"."""

    tracks_positions = True
    needs_list = False

    def cite_n(self, citation: Citation) -> Text:
        return self._all(citation, in_note=citation.in_footnote)

    def cite_p(self, citation: Citation) -> Text:
        text = self._all(citation, in_note=True)
        return self.parens(text) if citation.in_footnote else self.footnote(text)

    def cite_t(self, citation: Citation) -> Text:
        return self._named(citation, lambda names: names)

    def cite_g(self, citation: Citation) -> Text:
        return self._named(citation, self.locale.genitive)

    def cite_full(self, citation: Citation) -> Text:
        return self.cite_each(citation, lambda item, work: self.whole(item, work, citation), "; ")

    def _named(self, citation: Citation, inflect: Callable[[Text], Text]) -> Text:
        named = (one.work for one in citation.items if one.work and not one.suppress_author)
        names = dict.fromkeys(inflect(self.who(work, citation)) for work in named)
        gap = " " if citation.in_footnote else ""
        return join(gap, [self.locale.join(names, self.options["abbreviate"]), self.cite_p(citation)])

    def _all(self, citation: Citation, *, in_note: bool) -> Text:
        return self.join_works([self._one(item, citation, in_note) for item in self.cited(citation)])

    def _one(self, item: CitedItem, citation: Citation, in_note: bool) -> Text:
        work = item.work
        if work is None:
            return self.noted(self.mark(item), item)
        if self.is_first(item, in_note=in_note):
            return self.first_citation(item, work, citation)
        if self.is_ibid(item) or self.shorthand(item):
            return self.noted(self.mark(item), item)
        names = EMPTY if item.suppress_author else self.citation_names(work, all_names=citation.all_names)
        return self.later_citation(item, work, names, in_note=in_note)

    def is_first(self, item: CitedItem, *, in_note: bool) -> bool:
        """Whether the item gets its whole entry."""
        return item.tracked.first

    def whole(self, item: CitedItem, work: Work, citation: Citation) -> Text:
        """The entry as a note gives it: given names first, and as many names as a citation has."""
        style = (self._with_all_names if citation.all_names else self._as_in_notes).in_language_of(work)
        entry, pages = style.view(work), self.options["citepages"]
        if pages == "suppress" or (pages == "omit" and self._cites_pages(item)):
            entry.hide("pages", "pagetotal")
        return style.body(entry)

    def first_citation(self, item: CitedItem, work: Work, citation: Citation) -> Text:
        """The whole entry with its notes, and the shorthand by which it is cited from here on."""
        own = work.entry.text("shorthandintro")
        short = self.shorthand(item) and (
            own or self.parens(self.word("citedas"), SPACE, self.shorthand(item))
        )
        text = self.join(self.whole(item, work, citation), SPACE, short)
        if self.options["citepages"] == "separate" and "pages" in work.entry and self._cites_pages(item):
            return self.join(
                item.prenote, SPACE, text, COMMA, self.word("thiscite"), SPACE, self.postnote(item)
            )
        return self.noted(text, item)

    def later_citation(self, item: CitedItem, work: Work, names: Text, *, in_note: bool) -> Text:
        """A citation that is neither the first, nor "ibidem", nor a shorthand. It includes the notes."""
        return self.short(item, names, self.short_title(work))

    def short(self, item: CitedItem, *parts: Text) -> Text:
        """The parts with commas between them, as one link between the item's notes."""
        return self.noted(item.link(self.join(*[one for part in parts for one in (COMMA, part)])), item)

    def _cites_pages(self, item: CitedItem) -> bool:
        return super().postnote(item) != item.postnote

    @cached_property
    def _as_in_notes(self) -> Self:
        return self._twin(self.options["maxcitenames"])

    @cached_property
    def _with_all_names(self) -> Self:
        return self._twin(1_000_000)

    def _twin(self, most: int) -> Self:
        limits = {"maxbibnames": most, "minbibnames": self.options["mincitenames"]}
        form = self.options["name_format"]
        is_inverted = form is None or str(form).startswith(("family", "inverted", "{family"))
        names = {"name_format": "given-family"} if is_inverted else {}
        return self.with_options({**limits, **names})


class VerboseIbid(Verbose):
    """The same, with "ibidem"."""

    uses_ibid = True


class VerboseNote(Verbose):
    """Later notes refer to the first: "Knuth, see note 3". Notes count by page, and so does "first"."""

    is_terse = True

    def is_first(self, item: CitedItem, *, in_note: bool) -> bool:
        return item.tracked.first_note if in_note else item.tracked.first

    def first_citation(self, item: CitedItem, work: Work, citation: Citation) -> Text:
        return self.first_note(item, super().first_citation(item, work, citation))

    def later_citation(self, item: CitedItem, work: Work, names: Text, *, in_note: bool) -> Text:
        if not in_note:
            return super().later_citation(item, work, names, in_note=in_note)
        title = self.short_title(work) if self.needs_title(item) else EMPTY
        return self.short(item, names, title, Text(self.word("seenote"), "\u00a0", self.note_number(item)))


class VerboseInote(VerboseNote):
    """The same, with "ibidem"."""

    uses_ibid = True


class _Traditional(VerboseIbid):
    def _idem(self, item: CitedItem, work: Work) -> Text:
        return self.word(_IDEM.get(work.entry.get("gender"), "idem")) if item.tracked.idem else EMPTY


class VerboseTrad1(_Traditional):
    """With "idem" for the author just cited, "op. cit." for an author's latest work, and "loc. cit."."""

    def later_citation(self, item: CitedItem, work: Work, names: Text, *, in_note: bool) -> Text:
        if item.tracked.idem or not (names and item.tracked.opcit):
            return self.short(item, self._idem(item, work) or names, self.short_title(work))
        if item.tracked.same_page:
            return self.short(replace(item, postnote=EMPTY), names, self.word("loccit"))
        return self.short(item, names, self.word("opcit"))


class VerboseTrad2(_Traditional):
    """With "idem", and "op. cit." after the title of every work that was cited before."""

    def later_citation(self, item: CitedItem, work: Work, names: Text, *, in_note: bool) -> Text:
        return self.short(item, self._idem(item, work) or names, self.short_title(work), self.word("opcit"))


class VerboseTrad3(VerboseIbid):
    """ "Ibidem" is the same page of the work just cited, and "op. cit." another page of it."""

    defaults: ClassVar[Options] = {"ibidpage": True}

    def is_ibid(self, item: CitedItem) -> bool:
        return item.tracked.ibid and item.tracked.same_page

    def later_citation(self, item: CitedItem, work: Work, names: Text, *, in_note: bool) -> Text:
        return self.short(item, names, self.word("opcit") if item.tracked.ibid else self.short_title(work))
