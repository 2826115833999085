"""The results of buyout."""

from typing import Annotated

from aftertax_schemas.base import Output
from aftertax_schemas.fields import NUMBER, MoneyResult, NumberResult, RateResult, Year, about


class BuyoutYear(Output):
    """One year between the purchase and the sale. Balances are those before the sale."""

    year: Year = about("Year", "The forecast year, counted from 1.")
    revenue: MoneyResult | None = about("Revenue", "The year's revenue. It is null if you gave none.")
    ebitda: MoneyResult = about("EBITDA", "EBIT plus depreciation.")
    ebit: MoneyResult = about("EBIT", "The earnings before interest and tax.")
    net_investment: MoneyResult = about(
        "Net investment", "Capital expenditure less depreciation, plus the increase in working capital."
    )
    cash_interest: MoneyResult = about("Cash interest", "The interest paid on all tranches and on the revolver.")
    pik_interest: MoneyResult = about("Interest in kind", "The interest that is added to the tranches.")
    interest_deducted: MoneyResult = about(
        "Interest deducted", "The interest of this and earlier years that is deducted from this year's income."
    )
    disallowed_interest: MoneyResult = about(
        "Disallowed interest", "All interest that has not been deducted yet, and is carried into the next year."
    )
    loss_carried: MoneyResult = about("Loss carried forward", "The tax losses that the next year can still use.")
    tax: MoneyResult = about("Tax", "The tax paid, after interest deductions and loss relief.")
    cash_for_repayment: MoneyResult = about(
        "Cash for repayment", "EBIT less net investment, tax and cash interest. It repays debt, or is kept as cash."
    )
    closing_debt: MoneyResult = about("Closing debt", "What is owed on all tranches and on the revolver.")
    closing_cash: MoneyResult = about("Closing cash", "The cash that has been kept. It earns nothing.")
    debt_to_ebitda: NumberResult | None = about(
        "Debt to EBITDA", "Closing debt, before cash, divided by EBITDA. It is null unless EBITDA is positive."
    )
    interest_cover: NumberResult | None = about(
        "Interest cover", "EBITDA divided by cash interest. It is null in a year without cash interest."
    )
    unlevered_tax: MoneyResult | None = about(
        "Tax without debt", "The tax that the company would pay without debt. It needs the unlevered cost of capital."
    )
    tax_shield: MoneyResult | None = about(
        "Tax shield", "The tax without debt, less the tax paid. It needs the unlevered cost of capital."
    )


class BuyoutTrancheYear(Output):
    """The movements of one tranche, or of the revolver, in one year."""

    name: str = about("Tranche", "The tranche's name, or its number if it has none. The revolver comes last.")
    tranche: Annotated[int, NUMBER] | None = about(
        "Number", "The tranche's place in the order of repayment, from 1. It is null for the revolver."
    )
    year: Year = about("Year", "The forecast year, counted from 1.")
    opening_debt: MoneyResult = about("Opening debt", "What is owed at the start of the year.")
    cash_interest: MoneyResult = about("Cash interest", "The interest paid.")
    pik_interest: MoneyResult = about("Interest in kind", "The interest that is added to the debt.")
    drawn: MoneyResult = about("Drawn", "What the revolver lends to meet a deficit.")
    amortisation: MoneyResult = about("Amortisation", "The scheduled repayment.")
    sweep: MoneyResult = about("Sweep", "The repayment from surplus cash.")
    closing_debt: MoneyResult = about("Closing debt", "What is owed at the end of the year.")


class BuyoutResults(Output):
    """The sponsor's return, the price that it can pay, and the value of the deal."""

    equity_irr: RateResult = about(
        "Sponsor's IRR",
        "The yearly return at which the sponsor's equity grows into the exit equity. It is -100% if nothing is left.",
        headline=True,
    )
    money_multiple: NumberResult = about(
        "Money multiple", "The exit equity divided by the sponsor's equity (MOIC).", headline=True
    )
    highest_price: MoneyResult | None = about(
        "Highest price",
        "The purchase price that earns the target IRR, with the same debt, fees and step-up.",
        headline=True,
    )
    highest_multiple: NumberResult | None = about(
        "Highest entry multiple", "The highest price divided by last year's EBITDA, if you gave that."
    )
    equity_irr_full_offset: RateResult = about(
        "Sponsor's IRR with full offset",
        "The return if losses were refunded at once, and neither losses nor interest were capped.",
    )
    purchase_price: MoneyResult = about("Purchase price", "The enterprise value that is paid.")
    entry_multiple: NumberResult | None = about(
        "Entry multiple", "The purchase price divided by last year's EBITDA, if you gave that."
    )
    debt: MoneyResult = about("Debt at entry", "The sum of the tranches.")
    sponsor_equity: MoneyResult = about("Sponsor's equity", "The purchase price plus the fees, less the debt at entry.")
    horizon_value: MoneyResult = about("Sale price", "The exit multiple times the last year's EBITDA.")
    exit_equity: MoneyResult = about(
        "Exit equity", "The sale price less the debt and plus the cash that are left, and never less than 0."
    )
    lowest_interest_cover: NumberResult | None = about(
        "Lowest interest cover", "The lowest yearly ratio of EBITDA to cash interest. It is null without cash interest."
    )
    unlevered_value: MoneyResult | None = about(
        "Unlevered value", "The free cash flows without debt, and the sale, at the unlevered cost of capital."
    )
    tax_shield_value: MoneyResult | None = about(
        "Value of tax shields",
        "The tax that interest saves until the sale, in the years in which it saves it, at the unlevered cost of "
        "capital. It assumes that all promised interest is paid.",
    )
    npv: MoneyResult | None = about(
        "Net present value",
        "The unlevered value plus the value of tax shields, less the purchase price and the fees.",
        headline=True,
    )
    years: list[BuyoutYear] = about("Years", "The operating lines, interest, tax, debt and cover of each year.")
    tranche_years: list[BuyoutTrancheYear] = about(
        "Debt movements", "Each year of the first tranche, then of each further tranche, and last of the revolver."
    )
