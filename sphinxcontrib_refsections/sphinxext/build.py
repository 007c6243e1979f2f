"""One build: its settings, its resolution once that is needed, and the filling of its trees."""

from __future__ import annotations

import gc
from collections.abc import Iterable, Mapping, Sequence
from collections.abc import Set as AbstractSet
from contextlib import ExitStack
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING

from docutils import nodes
from sphinx.util import logging
from sphinx.util.display import progress_message, status_iterator

from ..markup.records import Cite, Item
from ..model.problems import Place, RefsectionsError
from .builders import (
    SphinxSite,
    describe_project,
    exports_entries,
    extracts_messages,
    node_maker,
    start_pages,
)
from .config import Translate, read_settings
from .headings import protect_copied_headings, update_headings
from .memory import collector_paused
from .rebuilds.changes import Changes
from .rebuilds.stems import stems_kept
from .reporter import Reporter, location

if TYPE_CHECKING:
    from sphinx.application import Sphinx

    from ..formatting.works import StyleContext
    from ..resolve.output import PageOutput, PrintedCitation
    from ..resolve.resolution import Resolution
    from ..sources.doi.resolver import Resolver
    from .rebuilds.ledger import Question
    from .writing.fill import Filler

logger = logging.getLogger(__name__)

#: Below this, the memory that can be freed is not worth a collection.
_MANY_PAGES = 100
_MANY_ENTRIES = 100


def _record(role: str, keys: str, docname: str) -> Cite:
    return Cite(role, tuple(Item(key.strip()) for key in keys.split(",")), Place(docname))


