"""The price: lognormal, and pulled back towards its forecast if it reverts.

Its log departs from the forecast by x_t = phi x_(t-1) + sigma e_t from x_0 = 0, where phi = exp(-kappa).
"""

from typing import NamedTuple

import numpy as np
import scipy

from aftertax.core.numerics.arrays import Array


class Price(NamedTuple):
    volatility: float
    persistence: float
    """Phi, the share of a shock that is left a year later."""
    years: int
    """The number of years, including year 0."""

    def response(self) -> Array:
        """How far a shock in year 1 moves each year's log price."""
        return np.append(0.0, self.persistence ** np.arange(self.years - 1))

    def variances(self) -> Array:
        """The variance of each year's log price."""
        return np.cumsum(np.square(self.volatility * self.response()))

    def forward_ratio(self, *, risk_free_rate: Array, output_return: Array) -> Array:
        """The forward price over the expected one. Lund (2005), eqs. 1 to 3, once for what is left of each shock."""
        return np.power((1 + risk_free_rate) / (1 + output_return), np.cumsum(self.response()))

    def loadings(self) -> Array:
        """The principal components of x, of shape (years, years - 1), the largest first.

        The inverse of the covariance is (1 + phi^2) I - phi B, where B has ones beside its diagonal and phi in its last
        corner. B's eigenvalues are distinct at every phi, and no eigenvector starts with 0. So order and sign are
        fixed, and the same draws give paths that move smoothly with the mean reversion.
        """
        phi, shocks = self.persistence, self.years - 1
        roots, vectors = scipy.linalg.eigh_tridiagonal(np.append(np.zeros(shocks - 1), phi), np.ones(shocks - 1))
        vectors *= np.sign(vectors[0]) * self.volatility / np.sqrt(1 + phi * phi - phi * roots)
        loadings = np.zeros((self.years, shocks))
        loadings[1:] = vectors[:, ::-1]
        return loadings

    def multiples(self, departures: Array) -> Array:
        """Prices as multiples of their mean, from x of shape (years, paths)."""
        return np.exp(departures - self.variances()[:, np.newaxis] / 2)
