"""What the resolver and the node makers need to know of the running builder."""

from __future__ import annotations

import os
import pickle
import posixpath
import re
from collections.abc import Callable, Iterable, Mapping
from pathlib import Path
from typing import TYPE_CHECKING, Any
from urllib.parse import unquote

from sphinx.builders.gettext import I18nBuilder
from sphinx.builders.singlehtml import SingleFileHTMLBuilder
from sphinx.errors import NoUri
from sphinx.util.osutil import relative_uri

from ..markup import records
from ..resolve.settings import Settings

if TYPE_CHECKING:
    from sphinx.application import Sphinx
    from sphinx.builders import Builder

    from ..resolve.project import Borrowed, Project
    from ..sources.doi.resolver import Resolver
    from .writing.plain import PlainMaker


def is_one_page(builder: Builder) -> bool:
    return isinstance(builder, SingleFileHTMLBuilder)


def extracts_messages(builder: Builder) -> bool:
    return isinstance(builder, I18nBuilder)


def exports_entries(builder: Builder) -> bool:
    return hasattr(builder, "exports_entries")


def start_pages(builder: Builder) -> list[str] | None:
    """For a builder that merges pages, those from which its outputs start. None for any other."""
    config = builder.config
    if is_one_page(builder):
        return [config.root_doc]
    if builder.format not in ("latex", "texinfo", "man"):
        return None
    outputs = config.man_pages if builder.format == "man" else config[f"{builder.format}_documents"]
    return [*(output[0] for output in outputs), *getattr(config, f"{builder.format}_appendices", ())]


def output_file(builder: Builder, docname: str) -> Path:
    """Where a builder that has a file for each page is likely to write this one."""
    if own := getattr(builder, "get_output_path", None) or getattr(builder, "get_outfilename", None):
        return Path(own(docname))
    return Path(builder.outdir, docname + getattr(builder, "out_suffix", ""))


def condition_holds(app: Sphinx, condition: records.Condition) -> bool:
    """Decide as Sphinx will when it prunes the tree. It also reports a wrong expression then."""
    if exports_entries(app.builder):  # What any output cites is in use.
        return True
    if condition.kind == "todo":
        return bool(getattr(app.config, "todo_include_todos", True))
    try:
        if condition.kind == "only":
            return bool(app.tags.eval_condition(condition.expression))
        names = {value.name: value.value for value in app.config}
        return bool(eval(condition.expression, {**names, **vars(app.config), "builder": app.builder.name}))
    except Exception:
        return condition.kind == "only"


def smart_quotes(app: Sphinx) -> bool:
    config, excluded = app.config, app.config.smartquotes_excludes
    off = app.builder.name in excluded.get("builders", ()) or config.language in excluded.get("languages", ())
    return bool(config.smartquotes) and not off


def describe_project(
    app: Sphinx, stored: Mapping[str, bytes], settings: Settings, doi_resolver: Callable[[], Resolver]
) -> Project:
    from ..resolve.project import Project

    env, builder = app.env, app.builder
    pages = {
        name: _with_late_toctrees(pickle.loads(data), env.toctree_includes.get(name, ()))
        for name, data in stored.items()
    }
    starts = start_pages(builder)
    included = _included(app, starts, pages) if starts else pages.keys()
    return Project(
        pages,
        app.config.root_doc,
        settings,
        source_folder=app.srcdir,
        holds=lambda condition: condition_holds(app, condition),
        left_out=pages.keys() - included,
        borrow=lambda key: _borrow(app, key),
        interactive=builder.format == "html",
        merged=starts is not None,
        one_page=is_one_page(builder),
        smart_quotes=smart_quotes(app),
        doi_resolver=doi_resolver,
        has_file=lambda path: not app.config.nitpicky or _has_file(app, path),
    )


def _has_file(app: Sphinx, address: str) -> bool:
    path = unquote(re.split("[#?]", address)[0]).strip("/")
    page = re.sub(r"(?:/index)?(?:\.html)?$", "", path)
    folders = [
        Path(app.srcdir),
        Path(app.confdir),
        *(Path(app.confdir, one) for one in app.config.html_extra_path),
    ]
    places = [*(folder / path for folder in folders), *(one for one in folders if one.name == path)]
    places += [Path(app.confdir, one, path.removeprefix("_static/")) for one in app.config.html_static_path]
    return bool({page, f"{page}/index"} & app.env.found_docs) or any(map(os.path.exists, places))


