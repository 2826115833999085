"""loss-offset. Symbols and equations are those of Lund (2005)."""

from typing import Annotated

from pydantic import Field

from aftertax_schemas import vocabulary
from aftertax_schemas.base import Input, Output
from aftertax_schemas.fields import (
    SHARE,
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
from aftertax_schemas.models import common
from aftertax_schemas.rules import OneOf, Only, deduction_pair

DeductionNow = Annotated[
    Deduction | None,
    optional(
        "Immediate deduction",
        "The share of an investment that is deducted from taxable income in the year in which it is made.",
        "a",
        group="Taxes",
    ),
]
DeductionLater = Annotated[
    Deduction | None,
    optional(
        "Later deductions",
        "The value, one year from now, of all later deductions, as a share of the investment. The allowance model "
        "calculates it from a depreciation schedule.",
        "c",
        group="Taxes",
    ),
]
PriceVolatility = Annotated[
    OptionVolatility,
    about(
        "Volatility",
        "The volatility of the output price: the standard deviation of the logarithm of next year's price.",
        "sigma",
        group="Price risk",
    ),
]
ScaleElasticity = Annotated[
    Annotated[float, Field(gt=0, le=1), SHARE],
    about(
        "Scale elasticity",
        "The elasticity of output to investment, which measures returns to scale. At 1 they are constant, and the "
        "marginal project is taxed on its own. The lower it is, the more other profit the firm has to set "
        "deductions against.",
        "alpha",
        default=1.0,
        group="Production",
    ),
]


class LossOffsetRequest(Input):
    """A firm that invests now and sells at an uncertain price next year."""

    output_beta: Annotated[Beta | None, common.output_risk("Price risk")] = None
    observed_beta: Beta | None = optional(
        "Observed beta",
        "The beta observed for a whole firm under these tax rules: unlevered, unless a debt share is given. Give it to "
        "find the output beta and the beta of a new investment.",
        "beta_RA",
        labels=vocabulary.BETA,
        group="Price risk",
    )
    tax_rate: Share = about("Tax rate", "The corporate tax rate.", "t", labels=vocabulary.TAX_RATE, group="Taxes")
    risk_free_rate: Annotated[Rate, common.risk_free("r")]
    volatility: PriceVolatility
    deduction_now: DeductionNow = None
    deduction_later: DeductionLater = None
    scale_elasticity: ScaleElasticity = 1.0
    entry_deduction_now: Deduction | None = optional(
        "Entry cost deducted now",
        "The share of the cost of entering the business, such as a licence or research, that is deducted at once.",
        "b",
        group="Taxes",
    )
    entry_deduction_later: Deduction | None = optional(
        "Entry cost deducted later",
        "The share of the cost of entering the business that is deducted next year.",
        "h",
        group="Taxes",
    )
    market_premium: Rate | None = optional(
        "Market risk premium",
        "The market's expected return less the risk-free rate. Give it to get required returns as well as betas.",
        "E(r_m) - r",
        labels=vocabulary.MARKET_PREMIUM,
        group="Market",
    )
    debt_share: Share | None = optional(
        "Debt share",
        "The share of the investment, net of any immediate tax relief, that is borrowed at the risk-free rate. The "
        "betas are then those of the shares. If left out, the firm has no debt.",
        group="Financing",
    )
    interest_deductible: ShareToOne | None = optional(
        "Deductible share of interest",
        "The share of the interest that is deducted from taxable income (eq. 15).",
        "g",
        group="Financing",
    )

    rules = (
        Only(["interest_deductible"], [{"debt_share": True}], defaults={"interest_deductible": 1.0}),
        OneOf(["output_beta", "observed_beta"]),
        deduction_pair(),
        deduction_pair("entry_", now=1.0, later=0.0),
    )


class LossOffsetResults(Output):
    """Betas after tax, with and without a refund of losses, and the cost of capital."""

    output_beta: NumberResult = about(
        "Output beta", "The beta, before tax, of a claim on next year's output.", "beta_P"
    )
    marginal_beta: NumberResult = about(
        "Marginal beta",
        "The beta after tax of a new investment that is taxed together with the rest of the firm (eq. 18).",
        "beta_RM",
        headline=True,
    )
    average_beta: NumberResult = about(
        "Average beta",
        "The beta after tax of the whole firm, as it would be observed in its shares (eqs. 20, 36).",
        "beta_RA",
        headline=True,
    )
    standalone_beta: NumberResult = about(
        "Stand-alone beta", "The beta after tax of a break-even project that is taxed on its own (eq. 22).", "beta_RC"
    )
    marginal_beta_full_offset: NumberResult = about(
        "Marginal beta, losses refunded",
        "The beta that a new investment would have if tax losses were refunded at once (eq. 8).",
        "beta_FC",
    )
    average_beta_full_offset: NumberResult = about(
        "Average beta, losses refunded",
        "The beta that the whole firm would have if tax losses were refunded at once (eq. 14).",
        "beta_FD",
    )
    z2: NumberResult | None = about(
        "Distance from a tax loss",
        "How far the firm is from a tax loss next year, in standard deviations (eqs. 19, 37). It is null if tax is "
        "always paid.",
        "z_2D",
    )
    revenue_probability: ShareResult = about(
        "Revenue probability",
        "The share of the revenue's present value that comes from outcomes in which tax is paid.",
        "N(z1)",
    )
    deduction_probability: ShareResult = about(
        "Deduction probability",
        "The risk-neutral probability that the firm pays tax next year, and so can use its deductions in full.",
        "N(z2)",
    )
    required_productivity: NumberResult = about(
        "Required productivity",
        "The present value of the output that the last unit invested must yield to break even after tax (A27). "
        "Above 1, the tax deters investment.",
        "gamma",
        headline=True,
    )
    required_productivity_full_offset: NumberResult = about(
        "Required productivity, losses refunded",
        "The required productivity if tax losses were refunded at once (eq. 7).",
    )
    entry_cost_ratio: NumberResult = about(
        "Entry cost per unit invested",
        "The cost of entering the business at which the firm just breaks even, divided by its investment (eq. 34).",
        "M_0/I",
    )
    marginal_cost_of_equity: RateResult | None = about(
        "Marginal cost of equity", "The CAPM return at the marginal beta. Use it for a new investment."
    )
    average_cost_of_equity: RateResult | None = about(
        "Average cost of equity", "The CAPM return at the average beta. Use it for the whole firm."
    )
    one_period_return_before_tax: RateResult | None = about(
        "Required return before tax",
        "The return before tax that a one-year investment must earn to break even after tax (25, less one). It is "
        "not a yearly hurdle rate for a long-lived asset.",
    )
    one_period_return_before_tax_full_offset: RateResult | None = about(
        "Required return before tax, losses refunded",
        "The return before tax that a one-year investment would have to earn if tax losses were refunded at once "
        "(24, less one).",
    )
