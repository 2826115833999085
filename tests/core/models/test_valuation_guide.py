"""The steps of docs/guides/valuation.md follow from one another, and its grids and growth are derived apart."""

import re

import pytest

from tests.derivations.company import derive
from tests.docs.pages import answer_to, request_in, table_under, text_of
from tests.tables.files import read

PAGE, IN_THE_WORKBENCH = "docs/guides/valuation.md", "docs/guides/valuation-in-the-workbench.md"
SHARE = request_in("examples/dcf/share.json")
DRIVEN = request_in("examples/company/share.json")


def textbook_share(wacc, growth):
    pairs = zip(SHARE["ebit_forecast"], SHARE["net_investment_forecast"], strict=True)
    flows = [ebit * (1 - SHARE["tax_rate"]) - investment for ebit, investment in pairs]
    flows[-1] += flows[-1] * (1 + growth) / (wacc - growth)
    operations = sum(flow / (1 + wacc) ** year for year, flow in enumerate(flows, 1))
    return (operations + SHARE["cash"] - SHARE["existing_debt"]) / SHARE["shares"]


def test_the_forecast_carries_over_the_peers_rate():
    peers = answer_to("examples/comparables.json")
    assert SHARE["unlevered_rate"] == round(peers["results"]["unlevered_rate_with_premium"], 5)
    shared = ("debt_policy", "debt_to_value", "cost_of_debt", "tax_rate")
    assert [SHARE[name] for name in shared] == [peers["inputs"][name] for name in shared]


def test_the_drivers_carry_over_the_same_terms_and_reach_the_peers_wacc():
    shared = ("unlevered_rate", "debt_policy", "debt_to_value", "cost_of_debt")
    assert [DRIVEN[name] for name in shared] == [SHARE[name] for name in shared]
    peers, own = (answer_to(f"examples/{name}.json")["results"] for name in ("comparables", "beta"))
    assert abs(peers["equity_beta"] - own["beta"]) < own["standard_error"]
    years = answer_to("examples/company/share.json")["results"]["years"]
    assert [year["wacc"] for year in years[3:]] == pytest.approx([peers["wacc"]] * 7, abs=5e-6)


def test_the_file_of_prices_is_the_example_that_the_page_quotes():
    got = read(text_of("examples/tables/prices.csv").encode(), "beta")["results"]
    assert got == answer_to("examples/beta.json")["results"] | {"vasicek_beta": None}


def derived_share(margin, growth):
    return derive(DRIVEN | {"ebit_margins": [0.08, 0.1, margin], "growth_rates": [growth]})["value_per_share"]


def test_the_grid_of_drivers():
    assert request_in("examples/company/grid.json")["base"] == DRIVEN
    rows = [list(row.values())[1:] for row in table_under("4. Value by margin and growth", IN_THE_WORKBENCH)]
    expected = [derived_share(margin, growth) for margin in (0.1, 0.12, 0.14) for growth in (0.04, 0.08, 0.12)]
    assert [cell for row in rows for cell in row] == [f"{value:.2f}" for value in expected]
    cases = answer_to("examples/company/grid.json")["cases"]
    assert [case["results"]["value_per_share"] for case in cases] == pytest.approx(expected, rel=1e-10)


def test_the_implied_revenue_growth():
    assert request_in("examples/company/implied-growth.json")["base"] == DRIVEN
    (growth,) = answer_to("examples/company/implied-growth.json")["inputs"]["growth_rates"]
    assert derived_share(0.12, growth) == pytest.approx(25, rel=1e-9)
    assert re.search(r"type (\S+) for \*\*Revenue growth", text_of(IN_THE_WORKBENCH))[1] == f"{100 * growth:.2f}"


def test_the_grid_of_dcf():
    expected = [textbook_share(wacc, growth) for wacc in (0.075, 0.085, 0.095) for growth in (0.01, 0.02, 0.03)]
    cases = answer_to("examples/dcf/grid.json")["cases"]
    assert [case["results"]["value_per_share"] for case in cases] == pytest.approx(expected, rel=1e-12)


def test_the_implied_terminal_growth():
    assert request_in("examples/dcf/implied-growth.json")["base"] == SHARE
    growth = answer_to("examples/dcf/implied-growth.json")["inputs"]["terminal_growth"]
    assert textbook_share(0.08864 - 0.3 * 0.25 * 0.05, growth) == pytest.approx(22, rel=1e-9)
    assert re.search(r"a terminal growth of (\S+),", text_of(PAGE))[1] == f"{growth:.2%}"
