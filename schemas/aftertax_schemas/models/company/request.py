"""The request of company: its forecast, and then tax, discounting, the horizon, failure and the equity bridge."""

from collections.abc import Iterator
from typing import Annotated, Literal

from pydantic import Field

from aftertax_schemas import vocabulary
from aftertax_schemas.base import Input
from aftertax_schemas.fields import (
    BY_ITEM,
    BY_YEAR,
    DEBT_POLICIES,
    FROM_YEAR_0,
    FROM_YEAR_1,
    LIST,
    NUMBER,
    RATE,
    YEARS,
    Amount,
    DebtPolicy,
    Growth,
    OptionVolatility,
    PositiveAmount,
    Rate,
    Share,
    ShareToOne,
    about,
    optional,
)
from aftertax_schemas.models import common
from aftertax_schemas.models.company import labels
from aftertax_schemas.models.company.combinations import RULES, combination_faults
from aftertax_schemas.models.company.forecast import Margin, OperatingForecast
from aftertax_schemas.models.company.taxes import FurtherLimits, InterestRelief, LossRelief, TaxBasis, TaxRates
from aftertax_schemas.notices import Notice

Count = Annotated[float, Field(gt=0, le=1e18), NUMBER]
DiscountRates = Annotated[list[Rate], LIST, BY_YEAR, FROM_YEAR_1]


class CompanyOption(Input):
    """A grant of options or warrants on the company's shares."""

    count: Count = about(
        "Options",
        "The number of options, in the same scale as the shares.",
        labels=labels.OPTION_COUNT,
        group="Options",
    )
    strike: Amount = about(
        "Strike", "The price paid for a share when an option is exercised.", labels=labels.STRIKE, group="Options"
    )
    years: Annotated[float, Field(ge=0, le=100), YEARS] | None = optional(
        "Years to expiry",
        "The options' remaining life. The treasury stock method does not need it.",
        labels=labels.OPTION_YEARS,
        group="Options",
    )


class _Rates(Input):
    discount_rates: DiscountRates | None = optional(
        "Discount rate",
        "Your own WACC for each forecast year. Each rate applies from the start to the end of its year.",
        labels=vocabulary.DISCOUNT_RATE,
        group="Discount rate",
    )
    unlevered_rate: common.UnleveredRate = None


class Timing(Input):
    timing: Literal["end_of_year", "mid_year"] | None = optional(
        "Timing",
        "Whether each cash flow falls at the end or in the middle of its year. Any financing follows "
        "the same dates. A sale always falls at the end.",
        labels=vocabulary.TIMING,
        group="Discount rate",
    )
    year_remaining: Annotated[float, Field(ge=1e-3, le=1), YEARS] | None = optional(
        "Part of year 1 remaining",
        "The part of year 1 that is still ahead. Give the whole year's figures: its profit, its investment and "
        "its tax allowances count in this proportion.",
        labels=labels.YEAR_REMAINING,
        group="Discount rate",
    )


class _Financing(Input):
    cost_of_debt: Rate | None = optional(
        "Cost of debt",
        "The return that lenders expect, before tax. It is also the interest rate paid.",
        labels=vocabulary.COST_OF_DEBT,
        group="Financing",
    )
    debt_policy: DebtPolicy | None = optional("Debt policy", DEBT_POLICIES, group="Financing")
    debt_schedule: Annotated[list[Amount], LIST, BY_YEAR, FROM_YEAR_0] | None = optional(
        "Debt schedule",
        "The debt today, followed by the debt after each forecast year.",
        group="Financing",
    )
    debt_to_value: Share | None = optional(
        "Debt to value",
        "The ratio of debt to the going concern's value at every date. There is no debt while that value is negative.",
        labels=vocabulary.DEBT_TO_VALUE,
        group="Financing",
    )


