"""project: how much sooner than plain Monte Carlo it reaches a given error, and what its largest requests take."""

import json
import subprocess
import sys
import time
from pathlib import Path
from typing import Any

import numpy as np

from aftertax.catalog.budget import RequestBudget
from aftertax.catalog.entries import MODELS
from aftertax.catalog.validation import validate
from aftertax.core.finance.ledger import InterestRules, deduct_interest, offset_losses
from aftertax.core.models.project.contract import Contract
from aftertax.core.models.project.prices import Price
from aftertax.core.models.project.regime import allowances
from aftertax.core.models.project.scales import Scale
from aftertax.core.numerics.arrays import Array
from aftertax.core.numerics.sampling import design_for
from benchmarks.harness import Measure, best_time, megabytes
from benchmarks.in_process import SETTINGS, answered

ROOT = Path(__file__).parent.parent
MODEL = MODELS["project"]
TARGET = 0.0005
"""The standard error to reach, as a share of the government's value."""
SEEDS = 12
PLAIN_BLOCKS = (1024, 4096, 16384)

Request = dict[str, Any]


def run() -> list[Measure]:
    return [
        against_plain("worked example", MODEL.example),
        against_plain("Norway 2019", example("norway-2019")),
        *largest("30 years, 2 taxes", MODEL.example),
        *largest("1,200 years, 10 taxes with every rule", costliest()),
    ]


def example(name: str) -> Request:
    request: Request = json.loads((ROOT / f"examples/project/{name}.json").read_text())
    return request


def _results(request: Request) -> Any:
    return answered(MODEL.name, request)["results"]


