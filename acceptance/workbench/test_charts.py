"""Each chart against the service's answers, and the papers' against the figures that they print."""

import re

import pytest
from playwright.sync_api import expect
from pytest import approx  # noqa: PT013


def choose(bench, **options):
    for label, option in options.items():
        bench.page.get_by_label(label.replace("_", " "), exact=True).select_option(label=option)


def test_a_result_against_one_input_and_against_two(bench):
    example = bench.open("loss-offset").model.example

    def average_beta(**changes):
        return approx(bench.ask({**example, **changes})["results"]["average_beta"], rel=1e-12)

    choose(bench, Result="Average beta", Against="Tax rate")
    bench.page.get_by_label("From, Tax rate").fill("0")
    bench.page.get_by_label("To, Tax rate").fill("80")
    (line,) = bench.charts()
    assert line["Tax rate"] == approx([step / 50 for step in range(41)])
    assert line["Average beta"][35] == average_beta(tax_rate=0.7)

    choose(bench, Second_input="Volatility")
    for style, count in (("Several lines", 5), ("Heat map", 21)):
        choose(bench, Shown_as=style)
        (chart,) = bench.charts()
        assert len(chart) == 1 + count
        assert chart["Volatility 15%"][-1] == average_beta(tax_rate=0.8, volatility=0.15)
        assert chart["Volatility 45%"][1] == average_beta(tax_rate=chart["Tax rate"][1], volatility=0.45)
    assert bench.download("Save chart").startswith(b"\x89PNG")


def test_points_without_an_answer_are_gaps_with_a_reason(bench):
    bench.open("dcf").press("What if")
    choose(bench, Result="Equity value", Against="Terminal growth rate")
    bench.page.get_by_label("To, Terminal growth rate").fill("12")
    (chart,) = bench.charts()
    assert chart["Equity value"][-1] == "n/a"
    expect(bench.page.locator("figure")).to_contain_text(f"no value for {chart['Equity value'].count('n/a')} of 41")
    bench.page.get_by_label("To, Terminal growth rate").fill("0")
    expect(bench.page.locator(".easel")).to_contain_text("must run from a lower value to a higher")
    expect(bench.page.locator(".plot")).to_have_count(0)


def test_the_tornado_recomputes_each_bar_and_sorts_them(bench):
    example = bench.open("dcf").model.example
    bench.press("Sensitivities")
    choose(bench, Result="Equity value", Move_each_input_by="20% of its value")
    (chart,) = bench.charts()
    bars = {label.partition(" (")[0]: ends for label, *ends in zip(*chart.values(), strict=True)}
    for side, factor in enumerate([0.8, 1.2]):
        for label, change in (
            ("Unlevered cost of capital", {"unlevered_rate": factor * example["unlevered_rate"]}),
            ("EBIT", {"ebit_forecast": [factor * ebit for ebit in example["ebit_forecast"]]}),
        ):
            assert bars[label][side] == approx(bench.ask({**example, **change})["results"]["equity_value"])
    base = bench.ask(example)["results"]["equity_value"]
    reached = [[base, *(end for end in ends if end != "n/a")] for ends in bars.values()]
    spreads = [max(ends) - min(ends) for ends in reached]
    assert spreads == sorted(spreads, reverse=True)
    assert bars["Length of the first period"][1] == "n/a"
    expect(bench.page.locator("figure")).to_contain_text("no bar for “Length of the first period” 20% larger")


def test_receipts_and_payments_have_a_bar_each(bench):
    flows = bench.open("npv").model.example["cash_flows"]
    bench.press("Sensitivities")
    choose(bench, Result="IRR")
    (chart,) = bench.charts()
    bars = dict(zip(chart["Input"], chart["Input 10% larger"], strict=True))
    for side, sign in (("above", 1), ("below", -1)):
        moved = [1.1 * flow if sign * flow > 0 else flow for flow in flows]
        assert bars[f"Cash flows (those {side} zero)"] == approx(bench.ask({"cash_flows": moved})["results"]["irr"])


@pytest.mark.parametrize("model", ["tax-claim", "dcf"])
def test_the_three_claims_make_up_the_value_before_tax(bench, model):
    results = bench.open(model).ask(bench.model.example)["results"]
    bench.press("Split of value")
    (chart,) = bench.charts()
    assert [claim.partition(":")[0] for claim in chart["Claim"]] == ["Shareholders", "Lenders", "Government"]
    assert chart["Present value"][1:] == [results["debt"], results["government_value"]]
    assert sum(chart["Present value"]) == approx(results["before_tax_value"])


