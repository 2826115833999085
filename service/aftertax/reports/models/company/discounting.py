"""Discounting by calendar year: at the user's own rates, or from a financing plan by adjusted present value."""

from collections.abc import Callable
from typing import NamedTuple

from aftertax.reports.cells.functions import ABS, AND, IF, MAX, OR, UNDEFINED
from aftertax.reports.cells.layouts import Line
from aftertax.reports.cells.terms import Number, Term
from aftertax.reports.models.company.lines import Forecast
from aftertax.reports.models.company.taxes import add_interest_relief, add_ledger
from aftertax.reports.models.methods import Claims, add_methods, perpetuity
from aftertax.reports.models.shared import COOPER_NYBORG, KREUTZMANN, SOLVED, stays_below

SHIELD_RATES = {
    "fixed_debt": f"The later shields, discounted at the cost of debt. {KREUTZMANN}, eq. 18.",
    "constant_leverage": (
        f"The later shields, each discounted at the cost of debt for its own year and at the unlevered rate before. "
        f"{COOPER_NYBORG}, eq. 15."
    ),
    "continuous_leverage": f"The later shields, discounted at the unlevered rate. {COOPER_NYBORG}, eq. 18.",
}


class Calendar(NamedTuple):
    """What an amount is worth at the start of year t, if it is that year's flow or falls at its end."""

    forecast: Forecast
    of_flow: Callable[[Term, int], Term]
    of_end: Callable[[Term, int], Term]
    final_rate: Term

    @classmethod
    def at(cls, forecast: Forecast, own_year: Term, earlier: Term) -> "Calendar":
        return cls(
            forecast, lambda amount, _: amount / (1 + own_year), lambda amount, _: amount / (1 + earlier), earlier
        )

    def values(self, label: str, note: str, flows: Line, sale: Number = 0) -> Line:
        """The value at the end of each year of the later flows, and of any sale."""
        forecast, last = self.forecast, self.forecast.last
        values = forecast.table.line(label, "money", note, "total")
        if forecast.growth is None:
            values[last] = sale
        else:
            at_end = self.of_flow(flows[last], last) * (1 + self.final_rate)
            values[last] = perpetuity(at_end, forecast.growth, self.final_rate)
        return values.fill(
            reversed(range(last)), lambda t: self.of_flow(flows[t + 1], t + 1) + self.of_end(values[t + 1], t + 1)
        )


class Financed(NamedTuple):
    values: Line
    wacc: Line
    shields: Line
    interest: Line
    calendar: Calendar


