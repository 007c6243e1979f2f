"""CSL-JSON: a list of items, a single item, an item a line, or a list under ``items`` or ``references``."""

from __future__ import annotations

import json
import re
from collections.abc import Iterator
from typing import Any

from ...model.problems import Kind, Place, Problem, Report
from .csl_items import read_items
from .records import MAX_DEPTH, MAX_SYNTAX_ERRORS, TOO_DEEP, Record, Unreadable

#: Numbers stay as they are written.
DECODER = json.JSONDecoder(parse_int=str, parse_float=str, parse_constant=str, strict=False)
_BETWEEN_ITEMS = re.compile(r"[\s,]*")
_WRAPPER = re.compile(r'"(?:items|references)"\s*:\s*\[(?=\s*[{\]])')
# An object that is neither a variable's value nor a name.
_NEXT_ITEM = re.compile(
    r'[^\s:]\s*+(?=\{\s*+"(?!(?:family|given|literal|(?:comma-)?suffix|[\w-]*particle|parse-names)"))'
)


def read(text: str, file: str, report: Report) -> Iterator[Record]:
    return read_items(list(_items(text, file, report)), file, report)


def _items(text: str, file: str, report: Report) -> Iterator[tuple[Any, int]]:
    position = len(text) - len(text.lstrip())
    wrapper = _WRAPPER.search(text) if text.startswith("{", position) else None
    position = wrapper.end() if wrapper else position + text.startswith("[", position)
    is_open = text[:position].endswith("[")
    line, counted, errors = 1, 0, 0
    while (position := _skip(text, position)) < len(text):
        if text[position] in "[]":  # Files that were joined end to end hold several lists.
            is_open = text[position] == "["
            if wrapper and not is_open:
                return
            position += 1
            continue
        line, counted = line + text.count("\n", counted, position), position
        try:
            item, position = _item_at(text, position, line)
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


def _item_at(text: str, position: int, line: int) -> tuple[Any, int]:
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
        raise Unreadable(f"{TOO_DEEP}; the item is left out", line, Kind.LIMIT)
    return item, end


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
