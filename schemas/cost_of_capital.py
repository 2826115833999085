"""cost-of-capital. Symbols and equations are those of Cooper and Nyborg (2005), section 5."""

from collections.abc import Sequence
from typing import ClassVar

from schemas.base import Input, Output
from schemas.discount_rate import EQUITY_TAX_OR_ADVANTAGE, InvestorTaxDebt, InvestorTaxEquity, NetTaxAdvantage
from schemas.fields import (
    DEBT_POLICIES,
    Beta,
    DebtPolicy,
    DebtToEquity,
    Growth,
    NumberResult,
    Rate,
    RateResult,
    Share,
    ShareResult,
    about,
    optional,
)
from schemas.rules import OneOf, Only, Rule


class Target(Input):
    """A firm's financing, its taxes and its market."""

    debt_to_value: Share | None = optional("Debt to value", "Debt over debt plus equity, at market values.", "L")
    debt_to_equity: DebtToEquity | None = optional("Debt to equity", "Debt over equity, at market values.", "D/E")
    tax_rate: Share = about("Tax rate", "The corporate tax rate.", "T_C")
    risk_free_rate: Rate = about("Riskless rate", "The interest rate on riskless debt.", "R_F")
    market_premium: Rate | None = optional("Market premium", "As quoted, over the riskless rate.", "R_M - R_F")
    market_return: Rate | None = optional("Market return", "The expected return on the market.", "R_M")
    debt_beta: Beta | None = optional(
        "Debt beta", "By default the one that cost_of_debt implies (eq. 22); without both, 0.", "beta_D"
    )
    cost_of_debt: Rate | None = optional(
        "Cost of debt", "Lenders' expected return before tax. By default the one that debt_beta implies.", "R_D"
    )
    debt_policy: DebtPolicy = about("Debt policy", DEBT_POLICIES, default="continuous_leverage")
    debt_growth_rate: Growth | None = optional("Debt growth", "The planned growth of the debt, for ever.", "g")
    investor_tax_debt: InvestorTaxDebt
    investor_tax_equity: InvestorTaxEquity
    net_tax_advantage: NetTaxAdvantage
    extra_premium: Rate = about(
        "Extra premium", "A country or size premium, added to the cost of equity and so to the WACC.", default=0.0
    )

    rules: ClassVar[Sequence[Rule]] = (
        OneOf(["debt_to_value", "debt_to_equity"]),
        OneOf(["market_premium", "market_return"]),
        Only(["debt_growth_rate"], [{"debt_policy": ["fixed_debt"]}], defaults={"debt_growth_rate": 0.0}),
        Only(
            ["investor_tax_debt", "investor_tax_equity", "net_tax_advantage"],
            [{"debt_policy": ["continuous_leverage"]}],
            defaults={"investor_tax_debt": 0.0},
        ),
        EQUITY_TAX_OR_ADVANTAGE,
    )


class _Betas(Input):
    equity_beta: Beta | None = optional("Equity beta", "The shares' beta at this leverage, to unlever.", "beta_E")
    asset_beta: Beta | None = optional("Asset beta", "The beta without debt, to relever.", "beta_U")


class CostOfCapitalRequest(Target, _Betas):
    """One of the two betas, with the firm's financing, its taxes and its market."""

    rules = (OneOf(["equity_beta", "asset_beta"]), *Target.rules)


class CostOfCapitalResults(Output):
    """Betas and required returns."""

    asset_beta: NumberResult = about("Asset beta", "The beta without debt (eq. 25).", "beta_U")
    equity_beta: NumberResult = about("Equity beta", "The shares' beta at this leverage.", "beta_E")
    debt_beta: NumberResult = about("Debt beta", "The debt's beta (22).", "beta_D")
    unlevered_rate: RateResult = about(
        "Unlevered rate", "The cost of capital without debt (21), before any extra premium.", "R_U"
    )
    cost_of_equity: RateResult = about("Cost of equity", "Shareholders' expected return (19), extra included.", "R_E")
    cost_of_debt: RateResult = about("Cost of debt", "Lenders' expected return before tax (22).", "R_D")
    wacc: RateResult = about("WACC", "The discount rate for free cash flows (23).", "R_L")
    debt_to_value: ShareResult = about("Debt to value", "Debt over debt plus equity.", "L")
    riskless_equity_rate: RateResult = about("Riskless equity rate", "The return on riskless equity (6).", "R_FE")
    tax_adjusted_premium: RateResult = about("Tax-adjusted premium", "The market's return over that rate (20).", "P")
