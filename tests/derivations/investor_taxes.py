"""What investors keep after their own taxes: Cooper and Nyborg (2005), eqs. 3 to 6, from their definitions."""

from typing import NamedTuple

from tests.derivations.numerics import Inputs, Real, linear_root, mp


class Taxes(NamedTuple):
    corporate: Real
    on_debt: Real = mp.zero
    on_equity: Real = mp.zero

    @property
    def saving_per_interest(self) -> Real:
        """Follow one unit of profit to the investor as interest, then as a dividend."""
        after_corporate_tax = 1 - self.corporate
        return (1 - self.on_debt) - (after_corporate_tax - self.on_equity * after_corporate_tax)

    @property
    def net_advantage(self) -> Real:
        return self.saving_per_interest / (1 - self.on_debt)

    def as_equity_return(self, interest: Real) -> Real:
        """The return on shares that leaves the investor as much as this interest does."""
        return linear_root(lambda dividend: dividend * (1 - self.on_equity) - interest * (1 - self.on_debt))


def read_taxes(given: Inputs) -> Taxes:
    taxes = Taxes(given.tax_rate, given.investor_tax_debt or mp.zero, given.investor_tax_equity or mp.zero)
    if given.net_tax_advantage is None:
        return taxes
    on_equity = linear_root(lambda rate: taxes._replace(on_equity=rate).net_advantage - given.net_tax_advantage)
    return taxes._replace(on_equity=on_equity)
