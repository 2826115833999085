"""tax-claim. Symbols and equations are those of Kreutzmann, Sievers and Müller."""

from typing import Annotated

from aftertax_schemas import vocabulary
from aftertax_schemas.base import Input, Output
from aftertax_schemas.fields import (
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
from aftertax_schemas.models import common
from aftertax_schemas.rules import OneOf

Debt = Annotated[
    Amount | None, optional("Debt", "The debt owed today, which is assumed to be risk-free.", "D", group="Financing")
]
DebtToValue = Annotated[
    Share | None,
    optional(
        "Debt to value",
        "Debt divided by debt plus equity, at market values.",
        "L*",
        labels=vocabulary.DEBT_TO_VALUE,
        group="Financing",
    ),
]


class GrowingFirm(Input):
    """A firm that reinvests a fixed share of its profit for ever, and never defaults."""

    ebit: PositiveAmount = about("EBIT", "Next year's expected earnings before interest and tax.", "X", group="Firm")
    tax_rate: Share = about("Tax rate", "The corporate tax rate.", "tau", labels=vocabulary.TAX_RATE, group="Taxes")
    unlevered_rate: Rate = about(
        "Unlevered cost of capital",
        "The cost of capital that the firm would have without debt.",
        "k",
        labels=vocabulary.UNLEVERED_RATE,
        group="Firm",
    )
    risk_free_rate: Annotated[Rate, common.risk_free("r", common.ALSO_COST_OF_DEBT)]
    debt_policy: DebtPolicy = about("Debt policy", DEBT_POLICIES, group="Financing")
    debt: Debt = None
    debt_to_value: DebtToValue = None


class TaxClaimRequest(GrowingFirm):
    """A firm in steady growth, with its debt as an amount or as a ratio. Debt grows with the firm."""

    retention_ratio: ShareToOne = about(
        "Retention ratio",
        "The share of operating profit after tax that is reinvested.",
        "b",
        default=0.0,
        group="Reinvestment",
    )
    return_on_investment: Growth | None = optional(
        "Return on investment",
        "The average return after tax on reinvested profit. It is needed if the retention ratio is above 0.",
        "irr",
        group="Reinvestment",
    )
    market_premium: Rate | None = optional(
        "Market risk premium",
        "The market's expected return less the risk-free rate. Give it to get betas as well as rates.",
        "p",
        labels=vocabulary.MARKET_PREMIUM,
        group="Market",
    )

    rules = (OneOf(["debt", "debt_to_value"]),)


class TaxClaimResults(Output):
    """The claims of shareholders, lenders and the government, with their discount rates and next year's flows."""

    before_tax_value: MoneyResult = about(
        "Value before tax", "The sum of equity value, debt and the government's tax claim (eq. 28).", "C", headline=True
    )
    equity_value: MoneyResult = about(
        "Equity value", "The value of the shareholders' claim on the firm.", "E", headline=True
    )
    debt: MoneyResult = about("Debt", "The value of the lenders' claim on the firm.", "D")
    government_value: MoneyResult = about(
        "Government's tax claim", "The present value of all future corporate taxes (eqs. 32, 33).", "G", headline=True
    )
    levered_value: MoneyResult = about("Enterprise value", "Equity value plus debt (eq. 1).", "V^L")
    unlevered_value: MoneyResult = about(
        "Unlevered value", "The value after tax that the firm would have without debt (eq. 31).", "V^U"
    )
    unlevered_tax_value: MoneyResult = about(
        "Government's tax claim without debt",
        "The present value of the taxes that the firm would pay if it had no debt (eq. 12).",
        "G^U",
    )
    tax_shield_value: MoneyResult = about(
        "Value of tax shields", "The present value of the tax saved on interest (eqs. 18, 21).", "TS"
    )
    debt_to_value: ShareResult = about("Debt to value", "Debt divided by enterprise value.", "L*")
    debt_to_equity: ShareResult = about("Debt to equity", "Debt divided by equity value.", "L")
    wacc: RateResult = about(
        "WACC", "The weighted average cost of capital after tax, which discounts the free cash flows (eqs. 17, 20)."
    )
    cost_of_equity: RateResult = about("Cost of equity", "The return that shareholders expect (eqs. 16, 19).", "k^E")
    government_cost_of_capital: RateResult | None = about(
        "Government's cost of capital",
        "The discount rate for the firm's tax payments (eqs. 26, 27). It is null unless the government's tax claim "
        "is positive.",
        "k^G",
        headline=True,
    )
    equity_beta: NumberResult | None = about(
        "Equity beta", "The beta at which the CAPM gives the cost of equity.", "beta^E"
    )
    government_beta: NumberResult | None = about("Government's beta", "The beta of the tax payments.", "beta^G")
    growth_rate: RateResult = about("Growth rate", "The retention ratio times the return on investment.", "g")
    net_investment: MoneyResult = about("Net investment", "The profit that is reinvested next year.", "NI")
    free_cash_flow: MoneyResult = about("Free cash flow", "Next year's unlevered free cash flow (eq. 3).", "FCF")
    before_tax_cash_flow: MoneyResult = about(
        "Cash flow before tax", "Next year's EBIT less net investment (eq. 5).", "CFBT"
    )
    flow_to_equity: MoneyResult = about("Flow to equity", "Next year's payout to shareholders (eq. 4).", "FTE")
    flow_to_debt: MoneyResult = about("Flow to debt", "Next year's interest, less new borrowing.", "FTD")
    flow_to_government: MoneyResult = about("Flow to government", "Next year's tax payment (eq. 6).", "FTG")
    unlevered_flow_to_government: MoneyResult = about(
        "Flow to government without debt",
        "The tax that the firm would pay next year if it had no debt (eq. 7).",
        "FTG^U",
    )
    tax_shield_beta: NumberResult | None = about(
        "Beta of the tax shields",
        "The beta of the tax saved on interest. It is null if no tax is saved.",
        "beta_TS",
    )
