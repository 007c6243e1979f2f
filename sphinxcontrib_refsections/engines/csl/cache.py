"""Pandoc's outputs, kept between builds: a file each, named after a hash of its input."""

from __future__ import annotations

import os
import zlib
from collections.abc import Collection
from contextlib import suppress
from pathlib import Path

_HEADER = b"refsections csl 1\n"
#: Builders that share the folder can have different citations, and an edit may be undone.
_SPARE_FILES = 24


class Cache:
    """A cache that cannot be read or written costs time, and nothing else."""

    def __init__(self, parent: Path | None) -> None:
        self._folder = parent / "csl" if parent else None

    def get(self, key: str) -> bytes | None:
        if self._folder:
            # zlib's checksum finds a damaged file.
            with suppress(OSError, zlib.error):
                content = (self._folder / key).read_bytes()
                if content.startswith(_HEADER):
                    return zlib.decompress(content.removeprefix(_HEADER))
        return None

    def put(self, key: str, output: bytes) -> None:
        if self._folder:
            with suppress(OSError):
                self._folder.mkdir(parents=True, exist_ok=True)
                draft = self._folder / f"{key}.{os.getpid()}"
                draft.write_bytes(_HEADER + zlib.compress(output, 1))
                draft.replace(self._folder / key)

    def prune(self, keep: Collection[str]) -> None:
        """Remove all other files but the newest."""
        if self._folder:
            with suppress(OSError):
                others = [path for path in self._folder.iterdir() if path.name not in keep]
                others.sort(key=lambda path: path.stat().st_mtime_ns, reverse=True)
                for path in others[_SPARE_FILES:]:
                    path.unlink()
