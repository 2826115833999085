"""From peers' betas to a target's cost of capital: unlever, take out cash, untax, aggregate, and relever.

Peers run down the first axis.
"""

from collections.abc import Sequence
from typing import Literal, NamedTuple, Unpack

import numpy as np

from aftertax.core.checks.tax_savings import check_group_beta, check_peer_betas
from aftertax.core.finance import investor_taxes
from aftertax.core.finance.rate_limits import require_possible_return
from aftertax.core.finance.target_firm import (
    CapitalStructure,
    TargetFirm,
    TargetInputs,
    describe_target,
    report_required_returns,
)
from aftertax.core.finance.tax_position import TaxedFirm, outlay, tax_position, validate_deductions
from aftertax.core.numerics.arrays import EVERYWHERE, Array, Mask, filled, first_row, pick, quantiles
from aftertax.core.numerics.outcome import Outcome, Records, Refusal
from aftertax.core.numerics.solver import worst_root

PEER = "peers.{index}"
QUARTILES = np.array([0.25, 0.5, 0.75])
MATERIAL_RETURN = 0.0025
"""An assumption that moves the required return by this much earns a warning."""


class _OptionalColumn(NamedTuple):
    """An input that each peer may give or leave out. `values` means nothing where it is not `given`."""

    values: Array
    given: Mask

    @classmethod
    def of(cls, values: Array, given: Sequence[bool]) -> "_OptionalColumn":
        return cls(values, np.array(given).reshape((-1,) + (1,) * (values.ndim - 1)))

    def or_else(self, default: Array) -> Array:
        return np.where(self.given, self.values, default)


class _Peers(NamedTuple):
    equity_beta: Array
    debt_to_value: Array
    cash_to_value: Array
    tax_rate: _OptionalColumn
    debt_beta: _OptionalColumn
    cost_of_debt: _OptionalColumn


class _TaxRegime(NamedTuple):
    deduction_now: Array
    deduction_later: Array
    scale_elasticity: Array
    volatility: Array

    @classmethod
    def of(
        cls, now: Array | None, later: Array | None, elasticity: Array | None, volatility: Array | None
    ) -> "_TaxRegime | None":
        if now is None or later is None or elasticity is None or volatility is None:
            return None
        return cls(now, later, elasticity, volatility)

    def firm(self, tax_rate: Array, risk_free_rate: Array) -> TaxedFirm:
        """The firm of the loss-offset model under this regime, with its entry cost deducted at once."""
        terms = {"tax_rate": tax_rate, "risk_free_rate": risk_free_rate}
        investment = outlay(now=self.deduction_now, later=self.deduction_later, **terms)
        entry = outlay(now=filled(tax_rate, 1.0), later=filled(tax_rate, 0.0), **terms)
        return TaxedFirm(tax_rate, self.volatility, self.scale_elasticity, investment, entry)


def _refuse_peer(outcome: Outcome, code: Refusal, where: Mask, field: str, message: str, **figures: Array) -> None:
    """Fail the cases in which any peer is marked, pointing at the first."""
    marked, index = first_row(where)
    quoted = {name: pick(np.broadcast_to(value, where.shape), index) for name, value in figures.items()}
    outcome.refuse(code, marked, PEER + field, message, index=index, **quoted)


def _warn_of_peers(outcome: Outcome, financing: CapitalStructure, peers: _Peers) -> None:
    """Each warning points at the first peer that earns it."""
    levered, own_debt_risk = financing.debt_to_value > 0, peers.debt_beta.given | peers.cost_of_debt.given
    marked, index = first_row(financing.debt_to_value >= 10 / 11)
    message = f"`{PEER}` has debt of at least ten times its equity, which is unusually high."
    advice = "If a percentage was meant, write it as a decimal."
    outcome.warn("high_leverage", marked, PEER, message, advice, index=index)
    marked, index = first_row(levered & (financing.debt_beta > peers.equity_beta + 1e-12))
    message = (
        f"`{PEER}` has a debt beta above its equity beta. If its cost of debt is a promised yield, convert it to an "
        "expected return with the risky-debt model."
    )
    outcome.warn("debt_riskier_than_assets", marked, PEER, message, index=index)
    marked, index = first_row(levered & (financing.debt_beta < -1e-12) & own_debt_risk)
    message = (
        f"`{PEER}` has a negative debt beta, or a cost of debt below the risk-free rate. Check that its cost of debt "
        "is a rate before tax."
    )
    outcome.warn("debt_below_riskless", marked, PEER, message, index=index)
    marked, index = first_row(peers.cash_to_value >= 0.5)
    message = f"`{PEER}` holds at least half its value in cash, so the adjustment for cash at least doubles its beta."
    outcome.warn("mostly_cash", marked, PEER, message, index=index)


