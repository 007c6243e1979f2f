"""Fetched works, as plain BibTeX at the end of a file that is the user's."""

from __future__ import annotations

import json
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import Any

from ..doi_spellings import ARXIV_PREFIX, doi_of
from ..formats.keys import KeyMaker
from ..library import Library, ReadOptions
from ..writers.bibtex import as_bibtex, write_bibtex
from .resolver import NoRecord, Resolver

#: What describes the work. The rest of a record is the agency's bookkeeping.
_VARIABLES = """type title subtitle author editor translator container-title collection-title volume issue
    number page article-number issued published published-print published-online publisher publisher-place
    edition version genre event event-title institution degree DOI URL ISBN"""
#: As an entry of these types, a work prints better than as BibTeX's ``misc``.
_OWN_TYPES = ("dataset", "software", "online")


class DoiFile:
    def __init__(
        self, path: Path, encoding: str | None, resolver: Resolver, taken: Iterable[str] = ()
    ) -> None:
        """``taken`` holds the keys of other sources."""
        self._path, self._resolver = path, resolver
        self._encoding = "utf-8" if encoding in (None, "utf-8-sig") else str(encoding)
        self._taken = list(taken)
        self._read: tuple[bytes, Library] | None = None

    def add(self, doi: str) -> str:
        """Append the work unless the file has it, and return its key. Raises NoRecord."""
        try:
            if known := self._library().get(doi):
                return known.key
            record = self._resolver.record(doi)
            # Another build may have added it in the meantime.
            if known := self._library().get(doi):
                return known.key
            key, bibtex = _as_bibtex(record, doi, KeyMaker([*self._taken, *self._library().keys()]))
            self._append(bibtex)
        except OSError as error:
            raise NoRecord(f"{self._path} cannot be written: {error.strerror}") from None
        except UnicodeError:
            raise NoRecord(f"{self._path} must be in UTF-8 to take it") from None
        return key

    def _library(self) -> Library:
        content = self._path.read_bytes() if self._path.exists() else b""
        if self._read is None or self._read[0] != content:
            self._read = content, Library(lambda problem: None, ReadOptions(duplicates="first"))
            self._read[1].add_text(content.decode(self._encoding), ".bib", str(self._path), self._path.name)
        return self._read[1]

    def _append(self, bibtex: str) -> None:
        """One write in append mode: it neither touches what is there, nor mixes with another build's."""
        content = self._read[0] if self._read else b""
        gap = "" if not content else "\n" if content.endswith(b"\n") else "\n\n"
        text = (gap + bibtex).replace("\n", "\r\n" if b"\r\n" in content else "\n").encode(self._encoding)
        self._path.parent.mkdir(parents=True, exist_ok=True)
        with self._path.open("ab", buffering=0) as file:
            if file.write(text) != len(text):
                file.truncate(len(content))
                raise OSError(0, "the disk is full")


def _as_bibtex(record: Mapping[str, Any], doi: str, keys: KeyMaker) -> tuple[str, str]:
    item = {name: record[name] for name in _VARIABLES.split() if record.get(name)} | {"id": "fetched"}
    if "doi.org/" in str(item.get("URL")) or doi.startswith(ARXIV_PREFIX):
        item.pop("URL", None)
    # The next build must find it by the DOI that was cited, which may be an alias.
    if doi_of(str(item.get("DOI"))) != doi:
        item["DOI"] = doi
    library = Library(lambda problem: None)
    library.add_text(json.dumps([item]), ".json", doi, doi)
    entry = library.get("fetched")
    if entry is None or not any(field in entry for field in ("title", "author", "editor")):
        raise NoRecord("its record has no title and no author")
    kind, fields = as_bibtex(entry)
    kind = entry.type if entry.type in _OWN_TYPES else kind
    fields = {name: tex for name, tex in fields.items() if name not in ("csltype", "date")}
    if "title" in fields and (subtitle := fields.pop("subtitle", None)):
        fields["title"] += " " if fields["title"].endswith((":", "?", "!")) else ": "
        fields["title"] += subtitle
    if doi.startswith(ARXIV_PREFIX):
        kind = "misc"
        fields = {name: tex for name, tex in fields.items() if tex != "arXiv"}
        fields |= {"eprint": doi.removeprefix(ARXIV_PREFIX), "archiveprefix": "arXiv"}
    people = (entry.names("author") or entry.names("editor")).people
    key = keys.make(str(people[0].family) if people else "", entry.get("year"), entry.get("title"))
    library.add_record(key, kind, fields, entry.place, doi)
    return key, write_bibtex([one for one in library if one.key == key], "written")
