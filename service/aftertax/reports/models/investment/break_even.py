"""The price at which the NPV is zero: a formula where losses are refunded, and otherwise solved, with its proof."""

from aftertax.reports.cells.functions import ABS, IF, OR, SUMPRODUCT, UNDEFINED
from aftertax.reports.cells.layouts import Steps
from aftertax.reports.cells.terms import Term
from aftertax.reports.models.investment.plant import Plant, Sales
from aftertax.reports.models.investment.taxes import TaxPage, limits_losses
from aftertax.reports.models.investment.values import value_of
from aftertax.reports.models.shared import SOLVED
from aftertax.reports.working import Working


def add_break_even(work: Working, steps: Steps, plant: Plant) -> None:
    inputs, rate, volume = work.inputs, work.inputs["discount_rate"], plant.volume
    assert volume is not None
    steps.section("Break-even price")
    years, first = plant.table.labels.over(plant.running), plant.table.labels.fixed(plant.running[0])
    sales = volume.over(plant.running) * (1 + inputs["price_growth"]) ** (years - first)
    note = "The present value of the revenue at a first year's price of 1."
    worth = steps.add("Value of sales at a price of 1", "number", SUMPRODUCT(sales / (1 + rate) ** years), note)
    kept, note = 1 - inputs["tax_rate"], "That value × ((1 − tax rate)"
    if inputs.fixed("cost_share"):
        kept, note = kept * (1 - inputs["cost_share"]), f"{note} × (1 − cost as a share of revenue)"
    if inputs.fixed("working_capital_share"):
        kept, note = kept - inputs["working_capital_share"] * rate, f"{note} − working capital × discount rate"
    slope = steps.add("NPV of a unit more on the price", "number", worth * kept, f"{note}), with full offset.")
    rises = slope > 1e-9 * worth
    if limits_losses(inputs):
        price, note = _add_solved(work, steps, plant, slope, rises), "The solved price, while it leaves no NPV."
    else:
        price, note = inputs["price"] - work.results["npv"] / slope, "Price − NPV / the NPV of a unit more."
    work.report(break_even_price=steps.add("Break-even price", "number", IF(rises, price, UNDEFINED), note, "total"))


def _add_solved(work: Working, steps: Steps, plant: Plant, slope: Term, rises: Term) -> Term:
    volume, rate = plant.volume, work.inputs["discount_rate"]
    assert volume is not None
    solved = steps.add("The service's price", "number", work.answer["break_even_price"] or 0, SOLVED, "solved")
    table = plant.new_table("Break-even", "The proof of the break-even price: the sheet Years again, at that price.")
    table.section("Operations")
    prices = plant.add_growing(table, "Price", "number", solved, "price_growth")
    revenue = plant.add(table, "Revenue", "Volume × price.", lambda t: volume[t] * prices[t])
    _, flows = TaxPage(Sales(plant, table, revenue), table).add_free_cash_flow()
    npv = steps.add("NPV at that price", "money", value_of(flows, rate), "From the sheet Break-even. It must be 0.")
    note = "That price − its NPV / the NPV of a unit more. To solve by hand, paste this value over the service's price."
    steps.add("Next trial", "number", IF(rises, solved - npv / slope, UNDEFINED), note)
    size = ABS(value_of(revenue, rate)) + value_of(plant.capex, rate) + value_of(plant.costs, rate)
    work.require(
        OR(rises.equals(False), ABS(npv) <= 1e-11 * size),
        "The break-even price is solved, and an edit of the plant, its tax or the discount rate leaves an NPV at that "
        "price. Make a new report from this workbook.",
        ("break_even_price",),
    )
    return solved
