"""Wiring: records are collected as pages are read, resolved once, and filled in as pages are written."""

from __future__ import annotations

import os
import pickle
from functools import partial
from typing import TYPE_CHECKING, Any

from sphinx.transforms import SphinxTransform
from sphinx.transforms.post_transforms import SphinxPostTransform

from ..markup.records import Cite
from ..markup.roles import BARE_ROLES
from . import assets, page_contents, read_with
from .bib_builder import BibBuilder
from .build import Build
from .config import Translate, add_settings
from .domains import CiteDomain, FootciteDomain, cite_domain
from .placeholders import refsections_marker, refsections_slot
from .reading import at_citations, docstrings, list_titles
from .reading.collect import collect
from .reading.directives import DIRECTIVES
from .roles import CitationRole
from .writing.markup_nodes import VISITORS

if TYPE_CHECKING:
    from docutils import nodes
    from sphinx.application import Sphinx
    from sphinx.environment import BuildEnvironment


class CollectRecords(SphinxTransform):
    # After translations and substitutions; before `contents` (720) and the domains copy headings.
    default_priority = 700

    def apply(self, **kwargs: Any) -> None:
        # Extensions also run the transforms on scraps of text, which are collected with their page.
        if not os.path.isfile(self.document.get("source") or ""):  # noqa: PTH113 - any text may be here
            return
        list_titles.title_page(self.env, self.document)
        if read_with.objects_are_refsections(self.env):
            docstrings.enclose_objects(self.document)
        page = collect(self.document, self.env.docname, notes_at_marks=read_with.notes_at_marks(self.env))
        if any(isinstance(one, Cite) and one.in_footnote for one in page.events):
            read_with.take(read_with.notes_at_marks, self.env)
        cite_domain(self.env).pages[self.env.docname] = pickle.dumps(page, pickle.HIGHEST_PROTOCOL)


class FillPlaceholders(SphinxPostTransform):
    # Before cross-references are resolved, since a bibitem may hold some, and before a theme moves footnotes.
    default_priority = 0

    def run(self, **kwargs: Any) -> None:
        cite_domain(self.env).build.fill(self.document, self.env.docname)


class RepairLatex(SphinxPostTransform):
    # After Sphinx has moved each footnote to its mark.
    default_priority = 610
    formats = ("latex",)

    def run(self, **kwargs: Any) -> None:
        from .writing.latex_repairs import lift_footnotes_from_rubrics

        lift_footnotes_from_rubrics(self.document)


class ProtectCopiedHeadings(SphinxPostTransform):
    # After cross-references are resolved.
    default_priority = 610
    formats = ("html", "latex")

    def run(self, **kwargs: Any) -> None:
        cite_domain(self.env).build.protect_copied_headings(self.document, self.env.docname)


def _copy_todos(app: Sphinx, document: nodes.document) -> None:
    """Sphinx keeps the page's own nodes for the todolist, whose citations would be filled for that page."""
    todos = app.env.domaindata.get("todo", {}).get("todos", {}).get(app.env.docname, [])
    todos[:] = [todo.deepcopy() for todo in todos]


def _start(translate: Translate, app: Sphinx) -> None:
    domain = cite_domain(app.env)
    domain.build = Build(app, domain.pages, domain.headings, translate)


def _pages_to_rewrite(app: Sphinx, env: BuildEnvironment) -> list[str]:
    return cite_domain(env).build.pages_to_rewrite()


def _finish(app: Sphinx, error: Exception | None) -> None:
    if error is None:
        cite_domain(app.env).build.finish()


def wire(app: Sphinx, translate: Translate) -> None:
    add_settings(app)
    app.add_domain(CiteDomain, override=True)
    app.add_domain(FootciteDomain, override=True)
    for name, role in BARE_ROLES.items():
        app.add_role(name, CitationRole(role), override=True)
    for name, directive in DIRECTIVES.items():
        app.add_directive(name, directive, override=True)
    app.add_node(refsections_slot, override=True)
    app.add_node(refsections_marker, override=True)
    for node, visitors in VISITORS.items():
        app.add_node(node, override=True, **visitors)
    app.add_transform(CollectRecords)
    app.add_post_transform(FillPlaceholders)
    app.add_post_transform(RepairLatex)
    app.add_post_transform(ProtectCopiedHeadings)
    app.add_builder(BibBuilder)
    at_citations.setup(app)

    # Late, so that settings and styles from other extensions' handlers are there.
    app.connect("builder-inited", partial(_start, translate), priority=900)
    app.connect("env-get-outdated", read_with.outdated_pages)
    app.connect("doctree-read", list_titles.label_lists)
    app.connect("doctree-read", _copy_todos)
    # Late too, and before Sphinx numbers sections and figures.
    app.connect("env-updated", _pages_to_rewrite, priority=900)
    app.connect("write-started", assets.copy_assets)
    app.connect("html-page-context", assets.add_assets, priority=400)
    app.connect("html-page-context", page_contents.add_list_headings, priority=400)
    # After the theme has decided.
    app.connect("html-page-context", page_contents.show_in_furo, priority=600)
    # After extensions that touch the finished files.
    app.connect("build-finished", _finish, priority=999)
