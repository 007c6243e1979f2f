"""The table of words, which composes the phrases for people who have several roles."""

from __future__ import annotations

import re
from collections.abc import Callable, Mapping, Sequence
from typing import Any, TypeAlias

#: The long and the short form.
Word: TypeAlias = tuple[str, str]

# "byeditortrin": by the editor, who also translated and wrote the introduction.
_COMBINED = re.compile(r"(by)?(editor|translator)(s)?(tr)?(co|an)?(in|fo|af)?")
_TOTAL = re.compile(r"(page|column|line|verse|section|paragraph)total(s?)")
_ROLES = {"tr": "translator", "co": "commentator", "an": "annotator"}
_TASKS = {
    "editor": "editing",
    "translator": "translation",
    "commentator": "commentary",
    "annotator": "annotations",
}
_EXTRAS = {"in": "introduction", "fo": "foreword", "af": "afterword"}


def as_word(value: str | Sequence[str]) -> Word:
    return (value, value) if isinstance(value, str) else (value[0], value[-1])


class WordTable:
    """A word that the data lists wins over a composed one."""

    def __init__(self, data: Mapping[str, Any], lead_in: Callable[[str, str], str]) -> None:
        roles = dict(data["roles"])
        self._named_by_task = roles.pop("named_by_task")
        self._words: dict[str, Word | None] = {key: as_word(value) for key, value in data["words"].items()}
        self._roles = {key: as_word(value) for key, value in roles.items()}
        self._languages = {key: as_word(value) for key, value in data["languages"].items()}
        self._lead_in = lead_in

    def find(self, key: str) -> Word | None:
        if key not in self._words:
            self._words[key] = self._derive(key)
        return self._words[key]

    def with_origin(self, phrase: str, origin: str, form: int) -> str:
        names = (self._roles["translator"], self.find("translation") or self._roles["translator"])
        # A final \w* takes in an ending that agrees with another word.
        translated = "|".join(rf"{re.escape(name[form])}\w*" for name in names)
        pattern = self._roles["with_origin"][form].replace("{origin}", origin)
        return re.sub(translated, lambda found: pattern.replace("{done}", found[0]), phrase, count=1)

    def _derive(self, key: str) -> Word | None:
        if parts := _COMBINED.fullmatch(key):
            return self._compose(parts, 0), self._compose(parts, 1)
        if total := _TOTAL.fullmatch(key):
            return self.find(total[1] + total[2])
        if key.startswith("lang"):
            return self._languages.get(key[4:])
        if key.startswith("from") and (name := self._languages.get(key[4:])):
            return self._from_language(name[0], 0), self._from_language(name[1], 1)
        return None

    def _from_language(self, name: str, form: int) -> str:
        pattern = self._languages["from"][form]
        if name.endswith("."):  # an abbreviation takes no ending
            pattern = re.sub(r"\{(?:stem|root)\}\w*", "{}", pattern)
        filled = pattern.replace("{}", name).replace("{stem}", name[:-1]).replace("{root}", name[:-2])
        preposition, _, rest = filled.partition(" ")
        return self._lead_in(preposition, rest) + rest if rest else filled

    def _compose(self, parts: re.Match[str], form: int) -> str:
        by, main, plural, translated, commented, extra = parts.groups("")
        roles = [main, *(_ROLES[code] for code in (translated, commented) if code)]
        extras = [_EXTRAS[extra]] if extra else []
        tasks = self._nouns([_TASKS[role] for role in roles] + extras, form)
        if not by:
            people = [role + plural for role in roles] + extras
            return tasks if extras and main in self._named_by_task else self._nouns(people, form)
        # A French participle agrees with "édition", so editor_translator can stand for translator.
        deeds = [(self._roles.get(f"{main}_{role}") or self._roles[role])[form] for role in roles + extras]
        pattern = self._roles["by_with" if extras else "by"][form]
        last = deeds.pop() if "{with}" in pattern else ""
        return (
            pattern.replace("{done}", self._list(deeds, form))
            .replace("{with}", last)
            .replace("{tasks}", tasks)
        )

    def _nouns(self, keys: Sequence[str], form: int) -> str:
        return self._list([(self.find(key) or (key, key))[form] for key in keys], form)

    def _list(self, items: Sequence[str], form: int) -> str:
        *others, last = items
        conjunction = self._roles["and" if len(others) == 1 else "last_and"][form]
        if others and conjunction == conjunction.strip():  # As in Chinese, which has no spaces.
            return conjunction.join(items)
        return ", ".join(others) + self._lead_in(conjunction.rstrip(), last) + last if others else last