class Build:
    def __init__(
        self, app: Sphinx, stored: Mapping[str, bytes], headings: list[str], translate: Translate
    ) -> None:
        self.app, self.stored, self.headings = app, stored, headings
        self.reporter = Reporter(app.config)
        self.settings = read_settings(app, self.reporter, translate)
        self.reporter.start(self.settings.conventions)
        self.cache_folder = Path(app.doctreedir, "refsections")
        self._changes: Changes | None = None
        self._outputs: dict[str, PageOutput] = {}
        self._contexts: list[StyleContext] = []
        self._left_out: AbstractSet[str] = frozenset()
        #: What lasts from the filling of a page, which Sphinx then indexes, to that of the next.
        self._indexing = ExitStack()

    def pages_to_rewrite(self) -> list[str]:
        """Call it when all pages are read."""
        for name in ("resolution", "titles", "_listed_keys", "_doi_resolver"):
            vars(self).pop(name, None)
        self._outputs = {}
        builder = self.app.builder
        if extracts_messages(builder):
            return []
        with collector_paused():
            if start_pages(builder) is not None or exports_entries(builder):  # These always write everything.
                _ = self.resolution
                return []
            self._changes = Changes(self)
            outdated = self._changes.outdated_pages()
            if len(outdated) == len(self.stored) > _MANY_PAGES:
                self._keep_only_outputs()
            return outdated

    def _keep_only_outputs(self) -> None:
        """Free the entries and styles before Sphinx needs its own memory. Few builds ask for them again."""
        self._outputs = {docname: self.resolution.page(docname) for docname in self.stored}
        del self.resolution
        self._save_caches()
        gc.collect()

    def output(self, docname: str) -> PageOutput:
        return self._outputs[docname] if docname in self._outputs else self.resolution.page(docname)

    def finish(self) -> None:
        """Call it when all pages are written."""
        self._indexing.close()
        if self._changes:
            self._changes.commit()
        self._save_caches()
        self.reporter.forget()

    def _save_caches(self) -> None:
        for context in self._contexts:
            context.save_caches()

    @cached_property
    def resolution(self) -> Resolution:
        from ..formatting.works import StyleContext
        from ..resolve.resolution import resolve

        project = describe_project(self.app, self.stored, self.settings, lambda: self._doi_resolver)
        language = self.app.config.language
        context = StyleContext(self.reporter, language, self.settings.folder, self.cache_folder, logger.info)
        self._contexts.append(context)
        try:
            with progress_message("resolving citations"):
                resolution = resolve(project, context)
        except RefsectionsError as error:
            logger.error("%s", error.problem.message, location=location(error.problem))
            # Sphinx answers any exception with a traceback and a request to report a bug.
            raise SystemExit(2) from None
        self._left_out = project.left_out
        self.headings[:] = update_headings(self.app.env, resolution, self._site(project.root))
        vars(self).pop("titles", None)
        return resolution

    @cached_property
    def _doi_resolver(self) -> Resolver:
        from ..sources.doi.resolver import Resolver

        config = self.app.config
        tls = {"tls_verify": config.tls_verify, "tls_cacerts": config.tls_cacerts}
        return Resolver(self.settings.doi_resolver, **tls, user_agent=config.user_agent)

    @cached_property
    def titles(self) -> dict[str, str]:
        return {docname: title.astext() for docname, title in self.app.env.titles.items()}

    def progress(self, docnames: Sequence[str]) -> Iterable[str]:
        return status_iterator(
            docnames, "formatting citations... ", "darkgreen", len(docnames), self.app.verbosity
        )

    def inventory(self) -> Sequence[tuple[str, str, str, str]]:
        if extracts_messages(self.app.builder):
            return []
        if self._changes and self.app.builder.format == "html":
            return self._changes.ledger.inventory
        return self.resolution.inventory()

    def is_listed(self, key: str) -> bool:
        return key in self._listed_keys

    @cached_property
    def _listed_keys(self) -> set[str]:
        return {row[0] for row in self.inventory()}

    def fill(self, document: nodes.document, docname: str) -> None:
        from .writing.fill import clear

        if extracts_messages(self.app.builder):
            clear(document)
            return
        filler = self._filler(docname)
        filler.fill(document, docname)
        if filler.maker.has_math and self.app.builder.format == "html":
            document["refsections_math"] = True
            # Where Sphinx before 8.2 looks, to load MathJax.
            self.app.env.domaindata["math"].get("has_equations", {})[docname] = True
        if self._changes:
            self._changes.written(docname)
            self._keep_stems(docname)
            for shown in filler.locations:
                if shown[0] != docname:
                    self._changes.asked(docname, shown)

    def _keep_stems(self, docname: str) -> None:
        self._indexing.close()
        indexer = getattr(self.app.builder, "indexer", None)
        if not indexer or docname not in self.stored:
            return
        lists = (one for lists in self.output(docname).lists.values() for one in lists)
        if sum(len(group.entries) for one in lists for group in one.groups) > _MANY_ENTRIES:
            self._indexing.enter_context(stems_kept(indexer.lang, self.cache_folder / "stems", docname))

    def protect_copied_headings(self, document: nodes.document, docname: str) -> None:
        if self.headings:
            protect_copied_headings(
                document, set(self.headings), node_maker(self.app.builder, self._site(docname))
            )

    def answer(self, question: Question) -> PrintedCitation | None:
        """A citation that a page shows though it is none of its own records."""
        if len(question) == 2:
            return self.output(question[0]).citations.get(question[1])
        docname, role, keys = question
        return self.resolution.loose_citation(_record(role, keys, docname), docname)

    def cite_listed(self, role: str, keys: str, docname: str) -> nodes.Element | None:
        """A citation for a cross-reference, such as one of the ``any`` role. It adds nothing to a list."""
        shown = self._loose(_record(role, keys, docname), docname)
        if shown is None:
            return None
        node = nodes.inline()
        self._filler(self.app.env.docname).show(node, shown, docname)
        return node

    def _loose(self, record: Cite, docname: str) -> PrintedCitation | None:
        if self._changes:
            self._changes.asked(docname, (docname, record.role, ",".join(one.key for one in record.items)))
        return self.resolution.loose_citation(record, docname)

    def _site(self, docname: str) -> SphinxSite:
        return SphinxSite(self.app, docname, self.settings, self.titles, self._left_out)

    def _filler(self, docname: str) -> Filler:
        from .writing.fill import Filler

        self.output(docname)  # Resolving corrects the titles that the site is given.
        maker = node_maker(self.app.builder, self._site(docname))
        return Filler(maker, self.output, lambda record: self._loose(record, docname))
