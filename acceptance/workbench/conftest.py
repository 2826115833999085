"""One server and one Chromium for these tests. Every test fails on a console error or a request to anywhere else."""

import shutil
from contextlib import ExitStack, contextmanager

import pytest
from playwright.sync_api import expect, sync_playwright

from acceptance.workbench.bench import DESKTOP, Bench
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
def window(tmp_path_factory):
    """The tests share its cache, and each has a tab of its own, which is where the page keeps all that it remembers.

    It ends with this package, since Playwright's event loop would be in the way of other tests.
    """
    chromium = shutil.which("chromium") or shutil.which("chromium-browser")
    assert chromium, "These tests need chromium on the PATH."
    expect.set_options(timeout=1000 * PATIENCE)
    with sync_playwright() as playwright:
        context = playwright.chromium.launch_persistent_context(
            tmp_path_factory.mktemp("profile"),  # Only a profile on disk keeps Plotly compiled from tab to tab.
            executable_path=chromium,
            args=QUIET,
            viewport=DESKTOP,
            permissions=["clipboard-read", "clipboard-write"],
        )
        context.set_default_timeout(1000 * PATIENCE)
        yield context
        context.close()


@pytest.fixture(scope="package")
def server():
    with serving() as running:
        yield running


@contextmanager
def _visit(window, url):
    with window.new_page() as page:
        bench = Bench(page, url)
        yield bench
        assert bench.complaints == []


@pytest.fixture
def visit(window):
    """Gives a new tab on the service at an address."""
    with ExitStack() as stack:
        yield lambda url: stack.enter_context(_visit(window, url))


@pytest.fixture
def colleague(window, server):
    """A tab of another browser profile, which shares nothing with the others."""
    with window.browser.new_context(viewport=DESKTOP) as context, _visit(context, server.url) as bench:
        context.set_default_timeout(1000 * PATIENCE)
        yield bench


@pytest.fixture
def bench(visit, server):
    return visit(server.url)
