"""Where each year's cash goes, and the balance of each loan. A loan has rows only for the terms that it uses."""

from collections.abc import Callable, Iterable, Sequence
from typing import NamedTuple

from aftertax.reports.cells.functions import ABS, IF, MAX, MIN
from aftertax.reports.cells.layouts import Line, Table
from aftertax.reports.cells.terms import Number, Term, term
from aftertax.reports.models.shared import SOLVED
from aftertax.reports.working import Working


class Tranche(NamedTuple):
    name: Term
    amount: Term
    rate: Term
    pik_rate: Term | None
    amortisation: Term | None
    swept: bool


class Loan:
    """The rows of one loan, under the names of the results."""

    def __init__(self, table: Table, name: Term, amount: Number, notes: dict[str, tuple[str, str]]) -> None:
        """`notes` has the label and the note of each row that applies."""
        table.section(name)
        self.name = name
        self.rows = {
            key: table.line(label, "money", note, "total" if key == "closing_debt" else "figure")
            for key, (label, note) in notes.items()
        }
        self.closing = self.rows["closing_debt"]
        self.closing[0] = amount

    def at(self, key: str, t: int) -> Number:
        if key == "opening_debt":
            return self.closing[t - 1]
        return self.rows[key][t] if key in self.rows else 0


class Waterfall:
    def __init__(self, table: Table, tranches: Sequence[Tranche], work: Working, revolver_rate: Term) -> None:
        self.table, self.tranches, self.revolver_rate, self.work = table, tranches, revolver_rate, work
        self.on_average = work.inputs.fixed("interest_on") == "average"
        self.sweep_share = work.inputs["sweep_share"] if any(tranche.swept for tranche in tranches) else None
        base = "the average of the opening and closing balances" if self.on_average else "the opening balance"
        table.section("Use of the year's cash")
        if self.on_average:
            self.cash_in = table.line("Cash for repayment, as solved", "money", SOLVED, "solved")
            note = "Its distance from the cash that is left. It must be 0. To solve by hand, paste that cash over it."
            self.gaps = table.line("Gap", "residual", note)
        else:
            self.cash_in = table.line("Cash for repayment", "money", "EBIT − net investment − tax − cash interest.")
        self.surplus = self.cash_in
        if any(tranche.amortisation is not None for tranche in tranches):
            self.surplus = table.line("Surplus or deficit", "money", "That cash − the amortisation of all tranches.")
        if self.sweep_share is not None:
            note = "Cash sweep × what a surplus leaves after repaying the revolver."
            self.for_sweep = table.line("Cash for the sweep", "money", note)
        note = "The previous year's + the cash for repayment + the revolver's drawing − all repayments."
        self.cash = table.line("Closing cash", "money", note, "total")
        self.cash[0] = 0
        self.loans = [
            Loan(table, tranche.name, tranche.amount, self._notes(tranche, base)) for tranche in self.tranches
        ]
        notes = {
            "cash_interest": ("Cash interest", f"Revolver rate × {base}."),
            "drawn": ("Drawn", "The part of a deficit that the previous year's cash does not meet."),
            "sweep": ("Repaid", "A surplus, up to what is owed."),
            "closing_debt": ("Closing debt", "The previous year's + drawn − repaid."),
        }
        revolver_name = work.answer["tranche_years"][-1]["name"]
        self.revolver = Loan(table, term(revolver_name), 0, notes)

    def _notes(self, tranche: Tranche, base: str) -> dict[str, tuple[str, str]]:
        notes, closing = {"cash_interest": ("Cash interest", f"Cash interest rate × {base}.")}, "The previous year's"
        if tranche.pik_rate is not None:
            notes["pik_interest"] = "Interest in kind", f"Interest rate in kind × {base}."
            closing += " + interest in kind"
        if tranche.amortisation is not None:
            notes["amortisation"] = "Amortisation", "Its yearly share of the amount borrowed, up to what is owed."
            closing += " − amortisation"
        if tranche.swept:
            notes["sweep"] = "Sweep", "The cash for the sweep that the tranches above leave, up to what is owed."
            closing += " − sweep"
        if tranche.pik_rate is not None and self.on_average:
            closing += ". The formula is solved for the balance, on which that interest depends"
        return notes | {"closing_debt": ("Closing debt", closing + ".")}

    def total(self, key: str, t: int) -> Number:
        return sum(loan.at(key, t) for loan in (*self.loans, self.revolver))

    def run(self, years: Iterable[int], cash_left: Callable[[int], Term], solved: Sequence[float]) -> None:
        """`cash_left` may read the year's interest. Under average interest the repayments follow `solved` instead."""
        for t in years:
            if self.on_average:
                self.cash_in[t] = solved[t - 1]
                self._repay(t)
                self._accrue(t)
            else:
                self._accrue(t)
                self.cash_in[t] = cash_left(t)
                self._repay(t)

    def require_solution(self, years: range, cash_left: Line, size: Term, results: Sequence[str] = ()) -> None:
        """`size` is that of the deal."""
        self.gaps.fill(years, lambda t: ABS(cash_left[t] - self.cash_in[t]) / (size + ABS(cash_left[t])))
        self.work.require(
            MAX(self.gaps.over(years)) <= 1e-11,
            f"Interest on average balances is circular, so the cash for repayment on the sheet {self.table.sheet.name} "
            "was solved by the service. An edit of the forecast, the debt or the tax leaves a gap. Make a new report "
            "from this workbook.",
            results,
        )

    def _accrue(self, t: int) -> None:
        def balance(loan: Loan) -> Term:
            return (loan.closing[t - 1] + loan.closing[t]) / 2 if self.on_average else loan.closing[t - 1]

        self.revolver.rows["cash_interest"][t] = self.revolver_rate * balance(self.revolver)
        for loan, tranche in zip(self.loans, self.tranches, strict=True):
            loan.rows["cash_interest"][t] = tranche.rate * balance(loan)
            if tranche.pik_rate is not None:
                loan.rows["pik_interest"][t] = tranche.pik_rate * balance(loan)

    def _owed(self, loan: Loan, tranche: Tranche, t: int) -> Term:
        """What would clear the tranche."""
        if self.on_average and tranche.pik_rate is not None:
            return loan.closing[t - 1] * (1 + tranche.pik_rate / 2)
        return loan.closing[t - 1] + loan.at("pik_interest", t)

    def _repay(self, t: int) -> None:
        pairs, revolver = list(zip(self.loans, self.tranches, strict=True)), self.revolver
        for loan, tranche in pairs:
            if tranche.amortisation is not None:
                loan.rows["amortisation"][t] = MIN(tranche.amortisation * tranche.amount, self._owed(loan, tranche, t))
        if self.surplus is not self.cash_in:
            self.surplus[t] = self.cash_in[t] - self.total("amortisation", t)
        surplus = self.surplus[t]
        revolver.rows["drawn"][t] = MAX(-surplus - self.cash[t - 1], 0)
        revolver.rows["sweep"][t] = MIN(MAX(surplus, 0), revolver.closing[t - 1])
        revolver.closing[t] = revolver.closing[t - 1] + revolver.at("drawn", t) - revolver.at("sweep", t)
        if self.sweep_share is not None:
            self.for_sweep[t] = self.sweep_share * (MAX(surplus, 0) - revolver.at("sweep", t))
        swept: Number = 0
        for loan, tranche in pairs:
            left = self._owed(loan, tranche, t) - loan.at("amortisation", t)
            if tranche.swept:
                loan.rows["sweep"][t] = MIN(self.for_sweep[t] - swept, left)
                swept, left = swept + loan.at("sweep", t), left - loan.at("sweep", t)
            in_kind = tranche.pik_rate if self.on_average else None
            loan.closing[t] = left if in_kind is None else left / (1 - in_kind / 2)
        kept = self.cash[t - 1] + surplus - self.total("sweep", t)
        self.cash[t] = IF(revolver.at("drawn", t) > 0, 0, kept)
