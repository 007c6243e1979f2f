"""Users' own commands, from ``@preamble`` and from the settings. They are expanded before decoding."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator, Mapping
from typing import NamedTuple

from ..model.limits import MAX_MACRO_CALLS, MAX_MACRO_GROWTH
from ..model.problems import Kind
from ..model.text import Text
from . import commands
from .decoder import SPECIAL_COMMANDS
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
_CALL = re.compile(r"\\(?:(?:url|path|nolinkurl)\{[^{}]*\}|([a-zA-Z]+)|.)", re.S)
_ENDS_IN_COMMAND = re.compile(r"\\[a-zA-Z]+\Z")
_TYPESETTING = re.compile(r"\\(?:setbox|ooalign|accent|kern|raise|lower|hskip|llap|rlap|if[a-z]*|csname)\b")
_WITH_ARGUMENTS = (ACCENTS, commands.FORMATS, commands.LAYOUTS, commands.CITATIONS, SPECIAL_COMMANDS)


class Macro(NamedTuple):
    body: str | Callable[..., object]
    count: int = 0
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
        return not replaces or name in SPECIAL_COMMANDS or _TYPESETTING.search(body) is not None
    return False


class _Runaway(Exception):
    pass


class Expander:
    """Expands macros in the fields of one entry, within that entry's limits."""

    def __init__(self, macros: Mapping[str, Macro], complain: Complain) -> None:
        self._macros = macros
        self._complain = complain
        self._calls = self._growth = 0

    def expand(self, source: str) -> str:
        """The source without users' macros. Past a limit, they are left out instead."""
        try:
            return self._expand(source)
        except _Runaway as runaway:
            self._complain(
                Kind.LIMIT,
                f"the macro \\{runaway} passes the limit of {MAX_MACRO_CALLS:,} calls"
                f" or {MAX_MACRO_GROWTH:,} added characters in one entry, and is left out",
            )
            self._calls = self._growth = 0
            return _CALL.sub(lambda call: "" if call[1] in self._macros else call[0], source)

    def _expand(self, source: str) -> str:
        done: list[str] = []
        copied = at = 0
        while call := _CALL.search(source, at):
            at = call.end()
            macro = self._macros.get(call[1]) if call[1] else None
            if macro is None:
                continue
            replacement, at = self._call(call[1], macro, source, at)
            self._calls += 1
            self._growth += max(0, len(replacement) - (at - call.start()))
            if self._calls > MAX_MACRO_CALLS or self._growth > MAX_MACRO_GROWTH:
                raise _Runaway(call[1])
            if call.start() > copied:
                done.append(_sealed(source[copied : call.start()]))
            source = (_sealed(replacement) if source[at : at + 1].isalpha() else replacement) + source[at:]
            copied = at = 0
        return "".join([*done, source[copied:]])

    def _call(self, name: str, macro: Macro, source: str, at: int) -> tuple[str, int]:
        arguments: list[str] = []
        if macro.default is not None:
            optional, at = read_optional(source, at)
            arguments.append(macro.default if optional is None else optional)
        while len(arguments) < macro.count:
            argument, at = read_argument(source, at)
            arguments.append(argument)
        if not macro.count and isinstance(macro.body, str) and len(macro.body) < 2:
            at = skip_space(source, at)  # a letter inside a word; after a longer text, the space is meant
        if not isinstance(macro.body, str):
            return self._run(name, macro.body, arguments), at
        if macro.body.count("#") * max(map(len, arguments), default=0) > 10 * MAX_MACRO_GROWTH:
            raise _Runaway(name)
        by_number = {str(number): _sealed(argument) for number, argument in enumerate(arguments, 1)}
        return _PARAMETER.sub(lambda found: by_number.get(found[1], found[0]), macro.body), at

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


def _sealed(source: str) -> str:
    """Keep a command at the end from running into letters that follow."""
    return f"{source} " if _ENDS_IN_COMMAND.search(source, max(0, source.rfind("\\"))) else source
