"""Lund (2000): all five cases from the year-1 cash flow to equity, eqs. 6, 12 and 22, without eqs. 10, 16 and 27.

Each item of that flow is valued today, and productivity raised until the claim is worth what shareholders put in.
Equity's beta is the numerical response of that value to the output price. The part of costs that follows the price
is the ratio of the two betas (20), so `output_beta` must not be zero.
"""

from tests.derivations.numerics import ROOT_TOLERANCE, Function, Inputs, Real, as_results, linear_root, mp, slope
from tests.derivations.options import paying_probabilities

PROBABILITIES = (
    "revenue_probability",
    "deduction_probability",
    "special_revenue_probability",
    "special_deduction_probability",
)


def first_root(surplus: Function) -> Real:
    """Newton's method from 1, where a tax without refunds leaves no surplus. A concave function is never overshot."""
    productivity = mp.one
    while (shortfall := -surplus(productivity)) > ROOT_TOLERANCE:
        gain = slope(surplus, productivity)
        if gain <= 0:
            raise ArithmeticError("no productivity repays the investment")
        productivity += shortfall / gain
    return productivity


def derive(request: dict) -> dict:
    given = Inputs(
        request,
        cost_beta=0,
        debt_share=0,
        tax_rate=0,
        deduction_now=0,
        deduction_later=1,
        special_tax_rate=0,
        special_deduction_now=0,
        special_deduction_later=1,
        tax_position="certain",
    )
    riskless, certain = given.risk_free_rate, given.tax_position == "certain"
    rates = given.tax_rate, given.special_tax_rate
    now = given.deduction_now, given.special_deduction_now
    later = given.deduction_later, given.special_deduction_later
    if not certain:
        now, later = (0, 0), (now[0] + later[0], now[1] + later[1])
    need = 1 - mp.fdot(rates, now)
    debt = given.debt_share * need

    def year_one(productivity: Real, price: Real = 1) -> tuple[Real, list[Real]]:
        """Today's value of the flow to equity, and the four probabilities."""
        costs = 0 if given.revenue_to_cost is None else productivity / (given.revenue_to_cost - 1)
        moving_costs = costs * given.cost_beta / given.output_beta
        margin, fixed_costs = price * (productivity + costs - moving_costs), costs - moving_costs
        value, probabilities = margin - fixed_costs - debt, []
        for rate, allowance, names in zip(rates, later, (PROBABILITIES[:2], PROBABILITIES[2:]), strict=True):
            deductions = fixed_costs + (riskless * debt + allowance) / (1 + riskless)
            if given.tax_position != "uncertain":
                paying = (1, 1)
            elif given.volatility is None:
                paying = [getattr(given, name) for name in names]
            else:
                paying = paying_probabilities(margin, deductions, given.volatility)
            value -= rate * (margin * paying[0] - deductions * paying[1])
            probabilities += paying
        return value, probabilities

    solve = linear_root if given.volatility is None else first_root
    productivity = solve(lambda trial: year_one(trial)[0] + debt - need)
    equity, probabilities = year_one(productivity)
    beta = given.output_beta * slope(lambda price: year_one(productivity, price)[0], mp.one) / equity
    lent_to_government = sum(rates) - mp.fdot(rates, now)
    return as_results(
        required_productivity=productivity,
        equity_beta=beta,
        equity_value=equity,
        cost_of_equity=None if given.market_premium is None else riskless + beta * given.market_premium,
        implied_loan_rate=mp.fdot(rates, later) / lent_to_government - 1 if certain and lent_to_government else None,
        **dict(zip(PROBABILITIES, probabilities, strict=True)),
    )
