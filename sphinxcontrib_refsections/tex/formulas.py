"""Formulas."""

from __future__ import annotations

from ..model.text import Text
from .scanning import Complain


def decode_formula(source: str, complain: Complain) -> Text:
    return Text(source)
