"""Long work is estimated before it starts, is not repeated, and stops when nobody waits for it."""

import pytest

from aftertax.catalog.budget import Abandoned, RequestBudget
from aftertax.catalog.entries import MODELS
from aftertax.catalog.evaluation import answer as answer_case
from aftertax.catalog.validation import validate
from aftertax.core.finance import irr
from aftertax.settings import Settings
from tests.gateway.wire import ask, await_heavy_requests, connected, request
from tests.serving import serving
from tests.support import answer, app_with, refusal, results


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


def test_work_past_the_gateways_timeout_is_refused_before_any_is_done(searches):
    problem = refusal("npv/sweep", sweep(swinging(2_000, 250), "cash_flows.0", -200, -100, 5_000))
    assert (problem["code"], searches) == ("too_large", [])
    assert "AFTERTAX_MAX_WORK_SECONDS" in problem["detail"]


@pytest.mark.parametrize("rate", [0.1, 0.6], ids=["validated together", "validated one by one"])
def test_so_is_that_of_columns(searches, rate):
    base = {"cash_flows": swinging(2_000, 250), "discount_rate": rate}
    columns = {"cash_flows.0": list(range(-120, -100)), "discount_rate": [rate] * 20}
    problem = refusal("npv/columns", {"base": base, "columns": columns}, app=app_with(max_work_seconds=1))
    assert (problem["code"], searches) == ("too_large", [])


def test_the_limit_on_work_counts_the_same_flows_once():
    app, flows = app_with(max_work_seconds=1), swinging(2_000, 20)  # Each search counts as 0.01 seconds.
    assert refusal("npv/sweep", sweep(flows, "cash_flows.0", -200, -100, 102), app=app)["code"] == "too_large"
    assert answer("npv/sweep?detail=results", sweep(flows, "discount_rate", 0, 0.2, 102), app=app)["failed"] == 0


class Leaving:
    """A host whose client leaves once the work is under way."""

    def __init__(self, after):
        self.left = after

    def checkpoint(self):
        self.left -= 1
        if self.left < 0:
            raise Abandoned

    def claim(self, share):
        pass


@pytest.mark.parametrize(
    ("name", "changes"),
    [("default-risk", {"paths": 100_000}), ("project", {"paths": 100_000}), ("npv", {"cash_flows": swinging(500, 50)})],
)
def test_one_long_case_stops_midway(name, changes):
    model, budget = MODELS[name], RequestBudget(Settings())
    case = validate(model, model.example | changes, budget)
    budget.host = Leaving(after=20)
    with pytest.raises(Abandoned):
        answer_case(model, case, budget)


def test_simulations_of_hours_give_way_to_a_short_job_and_stop_when_their_clients_leave():
    endless = request("/v1/default-risk", MODELS["default-risk"].example | {"horizon": 1_200, "paths": 10**8})
    with serving(max_path_years=10**12) as server:
        with connected(server, endless), connected(server, endless):
            await_heavy_requests(server, 2)
            assert ask(server, "POST", "/v1/project", json=MODELS["project"].example).status_code == 200
            await_heavy_requests(server, 2)
        await_heavy_requests(server, 0)
