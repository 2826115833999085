"""company: its time against that of the dcf example, and against the length of the forecast."""

from functools import partial

from aftertax.api.workers.process import tune_collector
from aftertax.catalog.entries import MODELS
from aftertax.catalog.model import Json
from benchmarks.forecasts import IN_STEP
from benchmarks.harness import Measure, best_times
from benchmarks.in_process import SETTINGS, answered

OWN_WACC = MODELS["company"].example
SOLVED = {name: value for name, value in OWN_WACC.items() if "discount_rate" not in name} | {
    "unlevered_rate": 0.09,
    "cost_of_debt": 0.07,
    "debt_policy": "constant_leverage",
    "debt_to_value": 0.55,
    "existing_debt": 800.0,
    "interest_cap": 0.3,
    "loss_cap": 0.8,
}
"""The cap binds in the early years, and what it disallows is deducted later."""


def _ratio(name: str, slow: tuple[str, Json], fast: tuple[str, Json], at_most: float, repeats: int) -> Measure:
    long, short = best_times(partial(answered, *slow), partial(answered, *fast), repeats=repeats)
    detail = f"{long * 1e3:.2f} ms against {short * 1e3:.2f}"
    return Measure(f"company, {name}", long / short, "times", at_most=at_most, detail=detail)


def run() -> list[Measure]:
    tune_collector()
    if not any(year["disallowed_interest"] for year in answered("company", SOLVED)["results"]["years"]):
        raise RuntimeError("The cap on interest must bind for this benchmark to mean anything.")
    dcf, most = ("dcf", MODELS["dcf"].example), SETTINGS.max_years
    measures = []
    for name, request, at_most in (("at its own WACC", OWN_WACC, 3), ("a solved ratio and a binding cap", SOLVED, 15)):
        measures.append(_ratio(f"ten years, {name}: time over that of dcf", ("company", request), dcf, at_most, 200))
        long, short = (("company", request | {"years": years, "growth_rates": [0.02]}) for years in (most, most // 10))
        measures.append(_ratio(f"{most:,} years, {name}: time over that of {most // 10:,}", long, short, IN_STEP, 9))
    return measures
