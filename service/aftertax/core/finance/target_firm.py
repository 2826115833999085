"""The firm whose cost of capital is wanted: its market, its capital structure and its required returns.

The CAPM with investor taxes, of Cooper and Nyborg (2005), section 5.
"""

from typing import NamedTuple, NotRequired, TypedDict

import numpy as np

from aftertax.core.checks.tax_savings import check_betas, check_shield_beta, wacc_without_betas
from aftertax.core.finance import capm, leverage
from aftertax.core.finance.investor_taxes import InvestorTaxes, Taxes, resolve_taxes
from aftertax.core.finance.leverage import DebtPolicy
from aftertax.core.finance.rate_limits import (
    reaches,
    require_convergence,
    require_possible_return,
    warn_of_negative_cost_of_equity,
)
from aftertax.core.numerics.arrays import EVERYWHERE, Array, Mask, choose, filled
from aftertax.core.numerics.outcome import Outcome

AGREEMENT = 5e-5
"""Half a basis point: a cost of debt and a debt beta that are closer than this differ by rounding."""


class Market(NamedTuple):
    """The risk-free rate R_F, its equivalent for equity R_FE, and the risk premium P."""

    risk_free_rate: Array
    riskless_equity_rate: Array
    premium: Array

    def equity_return(self, beta: Array) -> Array:
        """Eqs. 19 and 21."""
        return capm.required_return(beta=beta, intercept=self.riskless_equity_rate, premium=self.premium)

    def debt_return(self, beta: Array) -> Array:
        """Eq. 22."""
        return capm.required_return(beta=beta, intercept=self.risk_free_rate, premium=self.premium)

    def debt_beta(self, cost_of_debt: Array) -> Array:
        """Eq. 22, solved for the beta."""
        beta = capm.implied_beta(rate=cost_of_debt, intercept=self.risk_free_rate, premium=self.premium)
        return choose(cost_of_debt == self.risk_free_rate, 0.0, beta)


class CapitalStructure(NamedTuple):
    """All that stands between a firm's asset beta and its equity beta."""

    policy: DebtPolicy
    debt_to_value: Array
    debt_beta: Array
    cost_of_debt: Array
    debt_growth_rate: Array
    taxes: Taxes

    @property
    def safe_share(self) -> Array:
        """Level debt keeps Hamada's T_C at any interest rate, as practice does."""
        tax_rate, growth = self.taxes.corporate, self.debt_growth_rate
        share = leverage.safe_shield_share(
            self.policy, interest_rate=self.cost_of_debt, tax_rate=tax_rate, growth=growth
        )
        if self.policy == "fixed_debt":
            return choose(self.shielded, choose(growth == 0, tax_rate, share), 0.0)
        return share

    @property
    def shielded(self) -> Mask:
        return (self.debt_to_value > 0) & (self.taxes.corporate > 0)

    def _terms(self) -> dict[str, Array]:
        debt = self.debt_beta * self.taxes.equity_equivalent  # Eq. 25
        return {"debt": debt, "debt_to_value": self.debt_to_value, "safe_share": self.safe_share}

    def unlever(self, equity_beta: Array) -> Array:
        return leverage.unlever(equity=equity_beta, **self._terms())

    def relever(self, asset_beta: Array) -> Array:
        return leverage.relever(asset=asset_beta, **self._terms())

    @property
    def outgrows_interest(self) -> Mask:
        growing: Mask = self.debt_growth_rate != 0
        return self.shielded & growing & reaches(self.debt_growth_rate, self.cost_of_debt)

    @property
    def shields_exceed_firm(self) -> Mask:
        return self.safe_share * self.debt_to_value >= 1


class TargetFirm(NamedTuple):
    market: Market
    financing: CapitalStructure
    extra_premium: Array
    debt_is_consistent: Mask
    growth_rate: Array | None = None
    """The firm's growth in perpetuity. Only the beta of the tax shields needs it."""


class TargetInputs(TypedDict):
    """The arguments of `describe_target`, for the models that pass them on."""

    tax_rate: Array
    risk_free_rate: Array
    debt_policy: DebtPolicy
    extra_premium: Array
    debt_to_value: NotRequired[Array]
    debt_to_equity: NotRequired[Array]
    market_premium: NotRequired[Array]
    market_return: NotRequired[Array]
    debt_beta: NotRequired[Array]
    cost_of_debt: NotRequired[Array]
    debt_growth_rate: NotRequired[Array]
    growth_rate: NotRequired[Array]
    investor_tax_debt: NotRequired[Array]
    investor_tax_equity: NotRequired[Array]
    net_tax_advantage: NotRequired[Array]


