"""A second route between the drivers and the operating lines: each year is tested against the year before it."""

import numpy as np

from aftertax.core.finance.operations.lines import Drivers, Horizon, Line, Lines
from aftertax.core.numerics.arrays import Array, choose, filled, row_numbers, running_sums
from aftertax.core.numerics.outcome import Outcome


def check_lines(outcome: Outcome, drivers: Drivers, horizon: Horizon, lines: Lines, *, final_rate: Array) -> None:
    """`final_rate` is the discount rate after the forecast."""
    years, revenue = horizon.years, lines.revenue
    ebitda = lines.ebit if lines.ebitda is None else lines.ebitda
    profit, depreciation = ebitda if drivers.profit_is_ebitda else lines.ebit, ebitda - lines.ebit
    investment, path, rises = lines.net_investment[:years], None, None

    gaps, size = np.zeros_like(profit), abs(lines.ebit) + abs(ebitda) + abs(lines.net_investment)
    forecast = gaps[:years]
    if revenue is not None:
        path = np.concatenate([(revenue[0] if drivers.revenue is None else drivers.revenue)[np.newaxis], revenue])
        rises = np.diff(path, axis=0)
        size[:years] += path[:-1] + revenue
        if drivers.growth_rates is not None:
            forecast += abs(rises - path[:-1] * _rates(drivers.growth_rates, horizon, horizon.growth))
    forecast += abs(profit[:years] - _expected(drivers.profit, revenue, horizon, horizon.margin))
    forecast += abs(depreciation[:years] - _expected(drivers.depreciation, revenue, horizon))
    if drivers.sales_to_capital is not None:
        assert path is not None
        paid_for = _led(path, horizon, drivers.investment_lead)
        forecast += abs(investment * _rates(drivers.sales_to_capital, horizon) - paid_for)
        size[:years] += abs(paid_for) + path[-1]
    elif drivers.net_investment is not None:
        forecast += abs(investment - drivers.net_investment)
    else:
        capex = _expected(drivers.capex, revenue, horizon)
        forecast += abs(investment + depreciation[:years] - capex - _expected(drivers.working_capital, rises, horizon))
        size[:years] += capex

    deducted = ebitda - lines.tax_ebit
    deducted[:years] -= depreciation[:years] if drivers.tax_depreciation is None else drivers.tax_depreciation
    deducted[years:] -= depreciation[years:]
    if drivers.step_up is not None:
        numbers = row_numbers(deducted)
        deducted -= (
            drivers.step_up
            / drivers.step_up_years
            * ((numbers < drivers.step_up_years) & (numbers < years + horizon.run_off_years))
        )
    size += abs(lines.tax_ebit)
    tax_gaps = abs(lines.tax_rates[:years] - _rates(drivers.tax_rates, horizon, horizon.tax_rate)).max(axis=0)
    if horizon.growth is not None:
        gaps[years:] = _gaps_after_forecast(lines, horizon, profit, depreciation, final_rate)
        later_tax = lines.tax_rates[years - 1] if horizon.tax_rate is None else horizon.tax_rate
        tax_gaps = tax_gaps + abs(lines.tax_rates[years:] - later_tax).max(axis=0)
    worst = ((gaps + abs(deducted)) / (running_sums(size) + np.finfo(float).tiny)).max(axis=0) + tax_gaps
    outcome.check("lines_follow_the_drivers", worst, 0.0, scale=filled(worst, 1.0))


def _rates(entries: Array, horizon: Horizon, terminal: Array | None = None) -> Array:
    """A fade is a weighted mean of the last entry and the terminal value."""
    missing = horizon.years - len(entries)
    rows = np.concatenate([entries, np.repeat(entries[-1:], missing, axis=0)])
    steps = min(horizon.fade_years, missing)
    if terminal is None or not steps:
        return rows
    weights = np.maximum(row_numbers(rows) + 1 + steps - horizon.years, 0.0) / steps
    faded: Array = (1 - weights) * rows + weights * terminal
    return faded


def _expected(line: Line, base: Array | None, horizon: Horizon, terminal: Array | None = None) -> Array | float:
    if line.shares is not None and base is not None:
        return base * _rates(line.shares, horizon, terminal)
    return 0.0 if line.amounts is None else line.amounts


def _led(path: Array, horizon: Horizon, lead: int) -> Array:
    """The rises in revenue that come `lead` years after each forecast year. `path` is revenue from year 0 to T."""
    rises, last = np.diff(path, axis=0), path[-1]
    if not lead:
        return rises
    growth = choose(last == 0, 0.0, rises[-1] / path[-2]) if horizon.growth is None else horizon.growth
    later = np.array([last * growth * (1 + growth) ** year for year in range(lead)])
    return np.concatenate([rises, later])[lead:]


def _gaps_after_forecast(
    lines: Lines, horizon: Horizon, profit: Array, depreciation: Array, final_rate: Array
) -> Array:
    years, growth = horizon.years, horizon.growth
    assert growth is not None

    def off_trend(rows: Array) -> Array:
        return abs(rows[years:] - (1 + growth) * rows[years - 1 : -1])

    gaps = off_trend(profit)
    if horizon.margin is not None and lines.revenue is not None:
        gaps[0] = abs(profit[years] - horizon.margin * (1 + growth) * lines.revenue[-1])
    gaps += off_trend(depreciation)
    if horizon.grows_last_investment:
        return gaps + off_trend(lines.net_investment)
    # What a year's investment earns is the next year's rise in profit after tax.
    earned = final_rate if horizon.return_on_capital is None else horizon.return_on_capital
    rise = np.maximum(growth, 0.0) * np.maximum(lines.ebit[years:] * (1 - lines.tax_rates[years:]), 0.0)
    gaps += abs(lines.net_investment[years:] * choose(growth > 0, earned, 1.0) - rise)
    return gaps
