"""Readers for the formats other than BibTeX. Each is imported when a file needs it."""

from __future__ import annotations

from importlib import import_module

from .records import Reader, Record

__all__ = ["Reader", "Record", "reader_for"]

_MODULES = {
    ".json": "csl_json",
    **dict.fromkeys((".yaml", ".yml", ".bibyaml"), "yaml_file"),
    ".ris": "ris",
    ".nbib": "nbib",
    ".cff": "cff",
    ".txt": "bibtxt",
    **dict.fromkeys((".xml", ".bibtexml"), "bibtexml"),
}


def reader_for(suffix: str) -> Reader | None:
    """The reader of files that end in ``suffix``, such as ``.ris``. None leaves them to the .bib reader."""
    suffix = suffix.lower()
    if suffix in _MODULES:
        reader: Reader = import_module(f".{_MODULES[suffix]}", __name__).read
        return reader
    if suffix in ("", ".bib"):
        return None
    from .pybtex_plugins import plugin_reader

    return plugin_reader(suffix)
