"""A company valued from its operating lines or their drivers, under limits on the relief of losses and interest."""

from aftertax.core.models.company.valuation import company

__all__ = ["company"]
