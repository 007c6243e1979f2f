"""Finding a language's file, and what it inherits."""

from __future__ import annotations

from collections.abc import Mapping
from functools import cache
from pathlib import Path
from typing import Any

from ..model.problems import Report
from .locale import Locale
from .tags import language_tag

LANGUAGES = ("en",)
_FOLDER = Path(__file__).with_name("data")


def load_locale(language: str, report: Report, extra_file: Path | None = None) -> Locale:
    """The locale for a language as Sphinx or babel names it."""
    return _built_in_locale(language_tag(language or "en"))


@cache
def _built_in_locale(tag: str) -> Locale:
    return Locale(tag, _built_in_data(tag if tag in LANGUAGES else "en"))


@cache
def _built_in_data(tag: str) -> Mapping[str, Any]:
    import tomllib

    return tomllib.loads((_FOLDER / f"{tag}.toml").read_text(encoding="utf-8"))
