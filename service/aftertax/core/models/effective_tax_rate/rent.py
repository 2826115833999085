"""The value to shareholders of holding one more unit of an asset for one year: Devereux and Griffith (2003).

The firm buys the unit in year 0, and in year 1 buys so much less that its capital is back where it would have been.
The paper's model is extended here by a credit, a property tax, a notional deduction and a limit on interest.
"""

from typing import NamedTuple

from aftertax.core.finance.depreciation import Schedule
from aftertax.core.numerics.arrays import Array, anywhere, choose


class Economy(NamedTuple):
    """The interest rate, inflation and tax rules that apply to every asset."""

    tax_rate: Array
    real_rate: Array
    inflation: Array
    interest_deductible: Array
    notional_rate: Array
    investor_tax_debt: Array
    dividend_tax: Array
    gains_tax: Array

    @property
    def nominal_rate(self) -> Array:
        return self.real_rate + self.inflation + self.real_rate * self.inflation

    @property
    def shareholder_rate(self) -> Array:
        """The paper's rho: the nominal return on shares that leaves their holder as much as lending would."""
        return (1 - self.investor_tax_debt) * self.nominal_rate / (1 - self.gains_tax)

    @property
    def saver_return(self) -> Array:
        return self.real_rate - self.investor_tax_debt * self.nominal_rate / (1 + self.inflation)


class Asset(NamedTuple):
    depreciation_rate: Array
    schedule: Schedule
    credit: Array
    basis_reduction: Array
    property_tax: Array
    fifo_share: Array


class Finance(NamedTuple):
    """The shares of the money raised. The rest is retained earnings."""

    debt: Array | float
    new_equity: Array | float


class Rent(NamedTuple):
    """The paper's R. It is linear in the profit rate and in the shares of finance."""

    at_no_profit: Array
    """The rent at a profit rate of 0, if the asset is financed by retained earnings."""
    per_profit: Array
    per_debt: Array
    per_new_equity: Array

    def at(self, profit_rate: Array | float, finance: Finance) -> Array:
        financing = finance.debt * self.per_debt + finance.new_equity * self.per_new_equity
        return self.at_no_profit + profit_rate * self.per_profit + financing


class Appraisal(NamedTuple):
    rent: Rent
    allowance_value: Array
    relief: Array
    """The paper's A: the value of the tax saved by allowances, the credit and the notional deduction."""


def appraise(economy: Economy, asset: Asset) -> Appraisal:
    tax, inflation, notional = economy.tax_rate, economy.inflation, economy.notional_rate
    interest, rho, wear = economy.nominal_rate, economy.shareholder_rate, asset.depreciation_rate
    gamma = (1 - economy.dividend_tax) / (1 - economy.gains_tax)

    now, later = asset.schedule.now_and_later(rho)
    deducted = allowance_value = now + later / (1 + rho)
    if anywhere(relieved := tax * notional != 0):
        deducted = allowance_value + choose(relieved, notional * asset.schedule.value_of_book_values(rho), 0.0)
    basis = 1 - asset.basis_reduction * asset.credit
    relief, property_tax = tax * basis * deducted + asset.credit, (1 - tax) * asset.property_tax
    raised = 1 - tax * now * basis - asset.credit + property_tax

    year_1 = (1 + inflation) * (wear * (1 - tax) + (1 - wear) * (1 - relief)) - asset.fifo_share * tax * inflation
    rent = Rent(
        at_no_profit=gamma * (year_1 / (1 + rho) - (1 - relief + property_tax)),
        per_profit=gamma * (1 + inflation) * (1 - tax) / (1 + rho),
        per_debt=raised
        * gamma
        * (rho - interest + tax * (economy.interest_deductible * interest - notional))
        / (1 + rho),
        per_new_equity=-raised * rho * (1 - gamma) / (1 + rho),
    )
    return Appraisal(rent, allowance_value, relief)
