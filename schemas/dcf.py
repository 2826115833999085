"""dcf."""

from collections.abc import Iterator
from typing import Annotated, Literal

from pydantic import Field

from schemas.base import Input, Output, unequal_lengths
from schemas.discount_rate import InvestorTaxDebt, InvestorTaxEquity, NetTaxAdvantage
from schemas.fields import (
    BY_YEAR,
    DEBT_POLICIES,
    FROM_YEAR_0,
    FROM_YEAR_1,
    LIST,
    NUMBER,
    YEARS,
    Amount,
    DebtPolicy,
    Growth,
    Money,
    MoneyResult,
    Rate,
    RateResult,
    Share,
    ShareResult,
    Year,
    YearsResult,
    about,
    optional,
)
from schemas.rules import Condition, Fault, OneOf, Only, Together

Flows = Annotated[list[Money], LIST, BY_YEAR, FROM_YEAR_1]

_PLANNED: Condition = {"unlevered_rate": True}
_GROWING: Condition = {"terminal_growth": True}
_REBALANCED: Condition = {"debt_policy": ["constant_leverage", "continuous_leverage"], "debt_schedule": False}
_LEVEL: Condition = {**_GROWING, "debt": True, "debt_policy": ["fixed_debt"]}


class DcfRequest(Input):
    """A forecast, how to discount it, what follows it, and the bridge to equity."""

    free_cash_flows: Flows | None = optional("Free cash flow", "For years 1 to T, after tax and as if without debt.")
    ebit_forecast: Flows | None = optional("EBIT", "Earnings before interest and tax, for years 1 to T.")
    net_investment_forecast: Flows | None = optional(
        "Net investment", "Capital spending less depreciation, plus the rise in working capital, for years 1 to T."
    )
    tax_rate: Share | None = optional("Tax rate", "The corporate tax rate.")
    tax_rates: Annotated[list[Share], LIST, BY_YEAR, FROM_YEAR_1] | None = optional(
        "Tax rate by year", "For years 1 to T. The last holds on."
    )

    discount_rate: Rate | None = optional("Your own WACC", "One rate for every year.")
    discount_rates: Annotated[list[Rate], LIST, BY_YEAR, FROM_YEAR_1] | None = optional(
        "Your own WACC by year", "For years 1 to T, each from the previous flow's date to that year's."
    )
    unlevered_rate: Rate | None = optional("Unlevered rate", "The cost of capital without debt, for a financing plan.")
    cost_of_debt: Rate | None = optional("Cost of debt", "Lenders' expected return before tax.")
    debt_policy: DebtPolicy | None = optional("Debt policy", DEBT_POLICIES)
    debt_to_value: Share | None = optional("Debt to value", "Debt as a share of the operations' value, at every date.")
    debt: Amount | None = optional(
        "Debt", "Today's amount: held level under `fixed_debt`, and otherwise at the ratio that it implies."
    )
    debt_schedule: Annotated[list[Amount], LIST, BY_YEAR, FROM_YEAR_0] | None = optional(
        "Debt schedule", "Today's debt, then that after each of years 1 to T. The policy sets its tax shields' risk."
    )
    investor_tax_debt: InvestorTaxDebt
    investor_tax_equity: InvestorTaxEquity
    net_tax_advantage: NetTaxAdvantage
    risk_free_rate: Rate | None = optional("Riskless rate", "Needed with investor taxes under `constant_leverage`.")

    terminal_growth: Growth | None = optional("Terminal growth", "The growth of the flows after year T, for ever.")
    terminal_value: Money | None = optional(
        "Sale at the end", "The price after tax at the end of year T, which repays the debt; 0 for a project that ends."
    )
    terminal_cash_flow: Money | None = optional("Terminal cash flow", "That of year T+1. By default the last, grown.")
    terminal_ebit: Money | None = optional(
        "Terminal EBIT", "That of year T+1, for the government's claim. By default the last, grown."
    )
    terminal_discount_rate: Rate | None = optional("Terminal WACC", "For the years after T. By default the last.")
    terminal_debt_growth: Growth | None = optional(
        "Terminal debt growth", "After year T. By default 0 for level debt, and terminal_growth for a schedule."
    )

    timing: Literal["end_of_year", "mid_year"] = about(
        "Timing", "When in its period each flow falls. Interest is paid and debt reset then.", default="end_of_year"
    )
    first_period_length: Annotated[float, Field(ge=1e-3, le=1), YEARS] = about(
        "First period", "The time from today to the end of year 1. Its flow is used as given.", default=1.0
    )

    existing_debt: Amount | None = optional(
        "Existing debt", "What is owed today. By default the plan's opening debt, or with your own WACC 0."
    )
    cash: Amount = about("Cash", "Cash that the operations do not need.", default=0.0)
    non_operating_assets: Amount = about("Other assets", "Assets whose income is not in the forecast.", default=0.0)
    other_claims: Amount = about("Other claims", "Preferred stock, minorities and the like.", default=0.0)
    shares: Annotated[float, Field(gt=0, le=1e18), NUMBER] | None = optional(
        "Shares", "The number of shares, in the scale of the amounts: millions with millions."
    )
    initial_investment: Amount = about("Initial investment", "What is paid today for these flows.", default=0.0)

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
    )

    def faults(self) -> Iterator[Fault]:
        leader = "free_cash_flows" if self.ebit_forecast is None else "ebit_forecast"
        yield from unequal_lengths(self, leader, ["net_investment_forecast", "tax_rates", "discount_rates"])
        years = len(getattr(self, leader))
        if self.debt_schedule is not None and len(self.debt_schedule) != years + 1:
            yield Fault(
                "debt_schedule",
                f"debt_schedule has {len(self.debt_schedule)} entries and needs {years + 1}: today's debt, and that "
                f"after each of the {years} years of {leader}.",
            )


