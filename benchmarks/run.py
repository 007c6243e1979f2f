"""Build generated projects with bare Sphinx, sphinxcontrib-bibtex and this extension, and compare."""

import argparse
import compileall
import platform
import shutil
import sys
import tempfile
from functools import cache
from importlib.metadata import version
from pathlib import Path

import reader
from measure import Cost, build
from workloads import Workload, add_citation, generate

import sphinxcontrib_refsections

COMPARED = {
    "book": Workload("Book: 300 pages, 10,000 entries, one list", 300, 10_000, "one"),
    "footnotes": Workload("The same, with footnotes on each page", 300, 10_000, "footnotes"),
    "pages": Workload("60 pages, 2,000 entries, a list on each page", 60, 2_000, "page"),
    "migrated": Workload("Book, on `bibtex_*` settings and pybtex's `alpha`", 300, 10_000, "one", True),
}
GROWN = {
    "many-pages": [
        Workload("300 pages, 10,000 entries, a list on each page", 300, 10_000, "page"),
        Workload("3,000 pages, 100,000 entries", 3_000, 100_000, "page"),
    ],
    "long-list": [
        Workload("One list of 2,000, with `uniquename` and `uniquelist`", 1, 2_000, "all"),
        Workload("One list of 20,000", 1, 20_000, "all"),
    ],
}
#: A build that takes longer than this many seconds is run once.
LONG = 25


class Bench:
    def __init__(self, folder: Path, runs: int) -> None:
        self._folder, self._runs = folder, runs
        self._costs = cache(self._measure)

    def costs(self, workload: Workload, tool: str) -> list[Cost]:
        """The least costs of a cold build, of one with nothing changed, and of a rebuild."""
        if tool != "ours":  # The other two do not know the difference.
            workload = Workload("", workload.pages, workload.entries, workload.lists)
        return self._costs(workload, tool)

    def _measure(self, workload: Workload, tool: str) -> list[Cost]:
        source, out = self._folder / "source", self._folder / "out"
        runs: list[list[Cost]] = []
        while len(runs) < self._runs and not (runs and runs[0][0].seconds > LONG):
            generate(workload, tool, source)
            cold = build(source, out)
            unchanged = min(build(source, out) for _ in range(1 if cold.seconds > LONG else self._runs))
            add_citation(workload, tool, source)
            runs.append([cold, unchanged, build(source, out)])
            print(
                f"{tool}, {workload.pages} pages, {workload.lists}:",
                *(f"{c.seconds:.2f} s" for c in runs[-1]),
                file=sys.stderr,
            )
            shutil.rmtree(source)
            shutil.rmtree(out)
        return [Cost(*map(min, zip(*step, strict=True))) for step in zip(*runs, strict=True)]


def _row(*cells: object) -> str:
    return f"| {' | '.join(map(str, cells))} |"


def _table(*headings: str) -> list[str]:
    return ["", _row(*headings), "|" + "---|" * len(headings)]


def compare(bench: Bench, workloads: list[Workload]) -> list[str]:
    times = _table("Workload", "Bare", "sphinxcontrib-bibtex adds", "We add", "Smaller by", "Nothing changed")
    sizes = _table("Workload", "Bare peak", "sphinxcontrib-bibtex adds", "We add", "Its environment", "Ours")
    for workload in workloads:
        bare, theirs, ours = (bench.costs(workload, tool) for tool in ("bare", "bibtex", "ours"))
        they_add, we_add = (
            [costs[step].seconds - bare[step].seconds for step in (0, 2)] for costs in (theirs, ours)
        )
        ratios = (f"{them / us:.0f}×" if us > 0 else "all" for them, us in zip(they_add, we_add, strict=True))
        pairs = ([bare[0].seconds, bare[2].seconds], they_add, we_add)
        seconds = (f"{cold:.1f} s / {again:.2f} s" for cold, again in pairs)
        times.append(
            _row(workload.name, *seconds, " / ".join(ratios), f"{ours[1].seconds / bare[1].seconds - 1:+.0%}")
        )
        peaks = [bare[0].peak_mib, *(costs[0].peak_mib - bare[0].peak_mib for costs in (theirs, ours))]
        environments = (f"{costs[0].environment_mib:.1f} MiB" for costs in (theirs, ours))
        sizes.append(_row(workload.name, *(f"{peak:.0f} MiB" for peak in peaks), *environments))
    return [*times, *sizes]


def growth(bench: Bench, pairs: list[list[Workload]]) -> list[str]:
    rows = _table("Workload", "We add", "Growth", "Added memory", "Growth")
    for pair in pairs:
        costs = [(bench.costs(one, "ours")[0], bench.costs(one, "bare")[0]) for one in pair]
        added = [(ours.seconds - bare.seconds, ours.peak_mib - bare.peak_mib) for ours, bare in costs]
        for workload, (seconds, memory) in zip(pair, added, strict=True):
            factors = f"{seconds / added[0][0]:.1f}×", f"{memory / added[0][1]:.1f}×"
            rows.append(_row(workload.name, f"{seconds:.1f} s", factors[0], f"{memory:.0f} MiB", factors[1]))
    return rows


def main() -> None:
    everything = [*COMPARED, *GROWN, "reader"]
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("parts", nargs="*", help=f"any of {', '.join(everything)}; by default all")
    parser.add_argument("--runs", type=int, default=3, help="take the least of this many short builds")
    arguments = parser.parse_args()
    parts = arguments.parts or everything
    if unknown := set(parts) - set(everything):
        parser.error(f"unknown part: {', '.join(sorted(unknown))}")
    # An installed package has its bytecode; a checkout may not.
    compileall.compile_dir(Path(sphinxcontrib_refsections.__file__).parent, quiet=1)
    packages = ", ".join(f"{name} {version(name)}" for name in ("Sphinx", "sphinxcontrib-bibtex", "pybtex"))
    lines = [f"Python {platform.python_version()}, {packages}. CPU time, cold / rebuild."]
    with tempfile.TemporaryDirectory() as folder:
        bench = Bench(Path(folder), arguments.runs)
        if compared := [COMPARED[name] for name in parts if name in COMPARED]:
            lines += compare(bench, compared)
        if grown := [GROWN[name] for name in parts if name in GROWN]:
            lines += growth(bench, grown)
        if "reader" in parts:
            lines += ["", *reader.report(Path(folder), arguments.runs)]
    print("\n".join(lines))


if __name__ == "__main__":
    main()
