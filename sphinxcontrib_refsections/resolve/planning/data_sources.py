"""The entries that each refsection knows."""

from __future__ import annotations

import glob
from collections.abc import Iterable, Sequence
from pathlib import Path

from ...markup import records
from ...model.entry import Entry
from ...model.problems import Kind, Place, Problem, Report, suggestion
from ...model.text import Text
from ...sources.library import Library, ReadOptions
from ...sources.patterns import expand, not_found
from ...tex.encode import to_tex
from ..project import Project
from ..settings import SourcePattern
from .outline import Refsection

#: The source id of the entries that ``bibsource`` and ``bibitem`` hold.
INLINE_SOURCE = "inline"


class DataSources:
    """A library for the project, and one more for each refsection that has sources of its own."""

    def __init__(self, project: Project, report: Report) -> None:
        settings = project.settings
        #: Every path and glob that was looked at, found or not.
        self.patterns: list[str] = []
        self._settings, self._source_folder, self._report = settings, project.source_folder, report
        self._given = project.library
        self._options = ReadOptions(
            encoding=settings.encoding,
            duplicates=settings.duplicates,
            strings=settings.strings,
            macros=settings.macros,
            fields=settings.fields,
            types=settings.types,
        )
        self._libraries: dict[Refsection, Library] = {}
        self._shared: dict[tuple[Library | None, tuple[tuple[Path, str], ...]], Library] = {}
        self._files: dict[Library, dict[Path, str]] = {}
        self._by_key: dict[str, list[Entry]] = {}
        self._free_texts: dict[Entry, Text] = {}

    def library(self, refsection: Refsection) -> Library:
        if refsection not in self._libraries:
            self._libraries[refsection] = self._load(refsection)
        return self._libraries[refsection]

    def find(self, key: str, refsection: Refsection) -> Entry | None:
        entry = self.library(refsection).get(key)
        return self.one_for(entry) if entry else None

    def entries(self, refsection: Refsection) -> list[Entry]:
        return [self.one_for(entry) for entry in self.library(refsection)]

    def one_for(self, entry: Entry) -> Entry:
        """The one object for a work, which several refsections may each have read for themselves."""
        seen = self._by_key.setdefault(entry.key, [entry])
        for other in seen:
            if other is entry or (other.written_fields == entry.written_fields and other.type == entry.type):
                return other
        seen.append(entry)
        return entry

    def free_text(self, entry: Entry) -> Text | None:
        """The text of an entry that ``bibitem`` made."""
        return self._free_texts.get(entry)

    def restriction(
        self, names: Sequence[str], refsection: Refsection, docname: str, place: Place
    ) -> set[str]:
        """The source ids and file paths that a list's argument names. A new file becomes a source."""
        library = self.library(refsection)
        known = self._files[library]
        ids = {*known.values(), *(INLINE_SOURCE for around in refsection.outwards() if around.inline)}
        chosen: set[str] = set()
        whole = " ".join(names)  # One name with spaces, such as Zotero's "My Library.bib"
        for name in [whole] if whole in ids or expand(self._from_page(whole, docname)) else names:
            pattern = self._from_page(name, docname)
            self.patterns.append(pattern)
            files = expand(pattern)
            if name in ids and not any(path in known for path in files):
                chosen.add(name)
            elif files:
                self._add_files(library, [(path, path.name) for path in files])
                chosen.update(map(str, files))
            elif by_name := {str(path) for path in known if name in (path.name, path.stem)}:
                chosen |= by_name
            else:
                hint = suggestion(name, ids) or f"; the sources are {', '.join(sorted(ids)) or 'none'}"
                self._report(Problem(Kind.FILE, f"{name!r} is neither a file nor a source id{hint}", place))
        return chosen

    def _load(self, refsection: Refsection) -> Library:
        parent = self.library(refsection.parent) if refsection.parent else None
        if parent is None and self._given is not None:
            self._files[self._given] = {}
            return self._given
        files: list[tuple[Path, str]] = []
        if parent is None:
            base = Path(glob.escape(str(self._settings.folder)))
            patterns = [one._replace(pattern=str(base / one.pattern)) for one in self._settings.sources]
            files = self._expand(patterns, self._settings.place)
            if name := self._settings.doi_file:  # It is made when the first work is fetched.
                self.patterns.append(glob.escape(str(self._settings.folder / name)))
                files += [(path, path.name) for path in expand(self.patterns[-1])]
        elif opened := refsection.opened:
            patterns = [SourcePattern(self._from_page(name, refsection.docname)) for name in opened.sources]
            files = self._expand(patterns, opened.place)
        if parent is not None and not files and not refsection.inline:
            return parent
        if not refsection.inline and (parent, tuple(files)) in self._shared:
            return self._shared[parent, tuple(files)]
        library = Library(self._report, self._options, parent)
        self._files[library] = {}
        self._add_files(library, files)
        self._files[library] = {**({} if parent is None else self._files[parent]), **self._files[library]}
        self._add_inline(library, refsection)
        if not refsection.inline:
            self._shared[parent, tuple(files)] = library
        return library

    def _from_page(self, name: str, docname: str) -> str:
        folder = self._source_folder if name.startswith("/") else (self._source_folder / docname).parent
        return str(Path(glob.escape(str(folder)), name.lstrip("/")))

    def _expand(self, patterns: Iterable[SourcePattern], place: Place | None) -> list[tuple[Path, str]]:
        files = []
        for pattern, source_id in patterns:
            self.patterns.append(pattern)
            found = expand(pattern)
            files += [(path, source_id or path.name) for path in found]
            if not found:
                self._report(Problem(Kind.FILE, not_found(pattern), place))
        return files

    def _add_files(self, library: Library, files: Iterable[tuple[Path, str]]) -> None:
        for path, source_id in files:
            if path not in self._files[library]:
                self._files[library][path] = source_id
                library.add_file(path, source_id)

    def _add_inline(self, library: Library, refsection: Refsection) -> None:
        # One docstring can stand in a project several times.
        for record in {one[1:]: one for one in refsection.inline}.values():
            if isinstance(record, records.InlineSource):
                library.add_bibtex(record.text, record.place, INLINE_SOURCE)
                continue
            fields = {"title": to_tex(str(record.text)), "shorttitle": to_tex(record.label or record.key)}
            if record.label:
                fields["shorthand"] = to_tex(record.label)
            library.add_record(record.key, "misc", fields, record.place, INLINE_SOURCE)
            entry = library.get(record.key)
            if entry and entry.place == record.place:
                self._free_texts[self.one_for(entry)] = record.text
