"""The jobs of the ``refsections`` command, as functions. They need no Sphinx project."""

from __future__ import annotations

import warnings
from collections.abc import Iterable, Mapping, Sequence
from os import PathLike
from pathlib import Path
from typing import IO, Any, TypeAlias

from .model.entry import Entry
from .model.limits import MAX_FILE_SIZE
from .model.problems import Kind, Place, Problem, RefsectionsError, Report, suggestion
from .model.repeats import once_each
from .sources.addresses import DOI_RESOLVER
from .sources.files import decode_bytes, read_text
from .sources.library import Library, ReadOptions

__all__ = ["add", "check", "convert", "format", "read"]

#: A path, or a file that is open for text or bytes.
Source: TypeAlias = str | PathLike[str] | IO[str] | IO[bytes]

#: The formats that can be read, and the suffix that stands for each.
INPUT_FORMATS = {
    "bibtex": ".bib",
    "biblatex": ".bib",
    "csl-json": ".json",
    "yaml": ".yaml",
    "ris": ".ris",
    "nbib": ".nbib",
    "cff": ".cff",
    "bibtxt": ".txt",
    "bibtexml": ".xml",
}
OUTPUT_FORMATS = ("bibtex", "biblatex", "csl-json", "bibtxt")
MARKUPS = ("text", "html", "markdown")


def _warn(problem: Problem) -> None:
    warnings.warn(str(problem), stacklevel=1)


def read(
    sources: Source | Iterable[Source],
    *,
    from_format: str | None = None,
    encoding: str | None = None,
    report: Report = _warn,
) -> list[Entry]:
    """The entries of one or more files, in order. An entry's own faults are in its ``problems``."""
    return list(_load(sources, from_format, encoding, _refusing_lost_files(report)))


def check(
    sources: Source | Iterable[Source],
    *,
    required: Mapping[str, Sequence[str]] | None = None,
    from_format: str | None = None,
    encoding: str | None = None,
    doubts: bool = False,
) -> list[Problem]:
    """The faults, missing required fields and likely duplicates in the files, by file and line.

    With ``doubts``, also whatever else may be a slip.
    """
    from .sources.checks import find_doubts, find_faults

    problems: list[Problem] = []
    report = once_each(problems.append)
    library = _load(sources, from_format, encoding, report if doubts else _without_doubts(report))
    for problem in (*find_faults(library, required or {}), *(find_doubts(library) if doubts else ())):
        report(problem)
    return sorted(problems, key=lambda one: (one.place.file, one.place.line or 0) if one.place else ("", 0))


def convert(
    sources: Source | Iterable[Source],
    to: str,
    *,
    generate_keys: bool = False,
    from_format: str | None = None,
    encoding: str | None = None,
    report: Report = _warn,
) -> str:
    """The entries of the files as ``bibtex``, ``biblatex``, ``csl-json`` or ``bibtxt``."""
    from .sources.writers import bibtex, bibtxt, csl_json
    from .sources.writers.fields import with_new_keys

    _check_format(to, OUTPUT_FORMATS)
    report = once_each(report)
    entries = read(sources, from_format=from_format, encoding=encoding, report=report)
    # These are the faults of reading. TeX that we do not know is the business of whoever prints it.
    for problem in [problem for entry in entries for problem in entry.problems]:
        report(problem)
    renamed = with_new_keys(entries, generate=True) if generate_keys else entries
    if to == "csl-json":
        return csl_json.write_csl_json(renamed)
    if to == "bibtxt":
        return bibtxt.write_bibtxt(renamed)
    mended = with_new_keys(renamed, generate=False)
    for old, new in zip(renamed, mended, strict=True):
        if old.key != new.key:
            report(
                Problem(Kind.FIELD, f"BibTeX cannot hold the key {old.key!r}; it is {new.key!r}", old.place)
            )
    return bibtex.write_bibtex(mended, "bibtex" if to == "bibtex" else "biblatex")


