"""Production sharing and scales against equivalent taxes and worked tables; their refusals and their warnings."""

import numpy as np
import pytest

from tests.core.models.project.cases import (
    CERTAIN,
    DEBT,
    column,
    example,
    mine,
    notices,
    on_profit_oil,
    one_year,
    scale,
    tax,
)
from tests.reports.workbooks import opened, report, results_in
from tests.support import answer, app_with, assert_close, fields_in, post, refusal, results

UNTAXED = tax("refund", rate=0)
HALF = {"government_share": 0.5}
SIMULATED = ("after_tax_npv", "standard_error", "asset_beta", "government_beta", "asset_beta_standard_error")


@pytest.mark.parametrize(("share", "ceiling", "interest"), [(0.6, 1, 0), (0.7, 0.4, 0), (0.3, 0.8, 0.1)])
def test_flat_sharing_is_two_taxes(share, ceiling, interest):
    """With all costs expensed, one tax is on the revenue above the ceiling, and the other on the rest less costs."""
    terms = {"government_share": share, "cost_ceiling": ceiling, "pool_interest": interest}
    request = mine(UNTAXED, sharing=terms, royalty_rate=0.1, mean_reversion=0.1)
    above = tax("refund", name="above", rate=share * (1 - ceiling), deductions=[0])
    below = tax(name="below", rate=share * ceiling, deductions=[1 / ceiling], carry_forward_interest=interest)
    costs = np.add(request["investment"], request["operating_cost"]).tolist()
    found = results("project", request)
    taxed = results(
        "project", request | {"sharing": None, "taxes": [above, below], "investment": costs, "operating_cost": None}
    )
    assert_close(found, {name: taxed[name] for name in SIMULATED}, 1e-9)
    paid = np.reshape(column(taxed["tax_years"], "tax"), (2, -1)).sum(axis=0)
    assert_close(column(found["years"], "government_oil"), paid.tolist())
    pool = ceiling * np.array(column(taxed["tax_years"], "loss_carried", "below"))
    assert_close(column(found["years"], "unrecovered_cost"), pool.tolist())
    assert_close(found, {"full_offset_standard_error": found["standard_error"], "loss_offset_cost": 0})


@pytest.mark.parametrize("extras", [{}, {"debt_schedule": DEBT}, {"other_income": [5] * 7}, {"volatility": 0}])
def test_a_contract_needs_no_tax(extras):
    request = mine(UNTAXED, sharing=HALF | {"cost_ceiling": 0.6}, **extras)
    found, at_zero_rate = results("project", request | {"taxes": []}), results("project", request)
    assert_close(found, at_zero_rate | {"tax_years": []})
    assert results("project", request | {"taxes": None}) == found
    assert fields_in(refusal("project", request | {"taxes": [], "sharing": None})) == ["taxes"]


def test_a_contract_without_taxes_takes_its_share_of_revenue_less_costs():
    request = one_year(revenue=205, **CERTAIN, taxes=[], sharing=HALF)
    assert_close(results("project", request), {"government_value": 0.5 * (205 - 100) / 1.05})
    assert results_in(opened(report("project", request)))["after_tax_npv"] == pytest.approx(152.5 / 1.05 - 100)


def test_a_tax_on_profit_oil_is_a_larger_government_share():
    terms = {"cost_ceiling": 0.6, "first_tranche": 0.1, "recovery": [0.5, 0.5]}
    taxed = results("project", mine(on_profit_oil("none"), sharing=terms | {"government_share": 0.4}))
    shared = results("project", mine(UNTAXED, sharing=terms | {"government_share": 0.4 + 0.6 * 0.3}))
    assert_close(taxed, {name: shared[name] for name in SIMULATED}, 1e-9)


@pytest.mark.parametrize("by", ["price", "production", "r_factor", "net_r_factor"])
@pytest.mark.parametrize("mode", ["step", "slices"])
def test_a_scale_whose_threshold_is_out_of_reach_is_a_flat_rate(by, mode):
    sliding = {"royalty_scale": scale(by, [1e9], [0.1, 0.5], mode)}
    sliding["sharing"] = {"government_scale": scale(by, [1e9], [0.5, 0.9], mode)}
    found, flat = results("project", mine(**sliding)), results("project", mine(royalty_rate=0.1, sharing=HALF))
    assert_close(found, {name: flat[name] for name in ("after_tax_npv", "standard_error", "years")}, 1e-9)
    errors = np.hypot(found["asset_beta_standard_error"], flat["asset_beta_standard_error"])
    assert abs(found["asset_beta"] - flat["asset_beta"]) < 3 * errors


def test_a_royalty_that_slides_with_production_leaves_refunding_taxes_exact():
    found = results("project", mine(tax("refund"), royalty_scale=scale("production", [12], [0.05, 0.15], "slices")))
    assert_close(found, {"standard_error": 0, "full_offset_standard_error": 0})
    assert_close(found["years"][2]["royalty"], 12.5 * (12 * 0.05 + 4 * 0.15))


