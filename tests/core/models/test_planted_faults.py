"""With a mistake edited into one of its formulas, every model refuses to answer, and names the check that failed."""

import pytest

from aftertax.catalog.entries import MODELS
from aftertax.core.finance import appraisal, depreciation, leverage, netting, option, tax_position
from aftertax.core.finance.discounting import timeline
from aftertax.core.finance.discounting.apv import PeriodRates
from aftertax.core.finance.growing_firm import GrowingFirm
from aftertax.core.finance.implied_rate import nearest_rate
from aftertax.core.finance.operations.going_concern import GoingConcern
from aftertax.core.finance.retention import InvestmentReturns, objectives
from aftertax.core.finance.target_firm import _unlevered_rate_at
from aftertax.core.models import (
    default_risk,
    depreciable_asset,
    discount_rate,
    loss_offset,
    npv,
    optimal_retention,
    rent_tax,
)
from aftertax.core.models.beta import regression
from aftertax.core.models.buyout.waterfall import run_waterfall
from aftertax.core.models.comparables import comparables
from aftertax.core.models.dcf import dcf
from aftertax.core.models.effective_tax_rate import rent
from aftertax.core.models.impairment import recoverable
from aftertax.core.models.impairment.break_evens import BreakEvens
from aftertax.core.models.investment import plant as investment_plant
from aftertax.core.models.investment.loan import Financed, Loan
from aftertax.core.models.investment.taxes import Regime
from aftertax.core.models.multiples import _Sample, multiples
from aftertax.core.models.project.prices import Price
from aftertax.core.models.risky_debt import risky_debt
from tests.core.faults import plant
from tests.support import ROOT, answer, refusal

YEARLY = {"debt_policy": "constant_leverage"}
AT_A_RATIO = YEARLY | {"debt": None, "debt_to_value": 0.3}
MID_YEAR = {"timing": "mid_year"}
OWN_WACC = dict.fromkeys(["unlevered_rate", "cost_of_debt", "debt_policy", "debt"]) | {"discount_rate": 0.08}
LEVERED = {"debt_share": 0.5, "interest_deductible": 0.6}
BOUNDED = {
    "process": "cooper_nyborg",
    "volatility": None,
    "shock_amount": 20,
    "shock_distribution": "bounded",
    "paths": 500,
}
SOLD = {"terminal_growth": None, "terminal_investment": None, "exit_multiple": 7}
DATED = {"cash_flows": [-100, 60, 70], "dates": ["2024-01-01", "2025-03-01", "2024-07-01"]}

SHIELD_DOUBLED = (
    leverage.next_shield_value_to_investors,
    "* (1 + risk_free_rate * kept)",
    "* 2 * (1 + risk_free_rate * kept)",
)
STEP_SHIELD_DOUBLED = (PeriodRates.next_shield, "return leverage.next", "return 2 * leverage.next")
SIMPLE_SHIELD_DOUBLED = (leverage.next_shield_value, "return tax_rate", "return 2 * tax_rate")
MID_YEAR_STEP = (timeline.calendar_steps, "np.where(steps == 0, 0.0, previous(periods) / 2)", "previous(periods) / 2")
HAMADA = (leverage.safe_shield_share, "next_shield_value(interest_rate=interest_rate, tax_rate=tax_rate)", "tax_rate")
CASH_INVERTED = (comparables, "asset_betas / (1 - peers", "asset_betas * (1 - peers")
NO_DRIFT = (Price.multiples, " - self.variances()[:, np.newaxis] / 2", "")
HALF_A_VOLATILITY = (option.probabilities, "z2 + volatility", "z2 + volatility / 2")
NO_OPTION_DRIFT = (option.z2_of, " - volatility / 2", "")
GOVERNMENT_PAYS_ALL = (objectives, "Objective(1 - firm.tax_rate,", "Objective(one,")

