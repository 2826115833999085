"""One request, run many times with some of its inputs drawn at random."""

from aftertax.analysis.monte_carlo.operation import OPERATION

__all__ = ["OPERATION"]
