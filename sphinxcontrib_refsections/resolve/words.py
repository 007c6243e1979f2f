"""The words around the entries: headings, buttons and back-links."""

from __future__ import annotations

from pathlib import Path

from ..formatting.works import Options
from ..locales import Locale, load_locale
from .settings import Settings


def locale_for(options: Options, folder: Path, language: str) -> Locale:
    """The language with the user's own file and words. Styles report the faults of that file."""
    name = options.get("locale_file")
    locale = load_locale(language, lambda problem: None, folder / name if name else None)
    return locale.with_words(options["bibstring"]) if options.get("bibstring") else locale


def capitalized(word: str) -> str:
    return word[:1].upper() + word[1:]


def interface_word(key: str, settings: Settings, language: str) -> str:
    return capitalized(locale_for(settings.options, settings.folder, language).word(key))
