"""dcf as formulas: the forecast, its discounting, and the bridge to a share.

The table has a column for today, one for each year, and a last one for the year after the forecast or for the sale.
"""

from aftertax.catalog.model import Json
from aftertax.reports.cells.functions import IF, IFERROR, ISNUMBER, OR, SUM, UNDEFINED, given_or
from aftertax.reports.cells.layouts import Line, Steps, Table
from aftertax.reports.cells.sheets import Chart
from aftertax.reports.cells.terms import Term, term
from aftertax.reports.models.dcf_financing import Forecast, add_financing
from aftertax.reports.models.methods import add_bridge, perpetuity
from aftertax.reports.models.shared import KREUTZMANN, stays_below
from aftertax.reports.working import LiveModel, Working


def _optional(used: Json) -> list[str]:
    grows, planned = "terminal_growth" in used, "unlevered_rate" in used
    in_amounts = "debt_schedule" in used or ("debt" in used and used["debt_policy"] == "fixed_debt")
    offered = {
        "shares": True,
        "existing_debt": True,
        "terminal_cash_flow": grows,
        "terminal_discount_rate": grows and not planned,
        "terminal_ebit": grows and planned and "ebit_forecast" in used,
        "terminal_debt_growth": grows and in_amounts,
    }
    return [name for name, applies in offered.items() if applies]


def _build(work: Working) -> None:
    inputs = work.inputs
    forecast = _add_forecast(work)
    table, steps, flows, years = forecast.table, forecast.steps, forecast.flows, forecast.years
    if "unlevered_rate" in inputs:
        values, wacc, planned_debt = add_financing(work, forecast)
    else:
        (values, wacc), planned_debt = _add_own_rates(work, forecast), term(0)

    table.section("Present values")
    factors = table.line("Discount factor", "factor", "The previous factor / (1 + WACC) ^ the length of the step.")
    factors[0] = 1
    factors.fill(years, lambda t: IFERROR(factors[t - 1] / (1 + wacc[t]) ** forecast.lengths[t], UNDEFINED))
    note = "Free cash flow × discount factor."
    present = table.add("Present value", "money", note, lambda t: IFERROR(flows[t] * factors[t], UNDEFINED), years)

    steps.section("Enterprise value")
    note = "The value of all that follows the last forecast year's cash flow, at the date of that flow."
    horizon = steps.add("Terminal value", "money", values[years[-1]], note)
    note = "Terminal value × the last forecast year's discount factor."
    later = steps.add(
        "Present value of the terminal value", "money", IFERROR(horizon * factors[years[-1]], UNDEFINED), note
    )
    if "unlevered_rate" in inputs:
        value = steps.add("Enterprise value", "money", values[0], "Unlevered value + value of tax shields.", "total")
    else:
        early = steps.add("Present value of the forecast", "money", SUM(present.over(years)), "The years' sum.")
        value = steps.add("Enterprise value", "money", early + later, "The two present values.", "total")
        work.report(value_by_wacc=value)

    steps.section("From enterprise value to a share")
    owed = given_or(inputs["existing_debt"], planned_debt)
    equity = add_bridge(work, steps.add, value, owed, "The existing debt, or else the financing plan's, or else none.")
    per_share = IF(ISNUMBER(inputs["shares"]), equity / inputs["shares"], UNDEFINED)
    per_share = steps.add("Value per share", "money", per_share, "Equity value / shares.", "total")
    work.require(
        OR(inputs["allow_negative_equity"], equity > 0, (owed + inputs["other_claims"]).equals(0)),
        "Debt and other claims must leave a positive equity value, unless negative equity is allowed.",
    )

    steps.section("Other measures")
    npv = steps.add("NPV", "money", value - inputs["initial_investment"], "Enterprise value − initial investment.")
    share = IF(horizon.equals(0), 0, IF(value > 0, IFERROR(later / value, UNDEFINED), UNDEFINED))
    share = steps.add("Terminal value share", "share", share, "Its present value / enterprise value.")
    work.report(levered_value=value, equity_value=equity, value_per_share=per_share, npv=npv)
    work.report(horizon_value=horizon, terminal_share=share)
    work.report_records("years", years, year=table.labels, free_cash_flow=flows, wacc=wacc)
    work.report_records("years", range(len(years)), opening_value=values)
    series = [("Free cash flow", flows.over(years)), ("Present value", present.over(years))]
    work.charts.append(Chart("column", "The forecast years", table.labels.over(years), series, "money", "Year"))


