"""rent-tax. Symbols and equations are those of Lund (2000)."""

from typing import Annotated, Literal

from pydantic import Field

from aftertax_schemas import vocabulary
from aftertax_schemas.base import Input, Output
from aftertax_schemas.fields import (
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
from aftertax_schemas.models import common
from aftertax_schemas.models.loss_offset import DeductionLater, DeductionNow
from aftertax_schemas.rules import OneOf, Only, Together, deduction_pair

_PROBABILITIES = [f"{tax}{kind}_probability" for tax in ("", "special_") for kind in ("revenue", "deduction")]
_REVENUE = (
    "The share of the present value of revenue less operating costs that comes from outcomes in which {} is paid."
)
_DEDUCTION = "The risk-neutral probability that {} is paid next year."
_INCOME, _SPECIAL = "the income tax", "the special tax"


class RentTaxRequest(Input):
    """An investment now, with output next year, under an income tax and a special tax on rent."""

    output_beta: Annotated[Beta, common.output_risk("Project")]
    revenue_to_cost: Annotated[float, Field(gt=1, le=1e6), NUMBER] | None = optional(
        "Revenue to cost",
        "The present value of revenue divided by the present value of operating costs. If left out, there are no "
        "operating costs.",
        group="Project",
    )
    cost_beta: Beta | None = optional("Cost beta", "The beta of the operating costs.", "beta_W", group="Project")
    debt_share: Share = about(
        "Debt share",
        "The share of the investment, net of any immediate tax relief, that is borrowed.",
        default=0.0,
        group="Financing",
    )
    risk_free_rate: Annotated[Rate, common.risk_free("r_f", common.ALSO_COST_OF_DEBT)]
    market_premium: Rate | None = optional(
        "Market risk premium",
        "The market's expected return less the risk-free rate. Give it to get the cost of equity.",
        labels=vocabulary.MARKET_PREMIUM,
        group="Market",
    )
    tax_rate: Share = about(
        "Tax rate",
        "The rate of the ordinary corporate income tax.",
        "t",
        default=0.0,
        labels=vocabulary.TAX_RATE,
        group="Taxes",
    )
    deduction_now: DeductionNow = None
    deduction_later: DeductionLater = None
    special_tax_rate: Share = about(
        "Special tax rate",
        "The rate of the special tax on resource rent. Neither tax is deductible from the other, so the two rates "
        "add up.",
        "tau",
        default=0.0,
        group="Special tax",
    )
    special_deduction_now: Deduction | None = optional(
        "Immediate deduction, special tax",
        "The share of the investment that is deducted at once under the special tax, including any uplift.",
        "b",
        group="Special tax",
    )
    special_deduction_later: Deduction | None = optional(
        "Later deductions, special tax",
        "The value, one year from now, of all later deductions under the special tax, as a share of the investment.",
        "d",
        group="Special tax",
    )
    tax_position: Literal["certain", "deferred", "uncertain"] = about(
        "Tax position",
        "When the firm pays tax. `certain`: both this year and next (the paper's cases 1 to 3). `deferred`: only "
        "next year (case 4). `uncertain`: only next year, and only if it makes a profit (case 5).",
        default="certain",
        group="Tax position",
    )
    volatility: OptionVolatility | None = optional(
        "Volatility",
        "The standard deviation of the logarithm of next year's price. Give it to have the four probabilities "
        "calculated for you.",
        "sigma",
        group="Tax position",
    )
    revenue_probability: ShareToOne | None = optional(
        "Revenue probability", _REVENUE.format(_INCOME), "N(x1)", group="Tax position"
    )
    deduction_probability: ShareToOne | None = optional(
        "Deduction probability", _DEDUCTION.format(_INCOME), "N(x2)", group="Tax position"
    )
    special_revenue_probability: ShareToOne | None = optional(
        "Special revenue probability", _REVENUE.format(_SPECIAL), "N(x3)", group="Tax position"
    )
    special_deduction_probability: ShareToOne | None = optional(
        "Special deduction probability", _DEDUCTION.format(_SPECIAL), "N(x4)", group="Tax position"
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
        "Required productivity",
        "The present value of revenue less operating costs that a unit invested must yield to break even after tax "
        "(eqs. 10, 16, 27). Above 1, the taxes deter investment.",
        "gamma",
        headline=True,
    )
    equity_beta: NumberResult = about(
        "Equity beta",
        "The beta of the shareholders' cash flow, after tax and debt (eqs. 11, 17, 28).",
        "beta_V",
        headline=True,
    )
    cost_of_equity: RateResult | None = about("Cost of equity", "The CAPM return at the equity beta.")
    equity_value: NumberResult = about(
        "Equity per unit invested",
        "The amount that shareholders contribute per unit invested, after debt and any immediate tax relief (eqs. "
        "9, 15).",
        "phi(V)",
    )
    implied_loan_rate: RateResult | None = about(
        "Implied loan rate",
        "The interest rate that the government in effect pays on the tax relief that it postpones, compared with "
        "immediate expensing. It is null unless the tax position is `certain`.",
    )
    revenue_probability: ShareResult = about("Revenue probability", _REVENUE.format(_INCOME), "N(x1)")
    deduction_probability: ShareResult = about("Deduction probability", _DEDUCTION.format(_INCOME), "N(x2)")
    special_revenue_probability: ShareResult = about("Special revenue probability", _REVENUE.format(_SPECIAL), "N(x3)")
    special_deduction_probability: ShareResult = about(
        "Special deduction probability", _DEDUCTION.format(_SPECIAL), "N(x4)"
    )
