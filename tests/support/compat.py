"""Build one project with sphinxcontrib-bibtex and with us, and bring both outputs to a common form."""

import re
import textwrap
from functools import cache
from importlib.metadata import entry_points

import pytest

from support import DATA, Project, need_module

THEIRS, OURS = "sphinxcontrib.bibtex", "sphinxcontrib_refsections"
BIB = (DATA / "migration.bib").read_text(encoding="utf-8")

_OUR_ADDITIONS = ".refsections-previews, .refsections-preview, template, script"
_KEPT_ATTRIBUTES = ("class", "role", "href", "id", "start", "title")


_entry_points = cache(entry_points)


@pytest.fixture(autouse=True)
def own_plugins(monkeypatch):
    """Each test registers its plugins afresh. pybtex would also search all packages for each name."""
    monkeypatch.setattr("pybtex.plugin._RUNTIME_PLUGINS", {})
    monkeypatch.setattr("pybtex.plugin.entry_points", _entry_points)


def make_project(folder, files, extensions, code="", **settings):
    settings = {"bibtex_bibfiles": ["refs.bib"], "html_theme": "basic", **settings}
    lines = [
        f"extensions = {list(extensions)!r}",
        *(f"{name} = {value!r}" for name, value in settings.items()),
    ]
    conf = "\n".join([*lines, textwrap.dedent(code)])
    return Project(folder).write({"refs.bib": BIB, **files, "conf.py": conf})


def both(folder, files, code="", extensions=(), **settings):
    """The project as it was, and after the one change."""
    need_module(THEIRS)
    return [
        make_project(folder / name, files, [name, *extensions], code, **settings) for name in (THEIRS, OURS)
    ]


def paragraphs(build):
    return {
        path.name: [
            " ".join(block.split()) for block in re.split(r"\n\s*\n", path.read_text(encoding="utf-8"))
        ]
        for path in sorted(build.out.glob("*.txt"))
    }


def markup(build, pages):
    """The pages' bodies, a tag to a line. Generated ids are numbered in order, so links must still agree."""
    from bs4 import BeautifulSoup

    bodies = {page: BeautifulSoup(build.raw(page), "html.parser").select_one("div.body") for page in pages}
    renamed = {}
    for body in bodies.values():
        for addition in body.select(_OUR_ADDITIONS):
            addition.decompose()
    targets = {_target(page, tag) for page, body in bodies.items() for tag in body.select("a[href]")}
    for page, body in bodies.items():
        for tag in body.select("[id]"):
            if not re.match(r"id\d+$|cite-|citing-|.*--mark-", tag["id"]):
                continue
            if (page, tag["id"]) in targets:
                tag["id"] = renamed.setdefault((page, tag["id"]), f"generated{len(renamed)}")
            else:
                del tag["id"]
    for page, body in bodies.items():
        for tag in body.find_all(True):
            if "href" in tag.attrs and _target(page, tag) in renamed:
                tag["href"] = f"{tag['href'].partition('#')[0]}#{renamed[_target(page, tag)]}"
            if "footnote-reference" in tag.get("class", ()):
                del tag["title"]  # only ours have a tooltip
            elif "title" in tag.attrs:
                tag["title"] = " ".join(tag["title"].replace("–", "-").split())
            classes = tag.get("class", [])
            tag["class"] = sorted(one for one in classes if not one.startswith("refsections-"))
            tag.attrs = {name: tag[name] for name in _KEPT_ATTRIBUTES if tag.get(name)}
            if tag.name == "span" and not (tag.attrs and (tag.contents or "id" in tag.attrs)):
                tag.unwrap()
    return {
        page: re.sub(r"\s*\n\s*", "", str(body)).replace("’", "'").replace("<", "\n<").splitlines()
        for page, body in bodies.items()
    }


def _target(page, link):
    file, _, anchor = link["href"].partition("#")
    return file or page, anchor
