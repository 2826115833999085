"""From peers' betas to a target's cost of capital: unlever, take out cash, untax, aggregate, and relever.

Peers run down the first axis. NaN in one of their optional columns stands for the target's value.
"""

from typing import Any, Literal

import numpy as np

from service.core import investor_taxes, loss_offset
from service.core.arrays import Array, Mask, filled, first_row, pick
from service.core.cost_of_capital import Financing, Target, describe_target, price_target
from service.core.outcome import Outcome, Records, Refusal
from service.core.solver import hardest


def _refuse_peer(outcome: Outcome, code: Refusal, where: Mask, field: str, message: str, **figures: Array) -> None:
    """Fail the cases in which any peer is marked, pointing at the first."""
    marked, index = first_row(where)
    quoted = {name: pick(np.broadcast_to(value, where.shape), index) for name, value in figures.items()}
    outcome.refuse(code, marked, f"peers.{{index}}{field}", f"peers.{{index}}: {message}", index=index, **quoted)


def _warn_of_peers(outcome: Outcome, financing: Financing, peers: dict[str, Array], own_debt_risk: Mask) -> None:
    """Each warning points at the first peer that earns it."""
    peer, levered = "peers.{index}", financing.debt_to_value > 0
    marked, index = first_row(financing.debt_to_value >= 10 / 11)
    message = f"{peer} has debt of ten times its equity or more. If a percentage was meant, write it as a decimal."
    outcome.warn("high_leverage", marked, peer, message, index=index)
    marked, index = first_row(levered & (financing.debt_beta > peers["equity_beta"] + 1e-12))
    message = f"{peer} has debt with a higher beta than its equity. If its cost is a promised yield, see risky-debt."
    outcome.warn("debt_riskier_than_assets", marked, peer, message, index=index)
    marked, index = first_row(levered & (financing.debt_beta < -1e-12) & own_debt_risk)
    message = f"{peer} has debt with a negative beta, or a cost below the riskless rate. Give a rate before tax."
    outcome.warn("debt_below_riskless", marked, peer, message, index=index)
    marked, index = first_row(peers["cash_to_value"] >= 0.5)
    message = f"{peer} holds half its value or more in cash, so the correction for cash at least doubles its beta."
    outcome.warn("mostly_cash", marked, peer, message, index=index)


def _finance_peers(outcome: Outcome, target: Target, peers: dict[str, Array]) -> Financing:
    """Each peer keeps the target's debt policy and investors, and whatever else it does not give for itself."""
    market, own = target.market, target.financing
    tax_rate = np.where(np.isnan(peers["tax_rate"]), own.taxes.corporate, peers["tax_rate"])
    advantage = investor_taxes.net_advantage(
        tax_rate=tax_rate, investor_tax_debt=own.taxes.on_debt, investor_tax_equity=own.taxes.on_equity
    )
    beta, cost = peers["debt_beta"], peers["cost_of_debt"]
    no_beta, no_cost = np.isnan(beta), np.isnan(cost)
    debt_beta = np.where(no_beta, np.where(no_cost, own.debt_beta, market.debt_beta(cost)), beta)
    cost_of_debt = np.where(no_cost, np.where(no_beta, own.cost_of_debt, market.debt_return(beta)), cost)
    taxes = own.taxes._replace(corporate=tax_rate, net_advantage=advantage)
    financing = Financing(own.policy, peers["debt_to_value"], debt_beta, cost_of_debt, own.debt_growth_rate, taxes)

    message = "with no market premium, no debt beta explains its spread. Give its debt_beta as well."
    _refuse_peer(outcome, "invalid_input", ~np.isfinite(debt_beta), ".cost_of_debt", message)
    message = "its debt beta puts its cost of debt at {cost}, a loss of everything or more. Correct it."
    _refuse_peer(outcome, "no_solution", cost_of_debt <= -1, ".debt_beta", message, cost=cost_of_debt)
    if own.policy == "fixed_debt":
        _refuse_peer(
            outcome,
            "unbounded_value",
            financing.outgrows_interest | financing.shields_exceed_firm,
            "",
            "with debt growing at {growth} and costing {cost}, its tax shields would be worth the whole firm or more. "
            "Lower debt_growth_rate.",
            growth=own.debt_growth_rate,
            cost=cost_of_debt,
        )
    _warn_of_peers(outcome, financing, peers, own_debt_risk=~(no_beta & no_cost))
    return financing


