"""What dcf returns."""

from aftertax_schemas import vocabulary
from aftertax_schemas.base import Output
from aftertax_schemas.fields import (
    MoneyResult,
    RateResult,
    ShareResult,
    Year,
    YearsResult,
    about,
)


class DcfYear(Output):
    """One year of the forecast. Results that need a financing plan are null without one."""

    year: Year = about("Year", "The forecast year, counted from 1.")
    time: YearsResult = about("Time", "The time from today to this year's cash flow.")
    free_cash_flow: MoneyResult = about(
        "Free cash flow",
        "The unlevered free cash flow: after tax, and before any interest or borrowing.",
        labels=vocabulary.FLOW_RESULT,
    )
    opening_value: MoneyResult = about(
        "Opening enterprise value",
        "The enterprise value just after the previous year's cash flow. For year 1, it is today's.",
    )
    opening_debt: MoneyResult | None = about(
        "Opening debt", "The debt just after the previous year's cash flow. For year 1, it is today's."
    )
    interest: MoneyResult | None = about(
        "Interest", "The interest on the opening debt, up to the date of this year's cash flow."
    )
    tax_shield: MoneyResult | None = about("Tax shield", "The corporate tax saved by deducting this year's interest.")
    flow_to_equity: MoneyResult | None = about(
        "Flow to equity",
        "The cash flow to shareholders, after interest and changes in debt. It excludes any final sale and the "
        "repayment of debt from it.",
    )
    wacc: RateResult | None = about(
        "WACC", "The yearly WACC from the previous cash flow's date to this one's.", labels=vocabulary.RATE_RESULT
    )
    cost_of_equity: RateResult | None = about(
        "Cost of equity",
        "The yearly cost of equity from the previous cash flow's date to this one's. It is null while equity is "
        "worth nothing.",
    )


class DcfResults(Output):
    """Enterprise value, equity value and value per share. Results that need a financing plan are null without one."""

    levered_value: MoneyResult = about(
        "Enterprise value",
        "The value today of the operations, including their interest tax shields.",
        labels=vocabulary.ENTERPRISE_VALUE,
        headline=True,
    )
    equity_value: MoneyResult = about(
        "Equity value",
        "Enterprise value plus cash and non-operating assets, less debt and other claims.",
        labels=vocabulary.EQUITY_VALUE,
        headline=True,
    )
    value_per_share: MoneyResult | None = about(
        "Value per share",
        "Equity value divided by the number of shares.",
        labels=vocabulary.VALUE_PER_SHARE,
        headline=True,
    )
    npv: MoneyResult = about("NPV", "Enterprise value less the initial investment.", labels=vocabulary.NPV)
    unlevered_value: MoneyResult | None = about(
        "Unlevered value", "The value that the operations would have without debt."
    )
    tax_shield_value: MoneyResult | None = about(
        "Value of tax shields", "The present value of the tax saved on interest under the financing plan."
    )
    debt: MoneyResult | None = about("Planned debt", "The financing plan's debt today.")
    debt_to_value: ShareResult | None = about(
        "Debt to value", "The financing plan's debt today, divided by enterprise value."
    )
    horizon_value: MoneyResult = about(
        "Terminal value",
        "The value, at the last forecast year, of all later cash flows. It is dated like that year's cash flow, so "
        "with mid-year timing it is half a year earlier, and smaller, than a sale price that you give.",
        labels=vocabulary.HORIZON_VALUE,
    )
    terminal_share: ShareResult | None = about(
        "Terminal value share",
        "The present value of the terminal value, discounted at the WACC, as a share of enterprise value.",
    )
    value_by_apv: MoneyResult | None = about(
        "Value by APV", "Enterprise value as adjusted present value: the unlevered value plus the value of tax shields."
    )
    value_by_wacc: MoneyResult = about(
        "Value by WACC", "Enterprise value as the free cash flows discounted at each year's WACC."
    )
    value_by_flow_to_equity: MoneyResult | None = about(
        "Value by flow to equity",
        "Enterprise value as the flows to equity discounted at each year's cost of equity, plus the debt.",
    )
    value_by_capital_cash_flow: MoneyResult | None = about(
        "Value by capital cash flow",
        "Enterprise value as the free cash flows plus tax shields, discounted at each year's pre-tax WACC.",
    )
    government_value: MoneyResult | None = about(
        "Government's tax claim",
        "The present value of all future corporate taxes. It needs an EBIT forecast and a financing plan.",
    )
    before_tax_value: MoneyResult | None = about(
        "Value before tax", "Enterprise value plus the government's tax claim."
    )
    years: list[DcfYear] = about("Years", "The cash flows, debt and discount rates of each forecast year.")
    implied_return_on_capital: RateResult | None = about(
        "Implied return on capital",
        "The return after tax that new investment must earn to give the terminal growth, or the growth that a sale "
        "price implies. It needs an EBIT forecast, and is null unless that growth, EBIT and net investment are all "
        "positive.",
    )
