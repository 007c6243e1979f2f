"""Finding the files that a path or glob names, and noticing when they change."""

from __future__ import annotations

import glob
import hashlib
import os
from collections.abc import Iterable
from pathlib import Path

from ..model.digest import digest
from .files import is_file


def expand(pattern: str) -> list[Path]:
    """The files that match, by name. Brackets that are part of a file's name need no escape."""
    literal = _as_path(pattern)
    if is_file(literal):
        return [literal]
    try:
        matches = glob.glob(os.path.normpath(pattern), recursive=True)  # noqa: PTH207
    except (ValueError, RecursionError):  # A null character, or a thousand folders.
        return []
    return sorted(path for path in map(Path, matches) if is_file(path))


def _as_path(pattern: str) -> Path:
    return Path(os.path.normpath(pattern.replace("[[]", "[")))


def not_found(pattern: str) -> str:
    """The message for a pattern that matches no file."""
    from difflib import get_close_matches

    wanted = _as_path(pattern)
    if os.path.isdir(wanted):  # noqa: PTH112 - as in is_file
        return f"the source {wanted} is a folder; name its files, as in '{wanted.name}/*.bib'"
    beside = {path.stem: path.name for path in expand(f"{glob.escape(str(wanted.parent))}/*")}
    # By the stem, since a common extension would make every name a near one.
    nearest = get_close_matches(wanted.stem, beside, n=1)
    return f"cannot find the source {wanted}" + (f"; did you mean {beside[nearest[0]]!r}?" if nearest else "")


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
