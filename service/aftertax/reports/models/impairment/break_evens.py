"""The pre-tax rate and the break-evens in a workbook.

Formulas find each one wherever they are sure to find the service's. Elsewhere the service's figure stands as a value,
and holds until an input that bears on it is edited.
"""

from aftertax.core.finance.implied_rate import GAP
from aftertax.core.models.impairment.break_evens import LARGEST_CHANGE
from aftertax.reports.cells.functions import ABS, AND, IF, IFERROR, ISNUMBER, OR, SQRT, SUMPRODUCT, UNDEFINED, how_many
from aftertax.reports.cells.layouts import Line, Steps, Table
from aftertax.reports.cells.sheets import Style
from aftertax.reports.cells.terms import Number, Term, term
from aftertax.reports.models.company.lines import Operations
from aftertax.reports.models.discounting.timeline import Forecast, Valuation
from aftertax.reports.models.shared import SOLVED
from aftertax.reports.working import Working

TRIALS = 8
BESIDE_THE_VALUE = ("goodwill", "fair_value_less_costs")


class BreakEvens:
    def __init__(
        self, work: Working, operations: Operations, forecast: Forecast, valuation: Valuation, factors: Line
    ) -> None:
        self.work, self.inputs, self.operations, self.forecast = work, work.inputs, operations, forecast
        self.valuation, self.factors, self.value = valuation, factors, work.results["value_in_use"]
        purpose = "The rate before tax, and the assumptions at which value in use equals the carrying amount."
        self.steps = Steps(work.book, "Break-evens", purpose)
        forecast.table.section("For the break-evens")
        self.times = forecast.table.line("Time from today", "years", "The time of each cash flow.")
        self.times[0] = 0
        self.times.fill(forecast.every, lambda t: self.times[t - 1] + forecast.lengths[t])

    def add(self, before_tax: Line) -> None:
        carried, first_rate = self.inputs["carrying_amount"], self.valuation.wacc[1]
        self._add_rate("pre_tax_rate", "Pre-tax discount rate", before_tax, self.value, "value in use")
        note = "Year 1's discount rate / (1 − its tax rate). It is shown for comparison only."
        grossed_up = self.steps.add("Grossed-up rate", "rate", first_rate / (1 - self.operations.tax_rates[1]), note)
        self.work.report(grossed_up_rate=grossed_up)
        label = "Break-even discount rate"
        self._add_rate("break_even_discount_rate", label, self.forecast.flows, carried, "the carrying amount")
        if self.forecast.growth is not None:
            self._add_growth(self.forecast.growth, carried)
        self._add_profit(carried)

    def _settle(self, name: str, label: str, unit: str, formula: Term, applies: Term, limit: str) -> None:
        """`formula` is the figure wherever it `applies`, and `limit` says where that is."""
        answer = self.work.answer[name]
        solved = self.steps.add("The service's figure", unit, UNDEFINED if answer is None else answer, SOLVED, "solved")
        applies = IFERROR(applies, term(False))
        note = f"The formulas' figure if {limit}. Otherwise the service's."
        self.work.results[name] = self.steps.add(label, unit, IF(applies, formula, solved), note, "total")
        idle = (*BESIDE_THE_VALUE, "carrying_amount") if name == "pre_tax_rate" else BESIDE_THE_VALUE
        edits = sum((self.inputs.edits(path) for path in self.inputs.placed if path not in idle), term(0))
        wording = f"“{label}” follows an edit only if {limit}. Make a new report from this workbook."
        self.work.require(OR(applies, edits.equals(0)), wording, (name,))

    def _add_rate(self, name: str, label: str, line: Line, target: Term, worth: str) -> None:
        """Newton's method on 1 / value, which for a perpetuity is a straight line in the rate."""
        every, last, growth = self.forecast.every, self.forecast.last, self.forecast.growth
        flows, times = line.over(every), self.times.over(every)
        purpose = f"Newton's method, without a circle: the one rate at which the cash flows are worth {worth}."
        table = Table(
            self.work.book,
            "Pre-tax trials" if name == "pre_tax_rate" else "Break-even trials",
            purpose,
            "Trial",
            range(1, TRIALS + 1),
        )
        rates = table.line("Rate", "rate", "The first is a value. Each next adds gap × present value / fall.")
        values = table.line("Present value", "money", "Of all the cash flows at that rate, with the terminal value.")
        falls = table.line("Fall in value", "money", "The slope of that value against the rate, without its sign.")
        gaps = table.line("Gap", "residual", f"Present value / {worth} − 1. The last must be 0.")
        start = self.work.answer[name]
        rates.put(0, self.valuation.wacc[1].value if start is None else start, Style("solved", "rate"))
        for at in table.positions:
            if at:
                rates[at] = IFERROR(rates[at - 1] + gaps[at - 1] * values[at - 1] / falls[at - 1], UNDEFINED)
            rate = rates[at]
            value, fall = SUMPRODUCT(flows / (1 + rate) ** times), SUMPRODUCT(flows * times / (1 + rate) ** times)
            fall /= 1 + rate
            if growth is not None:
                later = line.fixed(last) / (1 + rate) ** self.times.fixed(last) * (1 + growth) / (rate - growth)
                value, fall = value + later, fall + later * (self.times.fixed(last) / (1 + rate) + 1 / (rate - growth))
            values[at], falls[at] = IFERROR(value, UNDEFINED), IFERROR(fall, UNDEFINED)
            gaps[at] = IFERROR(values[at] / target - 1, UNDEFINED)

        self.steps.section(label)
        found = self.steps.add("Last trial", "rate", rates[TRIALS - 1], f"From the sheet {table.sheet.name}.")
        gap = self.steps.add("Its gap", "residual", gaps[TRIALS - 1], f"Present value / {worth} − 1.")
        relapses = how_many((line.over(every[1:]) < 0) * (line.over(every[:-1]) >= 0))
        applies = AND(
            relapses.equals(0), target > 0, ABS(gap) <= 1e-11, found > GAP + (-1 if growth is None else growth)
        )
        limit = "no negative cash flow follows a positive one, and the trials leave no gap"
        self._settle(name, label, "rate", found, applies, limit)

    def _add_growth(self, growth: Term, carried: Term) -> None:
        operations, steps, end, label = self.operations, self.steps, self.operations.end, "Break-even terminal growth"
        steps.section(label)
        rate, later = self.valuation.wacc[end + 1], end + 1
        factor = self.factors[end] * (1 + rate) / (1 + self.valuation.returns[later])
        needed = self.forecast.flows[later] / (rate - growth) + (carried - self.value) / factor
        note = "What the growing perpetuity must be worth, a year before its first cash flow, to leave no headroom."
        needed = steps.add("Perpetuity needed (X)", "money", needed, note)
        share = operations.reinvestment
        level = self.forecast.flows[later] + (0 if share is None else operations.investment[later])
        note = "The first cash flow after the forecast / (1 + growth)" + (
            "." if share is None else ", before investment."
        )
        level = steps.add("Cash flow before growth (F)", "money", level / (1 + growth), note)

        def candidate(label: str, root: Term, holds: Term, note: str) -> Term:
            within = AND(holds, root >= GAP - 1, root <= rate - GAP)
            return steps.add(label, "rate", IFERROR(IF(within, root, UNDEFINED), UNDEFINED), note)

        root = (needed * rate - level) / (needed + level)
        note = "The g that solves F × (1 + g) = X × (rate − g), if it lies between −100% and the rate."
        if share is None:
            found = candidate("Growth that gives it", root, term(True), note)
        else:
            found = candidate("Growth without investment", root, OR(root <= 0, level <= 0), note)
            earned = operations.return_on_capital
            middle = (earned - 1 + needed * earned / level) / 2
            spread = SQRT(middle**2 + earned * (1 - needed * rate / level))
            note = "A positive g that solves F × (1 + g) × (1 − g / return on capital) = X × (rate − g)."
            note_on_nearness = "Of the rates above, the nearest to the terminal growth rate."
            for which, root in (("lower", middle - spread), ("higher", middle + spread)):
                other = candidate(f"Growth with investment, {which}", root, AND(root > 0, level > 0), note)
                nearer = IF(IF(ISNUMBER(found), ABS(other - growth) < ABS(found - growth), term(True)), other, found)
                found = steps.add("The nearest so far", "rate", IF(ISNUMBER(other), nearer, found), note_on_nearness)

        applies = term(not self.inputs.fixed("investment_lead"))
        if "growth_rates" in self.inputs and self.inputs.length("growth_rates") < end:
            applies = AND(applies, self.inputs["fade_years"].equals(0))
        limit = "terminal growth moves no forecast year, by a fade or an investment lead"
        self._settle("break_even_terminal_growth", label, "rate", found, applies, limit)

    def _add_profit(self, carried: Term) -> None:
        """The value is linear in profit, for as long as the value driver has a profit to reinvest."""
        operations, forecast, steps, label = self.operations, self.forecast, self.steps, "Break-even change in profit"
        profit, last, share = operations.profit, operations.last, operations.reinvestment

        def kept(t: int) -> Term:
            if t > last:
                return self.inputs["exit_multiple"] * profit[last]
            invested: Number = IF(operations.ebit[t] > 0, share, 0) if share is not None and t == last else 0
            return operations.ahead(profit[t] * (1 - operations.tax_rates[t]) * (1 - invested), t)

        note = "What the profit adds to each cash flow, after the tax and any investment that follow it."
        flows = forecast.table.add("Cash flow from profit", "money", note, kept, forecast.every)
        values = forecast.values("Value of the profit", flows, self.valuation.returns, self.valuation.wacc[last])
        steps.section(label)
        worth = steps.add("Value of the profit", "money", values[0], "What value in use would gain if profit doubled.")
        note = "(Carrying amount − value in use) / the value of the profit."
        change = steps.add("Change needed", "share", IFERROR((carried - self.value) / worth, UNDEFINED), note)
        applies, limit = ABS(change) < LARGEST_CHANGE, "some change in profit leaves no headroom"
        if share is not None:
            applies = AND(applies, OR(share.equals(0), ABS(change * profit[last]) < ABS(operations.ebit[last])))
            limit = "the change moves EBIT after the forecast by less than 100%"
        elif forecast.growth is None and operations.ebitda is not None:
            applies = AND(
                applies, self.inputs["exit_multiple"] * (operations.ebitda[last] + change * profit[last]) >= 0
            )
            limit = "the change leaves a sale price that is not negative"
        self._settle("break_even_profit_change", label, "share", change, applies, limit)
