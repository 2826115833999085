"""What is counted, and that callers cannot add series."""

from aftertax.api.heavy import HeavyQueue
from aftertax.api.metrics import Metrics
from aftertax.catalog.budget import RequestBudget
from aftertax.settings import Settings
from tests.gateway.wire import EXAMPLE, ROUTE, samples, sweep
from tests.support import app_with, call


def counts(app, name):
    return {
        tuple(sample.labels.values()): sample.value for sample in samples(call("GET", "/metrics", app=app).text, name)
    }


def test_requests_latency_and_cases_are_counted():
    app = app_with()
    for path, body in ((ROUTE, EXAMPLE), (ROUTE, EXAMPLE), (ROUTE, {}), (f"{ROUTE}/sweep", sweep(5))):
        call("POST", path, app=app, json=body)
    assert counts(app, "aftertax_requests_total") == {
        ("POST", ROUTE, "200"): 2,
        ("POST", ROUTE, "422"): 1,
        ("POST", f"{ROUTE}/sweep", "200"): 1,
    }
    assert counts(app, "aftertax_request_duration_seconds_count")[ROUTE,] == 3
    assert counts(app, "aftertax_cases_total") == {("discount-rate",): 7}
    assert counts(app, "aftertax_solver_failures_total") == {("discount-rate",): 0}


def test_solver_failures_are_counted_by_model():
    metrics = Metrics(HeavyQueue(Settings()))
    budget = RequestBudget(Settings(), cases=5, solver_failures=2)
    metrics.record(route="/v1/loss-offset/batch", method="POST", status=200, seconds=0.1, budget=budget)
    assert metrics.registry.get_sample_value("aftertax_solver_failures_total", {"model": "loss-offset"}) == 2


def test_paths_and_methods_of_a_callers_making_share_one_label():
    app = app_with()
    for number in range(10):
        call("GET", f"/v1/model-{number}", app=app)
        call(f"VERB{number}", ROUTE, app=app)
    assert counts(app, "aftertax_requests_total") == {("GET", "other", "404"): 10, ("other", ROUTE, "405"): 10}


def test_a_route_with_a_line_break_after_it_is_no_route():
    assert call("POST", f"{ROUTE}%0A", json=EXAMPLE).status_code == 404
