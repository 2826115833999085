"""Where each year's cash goes: interest, tax, amortisation, the revolver, the sweep, and what is kept.

A tranche's figures have a row for each tranche. All movements fall at the end of the year.
"""

from typing import NamedTuple

import numpy as np

from aftertax.core.finance.debt import DebtYear, schedule
from aftertax.core.finance.operations.lines import Lines
from aftertax.core.finance.operations.running_ledger import RunningLedger
from aftertax.core.finance.operations.taxes import Ledger, TaxRules
from aftertax.core.numerics.arrays import Array, Mask, anywhere, filled, running_sums
from aftertax.core.numerics.solver import Root, find_root

REACH = 4
"""Under the bounds on interest rates, a unit more of repayment frees at most 2/3 of a unit of cash in the same year.
The solution therefore lies within three times the first residual."""


class Terms(NamedTuple):
    amounts: Array
    rates: Array
    pik_rates: Array
    instalments: Array
    swept: Mask
    sweep_share: Array
    revolver_rate: Array
    on_average: bool


class Year(NamedTuple):
    """One year's movements. In `Path`, each part has a row for each year."""

    tranches: DebtYear
    amortisation: Array
    revolver: DebtYear
    cash: Array
    """What is held at the end of the year."""

    def cash_interest(self, axis: int = 0) -> Array:
        """`axis` is that of the tranches."""
        paid: Array = self.tranches.cash_interest.sum(axis=axis) + self.revolver.cash_interest
        return paid

    def interest(self) -> Array:
        accrued: Array = self.cash_interest() + self.tranches.added_interest.sum(axis=0)
        return accrued


class Path(NamedTuple):
    years: Year
    ledger: Ledger
    cash_for_repayment: Array
    losses_lost: Array
    searches: list[Root]
    """One for each year, under average interest."""

    @property
    def debt(self) -> Array:
        owed: Array = self.years.tranches.closing.sum(axis=1) + self.years.revolver.closing
        return owed


def run_waterfall(terms: Terms, lines: Lines, rules: TaxRules) -> Path:
    ledger, nothing = RunningLedger(rules, lines), filled(lines.ebit[0], 0.0)
    opening, years, searches, repayable = _Opening(terms, terms.amounts, nothing, nothing), [], [], []
    for operating_cash in lines.ebit - lines.net_investment:
        accrued = opening.accrue(opening.tranches, opening.revolver)
        exempt = ledger.is_exempt(accrued.interest())
        cash = _cash_for_repayment(operating_cash, accrued, ledger, exempt)
        if terms.on_average:
            searches.append(_solve(opening, operating_cash, ledger, cash, exempt))
            cash = searches[-1].value
        year = opening.spend(cash)
        ledger.post(year.interest())
        years.append(year)
        repayable.append(cash)
        opening = _Opening(terms, year.tranches.closing, year.revolver.closing, year.cash)
    tranches, amortisation, revolver, kept = zip(*years, strict=True)
    table = Year(schedule(tranches), np.array(amortisation), schedule(revolver), np.array(kept))
    return Path(table, ledger.ledger(), np.array(repayable), ledger.losses_lost, searches)


class _Opening:
    """The balances at the start of a year, and what becomes of them."""

    def __init__(self, terms: Terms, tranches: Array, revolver: Array, cash: Array) -> None:
        self.terms, self.tranches, self.revolver, self.cash = terms, tranches, revolver, cash
        # What would clear each tranche. Under average interest, one that is cleared bears interest on half its balance.
        payoff = self.accrue(tranches / 2 if terms.on_average else tranches, revolver).tranches
        self.amortised = payoff.repay(terms.instalments)
        self.due = self.amortised.repaid.sum(axis=0)
        self.sweepable = self.amortised.closing * terms.swept
        self.ahead = running_sums(self.sweepable) - self.sweepable

    def accrue(self, tranches: Array, revolver: Array) -> Year:
        """The year with interest on these balances, before any repayment."""
        terms = self.terms
        loans = DebtYear.accrue(self.tranches, rate=terms.rates, added_rate=terms.pik_rates, charged_on=tranches)
        line = DebtYear.accrue(self.revolver, rate=terms.revolver_rate, charged_on=revolver)
        return Year(loans, loans.repaid, line, self.cash)

    def spend(self, cash_for_repayment: Array) -> Year:
        """The whole year, given the cash that is left after interest and tax."""
        terms, surplus = self.terms, cash_for_repayment - self.due
        from_cash = np.minimum(np.maximum(-surplus, 0.0), self.cash)
        drawn, spare = np.maximum(-surplus, 0.0) - from_cash, np.maximum(surplus, 0.0)
        repaid = np.minimum(spare, self.revolver)
        for_sweep = terms.sweep_share * (spare - repaid)
        sweep = np.minimum(np.maximum(for_sweep - self.ahead, 0.0), self.sweepable)
        kept = spare - repaid - np.minimum(for_sweep, self.ahead[-1] + self.sweepable[-1])

        tranches, revolver = self.tranches, self.revolver
        if terms.on_average:
            # The closing balance includes half a year's interest in kind on itself.
            closing = (self.amortised.closing - sweep) / (1 - terms.pik_rates / 2)
            tranches, revolver = (tranches + closing) / 2, revolver + (drawn - repaid) / 2
        year = self.accrue(tranches, revolver)
        return Year(
            year.tranches.repay(self.amortised.repaid).repay(sweep),
            self.amortised.repaid,
            year.revolver.draw(drawn).repay(repaid),
            self.cash - from_cash + kept,
        )


def _cash_for_repayment(operating_cash: Array, year: Year, ledger: RunningLedger, exempt: Mask) -> Array:
    return operating_cash - year.cash_interest() - ledger.tax(year.interest(), exempt=exempt)


def _solve(opening: _Opening, operating_cash: Array, ledger: RunningLedger, start: Array, exempt: Mask) -> Root:
    """The cash for repayment that leaves exactly itself, once interest is charged on the average balances.

    The threshold of a cap on interest is a jump, and there can be a solution on each side of it. The side of the
    opening balances is kept if it has one, as iterating from them would keep it. Otherwise the other side has one.
    """
    size = abs(operating_cash) + abs(start) + opening.tranches.sum(axis=0) + opening.revolver + np.finfo(float).tiny

    def on_side(side: Mask) -> Root:
        def equation(cash: Array) -> tuple[Array, None]:
            return (cash - _cash_for_repayment(operating_cash, opening.spend(cash), ledger, side)) / size, None

        gap = equation(start)[0] * size
        reach = REACH * abs(gap)
        return find_root(equation, low=start - reach, high=start + reach, start=start - gap)

    root = on_side(exempt)
    if anywhere(np.greater(ledger.rules.interest.interest_threshold, 0)):
        found = ledger.is_exempt(opening.spend(root.value).interest())
        if anywhere(found != exempt):
            return on_side(found)
    return root