def against_plain(name: str, request: Request, *, at_least: float = 200) -> Measure:
    """Ours is the whole answer, with betas, tables and checks. The baseline finds the government's value alone."""
    precise = _results({**request, "paths": 2**16})["government_value"]
    wanted = TARGET * precise
    paths = 256
    while _typical_error({**request, "paths": paths}) > wanted:
        paths = design_for(paths + paths // 8).paths

    arguments, random = validate(MODEL, request, RequestBudget(SETTINGS)).arguments, np.random.default_rng(0)
    values = np.concatenate([_plain(arguments, random, 4096) for _ in range(50)])
    if abs(values.mean() - precise) > 5 * values.std() / len(values) ** 0.5:
        raise AssertionError(f"Plain Monte Carlo gives {values.mean()}, and the model {precise}.")
    needed = float(values.var() / wanted**2)

    ours = best_time(lambda: _results({**request, "paths": paths}), 30)
    plain = needed * min(best_time(lambda n=n: _plain(arguments, random, n), 10) / n for n in PLAIN_BLOCKS)
    detail = f"{paths:,} paths in {ours * 1e3:.1f} ms, against {needed:,.0f} in {plain:.2f} s by extrapolation"
    return Measure(
        f"project, {name}: speed over plain Monte Carlo", plain / ours, "times", at_least=at_least, detail=detail
    )


def _typical_error(request: Request) -> float:
    """The root mean square over several seeds, so that no lucky one decides."""
    return float(np.mean([_results({**request, "seed": seed})["standard_error"] ** 2 for seed in range(SEEDS)]) ** 0.5)


def _plain(inputs: Request, random: np.random.Generator, paths: int) -> Array:
    """The government's value on each of some pseudo-random paths, through the same vectorised ledger."""
    years, riskless = len(inputs["investment"]), inputs["risk_free_rate"]
    price = Price(inputs["volatility"], np.exp(-inputs["mean_reversion"]), years)
    departures = np.zeros((years, paths))
    departures[1:] = price.volatility * random.standard_normal((years - 1, paths))
    for year in range(2, years):
        departures[year] += price.persistence * departures[year - 1]
    expected = np.multiply(inputs["production"], inputs["expected_prices"]) * inputs["price_scale"]
    output_return = riskless + inputs["output_beta"] * inputs["market_premium"]
    forward = expected * price.forward_ratio(risk_free_rate=riskless, output_return=output_return)
    revenue = forward[:, np.newaxis] * price.multiples(departures)

    discount = (1 + riskless) ** -np.arange(years)
    investment, operating_cost = np.array(inputs["investment"]), np.array(inputs["operating_cost"])
    royalty = inputs.get("royalty_scale", Scale((inputs["royalty_rate"],)))
    contract = Contract(royalty, inputs.get("sharing"), np.array(inputs["production"]), investment, operating_cost)
    if contract.is_flat_royalty:
        value, kept = inputs["royalty_rate"] * (discount @ revenue), (1 - inputs["royalty_rate"]) * revenue
    else:
        division = contract.divide(revenue)
        levies = division.royalty + division.government_oil
        value, kept = discount @ levies, revenue - levies
    paid: list[Array] = []
    for tax in inputs["taxes"]:
        allowed = allowances(investment, tax.deductions, tax.deductions_start)[:, np.newaxis]
        income = kept - (allowed + operating_cost[:, np.newaxis] if tax.base == "income" else division.cost_oil)
        for earlier in tax.deducts:
            income -= paid[earlier]
        if "debt_schedule" in inputs:
            interest = riskless * np.append(0.0, inputs["debt_schedule"][:-1])[:, np.newaxis]
            income -= deduct_interest(interest, income + allowed, InterestRules(tax.interest_cap)).deducted
        income += offset_losses(income, tax.losses).adjustment
        income *= tax.rate
        paid.append(income)
        value += discount @ income
    return value


def costliest() -> Request:
    years = SETTINGS.max_years
    rules = {"loss_offset": "carry_forward", "carry_forward_years": years // 2, "carry_back_years": years // 2}
    rules |= {"carry_forward_interest": 0.01, "loss_cap": 0.8, "rate": 0.05, "deductions": [1 / years] * years}
    return {
        **MODEL.example,
        **{name: [1.0] * years for name in ("investment", "production", "operating_cost", "other_income")},
        "expected_prices": [2.0] * years,
        "taxes": [{**rules, "name": str(place), "deducts": list(map(str, range(place)))} for place in range(10)],
    }


def with_most_paths(request: Request) -> Request:
    """The request with as many paths as the default limit allows."""
    assert MODEL.size is not None
    inputs, paths = validate(MODEL, {**request, "paths": 256}, RequestBudget(SETTINGS)).used, 256
    while MODEL.size({**inputs, "paths": paths + 1}).path_years <= SETTINGS.max_path_years:
        paths = design_for(paths + 1).paths
    return {**request, "paths": paths}


def largest(name: str, request: Request) -> list[Measure]:
    """In a process of its own, so that the memory is this request's."""
    request = with_most_paths(request)
    body = json.dumps(request)
    command = [sys.executable, "-m", "benchmarks.project"]
    child = subprocess.run(command, input=body, cwd=ROOT, text=True, stdout=subprocess.PIPE, check=True)
    seconds, peak = json.loads(child.stdout)
    detail = f"{request['paths']:,} paths"
    return [
        Measure(f"project, largest request of {name}: peak memory", peak, "MB", at_most=300, detail=detail),
        Measure(f"project, largest request of {name}: time", seconds, "s", detail=detail),
    ]


def _serve_one() -> None:
    """Post standard input to the whole application, and print the time and this process's peak memory."""
    import asyncio

    import httpx

    from aftertax.api.app import create_app

    async def post(body: str) -> None:
        transport = httpx.ASGITransport(create_app(SETTINGS))
        async with httpx.AsyncClient(transport=transport, base_url="http://aftertax") as client:
            response = await client.post(MODEL.path, content=body, headers={"Content-Type": "application/json"})
            response.raise_for_status()

    began = time.perf_counter()
    asyncio.run(post(sys.stdin.read()))
    print(json.dumps([time.perf_counter() - began, megabytes()]))


if __name__ == "__main__":
    _serve_one()
