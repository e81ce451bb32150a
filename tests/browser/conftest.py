import re

import pytest
from playwright.sync_api import Error, expect, sync_playwright

from tests.support.lab import Lab, jupyterlab, launch

expect.set_options(timeout=30_000)


@pytest.fixture(scope="package")
def browser(missing):
    with sync_playwright() as playwright:
        try:
            browser = launch(playwright)
        except Error:
            missing(
                "the browser tests need Chromium: install it with your package manager, or run "
                "`python -m playwright install chromium` with the Python in .run-env"
            )
        yield browser
        browser.close()


@pytest.fixture(scope="package")
def course(browser, tmp_path_factory):
    with jupyterlab(tmp_path_factory.mktemp("lab")) as started:
        yield started


@pytest.fixture
def page(browser):
    with browser.new_context(viewport={"width": 1280, "height": 720}) as context:
        # Voilà's own template asks a CDN for icons. Nothing here may depend on another host.
        context.route(re.compile(r"^https?://(?!localhost|127\.0\.0\.1)"), lambda r: r.abort())
        yield context.new_page()


@pytest.fixture
def lab(page, course):
    tab = Lab(page, *course)
    yield tab
    tab.close()
