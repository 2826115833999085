"""Equity's beta under an income tax and a special tax on rent. Lund (2000). Every amount is per unit invested.

Arrays that describe a tax have two rows: the income tax, then the special tax.
"""

import math
from typing import Literal, NamedTuple

import numpy as np

from aftertax.core.checks.taxed_margin import Terms, check_equity
from aftertax.core.finance import capm, option
from aftertax.core.finance.rate_limits import require_possible_return, warn_of_negative_cost_of_equity
from aftertax.core.numerics.arrays import Array, anywhere, choose, filled, first_row, stack
from aftertax.core.numerics.outcome import Outcome
from aftertax.core.numerics.solver import find_root

MOST_PRODUCTIVITY = 1e9


class _Project(NamedTuple):
    """Per unit of productivity, the margin is worth `exposed`, which follows the price, less fixed costs (eq. 26)."""

    exposed: Array
    rates: Array
    deductions: Array
    """The present value of each tax's deductions next year, interest included."""

    def strikes(self, productivity: Array) -> Array:
        return productivity * (self.exposed - 1) + self.deductions

    def calls(self, productivity: Array, volatility: Array) -> option.Call:
        """The two options of eq. 23."""
        return option.call(asset=productivity * self.exposed, strike=self.strikes(productivity), volatility=volatility)

    def total(self, by_tax: Array) -> Array:
        weighted: Array = (self.rates * by_tax).sum(axis=0)
        return weighted

    def kept(self, revenue: Array, deduction: Array) -> Array:
        """What the owners keep of one more unit of productivity. The denominator of eqs. 10, 16 and 27."""
        return 1 - self.total(self.exposed * (revenue - deduction) + deduction)


def _solve(outcome: Outcome, project: _Project, volatility: Array) -> Array:
    """The least productivity that repays the investment, with the probabilities that go with it.

    The surplus is concave in productivity, and negative at 1. If it rises without end, its final slope bounds the
    root. If not, it has one peak, and the smaller root lies before that or there is none.
    """

    def surplus(productivity: Array) -> tuple[Array, Array]:
        calls = project.calls(productivity, volatility)
        share = 1 - (project.total(calls.value) + 1) / productivity
        return share, (project.kept(calls.revenue_probability, calls.deduction_probability) - share) / productivity

    def decline(log_productivity: Array) -> tuple[Array, None]:
        calls = project.calls(np.exp(log_productivity), volatility)
        return -project.kept(calls.revenue_probability, calls.deduction_probability), None

    one = filled(volatility, 1.0)
    final_slope = 1 - project.total(
        option.call(asset=project.exposed, strike=project.exposed - 1, volatility=volatility).value
    )
    high: Array = (1 + project.total(np.maximum(-project.deductions, 0))) / final_slope
    peaked = final_slope < 1 / MOST_PRODUCTIVITY
    if anywhere(peaked):
        peak = find_root(decline, low=0 * one, high=math.log(MOST_PRODUCTIVITY) * peaked, tolerance=1e-9)
        high = choose(peaked, np.exp(peak.value), high)
        outcome.refuse(
            "no_solution",
            peaked & (surplus(high)[0] < 0),
            "revenue_to_cost",
            "At a volatility of {volatility:rate}, the project cannot break even at any productivity: the operating "
            "margin is too thin to cover taxes that share in gains but not in losses. Raise `revenue_to_cost`, or "
            "lower the volatility or the tax rates.",
            volatility=volatility,
        )
    tolerance = 1e-12 * np.maximum(1, project.exposed / 100)
    return outcome.solved(
        "required_productivity", find_root(surplus, low=one, high=high, start=one, tolerance=tolerance)
    )


def _price_exposure(outcome: Outcome, *, output_beta: Array, margin_beta: Array) -> Array:
    """Where costs follow the price (eqs. 18 to 21), the margin moves with it by the ratio of their betas."""
    exposed = margin_beta / output_beta
    outcome.refuse(
        "invalid_input",
        ~(np.isfinite(exposed) & (exposed > 0)),
        "cost_beta",
        "With an uncertain tax position, the operating margin must rise with the price: `cost_beta` divided by "
        "`output_beta` must be below `revenue_to_cost`. Change one of the betas.",
    )
    return exposed


