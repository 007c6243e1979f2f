"""Problems, as Sphinx warnings."""

from __future__ import annotations

from sphinx.config import Config
from sphinx.util import logging

from ..model.problems import Kind, Problem
from ..model.repeats import once_each
from ..resolve.conventions import Conventions

logger = logging.getLogger(__name__)


class Reporter:
    """Logs each problem once. It holds them back until it is told the project's conventions."""

    def __init__(self, config: Config) -> None:
        #: How often a problem was met that a user would be warned of, repeats included.
        self.warnings = 0
        self._config = config
        self._conventions: Conventions | None = None
        self._waiting: list[Problem] = []
        self._empty_sources: list[Problem] = []
        self.forget()

    def start(self, conventions: Conventions) -> None:
        self._conventions = conventions
        while self._waiting:
            self(self._waiting.pop(0))

    def forget(self) -> None:
        self._log_once = once_each(self._log)

    def __call__(self, problem: Problem) -> None:
        if self._conventions is None:
            self._waiting.append(problem)
            return
        if problem.kind.is_doubt and not self._config.nitpicky:
            if problem.kind is Kind.DOUBT_EMPTY:
                self._empty_sources.append(problem)
            return
        types = [("refsections", problem.kind.subtype), *self._conventions.other_warning_types(problem)]
        if any(logging.is_suppressed_warning(*pair, self._config.suppress_warnings) for pair in types):
            return
        self.warnings += self._conventions.is_warning(problem)
        # An empty source is the likely reason for a key that is in none.
        while problem.kind is Kind.UNKNOWN_KEY and self._empty_sources:
            self._log_once(self._empty_sources.pop(0))
        self._log_once(problem)

    def _log(self, problem: Problem) -> None:
        if self._conventions and self._conventions.is_warning(problem):
            logger.warning(
                "%s",
                problem.message,
                type="refsections",
                subtype=problem.kind.subtype,
                location=location(problem),
            )
        else:
            logger.info("%s", problem.message, location=location(problem))


def location(problem: Problem) -> str | None:
    # Sphinx takes a location without a colon for the name of a page.
    return (
        f"{problem.place.file}:{problem.place.line or ''}" if problem.place and problem.place.file else None
    )
