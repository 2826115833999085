"""How much profit each party would retain, and what the difference costs. Kreutzmann, Sievers and Müller, section 4."""

from typing import Any, cast

import numpy as np
from numpy.typing import NDArray

from aftertax.core.checks import perpetuities
from aftertax.core.finance.growing_firm import ClaimValues, GrowingFirm, warn_of_negative_claim
from aftertax.core.finance.leverage import DebtPolicy
from aftertax.core.finance.retention import Objective, ReturnCurve, objectives, warn_of_lost_equity
from aftertax.core.numerics import polynomials
from aftertax.core.numerics.arrays import Array, choose, pick, stack
from aftertax.core.numerics.outcome import Outcome
from aftertax.core.numerics.solver import Root, worst_root

SAME_RETENTION = 1e-9


def _single_peak(objective: Objective, curve: ReturnCurve) -> Array:
    """Without fixed tax shields, value has one peak along each line, and the highest of those is the optimum.

    A peak is eq. 51, kept on its own part of the curve, or that part's end where the radicand is negative.
    """
    returns = curve.lines
    surplus = returns.intercept - objective.cost * objective.rate
    reach = surplus / returns.slope
    interior = reach / (1 + np.sqrt(np.maximum(1 - objective.cost * reach, 0)))
    peaks = curve.within(np.where(surplus > 0, interior, 0.0))
    return pick(peaks, objective.value(peaks, returns.growth(peaks)).argmax(axis=0))


def _highest_peak(outcome: Outcome, objective: Objective, curve: ReturnCurve) -> Array:
    """Under fixed debt the shareholders' value can have two peaks, or be highest at an end, so a root of eq. 42 is not
    enough. Along each line its slope has the sign of a polynomial of degree six. All those roots are compared with
    the bends and with both ends."""
    intercept, slope = returns = curve.lines
    gap, shield_gap = stack(objective.rate, -intercept, slope), stack(objective.shield_rate, -intercept, slope)
    polynomial = polynomials.product(stack(intercept - objective.rate, -2 * slope, slope), shield_gap, shield_gap)
    polynomial[:-1] += objective.shields * polynomials.product(stack(intercept, -2 * slope), gap, gap)
    size = abs(intercept) + abs(objective.rate) + 2 * slope

    def gain(retention: Array) -> tuple[Array, None]:
        """Eq. 42, cleared of its denominator and scaled to about 1."""
        growth = returns.growth(retention)
        weight = objective.gain_from_growth(retention, growth)
        return (returns.marginal_return(retention) * weight - (objective.rate - growth)) / (
            size * (1 + abs(weight))
        ), None

    def in_order(by_line: NDArray[Any], last: NDArray[Any] | None = None) -> NDArray[Any]:
        """The points of all lines as one list, from a retention ratio of 0 upwards."""
        points = by_line.swapaxes(0, 1).reshape((-1, *by_line.shape[2:]))
        return points if last is None else np.concatenate([points, last[-1:]])

    fences = curve.within(polynomials.monotone_pieces(polynomial))
    roots, stationary = polynomials.crossings(gain, fences)
    points = np.concatenate([fences[:1], np.where(stationary, roots.value, curve.starts), fences[-1:]])
    heights = objective.value(points, returns.growth(points))
    candidates, values = in_order(points[:-1], points[-1]), in_order(heights[:-1], heights[-1])
    best = pick(candidates, values.argmax(axis=0))

    searches = Root._make(in_order(part) if isinstance(part, np.ndarray) else part for part in roots)
    search = worst_root(searches, in_order(stationary))._replace(
        method="stationary_points_and_ends",
        iterations=searches.iterations.sum(axis=0),
        bracket_low=curve.starts[0],
        bracket_high=curve.ends[-1],
    )
    outcome.solved("shareholder_retention", search, candidates=stationary.sum(axis=(0, 1)) + len(slope) + 1.0)

    rising = gain(fences)[0] > 0
    rose_before = np.concatenate([np.ones_like(rising[-1, :1]), rising[-1, :-1]])
    peaks = in_order(np.concatenate([rose_before & ~rising[:1], stationary & rising[:-1]]), rising[-1])
    others = np.where(peaks & (candidates != best), values, -np.inf)
    outcome.warn(
        "several_peaks",
        peaks.sum(axis=0) > 1,
        None,
        "Enterprise value has a second peak at a retention ratio of {other:share}, where it falls short of its "
        "maximum by {short:share} of that maximum. A small change in the inputs can move the shareholders' optimum to "
        "that peak.",
        other=pick(candidates, others.argmax(axis=0)),
        short=1 - others.max(axis=0) / values.max(axis=0),
    )
    return best