def field(prices, *taxes, **changes):
    """100 is invested today, and then a unit is sold each year at a certain price and a cost of 10."""
    years = len(prices)
    lists = {"investment": [100] + [0] * years, "production": [0] + [1] * years, "expected_prices": [0, *prices]}
    return mine(*taxes or [UNTAXED], **lists | {"operating_cost": [0] + [10] * years} | CERTAIN | changes)


@pytest.mark.parametrize(
    ("terms", "rates"),
    [
        (scale("price", [80, 100], [0.1, 0.2, 0.3]), [0.1, 0.2, 0.3]),
        (scale("price", [80, 100], [0.1, 0.2, 0.3], "slices"), [0.1, 0.1, (8 + 4 + 6) / 120]),
        (scale("production", [1], [0.1, 0.2]), [0.2] * 3),
        (scale("r_factor", [1, 2], [0.1, 0.2, 0.3]), [0.1, 0.2, 0.2]),  # 40/110, 120/120 and 240/130
        (scale("net_r_factor", [0.3, 0.85], [0.1, 0.2, 0.3]), [0.1, 0.2, 0.2]),  # 0, 36/110 and 100/120
    ],
)
def test_a_scale_by_hand(terms, rates):
    years = results("project", field([40, 80, 120], royalty_scale=terms))["years"][1:]
    assert_close([year["royalty"] / year["revenue"] for year in years], rates)


@pytest.mark.parametrize("sold", [3.3, 0.7, 1.1, 49.0, 1 / 3])
def test_rounding_does_not_put_a_price_below_its_threshold(sold):
    request = field([70], production=[0, sold], price_scale=1.1, royalty_scale=scale("price", [77], [0.1, 0.2]))
    assert_close(results("project", request)["years"][1]["royalty"], 0.2 * 77 * sold)


@pytest.mark.parametrize("volatility", [0, 1e-300])
def test_a_certain_price_on_a_step_has_the_beta_of_its_band(volatility):
    request = field([80], royalty_scale=scale("price", [80], [0.1, 0.2]), volatility=volatility)
    found = results("project", request | {"output_beta": 1, "market_premium": 0})
    assert_close(found, {"asset_beta": 64 / 54, "government_beta": 1}, 1e-8)


@pytest.mark.parametrize("mode", ["step", "slices"])
def test_a_contractor_who_receives_nothing_stays_in_the_first_band(mode):
    terms = {"government_share": 1, "cost_ceiling": 0, "first_tranche": 0.2}
    request = mine(sharing=terms, royalty_scale=scale("net_r_factor", [1], [0.1, 0.3], mode))
    years = results("project", request)["years"]
    assert_close(column(years, "royalty"), [0.1 * revenue for revenue in column(years, "revenue")])


def test_cost_recovery_by_hand_and_the_cost_that_is_never_recovered():
    """The ceiling is half of 90% of revenue. The pool of 120 earns 10%, and gains 10 a year."""
    terms = HALF | {"cost_ceiling": 0.5, "first_tranche": 0.1, "opening_pool": 20, "pool_interest": 0.1}
    found = answer("project", field([100, 200], on_profit_oil(), sharing=terms))
    years = found["results"]["years"]
    assert_close(column(years, "cost_oil"), [0, 45, 90])
    assert_close(column(years, "unrecovered_cost"), [120, 97, 26.7])
    assert_close(column(years, "profit_oil"), [0, 45, 90])
    assert_close(column(years, "government_oil"), [0, 27.5, 55])
    assert_close(column(found["results"]["tax_years"], "tax"), [0, 8.25, 16.5])
    assert_close(notices(found), [["costs_never_recovered", "sharing", 26.7]])
    assert notices(answer("project", field([100, 300], sharing=terms))) == []


def test_deductions_that_wait_and_a_credit_by_hand():
    first = tax("none", name="a", rate=0.5, deductions=[0.6, 0.4], deductions_start=2, investment_credit=0.1)
    second = tax("refund", rate=0.2, deducts=["a"])
    rows = results("project", field([110, 110, 110], first, second))["tax_years"]
    assert_close(column(rows, "tax", "a"), [-10, 50, 20, 30])
    assert_close(column(rows, "tax", "tax"), [0.2 * (10 - 100), 10, 16, 14])


@pytest.mark.parametrize("volatility", [0.25, 1.5])
def test_expected_oil_is_never_negative_and_adds_up_to_revenue(volatility):
    request = example("project/production-sharing") | {"volatility": volatility}
    request["sharing"] |= {"cost_ceiling": 1, "recovery": [1], "first_tranche": 0.1}
    for year in results("project", request)["years"]:
        assert min(year[line] for line in ("royalty", "cost_oil", "profit_oil", "government_oil")) >= 0
        assert_close(year["royalty"] + year["cost_oil"] + year["profit_oil"], 0.9 * year["revenue"])


