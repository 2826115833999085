"""The value of the operations if the company does not fail, with its checks and its yearly table."""

import numpy as np

from aftertax.core.finance import leverage
from aftertax.core.finance.discounting.bridge import DEBT_GAP
from aftertax.core.finance.rate_limits import require_convergence
from aftertax.core.models.company import audit, terminal
from aftertax.core.models.company.discounting import Calendar, Financing, Plan
from aftertax.core.models.company.lines import Horizon, Lines
from aftertax.core.models.company.taxes import Ledger, TaxRules
from aftertax.core.numerics.arrays import EVERYWHERE, Array, Mask, first_row, pick
from aftertax.core.numerics.outcome import Outcome, Records


class GoingConcern:
    """The operations, valued at the given rates without tax shields. `finance` adds those of a plan.

    `remaining` is the part of year 1 that is still ahead, and None under a plan, which runs in whole years.
    """

    def __init__(
        self,
        outcome: Outcome,
        lines: Lines,
        horizon: Horizon,
        rules: TaxRules,
        rates: Array,
        remaining: Array | None,
        *,
        mid_year: bool,
    ) -> None:
        self.outcome, self.lines, self.horizon, self.rules, self.mid_year = outcome, lines, horizon, rules, mid_year
        if horizon.growth is not None:
            require_convergence(
                outcome,
                growth=horizon.growth,
                rate=rates[-1],
                field="terminal_growth",
                rate_name="the unlevered cost of capital" if remaining is None else "the WACC",
                flows="the terminal value",
            )
        sale = None if horizon.exit_multiple is None else terminal.sale_price(outcome, lines, horizon.exit_multiple)
        self.calendar = Calendar.at(rates, horizon.growth, remaining, mid_year=mid_year)
        self.unlevered = self.ledger = rules.without_debt().assess(lines, np.zeros_like(rates))
        self.flows = lines.ebit - self.unlevered.tax - lines.net_investment
        self.values, self.wacc = self.calendar.values(self.flows, sale), rates
        self.unlimited_tax = rules.without_debt().without_limits().assess(lines, self.unlevered.interest).tax
        self.limits_cost = self.calendar.values(self.unlevered.tax - self.unlimited_tax)[0]
        self.remaining, self.unlevered_rates, self.unlevered_value = remaining, rates, self.values[0]
        self.columns: dict[str, Array] = {}
        self.nulls: dict[str, Mask] = {}

    def finance(self, plan: Plan, existing_debt: Array) -> None:
        outcome, lines, years = self.outcome, self.lines, self.horizon.years
        financing = Financing(
            plan, lines, self.rules, self.calendar, unlevered_tax=self.unlevered.tax, unlevered=self.values
        )
        debt, self.ledger, shields = financed = financing.valued(outcome)
        outcome.report(unlevered_value=self.values[0], tax_shield_value=shields[0], debt=debt[0])
        self.values = self.values + shields
        outcome.report(value_by_apv=self.values[0])
        unlimited_savings = self.unlimited_tax - self.rules.without_limits().assess(lines, self.ledger.interest).tax
        self.limits_cost = self.limits_cost + (financing.calendar.values(unlimited_savings)[0] - shields[0])

        audit.check_ledger(outcome, "levered_tax_follows_the_rules", lines, self.rules, self.ledger)
        methods = audit.check_methods(
            outcome, plan, lines, financed, flows=self.flows, values=self.values, growth=self.horizon.growth
        )
        to_equity = methods["flow_to_equity"]
        self.columns = self.ledger._asdict() | {
            "opening_debt": debt,
            "tax_shield": self.unlevered.tax - self.ledger.tax,
            "flow_to_equity": to_equity.flows,
            "cost_of_equity": to_equity.rates,
        }
        self.wacc, solvent = methods["wacc"].rates, ((self.values > debt) | (debt == 0))[:years]
        self._mark_undefined("wacc", "the company", self.wacc[:years], EVERYWHERE)
        self._mark_undefined("cost_of_equity", "equity", to_equity.rates[:years], solvent)
        taxes = self.calendar.values(self.unlevered.tax)[0]
        outcome.warn(
            "shields_exceed_tax",
            (shields[0] > taxes * (1 + 1e-9)) & (taxes > 0),
            "debt_policy",
            "The tax shields are worth {shields:money}, which is more than the {taxes:money} that all the tax without "
            "debt is worth. The plan overstates how safe or how large they can be: lower the debt, or choose a "
            "`debt_policy` under which it follows the company's value.",
            shields=shields[0],
            taxes=taxes,
        )
        _warn_of_debt(outcome, plan, debt[: years + 1], self.values[: years + 1], existing_debt)

    def report(self) -> Array:
        """Report all that concerns the going concern, and return its value."""
        outcome, lines, horizon, years = self.outcome, self.lines, self.horizon, self.horizon.years
        audit.check_ledger(outcome, "unlevered_tax_follows_the_rules", lines, self.rules.without_debt(), self.unlevered)
        audit.check_present_values(
            outcome,
            self.unlevered_value,
            lines,
            self.unlevered.tax,
            horizon,
            rates=self.unlevered_rates,
            remaining=self.remaining,
            mid_year=self.mid_year,
        )
        wacc = self.wacc[:years]
        if "wacc" in self.nulls:
            wacc = np.where(self.nulls["wacc"], np.nan, wacc)
            self.nulls["discount_factor"] = self.nulls["present_value"] = self.nulls["wacc"].cumsum(axis=0) > 0
        at_wacc = Calendar.at(wacc, None, self.remaining, mid_year=self.mid_year)
        to_end = at_wacc.to_end.cumprod(axis=0)
        factors = to_end * (at_wacc.to_flow / at_wacc.to_end)

        terminal.report_share_of_value(outcome, horizon, self.values, to_end[-1])
        if horizon.growth is None:
            terminal.report_sale(
                outcome, lines, horizon, self.values, last_flow=self.flows[-1], rate=wacc[-1], mid_year=self.mid_year
            )
        else:
            terminal.report_growth(outcome, lines, self.rules, horizon, self.values, rate=wacc[-1])
        terminal.warn_of_dropped_balances(outcome, self.ledger, horizon)
        self._warn_of_tax_limits()

        columns = self.columns | _operating_columns(lines, self.unlevered, self.ledger)
        columns |= {"free_cash_flow": self.flows, "opening_value": self.values, "wacc": wacc}
        columns |= {"discount_factor": factors, "present_value": self.flows[:years] * at_wacc.counted * factors}
        table = {name: rows[:years] for name, rows in columns.items()}
        outcome.report(
            tax_limits_cost=self.limits_cost, years=Records({"year": range(1, years + 1), **table}, self.nulls)
        )
        value: Array = self.values[0]
        return value

    def _warn_of_tax_limits(self) -> None:
        if self.remaining is not None:
            without_loss = self.rules.tax_without_balances(self.lines.ebit[0], self.lines.tax_rates[0])
            lost = (1 - self.remaining) * (without_loss - self.ledger.tax[0])
            self.outcome.warn(
                "loss_dated_at_start_of_year",
                lost > 0,
                "opening_loss",
                "`opening_loss` is the balance at the start of year 1, not today's. Of the tax that it saves, "
                "{lost:money} falls in the part of that year that has passed, and is not in the value.",
                lost=lost,
            )
        self.outcome.warn(
            "tax_limits_add_value",
            self.limits_cost < -1e-9 * abs(self.values[0]),
            None,
            "`tax_limits_cost` is {cost:money}, because the limits move deductions to years in which they count for "
            "more: years with a higher tax rate, say, or after a year 1 that counts only in part.",
            cost=self.limits_cost,
        )

    def _mark_undefined(self, name: str, claim: str, rates: Array, meaningful: Mask) -> None:
        self.nulls[name] = ~(meaningful & np.isfinite(rates) & (rates > -1 + 1e-9))
        missing, index = first_row(self.nulls[name])
        message = (
            f"`{name}` is undefined in year {{year:number}}, because {claim} has no positive value at the start or at "
            "the end of that year."
        )
        self.outcome.warn("undefined_result", missing, None, message, year=index + 1)


