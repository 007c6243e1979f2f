import functools

import pytest

from support import need_module
from support.browser import launch, offline_context, sample_project


@pytest.fixture(scope="session")
def site(tmp_path_factory):
    """Build the sample project, once for each theme and builder."""

    @functools.cache
    def build(theme, builder):
        need_module(theme)
        built = sample_project(tmp_path_factory.mktemp(theme), theme).build(builder)
        assert not built.warnings
        return built

    return lambda theme="alabaster", builder="html": build(theme, builder)


@pytest.fixture(scope="module")
def tab():
    """One tab for each kind of device, since opening one takes longer than most tests."""
    need_module("playwright")
    from playwright.sync_api import sync_playwright

    tabs = {}

    def tab_for(options):
        if repr(options) not in tabs:
            tabs[repr(options)] = offline_context(browser, **options).new_page()
            # Themes remember light or dark, and all file:// pages share one storage.
            tabs[repr(options)].add_init_script("if (location.protocol === 'file:') localStorage.clear()")
        return tabs[repr(options)]

    with sync_playwright() as playwright:
        browser = launch(playwright)
        yield tab_for
        browser.close()


@pytest.fixture
def visit(tab):
    """Open a page of a build from file://. An error in our script fails the test."""
    errors = []

    def open_page(build, address="index.html", color_scheme="light", **options):
        page = tab(options)
        page.on("pageerror", lambda error: errors.append(error.stack))
        page.emulate_media(color_scheme=color_scheme)
        page.goto("about:blank")
        page.mouse.move(0, 0)
        page.goto(f"{build.out.as_uri()}/{address}")
        return page

    yield open_page
    assert not [stack for stack in errors if "refsections.js" in stack]
