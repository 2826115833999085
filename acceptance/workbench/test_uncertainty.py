"""Monte Carlo in the workbench, on a perpetuity whose distribution is known in closed form."""

from math import log, sqrt

from playwright.sync_api import expect
from pytest import approx  # noqa: PT013

from acceptance.workbench.bench import PHONE, tables_in
from acceptance.workbench.test_cases import copied_link
from acceptance.workbench.test_results import PERPETUITY


def uniform_growth(bench, low, high):
    bench.open("dcf").open_inputs(PERPETUITY)
    bench.press("Uncertainty")
    bench.press("Take Discount rate as certain")
    bench.page.get_by_label("Distribution, Terminal growth rate").select_option("uniform")
    bench.page.get_by_label("Low, Terminal growth rate").fill(low)
    bench.page.get_by_label("High, Terminal growth rate").fill(high)


def figures(bench):
    bench.charts()
    return {title: values for title, *values in tables_in(bench.page.locator(".easel figure").first)[0][1:]}


def test_the_spread_its_percentiles_and_its_driver_travel_in_the_link(bench, colleague):
    """With growth uniform on 0 to 4%, the quantile p is 100 / (0.1 - 0.04 p), and the mean 2500 ln(10 / 6)."""
    uniform_growth(bench, "0", "4")
    histogram, drivers = bench.charts()
    assert sum(histogram["Share of draws"]) == approx(1, abs=0.02)
    assert drivers == {"Input": ["Terminal growth rate"], "Rank correlation": [approx(1)]}
    shown = figures(bench)
    exact = {"5th percentile": 100 / 0.098, "Median": 1250, "95th percentile": 100 / 0.062, "Mean": 2500 * log(10 / 6)}
    for title, value in exact.items():
        estimate, error = shown[title]
        assert abs(estimate - value) < 4 * error < 0.02 * value
    easel = bench.page.locator(".easel")
    expect(easel).to_contain_text("“Terminal growth rate” is uniform: low 0%, high 4%.")
    expect(easel).to_contain_text("not a price of risk")

    colleague.follow(copied_link(bench), "dcf").press("Uncertainty")
    assert figures(colleague) == shown
    colleague.page.set_viewport_size(PHONE)
    colleague.expect_fit()


def test_refused_draws_are_counted_and_a_wrong_range_names_its_input(bench):
    """Growth of 10% or more has no value, which is 0.5% of the range from 2% to 10.04%, and a fifth of that to 12%."""
    bench.expected.append("422")
    uniform_growth(bench, "2", "10.04")
    bench.charts()
    refused = int(bench.page.locator(".easel .warning li").first.inner_text().split()[3].replace(",", ""))
    assert abs(refused - 50) < 4 * sqrt(50)
    bench.page.get_by_label("High, Terminal growth rate").fill("12")
    expect(bench.page.locator(".easel .error")).to_contain_text("Bound “Terminal growth rate”")
    bench.page.get_by_label("Low, Terminal growth rate").fill("13")
    expect(bench.page.locator(".easel .error")).to_contain_text("Terminal growth rate: “Low” is above “High”.")


def test_a_correlation_is_sent(bench):
    """Rate and growth that move as one, over ranges of one width, leave the value as it is."""
    bench.open("dcf").open_inputs(PERPETUITY)
    bench.press("Uncertainty")
    bench.page.get_by_label("Low, Discount rate").fill("9")
    bench.page.get_by_label("High, Discount rate").fill("11")
    assert figures(bench)["Standard deviation"][0] > 50
    bench.page.get_by_text("Correlations, from").click()
    bench.page.get_by_label("Discount rate with Terminal growth rate, correlation").fill("1")
    expect(bench.page.locator(".easel")).to_contain_text("is 1,250.00 in every draw")


def test_a_typed_range_that_the_form_has_left_is_warned_of(bench):
    uniform_growth(bench, "1", "3")
    bench.charts()
    assert "outside the range" not in bench.page.locator(".easel").inner_text()
    bench.fill(terminal_growth="3.5")
    expect(bench.page.locator(".easel .warning")).to_contain_text("is 3.5% in the form, outside the range")


def test_a_result_that_never_varies_is_not_drawn_as_a_spread(bench):
    uniform_growth(bench, "0", "4")
    bench.fill(cash="50")
    bench.page.get_by_label("Uncertain input 1").select_option("cash")
    bench.page.locator(".charts").get_by_label("Result", exact=True).select_option("levered_value")
    expect(bench.page.locator(".easel")).to_contain_text("in every draw, so it has no spread")
    expect(bench.page.locator(".plot")).to_have_count(0)
