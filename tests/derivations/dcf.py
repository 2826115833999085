"""A forecast valued payment by payment, with no formula for a WACC or a cost of equity.

Every cash flow and every tax shield has a date, and the value at any date is the sum of those that come later, each
discounted along its own path. Debt tied to value is the amount that makes that sum hold. The yearly rates are read
off afterwards, as the return from one date's value to the next.
"""

import datetime
from functools import cached_property
from typing import NamedTuple

from tests.derivations.company_lines import first_given, implied_return, value_driver_investment
from tests.derivations.investor_taxes import read_taxes
from tests.derivations.numerics import Inputs, Real, Stream, as_results, linear_root, mp, present_value, root

DEFAULTS = {
    "timing": "end_of_year",
    "first_period_length": 1,
    "cash": 0,
    "non_operating_assets": 0,
    "other_claims": 0,
    "initial_investment": 0,
}


class Payment(NamedTuple):
    date: Real
    amount: Real
    ebit: Real
    tax_rate: Real


def reals(values: list) -> list[Real]:
    return [mp.mpf(value) for value in values]


def own_times(given: Inputs) -> list[Real] | None:
    """Years from today to each flow, where the request gives its own times or dates."""
    if given.dates:
        today, *days = (datetime.date.fromisoformat(str(day)) for day in [given.valuation_date, *given.dates])
        return [mp.mpf((day - today).days) / 365 for day in days]
    return reals(given.flow_times) if given.flow_times else None


class Forecast:
    """Payment 0 is today's, of nothing, and 1 to T are the forecast's. Payment T+1 is the sale, or year T+1's flow.

    Without a sale, one more payment follows on every anniversary of payment T+1. A perpetuity with a time of its own,
    from `terminal_time` or from the flows' own times, is treated as a sale at that time for what its flows are worth.
    """

    def __init__(self, request: dict) -> None:
        self.request = request
        self.given = given = Inputs(request, **DEFAULTS)
        self.years = years = len(given.free_cash_flows or given.ebit_forecast)
        self.growth = given.terminal_growth
        taxes = reals(given.tax_rates or [given.tax_rate or 0] * years)
        ebits = reals(given.ebit_forecast or [0] * years)
        if given.free_cash_flows:
            flows = reals(given.free_cash_flows)
        else:
            outlays = given.net_investment_forecast
            flows = [ebit - tax * ebit - outlay for ebit, tax, outlay in zip(ebits, taxes, outlays, strict=True)]
        ends = [mp.zero] + [given.first_period_length + year for year in range(years + 1)]
        dates = [(ends[t] + ends[t + 1]) / 2 if given.timing == "mid_year" else ends[t + 1] for t in range(years + 1)]
        self.implied_return = None
        if self.growth is None:
            last = Payment(ends[years], given.terminal_value, mp.zero, taxes[-1])
        else:
            ebit = first_given(given.terminal_ebit, ebits[-1] * (1 + self.growth))
            profit, flow = ebit * (1 - taxes[-1]), flows[-1] * (1 + self.growth)
            if given.terminal_return_on_capital is not None:
                flow = profit - value_driver_investment(profit, self.growth, given.terminal_return_on_capital)
            last = Payment(dates[years], first_given(given.terminal_cash_flow, flow), ebit, taxes[-1])
            if given.ebit_forecast:
                investment = mp.chop(profit - last.amount, tol=1e-30)
                self.implied_return = implied_return(profit, self.growth, investment)
        times = own_times(given)
        self.terminal_time = first_given(given.terminal_time, times[-1] if times else None)
        if self.terminal_time is not None:
            last = last._replace(date=self.terminal_time)
            if self.growth is not None:
                price = present_value(Stream(last.amount, self.growth), self.terminal_rate())
                last, self.growth = last._replace(amount=price), None
        self.payments = [Payment(*[mp.zero] * 4), *map(Payment, times or dates, flows, ebits, taxes), last]

    def given_rates(self) -> list[Real]:
        return reals(self.given.discount_rates or [self.given.discount_rate] * self.years)

    def terminal_rate(self) -> Real:
        return first_given(self.given.terminal_discount_rate, self.given_rates()[-1])

    def span(self, payment: int) -> Real:
        return self.payments[payment].date - self.payments[payment - 1].date

    def prices(self, rates: list[Real]) -> list[Real]:
        """Today's price of one unit on each date, from a yearly rate for each span between dates."""
        logs = [self.span(payment) * mp.log(1 + rate) for payment, rate in enumerate(rates, 1)]
        return [mp.exp(-mp.fsum(logs[:count])) for count in range(len(logs) + 1)]

    def values(self, amounts: list[Real], rates: list[Real]) -> list[Real]:
        """What the later amounts are worth just after each payment."""
        prices = self.prices(rates)
        worth = [amount * price for amount, price in zip(amounts, prices, strict=True)]
        if self.growth is not None:
            worth.append(prices[-1] * present_value(Stream(amounts[-1] * (1 + self.growth), self.growth), rates[-1]))
        return [mp.fsum(worth[date + 1 :]) / price for date, price in enumerate(prices)]

    def yearly_return(self, year: int, payout: Real, values: list[Real]) -> Real:
        if values[year - 1] == 0 or (payout + values[year]) / values[year - 1] <= 0:
            return None
        return ((payout + values[year]) / values[year - 1]) ** (1 / self.span(year)) - 1


