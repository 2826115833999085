"""A company's operating lines, written out for every year from their drivers."""

from typing import NamedTuple

from tests.derivations.numerics import Inputs, Real, mp

DEFAULTS = {
    "fade_years": 0,
    "investment_lead": 0,
    "terminal_investment": "value_driver",
    "run_off_years": 50,
    "step_up": 0,
    "step_up_years": 15,
}


class Year(NamedTuple):
    """A line that the request neither gives nor implies is None."""

    revenue: Real
    ebitda: Real
    ebit: Real
    net_investment: Real
    tax_rate: Real
    discount_rate: Real


def first_given(*values: Real) -> Real:
    return next((value for value in values if value is not None), None)


def times(amount: Real, factor: Real) -> Real:
    return None if amount is None else amount * factor


def value_driver_investment(profit: Real, growth: Real, return_on_capital: Real) -> Real:
    """The investment whose return is next year's rise in the profit after tax. Shrinking releases no capital."""
    return growth * profit / return_on_capital if growth > 0 and profit > 0 else mp.zero


def implied_return(profit: Real, growth: Real, investment: Real) -> Real:
    """Next year's rise in the profit after tax, over the investment that brings it."""
    return growth * profit / investment if growth > 0 and profit > 0 and investment > 0 else None


def forecast_length(request: dict) -> int:
    lists = {name: value for name, value in request.items() if isinstance(value, list) and name != "options"}
    lengths = [len(value) - 1 if name == "debt_schedule" else len(value) for name, value in lists.items()]
    return request.get("years") or max(lengths)


class Drivers:
    def __init__(self, request: dict) -> None:
        self.given = Inputs(request, **DEFAULTS)
        self.length = forecast_length(request)

    def entry(self, entries: list | None, year: int, terminal: Real = None) -> Real:
        """A list's entry for a year. The last one holds on, and then fades to a terminal value if there is one."""
        if entries is None:
            return None
        if year <= len(entries):
            return mp.mpf(entries[year - 1])
        last, start = mp.mpf(entries[-1]), max(len(entries), self.length - self.given.fade_years)
        if terminal is None or year <= start:
            return last
        return last + (terminal - last) * (year - start) / (self.length - start)

    def revenue(self, year: int) -> Real:
        given = self.given
        if year == 0:
            return given.revenue
        if year > self.length:
            if given.terminal_growth is None:
                return self.revenue(year - 1) * self.revenue(self.length) / self.revenue(self.length - 1)
            return self.revenue(year - 1) * (1 + given.terminal_growth)
        if given.growth_rates is None:
            return self.entry(given.revenue_forecast, year)
        return self.revenue(year - 1) * (1 + self.entry(given.growth_rates, year, given.terminal_growth))

    def rise_in_revenue(self, year: int) -> Real:
        return self.revenue(year) - self.revenue(year - 1)

    def line(self, amounts: list | None, shares: list | None, year: int, terminal_share: Real = None) -> Real:
        if shares is None:
            return self.entry(amounts, year)
        return self.entry(shares, year, terminal_share) * self.revenue(year)

    def net_investment(self, year: int, depreciation: Real) -> Real:
        given = self.given
        if given.net_investment_forecast:
            return self.entry(given.net_investment_forecast, year)
        if given.sales_to_capital:
            return self.rise_in_revenue(year + int(given.investment_lead)) / self.entry(given.sales_to_capital, year)
        working_capital = self.entry(given.working_capital_changes or [0], year)
        if given.working_capital_shares:
            working_capital = self.entry(given.working_capital_shares, year) * self.rise_in_revenue(year)
        return self.line(given.capex_forecast, given.capex_shares, year) - depreciation + working_capital

    def forecast_year(self, year: int) -> Year:
        given = self.given
        depreciation = self.line(given.depreciation_forecast, given.depreciation_shares, year)
        ebitda = self.line(given.ebitda_forecast, given.ebitda_margins, year, given.terminal_margin)
        ebit = self.line(given.ebit_forecast, given.ebit_margins, year, given.terminal_margin)
        if ebit is None:
            ebit = ebitda - depreciation
        elif depreciation is not None:
            ebitda = ebit + depreciation
        return Year(
            self.revenue(year),
            ebitda,
            ebit,
            self.net_investment(year, depreciation),
            self.entry(given.tax_rates, year, given.terminal_tax_rate),
            self.entry(given.discount_rates, year, given.terminal_discount_rate),
        )

    def first_terminal_year(self) -> Year:
        """Year T+1. A terminal margin moves EBIT and EBITDA alike, since depreciation only grows."""
        given, last = self.given, self.forecast_year(self.length)
        revenue, ebitda, ebit, net_investment, _, _ = grown(last, 1 + given.terminal_growth)
        if given.terminal_margin is not None:
            profit = ebitda if given.ebitda_forecast or given.ebitda_margins else ebit
            change = given.terminal_margin * revenue - profit
            ebit, ebitda = ebit + change, None if ebitda is None else ebitda + change
        tax_rate = first_given(given.terminal_tax_rate, last.tax_rate)
        rate = first_given(given.terminal_discount_rate, last.discount_rate)
        if given.terminal_investment == "value_driver":
            return_on_capital = first_given(given.terminal_return_on_capital, rate, given.unlevered_rate)
            net_investment = value_driver_investment(ebit * (1 - tax_rate), given.terminal_growth, return_on_capital)
        return Year(revenue, ebitda, ebit, net_investment, tax_rate, rate)

    def years(self) -> list[Year]:
        """Years 1 to T. Without a sale, the years of the run-off follow, and then the steady year."""
        years = [self.forecast_year(year) for year in range(1, self.length + 1)]
        if self.given.terminal_growth is not None:
            years.append(self.first_terminal_year())
            for _ in range(int(self.given.run_off_years)):
                years.append(grown(years[-1], 1 + self.given.terminal_growth))
        return years

    def tax_ebit(self, year: int, lines: Year) -> Real:
        """The tax's EBIT for a whole year of the forecast or the run-off."""
        given, ebit = self.given, lines.ebit
        if given.tax_depreciation_forecast and year <= self.length:
            ebit = lines.ebitda - self.entry(given.tax_depreciation_forecast, year)
        return ebit - given.step_up / given.step_up_years if year <= given.step_up_years else ebit


def grown(year: Year, factor: Real) -> Year:
    amounts = ("revenue", "ebitda", "ebit", "net_investment")
    return year._replace(**{name: times(getattr(year, name), factor) for name in amounts})
