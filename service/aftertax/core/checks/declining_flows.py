"""The yearly flows of an asset that wears out, discounted at the rates reported. Lund (2003), eqs. 14, 17 and 21."""

from collections.abc import Mapping
from typing import NamedTuple

from aftertax.core.checks.limits import LEAST_GAP
from aftertax.core.numerics.arrays import Array, Mask, choose
from aftertax.core.numerics.outcome import Outcome


class Asset(NamedTuple):
    """A unit invested, which earns its required yield."""

    cash_flow_yield: Array
    tax_rate: Array
    debt_share: Array
    risk_free_rate: Array
    depreciation_rate: Array
    tax_depreciation_rate: Array
    reinvestment_rate: Array


def check_flows(
    outcome: Outcome,
    asset: Asset,
    *,
    operating_rate: Array,
    risky_reinvestment: bool,
    rates: Mapping[str, tuple[Array, Mask]],
) -> None:
    """`rates` has each internal rate of return, with the cases in which it exists."""
    earned, tax_rate, debt, riskless, wear, allowance, reinvested = asset
    shrinking, book_shrinking = wear - reinvested, choose(reinvested > 0, wear, allowance) - reinvested
    operating, relief, interest = earned * (1 - tax_rate), tax_rate * allowance, riskless * debt
    gross = relief + abs(interest) + debt * book_shrinking + reinvested

    def repays(name: str, outlay: Array | float, risky: Array, safe: Array, *at: Array, where: Mask) -> None:
        gap, book_gap = at[0] + shrinking, at[-1] + book_shrinking
        size = 1 + (abs(operating) + reinvested) / gap + gross / book_gap
        where = where & (gap > LEAST_GAP) & (book_gap > LEAST_GAP)
        outcome.check(name, risky / gap + safe / book_gap, outlay, scale=size, where=where)

    savings, at_risk = relief + tax_rate * interest, reinvested * risky_reinvestment
    flows = operating - at_risk, savings - (reinvested - at_risk)
    repays("required_yield_repays_investment", 1.0, *flows, operating_rate, riskless, where=tax_rate < 1)
    for name, outlay, safe in (
        ("wacc", 1.0, relief),
        ("required_return_after_tax", 1.0, savings),
        ("cost_of_equity", 1 - debt, savings - interest - debt * book_shrinking),
    ):
        rate, exists = rates[name]
        repays(f"{name}_repays_outlay", outlay, operating - reinvested, safe, rate, where=exists)
