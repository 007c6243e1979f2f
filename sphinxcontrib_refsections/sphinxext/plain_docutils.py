"""Refsections in a single reST file, rendered by docutils with no Sphinx application."""

from __future__ import annotations

import os
from collections.abc import Mapping
from functools import partial
from pathlib import Path
from typing import Any, ClassVar

from docutils import nodes
from docutils.parsers.rst import Directive, directives, roles
from docutils.transforms import Transform
from docutils.transforms.parts import ContentsFilter
from docutils.writers._html_base import HTMLTranslator

from ..formatting.works import StyleContext
from ..markup.roles import BARE_ROLES, domain_roles
from ..model.problems import Problem, RefsectionsError
from ..model.repeats import once_each
from ..resolve.project import Project
from ..resolve.resolution import resolve
from ..resolve.settings import PREFIX, Settings, check_settings
from ..resolve.words import interface_word
from ..sources.files import is_file
from .reading.collect import collect
from .reading.directives import DIRECTIVES, warn_in_document
from .roles import CitationRole
from .writing import markup_nodes
from .writing.fill import Filler
from .writing.html import HtmlMaker
from .writing.plain import PlainMaker

_PAGE = "page"


def register_docutils(*, folder: str | os.PathLike[str] | None = None, **settings: object) -> None:
    """Register the roles and directives with docutils, for every document that is parsed afterwards.

    The keywords are the ``refsections_…`` settings without that prefix. Their paths start at ``folder``,
    by default the working directory. Raises RefsectionsError for a wrong setting.
    """

    def refuse(problem: Problem) -> None:
        raise RefsectionsError(problem)

    given = {name.removeprefix(PREFIX): value for name, value in settings.items()}
    checked = check_settings(given, Path(folder or ".").resolve(), lambda name: None, refuse)
    transform = type("Resolve", (_Resolve,), {"settings": checked})
    names = {
        f"{domain}:{name}": role
        for domain in ("cite", "footcite")
        for name, role in domain_roles(domain).items()
    }
    for name, role in {**BARE_ROLES, **names}.items():
        roles.register_local_role(name, _scheduling_role(CitationRole(role), transform))
    for name, directive in DIRECTIVES.items():
        directives.register_directive(name, _scheduling_directive(directive, transform))
    for node, visitors in markup_nodes.VISITORS.items():
        nodes._add_node_class_names([node.__name__])  # type: ignore[attr-defined]
        for verb, visitor in zip(("visit", "depart"), visitors.get("html", ()), strict=False):
            setattr(HTMLTranslator, f"{verb}_{node.__name__}", visitor)
    # A table of contents leaves our marks out, as it does other footnotes'.
    ContentsFilter.visit_refsections_mark = ContentsFilter.visit_footnote_reference  # type: ignore[attr-defined]


def _schedule(document: nodes.document, transform: type[Transform]) -> None:
    if not any(entry[1] is transform for entry in document.transformer.transforms):
        document.transformer.add_transform(transform)


def _scheduling_role(role: CitationRole, transform: type[Transform]) -> Any:
    def run(name: str, rawtext: str, text: str, lineno: int, inliner: Any, *more: Any, **named: Any) -> Any:
        _schedule(inliner.document, transform)
        return role(name, rawtext, text, lineno, inliner)

    return run


def _scheduling_directive(directive: type[Directive], transform: type[Transform]) -> type[Directive]:
    def run(self: Directive) -> Any:
        _schedule(self.state.document, transform)
        return directive.run(self)

    return type(directive.__name__, (directive,), {"run": run})


class _OnePage:
    """The ``Site`` of a single document."""

    def __init__(self, settings: Settings, title: str, language: str) -> None:
        self.settings, self._title, self._language = settings, title, language

    def address(self, docname: str, anchor: str) -> str:
        return f"#{anchor}"

    def from_root(self, address: str) -> str:
        return address

    def title(self, docname: str) -> str:
        return self._title

    def word(self, key: str) -> str:
        return interface_word(key, self.settings, self._language)


class _Resolve(Transform):
    # After docutils has numbered its own footnotes (620), and before `contents` copies headings (720).
    default_priority = 700
    settings: ClassVar[Settings]

    def apply(self, **kwargs: Any) -> None:
        document = self.document
        report = once_each(partial(warn_in_document, document))
        components: Mapping[str, Any] = document.transformer.components
        html = "writer" in components and components["writer"].supports("html")
        source = Path(document.get("source") or "")
        project = Project(
            {_PAGE: collect(document, _PAGE)},
            _PAGE,
            self.settings,
            source_folder=source.resolve().parent if is_file(source) else self.settings.folder,
            interactive=html,
        )
        context = StyleContext(report, document.settings.language_code, self.settings.folder)
        resolution = resolve(project, context)
        for footnote in document.findall(
            lambda node: isinstance(node, nodes.footnote | nodes.footnote_reference)
        ):
            footnote["docname"] = _PAGE  # type: ignore[index]
        site = _OnePage(self.settings, document.get("title", ""), context.language)
        maker = HtmlMaker(site) if html else PlainMaker(site)
        # A table of contents copies the headings into links, with their ids.
        maker.links_in_headings = False
        Filler(maker, resolution.page).fill(document, _PAGE)
        for section in document.findall(nodes.section):
            for citation in section[0].findall(nodes.inline):
                section["ids"] += citation["ids"]
                citation["ids"] = []
        for title in list(document.findall(markup_nodes.refsections_title)):
            title.replace_self(nodes.title("", "", *title.children))
        for footnote in document.findall(nodes.footnote):
            document.ids.update(dict.fromkeys(footnote["ids"], footnote))
