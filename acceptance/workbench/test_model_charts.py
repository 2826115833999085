"""The charts of the everyday models, against figures worked out from their inputs."""

import json

import numpy as np
from playwright.sync_api import expect
from pytest import approx  # noqa: PT013

from acceptance.workbench.test_form import EXAMPLES
from tests.core.models.impairment.cases import LEVEL


def column(records, name):
    return [record[name] for record in records]


def test_a_companys_forecast_and_its_tax_balances(bench):
    revenue = bench.open("company").charts()[1]["Revenue"]
    assert revenue[:5] == approx([1000 * 1.08**year for year in range(1, 6)])
    request = json.loads((EXAMPLES / "company" / "us-style.json").read_bytes())
    bench.open_inputs(request)
    years = bench.ask(request)["results"]["years"]
    bench.press("Tax")
    taxes, balances = bench.charts()
    assert (taxes["Tax without debt"], taxes["Tax"]) == (column(years, "unlevered_tax"), column(years, "tax"))
    assert balances["Disallowed interest"] == column(years, "disallowed_interest")


def test_a_betas_dots_are_the_returns_in_the_order_of_their_dates(bench):
    request = {
        "dates": ["2024-03-01", "2024-01-01", "2024-04-01", "2024-02-01"],
        "prices": [108, 100, 135, 120],
        "market_prices": [99, 100, 118.8, 110],
    }
    bench.open("beta").open_inputs(request)
    (chart,) = bench.charts()
    market, share = [-0.1, 0.1, 0.2], [-0.1, 0.2, 0.25]
    assert (chart["Market return"], chart["Observed return"]) == (approx(market), approx(share))
    assert chart["Fitted line"] == approx(np.polyval(np.polyfit(market, share, 1), market))


def test_wacc_and_value_by_debt_ratio_are_in_order(bench):
    request = bench.open("capital-structure").model.example | {"debt_ratios": [0.4, 0, 0.2]}
    bench.open_inputs(request)
    high, low, middle = bench.ask(request)["results"]["ratios"]
    waccs, values = bench.charts()
    assert waccs == {"Debt to value": [0, 0.2, 0.4], "WACC": column([low, middle, high], "wacc")}
    assert values["Enterprise value"] == column([low, middle, high], "levered_value")
    bench.press("Ratings")
    assert bench.charts()[0]["Debt ratio and rating"][0] == f"40.00% debt: {high['rating']}"


def test_a_running_total_follows_the_dates(bench):
    request = {"cash_flows": [-100, 70, 50], "dates": ["2025-01-01", "2027-01-01", "2026-01-01"]}
    bench.open("npv").open_inputs(request)
    assert bench.charts() == [{"Years from the first date": [0, 1, 2], "Cumulative cash flow": [-100, -50, 20]}]
    expect(bench.results.locator('[data-result="payback"]')).to_contain_text("2.00")


def test_effective_tax_rates_by_asset_and_by_source_of_finance(bench):
    results = bench.open("effective-tax-rate").ask(bench.model.example)["results"]
    (assets,) = bench.charts()
    assert assets["Assets"] == column(bench.model.example["assets"], "name")
    assert assets["Marginal rate"] == column(results["assets"], "marginal_rate")
    bench.press("By finance")
    assert bench.charts()[0]["Average rate"] == column(results["financing"], "average_rate")


def test_a_plants_cash_flows_debt_and_cover(bench):
    request = {"years": 3, "assets": [{"cost": 90, "method": "straight_line", "life": 3}], "volume": 10, "price": 5}
    loan = {"amount": 60, "rate": 0.1, "years": 2, "repayment": "equal_principal", "cover_basis": "before_tax"}
    bench.open("investment").open_inputs(request | {"tax_rate": 0.5, "discount_rate": 0.1, "loan": loan})
    flows, _ = bench.charts()
    assert (flows["Free cash flow"], flows["Flow to equity"]) == (approx([-90, 40, 40, 40]), approx([-30, 7, 8.5, 40]))
    bench.press("Debt")
    assert bench.charts()[0]["Closing debt"] == approx([60, 30, 0, 0])
    bench.press("Cover")
    assert bench.charts()[0] == {"Year": [1, 2], "Debt service cover": approx([50 / 36, 50 / 33])}


def test_choosing_volumes_by_year_unfolds_their_table(bench):
    bench.open("investment").expected.append("422")
    expect(bench.field("volume_forecast.0")).to_be_hidden()
    bench.pick("volume_forecast")
    expect(bench.field("volume_forecast.0")).to_be_visible()


def test_an_impairment_test_sets_the_value_against_the_carrying_amount(bench):
    request = LEVEL | {"fair_value_less_costs": 500}
    bench.open("impairment").open_inputs(request)
    assert bench.charts()[0]["Amount"] == approx([600, 750, 500])


def test_multiples_chart_the_range_of_a_share_and_each_peer(bench):
    peers = [{"equity_value": price, "debt": 0, "ebit": 10} for price in (80, 100, 140)]
    bench.open("multiples").open_inputs({"peers": peers, "ebit": 20, "existing_debt": 40, "shares": 10})
    (chart,) = bench.charts()
    assert [chart[f"{end} value per share"] for end in ("Low", "High")] == [approx([14]), approx([20])]
    bench.press("Peers")
    assert bench.charts()[0]["EV / EBIT"] == approx([8, 10, 14])
