"""What several live models have in common: their sources, investor taxes, and the limit on growth."""

from collections.abc import Callable
from typing import NamedTuple

from aftertax.core.finance import investor_taxes
from aftertax.core.finance.rate_limits import reaches
from aftertax.reports.cells.functions import IF, NOT
from aftertax.reports.cells.sheets import Content
from aftertax.reports.cells.terms import Number, Term, term, traced
from aftertax.reports.inputs import Inputs
from aftertax.reports.working import Working

COOPER_NYBORG = "Cooper and Nyborg (2005)"
KREUTZMANN = "Kreutzmann, Sievers and Müller"
LUND = "Lund (2005)"
SOLVED = "Found by the service's solver. This is a value, not a formula."

EQUITY_TAX = f"1 − (1 − net advantage) × (1 − tax on debt) / (1 − tax rate). {COOPER_NYBORG}, eq. 5."
NET_ADVANTAGE = (
    f"Tax rate + (1 − tax rate) × (investor tax on equity − tax on debt) / (1 − tax on debt). {COOPER_NYBORG}, eq. 5."
)
EQUIVALENT = (
    f"(1 − tax rate) / (1 − net advantage): the return on equity that leaves an investor as much as a unit of "
    f"interest. {COOPER_NYBORG}, eq. 6."
)


class TaxCells(NamedTuple):
    """Stands in for the core's `Taxes` in its formulas."""

    corporate: Term
    on_debt: Number
    on_equity: Number
    net_advantage: Term
    equity_equivalent: Number


def has_investor_taxes(inputs: Inputs) -> bool:
    return any(name in inputs for name in ("investor_tax_debt", "investor_tax_equity", "net_tax_advantage"))


def add_taxes(inputs: Inputs, tax_rate: Term, add: Callable[[str, str, Term, str], Term]) -> TaxCells:
    """`add` gives a step its cell, from its label, unit, formula and note."""
    if not has_investor_taxes(inputs):
        return TaxCells(tax_rate, 0, 0, tax_rate, 1)
    on_debt: Number = inputs.or_zero("investor_tax_debt")
    if (advantage := inputs.get("net_tax_advantage")) is None:
        on_equity: Number = inputs.or_zero("investor_tax_equity")
        advantage = add(
            "Net tax advantage of debt", "share", net_advantage(tax_rate, on_debt, on_equity), NET_ADVANTAGE
        )
    else:
        implied = 1 - (1 - advantage) * (1 - on_debt) / (1 - tax_rate)
        on_equity = add("Investor tax on equity", "share", implied, EQUITY_TAX)
    equivalent = add("Equity equivalent of interest", "factor", (1 - tax_rate) / (1 - advantage), EQUIVALENT)
    return TaxCells(tax_rate, on_debt, on_equity, advantage, equivalent)


def net_advantage(tax_rate: Term, on_debt: Number, on_equity: Number) -> Term:
    return traced(
        investor_taxes.net_advantage, tax_rate=tax_rate, investor_tax_debt=on_debt, investor_tax_equity=on_equity
    )


def peer_names(work: Working) -> list[Content]:
    """The labels of a table of peers. A peer without a name has its number."""
    places = range(len(work.answer["peers"]))
    if "peers.name" not in work.inputs:
        return [f"Peer {at + 1}" for at in places]
    names = work.inputs.line("peers.name")
    work.report_records("peers", places, name=names)
    return [IF(names[at].equals(""), f"Peer {at + 1}", names[at] & "") for at in places]


def stays_below(growth: Number, rate: Number) -> Term:
    return NOT(traced(reaches, growth=growth, rate=term(rate)))
