"""Helpers for the tests of builders, places and rebuilds."""

import os
import re
import subprocess
import sys
from collections import Counter
from html import unescape
from urllib.parse import unquote, urldefrag

from support import DATA

SOURCES = {name: (DATA / name).read_bytes() for name in ("corners.bib", "scripts.bib")}
LIST = "\n\n.. bibliography::\n"


def page(title, body=""):
    return f"{title}\n{'=' * len(title)}\n\n{body}\n"


def toctree(*names, option=""):
    return f"\n\n.. toctree::\n   {option}\n\n" + "".join(f"   {name}\n" for name in names) + "\n"


def set_up(project, files, code="", extensions=(), **settings):
    settings = {"project": "t", "version": "1", "copyright": "c", **settings}
    settings.setdefault("refsections_sources", list(SOURCES))
    code = f"import sys; sys.path.insert(0, {str(project.source)!r})\n{code}"
    return project.write({**SOURCES, **files}).configure(code, extensions, **settings)


def clean(project, builder="text", **arguments):
    """Build, and expect no warning."""
    build = project.build(builder, **arguments)
    assert build.warnings == []
    return build


def run_sphinx(project, builder, out, *options):
    """Build in a process of its own."""
    command = [sys.executable, "-m", "sphinx", "-q", "-b", builder, *options, project.source, out]
    environment = {**os.environ, "PYTHONUTF8": "1"}
    return subprocess.run(command, capture_output=True, encoding="utf-8", env=environment, check=False)


def words(html):
    """The text that a browser shows."""
    html = re.sub(r"<(template|script)\b.*?</\1>", "", html, flags=re.DOTALL)
    return " ".join(unescape(re.sub(r"<[^>]*>", "", html)).split())


def ids(html):
    return re.findall(r'\sid="([^"]*)"', html)


def repeated_ids(html):
    return [name for name, times in Counter(ids(html)).items() if times > 1]


def our_links(html):
    """The addresses of citations, footnote marks and back-links."""
    tags = re.findall(r"<a\b[^>]*(?:refsections-|doc-backlink)[^>]*>", html)
    return [unescape(re.search(r' href="([^"]*)"', tag)[1]) for tag in tags]


def dead_links(out, pattern="*.html"):
    dead = []
    for path in out.rglob(pattern):
        for address in our_links(path.read_text(encoding="utf-8")):
            file, anchor = urldefrag(address)
            goal = path.parent / unquote(file) if file else path
            goal = goal / "index.html" if goal.is_dir() else goal
            if not goal.is_file() or anchor not in ids(goal.read_text(encoding="utf-8")):
                dead.append((path.name, address))
    return dead


def every_corner(project, **settings):
    """A book that cites in every kind of place."""
    files = {path.name: path.read_bytes() for path in (DATA / "corners").iterdir() if path.is_file()}
    extensions = [f"sphinx.ext.{name}" for name in ("autodoc", "autosummary", "napoleon", "todo")]
    settings = {"todo_include_todos": True, "refsections_options": {"print_doi": True}, **settings}
    return set_up(project, files, extensions=extensions, **settings)