def describe_target(
    outcome: Outcome,
    *,
    tax_rate: Array,
    risk_free_rate: Array,
    debt_policy: DebtPolicy,
    extra_premium: Array,
    debt_to_value: Array | None = None,
    debt_to_equity: Array | None = None,
    market_premium: Array | None = None,
    market_return: Array | None = None,
    debt_beta: Array | None = None,
    cost_of_debt: Array | None = None,
    debt_growth_rate: Array | None = None,
    growth_rate: Array | None = None,
    investor_tax_debt: Array | None = None,
    investor_tax_equity: Array | None = None,
    net_tax_advantage: Array | None = None,
) -> TargetFirm:
    """The market and the firm's financing, from whichever form of each was given."""
    taxes = resolve_taxes(outcome, tax_rate, InvestorTaxes(investor_tax_debt, investor_tax_equity, net_tax_advantage))
    premium_field = "market_premium" if market_return is None else "market_return"
    if market_return is not None:
        market_premium = market_return - risk_free_rate
    assert market_premium is not None
    capm.warn_of_premium(outcome, market_premium, premium_field)
    riskless_equity_rate = risk_free_rate * taxes.equity_equivalent
    market = Market(risk_free_rate, riskless_equity_rate, market_premium + (risk_free_rate - riskless_equity_rate))

    leverage_field = "debt_to_value" if debt_to_equity is None else "debt_to_equity"
    if debt_to_equity is not None:
        debt_to_value = leverage.share_of_value(debt_to_equity)
        outcome.warn(
            "high_leverage",
            debt_to_equity >= 10,
            "debt_to_equity",
            "Debt is {times:number} times equity, which is unusually high.",
            "If {times:number}% was meant, write {share:number}.",
            times=debt_to_equity,
            share=debt_to_equity / 100,
        )
    assert debt_to_value is not None

    debt_beta, cost_of_debt, consistent = _price_debt(outcome, market, debt_beta, cost_of_debt)
    growth = filled(risk_free_rate, 0.0) if debt_growth_rate is None else debt_growth_rate
    financing = CapitalStructure(debt_policy, debt_to_value, debt_beta, cost_of_debt, growth, taxes)
    require_possible_return(outcome, None, "the risk-free return on equity", riskless_equity_rate)
    require_possible_return(outcome, None, "the cost of debt", cost_of_debt)
    if debt_policy == "fixed_debt":
        _validate_fixed_debt(outcome, financing, leverage_field)
    return TargetFirm(market, financing, extra_premium, consistent, growth_rate)


def _price_debt(outcome: Outcome, market: Market, beta: Array | None, cost: Array | None) -> tuple[Array, Array, Mask]:
    """Returns the debt's beta, its expected return, and the cases in which the two agree under the CAPM."""
    if cost is None:
        beta = filled(market.premium, 0.0) if beta is None else beta
        return beta, market.debt_return(beta), EVERYWHERE
    leverage.warn_of_cheap_debt(outcome, cost_of_debt=cost, risk_free_rate=market.risk_free_rate, field="cost_of_debt")
    if beta is None:
        outcome.refuse(
            "invalid_input",
            (abs(market.premium) < 1e-12) & (cost != market.risk_free_rate),
            "cost_of_debt",
            "With a market risk premium of zero, no debt beta can be inferred from the spread over the risk-free "
            "rate. Give `debt_beta` as well.",
        )
        return market.debt_beta(cost), cost, EVERYWHERE
    implied = market.debt_return(beta)
    outcome.warn(
        "debt_inputs_disagree",
        abs(implied - cost) > AGREEMENT,
        "cost_of_debt",
        "A debt beta of {beta:number} implies a cost of debt of {implied:rate}, but you gave {cost:rate}. The betas "
        "are computed from `debt_beta`, and the WACC from `cost_of_debt`.",
        beta=beta,
        implied=implied,
        cost=cost,
    )
    return beta, cost, abs(implied - cost) <= 1e-15


def _validate_fixed_debt(outcome: Outcome, financing: CapitalStructure, leverage_field: str) -> None:
    growth = financing.debt_growth_rate
    require_convergence(
        outcome,
        growth=growth,
        rate=financing.cost_of_debt,
        field="debt_growth_rate",
        rate_name="the cost of debt",
        flows="the interest tax shields",
        where=financing.shielded & (growth != 0),
    )
    outcome.refuse(
        "unbounded_value",
        financing.shields_exceed_firm,
        leverage_field,
        "With debt growing at {growth:rate}, its tax shields would be worth {share:number} times the enterprise "
        "value. Lower the leverage or `debt_growth_rate`.",
        growth=growth,
        share=financing.safe_share * financing.debt_to_value,
    )
    outcome.warn(
        "hamada_without_interest",
        financing.shielded & (growth == 0) & (financing.cost_of_debt <= 0),
        "debt_policy",
        "At a cost of debt of {cost:rate}, interest saves no tax. The betas are still levered by Hamada's formula, "
        "which assumes that it does.",
        cost=financing.cost_of_debt,
    )


