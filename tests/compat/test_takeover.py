"""Both extensions loaded, and the tools that load sphinxcontrib-bibtex or write its roles."""

import json
import os
import subprocess
import sys
from pathlib import Path

import pytest

from support import Project, need_module, need_program
from support.compat import BIB, OURS, THEIRS, make_project

PAGE = {
    "index.rst": """
        Home
        ====

        :cite:t:`two` :cite:`crossed` :footcite:`three`

        .. bibliography::

        .. footbibliography::
    """,
    # sphinxcontrib-bibtex would stop at the first line.
    "refs.bib": "@report{crossed, author={A Fog}, title={Tides}, institution={U}, date=2011,\n% a comment\n}"
    + BIB,
}


@pytest.mark.parametrize("extensions", [[THEIRS, OURS], [OURS, THEIRS], [THEIRS, OURS, THEIRS]])
def test_with_both_loaded_only_we_work(extensions, tmp_path):
    need_module(THEIRS)
    alone = make_project(tmp_path / "alone", PAGE, [OURS]).build("html")
    project = make_project(tmp_path / "both", PAGE, extensions, needs_extensions={THEIRS: "2.0"})
    build = project.build("html", parallel=2)
    assert not build.warnings
    assert "Fog11" in build.raw("index.html") and build.raw("index.html") == alone.raw("index.html")
    assert not project.build("html").read_pages


def test_another_extension_may_ask_for_it(tmp_path):
    code = f"def setup(app): app.setup_extension({THEIRS!r})"
    assert "Quill and de la Rive [QdlR99]" in make_project(tmp_path, PAGE, [OURS], code).build().text()


def test_with_both_loaded_our_settings_need_no_bibtex_settings(project):
    need_module(THEIRS)
    build = project.write(PAGE).configure(extensions=[THEIRS], refsections_sources=["refs.bib"]).build()
    assert not build.warnings and "Quill and Rive [2] [1]" in build.text()


def test_the_old_build_folder_can_stay(tmp_path):
    need_module(THEIRS)
    page = {"index.rst": "Home\n====\n\n:cite:`two`\n\n.. bibliography::\n"}
    assert "refsections-cite" not in make_project(tmp_path, page, [THEIRS]).build("html").raw("index.html")
    (tmp_path / "source").rename(tmp_path / "old")
    build = make_project(tmp_path, page, [THEIRS, OURS]).build("html")
    assert not build.warnings and "refsections-cite" in build.raw("index.html")


def test_nbsphinx_data_cite(tmp_path, monkeypatch):
    need_module("nbsphinx")
    need_module("pypandoc")
    import pypandoc

    monkeypatch.setenv("PATH", str(Path(pypandoc.__file__).parent / "files"), prepend=os.pathsep)
    need_program("pandoc")
    source = (
        '# Notes\n\nSee <cite data-cite="two">(Quill)</cite>, <cite data-cite-t="three">x</cite> '
        'and <cite data-footcite="part">y</cite>.'
    )
    cell = {"cell_type": "markdown", "id": "a", "metadata": {}, "source": source}
    files = {
        "notes.ipynb": json.dumps({"cells": [cell], "metadata": {}, "nbformat": 4, "nbformat_minor": 5}),
        "index.rst": "Home\n====\n\n.. toctree::\n\n   notes\n\n.. bibliography::\n",
    }
    build = make_project(tmp_path, files, ["nbsphinx", OURS], nbsphinx_execute="never").build()
    assert not build.warnings
    assert "See [QdlR99], van Alpha *et al.* [vABG01] and [1]. [1] Li Wu." in build.text("notes.txt")
    assert "Slow Herons" in build.text()


@pytest.mark.jupyter_book
def test_jupyter_book(tmp_path):
    need_module("jupyter_book")
    book = Project(tmp_path).write(
        {
            "_config.yml": f"""
                title: Book
                bibtex_bibfiles: [refs.bib]
                sphinx:
                  extra_extensions: [{OURS}]
                  config:
                    bibtex_reference_style: author_year
            """,
            "_toc.yml": "format: jb-book\nroot: intro\nchapters:\n- file: references\n",
            "intro.md": "# Intro\n\n{cite:t}`crossed` {footcite}`two`.\n\n```{footbibliography}\n```\n",
            "references.md": "# References\n\n```{bibliography}\n:style: unsrt\n```\n",
            "refs.bib": PAGE["refs.bib"],
        }
    )
    command = [
        sys.executable,
        "-c",
        "from jupyter_book.cli.main import main; main()",
        "build",
        "-W",
        book.source,
    ]
    done = subprocess.run(command, capture_output=True, encoding="utf-8", errors="replace")
    assert done.returncode == 0, done.stdout + done.stderr
    intro, references = (
        (book.source / "_build" / "html" / name).read_text(encoding="utf-8")
        for name in ("intro.html", "references.html")
    )
    assert 'href="references.html#cite-crossed"' in intro and ">2011</a>]" in intro
    assert 'id="footcite-two"' in intro and "Technical Report, U, 2011" in references
