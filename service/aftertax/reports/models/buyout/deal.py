"""The deal's own sheets: its sources and uses, its years, the sponsor's return, and its value."""

from typing import Literal

from aftertax.reports.cells.functions import AND, COUNT, IF, ISNUMBER, MAX, MIN, SUMPRODUCT, UNDEFINED, given_or
from aftertax.reports.cells.layouts import Line, Table
from aftertax.reports.cells.sheets import Chart
from aftertax.reports.cells.terms import Number, Term, term
from aftertax.reports.models.buyout.waterfall import Tranche, Waterfall
from aftertax.reports.models.company.lines import Operations
from aftertax.reports.models.shared import COOPER_NYBORG
from aftertax.reports.models.taxes import add_interest_relief, add_ledger, require_usable_opening_loss
from aftertax.reports.working import Figures, Working

CASH_LEFT = "EBIT − net investment − tax − cash interest."
MOVEMENTS = {
    "opening_debt": "Opening debt",
    "cash_interest": "Cash interest",
    "pik_interest": "Interest in kind",
    "drawn": "Drawn",
    "amortisation": "Amortisation",
    "sweep": "Sweep",
    "closing_debt": "Closing debt",
}


class Deal:
    def __init__(self, work: Working) -> None:
        self.work, self.inputs = work, work.inputs
        self.operations = operations = Operations(work, "From the price and the debt to the sponsor's return.")
        self.table, self.steps, self.years = operations.table, operations.steps, operations.years
        assert operations.ebitda is not None
        self.ebitda = operations.ebitda
        self.tranches = self._add_sources_and_uses()
        self.revolver_rate = given_or(self.inputs["revolver_rate"], self.tranches[0].rate)
        self.has_interest_in_kind = any(tranche.pik_rate is not None for tranche in self.tranches)

    def build(self) -> None:
        debt = self._add_debt()
        tax = self._add_years(debt)
        self._add_return(debt, self._add_ratios(debt))
        if "unlevered_rate" in self.inputs:
            self._add_value(tax)
        self._add_movements(debt)
        self._name_absent_rows()

    def _add_sources_and_uses(self) -> list[Tranche]:
        inputs, steps = self.inputs, self.steps
        steps.section("What the deal costs")
        if "entry_multiple" in inputs:
            price, note = inputs["entry_multiple"] * inputs["ebitda"], "Entry multiple × last year's EBITDA."
        else:
            price, note = inputs["purchase_price"], "From the inputs."
        self.price = steps.add("Purchase price", "money", price, note)
        self.fees = steps.add("Fees", "money", inputs["fees"], "From the inputs. They are not deductible.")
        cost = steps.add("Total uses", "money", self.price + self.fees, "Purchase price + fees.", "total")
        if "ebitda" in inputs:
            multiple, note = self.price / inputs["ebitda"], "Purchase price / last year's EBITDA."
            self.work.report(entry_multiple=steps.add("Entry multiple", "multiple", multiple, note))
        steps.section("Who pays for it")
        tranches = [self._add_tranche(place) for place in range(len(inputs.fixed("tranches")))]
        self.debt = steps.add("Debt at entry", "money", sum(part.amount for part in tranches), "All tranches.", "total")
        self.equity = steps.add("Sponsor's equity", "money", cost - self.debt, "Total uses − debt at entry.", "total")
        self.work.require(
            AND(self.debt <= self.price * (1 + 1e-12), self.equity > self.price * 1e-12),
            "The debt must not exceed the purchase price, and the sponsor must invest something.",
        )
        self.work.report(purchase_price=self.price, debt=self.debt, sponsor_equity=self.equity)
        return tranches

    def _add_tranche(self, place: int) -> Tranche:
        inputs, tranches = self.inputs, self.inputs.fixed("tranches")
        given, number = tranches[place], f"Tranche {place + 1}"

        def cell(name: str) -> Term:
            return inputs.entry(f"tranches.{name}", place)

        def if_used(name: str, title: str) -> Term | None:
            if not given[name] and any(tranche[name] for tranche in tranches):
                self.work.require(cell(name).equals(0), f"{number} has no row for {title}, so that must stay at 0.")
            return cell(name) if given[name] else None

        if "amount" in given:
            amount, note = cell("amount"), "From the inputs."
        else:
            amount, note = cell("debt_to_ebitda") * inputs["ebitda"], "Its multiple × last year's EBITDA."
        if "tranches.amount" in inputs and "tranches.debt_to_ebitda" in inputs:
            kept = ISNUMBER(cell("amount" if "amount" in given else "debt_to_ebitda"))
            wording = f"{number} must keep its amount or its multiple, as it was sent, and not have both."
            self.work.require(AND(kept, COUNT(cell("amount"), cell("debt_to_ebitda")).equals(1)), wording)
        name = IF(cell("name").equals(""), number, cell("name")) if "tranches.name" in inputs else term(number)
        return Tranche(
            name=name,
            amount=self.steps.add(name, "money", amount, note),
            rate=cell("rate"),
            pik_rate=if_used("pik_rate", "interest in kind"),
            amortisation=if_used("amortisation", "amortisation"),
            swept=given["swept"],
        )

    def _table(self, title: str, purpose: str) -> Table:
        return Table(self.work.book, title, purpose, "Year", range(self.operations.end + 1), across=True)

    def _add_debt(self) -> Waterfall:
        """The repayments need the tax, and the tax needs the interest of all years.

        They are therefore laid out on the service's cash for repayment, which `_add_years` replaces with its formula.
        """
        table = self._table("Debt", "How each year's cash repays the loans. Year 0 is the day of the purchase.")
        debt = Waterfall(table, self.tranches, self.work, self.revolver_rate)
        answered = [year["cash_for_repayment"] for year in self.work.answer["years"]]
        debt.run(self.years, lambda t: term(answered[t - 1]), answered)
        return debt

    def _add_years(self, debt: Waterfall) -> Line:
        """Returns the tax."""
        operations, table, years, inputs = self.operations, self.table, self.years, self.inputs
        table.section("Interest and tax")
        note = "Of all loans, from the sheet Debt."
        paid = interest = table.add("Cash interest", "money", note, lambda t: debt.total("cash_interest", t), years)
        if self.has_interest_in_kind:
            added = table.add("Interest in kind", "money", note, lambda t: debt.total("pik_interest", t), years)
            interest = table.add("All interest", "money", "In cash and in kind.", lambda t: paid[t] + added[t], years)
            self.work.report_records("years", years, pik_interest=added)
        deducted = interest
        if "interest_cap" in inputs or inputs.fixed("opening_disallowed_interest") or self._deductible() is not None:
            deducted, disallowed = add_interest_relief(operations, interest)
            self.work.report_records("years", years, disallowed_interest=disallowed)
        require_usable_opening_loss(operations)
        note = "EBIT, as the tax measures it, − the interest deducted."
        income = table.add("Income before losses", "money", note, lambda t: operations.tax_ebit[t] - deducted[t], years)
        carried, tax = add_ledger(operations, income, "income", "Tax")

        table.section("Cash, debt and cover")
        left = table.add("Cash for repayment", "money", CASH_LEFT, lambda t: self._cash_left(t, tax[t], paid[t]), years)
        if debt.on_average:
            debt.require_solution(years, left, self.price)
            if inputs.fixed("interest_threshold"):
                wording = "The interest threshold decides which solution holds, so it must not change."
                self.work.require(inputs.edits("interest_threshold").equals(0), wording)
        else:
            debt.cash_in.fill(years, left.__getitem__)
        self.paid = paid
        self.work.report_records("years", years, year=table.labels, cash_interest=paid, interest_deducted=deducted)
        self.work.report_records("years", years, loss_carried=carried, tax=tax, cash_for_repayment=left)
        self._draw("column", "Cash flow by year", "money", {"Cash interest": paid, "Tax": tax, "For repayment": left})
        return tax

    def _deductible(self) -> Term | None:
        return self.inputs["interest_deductible"] if self.inputs.fixed("interest_deductible") < 1 else None

    def _cash_left(self, t: int, tax: Term, paid: Number) -> Term:
        return self.operations.ebit[t] - self.operations.investment[t] - tax - paid

    def _add_ratios(self, debt: Waterfall) -> Line:
        """Returns the closing debt."""
        table, years, ebitda, paid = self.table, self.years, self.ebitda, self.paid
        note = "Of all loans, from the sheet Debt."
        owed = table.add("Closing debt", "money", note, lambda t: debt.total("closing_debt", t), look="total")
        cash = table.add("Closing cash", "money", "From the sheet Debt.", debt.cash.__getitem__)

        def ratio(label: str, note: str, above: Line, below: Line) -> Line:
            return table.add(label, "multiple", note, lambda t: IF(below[t] > 0, above[t] / below[t], UNDEFINED), years)

        leverage = ratio("Debt to EBITDA", "Closing debt, before cash, / EBITDA.", owed, ebitda)
        self.cover = ratio("Interest cover", "EBITDA / cash interest.", ebitda, paid)
        self.work.report_records(
            "years", years, closing_debt=owed, closing_cash=cash, debt_to_ebitda=leverage, interest_cover=self.cover
        )
        self._draw("line", "Debt and cover", "multiple", {"Debt to EBITDA": leverage, "Interest cover": self.cover})
        return owed

    def _add_return(self, debt: Waterfall, owed: Line) -> None:
        work, inputs, steps, end = self.work, self.inputs, self.steps, self.operations.end
        steps.section("The sale and the sponsor's return")
        held, note = self.table.labels.fixed(end), "Exit multiple × the last year's EBITDA."
        self.sale = sale = steps.add("Sale price", "money", self.operations.sale_price(), note)
        repaid = steps.add("Debt at the sale", "money", owed[end], "The last year's closing debt.")
        cash = steps.add("Cash at the sale", "money", debt.cash[end], "The last year's closing cash.")
        note = "Sale price − debt + cash, and never less than 0."
        exit_equity = steps.add("Exit equity", "money", MAX(sale - repaid + cash, 0), note, "total")
        times = steps.add("Money multiple", "multiple", exit_equity / self.equity, "Exit equity / sponsor's equity.")
        irr = steps.add("Sponsor's IRR", "rate", times ** (1 / held) - 1, "Money multiple ^ (1 / years) − 1.", "total")
        note = "The same, with the debt and the cash on the sheet Full offset."
        unlimited = (MAX(sale - self._add_full_offset(), 0) / self.equity) ** (1 / held) - 1
        work.report(equity_irr_full_offset=steps.add("Sponsor's IRR with full offset", "rate", unlimited, note))
        covers = self.cover.over(self.years)
        lowest = IF(COUNT(covers) > 0, MIN(covers), UNDEFINED)
        work.report(lowest_interest_cover=steps.add("Lowest interest cover", "multiple", lowest, "Of all years."))
        work.report(horizon_value=sale, exit_equity=exit_equity, money_multiple=times, equity_irr=irr)
        figures = [("Sale price", sale), ("Debt", -repaid), ("Cash", cash), ("What is left", sale - repaid + cash)]
        work.charts.append(Figures("From the sale to the sponsor", "money", figures, (0, 3)))
        if "target_irr" in inputs:
            steps.section("The highest price")
            note = "Exit equity, discounted at the target IRR."
            stake = steps.add("Most equity", "money", exit_equity / (1 + inputs["target_irr"]) ** held, note)
            price, note = stake + self.debt - self.fees, "That equity + debt at entry − fees."
            highest = steps.add(
                "Highest price", "money", IF(AND(stake > 0, price > 0), price, UNDEFINED), note, "total"
            )
            work.report(highest_price=highest)
            if "ebitda" in inputs:
                turns, note = IF(ISNUMBER(highest), highest / inputs["ebitda"], UNDEFINED), "That / last year's EBITDA."
                work.report(highest_multiple=steps.add("Highest entry multiple", "multiple", turns, note))

    def _add_full_offset(self) -> Term:
        """Returns the debt, net of cash, that is left at the sale."""
        operations, inputs, share = self.operations, self.inputs, self._deductible()
        table = self._table("Full offset", "The same deal if losses were refunded at once, and nothing were capped.")
        table.section("Tax")
        note = "Tax rate × (the tax's EBIT − deductible interest), with all opening balances deducted in year 1."
        tax, left = table.line("Tax", "money", note), None
        if inputs.fixed("interest_on") == "average":
            left = table.line("Cash for repayment", "money", CASH_LEFT)
        debt = Waterfall(table, self.tranches, self.work, self.revolver_rate)
        old: Number = inputs["opening_loss"]
        if "opening_disallowed_interest" in inputs.followed:
            old += inputs["opening_disallowed_interest"]

        def cash_left(t: int) -> Term:
            paid = debt.total("cash_interest", t)
            deducted = (1 if share is None else share) * (paid + debt.total("pik_interest", t))
            tax[t] = operations.tax_rates[t] * (operations.tax_ebit[t] - deducted - (old if t == 1 else 0))
            return self._cash_left(t, tax[t], paid)

        debt.run(self.years, cash_left, () if left is None else self.work.solution("full_offset_cash_for_repayment"))
        if left is not None:
            debt.require_solution(self.years, left.fill(self.years, cash_left), self.price, ("equity_irr_full_offset",))
        table.section("At the sale")
        net_debt = table.line("Debt less cash", "money", "Of all loans, at the end of the last year.", "total")
        net_debt[operations.end] = debt.total("closing_debt", operations.end) - debt.cash[operations.end]
        return net_debt[operations.end]

    def _add_value(self, tax: Line) -> None:
        operations, table, steps, years = self.operations, self.table, self.steps, self.years
        table.section("Tax without debt, and the value of the deal")
        alone = add_ledger(operations, operations.tax_ebit, "EBIT", "Tax without debt").tax
        note = "EBIT − net investment − tax without debt."
        flows = table.add("Free cash flow", "money", note, lambda t: self._cash_left(t, alone[t], 0), years)
        shields = table.add("Tax shield", "money", "Tax without debt − tax.", lambda t: alone[t] - tax[t], years)
        rate, note = self.inputs["unlevered_rate"], "At the unlevered cost of capital."
        factors = table.add("Discount factor", "factor", note, lambda t: 1 / (1 + rate) ** table.labels[t], years)

        def value_of(line: Line) -> Term:
            return SUMPRODUCT(line.over(years), factors.over(years))

        steps.section("The value of the deal")
        note = "The free cash flows and the sale price, times their discount factors."
        unlevered = steps.add("Unlevered value", "money", value_of(flows) + self.sale * factors[operations.end], note)
        note = f"The tax shields times the same factors, since swept debt moves with the company. {COOPER_NYBORG}."
        shielded = steps.add("Value of tax shields", "money", value_of(shields), note)
        npv, note = unlevered + shielded - self.price - self.fees, "Those two − purchase price − fees."
        self.work.report(unlevered_value=unlevered, tax_shield_value=shielded)
        self.work.report(npv=steps.add("Net present value", "money", npv, note, "total"))
        self.work.report_records("years", years, unlevered_tax=alone, tax_shield=shields)

    def _add_movements(self, debt: Waterfall) -> None:
        """The sheet Debt again, as the answer lists it."""
        rows = [(loan, t) for loan in (*debt.loans, debt.revolver) for t in self.years]
        purpose, names = "The loans of the sheet Debt, as one list.", [loan.name for loan, _ in rows]
        table = Table(self.work.book, "Debt movements", purpose, "Loan", names, notes=None)
        numbers: list[int | str] = [*range(1, len(debt.loans) + 1), UNDEFINED]
        lines = {
            "name": table.labels,
            "tranche": table.add("Number", "integer", "", lambda at: numbers[at // len(self.years)]),
            "year": table.add("Year", "integer", "", lambda at: self.table.labels[rows[at][1]]),
        }
        for key, label in MOVEMENTS.items():
            lines[key] = table.line(label, "money")
            for at, (loan, t) in enumerate(rows):
                lines[key][at] = loan.at(key, t)
        self.work.report_records("tranche_years", table.positions, **lines)

    def _name_absent_rows(self) -> None:
        """Every result has a defined name, though a row that does not apply is not shown."""
        labels = {"pik_interest": "Interest in kind", "disallowed_interest": "Disallowed interest"}
        if absent := {key: label for key, label in labels.items() if f"years.{key}" not in self.work.lines}:
            table = self._table("Rows that do not apply", "These results are 0 in every year of this deal.")
            table.sheet.hidden = True
            lines = {key: table.add(label, "money", "", lambda _: 0, self.years) for key, label in absent.items()}
            self.work.report_records("years", self.years, **lines)

    def _draw(self, kind: Literal["column", "line"], title: str, unit: str, lines: dict[str, Line]) -> None:
        series = [(label, line.over(self.years)) for label, line in lines.items()]
        self.work.charts.append(Chart(kind, title, self.table.labels.over(self.years), series, unit, "Year"))
