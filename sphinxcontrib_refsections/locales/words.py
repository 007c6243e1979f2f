"""The table of words, which composes the phrases for people who have several roles."""

from __future__ import annotations

import re
from collections.abc import Mapping, Sequence
from typing import TypeAlias

#: The long and the short form.
Word: TypeAlias = tuple[str, str]
Table: TypeAlias = Mapping[str, str | Word]

# "byeditortrin": by the editor, who also translated and wrote the introduction.
_COMBINED = re.compile(r"(by)?(editor|translator)(s)?(tr)?(co|an)?(in|fo|af)?")
_TOTAL = re.compile(r"(page|column|line|verse|section|paragraph)total(s?)")
_ROLES = {"tr": "translator", "co": "commentator", "an": "annotator"}
_EXTRAS = {"in": "introduction", "fo": "foreword", "af": "afterword"}


def as_word(value: str | Sequence[str]) -> Word:
    return (value, value) if isinstance(value, str) else (value[0], value[-1])


def _fill(pattern: str, name: str) -> str:
    return pattern.replace("{}", name).replace("{stem}", name if name.endswith(".") else name[:-1])


class WordTable:
    """A word that the data lists wins over a composed one."""

    def __init__(self, words: Table, roles: Table, languages: Table) -> None:
        self._words: dict[str, Word | None] = {key: as_word(value) for key, value in words.items()}
        self._roles = {key: as_word(value) for key, value in roles.items()}
        self._languages = {key: as_word(value) for key, value in languages.items()}

    def find(self, key: str) -> Word | None:
        if key not in self._words:
            self._words[key] = self._derive(key)
        return self._words[key]

    def _derive(self, key: str) -> Word | None:
        if parts := _COMBINED.fullmatch(key):
            return self._compose(parts, 0), self._compose(parts, 1)
        if total := _TOTAL.fullmatch(key):
            return self.find(total[1] + total[2])
        if key.startswith("lang"):
            return self._languages.get(key[4:])
        if key.startswith("from") and (name := self._languages.get(key[4:])):
            pattern = self._languages["from"]
            return _fill(pattern[0], name[0]), _fill(pattern[1], name[1])
        return None

    def _compose(self, parts: re.Match[str], form: int) -> str:
        by, main, plural, translated, commented, extra = parts.groups("")
        roles = [main, *(_ROLES[code] for code in (translated, commented) if code)]
        extras = [_EXTRAS[extra]] if extra else []
        if not by:
            keys = [role + plural for role in roles] + extras
            return self._list([(self.find(key) or (key, key))[form] for key in keys], form)
        deeds = [self._roles[role][form] for role in roles + extras]
        pattern = self._roles["by_with" if extras else "by"][form]
        last = deeds.pop() if "{with}" in pattern else ""
        return pattern.replace("{done}", self._list(deeds, form)).replace("{with}", last)

    def _list(self, items: Sequence[str], form: int) -> str:
        if len(items) == 1:
            return items[0]
        return ", ".join(items[:-1]) + self._roles["and" if len(items) == 2 else "last_and"][form] + items[-1]
