"""An object with very many keys is refused before it is validated, and nothing else is."""

import pytest

from aftertax.api.parsing import MOST_KEYS
from tests.gateway.wire import EXAMPLE, ROUTE
from tests.support import answer, call, problem_in


@pytest.mark.parametrize(
    ("route", "around", "value", "encoding"),
    [
        ("", "%s", "1", "utf-8"),
        ("/batch", '{"cases":[{},%s]}', "{}", "utf-8"),
        ("/sweep", '{"base":%s}', "1", "utf-16"),
    ],
)
def test_one_key_too_many_is_refused(route, around, value, encoding):
    count = MOST_KEYS + 1
    body = around % ("{" + ",".join(f'"{key}":{value}' for key in range(count)) + "}")
    response = call("POST", ROUTE + route, content=body.encode(encoding), headers={"content-type": "application/json"})
    problem = problem_in(response)
    assert (problem["code"], f"{MOST_KEYS:,} keys" in problem["detail"]) == ("invalid_input", True)


def test_many_keys_in_many_objects_and_colons_in_text_are_let_through():
    cases = [{**EXAMPLE, "id": '\\":{' * 40}] * (MOST_KEYS // 4)
    assert answer("discount-rate/batch?detail=results", {"cases": cases})["failed"] == 0


@pytest.mark.parametrize("body", [b"}" + b":" * 10**6, b'{"a":' * 10**6], ids=["unopened", "deep"])
def test_what_is_not_json_is_malformed(body):
    response = call("POST", ROUTE, content=body, headers={"content-type": "application/json"})
    assert problem_in(response)["code"] == "malformed_body"
