"""The stems of a long list's words. Finding them again for the search index is a quarter of a rebuild."""

from __future__ import annotations

import inspect
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from ...model.cache import Cache


class KeptStems:
    """Stands in for the Snowball stemmer of Sphinx's search language."""

    def __init__(self, stemmer: Any, known: dict[str, str]) -> None:
        self._stemmer, self._known = stemmer, known
        self.used: dict[str, str] = {}

    def stemWord(self, word: str) -> str:  # Snowball's name.
        stem = self.used[word] = self._known.get(word) or self._stemmer.stemWord(word)
        return stem


@contextmanager
def stems_kept(language: Any, file: Path, docname: str) -> Iterator[None]:
    """Hold it while Sphinx indexes the page."""
    stemmer = getattr(language, "stemmer", None)
    module = type(stemmer).__module__
    if not module.startswith("snowballstemmer."):  # PyStemmer is fast, and another may have a state.
        yield
        return
    cache = Cache(file, (module, Path(inspect.getfile(type(stemmer))).read_bytes()))
    kept = language.stemmer = KeptStems(stemmer, cache.get(docname) or {})
    try:
        yield
    finally:
        language.stemmer = stemmer
        if kept.used:
            cache.put(docname, kept.used)
            cache.save()
