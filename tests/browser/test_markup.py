"""What can be told from the files alone."""

from xml.etree import ElementTree

import pytest

from support import need_module
from support.browser import sample_project


def contents(build, name):
    """The page's own contents in furo, as (depth, heading, link)."""
    from bs4 import BeautifulSoup

    links = BeautifulSoup(build.raw(name), "html.parser").select(".toc-tree a")
    return [(len(link.find_parents("ul")), link.get_text(), link["href"]) for link in links]


def test_only_pages_that_need_them_load_our_files(site):
    assert "refsections.js" in site().raw("index.html") and "refsections.css" in site().raw("index.html")
    for name in ("plain.html", "search.html", "genindex.html"):
        assert "refsections." not in site().raw(name)


def test_a_list_without_citations_needs_no_script(project):
    project.write({"index.rst": ".. bibitem:: one\n\n   A letter.\n\n.. bibliography::\n   :all:\n"})
    html = project.configure().build("html").raw("index.html")
    assert "refsections.css" in html and "refsections.js" not in html


def test_a_theme_may_ask_for_the_files_on_every_page(project):
    project.write({"index.rst": "Nothing.\n"})
    project.configure("def setup(app): app.set_html_assets_policy('always')")
    html = project.build("html").raw("index.html")
    assert "refsections.css" in html and "refsections.js" in html


def test_a_projects_own_stylesheet_replaces_ours(tmp_path):
    project = sample_project(tmp_path, html_static_path=["static"])
    build = project.write({"static/refsections.css": "/* mine */"}).build("html")
    assert build.raw("_static/refsections.css") == "/* mine */"


def test_an_epub_is_well_formed_and_has_nothing_for_a_script(tmp_path):
    build = sample_project(tmp_path, version="1", copyright="Fog").build("epub")
    assert not build.warnings
    trees = {name: ElementTree.parse(build.out / name) for name in ("index.xhtml", "deep/er/page.xhtml")}
    ElementTree.parse(build.out / "kinds.xhtml")
    for name in trees:
        assert not any(
            word in build.raw(name) for word in ("<template", "refsections.js", "data:application")
        )
    ids = {one.get("id") for one in trees["deep/er/page.xhtml"].iter()}
    links = (one.get("href", "").partition("#") for one in trees["index.xhtml"].iter())
    anchors = {anchor for file, _, anchor in links if file == "deep/er/page.xhtml"}
    assert len(anchors) > 50 and anchors <= ids
    assert "refsections.css" in build.raw("content.opf") and "refsections.js" not in build.raw("content.opf")


def test_the_headings_of_lists_are_in_the_pages_contents(site):
    need_module("bs4")
    assert contents(site("furo"), "kinds.html") == [
        (1, "Kinds of lists", "#"),
        (2, "Hanging", "#hanging"),
        (2, "Others", "#others"),
        (3, "By year", "#bibliography-by-year"),
        (4, "2004", "#bibliography-2004"),
        (4, "2001", "#bibliography-2001"),
        (3, "Bullets and letters", "#bullets-and-letters"),
    ]


@pytest.mark.parametrize(("top", "headings"), [("", ["Home", "References"]), (":tocdepth: 1\n\n", [])])
def test_a_list_heading_may_be_the_only_one(project, top, headings):
    need_module("furo")
    page = "Home\n====\n\n.. bibitem:: one\n\n   A letter.\n\n.. bibliography::\n   :all:\n   :title:\n"
    build = project.write({"index.rst": top + page}).configure(html_theme="furo").build("html")
    assert [heading for _, heading, _ in contents(build, "index.html")] == headings
