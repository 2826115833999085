"""Betas and the costs of capital under the CAPM with investor taxes. Cooper and Nyborg (2005), section 5."""

from typing import NamedTuple

from service.core import capm, leverage
from service.core.arrays import EVERYWHERE, Array, Mask, choose, filled
from service.core.investor_taxes import Taxes, resolve_taxes
from service.core.leverage import DebtPolicy
from service.core.outcome import Outcome, reaches

AGREEMENT = 5e-5
"""Half a basis point: a cost of debt and a debt beta that are closer than this differ by rounding."""


class Market(NamedTuple):
    """R_F, R_FE and P."""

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


class Financing(NamedTuple):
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


class Target(NamedTuple):
    market: Market
    financing: Financing
    extra_premium: Array
    debt_is_consistent: Mask


def describe_target(
    outcome: Outcome,
    *,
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
    **tax_rates: Array,
) -> Target:
    """The market and the firm's financing, from whichever form of each was given."""
    taxes = resolve_taxes(outcome, **tax_rates)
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
            "Debt is {times} times equity. If {times}% was meant, write {share}.",
            times=debt_to_equity,
            share=debt_to_equity / 100,
        )
    assert debt_to_value is not None

    debt_beta, cost_of_debt, consistent = _price_debt(outcome, market, debt_beta, cost_of_debt)
    growth = filled(risk_free_rate, 0.0) if debt_growth_rate is None else debt_growth_rate
    financing = Financing(debt_policy, debt_to_value, debt_beta, cost_of_debt, growth, taxes)
    outcome.require_rates(None, riskless_equity_rate=riskless_equity_rate, cost_of_debt=cost_of_debt)
    if debt_policy == "fixed_debt":
        _vet_fixed_debt(outcome, financing, leverage_field)
    return Target(market, financing, extra_premium, consistent)


def _price_debt(outcome: Outcome, market: Market, beta: Array | None, cost: Array | None) -> tuple[Array, Array, Mask]:
    """The debt's beta and expected return, and where the two lie on one market line."""
    if cost is None:
        beta = filled(market.premium, 0.0) if beta is None else beta
        return beta, market.debt_return(beta), EVERYWHERE
    leverage.warn_of_cheap_debt(outcome, cost_of_debt=cost, risk_free_rate=market.risk_free_rate, field="cost_of_debt")
    if beta is None:
        outcome.refuse(
            "invalid_input",
            (abs(market.premium) < 1e-12) & (cost != market.risk_free_rate),
            "cost_of_debt",
            "With no market premium, no debt beta explains a spread over the riskless rate. Give debt_beta as well.",
        )
        return market.debt_beta(cost), cost, EVERYWHERE
    implied = market.debt_return(beta)
    outcome.warn(
        "debt_inputs_disagree",
        abs(implied - cost) > AGREEMENT,
        "cost_of_debt",
        "A debt beta of {beta} implies a cost of debt of {implied}, not {cost}. "
        "The betas use debt_beta and the WACC uses cost_of_debt.",
        beta=beta,
        implied=implied,
        cost=cost,
    )
    return beta, cost, abs(implied - cost) <= 1e-15


def _vet_fixed_debt(outcome: Outcome, financing: Financing, leverage_field: str) -> None:
    growth = financing.debt_growth_rate
    outcome.require_convergence(
        growth=growth,
        rate=financing.cost_of_debt,
        field="debt_growth_rate",
        rate_name="the cost of debt",
        flows="the tax shields",
        where=financing.shielded & (growth != 0),
    )
    outcome.refuse(
        "unbounded_value",
        financing.shields_exceed_firm,
        leverage_field,
        "With debt growing at {growth}, its tax shields would be {share} times the whole firm's value. "
        "Lower the leverage or debt_growth_rate.",
        growth=growth,
        share=financing.safe_share * financing.debt_to_value,
    )
    outcome.warn(
        "hamada_without_interest",
        financing.shielded & (growth == 0) & (financing.cost_of_debt <= 0),
        "debt_policy",
        "At a cost of debt of {cost} there is no tax saving to value. The betas keep Hamada's formula all the same.",
        cost=financing.cost_of_debt,
    )


def price_target(outcome: Outcome, target: Target, *, asset_beta: Array, equity_beta: Array) -> Outcome:
    """Report the required returns that go with a pair of betas."""
    market, financing = target.market, target.financing
    taxes, ratio, cost_of_debt = financing.taxes, financing.debt_to_value, financing.cost_of_debt
    unlevered_rate = market.equity_return(asset_beta)
    cost_of_equity = market.equity_return(equity_beta) + target.extra_premium
    wacc = leverage.weighted_cost(
        cost_of_equity=cost_of_equity, cost_of_debt=cost_of_debt, debt_to_value=ratio, tax_rate=taxes.corporate
    )
    outcome.require_rates(None, unlevered_rate=unlevered_rate, cost_of_equity=cost_of_equity)

    # The WACC again, from the unlevered rate and without any beta: eq. 24, and what the safe tax shields add to it.
    cut = leverage.continuous_shield_yield(cost_of_debt=cost_of_debt, taxes=taxes)
    cut = cut + financing.safe_share * (unlevered_rate - cost_of_debt)
    outcome.check(
        "wacc_matches_unlevered_rate",
        wacc - target.extra_premium * (1 - ratio),
        unlevered_rate - ratio * cut,
        where=target.debt_is_consistent,
    )
    leverage.warn_of_debt_cost(
        outcome,
        cost_of_debt=market.debt_return(financing.debt_beta) * taxes.equity_equivalent,
        unlevered_rate=unlevered_rate,
        levered=ratio,
        field="cost_of_debt",
    )
    return outcome.report(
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


def cost_of_capital(
    *, debt_policy: DebtPolicy, equity_beta: Array | None = None, asset_beta: Array | None = None, **firm: Array
) -> Outcome:
    outcome = Outcome()
    target = describe_target(outcome, debt_policy=debt_policy, **firm)
    if asset_beta is None:
        assert equity_beta is not None
        asset_beta = target.financing.unlever(equity_beta)
    else:
        equity_beta = target.financing.relever(asset_beta)
    return price_target(outcome, target, asset_beta=asset_beta, equity_beta=equity_beta)
