"""schemathesis on every operation: no 500, and no answer outside the document. FUZZ_SEED tries other requests."""

import os
from collections import defaultdict

import pytest

from acceptance.tools import BIN, HERE, run
from tests.serving import serving
from tests.support import served_document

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
ROUNDS = 8


def rounds():
    """The operations, dealt out so that each round is spread over the models and over the kinds of operation."""
    by_tag, dealt = defaultdict(list), [{} for _ in range(ROUNDS)]
    for path, operations in served_document()["paths"].items():
        for method, operation in operations.items():
            by_tag[operation["tags"][0]].append((operation["operationId"], method.upper(), path))
    for first, operations in enumerate(by_tag.values()):
        for number, (name, method, path) in enumerate(operations, first):
            dealt[number % ROUNDS][name] = method, path
    return dealt


@pytest.mark.sampled(1)
@pytest.mark.parametrize("number", range(ROUNDS))
def test_no_request_gets_a_500_or_an_answer_outside_the_document(number, tmp_path):
    wanted, hooks = rounds()[number], {**os.environ, "SCHEMATHESIS_HOOKS": str(HERE / "fuzzing_hooks.py")}
    included = [f"--include-operation-id={name}" for name in wanted]
    with serving(**LIMITS) as server:
        command = (BIN / "schemathesis", "run", f"{server.url}/openapi.json", *included, *OPTIONS)
        report = run(*command, f"--url={server.url}", cwd=tmp_path, env=hooks)
        answered = {(line["method"], line["path"]) for line in server.events(status=200)}
        assert not server.events(level="error")
    assert f"Tested: {len(wanted)}\n" in report
    never_answered = [route for route in wanted.values() if route[1].startswith("/v1/") and route not in answered]
    assert never_answered == []
