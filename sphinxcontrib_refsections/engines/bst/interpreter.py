"""pybtex's interpreter of ``.bst`` files, made as forgiving as BibTeX, silent, and sure to end."""

from __future__ import annotations

import re
from collections.abc import Callable, Sequence
from functools import lru_cache
from types import SimpleNamespace
from typing import Any, NamedTuple

from pybtex import errors
from pybtex.bibtex import bst, interpreter, utils
from pybtex.bibtex.builtins import Builtin
from pybtex.bibtex.names import NameFormat
from pybtex.exceptions import PybtexError

from .database import Record

#: The calls and turns of loops that one entry may take, and how many more for each of its characters.
_STEPS, _STEPS_PER_CHARACTER = 150_000, 100
_LONGEST_STRING = 2_000_000
_SPECIAL_LETTER = re.compile(r"\{\\(oe|OE|ae|AE|aa|AA|ss|[oOlLij])(?![a-zA-Z]) *(?:\{\})?\}")
_NOT_ASCII = re.compile(r"[^\x00-\x7f]")


class BstError(Exception):
    def __init__(self, message: str, line: int | None = None) -> None:
        super().__init__(message)
        self.line = line


class Program(NamedTuple):
    commands: Sequence[Any]
    macros: dict[str, str]
    functions: frozenset[str]


@lru_cache(maxsize=8)
def parse(source: str) -> Program:
    """Raises BstError."""
    try:
        commands = list(bst.parse_string(source))
    except (PybtexError, RecursionError) as error:
        raise BstError(f"it has a syntax error: {error}", getattr(error, "lineno", None)) from None
    if not any(command[0].lower() == "read" for command in commands):
        raise BstError("it has no READ command, so it is no BibTeX style")

    def named(kind: str) -> list[Any]:
        return [one for one in commands if one[0].lower() == kind and all(one[1:2])]

    macros = {one[1][0].value().lower(): str(one[2][0].value()) for one in named("macro") if one[2]}
    return Program(commands, macros, frozenset(one[1][0].value().lower() for one in named("function")))


def run(program: Program, records: Sequence[Record]) -> str:
    """What BibTeX would write to the ``.bbl`` file. Raises BstError."""
    machine = _Interpreter(records)
    try:
        with errors.capture():
            return str(machine.run(program.commands, [one.key for one in records], [], 0))
    except (
        BstError,
        PybtexError,
        RecursionError,
        LookupError,
        AttributeError,
        TypeError,
        ValueError,
    ) as error:
        key = getattr(machine, "current_entry_key", None)
        reason = "its functions call each other without end" if isinstance(error, RecursionError) else error
        if isinstance(error, KeyError):
            reason = f"it calls {error}, which it does not define"
        raise BstError(f"{reason}" + (f" (at the entry {key!r})" if key else "")) from None


class _Counted(interpreter.Function):  # type: ignore[misc]
    def execute(self, machine: _Interpreter) -> None:
        machine.step()
        for element in self.body:
            element.execute(machine)


class _Field(interpreter.Field):  # type: ignore[misc]
    def value(self) -> str:
        entry = getattr(self.interpreter, "current_entry", None)
        found = entry and entry.fields.get(self.name.lower())
        return interpreter.MissingField(self.name) if found is None else found  # type: ignore[no-any-return]


class _Interpreter(interpreter.Interpreter):  # type: ignore[misc]
    """After a fault, such as a number where text is due, BibTeX goes on with 0 or an empty string."""

    vars: dict[str, Any]
    output_buffer: list[str]

    def __init__(self, records: Sequence[Record]) -> None:
        super().__init__(None, None)
        self._records = {one.key: one for one in records}
        self._steps_left = _STEPS
        # A plain dict is faster than pybtex's, which lowers each name at each use.
        self.vars = _Names({name.lower(): value for name, value in self.vars.items()})
        self.vars["entry.max$"].set(500)
        self.vars["global.max$"].set(200_000)
        for name, (kinds, result, function) in _FUNCTIONS.items():
            self.vars[name] = Builtin(_checked(kinds, result, function))
        for name in ("warning$", "top$"):
            self.vars[name] = self.vars["pop$"]
        self.vars["stack$"] = Builtin(lambda machine: machine.stack.clear())
        self.vars["while$"], self.vars[":="] = Builtin(_Interpreter._loop), Builtin(_Interpreter._assign)
        self.vars["empty$"] = Builtin(lambda machine: machine.push(_is_empty(machine.pop())))
        self.vars["if$"] = Builtin(_Interpreter._choose)

    def step(self) -> None:
        self._steps_left -= 1
        if self._steps_left < 0:
            raise BstError("it loops without end")

    def pop(self) -> Any:
        return self.stack.pop() if self.stack else None

    def _choose(self) -> None:
        otherwise, then, condition = self.pop(), self.pop(), self.pop()
        if isinstance(condition, int):
            (then if condition > 0 else otherwise).execute(self)

    def _loop(self) -> None:
        body, condition = self.pop(), self.pop()
        while True:
            self.step()
            condition.execute(self)
            if not isinstance(goes_on := self.pop(), int) or goes_on <= 0:
                return
            body.execute(self)

    def _assign(self) -> None:
        variable, value = self.pop(), self.pop()
        if isinstance(variable, interpreter.Variable) and type(value) is variable.value_type:
            variable.set(value)

    def add_variable(self, name: str, value: object) -> None:
        self.vars[name.lower()] = value

    def output(self, string: object) -> None:
        if type(string) is str:
            self._steps_left -= len(string) // 10
            self.output_buffer.append(string)

    def newline(self) -> None:
        self.output_lines.append("".join(self.output_buffer) + "\n")
        self.output_buffer = []

    def command_entry(self, fields: Any, integers: Any, strings: Any) -> None:
        super().command_entry((), integers, strings)
        for name in ("crossref", *(one.value() for one in fields)):
            self.add_variable(name, _Field(self, name))

    def command_function(self, name: Any, body: Any) -> None:
        self.add_variable(name[0].value(), _Counted(body))

    def command_integers(self, names: Any) -> None:
        for name in names:
            self.add_variable(name.value(), interpreter.Integer())

    def command_strings(self, names: Any) -> None:
        for name in names:
            self.add_variable(name.value(), interpreter.String())

    def command_read(self) -> None:
        self.bib_data = SimpleNamespace(entries=self._records, preamble="")

    def command_execute(self, function: Any) -> None:
        self._steps_left, self.current_entry, self.current_entry_key = _STEPS, None, None
        self.current_entry_vars: dict[str, Any] = {}
        super().command_execute(function)

    def command_sort(self) -> None:
        places = {key: at for at, key in enumerate(self._records)}
        self.citations.sort(key=lambda key: (self.entry_vars[key].get("sort.key$", "")[:500], places[key]))

    def _iterate(self, function: str, keys: Any) -> None:
        for key in keys:
            self._steps_left = _STEPS + _STEPS_PER_CHARACTER * sum(
                map(len, self._records[key].fields.values())
            )
            self.stack.clear()
            super()._iterate(function, [key])


