"""Discounted cash flow: from a forecast as given to enterprise value, equity value and the value of a share."""

from aftertax.core.models.dcf.valuation import dcf

__all__ = ["dcf"]
