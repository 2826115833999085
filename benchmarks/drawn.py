"""Requests for every model and operation, drawn afresh on each run so that no code can be tuned to them."""

from collections.abc import Callable, Iterator, Sequence
from datetime import date, timedelta
from random import Random
from typing import Any, NamedTuple

from aftertax.analysis.paths import example_input
from aftertax.analysis.sweep import sweep
from aftertax.catalog.budget import RequestBudget
from aftertax.catalog.entries import MODELS, OFFERED
from aftertax.catalog.model import Json
from benchmarks.company import SOLVED
from benchmarks.in_process import SETTINGS

Changes = Callable[[int, Random], Json]
"""From a length to the inputs that give a request that length."""
COUNTS = {"batch": 30, "sweep": 30, "columns": 1_000, "monte-carlo": 1_000}
"""The usual number of cases, points or draws."""


class Subject(NamedTuple):
    """A model with one way for its request to grow. A model of single numbers has none, and so no `length`."""

    model: str
    grows_in: str = ""
    length: int = 0
    changes: Changes = lambda *_: {}
    base: Json | None = None

    def request(self, scale: int, seed: int) -> Json:
        return (self.base or OFFERED[self.model].example) | self.changes(self.length * scale, Random(seed))


def _near(level: float, count: int, chance: Random, spread: float = 0.1) -> list[float]:
    return [round(level * chance.uniform(1 - spread, 1 + spread), 5) for _ in range(count)]


def _days(count: int, step: int) -> list[str]:
    return [str(date(2001, 1, 1) + timedelta(days=step * place)) for place in range(count)]


def _records(model: str, name: str) -> Changes:
    """The example's records in turn, each with other numbers."""

    def changes(count: int, chance: Random) -> Json:
        given = MODELS[model].example[name]
        shaken = [
            {key: round(value * chance.uniform(0.9, 1), 5) if _is_free(key, value) else value for key, value in pairs}
            for pairs in (given[place % len(given)].items() for place in range(count))
        ]
        return {name: [record | {"name": f"Entry {place}"} for place, record in enumerate(shaken)]}

    return changes


def _is_free(key: str, value: Any) -> bool:
    return isinstance(value, float) and key not in ("life", "cost", "salvage")


def _prices(count: int, chance: Random) -> Json:
    market = _near(1_000, count, chance)
    prices = [round(level * noise, 4) for level, noise in zip(market, _near(0.04, count, chance, 0.03), strict=True)]
    return {"prices": prices, "market_prices": market, "dates": _days(count, 7)}


def _flows(count: int, chance: Random) -> Json:
    return {"cash_flows": [-900.0, *_near(100, count - 1, chance, 0.5)]}


def _drivers(years: int, chance: Random) -> Json:
    return {"years": years, "growth_rates": _near(0.02, years, chance)}


def _forecast(years: int, chance: Random) -> Json:
    return {"ebit_forecast": _near(150, years, chance), "net_investment_forecast": _near(35, years, chance)}


def _field(years: int, chance: Random) -> Json:
    levels = {"production": 8, "expected_prices": 70, "operating_cost": 150}
    lists = {name: [0.0 if name != "expected_prices" else 70.0, *_near(levels[name], years, chance)] for name in levels}
    return lists | {"investment": [3_000.0] + [0.0] * years}


def _chain(count: int, chance: Random) -> Json:
    peers, firm = OFFERED["chain"].example["steps"]
    peers = peers | {"comparables": peers["comparables"] | _records("comparables", "peers")(count, chance)}
    return {"steps": [peers, firm | {"company": firm["company"] | _drivers(count, chance)}]}


def _plant(count: int, chance: Random) -> Json:
    return _records("investment", "assets")(count, chance) | {"volume": 220.0 * count / 3}


_GROWING = [
    Subject("beta", "prices", 100, _prices),
    Subject("comparables", "peers", 20, _records("comparables", "peers")),
    Subject("multiples", "peers", 20, _records("multiples", "peers")),
    Subject(
        "capital-structure", "ratios", 10, lambda count, chance: {"debt_ratios": sorted(_near(0.4, count, chance, 0.9))}
    ),
    Subject("dcf", "years", 30, _forecast),
    Subject("company", "years", 30, _drivers),
    Subject("company", "years with a debt ratio", 30, _drivers, SOLVED),
    Subject("buyout", "years", 6, _drivers),
    Subject("impairment", "years", 10, _drivers),
    Subject("npv", "flows", 30, _flows),
    Subject("npv", "dated flows", 30, lambda count, chance: _flows(count, chance) | {"dates": _days(count, 180)}),
    Subject("investment", "years", 25, lambda years, _: {"years": years}),
    Subject("investment", "assets", 6, _plant),
    Subject("effective-tax-rate", "assets", 20, _records("effective-tax-rate", "assets")),
    Subject("allowance", "years", 10, lambda years, _: {"life": float(years), "uplift_years": years}),
    Subject("default-risk", "paths", 200, lambda paths, _: {"paths": paths}),
    Subject("project", "years", 10, lambda years, chance: _field(years, chance) | {"paths": 256}),
    Subject("chain", "peers and years", 20, _chain),
]


def subjects(names: Sequence[str]) -> Iterator[Subject]:
    """A model that is not listed above is covered by its worked example."""
    for name in names:
        yield from [subject for subject in _GROWING if subject.model == name] or [Subject(name)]


def body_of(name: str, operation: str | None, request: Json, count: int, seed: int) -> Json:
    """The body of an operation on `count` cases, which differ in the input that the model's own examples vary."""
    leaf, usual = example_input(OFFERED[name])
    field, low, high, chance = leaf.name, usual * 0.8, usual * 0.9, Random(seed)
    values = sorted(chance.uniform(low, high) for _ in range(count))
    match operation:
        case "batch":
            parts: Json = {"cases": [_case(request, field, value) for value in values]}
        case "sweep" | "report":
            parts = {"axes": [{"field": field, "values": values}]}
        case "columns":
            parts = {"columns": {field: values}, "base": {key: request[key] for key in request if key != field}}
        case "monte-carlo":
            parts = {"inputs": [{"field": field, "distribution": "uniform", "low": low, "high": high}], "draws": count}
        case "sensitivity":
            parts = {"fields": [field]}
        case "goal-seek":
            parts = _goal(name, request, field, values[0])
        case _:
            return request
    return {"base": request, **parts}


def _case(request: Json, field: str, value: float) -> Json:
    """A case of a batch replaces a list whole."""
    name, _, place = field.partition(".")
    return {name: [value, *request[name][1:]]} if place == "0" else {field: value}


def _goal(name: str, request: Json, field: str, value: float) -> Json:
    """The target is the result at `value`, so that there is a solution."""
    goal, body = OFFERED[name].goal, {"base": request, "axes": [{"field": field, "values": [value]}]}
    assert goal is not None
    (case,) = sweep(OFFERED[name], body, {"detail": "results"}, RequestBudget(SETTINGS)).as_json()["cases"]
    return {"vary": field, "result": goal.result, "target": case["results"][goal.result]}
