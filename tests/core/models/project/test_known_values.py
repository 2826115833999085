"""The model against closed forms, the one-period and perpetual models, quadrature and the reference ledger."""

import math
from itertools import product

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from tests.core.models.project import reference
from tests.core.models.project.cases import CERTAIN, column, example, mine, one_year, tax
from tests.derivations import options
from tests.support import assert_close, results

MANY = 2**16


def assert_within_error(found, value):
    assert abs(found["after_tax_npv"] - value) < 4 * found["standard_error"] < 2e-3 * abs(found["government_value"])


def test_a_refunding_tax_has_a_closed_form_at_any_volatility():
    request = mine(tax("refund", deductions=[0.5, 0.5]), volatility=2.0, royalty_rate=0.1)
    sales = [sold * price for sold, price in zip(request["production"], request["expected_prices"], strict=True)]
    revenue = 0.9 * reference.present_value(sales, 0.04 + 0.8 * 0.05)
    cost, investment = (reference.present_value(request[name], 0.04) for name in ("operating_cost", "investment"))
    value = 0.7 * (revenue - cost) - investment + 0.3 * investment * (0.5 + 0.5 / 1.04)
    expected = {
        "before_tax_npv": revenue / 0.9 - cost - investment,
        "after_tax_npv": value,
        "after_tax_npv_full_offset": value,
        "loss_offset_cost": 0,
        "standard_error": 0,
        "before_tax_beta": 0.8 * revenue / 0.9 / (revenue / 0.9 - cost - 60 / 1.04),
        "asset_beta": 0.8 * 0.7 * revenue / (value + 300 - 0.3 * 150),
    }
    found = results("project", request)
    assert_close(found, expected)
    assert_close(found["government_take"], 1 - value / expected["before_tax_npv"])


@pytest.mark.parametrize(("wear", "write_off"), [(0.2, 0.2), (0.15, 0.4)])
def test_refund_and_geometric_decline_is_depreciable_asset(wear, write_off):
    asset = {"operating_rate": 0.1, "risk_free_rate": 0.04, "tax_rate": 0.35, "depreciation_rate": wear}
    asset = results("depreciable-asset", {**asset, "tax_depreciation_rate": write_off, "cash_flow_yield": 0.5})

    def valued(cash_flow_yield):
        request = {
            "investment": [1] + [0] * 160,
            "production": [0] + [(1 - wear) ** age for age in range(160)],
            "expected_prices": [cash_flow_yield] * 161,
            "output_beta": 1.2,
            "market_premium": 0.05,
            "risk_free_rate": 0.04,
            "volatility": 0.3,
            "taxes": [
                tax("refund", rate=0.35, deductions=[0] + [write_off * (1 - write_off) ** n for n in range(160)])
            ],
            "paths": 256,
        }
        return results("project", request)

    assert_close(valued(0.5)["after_tax_npv"], asset["value_per_investment"] - 1)
    assert_close(
        valued(asset["required_cash_flow_yield"]), {"after_tax_npv": 0, "implied_discount_rate": asset["wacc"]}
    )


@pytest.mark.parametrize(("rate", "volatility"), [(0.3, 0.3), (0.78, 0.15), (0.5, 1.0)])
def test_one_year_without_offset_is_loss_offset_in_value_and_beta(rate, volatility):
    market = {"output_beta": 1.0, "market_premium": 0.05, "risk_free_rate": 0.05, "volatility": volatility}
    marginal = results("loss-offset", {**market, "tax_rate": rate})
    revenue = 100 * marginal["required_productivity"] * 1.1
    levy = tax("none", rate=rate, deductions=[0, 1])
    found = results("project", one_year(revenue=revenue, **market, taxes=[levy], paths=MANY))
    assert_within_error(found, 0)
    assert found["asset_beta"] == pytest.approx(marginal["marginal_beta"], abs=5e-5)
    expected_flow = revenue - rate * float(options.taxed_base(revenue, 100, volatility))
    assert found["implied_discount_rate"] == pytest.approx(expected_flow / 100 - 1, abs=5e-5)