class Financing:
    """Debts are listed by the payment after which they are owed, 0 to T+1."""

    def __init__(self, forecast: Forecast) -> None:
        self.forecast, self.given = forecast, forecast.given
        self.last = forecast.years + 1
        self.rates = [self.given.unlevered_rate] * self.last
        self.unlevered = forecast.values([payment.amount for payment in forecast.payments], self.rates)
        self.undecided_rate = self.given.unlevered_rate
        if self.given.debt_policy == "fixed_debt":
            self.undecided_rate = self.given.cost_of_debt
        self.undecided_prices = forecast.prices([self.undecided_rate] * self.last)

    def interest(self, span: Real) -> Real:
        return (1 + self.given.cost_of_debt) ** span - 1

    def shield_when_borrowed(self, span: Real, tax_rate: Real) -> Real:
        """The worth of the tax saved by one unit of debt over one span, at its start.

        With investor taxes this is Cooper and Nyborg's (30): a gain in value also raises the investor's tax basis.
        """
        taxes = read_taxes(Inputs(self.forecast.request | {"tax_rate": tax_rate}))
        interest = self.interest(span)
        saving = interest * taxes.saving_per_interest
        if self.given.debt_policy == "continuous_leverage":
            return saving / (1 - taxes.on_equity) / (1 + self.given.unlevered_rate) ** span
        riskless = (1 + (self.given.risk_free_rate or 0)) ** span - 1
        on_interest = saving / (1 + interest * (1 - taxes.on_debt))
        on_basis = taxes.on_equity / (1 + riskless * (1 - taxes.on_debt))
        return linear_root(lambda gain: on_interest + gain * on_basis - gain)

    @cached_property
    def unit_shields(self) -> list[Real]:
        payments = self.forecast.payments
        spans = [self.forecast.span(payment) for payment in range(1, self.last + 1)]
        shields = [self.shield_when_borrowed(span, payments[at].tax_rate) for at, span in enumerate(spans, 1)]
        return [*shields, self.shield_when_borrowed(mp.one, payments[-1].tax_rate)]

    def shields(self, date: int, debts: list[Real], forever: Real) -> Real:
        """The worth, just after a payment, of the shields on the debt owed from then on."""
        worth = [debts[at] * self.unit_shields[at] * self.undecided_prices[at] for at in range(date, self.last)]
        return (mp.fsum(worth) + debts[-1] * forever * self.undecided_prices[-1]) / self.undecided_prices[date]

    def shields_forever(self, debt_growth: Real) -> Real:
        """The worth of all later shields for each unit owed after payment T+1."""
        if self.forecast.growth is None:
            return mp.zero
        first = self.unit_shields[-1]
        return first + present_value(Stream(first * (1 + debt_growth), debt_growth), self.undecided_rate)

    def debts_at(self, ratio: Real, forever: Real) -> list[Real]:
        debts = [mp.zero] * (self.last + 1)
        for date in reversed(range(self.last + 1)):

            def excess(debt: Real, date: int = date) -> Real:
                trial = [*debts[:date], debt, *debts[date + 1 :]]
                return debt - ratio * (self.unlevered[date] + self.shields(date, trial, forever))

            debts[date] = linear_root(excess)
        return debts

    def plan(self) -> tuple[list[Real], Real]:
        """The debts, and `shields_forever` at the rate at which they go on to grow."""
        given, growth = self.given, self.forecast.growth or 0
        if given.debt_schedule:
            debts, debt_growth = reals(given.debt_schedule), growth
        elif given.debt is not None and given.debt_policy == "fixed_debt":
            debts, debt_growth = [given.debt] * self.last, 0
        else:
            forever, ratio = self.shields_forever(growth), given.debt_to_value
            if ratio is None:
                ratio = root(lambda share: self.debts_at(share, forever)[0] - given.debt, 0, 1)
            return self.debts_at(ratio, forever), forever
        if given.terminal_debt_growth is not None:
            debt_growth = given.terminal_debt_growth
        debts.append(debts[-1] * (1 + debt_growth) ** self.forecast.span(self.last))
        return debts, self.shields_forever(debt_growth) if debts[-1] else mp.zero