def _taxed_firm(regime: dict[str, Array], tax_rate: Array, risk_free_rate: Array) -> loss_offset.Firm:
    """As in `loss_offset`, with the entry cost deducted at once."""
    terms = {"tax_rate": tax_rate, "risk_free_rate": risk_free_rate}
    investment = loss_offset.outlay(now=regime["deduction_now"], later=regime["deduction_later"], **terms)
    entry = loss_offset.outlay(now=filled(tax_rate, 1.0), later=filled(tax_rate, 0.0), **terms)
    return loss_offset.Firm(tax_rate, regime["volatility"], regime["scale_elasticity"], investment, entry)


def _untax(outcome: Outcome, firms: loss_offset.Firm, operating_beta: Array) -> Array:
    """The output's beta, from a whole firm's. Lund (2005), eq. 20."""
    _refuse_peer(
        outcome,
        "invalid_input",
        firms.investment.cost(1.0) <= 1e-12,
        ".tax_regime.deduction_later",
        "its deductions save {relief} in tax for each unit invested, all of it or more. Lower them or its tax rate.",
        relief=1 - firms.investment.cost(1.0),
    )
    position = loss_offset.tax_position(firms)
    outcome.solved("peers.z2", hardest(position.root, position.uncertain), first_row(position.uncertain)[0])
    return operating_beta / firms.average_risk(position.deduction_probability)


def _section(inputs: dict[str, Any], prefix: str) -> dict[str, Array]:
    """Take the arguments with this prefix out of `inputs`."""
    return {name.removeprefix(prefix): inputs.pop(name) for name in list(inputs) if name.startswith(prefix)}


def comparables(
    *,
    names: tuple[str | None, ...],
    aggregate: Literal["median", "mean"],
    beta_basis: Literal["average", "marginal"] = "average",
    **inputs: Any,
) -> Outcome:
    """Peers' columns are prefixed `peer_`, their tax regimes' `peer_regime_`, and the target's regime `regime_`."""
    outcome = Outcome()
    peer_regimes, peers, regime = (_section(inputs, prefix) for prefix in ("peer_regime_", "peer_", "regime_"))
    target = describe_target(outcome, **inputs)
    riskless = target.market.risk_free_rate

    financing = _finance_peers(outcome, target, peers)
    asset_betas = financing.unlever(peers["equity_beta"])
    operating_betas = asset_betas / (1 - peers["cash_to_value"])  # Cash has a beta of zero.
    untaxed_betas = None
    if regime:
        untaxed_betas = _untax(outcome, _taxed_firm(peer_regimes, financing.taxes.corporate, riskless), operating_betas)
    betas = operating_betas if untaxed_betas is None else untaxed_betas
    lower, median, upper = np.quantile(betas, [0.25, 0.5, 0.75], axis=0)
    asset_beta = group_beta = median if aggregate == "median" else betas.mean(axis=0)

    if regime:
        firm = _taxed_firm(regime, target.financing.taxes.corporate, riskless)
        loss_offset.vet_deductions(
            outcome, firm.investment, regime["deduction_now"], "tax_regime.deduction_later", "investment"
        )
        position = loss_offset.tax_position(firm)
        outcome.solved("z2", position.root, position.uncertain)
        average = group_beta * firm.average_risk(position.deduction_probability)
        marginal = group_beta * firm.marginal_risk(position.deduction_probability)
        outcome.report(average_beta=average, marginal_beta=marginal)
        asset_beta = average if beta_basis == "average" else marginal

    columns = {
        "name": names,
        "asset_beta": asset_betas,
        "operating_beta": operating_betas,
        "untaxed_beta": untaxed_betas,
    }
    outcome.report(peers=Records(columns), group_beta=group_beta, lower_quartile_beta=lower, upper_quartile_beta=upper)
    return price_target(outcome, target, asset_beta=asset_beta, equity_beta=target.financing.relever(asset_beta))