def _unlevered_rate_at(wacc: Array, financing: CapitalStructure) -> Array:
    """Eq. 24 with the safe tax shields added (Kreutzmann, Sievers and Müller, eqs. 17 and 20), solved for R_U."""
    ratio, cost_of_debt, safe = financing.debt_to_value, financing.cost_of_debt, financing.safe_share
    shield_yield = leverage.continuous_shield_yield(cost_of_debt=cost_of_debt, taxes=financing.taxes)
    return (wacc + ratio * (shield_yield - safe * cost_of_debt)) / (1 - safe * ratio)


def _report_shield_beta(outcome: Outcome, target: TargetFirm, asset_beta: Array, equity_beta: Array) -> None:
    """Under yearly rebalancing only the next tax shield is safe, and growth decides what part of them all that is."""
    financing, growth = target.financing, target.growth_rate
    fixed, ratio = financing.policy == "fixed_debt", financing.debt_to_value
    saving = financing.safe_share if fixed else financing.cost_of_debt * financing.taxes.net_advantage
    exists = ratio * saving != 0
    outcome.omit(["tax_shield_beta"], ~exists)
    if financing.policy != "constant_leverage":
        outcome.report(tax_shield_beta=financing.debt_beta if fixed else asset_beta)
    elif growth is not None:
        rate = target.market.equity_return(asset_beta)
        safe_part = (rate - growth) / (1 + rate)
        bounded = safe_part > np.maximum(financing.safe_share * ratio, 0) + 1e-12
        message = "`tax_shield_beta` is undefined: a firm that grows as fast as its discount rate has no finite value."
        outcome.undefined(["tax_shield_beta"], exists & ~bounded, message)
        beta = leverage.shield_beta(asset=asset_beta, debt=financing.debt_beta, safe_part=safe_part)
        betas = {"equity_beta": equity_beta, "asset_beta": asset_beta, "shield_beta": beta}
        check_shield_beta(outcome, financing, unlevered_rate=rate, growth=growth, where=exists & bounded, **betas)
        outcome.report(tax_shield_beta=beta)


def report_required_returns(outcome: Outcome, target: TargetFirm, *, asset_beta: Array, equity_beta: Array) -> Outcome:
    """Report the required returns that go with a pair of betas."""
    market, financing = target.market, target.financing
    taxes, ratio, cost_of_debt = financing.taxes, financing.debt_to_value, financing.cost_of_debt
    unlevered_rate = market.equity_return(asset_beta)
    cost_of_equity = market.equity_return(equity_beta) + target.extra_premium
    wacc = leverage.weighted_cost(
        cost_of_equity=cost_of_equity, cost_of_debt=cost_of_debt, debt_to_value=ratio, tax_rate=taxes.corporate
    )
    require_possible_return(outcome, None, "the unlevered cost of capital", unlevered_rate)
    require_possible_return(outcome, None, "the cost of equity", cost_of_equity)
    warn_of_negative_cost_of_equity(outcome, cost_of_equity)

    unchanged = target.debt_is_consistent & (target.extra_premium == 0)
    with_premium = choose(unchanged, unlevered_rate, _unlevered_rate_at(wacc, financing))
    possible = np.isfinite(with_premium) & (with_premium > -1)
    outcome.omit(["unlevered_rate_with_premium"], ~possible)

    check_betas(outcome, financing, equity_beta=equity_beta, asset_beta=asset_beta)
    outcome.check(
        "wacc_matches_unlevered_rate",
        wacc - target.extra_premium * (1 - ratio),
        wacc_without_betas(financing, unlevered_rate),
        where=target.debt_is_consistent,
    )
    outcome.check(
        "rate_with_premium_gives_wacc",
        wacc,
        wacc_without_betas(financing, with_premium),
        scale=(1 + abs(wacc) + abs(with_premium)) * (1 + abs(financing.safe_share)),
        where=possible & ~unchanged,
    )
    _report_shield_beta(outcome, target, asset_beta, equity_beta)
    leverage.warn_of_debt_cost(
        outcome,
        cost_of_debt=market.debt_return(financing.debt_beta) * taxes.equity_equivalent,
        unlevered_rate=unlevered_rate,
        levered=ratio,
        field="cost_of_debt",
    )
    return outcome.report(
        unlevered_rate_with_premium=with_premium,
        asset_beta=asset_beta,
        equity_beta=equity_beta,
        debt_beta=financing.debt_beta,
        unlevered_rate=unlevered_rate,
        cost_of_equity=cost_of_equity,
        cost_of_debt=cost_of_debt,
        wacc=wacc,
        debt_to_value=ratio,
        riskless_equity_rate=market.riskless_equity_rate,
        tax_adjusted_premium=market.premium,
    )
