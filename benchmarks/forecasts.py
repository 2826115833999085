"""dcf, comparables and npv: the time at the longest list allowed, against that at a tenth of it."""

from collections.abc import Callable
from datetime import date, timedelta
from functools import partial

from aftertax.api.workers.process import tune_collector
from aftertax.catalog.entries import MODELS
from aftertax.catalog.model import Json
from benchmarks.harness import Measure, best_times
from benchmarks.in_process import SETTINGS, answered

IN_STEP = 12
"""Ten times the length may take this many times as long. Time that grew with the square would take 100."""


def _forecast(years: int) -> Json:
    """With today's debt as an amount, so that the circularity is solved too."""
    flows = {"ebit_forecast": [120 + year % 7 for year in range(years)], "net_investment_forecast": [30] * years}
    return MODELS["dcf"].example | flows


def _peers(count: int) -> Json:
    regime = {"tax_regime": {"volatility": 0.3, "scale_elasticity": 0.8}}
    peers = [
        {"name": f"Peer {place}", "equity_beta": 0.8 + place % 70 / 100, "debt_to_value": place % 50 / 100} | regime
        for place in range(count)
    ]
    return MODELS["comparables"].example | {"peers": peers} | regime


def _flows(count: int) -> Json:
    """An outlay, a refit half way and a closing cost: four changes of sign."""
    flows = [10.0] * count
    flows[0], flows[count // 2], flows[-1] = -3.0 * count, -1.0 * count, -2.0 * count
    dates = [str(date(2030, 1, 1) + timedelta(days=day)) for day in range(count)]
    return {"cash_flows": flows, "dates": dates, "discount_rate": 0.09}


def _scaling(model: str, request: Callable[[int], Json], limit: int, unit: str) -> Measure:
    short, long = best_times(*(partial(answered, model, request(size)) for size in (limit // 10, limit)), repeats=9)
    name = f"{model}, {limit:,} {unit}: time over that of {limit // 10:,}"
    return Measure(
        name, long / short, "times", at_most=IN_STEP, detail=f"{long * 1e3:.1f} ms against {short * 1e3:.1f}"
    )


def run() -> list[Measure]:
    tune_collector()
    return [
        _scaling("dcf", _forecast, SETTINGS.max_years, "years"),
        _scaling("comparables", _peers, SETTINGS.max_items, "peers"),
        _scaling("npv", _flows, SETTINGS.max_items, "flows"),
    ]
