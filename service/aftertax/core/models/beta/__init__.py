"""A share's beta, from its prices or returns."""

from aftertax.core.models.beta.regression import beta

__all__ = ["beta"]
