import os
import shutil

import pytest
from playwright.sync_api import expect, sync_playwright

from tests.browser.actions import KEY

expect.set_options(timeout=30_000)


@pytest.fixture(scope="session")
def browser():
    path = os.environ.get("CHROMIUM") or shutil.which("chromium")
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=path)


@pytest.fixture
def page(server, browser):
    """Signed in by keyboard. A script error, policy violation or outside request is a failure."""
    context = browser.new_context(base_url=server.url, viewport={"width": 1200, "height": 800})
    page, troubles = context.new_page(), []
    page.on("pageerror", troubles.append)
    page.on("console", lambda m: "Security Policy" in m.text and troubles.append(m.text))
    page.on("request", lambda r: server.url in r.url or troubles.append(r.url))
    page.goto("/")
    page.get_by_label("API key").fill(KEY)
    page.keyboard.press("Enter")
    page.wait_for_url("/")
    yield page
    context.close()
    assert troubles == []
