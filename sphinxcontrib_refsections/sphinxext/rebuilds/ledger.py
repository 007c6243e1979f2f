"""What one output folder was last given, so that only pages whose output changed are written again.

It is no part of the environment, which builders share and which is saved before any page is written.
"""

from __future__ import annotations

from pathlib import Path
from typing import Any, TypeAlias

from ...model.cache import Cache

_VERSION = 4

#: A citation that is none of a page's own records: another page's (docname, index), as in a todolist,
#: or (docname, role, keys) for a cross-reference.
Question: TypeAlias = tuple[str, int] | tuple[str, str, str]


class Ledger:
    def __init__(self, path: Path) -> None:
        self._cache = Cache(path, _VERSION)
        #: For each page: a hash of its inputs, or "" if they cannot vouch for it, and one of its output.
        self.pages: dict[str, tuple[str, str]] = {}
        #: For each page, when its file was last written.
        self.stamps: dict[str, int] = {}
        #: For each page, the questions that came up as it was written, and a hash of each answer.
        self.answers: dict[str, list[tuple[Question, str]]] = {}
        #: A hash of all the project's inputs, or "" if they cannot vouch for the output.
        self.project = ""
        #: The paths and globs, and the (kind, expression) conditions, that count among those inputs.
        self.patterns: list[str] = []
        self.conditions: list[tuple[str, str]] = []
        #: The rows of ``objects.inv``.
        self.inventory: list[tuple[str, str, str, str]] = []
        if stored := self._cache.get("ledger"):
            self._read(stored)

    def _read(self, stored: dict[str, Any]) -> None:
        self.pages = {name: tuple(hashes) for name, hashes in stored["pages"].items()}
        self.answers = {
            name: [(tuple(question), answer) for question, answer in answers]
            for name, answers in stored["answers"].items()
        }
        self.project, self.patterns, self.stamps = stored["project"], stored["patterns"], stored["stamps"]
        self.conditions = [tuple(condition) for condition in stored["conditions"]]
        self.inventory = [tuple(row) for row in stored["inventory"]]

    def save(self) -> None:
        stored = {name: value for name, value in vars(self).items() if not name.startswith("_")}
        self._cache.put("ledger", stored)
        self._cache.save()
