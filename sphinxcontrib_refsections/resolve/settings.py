"""Each ``refsections_…`` setting: its default, its meaning, and the check of its value."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, NamedTuple

from ..model.problems import Kind, Place, Problem, Report, suggestion
from ..options.values import (
    ENCODING,
    FILLED,
    FLAG,
    FUNCTION,
    PATH,
    TEXT,
    WEB_ADDRESS,
    WORDS,
    Value,
    choice,
    option,
    options_of,
    such_that,
    table,
)
from ..sources.addresses import DOI_RESOLVER
from .conventions import Conventions

PREFIX = "refsections_"


class SourcePattern(NamedTuple):
    """A path or glob, and the id of its entries. Without an id, each file's name serves."""

    pattern: str
    id: str | None = None


def _sources(value: object) -> tuple[SourcePattern, ...]:
    def paths(given: object) -> list[str]:
        return [*map(PATH.convert, given if isinstance(given, list | tuple) else [given])]

    if isinstance(value, Mapping):
        return tuple(SourcePattern(path, str(name)) for name, given in value.items() for path in paths(given))
    return tuple(map(SourcePattern, paths(value)))


def _bib_file(value: object) -> str | None:
    if value is not None and not PATH.convert(value).lower().endswith(".bib"):
        raise ValueError
    return None if value is None else str(PATH.convert(value))


def _backlinks(value: object) -> str:
    reach = choice("project", "page", "none", or_flag=True).convert(value)
    return {True: "project", False: "", "none": ""}.get(reach, reach)


def _by_name(item: Value) -> Value:
    return table(item, "name", any_case=False)


_STYLE = Value(
    "the name of a style, or a class",
    lambda value: value if isinstance(value, type) else FILLED.convert(PATH.convert(value)),
)
_MACRO = such_that("text or a function", lambda value: isinstance(value, str) or callable(value))
_FIELD_TYPE = choice("name", "date", "list", "verbatim", "uri", "literal", "title")


@dataclass(frozen=True, eq=False)
class Settings:
    """A project's checked settings. The fields with a description are the ones that users set."""

    sources: tuple[SourcePattern, ...] = option(
        [],
        Value("a list of paths, or a dict from source id to paths", _sources),
        "Paths or globs from the folder of `conf.py`, or a dict from source id to them. "
        "Without an id, a file's name is its id.",
    )
    encoding: str | None = option(None, ENCODING, "Forces one encoding. By default each file's is detected.")
    style: str | type = option("numeric", _STYLE, "The name of a style, or a class.")
    options: Mapping[str, Any] = option(
        {}, such_that("a dict", lambda value: isinstance(value, Mapping)), "Style options, by name."
    )
    scope: str = option(
        "project",
        choice("project", "chapter", "document", "object"),
        'With `"document"` every page is a refsection. With `"chapter"` every entry of the root '
        'toctrees is one, with the pages under it. With `"object"` every documented object is one.',
    )
    auto_bibliography: bool = option(
        False,
        FLAG,
        "Citations that no list prints get a titled one, at the end of their innermost refsection.",
    )
    duplicates: str = option(
        "warn",
        choice("warn", "first", "error"),
        'For a repeated key the first entry wins: with a warning (`"warn"`) or silently (`"first"`). '
        '`"error"` stops the build.',
    )
    strict: bool = option(False, FLAG, "Warn where a listed entry lacks a required field.")
    required: Mapping[str, Any] = option(
        {},
        _by_name(WORDS),
        'More required fields, by entry type, such as `{"article": ["doi/url"]}`. A slash means "or".',
    )
    filters: Mapping[str, Any] = option(
        {}, _by_name(FUNCTION), "Functions from an entry to a bool, by the name that filter expressions use."
    )
    strings: Mapping[str, str] = option({}, _by_name(TEXT), "More `@string`s.")
    macros: Mapping[str, Any] = option(
        {}, _by_name(_MACRO), "More TeX commands: text with `#1`, or a function."
    )
    fields: Mapping[str, str] = option(
        {},
        _by_name(_FIELD_TYPE),
        "The type of each custom field: `name`, `date`, `list`, `verbatim`, `uri`, `literal` or `title`.",
    )
    types: Mapping[str, str] = option(
        {}, _by_name(TEXT), 'Entry types to read as other types, such as `{"preprint": "online"}`.'
    )
    doi_file: str | None = option(
        None,
        Value("the path of a .bib file", _bib_file),
        "A `.bib` file, from the folder of `conf.py`. Works that are cited by a DOI that no source has are "
        "fetched, and appended to it. It is a source.",
    )
    doi_resolver: str = option(DOI_RESOLVER, WEB_ADDRESS, "The service that is asked for those works.")
    backlinks: str = option(
        "project",
        Value("project, page or false", _backlinks),
        'Links from an entry to its citations, in HTML: `"project"`, `"page"` or `False`.',
    )
    previews: bool = option(True, FLAG, "Show the entry when a citation is hovered, focused or tapped.")
    at_citations: bool = option(False, FLAG, "Read `[@key, p. 5]` and `@key` in Markdown as citations.")

    #: The short names of the settings that the user gave.
    given: frozenset[str] = frozenset()
    #: Where ``sources``, templates and CSL files are looked for.
    folder: Path = Path()
    #: Where the settings were made.
    place: Place | None = None
    style_place: Place | None = None
    conventions: Conventions = field(default_factory=Conventions)


#: By their short names.
SETTINGS = options_of(Settings)


def check_settings(
    given: Mapping[str, object], folder: Path, locate: Callable[[str], Place | None], report: Report
) -> Settings:
    """Take values by short name. A wrong one is reported where ``locate`` says, and left out."""
    checked: dict[str, Any] = {}
    for name, value in given.items():
        if name not in SETTINGS:
            hint = suggestion(name, SETTINGS).replace("'", f"'{PREFIX}", 1)
            report(Problem(Kind.SETTING, f"unknown setting {PREFIX + name!r}{hint}", locate(name)))
            continue
        try:
            checked[name] = SETTINGS[name].value.check(value)
        except ValueError as error:
            report(Problem(Kind.SETTING, f"{PREFIX}{name} is wrong: it {error}", locate(name)))
    if checked.get("options"):
        from ..options.style_options import check_options

        checked["options"] = check_options(checked["options"], report, locate("options"), from_text=False)
    style_place = locate("style") if "style" in checked else None
    return Settings(
        **checked, given=frozenset(checked), folder=folder, place=locate(""), style_place=style_place
    )
