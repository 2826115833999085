"""The value of the operations if the company does not fail, with its checks and its yearly table."""

import numpy as np

from aftertax.core.finance.discounting.financing import FinancingPlan, value_with_financing, warn_of_debt_between_flows
from aftertax.core.finance.discounting.tax_limits import LimitedApv
from aftertax.core.finance.discounting.timeline import Forecast, calendar_steps, extended, previous
from aftertax.core.finance.discounting.valuation import Valuation, has_meaning, value_at_given_wacc, yearly_columns
from aftertax.core.finance.operations import audit
from aftertax.core.finance.operations.horizon import report_horizon, sale_price, warn_of_dropped_balances
from aftertax.core.finance.operations.lines import Horizon, Lines
from aftertax.core.finance.operations.taxes import TaxRules, by_tax_year
from aftertax.core.numerics.arrays import Array, filled
from aftertax.core.numerics.outcome import Outcome, Records


class GoingConcern:
    """The operations and their tax without debt. `rates` are the user's own, or else the unlevered rate, by year."""

    def __init__(
        self,
        outcome: Outcome,
        lines: Lines,
        horizon: Horizon,
        rules: TaxRules,
        rates: Array,
        remaining: Array,
        *,
        mid_year: bool,
    ) -> None:
        self.outcome, self.whole_years, self.horizon, self.mid_year = outcome, lines, horizon, mid_year
        self.rates, self.counted = rates, np.ones_like(rates)
        self.counted[0] = remaining
        self.lines, self.rules = lines.ahead(self.counted), rules.ahead(self.counted)
        no_interest = np.zeros_like(rates)
        self.unlevered = self.ledger = self.rules.without_debt().assess(self.lines, no_interest)
        self.unlimited_tax = self.rules.without_debt().without_limits().assess(self.lines, no_interest).tax

        flows: Array = self.lines.ebit - self.unlevered.tax - self.lines.net_investment
        if horizon.exit_multiple is not None:
            flows = extended(flows, sale_price(outcome, lines, horizon.exit_multiple))
        lengths, overhang = calendar_steps(
            flows, first_period=remaining, mid_year=mid_year, sale=horizon.growth is None
        )
        self.forecast = Forecast(lengths, flows, horizon.growth, horizon.years, overhang)

    def value(self, plan: FinancingPlan | None) -> Valuation:
        """Value the operations, and report all that concerns them."""
        outcome, rules, horizon = self.outcome, self.rules, self.horizon
        if plan is None:
            valuation = self.at_own_rates()
            unlevered, shields_lost = valuation.values[0], 0 * valuation.values[0]
        else:
            valuation, unlevered, shields_lost = self._finance(plan)
        self.check(unlevered)
        year_ends = self.values_at_year_ends(valuation)
        report_horizon(outcome, self.whole_years, rules, horizon, self.forecast, valuation, year_ends[-1])
        warn_of_dropped_balances(outcome, self.ledger, horizon)
        self._report_cost_of_limits(self._value_of(self.unlevered.tax - self.unlimited_tax) + shields_lost, valuation)
        outcome.report(years=self.table(valuation, year_ends[:-1]))
        return valuation

    def at_own_rates(self) -> Valuation:
        return value_at_given_wacc(self.outcome, self.forecast, self._by_step(self.rates))

    def check(self, unlevered_value: Array) -> None:
        outcome, rules = self.outcome, self.rules.without_debt()
        audit.check_ledger(outcome, "unlevered_tax_follows_the_rules", self.lines, rules, self.unlevered)
        audit.check_present_values(
            outcome,
            unlevered_value,
            self.whole_years,
            self.unlevered.tax,
            self.horizon,
            rates=self.rates,
            remaining=self.counted[0],
            mid_year=self.mid_year,
        )

    def _by_step(self, rates: Array) -> Array:
        return rates if self.horizon.growth is not None else extended(rates, rates[-1])

    def _value_of(self, yearly: Array) -> Array:
        """Today's value of amounts that are as risky as the free cash flows."""
        if not yearly.any():
            return filled(self.rates[0], 0.0)
        flows = yearly if self.horizon.growth is not None else extended(yearly, 0 * yearly[-1])
        value: Array = self.forecast.values(flows, self.forecast.returns(self._by_step(self.rates)), self.rates[-1])[0]
        return value

    def _finance(self, plan: FinancingPlan) -> tuple[Valuation, Array, Array]:
        """Returns the valuation, the unlevered value, and the value of the tax shields that the limits take."""
        outcome, lines, growth = self.outcome, self.lines, self.horizon.growth
        limits = self.rules.limits_on_shields(lines, self.unlevered.tax, growth)
        valuation, apv, path, _ = value_with_financing(
            outcome, self.forecast, plan, self._by_step(lines.tax_rates), limits
        )
        self.ledger = self.rules.assess(lines, by_tax_year(apv.steps.interest * path.debt[:-1], len(lines.ebit)))
        audit.check_ledger(outcome, "levered_tax_follows_the_rules", lines, self.rules, self.ledger)
        if self.mid_year and plan.debt_schedule is not None:
            warn_of_debt_between_flows(outcome, plan.debt_schedule)
        shields, taxes = path.shields[0], self._value_of(self.unlevered.tax)
        outcome.warn(
            "shields_exceed_tax",
            (shields > taxes * (1 + 1e-9)) & (taxes > 0),
            "debt_policy",
            "The tax shields are worth {shields:money}, which is more than the {taxes:money} that all the tax without "
            "debt is worth. The plan overstates how safe or how large they can be: lower the debt, or choose a "
            "`debt_policy` under which it follows the company's value.",
            shields=shields,
            taxes=taxes,
        )
        no_limits = self.rules.without_limits().limits_on_shields(lines, self.unlimited_tax, growth)
        full = LimitedApv(self.forecast, apv.steps, apv.later, apv.debt_growth, no_limits).with_debt(path.debt)
        return valuation, apv.unlevered[0], full.shields[0] - shields

    def values_at_year_ends(self, valuation: Valuation) -> Array:
        """From today to the end of year T. A value after a flow in mid-year earns the WACC until that year ends."""
        forecast, dates = self.forecast, self.horizon.years + 1
        values = valuation.values[:dates].copy()
        if forecast.overhang is not None:
            rates = previous(valuation.wacc) if valuation.financing is None else valuation.wacc
            values *= (1 + np.where(has_meaning(rates), rates, self.rates[0])[:dates]) ** forecast.overhang[:dates]
        if forecast.growth is None:
            values[-1] = forecast.flows[-1]
        return values

    def _report_cost_of_limits(self, cost: Array, valuation: Valuation) -> None:
        self.outcome.report(tax_limits_cost=cost)
        self.outcome.warn(
            "tax_limits_add_value",
            cost < -1e-9 * abs(valuation.values[0]),
            None,
            "`tax_limits_cost` is {cost:money}, because the limits move deductions to years in which they count for "
            "more, such as years with a higher tax rate.",
            cost=cost,
        )

    def table(self, valuation: Valuation, opening_values: Array) -> Records:
        """A part year is shown in full. The part that has passed bore its tax without interest or old losses."""
        years, lines = self.horizon.years, self.whole_years
        columns, nulls = yearly_columns(self.outcome, self.forecast, valuation)
        factors = valuation.discount_factors(years)
        past_tax = (1 - self.counted) * self.rules.tax_without_balances(lines.tax_ebit, lines.tax_rates)
        unlevered_tax = self.unlevered.tax + past_tax
        nulls["discount_factor"] = nulls["present_value"] = np.isnan(factors)
        saved = self.unlevered.tax - self.ledger.tax
        if valuation.financing is not None:
            columns |= {
                name: getattr(self.ledger, name) for name in ("interest", "interest_deducted", "disallowed_interest")
            }
            columns["tax_shield"] = saved
        shown = columns | {
            "revenue": lines.revenue,
            "ebitda": lines.ebitda,
            "ebit": lines.ebit,
            "net_investment": lines.net_investment,
            "unlevered_tax": unlevered_tax,
            "loss_carried": self.ledger.loss_carried,
            "tax": self.ledger.tax + past_tax,
            "free_cash_flow": lines.ebit - unlevered_tax - lines.net_investment,
            "opening_value": opening_values,
            "discount_factor": factors,
            "present_value": self.forecast.flows[:years] * factors,
        }
        table = {name: rows[:years] for name, rows in shown.items() if rows is not None}
        return Records({"year": range(1, years + 1), **table}, nulls)
