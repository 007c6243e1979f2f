"""Cache files that count as absent when they are old, damaged or half written."""

from __future__ import annotations

import json
import zlib
from pathlib import Path
from typing import Any


def _seal(version: str, content: bytes) -> bytes:
    return f"{version} {zlib.crc32(content)}".encode()


def read_sealed(path: Path, version: str) -> Any:
    """The value that was written under this version, or None."""
    try:
        seal, _, content = path.read_bytes().partition(b"\n")
    except OSError:
        return None
    return json.loads(content) if seal == _seal(version, content) else None


def write_sealed(path: Path, version: str, value: object) -> None:
    content = json.dumps(value).encode()
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_bytes(_seal(version, content) + b"\n" + content)
