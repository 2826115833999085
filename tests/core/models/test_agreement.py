"""Where the assumptions of two papers overlap, their models give the same figures."""

from hypothesis import given
from hypothesis import strategies as st

from tests.derivations.sampling import between, requests, without
from tests.support import assert_close, results

FORMULAS = {"constant_leverage": "cooper_nyborg", "continuous_leverage": "continuous"}
FIRMS = requests(tax_rate=(0.05, 0.6), unlevered_rate=(0.09, 0.15), risk_free_rate=(0.05, 0.08), debt_to_value=(0, 0.6))
GROWTH = requests(ebit=[400], retention_ratio=(0, 0.3), return_on_investment=(0, 0.1))
REGIMES = requests(
    output_beta=(0.2, 2),
    tax_rate=(0, 0.9),
    risk_free_rate=(-0.01, 0.1),
    deduction_now=(0, 0.3),
    deduction_later=(0.05, 0.7),
    market_premium=[0.05],
)


def pick(figures, *names):
    return {name: figures[name] for name in names}


@given(FIRMS, GROWTH, st.sampled_from(list(FORMULAS)))
def test_tax_claim_with_discount_rate(firm, growth, policy):
    claims = results("tax-claim", firm | growth | {"debt_policy": policy})
    rates = results("discount-rate", firm | {"cost_of_debt": firm["risk_free_rate"], "formula": FORMULAS[policy]})
    assert_close(rates, pick(claims, "wacc", "cost_of_equity"))


@given(FIRMS, GROWTH, st.sampled_from([*FORMULAS, "fixed_debt"]))
def test_tax_claim_with_cost_of_capital(firm, growth, policy):
    case = firm | {"debt_policy": policy, "market_premium": 0.05}
    claims = results("tax-claim", case | growth)
    case = without(case, "unlevered_rate") | {"asset_beta": (firm["unlevered_rate"] - firm["risk_free_rate"]) / 0.05}
    if policy == "fixed_debt":
        case["debt_growth_rate"] = claims["growth_rate"]
    assert_close(results("cost-of-capital", case), pick(claims, "wacc", "cost_of_equity", "equity_beta"))


@given(FIRMS, between(0, 0.4), between(0, 0.4))
def test_cost_of_capital_with_discount_rate_under_investor_taxes(firm, on_debt, on_equity):
    case = without(firm, "unlevered_rate") | {"cost_of_debt": 0.085}
    case |= {"investor_tax_debt": on_debt, "investor_tax_equity": on_equity}
    priced = results("cost-of-capital", case | {"asset_beta": 1.1, "market_premium": 0.08})
    rates = results("discount-rate", case | {"unlevered_rate": priced["unlevered_rate"], "formula": "continuous"})
    assert_close(rates, pick(priced, "wacc", "cost_of_equity", "riskless_equity_rate"))


@given(REGIMES)
def test_a_certain_rent_tax_with_full_loss_offset(regime):
    offset = results("loss-offset", regime | {"volatility": 0.3})
    expected = {
        "equity_beta": offset["marginal_beta_full_offset"],
        "required_productivity": offset["required_productivity_full_offset"],
    }
    assert_close(results("rent-tax", regime), expected)


@given(REGIMES, between(0.001, 2))
def test_an_uncertain_rent_tax_with_no_loss_offset(regime, volatility):
    case = regime | {"volatility": volatility}
    # A firm out of tax position in year 0 takes that year's deduction in year 1.
    postponed = {"deduction_now": 0, "deduction_later": regime["deduction_now"] + regime["deduction_later"]}
    offset = results("loss-offset", case | postponed)
    expected = pick(offset, "required_productivity", "revenue_probability", "deduction_probability")
    expected |= {"equity_beta": offset["standalone_beta"], "cost_of_equity": offset["marginal_cost_of_equity"]}
    assert_close(results("rent-tax", case | {"tax_position": "uncertain"}), expected)


@given(FIRMS)
def test_a_lasting_asset_with_a_firm_that_does_not_grow(firm):
    case = {"operating_rate": firm["unlevered_rate"], "debt_share": firm["debt_to_value"], "depreciation_rate": 0}
    asset = results("depreciable-asset", case | pick(firm, "tax_rate", "risk_free_rate"))
    claims = results(
        "tax-claim", firm | {"ebit": 1000 * asset["required_cash_flow_yield"], "debt_policy": "fixed_debt"}
    )
    assert_close(claims, pick(asset, "wacc", "cost_of_equity") | {"levered_value": 1000})
