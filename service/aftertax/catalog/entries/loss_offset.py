"""The catalog entry of loss-offset."""

from aftertax.catalog.model import Goal, Model
from aftertax.catalog.sources import LUND_2005
from aftertax.core.models.loss_offset import loss_offset
from aftertax_schemas.models.loss_offset import LossOffsetRequest, LossOffsetResults

MODEL = Model(
    name="loss-offset",
    title="Beta when tax losses are not refunded",
    question="How does the equity beta change when tax losses are not refunded?",
    source=LUND_2005,
    request=LossOffsetRequest,
    results=LossOffsetResults,
    core=loss_offset,
    example={
        "output_beta": 1.0,
        "tax_rate": 0.3,
        "risk_free_rate": 0.05,
        "volatility": 0.3,
        "scale_elasticity": 0.8,
        "market_premium": 0.05,
    },
    goal=Goal("tax_rate", "marginal_cost_of_equity", 0.08),
)
