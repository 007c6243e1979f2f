"""From the value of a style setting to a formatter. Each kind of style is imported when it is used."""

from __future__ import annotations

from importlib import import_module
from typing import Any

from .formatting.formatter import Factory, Formatter
from .formatting.works import Options, StyleContext
from .model.problems import Kind, Problem, RefsectionsError, suggestion

ENTRY_POINT_GROUP = "sphinxcontrib_refsections.styles"

_CLASSES = {
    "numeric": ".styles.biblatex:Numeric",
    "numeric-comp": ".styles.biblatex:NumericComp",
    "alphabetic": ".styles.biblatex:Alphabetic",
    "authoryear": ".styles.biblatex:AuthorYear",
    "authoryear-comp": ".styles.biblatex:AuthorYearComp",
    "authoryear-ibid": ".styles.biblatex:AuthorYearIbid",
    "authoryear-icomp": ".styles.biblatex:AuthorYearIcomp",
    "authortitle": ".styles.biblatex:AuthorTitle",
    "authortitle-comp": ".styles.biblatex:AuthorTitleComp",
    "authortitle-ibid": ".styles.biblatex:AuthorTitleIbid",
    "authortitle-icomp": ".styles.biblatex:AuthorTitleIcomp",
    "authortitle-terse": ".styles.biblatex:AuthorTitleTerse",
    "authortitle-tcomp": ".styles.biblatex:AuthorTitleTcomp",
    "authortitle-ticomp": ".styles.biblatex:AuthorTitleTicomp",
    "verbose": ".styles.biblatex:Verbose",
    "verbose-ibid": ".styles.biblatex:VerboseIbid",
    "verbose-note": ".styles.biblatex:VerboseNote",
    "verbose-inote": ".styles.biblatex:VerboseInote",
    "verbose-trad1": ".styles.biblatex:VerboseTrad1",
    "verbose-trad2": ".styles.biblatex:VerboseTrad2",
    "verbose-trad3": ".styles.biblatex:VerboseTrad3",
    "apa": ".styles.apa:APA",
    "ieee": ".styles.ieee:IEEE",
    "iso690": ".styles.iso690:ISO690",
    "iso690-authoryear": ".styles.iso690:ISO690AuthorYear",
}
_TEMPLATES = ("ams", "aps", "ssa")
_ENGINES = ("template", "csl", "pybtex", "bst")
BUILT_IN = (*_CLASSES, *_TEMPLATES)


def make_formatter(style: str | type, options: Options, context: StyleContext) -> Formatter:
    """Raises RefsectionsError for a style that is unknown or cannot be loaded."""
    factory = _checked(style, style) if isinstance(style, type) else _find(style)
    return factory(options, context)


def is_import_path(name: str) -> bool:
    """Whether a style is named as ``module:Class``."""
    kind, colon, _ = name.partition(":")
    return bool(colon) and kind not in _ENGINES and not name.lower().endswith((".csl", ".bst"))


def _find(name: str) -> Factory:
    kind, colon, rest = name.partition(":")
    if name in _CLASSES:
        return _checked(_load(_CLASSES[name]), name)
    if name in _TEMPLATES or (colon and kind == "template"):
        from .engines.template import template_factory

        return template_factory(rest or name, built_in=not colon)
    if (colon and kind == "csl") or name.lower().endswith(".csl"):
        from .engines.csl import csl_factory

        return csl_factory(rest if kind == "csl" else name)
    if (colon and kind == "bst") or name.lower().endswith(".bst"):
        from .engines.bst import bst_factory

        return bst_factory(rest if kind == "bst" else name)
    if is_import_path(name):
        return _checked(_load(name), name)
    return _find_plugin(name)


def _find_plugin(name: str) -> Factory:
    from importlib.metadata import entry_points

    installed = entry_points(group=ENTRY_POINT_GROUP)
    if name in installed.names:
        return _checked(_load(installed[name].value), name)

    from .engines.pybtex import pybtex_factory, pybtex_style_names

    if factory := pybtex_factory(name.removeprefix("pybtex:")):
        return factory
    theirs = pybtex_style_names()
    known = [*BUILT_IN, *installed.names, *theirs, *(f"pybtex:{one}" for one in theirs)]
    hint = suggestion(name, known) or f"; the built-in styles are {', '.join(BUILT_IN)}"
    raise RefsectionsError(Problem(Kind.STYLE, f"unknown style {name!r}{hint}"))


def _load(path: str) -> Any:
    module, _, attribute = path.partition(":")
    try:
        return getattr(import_module(module, __package__), attribute)
    except Exception as error:  # A user's module can raise anything.
        message = f"cannot load the style {path!r}: {type(error).__name__}: {error}"
        raise RefsectionsError(Problem(Kind.STYLE, message)) from error


def _checked(value: object, name: object) -> Factory:
    if isinstance(value, type) and issubclass(value, Formatter):
        return value
    message = f"the style {name!r} is not a subclass of sphinxcontrib_refsections.Style"
    raise RefsectionsError(Problem(Kind.STYLE, message))
