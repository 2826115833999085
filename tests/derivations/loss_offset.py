"""Lund (2005): the betas from the firm's own problem, A1 to A8 and eqs. 15 and 26 to 33, without eqs. 19 and 37.

The firm picks the investment that maximises its profit, and competition raises the entry cost until that profit is
gone. The problem has no scale, so units are chosen to make the best investment 1: the unknown is the value of revenue
at which profit has zero slope there. Profit is concave in investment, so that point is the maximum. Slopes are
numerical, and a beta is the output's beta times the share of value that moves with the price.
"""

from typing import NamedTuple

from tests.derivations.numerics import Inputs, Real, as_results, mp, root, slope
from tests.derivations.options import distance, paying_probabilities, taxed_base


class Equilibrium(NamedTuple):
    revenue: Real
    deductions: Real
    entry_cost: Real
    productivity: Real
    marginal_exposure: Real
    average_exposure: Real


def equilibrium(given: Inputs, elasticity: Real, *, refunds: bool) -> Equilibrium:
    tax = given.tax_rate
    net_price = 1 - tax * given.deduction_now

    own_funds = net_price * (1 - given.debt_share)

    def loan(investment: Real) -> Real:
        return (net_price - own_funds) * investment

    def deductions(investment: Real, entry_cost: Real) -> Real:
        allowed = given.deduction_later * investment + given.entry_deduction_later * entry_cost
        allowed += given.interest_deductible * loan(investment) * given.risk_free_rate
        return allowed / (1 + given.risk_free_rate)

    def equity(revenue: Real, investment: Real, entry_cost: Real) -> Real:
        sales, allowed = revenue * investment**elasticity, deductions(investment, entry_cost)
        return (
            sales
            - loan(investment)
            - tax * (sales - allowed if refunds else taxed_base(sales, allowed, given.volatility))
        )

    def competitive_entry_cost(revenue: Real) -> Real:
        def profit(entry_cost: Real) -> Real:
            return equity(revenue, 1, entry_cost) - own_funds - entry_cost * (1 - tax * given.entry_deduction_now)

        if elasticity == 1 or profit(0) <= 0:
            return mp.zero
        # Even an untaxed revenue could not pay for this much.
        return root(profit, 0, 2 * revenue / (1 - tax * given.entry_deduction_now))

    def marginal_profit(revenue: Real) -> Real:
        entry_cost = competitive_entry_cost(revenue) if given.entry_deduction_later else 0
        return slope(lambda investment: equity(revenue, investment, entry_cost), mp.one) - own_funds

    # The last unit cannot pay off below the first bound even with sure deductions, nor fail above the second.
    lowest, highest = net_price - tax * deductions(1, 0), net_price / (1 - tax)
    revenue = root(marginal_profit, lowest / elasticity / 2, highest / elasticity * 2)
    entry_cost = competitive_entry_cost(revenue)
    kept_per_revenue = slope(lambda sales: equity(sales, 1, entry_cost), revenue)
    productivity = slope(lambda investment: revenue * investment**elasticity, mp.one)
    return Equilibrium(
        revenue=revenue,
        deductions=deductions(1, entry_cost),
        entry_cost=entry_cost,
        productivity=productivity,
        marginal_exposure=kept_per_revenue * productivity / own_funds,
        average_exposure=kept_per_revenue * revenue / equity(revenue, 1, entry_cost),
    )


def derive(request: dict) -> dict:
    given = Inputs(
        request,
        deduction_now=0,
        deduction_later=1,
        scale_elasticity=1,
        entry_deduction_now=1,
        entry_deduction_later=0,
        debt_share=0,
        interest_deductible=1,
    )
    firm = equilibrium(given, given.scale_elasticity, refunds=False)
    refunded = equilibrium(given, given.scale_elasticity, refunds=True)
    alone = firm if given.scale_elasticity == 1 else equilibrium(given, mp.one, refunds=False)
    beta = given.observed_beta / firm.average_exposure if given.output_beta is None else given.output_beta
    on_revenue, on_deductions = paying_probabilities(firm.revenue, firm.deductions, given.volatility)

    def expected_return(exposure: Real, value_per_outlay: Real = 1) -> Real:
        if given.market_premium is None:
            return None
        return value_per_outlay * (1 + given.risk_free_rate + exposure * beta * given.market_premium) - 1

    return as_results(
        output_beta=beta,
        marginal_beta=beta * firm.marginal_exposure,
        average_beta=beta * firm.average_exposure,
        standalone_beta=beta * alone.average_exposure,
        marginal_beta_full_offset=beta * refunded.marginal_exposure,
        average_beta_full_offset=beta * refunded.average_exposure,
        z2=distance(firm.revenue, firm.deductions, given.volatility) if firm.deductions > 0 else None,
        revenue_probability=on_revenue,
        deduction_probability=on_deductions,
        required_productivity=firm.productivity,
        required_productivity_full_offset=refunded.productivity,
        entry_cost_ratio=firm.entry_cost,
        marginal_cost_of_equity=expected_return(firm.marginal_exposure),
        average_cost_of_equity=expected_return(firm.average_exposure),
        one_period_return_before_tax=expected_return(1, firm.productivity),
        one_period_return_before_tax_full_offset=expected_return(1, refunded.productivity),
    )
