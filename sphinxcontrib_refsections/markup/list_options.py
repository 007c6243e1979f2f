"""The options of the ``bibliography`` directive that are not style options."""

from __future__ import annotations

import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, fields
from typing import Any

from ..model.problems import Kind, Problem, Report, suggestion
from ..options.style_options import OPTIONS, check_options
from . import records


def _flag(text: str) -> bool:
    if text.lower() not in ("", "true", "false"):
        raise ValueError("it takes no value")
    return text.lower() != "false"


def _required(text: str) -> str:
    if not text:
        raise ValueError("it needs a value")
    return text


def _choice(*choices: str) -> Callable[[str], str]:
    def check(text: str) -> str:
        if text not in choices:
            raise ValueError(f"it must be one of {', '.join(choices)}{suggestion(text, choices)}")
        return text

    return check


def _start(text: str) -> int | str:
    if text == "continue":
        return text
    if not re.fullmatch(r"[0-9]{1,9}", text):
        raise ValueError("it must be a number or 'continue'")
    return int(text)


def _option(default: object, read: Callable[[str], object], meaning: str) -> Any:
    return field(default=default, metadata={"read": read, "meaning": meaning})


@dataclass(frozen=True)
class ListOptions:
    all: bool = _option(False, _flag, "List every entry.")
    cited: bool = _option(False, _flag, "List the cited entries. This is the default.")
    notcited: bool = _option(False, _flag, "List the entries that are not cited.")
    filter: str = _option("", _required, "List the entries that this expression accepts, cited or not.")
    scope: str = _option(
        "",
        _required,
        "Whose citations count: `own`, `section`, `page`, `previous`, `project`, or a refsection's name.",
    )
    title: str | None = _option(
        None, str, 'A heading. With no value, "References" in the project\'s language.'
    )
    style: str = _option("", _required, "The style of this list, and of the citations that link to it.")
    start: int | str | None = _option(
        None, _start, "The first number, or `continue` after the previous list in reading order."
    )
    reversed: bool = _option(False, _flag, "Numbers count down.")
    group_by: str = _option("", _required, "`year`, `type` or a field: a subheading for each value.")
    highlight: str = _option("", _required, "A filter expression. The entries that it accepts stand out.")
    list: str = _option(
        "citation", _choice("citation", "bullet", "enumerated"), "`citation`, `bullet` or `enumerated`."
    )
    enumtype: str = _option(
        "arabic",
        _choice("arabic", "loweralpha", "upperalpha", "lowerroman", "upperroman"),
        "How an enumerated list counts: `arabic`, `loweralpha`, `upperalpha`, `lowerroman` or `upperroman`.",
    )
    labelprefix: str = _option("", str, "Text before every label.")
    keyprefix: str = _option("", str, "Citations reach this list only with this text before the key.")


LIST_OPTIONS: dict[str, Mapping[str, Any]] = {one.name: one.metadata for one in fields(ListOptions)}


def read_list_options(record: records.Bibliography, report: Report) -> tuple[ListOptions, dict[str, Any]]:
    """Split a directive's options into its own and its style options, and check both."""
    own: dict[str, Any] = {}
    of_style: dict[str, object] = {}
    for written, text in record.options:
        name = written.replace("-", "_")
        if name in LIST_OPTIONS:
            try:
                own[name] = LIST_OPTIONS[name]["read"](text)
            except ValueError as error:
                report(
                    Problem(
                        Kind.OPTION,
                        f"the option {f':{written}: {text}'.strip()} is wrong: {error}",
                        record.place,
                    )
                )
        elif name in OPTIONS:
            of_style[name] = text
        else:
            names = [one.replace("_", "-") for one in (*LIST_OPTIONS, "class", "name", *OPTIONS)]
            allowed = f"; a list takes {', '.join(names[: len(LIST_OPTIONS) + 2])} and the style options"
            message = f"unknown option :{written}:{suggestion(written, names) or allowed}"
            report(Problem(Kind.OPTION, message, record.place))
    return ListOptions(**own), check_options(of_style, report, record.place, from_text=True)


def read_refsection_options(record: records.Open, report: Report) -> dict[str, object]:
    """A refsection's style options. One of a list's own options is a natural slip."""
    of_style: dict[str, object] = {}
    for written, text in record.options:
        if written.replace("-", "_") in LIST_OPTIONS:
            message = f":{written}: is an option of the bibliography directive, not of refsection"
            report(Problem(Kind.OPTION, message, record.place))
        else:
            of_style[written] = text
    return check_options(of_style, report, record.place, from_text=True)