def _with_default_debt_beta(outcome: Outcome, target: TargetFirm, peers: _Peers, default: Array) -> _Peers:
    lacking = ~(peers.debt_beta.given | peers.cost_of_debt.given)
    if lacking.any():
        require_possible_return(
            outcome, "peer_debt_beta", "the peers' cost of debt", target.market.debt_return(default)
        )
    else:
        message = "`peer_debt_beta` was ignored, because every peer has its own debt beta or cost of debt."
        outcome.warn("ignored_input", EVERYWHERE, "peer_debt_beta", message)
    return peers._replace(debt_beta=_OptionalColumn(peers.debt_beta.or_else(default), peers.debt_beta.given | lacking))


def _warn_of_borrowed_debt_beta(outcome: Outcome, target: TargetFirm, peers: _Peers) -> None:
    """At the target's own leverage, relevering takes back what its debt beta added to a peer. Elsewhere it does not."""
    own = target.financing
    borrowing = ~(peers.debt_beta.given | peers.cost_of_debt.given) & (peers.debt_to_value > 0)
    spread = abs(own.debt_beta * target.market.premium)
    effect = spread * abs((borrowing * (peers.debt_to_value - own.debt_to_value)).mean(axis=0))
    outcome.warn(
        "peers_use_target_debt_beta",
        (effect > MATERIAL_RETURN) | ((own.debt_to_value == 0) & (effect > 1e-12)),
        "peer_debt_beta",
        "Peers without a debt beta or cost of debt of their own were unlevered with the target's debt beta of "
        "{beta:number}, although their leverage is unlike the target's. The target's cost of debt therefore moves its "
        "asset beta. Give `peer_debt_beta`, or each peer's own `debt_beta`.",
        beta=own.debt_beta,
    )


def _finance_peers(outcome: Outcome, target: TargetFirm, peers: _Peers) -> CapitalStructure:
    """Each peer keeps the target's debt policy and investors, and whatever else it does not give for itself."""
    market, own = target.market, target.financing
    tax_rate = peers.tax_rate.or_else(own.taxes.corporate)
    advantage = investor_taxes.net_advantage(
        tax_rate=tax_rate, investor_tax_debt=own.taxes.on_debt, investor_tax_equity=own.taxes.on_equity
    )
    beta, cost = peers.debt_beta, peers.cost_of_debt
    debt_beta = beta.or_else(np.where(cost.given, market.debt_beta(cost.values), own.debt_beta))
    cost_of_debt = cost.or_else(np.where(beta.given, market.debt_return(beta.values), own.cost_of_debt))
    taxes = own.taxes._replace(corporate=tax_rate, net_advantage=advantage)
    financing = CapitalStructure(own.policy, peers.debt_to_value, debt_beta, cost_of_debt, own.debt_growth_rate, taxes)

    message = (
        f"With a market risk premium of zero, no debt beta can be inferred from the credit spread of `{PEER}`. "
        "Give its `debt_beta` as well."
    )
    _refuse_peer(outcome, "invalid_input", ~np.isfinite(debt_beta), ".cost_of_debt", message)
    message = (
        f"The debt beta of `{PEER}` puts its cost of debt at {{cost:rate}}, which means a loss of everything lent or "
        "more. Correct its `debt_beta`."
    )
    _refuse_peer(outcome, "no_solution", cost_of_debt <= -1, ".debt_beta", message, cost=cost_of_debt)
    if own.policy == "fixed_debt":
        _refuse_peer(
            outcome,
            "unbounded_value",
            financing.outgrows_interest | financing.shields_exceed_firm,
            "",
            f"With debt growing at {{growth:rate}} and costing {{cost:rate}}, the tax shields of `{PEER}` would be "
            "worth its whole enterprise value or more. Lower `debt_growth_rate`.",
            growth=own.debt_growth_rate,
            cost=cost_of_debt,
        )
    _warn_of_peers(outcome, financing, peers)
    return financing


