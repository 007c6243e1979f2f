"""Each ``refsections_…`` setting: its default, its meaning, and the check of its value."""

from __future__ import annotations

import codecs
import os
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, fields
from pathlib import Path
from typing import Any, NamedTuple

from ..model.problems import Kind, Place, Problem, Report, suggestion
from .conventions import Conventions

PREFIX = "refsections_"


class SourcePattern(NamedTuple):
    """A path or glob, and the id of its entries. Without an id, each file's name serves."""

    pattern: str
    id: str | None = None


def _paths(value: object) -> list[str]:
    values: list[Any] = list(value) if isinstance(value, list | tuple) else [value]
    if not all(isinstance(one, str | os.PathLike) for one in values):
        raise ValueError("it must be a list of paths, or a dict from source id to paths")
    return [os.fspath(one) for one in values]


def _sources(value: object) -> tuple[SourcePattern, ...]:
    if isinstance(value, Mapping):
        return tuple(
            SourcePattern(path, str(name)) for name, paths in value.items() for path in _paths(paths)
        )
    return tuple(SourcePattern(path) for path in _paths(value))


def _encoding(value: object) -> str | None:
    if value is None:
        return None
    try:
        b"".decode(name := codecs.lookup(str(value)).name)
        "".encode(name)
    except LookupError:
        hint = suggestion(str(value), ["utf-8", "utf-16", "latin-1", "cp1252", "cp1250"])
        raise ValueError(f"Python knows no such encoding{hint}") from None
    return name


def _style(value: object) -> str | type:
    if isinstance(value, os.PathLike):
        return str(os.fspath(value))
    if not isinstance(value, str | type) or not value:
        raise ValueError("it must be the name of a style, or a class")
    return value


def _flag(value: object) -> bool:
    # Strings come from the command line's -D.
    spelled = {"true": True, "1": True, "false": False, "0": False}.get(str(value).lower())
    if spelled is None:
        raise ValueError("it must be True or False")
    return spelled


def _choice(*choices: str) -> Callable[[object], str]:
    def check(value: object) -> str:
        if value not in choices:
            raise ValueError(
                f"it must be one of {', '.join(map(repr, choices))}{suggestion(str(value), choices)}"
            )
        return str(value)

    return check


def _backlinks(value: object) -> str:
    spelled = str(value).lower()
    if spelled in ("false", "0", "none"):
        return ""
    if spelled in ("true", "1"):
        return "project"
    if value not in ("project", "page"):
        raise ValueError(f"it must be 'project', 'page' or False{suggestion(spelled, ['project', 'page'])}")
    return spelled


def _mapping(check_value: Callable[[object], object]) -> Callable[[object], dict[str, object]]:
    def check(value: object) -> dict[str, object]:
        if not isinstance(value, Mapping) or not all(isinstance(name, str) for name in value):
            raise ValueError("it must be a dict whose keys are strings")
        checked = {}
        for name, one in value.items():
            try:
                checked[name] = check_value(one)
            except ValueError as error:
                raise ValueError(f"for {name!r}, {error}") from None
        return checked

    return check


def _accepting(test: Callable[[Any], bool], wanted: str) -> Callable[[object], object]:
    def check(value: object) -> object:
        if not test(value):
            raise ValueError(f"it must be {wanted}")
        return value

    return check


_function = _accepting(callable, "a function")
_string = _accepting(lambda value: isinstance(value, str), "a string")
_macro = _accepting(lambda value: isinstance(value, str) or callable(value), "a string or a function")
_strings = _accepting(
    lambda value: isinstance(value, list | tuple) and all(isinstance(one, str) for one in value),
    "a list of field names",
)
_field_type = _choice("name", "date", "list", "verbatim", "uri", "literal", "title")


def _setting(default: object, check: Callable[[object], object], meaning: str) -> Any:
    about = {"default": default, "check": check, "meaning": meaning}
    return field(default_factory=lambda: check(default), metadata=about)


@dataclass(frozen=True, eq=False)
class Settings:
    """A project's checked settings. The fields with a meaning are the ones that users set."""

    sources: tuple[SourcePattern, ...] = _setting(
        [],
        _sources,
        "Paths or globs from the folder of `conf.py`, or a dict from source id to them. "
        "Without an id, a file's name is its id.",
    )
    encoding: str | None = _setting(
        None, _encoding, "Forces one encoding. By default each file's is detected."
    )
    style: str | type = _setting("numeric", _style, "The name of a style, or a class.")
    options: Mapping[str, Any] = _setting({}, _mapping(lambda value: value), "Style options, by name.")
    scope: str = _setting(
        "project",
        _choice("project", "chapter", "document"),
        'With `"document"` every page is a refsection. With `"chapter"` every entry of the root '
        "toctrees is one, with the pages under it.",
    )
    auto_bibliography: bool = _setting(
        False,
        _flag,
        "Citations that no list prints get a titled one, at the end of their innermost refsection.",
    )
    duplicates: str = _setting(
        "warn",
        _choice("warn", "first", "error"),
        'For a repeated key the first entry wins: with a warning (`"warn"`) or silently (`"first"`). '
        '`"error"` stops the build.',
    )
    strict: bool = _setting(False, _flag, "Warn where a listed entry lacks a required field.")
    required: Mapping[str, Any] = _setting(
        {},
        _mapping(_strings),
        'More required fields, by entry type, such as `{"article": ["doi/url"]}`. A slash means "or".',
    )
    filters: Mapping[str, Any] = _setting(
        {}, _mapping(_function), "Functions from an entry to a bool, by the name that filter expressions use."
    )
    strings: Mapping[str, str] = _setting({}, _mapping(_string), "More `@string`s.")
    macros: Mapping[str, Any] = _setting(
        {}, _mapping(_macro), "More TeX commands: text with `#1`, or a function."
    )
    fields: Mapping[str, str] = _setting(
        {},
        _mapping(_field_type),
        "The type of each custom field: `name`, `date`, `list`, `verbatim`, `uri`, `literal` or `title`.",
    )
    types: Mapping[str, str] = _setting(
        {}, _mapping(_string), 'Entry types to read as other types, such as `{"preprint": "online"}`.'
    )
    backlinks: str = _setting(
        "project",
        _backlinks,
        'Links from an entry to its citations, in HTML: `"project"`, `"page"` or `False`.',
    )
    previews: bool = _setting(True, _flag, "Show the entry when a citation is hovered, focused or tapped.")
    at_citations: bool = _setting(False, _flag, "Read `[@key, p. 5]` and `@key` in Markdown as citations.")

    #: The short names of the settings that the user gave.
    given: frozenset[str] = frozenset()
    #: Where ``sources``, templates and CSL files are looked for.
    folder: Path = Path()
    #: Where the settings were made.
    place: Place | None = None
    style_place: Place | None = None
    conventions: Conventions = field(default_factory=Conventions)


#: Each setting's ``default``, ``check`` and ``meaning``, by its short name.
SETTINGS: dict[str, Mapping[str, Any]] = {one.name: one.metadata for one in fields(Settings) if one.metadata}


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
            checked[name] = SETTINGS[name]["check"](value)
        except ValueError as error:
            shown = "" if isinstance(value, Mapping) else f" = {value!r}"
            report(Problem(Kind.SETTING, f"{PREFIX}{name}{shown} is wrong: {error}", locate(name)))
    if checked.get("options"):
        from ..options.style_options import check_options

        checked["options"] = check_options(checked["options"], report, locate("options"), from_text=False)
    style_place = locate("style") if "style" in checked else None
    return Settings(
        **checked, given=frozenset(checked), folder=folder, place=locate(""), style_place=style_place
    )
