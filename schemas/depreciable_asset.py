"""depreciable-asset. Symbols and equations are those of Lund (2003)."""

from typing import Annotated, Literal

from pydantic import Field

from schemas.base import Input, Output
from schemas.fields import RATE, NumberResult, Rate, RateResult, Share, about, optional

YearlyShare = Annotated[float, Field(ge=0, le=1), RATE]


class DepreciableAssetRequest(Input):
    """An investment whose cash flow declines as it wears out, by a firm that always pays tax."""

    operating_rate: Rate = about(
        "Operating rate", "The discount rate for the operating cash flow alone, so above an unlevered rate.", "rho"
    )
    risk_free_rate: Rate = about("Riskless rate", "The riskless rate, which is also the cost of debt.", "r")
    tax_rate: Share = about("Tax rate", "The corporate tax rate.", "t")
    debt_share: Share = about("Debt share", "The share of the capital that is borrowed.", "1 - eta", default=0.0)
    depreciation_rate: YearlyShare = about("Depreciation", "The share of the capital that wears out each year.", "xi")
    reinvestment_rate: YearlyShare = about(
        "Reinvestment", "The share that the firm must replace each year, up to depreciation_rate.", "mu", default=0.0
    )
    reinvestment_risk: Literal["riskless", "operating"] = about(
        "Risk of reinvestment",
        "`riskless` (Levy and Arditti), or as risky as the `operating` cash flow (Bradford).",
        default="riskless",
    )
    tax_depreciation_rate: YearlyShare | None = optional(
        "Tax depreciation",
        "The rate at which the asset is written off and the debt repaid; by default depreciation_rate. It may differ "
        "without reinvestment, or with full reinvestment, where it is a level deduction.",
        "nu",
    )
    cash_flow_yield: Annotated[float, Field(ge=0, le=2), RATE] | None = optional(
        "Cash flow yield", "A project's first operating cash flow over its investment, to value it.", "C/I"
    )


class DepreciableAssetResults(Output):
    """What the marginal investment must earn, on each definition of its cash flow."""

    required_return_before_tax: RateResult = about("Return before tax", "The required one (eqs. 8, 31).", "rho_b*")
    wacc: RateResult | None = about("WACC", "For flows after tax, without the tax saved on interest (15).", "rho_w*")
    required_return_after_tax: RateResult | None = about(
        "Return after tax", "To debt and equity together, with the tax saved on interest (18).", "rho_a*"
    )
    cost_of_equity: RateResult | None = about("Cost of equity", "To equity alone (22); null if not unique.", "rho_e*")
    tax_wedge: RateResult | None = about("Tax wedge", "The return before tax less the return after tax.")
    required_cash_flow_yield: RateResult = about(
        "Required cash flow yield", "The first operating cash flow that just repays a unit invested (6, 30).", "C/I"
    )
    ratio_to_no_depreciation: NumberResult | None = about(
        "Ratio to no depreciation", "The return before tax over Modigliani and Miller's (Table I)."
    )
    value_per_investment: NumberResult | None = about(
        "Value per unit invested", "At cash_flow_yield (5, 29). Above 1, the project is worth making.", "V/I"
    )
