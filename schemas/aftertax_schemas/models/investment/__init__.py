"""investment: a plant at its owner's hurdle rate, with or without a project loan."""

from aftertax_schemas.models.investment.request import InvestmentRequest, operating_years
from aftertax_schemas.models.investment.results import InvestmentResults

__all__ = ["InvestmentRequest", "InvestmentResults", "operating_years"]
