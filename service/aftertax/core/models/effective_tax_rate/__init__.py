"""The cost of capital and the effective tax rates of Devereux and Griffith (2003)."""

from aftertax.core.models.effective_tax_rate.rates import effective_tax_rate

__all__ = ["effective_tax_rate"]