def _untax(outcome: Outcome, firms: TaxedFirm, operating_beta: Array) -> Array:
    """The output's beta, from a whole firm's. Lund (2005), eq. 20."""
    _refuse_peer(
        outcome,
        "invalid_input",
        firms.investment.cost(1.0) <= 1e-12,
        ".tax_regime.deduction_later",
        f"The deductions of `{PEER}` save tax worth {{relief:share}} of its investment, so it would recover its whole "
        "outlay even on a worthless project. Lower its deductions or its tax rate.",
        relief=1 - firms.investment.cost(1.0),
    )
    position = tax_position(firms)
    outcome.solved("peers.z2", worst_root(position.root, position.uncertain), first_row(position.uncertain)[0])
    return operating_beta / firms.average_risk(position.deduction_probability)


def comparables(
    *,
    names: tuple[str | None, ...],
    aggregate: Literal["median", "mean"],
    peer_equity_beta: Array,
    peer_debt_to_value: Array,
    peer_cash_to_value: Array,
    peer_tax_rate: Array,
    peer_debt_beta: Array,
    peer_cost_of_debt: Array,
    gives_tax_rate: tuple[bool, ...],
    gives_debt_beta: tuple[bool, ...],
    gives_cost_of_debt: tuple[bool, ...],
    default_debt_beta: Array | None = None,
    beta_basis: Literal["average", "marginal"] = "average",
    deduction_now: Array | None = None,
    deduction_later: Array | None = None,
    scale_elasticity: Array | None = None,
    volatility: Array | None = None,
    peer_deduction_now: Array | None = None,
    peer_deduction_later: Array | None = None,
    peer_scale_elasticity: Array | None = None,
    peer_volatility: Array | None = None,
    **target_inputs: Unpack[TargetInputs],
) -> Outcome:
    """A `peer_` argument has a row for each peer, and a `gives_` argument marks the peers that gave that input.

    `default_debt_beta` is the request's `peer_debt_beta`.
    """
    outcome = Outcome()
    peers = _Peers(
        peer_equity_beta,
        peer_debt_to_value,
        peer_cash_to_value,
        _OptionalColumn.of(peer_tax_rate, gives_tax_rate),
        _OptionalColumn.of(peer_debt_beta, gives_debt_beta),
        _OptionalColumn.of(peer_cost_of_debt, gives_cost_of_debt),
    )
    regime = _TaxRegime.of(deduction_now, deduction_later, scale_elasticity, volatility)
    peer_regimes = _TaxRegime.of(peer_deduction_now, peer_deduction_later, peer_scale_elasticity, peer_volatility)
    target = describe_target(outcome, **target_inputs)
    riskless = target.market.risk_free_rate

    if default_debt_beta is None:
        _warn_of_borrowed_debt_beta(outcome, target, peers)
    else:
        peers = _with_default_debt_beta(outcome, target, peers, default_debt_beta)
    financing = _finance_peers(outcome, target, peers)
    asset_betas = financing.unlever(peers.equity_beta)
    operating_betas = asset_betas / (1 - peers.cash_to_value)  # Cash has a beta of zero.
    untaxed_betas = None
    if peer_regimes is not None:
        untaxed_betas = _untax(outcome, peer_regimes.firm(financing.taxes.corporate, riskless), operating_betas)
    betas = operating_betas if untaxed_betas is None else untaxed_betas
    lower, median, upper = quantiles(np.sort(betas, axis=0), QUARTILES)
    asset_beta = group_beta = median if aggregate == "median" else betas.mean(axis=0)
    check_peer_betas(
        outcome,
        financing,
        equity_beta=peers.equity_beta,
        operating_beta=operating_betas,
        cash_to_value=peers.cash_to_value,
    )
    check_group_beta(outcome, group_beta, betas, median=aggregate == "median")

    if regime is not None:
        firm = regime.firm(target.financing.taxes.corporate, riskless)
        validate_deductions(outcome, firm.investment, regime.deduction_now, "tax_regime.deduction_later", "investment")
        position = tax_position(firm)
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
    return report_required_returns(
        outcome, target, asset_beta=asset_beta, equity_beta=target.financing.relever(asset_beta)
    )
