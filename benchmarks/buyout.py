"""buyout as columns over HTTP, against capstack-lbo in process, and against its own years and tranches.

The peer is no dependency of the service. Get it with `pip install capstack-lbo==0.1.0`. Its deal is parsed beforehand,
and only its forecast, its debt schedule with tax, and its exit are timed.
"""

import json
from functools import partial
from typing import Any
from urllib.parse import quote

import numpy as np
import pyarrow as pa

from aftertax.api.workers.process import tune_collector
from aftertax.catalog.entries import MODELS
from aftertax.catalog.model import Json
from benchmarks.client import Client
from benchmarks.columns import ARROW, as_arrow
from benchmarks.forecasts import IN_STEP
from benchmarks.harness import Measure, best_times, peer
from benchmarks.in_process import SETTINGS, answered
from tests.serving import serving
from tests.support import ROOT

PIN, CASES = "capstack-lbo==0.1.0", 20_000
REFERENCE = [case["request"] for case in json.loads((ROOT / "tests" / "published" / "buyout.json").read_bytes())]


def _their_deal(request: Json) -> Any:
    """The same deal in the peer, with fixed rates and whole years."""
    drivers = {"revenue_growth": "growth_rates", "ebitda_margin": "ebitda_margins", "da_rate": "depreciation_shares"}
    drivers |= {"capex_rate": "capex_shares", "nwc_rate": "working_capital_shares", "tax_rate": "tax_rates"}
    operating = {theirs: request[ours][0] for theirs, ours in drivers.items()}
    operating |= {"opening_revenue": request["revenue"], "opening_carryforward": request.get("opening_loss", 0)}
    operating["nol_usage_limit"] = request.get("loss_cap", 1)
    if "interest_cap" in request:
        operating["interest_limit"] = {"rate": request["interest_cap"], "base": request["interest_cap_base"]}
    loans = [
        {"name": tranche["name"], "face": tranche["amount"], "cash_rate": tranche["rate"], "swept": tranche["swept"]}
        | {"pik_rate": tranche.get("pik_rate", 0), "amortisation": tranche.get("amortisation", 0)}
        | {"seniority": place, "floating": False}
        for place, tranche in enumerate(request["tranches"], 1)
    ]
    ebitda = request["revenue"] * request["ebitda_margins"][0]
    deal = {
        "close_date": "2026-12-31",
        "entry": {"ltm_ebitda": ebitda, "multiple": request["purchase_price"] / ebitda},
        "transaction_fee_rate": request["fees"] / request["purchase_price"],
        "debt": loans,
        "projection": {"years": request["years"]},
        "operating": operating,
        "structure": {"day_count": "30/360 US", "interest_basis": request.get("interest_on", "opening")},
        "exit": {"multiple": request["exit_multiple"]},
    }
    return peer("capstack.spec", PIN).parse_deal(deal)


def _their_exit_equity(deal: Any) -> float:
    forecast = deal.project()
    return float(deal.realise(forecast, deal.levered(forecast).schedule).valuation.equity_value)


def _against_the_peer(client: Client, request: Json) -> Measure:
    theirs = partial(_their_exit_equity, _their_deal(request))
    factors = np.append(1.0, np.random.default_rng(0).uniform(0.9, 1.1, CASES - 1))
    columns = {
        "growth_rates.0": request["growth_rates"][0] * factors,
        "tranches.1.amount": request["tranches"][1]["amount"] * np.append(1.0, factors[:0:-1]),
    }
    ours = partial(client.call, f"/v1/buyout/columns?base={quote(json.dumps(request))}", as_arrow(columns), ARROW)
    exit_equity = pa.ipc.open_stream(ours()).read_all()["exit_equity"]
    if exit_equity.null_count:
        raise RuntimeError("Every case must be answered for this benchmark to mean anything.")
    np.testing.assert_allclose(exit_equity[0].as_py(), theirs(), rtol=1e-8)
    (one,), (together,) = best_times(theirs, repeats=50), best_times(ours, repeats=5)
    name = f"buyout, interest on {request.get('interest_on', 'opening')} balances, {CASES:,} as columns"
    detail = f"{together / CASES * 1e6:.1f} µs a case against {one * 1e6:,.0f}"
    return Measure(f"{name}: speed over capstack-lbo", one * CASES / together, "times", 50, detail=detail)


def _in_step(name: str, long: Json, short: Json) -> Measure:
    slow, fast = best_times(*(partial(answered, "buyout", request) for request in (long, short)), repeats=5)
    detail = f"{slow * 1e3:.1f} ms against {fast * 1e3:.1f}"
    return Measure(f"buyout, {name}", slow / fast, "times", at_most=IN_STEP, detail=detail)


def run() -> list[Measure]:
    with serving() as server:
        measures = [_against_the_peer(Client(server.port), request) for request in REFERENCE]
    tune_collector()
    example, most = MODELS["buyout"].example | {"growth_rates": [0.0], "interest_on": "average"}, SETTINGS.max_years
    # A thin sweep and no interest in kind keep debt outstanding, and so keep the solver at work, in every year.
    lasting = example | {"sweep_share": 0.001, "tranches": [{"amount": 450.0, "rate": 0.07, "swept": True}]}
    long, short = (lasting | {"years": years} for years in (most, most // 10))
    measures.append(_in_step(f"{most:,} years: time over that of {most // 10:,}", long, short))
    long, short = (
        example | {"tranches": [{"amount": 450 / count, "rate": 0.07, "swept": True}] * count} for count in (5000, 500)
    )
    return [*measures, _in_step("5,000 tranches: time over that of 500", long, short)]
