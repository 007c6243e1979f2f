"""The fields of one entry. After a syntax error, reading goes on at the next field."""

from __future__ import annotations

import re
from functools import cache
from typing import NamedTuple

from ...model.limits import MAX_DEPTH


def _balanced(depth: int) -> str:
    pattern = r"[^{}]*+"
    for _ in range(depth):
        pattern = rf"[^{{}}]*+(?:\{{{pattern}\}}[^{{}}]*+)*"
    return pattern


_GAP = r"\s*+(?:%[^\n]*+\s*+)*"
# Web of Science has spaces and brackets in names: "Usage-Count-(Last-180-days)", "Early Access Date".
_NAME = r"""[^\s=,{}"%#@]++(?:[ \xa0][^\s=,{}"%#@]++){0,5}"""
_FIELD = re.compile(rf"({_NAME}){_GAP}={_GAP}")
# A name with a braced, quoted or bare value, or else all the rest.
_USUAL_FIELD = re.compile(
    rf"""[\s,]*+(?:([A-Za-z][A-Za-z0-9_-]*+) *+=\s*+(?:\{{({_balanced(4)})\}}"""
    rf"""|"((?:[^"{{}}\\]++|\{{{_balanced(3)}\}}|\\(?!"))*)"|([\w:.-]++))\s*+(?=[,}}])|(.*))""",
    re.S,
)
_SEPARATORS = re.compile(r"(?:[\s,]++|%[^\n]*+)*")
_BRACE = re.compile("[{}]")
_SPACE = re.compile(_GAP)
_IN_QUOTES = re.compile(r'(?:[^"{}\\]++|\\"(?!\s*+(?:[})]\s*+(?:\Z|\n)|,[ \t]*+\n))|\\)*')
_WORD = re.compile(r"""[^\s,{}"#%=()]++""")
_REST_OF_LINE = re.compile(r"[^\n]*+")
_BARE_TEXT = re.compile(r"""[^\n,{}"=]*+(?=[,}\n])""")
_NEXT_FIELD = re.compile(r"""(?:\n[ \t]*+|,[ \t]*+(?=[\w-]++[ \t]*+=[ \t]*+[{"]))(?=[\w-]++[ \t]*+=)""")
_NEXT_LINE_WITH_FIELD = re.compile(r"""\n[ \t]*+(?=[\w-]++[ \t]*+=[ \t]*+(?:[{"]|\w++,?[ \t]*+\n))""")
_MORE_FIELDS = re.compile(r"""[\s,]*+(?=[\w-]++[ \t]*+=[ \t]*+[{"\w])""")


class Word(str):
    """Part of a value without braces or quotes: a number, or the name of a ``@string``."""

    __slots__ = ()


class Field(NamedTuple):
    name: str
    pieces: list[str]
    offset: int
    #: It stands after a brace that closed the entry.
    is_outside: bool = False


class Fault(NamedTuple):
    message: str
    offset: int
    #: A brace or quote is left open, so where the entry ends is a guess.
    is_open: bool = False


def _end_of(pattern: re.Pattern[str], text: str, start: int, stop: int) -> int:
    found = pattern.match(text, start, stop)
    return found.end() if found else start


@cache
def _any_group() -> re.Pattern[str]:
    return re.compile(rf"\{{({_balanced(MAX_DEPTH)})\}}")


def usual_fields(text: str, start: int, stop: int) -> list[tuple[str, str, str, str, str]] | None:
    """The fast way through a sound entry without comments or ``#``: each name with its forms of value."""
    fields = _USUAL_FIELD.findall(text, start, stop)[:-1]  # The last match is empty.
    rest = fields.pop()[4] if fields else ""
    is_sound = rest[:1] == "}" and not _MORE_FIELDS.match(rest, 1)
    return fields if is_sound else None