class DcfYear(Output):
    """One year of the forecast. Without a financing plan, what depends on debt is null."""

    year: Year = about("Year", "From 1.")
    time: YearsResult = about("Time", "From today to this year's flow.")
    free_cash_flow: MoneyResult = about("Free cash flow", "After tax, as if without debt.")
    opening_value: MoneyResult = about("Opening value", "Of the operations, just after the previous flow.")
    opening_debt: MoneyResult | None = about("Opening debt", "The debt at that date.")
    interest: MoneyResult | None = about("Interest", "On that debt, from then until this year's flow.")
    tax_shield: MoneyResult | None = about("Tax shield", "The corporate tax saved on that interest.")
    flow_to_equity: MoneyResult | None = about(
        "Flow to equity", "After interest and changes in debt, without a final sale and repayment."
    )
    wacc: RateResult | None = about("WACC", "The yearly rate from the previous flow's date to this one's.")
    cost_of_equity: RateResult | None = about("Cost of equity", "Likewise; null while equity is worth nothing.")


class DcfResults(Output):
    """The value of the operations and of a share. Without a financing plan, what depends on debt is null."""

    levered_value: MoneyResult = about("Value of operations", "With their tax shields: the enterprise value.")
    equity_value: MoneyResult = about("Equity value", "Plus cash and other assets, less debt and other claims.")
    value_per_share: MoneyResult | None = about("Value per share", "The equity value over shares.")
    npv: MoneyResult = about("NPV", "The value of operations less initial_investment.")
    unlevered_value: MoneyResult | None = about("Unlevered value", "Of the operations without debt.")
    tax_shield_value: MoneyResult | None = about("Tax shields", "What the financing plan adds.")
    debt: MoneyResult | None = about("Debt", "The plan's debt today.")
    debt_to_value: ShareResult | None = about("Debt to value", "That debt over the value of operations.")
    horizon_value: MoneyResult = about("Value at the horizon", "Of all that follows year T's flow, at its date.")
    terminal_share: ShareResult | None = about("Terminal share", "That value, discounted at the WACCs, over the whole.")
    value_by_apv: MoneyResult | None = about("Value by APV", "Free cash flows and tax shields, each at its own rate.")
    value_by_wacc: MoneyResult = about("Value by WACC", "Free cash flows at each year's WACC.")
    value_by_flow_to_equity: MoneyResult | None = about(
        "Value by flow to equity", "Flows to equity at each year's cost of equity, plus the debt."
    )
    value_by_capital_cash_flow: MoneyResult | None = about(
        "Value by capital cash flow", "Free cash flows and tax shields at each year's WACC before tax."
    )
    government_value: MoneyResult | None = about(
        "Government's claim", "With EBIT and a financing plan, the value of the corporate taxes."
    )
    before_tax_value: MoneyResult | None = about("Value before tax", "That claim and the value of operations.")
    years: list[DcfYear] = about("Years", "Years 1 to T.")
