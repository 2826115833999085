"""The one option formula. A tax without loss offset is a call on its base."""

import math
from typing import NamedTuple

import numpy as np
import scipy

from aftertax.core.numerics.arrays import Array, choose

_ROOT_TWO_PI = math.sqrt(2 * math.pi)


class Call(NamedTuple):
    value: Array
    revenue_probability: Array
    deduction_probability: Array


def normal_density(z: Array) -> Array:
    return np.exp(z * z * -0.5) / _ROOT_TWO_PI


def probabilities(*, z2: Array, volatility: Array) -> tuple[Array, Array]:
    """N(z1) and N(z2), the risk-adjusted chances of being in tax position. Lund (2005), eq. 17."""
    return scipy.special.ndtr(z2 + volatility), scipy.special.ndtr(z2)


def z2_of(*, asset: Array, strike: Array, volatility: Array) -> Array:
    """z2, from the present values of the asset and the strike. Lund (2005), eq. 17."""
    return np.log(asset / strike) / volatility - volatility / 2


def call(*, asset: Array, strike: Array, volatility: Array) -> Call:
    """A one-period call, on present values; certain to be exercised if the strike is not positive.

    Lund (2005), eq. 16.
    """
    z2 = choose(strike > 0, z2_of(asset=asset, strike=strike, volatility=volatility), np.inf)
    revenue, deduction = probabilities(z2=z2, volatility=volatility)
    return Call(asset * revenue - strike * deduction, revenue, deduction)
