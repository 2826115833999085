"""A second route to an asset's rates: every year's tax, debt and dividends, booked and then discounted."""

import numpy as np

from aftertax.core.checks.limits import LEAST_GAP
from aftertax.core.checks.schedules import yearly_shares
from aftertax.core.finance.depreciation import MACRS, WRITTEN_OFF
from aftertax.core.models.effective_tax_rate.rent import Asset, Economy, Finance
from aftertax.core.numerics.arrays import Array, choose, row_numbers


def gap_to_ledger(
    economy: Economy, asset: Asset, finance: Finance, *, cost_of_capital: Array, profit_rate: Array, average_rate: Array
) -> Array:
    """Shareholders must gain nothing at the cost of capital, and at the profit rate what the average rate leaves them.

    The gap is relative to the size of the flows. It is 0 where an endless schedule is too near to having no value.
    """
    tax, prices = economy.tax_rate, 1 + economy.inflation
    interest = (1 + economy.real_rate) * prices - 1
    rate = interest * (1 - economy.investor_tax_debt) / (1 - economy.gains_tax)
    kept = (1 - economy.dividend_tax) / (1 - economy.gains_tax)

    shares, endless_rate = yearly_shares(*asset.schedule, macrs=MACRS)
    decline = 0.0 if endless_rate is None else endless_rate
    left = 1 - shares.cumsum(axis=0)
    left = np.where(abs(left) > WRITTEN_OFF, left, 0.0)
    left = np.concatenate([left, left[-1:] * (1 - decline), left[-1:] * (1 - decline) ** 2])
    basis, not_bought = 1 - asset.basis_reduction * asset.credit, (1 - asset.depreciation_rate) * prices
    bought = np.zeros_like(left)
    bought[0], bought[1] = 1.0, -not_bought
    book_value = basis * (left - not_bought * _year_before(left))
    opening = _year_before(book_value)
    deducted = basis * bought + opening - book_value + economy.notional_rate * opening

    cash = tax * deducted - (1 - asset.credit) * bought
    cash[0] -= (1 - tax) * asset.property_tax
    debt, issued = -cash[0] * finance.debt, -cash[0] * finance.new_equity
    on_debt = interest * debt - tax * debt * (economy.interest_deductible * interest - economy.notional_rate)
    cash[0] += debt + issued
    cash[1] -= debt + issued + on_debt + tax * asset.fifo_share * economy.inflation
    weights = (1 + rate) ** -row_numbers(cash) + np.zeros_like(cash)
    weights[-1] *= (1 + rate) / (rate + decline)  # The last year repeats for ever, shrinking with the book value.
    before_sales = kept * np.where(cash == 0, 0.0, cash * weights).sum(axis=0) - issued * rate / (1 + rate)
    gross = abs(cash) + abs(opening) * (cash != 0)
    size = 1 + kept * np.where(gross == 0, 0.0, gross * abs(weights)).sum(axis=0)

    def gain(profit: Array) -> Array:
        value: Array = before_sales + kept * (profit + asset.depreciation_rate) * prices * (1 - tax) / (1 + rate)
        return value

    promised = (profit_rate * (1 - average_rate) - economy.real_rate) / (1 + economy.real_rate)
    gap = (abs(gain(cost_of_capital)) + abs(gain(profit_rate) - promised)) / (size + abs(promised))
    return choose((cash[-1] != 0) & (rate + decline < LEAST_GAP), 0.0, gap)


def _year_before(rows: Array) -> Array:
    return np.concatenate([np.zeros_like(rows[:1]), rows[:-1]])
