"""Aftertax: valuation and the cost of capital after tax."""

__version__ = "0.3.0"
