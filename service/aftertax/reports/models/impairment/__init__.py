"""impairment as formulas: company's operating lines, their value after tax, the test, and the rates to disclose."""

from aftertax.reports.cells.functions import MAX, MIN
from aftertax.reports.cells.layouts import Line, Steps
from aftertax.reports.cells.terms import Term
from aftertax.reports.models.company.lines import Operations, terminal_inputs
from aftertax.reports.models.discounting.timeline import Forecast, add_calendar, add_own_rates
from aftertax.reports.models.discounting.totals import add_totals
from aftertax.reports.models.impairment.break_evens import BreakEvens
from aftertax.reports.working import Figures, LiveModel, Working


def _build(work: Working) -> None:
    operations = Operations(work, "From the values by year to the unit's headroom.")
    table, end, sale = operations.table, operations.end, operations.growth is None
    rates = operations.rates("Discount rate", "rate", "discount_rates", "terminal_discount_rate")
    if sale:
        rates[end + 1] = rates[end]
    operations.add_later_investment(rates.fixed(operations.last))
    before_tax, flows = _add_cash_flows(work, operations)

    table.section("Discounting")
    lengths, overhang = add_calendar(table, operations.timing, operations.part_year, sale=sale)
    forecast = Forecast(table, operations.steps, operations.years, flows, lengths, operations.growth, overhang)
    valuation = add_own_rates(work, forecast, rates, "Value in use")
    horizon = flows[end + 1] if sale else valuation.values[end]
    if overhang is not None and not sale:
        horizon *= (1 + rates[end]) ** overhang[end + 1]
    note = "The value at the end of the last forecast year of all that follows."
    value, factors, present = add_totals(work, forecast, valuation, "Value in use", horizon, note)
    work.report_records("years", operations.years, discount_factor=factors, present_value=present)
    _add_test(work, operations.steps, value)
    BreakEvens(work, operations, forecast, valuation, factors).add(before_tax)


def _add_cash_flows(work: Working, operations: Operations) -> tuple[Line, Line]:
    """Returns the flows that are still ahead, before tax and after it. A sale is the last of each."""
    table, every = operations.table, operations.every
    table.section("Cash flow")
    note = " A sale is at the exit multiple of EBITDA." if operations.growth is None else ""
    before = table.add(
        "Cash flow before tax",
        "money",
        "EBIT − net investment." + note,
        lambda t: operations.ebit[t] - operations.investment[t],
        every,
    )
    note = "Tax rate × EBIT, as the tax measures it. A loss saves tax at once."
    tax = table.add("Tax", "money", note, lambda t: operations.tax_rates[t] * operations.tax_ebit[t], every)
    after = table.add("Free cash flow", "money", "That flow − tax.", lambda t: before[t] - tax[t], every, "total")
    work.report_records("years", operations.years, pre_tax_cash_flow=before, tax=tax, free_cash_flow=after)

    def ahead(label: str, whole: Line) -> Line:
        note = "That flow × the part counted."
        return table.add(label, "money", note, lambda t: operations.ahead(whole[t], t), every)

    if operations.part_year is not None:
        before, after = ahead("Still ahead, before tax", before), ahead("Still ahead, after tax", after)
    if operations.growth is None:
        before[operations.end + 1] = operations.sale_price()
        after[operations.end + 1] = before[operations.end + 1]
    return before, after


def _add_test(work: Working, steps: Steps, value: Term) -> None:
    inputs, fair = work.inputs, work.inputs["fair_value_less_costs"]
    steps.section("The test")
    note = "The greater of value in use and any fair value less costs. IAS 36, paragraph 18."
    recoverable = steps.add("Recoverable amount", "money", MAX(value, fair), note)
    carried = steps.add("Carrying amount", "money", inputs["carrying_amount"], "From the inputs, with goodwill.")
    headroom = steps.add("Headroom", "money", recoverable - carried, "Recoverable amount − carrying amount.", "total")
    note = "Any shortfall, up to the carrying amount. IAS 36, paragraphs 104 and 105."
    loss = steps.add("Impairment loss", "money", MIN(MAX(-headroom, 0), carried), note, "total")
    on_goodwill = steps.add("Of which on goodwill", "money", MIN(loss, inputs["goodwill"]), "Goodwill bears it first.")
    steps.add("Of which on other assets", "money", loss - on_goodwill, "The rest.")
    work.require(inputs["goodwill"] <= carried, "Goodwill must not exceed the carrying amount, of which it is a part.")
    work.report(
        value_in_use=value,
        recoverable_amount=recoverable,
        headroom=headroom,
        impairment_loss=loss,
        goodwill_impairment=on_goodwill,
    )
    figures = [("Carrying amount", carried), ("Headroom", headroom), ("Recoverable amount", recoverable)]
    work.charts.insert(0, Figures("From the carrying amount to the recoverable amount", "money", figures, (0, 2)))


MODEL = LiveModel(_build, lambda used: ["fair_value_less_costs", *terminal_inputs(used)])
