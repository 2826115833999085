"""buyout: a company bought with debt that its own cash flow repays, and sold after the forecast."""

from aftertax.core.models.buyout.deal import buyout

__all__ = ["buyout"]
