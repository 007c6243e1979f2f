"""The styles that cite by a label in square brackets."""

from __future__ import annotations

from typing import TYPE_CHECKING, ClassVar

from ... import Style, Work

if TYPE_CHECKING:
    from ...formatting.works import Options
    from ...model.text import TextLike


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
