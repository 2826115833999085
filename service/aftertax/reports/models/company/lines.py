"""The operating lines, from their drivers.

The table has a column for today and one for each forecast year. With terminal growth, one follows for each year of the
run-off, and then one for the steady year, which grows for ever. Otherwise the last is that of the sale.
"""

from collections.abc import Callable

from aftertax.catalog.model import Json
from aftertax.reports.cells.functions import IF, ISNUMBER, MAX, OR, given_or
from aftertax.reports.cells.layouts import Line, Ones, Steps, Table
from aftertax.reports.cells.terms import Term
from aftertax.reports.models.discounting.timeline import calendar_inputs
from aftertax.reports.models.discounting.totals import add_reinvestment, reinvested
from aftertax.reports.working import Working

GIVEN, GROWN = "From the inputs.", " After the forecast it grows at the terminal rate."
MOST_LATER_PRINTED = 2


def terminal_inputs(used: Json) -> list[str]:
    """The inputs for the years after the forecast whose cells may be filled in or left blank."""
    offered = {
        "terminal_tax_rate": True,
        "terminal_margin": "growth_rates" in used or "revenue_forecast" in used,
        "terminal_discount_rate": "discount_rates" in used,
        "terminal_return_on_capital": used.get("terminal_investment") == "value_driver",
    }
    return [name for name, applies in offered.items() if applies and "terminal_growth" in used]


