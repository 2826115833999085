"""The results of company."""

from aftertax_schemas import vocabulary
from aftertax_schemas.base import Output
from aftertax_schemas.fields import MoneyResult, NumberResult, RateResult, ShareResult, Year, about


class CompanyYear(Output):
    """One forecast year, in full even if part of it has passed. Results on debt are null without a financing plan."""

    year: Year = about("Year", "The forecast year, counted from 1.")
    revenue: MoneyResult | None = about("Revenue", "The year's revenue. It is null if you gave none.")
    ebitda: MoneyResult | None = about("EBITDA", "EBIT plus depreciation. It is null if you gave no depreciation.")
    ebit: MoneyResult = about("EBIT", "The earnings before interest and tax.")
    unlevered_tax: MoneyResult = about(
        "Tax without debt",
        "The tax that the company would pay if it had no debt. Old losses relieve only the part of a year that is "
        "still ahead.",
    )
    net_investment: MoneyResult = about(
        "Net investment", "Capital expenditure less depreciation, plus the increase in working capital."
    )
    free_cash_flow: MoneyResult = about(
        "Free cash flow", "EBIT less the tax without debt and net investment.", labels=vocabulary.FLOW_RESULT
    )
    opening_value: MoneyResult = about(
        "Opening enterprise value", "The going concern's value at the start of the year. For year 1, it is today's."
    )
    opening_debt: MoneyResult | None = about("Opening debt", "The financing plan's debt at the start of the year.")
    interest: MoneyResult | None = about(
        "Interest", "The interest since the previous cash flow, and in the year of a sale until that sale."
    )
    interest_deducted: MoneyResult | None = about(
        "Interest deducted", "The interest of this and earlier years that is deducted from this year's income."
    )
    disallowed_interest: MoneyResult | None = about(
        "Disallowed interest", "All interest that has not been deducted yet, and is carried into the next year."
    )
    loss_carried: MoneyResult = about(
        "Loss carried forward", "The tax losses that the next year can still use, after any interest deductions."
    )
    tax: MoneyResult = about("Tax", "The tax paid, after any interest deductions and loss relief.")
    tax_shield: MoneyResult | None = about("Tax shield", "The tax without debt, less the tax paid.")
    flow_to_equity: MoneyResult | None = about(
        "Flow to equity", "The cash flow to shareholders, after tax, interest and changes in debt. It excludes a sale."
    )
    wacc: RateResult | None = about(
        "WACC", "The year's discount rate: your own, or the financing plan's.", labels=vocabulary.RATE_RESULT
    )
    cost_of_equity: RateResult | None = about(
        "Cost of equity", "The year's cost of equity. It is null while equity is worth nothing."
    )
    discount_factor: NumberResult | None = about(
        "Discount factor", "The value today of one unit paid on the date of this year's cash flow, at the WACC."
    )
    present_value: MoneyResult | None = about(
        "Present value", "The value today of the year's free cash flow, or of the part of it that is still ahead."
    )


class CompanyResults(Output):
    """Enterprise value, equity value and value per share. Results that need a financing plan are null without one."""

    going_concern_value: MoneyResult = about(
        "Going-concern value", "The value today of the operations if the company does not fail."
    )
    levered_value: MoneyResult = about(
        "Enterprise value",
        "The going-concern value and the proceeds in failure, weighted by their probabilities.",
        labels=vocabulary.ENTERPRISE_VALUE,
        headline=True,
    )
    equity_value: MoneyResult = about(
        "Equity value",
        "Enterprise value plus cash, non-operating assets and the lenders' expected shortfall, less debt and other "
        "claims. It includes the options.",
        labels=vocabulary.EQUITY_VALUE,
        headline=True,
    )
    option_value: MoneyResult = about("Value of options", "The part of equity value that belongs to option holders.")
    value_per_share: MoneyResult | None = about(
        "Value per share",
        "Equity value less the value of options, divided by the number of shares.",
        labels=vocabulary.VALUE_PER_SHARE,
        headline=True,
    )
    horizon_value: MoneyResult = about(
        "Terminal value",
        "The going concern's value at the end of the last forecast year, or the price of its sale.",
        labels=vocabulary.HORIZON_VALUE,
    )
    terminal_share: ShareResult | None = about(
        "Terminal value share", "The terminal value, discounted at the WACC, as a share of the going-concern value."
    )
    terminal_cash_flow: MoneyResult | None = about(
        "Terminal cash flow",
        "The free cash flow of the first year after the forecast, without any tax saved by earlier losses. It is null "
        "with an exit multiple.",
    )
    implied_exit_multiple: NumberResult | None = about(
        "Implied exit multiple",
        "The terminal value divided by the last forecast year's EBITDA. It needs terminal growth and depreciation.",
    )
    implied_terminal_growth: RateResult | None = about(
        "Implied terminal growth",
        "The rate at which the last free cash flow, bearing its full tax, would have to grow for ever to be worth the "
        "price of the sale. It needs an exit multiple.",
    )
    implied_return_on_capital: RateResult | None = about(
        "Implied return on capital",
        "The return after tax that new investment must earn to give the terminal growth, whether given or implied. It "
        "is null unless that growth, EBIT and net investment are all positive.",
    )
    tax_limits_cost: MoneyResult = about(
        "Cost of the tax limits",
        "What the going concern would gain, with the same debt, if all losses and interest saved tax at once.",
    )
    unlevered_value: MoneyResult | None = about("Unlevered value", "The going concern's value without debt.")
    tax_shield_value: MoneyResult | None = about(
        "Value of tax shields", "The present value of the tax that interest saves, in the years in which it saves it."
    )
    debt: MoneyResult | None = about("Planned debt", "The financing plan's debt today.")
    value_by_apv: MoneyResult | None = about(
        "Value by APV", "The going-concern value as the unlevered value plus the value of tax shields."
    )
    value_by_wacc: MoneyResult | None = about(
        "Value by WACC", "The going-concern value as the free cash flows discounted at each year's WACC."
    )
    value_by_flow_to_equity: MoneyResult | None = about(
        "Value by flow to equity",
        "The going-concern value as the flows to equity discounted at each year's cost of equity, plus the debt.",
    )
    value_by_capital_cash_flow: MoneyResult | None = about(
        "Value by capital cash flow",
        "The going-concern value as the flows to shareholders and lenders, discounted at each year's pre-tax WACC.",
    )
    years: list[CompanyYear] = about("Years", "The operating lines, tax, debt and discounting of each forecast year.")
    lenders_shortfall: MoneyResult = about(
        "Lenders' expected shortfall",
        "The debt and other claims that would go unpaid in failure, times the probability of failure. Shareholders do "
        "not bear it, so it is added to reach equity value.",
    )
