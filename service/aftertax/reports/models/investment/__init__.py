"""investment as formulas, in the order of its core: the plant, its tax and value, the loan, and then each again without
limits on tax relief. A line that the request has no use for is left out, and the inputs behind it are then fixed."""

from aftertax.catalog.model import Json
from aftertax.reports.cells.layouts import Steps
from aftertax.reports.cells.sheets import Chart
from aftertax.reports.models.investment.break_even import add_break_even
from aftertax.reports.models.investment.loan import Loan
from aftertax.reports.models.investment.plant import Plant, Sales
from aftertax.reports.models.investment.taxes import TaxPage, has_limits
from aftertax.reports.models.investment.values import add_cost_of_limits, add_equity, add_values
from aftertax.reports.models.taxes import require_usable_opening_loss
from aftertax.reports.working import LiveModel, Working
from aftertax_schemas.models.investment import operating_years

MOST_ASSETS, MOST_YEARS = 50, 200


def _optional(used: Json) -> list[str]:
    offered = {
        "cost_of_equity": "loan" in used,
        "risk_free_rate": used["loss_offset"] == "refund",
        "carry_forward_years": "carry_forward_years" in used,
        **{f"assets.{name}": any(name in asset for asset in used["assets"]) for name in ("life", "rate")},
    }
    return [name for name, applies in offered.items() if applies]


def _fits(used: Json) -> bool:
    return len(used["assets"]) <= MOST_ASSETS and used["construction_years"] + operating_years(used) <= MOST_YEARS


def _build(work: Working) -> None:
    steps = Steps(work.book, "Measures", "The plant's value and returns, from the sheets of years that follow.")
    plant = Plant(work)
    sales = Sales(plant, plant.table, plant.revenue)
    page = TaxPage(sales, plant.table)
    taxed, flows = page.add_free_cash_flow()
    require_usable_opening_loss(page)
    add_values(work, steps, plant, flows)
    work.report_records("years", plant.years, year=plant.table.labels, free_cash_flow=flows, ebitda=sales.ebitda)
    plant.report(working_capital=sales.working_capital, unlevered_tax=taxed.tax, unlevered_credits=taxed.credits)
    charted = [("Free cash flow", flows.whole)]

    if work.inputs.fixed("loan"):
        table = plant.new_table("Loan", "The loan, the tax that is due with it, and what is left for the owner.")
        loan = Loan(TaxPage(sales, table), steps, "interest")
        loan.report()
        add_equity(work, steps, loan)
        taxed, years = loan.taxed, plant.table.labels.whole
        charted.append(("Flow to equity", loan.flows.whole))
        work.charts.append(Chart("column", "Closing debt", years, [("Debt", loan.closing.whole)], "money", "Year"))
    plant.report(loss_carried=taxed.loss_carried, tax=taxed.tax, credits=taxed.credits)
    work.charts.insert(0, Chart("column", "Cash flows", plant.table.labels.whole, charted, "money", "Year"))
    add_cost_of_limits(work, steps, sales if has_limits(work.inputs) else None)
    if "price" in work.inputs:
        add_break_even(work, steps, plant)
    work.book.sheets.sort(key=lambda sheet: sheet.name.endswith(" trials"))


MODEL = LiveModel(_build, _optional, _fits)
