"""The value of the operations if the company does not fail, and what its terminal value implies."""

from aftertax.reports.cells.functions import AND, IF, ISNUMBER, MAX, OR, UNDEFINED
from aftertax.reports.cells.layouts import Line
from aftertax.reports.cells.terms import Term, term
from aftertax.reports.models.company.lines import Operations
from aftertax.reports.models.discounting import totals
from aftertax.reports.models.discounting.financing import Plan, TaxLimits, in_amounts
from aftertax.reports.models.discounting.timeline import Forecast, Valuation, add_calendar, add_own_rates
from aftertax.reports.models.taxes import add_ledger, interest_relief, require_usable_opening_loss
from aftertax.reports.working import Working

VALUE = "Value of the going concern"


class GoingConcern:
    def __init__(self, work: Working, operations: Operations) -> None:
        self.work, self.inputs, self.operations, self.table = work, work.inputs, operations, operations.table
        table, inputs, every, years = self.table, self.inputs, operations.every, operations.years
        label = VALUE if inputs.fixed("failure_probability") else "Enterprise value"
        table.section("Tax without debt")
        require_usable_opening_loss(operations)
        self.income, is_part = operations.tax_ebit, operations.part_year is not None
        if is_part:
            note = "EBIT, as the tax measures it, × the part counted."
            self.income = table.add(
                "EBIT still ahead", "money", note, lambda t: operations.ahead(operations.tax_ebit[t], t), every
            )
        self.unlevered = self.ledger = add_ledger(operations, self.income, "EBIT", "Tax without debt")

        table.section("Cash flow")
        note, sale = "EBIT − tax without debt − net investment", operations.growth is None
        note += ", for the part counted." if is_part else "."
        note += " The sale is at the exit multiple of EBITDA." if sale else ""
        flows = table.line("Cash flow" if is_part else "Free cash flow", "money", note, "total")
        lengths, overhang = add_calendar(table, operations.timing, operations.part_year, sale=sale)
        self.forecast = Forecast(table, operations.steps, years, flows, lengths, operations.growth, overhang)
        self.plan: Plan | None = None
        if "unlevered_rate" in inputs:
            self._fill_flows(inputs["unlevered_rate"])
            limits = TaxLimits(self._add_savings, self._deductible(), self._has_no_limits(), self._limits_bind())
            self.plan = Plan(work, self.forecast, self._by_step(operations.tax_rates), label, limits)
            valuation = self.plan.valuation
        else:
            table.section("Discounting")
            rates = self._by_step(operations.rates("Discount rate", "rate", "discount_rates", "terminal_discount_rate"))
            self._fill_flows(rates.fixed(operations.last))
            valuation = add_own_rates(work, self.forecast, rates, label)

        year_ends = self._add_year_ends(valuation, overhang)
        note = "The value at the end of the last forecast year of all that follows."
        horizon = flows[self.forecast.last] if sale else year_ends[operations.end]
        self.value, factors, present = totals.add_totals(work, self.forecast, valuation, label, horizon, note)
        operations.steps.section("What that value implies")
        self._add_implied(horizon, valuation.wacc[operations.end])
        self._add_cost_of_limits(valuation)
        self._add_whole_years()
        work.report(going_concern_value=self.value)
        work.report_records("years", years, discount_factor=factors, present_value=present)
        work.report_records("years", range(operations.end), opening_value=year_ends)

    def is_settled(self, year: int) -> Term:
        """Whether no tax balance is left at the end of `year`, and the next year's tax can grow like its profit."""
        operations, plan, following = self.operations, self.plan, year + 1
        tests = [self.unlevered.loss_carried[year] <= 0]
        if self.inputs.fixed("step_up"):
            tests.append(self.inputs["step_up_years"] <= year)
        if plan is not None and plan.debt_growth is not None and operations.growth is not None:
            interest, ebit = self._deductible() * plan.interest[following], operations.tax_ebit[following]
            covered = [plan.debt_growth <= operations.growth, ebit >= MAX(interest, 0)]
            if self.room is not None:
                covered.append(interest <= self.room[following])
            tests += [self.ledger.loss_carried[year] <= 0, self.disallowed[year] <= 0]
            tests.append(OR(AND(interest.equals(0), plan.debt[following].equals(0)), AND(*covered)))
        return AND(*tests)

    def _by_step(self, rates: Line) -> Line:
        """The last year's rate holds until a sale."""
        return rates.fill(self.forecast.every[self.operations.last :], lambda t: rates[t - 1])

    def _fill_flows(self, final_rate: Term) -> None:
        operations, flows, tax = self.operations, self.forecast.flows, self.unlevered.tax
        operations.add_later_investment(final_rate)
        flows.fill(
            operations.every, lambda t: operations.ahead(operations.ebit[t] - operations.investment[t], t) - tax[t]
        )
        if operations.growth is None:
            flows[self.forecast.last] = operations.sale_price()

    def _deductible(self) -> Term | float:
        return self.inputs["interest_deductible"] if self.inputs.fixed("interest_deductible") < 1 else 1

    def _has_no_limits(self) -> Term:
        return term(False) if "interest_cap" in self.inputs else self.inputs["loss_offset"].equals("refund")

    def _limits_bind(self) -> bool:
        if in_amounts(self.inputs.used):
            return False
        answer, debt = self.work.answer, self.work.solution("debt")[: self.operations.last]
        costs = abs(answer["tax_limits_cost"]) > 1e-12 * abs(answer["going_concern_value"])
        borrows = self.inputs.fixed("debt_to_value") or self.inputs.fixed("debt")
        partial = self.inputs.fixed("interest_deductible") < 1
        return bool(
            costs or partial or self.inputs.fixed("opening_disallowed_interest") or (borrows and min(debt) <= 0)
        )

    def _add_savings(self, by_step: Line) -> Line:
        operations, table, every, end = self.operations, self.table, self.operations.every, self.operations.end
        table.section("Tax with debt")
        interest, sold = by_step, operations.growth is None
        if sold:
            note = "The interest between the last cash flow and the sale belongs to the last year."
            interest = table.add(
                "Interest of the tax year",
                "money",
                note,
                lambda t: by_step[t] + (by_step[t + 1] if t == end else 0),
                every,
            )
        deducted, disallowed, self.room = interest_relief(operations, interest)
        income = table.add(
            "Income before losses", "money", "EBIT − interest deducted.", lambda t: self.income[t] - deducted[t], every
        )
        self.ledger = add_ledger(operations, income, "income", "Tax with debt")
        table.section("Value with debt")
        note = "Tax without debt − tax with debt."
        savings = table.add("Tax shield", "money", note, lambda t: self.unlevered.tax[t] - self.ledger.tax[t], every)
        self.work.report_records(
            "years",
            operations.years,
            interest=interest,
            interest_deducted=deducted,
            disallowed_interest=disallowed,
            tax_shield=savings,
        )
        self.tax_year_interest, self.disallowed = interest, disallowed
        return self._by_date("Tax shield by date", savings, by_step)

    def _by_date(self, label: str, savings: Line, interest: Line) -> Line:
        if self.operations.growth is not None:
            return savings
        end, note = (
            self.operations.end,
            "The last year's is split between its cash flow and the sale, like its interest.",
        )
        dated = self.table.add(label, "money", note, savings.__getitem__, range(1, end))
        dated[end + 1] = IF(
            interest[end + 1].equals(0), 0, savings[end] * interest[end + 1] / self.tax_year_interest[end]
        )
        dated[end] = savings[end] - dated[end + 1]
        return dated

    def _add_year_ends(self, valuation: Valuation, overhang: Line | None) -> Line:
        end, wacc, values = self.operations.end, valuation.wacc, valuation.values
        if overhang is None:
            return values

        def carried(t: int) -> Term:
            if t == 0 or (t == end and self.operations.growth is None):
                return values[0] if t == 0 else self.forecast.flows[end + 1]
            rate = wacc[t] if self.plan is None else IF(ISNUMBER(wacc[t + 1]), wacc[t + 1], self.plan.unlevered_rate)
            return values[t] * (1 + rate) ** overhang[t + 1]

        note = "The value just after the year's cash flow, grown at the WACC over the rest of that year."
        return self.table.add("Value at the end of the year", "money", note, carried, range(end + 1))

    def _add_implied(self, horizon: Term, rate: Term) -> None:
        work, operations, steps, growth = self.work, self.operations, self.operations.steps, self.operations.growth
        year = operations.end + (growth is not None)
        ebit, tax_rate, investment = operations.ebit[year], operations.tax_rates[year], operations.investment[year]
        flow = ebit - self._full_tax(operations.ebit, year) - investment
        if growth is None:
            flow = steps.add(
                "Last free cash flow with its full tax", "money", flow, "That of a whole year, without old losses."
            )
            lag = 0 if operations.timing is None else IF(operations.timing.equals("mid_year"), 0.5, 0)
            growth = totals.add_implied_growth(steps, price=horizon, flow=flow, lag=lag, rate=rate)
            work.report(implied_terminal_growth=growth)
        else:
            note = "The free cash flow of the year after the forecast, without old losses."
            work.report(terminal_cash_flow=steps.add("Terminal cash flow", "money", flow, note))
            if operations.ebitda is not None:
                ebitda = operations.ebitda[operations.end]
                multiple, note = IF(ebitda > 0, horizon / ebitda, UNDEFINED), "Terminal value / the last year's EBITDA."
                work.report(implied_exit_multiple=steps.add("Implied exit multiple", "multiple", multiple, note))
        totals.add_implied_return(work, steps, growth, ebit * (1 - tax_rate), investment)

    def _add_cost_of_limits(self, valuation: Valuation) -> None:
        table, inputs, plan, forecast, operations = self.table, self.inputs, self.plan, self.forecast, self.operations
        rates = operations.tax_rates
        table.section("What the limits on tax relief cost")

        def extra(t: int) -> Term | float:
            if t > operations.last:
                return 0
            return self.unlevered.tax[t] - rates[t] * (self.income[t] - (inputs["opening_loss"] if t == 1 else 0))

        note = "Tax without debt − the tax if losses were refunded, and the opening loss deducted in year 1."
        extras, label = table.add("Extra tax", "money", note, extra, forecast.every), "Value of the extra tax"
        if plan is None:
            cost = forecast.values(label, extras, valuation.returns, valuation.wacc[forecast.last])[0]
            note = "The value of the extra tax."
        else:

            def full(t: int) -> Term:
                return rates[t] * (
                    self._deductible() * self.tax_year_interest[t]
                    + (inputs["opening_disallowed_interest"] if t == 1 else 0)
                )

            cost = plan.at_unlevered_rate(label, extras)[0]
            savings = table.add(
                "Full tax shield", "money", "Tax rate × all interest, old and new.", full, operations.every
            )
            unlimited = plan.value_of_savings(
                "Value of full tax shields", self._by_date("Full tax shield by date", savings, plan.interest)
            )
            cost, note = cost + (unlimited[0] - plan.shields[0]), "The value of the extra tax, and of the shields lost."
        self.work.report(tax_limits_cost=operations.steps.add("Cost of the tax limits", "money", cost, note))

    def _full_tax(self, profits: Line, year: int) -> Term:
        """Without interest or old losses."""
        ebit = profits[year]
        return self.operations.tax_rates[year] * IF(self.inputs["loss_offset"].equals("refund"), ebit, MAX(ebit, 0))

    def _add_whole_years(self) -> None:
        table, operations, years = self.table, self.operations, self.operations.years
        if operations.part_year is None:
            lines = {"unlevered_tax": self.unlevered.tax, "tax": self.ledger.tax, "free_cash_flow": self.forecast.flows}
            self.work.report_records("years", years, loss_carried=self.ledger.loss_carried, **lines)
            return
        table.section("Whole years, as reported")
        note = "The tax on the part of year 1 that has passed, without interest or old losses."
        past = table.add(
            "Tax before today",
            "money",
            note,
            lambda t: (1 - operations.counted[t]) * self._full_tax(operations.tax_ebit, t),
            years,
        )
        note = "That still ahead + that before today."
        whole = paid = table.add("Tax without debt", "money", note, lambda t: self.unlevered.tax[t] + past[t], years)
        if self.plan is not None:
            paid = table.add("Tax with debt", "money", note, lambda t: self.ledger.tax[t] + past[t], years)
        note = "EBIT − tax without debt − net investment."
        flows = table.add(
            "Free cash flow", "money", note, lambda t: operations.ebit[t] - whole[t] - operations.investment[t], years
        )
        self.work.report_records(
            "years", years, unlevered_tax=whole, tax=paid, free_cash_flow=flows, loss_carried=self.ledger.loss_carried
        )
