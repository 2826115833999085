"""One server and one Chromium for these tests. Every test fails on a console error or a request to anywhere else."""

import shutil
from contextlib import ExitStack, contextmanager

import pytest
from playwright.sync_api import expect, sync_playwright

from acceptance.workbench.bench import Bench
from tests.serving import PATIENCE, serving

QUIET = [
    "--disable-gpu",
    "--disable-quic",
    "--no-first-run",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
]


@pytest.fixture(scope="package")
def browser():
    """It ends with this package, since Playwright's event loop would be in the way of other tests."""
    chromium = shutil.which("chromium") or shutil.which("chromium-browser")
    assert chromium, "These tests need chromium on the PATH."
    expect.set_options(timeout=1000 * PATIENCE)
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=chromium, args=QUIET)


@pytest.fixture(scope="package")
def server():
    with serving() as running:
        yield running


@contextmanager
def _visit(browser, url):
    options = {"viewport": {"width": 1400, "height": 900}, "permissions": ["clipboard-read", "clipboard-write"]}
    with browser.new_context(**options) as context:
        context.set_default_timeout(1000 * PATIENCE)
        bench = Bench(context.new_page(), url)
        yield bench
        assert bench.complaints == []


@pytest.fixture
def visit(browser):
    """Gives a fresh browser window on the service at an address."""
    with ExitStack() as stack:
        yield lambda url: stack.enter_context(_visit(browser, url))


@pytest.fixture
def bench(visit, server):
    return visit(server.url)
