"""An impairment test, a year at a time in plain floats. Rates and break-evens come from a fine scan and bisection."""

import math
from itertools import pairwise

PROFITS = ("ebit_margins", "ebitda_margins", "ebit_forecast", "ebitda_forecast")


def length(request):
    return request.get("years") or max(len(value) for value in request.values() if isinstance(value, list))


def in_year(request, name, year, terminal=None):
    """A list's last entry holds on, and then fades to its terminal value."""
    entries, last = request[name], length(request)
    start = max(len(entries), last - request.get("fade_years", 0))
    if year <= start or terminal not in request:
        return entries[min(year, len(entries)) - 1]
    return entries[-1] + (request[terminal] - entries[-1]) * (year - start) / (last - start)


def revenues(request):
    """From year 0 to as far beyond the forecast as investment leads."""
    path = [request.get("revenue", 0), *request.get("revenue_forecast", [0] * length(request))]
    if "growth_rates" in request:
        for year in range(1, len(path)):
            path[year] = path[year - 1] * (1 + in_year(request, "growth_rates", year, "terminal_growth"))
    for _ in range(request.get("investment_lead", 0)):
        path.append(
            path[-1] * (1 + request["terminal_growth"] if "terminal_growth" in request else path[-1] / path[-2])
        )
    return path


def forecast(request):
    """Each year's EBITDA, EBIT, tax and net investment. With growth, the year after the forecast comes last."""
    sales, rows, lead = revenues(request), [], request.get("investment_lead", 0)
    kind = "ebitda" if any(name.startswith("ebitda") for name in request) else "ebit"

    def amount(amounts, shares, year, base, terminal=None):
        if shares in request:
            return in_year(request, shares, year, terminal) * base
        return request[amounts][year - 1] if amounts in request else 0

    for year in range(1, length(request) + 1):
        profit = amount(f"{kind}_forecast", f"{kind}_margins", year, sales[year], "terminal_margin")
        worn = amount("depreciation_forecast", "depreciation_shares", year, sales[year])
        if "sales_to_capital" in request:
            spent = (sales[year + lead] - sales[year + lead - 1]) / in_year(request, "sales_to_capital", year)
        elif "net_investment_forecast" in request:
            spent = request["net_investment_forecast"][year - 1]
        else:
            spent = amount("capex_forecast", "capex_shares", year, sales[year]) - worn
            spent += amount("working_capital_changes", "working_capital_shares", year, sales[year] - sales[year - 1])
        ebitda = profit + worn * (kind == "ebit")
        allowed = request["tax_depreciation_forecast"][year - 1] if "tax_depreciation_forecast" in request else worn
        rate = in_year(request, "tax_rates", year, "terminal_tax_rate")
        rows.append(
            {"ebitda": ebitda, "ebit": ebitda - worn, "tax": rate * (ebitda - allowed), "net_investment": spent}
        )
    if "terminal_growth" in request:
        growth, rate = request["terminal_growth"], request.get("terminal_tax_rate", rate)
        profit = request["terminal_margin"] * sales[year] if "terminal_margin" in request else profit
        ebit = (profit - worn * (kind == "ebitda")) * (1 + growth)
        if request["terminal_investment"] == "grow_last":
            spent *= 1 + growth
        else:
            earned = request.get("terminal_return_on_capital", final_rate(request))
            spent = growth / earned * ebit * (1 - rate) if growth > 0 and ebit > 0 else 0
        rows.append({"ebit": ebit, "tax": rate * ebit, "net_investment": spent})
    return rows


def final_rate(request):
    return request.get("terminal_discount_rate", request["discount_rates"][-1])


def worth(request, rows, *, rate=None, taxed=True):
    """At the request's own rates, or at one `rate`."""
    total, factor, last = 0, 1, length(request)
    early = 0.5 if request.get("timing") == "mid_year" else 0
    for year, row in enumerate(rows, 1):
        own = (
            in_year(request, "discount_rates", year, "terminal_discount_rate") if year <= last else final_rate(request)
        )
        used, part = own if rate is None else rate, request.get("year_remaining", 1) if year == 1 else 1
        flow = part * (row["ebit"] - row["net_investment"] - taxed * row["tax"])
        if year > last:
            return total + factor * flow * (1 + used) ** early / (used - request["terminal_growth"])
        total += factor * flow / (1 + used) ** (part * (1 - early))
        factor /= (1 + used) ** part
    return total + factor * request["exit_multiple"] * rows[-1]["ebitda"]


def value_in_use(request):
    return worth(request, forecast(request))


def with_profit_changed(request, change):
    changed = {name: [entry * (1 + change) for entry in request[name]] for name in PROFITS if name in request}
    if "terminal_margin" in request:
        changed["terminal_margin"] = request["terminal_margin"] * (1 + change)
    return request | changed


def roots(function, points):
    found, signs = [], [function(point) > 0 for point in points]
    for (low, high), (first, second) in zip(pairwise(points), pairwise(signs), strict=True):
        if first != second:
            for _ in range(60):
                middle = (low + high) / 2
                low, high = (middle, high) if (function(middle) > 0) == first else (low, middle)
            found.append(low)
    return found


def nearest(function, points, to):
    return min(roots(function, points), key=lambda root: abs(root - to), default=None)


def derive(request):
    rows, book, first_rate = forecast(request), request["carrying_amount"], request["discount_rates"][0]
    value = worth(request, rows)
    recoverable = max(value, request.get("fair_value_less_costs", -math.inf))
    loss = min(max(book - recoverable, 0), book)
    floor = request.get("terminal_growth", -1)
    rates = [floor + 10 ** (step / 50) for step in range(-300, 300)]
    change = nearest(
        lambda change: value_in_use(with_profit_changed(request, change)) - book,
        [math.sinh(step / 20) for step in range(-152, 153)],
        0,
    )
    growth = None
    if "terminal_growth" in request:
        low, high = -1 + 1e-6, final_rate(request) - 1e-6
        growths = [high - (high - low) * (step / 300) ** 2 for step in range(300, -1, -1)]
        growth = nearest(lambda growth: value_in_use(request | {"terminal_growth": growth}) - book, growths, floor)
    elif change is not None and request["exit_multiple"]:
        change = change if forecast(with_profit_changed(request, change))[-1]["ebitda"] >= 0 else None
    return {
        "value_in_use": value,
        "recoverable_amount": recoverable,
        "headroom": recoverable - book,
        "impairment_loss": loss,
        "goodwill_impairment": min(loss, request.get("goodwill", 0)),
        "pre_tax_rate": nearest(lambda rate: worth(request, rows, rate=rate, taxed=False) - value, rates, first_rate),
        "grossed_up_rate": first_rate / (1 - request["tax_rates"][0]),
        "break_even_discount_rate": nearest(lambda rate: worth(request, rows, rate=rate) - book, rates, first_rate),
        "break_even_terminal_growth": growth,
        "break_even_profit_change": change,
        "years": [{name: row[name] for name in ("ebit", "tax", "net_investment")} for row in rows[: length(request)]],
    }
