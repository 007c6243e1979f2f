import pytest

from support.browser import PHONE, citation, is_inside_window, preview_of, sample_project, style_of

MOONS = (
    "Mara Quill and Jan Müller. “On Paper Moons & 100% <Fog>”. "
    "In: Annals of Fog 3 (2001), pages\xa010–19. [slides]"
)
DEEP = "deep/er/page.html"


def test_the_pointer_opens_a_preview_and_can_enter_it(site, visit):
    page = visit(site())
    link = citation(page, "moons")
    preview = preview_of(link)
    assert preview.inner_text() == MOONS
    assert link.get_attribute("title") is None
    assert link.get_attribute("aria-describedby") == preview.get_attribute("id")
    preview.locator("a[href='https://doi.org/10.5555/fog.1']").hover()
    page.wait_for_timeout(400)
    assert preview.is_visible()
    page.mouse.move(0, 0)
    preview.wait_for(state="detached")
    assert link.get_attribute("title") == MOONS


def test_the_keyboard_goes_through_a_preview_and_escape_closes_it(site, visit):
    page = visit(site())
    link = citation(page, "moons")
    preview = preview_of(link, "focus")
    page.keyboard.press("Tab")
    assert preview.locator(":focus").inner_text() == "On Paper Moons & 100% <Fog>"
    page.keyboard.press("Escape")
    assert preview.count() == 0
    assert page.locator(":focus").get_attribute("data-key") == "moons"
    page.keyboard.press("Tab")
    assert preview.inner_text().startswith("Wim Wemmick")
    page.keyboard.press("Enter")
    page.wait_for_url("**/index.html#cite-sums")
    assert preview.count() == 0


def test_focus_on_a_citation_far_down_survives_smooth_scrolling(site, visit):
    page = visit(site("furo"), DEEP)
    assert style_of(page.locator("html"), "scrollBehavior") == "smooth"
    assert "The Tide Manual" in preview_of(citation(page, "tides"), "focus").inner_text()


def test_the_first_tap_previews_and_the_second_follows(site, visit):
    page = visit(site(), DEEP, **PHONE)
    link = citation(page, "moons")
    preview = preview_of(link, "tap")
    assert page.url.endswith(DEEP)
    page.locator("section h1").tap(position={"x": 2, "y": 2})
    assert preview.count() == 0
    preview_of(link, "tap")
    link.tap()
    page.wait_for_url("**/index.html#cite-moons")


@pytest.mark.parametrize(
    ("builder", "address"),
    [("html", DEEP), ("dirhtml", "deep/er/page/index.html"), ("singlehtml", "index.html")],
)
def test_a_list_on_another_page(site, visit, builder, address):
    build = site(builder=builder)
    page = visit(build, address)
    preview = preview_of(citation(page, "moons", "#deep-page"))
    assert preview.inner_text() == MOONS
    slides = preview.locator(".refsections-field-link a").evaluate("link => link.href")
    assert slides == (build.out / "papers" / "moons.pdf").as_uri()
    page.keyboard.press("Escape")
    assert (
        preview_of(citation(page, "free", "#deep-page"), "focus").inner_text() == "A letter, kept with Plain."
    )
    plain = {"html": "/plain.html", "dirhtml": "/plain/", "singlehtml": "/index.html#document-plain"}[builder]
    assert preview.locator("a").evaluate("link => link.href") == build.out.as_uri() + plain
    volumes = preview_of(citation(page, "works", "#deep-page"), "focus").inner_text().splitlines()[1:]
    assert volumes == ["Volume\xa01: Early Papers. 1990.", "Volume\xa02: Late Papers. 1992."]


def test_a_footnote_mark_and_a_dashed_entry(site, visit):
    mark = visit(site()).locator("a.refsections-mark")
    assert preview_of(mark).inner_text().startswith("Mara Quill and Jan Müller. The Tide Manual")
    page = visit(site(), "kinds.html")
    assert page.locator("#dashed [data-key=tides] .refsections-text").inner_text().startswith("—")
    assert preview_of(citation(page, "tides")).inner_text().startswith("Quill, Mara and Jan Müller (2004)")


def test_a_formula_from_another_page_goes_to_mathjax(tmp_path, visit):
    project = sample_project(
        tmp_path, mathjax_inline=["$", "$"], mathjax_path="typeset.js", html_static_path=["."]
    )
    stand_in = """window.MathJax = {typeset: ([box]) => {
        const formula = box.querySelector(".math");
        formula.innerHTML = `<b>${formula.textContent}</b>`;
    }};"""
    page = visit(project.write({"typeset.js": stand_in}).build("html"), DEEP)
    assert preview_of(citation(page, "sums")).locator("b").inner_text().startswith("$\\sum")


def test_a_preview_stays_inside_a_tiny_window(site, visit):
    page = visit(site(), DEEP, viewport={"width": 200, "height": 160})
    assert is_inside_window(preview_of(citation(page, "tides")))


def test_previews_can_be_turned_off(tmp_path, visit):
    build = sample_project(tmp_path, refsections_previews=False).build("html")
    assert "refsections.js" not in build.raw(DEEP) and "<template" not in build.raw(DEEP)
    page = visit(build)
    citation(page, "moons").focus()
    assert page.locator("button.refsections-bibtex").count() > 0
    assert page.locator(".refsections-preview").count() == 0
