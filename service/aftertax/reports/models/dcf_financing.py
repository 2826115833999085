"""dcf's financing plan as formulas: adjusted present value, the three other methods, and the government's claim."""

from collections.abc import Callable
from typing import NamedTuple

from aftertax.core.finance import leverage
from aftertax.reports.cells.functions import ABS, AND, IF, IFERROR, MAX, MIN, OR, UNDEFINED, given_or, how_many
from aftertax.reports.cells.layouts import Line, Steps, Table
from aftertax.reports.cells.sheets import Style
from aftertax.reports.cells.terms import Number, Term, term, traced
from aftertax.reports.models.methods import Claims, add_methods, perpetuity
from aftertax.reports.models.shared import (
    COOPER_NYBORG,
    KREUTZMANN,
    SOLVED,
    TaxCells,
    add_taxes,
    has_investor_taxes,
    stays_below,
)
from aftertax.reports.working import Working

TRIALS = 8
NEXT_SHIELD = {
    "fixed_debt": f"Tax rate × interest rate / (1 + interest rate). {COOPER_NYBORG}, eq. 7.",
    "constant_leverage": f"The coming tax saving, discounted at the cost of debt. {COOPER_NYBORG}, eqs. 7 and 15.",
    "continuous_leverage": f"The coming tax saving, discounted at the unlevered rate. {COOPER_NYBORG}, eq. 18.",
}


class Forecast(NamedTuple):
    table: Table
    steps: Steps
    years: range
    flows: Line
    lengths: Line
    growth: Term | None
    tax_rates: Line | None
    ebit: Line | None

    @property
    def last(self) -> int:
        return len(self.years) + 1


def add_financing(work: Working, forecast: Forecast) -> tuple[Line, Line, Term]:
    """Returns the enterprise values, the yearly WACCs and today's debt."""
    plan = _Plan(work, forecast)
    wacc = plan.add_other_methods()
    if forecast.ebit is not None:
        plan.add_government(forecast.ebit)
    return plan.values, wacc, plan.debt[0]