class TerminalValue(Input):
    terminal_growth: Growth | None = optional(
        "Terminal growth rate",
        "The yearly rate at which every line grows after the forecast, in perpetuity.",
        labels=vocabulary.TERMINAL_GROWTH,
        group="Terminal value",
    )
    exit_multiple: Annotated[float, Field(ge=0, le=1000), NUMBER] | None = optional(
        "Exit multiple",
        "The price of a sale at the end of the forecast, as a multiple of the last year's EBITDA.",
        labels=labels.EXIT_MULTIPLE,
        group="Terminal value",
    )
    terminal_investment: Literal["value_driver", "grow_last"] | None = optional(
        "Terminal investment",
        "How net investment is set after the forecast: `value_driver` invests what terminal growth needs at the "
        "terminal return on capital, and `grow_last` grows the last forecast year's net investment.",
        group="Terminal value",
    )
    terminal_return_on_capital: Annotated[float, Field(gt=0, le=2), RATE] | None = optional(
        "Terminal return on capital",
        "The return after tax on new investment after the forecast. If left out, it equals the terminal WACC, or with "
        "a financing plan the unlevered cost of capital.",
        labels=vocabulary.AFTER_FORECAST,
        group="Terminal value",
    )
    terminal_margin: Margin | None = optional(
        "Terminal margin",
        "The margin after the forecast: of EBITDA if you gave profit as EBITDA, and otherwise of EBIT. If left out, "
        "the last forecast year's is used.",
        labels=labels.TERMINAL_MARGIN,
        group="Terminal value",
    )
    terminal_tax_rate: Share | None = optional(
        "Terminal tax rate",
        "The tax rate after the forecast. If left out, the last forecast year's is used.",
        labels=labels.TERMINAL_TAX_RATE,
        group="Terminal value",
    )
    terminal_discount_rate: common.TerminalWacc = None


class _RunOffFailureAndDebt(Input):
    run_off_years: Annotated[int, Field(ge=0, le=200), YEARS] | None = optional(
        "Run-off years",
        "The number of years after the forecast in which unused losses and disallowed interest can still save tax. "
        "Give 0 to drop them at the end of the forecast.",
        group="Terminal value",
    )

    failure_probability: ShareToOne = about(
        "Probability of failure", "The chance that the company fails and is sold off.", default=0.0, group="Failure"
    )
    failure_recovery: ShareToOne | None = optional(
        "Recovery in failure", "The proceeds in failure, as a share of the going concern's value.", group="Failure"
    )
    failure_proceeds: Amount | None = optional(
        "Proceeds in failure", "What the operations would fetch in failure, in today's money.", group="Failure"
    )

    existing_debt: Amount | None = optional(
        "Existing debt",
        "The debt owed today, deducted to reach equity value. It may be left out only with `debt` or a debt "
        "schedule, and the plan's debt today is then used.",
        labels=vocabulary.EXISTING_DEBT,
        group="Equity bridge",
    )


class EquityBridge(Input):
    cash: common.Cash = 0.0
    non_operating_assets: common.NonOperatingAssets = 0.0
    other_claims: common.OtherClaims = 0.0
    shares: Count | None = optional(
        "Shares",
        "The number of shares outstanding, without those that any options would add. If amounts are in "
        "millions, give millions of shares.",
        labels=vocabulary.SHARES,
        group="Equity bridge",
    )


class _OptionsAndDebtPlan(Input):
    options: Annotated[list[CompanyOption], LIST, BY_ITEM] | None = optional(
        "Options", "The options and warrants outstanding, which dilute the shares.", group="Options"
    )
    option_method: Literal["treasury_stock", "black_scholes", "damodaran"] | None = optional(
        "Option method",
        "How options are valued: `treasury_stock` counts their gain if exercised today, and `black_scholes` values "
        "them as calls on a share. `damodaran` is the approximation in his workbooks, which leaves out the proceeds "
        "of exercise.",
        group="Options",
    )
    option_volatility: OptionVolatility | None = optional(
        "Share volatility", "The yearly standard deviation of the share's return.", group="Options"
    )
    risk_free_rate: Rate | None = optional(
        "Risk-free rate",
        "The risk-free rate over the options' life, compounded yearly.",
        labels=vocabulary.RISK_FREE_RATE,
        group="Options",
    )
    share_price: PositiveAmount | None = optional(
        "Share price",
        "The market price at which to value the options. If left out, the valuation's own value of a share is used.",
        group="Options",
    )
    debt: common.PlannedDebt = None
    terminal_debt_growth: common.TerminalDebtGrowth = None
    limited_liability: bool = about(
        "Limited liability",
        "If true, shareholders in failure get what is left after debt and other claims, and never less than 0. If "
        "false, the debt is deducted in full, which suits debt that is given at its market value.",
        default=True,
        group="Failure",
    )


class _Valuation(_OptionsAndDebtPlan, EquityBridge, _RunOffFailureAndDebt, TerminalValue, _Financing, Timing, _Rates):
    """The parts are listed from last to first. Other models share those whose names are public."""


class CompanyRequest(TaxBasis, FurtherLimits, _Valuation, InterestRelief, LossRelief, TaxRates, OperatingForecast):
    """A company's operating lines or their drivers, its tax rules, its discounting, and the bridge to a share."""

    rules = (*OperatingForecast.rules, *RULES)

    def faults(self) -> Iterator[Notice]:
        return combination_faults(self)
