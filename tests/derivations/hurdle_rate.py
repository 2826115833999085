"""Kreutzmann, Sievers and Müller: the hurdle rates of eqs. 37, 41, 42 and 44 from numerical derivatives of values.

Retaining more costs a party payout and brings it growth. Its hurdle is the growth per unit retained at which the two
cancel: the value lost to retention alone, over the value gained from growth alone.
"""

from collections.abc import Callable

from tests.derivations import growing_firm
from tests.derivations.numerics import Inputs, Real, as_results, slope


def derive(request: dict) -> dict:
    given = Inputs(request)
    retention = given.retention_ratio
    growth = growing_firm.growth_at(given, retention)

    def hurdle(value: Callable[[Inputs, Real, Real], Real]) -> Real:
        lost = -slope(lambda retained: value(given, retained, growth), retention)
        gained = slope(lambda grown: value(given, retention, grown), growth)
        return lost / gained if abs(gained) > 1e-20 else None

    return as_results(
        average_return=growth / retention if retention else given.return_intercept,
        marginal_return=slope(lambda retained: growing_firm.growth_at(given, retained), retention),
        growth_rate=growth,
        government_hurdle=hurdle(growing_firm.before_tax_value),
        unlevered_hurdle=hurdle(growing_firm.unlevered_value),
        shareholder_hurdle=hurdle(growing_firm.levered_value),
    )
