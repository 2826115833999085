"""loss-offset. Symbols and equations are those of Lund (2005)."""

from typing import Annotated

from pydantic import Field

from schemas.base import Input, Output
from schemas.fields import (
    SHARE,
    Beta,
    Deduction,
    NumberResult,
    OptionVolatility,
    Rate,
    RateResult,
    Share,
    ShareResult,
    about,
    optional,
)
from schemas.rules import OneOf, deduction_pair

DeductionNow = Annotated[
    Deduction | None, optional("Deduction now", "The share of an investment deducted in its own year.", "a")
]
DeductionLater = Annotated[
    Deduction | None,
    optional("Deduction later", "The share deducted in later years, valued at year 1: see allowance.", "c"),
]
PriceVolatility = Annotated[
    OptionVolatility, about("Volatility", "The standard deviation of the log of next year's price.", "sigma")
]
ScaleElasticity = Annotated[
    Annotated[float, Field(gt=0, le=1), SHARE],
    about(
        "Scale elasticity",
        "The rise in output from 1% more investment, in percent of it. At 1 the marginal project is taxed alone; "
        "the lower it is, the more other profit there is to deduct from.",
        "alpha",
        default=1.0,
    ),
]


class LossOffsetRequest(Input):
    """A firm without debt that invests now and sells at an uncertain price next year."""

    output_beta: Beta | None = optional("Output beta", "The beta of a claim on the output, before tax.", "beta_P")
    observed_beta: Beta | None = optional(
        "Observed beta", "The unlevered beta of a whole firm under this tax, to untax and unaverage.", "beta_RA"
    )
    tax_rate: Share = about("Tax rate", "The corporate tax rate.", "t")
    risk_free_rate: Rate = about("Riskless rate", "The riskless interest rate.", "r")
    volatility: PriceVolatility
    deduction_now: DeductionNow
    deduction_later: DeductionLater
    scale_elasticity: ScaleElasticity
    entry_deduction_now: Deduction | None = optional(
        "Entry cost deducted now", "The share of the entry cost (a licence, research) deducted at once.", "b"
    )
    entry_deduction_later: Deduction | None = optional(
        "Entry cost deducted later", "The share of the entry cost deducted next year.", "h"
    )
    market_premium: Rate | None = optional(
        "Market premium", "Over the riskless rate. With it, betas become required returns.", "E(r_m) - r"
    )

    rules = (OneOf(["output_beta", "observed_beta"]), deduction_pair(), deduction_pair("entry_", now=1.0, later=0.0))


class LossOffsetResults(Output):
    """Betas after tax, with and without a refund of losses, and the cost of capital."""

    output_beta: NumberResult = about("Output beta", "The beta before tax.", "beta_P")
    marginal_beta: NumberResult = about(
        "Marginal beta", "Of a new investment, taxed with the rest of the firm (eq. 18).", "beta_RM"
    )
    average_beta: NumberResult = about("Average beta", "Of the whole firm, as its shares show it (20, 36).", "beta_RA")
    standalone_beta: NumberResult = about("Stand-alone beta", "Of a marginal project taxed alone (22).", "beta_RC")
    marginal_beta_full_offset: NumberResult = about(
        "Marginal beta, losses refunded", "Of a new investment whose deductions are certain (8).", "beta_FC"
    )
    average_beta_full_offset: NumberResult = about(
        "Average beta, losses refunded", "Of the whole firm when its deductions are certain (14).", "beta_FD"
    )
    z2: NumberResult | None = about(
        "Distance from a tax loss", "In standard deviations (19, 37); null if the tax is always paid.", "z_2D"
    )
    revenue_probability: ShareResult = about(
        "Revenue probability", "The share of revenue's value on which tax is paid.", "N(z1)"
    )
    deduction_probability: ShareResult = about(
        "Deduction probability", "The risk-neutral chance that next year's deduction is used.", "N(z2)"
    )
    required_productivity: NumberResult = about(
        "Required productivity", "The value of output that the last unit invested must yield (A27).", "gamma"
    )
    required_productivity_full_offset: NumberResult = about(
        "Required productivity, losses refunded", "The same when deductions are certain (7)."
    )
    entry_cost_ratio: NumberResult = about(
        "Entry cost per unit invested", "The entry cost at which the firm just breaks even (34).", "M_0/I"
    )
    marginal_cost_of_equity: RateResult | None = about("Marginal cost of equity", "The return for the marginal beta.")
    average_cost_of_equity: RateResult | None = about("Average cost of equity", "The return for the average beta.")
    one_period_return_before_tax: RateResult | None = about(
        "Return before tax", "The required return before tax, with the whole tax wedge in one year (25, less one)."
    )
    one_period_return_before_tax_full_offset: RateResult | None = about(
        "Return before tax, losses refunded", "The same when deductions are certain (24, less one)."
    )
