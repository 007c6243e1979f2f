"""What every kind of style has in common: the calls that turn works into text."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import cached_property
from pathlib import Path
from typing import ClassVar, Self, TypeAlias

from ..model.entry import Entry
from ..model.fingerprint import fingerprint
from ..model.problems import Problem
from ..model.text import EMPTY, PAGE, Text, TextLike, emph, join, link, strong
from ..tex.verbatim import doi_address as doi_address
from .punctuation import with_postnote
from .works import Citation, CitedItem, Job, Options, StyleContext, Work


class Formatter(ABC):
    """The base of Python styles, and of the adapters for templates, CSL and pybtex.

    One instance serves every list with the same style and options, so it keeps what it works out
    about a work in that ``Work``. The calls come in this order: ``prepare``, ``sort``,
    ``assign_labels``, and then ``list_label``, ``reference`` and ``citation`` as they are needed.
    """

    #: Whether lists on one page continue each other's numbers and labels.
    shares_labels: ClassVar[bool] = True
    #: Whether a reference follows from the entry, the options, and the work's year and names alone.
    has_stable_references = False
    #: Whether its citations look at ``item.tracked``. Only then is that worked out.
    tracks_positions = False
    #: False where citations say all that a reader needs, so that a list may be left out.
    needs_list = True
    #: The form of a plain ``\\cite`` in a field.
    plain_form = "p"
    #: The files that it was made from. An edit to one of them formats everything again.
    files: tuple[Path, ...] = ()

    def __init__(self, options: Options, context: StyleContext) -> None:
        #: The options that the user gave, already checked.
        self.given_options = options
        self.context = context

    @classmethod  # noqa: B027 - few styles need it
    def prepare(cls, jobs: Sequence[tuple[Self, Job]]) -> None:
        """See all of a build's work for this class at once, before any of it is asked for."""

    @property
    def runs_foreign_code(self) -> bool:
        """Such code can change though no file of the project does."""
        return not type(self).__module__.startswith(f"{__name__.partition('.')[0]}.")

    @property
    def _code(self) -> object:
        """The classes and functions that decide what it prints."""
        return type(self)

    @cached_property
    def _fingerprint(self) -> str | None:
        return fingerprint(self._code, dict(self.given_options), self.files)

    @property
    def min_crossrefs(self) -> int:
        """A parent is listed once this many cited entries refer to it; 0 means never."""
        return int(self.given_options.get("mincrossrefs", 2))

    def sort(self, works: Sequence[Work]) -> list[Work]:
        """Order one list. The works come in the order of first citation, then the uncited ones."""
        return list(works)

    def _problems_in(self, entry: Entry) -> Sequence[Problem]:
        return entry.problems

    def is_listed(self, work: Work) -> bool:
        """False for a work that is only cited, as a letter may be."""
        return True

    def takes_number(self, entry: Entry) -> bool:
        """Whether the entry uses up a number. One with a label of its own may not."""
        return True

    @abstractmethod
    def assign_labels(self, works: Sequence[Work]) -> None:
        """Set the labels of works that must be told apart. They are sorted and numbered.

        A work that no list prints comes alone, without a number; its key then stands for one.
        """

    def list_label(self, work: Work) -> Text:
        """The label as the list shows it, with its brackets. Empty where the list has no labels."""
        return Text("[", work.label, "]") if work.label else EMPTY

    @abstractmethod
    def reference(self, work: Work) -> Text:
        """The whole entry, without its label."""

    def uses_dashes(self, work: Work) -> bool:
        """Whether ``reference_after`` may give anything for this work."""
        return False

    def reference_after(self, work: Work, previous: Work) -> Text | None:
        """The entry, if it reads differently below ``previous``: with a dash for the same authors."""
        return None

    def missing_fields(self, entry: Entry) -> Sequence[str] | None:
        """The required fields that the entry lacks, if this style has its own rules for them."""
        return None

    def can_cite_with(self, other: Formatter) -> bool:
        """Whether works labelled by ``other`` can stand in one citation with ours."""
        return type(other) is type(self)

    def citation(self, citation: Citation) -> Text:
        """Format a citation, through the method ``cite_<form>``."""
        method: Callable[[Citation], TextLike] = getattr(self, f"cite_{citation.form}")
        return Text(method(citation))

    @abstractmethod
    def cite_p(self, citation: Citation) -> Text:
        """(Bender and Koller 2020), or [1]."""

    @abstractmethod
    def cite_t(self, citation: Citation) -> Text:
        """Bender and Koller (2020), or Bender and Koller [1]."""

    @abstractmethod
    def cite_g(self, citation: Citation) -> Text:
        """Bender and Koller’s (2020), or Bender and Koller’s [1]."""

    @abstractmethod
    def cite_n(self, citation: Citation) -> Text:
        """Bender and Koller 2020, or 1."""

    @abstractmethod
    def cite_name(self, citation: Citation) -> Text:
        """Bender and Koller."""

    @abstractmethod
    def cite_year(self, citation: Citation) -> Text:
        """2020, or 2020a."""

    def cite_label(self, citation: Citation) -> Text:
        """What identifies the work in its list."""
        return self.cite_p(citation) if citation.bracketed else self.cite_n(citation)

    def cite_full(self, citation: Citation) -> Text:
        """The whole entry. The sentence around it supplies the full stop."""
        return self.cite_each(citation, lambda item, work: without_full_stop(self.reference(work)), "; ")

    def cite_title(self, citation: Citation) -> Text:
        """The title."""
        return self.cite_each(
            citation, lambda item, work: item.link(emph(work.entry.text("title") or item.key))
        )

    def cite_num(self, citation: Citation) -> Text:
        """The number in the list."""

        def number(item: CitedItem, work: Work) -> Text:
            place = item.key if work.index is None else work.index + 1
            return item.link(str(place if work.number is None else work.number))

        return self.cite_each(citation, number)

    @abstractmethod
    def cite_short(self, citation: Citation) -> Text:
        """BK20, whatever the labels of the list are."""

    def cite_serial(self, citation: Citation) -> Text:
        """The place in the database."""
        return self.cite_each(citation, lambda item, work: item.link(str(work.entry.serial)))

    def cite_key(self, citation: Citation) -> Text:
        """The key."""
        return self.cite_each(citation, lambda item, work: item.link(work.entry.key))

    def cite_type(self, citation: Citation) -> Text:
        """The type, as the source writes it."""
        return self.cite_each(citation, lambda item, work: item.link(work.entry.written_type))

    def cite_doi(self, citation: Citation) -> Text:
        """The DOI, as a link."""

        def doi(item: CitedItem, work: Work) -> Text:
            name = work.entry.verbatim("doi")
            return link(doi_address(name), name) if name else self._cite_instead(item)

        return self.cite_each(citation, doi)

    def cite_url(self, citation: Citation) -> Text:
        """The address, as a link."""

        def url(item: CitedItem, work: Work) -> Text:
            doi = work.entry.verbatim("doi")
            address = work.entry.verbatim("url") or (doi and doi_address(doi))
            return link(address) if address else self._cite_instead(item)

        return self.cite_each(citation, url)

    def cite_page(self, citation: Citation) -> Text:
        """The page that lists the work."""
        return self.cite_each(citation, lambda item, work: Text(item.key, tag=PAGE, value=str(item.position)))

    def cite_each(
        self, citation: Citation, show: Callable[[CitedItem, Work], TextLike], separator: str = ", "
    ) -> Text:
        """Show each item with its notes, and without brackets."""
        shown = []
        for item in citation.items:
            body = show(item, item.work) if item.work else strong(item.key)
            shown.append(with_postnote(join(" ", [item.prenote, body]), self.postnote(item)))
        return join(separator, shown)

    def postnote(self, item: CitedItem) -> Text:
        """An item's post-note as it is printed."""
        return item.postnote

    def _cite_instead(self, item: CitedItem) -> Text:
        return self.cite_key(Citation("key", (replace(item, prenote=EMPTY, postnote=EMPTY),)))


Factory: TypeAlias = Callable[[Options, StyleContext], Formatter]


def fingerprint_of(formatter: Formatter) -> str | None:
    """What tells it from any other, in this build and the next. None where that cannot be known."""
    return formatter._fingerprint


def problems_in(entry: Entry, formatter: Formatter) -> Sequence[Problem]:
    """The entry's faults, less those that this style makes good."""
    return formatter._problems_in(entry)


def runs_users_code(formatter: Formatter) -> bool:
    """Whether a class or a function of the project's has a say in what it prints."""
    return formatter.runs_foreign_code or any(map(callable, formatter.given_options.values()))


def without_full_stop(text: Text) -> Text:
    """Drop a final full stop that stands outside any formatting."""
    if text.parts and isinstance(last := text.parts[-1], str) and last.endswith("."):
        return Text(*text.parts[:-1], last[:-1], tag=text.tag, value=text.value)
    return text
