"""A financing plan as formulas: the adjusted present value, and the three other methods."""

from collections.abc import Callable
from typing import NamedTuple

from aftertax.catalog.model import Json
from aftertax.core.finance import leverage
from aftertax.reports.cells.functions import ABS, AND, IF, IFERROR, MAX, MIN, OR, UNDEFINED, given_or
from aftertax.reports.cells.layouts import Line, Ones
from aftertax.reports.cells.terms import ONE, Number, Term, term, traced
from aftertax.reports.models.discounting.methods import Claims, add_methods
from aftertax.reports.models.discounting.ratio import add_ratio_trials, require_ratio
from aftertax.reports.models.discounting.timeline import Forecast, Valuation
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

SHIELD_RATES = {
    "fixed_debt": f"The later shields, discounted at the cost of debt. {KREUTZMANN}, eq. 18.",
    "constant_leverage": (
        f"The later shields, each discounted at the cost of debt for its own year and at the unlevered rate before. "
        f"{COOPER_NYBORG}, eq. 15."
    ),
    "continuous_leverage": f"The later shields, discounted at the unlevered rate. {COOPER_NYBORG}, eq. 18.",
}
NEXT_SHIELD = {
    "fixed_debt": f"Tax rate × interest rate / (1 + interest rate). {COOPER_NYBORG}, eq. 7.",
    "constant_leverage": f"The coming tax saving, discounted at the cost of debt. {COOPER_NYBORG}, eqs. 7 and 15.",
    "continuous_leverage": f"The coming tax saving, discounted at the unlevered rate. {COOPER_NYBORG}, eq. 18.",
}


class TaxLimits(NamedTuple):
    add_savings: Callable[[Line], Line]
    """Adds the ledger, from the interest of each step to the tax that it saves."""
    deductible: Number
    are_absent: Term
    """Whether the rules let any amount of interest save tax at once."""
    bind: bool
    """Whether, for the inputs as sent, a debt ratio's path differs from the one without limits."""


def in_amounts(used: Json) -> bool:
    return "debt_schedule" in used or ("debt" in used and used["debt_policy"] == "fixed_debt")


