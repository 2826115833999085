"""The value of the operations if the company does not fail, and what its terminal value implies."""

from aftertax.reports.cells.functions import AND, IF, IFERROR, ISNUMBER, MAX, OR, SQRT, SUM, UNDEFINED
from aftertax.reports.cells.layouts import Line
from aftertax.reports.cells.sheets import Chart
from aftertax.reports.cells.terms import Number, Term
from aftertax.reports.models.company.discounting import Calendar, Financed, add_plan
from aftertax.reports.models.company.lines import Forecast
from aftertax.reports.models.company.taxes import add_ledger, require_usable_opening_loss
from aftertax.reports.models.shared import stays_below
from aftertax.reports.working import Working

ROLLED_BACK = "Next year's flow and value, discounted. The last is a growing perpetuity, or the price of the sale."


def add_going_concern(work: Working, forecast: Forecast) -> Term:
    inputs, table, steps, years = work.inputs, forecast.table, forecast.steps, forecast.years
    table.section("Tax without debt")
    require_usable_opening_loss(forecast)
    ledger = add_ledger(forecast, forecast.ebit, "EBIT", "Tax without debt")

    table.section("Cash flow and its value")
    flows = table.line("Free cash flow", "money", "EBIT − tax without debt − net investment.", "total")
    if "unlevered_rate" in inputs:
        calendar, own_rates = Calendar.at(forecast, inputs["unlevered_rate"], inputs["unlevered_rate"]), None
    else:
        own_rates = _OwnRates(forecast)
        calendar = own_rates.calendar
    forecast.add_later_investment(calendar.final_rate)
    flows.fill(forecast.every, lambda t: forecast.ebit[t] - ledger.tax[t] - forecast.investment[t])
    if forecast.growth is not None:
        wording = f"Terminal growth must be below the {'terminal WACC' if own_rates else 'unlevered cost of capital'}."
        work.require(stays_below(forecast.growth, calendar.final_rate), wording)
    label = "Value of the going concern" if own_rates else "Unlevered value"
    values = unlevered = calendar.values(label, ROLLED_BACK, flows, _sale(forecast))

    financed = None
    if own_rates is None:
        financed = add_plan(forecast, flows, unlevered, ledger.tax)
        values, wacc = financed.values, financed.wacc
    else:
        wacc = own_rates.rates
        work.report_records("years", years, loss_carried=ledger.loss_carried, tax=ledger.tax)
    present, to_horizon = _add_present_values(forecast, flows, wacc, own_rates)

    steps.section("The going concern")
    note = "The value at the end of the last forecast year of all that follows."
    horizon = steps.add("Terminal value", "money", values[forecast.end], note)
    note = "Terminal value × the discount factor for the end of that year."
    later = steps.add("Present value of the terminal value", "money", IFERROR(horizon * to_horizon, UNDEFINED), note)
    if financed is None:
        total = later + steps.add("Present value of the forecast", "money", SUM(present.over(years)), "The years' sum.")
    else:
        without = steps.add("Unlevered value", "money", unlevered[0], "Today's, from the sheet Years.")
        shields = steps.add("Value of tax shields", "money", financed.shields[0], "Today's, from the sheet Years.")
        work.report(unlevered_value=without, tax_shield_value=shields)
        total = without + shields
    value = steps.add("Value of the going concern", "money", total, "The two lines above.", "total")

    steps.section("What that value implies")
    share = IF(value > 0, IFERROR(later / value, UNDEFINED), UNDEFINED)
    share = steps.add("Terminal value share", "share", share, "Its present value / the value of the going concern.")
    work.report(going_concern_value=value, horizon_value=horizon, terminal_share=share)
    _add_implied(forecast, horizon, flows[forecast.end], wacc[forecast.end])
    _add_cost_of_limits(forecast, ledger.tax, calendar, financed)
    work.report_records("years", years, unlevered_tax=ledger.tax, free_cash_flow=flows, wacc=wacc)
    work.report_records("years", range(forecast.end), opening_value=values)
    lines = (("EBIT", forecast.ebit), ("Free cash flow", flows), ("Present value", present))
    series = [(name, line.over(years)) for name, line in lines]
    work.charts.append(Chart("column", "The forecast years", table.labels.over(years), series, "money", "Year"))
    return value


class _OwnRates:
    def __init__(self, forecast: Forecast) -> None:
        table, inputs, every = forecast.table, forecast.inputs, forecast.every
        self.rates = rates = forecast.rates("Discount rate", "rate", "discount_rates", "terminal_discount_rate")
        note = "Of year 1, the part that is still ahead."
        self.counted = counted = table.add(
            "Part counted", "share", note, lambda t: 1 if t > 1 else inputs["year_remaining"], every
        )
        note = "1 / (1 + rate) ^ the part counted."
        self.to_end = to_end = table.add(
            "Factor for the year", "factor", note, lambda t: 1 / (1 + rates[t]) ** counted[t], every
        )
        mid_year, note = inputs["timing"].equals("mid_year"), "The same, or its square root with mid-year timing."
        self.to_flow = to_flow = table.add(
            "Factor for its flow", "factor", note, lambda t: IF(mid_year, SQRT(to_end[t]), to_end[t]), every
        )
        self.calendar = Calendar(
            forecast,
            lambda amount, t: amount * counted[t] * to_flow[t],
            lambda amount, t: amount * to_end[t],
            rates.fixed(forecast.last),
        )


