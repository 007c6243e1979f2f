"""Entries as CSL JSON, with a way through pandoc for the markup that CSL lacks."""

from __future__ import annotations

import json
import re
from collections.abc import Collection, Mapping
from dataclasses import replace
from functools import partial
from typing import Any, cast

from ...locales import Locale, built_in_language, load_locale
from ...model.entry import Entry
from ...model.spans import change_span, cut, untag
from ...model.text import CITE, CODE, LINK, MATH, NOCASE, WORK, Text
from ...model.values import Items
from ...sources.formats.csl_model import WORDS
from ...sources.writers.csl_json import to_csl
from ...sources.writers.csl_variables import is_csl_at_heart
from .collaborations import Collaborations
from .stylesheet import Stylesheet

# Unicode's tag characters do not count in sorting.
_OPEN, _CLOSE, _DIGITS = "\U000e0001", "\U000e0020", "".join(chr(0xE0030 + n) for n in range(10))
_MARKED = re.compile(f"{_OPEN}([{_DIGITS}]+)[^{_OPEN}{_CLOSE}]*{_CLOSE}")
_END_OF_WORDS = "\U000e007f"
_STRAY = re.compile(f"{_OPEN}[{_DIGITS}]*|{_CLOSE}|{_END_OF_WORDS}(?=([a-z])?)")
_HIDE, _SHOW = str.maketrans("0123456789", _DIGITS), str.maketrans(_DIGITS, "0123456789")
_NOTE_AS_VARIABLE = re.compile(r"(^\s*[\w-]+|\{):", re.MULTILINE)
_ENGLISH = load_locale("en", lambda problem: None)
_IN_SUMMARY = ("id", "type", "author", "editor", "translator", "title", "title-short", "issued", "status")


class References:
    """Formulas, code, links and citations in fields travel as numbered marks, and are put back."""

    def __init__(
        self, entries: Mapping[str, Entry], language: str, locale: Locale, style: Stylesheet
    ) -> None:
        self._language, self._locale = language, locale
        self._originals: list[Text] = []
        # Ids of our own: two works may have one key.
        self._items = [{**self._item(entry), "id": name} for name, entry in entries.items()]
        self.collaborations = Collaborations(self._items, style.adds_plain_names)
        self.items = self.collaborations.items
        self._at = {name: at for at, name in enumerate(entries)}

    def _item(self, entry: Entry) -> dict[str, Any]:
        item = to_csl(cast(Entry, _MarkedEntry(entry, self, self._language)), for_citeproc=True)
        if "langid" not in entry and item.get("language", "").lower() == self._language.lower():
            del item["language"]
        for variable, field in (("genre", "type"), ("status", "pubstate")):
            word = entry.get(field).lower()
            if variable not in item or word not in WORDS or self._locale.tag.startswith("en"):
                continue
            if self._locale.word(word) not in (word, _ENGLISH.word(word)):
                item[variable] = self._locale.word(word)
            elif entry.type == "thesis" and not built_in_language(self._locale.tag):
                del item[variable]  # The style then has its own word for a thesis.
        # Pandoc would make "in pressa" of a date in words and its letter.
        issued = item.get("issued", {})
        if issued.get("literal", "0")[-1].isalpha() and "date-parts" not in issued:
            issued["literal"] += _END_OF_WORDS
        # CSL 1.0.2 renamed this variable, and styles ask for it under either name.
        if "event-title" in item:
            item["event"] = item["event-title"]
        # Pandoc would read a note such as "ID: 7" as more variables.
        if "note" in item:
            item["note"] = _NOTE_AS_VARIABLE.sub(rf"\1{_CLOSE}:", item["note"])
        return item

    def json(self, only: Collection[str] | None = None) -> str:
        places = range(len(self.items)) if only is None else sorted(map(self._at.__getitem__, only))
        return json.dumps([self.items[at] for at in places], ensure_ascii=False)

    def summary_json(self) -> str:
        items = [{name: item[name] for name in _IN_SUMMARY if name in item} for item in self._items]
        return json.dumps(items, ensure_ascii=False)

    def cited_keys(self) -> set[str]:
        """The keys that fields cite, in lower case."""
        lists = [one.value.partition(":")[2] for one in self._originals if one.tag == CITE]
        return {key.strip().lower() for keys in lists for key in keys.split(",")}

    def mark(self, text: Text) -> Text:
        if text.tag not in (MATH, CODE, CITE, LINK):
            if all(isinstance(part, str) for part in text.parts):
                return text
            parts = [part if isinstance(part, str) else self.mark(part) for part in text.parts]
            return Text(*parts, tag=text.tag, value=text.value)
        opening = _OPEN + str(len(self._originals)).translate(_HIDE)
        self._originals.append(text)
        if text.tag == LINK and str(text) not in text.value:
            return Text(opening, self.mark(Text(*text.parts)), _CLOSE)
        # Its letters stay, for sorting.
        return Text(opening, re.sub(r"\W", "", str(text)), _CLOSE, tag=NOCASE)

    def restore(self, text: Text) -> Text:
        if not _STRAY.search(str(text)):
            return text
        while match := _MARKED.search(str(text)):
            number = int(match[1].translate(_SHOW))
            original = self._originals[number] if number < len(self._originals) else Text()
            text = change_span(text, *match.span(), partial(_put_back, original, len(match[1]) + 1))
        # A short title may end between two marks.
        text = text.map_strings(
            lambda characters: _STRAY.sub(lambda mark: "-" if mark[1] else "", characters)
        )
        for outer in (LINK, WORK):
            text = text.replace_tagged(outer, _without_inner_links)
        return text


def _put_back(original: Text, opening: int, marked: Text) -> Text:
    if original.tag != LINK or str(original) in original.value:
        return original
    return Text(cut(marked, opening, len(str(marked)) - 1), tag=LINK, value=original.value)


def _without_inner_links(outer: Text) -> Text:
    return Text(untag(Text(*outer.parts), LINK), tag=outer.tag, value=outer.value)


class _MarkedEntry:
    """An entry whose rich fields have marks in them."""

    def __init__(self, entry: Entry, references: References, language: str) -> None:
        self._entry, self._mark, self._language = entry, references.mark, language
        self._names_language = "language" in entry and is_csl_at_heart(entry)

    def __getattr__(self, name: str) -> Any:
        return getattr(self._entry, name)

    def __contains__(self, field: str) -> bool:
        return field in self._entry

    def __getitem__(self, field: str) -> str:
        return self._entry[field]

    def get(self, field: str, default: str = "") -> str:
        # Only English titles go to lower case, and an entry is taken to be in the list's language.
        return self._entry.get(
            field, self._language if field == "langid" and not self._names_language else default
        )

    def text(self, field: str) -> Text:
        return self._mark(self._entry.text(field))

    def items(self, field: str) -> Items:
        items = self._entry.items(field)
        return replace(items, values=tuple(map(self._mark, items.values)))