class Body:
    """What stands between an entry's key and ``closer``. Nothing past ``stop`` is read."""

    def __init__(self, text: str, start: int, stop: int, closer: str) -> None:
        self._text, self._stop, self._closer = text, stop, closer
        self.at = start
        self._was_closed = False
        self.fields: list[Field] = []
        self.faults: list[Fault] = []

    def read_fields(self, *, recover: bool = True) -> Body:
        text, stop = self._text, self._stop
        while recover or not self.faults:
            self.at = _end_of(_SEPARATORS, text, self.at, stop)
            if self.at >= stop:
                self._report_unclosed()
                return self
            if text[self.at] == self._closer:
                if not self._passes_early_closer():
                    return self
            elif field := _FIELD.match(text, self.at, stop):
                self._read_field(field)
            else:
                found = text[self.at : _end_of(_REST_OF_LINE, text, self.at, min(stop, self.at + 30))]
                self._recover(Fault(f"expected 'field = value', found {found.strip()!r}", self.at))
        return self

    def _report_unclosed(self) -> None:
        if not self.faults:
            last = self.fields[-1].offset if self.fields else self.at
            self.faults.append(Fault(f"a closing {self._closer!r} is missing", last, is_open=True))

    def _passes_early_closer(self) -> bool:
        self.at += 1
        if not _MORE_FIELDS.match(self._text, self.at, self._stop):
            return False
        self._was_closed = True
        self.faults.append(Fault(f"a {self._closer!r} too many ends it before its last field", self.at - 1))
        return True

    def _recover(self, fault: Fault) -> None:
        self.faults.append(fault)
        following = _NEXT_FIELD.search(self._text, self.at, self._stop)
        self.at = following.end() if following else self._stop

    def _read_field(self, field: re.Match[str]) -> None:
        text, stop, name = self._text, self._stop, field[1]
        self.at = field.end()
        pieces = self.read_value()
        if pieces is None or self._swallowed_fields(field.end(), pieces):
            self._salvage(field)
            return
        self.fields.append(Field(name, pieces, field.start(), self._was_closed))
        if self.at >= stop or text[self.at] in (",", self._closer):
            return
        if _FIELD.match(text, self.at, stop):
            self.faults.append(Fault(f"a comma is missing after the field {name!r}", field.start()))
        elif pieces and isinstance(pieces[0], Word) and (bare := _BARE_TEXT.match(text, field.end(), stop)):
            self.faults.append(Fault(f"the value of {name!r} needs braces", field.start()))
            pieces[:], self.at = [bare[0]], bare.end()
        else:
            fault = Fault(f"unexpected {text[self.at]!r} after the value of {name!r}", self.at)
            line_end = _end_of(_REST_OF_LINE, text, field.end(), min(stop, field.end() + 2000))
            if self.at < line_end and text.find("=", self.at, line_end) < 0:
                pieces[:] = [_without_delimiters(text[field.end() : line_end])]
            self._recover(fault)

    def _swallowed_fields(self, start: int, pieces: list[str]) -> bool:
        """Whether a value that lacks its end took the entry's closing brace, or the next value's quote."""
        ends_well = self.at < self._stop and self._text[self.at] in (",", self._closer)
        if ends_well or not pieces or _FIELD.match(self._text, self.at, self._stop):
            return False
        return _NEXT_LINE_WITH_FIELD.search(self._text, start, self.at) is not None

    def _salvage(self, field: re.Match[str]) -> None:
        """Take an unclosed value to end where the next line with a field starts."""
        text, start = self._text, field.end()
        following = _NEXT_LINE_WITH_FIELD.search(text, start, self._stop)
        end = following.start() if following else _end_of(_REST_OF_LINE, text, start, self._stop)
        value = text[start:end]
        message = f"the value of {field[1]!r} has a brace or quote that is not closed"
        self.faults.append(Fault(message, field.start(), is_open=True))
        self.fields.append(Field(field[1], [_without_delimiters(value)], field.start(), self._was_closed))
        self.at = end if following else self._stop

    def read_value(self) -> list[str] | None:
        """The pieces that ``#`` joins, or None if one is not closed."""
        text, stop = self._text, self._stop
        pieces: list[str] = []
        while True:
            self.at = _end_of(_SPACE, text, self.at, stop)
            if text.startswith(("{", '"'), self.at, stop):
                piece = self._read_braced() if text[self.at] == "{" else self._read_quoted()
                if piece is None:
                    return None
                pieces.append(piece)
            elif word := _WORD.match(text, self.at, stop):
                pieces.append(Word(word[0]))
                self.at = word.end()
            self.at = _end_of(_SPACE, text, self.at, stop)
            if not text.startswith("#", self.at, stop):
                return pieces
            self.at += 1

    def _read_braced(self) -> str | None:
        group = _any_group().match(self._text, self.at, self._stop)
        if not group:
            return self._read_deep_group()
        self.at = group.end()
        return group[1]

    def _read_deep_group(self) -> str | None:
        """A group that closes, though past the limit on depth, loses its inner braces."""
        start, depth = self.at, 0
        if not self._text.startswith("{", start):
            return None
        for brace in _BRACE.finditer(self._text, start, self._stop):
            if not (depth := depth + (1 if brace[0] == "{" else -1)):
                self.at = brace.end()
                message = f"braces nest more than {MAX_DEPTH} deep; the field is read without them"
                self.faults.append(Fault(message, start))
                return _BRACE.sub("", self._text[start : self.at])
        return None

    def _read_quoted(self) -> str | None:
        start = self.at = self.at + 1
        while True:
            self.at = _end_of(_IN_QUOTES, self._text, self.at, self._stop)
            if self._text.startswith('"', self.at, self._stop):
                self.at += 1
                return self._text[start : self.at - 1]
            if self._read_braced() is None:
                return None


def _without_delimiters(value: str) -> str:
    """What a damaged value seems to say, with its braces paired."""
    value = value.strip().removesuffix(",")
    value = value[1:].removesuffix('"') if value[:1] == '"' else value.removeprefix("{")
    pieces = re.split(r"([{}])", value)
    unclosed: list[int] = []
    for position in range(1, len(pieces), 2):
        if pieces[position] == "{" and len(unclosed) < MAX_DEPTH // 2:
            unclosed.append(position)
        elif pieces[position] == "}" and unclosed:
            unclosed.pop()
        else:
            pieces[position] = ""
    for position in unclosed:
        pieces[position] = ""
    return "".join(pieces)
