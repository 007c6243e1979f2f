"""What Sphinx calls to load the extension."""

from __future__ import annotations

from typing import TYPE_CHECKING

from .compat.settings import translate
from .compat.takeover import standing_in
from .sphinxext.domains import RECORDS_VERSION
from .sphinxext.wiring import wire
from .version import __version__

if TYPE_CHECKING:
    from sphinx.application import Sphinx
    from sphinx.util.typing import ExtensionMetadata


def setup(app: Sphinx) -> ExtensionMetadata:
    app.require_sphinx((7, 4))
    with standing_in(app):
        wire(app, translate)
    return {
        "version": __version__,
        "env_version": RECORDS_VERSION,
        "parallel_read_safe": True,
        "parallel_write_safe": True,
    }