def _add_forecast(work: Working) -> Forecast:
    inputs = work.inputs
    count = inputs.length("ebit_forecast" if "ebit_forecast" in inputs else "free_cash_flows")
    years, last, growth = range(1, count + 1), count + 1, inputs.get("terminal_growth")
    steps = Steps(work.book, "Valuation", "From the values by year to the value of a share.")
    purpose = "A value or a debt is as it stands just after that column's cash flow."
    labels = ["Today", *years, "Sale" if growth is None else "Year after"]
    table = Table(work.book, "Years", purpose, "Year", labels, across=True)

    table.section("Cash flows")
    taxes, ebit, every = None, None, range(1, last + 1)
    if "tax_rate" in inputs or "tax_rates" in inputs:
        note = "The last year's rate holds after the forecast."
        taxes = table.add("Tax rate", "share", note, lambda t: _of_year(work, "tax_rate", min(t, count)), every)
    if taxes is not None and "ebit_forecast" in inputs:
        ebit, flows = _add_flows_from_ebit(work, table, taxes, years)
    else:
        note = "From the inputs. " + _LAST_FLOW
        flows = table.add(
            "Free cash flow", "money", note, lambda t: inputs.entry("free_cash_flows", t - 1), years, "total"
        )
    if growth is None:
        flows[last] = inputs["terminal_value"]
    else:
        flows[last] = given_or(inputs["terminal_cash_flow"], flows[count] * (1 + growth))
        if count == 1:
            whole = OR(ISNUMBER(inputs["terminal_cash_flow"]), inputs["first_period_length"].equals(1))
            work.require(whole, "A terminal cash flow is needed where the only forecast flow covers part of a year.")

    table.section("Timing")
    periods = table.line("Length of the period", "years", "The first may be part of a year, and a sale takes no time.")
    periods.fill(table.positions, lambda t: 0 if t == 0 or (t == last and growth is None) else 1)
    periods[1] = inputs["first_period_length"]
    mid_year = inputs["timing"].equals("mid_year")
    note = "The time since the previous cash flow. With mid-year timing, from the middle of one period to the next's."
    lengths = table.add(
        "Length of the step",
        "years",
        note,
        lambda t: IF(mid_year, (periods[t - 1] + periods[t]) / 2, periods[t]),
        every,
    )
    time = table.line("Time from today", "years", "The steps so far.")
    time[0] = 0
    work.report_records("years", years, time=time.fill(every, lambda t: time[t - 1] + lengths[t]))
    return Forecast(table, steps, years, flows, lengths, growth, taxes, ebit)


_LAST_FLOW = "The last column is the sale, or the terminal cash flow: by default the last year's, grown."


def _add_flows_from_ebit(work: Working, table: Table, taxes: Line, years: range) -> tuple[Line, Line]:
    inputs = work.inputs
    ebit = table.add("EBIT", "money", "From the inputs.", lambda t: inputs.entry("ebit_forecast", t - 1), years)
    tax = table.add("Tax on EBIT", "money", "Tax rate × EBIT.", lambda t: taxes[t] * ebit[t], years)
    investment = table.add(
        "Net investment", "money", "From the inputs.", lambda t: inputs.entry("net_investment_forecast", t - 1), years
    )
    note = f"EBIT − tax − net investment. {KREUTZMANN}, eq. 3. {_LAST_FLOW}"
    return ebit, table.add("Free cash flow", "money", note, lambda t: ebit[t] - tax[t] - investment[t], years, "total")


def _of_year(work: Working, name: str, year: int) -> Term:
    """An input that is given as one rate or as a list of them."""
    return work.inputs[name] if name in work.inputs else work.inputs.entry(f"{name}s", year - 1)


def _add_own_rates(work: Working, forecast: Forecast) -> tuple[Line, Line]:
    """Returns the values and the rates."""
    table, flows, growth, last = forecast.table, forecast.flows, forecast.growth, forecast.last
    table.section("Discounting")
    note = "Your own rate. After the forecast, the terminal WACC, or else the last year's."
    rates = table.add("WACC", "rate", note, lambda t: _of_year(work, "discount_rate", t), forecast.years)
    note = "(Next flow + next value) / (1 + WACC) ^ step. The last is a growing perpetuity, or 0 after a sale."
    values = table.line("Enterprise value", "money", note, "total")
    if growth is None:
        rates[last], values[last] = rates[last - 1], 0
    else:
        rates[last] = given_or(work.inputs["terminal_discount_rate"], rates[last - 1])
        values[last] = perpetuity(flows[last], growth, rates[last])
        work.require(stays_below(growth, rates[last]), "Terminal growth must be below the WACC after the forecast.")
    for t in range(last, 0, -1):
        values[t - 1] = (flows[t] + values[t]) / (1 + rates[t]) ** forecast.lengths[t]
    return values, rates


MODEL = LiveModel(_build, _optional)
