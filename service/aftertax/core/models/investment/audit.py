"""Second routes to the plant's lines, its credits and its loan. None calls the step that it checks."""

import numpy as np

from aftertax.core.checks.present_values import check_sum
from aftertax.core.finance.operations.audit import check_ledger
from aftertax.core.models.investment.loan import Financed, Loan
from aftertax.core.models.investment.plant import Operations, PlantInputs
from aftertax.core.models.investment.taxes import Regime, Taxed
from aftertax.core.numerics.arrays import EVERYWHERE, NOWHERE, Array, as_array, choose, row_numbers
from aftertax.core.numerics.outcome import Outcome

TRIAL_RATE = as_array(0.1)
"""Any rate would tell two schedules apart. A fixed one cannot overflow."""


def check_operations(outcome: Outcome, given: PlantInputs, operations: Operations) -> None:
    """Over the whole life, profit for tax and cash before tax differ only by what is never deducted, or deducted twice.
    A schedule that ends before the plant does must also have the value that `allowance` gives it in closed form."""
    plant, any_ended = operations.plant, NOWHERE
    never_deducted = (given["costs"] * given["credit"] * given["basis_reduction"]).sum(axis=0)
    gap = 0.0 * never_deducted
    for schedule, basis, first_year, deductions, basis_left in plant.assets:
        in_service = len(plant.capex) - first_year
        ended = basis_left == 0
        if schedule.deductions is not None:
            ended = EVERYWHERE if len(schedule.deductions) <= in_service else NOWHERE
            beyond_cost = np.maximum(schedule.deductions[:in_service].sum(axis=0) - 1, 0.0)
            never_deducted = never_deducted - basis * (1 - schedule.bonus) * beyond_cost
        now, later = schedule.now_and_later(TRIAL_RATE)
        summed = (deductions * (1 + TRIAL_RATE) ** -row_numbers(deductions)).sum(axis=0)
        gap = gap + choose(ended, abs(summed - basis * (now + later / (1 + TRIAL_RATE))), 0.0)
        any_ended = any_ended | ended
    size = (plant.capex + plant.tax_depreciation).sum(axis=0)
    outcome.check("depreciation_matches_allowance", gap, 0.0, scale=size, where=any_ended)
    cash, size = (operations.cash + plant.salvage).sum(axis=0), size + (operations.gross + plant.salvage).sum(axis=0)
    outcome.check("profit_adds_up_to_cash", operations.tax_ebit.sum(axis=0), cash + never_deducted, scale=size)


def check_tax(outcome: Outcome, prefix: str, regime: Regime, taxed: Taxed) -> None:
    """The credits used by any year are those earned, less the most by which they ever outran the tax that followed."""
    check_ledger(outcome, f"{prefix}_tax_follows_the_rules", taxed.lines, regime.rules, taxed.ledger)
    if not regime.pays_credits:
        earned = taxed.operations.plant.credits_earned.cumsum(axis=0)
        due = np.clip(taxed.tax, 0.0, earned[-1]).cumsum(axis=0)
        gap = abs(due + np.minimum.accumulate(earned - due) - taxed.credits.cumsum(axis=0)).max(axis=0)
        outcome.check(f"{prefix}_credits_follow_the_tax", gap, 0.0, scale=earned[-1], where=earned[-1] > 0)


def check_loan(outcome: Outcome, loan: Loan, financed: Financed, unlevered: Taxed) -> None:
    """The lender earns the loan's rate. In sum, the owner's flows differ from the free ones by interest and tax."""
    plan, taxed = financed.plan, financed.taxed
    lent = plan.service - plan.years.drawn
    check_sum(outcome, "lender_earns_the_loans_rate", 0.0, flows=lent, years=row_numbers(lent), rate=loan.rate)
    saved = unlevered.tax - unlevered.credits - taxed.tax + taxed.credits
    expected: Array = (unlevered.cash_flows() + saved).sum(axis=0) - taxed.ledger.interest.sum(axis=0)
    size = (taxed.operations.gross + taxed.operations.plant.salvage + abs(lent) + abs(taxed.tax) + taxed.credits).sum(0)
    outcome.check("flows_to_equity_add_up", financed.flows_to_equity.sum(axis=0), expected, scale=size)
