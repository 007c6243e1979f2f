"""Stand in for sphinxcontrib.bibtex, whether it is loaded before us, after us, or not at all."""

from __future__ import annotations

import sys
from typing import TYPE_CHECKING

from .original import EXTENSION, is_theirs
from .settings import DEFAULTS

if TYPE_CHECKING:
    from sphinx.application import Sphinx

#: The release whose behaviour we provide, which is what ``needs_extensions`` asks about.
_VERSION = "2.7.0"


def setup(app: Sphinx) -> None:
    """Call this before adding domains, roles and directives."""
    from sphinx.extension import Extension

    if EXTENSION in app.extensions:
        _undo_its_setup(app)
    # Sphinx loads no extension whose name it already knows.
    app.extensions[EXTENSION] = Extension(
        EXTENSION, sys.modules[__name__], version=_VERSION, parallel_read_safe=True, parallel_write_safe=True
    )
    for name, default in DEFAULTS.items():
        if name not in app.config:
            app.add_config_value(name, default, "env")


def _undo_its_setup(app: Sphinx) -> None:
    from docutils.parsers.rst import directives, roles

    registry = app.registry
    registry.post_transforms[:] = [one for one in registry.post_transforms if not is_theirs(one)]
    listeners = [one for listeners in app.events.listeners.values() for one in listeners]
    for listener in listeners:
        if is_theirs(listener.handler):
            app.disconnect(listener.id)
    # docutils has no call that removes a directive.
    for table in (registry.domains, vars(directives)["_directives"], vars(roles)["_roles"]):
        for name in [name for name, value in table.items() if is_theirs(value)]:
            del table[name]
