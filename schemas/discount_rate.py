"""discount-rate. Symbols and equations are those of Cooper and Nyborg (2005)."""

from typing import Annotated, Literal

from pydantic import Field

from schemas.base import Input, Output
from schemas.fields import SHARE, Rate, RateResult, Share, ShareResult, about, optional
from schemas.rules import OneOf

InvestorTaxDebt = Annotated[Share | None, optional("Investor tax on debt", "Investors' tax on interest.", "T_PD")]
InvestorTaxEquity = Annotated[
    Share | None, optional("Investor tax on equity", "Investors' tax on dividends and capital gains.", "T_PE")
]
NetTaxAdvantage = Annotated[
    Annotated[float, Field(gt=-1, lt=1), SHARE] | None,
    optional("Net tax advantage of debt", "The gain from a unit of interest after all taxes.", "T*"),
]
EQUITY_TAX_OR_ADVANTAGE = OneOf(
    ["investor_tax_equity", "net_tax_advantage"], required=False, defaults={"investor_tax_equity": 0.0}
)


class DiscountRateRequest(Input):
    """One of the three rates, and the firm's debt and taxes."""

    unlevered_rate: Rate | None = optional("Unlevered rate", "The cost of capital without debt.", "R_U")
    wacc: Rate | None = optional("WACC", "The discount rate for free cash flows at this leverage.", "R_L")
    cost_of_equity: Rate | None = optional("Cost of equity", "Shareholders' expected return at this leverage.", "R_E")
    cost_of_debt: Rate = about("Cost of debt", "Lenders' expected return before tax, not the promised yield.", "R_D")
    debt_to_value: Share = about("Debt to value", "Debt as a constant share of the firm's market value.", "L")
    tax_rate: Share = about("Tax rate", "The corporate tax rate.", "T_C")
    risk_free_rate: Rate = about("Riskless rate", "The interest rate on riskless debt.", "R_F")
    investor_tax_debt: Share = about("Investor tax on debt", "Investors' tax on interest.", "T_PD", default=0.0)
    investor_tax_equity: InvestorTaxEquity
    net_tax_advantage: NetTaxAdvantage
    formula: Literal[
        "cooper_nyborg", "continuous", "miles_ezzell", "brealey_myers", "sick", "taggart", "riskless_debt"
    ] = about(
        "Formula",
        "`cooper_nyborg` (eq. 15) is exact for debt reset each year and `continuous` (18) for debt reset at all "
        "times. `miles_ezzell` (7), `brealey_myers` (8), `sick` (9), `taggart` (16) and `riskless_debt` (17) each "
        "treat investor taxes or default otherwise.",
        default="cooper_nyborg",
    )

    rules = (OneOf(["unlevered_rate", "wacc", "cost_of_equity"]), EQUITY_TAX_OR_ADVANTAGE)


class DiscountRateResults(Output):
    """The three rates, and the taxes between them."""

    unlevered_rate: RateResult = about("Unlevered rate", "The cost of capital without debt.", "R_U")
    wacc: RateResult = about("WACC", "The discount rate for free cash flows, by the chosen formula.", "R_L")
    cost_of_equity: RateResult = about("Cost of equity", "Shareholders' expected return (eq. 23).", "R_E")
    tax_saving_per_interest: ShareResult = about(
        "Tax saving per unit of interest", "What investors gain, after all taxes, from a unit of interest (3).", "T_S"
    )
    net_tax_advantage: ShareResult = about("Net tax advantage of debt", "That gain before investor tax (4).", "T*")
    riskless_equity_rate: RateResult = about("Riskless equity rate", "The return on riskless equity (6).", "R_FE")
    formula_error: RateResult = about(
        "Formula error", "This formula's WACC less that of `cooper_nyborg` (15), at the same unlevered rate."
    )
