"""Laid-out entries, kept between builds: one new citation must not cost a whole list's layouts."""

from __future__ import annotations

import json
import zlib
from collections.abc import Callable
from contextlib import suppress
from functools import cached_property
from pathlib import Path

import pybtex

from ... import __version__
from ...formatting.works import Work
from ...model.digest import digest
from ...model.entry import Entry
from ...model.packing import packed, unpacked
from .layouts import Layout

_HEADER = f"refsections pybtex 1 {__version__} {pybtex.__version__}".encode()
#: Lines for entries that have changed pile up. Past this size the file starts afresh.
_MOST_BYTES = 2**26


class LayoutCache:
    """A file with a checksummed line for each layout. Where it fails, that costs time and nothing else."""

    def __init__(self, folder: Path, settings: object, configuration: Path) -> None:
        """Layouts depend on their works, on ``settings``, and on what ``configuration`` does to pybtex."""
        self._path = folder / "pybtex" / digest(settings)
        self._header = _HEADER
        with suppress(OSError):
            self._header += b" %d" % zlib.crc32(configuration.read_bytes())

    def layout(self, work: Work, make: Callable[[Work], Layout]) -> Layout:
        entry = work.entry
        kinds = (entry.key, entry.type, entry.written_type, work.year_suffix)
        key = digest(kinds, entry.fields, entry.written_fields).encode()
        checksum, _, content = self._lines.get(key, b"").partition(b" ")
        if checksum == b"%d" % zlib.crc32(content) and content:
            text, missing, read, decoded = json.loads(content)
            # Settings can change how a field is decoded, and decoding is what finds the entry's faults.
            if decoded == _decoded(entry, read):
                return Layout(unpacked(text), tuple(missing), tuple(read))
        made = make(work)
        content = json.dumps(
            [packed(made.text), made.missing, made.read, _decoded(entry, made.read)]
        ).encode()
        self._lines[key] = line = b"%d %s" % (zlib.crc32(content), content)
        with suppress(OSError), self._path.open("ab") as file:
            file.write(b"\n%s %s" % (key, line))
        return made

    @cached_property
    def _lines(self) -> dict[bytes, bytes]:
        with suppress(OSError):
            if self._path.stat().st_size < _MOST_BYTES:
                header, *lines = self._path.read_bytes().split(b"\n")
                if header == self._header:
                    return dict(line.partition(b" ")[::2] for line in lines)
        with suppress(OSError):
            self._path.parent.mkdir(parents=True, exist_ok=True)
            self._path.write_bytes(self._header)
        return {}


def _decoded(entry: Entry, fields: tuple[str, ...]) -> str:
    return digest([str(entry.text(name)) for name in fields])
