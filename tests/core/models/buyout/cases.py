"""Requests for buyout: one that is simple enough to work by hand, and seeded ones of every shape."""

import random

PLAIN = {
    "ebitda_forecast": [120, 120],
    "depreciation_forecast": [20, 20],
    "net_investment_forecast": [0, 0],
    "tax_rates": [0.25],
    "purchase_price": 1000,
    "exit_multiple": 10,
    "tranches": [{"amount": 600, "rate": 0.1, "swept": True}],
}
"""Year 1 pays interest of 60 and tax of 10, and repays 30. Year 2 pays 57 and 10.75, and repays 32.25."""


def drawn(seed):
    """A valid request, in which the limits on tax relief usually bind, and tranches are often cleared."""
    rng = random.Random(seed)
    years = rng.randint(1, 7)

    def number(low, high):
        return round(rng.uniform(low, high), 4)

    def amounts(low, high):
        return [number(low, high) for _ in range(years)]

    def one(**choices):
        return dict([rng.choice(list(choices.items()))])

    def some(**choices):
        return {name: value for name, value in choices.items() if rng.random() < 0.5}

    def tranche():
        size = one(amount=number(0, 240), debt_to_ebitda=number(0, 2.4)) | {"rate": number(0, 0.15)}
        return size | some(pik_rate=number(0, 0.2), amortisation=number(0, 0.7) ** 2, swept=True)

    margins = [*amounts(-0.1, 0.5)[1:], 0.3]
    request = {"years": years, "revenue": 500, "growth_rates": amounts(-0.1, 0.2), "tax_rates": amounts(0.1, 0.4)}
    request |= one(ebit_margins=margins, ebitda_margins=margins) | {"depreciation_shares": amounts(0, 0.08)}
    request |= one(sales_to_capital=[number(1, 4)], capex_shares=amounts(0.02, 0.1))
    request |= one(purchase_price=number(970, 1500), entry_multiple=number(9.7, 15)) | {"ebitda": 100}
    request |= {"exit_multiple": number(0, 12), "tranches": [tranche() for _ in range(rng.randint(1, 4))]}
    request |= some(fees=number(0, 50), sweep_share=number(0, 1), interest_on="average", revolver_rate=number(0, 0.2))
    request |= some(target_irr=number(0, 0.3), unlevered_rate=number(0.05, 0.15))
    request |= {"loss_offset": rng.choice(["carry_forward"] * 4 + ["refund", "none"])}
    request |= some(opening_loss=number(0, 300), opening_loss_limit=number(0, 60), loss_cap=number(0, 1))
    request |= some(loss_allowance=number(0, 60), carry_forward_years=rng.randint(1, 5))
    request |= some(interest_cap=number(0, 0.4), interest_cap_base="ebit", interest_allowance=number(0, 20))
    request |= some(opening_disallowed_interest=number(0, 80), interest_deductible=number(0.3, 1))
    request |= some(interest_threshold=number(0, 60), interest_room_years=rng.randint(1, 5))
    return request | some(tax_depreciation_forecast=amounts(0, 70), step_up=number(0, 300), step_up_years=years + 1)
