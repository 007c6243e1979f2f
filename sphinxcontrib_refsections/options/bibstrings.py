"""Finding the misspelt names in the option ``bibstring``."""

from __future__ import annotations

import re
import tomllib
from collections.abc import Iterable, Iterator
from difflib import get_close_matches
from importlib.resources import files

from .. import locales

# Only some languages have a word of their own for APA, or for a month after its day.
_VARIANT = re.compile("^(?:apa|of)_")
# Just above the likeness of "dphilthesis", which is a new word, and "phdthesis".
_LIKENESS = 0.81


def misspelt(keys: Iterable[str]) -> Iterator[tuple[str, str]]:
    """Yield each unknown name with the word that it resembles. One that resembles none is a new word."""
    english = locales.load_locale("en", lambda problem: None)
    unknown = [key for key in keys if not english.has_word(_VARIANT.sub("", key))]
    known = _known_names(english) if unknown else []
    for key in unknown:
        for nearest in get_close_matches(key, known, n=1, cutoff=_LIKENESS):
            yield key, nearest


def _known_names(english: locales.Locale) -> list[str]:
    data = tomllib.loads((files(locales) / "data" / "en.toml").read_text(encoding="utf-8"))
    composed = [f"by{role}" for role in data["roles"]]
    composed += [f"{start}{name}" for name in data["languages"] for start in ("lang", "from")]
    return [*data["words"], *filter(english.has_word, composed)]
