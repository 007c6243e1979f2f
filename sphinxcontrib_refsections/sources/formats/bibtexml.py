"""BibTeXML. pybtex reads it too, but without lines, recovery or limits."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import pairwise
from typing import Any
from xml.parsers import expat

from ...model.problems import Kind, Place, Problem, Report
from .pybtex_records import NAME_PARTS, pybtex_record
from .records import MAX_DEPTH, TOO_DEEP, Record, Unreadable

_ENTRY_START = re.compile(r"<(?:\w+:)?entry[\s>]")
_ENTRY_END = re.compile(r"</(?:\w+:)?entry\s*>")


@dataclass(slots=True, eq=False)
class _Element:
    name: str
    line: int
    key: str = ""
    content: list[str | _Element] = field(default_factory=list)
    is_too_deep: bool = False

    @property
    def children(self) -> list[_Element]:
        return [part for part in self.content if isinstance(part, _Element)]

    def __str__(self) -> str:
        return "".join(map(str, self.content))


class _DeclaresEntities(Unreadable):
    """An entity can grow without bounds, or name another file."""


def read(text: str, file: str, report: Report) -> Iterator[Record]:
    try:
        root = _parse(text.lstrip(), text.count("\n", 0, len(text) - len(text.lstrip())) + 1)
    except Unreadable as error:
        entries, faults = ([], []) if isinstance(error, _DeclaresEntities) else _recover(text)
        for fault in faults or [error]:
            report(Problem(fault.kind, str(fault), Place(file, fault.line)))
    else:
        entries = [element for element in (root, *root.children) if element.name == "entry"]
        if not entries and root.name != "file":
            message = (
                f"this XML is not BibTeXML: <{root.name}> holds no <entry>; export BibTeX or RIS instead"
            )
            report(Problem(Kind.FILE, message, Place(file, root.line)))
    for entry in entries:
        if not entry.children:
            message = f"the entry {entry.key!r} has no element for its type, such as <book>; it is left out"
            report(Problem(Kind.SYNTAX, message, Place(file, entry.line)))
            continue
        work = entry.children[0]
        for deep in (element for element in work.children if element.is_too_deep):
            message = f"{deep.name!r} of {entry.key!r} is left out: {TOO_DEEP}"
            report(Problem(Kind.LIMIT, message, Place(file, deep.line)))
            work.content.remove(deep)
        yield from pybtex_record(entry.key, _fields(work), Place(file, entry.line), report, work.name)


def _fields(work: _Element) -> dict[str, list[Any]]:
    """An element that is repeated, as ``author`` may be, adds to its field."""
    fields: dict[str, list[Any]] = {}
    for element in work.children:
        people = [child for child in element.children if child.name == "person"] or [element]
        for person in people:
            parts = {part.name: str(part) for part in person.children if part.name in NAME_PARTS}
            fields.setdefault(element.name, []).append(parts or str(person))
    return fields


def _recover(text: str) -> tuple[list[_Element], list[Unreadable]]:
    """Read each entry by itself."""
    entries, faults, line, counted = [], [], 1, 0
    for start, following in pairwise([*(found.start() for found in _ENTRY_START.finditer(text)), len(text)]):
        line, counted = line + text.count("\n", counted, start), start
        end = _ENTRY_END.search(text, start, following)
        try:
            entries.append(_parse(text[start : end.end() if end else following], line))
        except Unreadable as error:
            message = f"{error}; the entry that starts on line {line} is left out"
            faults.append(Unreadable(message, error.line, error.kind))
    return entries, faults


def _parse(text: str, first_line: int) -> _Element:
    parser = expat.ParserCreate("utf-8")
    parser.buffer_text = True
    stack = [_Element("", first_line)]

    def line() -> int:
        return first_line + parser.CurrentLineNumber - 1

    def start(name: str, attributes: dict[str, str]) -> None:
        element = _Element(name.rpartition(":")[2].lower(), line(), attributes.get("id", ""))
        if len(stack) <= MAX_DEPTH:
            stack[-1].content.append(element)
        elif len(stack) == MAX_DEPTH + 1:
            for outer in stack:
                outer.is_too_deep = True
        stack.append(element)

    def refuse(name: str, *details: object) -> None:
        message = f"the file is left out, because it declares the XML entity {name!r}"
        raise _DeclaresEntities(message, line(), Kind.LIMIT)

    parser.StartElementHandler = start
    parser.EndElementHandler = lambda name: stack.pop()
    parser.CharacterDataHandler = lambda data: stack[-1].content.append(data)
    parser.EntityDeclHandler = refuse
    try:
        parser.Parse(text.encode(errors="replace"), True)
    except expat.ExpatError as error:
        message = f"invalid XML: {expat.ErrorString(error.code)}"
        raise Unreadable(message, first_line + error.lineno - 1) from error
    return stack[0].children[0]
