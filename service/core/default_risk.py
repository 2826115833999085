"""How soon a firm with planned debt first earns less than its interest. Kreutzmann, Sievers and Müller, Table 1.

One case at a time. Paths are simulated in blocks, a year at a time, so memory is that of one block in one year.
"""

import math
from collections.abc import Iterator
from typing import Literal, NamedTuple

import numpy as np

from service.core.arrays import Array, Mask, as_array
from service.core.outcome import Outcome, Series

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
    survivors = np.zeros(horizon)
    for block, start in enumerate(range(0, paths, BLOCK)):
        count = min(BLOCK, paths - start)
        shocks = _shocks(np.random.default_rng([seed, block]), shock_distribution, deviation, count)
        if process == "cooper_nyborg":
            covered = _around_trend(firm, shocks)
        else:
            covered = _compounding(
                firm, _factors(process, growth_rate, shocks, growth_reversion, shock_carryover), count
            )
        alive = np.ones(count, dtype=bool)
        for year in range(horizon):
            alive &= next(covered)
            survivors[year] += np.count_nonzero(alive)
    outcome = _summarise(survivors, paths, random=deviation > 0)
    outcome.simulation = {"method": "monte_carlo", "paths": paths, "seed": seed}
    return outcome


def _summarise(survivors: Array, paths: int, *, random: Mask) -> Outcome:
    outcome = Outcome()
    defaults = -np.diff(survivors, prepend=paths)
    total = defaults.sum()
    probability = total / paths
    outcome.undefined(
        ["earliest_default_year", "mean_default_year"],
        total == 0,
        "No path defaulted, so there is no year of default. A chance of up to {bound} could go unseen in this many.",
        bound=min(1.0, 3 / paths),  # The rule of three: an upper bound at 95% confidence.
    )
    outcome.warn(
        "few_defaults",
        random & (total > 0) & (total < FEW_DEFAULTS),
        "paths",
        "Only {count} paths defaulted, so the probability and the years are rough. Use more paths.",
        count=total,
    )
    return outcome.report(
        cumulative_default_probability=probability,
        standard_error=np.sqrt(probability * (1 - probability) / paths),
        earliest_default_year=as_array(np.argmax(defaults > 0) + 1),
        mean_default_year=defaults @ np.arange(1, len(defaults) + 1) / total,
        survival=Series(survivors / paths),
    )
