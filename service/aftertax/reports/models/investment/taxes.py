"""A plant's tax and its credits, on any sheet of years."""

from typing import NamedTuple

from aftertax.reports.cells.functions import IF, MAX, MIN, OR
from aftertax.reports.cells.layouts import Line, Table
from aftertax.reports.cells.terms import Number, Term
from aftertax.reports.inputs import Inputs
from aftertax.reports.models.investment.plant import Sales
from aftertax.reports.models.taxes import add_interest_relief, add_ledger


def limits_losses(inputs: Inputs) -> bool:
    return inputs.fixed("loss_offset") != "refund" or "opening_loss_limit" in inputs


def has_limits(inputs: Inputs) -> bool:
    return limits_losses(inputs) or "interest_cap" in inputs


class Taxed(NamedTuple):
    """A line is None where it would be 0 in every year."""

    tax: Line
    loss_carried: Line | None
    credits: Line | None
    pays_credits: Term | None
    """Whether credits are paid out, if they can also be set against tax."""


class TaxPage:
    """A sheet on which tax is worked out. With `full_offset`, no limit on relief applies there."""

    def __init__(self, sales: Sales, table: Table, *, full_offset: bool = False) -> None:
        self.sales, self.table, self.full_offset, self.plant = sales, table, full_offset, sales.plant
        self.work, self.inputs, self.every = self.plant.work, self.plant.inputs, self.plant.years[1:]
        self.ebitda, self.tax_ebit = sales.ebitda, sales.tax_ebit
        self.tax_rates = dict.fromkeys(self.every, self.inputs["tax_rate"])

    def ahead(self, amount: Term, year: int) -> Term:
        return amount

    def is_steady(self, year: int) -> bool:
        return False

    def add_free_cash_flow(self) -> tuple[Taxed, Line]:
        taxed = self._add_tax(self.tax_ebit, "EBIT for tax", "Tax without the loan")
        self.table.section("Free cash flow")
        flows = self.table.add(
            "Free cash flow", "money", self.cash_note(taxed) + ".", lambda t: self.cash(taxed, t), look="total"
        )
        return taxed, flows

    def add_tax_with(self, interest: Line) -> tuple[Taxed, Line]:
        """Returns the tax, and the interest deducted."""
        inputs, deducted = self.inputs, interest
        self.table.section("Tax with the loan")
        if "interest_cap" in inputs and not self.full_offset:
            deducted, _ = add_interest_relief(self, interest)
            deducted[0] = 0
        else:
            share: Number = inputs["interest_deductible"] if inputs.fixed("interest_deductible") < 1 else 1
            opening = self._if_any("opening_disallowed_interest")
            if isinstance(share, Term) or isinstance(opening, Term):
                note = "The deductible share of interest, and in year 1 the opening disallowed interest."
                deducted = self.table.add(
                    "Interest deducted", "money", note, lambda t: share * interest[t] + (opening if t == 1 else 0)
                )
        note = "EBIT for tax − interest" + ("." if deducted is interest else " deducted.")
        income = self.table.add("Income", "money", note, lambda t: self.tax_ebit[t] - deducted[t], self.every)
        return self._add_tax(income, "income", "Tax with the loan"), deducted

    def cash(self, taxed: Taxed, year: int) -> Term:
        inflows = (line[year] for line in (self.sales.salvage, taxed.credits) if line)
        return sum(inflows, self.sales.cash[year]) - taxed.tax[year]

    def cash_note(self, taxed: Taxed) -> str:
        inflows = {" + salvage": self.sales.salvage, " + credits received": taxed.credits}
        return "Cash before tax" + "".join(words for words, line in inflows.items() if line) + " − tax"

    def _if_any(self, name: str) -> Number:
        """Without limits an opening balance of 0 needs no line. Under limits it may be edited, so it must count."""
        return self.inputs[name] if self.inputs.fixed(name) or name in self.inputs.followed else 0

    def _add_tax(self, income: Line, name: str, label: str) -> Taxed:
        inputs, table, earned = self.inputs, self.table, self.plant.credits
        if self.full_offset or not limits_losses(inputs):
            opening, carried = self._if_any("opening_loss"), None
            note = f"Tax rate × {name}, which is a refund if negative."
            if isinstance(opening, Term):
                note += " Year 1 also deducts the opening loss."
                if not self.full_offset:
                    carried = table.add(
                        "Losses carried forward", "money", "The opening loss.", lambda t: 0 if t else opening
                    )
            tax = table.line(label, "money", note, "total")
            tax.fill(
                table.positions, lambda t: self.tax_rates[t] * (income[t] - (opening if t == 1 else 0)) if t else 0
            )
            if earned is not None:
                earned = table.add("Credits received", "money", "Paid out as they are earned.", earned.__getitem__)
            return Taxed(tax, carried, earned, None)

        carried, tax = add_ledger(self, income, name, label)
        tax[0], carried[0] = 0, inputs["opening_loss"]
        if earned is None:
            return Taxed(tax, carried, None, None)
        chosen = [inputs["credit_use"].equals("cash")] if "credit_use" in inputs else []
        is_paid = OR(inputs["loss_offset"].equals("refund"), *chosen)
        note = "Those earned + those carried, up to the tax. All of them if credits are paid out."
        received = table.line("Credits received", "money", note)
        waiting = table.line("Credits carried forward", "money", "The rest.")
        received[0] = waiting[0] = 0
        for t in self.every:
            received[t] = IF(is_paid, earned[t], MIN(waiting[t - 1] + earned[t], MAX(tax[t], 0)))
            waiting[t] = waiting[t - 1] + earned[t] - received[t]
        return Taxed(tax, carried, received, is_paid)
