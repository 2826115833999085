"""One server and one Chromium for these tests. Every test fails on a console error or a request to anywhere else."""

from contextlib import ExitStack, contextmanager

import pytest

from acceptance.workbench.bench import DESKTOP, Bench, chromium
from tests.serving import PATIENCE, serving


def pytest_collectstart(collector):
    if isinstance(collector, pytest.Module):
        collector.add_marker(pytest.mark.sampled(3))


@pytest.fixture(scope="package")
def window(tmp_path_factory):
    """The tests share its cache, and each has a tab of its own, which is where the page keeps all that it remembers.

    It ends with this package, since Playwright's event loop would be in the way of other tests.
    """
    with chromium(tmp_path_factory.mktemp("profile")) as context:
        yield context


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
