"""rent-tax. Symbols and equations are those of Lund (2000)."""

from typing import Annotated, Literal

from pydantic import Field

from schemas.base import Input, Output
from schemas.fields import (
    NUMBER,
    Beta,
    Deduction,
    NumberResult,
    OptionVolatility,
    Rate,
    RateResult,
    Share,
    ShareResult,
    ShareToOne,
    about,
    optional,
)
from schemas.loss_offset import DeductionLater, DeductionNow
from schemas.rules import OneOf, Only, Together, deduction_pair

_PROBABILITIES = [f"{tax}{kind}_probability" for tax in ("", "special_") for kind in ("revenue", "deduction")]
_REVENUE = "The share of the margin's value on which {} is paid."
_DEDUCTION = "The risk-neutral chance of paying {}."
_INCOME, _SPECIAL = "the income tax", "the special tax"


class RentTaxRequest(Input):
    """An investment now, with output next year, under an income tax and a special tax on rent."""

    output_beta: Beta = about("Output beta", "The beta of a claim on the output, before tax.", "beta_P")
    revenue_to_cost: Annotated[float, Field(gt=1, le=1e6), NUMBER] | None = optional(
        "Revenue to cost", "The value of revenue over that of operating costs. Without it there are no such costs."
    )
    cost_beta: Beta | None = optional("Cost beta", "The beta of a claim on the input that is bought.", "beta_W")
    debt_share: Share = about("Debt share", "The share of the financing need that is borrowed.", default=0.0)
    risk_free_rate: Rate = about("Riskless rate", "The riskless rate, which is also the cost of debt.", "r_f")
    market_premium: Rate | None = optional("Market premium", "Over the riskless rate; gives the cost of equity.")
    tax_rate: Share = about("Tax rate", "The rate of the income tax.", "t", default=0.0)
    deduction_now: DeductionNow
    deduction_later: DeductionLater
    special_tax_rate: Share = about("Special tax rate", "Levied beside the income tax, not after.", "tau", default=0.0)
    special_deduction_now: Deduction | None = optional(
        "Special deduction now", "The share deducted from the special tax's base at once, uplift included.", "b"
    )
    special_deduction_later: Deduction | None = optional(
        "Special deduction later", "The share deducted from it in later years, valued at year 1.", "d"
    )
    tax_position: Literal["certain", "deferred", "uncertain"] = about(
        "Tax position",
        "`certain`: tax is paid in both years (cases 1 to 3). `deferred`: only next year (case 4). `uncertain`: only "
        "next year, and only on a profit (case 5).",
        default="certain",
    )
    volatility: OptionVolatility | None = optional(
        "Volatility", "The standard deviation of the log price, from which the four probabilities are solved.", "sigma"
    )
    revenue_probability: ShareToOne | None = optional("Revenue probability", _REVENUE.format(_INCOME), "N(x1)")
    deduction_probability: ShareToOne | None = optional("Deduction probability", _DEDUCTION.format(_INCOME), "N(x2)")
    special_revenue_probability: ShareToOne | None = optional(
        "Special revenue probability", _REVENUE.format(_SPECIAL), "N(x3)"
    )
    special_deduction_probability: ShareToOne | None = optional(
        "Special deduction probability", _DEDUCTION.format(_SPECIAL), "N(x4)"
    )

    rules = (
        Only(["cost_beta"], [{"revenue_to_cost": True}], defaults={"cost_beta": 0.0}),
        deduction_pair(),
        deduction_pair("special_"),
        Only(["volatility", *_PROBABILITIES], [{"tax_position": ["uncertain"]}]),
        OneOf(["volatility", _PROBABILITIES[0]]),
        Together(_PROBABILITIES),
    )


class RentTaxResults(Output):
    """What the marginal investment must yield, and the risk that its shareholders bear."""

    required_productivity: NumberResult = about(
        "Required productivity", "The value of the margin that a unit invested must yield (eqs. 10, 16, 27).", "gamma"
    )
    equity_beta: NumberResult = about("Equity beta", "After tax and debt (11, 17, 28).", "beta_V")
    cost_of_equity: RateResult | None = about("Cost of equity", "The return for that beta.")
    equity_value: NumberResult = about("Equity per unit invested", "What shareholders put in (9, 15).", "phi(V)")
    implied_loan_rate: RateResult | None = about(
        "Implied loan rate", "With a certain position, what the government pays on the relief that it defers."
    )
    revenue_probability: ShareResult = about("Revenue probability", _REVENUE.format(_INCOME), "N(x1)")
    deduction_probability: ShareResult = about("Deduction probability", _DEDUCTION.format(_INCOME), "N(x2)")
    special_revenue_probability: ShareResult = about("Special revenue probability", _REVENUE.format(_SPECIAL), "N(x3)")
    special_deduction_probability: ShareResult = about(
        "Special deduction probability", _DEDUCTION.format(_SPECIAL), "N(x4)"
    )
