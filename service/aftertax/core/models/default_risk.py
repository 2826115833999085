"""How soon a firm with planned debt first earns less than its interest. Kreutzmann, Sievers and Müller, Table 1.

One case at a time. Paths are simulated in blocks, a year at a time, so memory is that of one block in one year.
"""

import math
from collections.abc import Iterator
from typing import Literal, NamedTuple

import numpy as np

from aftertax.core.checks import default_paths
from aftertax.core.numerics.arrays import EVERYWHERE, Array, Mask, as_array
from aftertax.core.numerics.outcome import Outcome, Series

Process = Literal["arzac_glosten", "cooper_nyborg", "giaccotto", "richter"]
BLOCK = 16_384
FEW_DEFAULTS = 30


class _Firm(NamedTuple):
    ebit: Array
    interest: Array
    growth: Array
    debt_growth: Array


def _shocks(generator: np.random.Generator, distribution: str, deviation: Array, paths: int) -> Iterator[Array]:
    """A year's shocks at a time, in one buffer that the caller may overwrite."""
    shocks = np.empty(paths)
    while True:
        if distribution == "normal":
            generator.standard_normal(out=shocks)
            shocks *= deviation
        else:
            generator.random(out=shocks)
            shocks -= 0.5
            shocks *= math.sqrt(12) * deviation
        yield shocks


def _bounded(firm: _Firm, deviation: Array, normals: Iterator[Array]) -> Iterator[Array]:
    """Eq. 15: shocks that never take EBIT below the interest on debt that grows with its trend.

    The paper names no distribution. Here EBIT's margin over that interest is lognormal, so the shocks keep their mean
    of zero and their standard deviation.
    """
    margin, scale = firm.ebit * (1 + firm.growth) - firm.interest, as_array(1.0)
    for normal in normals:
        bound = margin * scale
        ratio = np.fmin(np.fmax(deviation / bound, 1e-100), 1e100)
        spread = np.sqrt(np.log1p(ratio * ratio))
        yield np.maximum(deviation / ratio * np.expm1(spread * normal - spread * spread / 2), -bound)
        scale = scale * (1 + firm.growth)


def _largest_safe_shock(firm: _Firm, horizon: int) -> Array:
    """The least margin of EBIT's trend over interest, in any year. If both grow alike, it is the bound of eq. 15."""
    years = np.arange(horizon)
    faster = 1 + max(firm.growth, firm.debt_growth, key=float)
    ebit = firm.ebit * (1 + firm.growth) * ((1 + firm.growth) / faster) ** years
    margins = ebit - firm.interest * ((1 + firm.debt_growth) / faster) ** years
    return as_array(np.where(margins == 0, 0.0, margins * faster**years).min())


def _around_trend(firm: _Firm, shocks: Iterator[Array]) -> Iterator[Mask]:
    """Who covers their interest each year, where EBIT is a trend plus that year's shock (Cooper and Nyborg)."""
    faster = 1 + max(float(firm.growth), float(firm.debt_growth))  # Factored out, so that only one term can overflow.
    ebit, interest, scale = firm.ebit * (1 + firm.growth), firm.interest, np.float64(1)
    for shock in shocks:
        yield shock >= (0.0 if interest == ebit else (interest - ebit) * scale)
        ebit, interest = ebit * ((1 + firm.growth) / faster), interest * ((1 + firm.debt_growth) / faster)
        scale *= faster


def _compounding(firm: _Firm, factors: Iterator[Array], paths: int) -> Iterator[Mask]:
    """The same, where each year multiplies EBIT by a factor. Both sides are divided by the debt's growth to date."""
    ebit = np.full(paths, firm.ebit)
    for factor in factors:
        ebit *= factor
        yield ebit >= firm.interest
        ebit *= 1 / (1 + firm.debt_growth)


def _factors(
    process: Process, growth: Array, shocks: Iterator[Array], reversion: Array | None, carryover: Array | None
) -> Iterator[Array]:
    """One plus each year's growth. Giaccotto's starts at its mean, with no past shock."""
    carried: Array | float = 0.0
    for shock in shocks:
        if process == "arzac_glosten":
            shock *= 1 + growth
        elif process == "giaccotto":
            assert reversion is not None
            assert carryover is not None
            lagged = carryover * shock
            shock += carried
            carried = (1 - reversion) * shock - lagged
        shock += 1 + growth
        yield shock


