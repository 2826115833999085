"""A firm that retains a fixed share of its profit for ever. Kreutzmann, Sievers and Müller, sections 2 and 3."""

from functools import partial
from typing import NamedTuple

from aftertax.core.finance import leverage
from aftertax.core.finance.leverage import DebtPolicy
from aftertax.core.finance.rate_limits import require_convergence
from aftertax.core.numerics.arrays import Array, Mask, choose
from aftertax.core.numerics.outcome import Outcome


class ClaimValues(NamedTuple):
    """Each party's claim at one rate of retention."""

    growth_rate: Array
    unlevered_value: Array
    unlevered_tax_value: Array
    tax_shield_value: Array
    levered_value: Array
    before_tax_value: Array
    debt: Array

    @property
    def government_value(self) -> Array:
        """Eqs. 30, 32 and 33."""
        return self.unlevered_tax_value - self.tax_shield_value


class GrowingFirm(NamedTuple):
    """A firm in steady growth. Its debt is given as an amount or as a share of value, never both."""

    ebit: Array
    tax_rate: Array
    unlevered_rate: Array
    risk_free_rate: Array
    debt_policy: DebtPolicy
    debt: Array | None = None
    debt_to_value: Array | None = None

    @property
    def profit(self) -> Array:
        """Operating profit after tax (NOPAT)."""
        return self.ebit * (1 - self.tax_rate)

    @property
    def borrowing(self) -> Array:
        """Whichever measure of debt was given."""
        given = self.debt_to_value if self.debt is None else self.debt
        assert given is not None
        return given

    @property
    def debt_field(self) -> str:
        return "debt_to_value" if self.debt is None else "debt"

    @property
    def shielded(self) -> Mask:
        return (self.borrowing > 0) & (self.tax_rate > 0)

    def safe_share(self, growth: Array) -> Array:
        terms = {"interest_rate": self.risk_free_rate, "tax_rate": self.tax_rate, "growth": growth}
        return choose(self.shielded, leverage.safe_shield_share(self.debt_policy, **terms), 0.0)

    def wacc_reduction(self, growth: Array) -> Array:
        rates = {"unlevered_rate": self.unlevered_rate, "interest_rate": self.risk_free_rate}
        return leverage.wacc_reduction(tax_rate=self.tax_rate, safe_share=self.safe_share(growth), **rates)

    def wacc(self, debt_to_value: Array, growth: Array) -> Array:
        """Eqs. 17 and 20."""
        return self.unlevered_rate - debt_to_value * self.wacc_reduction(growth)

    def values(self, retention: Array, growth: Array) -> ClaimValues:
        gap = self.unlevered_rate - growth
        unlevered = self.profit * (1 - retention) / gap  # Eq. 31
        shields_per_debt = self.wacc_reduction(growth) / gap  # Eqs. 18 and 21
        debt = self.debt
        if debt is None:
            debt = self.borrowing * unlevered / (1 - self.borrowing * shields_per_debt)
        shields = shields_per_debt * debt
        before_tax = (self.ebit - retention * self.profit) / gap  # Eq. 28, with the numerator of eq. 9
        taxes = self.tax_rate * self.ebit / gap  # Eqs. 12 and 23
        return ClaimValues(growth, unlevered, taxes, shields, unlevered + shields, before_tax, debt)

    def debt_ratio(self, values: ClaimValues) -> Array:
        """Debt to value, as given or as the amount implies."""
        if self.debt_to_value is not None:
            return self.debt_to_value
        return choose(values.debt > 0, values.debt / values.levered_value, 0.0)

    def validate_growth(self, outcome: Outcome, growth: Array, field: str, highest: Array | None = None) -> None:
        """Growth must stay below each rate that discounts a growing flow."""
        below = partial(require_convergence, outcome, growth=growth, highest=highest, field=field)
        below(
            rate=self.unlevered_rate,
            rate_field="unlevered_rate",
            rate_name="the unlevered cost of capital",
            flows="the free cash flows",
            where=self.ebit > 0,
        )
        shielded = partial(below, where=self.shielded)
        if self.debt_policy == "fixed_debt":
            rate = self.risk_free_rate
            shielded(
                rate=rate, rate_field="risk_free_rate", rate_name="the risk-free rate", flows="the interest tax shields"
            )
        if self.debt is None:
            rate = self.wacc(self.borrowing, growth)
            shielded(rate=rate, rate_name="the WACC", flows="the free cash flows")

    def validate_debt(self, outcome: Outcome, values: ClaimValues) -> None:
        outcome.refuse(
            "debt_exceeds_value",
            self.overindebted(values),
            self.debt_field,
            "Debt of {debt:money} is at least the enterprise value of {value:money}, so equity would be worth "
            "nothing. Lower the debt.",
            debt=values.debt,
            value=values.levered_value,
        )
        self.warn_of_interest(outcome, values)
        leverage.warn_of_debt_cost(
            outcome,
            cost_of_debt=self.risk_free_rate,
            unlevered_rate=self.unlevered_rate,
            levered=values.debt,
            field="risk_free_rate",
        )

    def warn_of_interest(self, outcome: Outcome, values: ClaimValues) -> None:
        interest = self.risk_free_rate * values.debt
        outcome.warn(
            "interest_exceeds_ebit",
            interest > self.ebit,
            self.debt_field,
            "Interest of {interest:money} exceeds EBIT of {ebit:money}. The model assumes that the firm never "
            "defaults and that its tax losses are refunded.",
            interest=interest,
            ebit=self.ebit,
        )

    @staticmethod
    def overindebted(values: ClaimValues) -> Mask:
        return (values.debt > 0) & (values.debt >= values.levered_value * (1 - 1e-12))


def warn_of_negative_claim(outcome: Outcome, government_value: Array, field: str | None) -> None:
    outcome.warn(
        "negative_tax_claim",
        government_value < 0,
        field,
        "The government's tax claim is worth {value:money}: it would refund more tax than it collects, which few tax "
        "codes allow.",
        value=government_value,
    )
