"""discount-rate. Symbols and equations are those of Cooper and Nyborg (2005)."""

from typing import Annotated, Literal

from pydantic import Field

from aftertax_schemas import vocabulary
from aftertax_schemas.base import Input, Output
from aftertax_schemas.fields import SHARE, Rate, RateResult, Share, ShareResult, about, optional
from aftertax_schemas.models import common
from aftertax_schemas.rules import OneOf

InvestorTaxDebt = Annotated[
    Share | None,
    optional(
        "Investor tax on debt", "The personal tax rate that investors pay on interest.", "T_PD", group="Investor taxes"
    ),
]
InvestorTaxEquity = Annotated[
    Share | None,
    optional(
        "Investor tax on equity",
        "The personal tax rate that investors pay on dividends and capital gains.",
        "T_PE",
        group="Investor taxes",
    ),
]
NetTaxAdvantage = Annotated[
    Annotated[float, Field(gt=-1, lt=1), SHARE] | None,
    optional(
        "Net tax advantage of debt",
        "The tax saved per unit of interest, once corporate and investor taxes are both counted. Without investor "
        "taxes it equals the corporate tax rate.",
        "T*",
        group="Investor taxes",
    ),
]
EQUITY_TAX_OR_ADVANTAGE = OneOf(
    ["investor_tax_equity", "net_tax_advantage"], required=False, defaults={"investor_tax_equity": 0.0}
)


class DiscountRateRequest(Input):
    """The unlevered cost of capital, the WACC or the cost of equity, with the firm's debt and taxes."""

    unlevered_rate: Rate | None = optional(
        "Unlevered cost of capital",
        "The cost of capital that the firm would have without debt.",
        "R_U",
        labels=vocabulary.UNLEVERED_RATE,
        group="Known rate",
    )
    wacc: Rate | None = optional(
        "WACC", "The weighted average cost of capital after tax, at this leverage.", "R_L", group="Known rate"
    )
    cost_of_equity: Rate | None = optional(
        "Cost of equity", "The return that shareholders expect at this leverage.", "R_E", group="Known rate"
    )
    cost_of_debt: Rate = about(
        "Cost of debt",
        "The return that lenders expect, before tax. For risky debt this is below the promised yield.",
        "R_D",
        labels=vocabulary.COST_OF_DEBT,
        group="Financing",
    )
    debt_to_value: Share = about(
        "Debt to value",
        "Debt as a constant share of the firm's market value.",
        "L",
        labels=vocabulary.DEBT_TO_VALUE,
        group="Financing",
    )
    tax_rate: Share = about("Tax rate", "The corporate tax rate.", "T_C", labels=vocabulary.TAX_RATE, group="Taxes")
    risk_free_rate: Annotated[Rate, common.risk_free("R_F")]
    investor_tax_debt: Share = about(
        "Investor tax on debt",
        "The personal tax rate that investors pay on interest.",
        "T_PD",
        default=0.0,
        group="Investor taxes",
    )
    investor_tax_equity: InvestorTaxEquity = None
    net_tax_advantage: NetTaxAdvantage = None
    formula: Literal[
        "cooper_nyborg", "continuous", "miles_ezzell", "brealey_myers", "sick", "taggart", "riskless_debt"
    ] = about(
        "Formula",
        "The formula that links the WACC to the unlevered cost of capital. `cooper_nyborg` (eq. 15) is exact if "
        "debt is rebalanced yearly, and `continuous` (eq. 18) if it is rebalanced continuously. `miles_ezzell` (eq. "
        "7), `brealey_myers` (eq. 8), `sick` (eq. 9), `taggart` (eq. 16) and `riskless_debt` (eq. 17) make other "
        "assumptions about investor taxes or default.",
        default="cooper_nyborg",
        group="Method",
    )

    rules = (OneOf(["unlevered_rate", "wacc", "cost_of_equity"]), EQUITY_TAX_OR_ADVANTAGE)


class DiscountRateResults(Output):
    """The unlevered cost of capital, the WACC and the cost of equity, with the tax advantage of debt."""

    unlevered_rate: RateResult = about(
        "Unlevered cost of capital", "The cost of capital that the firm would have without debt.", "R_U", headline=True
    )
    wacc: RateResult = about(
        "WACC", "The weighted average cost of capital after tax, by the chosen formula.", "R_L", headline=True
    )
    cost_of_equity: RateResult = about(
        "Cost of equity", "The return that shareholders expect (eq. 23).", "R_E", headline=True
    )
    tax_saving_per_interest: ShareResult = about(
        "Tax saving per unit of interest",
        "What investors gain, after corporate and personal taxes, when a unit of profit is paid out as interest "
        "instead of to shareholders (eq. 3).",
        "T_S",
    )
    net_tax_advantage: ShareResult = about(
        "Net tax advantage of debt",
        "The tax saving per unit of interest, grossed up by the investor tax on debt (eq. 4).",
        "T*",
    )
    riskless_equity_rate: RateResult = about(
        "Risk-free return on equity",
        "The return on equity with a beta of zero (eq. 6). It differs from the risk-free rate only if investors pay "
        "different taxes on interest and on equity.",
        "R_FE",
    )
    formula_error: RateResult = about(
        "Formula error",
        "The chosen formula's WACC less the WACC by `cooper_nyborg` (eq. 15), at the same unlevered cost of capital.",
    )
