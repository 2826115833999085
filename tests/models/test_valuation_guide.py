"""The steps of docs/guides/valuation.md follow from one another, and its grid and growth are a spreadsheet's."""

import re

import pytest

from tests.docs.pages import answer_to, request_in, table_under, text_of

PAGE = "docs/guides/valuation.md"
SHARE = request_in("examples/dcf/share.json")


def textbook_share(wacc, growth):
    pairs = zip(SHARE["ebit_forecast"], SHARE["net_investment_forecast"], strict=True)
    flows = [ebit * (1 - SHARE["tax_rate"]) - investment for ebit, investment in pairs]
    flows[-1] += flows[-1] * (1 + growth) / (wacc - growth)
    operations = sum(flow / (1 + wacc) ** year for year, flow in enumerate(flows, 1))
    return (operations + SHARE["cash"] - SHARE["existing_debt"]) / SHARE["shares"]


def test_the_forecast_carries_over_the_peers_rate():
    peers = answer_to("examples/comparables.json")
    assert SHARE["unlevered_rate"] == round(peers["results"]["unlevered_rate"], 5)
    shared = ("debt_policy", "debt_to_value", "cost_of_debt", "tax_rate")
    assert [SHARE[name] for name in shared] == [peers["inputs"][name] for name in shared]


def test_the_grid():
    rows = [list(row.values())[1:] for row in table_under("3. Value by discount rate and growth", PAGE)]
    expected = [textbook_share(wacc, growth) for wacc in (0.075, 0.085, 0.095) for growth in (0.01, 0.02, 0.03)]
    assert [cell for row in rows for cell in row] == [f"{value:.2f}" for value in expected]
    cases = answer_to("examples/dcf/grid.json")["cases"]
    assert [case["results"]["value_per_share"] for case in cases] == pytest.approx(expected, rel=1e-12)


def test_the_implied_growth():
    assert request_in("examples/dcf/implied-growth.json")["base"] == SHARE
    growth = answer_to("examples/dcf/implied-growth.json")["inputs"]["terminal_growth"]
    assert textbook_share(0.08864 - 0.3 * 0.25 * 0.05, growth) == pytest.approx(22, rel=1e-9)
    assert re.search(r"terminal_growth` is (\S+),", text_of(PAGE))[1] == f"{growth:.2%}"
