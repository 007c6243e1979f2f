"""Finding the files that a path or glob names, and noticing when they change."""

from __future__ import annotations

import glob
import hashlib
import os
from collections.abc import Iterable
from pathlib import Path


def expand(pattern: str) -> list[Path]:
    """The files that match, by name. Brackets that are part of a file's name need no escape."""
    literal = Path(os.path.normpath(pattern.replace("[[]", "[")))
    if literal.is_file():
        return [literal]
    matches = glob.glob(os.path.normpath(pattern), recursive=True)  # noqa: PTH207 - the pattern is absolute
    return sorted(path for path in map(Path, matches) if path.is_file())


def digest(*values: object) -> str:
    """A short hash of plain values."""
    return hashlib.sha1(repr(values).encode(errors="replace"), usedforsecurity=False).hexdigest()[:20]


def content_digest(patterns: Iterable[str]) -> str:
    """A hash of the names and contents of the files that match."""
    contents = []
    for path in sorted({path for pattern in set(patterns) for path in expand(pattern)}):
        try:
            with path.open("rb") as file:
                contents.append((str(path), hashlib.file_digest(file, "sha1").hexdigest()))
        except OSError as error:
            contents.append((str(path), str(error)))
    return digest(contents)
