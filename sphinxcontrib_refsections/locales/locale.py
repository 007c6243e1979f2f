"""What a style asks of a language."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from functools import cached_property
from typing import Any

from ..model.text import Text, TextLike, join
from ..model.values import Date
from .collation import Collation, unaccented
from .dates import DateWriter
from .endings import by_ending, ordinal, raised
from .full_width import is_wide
from .words import Word, WordTable, as_word


class Locale:
    """One language's words, punctuation, dates, ordinals and sort order."""

    def __init__(self, tag: str, data: Mapping[str, Any]) -> None:
        #: The language that was asked for: ``de``, ``en_GB``.
        self.tag = tag
        self._data = data
        self._words = WordTable(data, self.lead_in)
        marks = data["punctuation"]
        #: The opening and the closing quotation mark.
        self.quotes: tuple[str, str] = tuple(marks["quotes"])
        #: The same, for a quotation inside a quotation.
        self.inner_quotes: tuple[str, str] = tuple(marks["inner_quotes"])
        #: The punctuation marks that move inside a closing quotation mark: ``.,`` in American English.
        self.inside_quotes: str = marks["inside_quotes"]
        #: What keeps an outer and an inner quotation mark apart where they meet.
        self.quote_gap: str = marks["quote_gap"]
        #: The punctuation marks after which a word gets a capital.
        self.capital_after: str = marks["capital_after"]
        #: What stands between the ends of a range of pages.
        self.range_dash: str = marks["range_dash"]
        #: What stands between the items of a list.
        self.list_separator: str = marks["list_separator"]
        #: Whether a comma precedes the "and" in a list of three or more.
        self.serial_comma: bool = marks["serial_comma"]
        #: Whether a comma precedes "et al." after two or more names.
        self.comma_before_others: bool = marks["comma_before_others"]
        #: Whether family names are set in small capitals, as in French.
        self.smallcaps_names: bool = marks["smallcaps_names"]
        #: Whether words stand without spaces and marks are wide, as in Chinese and Japanese.
        self.full_width: bool = marks["full_width"]
        #: Whether a citation gives a Chinese or Korean name whole: the family name alone says too little.
        self.whole_names: bool = marks["whole_names"]
        self._space_before: Mapping[str, str] = marks["space_before"]

    def __repr__(self) -> str:
        return f"<Locale {self.tag}>"

    def word(self, key: str, short: bool = False) -> str:
        """A word, as it reads inside a sentence. An unknown key gives the key itself."""
        found = self._words.find(key)
        return key if found is None else found[short]

    def has_word(self, key: str) -> bool:
        return self._words.find(key) is not None

    def with_words(self, words: Mapping[str, str | Word]) -> Locale:
        """This language with some words changed. Each is a string, or a pair of long and short form."""
        if not words:
            return self
        changed = {key: as_word(value) for key, value in words.items()}
        return Locale(self.tag, {**self._data, "words": {**self._data["words"], **changed}})

    def with_origin(self, phrase: str, origin: str, short: bool = False) -> str:
        """Put "from the German" into a phrase such as "edited and translated by"."""
        return self._words.with_origin(phrase, origin, short)

    def quote(self, text: TextLike, depth: int = 0) -> Text:
        """Put quotation marks around a text that stands inside ``depth`` other quotations."""
        opening, closing = self.inner_quotes if depth % 2 else self.quotes
        return Text(opening, text, closing)

    def spaced(self, mark: str) -> str:
        """A punctuation mark with the space that the language puts before it."""
        return self._space_before.get(mark[:1], "") + mark

    def lead_in(self, phrase: str, following: TextLike) -> str:
        """A phrase and the space after it, as they read before ``following``: "de ", but "d’" before Anne."""
        head, space, last = phrase.rpartition(" ")
        if rule := self._data["elisions"].get(last):
            start = unaccented(str(following or "")[:8]).lower()
            if start.startswith(tuple(rule["before"])) and not start.startswith(
                tuple(rule.get("not_before", ()))
            ):
                return f"{head}{space}{rule['becomes']}"
        return phrase and phrase + self.gap(phrase, following)

    def gap(self, before: TextLike, after: TextLike) -> str:
        """The space between two words. Chinese and Japanese have one only beside another script."""
        is_closed = self.full_width and is_wide(str(before or "")[-1:]) and is_wide(str(after or "")[:1])
        return "" if is_closed else " "

    def final_separator(self, count: int, short: bool = False, last: TextLike = None) -> str:
        """What stands before ``last``, the last of ``count`` items: " and ", or ", and "."""
        word = self.word("and", short)
        before = self.list_separator if self.serial_comma and count > 2 else self.gap(word, last)
        return before + self.lead_in(word, last)

    def join(self, items: Iterable[TextLike], short: bool = False) -> Text:
        """A list such as "A, B, and C"."""
        present = [item for item in items if item]
        last = self.final_separator(len(present), short, present[-1] if present else None)
        return join(self.list_separator, present, last)

    def ordinal(self, number: int, gender: str = "masculine") -> Text:
        """2nd. ``gender`` is ``masculine``, ``feminine`` or ``neuter``, or the key of the counted word."""
        return raised(ordinal(number, gender, self._data["ordinals"]))

    def genitive(self, names: TextLike) -> Text:
        """Koller’s. The form may depend on how the names end."""
        before, _, after = by_ending(str(names or "").lower(), self._data["genitive"]).partition("{}")
        return Text(self.lead_in(before[:-1], names) if before.endswith(" ") else before, names, after)

    def month(self, number: int, short: bool = False) -> str:
        """The name of a month, from 1."""
        return self._dates.month(number, short)

    def date(
        self,
        date: Date,
        form: str = "comp",
        *,
        short: bool = False,
        circa: bool = True,
        era: str = "secular",
        uncertain: bool = False,
        year_suffix: str = "",
    ) -> Text:
        """A date or a range of dates.

        ``form`` is BibLaTeX's: ``long``, ``short`` (in digits), ``comp`` and ``terse`` (the same two, with
        what the ends of a range share printed once), ``year``, ``ymd`` or ``iso``. ``short`` abbreviates the
        words. ``era`` is ``secular``, ``christian`` or ``astronomical``. ``year_suffix`` is the a of 2020a.
        """
        if date.literal:
            return date.literal + year_suffix
        written = raised(self._dates.write(date, form, short, circa, era, uncertain, year_suffix))
        return written if form == "year" else join(" ", [date.literal_month, written])

    def day_and_month(self, date: Date) -> Text:
        """A date within one year, without that year: "July 9", "July 9–12", "Summer"."""
        return join(" ", [date.literal_month, raised(self._dates.without_year(date))])

    def sort_key(self, text: str) -> str:
        """A string that compares as the text does in this language's alphabetical order."""
        return self._collation.key(text)

    @cached_property
    def _collation(self) -> Collation:
        return Collation(self._data["sorting"]["order"])

    @cached_property
    def _dates(self) -> DateWriter:
        return DateWriter(self._data, self)
