"""Styles written as Bibulous templates."""

from __future__ import annotations

from pathlib import Path
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from ...formatting.formatter import Factory


def template_factory(name: str, built_in: bool) -> Factory:
    """``name`` is one of the templates in this package, or the path of a user's file."""
    from .formatter import load_formatter

    own = Path(__file__).with_name("data") / f"{name}.txt"
    return lambda options, context: load_formatter(
        own if built_in else context.folder / name, options, context
    )
