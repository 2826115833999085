"""How much profit each party would retain, and what the difference costs. Kreutzmann, Sievers and Müller, section 4."""

from typing import Any, cast

import numpy as np

from service.core import polynomials
from service.core.arrays import Array, choose, pick, stack
from service.core.growing_firm import GrowingFirm, warn_of_negative_claim
from service.core.hurdle_rate import Opportunities, Stake, stakes, warn_of_lost_equity
from service.core.outcome import Outcome
from service.core.solver import hardest

SAME_RETENTION = 1e-9


def _single_peak(stake: Stake, returns: Opportunities) -> Array:
    """Eq. 51, for any stake without fixed tax shields; clipped to [0, 1], and 1 where its radicand is negative."""
    surplus = returns.intercept - stake.cost * stake.rate
    reach = surplus / returns.slope
    interior = reach / (1 + np.sqrt(np.maximum(1 - stake.cost * reach, 0)))
    return choose(surplus > 0, np.minimum(interior, 1), 0.0)


def _highest_peak(outcome: Outcome, stake: Stake, returns: Opportunities) -> Array:
    """Under fixed debt the shareholders' value can have two peaks, or be highest at an end, so a root of eq. 42 is not
    enough. Its slope has the sign of a polynomial of degree six; all its roots are compared with both ends."""
    intercept, slope = returns
    gap, shield_gap = stack(stake.rate, -intercept, slope), stack(stake.shield_rate, -intercept, slope)
    polynomial = polynomials.product(stack(intercept - stake.rate, -2 * slope, slope), shield_gap, shield_gap)
    polynomial[:-1] += stake.shields * polynomials.product(stack(intercept, -2 * slope), gap, gap)
    size = abs(intercept) + abs(stake.rate) + 2 * slope

    def gain(retention: Array) -> tuple[Array, None]:
        """Eq. 42, cleared of its denominator and scaled to about 1."""
        growth = returns.growth(retention)
        weight = stake.gain_from_growth(retention, growth)
        return (returns.marginal_return(retention) * weight - (stake.rate - growth)) / (size * (1 + abs(weight))), None

    fences = polynomials.monotone_pieces(polynomial)
    roots, stationary = polynomials.crossings(gain, fences)
    candidates = np.concatenate([fences[:1], np.where(stationary, roots.value, 0.0), fences[-1:]])
    values = stake.value(candidates, returns.growth(candidates))
    best = pick(candidates, values.argmax(axis=0))

    search = hardest(roots, stationary)._replace(
        method="stationary_points_and_ends",
        iterations=roots.iterations.sum(axis=0),
        bracket_low=fences[0],
        bracket_high=fences[-1],
    )
    outcome.solved("shareholder_retention", search, candidates=stationary.sum(axis=0) + 2.0)

    rising = gain(fences)[0] > 0
    peaks = np.concatenate([~rising[:1], stationary & rising[:-1], rising[-1:]])
    others = np.where(peaks & (candidates != best), values, -np.inf)
    outcome.warn(
        "several_peaks",
        peaks.sum(axis=0) > 1,
        None,
        "The firm's value has another peak, at a retention of {other}, that is {short}% lower. A small change in the "
        "inputs can make the shareholders' choice jump there.",
        other=pick(candidates, others.argmax(axis=0)),
        short=np.round(100 * (1 - others.max(axis=0) / values.max(axis=0)), 2),
    )
    return best


def _overinvestment_threshold(outcome: Outcome, firm: GrowingFirm, debt: Array) -> None:
    """Eq. 48. It is only a local test, so `distortion` never comes from it."""
    riskless, cover = firm.risk_free_rate, firm.ebit / (firm.risk_free_rate * debt)
    message = "The growth threshold for overinvestment needs interest that is above zero and below EBIT."
    outcome.undefined(["overinvestment_growth_threshold"], ~(np.isfinite(cover) & (cover > 1)), message)
    outcome.report(overinvestment_growth_threshold=riskless + (firm.unlevered_rate - riskless) / (1 - np.sqrt(cover)))


def optimal_retention(*, return_intercept: Array, return_slope: Array, **described: Any) -> Outcome:
    outcome, search = Outcome(), Outcome()
    firm, returns = GrowingFirm(**described), Opportunities(return_intercept, return_slope)
    stake = stakes(firm)
    government, unlevered = _single_peak(stake["government"], returns), _single_peak(stake["unlevered"], returns)
    shareholder = _highest_peak(search, stake["shareholder"], returns)
    at_government = firm.values(government, returns.growth(government))
    at_shareholder = firm.values(shareholder, returns.growth(shareholder))

    growth = np.maximum(at_government.growth_rate, at_shareholder.growth_rate)
    firm.vet_growth(outcome, growth, "return_intercept", highest=returns.highest_growth)
    outcome.include(search)
    firm.vet_debt(outcome, at_shareholder)
    warn_of_lost_equity(outcome, at_government, government)
    warn_of_negative_claim(outcome, at_shareholder.government_value, firm.debt_field)
    if firm.debt is not None:
        _overinvestment_threshold(outcome, firm, firm.debt)

    for party, retention in (("government", government), ("shareholder", shareholder)):
        hurdle = stake[party].hurdle(retention, returns.growth(retention))
        interior = (retention > 0) & (retention < 1 - 1e-6)
        outcome.check(f"{party}_hurdle_is_met", hurdle, returns.marginal_return(retention), where=interior)
    best = firm.profit * stake["shareholder"].value(shareholder, at_shareholder.growth_rate)
    outcome.check("optimum_is_levered_value", best, at_shareholder.levered_value, scale=abs(best) + firm.profit)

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
    )
