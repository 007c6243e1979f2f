"""Build generated projects with bare Sphinx, sphinxcontrib-bibtex and this extension, and compare."""

import argparse
import compileall
import platform
import shutil
import sys
import tempfile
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
#: A cold build that takes more seconds than this is run once, as is another that takes a fifth of it.
LONG = 25


def measure(
    workload: Workload, tools: list[str], folder: Path, runs: int, cold_only: bool = False
) -> dict[str, list[Cost]]:
    """Each tool's least costs: of a cold build, of one with nothing changed, and of a rebuild.

    The tools take turns, so that a slow minute on the machine costs them alike.
    """
    steps = ["cold"] if cold_only else ["cold", "nothing changed", "rebuild"]
    found: dict[str, list[list[Cost]]] = {tool: [[] for _ in steps] for tool in tools}
    for tool in tools:
        generate(workload, tool, folder / tool)
    for step, name in enumerate(steps):
        for run in range(runs * 3 if name == "nothing changed" else runs):
            for tool, costs in found.items():
                source, out = folder / tool, folder / f"{tool}-out"
                if run and costs[step][0].seconds > (LONG if name == "cold" else LONG / 5):
                    continue
                if name == "cold":
                    shutil.rmtree(out, ignore_errors=True)
                elif name == "rebuild":
                    add_citation(workload, tool, source, run)
                costs[step].append(build(source, out))
                print(f"{workload.name}; {tool}, {name}: {costs[step][-1].seconds:.2f} s", file=sys.stderr)
    for tool in tools:
        shutil.rmtree(folder / tool)
        shutil.rmtree(folder / f"{tool}-out")
    return {tool: [Cost(*map(min, zip(*one, strict=True))) for one in costs] for tool, costs in found.items()}


def _row(*cells: object) -> str:
    return f"| {' | '.join(map(str, cells))} |"


def _table(*headings: str) -> list[str]:
    return ["", _row(*headings), "|" + "---|" * len(headings)]


def compare(workloads: list[Workload], folder: Path, runs: int, with_bibtex: bool) -> list[str]:
    times = _table("Workload", "Bare Sphinx", "Ours", "sphinxcontrib-bibtex", "Ours, nothing changed")
    sizes = _table("Workload", "Bare Sphinx", "Ours", "sphinxcontrib-bibtex")
    for workload in workloads:
        # sphinxcontrib-bibtex builds the migrated book just as it builds the other.
        tools = ["bare", "ours", *["bibtex"] * (with_bibtex and not workload.migrated)]
        bare, ours, *theirs = measure(workload, tools, folder, runs).values()
        ratios = [
            " / ".join(f"{costs[step].seconds / bare[step].seconds:.2f}" for step in (0, 2))
            for costs in (ours, *theirs)
        ]
        seconds = f"{bare[0].seconds:.1f} s / {bare[2].seconds:.2f} s"
        unchanged = f"{ours[1].seconds / bare[1].seconds:.2f}"
        times.append(_row(workload.name, seconds, *[*ratios, ""][:2], unchanged))
        peaks = [f"{costs[0].peak_mib:.0f} MiB" for costs in (bare, ours, *theirs)]
        sizes.append(_row(workload.name, *[*peaks, ""][:3]))
    return [*times, *sizes]


def growth(pairs: list[list[Workload]], folder: Path, runs: int) -> list[str]:
    rows = _table("Workload", "We add", "Growth", "Added memory", "Growth")
    for pair in pairs:
        measured = [measure(one, ["bare", "ours"], folder, runs, cold_only=True) for one in pair]
        costs = [(one["ours"][0], one["bare"][0]) for one in measured]
        added = [(ours.seconds - bare.seconds, ours.peak_mib - bare.peak_mib) for ours, bare in costs]
        for workload, (seconds, memory) in zip(pair, added, strict=True):
            factors = f"{seconds / added[0][0]:.1f}×", f"{memory / added[0][1]:.1f}×"
            rows.append(_row(workload.name, f"{seconds:.1f} s", factors[0], f"{memory:.0f} MiB", factors[1]))
    return rows


def main() -> None:
    everything = [*COMPARED, *GROWN, "reader"]
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("parts", nargs="*", help=f"any of {', '.join(everything)}; by default all")
    parser.add_argument("--runs", type=int, default=5, help="take the least of this many short builds")
    parser.add_argument("--no-bibtex", action="store_true", help="leave out sphinxcontrib-bibtex")
    arguments = parser.parse_args()
    parts = arguments.parts or everything
    if unknown := set(parts) - set(everything):
        parser.error(f"unknown part: {', '.join(sorted(unknown))}")
    # An installed package has its bytecode; a checkout may not.
    compileall.compile_dir(Path(sphinxcontrib_refsections.__file__).parent, quiet=1)
    packages = ", ".join(f"{name} {version(name)}" for name in ("Sphinx", "sphinxcontrib-bibtex", "pybtex"))
    lines = [f"Python {platform.python_version()}, {packages}. Times bare Sphinx's CPU time, cold / rebuild."]
    with tempfile.TemporaryDirectory() as folder:
        if compared := [COMPARED[name] for name in parts if name in COMPARED]:
            lines += compare(compared, Path(folder), arguments.runs, not arguments.no_bibtex)
        if grown := [GROWN[name] for name in parts if name in GROWN]:
            lines += growth(grown, Path(folder), arguments.runs)
        if "reader" in parts:
            lines += ["", *reader.report(Path(folder), arguments.runs)]
    print("\n".join(lines))


if __name__ == "__main__":
    main()
