"""The capital asset pricing model, in both directions."""

from aftertax.core.numerics.arrays import Array
from aftertax.core.numerics.outcome import Outcome


def required_return(*, beta: Array, intercept: Array, premium: Array) -> Array:
    """Lund (2005), eq. 1; Cooper and Nyborg (2005), eqs. 19, 21 and 22."""
    return intercept + beta * premium


def implied_beta(*, rate: Array, intercept: Array, premium: Array) -> Array:
    """The beta at which `required_return` gives this rate."""
    return (rate - intercept) / premium


def warn_of_premium(outcome: Outcome, premium: Array, field: str = "market_premium") -> None:
    outcome.warn(
        "negative_premium",
        premium < 0,
        field,
        "The market risk premium is negative: the market earns {shortfall:rate} less than the risk-free rate. A "
        "higher beta therefore lowers the required return.",
        shortfall=-premium,
    )
