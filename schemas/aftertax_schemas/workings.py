"""Inputs that only repeat others. A sheet shows revenue beside its growth, and of lines that agree one is the input.

Each function takes a request as it was read from a file, and is the `explains` of the labels of the input that stays.
"""

import math
from collections.abc import Iterator, Mapping, Sequence
from typing import Any

Request = Mapping[str, Any]
ROUNDED_RATIO, ROUNDED_AMOUNT = 0.001, 0.01
"""How far the rounding of amounts may move a ratio of two of them, and what share of a sum it may be."""

_SHARES_OF_REVENUE = {
    "ebit_margins": "ebit_forecast",
    "ebitda_margins": "ebitda_forecast",
    "depreciation_shares": "depreciation_forecast",
    "capex_shares": "capex_forecast",
}


def beside_free_cash_flows(request: Request) -> Iterator[str]:
    """EBIT and investment beside the flows that they give, and a terminal value beside the growth that gives it."""
    flows, ebit = request.get("free_cash_flows", ()), request.get("ebit_forecast", ())
    taxes = request.get("tax_rates") or [request.get("tax_rate", math.nan)] * len(ebit)
    years = list(zip(flows, ebit, request.get("net_investment_forecast", ()), taxes, strict=False))
    gaps = (abs(profit * (1 - tax) - spent - flow) - ROUNDED_AMOUNT * abs(profit) for flow, profit, spent, tax in years)
    if len(years) == len(flows) > 0 and all(gap <= 0 for gap in gaps):
        yield from ("ebit_forecast", "net_investment_forecast")
        if "unlevered_rate" not in request:
            yield from ("tax_rate", "tax_rates")
    growth, rate = request.get("terminal_growth", math.nan), request.get("discount_rate", math.nan)
    if flows and (spread := request.get("terminal_discount_rate", rate) - growth) > 0:
        following = request.get("terminal_cash_flow", flows[-1] * (1 + growth))
        if math.isclose(following / spread, request.get("terminal_value", math.nan), rel_tol=2e-3):
            yield "terminal_value"


def beside_revenue(request: Request) -> Iterator[str]:
    revenue = request["revenue_forecast"]
    before = [request.get("revenue"), *revenue]
    growth = [now / last - 1 if last else None for last, now in zip(before, revenue, strict=False)]
    if _shows(request.get("growth_rates"), growth):
        yield "growth_rates"
    for shares, amounts in _SHARES_OF_REVENUE.items():
        pairs = zip(request.get(amounts, ()), revenue, strict=False)
        if _shows(request.get(shares), [part / whole if whole else None for part, whole in pairs]):
            yield shares
    if not {"growth_rates", "sales_to_capital", "working_capital_shares"} & request.keys():
        yield "revenue"


def beside_depreciation(request: Request) -> Iterator[str]:
    depreciation, capex = request["depreciation_forecast"], request.get("capex_forecast", ())
    ebit, ebitda = request.get("ebit_forecast", ()), request.get("ebitda_forecast", ())
    if "terminal_margin" not in request and _agree(ebitda, _sum(ebit, depreciation)):
        yield "ebit_forecast"
    spent = _sum(capex, request.get("working_capital_changes", [0.0] * len(capex)))
    if _agree(spent, _sum(request.get("net_investment_forecast", ()), depreciation)):
        yield "net_investment_forecast"


def _shows(shown: Sequence[float] | None, ratios: Sequence[float | None]) -> bool:
    """A list that stops short holds its last entry, so it must fit the later years too."""
    if not shown or len(shown) > len(ratios):
        return False
    pairs = zip([*shown, *[shown[-1]] * (len(ratios) - len(shown))], ratios, strict=True)
    gaps = [abs(abs(figure) - abs(ratio)) for figure, ratio in pairs if ratio is not None]
    places = next((count for count in (2, 3) if all(round(figure, count) == figure for figure in shown)), 4)
    return bool(gaps) and max(gaps) <= 0.5 * 10**-places + ROUNDED_RATIO


def _sum(first: Sequence[float], second: Sequence[float]) -> list[float]:
    return list(map(sum, zip(first, second, strict=True))) if len(first) == len(second) else []


def _agree(first: Sequence[float], second: Sequence[float]) -> bool:
    pairs = zip(first, second, strict=False)
    return len(first) == len(second) > 0 and all(math.isclose(*pair, rel_tol=ROUNDED_AMOUNT) for pair in pairs)
