"""The steady-state firm of Kreutzmann, Sievers and Müller, valued by summing the flows of eqs. 3 to 7.

Retention and growth are separate arguments, so that a value can be differentiated by each alone.
"""

from tests.derivations.numerics import Inputs, Real, Stream, linear_root, present_value


def net_investment(given: Inputs, retention: Real) -> Real:
    return retention * (given.ebit - given.tax_rate * given.ebit)


def before_tax_value(given: Inputs, retention: Real, growth: Real) -> Real:
    return present_value(Stream(given.ebit - net_investment(given, retention), growth), given.unlevered_rate)


def unlevered_value(given: Inputs, retention: Real, growth: Real) -> Real:
    free_cash_flow = given.ebit - given.tax_rate * given.ebit - net_investment(given, retention)
    return present_value(Stream(free_cash_flow, growth), given.unlevered_rate)


def unlevered_tax_value(given: Inputs, growth: Real) -> Real:
    return present_value(Stream(given.tax_rate * given.ebit, growth), given.unlevered_rate)


def tax_shield_value(given: Inputs, debt: Real, growth: Real) -> Real:
    """A shield is discounted at the riskless rate over the years in which its amount is known."""
    shield = given.tax_rate * given.risk_free_rate * debt
    if given.debt_policy == "fixed_debt":
        return present_value(Stream(shield, growth), given.risk_free_rate)
    if given.debt_policy == "constant_leverage":
        a_year_early = shield / (1 + given.risk_free_rate)
        return a_year_early + present_value(Stream(a_year_early * (1 + growth), growth), given.unlevered_rate)
    return present_value(Stream(shield, growth), given.unlevered_rate)


def debt(given: Inputs, retention: Real, growth: Real) -> Real:
    """The amount given, or the one that makes up the given share of the value that it helps to create."""
    if given.debt is not None:
        return given.debt
    unlevered, shields_per_debt = unlevered_value(given, retention, growth), tax_shield_value(given, 1, growth)
    assert given.debt_to_value * shields_per_debt < 1, "the levered value is unbounded"
    return linear_root(lambda amount: given.debt_to_value * (unlevered + shields_per_debt * amount) - amount)


def levered_value(given: Inputs, retention: Real, growth: Real) -> Real:
    return unlevered_value(given, retention, growth) + tax_shield_value(given, debt(given, retention, growth), growth)


def growth_at(given: Inputs, retention: Real) -> Real:
    """Retention times its average return, eq. 49."""
    return retention * (given.return_intercept - given.return_slope * retention)
