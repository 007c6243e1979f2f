"""Words, quotes, dates and sort order, as one data file for each language."""

from .loading import LANGUAGES, built_in_language, load_locale
from .locale import Locale
from .tags import language_tag

__all__ = ["LANGUAGES", "Locale", "built_in_language", "language_tag", "load_locale"]
