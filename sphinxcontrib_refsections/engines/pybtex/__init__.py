"""pybtex's formatting styles as formatters. pybtex is imported when one is asked for."""

from __future__ import annotations

from functools import partial
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from ...formatting.formatter import Factory

_GROUP = "pybtex.style.formatting"


def find_pybtex_style(name: str) -> type | None:
    """The class that is registered or installed under this name."""
    from pybtex.plugin import PluginNotFound, find_plugin

    try:
        # pybtex takes an empty name for its default, and a leading dot for a file's suffix.
        return find_plugin(_GROUP, name) if name and not name.startswith(".") else None
    except PluginNotFound:
        return None


def pybtex_factory(name: str) -> Factory | None:
    """What makes formatters of this pybtex style, if there is one."""
    from .formatter import PybtexFormatter

    style = find_pybtex_style(name)
    return partial(PybtexFormatter, style=style) if style else None


def pybtex_style_names() -> list[str]:
    from pybtex.plugin import enumerate_plugin_names

    return sorted(set(enumerate_plugin_names(_GROUP)))