def _with_late_toctrees(page: records.Page, included: Iterable[str]) -> records.Page:
    """An extension may add a toctree after the page was collected."""
    known = {name for event in page.events if isinstance(event, records.Toctree) for name in event.pages}
    late = tuple(name for name in included if name not in known)
    return page._replace(events=(*page.events, records.Toctree(late, hidden=True))) if late else page


def _included(app: Sphinx, starts: Iterable[str], pages: Mapping[str, records.Page]) -> set[str]:
    """The pages whose text is in a merged output."""
    found, waiting = set(), list(starts)
    while waiting:
        if (name := waiting.pop()) in found or name not in pages:
            continue
        found.add(name)
        hidden_until = 0
        for index, event in enumerate(pages[name].events):
            if index < hidden_until:
                continue
            if isinstance(event, records.Condition) and not condition_holds(app, event):
                hidden_until = event.end
            elif isinstance(event, records.Toctree):
                waiting += event.pages
    if app.builder.format not in ("latex", "texinfo"):
        return found
    # With toctree_only, an output takes nothing but the toctrees from its first page.
    at = 5 if app.builder.format == "latex" else 7
    outputs = app.config[f"{app.builder.format}_documents"]
    whole = {output[0] for output in outputs if not any(output[at:])}
    return found - ({output[0] for output in outputs} - whole)


def _borrow(app: Sphinx, key: str) -> Borrowed | None:
    from ..resolve.project import Borrowed

    name, _, rest = key.partition(":")
    item: Any = (
        getattr(app.env, "intersphinx_named_inventory", {}).get(name, {}).get("cite:entry", {}).get(rest)
    )
    disabled = {"*", "cite:*", "cite:entry"} & set(getattr(app.config, "intersphinx_disabled_reftypes", ()))
    if item is None and not disabled:
        item, rest = getattr(app.env, "intersphinx_inventory", {}).get("cite:entry", {}).get(key), key
    if item is None:
        return None
    # Inventories hold tuples before Sphinx 8.2.
    project, _, address, label = (
        item if isinstance(item, tuple) else (item.project_name, "", item.uri, item.display_name)
    )
    return Borrowed(rest if label == "-" else label, address, project)


class SphinxSite:
    """The output, as seen from one page of it."""

    def __init__(
        self,
        app: Sphinx,
        docname: str,
        settings: Settings,
        titles: Mapping[str, str],
        left_out: Iterable[str],
    ) -> None:
        self.settings = settings
        self._app, self._docname, self._titles = app, docname, titles
        self._pages: dict[str, str | None] = dict.fromkeys(left_out)

    def address(self, docname: str, anchor: str) -> str | None:
        if docname not in self._pages:
            self._pages[docname] = self._page_address(docname)
        page = self._pages[docname]
        return None if page is None else f"{page}#{anchor}"

    def _page_address(self, docname: str) -> str | None:
        builder = self._app.builder
        if is_one_page(builder):
            return ""
        if docname == self._docname and start_pages(builder) is None:
            return ""
        try:
            return builder.get_relative_uri(self._docname, docname)
        except NoUri:
            return None

    def from_root(self, address: str) -> str:
        if "://" in address or address.startswith(("/", "#")):
            return address
        here = "" if is_one_page(self._app.builder) else self._app.builder.get_target_uri(self._docname)
        return posixpath.dirname(relative_uri(here, "x")) + "/" + address if "/" in here else address

    def title(self, docname: str) -> str:
        return self._titles.get(docname, docname)

    def word(self, key: str) -> str:
        from ..resolve.words import interface_word

        return interface_word(key, self.settings, self._app.config.language)


def node_maker(builder: Builder, site: SphinxSite) -> PlainMaker:
    adapted = site.settings.conventions.node_maker
    if builder.format == "html":
        from .writing.html import HtmlMaker

        return adapted(HtmlMaker)(site, scripted=not getattr(builder, "embedded", False))
    if builder.format == "latex":
        from .writing.latex import LatexMaker

        return adapted(LatexMaker)(site, builder.config.latex_engine)
    from .writing.plain import ManMaker, PlainMaker, TexinfoMaker, TextMaker

    makers = {"text": TextMaker, "man": ManMaker, "texinfo": TexinfoMaker}
    usual = makers.get(builder.format, PlainMaker)
    # The writer of a third party, such as rinohtype or one for Markdown, may lose a citation node.
    knows_citations = hasattr(getattr(builder, "default_translator_class", None), "visit_citation")
    return (adapted(usual) if knows_citations or not builder.format else usual)(site)
