"""The lines of a RIS file, gathered into records."""

from __future__ import annotations

import re
from collections.abc import Iterator
from typing import NamedTuple

from ...model.problems import Kind, Place, Problem, Report
from .records import one_line, pasted_lines

#: The standard asks for two spaces before the dash, which editors and web pages do not always keep.
_TAG = re.compile(r"[ \t\xa0]{0,8}([A-Z][A-Z0-9])(?:[ \t\xa0]{1,3}[-–—](?:\s|$)|[ \xa0]{2}-)(.*)")
#: A database's own tag, or one of the standard's that is damaged.
_OTHER_TAG = re.compile(r"([A-Z][A-Z0-9]{2,5}) {0,2}- |([A-Za-z][A-Za-z0-9])  - |([A-Z][A-Z0-9])- ")
_CONFLICT = re.compile(r"(?:<{7}|={7}|>{7}|\|{7})(?: |$)")
_ONE_VALUE_A_LINE = ("AU", "A1", "A2", "A3", "A4", "ED", "KW", "UR", "SN", "L1")
_PARAGRAPHS = ("AB", "N1", "N2", "RN", "AD")
#: These are too short to be wrapped, so a line after one is none of its value.
_SHORT = ("TY", "ID", "PY", "Y1", "Y2", "DA", "VL", "IS", "SP", "EP", "DO", "LA", "ET", "C7", "NV")


class Tags(NamedTuple):
    """One record: each tag with its value, in the order of the file."""

    pairs: list[tuple[str, str]]
    line: int

    def all(self, *tags: str) -> list[str]:
        return [value for tag, value in self.pairs if tag in tags]

    def first(self, *tags: str) -> str:
        """The value of the first of these tags that the record has."""
        return next((value for wanted in tags for tag, value in self.pairs if tag == wanted), "")


def records(text: str, file: str, report: Report) -> Iterator[Tags]:
    """Text between records, such as a database's header, is passed over."""
    lines: list[tuple[str, list[str]]] = []
    start, has_type, after_gap, in_conflict = 0, False, False, False

    def complain(message: str, number: int) -> None:
        report(Problem(Kind.SYNTAX, message, Place(file, number)))

    for number, line in enumerate([*pasted_lines(text), "TY  - "], 1):
        if _CONFLICT.match(line):
            if not in_conflict:
                complain("a merge conflict starts here; both of its sides are read", number)
            in_conflict = not line.startswith(">")
            continue
        found = _tag_and_value(line, lines[-1][0] if lines else "")
        if not found:
            if lines and line.strip():
                if lines[-1][0] in _SHORT or (after_gap and lines[-1][0] not in _PARAGRAPHS):
                    complain(
                        f"expected a tag such as 'TI  - ', found {line.strip()[:30]!r}; the line is left out",
                        number,
                    )
                else:
                    lines[-1][1].append(line)
            after_gap = after_gap or not line.strip()
            continue
        (tag, value), after_gap = found, False
        if lines and (tag == "ER" or (tag == "TY" and (has_type or not value.strip()))):
            if tag != "ER" or not has_type:
                complain(f"this record has no line '{'ER' if has_type else 'TY'}  - '", start)
            yield Tags(list(_pairs(lines)), start)
            lines, has_type = [], False
        if tag != "ER" and (lines or len(tag) == 2):
            start, has_type = start if lines else number, has_type or tag == "TY"
            lines.append((tag, [value]))


def _tag_and_value(line: str, last_tag: str) -> tuple[str, str] | None:
    if found := _TAG.match("ER  -" if line.strip() == "ER" else line):
        return found[1], found[2]
    # "DNA - the molecule" may be the second line of a title.
    if (found := _OTHER_TAG.match(line)) and not (
        last_tag in ("TI", "T1", "AB") and re.match(r"\w{3,} - ", line)
    ):
        return found[found.lastindex or 0].upper(), line[found.end() :]
    return None


def _pairs(lines: list[tuple[str, list[str]]]) -> Iterator[tuple[str, str]]:
    for tag, parts in lines:
        is_wrapped = tag not in _ONE_VALUE_A_LINE or (tag[0] in "AE" and parts[0].rstrip().endswith(" and"))
        for value in map(one_line, [" ".join(parts)] if is_wrapped else parts):
            if value:
                yield tag, value
