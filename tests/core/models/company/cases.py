"""Requests for company: two that are simple enough to value by hand, and seeded ones of every shape."""

import random

LEVEL = {
    "ebit_forecast": [100, 100],
    "net_investment_forecast": [0, 0],
    "tax_rates": [0.25],
    "discount_rates": [0.1],
    "terminal_growth": 0,
    "existing_debt": 0,
}
"""75 a year for ever, worth 750."""
PLANNED = LEVEL | {"discount_rates": None, "unlevered_rate": 0.1, "cost_of_debt": 0.05, "debt_policy": "fixed_debt"}
POLICIES = ["fixed_debt", "constant_leverage", "continuous_leverage"]


def drawn(seed):
    """A valid request, in which losses, caps and expiry usually bind."""
    rng = random.Random(seed)
    years, sale, planned = rng.randint(1, 7), rng.random() < 0.3, rng.random() < 0.6

    def number(low, high):
        return round(rng.uniform(low, high), 4)

    def amounts(low, high, count=years):
        return [number(low, high) for _ in range(count)]

    def rates(low, high):
        return amounts(low, high, rng.randint(1, years))

    def one(**choices):
        return dict([rng.choice(list(choices.items()))])

    def some(**choices):
        return {name: value for name, value in choices.items() if rng.random() < 0.5}

    request = {"years": years, "revenue": 500, "tax_rates": rates(0.1, 0.4), "existing_debt": number(0, 200)}
    request |= one(growth_rates=rates(-0.1, 0.3), revenue_forecast=amounts(400, 900))
    margins, profits = rates(-0.2, 0.4), amounts(-100, 200)
    if sale:
        margins, profits = [*amounts(-0.2, 0.4, years - 1), 0.2], [*profits[:-1], 150]
    request |= one(ebit_margins=margins, ebitda_margins=margins, ebit_forecast=profits, ebitda_forecast=profits)
    request |= one(depreciation_shares=rates(0, 0.08), depreciation_forecast=amounts(0, 40))
    request |= one(
        sales_to_capital=rates(1, 4),
        net_investment_forecast=amounts(-10, 40),
        capex_shares=rates(0.02, 0.1),
        capex_forecast=amounts(10, 60),
    )
    request |= some(investment_lead=rng.randint(0, 3), opening_loss=number(0, 400), cash=number(0, 99))
    request |= one(working_capital_shares=rates(-0.1, 0.2), working_capital_changes=amounts(-5, 9), other_claims=7)
    request |= {"loss_offset": rng.choice(["carry_forward"] * 4 + ["refund", "none"])}
    request |= some(loss_cap=number(0, 1), loss_allowance=number(0, 60), carry_forward_years=rng.randint(1, 9))
    if planned:
        request |= {"unlevered_rate": number(0.08, 0.14), "cost_of_debt": number(0.04, 0.08)}
        request |= {"debt_policy": rng.choice(POLICIES)}
        request |= one(debt_schedule=amounts(0, 900, years + 1), debt_to_value=number(0, 0.8), debt=number(0, 300))
        request |= some(terminal_debt_growth=number(-0.1, 0.035))
        request |= some(interest_cap=number(0, 0.5), interest_cap_base="ebit", interest_allowance=number(0, 20))
        request |= some(opening_disallowed_interest=number(0, 80))
    else:
        request |= {"discount_rates": rates(0.06, 0.14)}
    request |= some(timing="mid_year", year_remaining=number(0.1, 1), limited_liability=False)
    if sale:
        request |= {"exit_multiple": number(0, 12)}
    else:
        request |= {"terminal_growth": number(-0.02, 0.025), "run_off_years": rng.choice([0, 1, 4, 12])}
        request |= some(fade_years=rng.randint(1, 8), terminal_investment="grow_last", terminal_tax_rate=0.3)
        request |= some(terminal_margin=number(-0.05, 0.3), terminal_return_on_capital=number(0.05, 0.3))
        request |= {} if planned else some(terminal_discount_rate=number(0.06, 0.1))
    request |= some(failure_probability=number(0, 0.4)) | one(failure_recovery=0.4, failure_proceeds=90, shares=10)
    if rng.random() < 0.5:
        grants = [{"count": number(0.1, 4), "strike": number(0, 90), "years": number(0, 8)} for _ in range(3)]
        request |= {"shares": 10, "options": grants} | some(share_price=number(5, 90))
        method = rng.choice(["treasury_stock", "black_scholes", "damodaran"])
        request |= {"option_method": method, "option_volatility": 0.4, "risk_free_rate": 0.03}
    if seed % 2:
        request |= some(
            opening_loss_limit=number(0, 90), tax_depreciation_forecast=amounts(0, 70), step_up=number(0, 300)
        )
        request |= some(step_up_years=rng.randint(1, 15), interest_deductible=number(0.3, 1))
        request |= some(interest_threshold=number(0, 45), interest_room_years=rng.randint(1, 5))
    return request
