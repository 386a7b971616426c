"""Playwright on the system's Chromium."""

import pytest

from tests.support.needs import program

TIMEOUT_MS = 60_000
DEFAULTS = {"locale": "en-GB", "reduced_motion": "reduce"}  # with no graphics card, each frame is costly
NO_OPTIMISING_COMPILERS = "--js-flags=--no-opt --no-maglev"  # no page lives long enough to repay them


@pytest.fixture(scope="module")
def browser():
    """For one module only: Django's ORM refuses to work while Playwright's event loop runs."""
    from playwright.sync_api import expect, sync_playwright

    # The shell is the same browser with no windows around its pages, and takes far less time.
    path = program("chromium-headless-shell", "chromium", "chromium-browser", "google-chrome")
    expect.set_options(timeout=TIMEOUT_MS)
    options = {"executable_path": path, "args": [NO_OPTIMISING_COMPILERS]}
    with sync_playwright() as playwright, playwright.chromium.launch(**options) as chromium:
        yield chromium


@pytest.fixture
def new_page(browser, request):
    """Opens pages, each as a new visitor. `page.problems` collects console errors and uncaught exceptions."""
    contexts = []

    def open_page(**options):
        if "base_url" not in options:
            options["base_url"] = request.getfixturevalue("site").url
        contexts.append(browser.new_context(**DEFAULTS | options))
        page = contexts[-1].new_page()
        page.set_default_timeout(TIMEOUT_MS)
        page.problems = []
        page.on("console", lambda message: message.type == "error" and page.problems.append(message.text))
        page.on("pageerror", lambda error: page.problems.append(str(error)))
        return page

    yield open_page
    for context in contexts:
        context.close()


@pytest.fixture
def page(new_page):
    return new_page()