@pytest.mark.parametrize(("volatility", "reversion"), [(0.3, 0.0), (0.4, 0.5), (0.3, 10.0), (1.5, 0.0)])
def test_without_offset_each_year_is_a_call(volatility, reversion):
    request = mine(tax("none"), volatility=volatility, mean_reversion=reversion, paths=MANY)
    forward = reference.mean_prices(request, risk_neutral=True)
    value = exposure = variance = 0.0
    found = results("project", request)
    for year in range(1, 7):
        variance += (volatility * math.exp(-reversion * (year - 1))) ** 2
        sold, strike = request["production"][year], request["operating_cost"][year] + request["investment"][year]
        call = sold * forward[year], strike, variance**0.5
        value += 0.3 * float(options.taxed_base(*call)) / 1.04**year
        taxed = float(options.paying_probabilities(*call)[0]) * call[0]
        exposure += 0.3 * taxed * math.exp(-reversion * (year - 1)) / 1.04**year

        real = sold * request["expected_prices"][year], strike, variance**0.5
        row = found["tax_years"][year]
        assert row["tax"] == pytest.approx(0.3 * float(options.taxed_base(*real)), rel=1e-3)
        assert row["paying_probability"] == pytest.approx(float(options.paying_probabilities(*real)[1]), abs=4e-3)
    assert_within_error(found, found["before_tax_npv"] - value)
    assert found["government_beta"] == pytest.approx(0.8 * exposure / value, rel=1e-3)


def test_two_years_match_quadrature():
    """Beta comes by another route too: the slope of a mean in the first shock is its covariance with that shock."""
    first = tax(name="first", deductions=[0.3, 0.4, 0.3], carry_back_years=1, loss_cap=0.8)
    second = tax(rate=0.4, carry_forward_interest=0.1, carry_forward_years=1, deducts=["first"])
    lists = {"investment": [100, 0, 0], "production": [0, 10, 8], "expected_prices": [0, 14, 15]}
    request = mine(
        first, second, **lists, operating_cost=[0, 20, 60], mean_reversion=0.3, royalty_rate=0.05, paths=MANY
    )

    nodes = np.linspace(-6, 6, 101)
    shocks = np.array(list(product(nodes, nodes)))
    weights = np.exp(-np.square(shocks).sum(axis=1) / 2)
    weights /= weights.sum()
    neutral, real = (
        [reference.along(request, reference.prices_after(request, pair, risk_neutral=flag)) for pair in shocks.tolist()]
        for flag in (True, False)
    )
    later = np.array([reference.present_value([0, *flows[1:]], 0.04) for flows, _, _ in neutral])
    flows, paid, carried = (np.tensordot(weights, np.array(table), 1) for table in zip(*real, strict=True))

    found = results("project", request)
    assert found["after_tax_npv"] == pytest.approx(weights @ later - 100, abs=3e-3)
    assert found["loss_offset_cost"] > 5
    beta = 0.8 * (weights * shocks[:, 0]) @ later / 0.3 / (weights @ later)
    assert found["asset_beta"] == pytest.approx(beta, abs=2e-4)
    assert column(found["years"], "after_tax_cash_flow") == pytest.approx(flows, abs=5e-3)
    assert column(found["tax_years"], "tax") == pytest.approx(paid.ravel(), abs=5e-3)
    assert column(found["tax_years"], "loss_carried") == pytest.approx(carried.ravel(), abs=1e-2)


def test_a_cash_flow_tax_leaves_beta_and_the_discount_rate_unchanged():
    taxed, untaxed = (results("project", mine(tax("refund", rate=rate), mean_reversion=0.2)) for rate in (0.78, 0))
    beta = untaxed["asset_beta"]
    assert_close(taxed, {"asset_beta": beta, "government_beta": beta, "before_tax_beta": beta, "government_take": 0.78})
    assert_close(taxed["implied_discount_rate"], untaxed["implied_discount_rate"])


@pytest.mark.parametrize("rules", [{}, {"loss_cap": 0.6, "carry_back_years": 2}])
def test_carrying_forward_at_the_riskless_rate_with_a_final_refund_is_worth_a_refund(rules):
    def valued(**losses):
        return results("project", mine(tax(name="first", **losses), tax(rate=0.5, deducts=["first"], **losses)))

    carried = valued(carry_forward_interest=0.04, refund_at_end=True, **rules)
    refunded = valued(loss_offset="refund")
    assert_close(carried, {"after_tax_npv": refunded["after_tax_npv"], "loss_offset_cost": 0, "standard_error": 0})
    assert carried["tax_years"][0]["tax"] == 0 > refunded["tax_years"][0]["tax"]


def test_an_owner_with_ample_other_income_has_full_offset():
    pooled, refunded = results("project", mine(other_income=[1e15] * 7)), results("project", mine())
    assert_close(pooled, {"after_tax_npv": refunded["after_tax_npv_full_offset"], "standard_error": 0})


