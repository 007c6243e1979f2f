"""YAML: a list of CSL items, pandoc's ``references:``, or pybtex's ``entries:``."""

from __future__ import annotations

import re
from collections.abc import Iterator
from typing import Any

from ...model.problems import Kind, Place, Problem, Report
from ..invisible import with_plain_indents
from .csl_items import read_items
from .pandoc_markdown import from_markdown
from .pybtex_records import pybtex_record, with_macros_expanded
from .records import Record, Unreadable, split_lines
from .rich_text import from_tagged
from .yaml_tree import Mapping, TreeReader

_SECTION = re.compile(r"(references|entries):\s*(#.*)?$")


def read(text: str, file: str, report: Report) -> Iterator[Record]:
    text, reader = with_plain_indents(text), TreeReader(len(text))
    try:
        documents = reader.documents(text)
    except Unreadable as error:
        documents = _recover(text, error, file, report)
    else:
        for problem in reader.problems(file):
            report(problem)
    for document in filter(None, documents):
        section = document if isinstance(document, dict) else {}
        if isinstance(entries := section.get("entries"), Mapping):
            records = (
                record
                for key, line, entry in entries.pairs
                for record in pybtex_record(key, entry, Place(file, line), report)
            )
            yield from with_macros_expanded(records, str(section.get("preamble", "")), file, report)
        elif isinstance(items := section.get("references", document), list) or "id" in section:
            items = items if isinstance(items, list) else [document]
            placed = [(item, getattr(item, "line", 1)) for item in items]
            yield from read_items(
                placed, file, report, from_markdown if "references" in section else from_tagged
            )
        elif section.keys().isdisjoint({"entries", "references"}) or any(section.values()):
            message = (
                "expected a list of CSL items, a list under 'references:', or a mapping under 'entries:'"
            )
            report(Problem(Kind.SYNTAX, message, Place(file, getattr(document, "line", 1))))


def _recover(text: str, error: Unreadable, file: str, report: Report) -> list[Any]:
    """Read each entry by itself, as its indentation marks it."""
    lines = split_lines(text)
    head = next((number for number, line in enumerate(lines) if _SECTION.match(line)), -1)
    section = lines[head].partition(":")[0] if head >= 0 else ""
    content = [n for n in range(head + 1, len(lines)) if not re.match(r"\s*(#|$)|---|\.\.\.|%", lines[n])]
    indent = len(lines[content[0]]) - len(lines[content[0]].lstrip(" ")) if content else 0
    opening = re.compile(" " * indent + (r"\S.*:\s*$" if section == "entries" else r"-(\s|$)"))
    starts = [number for number in content if opening.match(lines[number])]
    ends = [n for n in range(starts[-1] if starts else 0, len(lines)) if re.match(r"---|\.\.\.", lines[n])]
    reader, items, entries, faults = TreeReader(len(text)), [], Mapping(head + 1), []
    for start, end in zip(starts, [*starts[1:], *ends[:1], len(lines)], strict=False):
        try:
            for piece in reader.documents("\n".join(lines[start:end]), start + 1):
                entries.pairs += piece.pairs if isinstance(piece, Mapping) else []
                items += piece if isinstance(piece, list) else []
        except Unreadable as fault:
            message = f"{fault}; the entry that starts on line {start + 1} is left out"
            faults.append(Problem(fault.kind, message, Place(file, min(fault.line or end, end))))
    for problem in [*faults, *reader.problems(file)] or [
        Problem(error.kind, str(error), Place(file, error.line))
    ]:
        report(problem)
    return [{section: entries if section == "entries" else items} if section else items]
