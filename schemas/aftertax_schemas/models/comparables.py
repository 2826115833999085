"""comparables. Symbols are those of Cooper and Nyborg (2005) and, for tax regimes, Lund (2005)."""

from collections.abc import Iterator, Mapping
from typing import Annotated, ClassVar, Literal

from aftertax_schemas import vocabulary
from aftertax_schemas.base import Input, Output
from aftertax_schemas.fields import (
    BY_ITEM,
    LIST,
    Amount,
    Beta,
    DebtToEquity,
    Name,
    NumberResult,
    PositiveAmount,
    Rate,
    Share,
    about,
    optional,
)
from aftertax_schemas.models.cost_of_capital import (
    FirmGrowth,
    Target,
    TargetResults,
    TaxShieldBeta,
    UnleveredRateWithPremium,
)
from aftertax_schemas.models.loss_offset import DeductionLater, DeductionNow, PriceVolatility, ScaleElasticity
from aftertax_schemas.notices import Notice, say
from aftertax_schemas.rules import OneOf, Only, Together, deduction_pair


class TaxRegime(Input):
    """How a firm's investments are deducted, and how likely it is to lose those deductions."""

    deduction_now: DeductionNow = None
    deduction_later: DeductionLater = None
    scale_elasticity: ScaleElasticity = 1.0
    volatility: PriceVolatility

    rules = (deduction_pair(),)


class NamedPeer(Input):
    name: Name | None = optional(
        "Name", "The name that the peer is shown under in the results.", labels=vocabulary.NAME, group="Company"
    )


class Peer(NamedPeer):
    """A listed firm in the target's business. The multiples model's fields are accepted, and not used."""

    equity_beta: Beta = about(
        "Equity beta",
        "The observed (levered) beta of the peer's shares.",
        "beta_E",
        labels=vocabulary.EQUITY_BETA,
        group="Company",
    )
    debt_to_value: Share | None = optional(
        "Debt to value",
        "The peer's debt divided by its debt plus equity, at market values.",
        "L",
        labels=vocabulary.DEBT_TO_VALUE,
        group="Financing",
    )
    debt_to_equity: DebtToEquity | None = optional(
        "Debt to equity",
        "The peer's debt divided by its equity, at market values.",
        "D/E",
        labels=vocabulary.DEBT_TO_EQUITY,
        group="Financing",
    )
    cash_to_value: Share = about(
        "Cash to value",
        "The peer's cash divided by its debt plus equity.",
        default=0.0,
        labels=vocabulary.CASH_TO_VALUE,
        group="Financing",
    )
    tax_rate: Share | None = optional(
        "Tax rate",
        "The peer's corporate tax rate. If left out, the target's is used.",
        "T_C",
        labels=vocabulary.TAX_RATE,
        group="Taxes",
    )
    debt_beta: Beta | None = optional(
        "Debt beta",
        "The beta of the peer's debt. If left out, it is derived from the peer's cost of debt, or else the peers' "
        "debt beta or the target's is used.",
        "beta_D",
        group="Financing",
    )
    cost_of_debt: Rate | None = optional(
        "Cost of debt",
        "The return that the peer's lenders expect, before tax. If left out, it is derived from the peer's debt "
        "beta or the peers' debt beta, or else the target's cost of debt is used.",
        "R_D",
        labels=vocabulary.COST_OF_DEBT,
        group="Financing",
    )
    tax_regime: TaxRegime | None = optional(
        "Tax regime",
        "The peer's tax rules, used to remove their effect from its beta. Give a regime for every peer and the "
        "target, or for none.",
        group="Taxes",
    )
    equity_value: PositiveAmount | None = optional(
        "Equity value",
        "The peer's market capitalisation. With its debt, this gives its leverage.",
        "E",
        labels=vocabulary.MARKET_CAP,
        group="Financing",
    )
    debt: Amount | None = optional(
        "Debt",
        "The peer's gross debt, in the same currency and scale as its equity value.",
        "D",
        labels=vocabulary.PEER_DEBT,
        group="Financing",
    )

    rules = (OneOf(["debt_to_value", "debt_to_equity", "equity_value"]), Together(["equity_value", "debt"]))
    passed_over: ClassVar[Mapping[str, str]] = {
        "cash": vocabulary.CASH_TO_VALUE.clues[0].advice,
        **dict.fromkeys(["other_claims", "revenue", "ebitda", "ebit", "net_income"], "It serves the multiples model."),
    }


