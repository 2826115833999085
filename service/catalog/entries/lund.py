"""How taxes, depreciation and unrefunded losses change risk and required returns."""

from schemas.allowance import AllowanceRequest, AllowanceResults
from schemas.depreciable_asset import DepreciableAssetRequest, DepreciableAssetResults
from schemas.loss_offset import LossOffsetRequest, LossOffsetResults
from schemas.price_claim import PriceClaimRequest, PriceClaimResults
from schemas.rent_tax import RentTaxRequest, RentTaxResults
from service.catalog.model import Goal, Model
from service.core.allowance import allowance
from service.core.depreciable_asset import depreciable_asset
from service.core.loss_offset import loss_offset
from service.core.price_claim import price_claim
from service.core.rent_tax import rent_tax

LUND_2000 = "Lund (2000), Imperfect loss offset and the after-tax expected rate of return to equity"
LUND_2003 = "Lund (2003), Valuation, leverage and the cost of capital in the case of depreciable assets: Revisited"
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
    Model(
        name="rent-tax",
        title="Rent tax",
        question="What do an income tax and a rent tax do to the required productivity and the beta of equity?",
        source=LUND_2000,
        request=RentTaxRequest,
        results=RentTaxResults,
        core=rent_tax,
        example={
            "output_beta": 0.48,
            "revenue_to_cost": 2.0,
            "cost_beta": 0.36,
            "debt_share": 0.5,
            "risk_free_rate": 0.07,
            "market_premium": 0.05,
            "tax_rate": 0.28,
            "deduction_now": 0.1667,
            "deduction_later": 0.7312,
            "special_tax_rate": 0.5,
            "special_deduction_now": 0.2167,
            "special_deduction_later": 0.9506,
            "tax_position": "uncertain",
            "volatility": 0.3,
        },
        goal=Goal("special_tax_rate", "required_productivity", 1.1),
    ),
    Model(
        name="allowance",
        title="Value of tax depreciation",
        question="What is this depreciation schedule worth, as a deduction now and one later?",
        source=LUND_2000,
        request=AllowanceRequest,
        results=AllowanceResults,
        core=allowance,
        example={"method": "straight_line", "life": 6.0, "risk_free_rate": 0.07, "uplift": 0.05, "uplift_years": 6},
        goal=Goal("uplift", "present_value", 1.0),
    ),
    Model(
        name="depreciable-asset",
        title="Depreciable asset",
        question="What must an asset that wears out earn, before and after tax?",
        source=LUND_2003,
        request=DepreciableAssetRequest,
        results=DepreciableAssetResults,
        core=depreciable_asset,
        example={
            "operating_rate": 0.12,
            "risk_free_rate": 0.05,
            "tax_rate": 0.34,
            "debt_share": 0.5,
            "depreciation_rate": 0.2,
            "cash_flow_yield": 0.36,
        },
        goal=Goal("cash_flow_yield", "value_per_investment", 1.0),
    ),
)
