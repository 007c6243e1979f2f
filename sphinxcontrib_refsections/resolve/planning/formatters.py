"""The formatters of one build, and a guard against styles that fail."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable
from typing import TypeVar

from ...catalogue import is_import_path, make_formatter
from ...formatting.formatter import Formatter
from ...formatting.works import Options, StyleContext
from ...model.problems import Kind, Place, Problem, RefsectionsError
from ..settings import Settings

_Result = TypeVar("_Result")
_MOST_REPEATS = 3


class Formatters:
    """Makes one formatter for each style and set of options."""

    def __init__(self, settings: Settings, context: StyleContext) -> None:
        self.context = context
        self._settings = settings
        self._style_place = settings.style_place or settings.place
        self._formatters: dict[tuple[str | type, str], Formatter] = {}
        self._failed_styles: set[str | type] = set()
        self._failed_classes: set[type] = set()
        self._failures: Counter[tuple[type, type]] = Counter()

    @property
    def in_use(self) -> list[Formatter]:
        return list(self._formatters.values())

    @property
    def has_failed(self) -> bool:
        return bool(self._failed_styles or self._failed_classes or self._failures)

    @property
    def runs_foreign_code(self) -> bool:
        return any(
            formatter.runs_foreign_code or (isinstance(style, str) and is_import_path(style))
            for (style, _), formatter in self._formatters.items()
        )

    def get(self, style: str | type, options: Options, place: Place | None = None) -> Formatter:
        """A style that cannot be loaded is reported once, and the project's or the default one serves."""
        key = (style, repr(sorted(options.items())))
        if key not in self._formatters:
            self._formatters[key] = self._make(style, options, place)
        return self._formatters[key]

    def retire(self, failed: type, problem: Problem) -> None:
        """Stop using a kind of formatter that cannot do its work."""
        self.context.report(problem._replace(place=problem.place or self._style_place))
        self._failed_classes.add(failed)
        self._formatters.clear()

    def guarded(
        self, formatter: Formatter, call: Callable[[Formatter], _Result], subject: str, place: Place | None
    ) -> _Result:
        """Make a call on a formatter. If it fails, say so and make it on the default style."""
        try:
            return call(formatter)
        except Exception as error:  # A user's class or function can raise anything.
            self._failures[type(formatter), type(error)] += 1
            # A fault that strikes every entry is clear from its first few.
            if self._failures[type(formatter), type(error)] <= _MOST_REPEATS:
                self.context.report(failure(formatter, error, subject, place))
            return call(make_formatter("numeric", {}, self.context))

    def _make(self, style: str | type, options: Options, place: Place | None) -> Formatter:
        own = style == self._settings.style
        if style not in self._failed_styles:
            try:
                formatter = self._settings.conventions.make_formatter(style, options, self.context)
                if type(formatter) not in self._failed_classes:
                    return formatter
            except Exception as error:  # So can its constructor.
                self._failed_styles.add(style)
                self.context.report(failure(style, error, "loading", self._style_place if own else place))
        if own:
            return make_formatter("numeric", options, self.context)
        return self.get(self._settings.style, options)


def failure(style: object, error: Exception, subject: str, place: Place | None) -> Problem:
    """The problem to report for an exception in a style."""
    if isinstance(error, RefsectionsError):
        return error.problem._replace(place=error.problem.place or place)
    name = style if isinstance(style, str) else getattr(style, "__name__", type(style).__name__)
    frame = error.__traceback__
    while frame and frame.tb_next:
        frame = frame.tb_next
    origin = f" (raised at {frame.tb_frame.f_code.co_filename}:{frame.tb_lineno})" if frame else ""
    return Problem(
        Kind.STYLE, f"the style {name} fails in {subject}: {type(error).__name__}: {error}{origin}", place
    )
