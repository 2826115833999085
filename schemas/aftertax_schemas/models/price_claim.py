"""price-claim. Symbols and equations are those of Lund (2005)."""

from typing import Annotated

from pydantic import Field

from aftertax_schemas.base import Input, Output
from aftertax_schemas.fields import (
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
from aftertax_schemas.models import common
from aftertax_schemas.rules import Together


class PriceClaimRequest(Input):
    """Next year's price of a product, and how it moves with the market."""

    expected_price: PositiveAmount = about(
        "Expected price", "The price expected a year from now.", "E(P)", group="Price"
    )
    market_covariance: Money = about(
        "Covariance with the market",
        "The covariance of next year's price, in money, with the market's return, as a decimal.",
        "cov(P, r_m)",
        group="Price",
    )
    market_variance: Annotated[float, Field(gt=0, le=2), NUMBER] = about(
        "Market variance",
        "The variance of the market's yearly return, such as 0.04 for a standard deviation of 20%.",
        "var(r_m)",
        group="Market",
    )
    market_return: Rate = about("Market return", "The expected return on the market.", "E(r_m)", group="Market")
    risk_free_rate: Annotated[Rate, common.risk_free("r")]
    strike: Amount | None = optional(
        "Strike",
        "The strike price of a call option on next year's price. For a tax, it is the deduction per unit of output.",
        "K",
        group="Call option",
    )
    volatility: OptionVolatility | None = optional(
        "Volatility", "The standard deviation of the logarithm of next year's price.", "sigma", group="Call option"
    )

    rules = (Together(["strike", "volatility"]),)


class PriceClaimResults(Output):
    """The value and beta of a unit delivered next year and, if a strike is given, the value of a call on it."""

    claim_value: MoneyResult = about(
        "Value of the claim",
        "The value today of one unit of the product, delivered next year (eq. 2).",
        "phi(P)",
        headline=True,
    )
    output_beta: NumberResult = about(
        "Output beta", "The beta of the claim on one unit of the product (eq. 3).", "beta_P", headline=True
    )
    call_value: MoneyResult | None = about(
        "Value of the call", "The value today of the amount by which next year's price exceeds the strike (eq. 16)."
    )
    revenue_probability: ShareResult | None = about(
        "Revenue probability",
        "The share of the claim's value that comes from outcomes in which the price ends above the strike.",
        "N(z1)",
    )
    deduction_probability: ShareResult | None = about(
        "Deduction probability", "The risk-neutral probability that the price ends above the strike.", "N(z2)"
    )
