"""The values and the rates of return, from the lines of cash flows."""

from aftertax.reports.cells.functions import AND, IF, ISNUMBER, SUMPRODUCT, UNDEFINED
from aftertax.reports.cells.layouts import Line, Steps
from aftertax.reports.cells.terms import Term
from aftertax.reports.models.appraisal import add_value_and_payback
from aftertax.reports.models.investment.loan import Loan
from aftertax.reports.models.investment.plant import Plant, Sales
from aftertax.reports.models.investment.taxes import TaxPage, limits_losses
from aftertax.reports.models.irr import Series, add_internal_rate
from aftertax.reports.working import Working


def value_of(line: Line, rate: Term) -> Term:
    return SUMPRODUCT(line.whole / (1 + rate) ** line.table.labels.whole)


def add_values(work: Working, steps: Steps, plant: Plant, flows: Line) -> None:
    inputs = work.inputs
    plant.table.section("Value and payback")
    add_value_and_payback(work, steps, plant.table.labels, flows)
    if (safe_rate := inputs.get("risk_free_rate")) is not None:
        applies = ISNUMBER(safe_rate)
        if limits_losses(inputs):
            applies = AND(applies, inputs["loss_offset"].equals("refund"))
        gain = value_of(plant.depreciation, safe_rate) - value_of(plant.depreciation, inputs["discount_rate"])
        by_parts = IF(applies, work.results["npv"] + inputs["tax_rate"] * gain, UNDEFINED)
        note = (
            "NPV + tax rate × (tax depreciation discounted at the risk-free rate − the same at the discount rate). "
            "Lund (2003), eq. 5."
        )
        work.report(npv_by_parts=steps.add("NPV by parts", "money", by_parts, note))
    _add_rate(steps, plant, "irr", "IRR", flows)


def add_equity(work: Working, steps: Steps, loan: Loan) -> None:
    rate, note = work.inputs["cost_of_equity"], "The flows to equity, discounted at the cost of equity."
    value = IF(ISNUMBER(rate), value_of(loan.flows, rate), UNDEFINED)
    work.report(equity_npv=steps.add("Equity NPV", "money", value, note, "total"))
    _add_rate(steps, loan.plant, "equity_irr", "Equity IRR", loan.flows)


def add_cost_of_limits(work: Working, steps: Steps, sales: Sales | None) -> None:
    """`sales` is None if the request already has full offset."""
    inputs, has_loan = work.inputs, work.inputs.fixed("loan") is not None
    if sales is not None:
        purpose = "The same plant if every loss were refunded, every credit paid out and no interest capped."
        page = TaxPage(sales, sales.plant.new_table("Full offset", purpose), full_offset=True)
    steps.section("Full offset")
    if sales is None or not limits_losses(inputs):
        cost = steps.add("Cost of the limits on tax relief", "money", 0, "Losses are refunded in their own year.")
    else:
        page.table.section("Tax without the loan")
        value = value_of(page.add_free_cash_flow()[1], inputs["discount_rate"])
        value = steps.add("NPV with full offset", "money", value, "From the free cash flows on the sheet Full offset.")
        cost = steps.add(
            "Cost of the limits on tax relief", "money", value - work.results["npv"], "That NPV − the NPV."
        )
    work.report(tax_limits_cost=cost)
    if has_loan and sales is not None:
        flows = Loan(page, steps, "interest_with_full_offset").flows
        _add_rate(steps, sales.plant, "equity_irr_full_offset", "Full-offset equity IRR", flows)
    elif has_loan:
        work.report(equity_irr_full_offset=work.results["equity_irr"])
        work.conditions = [
            rule._replace(results=(*rule.results, "equity_irr_full_offset")) if "equity_irr" in rule.results else rule
            for rule in work.conditions
        ]


def _add_rate(steps: Steps, plant: Plant, result: str, label: str, flows: Line) -> None:
    series = Series(result, label, flows, flows.table.labels, plant.rounding)
    add_internal_rate(plant.work, steps, series, plant.inputs.placed)
