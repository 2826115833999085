"""What dcf takes."""

from collections.abc import Iterator
from typing import Annotated, Literal

from pydantic import Field

from aftertax_schemas import vocabulary
from aftertax_schemas.base import Input, unequal_lengths
from aftertax_schemas.fields import (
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
    Money,
    Rate,
    Share,
    about,
    optional,
)
from aftertax_schemas.models import common
from aftertax_schemas.models.discount_rate import InvestorTaxDebt, InvestorTaxEquity, NetTaxAdvantage
from aftertax_schemas.models.npv import Date
from aftertax_schemas.notices import Notice, say
from aftertax_schemas.rules import Condition, OneOf, Only, Together

Flows = Annotated[list[Money], LIST, BY_YEAR, FROM_YEAR_1]
Time = Annotated[float, Field(ge=0, le=1200), YEARS]
ReturnOnCapital = Annotated[float, Field(gt=0, le=2), RATE]

_PLANNED: Condition = {"unlevered_rate": True}
_GROWING: Condition = {"terminal_growth": True}
_REBALANCED: Condition = {"debt_policy": ["constant_leverage", "continuous_leverage"], "debt_schedule": False}
_LEVEL: Condition = {**_GROWING, "debt": True, "debt_policy": ["fixed_debt"]}


class DcfRequest(Input):
    """A forecast, its discount rate or financing plan, its terminal value, and the bridge to equity value."""

    free_cash_flows: Flows | None = optional(
        "Free cash flow",
        "The unlevered free cash flow of each forecast year: after tax, and before any interest or borrowing.",
        labels=vocabulary.FREE_CASH_FLOWS,
        group="Forecast",
    )
    ebit_forecast: Flows | None = optional(
        "EBIT", "The earnings before interest and tax of each forecast year.", labels=vocabulary.EBIT, group="Forecast"
    )
    net_investment_forecast: Flows | None = optional(
        "Net investment",
        "Capital expenditure less depreciation, plus the increase in working capital, in each forecast year.",
        labels=vocabulary.NET_INVESTMENT,
        group="Forecast",
    )
    tax_rate: Share | None = optional(
        "Tax rate", "The corporate tax rate.", labels=vocabulary.TAX_RATE, group="Forecast"
    )
    tax_rates: Annotated[list[Share], LIST, BY_YEAR, FROM_YEAR_1] | None = optional(
        "Tax rate by year",
        "The corporate tax rate of each forecast year. The last rate also applies after the forecast.",
        labels=vocabulary.TAX_RATE,
        group="Forecast",
    )

    discount_rate: Rate | None = optional(
        "Discount rate",
        "Your own WACC, which is used for every year.",
        labels=vocabulary.DISCOUNT_RATE,
        group="Discount rate",
    )
    discount_rates: Annotated[list[Rate], LIST, BY_YEAR, FROM_YEAR_1] | None = optional(
        "Discount rate by year",
        "Your own WACC for each forecast year. Each rate applies from the previous cash flow's date to that year's.",
        labels=vocabulary.DISCOUNT_RATE,
        group="Discount rate",
    )
    unlevered_rate: common.UnleveredRate = None
    cost_of_debt: Rate | None = optional(
        "Cost of debt", "The return that lenders expect, before tax.", labels=vocabulary.COST_OF_DEBT, group="Financing"
    )
    debt_policy: DebtPolicy | None = optional("Debt policy", DEBT_POLICIES, group="Financing")
    debt_to_value: Share | None = optional(
        "Debt to value",
        "The target ratio of debt to enterprise value, which holds at every date.",
        labels=vocabulary.DEBT_TO_VALUE,
        group="Financing",
    )
    debt: common.PlannedDebt = None
    debt_schedule: Annotated[list[Amount], LIST, BY_YEAR, FROM_YEAR_0] | None = optional(
        "Debt schedule",
        "The debt today, followed by the debt after each forecast year. The debt policy then decides only "
        "how risky the tax shields are.",
        group="Financing",
    )
    investor_tax_debt: InvestorTaxDebt = None
    investor_tax_equity: InvestorTaxEquity = None
    net_tax_advantage: NetTaxAdvantage = None
    risk_free_rate: Rate | None = optional(
        "Risk-free rate",
        "The interest rate on risk-free debt. It is needed only with investor taxes under `constant_leverage`.",
        labels=vocabulary.RISK_FREE_RATE,
        group="Investor taxes",
    )

    terminal_growth: Growth | None = optional(
        "Terminal growth rate",
        "The yearly rate at which cash flows grow after the forecast, in perpetuity.",
        labels=vocabulary.TERMINAL_GROWTH,
        group="Terminal value",
    )
    terminal_value: Money | None = optional(
        "Terminal value",
        "The proceeds after tax of a sale at the end of the last forecast year, out of which the debt is repaid. "
        "Give 0 for a project that simply ends.",
        labels=vocabulary.TERMINAL_VALUE,
        group="Terminal value",
    )
    terminal_cash_flow: Money | None = optional(
        "Terminal cash flow",
        "The free cash flow of the first year after the forecast. By default the last year's, grown at the terminal "
        "rate.",
        labels=vocabulary.TERMINAL_CASH_FLOW,
        group="Terminal value",
    )
    terminal_ebit: Money | None = optional(
        "Terminal EBIT",
        "The EBIT of the first year after the forecast, for the government's tax claim and the return on capital. "
        "By default the last year's, grown at the terminal rate.",
        labels=vocabulary.AFTER_FORECAST,
        group="Terminal value",
    )
    terminal_discount_rate: common.TerminalWacc = None
    terminal_debt_growth: common.TerminalDebtGrowth = None

    timing: Literal["end_of_year", "mid_year"] = about(
        "Timing",
        "Whether each cash flow falls at the end or in the middle of its year. Interest is paid and debt is "
        "adjusted on the same dates.",
        default="end_of_year",
        labels=vocabulary.TIMING,
        group="Timing",
    )
    first_period_length: Annotated[float, Field(ge=1e-3, le=1), YEARS] = about(
        "Length of the first period",
        "The time from today to the end of the first forecast year. For a stub period, give only that period's cash "
        "flow: it is not scaled down for you.",
        default=1.0,
        labels=vocabulary.FIRST_PERIOD_LENGTH,
        group="Timing",
    )

    existing_debt: Amount | None = optional(
        "Existing debt",
        "The debt owed today, deducted to reach equity value. If left out, the financing plan's opening debt is "
        "used, or 0 if you gave your own WACC.",
        labels=vocabulary.EXISTING_DEBT,
        group="Equity bridge",
    )
    cash: common.Cash = 0.0
    non_operating_assets: common.NonOperatingAssets = 0.0
    other_claims: common.OtherClaims = 0.0
    shares: Annotated[float, Field(gt=0, le=1e18), NUMBER] | None = optional(
        "Shares",
        "The number of shares outstanding, in the same scale as the amounts: if amounts are in millions, give "
        "millions of shares.",
        labels=vocabulary.SHARES,
        group="Equity bridge",
    )
    initial_investment: Amount = about(
        "Initial investment",
        "The amount paid today for these cash flows. It is deducted from enterprise value to give the NPV.",
        default=0.0,
        labels=vocabulary.INITIAL_INVESTMENT,
        group="Forecast",
    )
    allow_negative_equity: bool = about(
        "Allow negative equity",
        "Whether to report the values of a firm whose debt exceeds its enterprise value. Otherwise such a request is "
        "refused, because amounts in different units are the usual cause.",
        default=False,
        group="Equity bridge",
    )
    flow_times: Annotated[list[Time], LIST, BY_YEAR, FROM_YEAR_1] | None = optional(
        "Time of each cash flow",
        "The years from today to each cash flow, in rising order. They replace `timing` and `first_period_length`.",
        labels=vocabulary.FLOW_TIMES,
        group="Timing",
    )
    dates: Annotated[list[Date], LIST, BY_YEAR, FROM_YEAR_1] | None = optional(
        "Date of each cash flow",
        "The date of each cash flow, in rising order. Its time is the days since the valuation date, divided by 365.",
        labels=vocabulary.FORECAST_DATES,
        group="Timing",
    )
    valuation_date: Date | None = optional(
        "Valuation date",
        "The date as of which dated cash flows are valued.",
        labels=vocabulary.VALUATION_DATE,
        group="Timing",
    )
    terminal_time: Time | None = optional(
        "Time of the terminal value",
        "The years over which the terminal value is discounted to today. If left out, it is discounted like the last "
        "cash flow, except that under mid-year timing a sale falls at the end of the year.",
        labels=vocabulary.TERMINAL_TIME,
        group="Timing",
    )
    terminal_return_on_capital: ReturnOnCapital | None = optional(
        "Terminal return on capital",
        "The return after tax on new investment after the forecast. Net investment is then what terminal growth needs "
        "at this return. If left out, the last forecast year's net investment grows for ever.",
        labels=vocabulary.AFTER_FORECAST,
        group="Terminal value",
    )

    rules = (
        OneOf(["free_cash_flows", "ebit_forecast"]),
        Together(["ebit_forecast", "net_investment_forecast"]),
        OneOf(["discount_rate", "discount_rates", "unlevered_rate"]),
        OneOf(["terminal_growth", "terminal_value"]),
        Only(["tax_rate", "tax_rates"], [{"ebit_forecast": True}, _PLANNED]),
        OneOf(["tax_rate", "tax_rates"]),
        Only(["cost_of_debt", "debt_policy"], [_PLANNED], required=True),
        Only(["debt_to_value", "debt", "debt_schedule"], [_PLANNED]),
        OneOf(["debt_to_value", "debt", "debt_schedule"]),
        Only(["investor_tax_debt", "investor_tax_equity", "net_tax_advantage", "risk_free_rate"], [_REBALANCED]),
        OneOf(["investor_tax_equity", "net_tax_advantage"], required=False),
        Only(["terminal_cash_flow"], [_GROWING]),
        Only(["terminal_ebit"], [{**_GROWING, **_PLANNED, "ebit_forecast": True}]),
        Only(["terminal_discount_rate"], [{**_GROWING, "unlevered_rate": False}]),
        Only(["terminal_debt_growth"], [_LEVEL, {**_GROWING, "debt_schedule": True}]),
        Only(["flow_times", "dates", "terminal_time"], [{"unlevered_rate": False}]),
        OneOf(["flow_times", "dates"], required=False),
        Only(["valuation_date"], [{"dates": True}], required=True),
        Only(["terminal_return_on_capital"], [{**_GROWING, "ebit_forecast": True}]),
        OneOf(["terminal_cash_flow", "terminal_return_on_capital"], required=False),
    )

    def faults(self) -> Iterator[Notice]:
        leader = "free_cash_flows" if self.ebit_forecast is None else "ebit_forecast"
        yield from unequal_lengths(
            self, leader, ["net_investment_forecast", "tax_rates", "discount_rates", "flow_times", "dates"]
        )
        for name in ("flow_times", "dates", "terminal_time"):
            if self.unlevered_rate is not None and getattr(self, name) is not None:
                template = (
                    "{name:field} cannot be used with a financing plan. Give your own `discount_rate`, or say when the "
                    "cash flows fall with `timing` and `first_period_length`."
                )
                yield Notice.fault(name, say(template, name=name))
        years = len(getattr(self, leader))
        if self.debt_schedule is not None and len(self.debt_schedule) != years + 1:
            wording = say(
                "`debt_schedule` has a length of {given:number}, but needs {wanted:number} entries: today's debt, "
                "and then the debt after each year of {leader:field}.",
                given=len(self.debt_schedule),
                wanted=years + 1,
                leader=leader,
            )
            yield Notice.fault("debt_schedule", wording)