def add_plan(forecast: Forecast, flows: Line, unlevered: Line, unlevered_tax: Line) -> Financed:
    work, table, inputs, every, years = forecast.work, forecast.table, forecast.inputs, forecast.every, forecast.years
    policy, assets, cost = inputs.fixed("debt_policy"), inputs["unlevered_rate"], inputs["cost_of_debt"]
    table.section("Tax with debt")
    debt = _add_debt(forecast)
    interest = table.add(
        "Interest", "money", "Cost of debt × the previous year's debt.", lambda t: cost * debt[t - 1], every
    )
    deducted, disallowed = add_interest_relief(forecast, interest)
    note = "EBIT − interest deducted."
    income = table.add("Income before losses", "money", note, lambda t: forecast.ebit[t] - deducted[t], every)
    ledger = add_ledger(forecast, income, "income", "Tax with debt")

    table.section("Value with debt")
    note = "Tax without debt − tax with debt."
    savings = table.add("Tax shield", "money", note, lambda t: unlevered_tax[t] - ledger.tax[t], every)
    calendar = Calendar.at(
        forecast, assets if policy == "continuous_leverage" else cost, cost if policy == "fixed_debt" else assets
    )
    shields = calendar.values("Value of tax shields", SHIELD_RATES[policy], savings)
    note = "Unlevered value + value of tax shields: the adjusted present value."
    values = table.add("Value of the going concern", "money", note, lambda t: unlevered[t] + shields[t], look="total")
    if "debt_to_value" in inputs:
        _add_residual(forecast, debt, values)
    if forecast.growth is not None and policy == "fixed_debt":
        last = unlevered[forecast.last] * inputs["debt_to_value"] if "debt_to_value" in inputs else debt[forecast.end]
        shielded = AND(last > 0, forecast.tax_rates[forecast.last] > 0)
        wording = "Under fixed debt, terminal growth must be below the cost of debt."
        work.require(IF(shielded, stays_below(forecast.growth, cost), True), wording)

    def premium(t: int) -> Term:
        safe = {"fixed_debt": shields[t - 1], "constant_leverage": savings[t] / (1 + cost)}.get(policy, 0)
        return (assets - cost) * (debt[t - 1] - safe)

    table.section("Flow to equity")
    note = f"(Unlevered rate − cost of debt) × (debt − shields as safe as it). {KREUTZMANN}, eqs. 16 and 19, by date."
    on_equity = table.add("Equity's premium for leverage", "money", note, premium, years)
    methods = add_methods(table, Claims(values, debt, flows, interest, savings, on_equity, lambda _: assets), years)

    def shown(rates: Line, t: int, meaningful: Term | None = None) -> Term:
        possible = rates[t] > -1 + 1e-9
        return IF(possible if meaningful is None else AND(possible, meaningful), rates[t], UNDEFINED)

    def of_equity(t: int) -> Term:
        return shown(methods.cost_of_equity, t, OR(values[t - 1] > debt[t - 1], debt[t - 1].equals(0)))

    table.section("Rates as reported")
    note = "It has no meaning where the claim has no positive value."
    cost_of_equity = table.add("Cost of equity", "rate", note, of_equity, years)
    wacc = table.add("WACC", "rate", note, lambda t: shown(methods.wacc, t), years)
    work.report(**methods.values, debt=debt[0])
    work.report_records("years", years, interest=interest, interest_deducted=deducted, disallowed_interest=disallowed)
    work.report_records("years", years, loss_carried=ledger.loss_carried, tax=ledger.tax, tax_shield=savings)
    work.report_records("years", years, flow_to_equity=methods.flow_to_equity, cost_of_equity=cost_of_equity)
    work.report_records("years", range(forecast.end), opening_debt=debt)
    return Financed(values, wacc, shields, interest, calendar)


def _add_debt(forecast: Forecast) -> Line:
    inputs, growth = forecast.inputs, forecast.growth
    if "debt_to_value" in inputs:
        note = f"{SOLVED} Value depends on the tax, and the tax on all earlier debt."
        return forecast.table.add("Debt", "money", note, forecast.work.solution("debt").__getitem__, look="solved")
    debt = forecast.table.line("Debt", "money", "As scheduled, and then growing at the terminal rate.")
    debt.fill(range(forecast.end + 1), lambda t: inputs.entry("debt_schedule", t))
    return debt if growth is None else debt.fill(forecast.later, lambda t: debt[t - 1] * (1 + growth))


def _add_residual(forecast: Forecast, debt: Line, values: Line) -> None:
    table, ratio = forecast.table, forecast.inputs["debt_to_value"]
    note = "Debt to value × that value, if positive. To solve by hand, paste these values over Debt until no gap."
    wanted = table.add("Debt at the target ratio", "money", note, lambda t: ratio * MAX(values[t], 0))

    def gap(t: int) -> Term:
        size = ABS(values[t]) + debt[t] + ABS(forecast.ebit[min(t + 1, forecast.last)])
        return IF(wanted[t].equals(debt[t]), 0, ABS(wanted[t] - debt[t]) / size)

    gaps = table.add("Gap", "residual", "Its distance from Debt, relative to the company's size. It must be 0.", gap)
    forecast.work.require(
        MAX(gaps.whole) <= 1e-11,
        "The row Debt on the sheet Years must be the target share of value, and an edit that changes the value "
        "leaves a gap. Make a new report from this workbook.",
    )