def _operating_columns(lines: Lines, unlevered: Ledger, levered: Ledger) -> dict[str, Array]:
    columns = {
        "revenue": lines.revenue,
        "ebitda": lines.ebitda,
        "ebit": lines.ebit,
        "net_investment": lines.net_investment,
        "unlevered_tax": unlevered.tax,
        "loss_carried": levered.loss_carried,
        "tax": levered.tax,
    }
    return {name: rows for name, rows in columns.items() if rows is not None}


def _warn_of_debt(outcome: Outcome, plan: Plan, debt: Array, values: Array, existing_debt: Array) -> None:
    """`debt` and `values` run from today to the end of the forecast."""
    leverage.warn_of_debt_cost(
        outcome,
        cost_of_debt=plan.cost_of_debt,
        unlevered_rate=plan.unlevered_rate,
        levered=debt.max(axis=0),
        field="cost_of_debt",
    )
    outcome.warn(
        "debt_apart_from_plan",
        (values[0] > 0) & (abs(existing_debt - debt[0]) > DEBT_GAP * values[0]),
        "existing_debt",
        "The financing plan starts with debt of {planned:money}, but {owed:money} is owed today. Its tax shields are "
        "earned only if the company refinances to the plan today.",
        planned=debt[0],
        owed=existing_debt,
    )
    insolvent, index = first_row((debt[1:] > 0) & (debt[1:] > values[1:]))
    outcome.warn(
        "negative_equity_later",
        insolvent,
        "debt_schedule.{year}",
        "After year {year:number}, debt exceeds the company's value by {shortfall:money}. The valuation assumes that "
        "shareholders put in more money rather than default.",
        year=index + 1,
        shortfall=pick((debt - values)[1:], index),
    )
