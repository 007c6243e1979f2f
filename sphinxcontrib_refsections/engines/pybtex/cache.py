"""Laid-out entries, kept between builds: one new citation must not cost a whole list's layouts."""

from __future__ import annotations

import glob
from collections.abc import Callable

import pybtex

from ...formatting.works import StyleContext, Work
from ...model.digest import digest
from ...model.entry import Entry
from ...model.packing import packed, unpacked
from ...sources.patterns import content_digest
from ...version import __version__
from .layouts import Layout


class LayoutCache:
    def __init__(self, context: StyleContext, settings: object) -> None:
        """Layouts depend on their works, on ``settings``, and on what conf.py does to pybtex."""
        configuration = content_digest([glob.escape(str(context.folder / "conf.py"))])
        version = (__version__, pybtex.__version__, configuration)
        self._cache = context.cache(f"{digest(settings)}.pybtex", version)

    def layout(self, work: Work, make: Callable[[Work], Layout]) -> Layout:
        entry = work.entry
        kinds = (entry.key, entry.type, entry.written_type, work.year_suffix)
        key = digest(kinds, entry.fields, entry.written_fields)
        if kept := self._cache.get(key):
            text, missing, read, decoded = kept
            # Settings can change how a field is decoded, and decoding is what finds the entry's faults.
            if decoded == _decoded(entry, read):
                return Layout(unpacked(text), tuple(missing), tuple(read))
        made = make(work)
        self._cache.put(key, [packed(made.text), made.missing, made.read, _decoded(entry, made.read)])
        return made


def _decoded(entry: Entry, fields: tuple[str, ...]) -> str:
    return digest([str(entry.text(name)) for name in fields])
