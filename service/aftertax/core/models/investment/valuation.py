"""Should it be built? The plant's value and returns, first without the loan and then with it."""

from typing import Unpack

import numpy as np

from aftertax.core.checks.present_values import check_sum
from aftertax.core.checks.recovery import check_payback
from aftertax.core.finance import appraisal
from aftertax.core.finance.chosen_irr import IrrNames, report_irr
from aftertax.core.finance.irr import internal_rates
from aftertax.core.finance.operations.taxes import TaxInputs, TaxRules
from aftertax.core.models.investment import audit, cautions
from aftertax.core.models.investment.break_even import report_break_even
from aftertax.core.models.investment.loan import Financed, Loan, LoanInputs
from aftertax.core.models.investment.plant import Operations, Plant, PlantInputs
from aftertax.core.models.investment.taxes import Regime, Taxed, from_year_0
from aftertax.core.numerics.arrays import Array, Mask, row_numbers
from aftertax.core.numerics.outcome import Outcome, Records


class _Inputs(PlantInputs, TaxInputs, LoanInputs): ...


def investment(
    *,
    tax_rate: Array,
    discount_rate: Array,
    credit_use: str = "cash",
    cost_of_equity: Array | None = None,
    risk_free_rate: Array | None = None,
    **given: Unpack[_Inputs],
) -> Outcome:
    """`credit_use` is left out where losses are refunded, and credits are then paid out."""
    outcome, plant = Outcome(), Plant.of(given)
    regime = Regime(TaxRules.of(given, ends_steady=False), tax_rate, pays_credits=credit_use == "cash")
    operations = Operations.of(plant)
    loan = Loan(given, operations) if "loan_rate" in given else None
    cautions.review_inputs(outcome, given, given, plant)
    if loan is not None:
        loan.require_within_cost(outcome)
    audit.check_operations(outcome, given, operations)

    taxed = unlevered = _value_without_loan(outcome, operations, regime.without_debt(), discount_rate, risk_free_rate)
    of_loan: dict[str, Array] = {}
    nulls: dict[str, Mask] = {}
    if loan is not None:
        financed = _value_with_loan(outcome, loan, regime, unlevered, cost_of_equity)
        taxed, (of_loan, nulls) = financed.taxed, _report_cover(outcome, loan, financed)
    cautions.warn_of_unused_relief(outcome, regime, taxed)
    columns = {
        "revenue": plant.revenue,
        "ebitda": operations.ebitda,
        "capex": plant.capex,
        "working_capital": operations.working_capital,
        "salvage": plant.salvage,
        "tax_depreciation": plant.tax_depreciation,
        "credits_earned": plant.credits_earned,
        "unlevered_tax": unlevered.tax,
        "unlevered_credits": unlevered.credits,
        "free_cash_flow": unlevered.cash_flows(),
        "loss_carried": from_year_0(taxed.ledger.loss_carried, regime.rules.losses.opening_loss),
        "tax": taxed.tax,
        "credits": taxed.credits,
    }
    return outcome.report(years=Records({"year": range(len(plant.capex)), **columns, **of_loan}, nulls))


def _value_without_loan(
    outcome: Outcome, operations: Operations, regime: Regime, rate: Array, risk_free_rate: Array | None
) -> Taxed:
    taxed, plant = regime.assess(operations), operations.plant
    audit.check_tax(outcome, "unlevered", regime, taxed)
    flows = taxed.cash_flows()
    years = row_numbers(flows)
    factors = (1 + rate) ** -years
    npv = (flows * factors).sum(axis=0)
    check_sum(outcome, "npv_matches_dated_flows", npv, flows=flows, years=years, rate=rate)
    unlimited = regime.without_limits().assess(operations).cash_flows() if regime.has_limits else flows
    outcome.report(npv=npv, tax_limits_cost=((unlimited - flows) * factors).sum(axis=0))
    if risk_free_rate is not None:  # Lund (2003), eq. 5: the tax that certain deductions save is free of risk.
        gain = (plant.tax_depreciation * ((1 + risk_free_rate) ** -years - factors)).sum(axis=0)
        outcome.report(npv_by_parts=npv + regime.tax_rate * gain)

    _report_return(outcome, IrrNames("irr", "free cash flows"), flows)
    measures = {
        "payback": appraisal.payback(flows, years, 0.0, dated=False),
        "discounted_payback": appraisal.payback(flows * factors, years, 0.0, dated=False),
        "profitability_index": np.exp(appraisal.log_index(flows, years, rate, rate)),
    }
    check_payback(outcome, measures["payback"], flows=flows, years=years, start=0.0, dated=False)
    for name, value in measures.items():
        outcome.omit([name], ~np.isfinite(value))
    outcome.report(**measures)
    if plant.revenue_per_price is not None:
        report_break_even(outcome, plant, regime, factors)
    return taxed


def _value_with_loan(
    outcome: Outcome, loan: Loan, regime: Regime, unlevered: Taxed, cost_of_equity: Array | None
) -> Financed:
    financed = loan.finance(outcome, regime, "interest")
    audit.check_tax(outcome, "levered", regime, financed.taxed)
    audit.check_loan(outcome, loan, financed, unlevered)
    flows = financed.flows_to_equity
    outcome.report(debt=financed.plan.debt)
    if cost_of_equity is not None:
        outcome.report(equity_npv=(flows * (1 + cost_of_equity) ** -row_numbers(flows)).sum(axis=0))
    irr, shown = _report_return(outcome, IrrNames("equity_irr", "flows to equity"), flows)
    if regime.has_limits:
        unlimited = loan.finance(outcome, regime.without_limits(), "interest_with_full_offset").flows_to_equity
        _report_return(outcome, IrrNames("equity_irr_full_offset", "flows to equity with full offset"), unlimited)
    else:
        outcome.report(equity_irr_full_offset=irr).omit(["equity_irr_full_offset"], ~shown)
    return financed


def _report_return(outcome: Outcome, names: IrrNames, flows: Array) -> tuple[Array, Mask]:
    years = row_numbers(flows)
    sound = np.where(np.isfinite(flows), flows, 0.0)  # A refused case must not hold up the search.
    irr, shown = report_irr(outcome, names, internal_rates(sound, np.arange(len(flows)), 1), sound, years)
    where = shown & (irr > -0.9)
    check_sum(outcome, f"npv_is_zero_at_{names.result}", 0.0, flows=flows, years=years, rate=irr, where=where)
    return irr, shown


def _report_cover(outcome: Outcome, loan: Loan, financed: Financed) -> tuple[dict[str, Array], dict[str, Mask]]:
    """Returns the loan's columns in the table of years, and their cells that are null."""
    plan, outside_term = financed.plan, np.ones(financed.cash.shape, dtype=bool)
    outside_term[loan.repaying], unserviced = False, ~(plan.covered_service > 0)
    covers = np.where(unserviced, np.inf, financed.cash / plan.covered_service)
    lowest = covers.min(axis=0)
    outcome.report(lowest_cover=lowest).omit(["lowest_cover"], lowest == np.inf)
    cautions.warn_of_weak_cover(outcome, loan, financed, covers)
    columns = {
        "debt_drawn": plan.years.drawn,
        "interest": plan.years.interest,
        "interest_deducted": from_year_0(financed.taxed.ledger.interest_deducted),
        "cash_for_debt_service": financed.cash,
        "debt_service": plan.service,
        "closing_debt": plan.years.closing,
        "cover": covers,
        "flow_to_equity": financed.flows_to_equity,
    }
    return columns, {"cover": unserviced, "cash_for_debt_service": outside_term}
