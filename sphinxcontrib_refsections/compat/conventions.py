"""How a project that was written for sphinxcontrib-bibtex differs from others."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING, Any, TypeVar, cast

from docutils.nodes import make_id

from ..model.problems import Kind, Problem
from ..model.text import Text
from ..resolve.conventions import Conventions

if TYPE_CHECKING:
    from ..engines.pybtex.look import Look
    from ..formatting.formatter import Formatter
    from ..formatting.works import Citation, Options, StyleContext

_Maker = TypeVar("_Maker")

_NEVER_NOTICED = (Kind.TEX, Kind.FIELD, Kind.INHERITANCE)
_FAULTS_IN_FILES = (
    Kind.SYNTAX,
    Kind.STRING,
    Kind.DUPLICATE_FIELD,
    Kind.DUPLICATE_KEY,
    Kind.ENCODING,
    Kind.LIMIT,
)
_SUBTYPES = {
    **dict.fromkeys(_FAULTS_IN_FILES, "bibfile_data_error"),
    Kind.FILE: "bibfile_error",
    Kind.UNKNOWN_KEY: "key_not_found",
    Kind.UNLISTED: "key_not_found",
    Kind.FILTER: "filter_syntax_error",
}
#: Its subtypes for wrong options, by how our message starts.
_OPTION_SUBTYPES = {
    ":filter: overrides ": "filter_overrides",
    "the option :filter: ": "filter_syntax_error",
    "the option :list: ": "list_type_error",
}
_UNCHECKED_OPTION = "the option :enumtype: "


class BibtexConventions(Conventions):
    filter_overrides_flags = True
    filters_see_source_text = True
    citation_classes = ("bibtex-citation",)

    def __init__(
        self, values: Mapping[str, Any], look: Look, files: Sequence[Path], *, its_defaults: bool
    ) -> None:
        """``values`` holds the checked ``bibtex_…`` settings. ``refsections_style`` ends ``its_defaults``."""
        self._values, self._look, self._files, self._its_defaults = values, look, files, its_defaults
        self.page_before_its_toctrees = self.enumeration_continues_per_file = its_defaults
        self.cites_in_list_order = self.keeps_space_before_marks = its_defaults
        self.numbers_own_footnotes_where_defined = self.notes_are_plain_text = its_defaults
        self.tooltips, self.tooltip_style = values["bibtex_tooltips"], values["bibtex_tooltips_style"]
        self.list_header = values["bibtex_bibliography_header"]
        self.footnotes_header = values["bibtex_footbibliography_header"]

    @property
    def inputs(self) -> object:
        return self._values, self._look, self._its_defaults

    def make_formatter(self, style: str | type, options: Options, context: StyleContext) -> Formatter:
        theirs = self._pybtex_style(style)
        if theirs is None:
            return super().make_formatter(style, options, context)

        from ..engines.pybtex.formatter import PybtexFormatter

        return PybtexFormatter(
            options, context, style=theirs, look=self._look, like_pybtex=self._its_defaults
        )

    def _pybtex_style(self, style: str | type) -> type | None:
        from ..catalogue import BUILT_IN
        from ..engines.pybtex import find_pybtex_style
        from ..formatting.formatter import Formatter

        if isinstance(style, type):
            return style if hasattr(style, "format_entries") and not issubclass(style, Formatter) else None
        if style in BUILT_IN and not self._its_defaults:
            return None
        return find_pybtex_style(style.removeprefix("pybtex:"))

    def node_maker(self, usual: type[_Maker]) -> type[_Maker]:
        from .makers import migrated_maker

        return cast("type[_Maker]", migrated_maker(cast("type", usual), self._its_defaults))

    def footnote_citation(self, formatter: Formatter, citation: Citation) -> Text | None:
        if not self._look["foot"].templates:
            return None
        from ..engines.pybtex.citations import PybtexCitations

        return formatter.templated(citation, "foot") if isinstance(formatter, PybtexCitations) else None

    def join_footnote_citations(self, parts: Sequence[Text]) -> Text:
        return self._look["foot"].separators.join(parts)

    def entry_id(self, key: str, count: int) -> str | None:
        return self._id("bibtex_cite_id", key=key, bibliography_count=count)

    def list_id(self, count: int) -> str | None:
        return self._id("bibtex_bibliography_id", bibliography_count=count)

    def footnote_id(self, key: str, count: int) -> str | None:
        return self._id("bibtex_footcite_id", key=key, footbibliography_count=count) or make_id(
            f"footcite-{key}"
        )

    def footnotes_id(self, count: int) -> str | None:
        return self._id("bibtex_footbibliography_id", footbibliography_count=count)

    def _id(self, setting: str, **variables: object) -> str | None:
        template = self._values[setting]
        return (template and make_id(template.format(**variables))) or None

    def is_warning(self, problem: Problem) -> bool:
        if problem.kind in _NEVER_NOTICED or problem.message.startswith(_UNCHECKED_OPTION):
            return False
        if problem.kind in _FAULTS_IN_FILES and problem.place:
            return Path(problem.place.file).resolve() not in self._files_that_pybtex_accepts
        return True

    @cached_property
    def _files_that_pybtex_accepts(self) -> set[Path]:
        """Our reader notices more than pybtex's. Only asking it tells what it passes over."""
        from pybtex import errors
        from pybtex.database.input.bibtex import Parser

        parser, accepted = Parser(self._values["bibtex_encoding"]), set()
        for path in self._files:
            try:
                with errors.capture() as faults:
                    parser.parse_file(str(path))
            except Exception:  # Its parser lets decoding and recursion errors through.
                continue
            if not faults and path.suffix.lower() == ".bib":
                accepted.add(path.resolve())
        return accepted

    def other_warning_types(self, problem: Problem) -> tuple[tuple[str, str], ...]:
        of_options = (one for start, one in _OPTION_SUBTYPES.items() if problem.message.startswith(start))
        return (("bibtex", next(of_options, _SUBTYPES.get(problem.kind, problem.kind.subtype))),)
