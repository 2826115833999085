"""The results of investment."""

from aftertax_schemas.base import Output
from aftertax_schemas.fields import MoneyResult, NumberResult, RateResult, Year, YearsResult, about


class InvestmentYear(Output):
    """One year, from today to the last of operations. Results on debt are null without a loan."""

    year: Year = about("Year", "The year at whose end the flows fall. Year 0 is today.")
    revenue: MoneyResult = about("Revenue", "The year's revenue.")
    ebitda: MoneyResult = about("EBITDA", "Revenue less all operating costs.")
    capex: MoneyResult = about("Capex", "The cost of the assets that are paid for in this year.")
    working_capital: MoneyResult = about("Working capital", "The working capital held at the end of the year.")
    salvage: MoneyResult = about("Salvage", "What the assets are sold for, in the last year.")
    tax_depreciation: MoneyResult = about(
        "Tax depreciation", "The assets' deductions. In the last year they include all the tax basis that is left."
    )
    credits_earned: MoneyResult = about("Credits earned", "The year's investment and production credits.")
    unlevered_tax: MoneyResult = about(
        "Tax without the loan", "The tax that would be due without the loan, before credits."
    )
    unlevered_credits: MoneyResult = about(
        "Credits without the loan", "The credits that would be set against tax, or paid out, without the loan."
    )
    free_cash_flow: MoneyResult = about(
        "Free cash flow",
        "EBITDA less capex, the rise in working capital and the tax without the loan, plus salvage and the credits "
        "without the loan.",
    )
    debt_drawn: MoneyResult | None = about("Debt drawn", "The part of the loan that is drawn in this year.")
    interest: MoneyResult | None = about(
        "Interest", "The interest on the opening balance. During construction it is added to the loan."
    )
    interest_deducted: MoneyResult | None = about(
        "Interest deducted", "The interest of this and earlier years that is deducted from this year's income."
    )
    loss_carried: MoneyResult = about(
        "Loss carried forward", "The tax losses that the next year can still use, after any interest deductions."
    )
    tax: MoneyResult = about("Tax", "The tax due after any interest deductions and loss relief, before credits.")
    credits: MoneyResult = about("Credits received", "The credits that are set against that tax, or paid out.")
    cash_for_debt_service: MoneyResult | None = about(
        "Cash for debt service",
        "The cash that covers debt service, on the loan's basis of cover, in its years of repayment.",
    )
    debt_service: MoneyResult | None = about("Debt service", "The interest and principal paid to the lender.")
    closing_debt: MoneyResult | None = about("Closing debt", "The loan's balance at the end of the year.")
    cover: NumberResult | None = about(
        "Debt service cover",
        "The cash for debt service divided by the debt service, without a bullet's principal. It is null in a year "
        "with no such payment.",
    )
    flow_to_equity: MoneyResult | None = about(
        "Flow to equity", "The owner's cash flow after tax, credits, drawings and debt service."
    )


class InvestmentResults(Output):
    """The plant's value and returns without the loan, and then with it. Results on the loan are null without one."""

    npv: MoneyResult = about(
        "NPV", "The net present value of the free cash flows at the discount rate, without the loan.", headline=True
    )
    irr: RateResult | None = about(
        "IRR",
        "The internal rate of return of the free cash flows. If there are several, it is the lowest that is not "
        "negative, or the highest if all are negative.",
        headline=True,
    )
    payback: YearsResult | None = about(
        "Payback period",
        "The time from today until the running sum of the free cash flows stops being negative for good. It is null "
        "if the outlays are never recovered.",
    )
    discounted_payback: YearsResult | None = about(
        "Discounted payback period",
        "The payback period of the free cash flows' present values. It is null if the NPV is negative.",
    )
    profitability_index: NumberResult | None = about(
        "Profitability index",
        "The present value of the positive free cash flows divided by that of the negative ones. It is null if none "
        "is negative.",
    )
    break_even_price: NumberResult | None = about(
        "Break-even price",
        "The price in the first operating year at which the NPV is zero. Without growth in the price, it is the "
        "levelised cost. It needs `price`.",
        headline=True,
    )
    tax_limits_cost: MoneyResult = about(
        "Cost of the limits on tax relief",
        "What the NPV would gain if every loss were refunded, and every credit paid out, in its own year.",
    )
    npv_by_parts: MoneyResult | None = about(
        "NPV by parts",
        "The NPV with the tax that depreciation saves discounted at the risk-free rate, as in Lund (2003). It needs "
        "that rate, and is null unless losses are refunded, because only then is the saving certain.",
    )
    debt: MoneyResult | None = about(
        "Debt", "The amount borrowed, without the interest that is added during construction."
    )
    lowest_cover: NumberResult | None = about("Lowest cover", "The lowest debt service cover of any year.")
    equity_irr: RateResult | None = about(
        "Equity IRR", "The internal rate of return of the flows to equity.", headline=True
    )
    equity_npv: MoneyResult | None = about(
        "Equity NPV", "The net present value of the flows to equity. It needs `cost_of_equity`."
    )
    equity_irr_full_offset: RateResult | None = about(
        "Equity IRR with full offset",
        "The equity IRR if every loss were refunded, every credit paid out and interest not capped. A sculpted loan "
        "is sized again.",
    )
    years: list[InvestmentYear] = about("Years", "The cash flows, the tax and the loan, year by year from today.")
