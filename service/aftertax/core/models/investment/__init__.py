"""investment: a plant at its owner's hurdle rate, with or without a project loan."""

from aftertax.core.models.investment.valuation import investment

__all__ = ["investment"]