class _Names(dict[str, Any]):
    def __missing__(self, name: str) -> Any:
        if name == name.lower():
            raise KeyError(name)
        return self[name.lower()]


def _checked(kinds: Sequence[type], result: type, function: Callable[..., Any]) -> Callable[[Any], None]:
    def call(machine: _Interpreter) -> None:
        given = [machine.pop() for _ in kinds][::-1]
        fits = [*map(type, given)] == [*kinds]  # A missing field is no string.
        machine.stack.append(result(function(*given)) if fits else result())

    return call


def _is_empty(value: object) -> int:
    return int(isinstance(value, str) and not value.strip(" \t\n"))


def _concatenate(first: str, second: str) -> str:
    if len(first) + len(second) > _LONGEST_STRING:
        raise BstError("it makes a string grow without end")
    return first + second


def _add_period(text: str) -> str:
    return text if not text or text.rstrip("}").endswith((".", "?", "!")) else text + "."


def _substring(text: str, start: int, length: int) -> str:
    if length <= 0 or not 0 < abs(start) <= len(text):
        return ""
    end = len(text) + start + 1
    return text[start - 1 : start - 1 + length] if start > 0 else text[max(0, end - length) : end]


def _change_case(text: str, mode: str) -> str:
    """BibTeX leaves letters outside ASCII alone, and authors rely on that."""
    if mode.lower() not in ("l", "u", "t"):
        return text
    if text.isascii() or mode.lower() == "u":
        return str(utils.change_case(text, mode.lower()))
    kept = iter(_NOT_ASCII.findall(text))
    return re.sub("\0", lambda _: next(kept), utils.change_case(_NOT_ASCII.sub("\0", text), mode.lower()))


def _purify(text: str) -> str:
    spelled = _SPECIAL_LETTER.sub(lambda found: {"aa": "a", "AA": "A"}.get(found[1], found[1]), text)
    return str(utils.bibtex_purify(spelled))


@lru_cache(maxsize=256)
def _split(names: str) -> list[str]:
    return list(utils.split_name_list(names)) if names.strip() else []


_name_format = lru_cache(maxsize=256)(NameFormat)


@lru_cache(maxsize=4096)
def _formatted(name: str, pattern: str) -> str:
    return str(_name_format(pattern).format(name.strip(" ,~-")))


def _format_name(names: str, number: int, pattern: str) -> str:
    people = _split(names)
    return _formatted(people[min(max(number, 1), len(people)) - 1], pattern) if people else ""


#: For each function: the types of its arguments and of its result, and what it does.
_FUNCTIONS: dict[str, tuple[Sequence[type], type, Callable[..., Any]]] = {
    "*": ((str, str), str, _concatenate),
    "+": ((int, int), int, int.__add__),
    "-": ((int, int), int, int.__sub__),
    "<": ((int, int), int, int.__lt__),
    ">": ((int, int), int, int.__gt__),
    "add.period$": ((str,), str, _add_period),
    "change.case$": ((str, str), str, _change_case),
    "chr.to.int$": ((str,), int, lambda text: min(ord(text), 255) if len(text) == 1 else 0),
    "format.name$": ((str, int, str), str, _format_name),
    "int.to.chr$": ((int,), str, lambda code: chr(code) if 0 <= code < 128 else ""),
    "int.to.str$": ((int,), str, str),
    "num.names$": ((str,), int, lambda names: len(_split(names))),
    "purify$": ((str,), str, _purify),
    "substring$": ((str, int, int), str, _substring),
    "text.length$": ((str,), int, utils.bibtex_len),
    "text.prefix$": ((str, int), str, utils.bibtex_prefix),
    "width$": ((str,), int, utils.bibtex_width),
}
