"""comparables. Symbols are those of Cooper and Nyborg (2005) and, for tax regimes, Lund (2005)."""

from collections.abc import Iterator
from typing import Annotated, Literal

from schemas.base import Input, Output
from schemas.cost_of_capital import CostOfCapitalResults, Target
from schemas.fields import BY_ITEM, LIST, Beta, DebtToEquity, Name, NumberResult, Rate, Share, about, optional
from schemas.loss_offset import DeductionLater, DeductionNow, PriceVolatility, ScaleElasticity
from schemas.rules import Fault, OneOf, Only, deduction_pair


class TaxRegime(Input):
    """How a firm's investments are deducted, and how likely it is to lose those deductions."""

    deduction_now: DeductionNow
    deduction_later: DeductionLater
    scale_elasticity: ScaleElasticity
    volatility: PriceVolatility

    rules = (deduction_pair(),)


class Peer(Input):
    """A listed firm in the target's business."""

    name: Name | None = optional("Name", "What you call it.")
    equity_beta: Beta = about("Equity beta", "Its shares' observed beta.", "beta_E")
    debt_to_value: Share | None = optional("Debt to value", "Its debt over debt plus equity, at market values.", "L")
    debt_to_equity: DebtToEquity | None = optional("Debt to equity", "Its debt over equity, at market values.", "D/E")
    cash_to_value: Share = about("Cash to value", "Its cash over debt plus equity.", default=0.0)
    tax_rate: Share | None = optional("Tax rate", "Its corporate tax rate. By default the target's.", "T_C")
    debt_beta: Beta | None = optional(
        "Debt beta", "By default the one that its cost_of_debt implies, or else the target's.", "beta_D"
    )
    cost_of_debt: Rate | None = optional(
        "Cost of debt", "By default the one that its debt_beta implies, or else the target's.", "R_D"
    )
    tax_regime: TaxRegime | None = optional("Tax regime", "To untax its beta. All peers and the target, or none.")

    rules = (OneOf(["debt_to_value", "debt_to_equity"]),)


class _Group(Input):
    peers: Annotated[list[Peer], LIST, BY_ITEM] = about("Peers", "They share the target's debt policy and market.")
    aggregate: Literal["median", "mean"] = about("Aggregate", "How the peers' betas become one.", default="median")


class ComparablesRequest(Target, _Group):
    """Peers, and the financing, taxes and market of the firm to be valued."""

    tax_regime: TaxRegime | None = optional("Tax regime", "The target's. All peers and the target have one, or none.")
    beta_basis: Literal["average", "marginal"] | None = optional(
        "Beta basis", "`average` to value the whole firm, `marginal` for a new investment in it."
    )

    rules = (*Target.rules, Only(["beta_basis"], [{"tax_regime": True}], defaults={"beta_basis": "average"}))

    def faults(self) -> Iterator[Fault]:
        lacking = [f"peers.{index}.tax_regime" for index, peer in enumerate(self.peers) if peer.tax_regime is None]
        lacking += ["tax_regime"] * (self.tax_regime is None)
        if len(lacking) <= len(self.peers):
            for field in lacking:
                yield Fault(field, f"{field} is missing. Give a tax regime for every peer and the target, or for none.")


class PeerBetas(Output):
    """One peer's beta, step by step."""

    name: str | None = about("Name", "As given.")
    asset_beta: NumberResult = about("Asset beta", "Without its debt.", "beta_U")
    operating_beta: NumberResult = about("Operating beta", "Without its cash as well.")
    untaxed_beta: NumberResult | None = about("Untaxed beta", "Without its tax regime too: its output's.", "beta_P")


class ComparablesResults(CostOfCapitalResults):
    """The target's betas and required returns, and the peers' behind them."""

    group_beta: NumberResult = about(
        "Group beta", "The median or mean of the peers' operating betas; with tax regimes, of their untaxed betas."
    )
    lower_quartile_beta: NumberResult = about("Lower quartile", "Of those betas, interpolated.")
    upper_quartile_beta: NumberResult = about("Upper quartile", "Of those betas, interpolated.")
    average_beta: NumberResult | None = about("Average beta", "The whole target's, under its tax regime.", "beta_RA")
    marginal_beta: NumberResult | None = about("Marginal beta", "A new investment's, under that regime.", "beta_RM")
    peers: list[PeerBetas] = about("Peers", "In the order given.")
