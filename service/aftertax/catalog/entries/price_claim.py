"""The catalog entry of price-claim."""

from aftertax.catalog.model import Goal, Model
from aftertax.catalog.sources import LUND_2005
from aftertax.core.models.price_claim import price_claim
from aftertax_schemas.models.price_claim import PriceClaimRequest, PriceClaimResults

MODEL = Model(
    name="price-claim",
    title="Value of output at an uncertain price",
    question="What is one unit of next year's output worth today, and what is its beta?",
    source=LUND_2005,
    request=PriceClaimRequest,
    results=PriceClaimResults,
    core=price_claim,
    example={
        "expected_price": 80.0,
        "market_covariance": 2.4,
        "market_variance": 0.04,
        "market_return": 0.1,
        "risk_free_rate": 0.05,
        "strike": 60.0,
        "volatility": 0.3,
    },
    goal=Goal("market_covariance", "output_beta", 1.0),
)
