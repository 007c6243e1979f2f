"""The stylesheet and the script, on the pages that need them."""

from __future__ import annotations

import re
from pathlib import Path
from typing import TYPE_CHECKING, Any

from .domains import cite_domain

if TYPE_CHECKING:
    from docutils import nodes
    from sphinx.application import Sphinx
    from sphinx.builders import Builder

STATIC = Path(__file__).with_name("static")
# Within a tag, so that a page that only speaks of these classes does not count.
_OURS = re.compile(r'<\w+ [^<>]*class="[^"]*refsections-')
_CITATION = re.compile(r'<a class="(?:reference internal )?refsections-(?:link|mark)')


def copy_assets(app: Sphinx, builder: Builder) -> None:
    """Before the project's own static files are copied, so that one of the same name replaces ours."""
    if builder.format != "html":
        return
    target = Path(app.outdir, "_static")
    own = [Path(app.confdir, folder) for folder in app.config.html_static_path]
    for source in STATIC.iterdir():
        if any((folder / source.name).is_file() for folder in own) or (
            source.suffix == ".js" and _is_embedded(app)
        ):
            continue
        content, copy = source.read_bytes(), target / source.name
        if not copy.is_file() or copy.read_bytes() != content:
            target.mkdir(parents=True, exist_ok=True)
            copy.write_bytes(content)


def add_assets(
    app: Sphinx, pagename: str, template: str, context: dict[str, Any], doctree: nodes.document | None
) -> None:
    body = context.get("body", "")
    if doctree is not None and doctree.get("refsections_math"):
        context["has_maths_elements"] = True  # The formula may be in a preview alone.
    # A theme that swaps pages in without loading them asks for every asset on every page.
    everywhere = app.registry.html_assets_policy == "always"
    if not everywhere and not ("refsections-" in body and _OURS.search(body)):
        return
    builder: Any = app.builder
    # Before the project's own stylesheets, and after the theme's.
    builder.add_css_file("refsections.css", priority=600)
    previews = cite_domain(app.env).build.settings.previews and (everywhere or _CITATION.search(body))
    if (previews or '<a class="refsections-bibtex"' in body) and not _is_embedded(app):
        builder.add_js_file("refsections.js", defer="defer", **{"data-previews": "on" if previews else "off"})


def _is_embedded(app: Sphinx) -> bool:
    return bool(getattr(app.builder, "embedded", False))
