"""An object with very many keys is refused before it is parsed, and nothing else is."""

import json

import pytest
from hypothesis import given
from hypothesis import strategies as st

from aftertax.api import bodies, wide_objects
from aftertax.api.wide_objects import MOST_KEYS, has_wide_object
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
def test_two_million_keys_never_reach_the_parser(monkeypatch, route, around, value, encoding):
    monkeypatch.setattr(bodies, "_DECODER", None)
    count = 2_000_000 if encoding == "utf-8" else 1_000_000
    body = around % ("{" + ",".join(f'"{key}":{value}' for key in range(count)) + "}")
    response = call("POST", ROUTE + route, content=body.encode(encoding), headers={"content-type": "application/json"})
    problem = problem_in(response)
    assert (problem["code"], f"{MOST_KEYS:,} keys" in problem["detail"]) == ("invalid_input", True)


def test_many_keys_in_many_objects_and_colons_in_text_are_let_through():
    cases = [{**EXAMPLE, "id": '\\":{' * 40}] * (MOST_KEYS // 4)
    assert answer("discount-rate/batch?detail=results", {"cases": cases})["failed"] == 0


def widest(value):
    if isinstance(value, dict):
        return max([len(value), *map(widest, value.values())])
    return max(map(widest, value), default=0) if isinstance(value, list) else 0


TEXT = st.text('{}:"\\a', max_size=4)
VALUES = st.recursive(
    TEXT | st.just(1), lambda inner: st.lists(inner) | st.dictionaries(TEXT, inner, max_size=9), max_leaves=60
)


@given(st.dictionaries(TEXT, VALUES, min_size=2, max_size=7), st.integers(1, 12))
def test_it_agrees_with_the_parser_wherever_the_windows_fall(value, window):
    body = json.dumps(value).encode()
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(wide_objects, "WINDOW", window)
        patch.setattr(wide_objects, "DEEPEST", 100)
        patch.setattr(wide_objects, "MOST_KEYS", max(widest(value), 3))
        assert not has_wide_object(body)
        patch.setattr(wide_objects, "MOST_KEYS", widest(value) - 1)
        assert has_wide_object(body) or widest(value) < 4


@pytest.mark.parametrize("body", [b"}" + b":" * 10**6, b'{"a":' * 10**6], ids=["unopened", "deep"])
def test_what_is_not_json_is_left_to_the_parser(body):
    response = call("POST", ROUTE, content=body, headers={"content-type": "application/json"})
    assert problem_in(response)["code"] == "malformed_body"
