"""The settings, from Sphinx's configuration."""

from __future__ import annotations

import re
from collections.abc import Callable
from copy import copy
from pathlib import Path
from types import FunctionType
from typing import TYPE_CHECKING, Any, TypeAlias

from ..model.problems import Kind, Place, Problem, Report
from ..resolve.settings import PREFIX, SETTINGS, Settings, check_settings

if TYPE_CHECKING:
    from sphinx.application import Sphinx
    from sphinx.config import Config

#: Completes the settings from those of another extension.
Translate: TypeAlias = "Callable[[Config, Settings, Report], Settings]"


def add_settings(app: Sphinx) -> None:
    """Only one setting changes how pages are read. Sphinx caches no other, so they may hold functions."""
    for name, setting in SETTINGS.items():
        app.add_config_value(
            PREFIX + name, copy(setting.default), "env" if name == "at_citations" else "", types=Any
        )
        # Sphinx stops with a traceback at any flag from -D but 0 and 1. We check the text ourselves.
        if isinstance(setting.default, bool) and PREFIX + name in app.config.overrides:
            app.config[PREFIX + name] = app.config.overrides[PREFIX + name]


def _left_out_of_cache(value: Any) -> Any:
    """Sphinx leaves functions out of its cache, but fails on other callables, such as a ``partial``."""
    if isinstance(value, dict):
        return {name: _left_out_of_cache(one) for name, one in value.items()}
    if callable(value) and not isinstance(value, FunctionType | type):
        return lambda *arguments, **keywords: value(*arguments, **keywords)
    return value


def read_settings(app: Sphinx, report: Report, translate: Translate) -> Settings:
    config = app.config
    written = {**config._raw_config, **config.overrides}
    given = {
        name: config[PREFIX + name]
        for name, setting in SETTINGS.items()
        if PREFIX + name in written or config[PREFIX + name] != setting.default
    }
    for name, value in config._raw_config.items():
        # A function or class of that name is the user's own.
        if name.startswith(PREFIX) and name not in config and not callable(value):
            given[name.removeprefix(PREFIX)] = value
    for name, value in given.items():
        if name in SETTINGS and isinstance(value, dict):
            config[PREFIX + name] = _left_out_of_cache(value)
    conf = Path(app.confdir, "conf.py")
    source = conf.read_text(encoding="utf-8", errors="replace") if conf.is_file() else ""

    def line_of(pattern: str) -> Place:
        found = re.search(rf"^[ \t]*{pattern}\b", source, re.MULTILINE)
        return Place(str(conf), source.count("\n", 0, found.start()) + 1 if found else None)

    def locate(name: str) -> Place:
        """The line of a setting. Without a name, that of the sources."""
        if name and PREFIX + name in config.overrides:
            return Place("<command line>")
        return line_of(PREFIX + name if name else f"({PREFIX}sources|bibtex_bibfiles)")

    for name in SETTINGS:
        # The directive's name is in the singular.
        if (singular := f"refsection_{name}") in config._raw_config and name not in given:
            message = f"unknown setting {singular!r}; did you mean {PREFIX + name!r}?"
            report(Problem(Kind.SETTING, message, line_of(singular)))
    return translate(config, check_settings(given, Path(app.confdir), locate, report), report)
