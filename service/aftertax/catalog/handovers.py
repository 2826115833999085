"""What one model can hand to the next: the links that make sense in a chain, and what must change with them."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

_INVESTOR_TAXES = ("investor_tax_debt", "investor_tax_equity", "net_tax_advantage")


@dataclass(frozen=True)
class Handover:
    """`aftertax_schemas.envelope.Handover` describes each field."""

    result: str
    model: str
    target: str
    """The input that takes the result."""
    label: str | None = None
    further: Mapping[str, str] = field(default_factory=dict)
    """The figures that go with it: each target, and its source."""
    copies: Sequence[str] = ()
    clears: Sequence[str] = ()
    keeps: Mapping[str, str] = field(default_factory=dict)
    """Each target, and its source in the next model's earlier case."""
    unless_chosen: Mapping[str, str] = field(default_factory=dict)
    unless_given: Sequence[str] = ()

    @property
    def links(self) -> list[dict[str, str]]:
        return _as_links({self.target: self.result, **self.further})

    def as_json(self) -> dict[str, Any]:
        own = {name: value for name, value in vars(self).items() if name not in ("target", "further")}
        return own | {"links": self.links, "keeps": _as_links(self.keeps)}


def _as_links(sources: Mapping[str, str]) -> list[dict[str, str]]:
    return [{"source": source, "target": target} for target, source in sources.items()]


def equity_beta(result: str) -> list[Handover]:
    return [Handover(result, model, "equity_beta") for model in ("cost-of-capital", "capital-structure")]


def wacc(result: str = "wacc") -> list[Handover]:
    """A terminal WACC that stayed behind would go on deciding most of the value.

    A WACC replaces any financing plan, whose debt must still be deducted.
    """
    owed = {"existing_debt": "debt"}
    return [
        Handover(result, "company", "discount_rates", clears=["terminal_discount_rate"], keeps=owed),
        Handover(result, "dcf", "discount_rate", clears=["terminal_discount_rate"], keeps=owed),
        Handover(result, "npv", "discount_rate"),
        Handover(result, "investment", "discount_rate"),
        Handover(result, "impairment", "discount_rates", clears=["terminal_discount_rate"]),
    ]


def financing_plan() -> list[Handover]:
    """Only a debt ratio that is kept up, with no investor taxes, gives the same WACC in a valuation."""
    return [
        Handover(
            "unlevered_rate_with_premium",
            model,
            "unlevered_rate",
            label="Unlevered cost of capital, with this financing",
            further={"cost_of_debt": "cost_of_debt", "debt_to_value": "debt_to_value", tax: "tax_rate"},
            copies=["debt_policy"],
            clears=clears,
            unless_chosen={"debt_policy": "fixed_debt"},
            unless_given=_INVESTOR_TAXES,
        )
        for model, tax, clears in (("company", "tax_rates", ()), ("dcf", "tax_rate", _INVESTOR_TAXES))
    ]


def asset_beta() -> list[Handover]:
    """An asset beta is relevered under the policy by which it was unlevered."""
    return [Handover("asset_beta", "cost-of-capital", "asset_beta", copies=["debt_policy"])]
