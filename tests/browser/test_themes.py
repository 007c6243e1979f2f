"""Layout and accessibility in each theme."""

from importlib.resources import files

import pytest

from support import need_module
from support.browser import (
    PHONE,
    THEMES,
    citation,
    is_inside_window,
    migrated_project,
    preview_of,
    style_of,
)

LOOKS = [(theme, "light") for theme in THEMES] + [(theme, "dark") for theme in THEMES[1:4]]

# For each entry: where its label ends, where the lines of its text start, and where its text ends.
LINES = """entries => entries.map(entry => {
    const lines = [...entry.querySelector(".refsections-text").getClientRects()];
    const label = entry.querySelector(".refsections-label")?.getBoundingClientRect();
    const links = entry.querySelector(".refsections-backlinks")?.getBoundingClientRect();
    const last = lines.at(-1);
    return {
        key: entry.dataset.key,
        starts: lines.filter((line, at) => !at || line.top > lines[at - 1].top + 8).map(line => line.left),
        besideLabel: !label || (label.right <= lines[0].left && label.bottom > lines[0].top),
        linksFollow: !links || links.left >= last.right || links.top >= last.bottom - 1,
    };
})"""

FINDINGS = """async () => {
    const include = ["#control, .refsections-cite, .refsections-list, .refsections-footnotes"];
    const {violations} = await axe.run({include}, {elementRef: true, resultTypes: ["violations"]});
    return violations.flatMap(({id, nodes}) => nodes.map(({element, html}) => (
        {rule: id, html, colour: getComputedStyle(element).color, ours: !element.closest("#control")})));
}"""


def findings(page):
    """What axe-core finds in our markup, less the colours that the theme gives to any link or footnote."""
    need_module("axe_playwright_python")
    page.evaluate(files("axe_playwright_python").joinpath("axe.min.js").read_text(encoding="utf-8"))
    page.locator("[role=main] section").first.evaluate(
        """section => section.insertAdjacentHTML("beforeend", `<div id="control">
            <p>Some words and <a class="reference internal" href="plain.html">a link</a> among them.</p>
            <aside class="footnote-list"><aside class="footnote" role="doc-footnote">
            <span class="label">[1]</span><p>The words of a footnote.</p></aside></aside></div>`)"""
    )
    found = page.evaluate(FINDINGS)
    of_theme = {(one["rule"], one["colour"]) for one in found if not one["ours"]}
    assert {rule for rule, _ in of_theme} <= {"color-contrast", "link-in-text-block"}
    return [one for one in found if (one["rule"], one["colour"]) not in of_theme]


@pytest.mark.parametrize(("theme", "scheme"), LOOKS)
def test_axe_finds_nothing(site, visit, theme, scheme):
    page = visit(site(theme), "index.html#cite-moons", color_scheme=scheme)
    page.locator("#cite-often summary").click()
    assert (scheme == "dark") == (int(style_of(page.locator("#cite-often"), "color")[4:].split(",")[0]) > 128)
    preview_of(citation(page, "moons"), "focus")
    assert findings(page) == []
    if scheme == "light":
        page.goto((site(theme).out / "kinds.html").as_uri())
        assert findings(page) == []


@pytest.mark.parametrize("theme", THEMES)
def test_on_a_phone(site, visit, theme):
    page = visit(site(theme), color_scheme="dark", **PHONE)
    assert page.evaluate("document.documentElement.scrollWidth") == PHONE["viewport"]["width"]
    looks = set()
    for within in ("p", "h2", "td"):
        preview = preview_of(citation(page, "moons" if within == "p" else "tides", within), "tap")
        assert is_inside_window(preview)
        looks.add(tuple(style_of(preview, name) for name in ("fontSize", "fontWeight", "fontFamily")))
        page.keyboard.press("Escape")
    assert len(looks) == 1

    entries = page.locator(".refsections-entry").evaluate_all(LINES)
    # In a wide font, not one word fits beside the long label.
    assert all(entry["besideLabel"] for entry in entries if entry["key"] != "long")
    assert all(entry["linksFollow"] for entry in entries)
    starts = [start for one in entries for start in one["starts"][one["key"] == "long" :]]
    assert max(starts) - min(starts) < 1.5

    page.goto((site(theme).out / "kinds.html").as_uri())
    for entry in page.locator("#dashed .refsections-entry").evaluate_all(LINES):
        assert entry["starts"][0] + 20 < entry["starts"][1]
    assert style_of(page.locator("ol > .refsections-entry").first, "listStyleType") == "upper-roman"
    assert style_of(page.locator(".refsections-bullet li").first, "listStyleType") == "disc"


@pytest.mark.parametrize("theme", ["furo", "sphinx_rtd_theme"])
def test_a_migrated_project_keeps_docutils_markup(tmp_path, visit, theme):
    need_module(theme)
    page = visit(migrated_project(tmp_path, theme).build("html"), **PHONE)
    entries = page.locator("div.citation-list > div.citation[role=doc-biblioentry]")
    assert entries.locator(".label a[role=doc-backlink]").all_inner_texts() == ["QM01"]
    assert entries.locator(".backrefs").all_inner_texts() == ["(1,2)"]
    assert preview_of(citation(page, "tides"), "tap").inner_text().startswith("Mara Quill")
