import functools

import pytest
from browser_support import launch, offline_context, sample_project

from support import need_module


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


@pytest.fixture(scope="package")
def chromium():
    need_module("playwright")
    from playwright.sync_api import sync_playwright

    with sync_playwright() as playwright:
        yield launch(playwright)


@pytest.fixture
def visit(chromium):
    """Open a page of a build from file://. An error in our script fails the test."""
    contexts, errors = [], []

    def open_page(build, address="index.html", **options):
        contexts.append(offline_context(chromium, **options))
        page = contexts[-1].new_page()
        page.on("pageerror", lambda error: errors.append(error.stack))
        page.goto(f"{build.out.as_uri()}/{address}")
        return page

    yield open_page
    for context in contexts:
        context.close()
    assert not [stack for stack in errors if "refsections.js" in stack]
