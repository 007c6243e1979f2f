"""Nothing that was released may leave. ``data/public-api.txt`` lists it all, and only ever grows."""

import re
import subprocess
import sys

import sphinxcontrib_refsections as package
from sphinxcontrib_refsections.catalogue import BUILT_IN
from sphinxcontrib_refsections.compat.settings import DEFAULTS
from sphinxcontrib_refsections.markup.list_options import LIST_OPTIONS
from sphinxcontrib_refsections.markup.roles import BARE_ROLES, domain_roles
from sphinxcontrib_refsections.options.style_options import OPTIONS
from sphinxcontrib_refsections.resolve.settings import PREFIX, SETTINGS
from sphinxcontrib_refsections.sphinxext.reading.directives import DIRECTIVES
from sphinxcontrib_refsections.styles.style import INTERNAL
from support import DATA, ROOT

SHOWCASE = r"""
Title
=====

:cite:`ash, parts` :footcite:`birch`

.. bibsource::

   @mvbook{parts, title = {Parts}, related = {birch}, relatedtype = {multivolume}, code = {https://example.org}}

.. bibliography::
   :title:
   :highlight: mine
   :copy-bibtex: true
   :download-bib: true
   :link-fields: code

.. bibliography::
   :style: authoryear

.. bibliography::
   :list: bullet

.. bibliography::
   :list: enumerated
"""


def documented(page):
    return set(re.findall(r"`(?:\w+\.)?([\w-]+)", (ROOT / "docs" / page).read_text(encoding="utf-8")))


def python_names():
    yield from (f"name {name}" for name in dir(package))
    described = documented("writing-a-style.md") | documented("api.md")
    for cls in ("Style", "Entry", "EntryView", "Name", "Names", "Work", "Citation", "CitedItem", "Problem"):
        for name in dir(getattr(package, cls)):
            is_member = cls == "Style" and name[0] != "_" and name not in INTERNAL
            if is_member or name in described:
                yield f"attribute {cls}.{name}"


def markup_names():
    yield from (f"setting {name}" for name in (*(PREFIX + name for name in SETTINGS), *DEFAULTS))
    yield from (f"role {domain}:{name}" for domain in ("cite", "footcite") for name in domain_roles(domain))
    yield from (f"role {name}" for name in BARE_ROLES)
    yield from (f"directive {name}" for name in DIRECTIVES)
    yield from (f"list-option {name}" for name in LIST_OPTIONS)
    yield from (f"style-option {name}" for name in OPTIONS)
    yield from (f"style {name}" for name in BUILT_IN)
    yield from (f"warning {kind.subtype}" for kind in package.Kind)


def command_flags():
    for job in ("add", "check", "convert", "format"):
        command = [sys.executable, "-m", package.__name__, job, "--help"]
        usage = subprocess.run(command, capture_output=True, text=True, encoding="utf-8", check=True).stdout
        yield from (
            f"flag {job} {flag}" for flag in re.findall(r"^  (?:-\w(?: \w+)?, )?(--[\w-]+)", usage, re.M)
        )


def html_names(project):
    project.configure("refsections_filters = {'mine': lambda entry: True}", refsections_sources=["fog.bib"])
    project.write({"index.rst": SHOWCASE, "fog.bib": (DATA / "fog.bib").read_bytes()})
    build = project.build("html")
    page, described = build.raw("index.html"), documented("html.md")
    classes = re.findall(r'(?:class=|className = )"([^"]*)"', page + build.raw("_static/refsections.js"))
    for name in " ".join(classes).split():
        if (
            name.startswith("refsections-")
            and {name, name.removeprefix("refsections"), "refsections-is-NAME" * name.endswith("-mine")}
            & described
        ):
            yield f"class {name}"
    yield from (f"attribute {name}" for name in re.findall(r" (data-(?:key|type|keywords))=", page))
    yield from (
        f"anchor {name}"
        for name in re.findall(r' id="((?:cite|footcite|bibliography)-[a-z]+(?:--\d)?)"', page)
    )
    variables = re.findall(r"var\(--refsections-([\w-]+)", build.raw("_static/refsections.css"))
    yield from (f"variable {name}" for name in variables if name in described)


def test_the_public_api_is_the_one_on_record(project):
    present = {*python_names(), *markup_names(), *command_flags(), *html_names(project)}
    recorded = set((DATA / "public-api.txt").read_text(encoding="utf-8").splitlines())
    assert sorted(recorded - present) == [], "these were released, and must keep working"
    assert sorted(present - recorded) == [], "add these to public-api.txt: they become a promise"
