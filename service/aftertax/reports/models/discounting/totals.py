"""From the values by year to today's value, what its terminal value implies, and the bridge to equity value."""

from collections.abc import Sequence
from typing import NamedTuple

from aftertax.reports.cells.functions import AND, IF, IFERROR, ISNUMBER, MAX, SUM, UNDEFINED
from aftertax.reports.cells.layouts import Line, Steps
from aftertax.reports.cells.sheets import Chart
from aftertax.reports.cells.terms import Number, Term
from aftertax.reports.models.discounting.timeline import Forecast, Valuation
from aftertax.reports.working import Figures, Working


class Totals(NamedTuple):
    value: Term
    factors: Line
    present_values: Line


def add_totals(work: Working, forecast: Forecast, valuation: Valuation, label: str, horizon: Term, note: str) -> Totals:
    """`label` is that of today's value. `horizon` is the terminal value as it is reported, and `note` dates it."""
    table, steps, flows, years = forecast.table, forecast.steps, forecast.flows, forecast.years
    table.section("Present values")
    factors = table.line("Discount factor", "factor", "The previous factor / (1 + the WACC over the step).")
    factors[0] = 1
    factors.fill(
        years,
        lambda t: IF(
            ISNUMBER(valuation.wacc[t]), IFERROR(factors[t - 1] / (1 + valuation.returns[t]), UNDEFINED), UNDEFINED
        ),
    )
    working = "Cash flow × discount factor."
    present = table.add("Present value", "money", working, lambda t: IFERROR(flows[t] * factors[t], UNDEFINED), years)

    steps.section(label)
    horizon = steps.add("Terminal value", "money", horizon, note)
    later = IFERROR(valuation.values[years[-1]] * factors[years[-1]], UNDEFINED)
    note = "The value just after the last forecast year's cash flow × that flow's discount factor."
    later = steps.add("Present value of the terminal value", "money", later, note)
    if "unlevered_rate" in work.inputs:
        value = steps.add(label, "money", valuation.values[0], "Unlevered value + value of tax shields.", "total")
    else:
        early = steps.add("Present value of the forecast", "money", SUM(present.over(years)), "The years' sum.")
        value = steps.add(label, "money", early + later, "The two present values.", "total")
    share = IF(horizon.equals(0), 0, IF(value > 0, IFERROR(later / value, UNDEFINED), UNDEFINED))
    share = steps.add(
        "Terminal value share", "share", share, "The present value of the terminal value / today's value."
    )
    work.report(horizon_value=horizon, terminal_share=share)
    work.report_records("years", years, year=table.labels, wacc=valuation.wacc)
    series = [("Free cash flow", flows.over(years)), ("Present value", present.over(years))]
    work.charts.append(Chart("column", "The forecast years", table.labels.over(years), series, "money", "Year"))
    return Totals(value, factors, present)


def add_reinvestment(steps: Steps, growth: Term, return_on_capital: Term) -> Term:
    note = "Terminal growth / the return on capital, and none without growth. Koller, Goedhart and Wessels."
    return steps.add("Reinvestment rate", "share", IF(growth > 0, growth / return_on_capital, 0), note)


def reinvested(share: Term, ebit: Term, tax_rate: Term) -> Term:
    return share * MAX(ebit, 0) * (1 - tax_rate)


def add_implied_growth(steps: Steps, *, price: Term, flow: Term, lag: Number, rate: Term) -> Term:
    """`flow` was last paid `lag` years before the sale."""
    at_sale = flow * (1 + rate) ** lag
    growth = IF(AND(flow > 0, price > 0, ISNUMBER(rate)), (price * rate - at_sale) / (price + at_sale), UNDEFINED)
    note = "The growth at which the last free cash flow, bearing its full tax and grown for ever, is worth the sale."
    return steps.add("Implied terminal growth", "rate", growth, note)


def add_implied_return(work: Working, steps: Steps, growth: Term, after_tax: Term, investment: Term) -> None:
    """`after_tax` is EBIT less its tax."""
    earned = IF(
        AND(ISNUMBER(growth), growth > 0, after_tax > 0, investment > 0), growth * after_tax / investment, UNDEFINED
    )
    note = "Terminal growth × EBIT after tax / net investment."
    work.report(implied_return_on_capital=steps.add("Implied return on capital", "rate", earned, note))


def add_bridge(
    work: Working, steps: Steps, value: Term, debt: Term, debt_note: str, more: Sequence[tuple[str, Term, str]] = ()
) -> Term:
    """The steps from enterprise value to equity value, and their chart. `more` lines each have a note."""
    inputs = work.inputs
    parts = [
        ("Cash", inputs["cash"], "Added."),
        ("Non-operating assets", inputs["non_operating_assets"], "Added."),
        ("Debt", -debt, f"Deducted. {debt_note}".strip()),
        ("Other claims", -inputs["other_claims"], "Deducted."),
        *more,
    ]
    figures = [(label, steps.add(label, "money", amount, note)) for label, amount, note in parts]
    total = sum((cell for _, cell in figures), value)
    equity = steps.add("Equity value", "money", total, "Enterprise value and the lines below it.", "total")
    figures = [("Enterprise value", value), *figures, ("Equity value", equity)]
    work.charts.append(Figures("From enterprise value to equity value", "money", figures, (0, len(figures) - 1)))
    return equity
