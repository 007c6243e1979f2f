"""Where the entries of a file start and stop, found without parsing them.

Anything like ``@type{`` is a candidate. If the braces between one candidate and the next pair up, and the
next starts a line, both start an entry. Only otherwise is the parser asked where the first one ends.
"""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator
from functools import cached_property
from itertools import accumulate
from sys import intern
from typing import NamedTuple

from .parser import Body, Fault

_CANDIDATE = re.compile(r"@[ \t]*+([\w:-]*+)\s*+([{(])")
_USUAL_KEY = re.compile(r"""([^\s,{}"%][^\s,{}"]*+)(?=,)""")
_KEY = re.compile(r"(?:\s++|%[^\n]*+\n)*((?:[^,={}\n ]| (?!%)|\{[^,={}\n]*+\})*)(?:(=)|\s*+)")
_LOOKS_LIKE_ENTRY = re.compile(r"[^,={}\n]{0,200}+,\s*+[\w-]++\s*+=")
_HEAD_WITHOUT_BRACE = re.compile(r"^[ \t]*+@(?!comment)[^\n,@]{0,200}+,\s*+[\w-]++\s*+=", re.I | re.M)
_NOT_ENTRIES = ("string", "preamble", "comment")


class Block(NamedTuple):
    """An entry, a ``@string`` or a ``@preamble``."""

    type: str
    key: str
    #: Where its ``@`` stands, where its fields start, and where it ends at the latest.
    offset: int
    start: int
    stop: int
    closer: str


class Index:
    """The blocks of a text. ``complain`` gets the faults that may hide entries, with their keys."""

    def __init__(self, text: str, complain: Callable[[str, Fault], None]) -> None:
        self._text = text
        self._complain = complain
        self._candidates = list(_CANDIDATE.finditer(text))
        self._starts = [*(candidate.start() for candidate in self._candidates), len(text)]
        self._surplus = [
            text.count("{", start, stop) - text.count("}", start, stop)
            for start, stop in zip(self._starts, self._starts[1:], strict=False)
        ]
        self.is_empty = not self._candidates
        self._check_gap(0, self._starts[0])

    def __iter__(self) -> Iterator[Block]:
        text, starts = self._text, self._starts
        end = 0
        for number, candidate in enumerate(self._candidates):
            offset, stop = starts[number], starts[number + 1]
            if offset < end:
                continue
            if text[offset - 1] != "\n" and not self._is_head(candidate, max(end, self._previous(number))):
                continue
            block = self._block(candidate, stop)
            is_plain = not self._surplus[number] and block.closer == "}"
            if is_plain and (text[stop - 1] == "\n" or stop == len(text) or self._starts_line(stop)):
                end = stop
            else:
                block, end = self._measure(block, number)
            if not block.type:
                self._check_gap(offset, end)
            elif block.type != "comment":
                yield block

    def _previous(self, number: int) -> int:
        """How far back a candidate's line is searched: far enough, and linear in a file of one line."""
        return max(0, min(self._starts[number - 1] if number else 0, self._starts[number] - 500))

    def _starts_line(self, offset: int) -> bool:
        return self._text[max(0, offset - 200) : offset].rstrip(" \t").endswith("\n")

    def _is_head(self, candidate: re.Match[str], earliest: int) -> bool:
        before = self._text[earliest : candidate.start()].rpartition("\n")[2]
        if "%" in before:
            return False
        return (
            not before.strip()
            or candidate[1].lower() in _NOT_ENTRIES
            or _LOOKS_LIKE_ENTRY.match(self._text, candidate.end()) is not None
        )

    def _block(self, candidate: re.Match[str], stop: int) -> Block:
        kind, key, start = intern(candidate[1].lower()), "", candidate.end()
        has_key = kind not in _NOT_ENTRIES
        if has_key and (found := _USUAL_KEY.match(self._text, start, stop)):
            key, start = found[1], found.end()
        elif has_key and (found := _KEY.match(self._text, start, stop)):
            key = found[1].strip()
            if found[2]:  # a field follows without a comma, or there is no key at all
                key = key.rpartition(" ")[0].strip()
                start = found.start(1) + len(key)
            elif candidate[2] == "(" and key.endswith(")") and key.count(")") > key.count("("):
                key, start = key[:-1], found.start(1) + len(key) - 1
            else:
                start = found.end()
        return Block(kind, key, candidate.start(), start, stop, "}" if candidate[2] == "{" else ")")

    @cached_property
    def _balance_points(self) -> list[int | None]:
        """For each candidate, the first later one that stands inside no more braces than it does."""
        depths = [0, *accumulate(self._surplus)]
        points: list[int | None] = [None] * len(depths)
        waiting: list[int] = []
        for number, depth in enumerate(depths):
            while waiting and depths[waiting[-1]] >= depth:
                points[waiting.pop()] = number
            waiting.append(number)
        return points

    def _measure(self, block: Block, number: int) -> tuple[Block, int]:
        """Find the end of a block that is damaged, or that has candidates in its own text."""
        if block.type == "comment":
            return block, self._comment_end(block, number)
        body = self._parse(block)
        if any(fault.is_open for fault in body.faults):
            to_next_entry = self._block(self._candidates[number], self._next_entry(number))
            for longer in (self._balanced(number), to_next_entry):
                attempt = self._parse(longer, recover=False) if longer and longer.stop > block.stop else None
                if longer and attempt and not attempt.faults:
                    return longer._replace(stop=attempt.at), attempt.at
            block, body = to_next_entry, self._parse(to_next_entry)
            if fault := next((fault for fault in body.faults if fault.is_open), None):
                self._complain(block.key or f"@{block.type}", fault)
        self._check_gap(body.at, block.stop)
        return block, body.at

    def _balanced(self, number: int) -> Block | None:
        point = self._balance_points[number]
        return self._block(self._candidates[number], self._starts[point]) if point else None

    def _next_entry(self, number: int) -> int:
        for later in range(number + 1, len(self._candidates)):
            candidate = self._candidates[later]
            if self._starts_line(candidate.start()) or self._is_head(candidate, self._previous(later)):
                return candidate.start()
        return len(self._text)

    def _parse(self, block: Block, *, recover: bool = True) -> Body:
        body = Body(self._text, block.start, block.stop, block.closer)
        if block.type != "preamble":
            return body.read_fields(recover=recover)
        if body.read_value() is None or not self._text.startswith(block.closer, body.at, block.stop):
            body.faults.append(Fault("it has a brace or quote that is not closed", block.start, is_open=True))
            body.at = block.stop
        return body

    def _comment_end(self, block: Block, number: int) -> int:
        point = self._balance_points[number]
        if block.closer == "}" and point:
            depth = 1
            for brace in re.compile("[{}]").finditer(self._text, block.start, self._starts[point]):
                depth += 1 if brace[0] == "{" else -1
                if not depth:
                    return brace.end()
        return block.start

    def _check_gap(self, start: int, stop: int) -> None:
        for head in _HEAD_WITHOUT_BRACE.finditer(self._text, start, stop):
            typed = head[0].partition(",")[0].strip()
            self._complain(typed, Fault("expected '@type{key,'; the entry is left out", head.start()))
