"""What one output folder was last given, so that only pages whose output changed are written again.

It is no part of the environment, which builders share and which is saved before any page is written.
"""

from __future__ import annotations

import json
from pathlib import Path
from typing import Any

_VERSION = 1


class Ledger:
    def __init__(self, path: Path) -> None:
        self._path = path
        #: For each page: a hash of its inputs, or "" if they cannot vouch for it, and one of its output.
        self.pages: dict[str, tuple[str, str]] = {}
        #: A hash of all the project's inputs, or "" if they cannot vouch for the output.
        self.project = ""
        #: The paths and globs, and the (kind, expression) conditions, that count among those inputs.
        self.patterns: list[str] = []
        self.conditions: list[tuple[str, str]] = []
        #: The rows of ``objects.inv``.
        self.inventory: list[tuple[str, str, str, str]] = []
        try:
            self._read(json.loads(path.read_bytes()))
        except (OSError, ValueError, TypeError, KeyError, AttributeError):
            self.pages, self.project = {}, ""

    def _read(self, stored: dict[str, Any]) -> None:
        if stored["version"] != _VERSION:
            return
        self.pages = {name: (str(inputs), str(output)) for name, (inputs, output) in stored["pages"].items()}
        self.patterns = [str(pattern) for pattern in stored["patterns"]]
        self.conditions = [(str(kind), str(expression)) for kind, expression in stored["conditions"]]
        self.inventory = [
            (key, label, docname, anchor) for key, label, docname, anchor in stored["inventory"]
        ]
        self.project = stored["project"]

    def save(self) -> None:
        stored = {name: value for name, value in vars(self).items() if not name.startswith("_")}
        self._path.parent.mkdir(parents=True, exist_ok=True)
        unfinished = self._path.with_suffix(".tmp")
        unfinished.write_text(json.dumps({"version": _VERSION, **stored}), encoding="utf-8")
        unfinished.replace(self._path)
