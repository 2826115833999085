"""The simulation of default, tried on shocks whose outcome is known. Kreutzmann, Sievers and Müller, Table 1."""

import math
from collections.abc import Callable, Iterator
from typing import NamedTuple

import numpy as np

from aftertax.core.checks.limits import in_range
from aftertax.core.numerics.arrays import Array, Mask, as_array
from aftertax.core.numerics.outcome import Outcome

PAST_SHOCKS = (0.03, -0.05, 0.02, -0.01)
MARGIN = 1e-7
DRAWS = 8
_NORMALS, _WEIGHTS = np.polynomial.hermite_e.hermegauss(40)


class Terms(NamedTuple):
    process: str
    current_ebit: Array
    debt: Array
    risk_free_rate: Array
    growth: Array
    debt_growth: Array
    reversion: Array | float
    carryover: Array | float

    def ebit_after(self, shocks: list[Array]) -> Array:
        if self.process == "cooper_nyborg":
            return self.current_ebit * (1 + self.growth) ** len(shocks) + shocks[-1]
        ebit, rate, last = self.current_ebit, self.growth, as_array(0.0)
        for shock in shocks:
            if self.process == "arzac_glosten":
                rate = (1 + self.growth) * (1 + shock) - 1
            elif self.process == "richter":
                rate = self.growth + shock
            else:
                rate = self.reversion * self.growth + (1 - self.reversion) * rate + shock - self.carryover * last
            ebit, last = ebit * (1 + rate), shock
        return ebit


def check_threshold(outcome: Outcome, terms: Terms, covered: Callable[[Iterator[Array], int], Iterator[Mask]]) -> None:
    """After four set shocks, find the fifth at which EBIT just equals interest, and try one to either side of it."""
    unit = terms.current_ebit if terms.process == "cooper_nyborg" else as_array(1.0)
    past = [shock * unit for shock in PAST_SHOCKS]
    interest = terms.risk_free_rate * terms.debt * (1 + terms.debt_growth) ** len(past)
    calm, shocked = (terms.ebit_after([*past, shock * unit]) for shock in (0.0, 1.0))
    critical = unit * (interest - calm) / (shocked - calm)
    last = critical + MARGIN * (abs(critical) + unit) * np.array([-1.0, 1.0])
    years = covered(iter([*(np.full(2, shock) for shock in past), last]), 2)
    below, above = [next(years) for _ in range(len(past) + 1)][-1]
    sound = in_range(terms.current_ebit) & (terms.growth > -0.5) & (terms.debt_growth > -0.5)
    outcome.check("default_begins_where_ebit_meets_interest", as_array(below or not above), 0.0, where=sound)


def check_shocks(
    outcome: Outcome, draw: Callable[[np.random.Generator, int], Array], distribution: str, deviation: Array
) -> None:
    """The same random numbers, turned into shocks by NumPy's own distributions."""
    generator, half_width = np.random.default_rng(0), math.sqrt(3) * deviation
    if distribution == "normal":
        expected = generator.normal(0, deviation, DRAWS)
    else:
        expected = generator.uniform(-half_width, half_width, DRAWS)
    gap = abs(draw(np.random.default_rng(0), DRAWS) - expected).max()
    outcome.check("shocks_have_the_stated_spread", gap, 0.0, scale=deviation, where=in_range(deviation))


def check_bounded(
    outcome: Outcome, terms: Terms, shocks: Callable[[Iterator[Array]], Iterator[Array]], deviation: Array
) -> None:
    """The third year's shocks, integrated over the normal numbers that they come from, and the worst of them."""
    *_, third = shocks(iter([np.append(_NORMALS, -np.inf)] * 3))
    weights, drawn = _WEIGHTS / _WEIGHTS.sum(), third[:-1] / deviation
    ebit, interest = terms.current_ebit * (1 + terms.growth) ** 3, terms.risk_free_rate * terms.debt
    interest = interest * (1 + terms.growth) ** 2
    sound = in_range(deviation) & in_range(ebit) & in_range((ebit - interest) / deviation)
    gap, narrow = abs(weights @ drawn) + abs(weights @ np.square(drawn) - 1), deviation < 2 * (ebit - interest)
    outcome.check("shocks_have_the_stated_spread", gap, 0.0, where=sound & narrow)
    outcome.check("shocks_stop_at_their_bound", ebit + third[-1], interest, scale=ebit + abs(interest), where=sound)


def check_summary(outcome: Outcome, survival: Array, *, probability: Array, mean_year: Array) -> None:
    """The mean number of years that a path begins solvent must equal the area under the survival curve."""
    begun = probability * mean_year + (1 - probability) * len(survival)
    outcome.check("mean_year_matches_survival", begun, 1 + survival[:-1].sum(), where=probability > 0)
