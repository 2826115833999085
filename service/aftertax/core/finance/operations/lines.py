"""A company's operating lines, from their drivers. The drivers are those of Damodaran's valuation workbooks.

A list has a row for each of the T forecast years. With terminal growth, a row follows for each year of the run-off, and
then one for the steady year, which grows for ever.
"""

from typing import NamedTuple, Required, TypedDict

import numpy as np

from aftertax.core.finance.discounting.terminal import OperatingYear, value_driver_investment
from aftertax.core.finance.discounting.timeline import extended
from aftertax.core.numerics.arrays import Array, choose, first_row, pick, row_numbers
from aftertax.core.numerics.outcome import Outcome


class Line(NamedTuple):
    """A line as the user gave it: as amounts, as shares of revenue, or not at all."""

    amounts: Array | None
    shares: Array | None

    @property
    def given(self) -> bool:
        return self.amounts is not None or self.shares is not None


class ForecastInputs(TypedDict, total=False):
    """As a request names them."""

    years: Required[int]
    tax_rates: Required[Array]
    revenue: Array
    growth_rates: Array
    revenue_forecast: Array
    ebit_margins: Array
    ebitda_margins: Array
    ebit_forecast: Array
    ebitda_forecast: Array
    depreciation_shares: Array
    depreciation_forecast: Array
    sales_to_capital: Array
    investment_lead: int
    net_investment_forecast: Array
    capex_shares: Array
    capex_forecast: Array
    working_capital_shares: Array
    working_capital_changes: Array
    tax_depreciation_forecast: Array
    step_up: Array
    step_up_years: int
    fade_years: int
    terminal_growth: Array
    exit_multiple: Array
    terminal_investment: str
    terminal_return_on_capital: Array
    terminal_margin: Array
    terminal_tax_rate: Array
    run_off_years: int


class Drivers(NamedTuple):
    revenue: Array | None
    growth_rates: Array | None
    revenue_forecast: Array | None
    profit: Line
    profit_is_ebitda: bool
    depreciation: Line
    sales_to_capital: Array | None
    investment_lead: int
    net_investment: Array | None
    capex: Line
    working_capital: Line
    """Its shares are of the rise in revenue."""
    tax_rates: Array
    tax_depreciation: Array | None
    step_up: Array | None
    step_up_years: int

    @classmethod
    def of(cls, given: ForecastInputs) -> "Drivers":
        ebitda = Line(given.get("ebitda_forecast"), given.get("ebitda_margins"))
        return cls(
            revenue=given.get("revenue"),
            growth_rates=given.get("growth_rates"),
            revenue_forecast=given.get("revenue_forecast"),
            profit=ebitda if ebitda.given else Line(given.get("ebit_forecast"), given.get("ebit_margins")),
            profit_is_ebitda=ebitda.given,
            depreciation=Line(given.get("depreciation_forecast"), given.get("depreciation_shares")),
            sales_to_capital=given.get("sales_to_capital"),
            investment_lead=given.get("investment_lead", 0),
            net_investment=given.get("net_investment_forecast"),
            capex=Line(given.get("capex_forecast"), given.get("capex_shares")),
            working_capital=Line(given.get("working_capital_changes"), given.get("working_capital_shares")),
            tax_rates=given["tax_rates"],
            tax_depreciation=given.get("tax_depreciation_forecast"),
            step_up=given.get("step_up"),
            step_up_years=given.get("step_up_years", 1),
        )


class Horizon(NamedTuple):
    """Where the forecast ends, and what follows it. Without growth, the company is sold."""

    years: int
    fade_years: int
    growth: Array | None
    exit_multiple: Array | None
    grows_last_investment: bool
    return_on_capital: Array | None
    margin: Array | None
    tax_rate: Array | None
    run_off_years: int

    @classmethod
    def of(cls, given: ForecastInputs) -> "Horizon":
        return cls(
            years=given["years"],
            fade_years=given.get("fade_years", 0),
            growth=given.get("terminal_growth"),
            exit_multiple=given.get("exit_multiple"),
            grows_last_investment=given.get("terminal_investment") == "grow_last",
            return_on_capital=given.get("terminal_return_on_capital"),
            margin=given.get("terminal_margin"),
            tax_rate=given.get("terminal_tax_rate"),
            run_off_years=given.get("run_off_years", 0),
        )

    def fades(self, entries: Array | None, terminal: Array | None) -> bool:
        return entries is not None and terminal is not None and len(entries) < self.years and self.fade_years > 0

    def by_year(self, entries: Array, terminal: Array | None = None) -> Array:
        """The last entry holds on, and then moves in equal steps to the terminal value, if there is one."""
        if len(entries) == self.years:
            return entries
        rows = entries[np.minimum(np.arange(self.years), len(entries) - 1)]
        if terminal is not None and self.fades(entries, terminal):
            start = max(len(entries), self.years - self.fade_years)
            steps_left = row_numbers(rows[start:])[::-1]
            rows[start:] = terminal + (entries[-1] - terminal) * steps_left / (self.years - start)
        return rows

    def rates(self, entries: Array, terminal: Array | None) -> Array:
        """A rate for every row, those after the forecast included."""
        rows = self.by_year(entries, terminal)
        if self.growth is None:
            return rows
        later = rows[-1] if terminal is None else terminal
        return np.concatenate([rows, np.full((self.run_off_years + 1, *later.shape), later)])


