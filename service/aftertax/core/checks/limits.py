"""Where two routes can be expected to agree to nine digits."""

from aftertax.core.numerics.arrays import Array, Mask

LEAST_GAP = 1e-5
"""Dividing by a difference of rates that is smaller than this magnifies rounding beyond a check's tolerance."""
LARGEST_EXPONENT = 300


def in_range(size: Array) -> Mask:
    """Whether products of this amount stay clear of underflow and overflow."""
    return (size > 1e-100) & (size < 1e100)
