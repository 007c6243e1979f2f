"""Users' own commands, from ``@preamble`` and from the settings. They are expanded before decoding."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator, Mapping
from typing import NamedTuple

from ..model.limits import MACRO_CALL_COST, MACRO_GROWTH_FACTOR, MAX_DEPTH, MAX_MACRO_GROWTH
from ..model.problems import Kind
from ..model.text import Text
from . import commands
from .decoder import SPECIAL_COMMANDS, decode
from .journals import JOURNALS
from .scanning import Complain, read_argument, read_optional, skip_space
from .symbols import ACCENTS, TEXT_SYMBOLS

_DEFINITION = re.compile(
    r"\\(?P<how>(?:new|renew|provide)command|DeclareRobustCommand|DeclareMathOperator)\*?\s*"
    r"(?:\{\s*\\(?P<braced>[a-zA-Z]+)\s*\}|\\(?P<bare>[a-zA-Z]+))"
    r"|\\[gex]?def\s*\\(?P<defined>[a-zA-Z]+)\s*(?P<parameters>(?:#[1-9])*)(?=\s*\{)"
    r"|\\let\s*\\(?P<alias>[a-zA-Z]+)\s*=?(?=\s*\\[a-zA-Z])"
)
_PARAMETER = re.compile(r"\\.|#([1-9])")
_CALL = re.compile(r"\\(?:(?:url|path|nolinkurl)\{[^{}]*\}|([a-zA-Z]+|.))", re.S)
_TYPESETTING = re.compile(r"\\(?:setbox|ooalign|accent|kern|raise|lower|hskip|llap|rlap|if[a-z]*|csname)\b")
_WITH_ARGUMENTS = (ACCENTS, commands.FORMATS, commands.LAYOUTS, commands.CITATIONS, SPECIAL_COMMANDS)


class Macro(NamedTuple):
    body: str | Callable[..., object]
    arity: int = 0
    #: The value of an optional first argument.
    default: str | None = None


def from_setting(value: str | Callable[..., object]) -> Macro:
    """A macro from text with ``#1``, or from a function that takes the TeX of each argument."""
    if isinstance(value, str):
        return Macro(value, max((int(number) for number in _PARAMETER.findall(value) if number), default=0))
    from inspect import signature

    try:
        parameters = signature(value).parameters.values()
    except ValueError:
        return Macro(value, 1)
    positional = [p for p in parameters if p.kind in (p.POSITIONAL_ONLY, p.POSITIONAL_OR_KEYWORD)]
    return Macro(value, sum(p.default is p.empty for p in positional))


def from_preamble(source: str) -> Iterator[tuple[str, Macro, bool]]:
    """Yield each definition's name, its macro, and whether it replaces an earlier one."""
    at = 0
    while found := _DEFINITION.search(source, at):
        name = found["braced"] or found["bare"] or found["defined"] or found["alias"]
        at, count, default = found.end(), len(found["parameters"] or "") // 2, None
        if found["how"]:
            digit, at = read_optional(source, at)
            default, at = read_optional(source, at)
            count = int(digit) if digit and digit.strip() in tuple("123456789") else 0
        body, at = read_argument(source, at)
        if found["how"] == "DeclareMathOperator":
            body = f"\\operatorname{{{body}}}"
        replaces = found["how"] != "providecommand"
        if not _built_in_is_better(name, body, replaces):
            yield name, Macro(body, count, default if count else None), replaces


def _built_in_is_better(name: str, body: str, replaces: bool) -> bool:
    """Preambles hold fallbacks for ``\\url`` and the like, and draw accents with boxes."""
    if name in TEXT_SYMBOLS or name in JOURNALS:
        return not replaces or _TYPESETTING.search(body) is not None
    if any(name in table for table in _WITH_ARGUMENTS):
        is_special = name in SPECIAL_COMMANDS or name in commands.CITATIONS
        return not replaces or is_special or _TYPESETTING.search(body) is not None
    return False


class _Runaway(Exception):
    pass


