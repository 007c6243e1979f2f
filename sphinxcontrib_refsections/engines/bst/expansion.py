"""TeX's macro language, as far as the definitions at the top of a ``.bbl`` file use it.

Unlike a source's own macros, these have conditions, delimited arguments and names with ``@``.
What is left after expansion is for the decoder.
"""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable, Sequence
from typing import NamedTuple

_TOKEN = re.compile(r"\\[a-zA-Z@]+\s*|\\.|#[1-9#]|\s+|.", re.DOTALL)
#: The decoder knows these better than a style's stand-ins do.
_KEPT = {rf"\{name}" for name in ("url", "href", "path", "nolinkurl", "emph", "textbf", "textit", "cite")}
_TRUE = (r"\iftrue", r"\ifhmode")
_CONDITIONS = (
    *_TRUE,
    *(rf"\if{kind}" for kind in ("", "x", "defined", "num", "dim", "false", "vmode", "mmode")),
)
_SIZES = re.compile(r"(?:\s*(?:plus|minus|height|depth|width)?\s*-?[\d.]+\s*[a-z]{2})+")
_STEPS, _STEPS_PER_TOKEN = 20_000, 50


class Runaway(Exception):
    """The expansion does not end."""


class _Macro(NamedTuple):
    #: What must precede the first argument, and then what ends each argument.
    delimiters: tuple[tuple[str, ...], ...]
    body: tuple[str, ...]
    default: tuple[str, ...] | None = None


def _name(token: str) -> str:
    return token.rstrip() if token[1:2].isalpha() or token[1:2] == "@" else token


def _joined(tokens: Iterable[str]) -> str:
    """A command that ended a macro's body must not run into the letters after it."""
    parts: list[str] = []
    for token in tokens:
        is_open = parts and parts[-1][0] == "\\" and parts[-1][-1].isalpha()
        parts.append(" " + token if is_open and token[0].isalpha() else token)
    return "".join(parts)


