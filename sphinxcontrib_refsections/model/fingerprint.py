"""A hash of values that may hold a user's functions and classes. It changes when what they do changes."""

from __future__ import annotations

import dis
import re
from collections.abc import Iterator, Mapping
from collections.abc import Set as AbstractSet
from enum import Enum
from functools import cached_property
from pathlib import PurePath
from types import BuiltinFunctionType, CodeType, FunctionType, MethodType, ModuleType
from typing import Any

from .digest import digest

_OURS = __name__.partition(".")[0]
#: Their code is known by its name, and gives the same result for the same arguments.
_LIBRARIES = re.compile(
    rf"(?:{_OURS}|pybtex|latexcodec|docutils|sphinxcontrib\.bibtex|builtins|__future__|re"
    r"|_?(?:abc|collections|functools|operator|string)|copyreg|dataclasses|enum|html|itertools|math|textwrap"
    r"|types|typing|unicodedata|urllib\.parse)(?:\.|$)"
)
#: With one of these, code can read what no hash of it covers.
_LOOKS_OUTSIDE = re.compile(
    r"open|read_text|read_bytes|exists|is_file|is_dir|r?glob|iterdir|stat|eval|exec|input|globals|__import__"
)
_BOOKKEEPING = re.compile(r"_abc_impl|__(?:dict|weakref|doc|firstlineno|annot\w+|slotnames|dataclass_\w+)__")
_PLAIN = (str, bytes, int, float, complex, range, type(None), type(...), Enum, PurePath)
_MOST_OBJECTS = 100_000
#: The flag of a class that is written in C.
_IMMUTABLE_TYPE = 1 << 8


class _Unknowable(Exception):
    pass


def fingerprint(*values: object) -> str | None:
    """None if the code may depend on something else, such as a file or the clock."""
    try:
        return _Walk().of(values)
    except Exception:  # Also whatever a user's object raises when it is looked at.
        return None


def _is_library(module: object) -> bool:
    return bool(_LIBRARIES.match(str(module)))


class _Walk:
    def __init__(self) -> None:
        #: The objects are held, so that their ids stay theirs.
        self._seen: dict[int, tuple[object, str]] = {}

    def of(self, value: Any) -> str:
        if isinstance(value, _PLAIN):
            return repr(value)
        if id(value) not in self._seen:
            if len(self._seen) > _MOST_OBJECTS:
                raise _Unknowable
            self._seen[id(value)] = value, "itself"
            self._seen[id(value)] = value, digest(*map(self.of, self._parts(value)))
        return self._seen[id(value)][1]

    def _parts(self, value: Any) -> Iterator[object]:
        kind = type(value)
        if kind in (tuple, list):
            yield from value
        elif kind in (set, frozenset) or (isinstance(value, AbstractSet) and _is_library(kind.__module__)):
            yield from sorted(map(self.of, value))
        elif isinstance(value, Mapping) and kind.__module__ == "builtins":
            yield from value.items()
        elif isinstance(value, FunctionType):
            yield from self._function(value)
        elif isinstance(value, CodeType):
            yield from (value.co_code, value.co_consts, value.co_names, value.co_varnames)
        elif isinstance(value, type):
            yield from self._class(value)
        elif isinstance(value, ModuleType):
            if not _is_library(value.__name__):
                raise _Unknowable
            yield value.__name__
        elif isinstance(value, BuiltinFunctionType):
            if _LOOKS_OUTSIDE.fullmatch(value.__name__) or not _is_library(value.__module__ or "builtins"):
                raise _Unknowable
            yield from (value.__qualname__, None if value.__module__ else value.__self__)
        else:
            yield from self._instance(value)

    def _instance(self, value: Any) -> Iterator[object]:
        yield type(value)
        if isinstance(value, MethodType):
            yield from (value.__func__, value.__self__)
        elif isinstance(value, property | cached_property):
            yield value.fget if isinstance(value, property) else value.func
        elif isinstance(value, re.Pattern):
            yield from (value.pattern, value.flags)
        elif hasattr(type(value), "__get__") and hasattr(value, "__wrapped__"):
            yield value.__wrapped__
        else:
            state = value.__reduce_ex__(4)
            yield from (list(part) if isinstance(part, Iterator) else part for part in state)

    def _class(self, kind: type) -> Iterator[object]:
        yield from (kind.__module__, kind.__qualname__, kind.__bases__)
        is_library = _is_library(kind.__module__)
        if not is_library and kind.__flags__ & _IMMUTABLE_TYPE:
            raise _Unknowable
        for name, member in () if kind.__module__.startswith(_OURS) else vars(kind).items():
            is_patched = isinstance(member, FunctionType) and not _is_library(
                member.__globals__.get("__name__")
            )
            if is_patched or not (is_library or _BOOKKEEPING.fullmatch(name)):
                yield name, member

    def _function(self, function: FunctionType) -> Iterator[object]:
        space = function.__globals__
        yield [cell.cell_contents for cell in function.__closure__ or ()]
        if _is_library(space.get("__name__")):
            yield from (space["__name__"], function.__qualname__)
            return
        yield from (function.__code__, function.__defaults__, function.__kwdefaults__, vars(function))
        names = list(dict.fromkeys(_names(function.__code__)))
        if any(map(_LOOKS_OUTSIDE.fullmatch, names)):
            raise _Unknowable
        spaces = [space]
        for one in spaces:
            for value in (one[name] for name in names if name in one):
                if not isinstance(value, ModuleType) or _is_library(value.__name__):
                    yield value
                elif all(vars(value) is not known for known in spaces):
                    spaces.append(vars(value))


def _names(code: CodeType) -> Iterator[str]:
    """The globals and attributes that the code uses."""
    for step in dis.get_instructions(code):
        if step.opname == "IMPORT_NAME" and not _is_library(step.argval):
            raise _Unknowable
    yield from code.co_names
    for constant in code.co_consts:
        if isinstance(constant, CodeType):
            yield from _names(constant)
