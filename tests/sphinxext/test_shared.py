"""The checks beside the checkout, where they are present."""

import subprocess
import sys

import pytest

from support import need_program, need_shared


def run_check(tool, *arguments):
    command = [sys.executable, need_shared(f"tools/{tool}"), *arguments]
    done = subprocess.run(command, capture_output=True, text=True, encoding="utf-8")
    assert done.returncode == 0, done.stdout + done.stderr


@pytest.mark.parametrize("group", ["main", "input", "styles", "builds", "reports", "authoring", "systems"])
def test_projects(group):
    if group in ("builds", "reports"):
        need_program("pdflatex")
    run_check("check-projects", need_shared(f"projects/{group}"))


def test_a_real_file_loses_and_garbles_nothing():
    run_check("check-bib", need_shared("bib/dipy.bib"))
