"""CSL-JSON: a list of items, a single item, an item a line, or a list under ``items`` or ``references``."""

from __future__ import annotations

import json
import re
from collections.abc import Callable, Iterator
from typing import Any

from ...model.problems import Kind, Place, Problem, Report
from .csl_items import Decimal, read_items
from .records import MAX_DEPTH, MAX_SYNTAX_ERRORS, TOO_DEEP, Record, Unreadable

#: Numbers stay as they are written. pandas writes NaN for a value that is missing.
DECODER = json.JSONDecoder(parse_int=str, parse_float=Decimal, parse_constant=lambda name: "", strict=False)
_BETWEEN_ITEMS = re.compile(r"[\s,]*")
_TOKEN = re.compile(r'"[^"\\\n]*+(?:\\.[^"\\\n]*+)*"?|[\[\]{}\xa0]')
_WRAPPER = re.compile(r'"(?:items|references)"\s*:\s*\[(?=\s*[{\]])')
# An object that is neither a variable's value nor a name.
_NEXT_ITEM = re.compile(
    r'[^\s:]\s*+(?=\{\s*+"(?!(?:family|given|literal|(?:comma-)?suffix|[\w-]*particle|parse-names)"))'
)


def read(text: str, file: str, report: Report) -> Iterator[Record]:
    if "\xa0" in text:  # Outside a string, a no-break space is a space.
        text = _TOKEN.sub(lambda token: " " if token[0] == "\xa0" else token[0], text)
    return read_items(list(_items(text, file, report)), file, report)


def _items(text: str, file: str, report: Report) -> Iterator[tuple[Any, int]]:
    position = len(text) - len(text.lstrip())
    wrapper = _WRAPPER.search(text) if text.startswith("{", position) else None
    position = wrapper.end() if wrapper else position + text.startswith("[", position)
    is_open = text[:position].endswith("[")
    line, counted, errors = 1, 0, 0

    def too_deep(variable: str) -> None:
        report(Problem(Kind.LIMIT, f"{TOO_DEEP}; {variable} is left out", Place(file, line)))

    while (position := _skip(text, position)) < len(text):
        if text[position] in "[]":  # Files that were joined end to end hold several lists.
            is_open = text[position] == "["
            if wrapper and not is_open:
                return
            position += 1
            continue
        line, counted = line + text.count("\n", counted, position), position
        try:
            item, position = _item_at(text, position, line, too_deep)
        except Unreadable as error:
            report(Problem(error.kind, str(error), Place(file, error.line)))
        else:
            yield item, line
            continue
        if (errors := errors + 1) == MAX_SYNTAX_ERRORS:
            message = f"the rest of the file is left out after {MAX_SYNTAX_ERRORS} errors"
            report(Problem(Kind.LIMIT, message, Place(file, line)))
            return
        if not (following := _NEXT_ITEM.search(text, position)):
            return
        position = following.end()
    if is_open:
        message = "the list of items has no closing ']'; the file may have been cut short"
        report(Problem(Kind.SYNTAX, message, Place(file, text.rstrip().count("\n") + 1)))


def _item_at(text: str, position: int, line: int, too_deep: Callable[[str], None]) -> tuple[Any, int]:
    """The item, and where it ends."""
    if text[position] != "{":
        found = text[position : position + 20].splitlines()[0]
        raise Unreadable(f"invalid JSON: expected '{{', the start of an item, but found {found!r}", line)
    try:
        item, end = DECODER.raw_decode(text, position)
    except json.JSONDecodeError as error:
        message = f"invalid JSON: {_reason(error)}; the item that starts on line {line} is left out"
        raise Unreadable(message, error.lineno) from error
    except RecursionError:
        item = None
    if item is None or not _is_shallow(item, MAX_DEPTH):
        shallow, end = _without_deep_values(text, position, too_deep)
        try:
            item = DECODER.decode(shallow)
        except (json.JSONDecodeError, RecursionError) as error:
            raise Unreadable(f"{TOO_DEEP}; the item is left out", line, Kind.LIMIT) from error
    return item, end


def _without_deep_values(text: str, start: int, too_deep: Callable[[str], None]) -> tuple[str, int]:
    """The text of the item at ``start`` with null for each variable that is past the limit, and its end."""
    kept, name = [], ""
    depth = deepest = opened = 0
    for token in _TOKEN.finditer(text, start):
        if token[0] in "[{":
            depth += 1
            opened, deepest = (token.start(), depth) if depth == 2 else (opened, max(deepest, depth))
        elif token[0] in "]}":
            depth -= 1
            if depth == 1 and deepest > MAX_DEPTH:
                kept += [text[start:opened], "null"]
                start = token.end()
                too_deep(name)
            elif not depth:
                return "".join([*kept, text[start : token.end()]]), token.end()
        elif depth == 1:
            name = token[0][:40]
    return "", len(text)


def _skip(text: str, position: int) -> int:
    between = _BETWEEN_ITEMS.match(text, position)
    return between.end() if between else position


def _reason(error: json.JSONDecodeError) -> str:
    return error.msg[0].lower() + error.msg[1:].removesuffix(" at").removesuffix(" starting")


def _is_shallow(value: object, depth: int) -> bool:
    if not isinstance(value, dict | list):
        return True
    inner = value.values() if isinstance(value, dict) else value
    return depth > 0 and all(_is_shallow(one, depth - 1) for one in inner)