FAULTS = [
    ("dcf", YEARLY, SHIELD_DOUBLED, "wacc_matches_apv"),
    ("dcf", YEARLY, STEP_SHIELD_DOUBLED, "wacc_matches_apv"),
    ("dcf", MID_YEAR, MID_YEAR_STEP, "value_matches_dated_flows"),
    ("dcf", MID_YEAR | OWN_WACC, MID_YEAR_STEP, "value_matches_dated_flows"),
    (
        "dcf",
        MID_YEAR,
        (timeline.Forecast.compounded, "np.expm1(self.lengths * np.log1p(rate))", "rate * self.lengths"),
        "value_matches_dated_flows",
    ),
    ("dcf", OWN_WACC, (timeline.perpetuity, "latest * (1 + growth)", "latest"), "value_matches_dated_flows"),
    ("dcf", OWN_WACC, (dcf, "flows[-1] * (1 + growth)", "flows[-1]"), "value_matches_dated_flows"),
    ("cost-of-capital", YEARLY, HAMADA, "betas_balance"),
    ("cost-of-capital", YEARLY, SIMPLE_SHIELD_DOUBLED, "betas_balance"),
    ("cost-of-capital", YEARLY | {"debt_beta": 0}, HAMADA, "betas_balance"),
    ("cost-of-capital", {}, (leverage.weighted_cost, " * (1 - tax_rate)", ""), "wacc_matches_unlevered_rate"),
    (
        "cost-of-capital",
        YEARLY | {"extra_premium": 0.03},
        (_unlevered_rate_at, " / (1 - safe * ratio)", ""),
        "rate_with_premium_gives_wacc",
    ),
    (
        "cost-of-capital",
        YEARLY | {"growth_rate": 0.02},
        (leverage.shield_beta, "debt - asset", "-asset"),
        "tax_shield_beta_balances",
    ),
    (
        "loss-offset",
        LEVERED,
        (loss_offset._with_interest, "interest_deductible * ", ""),
        "marginal_project_breaks_even",
    ),
    ("loss-offset", LEVERED, (loss_offset._gearing, "value - debt", "1 - debt"), "average_beta_matches_portfolio"),
    ("default-risk", BOUNDED, (default_risk._bounded, " - spread * spread / 2", ""), "shocks_have_the_stated_spread"),
    (
        "default-risk",
        BOUNDED,
        (default_risk._bounded, "scale * (1 + firm.growth)", "scale"),
        "shocks_stop_at_their_bound",
    ),
    ("comparables", YEARLY, HAMADA, "peer_betas_balance"),
    ("comparables", {}, CASH_INVERTED, "peer_betas_balance"),
    (
        "comparables",
        {},
        (comparables, 'median if aggregate == "median"', 'upper if aggregate == "median"'),
        "group_beta_is_central",
    ),
    ("project", {}, NO_DRIFT, "prices_average_to_their_forecast"),
    (
        "project",
        {},
        (Price.loadings, "self.volatility / np", "self.volatility**2 / np"),
        "paths_have_the_stated_variance",
    ),
    ("discount-rate", {"formula": "miles_ezzell"}, SIMPLE_SHIELD_DOUBLED, "wacc_matches_apv"),
    ("discount-rate", {}, SHIELD_DOUBLED, "wacc_matches_apv"),
    ("discount-rate", {"formula": "sick"}, SHIELD_DOUBLED, "tax_savings_explain_wacc"),
    (
        "discount-rate",
        {},
        (discount_rate.discount_rate, "shift + slope * (1 + unlevered_rate)", "shift + slope"),
        "wacc_matches_apv",
    ),
    ("discount-rate", {}, (leverage.equity_cost, " * (1 - tax_rate)", ""), "cost_of_equity_prices_equity"),
    (
        "risky-debt",
        {},
        (risky_debt, "recovery_rate * (1 + debt_yield)", "recovery_rate"),
        "cost_of_debt_matches_payoffs",
    ),
    (
        "risky-debt",
        {},
        (risky_debt, "saving = solvency *", "saving = (1 - default_probability) *"),
        "write_off_tax_explains_difference",
    ),
    ("price-claim", {}, NO_OPTION_DRIFT, "call_matches_integrated_payoff"),
    ("price-claim", {}, HALF_A_VOLATILITY, "call_matches_integrated_payoff"),
    ("loss-offset", {}, HALF_A_VOLATILITY, "marginal_project_breaks_even"),
    ("loss-offset", {}, (tax_position.outlay, "later / (1 + risk_free_rate)", "later"), "marginal_project_breaks_even"),
    (
        "loss-offset",
        {},
        (tax_position.TaxedFirm.marginal_risk, "self.investment.net_cost", "self.investment.cost(1.0)"),
        "marginal_beta_matches_portfolio",
    ),
    ("rent-tax", {}, NO_OPTION_DRIFT, "equity_is_worth_its_outlay"),
    (
        "rent-tax",
        {},
        (rent_tax.rent_tax, "deducted) / (1 + risk_free_rate)", "deducted)"),
        "equity_is_worth_its_outlay",
    ),
    (
        "rent-tax",
        {},
        (rent_tax.rent_tax, "project.total(revenue)", "project.total(deduction)"),
        "equity_beta_matches_portfolio",
    ),
    ("tax-claim", AT_A_RATIO, HAMADA, "levered_value_matches_its_flows"),
    ("tax-claim", AT_A_RATIO, SIMPLE_SHIELD_DOUBLED, "levered_value_matches_its_flows"),
    (
        "tax-claim",
        {},
        (GrowingFirm.values, "self.tax_rate * self.ebit", "self.tax_rate * self.profit"),
        "government_value_matches_its_flows",
    ),
    ("optimal-retention", {}, GOVERNMENT_PAYS_ALL, "government_hurdle_is_met"),
    ("optimal-retention", AT_A_RATIO, HAMADA, "shareholder_hurdle_is_met"),
    (
        "optimal-retention",
        {},
        (optimal_retention._highest_peak, "values.argmax(axis=0))\n\n", "values.argmin(axis=0))\n\n"),
        "no_other_retention_is_better",
    ),
    ("hurdle-rate", YEARLY, HAMADA, "shareholder_hurdle_matches_value_slopes"),
    ("hurdle-rate", {}, GOVERNMENT_PAYS_ALL, "government_hurdle_matches_value_slopes"),
    ("hurdle-rate", AT_A_RATIO, HAMADA, "shareholder_hurdle_matches_value_slopes"),
    (
        "hurdle-rate",
        {},
        (InvestmentReturns.marginal_return, "2 * self.slope", "self.slope"),
        "marginal_return_is_slope_of_growth",
    ),
    (
        "depreciable-asset",
        {"tax_depreciation_rate": 0.5},
        (depreciable_asset.depreciable_asset, "decline, allowance)", "decline, decline)"),
        "required_yield_repays_investment",
    ),
    (
        "depreciable-asset",
        {"tax_depreciation_rate": 0.5},
        (depreciable_asset._internal_rates, "4 * outlay", "2 * outlay"),
        "wacc_repays_outlay",
    ),
    (
        "allowance",
        {},
        (depreciation._straight_line, "annuity(whole - 1,", "annuity(whole,"),
        "value_matches_yearly_deductions",
    ),
    (
        "allowance",
        {"method": "declining_to_straight", "rate": 0.3},
        (depreciation._declining_to_straight, "life - switch", "life"),
        "value_matches_yearly_deductions",
    ),
    (
        "allowance",
        {"method": "macrs", "life": 7},
        (depreciation._macrs, "1 / (1 + interest)", "1 - interest"),
        "value_matches_yearly_deductions",
    ),
    (
        "allowance",
        {"method": "declining_balance", "life": None, "rate": 0.2},
        (depreciation._declining_balance, " * (1 + interest)", ""),
        "value_matches_yearly_deductions",
    ),
    (
        "default-risk",
        {},
        (default_risk._factors, "shock *= 1 + growth", "pass"),
        "default_begins_where_ebit_meets_interest",
    ),
    (
        "default-risk",
        {"process": "giaccotto"},
        (default_risk._factors, "(1 - reversion)", "reversion"),
        "default_begins_where_ebit_meets_interest",
    ),
    (
        "default-risk",
        {"shock_distribution": "uniform"},
        (default_risk._shocks, "sqrt(12)", "sqrt(3)"),
        "shocks_have_the_stated_spread",
    ),
    (
        "default-risk",
        {},
        (default_risk._summarise, "arange(1, len(defaults) + 1)", "arange(len(defaults))"),
        "mean_year_matches_survival",
    ),
    (
        "npv",
        {},
        (npv.npv, "(1 + discount_rate) ** -years", "(1 + discount_rate) ** (-years - 1)"),
        "npv_matches_dated_flows",
    ),
    (
        "npv",
        {},
        (appraisal.payback, "before + part * (time - before)", "time"),
        "outlays_are_recovered_at_payback",
    ),
    ("npv", {}, (appraisal.modified_rate, "/ span", "/ (span + 1)"), "mirr_grows_outlays_into_inflows"),
    ("npv", DATED, (netting.netted_by_day, "np.take_along_axis(table, order, axis=0)", "table"), "npv_is_zero_at_irr"),
    (
        "beta",
        {},
        (regression._returns, "prices[1:] / prices[:-1] - 1", "np.log(prices[1:] / prices[:-1])"),
        "beta_matches_qr",
    ),
    (
        "capital-structure",
        {},
        (leverage.unlever, " / (1 - safe_share * debt_to_value)", ""),
        "wacc_matches_modigliani_miller",
    ),
    (
        "company",
        {},
        (GoingConcern.__init__, "self.unlevered.tax - self.lines.net_investment", "self.unlevered.tax"),
        "value_matches_sum_of_present_values",
    ),
    (
        "buyout",
        {},
        (run_waterfall, "lines.ebit - lines.net_investment", "lines.ebit"),
        "net_debt_falls_by_the_cash_earned",
    ),
    (
        "impairment",
        {},
        (nearest_rate, "factors[-1] *= 1 + (1 + growth) / gap", "factors[-1] /= gap"),
        "pre_tax_rate_holds",
    ),
    ("impairment", {}, (BreakEvens._value, "(1 + self.unit.rates[-1]) /", "1 /"), "break_even_terminal_growth_holds"),
    (
        "impairment",
        SOLD,
        (BreakEvens._value, "lines.ebitda[-1] *", "lines.ebit[-1] *"),
        "break_even_profit_change_holds",
    ),
    (
        "impairment",
        {"carrying_amount": 2000},
        (recoverable._report_test, "np.minimum(loss, goodwill)", "loss * goodwill / carrying_amount"),
        "loss_leaves_recoverable_amount",
    ),
    ("multiples", {}, (multiples, "claims - peer_cash", "claims + peer_cash"), "multiples_reprice_the_peers"),
    ("multiples", {}, (_Sample.quartiles, "self.size - 1", "self.size"), "averages_match_ranked_peers"),
    (
        "multiples",
        {"aggregate": "harmonic_mean"},
        (_Sample.summary, "self.size / self.total(1 / self.ratios)", "self.total(self.ratios) / self.size"),
        "averages_match_ranked_peers",
    ),
    ("multiples", {}, (multiples, "values + assets - claims", "values - claims"), "bridge_leads_back_to_multiple"),
    (
        "investment",
        {},
        (investment_plant._assets, "first_year + 1)", "first_year + 1) ** 1.001"),
        "depreciation_matches_allowance",
    ),
    ("investment", {}, (investment_plant.Operations.of.__func__, "(held - freed)", "held"), "profit_adds_up_to_cash"),
    ("investment", {}, (Loan.__init__, "added_rate=self.rate", "added_rate=0.0"), "lender_earns_the_loans_rate"),
    ("investment", {}, (Financed.flows_to_equity, "self.plan.years.drawn", ""), "flows_to_equity_add_up"),
    (
        "investment",
        {"production_credit": 10.0},
        (Regime.assess, "deduct_interest(credits, tax, _UP_TO_THE_TAX).deducted", "np.minimum(credits, tax)"),
        "unlevered_credits_follow_the_tax",
    ),
    (
        "effective-tax-rate",
        {},
        (rent.Economy.nominal_rate, " + self.real_rate * self.inflation", ""),
        "rates_match_yearly_ledger",
    ),
]


@pytest.mark.parametrize(("model", "changes", "fault", "check"), FAULTS, ids=[f"{row[0]}: {row[3]}" for row in FAULTS])
def test_a_planted_fault_is_a_numerical_failure(monkeypatch, model, changes, fault, check):
    case = MODELS[model].example | changes
    assert check in [each["name"] for each in answer(model, case)["diagnostics"]["checks"]]
    plant(monkeypatch, *fault)
    problem = refusal(model, case)
    assert (problem["code"], problem["detail"].split()[2]) == ("numerical_failure", check)


def test_every_model_has_a_planted_fault():
    assert {model for model, *_ in FAULTS} == set(MODELS)


@pytest.mark.parametrize(("model", "changes"), [row[:2] for row in FAULTS])
def test_the_models_page_names_each_check(model, changes):
    page = (ROOT / "docs" / "models" / f"{model}.md").read_text()
    checks = answer(model, MODELS[model].example | changes)["diagnostics"]["checks"]
    assert [each["name"] for each in checks if f"`{each['name']}`" not in page] == []
