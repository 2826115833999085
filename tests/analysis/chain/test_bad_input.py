"""Whatever stands at any place in a chain's body, the answer is a result or a refusal."""

import copy

import pytest

from tests.support import post

CHAIN = {
    "steps": [
        {"id": "a", "npv": {"cash_flows": [-100, 121], "discount_rate": 0.1}},
        {
            "id": "b",
            "comparables": {
                "peers": [{"equity_beta": 1, "debt": 1, "equity_value": 4}, {"equity_beta": 1, "debt_to_value": 0.2}],
                "debt_to_value": 0.3,
                "risk_free_rate": 0.04,
                "market_premium": 0.05,
                "cost_of_debt": 0.05,
            },
        },
    ],
    "links": [
        {"source": "a.discount_rate", "target": "b.tax_rate", "factor": 2},
        {"source": "a.cash_flows.1", "target": "b.peers.0.equity_value"},
        {"source": "b.peers.1.equity_beta", "target": "total.beta"},
    ],
}
EVERY_BETA = {"field": "b.peers.*.equity_beta", "change": "multiply"}
BODIES = {
    "": CHAIN,
    "/batch": {"base": CHAIN, "cases": [{"id": "x", "a.cash_flows": [-1, 2], "b": {"peers.1": {"equity_beta": 2}}}]},
    "/sweep": {"base": CHAIN, "axes": [EVERY_BETA | {"values": [1.1]}, {"field": "a.cash_flows.1", "values": [110]}]},
    "/sensitivity": {"base": CHAIN, "fields": ["a.discount_rate"]},
    "/goal-seek": {"base": CHAIN, "vary": "a.cash_flows", "change": "add", "result": "a.npv", "target": 10},
    "/monte-carlo": {
        "base": CHAIN,
        "inputs": [EVERY_BETA | {"distribution": "uniform", "low": 1, "high": 2}],
        "draws": 100,
    },
    "/columns": {"base": CHAIN, "columns": {"a.cash_flows": [[-1, 2], None], "b.peers.1.equity_beta": [1, 2]}},
}
JUNK = [None, "", "x", "a.\u00b2.\ud800", True, 0, 1e308, float("nan"), [], [None], {}, {"x": 1}]
STRIDE = 6
"""To stay quick, each place gets one in six kinds of junk, and neighbouring places get different ones."""


def places(value, path=()):
    yield path
    if isinstance(value, dict | list):
        for key, entry in value.items() if isinstance(value, dict) else enumerate(value):
            yield from places(entry, (*path, key))


@pytest.mark.parametrize("operation", BODIES)
def test_junk_is_never_an_internal_error(operation):
    assert post(f"chain{operation}", BODIES[operation]).status_code == 200
    crashes = []
    for number, (*steps, last) in enumerate(list(places(BODIES[operation]))[1:]):
        for junk in JUNK[number % STRIDE :: STRIDE]:
            holder = body = copy.deepcopy(BODIES[operation])
            for step in steps:
                holder = holder[step]
            holder[last] = junk
            if post(f"chain{operation}", body).status_code not in (200, 413, 422):
                crashes.append((*steps, last, junk))
    assert not crashes, "\n".join(map(ascii, crashes))
