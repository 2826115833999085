"""depreciable-asset. Symbols and equations are those of Lund (2003)."""

from typing import Annotated, Literal

from pydantic import Field

from aftertax_schemas import vocabulary
from aftertax_schemas.base import Input, Output
from aftertax_schemas.fields import RATE, NumberResult, Rate, RateResult, Share, about, optional
from aftertax_schemas.labels import Labels
from aftertax_schemas.models import common

YearlyShare = Annotated[float, Field(ge=0, le=1), RATE]


class DepreciableAssetRequest(Input):
    """An investment whose cash flow declines as it wears out, by a firm that always pays tax."""

    operating_rate: Rate = about(
        "Operating discount rate",
        "The discount rate for the operating cash flow alone. It is normally above the unlevered cost of capital, "
        "which also covers the safe tax savings from depreciation.",
        "rho",
        group="Discount rates",
    )
    risk_free_rate: Annotated[Rate, common.risk_free("r", common.ALSO_COST_OF_DEBT, group="Discount rates")]
    tax_rate: Share = about("Tax rate", "The corporate tax rate.", "t", labels=vocabulary.TAX_RATE, group="Taxes")
    debt_share: Share = about(
        "Debt share", "The share of the invested capital that is borrowed.", "1 - eta", default=0.0, group="Financing"
    )
    depreciation_rate: YearlyShare = about(
        "Economic depreciation",
        "The share of the capital that wears out each year.",
        "xi",
        group="Asset",
        labels=Labels(usual=["depreciation"]),
    )
    reinvestment_rate: YearlyShare = about(
        "Reinvestment",
        "The share of the capital that the firm must replace each year. It cannot exceed economic depreciation.",
        "mu",
        default=0.0,
        group="Asset",
    )
    reinvestment_risk: Literal["riskless", "operating"] = about(
        "Risk of reinvestment",
        "Whether spending on replacement is `riskless` (Levy and Arditti) or as risky as the `operating` cash flow "
        "(Bradford).",
        default="riskless",
        group="Asset",
    )
    tax_depreciation_rate: YearlyShare | None = optional(
        "Tax depreciation",
        "The yearly rate at which the asset is written off for tax and the debt is repaid. If left out, it equals "
        "economic depreciation. It may differ from that only with no reinvestment, or with full reinvestment, where "
        "it is a level yearly deduction.",
        "nu",
        group="Taxes",
    )
    cash_flow_yield: Annotated[float, Field(ge=0, le=2), RATE] | None = optional(
        "Cash flow yield",
        "A project's first-year operating cash flow divided by its investment. Give it to value that project.",
        "C/I",
        group="Asset",
    )


class DepreciableAssetResults(Output):
    """What the marginal investment must earn, on each definition of its cash flow."""

    required_return_before_tax: RateResult = about(
        "Required return before tax",
        "The return before tax, net of depreciation, at which the investment just breaks even (eqs. 8, 31).",
        "rho_b*",
        headline=True,
    )
    wacc: RateResult | None = about(
        "WACC",
        "The discount rate for cash flows after tax that exclude the tax saved on interest (eq. 15).",
        "rho_w*",
        headline=True,
    )
    required_return_after_tax: RateResult | None = about(
        "Required return after tax",
        "The return to lenders and shareholders together, including the tax saved on interest (eq. 18).",
        "rho_a*",
    )
    cost_of_equity: RateResult | None = about(
        "Cost of equity",
        "The return that shareholders require (eq. 22). It is null if their cash flows have no unique rate of return.",
        "rho_e*",
    )
    tax_wedge: RateResult | None = about(
        "Tax wedge", "The required return before tax less the required return after tax.", headline=True
    )
    required_cash_flow_yield: RateResult = about(
        "Required cash flow yield",
        "The first-year operating cash flow, per unit invested, at which the investment just breaks even (eqs. 6, 30).",
        "C/I",
    )
    ratio_to_no_depreciation: NumberResult | None = about(
        "Ratio to the Modigliani-Miller return",
        "The required return before tax, divided by that of an asset that never depreciates (Table I).",
    )
    value_per_investment: NumberResult | None = about(
        "Value per unit invested",
        "The project's value at the given cash flow yield, divided by its investment (eqs. 5, 29). Above 1, its NPV "
        "is positive.",
        "V/I",
    )
    risk_free_weight: NumberResult | None = about(
        "Weight of the risk-free rate",
        "The required return before tax is a weighted average of the risk-free rate and the required operating return, "
        "grossed up for tax. This is the weight of the first (eq. 9). It is null if tax depreciation differs from "
        "wear, or if reinvestment is risky.",
        "w",
    )
