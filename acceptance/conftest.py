"""`--sample` runs a fixed part of the slow tests, as CI does on each change."""

from collections import defaultdict

import pytest

import tests.conftest  # noqa: F401  It clears the caller's AFTERTAX_* settings.
from acceptance.sampling import sample


def pytest_addoption(parser):
    parser.addoption("--sample", action="store_true", help="Run only a fixed sample of the tests marked `sampled`.")


def pytest_configure(config):
    config.addinivalue_line("markers", "sampled(size): --sample runs that many of this function's or file's tests.")


@pytest.hookimpl(tryfirst=True)  # xdist adds its groups to the ids.
def pytest_collection_modifyitems(config, items):
    if not config.getoption("--sample"):
        return
    groups = defaultdict(list)
    for item in items:
        for node, mark in list(item.iter_markers_with_node("sampled"))[:1]:
            groups[node.nodeid.partition("[")[0], *mark.args].append(item.nodeid)
    left_out = {test for (_, size), tests in groups.items() for test in set(tests) - sample(tests, size)}
    config.hook.pytest_deselected(items=[item for item in items if item.nodeid in left_out])
    items[:] = [item for item in items if item.nodeid not in left_out]
