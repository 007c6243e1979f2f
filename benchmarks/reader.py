"""Read 10,000 entries, with every field and name parsed, beside pybtex and bibtexparser."""

import time
from collections.abc import Callable
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path

from workloads import database


def _ours(path: Path) -> int:
    from sphinxcontrib_refsections import read

    entries = list(read(path))
    for entry in entries:
        for field in entry.fields:
            (entry.names if field == "author" else entry.text)(field)
    return len(entries)


def _pybtex(path: Path) -> int:
    from pybtex.database import parse_file

    return len(parse_file(str(path)).entries)


def _bibtexparser(path: Path) -> int:
    import bibtexparser
    from bibtexparser import middlewares

    names = [middlewares.SeparateCoAuthors(), middlewares.SplitNameParts()]
    return len(bibtexparser.parse_file(str(path), append_middleware=names).entries)


def _seconds(reader: Callable[[Path], int], path: Path, entries: int) -> float:
    start = time.process_time()
    if reader(path) != entries:
        raise RuntimeError(f"{reader.__name__} lost entries")
    return time.process_time() - start


def report(folder: Path, runs: int, entries: int = 10_000) -> list[str]:
    path = folder / "reader.bib"
    path.write_text(database(entries), encoding="utf-8")
    rows = ["| Reader | CPU seconds |", "|---|---|"]
    # A fresh process for each run, so that no reader profits from its own caches.
    with ProcessPoolExecutor(1, max_tasks_per_child=1) as pool:
        for name, reader in {"ours": _ours, "pybtex": _pybtex, "bibtexparser": _bibtexparser}.items():
            least = min(pool.submit(_seconds, reader, path, entries).result() for _ in range(runs))
            rows.append(f"| {name} | {least:.2f} |")
    return rows