class _Plan:
    def __init__(self, work: Working, forecast: Forecast) -> None:
        self.work, self.inputs, self.forecast = work, work.inputs, forecast
        self.table, self.steps, self.growth, self.last = forecast.table, forecast.steps, forecast.growth, forecast.last
        self.every, self.policy = range(1, self.last + 1), str(self.inputs.fixed("debt_policy"))
        self.unlevered_rate, self.cost_of_debt = self.inputs["unlevered_rate"], self.inputs["cost_of_debt"]
        self.table.section("Value without debt")
        self.returns = self._compounded("Unlevered return", self.unlevered_rate)
        self.unlevered = self._at_unlevered_rate("Unlevered value", forecast.flows)
        if self.growth is not None:
            wording = "Terminal growth must be below the unlevered cost of capital."
            work.require(stays_below(self.growth, self.unlevered_rate), wording)

        self.table.section("Debt and its tax shields")
        self.steps.section("Financing plan")
        self.interest_rates = self._compounded("Interest rate", self.cost_of_debt)
        self.taxes = self._add_taxes()
        self.next_shields = self._add_next_shields()
        in_amounts = "debt_schedule" in self.inputs or ("debt" in self.inputs and self.policy == "fixed_debt")
        self.debt, self.shields = self._in_amounts() if in_amounts else self._at_ratio()
        note = "Unlevered value + value of tax shields: the adjusted present value."
        self.values = self.table.add(
            "Enterprise value", "money", note, lambda t: self.unlevered[t] + self.shields[t], look="total"
        )
        self._report()

    def _compounded(self, label: str, rate: Term) -> Line:
        note, lengths = "(1 + the yearly rate) ^ the length of the step − 1.", self.forecast.lengths
        return self.table.add(
            f"{label} over the step", "rate", note, lambda t: (1 + rate) ** lengths[t] - 1, self.every
        )

    def _at_unlevered_rate(self, label: str, flows: Line) -> Line:
        note = "(Next flow + next value) / (1 + unlevered return). The last is a growing perpetuity, or 0 after a sale."
        values = self.table.line(label, "money", note, "total")
        values[self.last] = 0 if self.growth is None else perpetuity(flows[self.last], self.growth, self.unlevered_rate)
        return values.fill(
            reversed(range(self.last)), lambda t: (flows[t + 1] + values[t + 1]) / (1 + self.returns[t + 1])
        )

    def _add_taxes(self) -> dict[int, TaxCells]:
        rates, lines = self.forecast.tax_rates, dict[str, Line]()
        assert rates is not None

        def in_step(t: int) -> Callable[[str, str, Term, str], Term]:
            def add(label: str, unit: str, formula: Term, note: str) -> Term:
                if label not in lines:
                    lines[label] = self.table.line(label, unit, note)
                lines[label][t] = formula
                return lines[label][t]

            return add

        taxes = {t: add_taxes(self.inputs, rates[t], in_step(t)) for t in self.every}
        self.investors_pay = term(False)
        if has_investor_taxes(self.inputs):
            given = lines.get("Investor tax on equity")
            on_equity = given.over(self.every) if given else term(taxes[1].on_equity)
            self.investors_pay = OR(term(taxes[1].on_debt).differs(0), how_many(ABS(on_equity) > 1e-15) > 0)
        if (riskless := self.inputs.get("risk_free_rate")) is not None:
            equivalents = lines.get("Equity equivalent of interest")
            most: Number = MAX(equivalents.over(self.every)) if equivalents else 1
            self.work.require(riskless * most > -1, "The risk-free return on equity must be above −100%.")
        elif has_investor_taxes(self.inputs) and self.policy == "constant_leverage":
            wording = "Investor taxes must stay at 0, because this case has no risk-free rate."
            self.work.require(self.investors_pay.equals(False), wording)
        return taxes

    def _next_shield(self, unlevered: Term, interest: Term, riskless: Term | None, taxes: TaxCells) -> Term:
        if self.policy == "continuous_leverage":
            return traced(leverage.continuous_shield_yield, cost_of_debt=interest, taxes=taxes) / (1 + unlevered)
        if riskless is None:
            return traced(leverage.next_shield_value, interest_rate=interest, tax_rate=taxes.corporate)
        formula = leverage.next_shield_value_to_investors
        return traced(formula, cost_of_debt=interest, risk_free_rate=riskless, taxes=taxes)

    def _add_next_shields(self) -> Line:
        needed = self.policy == "constant_leverage" and has_investor_taxes(self.inputs)
        self.riskless_rate = self.inputs.get("risk_free_rate") if needed else None
        riskless = None if self.riskless_rate is None else self._compounded("Risk-free rate", self.riskless_rate)

        def shield(t: int) -> Term:
            return self._next_shield(
                self.returns[t], self.interest_rates[t], riskless[t] if riskless else None, self.taxes[t]
            )

        return self.table.add("Next shield on a unit of debt", "factor", NEXT_SHIELD[self.policy], shield, self.every)

    def _add_terminal_shields(self, debt_growth: Term, indebted: Term) -> Term:
        """The value of all tax savings on a unit of debt that grows for ever."""
        assert self.growth is not None
        taxes, fixed = self.taxes[self.last], self.policy == "fixed_debt"
        first = self._next_shield(self.unlevered_rate, self.cost_of_debt, self.riskless_rate, taxes)
        first = self.steps.add("Next shield after the forecast", "factor", first, NEXT_SHIELD[self.policy])
        rate, name = (
            (self.cost_of_debt, "cost of debt") if fixed else (self.unlevered_rate, "unlevered cost of capital")
        )
        if debt_growth is not self.growth:
            wording = "After the forecast, debt must grow more slowly than the unlevered cost of capital."
            self.work.require(IF(indebted, stays_below(debt_growth, self.unlevered_rate), True), wording)
        if fixed:
            wording = "After the forecast, fixed debt must grow more slowly than the cost of debt."
            self.work.require(IF(AND(indebted, taxes.corporate > 0), stays_below(debt_growth, rate), True), wording)
        note = f"That shield × (1 + r) / (r − growth of debt), where r is the {name}. {KREUTZMANN}, eqs. 18 and 21."
        value = IF(rate.equals(debt_growth), 0, first * (1 + rate) / (rate - debt_growth))
        return self.steps.add("All later shields on a unit of debt", "factor", value, note)

    def _later(self, t: int) -> Term:
        """What discounts the shields after the next one. Planned debt makes them as safe as the debt."""
        return (self.interest_rates if self.policy == "fixed_debt" else self.returns)[t]

    @property
    def _shields_note(self) -> str:
        rate = "interest rate" if self.policy == "fixed_debt" else "unlevered return"
        return f"Debt × next shield + the next value of shields / (1 + {rate})."

    def _in_amounts(self) -> tuple[Line, Line]:
        inputs, last, level = self.inputs, self.last, "debt" in self.inputs
        note = "As planned. After the forecast it grows, or is repaid from the sale."
        debt = self.table.line("Debt", "money", note)
        debt.fill(range(last), lambda t: inputs["debt"] if level else inputs.entry("debt_schedule", t))
        shields = self.table.line("Value of tax shields", "money", self._shields_note)
        if self.growth is None:
            debt[last] = shields[last] = 0
        else:
            note = f"The terminal debt growth, or else {'none' if level else 'the terminal growth rate'}."
            growth = given_or(inputs["terminal_debt_growth"], 0 if level else self.growth)
            growth = self.steps.add("Growth of debt after the forecast", "rate", growth, note)
            debt[last] = debt[last - 1] * (1 + growth) ** self.forecast.lengths[last]
            shields[last] = debt[last] * self._add_terminal_shields(growth, debt[last] > 0)
        for t in reversed(self.every):
            shields[t - 1] = debt[t - 1] * self.next_shields[t] + shields[t] / (1 + self._later(t))
        return debt, shields

    def _at_ratio(self) -> tuple[Line, Line]:
        given, last = self.inputs["debt" if "debt" in self.inputs else "debt_to_value"], self.last
        terminal = None if self.growth is None else self._add_terminal_shields(self.growth, given > 0)
        ratio = self._solve_for_ratio(given, terminal) if "debt" in self.inputs else given
        note = f"{self._shields_note} As debt is a share of a value that includes its shields, it is solved for them."
        shields = self.table.line("Value of tax shields", "money", note)
        shields[last] = 0 if terminal is None else ratio * terminal * self.unlevered[last] / (1 - ratio * terminal)
        for t in reversed(self.every):
            own = ratio * self.next_shields[t]
            shields[t - 1] = (own * self.unlevered[t - 1] + shields[t] / (1 + self._later(t))) / (1 - own)
        note = "Debt to value × (unlevered value + value of tax shields)."
        debt = self.table.add("Debt", "money", note, lambda t: ratio * (self.unlevered[t] + shields[t]))
        if terminal is not None and self.growth is not None:
            wacc = self.unlevered_rate - ratio * terminal * (self.unlevered_rate - self.growth)
            self.work.require(
                stays_below(self.growth, wacc), "Terminal growth must be below the WACC after the forecast."
            )
        wording = "One year's tax shield must be worth less than the enterprise value."
        self.work.require(ratio * MAX(self.next_shields.over(self.every)) < 1, wording)
        self.work.require(debt[0] >= 0, "A firm with a negative enterprise value must have no debt.")
        return debt, shields

    def _solve_for_ratio(self, debt: Term, terminal: Term | None) -> Term:
        """Secant steps, a row each, take the service's solution to that for the inputs as they now are."""
        purpose = "The constant ratio of debt to value at which today's debt is the amount given, without a circle."
        labels = ["Ratio", "Gap", *(self.table.labels[t].value for t in self.table.positions)]
        table = Table(self.work.book, "Debt ratio", purpose, "Enterprise value in year", labels, across=True)
        trials: list[tuple[Term, Term]] = []
        for number in range(TRIALS):
            ratio: Number
            if number == 0:
                ratio, note = (
                    self.work.answer["debt_to_value"] or 0.0,
                    f"{SOLVED} The gap is ratio − debt / value today.",
                )
            elif number == 1:
                ratio, note = trials[0][0] - trials[0][1], "The first ratio less its gap."
            else:
                (before, gap_before), (latest, gap) = trials[-2:]
                ratio = IF(ABS(gap - gap_before) < 1e-15, latest, latest - gap * (latest - before) / (gap - gap_before))
                note = "Where a straight line through the last two trials has no gap."
            line = table.line(f"Trial {number + 1}", "money", note)
            trial = line.put(0, ratio, Style("figure" if number else "solved", "share"))
            line[self.last + 2] = 0 if terminal is None else self.unlevered[self.last] / (1 - trial * terminal)
            for t in reversed(self.every):
                payoff = self.forecast.flows[t] + line[t + 2]
                line[t + 1] = payoff / (1 + self.returns[t]) / (1 - trial * self.next_shields[t])
            trials.append(
                (trial, line.put(1, trial - IF(debt.equals(0), 0, debt / line[2]), Style("figure", "residual")))
            )

        (start, _), (found, gap) = trials[0], trials[-1]
        only_one = AND(MIN(self.unlevered.whole) >= 0, MIN(self.next_shields.over(self.every)) >= 0)
        self.work.require(
            AND(ABS(gap) <= 1e-12, found >= 0, found < 1000, OR(only_one, debt.equals(0), ABS(found - start) <= 1e-12)),
            "The trials on the sheet Debt ratio must end at the one ratio that gives today's debt.",
        )
        return self.steps.add(
            "Constant ratio of debt to value", "share", found, "The last trial on the sheet Debt ratio."
        )

    def _report(self) -> None:
        steps, value = self.steps, self.values[0]
        unlevered = steps.add("Unlevered value", "money", self.unlevered[0], "Today's, from the sheet Years.")
        shields = steps.add("Value of tax shields", "money", self.shields[0], "Today's, from the sheet Years.")
        debt = steps.add("The plan's debt", "money", self.debt[0], "Today's, from the sheet Years.")
        ratio = IF(debt.equals(0), 0, IF(value > 0, debt / value, UNDEFINED))
        ratio = steps.add("Debt to value today", "share", ratio, "The plan's debt / enterprise value.")
        self.work.report(unlevered_value=unlevered, tax_shield_value=shields, debt=debt, debt_to_value=ratio)
        self.work.require(
            OR(self.inputs["allow_negative_equity"], debt <= 0, value - debt > 1e-12 * debt),
            "The plan's debt must be below the enterprise value, unless negative equity is allowed.",
        )

    def _equity_premium(self, t: int) -> Term:
        unlevered, interest, taxes, debt = self.returns[t], self.interest_rates[t], self.taxes[t], self.debt[t - 1]
        if self.policy == "fixed_debt":
            return (unlevered - interest) * (debt - self.shields[t - 1])
        spread = unlevered - interest * taxes.equity_equivalent
        if self.policy == "constant_leverage":
            saving = traced(leverage.continuous_shield_yield, cost_of_debt=interest, taxes=taxes)
            spread = spread - self.next_shields[t] * (1 + unlevered) + saving
        return spread * debt

    def add_other_methods(self) -> Line:
        """Returns the yearly WACCs."""
        table, debt, years, every = self.table, self.debt, self.forecast.years, self.every
        table.section("Flow to equity")
        note = "Interest rate × opening debt."
        interest = table.add("Interest", "money", note, lambda t: self.interest_rates[t] * debt[t - 1], every)
        note = "Tax rate × interest."
        savings = table.add("Tax shield", "money", note, lambda t: self.taxes[t].corporate * interest[t], every)
        note = (
            "(Unlevered return − interest rate) × the debt, less the shields that are as safe as it. "
            f"{KREUTZMANN}, eqs. 16 and 19, by date."
        )
        premium = table.add("Equity's premium for leverage", "money", note, self._equity_premium, every)
        claims = Claims(self.values, debt, self.forecast.flows, interest, savings, premium, self.returns.__getitem__)
        methods = add_methods(table, claims, every, " over the step")

        def yearly(rates: Line, t: int) -> Term:
            length = self.forecast.lengths[t]
            return IFERROR(IF(1 + rates[t] > 1e-9**length, (1 + rates[t]) ** (1 / length) - 1, UNDEFINED), UNDEFINED)

        def of_equity(t: int) -> Term:
            solvent = OR(self.values[t - 1] > debt[t - 1], debt[t - 1] <= 0)
            return IF(solvent, yearly(methods.cost_of_equity, t), UNDEFINED)

        table.section("Yearly rates")
        note = "(1 + the rate over the step) ^ (1 / its length) − 1."
        wacc = table.add("WACC", "rate", note, lambda t: yearly(methods.wacc, t), years)
        cost_of_equity = table.add("Cost of equity", "rate", note, of_equity, years)
        self.work.report(**methods.values)
        self.work.report_records("years", years, interest=interest, tax_shield=savings, cost_of_equity=cost_of_equity)
        self.work.report_records("years", years, flow_to_equity=methods.flow_to_equity)
        self.work.report_records("years", range(len(years)), opening_debt=debt)
        return wacc

    def add_government(self, ebit: Line) -> None:
        last = self.last
        self.table.section("The government's claim")
        grown = 0 if self.growth is None else given_or(self.inputs["terminal_ebit"], ebit[last - 1] * (1 + self.growth))
        note = "Tax rate × EBIT. After the forecast, on the terminal EBIT: by default the last year's, grown."
        paid = self.table.add(
            "Tax without debt",
            "money",
            note,
            lambda t: self.taxes[t].corporate * (ebit[t] if t < last else grown),
            self.every,
        )
        taxes = self._at_unlevered_rate("Value of tax without debt", paid)
        claim, whole = taxes[0] - self.shields[0], taxes[0] + self.unlevered[0]
        if has_investor_taxes(self.inputs):
            claim, whole = (IF(self.investors_pay, UNDEFINED, each) for each in (claim, whole))
        note = f"Value of tax without debt − value of tax shields, unless investors pay tax. {KREUTZMANN}, eq. 23."
        self.work.report(government_value=self.steps.add("Government's tax claim", "money", claim, note))
        note = f"Unlevered value + value of tax without debt. {KREUTZMANN}, eq. 2."
        self.work.report(before_tax_value=self.steps.add("Value before tax", "money", whole, note))