def _overinvestment_threshold(outcome: Outcome, firm: GrowingFirm, debt: Array) -> None:
    """Eq. 48. It is only a local test, so `distortion` never comes from it."""
    riskless, cover = firm.risk_free_rate, firm.ebit / (firm.risk_free_rate * debt)
    message = "`overinvestment_growth_threshold` is defined only when interest is above zero and below EBIT."
    outcome.undefined(["overinvestment_growth_threshold"], ~(np.isfinite(cover) & (cover > 1)), message)
    outcome.report(overinvestment_growth_threshold=riskless + (firm.unlevered_rate - riskless) / (1 - np.sqrt(cover)))


def _check(
    outcome: Outcome, firm: GrowingFirm, curve: ReturnCurve, best: dict[str, Array], at_shareholder: ClaimValues
) -> None:
    for party, retention in best.items():
        returns = curve.line_at(retention)
        perpetuities.Slopes.at(firm, retention, returns.growth(retention)).check_hurdle(
            outcome,
            f"{party}_hurdle_is_met",
            perpetuities.slope_of_growth(returns, retention),
            party=party,
            where=(retention != curve.starts).all(axis=0) & (retention < 1 - 1e-6),
        )
    perpetuities.check_optimum(outcome, firm, curve, best)
    summed = perpetuities.summed_claims(firm, best["shareholder"], at_shareholder.growth_rate)
    outcome.check(
        "optimum_is_levered_value",
        at_shareholder.levered_value,
        summed.sought_by("shareholder"),
        scale=summed.unlevered + abs(summed.shields) + firm.profit,
        where=perpetuities.is_well_posed(firm, summed),
    )


def optimal_retention(
    *,
    ebit: Array,
    tax_rate: Array,
    unlevered_rate: Array,
    risk_free_rate: Array,
    debt_policy: DebtPolicy,
    debt: Array | None = None,
    debt_to_value: Array | None = None,
    **curve: Array,
) -> Outcome:
    outcome, search = Outcome(), Outcome()
    firm = GrowingFirm(ebit, tax_rate, unlevered_rate, risk_free_rate, debt_policy, debt, debt_to_value)
    returns = ReturnCurve.of(outcome, **curve)
    objective = objectives(firm)
    government, unlevered = (
        _single_peak(objective["government"], returns),
        _single_peak(objective["unlevered"], returns),
    )
    shareholder = _highest_peak(search, objective["shareholder"], returns)
    at_government = firm.values(government, returns.growth(government))
    at_shareholder = firm.values(shareholder, returns.growth(shareholder))

    growth = np.maximum(at_government.growth_rate, at_shareholder.growth_rate)
    field = "return_intercept" if "return_intercept" in curve else "return_curve"
    firm.validate_growth(outcome, growth, field, highest=returns.highest_growth)
    outcome.include(search)
    firm.validate_debt(outcome, at_shareholder)
    warn_of_lost_equity(outcome, at_government, government)
    warn_of_negative_claim(outcome, at_shareholder.government_value, firm.debt_field)
    if debt_policy == "fixed_debt" and firm.debt is not None:
        _overinvestment_threshold(outcome, firm, firm.debt)

    best = {"government": government, "unlevered": unlevered, "shareholder": shareholder}
    _check(outcome, firm, returns, best, at_shareholder)

    excess = shareholder - government
    agreed = abs(excess) <= SAME_RETENTION
    for party, values in (("government", at_government), ("shareholder", at_shareholder)):
        outcome.report(**{f"{name}_at_{party}": value for name, value in values._asdict().items() if name != "debt"})
    return outcome.report(
        government_retention=government,
        unlevered_retention=unlevered,
        shareholder_retention=shareholder,
        distortion=np.where(agreed, "none", np.where(excess > 0, "overinvestment", "underinvestment")),
        welfare_loss=choose(agreed, 0.0, cast(Array, at_government.before_tax_value - at_shareholder.before_tax_value)),
        debt=at_shareholder.debt,
        debt_to_value=firm.debt_ratio(at_shareholder),
    )