def test_each_relief_adds_value_and_volatility_takes_it_away():
    reliefs = [{"loss_offset": "none"}, {"carry_forward_years": 1}, {"loss_cap": 0.9}, {}, {"carry_back_years": 3}]
    reliefs += [{"carry_back_years": 3, "refund_at_end": True}, {"loss_offset": "refund"}]
    values = [results("project", mine(tax(**relief)))["after_tax_npv"] for relief in reliefs]
    assert (np.diff(values) > 0).all()
    assert (np.diff([results("project", mine(volatility=v))["after_tax_npv"] for v in (0, 0.2, 0.4, 0.8)]) < 0).all()


def test_the_implied_rate_reprices_the_table_and_the_betas_add_up():
    found = results("project", example("project"))
    flows = column(found["years"], "after_tax_cash_flow")
    assert_close(reference.present_value(flows, found["implied_discount_rate"]), found["after_tax_npv"])
    owner, government = found["after_tax_npv"] - flows[0], found["government_value"]
    mixed = (owner * found["asset_beta"] + government * found["government_beta"]) / (owner + government)
    assert_close(mixed, found["before_tax_beta"])


def test_the_implied_rate_is_the_riskless_one_without_a_premium_even_if_that_is_negative():
    request = mine(**CERTAIN | {"risk_free_rate": -0.02}, operating_cost=[0, 50, 70, 70, 65, 55, 200])
    assert_close(results("project", request)["implied_discount_rate"], -0.02)


@st.composite
def certain_projects(draw):
    years = draw(st.integers(2, 14))
    amounts = st.lists(st.integers(0, 100), min_size=years, max_size=years)
    rules = {
        "carry_forward_years": st.integers(1, years + 1),
        "carry_forward_interest": st.sampled_from([-0.05, 0.04, 0.3]),
        "carry_back_years": st.integers(0, years),
        "loss_cap": st.sampled_from([0, 0.5, 0.8]),
        "opening_loss": st.integers(0, 300),
        "refund_at_end": st.booleans(),
    }
    taxes = [
        tax(
            draw(st.sampled_from(["carry_forward", "carry_forward", "carry_forward", "none", "refund"])),
            name=name,
            rate=draw(st.sampled_from([0.2, 0.5])),
            deductions=draw(st.lists(st.sampled_from([0, 0.25, 0.6]), min_size=1, max_size=6)),
            deducts=[earlier for earlier in "abc"[:place] if draw(st.booleans())],
            **draw(st.fixed_dictionaries({}, optional=rules)),
        )
        for place, name in enumerate("abc"[: draw(st.integers(1, 3))])
    ]
    lists = {name: draw(amounts) for name in ("investment", "production", "operating_cost")}
    if draw(st.booleans()):
        lists["other_income"] = [amount - 30 for amount in draw(amounts)]
    market = {"volatility": 0, "mean_reversion": draw(st.sampled_from([0, 0.4])), "price_scale": 0.7}
    return mine(*taxes, **lists, **market, expected_prices=[3] * years, royalty_rate=0.1)


@given(certain_projects())
def test_zero_volatility_is_the_reference_ledger(request):
    found = results("project", request)
    flows, paid, carried = reference.along(request, reference.mean_prices(request, risk_neutral=False))
    assert_close(column(found["years"], "after_tax_cash_flow"), flows)
    assert_close(column(found["tax_years"], "tax"), np.ravel(paid).tolist())
    assert_close(column(found["tax_years"], "loss_carried"), np.ravel(carried).tolist())
    assert_close(found, {"after_tax_npv": reference.certain_value(request), "standard_error": 0})


@pytest.mark.parametrize(
    ("worth", "terms", "take"),
    [
        (100.5, {"royalty_rate": 0.2}, None),  # 20.1 of a gain of 0.5
        (100.5, {"taxes": [tax("refund", deductions=[1.6])]}, None),  # A net refund of 17.85
        (100.5, {}, 0.3),  # A cash flow tax takes its rate of the smallest gain.
        (120, {"royalty_rate": 0.5}, (60 + 0.3 * (60 - 100)) / 20),  # A real gain can be taxed away twice over.
    ],
)
def test_the_take_of_a_gain_near_zero_is_null(worth, terms, take):
    request = one_year(revenue=worth * 1.05, **CERTAIN) | {"taxes": [tax("refund")]} | terms
    assert_close(results("project", request), {"before_tax_npv": worth - 100, "government_take": take})