def with_financing(forecast: Forecast) -> tuple[list[Real], dict, list[dict]]:
    financing, given = Financing(forecast), forecast.given
    debts, forever = financing.plan()
    shields = [financing.shields(date, debts, forever) for date in range(len(debts))]
    values = [unlevered + shield for unlevered, shield in zip(financing.unlevered, shields, strict=True)]
    equities = [value - debt for value, debt in zip(values, debts, strict=True)]
    years = []
    for year, payment in enumerate(forecast.payments[1:-1], 1):
        interest = debts[year - 1] * financing.interest(forecast.span(year))
        payout = payment.amount - interest + payment.tax_rate * interest + debts[year] - debts[year - 1]
        years.append(
            {
                "opening_debt": debts[year - 1],
                "tax_shield": payment.tax_rate * interest,
                "flow_to_equity": payout,
                "cost_of_equity": forecast.yearly_return(year, payout, equities),
            }
        )
    totals = {f"value_by_{method}": values[0] for method in ("apv", "wacc", "flow_to_equity", "capital_cash_flow")}
    totals |= {"unlevered_value": financing.unlevered[0], "tax_shield_value": shields[0], "debt": debts[0]}
    if given.ebit_forecast and not (given.investor_tax_debt or given.investor_tax_equity or given.net_tax_advantage):
        taxes = forecast.values([payment.tax_rate * payment.ebit for payment in forecast.payments], financing.rates)
        totals |= {"government_value": taxes[0] - shields[0], "before_tax_value": financing.unlevered[0] + taxes[0]}
    return values, totals, years


def at_given_rates(forecast: Forecast) -> tuple[list[Real], dict, list[dict]]:
    rates = forecast.given_rates()
    rates.append(forecast.terminal_rate() if forecast.terminal_time is None else rates[-1])
    values = forecast.values([payment.amount for payment in forecast.payments], rates)
    return values, {"value_by_wacc": values[0]}, [{"wacc": rate} for rate in rates[:-1]]


def derive(request: dict) -> dict:
    """Rates that cannot be read off the values, as when nothing is left to value, are left out."""
    forecast = Forecast(request)
    given = forecast.given
    values, totals, years = (at_given_rates if given.unlevered_rate is None else with_financing)(forecast)
    for year, record in enumerate(years, 1):
        flow = forecast.payments[year].amount
        record |= {"year": year, "free_cash_flow": flow, "opening_value": values[year - 1]}
        record["time"] = forecast.payments[year].date
        if "wacc" not in record:
            record["wacc"] = forecast.yearly_return(year, flow, values)
    if forecast.implied_return is not None:
        totals["implied_return_on_capital"] = forecast.implied_return
    waccs = [record["wacc"] for record in years]
    if values[0] > 0 and None not in waccs:
        totals["terminal_share"] = values[forecast.years] * forecast.prices(waccs)[-1] / values[0]
    owed = totals.get("debt", 0) if given.existing_debt is None else given.existing_debt
    equity = values[0] + given.cash + given.non_operating_assets - owed - given.other_claims
    return as_results(
        **{"government_value": None, "before_tax_value": None} | totals,
        levered_value=values[0],
        horizon_value=values[forecast.years],
        equity_value=equity,
        value_per_share=equity / given.shares if given.shares else None,
        npv=values[0] - given.initial_investment,
    ) | {"years": [{name: float(value) for name, value in record.items() if value is not None} for record in years]}
