"""Back-links, buttons and CSS variables."""

import pytest

from support import need_module
from support.browser import citation, style_of
from support.compat import OURS, make_project

CLEAR = "rgba(0, 0, 0, 0)"


def downloaded(link):
    with link.page.expect_download() as download:
        link.click()
    return download.value.suggested_filename, download.value.path().read_text(encoding="utf-8")


def test_links_lead_there_and_back_without_javascript(site, visit):
    page = visit(site(), "deep/er/page.html", java_script_enabled=False)
    assert "The Tide Manual" in citation(page, "tides").get_attribute("title")
    citation(page, "tides").click()
    entry = page.locator(".refsections-entry:target")
    assert entry.get_attribute("data-key") == "tides"
    assert style_of(entry, "backgroundColor") != CLEAR
    assert style_of(page.locator("#cite-often"), "backgroundColor") == CLEAR
    entry.get_by_title("Cited in Deep page").click()
    place = page.locator(".refsections-cite:target")
    assert place.locator("..").inner_text() == "Last [4]."
    assert style_of(place, "backgroundColor") != CLEAR


def test_fifty_back_links_are_folded(site, visit):
    page = visit(site(), java_script_enabled=False)
    entry = page.locator("#cite-often")
    assert entry.bounding_box()["height"] < 1.5 * page.locator("#cite-free").bounding_box()["height"]
    assert entry.locator("a[role=doc-backlink]:visible").count() == 0
    entry.locator("summary").click()
    links = entry.locator("a[role=doc-backlink]:visible")
    assert len(set(links.evaluate_all("links => links.map(link => link.href)"))) == 50
    assert [row.partition(":")[0] for row in entry.locator("li").all_inner_texts()] == ["Home", "Deep page"]


def test_copy_bibtex(site, visit):
    page = visit(site(), permissions=["clipboard-read", "clipboard-write"])
    page.locator("#cite-moons").get_by_role("button", name="Copy BibTeX").click()
    page.get_by_role("button", name="Copied").wait_for()
    copied = page.evaluate("navigator.clipboard.readText()")
    assert copied.startswith("@article{moons,") and r"{On Paper Moons & 100\% <Fog>}" in copied
    assert "secret" not in copied

    # As on a site that comes over plain http.
    page.evaluate("window.clipboard = navigator.clipboard; delete Navigator.prototype.clipboard")
    page.locator("#cite-tides button").click()
    page.locator("#cite-tides").get_by_text("Copied").wait_for()
    assert page.evaluate("clipboard.readText()").startswith("@book{tides,")


def test_downloads_need_no_javascript(site, visit):
    page = visit(site(), java_script_enabled=False)
    name, entry = downloaded(page.locator("#cite-moons").get_by_role("link", name="BibTeX"))
    assert name == "moons.bib" and entry.startswith("@article{moons,")
    name, whole = downloaded(page.get_by_role("link", name="Download .bib"))
    assert name == "references.bib" and entry in whole and "@book{tides," in whole
    assert "secret" not in whole and "secret" not in site().raw("index.html")


def test_grid_style_sets_the_variables_of_one_list(site, visit):
    page = visit(site(), "kinds.html")
    entry = page.locator("#grouped .refsections-entry").first
    assert (style_of(entry, "marginBottom"), style_of(entry, "paddingLeft")) == ("20px", "100px")
    page.add_style_tag(content=":root { --refsections-row-gutter: 3px; --refsections-indent: 40px }")
    assert style_of(entry, "marginBottom") == "20px"
    other = page.locator("#dashed .refsections-entry").first
    assert (style_of(other, "marginBottom"), style_of(other, "textIndent")) == ("3px", "-40px")


def test_search_summaries_hold_no_previews_and_no_bibtex(site, visit):
    page = visit(site(), "search.html")
    home, deep = (
        page.evaluate("html => Search.htmlToText(html)", site().raw(name))
        for name in ("index.html", "deep/er/page.html")
    )
    assert "[5] Ada Reed. Often Cited. Ebb, 1999." in " ".join(home.split())
    assert "@book" not in home
    assert "Far [3]" in deep and "Wemmick" not in deep
    index = page.evaluate("Search._index")
    found_on = [index["docnames"][number] for number in index["terms"]["wemmick"]]
    assert found_on == ["index", "kinds"]


@pytest.mark.parametrize("theme", ["alabaster", "furo", "sphinx_book_theme", "sphinx_rtd_theme"])
def test_a_migrated_projects_own_css_wins(theme, tmp_path, visit):
    need_module(theme)
    files = {
        "index.rst": "Home\n====\n\n:cite:`two`\n\n.. bibliography::\n",
        "_static/own.css": "div.citation span.label { visibility: hidden } .citation { text-indent: 3px }"
        ".label { font-variant-numeric: oldstyle-nums }",
    }
    settings = {"html_theme": theme, "html_static_path": ["_static"], "html_css_files": ["own.css"]}
    page = visit(make_project(tmp_path, files, [OURS], **settings).build("html"))
    style = "(one, name) => getComputedStyle(one)[name]"
    assert page.locator("div.citation").evaluate(style, "textIndent") == "3px"
    assert page.locator("span.label").evaluate(style, "fontVariantNumeric") == "oldstyle-nums"
    assert not page.locator("span.label").is_visible()
