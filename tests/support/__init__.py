"""Helpers for all tests: what a test needs from the machine, and real builds."""

import importlib.util
import io
import os
import shutil
import sys
import textwrap
import time
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]
DATA = ROOT / "tests" / "data"


def missing(reason):
    """Skip the test, or fail it under CI, where everything must be installed."""
    if os.environ.get("CI"):
        pytest.fail(f"under CI nothing may be skipped: {reason}")
    pytest.skip(reason)


def need_program(*names):
    """Return the path of the first of these programs that is installed."""
    return next(filter(None, map(shutil.which, names)), None) or missing(f"{names[0]} is not installed")


def need_module(name):
    if importlib.util.find_spec(name) is None:
        missing(f"the module {name} is not installed")


def need_shared(relative=""):
    """Return a path in the folder of real bibliographies and expected results beside the checkout."""
    path = ROOT.parent / "shared" / relative
    return path if path.exists() else missing(f"../shared/{relative} is not there")


class Build:
    """The outcome of one Sphinx build."""

    def __init__(self, out, log, read, written):
        self.out, self.log, self.read_pages, self.written_pages = out, log, read, written
        self.warnings = [line for line in log.splitlines() if "WARNING" in line or "ERROR" in line]

    def raw(self, name):
        return (self.out / name).read_text(encoding="utf-8")

    def text(self, name="index.txt"):
        """A file of the output, with its white space collapsed."""
        return " ".join(self.raw(name).split())


class Project:
    """A Sphinx project in a temporary folder, built in this process."""

    def __init__(self, folder):
        self.source = folder / "source"
        self.folder = folder
        self.source.mkdir(parents=True)

    def write(self, files):
        """Write ``{name: text or bytes}``. None removes a file."""
        for name, content in files.items():
            path = self.source / name
            path.parent.mkdir(parents=True, exist_ok=True)
            if content is None:
                path.unlink()
                continue
            path.write_bytes(content if isinstance(content, bytes) else textwrap.dedent(content).encode())
            # The file system's clock may lag behind the one that Sphinx reads.
            os.utime(path, ns=(now := time.time_ns(), now))
        return self

    def configure(self, code="", extensions=(), **settings):
        lines = [f"extensions = {['sphinxcontrib_refsections', *extensions]!r}"]
        lines += [f"{name} = {value!r}" for name, value in settings.items()]
        return self.write({"conf.py": "\n".join([*lines, textwrap.dedent(code), ""])})

    def build(self, builder="text", out=None, doctrees="doctrees", **arguments):
        from sphinx.application import Sphinx
        from sphinx.locale import translators
        from sphinx.util.console import nocolor
        from sphinx.util.docutils import docutils_namespace, patch_docutils

        nocolor()
        translators.clear()  # They would keep the language of an earlier build.
        log, read, written = io.StringIO(), [], []
        out = self.folder / (out or builder)
        path, modules = list(sys.path), set(sys.modules)
        try:
            with patch_docutils(self.source), docutils_namespace():
                folders = (self.source, self.source, out, self.folder / doctrees)
                app = Sphinx(*folders, builder, status=io.StringIO(), warning=log, **arguments)
                app.connect("env-before-read-docs", lambda app, env, names: read.extend(names))
                app.connect("doctree-resolved", lambda app, tree, name: written.append(name))
                app.build()
        finally:
            sys.path[:] = path
            for name in set(sys.modules) - modules:
                if str(self.source) in (getattr(sys.modules[name], "__file__", None) or ""):
                    del sys.modules[name]
        return Build(out, log.getvalue().replace(f"{self.source}{os.sep}", ""), sorted(read), sorted(written))
