"""tax-claim. Symbols and equations are those of Kreutzmann, Sievers and Müller."""

from typing import Annotated

from schemas.base import Input, Output
from schemas.fields import (
    DEBT_POLICIES,
    Amount,
    DebtPolicy,
    Growth,
    MoneyResult,
    NumberResult,
    PositiveAmount,
    Rate,
    RateResult,
    Share,
    ShareResult,
    ShareToOne,
    about,
    optional,
)
from schemas.rules import OneOf

Debt = Annotated[Amount | None, optional("Debt", "Today's debt, which is riskless.", "D")]
DebtToValue = Annotated[Share | None, optional("Debt to value", "Debt over debt plus equity, at market values.", "L*")]


class GrowingFirm(Input):
    """A firm that reinvests a fixed share of its profit for ever, and never defaults."""

    ebit: PositiveAmount = about("EBIT", "Next year's expected earnings before interest and tax.", "X")
    tax_rate: Share = about("Tax rate", "The corporate tax rate.", "tau")
    unlevered_rate: Rate = about("Unlevered rate", "The cost of capital without debt.", "k")
    risk_free_rate: Rate = about("Riskless rate", "The riskless rate, which is also the cost of debt.", "r")
    debt_policy: DebtPolicy = about("Debt policy", DEBT_POLICIES)
    debt: Debt
    debt_to_value: DebtToValue


class TaxClaimRequest(GrowingFirm):
    """A firm in steady growth, with its debt as an amount or as a ratio. Debt grows with the firm."""

    retention_ratio: ShareToOne = about(
        "Retention ratio", "The share of operating profit after tax that is reinvested.", "b", default=0.0
    )
    return_on_investment: Growth | None = optional(
        "Return on investment", "The average return after tax on what is retained. Needed with retention.", "irr"
    )
    market_premium: Rate | None = optional("Market premium", "Over the riskless rate. With it, betas are given.", "p")

    rules = (OneOf(["debt", "debt_to_value"]),)


class TaxClaimResults(Output):
    """Next year's flows, the three claims on them, and the risk of each."""

    before_tax_value: MoneyResult = about("Value before tax", "The three claims together (eq. 28).", "C")
    equity_value: MoneyResult = about("Equity", "The shareholders' claim.", "E")
    debt: MoneyResult = about("Debt", "The lenders' claim.", "D")
    government_value: MoneyResult = about("Government's claim", "The value of all taxes to come (32, 33).", "G")
    levered_value: MoneyResult = about("Levered value", "Equity and debt together (1).", "V^L")
    unlevered_value: MoneyResult = about("Unlevered value", "The value after tax without debt (31).", "V^U")
    unlevered_tax_value: MoneyResult = about(
        "Government's claim without debt", "The value of taxes on EBIT (12).", "G^U"
    )
    tax_shield_value: MoneyResult = about("Tax shields", "The value of the tax saved on interest (18, 21).", "TS")
    debt_to_value: ShareResult = about("Debt to value", "Debt over the levered value.", "L*")
    debt_to_equity: ShareResult = about("Debt to equity", "Debt over equity.", "L")
    wacc: RateResult = about("WACC", "The discount rate for the free cash flows (17, 20).")
    cost_of_equity: RateResult = about("Cost of equity", "Shareholders' expected return (16, 19).", "k^E")
    government_cost_of_capital: RateResult | None = about(
        "Government's cost of capital", "The discount rate for taxes (26, 27); null unless they have a value.", "k^G"
    )
    equity_beta: NumberResult | None = about("Equity beta", "The beta behind the cost of equity.", "beta^E")
    government_beta: NumberResult | None = about("Government's beta", "The beta of the tax payments.", "beta^G")
    growth_rate: RateResult = about("Growth", "Retention times its return.", "g")
    net_investment: MoneyResult = about("Net investment", "The profit retained next year.", "NI")
    free_cash_flow: MoneyResult = about("Free cash flow", "Next year's, as if without debt (3).", "FCF")
    before_tax_cash_flow: MoneyResult = about("Cash flow before tax", "EBIT less net investment (5).", "CFBT")
    flow_to_equity: MoneyResult = about("Flow to equity", "Next year's payout to shareholders (4).", "FTE")
    flow_to_debt: MoneyResult = about("Flow to debt", "Next year's interest, less new borrowing.", "FTD")
    flow_to_government: MoneyResult = about("Flow to government", "Next year's tax (6).", "FTG")
    unlevered_flow_to_government: MoneyResult = about(
        "Flow to government without debt", "Next year's tax on EBIT (7).", "FTG^U"
    )