def test_a_forecast_by_year(bench):
    years = bench.open("dcf").ask(bench.model.example)["results"]["years"]
    values, rates = bench.charts()
    assert values["Year"] == [year["year"] for year in years]
    assert values["Opening enterprise value"] == [year["opening_value"] for year in years]
    assert rates["WACC"] == [year["wacc"] for year in years]


def test_a_projects_tax_by_year(bench):
    records = bench.open("project").ask(bench.model.example)["results"]["tax_years"]
    (chart,) = bench.charts()
    for tax in bench.model.example["taxes"]:
        assert chart[tax["name"]] == [record["tax"] for record in records if record["name"] == tax["name"]]


def paper(bench, source):
    bench.page.goto(bench.url)
    bench.page.get_by_role("link", name=source).click()
    (chart,) = bench.charts()
    return chart


def test_lunds_figures(bench):
    first = paper(bench, "Lund (2005), Figure 1")
    assert first["Marginal beta, losses refunded"] == approx([0.7143] * 100, abs=5e-5)
    assert first["Stand-alone beta"] == approx([0.8362] * 100, abs=5e-5)
    assert [first["Marginal beta"][0], first["Marginal beta"][-1]] == approx([0.7143, 0.8362], abs=5e-5)
    assert min(first["Average beta"]) < first["Average beta"][-1] == approx(0.8362, abs=5e-5)

    second, third = paper(bench, "Lund (2005), Figure 2"), paper(bench, "Lund (2005), Figure 3")
    for beta in ("Marginal beta", "Average beta"):
        assert second[f"{beta}, tax 30%"] == third[f"{beta}, volatility 30%"] == first[beta]
        assert all(lower > usual for lower, usual in zip(second[f"{beta}, tax 20%"], first[beta], strict=True))
        assert third[f"{beta}, volatility 20%"][-1] < first[beta][-1]


def test_kreutzmanns_hurdles_cross_the_marginal_return_at_the_printed_optima(bench):
    chart = paper(bench, "Müller, Figure 2")
    printed = {
        "no debt": 0.051,
        "constant leverage of 30%": 0.14,
        "fixed debt of 791.58": 0.362,
        "the government": 0.536,
        "fixed debt of 1,400": 0.873,
    }
    for party, optimum in printed.items():
        rows = zip(chart["Retention ratio"], chart["Marginal return"], chart[f"Hurdle: {party}"], strict=True)
        assert next(ratio for ratio, earned, hurdle in rows if earned < hurdle) == approx(optimum + 0.005, abs=0.0051)
    rings = bench.page.locator(".plot").evaluate("plot => plot.data.slice(-5).map(ring => ring.x[0] / 100)")
    assert rings == approx(list(printed.values()), abs=5e-4)


def test_cooper_and_nyborgs_errors(bench):
    chart = paper(bench, "Cooper and Nyborg (2005), Table 1")
    printed = {
        "Brealey\N{EN DASH}Myers": [0.00, 0.01, 0.03, -0.07, -0.17, -0.26],
        "Continuous rebalancing": [0.02, 0.04, 0.05, 0.01, 0.02, 0.03],
        "Taggart, and Sick": [0.12, 0.48, 0.96, 0.05, 0.18, 0.36],
    }
    for formula, errors in printed.items():
        assert [100 * error for error in chart[formula]] == approx(errors, abs=0.0051)


def test_an_exhibit_follows_the_readers_inputs_after_a_reload_too(bench):
    """With refunds and a deduction after a year, tax multiplies the marginal beta by 1 - t / (1 + r)."""
    paper(bench, "Lund (2005), Figure 1")
    bench.page.get_by_label("Tax rate", exact=True).fill("50")
    bench.page.reload()
    assert bench.charts()[0]["Marginal beta, losses refunded"] == approx([1 - 0.5 / 1.05] * 100)
    expect(bench.page.locator(".easel")).to_contain_text("With your inputs, not the paper's")
    bench.page.get_by_label("Tax rate", exact=True).fill("150")
    expect(bench.page.locator(".easel .error")).to_contain_text("This must be")


def test_a_missing_bar_has_its_reason_and_a_saved_chart_its_warnings(bench):
    bench.open("dcf").fill(terminal_growth="7.9")
    bench.press("Sensitivities")
    bench.page.get_by_label("Move each input by").select_option("20")
    bench.charts()
    expect(bench.page.locator(".easel")).to_contain_text(re.compile("There is no bar for .* would be infinite"))
    bench.page.evaluate("() => { Plotly.downloadImage = ({ layout }) => window.saved = layout.title.subtitle.text }")
    bench.press("Save chart")
    warning = bench.results.locator(".messages .warning li").first.inner_text()
    assert f"Warning: {warning}"[:60] in bench.page.evaluate("saved").replace("<br>", " ")
