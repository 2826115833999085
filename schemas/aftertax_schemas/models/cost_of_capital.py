"""cost-of-capital. Symbols and equations are those of Cooper and Nyborg (2005), section 5."""

from collections.abc import Sequence
from typing import Annotated, ClassVar

from aftertax_schemas import vocabulary
from aftertax_schemas.base import Input, Output
from aftertax_schemas.fields import (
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
from aftertax_schemas.models import common
from aftertax_schemas.models.discount_rate import (
    EQUITY_TAX_OR_ADVANTAGE,
    InvestorTaxDebt,
    InvestorTaxEquity,
    NetTaxAdvantage,
)
from aftertax_schemas.rules import OneOf, Only, Rule

FirmGrowth = Annotated[
    Growth | None,
    optional(
        "Growth of the firm",
        "The yearly growth of the firm's cash flows, in perpetuity. Give it to get the beta of the tax shields. No "
        "other result depends on it.",
        "g",
        group="Financing",
    ),
]
TaxShieldBeta = Annotated[
    NumberResult | None,
    about(
        "Beta of the tax shields",
        "The beta of all future tax savings on interest (eq. 27). It is null if the debt saves no tax, and under "
        "`constant_leverage` unless the firm's growth is given.",
        "beta_TS",
    ),
]
UnleveredRateWithPremium = Annotated[
    RateResult | None,
    about(
        "Unlevered cost of capital with premium",
        "The unlevered cost of capital to carry over to the dcf model: under the same debt policy and leverage it "
        "gives this WACC, including any extra premium. It is null if it would be -100% or less.",
    ),
]


class Target(Input):
    """A firm's financing, its taxes and its market."""

    debt_to_value: Share | None = optional(
        "Debt to value",
        "Debt divided by debt plus equity, at market values.",
        "L",
        labels=vocabulary.DEBT_TO_VALUE,
        group="Financing",
    )
    debt_to_equity: DebtToEquity | None = optional(
        "Debt to equity",
        "Debt divided by equity, at market values.",
        "D/E",
        labels=vocabulary.DEBT_TO_EQUITY,
        group="Financing",
    )
    tax_rate: Share = about("Tax rate", "The corporate tax rate.", "T_C", labels=vocabulary.TAX_RATE, group="Taxes")
    risk_free_rate: Annotated[Rate, common.risk_free("R_F")]
    market_premium: Rate | None = optional(
        "Market risk premium",
        "The market's expected return less the risk-free rate, as it is usually quoted.",
        "R_M - R_F",
        labels=vocabulary.MARKET_PREMIUM,
        group="Market",
    )
    market_return: Rate | None = optional("Market return", "The expected return on the market.", "R_M", group="Market")
    debt_beta: Beta | None = optional(
        "Debt beta",
        "The beta of the firm's debt. If left out, it is derived from the cost of debt (eq. 22), or is 0 if that is "
        "left out too.",
        "beta_D",
        group="Financing",
    )
    cost_of_debt: Rate | None = optional(
        "Cost of debt",
        "The return that lenders expect, before tax. If left out, it is derived from the debt beta.",
        "R_D",
        labels=vocabulary.COST_OF_DEBT,
        group="Financing",
    )
    debt_policy: DebtPolicy = about("Debt policy", DEBT_POLICIES, default="continuous_leverage", group="Financing")
    debt_growth_rate: Growth | None = optional(
        "Debt growth", "The yearly rate at which the debt is planned to grow, in perpetuity.", "g", group="Financing"
    )
    investor_tax_debt: InvestorTaxDebt = None
    investor_tax_equity: InvestorTaxEquity = None
    net_tax_advantage: NetTaxAdvantage = None
    extra_premium: Rate = about(
        "Extra premium",
        "A country or size premium, added to the cost of equity and so to the WACC.",
        default=0.0,
        labels=vocabulary.EXTRA_PREMIUM,
        group="Market",
    )

    rules: ClassVar[Sequence[Rule]] = (
        OneOf(["debt_to_value", "debt_to_equity"]),
        OneOf(["market_premium", "market_return"]),
        Only(["growth_rate"], [{"debt_policy": ["constant_leverage"]}]),
        Only(["debt_growth_rate"], [{"debt_policy": ["fixed_debt"]}], defaults={"debt_growth_rate": 0.0}),
        Only(
            ["investor_tax_debt", "investor_tax_equity", "net_tax_advantage"],
            [{"debt_policy": ["continuous_leverage"]}],
            defaults={"investor_tax_debt": 0.0},
        ),
        EQUITY_TAX_OR_ADVANTAGE,
    )


class _Betas(Input):
    equity_beta: Beta | None = optional(
        "Equity beta",
        "The levered beta of the shares at this leverage. Give it to find the asset beta.",
        "beta_E",
        labels=vocabulary.EQUITY_BETA,
        group="Beta",
    )
    asset_beta: Beta | None = optional(
        "Asset beta",
        "The unlevered beta, which the firm would have without debt. Give it to find the equity beta.",
        "beta_U",
        labels=vocabulary.ASSET_BETA,
        group="Beta",
    )


class CostOfCapitalRequest(Target, _Betas):
    """An equity beta or an asset beta, with the firm's financing, its taxes and its market."""

    growth_rate: FirmGrowth = None

    rules = (OneOf(["equity_beta", "asset_beta"]), *Target.rules)


class TargetResults(Output):
    """A firm's betas and required returns."""

    asset_beta: NumberResult = about(
        "Asset beta", "The unlevered beta, which the firm would have without debt (eq. 25).", "beta_U", headline=True
    )
    equity_beta: NumberResult = about(
        "Equity beta", "The levered beta of the shares at this leverage.", "beta_E", headline=True
    )
    debt_beta: NumberResult = about("Debt beta", "The beta of the firm's debt (eq. 22).", "beta_D")
    unlevered_rate: RateResult = about(
        "Unlevered cost of capital",
        "The cost of capital that the firm would have without debt (eq. 21). It excludes any extra premium.",
        "R_U",
    )
    cost_of_equity: RateResult = about(
        "Cost of equity",
        "The return that shareholders expect (eq. 19), including any extra premium.",
        "R_E",
        headline=True,
    )
    cost_of_debt: RateResult = about("Cost of debt", "The return that lenders expect, before tax (eq. 22).", "R_D")
    wacc: RateResult = about(
        "WACC",
        "The weighted average cost of capital after tax, which discounts free cash flows (eq. 23).",
        "R_L",
        headline=True,
    )
    debt_to_value: ShareResult = about("Debt to value", "Debt divided by debt plus equity, at market values.", "L")
    riskless_equity_rate: RateResult = about(
        "Risk-free return on equity",
        "The return on equity with a beta of zero (eq. 6). It differs from the risk-free rate only if investors pay "
        "different taxes on interest and on equity.",
        "R_FE",
    )
    tax_adjusted_premium: RateResult = about(
        "Tax-adjusted market risk premium",
        "The market's expected return less the risk-free return on equity (eq. 20).",
        "P",
    )


class CostOfCapitalResults(TargetResults):
    """Betas and required returns."""

    tax_shield_beta: TaxShieldBeta
    unlevered_rate_with_premium: UnleveredRateWithPremium
