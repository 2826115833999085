"""A call on a lognormal price, from the distribution of that price."""

import math

import numpy as np
import scipy

from aftertax.core.numerics.arrays import Array, choose

_NODES, _WEIGHTS = np.polynomial.legendre.leggauss(48)
FARTHEST = 8.0
"""Standard deviations. What lies beyond is less than 1e-15 of the whole."""


def shares_in_the_money(asset: Array, strike: Array, volatility: Array) -> tuple[Array, Array]:
    """The shares of the asset's and the strike's present values that come from prices above the strike.

    The log price is normal around -variance/2. Weighting outcomes by the price moves that centre to +variance/2.
    """
    boundary, drift = choose(strike > 0, np.log(strike / asset), -np.inf), volatility * volatility / 2
    width = math.sqrt(2) * volatility
    return scipy.special.erfc((boundary - drift) / width) / 2, scipy.special.erfc((boundary + drift) / width) / 2


def integrated_payoff(asset: Array, strike: Array, volatility: Array) -> Array:
    """The call's value by Gauss-Legendre quadrature over the shock, with no option formula."""
    drift, high = volatility * volatility / 2, FARTHEST + volatility
    low = np.minimum(np.maximum((np.log(strike / asset) + drift) / volatility, -FARTHEST), high)
    shocks = (high + low) / 2 + np.multiply.outer(_NODES, (high - low) / 2)
    payoffs = np.maximum(asset * np.exp(volatility * shocks - drift) - strike, 0.0) * np.exp(shocks * shocks / -2)
    value: Array = _WEIGHTS @ payoffs * (high - low) / math.sqrt(8 * math.pi)
    return value
