"""Cooper and Nyborg (2005), section 5: betas from the balance sheet (27), returns from the after-tax CAPM (39).

Shares and debt together carry the risk of the operations and the tax shields. Shields on debt that is already
decided have the debt's beta: none under continuous rebalancing, next year's under yearly rebalancing, and all of
them under fixed debt. The rest of the firm has the asset beta.
"""

from tests.derivations.investor_taxes import read_taxes
from tests.derivations.numerics import Inputs, Real, Stream, as_results, linear_root, mp, present_value


def decided_shields(given: Inputs, debt: Real, cost_of_debt: Real) -> Real:
    first = given.tax_rate * cost_of_debt * debt
    if given.debt_policy == "continuous_leverage":
        return mp.zero
    if given.debt_policy == "constant_leverage":
        return first / (1 + cost_of_debt)
    if given.debt_growth_rate == 0 and cost_of_debt <= 0:
        return given.tax_rate * debt  # No sum exists here: by convention, its value at any positive rate.
    return present_value(Stream(first, given.debt_growth_rate), cost_of_debt)


def tax_shield_beta(given: Inputs, cost_of_debt: Real, unlevered_rate: Real, asset_beta: Real, debt_beta: Real) -> Real:
    """The mean beta of the yearly savings on a unit of debt, weighted by value.

    A saving has the debt's beta once its amount is decided. Until then it moves with the firm.
    """
    decided = decided_shields(given, mp.one, cost_of_debt)
    if given.debt_policy == "fixed_debt":
        return debt_beta if decided else None
    if not cost_of_debt * read_taxes(given).net_advantage:
        return None
    if given.debt_policy == "continuous_leverage":
        return asset_beta
    if given.growth_rate is None:
        return None
    later = present_value(Stream(decided * (1 + given.growth_rate), given.growth_rate), unlevered_rate)
    return (decided * debt_beta + later * asset_beta) / (decided + later)


def derive(request: dict) -> dict:
    given = Inputs(request, debt_policy="continuous_leverage", debt_growth_rate=0, extra_premium=0)
    taxes, riskless = read_taxes(given), given.risk_free_rate
    kept_on_debt, kept_on_equity = 1 - taxes.on_debt, 1 - taxes.on_equity
    market = riskless + given.market_premium if given.market_return is None else given.market_return
    premium_kept = market * kept_on_equity - riskless * kept_on_debt

    def share_return(beta: Real) -> Real:
        return (riskless * kept_on_debt + beta * premium_kept) / kept_on_equity

    def debt_return(beta: Real) -> Real:
        return (riskless * kept_on_debt + taxes.as_equity_return(beta) * premium_kept) / kept_on_debt

    debt_beta, cost_of_debt = given.debt_beta, given.cost_of_debt
    if debt_beta is None:
        debt_beta = mp.zero if cost_of_debt is None else linear_root(lambda beta: debt_return(beta) - cost_of_debt)
    if cost_of_debt is None:
        cost_of_debt = debt_return(debt_beta) if debt_beta else riskless

    if given.debt_to_value is None:
        debt, equity = given.debt_to_equity, mp.one
    else:
        debt, equity = given.debt_to_value, 1 - given.debt_to_value
    shields = decided_shields(given, debt, cost_of_debt)

    def imbalance(asset_beta: Real, equity_beta: Real) -> Real:
        claims = equity * equity_beta + debt * taxes.as_equity_return(debt_beta)
        return claims - (debt + equity - shields) * asset_beta - shields * debt_beta

    asset_beta, equity_beta = given.asset_beta, given.equity_beta
    if asset_beta is None:
        asset_beta = linear_root(lambda beta: imbalance(beta, equity_beta))
    else:
        equity_beta = linear_root(lambda beta: imbalance(asset_beta, beta))
    cost_of_equity = share_return(equity_beta) + given.extra_premium
    return as_results(
        asset_beta=asset_beta,
        equity_beta=equity_beta,
        debt_beta=debt_beta,
        tax_shield_beta=tax_shield_beta(given, cost_of_debt, share_return(asset_beta), asset_beta, debt_beta)
        if debt
        else None,
        unlevered_rate=share_return(asset_beta),
        cost_of_equity=cost_of_equity,
        cost_of_debt=cost_of_debt,
        wacc=(equity * cost_of_equity + debt * cost_of_debt * (1 - given.tax_rate)) / (debt + equity),
        debt_to_value=debt / (debt + equity),
        riskless_equity_rate=share_return(0),
        tax_adjusted_premium=share_return(1) - share_return(0),
    )
