"""The model again, from its rules, in plain Python and one price path at a time. It imports nothing of the service.

Losses are kept year by year, and earn their interest year by year. Nothing is split into a control and an excess.
"""

import math


def ledger(incomes, tax):
    """Each year's taxable income, and the losses that can still be used in the year after."""
    if tax["loss_offset"] == "refund":
        return list(incomes), [0.0] * len(incomes)
    if tax["loss_offset"] == "none":
        return [max(income, 0.0) for income in incomes], [0.0] * len(incomes)

    life, cap = tax.get("carry_forward_years", math.inf), tax.get("loss_cap", 1)
    losses, sheltered = {-1: tax.get("opening_loss", 0.0)}, [0.0] * len(incomes)
    taxable, carried = [], []
    for year, income in enumerate(incomes):
        if income >= 0:
            for origin in sorted(losses):
                used = min(losses[origin], cap * income - sheltered[year])
                losses[origin] -= used
                sheltered[year] += used
            taxable.append(income - sheltered[year])
        else:
            losses[year], reclaimed = -income, 0.0
            for earlier in range(max(year - tax.get("carry_back_years", 0), 0), year):
                used = min(losses[year], cap * max(incomes[earlier], 0.0) - sheltered[earlier])
                losses[year] -= used
                sheltered[earlier] += used
                reclaimed += used
            taxable.append(-reclaimed)
        if year == len(incomes) - 1 and tax.get("refund_at_end"):
            taxable[-1] -= sum(losses.values())
            losses = {}
        losses = {origin: left for origin, left in losses.items() if year + 1 <= origin + life}
        carried.append(sum(losses.values()))
        losses = {origin: left * (1 + tax.get("carry_forward_interest", 0)) for origin, left in losses.items()}
    return taxable, carried


def _owners_taxes(taxes, profits, investment):
    last, paid, carried = len(profits) - 1, {}, {}
    for tax in taxes:
        incomes = [
            profit - sum(paid[name][year] for name in tax.get("deducts", [])) for year, profit in enumerate(profits)
        ]
        for year, spent in enumerate(investment):
            for age, share in enumerate(tax["deductions"]):
                incomes[min(year + age, last)] -= share * spent
        taxable, carried[tax["name"]] = ledger(incomes, tax)
        paid[tax["name"]] = [tax["rate"] * amount for amount in taxable]
    return [list(paid.values()), list(carried.values())]


def along(request, prices):
    """On one price path: the owner's flows, and by tax what the project adds to payments and to losses carried."""
    nothing = [0.0] * len(prices)
    costs = request.get("operating_cost", nothing)
    kept = 1 - request.get("royalty_rate", 0)
    profits = [
        kept * price * sold - cost for price, sold, cost in zip(prices, request["production"], costs, strict=True)
    ]
    other = request.get("other_income", nothing)
    pooled = [own + rest for own, rest in zip(profits, other, strict=True)]
    tables = _owners_taxes(request["taxes"], pooled, request["investment"])
    if "other_income" in request:
        for table, alone in zip(tables, _owners_taxes(request["taxes"], other, nothing), strict=True):
            for row, base in zip(table, alone, strict=True):
                row[:] = [whole - part for whole, part in zip(row, base, strict=True)]
    paid, carried = tables
    flows = [profits[year] - spent - sum(row[year] for row in paid) for year, spent in enumerate(request["investment"])]
    return flows, paid, carried


def mean_prices(request, *, risk_neutral):
    riskless = 1 + request["risk_free_rate"]
    ratio = riskless / (riskless + request["output_beta"] * request["market_premium"]) if risk_neutral else 1
    kappa = request.get("mean_reversion", 0)
    return [
        request.get("price_scale", 1) * price * ratio ** sum(math.exp(-kappa * j) for j in range(year))
        for year, price in enumerate(request["expected_prices"])
    ]


def prices_after(request, shocks, *, risk_neutral):
    """The path that standard normal shocks in years 1, 2, ... give."""
    first, *means = mean_prices(request, risk_neutral=risk_neutral)
    phi, sigma = math.exp(-request.get("mean_reversion", 0)), request["volatility"]
    prices, departure, variance = [first], 0.0, 0.0
    for mean, shock in zip(means, shocks, strict=True):
        departure, variance = phi * departure + sigma * shock, phi * phi * variance + sigma * sigma
        prices.append(mean * math.exp(departure - variance / 2))
    return prices


def present_value(flows, rate):
    return sum(flow / (1 + rate) ** year for year, flow in enumerate(flows))


def certain_value(request):
    """The owner's value along the forward prices. It is the true value at zero volatility, or if all taxes refund."""
    flows, _, _ = along(request, mean_prices(request, risk_neutral=True))
    return present_value(flows, request["risk_free_rate"])
