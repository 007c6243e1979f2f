"""What a user's language file may hold."""

from __future__ import annotations

import re
from collections.abc import Callable, Mapping
from typing import Any, TypeAlias

from ..model.problems import suggestion
from .dates import DATE_SLOTS, SLOT

Complain: TypeAlias = Callable[[tuple[str, ...], str], None]
#: Gives what is wrong with a value, or nothing.
Check: TypeAlias = Callable[[Any], str]

_ANY_KEY = ""
_GENDERS = ("masculine", "feminine", "neuter")


def _must(be: str, test: Callable[[Any], object]) -> Check:
    return lambda value: "" if test(value) else f"must be {be}"


def _strings(value: object, count: int | None = None) -> bool:
    return isinstance(value, list) and all(isinstance(v, str) for v in value) and count in (None, len(value))


def _is_word(value: Any, slot: str = "") -> bool:
    forms = [value, value] if isinstance(value, str) else value
    return _strings(forms, 2) and all(slot in form for form in forms)


def _is_by_ending(value: object) -> bool:
    return (
        isinstance(value, dict)
        and "*" in value
        and all(isinstance(pattern, str) and "{}" in pattern for pattern in value.values())
    )


def _is_elision(value: object) -> bool:
    return (
        isinstance(value, dict)
        and value.keys() <= {"before", "not_before", "becomes"}
        and isinstance(value.get("becomes"), str)
        and _strings(value.get("before"))
        and _strings(value.get("not_before", []))
    )


def _is_order(value: Any) -> bool:
    return _strings(value) and all(all(group.split("/")) for line in value for group in line.split())


def _date_pattern(value: object) -> str:
    if not isinstance(value, str):
        return "must be a string"
    wrong = next((slot for slot in SLOT.findall(value) if slot not in DATE_SLOTS), None)
    return "" if wrong is None else f"{{{wrong}}} is not a part of a date{suggestion(wrong, DATE_SLOTS)}"


_STRING = _must("a string", lambda value: isinstance(value, str))
_FLAG = _must("true or false", lambda value: isinstance(value, bool))
_PAIR = _must("an opening and a closing mark", lambda value: _strings(value, 2))
_WORD = _must("a string, or a list of the long and the short form", _is_word)
_BY = _must("a word that holds {done} or {tasks}", lambda v: _is_word(v, "{done}") or _is_word(v, "{tasks}"))
_BY_ENDING = _must('a table of patterns that hold {}, with one for "*"', _is_by_ending)
_DATES = dict.fromkeys(("ymd", "ym", "ys", "md", "yd", "m", "s", "d"), _date_pattern)
_DEEDS = ("editor", "translator", "commentator", "annotator", "introduction", "foreword", "afterword")

_FILE: Mapping[str, Any] = {
    "punctuation": {
        **dict.fromkeys(("quotes", "inner_quotes"), _PAIR),
        **dict.fromkeys(
            ("inside_quotes", "quote_gap", "capital_after", "range_dash", "list_separator"), _STRING
        ),
        **dict.fromkeys(("serial_comma", "comma_before_others", "smallcaps_names"), _FLAG),
        **dict.fromkeys(("full_width", "whole_names"), _FLAG),
        "space_before": {_ANY_KEY: _STRING},
    },
    "dates": {"range_dash": _STRING, "long": _DATES, "short": _DATES},
    "ordinals": {
        **dict.fromkeys(_GENDERS, _BY_ENDING),
        "genders": {_ANY_KEY: _must(" or ".join(_GENDERS), lambda value: value in _GENDERS)},
    },
    "genitive": _BY_ENDING,
    "elisions": {_ANY_KEY: _must("a table with the list `before` and the string `becomes`", _is_elision)},
    "sorting": {"order": _must('a list of lines such as "c č"', _is_order)},
    "roles": {
        "by": _BY,
        "by_with": _BY,
        "with_origin": _BY,
        "named_by_task": _must("a list of roles", _strings),
        **dict.fromkeys(("and", "last_and", *_DEEDS, *(f"editor_{deed}" for deed in _DEEDS)), _WORD),
    },
    "words": {_ANY_KEY: _WORD},
    "languages": {_ANY_KEY: _WORD},
}


def checked(
    table: Mapping[str, Any], complain: Complain, rules: Mapping[str, Any] = _FILE, path: tuple[str, ...] = ()
) -> dict[str, Any]:
    """The table without its faulty values, each of which gets a complaint."""
    good = {}
    for key, value in table.items():
        rule, here = rules.get(key) or rules.get(_ANY_KEY), (*path, key)
        if rule is None:
            complain(here, f"unknown name{suggestion(key, rules)}")
        elif isinstance(rule, Mapping) and isinstance(value, dict):
            good[key] = checked(value, complain, rule, here)
        elif fault := "must be a table" if isinstance(rule, Mapping) else rule(value):
            complain(here, fault)
        else:
            good[key] = value
    return good


def line_of(path: tuple[str, ...], text: str) -> int | None:
    """The line that sets a key, or else the table around it. tomllib keeps no positions."""
    table: tuple[str, ...] = ()
    best, depth = None, 0
    for number, line in enumerate(text.split("\n"), 1):
        if found := re.match(r"\s*(?:\[+([^\]=,]+)\]|([^=#]+)=)", line):
            keys = tuple(key.strip(" \t\"'") for key in (found[1] or found[2]).split("."))
            table = keys if found[1] else table
            named = (keys if found[1] else table + keys)[: len(path)]
            if path[: len(named)] == named and len(named) > depth:
                best, depth = number, len(named)
    return best