class Plan:
    """`label` is that of the value with debt. Without `limits`, all interest saves tax at once."""

    def __init__(
        self, work: Working, forecast: Forecast, tax_rates: Line, label: str, limits: TaxLimits | None = None
    ) -> None:
        self.work, self.inputs, self.forecast, self.limits = work, work.inputs, forecast, limits
        self.table, self.steps, self.growth, self.last = forecast.table, forecast.steps, forecast.growth, forecast.last
        self.every, self.policy = forecast.every, str(self.inputs.fixed("debt_policy"))
        self.unlevered_rate, self.cost_of_debt = self.inputs["unlevered_rate"], self.inputs["cost_of_debt"]
        self.table.section("Value without debt")
        self.returns = self._compounded("Unlevered return", self.unlevered_rate)
        self.unlevered = self.at_unlevered_rate("Unlevered value", forecast.flows)
        if self.growth is not None:
            wording = "Terminal growth must be below the unlevered cost of capital."
            work.require(stays_below(self.growth, self.unlevered_rate), wording)

        self.table.section("Debt and its tax shields")
        self.steps.section("Financing plan")
        self.interest_rates = self._compounded("Interest rate", self.cost_of_debt)
        self.taxes = self._add_taxes(tax_rates)
        self.next_shields = self._add_next_shields()
        self.debt_growth, self.terminal_shields = self.growth, term(0)
        self.debt, shields = (self._in_amounts(), None) if in_amounts(self.inputs.used) else self._at_ratio()
        note = "Interest rate × the previous debt."
        self.interest = self.table.add(
            "Interest", "money", note, lambda t: self.interest_rates[t] * self.debt[t - 1], self.every
        )
        if limits is None:
            self.savings = self.table.add("Tax shield", "money", "Tax rate × interest.", self._full_saving, self.every)
            self.shields = shields or self._add_shields("Value of tax shields")
        else:
            self.savings = limits.add_savings(self.interest)
            self.shields = self.value_of_savings("Value of tax shields", self.savings)
            self._require_regular_savings(limits)
        note = "Unlevered value + value of tax shields: the adjusted present value."
        self.values = self.table.add(label, "money", note, lambda t: self.unlevered[t] + self.shields[t], look="total")
        if limits is not None and not in_amounts(self.inputs.used):
            require_ratio(work, forecast, self.debt, self.values, solved=limits.bind)
        self._report()
        self.valuation = self._add_other_methods()

    def _compounded(self, label: str, rate: Term) -> Line:
        note, lengths = "(1 + the yearly rate) ^ the length of the step − 1.", self.forecast.lengths
        if isinstance(lengths, Ones):
            return self.table.add(label, "rate", "From the inputs.", lambda _: rate, self.every)
        return self.table.add(
            f"{label} over the step", "rate", note, lambda t: (1 + rate) ** lengths[t] - 1, self.every
        )

    def at_unlevered_rate(self, label: str, flows: Line) -> Line:
        return self.forecast.values(label, flows, self.returns, self.unlevered_rate)

    def _full_saving(self, t: int) -> Term:
        return self.taxes[t].corporate * self.interest[t]

    def _add_taxes(self, rates: Line) -> dict[int, TaxCells]:
        lines = dict[str, Line]()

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
            self.investors_pay = OR(term(taxes[1].on_debt).differs(0), MAX(on_equity) > 1e-15, MIN(on_equity) < -1e-15)
        if self.limits is None and (riskless := self.inputs.get("risk_free_rate")) is not None:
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

    def _add_terminal_shields(self, debt_growth: Term, indebted: Term) -> None:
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
        self.terminal_shields = self.steps.add("All later shields on a unit of debt", "factor", value, note)

    def _later(self, t: int) -> Term:
        """What discounts the shields after the next one. Planned debt makes them as safe as the debt."""
        return (self.interest_rates if self.policy == "fixed_debt" else self.returns)[t]

    @property
    def _shields_note(self) -> str:
        rate = "interest rate" if self.policy == "fixed_debt" else "unlevered return"
        return f"Debt × next shield + the next value of shields / (1 + {rate})."

    def _add_shields(self, label: str) -> Line:
        shields, debt = self.table.line(label, "money", self._shields_note), self.debt
        shields[self.last] = debt[self.last] * self.terminal_shields
        for t in reversed(self.every):
            shields[t - 1] = debt[t - 1] * self.next_shields[t] + shields[t] / (1 + self._later(t))
        return shields

    def value_of_savings(self, label: str, savings: Line) -> Line:
        """For savings that a ledger gives. In the perpetuity, the last year's share of interest goes on saving tax."""
        first, last = self.returns if self.policy == "continuous_leverage" else self.interest_rates, self.last
        shields, whole = self.table.line(label, "money", SHIELD_RATES[self.policy]), self._full_saving(last)
        beyond = IF(whole.equals(0), 0, self.debt[last] * self.terminal_shields * savings[last] / whole)
        shields[last] = 0 if self.growth is None else beyond
        for t in reversed(self.every):
            shields[t - 1] = savings[t] / (1 + first[t]) + shields[t] / (1 + self._later(t))
        return shields

    def _require_regular_savings(self, limits: TaxLimits) -> None:
        if self.growth is None or self.debt_growth is None:
            return
        saved, whole = self.savings[self.last], self._full_saving(self.last)
        regular = [limits.are_absent, whole.equals(0)]
        if self.debt_growth is not self.growth:
            in_full = AND(self.debt_growth < self.growth, ABS(limits.deductible * whole - saved) <= 1e-9 * whole)
            alike = OR(self.debt_growth.equals(self.growth), in_full, AND(saved.equals(0), whole > 0))
        elif self.last == 2:
            alike = term(True)
        else:
            return
        self.work.require(
            OR(*regular, AND(alike, self.forecast.lengths[self.last].equals(1))),
            "The share of interest that saves tax in the last column of the sheet Years must hold for ever.",
        )

    def _in_amounts(self) -> Line:
        inputs, level, end = self.inputs, "debt" in self.inputs, self.forecast.years[-1]
        debt = self.table.line("Debt", "money", "As planned. After the forecast it grows, or is repaid from the sale.")
        debt.fill(range(end + 1), lambda t: inputs["debt"] if level else inputs.entry("debt_schedule", t))
        if self.growth is None:
            debt[self.last] = 0
            return debt
        note = f"The terminal debt growth, or else {'none' if level else 'the terminal growth rate'}."
        growth = given_or(inputs["terminal_debt_growth"], 0 if level else self.growth)
        self.debt_growth = growth = self.steps.add("Growth of debt after the forecast", "rate", growth, note)
        debt.fill(self.every[end:], lambda t: debt[t - 1] * (1 + growth) ** self.forecast.lengths[t])
        self._add_terminal_shields(growth, debt[self.last] > 0)
        return debt

    def _at_ratio(self) -> tuple[Line, Line | None]:
        """Returns the debt and, unless it had to be solved for, the value of its shields without limits."""
        given, last, growth = self.inputs["debt" if "debt" in self.inputs else "debt_to_value"], self.last, self.growth
        if growth is not None:
            self._add_terminal_shields(
                growth, given > 0 if self.limits is None else AND(given > 0, self.unlevered[last] > 0)
            )
        if self.limits is not None and self.limits.bind:
            self.work.caveats.append(
                "Here a limit on tax relief binds, so the debt at the target ratio is the service's value, and an edit "
                "that changes the value of the operations needs a new report."
            )
            note = f"{SOLVED} Value depends on the tax, and the tax on all earlier debt."
            return self.table.add("Debt", "money", note, self.work.solution("debt").__getitem__, look="solved"), None
        ratio, terminal = given, self.terminal_shields
        if "debt" in self.inputs:
            ratio = add_ratio_trials(
                self.work, self.forecast, self.unlevered, self.returns, self.next_shields, terminal
            )
        note = f"{self._shields_note} As debt is a share of a value that includes its shields, it is solved for them."
        shields = self.table.line(
            "Value of tax shields" + ("" if self.limits is None else " without limits"), "money", note
        )
        shields[last] = 0 if growth is None else ratio * terminal * self.unlevered[last] / (1 - ratio * terminal)
        for t in reversed(self.every):
            own = ratio * self.next_shields[t]
            shields[t - 1] = (own * self.unlevered[t - 1] + shields[t] / (1 + self._later(t))) / (1 - own)
        note = "Debt to value × (unlevered value + the line above)."
        debt = self.table.add("Debt", "money", note, lambda t: ratio * (self.unlevered[t] + shields[t]))
        if growth is not None:
            wacc = self.unlevered_rate - ratio * terminal * (self.unlevered_rate - growth)
            self.work.require(stays_below(growth, wacc), "Terminal growth must be below the WACC after the forecast.")
        wording = "One year's tax shield must be worth less than the enterprise value."
        self.work.require(ratio * MAX(self.next_shields.over(self.every)) < 1, wording)
        self.work.require(debt[0] >= 0, "A firm with a negative enterprise value must have no debt.")
        return debt, shields

    def _report(self) -> None:
        steps, note = self.steps, "Today's, from the sheet Years."
        self.work.report(
            unlevered_value=steps.add("Unlevered value", "money", self.unlevered[0], note),
            tax_shield_value=steps.add("Value of tax shields", "money", self.shields[0], note),
            debt=steps.add("The plan's debt", "money", self.debt[0], note),
        )

    def _equity_premium(self, t: int) -> Term:
        unlevered, interest, taxes, debt = self.returns[t], self.interest_rates[t], self.taxes[t], self.debt[t - 1]
        if self.policy == "fixed_debt":
            return (unlevered - interest) * (debt - self.shields[t - 1])
        if self.policy == "constant_leverage" and not has_investor_taxes(self.inputs):
            return (unlevered - interest) * (debt - self.savings[t] / (1 + interest))
        spread = unlevered - interest * taxes.equity_equivalent
        if self.policy == "constant_leverage":
            saving = traced(leverage.continuous_shield_yield, cost_of_debt=interest, taxes=taxes)
            spread = spread - self.next_shields[t] * (1 + unlevered) + saving
        return spread * debt

    def _add_other_methods(self) -> Valuation:
        table, debt, years, every = self.table, self.debt, self.forecast.years, self.every
        table.section("Flow to equity")
        note = (
            "(Unlevered return − interest rate) × the debt, less the shields that are as safe as it. "
            f"{KREUTZMANN}, eqs. 16 and 19, by date."
        )
        premium = table.add("Equity's premium for leverage", "money", note, self._equity_premium, every)
        claims = Claims(self.values, debt, self.forecast.flows, self.interest, self.savings, premium, self.returns)
        methods = add_methods(table, claims, every)

        def yearly(rates: Line, t: int) -> Term:
            length = self.forecast.lengths[t]
            if length is ONE:
                return IFERROR(IF(1 + rates[t] > 1e-9, rates[t], UNDEFINED), UNDEFINED)
            return IFERROR(IF(1 + rates[t] > 1e-9**length, (1 + rates[t]) ** (1 / length) - 1, UNDEFINED), UNDEFINED)

        def of_equity(t: int) -> Term:
            solvent = OR(self.values[t - 1] > debt[t - 1], debt[t - 1] <= 0)
            return IF(solvent, yearly(methods.cost_of_equity, t), UNDEFINED)

        table.section("Yearly rates")
        note = "(1 + the rate over the step) ^ (1 / its length) − 1."
        if isinstance(self.forecast.lengths, Ones):
            note = "The rate over the step, where it has a meaning."
        wacc = table.add("WACC", "rate", note, lambda t: yearly(methods.wacc, t), every[: len(years) + 1])
        cost_of_equity = table.add("Cost of equity", "rate", note, of_equity, years)
        self.work.report(**methods.values)
        self.work.report_records("years", years, flow_to_equity=methods.flow_to_equity, cost_of_equity=cost_of_equity)
        self.work.report_records("years", range(len(years)), opening_debt=debt)
        return Valuation(self.values, wacc, methods.wacc)
