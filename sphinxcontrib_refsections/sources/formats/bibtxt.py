"""Bib.TXT: a line ``[key]``, and then a line ``name: value`` for each field."""

from __future__ import annotations

import re
from collections.abc import Iterator

from ...model.problems import Kind, Place, Problem, Report
from ...model.text import Text
from ...tex.encode import to_tex
from .records import Record, field_type, is_balanced, one_line, pasted_lines
from .tex_values import pages_to_tex, with_acronyms_protected

#: ``type`` is the entry's type, so the field of that name needs another.
TYPE_FIELD = "typefield"
_KEY = re.compile(r"\s*\[(.*)\]\s*")
_FIELD = re.compile(r"(\s*+)([^\W\d][\w+.-]*+)[ \t]*+:(?!//)(.*)")
# Citation.js writes TeX into the values that need it.
_SIGN_OF_TEX = re.compile(r"""\{|\\[&%$#_"']""")
_TYPES_BY_FIELD = {"journal": "article", "journaltitle": "article", "booktitle": "incollection"}
_TYPES_BY_FIELD |= {"school": "thesis", "publisher": "book"}

_Lines = list[tuple[int, str]]


def read(text: str, file: str, report: Report) -> Iterator[Record]:
    entries = _entries(text)
    if not entries and re.search(r"^[ \t]*+[^\s#%]", text, re.MULTILINE):
        message = "no Bib.TXT entry found; each starts with a line '[key]'"
        report(Problem(Kind.SYNTAX, message, Place(file, 1)))
    for key, start, lines in entries:
        if not key:
            message = "expected a line '[key]'; the fields below it are left out"
            report(Problem(Kind.SYNTAX, message, Place(file, start)))
            continue
        values = _values(key, lines, file, report)
        guess = next((kind for field, kind in _TYPES_BY_FIELD.items() if field in values), "misc")
        kind = values.pop("type", "").lower() or guess
        fields = {"type" if name == TYPE_FIELD else name: to_field(name, one) for name, one in values.items()}
        yield Record(key, kind, fields, start, keeps_case=False)


def to_field(name: str, value: str) -> str:
    """The TeX for a value, which is plain text unless it has braces or TeX's escapes."""
    is_tex = _SIGN_OF_TEX.search(value) and is_balanced(value)
    if is_tex or field_type(name) in ("verbatim", "uri", "date"):
        return value
    if name == "title":
        return to_tex(with_acronyms_protected(Text(value)))
    return pages_to_tex(value) if name == "pages" else to_tex(value)


def _entries(text: str) -> list[tuple[str, int, _Lines]]:
    entries: list[tuple[str, int, _Lines]] = []
    for number, line in enumerate(pasted_lines(text), 1):
        lines = entries[-1][2] if entries else []
        continues = bool(lines) and _indent(line) > _indent(lines[0][1])
        if not continues and (found := _KEY.fullmatch(line)):
            entries.append((one_line(found[1]), number, []))
        elif not continues and entries and line.lstrip().startswith("["):
            entries.append(("", number, []))
        elif entries and line.strip() and (continues or line.lstrip()[0] not in "#%"):
            lines.append((number, line))
    return entries


def _indent(line: str) -> int:
    return len(line[: len(line) - len(line.lstrip())].expandtabs(4))


def _values(key: str, lines: _Lines, file: str, report: Report) -> dict[str, str]:
    """A line that is indented further continues a value. One stray space before a field does not count."""
    values: dict[str, list[str]] = {}
    current: list[str] = []
    indent = None
    for number, line in lines:
        found = _FIELD.fullmatch(line)
        is_deeper = indent is not None and _indent(line) > indent
        if is_deeper and not (found and _indent(line) - (indent or 0) < 2):
            current.append(line)
        elif found:
            name, current, indent = found[2].lower(), [found[3]], _indent(line)
            if values.setdefault(name, current) is not current:
                message = f"{key!r} has the field {name!r} twice; the first is used"
                report(Problem(Kind.DUPLICATE_FIELD, message, Place(file, number)))
        else:
            message = f"expected 'name: value' in {key!r}; indent a line further to continue a value"
            report(Problem(Kind.SYNTAX, message, Place(file, number)))
    return {name: one_line(" ".join(parts)) for name, parts in values.items()}
