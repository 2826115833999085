"""A valued forecast: its value at a given WACC, and its yearly table."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from aftertax.core.finance.discounting.timeline import Forecast
from aftertax.core.finance.rate_limits import require_convergence
from aftertax.core.numerics.arrays import EVERYWHERE, Array, Mask, first_row
from aftertax.core.numerics.outcome import Outcome

WAY_OUT = "To see the values all the same, set `allow_negative_equity` to true."


class FinancingByStep(NamedTuple):
    opening_debt: Array
    interest: Array
    tax_shield: Array
    flow_to_equity: Array
    cost_of_equity: Array
    solvent: Mask
    """Elsewhere equity is worth nothing, and `cost_of_equity` has no meaning."""


class Valuation(NamedTuple):
    values: Array
    """Enterprise value at each date."""
    wacc: Array
    """The yearly rate of each step's year. Under a financing plan, it holds over the step itself."""
    returns: Array
    """The WACC over each step."""
    revalue: Callable[[Array], Array]
    """From other free cash flows to today's enterprise value, at the same rates or under the same plan."""
    financing: FinancingByStep | None = None
    """None at a given WACC."""

    def discount_factors(self, years: int) -> Array:
        """For the flows of the first years. They are NaN from the first year that has no WACC."""
        factors = np.where(has_meaning(self.wacc[:years]), 1 / (1 + self.returns[:years]), np.nan)
        return factors.cumprod(axis=0)


def has_meaning(rates: Array) -> Mask:
    return np.isfinite(rates) & (rates > -1 + 1e-9)


def value_at_given_wacc(outcome: Outcome, forecast: Forecast, rates: Array) -> Valuation:
    """`rates` has a row for each step, and the last holds for ever."""
    if forecast.growth is not None:
        require_convergence(
            outcome,
            growth=forecast.growth,
            rate=rates[-1],
            field="terminal_growth",
            rate_name="the WACC",
            flows="the terminal value",
        )
    returns = forecast.returns(rates)
    values = forecast.values(forecast.flows, returns, rates[-1])
    return Valuation(values, rates, returns, lambda flows: forecast.values(flows, returns, rates[-1])[0])


def yearly_columns(
    outcome: Outcome, forecast: Forecast, valuation: Valuation
) -> tuple[dict[str, Array], dict[str, Mask]]:
    """The forecast years' columns that follow from the discounting, and their undefined cells."""
    years, wacc = forecast.years, valuation.wacc
    by_step = {"free_cash_flow": forecast.flows, "opening_value": valuation.values, "wacc": wacc}
    nulls = {"wacc": _undefined_years(outcome, "wacc", "enterprise value", wacc[:years], EVERYWHERE)}
    if (financing := valuation.financing) is not None:
        by_step |= {name: rows for name, rows in financing._asdict().items() if name != "solvent"}
        nulls["cost_of_equity"] = _undefined_years(
            outcome, "cost_of_equity", "equity value", financing.cost_of_equity[:years], financing.solvent[:years]
        )
    return {name: rows[:years] for name, rows in by_step.items()}, nulls


def _undefined_years(outcome: Outcome, name: str, claim: str, rates: Array, meaningful: Mask) -> Mask:
    undefined: Mask = ~(meaningful & has_meaning(rates))
    missing, index = first_row(undefined)
    message = (
        f"`{name}` is undefined in year {{year:number}}, because {claim} is not positive at the start of that year or "
        "is wiped out during it."
    )
    outcome.warn("undefined_result", missing, None, message, year=index + 1)
    return undefined