def expand(source: str, macros: Mapping[str, Macro], complain: Complain) -> str:
    """The source without users' macros. Past a limit, they are left out instead."""
    expander = _Expander(macros, complain, MAX_MACRO_GROWTH + MACRO_GROWTH_FACTOR * len(source))
    try:
        return expander.expand(source, 0)
    except _Runaway as runaway:
        complain(Kind.LIMIT, f"the macro \\{expander.outermost} {runaway}; the field's macros are left out")
        return _CALL.sub(lambda call: "" if call[1] in macros else call[0], source)


class _Expander:
    def __init__(self, macros: Mapping[str, Macro], complain: Complain, allowance: int) -> None:
        self._macros = macros
        self._complain = complain
        self._allowance = allowance
        self.outermost = ""

    def expand(self, source: str, depth: int) -> str:
        if depth > MAX_DEPTH:
            raise _Runaway(f"calls macros more than {MAX_DEPTH} deep")
        done: list[str] = []
        copied = at = 0
        while call := _CALL.search(source, at):
            at = call.end()
            if call[1] not in self._macros:
                continue
            self.outermost = self.outermost if depth else call[1]
            replacement, at = self._call(call[1], source, at)
            # A macro at the end of a body takes its arguments from the text after the call.
            while (last := _final_command(replacement)) in self._macros:
                tail, at = self._call(last, source, at)
                self._spend(len(replacement))
                replacement = _sealed(replacement[: -len(last) - 1]) + tail
            replacement = self.expand(replacement, depth + 1)
            if source[at - 1].isalpha() and _is_part_of_word(source, call.start(), replacement):
                at = skip_space(source, at)
            done += [_sealed(source[copied : call.start()]), _sealed(replacement)]
            copied = at
        return "".join([*done, source[copied:]])

    def _spend(self, characters: int) -> None:
        self._allowance -= max(characters, MACRO_CALL_COST)
        if self._allowance < 0:
            raise _Runaway(f"makes a field grow by more than {MAX_MACRO_GROWTH:,} characters")

    def _call(self, name: str, source: str, at: int) -> tuple[str, int]:
        macro = self._macros[name]
        arguments: list[str] = []
        if macro.default is not None:
            optional, at = read_optional(source, at)
            arguments.append(macro.default if optional is None else optional)
        while len(arguments) < macro.arity:
            argument, at = read_argument(source, at)
            arguments.append(argument)
        if not isinstance(macro.body, str):
            result = self._run(name, macro.body, arguments)
            self._spend(len(result))
            return result, at
        by_number = {str(number): argument for number, argument in enumerate(arguments, 1)}
        self._spend(len(macro.body) + sum(len(a) * macro.body.count(f"#{n}") for n, a in by_number.items()))

        def fill(found: re.Match[str]) -> str:
            if found[1] not in by_number:
                return found[0]
            # "\relax#1" must not become one longer command.
            follows_command = _final_command(found.string[max(0, found.start() - 40) : found.start()])
            return " " * bool(follows_command) + _sealed(by_number[found[1]])

        return _PARAMETER.sub(fill, macro.body), at

    def _run(self, name: str, function: Callable[..., object], arguments: list[str]) -> str:
        try:
            result = function(*arguments)
        except Exception as error:
            self._complain(Kind.TEX, f"the function for \\{name} failed: {type(error).__name__}: {error}")
            return " ".join(arguments)
        if isinstance(result, Text):
            from .encode import to_tex

            return to_tex(result)
        return "" if result is None else str(result)


def _is_part_of_word(source: str, start: int, replacement: str) -> bool:
    """TeX drops the space after any macro. After a word of its own, whoever typed it meant it."""
    return source[start - 1 : start].isalpha() or (
        len(replacement) < 40 and len(str(decode(replacement))) < 2
    )


def _final_command(source: str) -> str:
    _, backslash, name = source.rpartition("\\")
    return name if backslash and name.isascii() and name.isalpha() else ""


def _sealed(source: str) -> str:
    """Keep a command at the end from running into letters, or from swallowing a space."""
    name = _final_command(source)
    if not name:
        return source
    return source + ("{}" if name in TEXT_SYMBOLS or name in JOURNALS else " ")
