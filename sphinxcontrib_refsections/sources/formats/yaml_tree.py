"""YAML as strings, lists and mappings that know their lines, within limits.

No scalar is typed, so ``language: no`` and ``volume: 010`` stay as they are written.
"""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

import yaml

from ...model.problems import Kind, Place, Problem
from ..invisible import SPACES
from .records import MAX_DEPTH, TOO_DEEP, Unreadable

#: Aliases may add this many characters to a file, and ten times its length.
MAX_ALIAS_GROWTH = 1_000_000
_DEPTH_OF_FIELDS = 3
_NULLS = ("", "~", "null", "Null", "NULL")


class Mapping(dict[str, Any]):
    """``pairs`` has every key with its line and value, also a repeated one."""

    def __init__(self, line: int) -> None:
        super().__init__()
        self.line = line
        self.pairs: list[tuple[str, int, Any]] = []


class TreeReader:
    """Reads the pieces of one file, which share their anchors."""

    def __init__(self, file_length: int) -> None:
        self._allowance = MAX_ALIAS_GROWTH + 10 * file_length
        self._anchors: dict[str, tuple[Any, int, int]] = {}
        self._first_line = 1
        self._size = self._deepest = 0
        #: The lines of the fields that were left out, since their values nest too deep.
        self.too_deep: list[int] = []
        self._overflowed = False

    def documents(self, text: str, first_line: int = 1) -> list[Any]:
        """Raises Unreadable."""
        self._first_line = first_line
        try:
            events = yaml.parse(text, Loader=getattr(yaml, "CSafeLoader", yaml.SafeLoader))
            found = [self._value(event, events, 0) for event in events if isinstance(event, yaml.NodeEvent)]
            if self._overflowed:  # It was in no field.
                self._overflowed = False
                raise Unreadable(TOO_DEEP, first_line, Kind.LIMIT)
            return found
        except yaml.MarkedYAMLError as error:
            line = first_line + (error.problem_mark.line if error.problem_mark else 0)
            if "nesting depth" in str(error.problem):  # libyaml looks ahead, and has a limit of its own.
                raise Unreadable(TOO_DEEP, line, Kind.LIMIT) from error
            raise Unreadable(f"invalid YAML: {error.problem}", line) from error
        except yaml.reader.ReaderError as error:
            line = first_line + text.count("\n", 0, error.position)
            raise Unreadable(f"invalid YAML: {error.reason}", line) from error
        except ValueError as error:
            raise Unreadable(f"invalid YAML: {error}", first_line) from error

    def problems(self, file: str) -> list[Problem]:
        message = f"{TOO_DEEP}; the field is left out"
        return [Problem(Kind.LIMIT, message, Place(file, line)) for line in self.too_deep]

    def _line(self, event: Any) -> int:
        return self._first_line + int(event.start_mark.line)

    def _value(self, event: Any, events: Iterator[Any], depth: int) -> Any:
        if isinstance(event, yaml.AliasEvent):
            return self._alias(event, depth)
        if depth > MAX_DEPTH:
            self._pass_over(event, events)
            return ""
        size_before, deepest_before, self._deepest = self._size, self._deepest, depth
        value: Any
        if isinstance(event, yaml.ScalarEvent):
            value = "" if not event.style and event.value in _NULLS else event.value
            self._size += len(value)
        elif isinstance(event, yaml.SequenceStartEvent):
            value = [self._value(inner, events, depth + 1) for inner in _until_end(events)]
        else:
            value = self._mapping(Mapping(self._line(event)), events, depth + 1)
        self._size += 1
        if event.anchor:
            self._anchors[event.anchor] = value, self._size - size_before, self._deepest - depth
        self._deepest = max(self._deepest, deepest_before)
        return value

    def _pass_over(self, event: Any, events: Iterator[Any]) -> None:
        self._overflowed, unclosed = True, int(isinstance(event, yaml.CollectionStartEvent))
        while unclosed:
            inner = next(events)
            unclosed += isinstance(inner, yaml.CollectionStartEvent) - isinstance(
                inner, yaml.CollectionEndEvent
            )

    def _mapping(self, mapping: Mapping, events: Iterator[Any], depth: int) -> Mapping:
        for event in _until_end(events):
            key, value = self._value(event, events, depth), self._value(next(events), events, depth)
            if not isinstance(key, str):
                raise Unreadable("a key must be text; put quotes around braces", self._line(event))
            if self._overflowed and depth <= _DEPTH_OF_FIELDS:
                self._overflowed = False
                self.too_deep.append(self._line(event))
                continue
            if (key := key.strip(SPACES)) != "<<":
                mapping[key] = value
                mapping.pairs.append((key, self._line(event), value))
                continue
            for merged in value if isinstance(value, list) else [value]:
                if isinstance(merged, dict):
                    mapping.update({name: one for name, one in merged.items() if name not in mapping})
        return mapping

    def _alias(self, event: Any, depth: int) -> Any:
        if event.anchor not in self._anchors:
            raise Unreadable(f"the alias *{event.anchor} has no anchor before it", self._line(event))
        value, size, height = self._anchors[event.anchor]
        self._size += size
        self._allowance -= size
        self._deepest = max(self._deepest, depth + height)
        if self._allowance < 0:
            raise Unreadable("aliases make the file grow too much", self._line(event), Kind.LIMIT)
        if depth + height > MAX_DEPTH:
            raise Unreadable(TOO_DEEP, self._line(event), Kind.LIMIT)
        return value


def _until_end(events: Iterator[Any]) -> Iterator[Any]:
    for event in events:
        if isinstance(event, yaml.CollectionEndEvent):
            return
        yield event
