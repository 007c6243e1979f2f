"""Which pages must be written again, found with as little work as the change allows."""

from __future__ import annotations

import glob
import hashlib
from collections.abc import Iterable, Mapping, Sequence
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING, Protocol

from ...markup import records
from ...model.cache import Cache
from ...model.digest import digest
from ...model.fingerprint import fingerprint
from ...sources.patterns import content_digest
from ...version import __version__
from ..builders import condition_holds, output_file, smart_quotes
from .ledger import Ledger, Question

if TYPE_CHECKING:
    from sphinx.application import Sphinx

    from ...resolve.output import PageOutput
    from ...resolve.resolution import Resolution
    from ...resolve.settings import Settings
    from ..reporter import Reporter


class Build(Protocol):
    """What is asked of the build."""

    app: Sphinx
    settings: Settings
    reporter: Reporter
    cache_folder: Path
    stored: Mapping[str, bytes]
    headings: list[str]

    @cached_property
    def resolution(self) -> Resolution: ...
    @cached_property
    def titles(self) -> dict[str, str]: ...
    def progress(self, docnames: Sequence[str]) -> Iterable[str]: ...
    def answer(self, question: Question) -> object: ...


class Changes:
    """There are three tests, each dearer than the last: the project's inputs, a page's, and its output."""

    def __init__(self, build: Build) -> None:
        self._build = build
        app = build.app
        name = digest(app.builder.name, str(Path(app.outdir).resolve()))
        self.ledger = Ledger(build.cache_folder / f"{name}.ledger")
        self._references_file = build.cache_folder / f"{name}.references"
        self._unwritten: dict[str, tuple[str, str]] = {}
        self._project: str | None = None

    def outdated_pages(self) -> list[str]:
        build, ledger = self._build, self.ledger
        # A build with another doctree folder may have written into this output folder since.
        for docname in [name for name in ledger.pages if ledger.stamps.get(name) != self._stamp(name)]:
            del ledger.pages[docname]
            ledger.project = ""
        if ledger.project and ledger.project == self._project_inputs(self._shared_inputs()):
            return []
        resolution = build.resolution
        pages = resolution.plan.project.pages
        ledger.patterns = sorted({*resolution.inputs.patterns(), str(build.settings.folder / "conf.py")})
        conditions = (
            one for page in pages.values() for one in page.events if isinstance(one, records.Condition)
        )
        ledger.conditions = sorted({(one.kind, one.expression) for one in conditions})
        ledger.inventory = (
            [(*item,) for item in resolution.inventory()] if resolution.plan.project.interactive else []
        )
        shared, code = self._shared_inputs(), resolution.inputs.code()
        trusted = code is not None and self._settings is not None

        references = Cache(self._references_file, (shared, resolution.inputs.own_sources()))
        resolution.printer.references.kept = references if trusted else None

        self._compare_pages(digest(shared, code) if trusted else "")
        ledger.answers = {name: one for name, one in ledger.answers.items() if name in ledger.pages}
        vouches = trusted and not build.reporter.warnings and not resolution.plan.formatters.has_failed
        if vouches:
            references.save()
        self._project = self._project_inputs(shared) if vouches and not code else ""
        # Saved now without the pages to come, in case the build is stopped while it writes them.
        ledger.project = ""
        ledger.save()
        return sorted(self._unwritten)

    def _compare_pages(self, common: str) -> None:
        """Without a hash of what is ``common`` to all pages, each page's output is compared."""
        build, ledger, resolution = self._build, self.ledger, self._build.resolution

        def inputs(docname: str, narrow: bool) -> str:
            return common and digest(
                common, build.stored[docname], resolution.inputs.page(docname, narrow=narrow)
            )

        known, ledger.pages = ledger.pages, {}
        last_outputs: dict[str, str] = {}
        for docname in sorted(resolution.plan.project.pages):
            before = known.get(docname, ("", ""))
            if any(self._answer(asked) != answer for asked, answer in ledger.answers.get(docname, ())):
                before = ("", "")
            if before[0] and any(before[0] == inputs(docname, narrow) for narrow in (True, False)):
                ledger.pages[docname] = before
            else:
                last_outputs[docname] = before[1]
        for docname in build.progress(list(last_outputs)):
            warnings = build.reporter.warnings
            output = self._output_digest(resolution.page(docname))
            # A page with a warning is formatted in every build, so that the warning stays in sight.
            is_quiet = warnings == build.reporter.warnings
            state = (inputs(docname, not resolution.printer.references.has_cited) if is_quiet else "", output)
            (ledger.pages if output == last_outputs[docname] else self._unwritten)[docname] = state

    def written(self, docname: str) -> None:
        if docname in self._unwritten:
            self.ledger.pages[docname] = self._unwritten.pop(docname)

    def asked(self, docname: str, question: Question) -> None:
        answers = self.ledger.answers.setdefault(docname, [])
        if all(question != known for known, _ in answers):
            answers.append((question, self._answer(question)))
            self._project = self.ledger.project if self._project is None else self._project

    def commit(self) -> None:
        ledger = self.ledger
        stamps = {docname: self._stamp(docname) for docname in ledger.pages}
        if self._project is not None:
            ledger.project = "" if self._unwritten else self._project
        if self._project is not None or stamps != ledger.stamps:
            ledger.stamps = stamps
            ledger.save()

    def _stamp(self, docname: str) -> int:
        try:
            return output_file(self._build.app.builder, docname).stat().st_mtime_ns
        except OSError:
            return 0

    def _answer(self, question: Question) -> str:
        return digest(self._build.answer(question))

    @cached_property
    def _settings(self) -> str | None:
        settings = self._build.settings
        return fingerprint({**vars(settings), "conventions": settings.conventions.inputs})

    def _shared_inputs(self) -> str:
        build, app = self._build, self._build.app
        holding = [
            condition_holds(app, records.Condition(*condition)) for condition in self.ledger.conditions
        ]
        configured = (
            app.config.language,
            app.config.root_doc,
            app.config.suppress_warnings,
            app.config.nitpicky,
            smart_quotes(app),
        )
        files = content_digest(self.ledger.patterns)
        return digest(
            __version__,
            self._settings,
            configured,
            holding,
            files,
            sorted(build.titles.items()),
            build.headings,
        )

    def _project_inputs(self, shared: str) -> str:
        stored = hashlib.sha1(usedforsecurity=False)
        for docname, data in sorted(self._build.stored.items()):
            stored.update(docname.encode(errors="replace") + data)
        toctrees = sorted(self._build.app.env.toctree_includes.items())
        return digest(shared, stored.hexdigest(), toctrees)

    def _output_digest(self, output: PageOutput) -> str:
        build = self._build
        named = [(name, build.titles.get(name)) for name in sorted(output.pages_named_by_title())]
        has_markup = any(output) and build.app.builder.format == "html"
        # A heading that cites shows in every page's navigation.
        return digest(__version__, output, named, self._looks if has_markup else "", build.headings)

    @cached_property
    def _looks(self) -> str:
        """What HTML takes from the settings: its extras, and the words on them."""
        settings = self._build.settings
        own_words = settings.options.get("locale_file")
        files = content_digest([glob.escape(str(settings.folder / own_words))] if own_words else [])
        return digest(
            settings.previews,
            fingerprint(settings.conventions.inputs),
            settings.options.get("bibstring"),
            files,
        )
