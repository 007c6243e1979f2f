"""The styles that cite by a label in square brackets."""

from __future__ import annotations

from typing import ClassVar

from ...formatting.works import Citation, Options, Work
from ...model.text import Text, TextLike
from ..style import Style


class Numeric(Style):
    """[1, 2, 3]."""


class NumericComp(Numeric):
    """[1–3]."""

    defaults: ClassVar[Options] = {"sortcites": True}
    compresses = True


class Alphabetic(Style):
    """[BK20; Knu90]."""

    defaults: ClassVar[Options] = {"sorting": "anyt"}
    between_works = "; "

    def label(self, work: Work) -> TextLike:
        return self.alphabetic_label(work) or work.entry.key

    def cite_short(self, citation: Citation) -> Text:
        return self.cite_each(citation, lambda item, work: item.link(work.label))
