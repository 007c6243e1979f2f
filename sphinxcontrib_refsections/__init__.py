"""BibLaTeX for Sphinx: citations and a bibliography for any block, section, page or chapter.

The names below are the whole public API. Each is imported when it is first used.
"""

from __future__ import annotations

from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from .api import check as check
    from .api import convert as convert
    from .api import format as format
    from .api import read as read
    from .formatting.punctuation import COLON as COLON
    from .formatting.punctuation import COMMA as COMMA
    from .formatting.punctuation import PERIOD as PERIOD
    from .formatting.punctuation import SEMICOLON as SEMICOLON
    from .formatting.punctuation import SPACE as SPACE
    from .formatting.punctuation import Separator as Separator
    from .formatting.view import EntryView as EntryView
    from .formatting.works import Citation as Citation
    from .formatting.works import CitedItem as CitedItem
    from .formatting.works import Work as Work
    from .locales import Locale as Locale
    from .model.entry import Entry as Entry
    from .model.names import Name as Name
    from .model.names import Names as Names
    from .model.problems import Kind as Kind
    from .model.problems import Place as Place
    from .model.problems import Problem as Problem
    from .model.problems import RefsectionsError as RefsectionsError
    from .model.text import EMPTY as EMPTY
    from .model.text import Text as Text
    from .model.text import capitalize_first as capitalize_first
    from .model.text import emph as emph
    from .model.text import join as join
    from .model.text import link as link
    from .model.text import smallcaps as smallcaps
    from .model.text import strong as strong
    from .model.text import superscript as superscript
    from .sphinxext.extension import setup as setup
    from .sphinxext.plain_docutils import register_docutils as register_docutils
    from .styles.apa import APA as APA
    from .styles.biblatex import Alphabetic as Alphabetic
    from .styles.biblatex import AuthorYear as AuthorYear
    from .styles.biblatex import AuthorYearComp as AuthorYearComp
    from .styles.biblatex import Numeric as Numeric
    from .styles.biblatex import NumericComp as NumericComp
    from .styles.ieee import IEEE as IEEE
    from .styles.iso690 import ISO690 as ISO690
    from .styles.iso690 import ISO690AuthorYear as ISO690AuthorYear
    from .styles.style import Style as Style

__version__ = "1.0.0"

_PUBLIC = {
    ".api": "check convert format read",
    ".model.entry": "Entry",
    ".model.names": "Name Names",
    ".model.problems": "Kind Place Problem RefsectionsError",
    ".model.text": "EMPTY Text capitalize_first emph join link smallcaps strong superscript",
    ".sphinxext.extension": "setup",
    ".sphinxext.plain_docutils": "register_docutils",
    ".locales": "Locale",
    ".styles.apa": "APA",
    ".styles.ieee": "IEEE",
    ".styles.iso690": "ISO690 ISO690AuthorYear",
    ".styles.biblatex": "Alphabetic AuthorYear AuthorYearComp Numeric NumericComp",
    ".formatting.punctuation": "COLON COMMA PERIOD SEMICOLON SPACE Separator",
    ".styles.style": "Style",
    ".formatting.view": "EntryView",
    ".formatting.works": "Citation CitedItem Work",
}
_MODULES = {name: module for module, names in _PUBLIC.items() for name in names.split()}

if not TYPE_CHECKING:
    # Sphinx would run a `setup` that `import *` brings into conf.py, and `format` would hide the built-in.
    __all__ = sorted(_MODULES.keys() - {"setup", "format"})

    def __getattr__(name: str) -> object:
        if name not in _MODULES:
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        return getattr(import_module(_MODULES[name], __name__), name)

    def __dir__() -> list[str]:
        return [*_MODULES, "__version__"]