class Expander:
    def __init__(self, macros: dict[str, _Macro] | None = None) -> None:
        self._macros = dict(macros or {})
        #: The tokens still to be read, with the next one last.
        self._waiting: list[str] = []
        self._done: list[str] = []
        self._steps_left = 0

    def copy(self) -> Expander:
        """One whose further definitions stay its own."""
        return Expander(self._macros)

    def expand(self, source: str) -> str:
        """Raises Runaway."""
        self._waiting, self._done = _TOKEN.findall(source)[::-1], []
        self._steps_left = _STEPS + _STEPS_PER_TOKEN * len(self._waiting)
        while self._waiting:
            token = self._waiting.pop()
            if token[0] != "\\" or not self._act(token):
                self._done.append(token)
        return _joined(self._done)

    def _act(self, token: str) -> bool:
        name = _name(token)
        if name in self._macros:
            self._call(self._macros[name])
        elif name in _CONDITIONS:
            if not self._holds(name):
                self._skip_branch((r"\else", r"\fi"))
        elif name in _PRIMITIVES:
            _PRIMITIVES[name](self)
        else:
            return "@" in name and len(name) > 2  # One of LaTeX's own, which the decoder would print.
        return True

    def _push(self, tokens: Sequence[str]) -> None:
        self._steps_left -= 1 + len(tokens)
        if self._steps_left < 0:
            raise Runaway
        self._waiting += reversed(tokens)

    def _peek(self) -> str:
        while self._waiting and self._waiting[-1].isspace():
            self._waiting.pop()
        return self._waiting[-1] if self._waiting else ""

    def _token(self) -> str:
        return _name(self._waiting.pop()) if self._peek() else ""

    def _until(self, end: Sequence[str]) -> tuple[str, ...]:
        taken: list[str] = []
        depth = 0
        while self._waiting and (depth or [*map(_name, self._waiting[: -len(end) - 1 : -1])] != list(end)):
            taken.append(self._waiting.pop())
            depth += (taken[-1] == "{") - (taken[-1] == "}")
        del self._waiting[-len(end) :]
        return tuple(taken)

    def _argument(self) -> tuple[str, ...]:
        if self._peek() in ("", "}"):
            return ()
        token = self._waiting.pop()
        return self._until("}") if token == "{" else (token,)

    def _optional(self) -> tuple[str, ...] | None:
        return self._until("]") if self._peek() == "[" and self._waiting.pop() else None

    def _call(self, macro: _Macro) -> None:
        before, *ends = macro.delimiters
        if before:
            self._until(before)
        arguments = []
        if macro.default is not None:
            optional = self._optional()
            arguments.append(macro.default if optional is None else optional)
        arguments += [self._until(end) if end else self._argument() for end in ends[len(arguments) :]]
        by_name = {"##": ("#",)} | {f"#{number}": one for number, one in enumerate(arguments, 1)}
        self._push([one for token in macro.body for one in by_name.get(token, (token,))])

    def _set(self, name: str, macro: _Macro | None) -> None:
        if macro is None:
            self._macros.pop(name, None)
        elif name not in _KEPT:
            self._macros[name] = macro

    def _meaning(self, name: str) -> object:
        return self._macros.get(name) or (name if name in _KEPT or not name.startswith("\\") else None)

    def _def(self) -> None:
        name = self._token()
        delimiters: list[list[str]] = [[]]
        while self._peek() not in ("{", ""):
            token = self._token()
            delimiters += [[]] * (token[0] == "#")
            delimiters[-1] += [token] * (token[0] != "#")
        self._set(name, _Macro(tuple(map(tuple, delimiters)), self._argument()))

    def _command(self, *, replaces: bool) -> None:
        if self._peek() == "*":
            self._waiting.pop()
        name = "".join(self._argument()).strip()
        count, default = "".join(self._optional() or ()).strip(), self._optional()
        macro = _Macro(
            ((),) * (1 + (int(count) if count in tuple("123456789") else 0)), self._argument(), default
        )
        if replaces or name not in self._macros:
            self._set(name, macro)

    def _let(self) -> None:
        name, other = self._token(), self._token()
        other = self._token() if other == "=" else other
        self._set(name, self._macros.get(other) or _Macro(((),), () if other == name else (other,)))

    def _urldef(self) -> None:
        name, command = "".join(self._argument()).strip(), self._argument()
        self._set(name, _Macro(((),), (*command, "{", *self._argument(), "}")))

    def _holds(self, condition: str) -> bool:
        if condition == r"\ifx":
            return self._meaning(self._token()) == self._meaning(self._token())
        if condition == r"\ifdefined":
            return self._meaning(self._token()) is not None
        return self._token() == self._token() if condition == r"\if" else condition in _TRUE

    def _skip_branch(self, ends: Sequence[str]) -> None:
        depth = 0
        while self._waiting:
            name = _name(self._waiting.pop())
            if not depth and name in ends:
                return
            depth += (name in _CONDITIONS) - (name == r"\fi")

    def _csname(self) -> None:
        name = "\\" + _joined(self._until([r"\endcsname"]))
        # Unless it is being compared or defined, an unknown name does nothing.
        is_operand = self._done[-1:] == [r"\expandafter"]
        self._push([name] if is_operand or self._meaning(name) else [])

    def _expandafter(self) -> None:
        if len(self._waiting) > 1:
            first, second = self._waiting.pop(), self._waiting.pop()
            self._done.append(r"\expandafter")
            if second[0] != "\\" or not self._act(second):
                self._push([second])
            self._done.pop()
            self._push([first])

    def _if_next(self) -> None:
        wanted, then, otherwise = self._token(), self._argument(), self._argument()
        self._push(then if _name(self._peek()) == wanted else otherwise)

    def _if_undefined(self) -> None:
        name, then, otherwise = "\\" + "".join(self._argument()), self._argument(), self._argument()
        self._push(otherwise if self._meaning(name) else then)

    def _unskip(self) -> None:
        while self._done and (self._done[-1].isspace() or self._done[-1] in ("~", "\\ ")):
            self._done.pop()

    def _space(self, shown: str) -> None:
        """Glue or a rule, whose sizes are not printed."""
        ahead = "".join(self._waiting[:-60:-1])
        length = len(sizes[0]) if (sizes := _SIZES.match(ahead)) else 0
        while length > 0:
            length -= len(self._waiting.pop())
        self._done.append(shown)

    def _number(self) -> None:
        """A penalty or the like, which prints nothing."""
        while self._waiting and self._waiting[-1] in tuple("=-0123456789"):
            self._waiting.pop()
        if self._waiting and self._waiting[-1].isspace():
            self._waiting.pop()


_PRIMITIVES: dict[str, Callable[[Expander], object]] = {
    **dict.fromkeys((r"\def", r"\gdef", r"\edef", r"\xdef"), Expander._def),
    **dict.fromkeys(
        (r"\newcommand", r"\renewcommand", r"\DeclareRobustCommand"), lambda one: one._command(replaces=True)
    ),
    r"\providecommand": lambda one: one._command(replaces=False),
    r"\let": Expander._let,
    r"\urldef": Expander._urldef,
    r"\else": lambda one: one._skip_branch((r"\fi",)),
    r"\csname": Expander._csname,
    r"\expandafter": Expander._expandafter,
    r"\@ifnextchar": Expander._if_next,
    r"\@ifundefined": Expander._if_undefined,
    r"\hskip": lambda one: one._space(" "),
    r"\vrule": lambda one: one._space("———"),
    r"\unskip": Expander._unskip,
    **dict.fromkeys((r"\penalty", r"\spacefactor"), Expander._number),
    **dict.fromkeys(
        (r"\fi", r"\relax", r"\protect", r"\global", r"\long", r"\begingroup", r"\endgroup"), lambda one: None
    ),
}
