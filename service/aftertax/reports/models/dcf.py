"""dcf as formulas: the forecast, its discounting, and the bridge to a share.

The table has a column for today, one for each year, and a last one for the year after the forecast or for the sale.
"""

from aftertax.catalog.model import Json
from aftertax.core.models.dcf.timing import NEARLY_A_YEAR
from aftertax.reports.cells.functions import ABS, AND, IF, ISNUMBER, MIN, OR, UNDEFINED, given_or
from aftertax.reports.cells.layouts import Line, Steps, Table
from aftertax.reports.cells.terms import Term, term
from aftertax.reports.models.discounting import totals
from aftertax.reports.models.discounting.financing import Plan, in_amounts
from aftertax.reports.models.discounting.timeline import Forecast, add_calendar, add_own_rates, calendar_inputs
from aftertax.reports.models.shared import KREUTZMANN, has_investor_taxes
from aftertax.reports.working import LiveModel, Working

_LAST_FLOW = "The last column is the sale, or the terminal cash flow: by default the last year's, grown."


def _optional(used: Json) -> list[str]:
    grows, planned = "terminal_growth" in used, "unlevered_rate" in used
    offered = {
        "shares": True,
        "existing_debt": True,
        "terminal_cash_flow": grows and "terminal_return_on_capital" not in used,
        "terminal_discount_rate": grows and not planned,
        "terminal_ebit": grows and planned and "ebit_forecast" in used,
        "terminal_debt_growth": grows and in_amounts(used),
    }
    return [name for name, applies in offered.items() if applies]


