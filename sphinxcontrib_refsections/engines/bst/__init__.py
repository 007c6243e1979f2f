"""Styles that are BibTeX's ``.bst`` files. pybtex, which runs them, is imported when one is asked for."""

from __future__ import annotations

from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from ...formatting.formatter import Factory


def bst_factory(name: str) -> Factory:
    """``name`` is a path, or a name that ``kpsewhich`` finds."""
    from .formatter import load_formatter

    return lambda options, context: load_formatter(name, options, context)
