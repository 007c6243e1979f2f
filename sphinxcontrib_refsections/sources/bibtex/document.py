"""One BibTeX text: its blocks, its line numbers, and the values of its fields."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator
from functools import cached_property
from itertools import accumulate

from ...model.limits import FILE_GROWTH_FACTOR, MAX_FILE_GROWTH, MAX_STRING_GROWTH
from ...model.problems import Kind, Place, Problem, Report
from ..dates import month_number
from ..invisible import SPACES
from ..lists import single_spaced
from .index import Block, Index
from .parser import Body, Fault, Field, Word, usual_fields
from .strings import Definition, Strings

_UNCOMMENTED = re.compile(r"^[ \t]*+[^\s%@]", re.M)
# Lines are counted for each stretch of this many characters, which is far smaller than a list of lines.
_STRETCH = 2048
_SHORT_STRING = 200
_IDS_FIELD = re.compile(r"[iI][dD][sS]\s*=")
_NUMBER = re.compile(r"[\d./:–-]+")
_TEX_COMMENT = re.compile(r"(?<!\\)%[^\n{}]*+(\n\s*+)?")
_JOINED_WHEN_REPEATED = {"keywords": ", ", "keyword": ", ", "groups": ", ", "annote": " ", "annotation": " "}


class Document:
    def __init__(self, text: str, place: Place, strings: Strings, report: Report) -> None:
        self._text = text
        self._place = place
        self._strings = strings
        self._report = report
        self._reported: set[int] = set()
        self._allowed_growth = MAX_FILE_GROWTH + FILE_GROWTH_FACTOR * len(text)

    def blocks(self) -> Iterator[Block]:
        index = Index(self._text, self._report_at_once)
        if index.is_empty and (words := _UNCOMMENTED.search(self._text)) and not self._reported:
            message = "there is text, but no BibTeX entry such as '@book{key, title = {…}}'"
            self._reported.add(words.start())
            self._report(Problem(Kind.SYNTAX, message, self.place(words.start())))
        return iter(index)

    @property
    def has_reported(self) -> bool:
        return bool(self._reported)

    def place_of_field(self, block: Block, names: Iterable[str]) -> Place:
        """Where the field of one of these names starts, or else its entry."""
        start = re.compile(rf"(?<![\w-])(?:{'|'.join(map(re.escape, names))})\s*=", re.I)
        found = start.search(self._text, block.start, block.stop)
        return self.place(found.start() if found else block.offset)

    def _report_at_once(self, key: str, fault: Fault) -> None:
        self._reported.add(fault.offset)
        self._report(self._syntax_error(key, fault))

    def _syntax_error(self, key: str, fault: Fault) -> Problem:
        kind = Kind.LIMIT if "nest more than" in fault.message else Kind.SYNTAX
        return Problem(kind, f"syntax error in {key!r}: {fault.message}", self.place(fault.offset))

    @cached_property
    def _lines_before_stretch(self) -> list[int]:
        starts = range(0, len(self._text), _STRETCH)
        return [0, *accumulate(self._text.count("\n", start, start + _STRETCH) for start in starts)]

    def place(self, offset: int) -> Place:
        stretch = min(offset, len(self._text)) // _STRETCH
        above = self._lines_before_stretch[stretch] + self._text.count("\n", stretch * _STRETCH, offset)
        return Place(self._place.file, (self._place.line or 1) + above)

    def _fields(self, block: Block, report: Report) -> list[Field]:
        body = Body(self._text, block.start, block.stop, block.closer).read_fields()
        # Later faults mostly follow from the first.
        if body.faults and not any(fault.offset in self._reported for fault in body.faults):
            report(self._syntax_error(block.key or f"@{block.type}", body.faults[0]))
        return body.fields

    def may_have_ids(self, block: Block) -> bool:
        return _IDS_FIELD.search(self._text, block.start, block.stop) is not None

    def define_strings(self, block: Block, serial: int) -> None:
        for field in self._fields(block, self._report):
            problems: list[Problem] = []
            value = self._value(field, serial, problems)
            self._strings.define(field.name, Definition(serial, value, tuple(problems[:1])))

    def preamble(self, block: Block, serial: int) -> str:
        pieces = Body(self._text, block.start, block.stop, block.closer).read_value() or []
        joined = self._join(Field("preamble", pieces, block.offset), serial, [])
        return single_spaced(_TEX_COMMENT.sub(lambda comment: "" if comment[1] else comment[0], joined))

    def strings_in(self, block: Block, name: str) -> list[str]:
        fields = (one for one in self._fields(block, lambda problem: None) if one.name.lower() == name)
        return [str(piece) for field in fields for piece in field.pieces if isinstance(piece, Word)]

    def read_entry(self, block: Block, serial: int, problems: list[Problem]) -> dict[str, str]:
        return self._read_usual_entry(block, serial) or self._read_any_entry(block, serial, problems)

    def _read_usual_entry(self, block: Block, serial: int) -> dict[str, str] | None:
        """Gives up wherever there may be something to report."""
        fields = usual_fields(self._text, block.start, block.stop) if block.closer == "}" else None
        values: dict[str, str] = {}
        for name, braced, quoted, word, _ in fields or ():
            value = braced or quoted or word
            if word and not word.isdigit():
                definition = self._strings.find(word, serial)
                if not definition or definition.problems or len(definition.value) > _SHORT_STRING:
                    return None
                value = definition.value
            values[name.lower()] = single_spaced(value).strip(SPACES)
        return values if fields and len(values) == len(fields) else None

    def _read_any_entry(self, block: Block, serial: int, problems: list[Problem]) -> dict[str, str]:
        values: dict[str, str] = {}
        additions: dict[str, list[str]] = {}
        for field in self._fields(block, problems.append):
            name = field.name.lower()
            value = self._value(field, serial, problems).strip(SPACES)
            if not values.get(name):
                values[name] = value
            elif field.is_outside:
                continue  # It may be left over from another entry.
            elif value and name in _JOINED_WHEN_REPEATED:
                additions.setdefault(name, [values[name]]).append(value)
            elif value and value != values[name]:
                values[name] = value
                message = f"the entry {block.key!r} has the field {name!r} twice; the last is used"
                problems.append(Problem(Kind.DUPLICATE_FIELD, message, self.place(field.offset)))
        return values | {name: _JOINED_WHEN_REPEATED[name].join(parts) for name, parts in additions.items()}

    def _value(self, field: Field, serial: int, problems: list[Problem]) -> str:
        return single_spaced(self._join(field, serial, problems))

    def _join(self, field: Field, serial: int, problems: list[Problem]) -> str:
        pieces, growth = [], 0
        for piece in field.pieces:
            if isinstance(piece, Word) and not (piece.isdigit() or _NUMBER.fullmatch(piece)):
                if definition := self._strings.find(piece, serial):
                    problems += [problem for problem in definition.problems if problem not in problems[-5:]]
                    piece = definition.value
                    growth += len(piece)
                elif not (field.name.lower() == "month" and month_number(piece)):
                    message = f"the string {str(piece)!r} is not defined, and is printed as typed"
                    problems.append(Problem(Kind.STRING, message, self.place(field.offset)))
            pieces.append(piece)
        if growth > min(MAX_STRING_GROWTH, self._allowed_growth):
            limit = f"{MAX_STRING_GROWTH:,} characters" if growth > MAX_STRING_GROWTH else "the file's limit"
            message = f"strings make {field.name!r} grow past {limit}; it is left empty"
            problems.append(Problem(Kind.LIMIT, message, self.place(field.offset)))
            return ""
        self._allowed_growth -= growth
        return str("".join(pieces))
