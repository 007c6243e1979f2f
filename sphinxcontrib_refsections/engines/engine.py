"""The base of formatters whose styles are written for another system."""

from __future__ import annotations

from ..formatting.formatter import Formatter
from ..formatting.works import Citation
from ..model.text import Text
from ..styles.style import cite_alphabetically


class Engine(Formatter):
    def cite_short(self, citation: Citation) -> Text:
        return cite_alphabetically(self, citation)
