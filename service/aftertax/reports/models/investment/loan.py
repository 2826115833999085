"""A project loan, the tax with it, and the flows to equity, without a circular reference."""

from aftertax.reports.cells.functions import ABS, COUNT, IF, MAX, MIN, SUM, SUMPRODUCT, UNDEFINED
from aftertax.reports.cells.layouts import Line, Steps
from aftertax.reports.cells.terms import Number, Term
from aftertax.reports.models.investment.taxes import TaxPage
from aftertax.reports.models.shared import SOLVED

PAYMENTS = {
    "annuity": "The level payment that repays the balance at the end of construction.",
    "equal_principal": "Interest + an equal part of the balance at the end of construction.",
    "bullet": "Interest, and in the last year of repayment the whole balance.",
}


class Loan:
    """`unknown` is the solver's name for the interest of a loan that is sculpted after tax."""

    def __init__(self, page: TaxPage, steps: Steps, unknown: str) -> None:
        self.page, self.steps, self.table, self.plant, self.inputs = page, steps, page.table, page.plant, page.inputs
        self.terms, self.rate = self.inputs.fixed("loan"), self.inputs["loan.rate"]
        self.building = self.plant.years[: self.plant.built + 1]
        self.repaying = self.plant.running[: self.terms["years"]]
        steps.section("The loan with full offset" if page.full_offset else "The loan")
        note = "The capex up to the last year of construction."
        self.cost = steps.add("Construction cost", "money", SUM(self.plant.capex.over(self.building)), note)

        if "cover_ratio" in self.terms and self.terms["cover_basis"] == "after_tax":
            self.table.section("Interest for sizing")
            note, found = (
                f"{SOLVED} It breaks the circle from interest to tax to the loan.",
                page.work.solution(unknown),
            )
            solved = self.table.add("Interest, as solved", "money", note, found.__getitem__, look="solved")
            self.taxed, self.deducted = page.add_tax_with(solved)
            self.cash = self._add_cash()
            self._add_schedule(*self._sculpt())
            self._require_no_gap(solved)
        elif "cover_ratio" in self.terms:
            self.cash = self._add_cash()
            self._add_schedule(*self._sculpt())
            self.taxed, self.deducted = page.add_tax_with(self.interest)
        else:
            self._add_schedule(self._add_size(), None)
            self.taxed, self.deducted = page.add_tax_with(self.interest)
            if not page.full_offset:
                self.cash = self._add_cash()
        if not page.full_offset:
            self.cover = self._add_cover()

        self.table.section("The owner")
        note = page.cash_note(self.taxed) + " + debt drawn − debt service."
        self.flows = self.table.line("Flow to equity", "money", note, "total")
        self.flows.fill(self.plant.years, lambda t: page.cash(self.taxed, t) + self.drawn[t] - self.service[t])

    def report(self) -> None:
        work, covers = self.page.work, self.cover.whole
        lowest = self.steps.add(
            "Lowest cover", "multiple", IF(COUNT(covers) > 0, MIN(covers), UNDEFINED), "Of any year."
        )
        work.report(debt=self.debt, lowest_cover=lowest)
        work.require(self.cost > 0, "A loan needs a construction cost above 0.")
        if "amount" in self.terms:
            work.require(self.debt <= self.cost, "The loan must not exceed the construction cost.")
        self.plant.report(
            debt_drawn=self.drawn,
            interest=self.interest,
            interest_deducted=self.deducted,
            cash_for_debt_service=self.cash,
            debt_service=self.service,
            closing_debt=self.closing,
            cover=self.cover,
            flow_to_equity=self.flows,
        )

    def _add_cash(self) -> Line:
        sales, after_tax = self.page.sales, self.terms["cover_basis"] == "after_tax"

        def cash(t: int) -> Term | str:
            if t not in self.repaying:
                return UNDEFINED
            if not after_tax:
                return sales.ebitda[t]
            tax, _, credits, is_paid = self.taxed
            set_off = 0 if credits is None or is_paid is None else IF(is_paid, 0, credits[t])
            return sales.cash[t] - MAX(tax[t], 0) + set_off

        self.table.section("Cash for the lender")
        note = "Cash before tax − any positive tax, net of credits set against it." if after_tax else "EBITDA."
        return self.table.add("Cash for debt service", "money", note, cash)

    def _add_size(self) -> Term:
        if "amount" in self.terms:
            return self.steps.add("Debt", "money", self.inputs["loan.amount"], "From the inputs.", "total")
        debt = self.inputs["loan.debt_share"] * self.cost
        return self.steps.add("Debt", "money", debt, "Debt share × construction cost.", "total")

    def _sculpt(self) -> tuple[Term, tuple[Term, Line]]:
        """Returns the debt, the scale of the payments, and the payments before that scale."""
        steps, years, built = self.steps, self.table.labels, self.table.labels.fixed(self.plant.built)
        ratio, note = self.inputs["loan.cover_ratio"], "That cash, if positive, / cover ratio."
        most = self.table.add("Largest payment", "money", note, lambda t: MAX(self.cash[t], 0) / ratio, self.repaying)
        worth = SUMPRODUCT(most.over(self.repaying) / (1 + self.rate) ** (years.over(self.repaying) - built))
        note = "The largest payments, discounted at the loan's rate to the end of construction."
        supported = steps.add("Balance that the cash can repay", "money", worth, note)
        if self.plant.built:
            grown = SUMPRODUCT(
                self.plant.capex.over(self.building) * (1 + self.rate) ** (built - years.over(self.building))
            )
            note = "What each unit drawn has grown to, with interest, by the end of construction."
            supported /= steps.add("Balance for each unit borrowed", "factor", grown / self.cost, note)
        note = "That balance" + (" / the balance for each unit" if self.plant.built else "")
        capped = MIN(supported, self.inputs["loan.largest_debt_share"] * self.cost)
        debt = steps.add("Debt", "money", capped, f"{note}, up to the largest debt share of the cost.", "total")
        note = "Below 100% only if the largest debt share binds."
        return debt, (
            steps.add("Scale of the payments", "share", IF(supported > debt, debt / supported, 1), note),
            most,
        )

    def _add_schedule(self, debt: Term, sculpted: tuple[Term, Line] | None) -> None:
        table, capex, rate, term = self.table, self.plant.capex, self.rate, len(self.repaying)
        table.section("Debt schedule")
        self.debt, note = debt, "Debt × the year's share of the construction cost."
        self.drawn = table.add(
            "Debt drawn", "money", note, lambda t: debt * capex[t] / self.cost if t in self.building else 0
        )
        self.interest = table.line("Interest", "money", "Interest rate × the previous year's closing debt.")
        note = PAYMENTS[self.terms["repayment"]] if sculpted is None else "Largest payment × the scale of the payments."
        self.service = table.line("Debt service", "money", note)
        note = "The previous year's + debt drawn + interest − debt service."
        self.closing = closing = table.line("Closing debt", "money", note, "total")

        def payment(t: int) -> Term:
            owed = closing.fixed(self.plant.built)
            if sculpted is not None:
                return sculpted[0] * sculpted[1][t]
            if self.terms["repayment"] == "annuity":
                return owed / SUMPRODUCT(
                    (1 + rate) ** (table.labels.fixed(self.plant.built) - table.labels.over(self.repaying))
                )
            if self.terms["repayment"] == "bullet":
                return self.interest[t] + (owed if t == self.repaying[-1] else 0)
            return self.interest[t] + owed / term

        self.interest[0], self.service[0], closing[0] = 0, 0, self.drawn[0]
        for t in self.plant.years[1:]:
            if t > self.repaying[-1]:
                self.interest[t] = self.service[t] = closing[t] = 0
                continue
            self.interest[t] = rate * closing[t - 1]
            self.service[t] = payment(t) if t in self.repaying else 0
            balance = closing[t - 1] + self.drawn[t] + self.interest[t] - self.service[t]
            closing[t] = IF(ABS(balance) <= 1e-9 * debt, 0, balance) if t == self.repaying[-1] else balance

    def _require_no_gap(self, solved: Line) -> None:
        size = MAX(self.interest.whole) + 1e9 * self.rate * self.plant.rounding

        def gap(t: int) -> Number:
            return IF(self.interest[t].equals(solved[t]), 0, ABS(self.interest[t] - solved[t]) / size)

        note = (
            "Interest against the solved. It must be 0. To solve by hand, paste the values of Interest over the solved."
        )
        gaps = self.table.add("Gap", "residual", note, gap)
        self.page.work.require(
            MAX(gaps.whole) <= 1e-11,
            f"The row “Interest, as solved” on the sheet {self.table.sheet.name} must be the loan's interest, and an "
            "edit that changes the loan leaves a gap. Make a new report from this workbook.",
            ("equity_irr_full_offset",) if self.page.full_offset else (),
        )

    def _add_cover(self) -> Line:
        is_bullet = self.terms.get("repayment") == "bullet"
        covered = self.interest if is_bullet else self.service

        def cover(t: int) -> Term | str:
            return IF(covered[t] > 0, self.cash[t] / covered[t], UNDEFINED) if t in self.repaying else UNDEFINED

        self.table.section("Cover")
        note = f"Cash for debt service / {'interest' if is_bullet else 'debt service'}."
        return self.table.add("Debt service cover", "multiple", note, cover)