def format(
    sources: Source | Iterable[Source],
    style: str | type = "numeric",
    keys: Iterable[str] | None = None,
    *,
    to: str = "text",
    language: str = "en",
    options: Mapping[str, Any] | None = None,
    from_format: str | None = None,
    encoding: str | None = None,
    report: Report = _warn,
) -> str:
    """A list of the entries with these keys, or of all, as ``text``, ``html`` or ``markdown``."""
    from .formatting.works import StyleContext
    from .options.style_options import check_options
    from .render.lists import render_list
    from .resolve.standalone import format_entries

    _check_format(to, MARKUPS)
    report = once_each(report)
    checked = check_options(options or {}, _refuse, None, from_text=False)
    library = _load(sources, from_format, encoding, _refusing_lost_files(report))
    wanted = None if keys is None else [keys] if isinstance(keys, str) else list(keys)
    context = StyleContext(report, language, Path.cwd())
    rows = format_entries(library, wanted, style, checked, context)
    for problem in [problem for entry, _, _ in rows for problem in entry.problems]:
        report(problem)
    return render_list(rows, to)


def add(
    file: str | PathLike[str],
    dois: str | Iterable[str],
    *,
    resolver: str = DOI_RESOLVER,
    report: Report = _warn,
) -> list[str]:
    """Append works to a ``.bib`` file by DOI or arXiv number, unless it has them. Returns their keys."""
    from .options.values import WEB_ADDRESS
    from .sources.doi.resolver import NoRecord, Resolver
    from .sources.doi.store import DoiFile
    from .sources.doi_spellings import doi_of

    if Path(file).suffix.lower() != ".bib":
        _refuse(Problem(Kind.FILE, "works can be added only to a .bib file", Place(str(file))))
    try:
        target = DoiFile(Path(file), None, Resolver(WEB_ADDRESS.check(resolver)))
    except ValueError as error:
        raise RefsectionsError(Problem(Kind.OPTION, f"the resolver {error}")) from None
    keys = []
    for spelled in [dois] if isinstance(dois, str) else dois:
        try:
            if not (doi := doi_of(spelled)):
                raise NoRecord("it is no DOI, such as 10.1000/182, and no arXiv:NUMBER")
            keys.append(target.add(doi))
        except NoRecord as reason:
            report(Problem(Kind.DOI, f"cannot add {spelled!r}: {reason}"))
    return keys


def _load(
    sources: Source | Iterable[Source], from_format: str | None, encoding: str | None, report: Report
) -> Library:
    if from_format is not None:
        _check_format(from_format, INPUT_FORMATS)
    library = Library(report, ReadOptions(encoding=encoding))
    is_single = isinstance(sources, str | PathLike) or hasattr(sources, "read")
    files: Any = [sources] if is_single else sources
    for file in files:
        if isinstance(file, str | PathLike):
            name, text = str(Path(file)), read_text(Path(file), encoding, report)
        else:
            name = file.name if isinstance(getattr(file, "name", None), str) else "<input>"
            text = _read_open_file(file, name, encoding, report)
        if text is not None:
            suffix = INPUT_FORMATS[from_format] if from_format else Path(name).suffix
            library.add_text(text, suffix, name, Path(name).name)
    return library


def _read_open_file(file: IO[Any], name: str, encoding: str | None, report: Report) -> str | None:
    data = file.read(MAX_FILE_SIZE + 1)
    if len(data) > MAX_FILE_SIZE:
        report(Problem(Kind.LIMIT, f"the input is over {MAX_FILE_SIZE // 2**20} MiB", Place(name)))
        return None
    if isinstance(data, str):
        data, encoding = data.encode(errors="replace"), "utf-8"
    return decode_bytes(data, name, encoding, report)


def _check_format(given: str, choices: Iterable[str]) -> None:
    if given not in choices:
        hint = suggestion(given, choices) or f"; choose from {', '.join(choices)}"
        _refuse(Problem(Kind.OPTION, f"unknown format {given!r}{hint}"))


def _refuse(problem: Problem) -> None:
    raise RefsectionsError(problem)


def _refusing_lost_files(report: Report) -> Report:
    return lambda problem: (_refuse if problem.kind is Kind.FILE else report)(problem)


def _without_doubts(report: Report) -> Report:
    return lambda problem: None if problem.kind.is_doubt else report(problem)
