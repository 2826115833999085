"""schemathesis on every operation: no 500, and no answer outside the document. FUZZ_SEED tries other requests."""

import os

import pytest

from acceptance.tools import BIN, DOCUMENT, HERE, run
from aftertax.api.openapi import document
from tests.serving import serving

CHECKS = (
    "not_a_server_error",
    "status_code_conformance",
    "content_type_conformance",
    "response_headers_conformance",
    "response_schema_conformance",
)
OPTIONS = (
    f"--checks={','.join(CHECKS)}",
    f"--seed={os.environ.get('FUZZ_SEED', '1')}",
    "--phases=examples,coverage,fuzzing",
    "--max-examples=50",
    "--request-timeout=120",
    "--max-failures=3",
    "--generation-database=none",
    "--suppress-health-check=all",
    "--no-color",
)
LIMITS = {"max_cases": 500, "max_path_years": 40_000_000}
"""Lower than the defaults, so that no random request takes long, but enough for every example."""
OPERATIONS = [
    (operation["tags"][0], method.upper(), path)
    for path, operations in document()["paths"].items()
    for method, operation in operations.items()
]


@pytest.mark.parametrize("tag", dict.fromkeys(tag for tag, _, _ in OPERATIONS))
def test_no_request_gets_a_500_or_an_answer_outside_the_document(tag, tmp_path):
    hooks = {**os.environ, "SCHEMATHESIS_HOOKS": str(HERE / "fuzzing_hooks.py")}
    with serving(**LIMITS) as server:
        command = (BIN / "schemathesis", "run", DOCUMENT, f"--url={server.url}", f"--include-tag={tag}", *OPTIONS)
        report = run(*command, cwd=tmp_path, env=hooks)
        answered = {(line["method"], line["path"]) for line in server.events(status=200)}
        assert not server.events(level="error")
    wanted = {(method, path) for its_tag, method, path in OPERATIONS if its_tag == tag}
    assert f"Tested: {len(wanted)}\n" in report
    assert {each for each in wanted if each[1].startswith("/v1/")} <= answered, "An operation was only ever refused."