class _Dcf:
    def __init__(self, work: Working) -> None:
        self.work, self.inputs, self.growth = work, work.inputs, work.inputs.get("terminal_growth")
        self.end = self.inputs.length("ebit_forecast" if "ebit_forecast" in self.inputs else "free_cash_flows")
        self.years, self.last, self.every = range(1, self.end + 1), self.end + 1, range(1, self.end + 2)
        self.steps = Steps(work.book, "Valuation", "From the values by year to the value of a share.")
        purpose = "A value or a debt is as it stands just after that column's cash flow."
        labels = ["Today", *self.years, "Sale" if self.growth is None else "Year after"]
        self.table = Table(work.book, "Years", purpose, "Year", labels, across=True)
        self.tax_rates: Line | None = None
        self.ebit: Line | None = None
        self.whole_year = term(True)

    def build(self) -> None:
        work, inputs, steps = self.work, self.inputs, self.steps
        flows = self._add_flows()
        lengths, overhang = self._add_timing()
        forecast, planned = Forecast(self.table, steps, self.years, flows, lengths, self.growth, overhang), term(0)
        if "unlevered_rate" in inputs:
            assert self.tax_rates is not None
            plan = Plan(work, forecast, self.tax_rates, "Enterprise value")
            valuation, planned = plan.valuation, plan.debt[0]
            self._report_plan(plan)
        else:
            self.table.section("Discounting")
            note = "Your own rate. After the forecast, the terminal WACC, or else the last year's."
            rates = self.table.add("WACC", "rate", note, lambda t: self._of_year("discount_rate", t), self.years)
            later = inputs.get("terminal_discount_rate")
            rates[self.last] = rates[self.end] if later is None else given_or(later, rates[self.end])
            valuation = add_own_rates(work, forecast, rates, "Enterprise value")
        note = "The value of all that follows the last forecast year's cash flow, at the date of that flow."
        value = totals.add_totals(work, forecast, valuation, "Enterprise value", valuation.values[self.end], note).value
        if "unlevered_rate" not in inputs:
            work.report(value_by_wacc=value)

        steps.section("From enterprise value to a share")
        owed = given_or(inputs["existing_debt"], planned)
        equity = totals.add_bridge(
            work, steps, value, owed, "The existing debt, or else the financing plan's, or else none."
        )
        per_share = IF(ISNUMBER(inputs["shares"]), equity / inputs["shares"], UNDEFINED)
        per_share = steps.add("Value per share", "money", per_share, "Equity value / shares.", "total")
        work.require(
            OR(inputs["allow_negative_equity"], equity > 0, (owed + inputs["other_claims"]).equals(0)),
            "Debt and other claims must leave a positive equity value, unless negative equity is allowed.",
        )

        steps.section("Other measures")
        npv = steps.add("NPV", "money", value - inputs["initial_investment"], "Enterprise value − initial investment.")
        self._add_implied_return(forecast, valuation.wacc[self.end])
        work.report(levered_value=value, equity_value=equity, value_per_share=per_share, npv=npv)
        work.report_records("years", self.years, free_cash_flow=flows)
        work.report_records("years", range(self.end), opening_value=valuation.values)

    def _of_year(self, name: str, year: int) -> Term:
        """An input that is given as one rate or as a list of them."""
        return self.inputs[name] if name in self.inputs else self.inputs.entry(f"{name}s", year - 1)

    def _given(self, label: str, name: str) -> Line:
        return self.table.add(label, "money", "From the inputs.", lambda t: self.inputs.entry(name, t - 1), self.years)

    def _add_flows(self) -> Line:
        inputs, table, years, end, growth = self.inputs, self.table, self.years, self.end, self.growth
        table.section("Cash flows")
        if "tax_rate" in inputs or "tax_rates" in inputs:
            note = "The last year's rate holds after the forecast."
            self.tax_rates = table.add(
                "Tax rate", "share", note, lambda t: self._of_year("tax_rate", min(t, end)), self.every
            )
        if (rates := self.tax_rates) is not None and "ebit_forecast" in inputs:
            self.ebit = ebit = self._given("EBIT", "ebit_forecast")
            tax = table.add("Tax on EBIT", "money", "Tax rate × EBIT.", lambda t: rates[t] * ebit[t], years)
            investment = self._given("Net investment", "net_investment_forecast")
            note = f"EBIT − tax − net investment. {KREUTZMANN}, eq. 3. {_LAST_FLOW}"
            flows = table.add(
                "Free cash flow", "money", note, lambda t: ebit[t] - tax[t] - investment[t], years, "total"
            )
            if growth is not None and "terminal_return_on_capital" in inputs:
                self.steps.section("After the forecast")
                share = totals.add_reinvestment(self.steps, growth, inputs["terminal_return_on_capital"])
                ebit[self.last] = self._later_ebit(ebit, growth)
                tax[self.last] = rates[self.last] * ebit[self.last]
                investment[self.last] = totals.reinvested(share, ebit[self.last], rates[self.last])
                return flows.fill([self.last], lambda t: ebit[t] - tax[t] - investment[t])
        else:
            note = f"From the inputs. {_LAST_FLOW}"
            flows = table.add(
                "Free cash flow", "money", note, lambda t: inputs.entry("free_cash_flows", t - 1), years, "total"
            )
        if growth is None:
            flows[self.last] = inputs["terminal_value"]
        else:
            flows[self.last] = given_or(inputs["terminal_cash_flow"], flows[end] * (1 + growth))
        return flows

    def _later_ebit(self, ebit: Line, growth: Term) -> Term:
        grown, given = ebit[self.end] * (1 + growth), self.inputs.get("terminal_ebit")
        return grown if given is None else given_or(given, grown)

    def _add_timing(self) -> tuple[Line, Line | None]:
        """Returns the lengths of the steps, and their overhangs."""
        work, inputs, table, years, end, last = self.work, self.inputs, self.table, self.years, self.end, self.last
        table.section("Timing")
        sale, overhang = self.growth is None, None
        if "flow_times" in inputs or "dates" in inputs:
            note = "As given." if "flow_times" in inputs else "The days since the valuation date / 365."
            time = table.add("Time from today", "years", note, self._given_time, range(last))
            note = "The time since the previous cash flow."
            lengths = table.add("Length of the step", "years", note, lambda t: time[t] - time[t - 1], years)
            lengths[last] = int(not sale)
            rising = MIN(lengths.over(years[1:])) > 0 if end > 1 else term(True)
            work.require(AND(time[1] >= 0, rising), "The cash flows must be in order of time, and none before today.")
            self.whole_year = ABS(lengths[end] - 1) <= NEARLY_A_YEAR
        else:
            timing, part = calendar_inputs(inputs, "first_period_length")
            if part is None and "terminal_time" in inputs:
                part = inputs["first_period_length"]  # The last step needs a cell of its own.
            lengths, _ = add_calendar(table, timing, part, sale=sale)
            time = table.line("Time from today", "years", "The steps so far.")
            time[0] = 0
            time.fill(years, lambda t: time[t - 1] + lengths[t])
            if end == 1 and part is not None:
                self.whole_year = part.equals(1)
        if (terminal_time := inputs.get("terminal_time")) is not None:
            note = (
                "From the last cash flow to the time of the terminal value. It counts as the rest of that flow's year."
            )
            overhang = table.add(
                "Wait for the terminal value",
                "years",
                note,
                lambda t: 0 if t < last else terminal_time - time[end],
                self.every,
            )
            lengths[last] = overhang[last] + int(not sale)
        if not sale and self.whole_year.text != "TRUE":
            given = inputs.get("terminal_cash_flow")
            wording = "A terminal cash flow is needed where the last forecast flow is not that of one whole year."
            work.require(self.whole_year if given is None else OR(ISNUMBER(given), self.whole_year), wording)
        work.report_records("years", years, time=time)
        return lengths, overhang

    def _given_time(self, year: int) -> Term | float:
        if year == 0:
            return 0
        if "flow_times" in self.inputs:
            return self.inputs.entry("flow_times", year - 1)
        return (self.inputs.entry("dates", year - 1) - self.inputs["valuation_date"]) / 365

    def _report_plan(self, plan: Plan) -> None:
        work, debt, value = self.work, plan.debt[0], plan.values[0]
        ratio = IF(debt.equals(0), 0, IF(value > 0, debt / value, UNDEFINED))
        work.report(
            debt_to_value=self.steps.add("Debt to value today", "share", ratio, "The plan's debt / enterprise value.")
        )
        work.report_records("years", self.years, interest=plan.interest, tax_shield=plan.savings)
        work.require(
            OR(self.inputs["allow_negative_equity"], debt <= 0, value - debt > 1e-12 * debt),
            "The plan's debt must be below the enterprise value, unless negative equity is allowed.",
        )
        if (ebit := self.ebit) is None:
            return
        self.table.section("The government's claim")
        grown = 0 if self.growth is None else self._later_ebit(ebit, self.growth)
        note = "Tax rate × EBIT. After the forecast, on the terminal EBIT: by default the last year's, grown."
        paid = self.table.add(
            "Tax without debt",
            "money",
            note,
            lambda t: plan.taxes[t].corporate * (ebit[t] if t < self.last else grown),
            self.every,
        )
        taxes = plan.at_unlevered_rate("Value of tax without debt", paid)
        claim, whole = taxes[0] - plan.shields[0], taxes[0] + plan.unlevered[0]
        if has_investor_taxes(self.inputs):
            claim, whole = (IF(plan.investors_pay, UNDEFINED, figure) for figure in (claim, whole))
        note = f"Value of tax without debt − value of tax shields, unless investors pay tax. {KREUTZMANN}, eq. 23."
        work.report(government_value=self.steps.add("Government's tax claim", "money", claim, note))
        note = f"Unlevered value + value of tax without debt. {KREUTZMANN}, eq. 2."
        work.report(before_tax_value=self.steps.add("Value before tax", "money", whole, note))

    def _add_implied_return(self, forecast: Forecast, rate: Term) -> None:
        if self.ebit is None or self.tax_rates is None:
            return
        flows, growth, after_tax = forecast.flows, self.growth, self.ebit[self.end] * (1 - self.tax_rates[self.end])
        if growth is None:
            flow, lag = flows[self.end], forecast.lengths[self.last]
            whole = flow if self.whole_year.text == "TRUE" else IF(self.whole_year, flow, 0)
            growth = totals.add_implied_growth(self.steps, price=flows[self.last], flow=whole, lag=lag, rate=rate)
        else:
            flow, after_tax = flows[self.last], self._later_ebit(self.ebit, growth) * (1 - self.tax_rates[self.end])
        given = self.inputs.get("terminal_ebit")
        known = self.whole_year if given is None else OR(self.whole_year, ISNUMBER(given))
        invested = IF(AND(known, after_tax - flow > 1e-13 * ABS(flow)), after_tax - flow, 0)
        invested = self.steps.add(
            "Net investment for ever", "money", invested, "EBIT after tax − the free cash flow that grows."
        )
        totals.add_implied_return(self.work, self.steps, growth, after_tax, invested)


MODEL = LiveModel(lambda work: _Dcf(work).build(), _optional)
