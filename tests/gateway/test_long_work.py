"""Long work is not repeated, and stops at its deadline or when nobody waits for it."""

import pytest

from aftertax.catalog.entries import MODELS
from aftertax.core.finance import irr
from tests.gateway.wire import ask, await_gauge, await_heavy_requests, connected, request
from tests.serving import eventually, serving
from tests.support import answer, problem_in, results

HOURS = MODELS["default-risk"].example | {"horizon": 1_200, "paths": 10**8}


def swinging(count, changes):
    return [(100 + index % 7) * (-1) ** (index * (changes + 1) // count + 1) for index in range(count)]


def sweep(flows, field, start, stop, points):
    axis = {"field": field, "start": start, "stop": stop, "points": points}
    return {"base": {"cash_flows": flows, "discount_rate": 0.1}, "axes": [axis]}


@pytest.fixture
def searches(monkeypatch):
    """One entry for each time that roots are isolated."""
    calls, fences = [], irr._fences
    monkeypatch.setattr(irr, "_fences", lambda *arguments: calls.append(1) or fences(*arguments))
    return calls


def test_a_sweep_of_the_discount_rate_searches_for_the_roots_once(searches):
    flows = swinging(2_000, 20)
    cases = answer("npv/sweep?detail=results", sweep(flows, "discount_rate", 0, 0.2, 21))["cases"]
    assert len(searches) == 1
    for case in cases[::10]:
        rate = case["point"]["discount_rate"]
        assert case["results"]["npv"] == pytest.approx(sum(flow / (1 + rate) ** t for t, flow in enumerate(flows)))
        assert case["results"]["irr"] == results("npv", {"cash_flows": flows})["irr"]


def test_flows_that_differ_never_share_their_roots():
    flows = [-1000] + [1] * 1_999
    cases = answer("npv/sweep", sweep(flows, "cash_flows.0", -1000, -500, 3))["cases"]
    for case in cases:
        rate = case["results"]["irr"]
        assert (1 - (1 + rate) ** -1_999) / rate == pytest.approx(-case["point"]["cash_flows.0"])


def test_work_past_the_deadline_is_stopped_and_the_next_request_is_answered():
    short = MODELS["project"].example
    with serving(max_work_seconds=3, max_path_years=10**12) as server:
        eventually(lambda: ask(server, "POST", "/v1/project", json=short).status_code == 200)
        problem = problem_in(ask(server, "POST", "/v1/default-risk", json=HOURS))
        assert (problem["status"], problem["code"]) == (413, "too_large")
        assert "3 seconds" in problem["detail"]
        assert "AFTERTAX_MAX_WORK_SECONDS" in problem["detail"]
        await_gauge(server, "workers", 0)
        assert ask(server, "POST", "/v1/project", json=short).status_code == 200


def test_simulations_of_hours_give_way_to_a_short_job_and_stop_when_their_clients_leave():
    endless = request("/v1/default-risk", HOURS)
    with serving(max_path_years=10**12) as server:
        with connected(server, endless), connected(server, endless):
            await_heavy_requests(server, 2)
            assert ask(server, "POST", "/v1/project", json=MODELS["project"].example).status_code == 200
            await_heavy_requests(server, 2)
        await_heavy_requests(server, 0)