def test_a_break_even_price_is_found_across_steps():
    search = {"base": example("project/production-sharing"), "vary": "price_scale", "result": "after_tax_npv"}
    found = answer("project/goal-seek", search | {"target": 0})
    assert found["results"]["after_tax_npv"] == pytest.approx(0, abs=1e-5)


def sliding(**changes):
    return mine(sharing={"government_scale": scale("price", [10, 20], [0.1, 0.2, 0.3]) | changes})


REFUSED = [
    (sliding(thresholds=[20, 10]), "sharing.government_scale.thresholds.1", "out of order: 10 follows 20"),
    (mine(royalty_scale=scale("price", [5, 9, 9], [0] * 4)), "royalty_scale.thresholds.2", "each once"),
    (sliding(rates=[0.1, 0.2]), "sharing.government_scale.rates", "needs 3 rates, but has 2"),
    (sliding(rates=[40, 0.5, 0.6]), "sharing.government_scale.rates.0", "write 0.4"),
    (mine(on_profit_oil()), "taxes.0.base", "Add sharing"),
    (mine(on_profit_oil(base="income")), "taxes.0.deductions", "is needed when base is income"),
    (mine(sharing={}), "sharing.government_share", "Give government_share or government_scale"),
    (mine(royalty_rate=0.1, royalty_scale=scale("price", [5], [0, 0])), "royalty_rate", "alternatives"),
    (mine(royalty_rate=0.5, sharing=HALF | {"first_tranche": 0.6}), "sharing.first_tranche", "more than the whole"),
]


@pytest.mark.parametrize(("body", "field", "words"), REFUSED, ids=[words for *_, words in REFUSED])
def test_a_refusal_names_the_field_and_the_fault(body, field, words):
    problem = refusal("project", body)
    assert (problem["status"], fields_in(problem)) == (422, [field])
    assert words in problem["detail"]


BY_PAYBACK = {"government_scale": scale("r_factor", [1], [0.2, 0.5])}
WARNED = [
    (mine(sharing=HALF | {"recovery": [0.2]}), "partial_deductions", "sharing.recovery"),
    (mine(sharing=HALF | {"recovery_start": 7}), "deductions_brought_forward", "sharing.recovery"),
    (mine(tax(deductions=[0.5, 0.5], deductions_start=6)), "deductions_brought_forward", "taxes.0.deductions"),
    (mine(sharing={"government_share": 0.7, "recovery": [1.5]}), "generous_deductions", "taxes"),
    (mine(tax(rate=0.78, investment_credit=0.25)), "generous_deductions", "taxes"),
    (mine(sharing={"government_share": 1}), "confiscatory_taxes", "sharing"),
    (mine(royalty_scale=scale("price", [20], [0, 1], "slices")), "confiscatory_taxes", "royalty_scale"),
    (mine(sharing=BY_PAYBACK | {"opening_pool": 50}), "r_factor_without_history", "sharing.opening_pool"),
    (mine(sharing=HALF | {"ceiling_base": "gross"}), "ignored_input", "sharing.ceiling_base"),
    (mine(royalty_scale=scale("production", [5000], [0, 0.1])), "amounts_out_of_scale", "royalty_scale.thresholds"),
    (mine(royalty_scale=scale("price", [0, 0.12], [0, 0, 0.1])), "amounts_out_of_scale", "royalty_scale.thresholds"),
    (
        mine(sharing={"government_scale": scale("net_r_factor", [100, 150], [0.3, 0.5, 0.7])}),
        "amounts_out_of_scale",
        "sharing.government_scale.thresholds",
    ),
    (mine(tax("refund"), debt_schedule=[2e5] * 6 + [0]), "amounts_out_of_scale", "debt_schedule"),
    (mine(sharing=HALF | {"pool_interest": 1.5}), "high_rate", "sharing.pool_interest"),
]


@pytest.mark.parametrize(("body", "code", "field"), WARNED, ids=[f"{code} {field}" for _, code, field in WARNED])
def test_a_warning_names_its_field(body, code, field):
    assert [code, field] in [notice[:2] for notice in notices(answer("project", body))]


def test_debt_and_sharing_count_as_more_work():
    app, taxes = app_with(max_path_years=8192 * 7), [tax(name="a"), tax()]
    assert post("project", mine(*taxes, paths=8192), app=app).status_code == 200
    for terms in ({"debt_schedule": DEBT}, {"sharing": HALF}, {"royalty_scale": scale("price", [5], [0, 0.1])}):
        assert refusal("project", mine(*taxes, **terms, paths=8192), app=app)["code"] == "too_large"
    assert "AFTERTAX_MAX_YEARS " in refusal("project", mine(sharing=HALF | {"recovery": [0] * 1201}))["detail"]
