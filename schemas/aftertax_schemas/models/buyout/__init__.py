"""buyout: a company bought with debt that its own cash flow repays."""

from aftertax_schemas.models.buyout.request import BuyoutRequest
from aftertax_schemas.models.buyout.results import BuyoutResults

__all__ = ["BuyoutRequest", "BuyoutResults"]
