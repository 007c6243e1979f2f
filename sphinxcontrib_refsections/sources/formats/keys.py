"""Keys for entries that have none, or that are to get new ones."""

from __future__ import annotations

import re
import unicodedata
from collections import Counter
from collections.abc import Iterable

from ...model.letters import letters

_SMALL_WORDS = {"a", "an", "the", "on", "of", "in", "to", "der", "die", "das", "le", "la", "les", "l", "el"}
_WITHOUT_STROKES = str.maketrans(
    dict(zip("øØłŁđĐı", "oOlLdDi", strict=True)) | {"ß": "ss", "æ": "ae", "Æ": "Ae", "œ": "oe", "Œ": "Oe"}
)


class KeyMaker:
    """Makes keys such as ``Ashby2011Amber``. Later ones that would be the same end in a, b, c."""

    def __init__(self, taken: Iterable[str] = ()) -> None:
        self._taken = {key.casefold() for key in taken}
        self._uses: Counter[str] = Counter()

    def make(self, family: str, year: str, title: str) -> str:
        word = next((word for word in _words(title) if word.lower() not in _SMALL_WORDS), "")
        digits = re.search("[0-9]{1,4}", year)
        name = "".join(_words(family))[:30]
        return self.unique(name + (digits[0] if digits else "") + word[:20].capitalize() or "entry")

    def unique(self, stem: str) -> str:
        while True:
            key = stem + letters(self._uses[stem.casefold()])
            self._uses[stem.casefold()] += 1
            if key.casefold() not in self._taken:
                self._taken.add(key.casefold())
                return key


def _words(text: str) -> list[str]:
    """Latin letters lose their accents; other scripts stay as they are."""
    decomposed = unicodedata.normalize("NFD", text.translate(_WITHOUT_STROKES))
    bare = re.sub("(?<=[A-Za-z])[\u0300-\u036f]+", "", decomposed)
    return re.findall(r"[^\W_]+", unicodedata.normalize("NFC", bare))
