"""Seeded requests that mix every part of investment."""

import random

SCHEDULES = [
    {"method": "straight_line", "life": 4.5},
    {"method": "straight_line", "life": 30},
    {"method": "declining_balance", "rate": 0.3},
    {"method": "declining_to_straight", "life": 8, "rate": 0.25},
    {"method": "macrs", "life": 3},
    {"method": "macrs", "life": 7},
    {"method": "expensing"},
    {"method": "schedule", "deductions": [0.5, 0.3, 0.2]},
    {"method": "schedule", "deductions": [0.9, 0.4]},
    {"method": "schedule", "deductions": [0.1, 0.2]},
    {"method": "none"},
]


def drawn(seed: int) -> dict:
    dice = random.Random(seed)

    def figure(low, high):
        return round(dice.uniform(low, high), 4)

    def sometimes(**fields):
        return {name: value for name, value in fields.items() if dice.random() < 0.45}

    def yearly(low, high):
        return [figure(low, high) for _ in range(years)]

    years, built = dice.randint(1, 12), dice.choice([0, 0, 1, 3])
    assets = [
        {"cost": figure(300, 900) / (1 + 2 * place), "year": dice.randint(0, built + (years - 1) * (place > 0))}
        | dice.choice(SCHEDULES)
        | sometimes(bonus=figure(0, 0.6), credit=figure(0, 0.3), basis_reduction=0.5, salvage=figure(0, 120))
        for place in range(dice.randint(1, 4))
    ]
    volume = dice.choice([{"volume": 100, "volume_growth": figure(-0.1, 0.1)}, {"volume_forecast": yearly(20, 160)}])
    by_price = {"price": figure(1, 6), "price_growth": figure(-0.03, 0.06)}
    revenue = dice.choice([by_price, by_price, {"price_forecast": yearly(1, 6)}, {"revenue_forecast": yearly(50, 600)}])
    request = {"years": years, "construction_years": built, "assets": assets, **volume, **revenue}
    request |= {"tax_rate": figure(0.1, 0.5), "discount_rate": figure(-0.02, 0.15)}
    request |= sometimes(fixed_cost=figure(0, 90), unit_cost=figure(0, 1), cost_growth=0.03, cost_share=figure(0, 0.3))
    request |= sometimes(cost_forecast=yearly(0, 120), working_capital_share=figure(0, 0.3))
    request |= sometimes(production_credit=figure(0, 0.6), production_credit_years=dice.randint(0, 5))
    request["loss_offset"] = offset = dice.choice(["carry_forward", "carry_forward", "refund", "none"])
    request |= sometimes(opening_loss=figure(0, 300))
    if offset == "carry_forward":
        request |= sometimes(loss_cap=0.6, loss_allowance=figure(0, 60), carry_forward_years=dice.randint(1, 5))
    if offset != "none":
        request |= sometimes(opening_loss_limit=figure(0, 60))
    request |= {"risk_free_rate": 0.03} if offset == "refund" else sometimes(credit_use="cash")
    if dice.random() < 0.2:
        return request

    repayment = {"repayment": dice.choice(["annuity", "equal_principal", "bullet"])}
    sculpted = {"cover_ratio": figure(1.05, 2.5)} | sometimes(largest_debt_share=figure(0.3, 0.9))
    scheduled = dice.choice([{"amount": figure(0, 300)}, {"debt_share": figure(0, 0.9)}]) | repayment
    terms = {"rate": dice.choice([0, *[figure(0.02, 0.14)] * 9]), "years": dice.randint(1, years)}
    request["loan"] = dice.choice([sculpted, scheduled]) | terms | sometimes(cover_basis="before_tax")
    request |= sometimes(cost_of_equity=0.12, interest_deductible=0.75, opening_disallowed_interest=figure(0, 50))
    if dice.random() < 0.5:
        request["interest_cap"] = figure(0.02, 0.3)
        request |= sometimes(interest_cap_base="ebit", interest_allowance=figure(0, 15), interest_room_years=2)
        if "cover_ratio" not in request["loan"] or "cover_basis" in request["loan"]:
            request |= sometimes(interest_threshold=figure(0, 40))
    return request
