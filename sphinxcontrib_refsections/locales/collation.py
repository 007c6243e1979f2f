"""Alphabetical order on several levels, after the Unicode Collation Algorithm."""

from __future__ import annotations

import unicodedata
from collections.abc import Sequence


class Collation:
    def __init__(self, order: Sequence[str]) -> None:
        self._order = order

    def key(self, text: str) -> str:
        decomposed = unicodedata.normalize("NFKD", text)
        letters = "".join(c for c in decomposed if not unicodedata.combining(c)).casefold()
        return f"{letters}\1{decomposed.casefold()}\1{decomposed}"