class _Group(Input):
    peers: Annotated[list[Peer], LIST, BY_ITEM] = about(
        "Peers",
        "The listed comparable companies. They are assumed to share the target's debt policy and market.",
        group="Peers",
    )
    aggregate: Literal["median", "mean"] = about(
        "Averaging method",
        "Whether the peer group's beta is the median or the mean of the peers' betas.",
        default="median",
        group="Peers",
    )


class ComparablesRequest(Target, _Group):
    """Peers, and the financing, taxes and market of the firm to be valued."""

    tax_regime: TaxRegime | None = optional(
        "Tax regime", "The target's tax rules. Give a regime for every peer and the target, or for none.", group="Taxes"
    )
    beta_basis: Literal["average", "marginal"] | None = optional(
        "Beta basis",
        "Choose `average` to value the whole firm, or `marginal` to value a new investment by it.",
        group="Taxes",
    )
    peer_debt_beta: Beta | None = optional(
        "Peers' debt beta",
        "The debt beta of every peer that gives neither a debt beta nor a cost of debt of its own. If left out, the "
        "target's debt beta is used.",
        group="Peers",
    )
    growth_rate: FirmGrowth = None

    rules = (*Target.rules, Only(["beta_basis"], [{"tax_regime": True}], defaults={"beta_basis": "average"}))

    def faults(self) -> Iterator[Notice]:
        lacking = [f"peers.{index}.tax_regime" for index, peer in enumerate(self.peers) if peer.tax_regime is None]
        lacking += ["tax_regime"] * (self.tax_regime is None)
        if len(lacking) <= len(self.peers):
            template = "{field:field} is missing. Give a tax regime for every peer and the target, or for none."
            for field in lacking:
                yield Notice.fault(field, say(template, field=field))


class PeerBetas(Output):
    """One peer's beta, step by step."""

    name: str | None = about("Name", "The peer's name, as it was given.")
    asset_beta: NumberResult = about(
        "Asset beta", "The peer's unlevered beta: its equity beta with the effect of debt removed.", "beta_U"
    )
    operating_beta: NumberResult = about(
        "Cash-adjusted beta", "The peer's asset beta with the effect of its cash removed."
    )
    untaxed_beta: NumberResult | None = about(
        "Beta before tax",
        "The peer's cash-adjusted beta with the effect of its tax regime removed. This is the beta of its output.",
        "beta_P",
    )


class ComparablesResults(TargetResults):
    """The target's betas and required returns, and the peers' betas that they are derived from."""

    group_beta: NumberResult = about(
        "Peer group beta",
        "The median or mean of the peers' cash-adjusted betas. With tax regimes, their betas before tax are used "
        "instead.",
    )
    lower_quartile_beta: NumberResult = about(
        "Lower quartile beta", "The 25th percentile of the betas that make up the peer group beta."
    )
    upper_quartile_beta: NumberResult = about(
        "Upper quartile beta", "The 75th percentile of the betas that make up the peer group beta."
    )
    average_beta: NumberResult | None = about(
        "Average beta", "The asset beta of the target as a whole, under its own tax regime.", "beta_RA"
    )
    marginal_beta: NumberResult | None = about(
        "Marginal beta", "The asset beta of a new investment by the target, under its own tax regime.", "beta_RM"
    )
    peers: list[PeerBetas] = about("Peers", "Each peer's betas, in the order in which the peers were given.")
    tax_shield_beta: TaxShieldBeta
    unlevered_rate_with_premium: UnleveredRateWithPremium
