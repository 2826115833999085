"""Lund (2005): the claim of eqs. 2 and 3 from the CAPM line (1), and the call of eq. 16 by quadrature.

The claim is worth the amount at which its expected return and its beta lie on that line. The call and its two
probabilities are integrals over the normal shock to a lognormal price, with no use of the normal distribution function.
"""

import mpmath

from tests.derivations.numerics import Inputs, Real, as_results, mp, root

coarse = mpmath.MPContext()
coarse.dps = 20


def mass_above(threshold: Real, centre: Real) -> Real:
    """The integral of a unit normal density from the threshold up. Beyond 12 deviations lies less than 1e-32."""
    start = max(threshold - centre, -12)
    points = [start, *(point for point in range(-9, 13, 3) if point > start)]
    if len(points) == 1:
        return mp.zero
    return mp.mpf(coarse.quad(coarse.npdf, [coarse.mpf(point) for point in points], method="gauss-legendre"))


def derive(request: dict) -> dict:
    given = Inputs(request)
    riskless = given.risk_free_rate

    def beta(value: Real) -> Real:
        return given.market_covariance / value / given.market_variance

    def excess_return(value: Real) -> Real:
        return given.expected_price / value - 1 - riskless - beta(value) * (given.market_return - riskless)

    value = root(excess_return, given.expected_price / 1000, given.expected_price * 1000)
    call = on_revenue = on_strike = None
    if given.strike is not None:
        volatility, strike_today = given.volatility, given.strike / (1 + riskless)
        # The discounted price is value * exp(volatility * shock - volatility^2 / 2). Multiplied into the shock's
        # density, that factor moves the density's centre from 0 to the volatility.
        break_even_shock = mp.log(strike_today / value) / volatility + volatility / 2
        on_revenue, on_strike = mass_above(break_even_shock, volatility), mass_above(break_even_shock, 0)
        call = value * on_revenue - strike_today * on_strike
    return as_results(
        claim_value=value,
        output_beta=beta(value),
        call_value=call,
        revenue_probability=on_revenue,
        deduction_probability=on_strike,
    )
