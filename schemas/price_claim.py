"""price-claim. Symbols and equations are those of Lund (2005)."""

from typing import Annotated

from pydantic import Field

from schemas.base import Input, Output
from schemas.fields import (
    NUMBER,
    Amount,
    Money,
    MoneyResult,
    NumberResult,
    OptionVolatility,
    PositiveAmount,
    Rate,
    ShareResult,
    about,
    optional,
)
from schemas.rules import Together


class PriceClaimRequest(Input):
    """Next year's price of a product, and how it moves with the market."""

    expected_price: PositiveAmount = about("Expected price", "The price expected a year from now.", "E(P)")
    market_covariance: Money = about(
        "Covariance with the market", "Of that price with the market's return as a decimal.", "cov(P, r_m)"
    )
    market_variance: Annotated[float, Field(gt=0, le=2), NUMBER] = about(
        "Market variance", "Of the market's yearly return: 0.04 for a standard deviation of 20%.", "var(r_m)"
    )
    market_return: Rate = about("Market return", "The expected return on the market.", "E(r_m)")
    risk_free_rate: Rate = about("Riskless rate", "The riskless interest rate.", "r")
    strike: Amount | None = optional("Strike", "What is deducted from the price before tax, next year.", "K")
    volatility: OptionVolatility | None = optional("Volatility", "The standard deviation of the log price.", "sigma")

    rules = (Together(["strike", "volatility"]),)


class PriceClaimResults(Output):
    """The claim on the price; with a strike, also the call on it."""

    claim_value: MoneyResult = about("Value of the claim", "Today's value of one unit next year (eq. 2).", "phi(P)")
    output_beta: NumberResult = about("Output beta", "The beta of that claim (3).", "beta_P")
    call_value: MoneyResult | None = about("Value of the call", "Today's value of the price above the strike (16).")
    revenue_probability: ShareResult | None = about(
        "Revenue probability", "The share of the claim's value that lies above the strike.", "N(z1)"
    )
    deduction_probability: ShareResult | None = about(
        "Deduction probability", "The risk-neutral chance that the price ends above the strike.", "N(z2)"
    )
