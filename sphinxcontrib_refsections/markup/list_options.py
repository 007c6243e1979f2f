"""The options of the ``bibliography`` directive that are not style options."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

from ..model.problems import Kind, Problem, Report, suggestion
from ..options.style_options import OPTIONS, check_options
from ..options.values import FILLED, FLAG, TEXT, Value, choice, number, option, options_of, unquote
from . import records

_START = Value(
    "a number, or continue",
    lambda value: "continue" if unquote(str(value)).lower() == "continue" else number().convert(value),
)


@dataclass(frozen=True)
class ListOptions:
    all: bool = option(False, FLAG, "List every entry.")
    cited: bool = option(False, FLAG, "List the cited entries. This is the default.")
    notcited: bool = option(False, FLAG, "List the entries that are not cited.")
    filter: str = option("", FILLED, "List the entries that this expression accepts, cited or not.")
    scope: str = option(
        "",
        FILLED,
        "Whose citations count: `own`, `section`, `page`, `previous`, `project`, or a refsection's name.",
    )
    title: str | None = option(
        None, TEXT, 'A heading. With no value, "References" in the project\'s language.'
    )
    style: str = option("", FILLED, "The style of this list, and of the citations that link to it.")
    start: int | str | None = option(
        None, _START, "The first number, or `continue` after the previous list in reading order."
    )
    reversed: bool = option(False, FLAG, "Numbers count down.")
    group_by: str = option("", FILLED, "`year`, `type` or a field: a subheading for each value.")
    highlight: str = option("", FILLED, "A filter expression. The entries that it accepts stand out.")
    list: str = option(
        "citation", choice("citation", "bullet", "enumerated"), "`citation`, `bullet` or `enumerated`."
    )
    enumtype: str = option(
        "arabic",
        choice("arabic", "loweralpha", "upperalpha", "lowerroman", "upperroman"),
        "How an enumerated list counts: `arabic`, `loweralpha`, `upperalpha`, `lowerroman` or `upperroman`.",
    )
    labelprefix: str = option("", TEXT, "Text before every label.")
    keyprefix: str = option("", TEXT, "Citations reach this list only with this text before the key.")


LIST_OPTIONS = options_of(ListOptions)


def read_list_options(record: records.Bibliography, report: Report) -> tuple[ListOptions, dict[str, Any]]:
    """Split a directive's options into its own and its style options, and check both."""
    own: dict[str, Any] = {}
    of_style: dict[str, object] = {}
    for written, text in record.options:
        name = written.replace("-", "_")
        if name in LIST_OPTIONS:
            try:
                own[name] = LIST_OPTIONS[name].value.check(text)
            except ValueError as error:
                report(Problem(Kind.OPTION, f"the option :{written}: is wrong: it {error}", record.place))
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