class Lines(NamedTuple):
    revenue: Array | None
    """For the forecast years only."""
    ebitda: Array | None
    ebit: Array
    tax_ebit: Array
    """EBIT after the tax's own depreciation and the amortisation of any step-up."""
    net_investment: Array
    tax_rates: Array
    net_capex: Array | None
    """Capex less depreciation, for the forecast years, where capex was given."""
    other_investment: Array | None
    """For the years after the forecast, the net investment of the kind that was not chosen."""

    def year(self, row: int) -> OperatingYear:
        ebitda = None if self.ebitda is None else self.ebitda[row]
        return OperatingYear(self.ebit[row], self.net_investment[row], self.tax_rates[row], ebitda)

    def ahead(self, counted: Array) -> "Lines":
        """Profit and investment, cut to the part of each year that is still ahead."""
        ebitda = None if self.ebitda is None else self.ebitda * counted
        return self._replace(
            ebitda=ebitda,
            ebit=self.ebit * counted,
            tax_ebit=self.tax_ebit * counted,
            net_investment=self.net_investment * counted,
        )


def operating_lines(outcome: Outcome, drivers: Drivers, horizon: Horizon, *, final_rate: Array) -> Lines:
    """`final_rate` is the return on capital after the forecast, unless the user gave one."""
    revenue = drivers.revenue_forecast
    if drivers.growth_rates is not None and drivers.revenue is not None:
        revenue = drivers.revenue * (1 + horizon.by_year(drivers.growth_rates, horizon.growth)).cumprod(axis=0)
    profit = _amounts(drivers.profit, revenue, horizon, horizon.margin)
    depreciation = _amounts(drivers.depreciation, revenue, horizon) if drivers.depreciation.given else None
    net_capex = None
    if drivers.net_investment is not None:
        investment = drivers.net_investment
    elif drivers.sales_to_capital is not None:
        rises = _rises(outcome, drivers, revenue, horizon)
        investment = rises / horizon.by_year(drivers.sales_to_capital)
        _warn_of_release(outcome, investment)
    else:
        assert depreciation is not None
        investment = net_capex = _amounts(drivers.capex, revenue, horizon) - depreciation
        if drivers.working_capital.given:
            rising = None if drivers.working_capital.shares is None else _rises(outcome, drivers, revenue, horizon)
            investment = net_capex + _amounts(drivers.working_capital, rising, horizon)

    tax_rates = horizon.rates(drivers.tax_rates, horizon.tax_rate)
    if horizon.growth is not None:
        growth = (1 + horizon.growth) ** (1 + row_numbers(tax_rates[horizon.years :]))
        last = profit[-1] if horizon.margin is None or revenue is None else horizon.margin * revenue[-1]
        profit = np.concatenate([profit, last * growth])
        if depreciation is not None:
            depreciation = np.concatenate([depreciation, depreciation[-1] * growth])

    ebit, ebitda, other = profit, None, None
    if depreciation is not None:
        ebit, ebitda = (profit - depreciation, profit) if drivers.profit_is_ebitda else (profit, profit + depreciation)

    if horizon.growth is not None:
        grown, earned = investment[-1] * growth, horizon.return_on_capital
        driven = value_driver_investment(
            ebit=ebit[horizon.years :],
            tax_rate=tax_rates[-1],
            growth=horizon.growth,
            return_on_capital=final_rate if earned is None else earned,
        )
        later, other = (grown, driven) if horizon.grows_last_investment else (driven, grown)
        investment = np.concatenate([investment, later])
    tax_ebit = _tax_ebit(drivers, horizon, ebit, depreciation)
    return Lines(revenue, ebitda, ebit, tax_ebit, investment, tax_rates, net_capex, other)


def _tax_ebit(drivers: Drivers, horizon: Horizon, ebit: Array, depreciation: Array | None) -> Array:
    """After year T, tax depreciation is the accounts'. A step-up runs on in the run-off, but not in the steady year."""
    tax_ebit, years = ebit.copy(), horizon.years
    if drivers.tax_depreciation is not None:
        assert depreciation is not None
        tax_ebit[:years] += depreciation[:years] - drivers.tax_depreciation
    if drivers.step_up is not None:
        tax_ebit[: min(drivers.step_up_years, years + horizon.run_off_years)] -= drivers.step_up / drivers.step_up_years
    return tax_ebit


def _amounts(line: Line, base: Array | None, horizon: Horizon, terminal_share: Array | None = None) -> Array:
    if line.amounts is not None:
        return line.amounts
    assert line.shares is not None
    assert base is not None
    return horizon.by_year(line.shares, terminal_share) * base


def _rises(outcome: Outcome, drivers: Drivers, revenue: Array | None, horizon: Horizon) -> Array:
    """The rise in revenue that each year's investment pays for."""
    assert revenue is not None
    if drivers.revenue is not None:
        revenue = np.concatenate([drivers.revenue[np.newaxis], revenue])
    if drivers.investment_lead:
        if horizon.growth is not None:
            factor = 1 + horizon.growth
        else:
            factor = choose(revenue[-1] == 0, 0.0, revenue[-1] / revenue[-2])
            message = (
                "With `investment_lead`, revenue after the forecast grows at its last rate, but it has none, because "
                "it rises from 0 in the last year. Forecast one more year, or set the lead to 0."
            )
            outcome.refuse("invalid_input", (revenue[-2] == 0) & (revenue[-1] > 0), "investment_lead", message)
        for _ in range(drivers.investment_lead):
            revenue = extended(revenue, revenue[-1] * factor)
    return (revenue[1:] - revenue[:-1])[-horizon.years :]


def _warn_of_release(outcome: Outcome, investment: Array) -> None:
    falling, index = first_row(investment < 0)
    outcome.warn(
        "capital_released",
        falling,
        "sales_to_capital",
        "Falling revenue releases capital of {amount:money} in year {year:number}, which adds to free cash flow. If "
        "the assets cannot be sold at that price, give `net_investment_forecast` instead.",
        amount=-pick(investment, index),
        year=index + 1,
    )
