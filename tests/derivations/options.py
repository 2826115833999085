"""A tax without loss offset as a call on a lognormal revenue: Assumption 6 of Lund (2005), eqs. 16 and 17.

Revenue and deductions are both present values. The price-claim tests hold this formula against quadrature.
"""

from tests.derivations.numerics import Real, mp


def distance(revenue: Real, deductions: Real, volatility: Real) -> Real:
    """Standard deviations by which the median revenue exceeds the deductions."""
    return mp.log(revenue / deductions) / volatility - volatility / 2


def paying_probabilities(revenue: Real, deductions: Real, volatility: Real) -> tuple[Real, Real]:
    """The chance of a positive base, weighted by revenue and unweighted."""
    if deductions <= 0:
        return mp.one, mp.one
    z = distance(revenue, deductions, volatility)
    return mp.ncdf(z + volatility), mp.ncdf(z)


def taxed_base(revenue: Real, deductions: Real, volatility: Real) -> Real:
    """Today's value of the base where it is positive."""
    on_revenue, on_deductions = paying_probabilities(revenue, deductions, volatility)
    return revenue * on_revenue - deductions * on_deductions
