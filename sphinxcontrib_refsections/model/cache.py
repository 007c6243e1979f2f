"""The one store for what is kept between builds."""

from __future__ import annotations

import json
import os
import zlib
from contextlib import suppress
from functools import cached_property
from pathlib import Path
from typing import Any

from .digest import digest

#: How much is kept of what a build did not ask for: builders share a cache, and an edit may be undone.
_SPARE_BYTES = 2**23


class Cache:
    """JSON values by key, in one file.

    A file of another version, or a damaged one, counts as empty. One that cannot be read or written
    costs time and nothing else. Without a path, values last as long as the object.
    """

    def __init__(self, path: Path | None = None, version: object = "") -> None:
        self._path, self._version = path, digest(version)
        self._used: set[bytes] = set()
        self._changed = False

    def get(self, key: str) -> Any:
        """The value, or None."""
        self._used.add(name := _encoded(key))
        line = self._lines.get(name)
        return None if line is None else json.loads(line)

    def put(self, key: str, value: object) -> None:
        self._used.add(name := _encoded(key))
        self._lines[name] = _encoded(value)
        self._changed = True

    def save(self) -> None:
        """Replace the file in one step, so that a build that is stopped leaves the old one."""
        if not self._path:
            return
        if self._changed:
            content = b"\n".join(b"%s\t%s" % (name, self._lines[name]) for name in self._worth_keeping())
            with suppress(OSError):
                self._path.parent.mkdir(parents=True, exist_ok=True)
                draft = self._path.with_name(f"{self._path.name}.{os.getpid()}")
                draft.write_bytes(b"%s\n%s" % (self._seal(content), content))
                draft.replace(self._path)
        self._changed = False
        vars(self).pop("_lines", None)

    def _worth_keeping(self) -> list[bytes]:
        """The keys in use, then the most recent of the others."""
        names, spare = [name for name in self._lines if name in self._used], 0
        for name, line in self._lines.items():
            if name not in self._used and (spare := spare + len(line)) <= _SPARE_BYTES:
                names.append(name)
        return names

    @cached_property
    def _lines(self) -> dict[bytes, bytes]:
        with suppress(OSError):
            seal, _, content = (self._path.read_bytes() if self._path else b"").partition(b"\n")
            if seal == self._seal(content):
                return dict(line.partition(b"\t")[::2] for line in content.splitlines())
        return {}

    def _seal(self, content: bytes) -> bytes:
        return f"refsections {self._version} {zlib.crc32(content)}".encode()


def _encoded(value: object) -> bytes:
    """JSON holds no bare tab or line break."""
    return json.dumps(value).encode()
