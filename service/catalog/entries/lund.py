"""How taxes, depreciation and unrefunded losses change risk and required returns."""

from schemas.loss_offset import LossOffsetRequest, LossOffsetResults
from schemas.price_claim import PriceClaimRequest, PriceClaimResults
from service.catalog.model import Goal, Model
from service.core.loss_offset import loss_offset
from service.core.price_claim import price_claim

LUND_2005 = "Lund (2005), An analytical model of required returns to equity under taxation with imperfect loss offset"

MODELS = (
    Model(
        name="price-claim",
        title="Claim on a price",
        question="What is next year's output worth today, and what is its beta?",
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
    ),
    Model(
        name="loss-offset",
        title="Beta with unrefunded losses",
        question="How does a tax that does not refund losses change the beta of equity?",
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
    ),
)