def rent_tax(
    *,
    output_beta: Array,
    debt_share: Array,
    risk_free_rate: Array,
    tax_rate: Array,
    deduction_now: Array,
    deduction_later: Array,
    special_tax_rate: Array,
    special_deduction_now: Array,
    special_deduction_later: Array,
    tax_position: Literal["certain", "deferred", "uncertain"],
    cost_beta: Array | None = None,
    revenue_to_cost: Array | None = None,
    market_premium: Array | None = None,
    volatility: Array | None = None,
    revenue_probability: Array | None = None,
    deduction_probability: Array | None = None,
    special_revenue_probability: Array | None = None,
    special_deduction_probability: Array | None = None,
) -> Outcome:
    outcome = Outcome()
    rates = stack(tax_rate, special_tax_rate)
    now, later = stack(deduction_now, special_deduction_now), stack(deduction_later, special_deduction_later)
    message = "The two tax rates add up to {total:share}. Their sum must be below 100%."
    outcome.refuse(
        "invalid_input", rates.sum(axis=0) >= 1 - 1e-12, "special_tax_rate", message, total=rates.sum(axis=0)
    )

    exposed, margin_beta = filled(output_beta, 1.0), output_beta
    if revenue_to_cost is not None and cost_beta is not None:
        margin_beta = (revenue_to_cost * output_beta - cost_beta) / (revenue_to_cost - 1)  # Section 1
        if tax_position == "uncertain":  # Costs without a beta are fixed, even where the price has none.
            unit = cost_beta == 0
            betas = choose(unit, 1.0, output_beta), choose(unit, revenue_to_cost / (revenue_to_cost - 1), margin_beta)
            exposed = _price_exposure(outcome, output_beta=betas[0], margin_beta=betas[1])

    relief_now = (rates * now).sum(axis=0) if tax_position == "certain" else filled(risk_free_rate, 0.0)
    need = 1 - relief_now  # Eqs. 8 and 14
    debt = debt_share * need
    deducted = later if tax_position == "certain" else now + later
    project = _Project(exposed, rates, (risk_free_rate * debt + deducted) / (1 + risk_free_rate))

    if volatility is not None:
        productivity = _solve(outcome, project, volatility)
        _, revenue, deduction = project.calls(productivity, volatility)
    else:
        revenue = deduction = np.ones_like(rates)
        if revenue_probability is not None and special_revenue_probability is not None:
            revenue = stack(revenue_probability, special_revenue_probability)
        if deduction_probability is not None and special_deduction_probability is not None:
            deduction = stack(deduction_probability, special_deduction_probability)
        productivity = _break_even(outcome, project, need, revenue, deduction)

    equity = need - debt
    beta = productivity * (1 - project.total(revenue)) * margin_beta / equity  # Eqs. 11, 17 and 28
    terms = Terms(
        tax_position, rates, now, later, debt_share, risk_free_rate, output_beta, cost_beta, revenue_to_cost, volatility
    )
    check_equity(outcome, terms, productivity=productivity, beta=beta, given=(revenue, deduction))

    if tax_position == "certain":
        lent = project.total(1 - now)
        message = (
            "`implied_loan_rate` is undefined: no tax relief is deferred, so the firm lends nothing to the government."
        )
        outcome.undefined(["implied_loan_rate"], lent <= 1e-12, message)
        outcome.report(implied_loan_rate=project.total(later) / lent - 1)  # Section 3
    if market_premium is not None:
        capm.warn_of_premium(outcome, market_premium)
        cost_of_equity = capm.required_return(beta=beta, intercept=risk_free_rate, premium=market_premium)
        require_possible_return(outcome, "market_premium", "the cost of equity", cost_of_equity)
        warn_of_negative_cost_of_equity(outcome, cost_of_equity)
        outcome.report(cost_of_equity=cost_of_equity)
    return outcome.report(
        required_productivity=productivity,
        equity_beta=beta,
        equity_value=equity,
        revenue_probability=revenue[0],
        deduction_probability=deduction[0],
        special_revenue_probability=revenue[1],
        special_deduction_probability=deduction[1],
    )


def _break_even(outcome: Outcome, project: _Project, need: Array, revenue: Array, deduction: Array) -> Array:
    """Gamma at given probabilities. Eqs. 10, 16 and 27."""
    cost, kept = need - project.total(project.deductions * deduction), project.kept(revenue, deduction)
    outcome.refuse(
        "invalid_input",
        (cost <= 1e-12) | (need <= 1e-12),
        "deduction_later",
        "Under the two taxes, the deductions save tax worth {relief:share} of the investment, so a firm would recover "
        "its whole outlay even on a worthless project. Lower the deductions or the tax rates.",
        relief=1 - np.minimum(cost, need),
    )
    outcome.refuse(
        "no_solution",
        kept <= 1e-12,
        "revenue_to_cost",
        "At these probabilities, the taxes take the whole operating margin at any productivity. Raise "
        "`revenue_to_cost`, or give `volatility` in place of the probabilities.",
    )
    outcome.warn(
        "inconsistent_probabilities",
        first_row((revenue < deduction) & (project.rates > 0))[0],
        "revenue_probability",
        "For one of the taxes, the revenue probability is below the deduction probability. No distribution of the "
        "price can produce that, so check both.",
    )
    return cost / kept