def default_risk(
    *,
    current_ebit: Array,
    debt: Array,
    risk_free_rate: Array,
    growth_rate: Array,
    process: Process,
    shock_distribution: str,
    horizon: int,
    paths: int,
    seed: int,
    debt_growth_rate: Array | None = None,
    volatility: Array | None = None,
    shock_amount: Array | None = None,
    growth_reversion: Array | None = None,
    shock_carryover: Array | None = None,
) -> Outcome:
    deviation = volatility if shock_amount is None else shock_amount
    assert deviation is not None
    debt_growth = growth_rate if debt_growth_rate is None else debt_growth_rate
    firm = _Firm(current_ebit, risk_free_rate * debt, growth_rate, debt_growth)

    def cover(shocks: Iterator[Array], count: int) -> Iterator[Mask]:
        if process == "cooper_nyborg":
            return _around_trend(firm, shocks)
        return _compounding(firm, _factors(process, growth_rate, shocks, growth_reversion, shock_carryover), count)

    bounded = shock_distribution == "bounded"
    if bounded and firm.interest >= current_ebit * (1 + growth_rate):
        return _without_a_bound(firm)

    survivors = np.zeros(horizon)
    for block, start in enumerate(range(0, paths, BLOCK)):
        count = min(BLOCK, paths - start)
        generator = np.random.default_rng([seed, block])
        if bounded:
            shocks = _bounded(firm, deviation, _shocks(generator, "normal", as_array(1.0), count))
        else:
            shocks = _shocks(generator, shock_distribution, deviation, count)
        covered = cover(shocks, count)
        alive = np.ones(count, dtype=bool)
        for year in range(horizon):
            alive &= next(covered)
            survivors[year] += np.count_nonzero(alive)
    safe_shock = _largest_safe_shock(firm, horizon)
    if bounded:
        impossible = horizon == 1 or bool(firm.interest * (debt_growth - growth_rate) <= 0)
    else:
        impossible = process == "cooper_nyborg" and shock_distribution == "uniform"
        impossible = impossible and bool(safe_shock >= math.sqrt(3) * deviation)
    outcome = _summarise(survivors, paths, random=deviation > 0, impossible=impossible)
    if process == "cooper_nyborg" and np.isfinite(safe_shock):
        outcome.report(largest_safe_shock=safe_shock)
    terms = default_paths.Terms(
        process,
        current_ebit,
        debt,
        risk_free_rate,
        growth_rate,
        debt_growth,
        reversion=growth_reversion or 0.0,
        carryover=shock_carryover or 0.0,
    )
    default_paths.check_threshold(outcome, terms, cover)
    if bounded:
        default_paths.check_bounded(outcome, terms, lambda normals: _bounded(firm, deviation, normals), deviation)
    else:
        default_paths.check_shocks(
            outcome,
            lambda generator, count: next(_shocks(generator, shock_distribution, deviation, count)),
            shock_distribution,
            deviation,
        )
    outcome.simulation = {"method": "monte_carlo", "paths": paths, "seed": seed}
    return outcome


def _without_a_bound(firm: _Firm) -> Outcome:
    outcome = Outcome()
    outcome.refuse(
        "invalid_input",
        EVERYWHERE,
        "debt",
        "Next year's interest of {interest:money} is at least the expected EBIT of {ebit:money}, so no shock with a "
        "mean of zero can keep EBIT above it. Lower `debt`, or choose another `shock_distribution`.",
        interest=firm.interest,
        ebit=firm.ebit * (1 + firm.growth),
    )
    return outcome


def _summarise(survivors: Array, paths: int, *, random: Mask, impossible: bool) -> Outcome:
    outcome = Outcome()
    defaults = -np.diff(survivors, prepend=paths)
    total = defaults.sum()
    probability, mean_year = total / paths, defaults @ np.arange(1, len(defaults) + 1) / total
    default_paths.check_summary(outcome, survivors / paths, probability=probability, mean_year=mean_year)
    years = ["earliest_default_year", "mean_default_year"]
    message = (
        "No shock can take EBIT below the interest, so default is impossible and there is no year of it to report."
    )
    outcome.undefined(years, (total == 0) & impossible, message)
    outcome.undefined(
        years,
        (total == 0) & (not impossible),
        "No simulated path defaulted, so there is no year of default to report. With this many paths, a default "
        "probability of up to {bound:share} could go undetected.",
        bound=min(1.0, 3 / paths),  # The rule of three: an upper bound at 95% confidence.
    )
    outcome.warn(
        "few_defaults",
        random & (total > 0) & (total < FEW_DEFAULTS),
        "paths",
        "Default occurred on only {count:number} of the simulated paths, so the probability and the years of default "
        "are rough estimates. Raise `paths`.",
        count=total,
    )
    return outcome.report(
        cumulative_default_probability=probability,
        standard_error=np.sqrt(probability * (1 - probability) / paths),
        earliest_default_year=as_array(np.argmax(defaults > 0) + 1),
        mean_default_year=mean_year,
        survival=Series(survivors / paths),
    )
