"""The ``@string``s of a library."""

from __future__ import annotations

from bisect import bisect_right
from collections.abc import Mapping
from typing import NamedTuple

from ...model.problems import Problem
from ..dates import ENGLISH_MONTHS


class Definition(NamedTuple):
    #: The serial number of the first entry that follows it.
    serial: int
    value: str
    #: These become the faults of each entry that uses it.
    problems: tuple[Problem, ...] = ()


class Strings:
    """Entries are parsed late, so every definition of a name is kept, with its place among them."""

    def __init__(self, given: Mapping[str, str], parent: Strings | None) -> None:
        self._parent = parent
        self._definitions: dict[str, list[Definition]] = {}
        months = {} if parent else {month[:3]: month for month in ENGLISH_MONTHS}
        for name, value in {**months, **given}.items():
            self.define(name, Definition(0, value))

    def define(self, name: str, definition: Definition) -> None:
        self._definitions.setdefault(name.lower(), []).append(definition)

    def find(self, name: str, serial: int) -> Definition | None:
        """The last definition before an entry, or else the first after it."""
        definitions = self._definitions.get(name.lower(), [])
        if definitions and definitions[-1].serial <= serial:
            return definitions[-1]
        if before := bisect_right(definitions, serial, key=lambda definition: definition.serial):
            return definitions[before - 1]
        inherited = self._parent.find(name, serial) if self._parent else None
        return inherited or (definitions[0] if definitions else None)