def _sale(forecast: Forecast) -> Number:
    if forecast.growth is not None or forecast.ebitda is None:
        return 0
    multiple, ebitda = forecast.inputs["exit_multiple"], forecast.ebitda[forecast.end]
    forecast.work.require(OR(ebitda >= 0, multiple <= 0), "An exit multiple needs a last EBITDA that is not negative.")
    return multiple * ebitda


def _add_present_values(forecast: Forecast, flows: Line, wacc: Line, own: _OwnRates | None) -> tuple[Line, Term]:
    """Returns the present values, and the discount factor for the end of the forecast."""
    table, years = forecast.table, forecast.years
    table.section("Present values")
    if own is None:
        factors = ends = table.line("Discount factor", "factor", "The previous factor / (1 + WACC).")
        ends[0] = 1
        ends.fill(years, lambda t: IFERROR(ends[t - 1] / (1 + wacc[t]), UNDEFINED))
        note = "Free cash flow × discount factor."
        present = table.add("Present value", "money", note, lambda t: IFERROR(flows[t] * ends[t], UNDEFINED), years)
    else:
        ends = table.line("Factor to the year's end", "factor", "The previous one × the factor for the year.")
        ends[0] = 1
        ends.fill(years, lambda t: ends[t - 1] * own.to_end[t])
        note = "The factor to the previous year's end × the factor for its flow."
        factors = table.add("Discount factor", "factor", note, lambda t: ends[t - 1] * own.to_flow[t], years)
        note = "Free cash flow × the part counted × discount factor."
        present = table.add("Present value", "money", note, lambda t: flows[t] * own.counted[t] * factors[t], years)
    forecast.work.report_records("years", years, discount_factor=factors, present_value=present)
    return present, ends[forecast.end]


def _add_implied(forecast: Forecast, horizon: Term, last_flow: Term, rate: Term) -> None:
    work, steps, inputs, growth = forecast.work, forecast.steps, forecast.inputs, forecast.growth
    year = forecast.end + (growth is not None)
    ebit, tax_rate, investment = forecast.ebit[year], forecast.tax_rates[year], forecast.investment[year]
    if growth is None:
        flow = (
            last_flow * IF(inputs["timing"].equals("mid_year"), SQRT(1 + rate), 1) if "timing" in inputs else last_flow
        )
        implied = IF(
            AND(last_flow > 0, horizon > 0, ISNUMBER(rate)), (horizon * rate - flow) / (horizon + flow), UNDEFINED
        )
        note = "The growth at which the last free cash flow, grown for ever, is worth the sale."
        growth = steps.add("Implied terminal growth", "rate", implied, note)
        work.report(implied_terminal_growth=growth)
    else:
        tax = tax_rate * IF(inputs["loss_offset"].equals("refund"), ebit, MAX(ebit, 0))
        note = "The free cash flow of the year after the forecast, without old losses."
        work.report(terminal_cash_flow=steps.add("Terminal cash flow", "money", ebit - tax - investment, note))
        if forecast.ebitda is not None:
            ebitda = forecast.ebitda[forecast.end]
            multiple, note = IF(ebitda > 0, horizon / ebitda, UNDEFINED), "Terminal value / the last year's EBITDA."
            work.report(implied_exit_multiple=steps.add("Implied exit multiple", "multiple", multiple, note))
    defined = AND(ISNUMBER(growth), growth > 0, ebit > 0, investment > 0)
    earned = IF(defined, growth * ebit * (1 - tax_rate) / investment, UNDEFINED)
    note = "Terminal growth × EBIT after tax / net investment."
    work.report(implied_return_on_capital=steps.add("Implied return on capital", "rate", earned, note))


def _add_cost_of_limits(forecast: Forecast, tax: Line, calendar: Calendar, financed: Financed | None) -> None:
    table, inputs, rates, every = forecast.table, forecast.inputs, forecast.tax_rates, forecast.every
    table.section("What the limits on tax relief cost")

    def extra(t: int) -> Term:
        return tax[t] - rates[t] * (forecast.ebit[t] - (inputs["opening_loss"] if t == 1 else 0))

    note = "Tax without debt − the tax if losses were refunded, and the opening loss deducted in year 1."
    extras = table.add("Extra tax", "money", note, extra, every)
    cost = calendar.values("Value of the extra tax", "Discounted like the free cash flows.", extras)[0]
    note = "The value of the extra tax."
    if financed is not None:

        def full(t: int) -> Term:
            return rates[t] * (financed.interest[t] + (inputs["opening_disallowed_interest"] if t == 1 else 0))

        savings = table.add("Full tax shield", "money", "Tax rate × all interest, old and new.", full, every)
        unlimited = financed.calendar.values("Value of full tax shields", "Discounted like the tax shields.", savings)
        cost, note = cost + (unlimited[0] - financed.shields[0]), "The value of the extra tax, and of the shields lost."
    forecast.work.report(tax_limits_cost=forecast.steps.add("Cost of the tax limits", "money", cost, note))
