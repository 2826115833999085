"""The three methods that discount a flow at a cost of capital: flow to equity, capital cash flow and WACC."""

from collections.abc import Callable
from typing import NamedTuple

from aftertax.reports.cells.functions import IF
from aftertax.reports.cells.layouts import Line, Table
from aftertax.reports.cells.terms import Term
from aftertax.reports.models.shared import COOPER_NYBORG


class Claims(NamedTuple):
    """Lines by date for values and debt, and by step for the rest. Step t runs from date t - 1 to date t."""

    values: Line
    debt: Line
    flows: Line
    interest: Line
    savings: Line
    equity_premium: Line
    unlevered_returns: Line


class Methods(NamedTuple):
    wacc: Line
    cost_of_equity: Line
    """Both over each step."""
    flow_to_equity: Line
    values: dict[str, Term]


def add_methods(table: Table, claims: Claims, steps: range) -> Methods:
    """Each method starts from the value after the last step."""
    values, debt, flows, interest, savings, on_equity, unlevered = claims
    last = steps[-1]

    def method(names: tuple[str, str], paid: Line, premium: Line, claim: Callable[[int], Term]) -> tuple[Line, Line]:
        note = "The unlevered return, plus the premium over the opening value of the claim."
        rates = table.add(
            f"{names[0]} over the step",
            "rate",
            note,
            lambda t: unlevered[t] + IF(premium[t].equals(0), 0, premium[t] / claim(t - 1)),
            steps,
        )
        note = "(Next flow + next value) / (1 + that rate). Below a rate of 0, the same equation without the division."
        worth = table.line(names[1], "money", note, "total")
        worth[last] = claim(last)
        for t in reversed(steps):
            solved = (paid[t] + worth[t] - premium[t]) / (1 + unlevered[t])
            worth[t - 1] = IF(rates[t] >= 0, (paid[t] + worth[t]) / (1 + rates[t]), solved)
        return rates, worth

    note = "Free cash flow + tax shield − interest + new borrowing."
    to_equity = table.add(
        "Flow to equity", "money", note, lambda t: flows[t] + savings[t] - interest[t] + debt[t] - debt[t - 1], steps
    )
    names = "Cost of equity", "Equity, by flow to equity"
    cost_of_equity, equity = method(names, to_equity, on_equity, lambda t: values[t] - debt[t])

    table.section("Capital cash flow")
    note = f"Equity's premium + interest − the unlevered return on the debt. {COOPER_NYBORG}, eq. 23, before tax."
    before_tax = table.add(
        "Premium of debt and equity",
        "money",
        note,
        lambda t: on_equity[t] + interest[t] - unlevered[t] * debt[t - 1],
        steps,
    )
    note = "Free cash flow + tax shield."
    to_capital = table.add("Capital cash flow", "money", note, lambda t: flows[t] + savings[t], steps)
    _, by_capital = method(
        ("WACC before tax", "Value by capital cash flow"), to_capital, before_tax, values.__getitem__
    )

    table.section("WACC")
    note = f"The premium of debt and equity − the tax shield. {COOPER_NYBORG}, eq. 23."
    after_tax = table.add("Premium after tax", "money", note, lambda t: before_tax[t] - savings[t], steps)
    wacc, by_wacc = method(("WACC", "Value by WACC"), flows, after_tax, values.__getitem__)
    found = {
        "value_by_apv": values[0],
        "value_by_wacc": by_wacc[0],
        "value_by_flow_to_equity": equity[0] + debt[0],
        "value_by_capital_cash_flow": by_capital[0],
    }
    return Methods(wacc, cost_of_equity, to_equity, found)
