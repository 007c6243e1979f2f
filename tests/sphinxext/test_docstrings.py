"""A list for each documented object, and a page that only selects."""

import re

import pytest

from support import need_module
from support.builds import LIST, clean, dead_links, page, repeated_ids, set_up, toctree

MODULE = '''
"""The module follows :cite:`abel`."""

class Tide:
    """A tide :cite:`boole`.

    Notes
    -----
    See :cite:`abel`.
    """

    def rise(self):
        """Rise :cite:`abel`."""

def fit():
    """Fit.

    See :cite:`boole`.

    .. bibliography::
    """
'''
AUTO = ["sphinx.ext.autodoc", "sphinx.ext.autosummary"]


def library(project, files, docstrings="sphinx.ext.napoleon", scope="object"):
    need_module(docstrings)
    settings = {"refsections_scope": scope, "numpydoc_class_members_toctree": False}
    return set_up(project, {"fog.py": MODULE, **files}, extensions=[*AUTO, docstrings], **settings)


def outline(text):
    return re.findall(r"\[\d\](?: Niels| George)?|class fog|rise\(\)|fog.fit", text)


@pytest.mark.parametrize("docstrings", ["sphinx.ext.napoleon", "numpydoc"])
def test_each_object_has_its_own_numbers_and_list(project, docstrings):
    library(project, {"index.rst": page("T", ".. automodule:: fog\n   :members:")}, docstrings)
    text = re.sub(r"\+--.*--\+", "", clean(project).text())
    assert outline(text) == [
        *("[1]", "[1] Niels", "class fog", "[2]", "[1]", "[1] Niels", "[2] George"),
        *("rise()", "[1]", "[1] Niels", "fog.fit", "[1]", "[1] George"),
    ]
    html = clean(project, "html")
    assert (dead_links(html.out), repeated_ids(html.raw("index.html"))) == ([], [])


def test_a_change_of_scope_reaches_pages_that_are_read_already(project):
    files = {"index.rst": page("T", ".. automethod:: fog.Tide.rise" + LIST)}
    assert clean(library(project, files, scope="project")).text().count("Niels") == 1
    project.configure((project.source / "conf.py").read_text() + "refsections_scope = 'object'")
    assert clean(project).text().count("Niels") == 2


@pytest.mark.parametrize(("own", "shown"), [("", "Rise [1]"), (":cite:`boole`" + LIST, "Rise (Abel 1824)")])
def test_a_summary_shows_no_number_that_means_another_work(project, own, shown):
    files = {
        "index.rst": page("T", ".. autosummary::\n\n   fog.Tide.rise" + toctree("api")),
        "api.rst": page("T", ".. automethod:: fog.Tide.rise"),
    }
    files["index.rst"] += f"\n.. refsection::\n\n{own}"
    assert shown in clean(library(project, files)).text().replace("\xa0", " ")


@pytest.mark.parametrize("option", [":all:", ':filter: author % "Abel"'])
@pytest.mark.parametrize("order", [("works", "own"), ("own", "works")])
@pytest.mark.parametrize("scope", ["project", "chapter", "document"])
def test_a_page_that_only_selects_takes_nothing(project, option, order, scope):
    files = {
        "index.rst": page("T", toctree("one", *order)),
        "one.rst": page("T", ":cite:`abel`"),
        "works.rst": page("T", LIST),
        "own.rst": page("T", f"{LIST}   {option}"),
    }
    build = set_up(project, files, refsections_scope=scope).build("html")
    assert 'href="works.html#cite-abel"' in build.raw("one.html")
    assert all("Niels Abel" in build.raw(f"{name}.html") for name in order)


def test_a_modules_members_do_not_stand_under_the_heading_of_its_list(project):
    files = {"index.rst": page("API", ".. automodule:: fog\n   :members:")}
    html = clean(library(project, files), "html").raw("index.html")
    assert "<h2>" not in html
    assert html.index('rubric">References') < html.index('id="fog.Tide"')


def test_a_blocks_automatic_list_keeps_its_section_before_a_description(project):
    body = ".. refsection::\n\n   See :cite:`abel`.\n\n.. py:function:: fit()"
    set_up(project, {"index.rst": page("API", body)}, refsections_auto_bibliography=True)
    assert "<h2>References" in clean(project, "html").raw("index.html")
