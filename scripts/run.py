"""Set up a virtual environment in the checkout, and do one job in it.

python3 scripts/run.py example       build examples/book as HTML
python3 scripts/run.py test [ARG…]   run the tests; the arguments go to pytest
python3 scripts/run.py lint          run ruff, mypy and import-linter
python3 scripts/run.py docs          build the manual
python3 scripts/run.py benchmark     time builds beside sphinxcontrib-bibtex
"""

import os
import subprocess
import sys
import venv
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
ENVIRONMENT = ROOT / f".venv-{sys.version_info.major}.{sys.version_info.minor}"
PYTHON = ENVIRONMENT / ("Scripts/python.exe" if os.name == "nt" else "bin/python")

# For each job: the extras that it needs, and its commands.
JOBS = {
    "example": ("docs", ["-m sphinx -W -b html examples/book examples/book/_build/html"]),
    "test": ("test", ["-m pytest -n auto"]),
    "lint": (
        "test,lint",
        ["-m ruff check .", "-m ruff format --check .", "-m mypy", "scripts/lint_imports.py"],
    ),
    "docs": ("docs", ["-m sphinx -W -b html docs docs/_build/html"]),
    "benchmark": ("benchmark", ["benchmarks/run.py"]),
}


def run(*arguments: str) -> None:
    if status := subprocess.run([PYTHON, *arguments], cwd=ROOT).returncode:
        sys.exit(status)


def main(job: str = "", *arguments: str) -> None:
    if sys.version_info < (3, 11):  # noqa: UP036 - this script may be started by any Python
        sys.exit("sphinxcontrib-refsections needs Python 3.11 or later.")
    if job not in JOBS:
        sys.exit(__doc__)
    extras, commands = JOBS[job]
    if not PYTHON.exists():
        venv.create(ENVIRONMENT, with_pip=True, symlinks=os.name != "nt")
    run("-m", "pip", "install", "--quiet", "--disable-pip-version-check", "--editable", f".[{extras}]")
    for command in commands:
        run(*command.split(), *arguments)


if __name__ == "__main__":
    main(*sys.argv[1:])