class Operations:
    def __init__(
        self,
        work: Working,
        steps_purpose: str = "From the values by year to the value of a share.",
        run_off: int | None = None,
    ) -> None:
        """`run_off` is the number of years of the run-off that get a column, if not all do.

        A model without `year_remaining` has whole years, and sells at the end of the last.
        """
        self.work, self.inputs = work, work.inputs
        self.end, self.growth = len(work.answer["years"]), self.inputs.get("terminal_growth")
        if run_off is None:
            run_off = self.inputs.fixed("run_off_years") or 0
        self.last = self.end if self.growth is None else self.end + run_off + 1
        self.years, self.every = range(1, self.end + 1), range(1, self.last + 1)
        self.later = range(self.end + 1, self.last + 1)
        self.steps = Steps(work.book, "Valuation", steps_purpose)
        year = work.book.labels.year
        purpose = f"Year 0 is today, and the forecast ends with {year(self.end)}."
        if self.later:
            purpose += f" From {year(self.last)} on, every line grows for ever"
            purpose += ", without old tax balances." if run_off else "."
        if is_long := len(self.later) > MOST_LATER_PRINTED:
            purpose += f" The years after {year(self.end + 1)} are in the workbook, but are not printed."
        labels = [*range(self.last + 1), *(["Sale"] if "year_remaining" in self.inputs and not self.later else [])]
        self.table = Table(work.book, "Years", purpose, "Year", labels, across=True)
        if is_long:
            self.table.sheet.printed_columns = self.table.start + self.end + 2

        self.table.section("Operations")
        self.revenue = self._add_revenue()
        self.depreciation: Line | None = None
        self.reinvestment: Term | None = None
        """Under the value driver, the share of the profit after the forecast that is invested."""
        self.ebit, self.ebitda = self._add_profit()
        self.tax_ebit = self._add_tax_ebit()
        self.tax_rates = self.rates("Tax rate", "share", "tax_rates", "terminal_tax_rate")
        self.investment = self._add_investment()
        lines = {"revenue": self.revenue, "ebitda": self.ebitda, "ebit": self.ebit, "net_investment": self.investment}
        self.timing, self.part_year = calendar_inputs(self.inputs, "year_remaining")
        self.counted: Line = Ones(self.table)
        if (part := self.part_year) is not None:
            note = "Of year 1, the part that is still ahead."
            self.counted = self.table.add("Part counted", "share", note, lambda t: 1 if t > 1 else part, self.every)
        work.report_records("years", self.years, **{name: line for name, line in lines.items() if line})

    def ahead(self, amount: Term, year: int) -> Term:
        """A whole year's amount, cut to the part of the year that is still ahead."""
        return amount * self.counted[year] if year == 1 else amount

    def sale_price(self) -> Term:
        assert self.ebitda is not None
        multiple, ebitda = self.inputs["exit_multiple"], self.ebitda[self.end]
        self.work.require(OR(ebitda >= 0, multiple <= 0), "An exit multiple needs a last EBITDA that is not negative.")
        return multiple * ebitda

    def is_steady(self, year: int) -> bool:
        return self.growth is not None and year == self.last

    def by_year(self, label: str, unit: str, name: str, terminal: Term | None = None, note: str = "") -> Line:
        """The last entry of a list holds on, and then moves in equal steps to the terminal value, if there is one."""
        count, opening = self.inputs.length(name), GIVEN
        if count < self.end:
            opening += " The last entry holds" + ("." if terminal is None else ", and fades to the terminal value.")
        line = self.table.line(label, unit, opening + note)
        line.fill(range(1, count + 1), lambda t: self.inputs.entry(name, t - 1))
        held, years = line.fixed(count), self.table.labels
        if terminal is None or count == self.end:
            return line.fill(range(count + 1, self.end + 1), lambda t: line[t - 1])
        start = MAX(count, years.fixed(self.end) - self.inputs["fade_years"])
        span = years.fixed(self.end) - start
        return line.fill(
            range(count + 1, self.end + 1),
            lambda t: held + IF(years[t] > start, (terminal - held) * (years[t] - start) / span, 0),
        )

    def terminal(self, label: str, unit: str, name: str, of_list: str) -> Term | None:
        """A value for the years after the forecast, which is the last entry of a list unless it is given."""
        if name not in self.inputs:
            return None
        value = given_or(self.inputs[name], self.inputs.entry(of_list, -1))
        if not self.steps.sheet.sections:
            self.steps.section("After the forecast")
        return self.steps.add(label, unit, value, "As given, or else the last entry of its list.")

    def rates(self, label: str, unit: str, name: str, terminal_name: str) -> Line:
        terminal = self.terminal(f"Terminal {label[0].lower()}{label[1:]}", unit, terminal_name, name)
        return self.by_year(label, unit, name, terminal).fill(self.later, lambda _: terminal)

    def _grow(self, line: Line, first: Term | None = None) -> Line:
        """`first` takes the place of the last forecast year's figure."""
        if (growth := self.growth) is not None:
            line[self.end + 1] = (line[self.end] if first is None else first) * (1 + growth)
            line.fill(self.later[1:], lambda t: line[t - 1] * (1 + growth))
        return line

    def _amounts(self, label: str, names: tuple[str, str], note: str = "", terminal: Term | None = None) -> Line:
        """A line that is given as amounts, or as shares of revenue."""
        amounts, of_revenue = names
        if amounts in self.inputs:
            return self.table.add(label, "money", GIVEN + note, lambda t: self.inputs.entry(amounts, t - 1), self.years)
        revenue, shares = self.revenue, self.by_year(f"{label} / revenue", "share", of_revenue, terminal)
        assert revenue is not None
        return self.table.add(
            label, "money", "That share × revenue." + note, lambda t: shares[t] * revenue[t], self.years
        )

    def _add_revenue(self) -> Line | None:
        inputs = self.inputs
        if "growth_rates" in inputs:
            rates = self.by_year("Revenue growth", "rate", "growth_rates", self.growth)
            revenue = self.table.line("Revenue", "money", "The previous year's × (1 + growth).")
            revenue[0] = inputs["revenue"]
            return revenue.fill(self.years, lambda t: revenue[t - 1] * (1 + rates[t]))
        if "revenue_forecast" not in inputs:
            return None
        revenue = self.table.add(
            "Revenue", "money", GIVEN, lambda t: inputs.entry("revenue_forecast", t - 1), self.years
        )
        if "revenue" in inputs:
            revenue[0] = inputs["revenue"]
        return revenue

    def _add_profit(self) -> tuple[Line, Line | None]:
        """Returns EBIT and EBITDA."""
        inputs, grown = self.inputs, GROWN if self.later else ""
        name = "ebitda" if "ebitda_margins" in inputs or "ebitda_forecast" in inputs else "ebit"
        margins, margin, first = f"{name}_margins", None, None
        if margins in inputs:
            margin = self.terminal("Terminal margin", "share", "terminal_margin", margins)
        note = grown.replace(" it grows", " it is the terminal margin, if any, on revenue that grows")
        profit = self.profit = self._amounts(name.upper(), (f"{name}_forecast", margins), note, margin)
        if self.revenue is not None and (given := inputs.get("terminal_margin")) is not None:
            first = IF(ISNUMBER(given), given * self.revenue[self.end], profit[self.end])
        self._grow(profit, first)
        if "depreciation_shares" not in inputs and "depreciation_forecast" not in inputs:
            return profit, None
        worn = self._amounts("Depreciation", ("depreciation_forecast", "depreciation_shares"), grown)
        self.depreciation = self._grow(worn)
        if name == "ebit":
            return profit, self.table.add(
                "EBITDA", "money", "EBIT + depreciation.", lambda t: profit[t] + worn[t], self.every
            )
        return self.table.add(
            "EBIT", "money", "EBITDA − depreciation.", lambda t: profit[t] - worn[t], self.every
        ), profit

    def _add_tax_ebit(self) -> Line:
        inputs, table, worn = self.inputs, self.table, self.depreciation
        adjustments: list[Line] = []
        if worn is not None and "tax_depreciation_forecast" in inputs:
            note = "Tax depreciation − the accounts'. After the forecast the two are the same."
            adjustments.append(
                table.add(
                    "Extra depreciation for tax",
                    "money",
                    note,
                    lambda t: inputs.entry("tax_depreciation_forecast", t - 1) - worn[t] if t <= self.end else 0,
                    self.every,
                )
            )
        if inputs.fixed("step_up"):
            amount, years, note = inputs["step_up"], inputs["step_up_years"], "Step-up / its years, while they last."
            adjustments.append(
                table.add(
                    "Amortisation of the step-up",
                    "money",
                    note,
                    lambda t: 0 if self.is_steady(t) else IF(table.labels[t] <= years, amount / years, 0),
                    self.every,
                )
            )
        if not adjustments:
            return self.ebit
        note = "EBIT less the deductions above, which only the tax allows."
        return table.add(
            "EBIT for tax", "money", note, lambda t: self.ebit[t] - sum(line[t] for line in adjustments), self.every
        )

    def _add_investment(self) -> Line:
        """For the forecast years. `add_later_investment` completes it."""
        inputs, formula = self.inputs, None
        if "net_investment_forecast" in inputs:
            note, formula = GIVEN, lambda t: inputs.entry("net_investment_forecast", t - 1)
        elif "sales_to_capital" in inputs:
            rises, ratios = self._add_rises(), self.by_year("Sales to capital", "number", "sales_to_capital")
            note, formula = "Rise in revenue / sales to capital.", lambda t: rises[t] / ratios[t]
        else:
            note, formula = "Capex − depreciation + any change in working capital.", self._add_capex()
        if inputs.fixed("terminal_investment") == "value_driver":
            note += " After the forecast: reinvestment rate × EBIT after tax (Koller, Goedhart and Wessels)."
        elif self.later:
            note += GROWN
        return self.table.add("Net investment", "money", note, formula, self.years)

    def _add_capex(self) -> Callable[[int], Term]:
        inputs, worn = self.inputs, self.depreciation
        assert worn is not None
        capex, label = self._amounts("Capex", ("capex_forecast", "capex_shares")), "Change in working capital"
        if "working_capital_changes" in inputs:
            tied = self.table.add(
                label, "money", GIVEN, lambda t: inputs.entry("working_capital_changes", t - 1), self.years
            )
        elif "working_capital_shares" in inputs:
            rises, shares = self._add_rises(), self.by_year("Working capital / rise", "share", "working_capital_shares")
            tied = self.table.add(label, "money", "That share × the rise.", lambda t: shares[t] * rises[t], self.years)
        else:
            return lambda t: capex[t] - worn[t]
        return lambda t: capex[t] - worn[t] + tied[t]

    def _add_rises(self) -> Line:
        """The rise in revenue that each year's investment pays for."""
        revenue, lead, end = self.revenue, self.inputs.fixed("investment_lead") or 0, self.end
        assert revenue is not None
        note = "This year's revenue − the previous year's."
        if lead:
            note = f"The rise {lead} year{'s' * (lead > 1)} later. Past the forecast, revenue grows at "
            note += "its last rate." if self.growth is None else "the terminal rate."
            if self.growth is None:
                factor = IF(revenue[end].equals(0), 0, revenue[end] / revenue[end - 1])
                wording = "With an investment lead, revenue must not rise from 0 in the last forecast year."
                self.work.require(OR(revenue[end - 1] > 0, revenue[end].equals(0)), wording)
            else:
                factor = 1 + self.growth

        def of_year(t: int) -> Term:
            return revenue[t] if t <= end else revenue[end] * factor ** (t - end)

        return self.table.add(
            "Rise in revenue", "money", note, lambda t: of_year(t + lead) - of_year(t + lead - 1), self.years
        )

    def add_later_investment(self, final_rate: Term) -> None:
        """`final_rate` is the return on capital after the forecast, unless one is given."""
        if self.growth is None or self.inputs.fixed("terminal_investment") == "grow_last":
            self._grow(self.investment)
            return
        self.return_on_capital = given_or(self.inputs["terminal_return_on_capital"], final_rate)
        share = self.reinvestment = add_reinvestment(self.steps, self.growth, self.return_on_capital)
        self.investment.fill(self.later, lambda t: reinvested(share, self.ebit[t], self.tax_rates[t]))
