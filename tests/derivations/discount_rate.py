"""Cooper and Nyborg (2005): every discount rate formula from the one-period value equation (30).

The levered value of a single flow is solved from (30), and the rate read off it by (32). That gives (15). The other
six are the same equation in a simpler world: a vanishing period (18), no investor taxes (7), the same with T* as the
corporate rate (8), riskless debt (9, 16), or riskless debt and no investor taxes (17).
"""

from tests.derivations.investor_taxes import Taxes, read_taxes
from tests.derivations.numerics import Inputs, Real, as_results, linear_root, mp

INSTANT = mp.mpf("1e-24")


def levered_rate(given: Inputs, formula: str, unlevered_rate: Real) -> Real:
    taxes = read_taxes(given)
    taxes, debt_rate, period = {
        "cooper_nyborg": (taxes, given.cost_of_debt, 1),
        "continuous": (taxes, given.cost_of_debt, INSTANT),
        "miles_ezzell": (Taxes(taxes.corporate), given.cost_of_debt, 1),
        "brealey_myers": (Taxes(taxes.net_advantage), given.cost_of_debt, 1),
        "sick": (taxes, given.risk_free_rate, 1),
        "taggart": (taxes, given.risk_free_rate, 1),
        "riskless_debt": (Taxes(taxes.corporate), given.risk_free_rate, 1),
    }[formula]
    unlevered = 1 / (1 + unlevered_rate * period)

    def mispricing(levered: Real) -> Real:
        interest = given.debt_to_value * levered * debt_rate * period
        interest_saving = interest * taxes.saving_per_interest / (1 + debt_rate * period * (1 - taxes.on_debt))
        higher_basis = levered - unlevered
        gains_saving = higher_basis * taxes.on_equity / (1 + given.risk_free_rate * period * (1 - taxes.on_debt))
        return unlevered + interest_saving + gains_saving - levered

    return (1 / linear_root(mispricing) - 1) / period


def equity_return(given: Inputs, wacc: Real) -> Real:
    """A firm worth 1 pays 1 + wacc. Shareholders get what lenders leave, with the tax saved on interest."""
    debt = given.debt_to_value
    interest = debt * given.cost_of_debt
    return (1 + wacc - debt - interest + given.tax_rate * interest) / (1 - debt) - 1


def derive(request: dict) -> dict:
    given = Inputs(request, formula="cooper_nyborg")
    taxes = read_taxes(given)
    wacc, unlevered_rate = given.wacc, given.unlevered_rate
    if given.cost_of_equity is not None:
        wacc = linear_root(lambda rate: equity_return(given, rate) - given.cost_of_equity)
    if unlevered_rate is None:
        unlevered_rate = linear_root(lambda rate: levered_rate(given, given.formula, rate) - wacc)
    else:
        wacc = levered_rate(given, given.formula, unlevered_rate)
    return as_results(
        unlevered_rate=unlevered_rate,
        wacc=wacc,
        cost_of_equity=equity_return(given, wacc),
        tax_saving_per_interest=taxes.saving_per_interest,
        net_tax_advantage=taxes.net_advantage,
        riskless_equity_rate=taxes.as_equity_return(given.risk_free_rate),
        formula_error=wacc - levered_rate(given, "cooper_nyborg", unlevered_rate),
    )
