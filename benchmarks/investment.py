"""investment over HTTP, against NREL's Single Owner model in process, and against its own years and assets.

The peer is no dependency of the service. Get it with `pip install NREL-PySAM==7.1.1.post1`, which takes about 230 MB.
Its model is set up beforehand, with one year of hourly output and the price given, and only `execute` is timed.
"""

import json
from functools import partial
from typing import Any
from urllib.parse import quote

import numpy as np
import orjson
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

PIN, CASES, HOURS = "NREL-PySAM==7.1.1.post1", 20_000, 8760
PUBLISHED = json.loads((ROOT / "tests" / "published" / "investment.json").read_bytes())
REFERENCE = {case["source"].rpartition(": ")[2]: case["request"] for case in PUBLISHED if "PySAM" in case["source"]}
NONE_OF_THESE = (
    *("construction_financing_cost", "cost_debt_fee", "dscr_reserve_months", "months_working_reserve"),
    *("equip1_reserve_cost", "reserves_interest", "system_use_lifetime_output"),
    *(f"depr_alloc_{schedule}_percent" for schedule in ("macrs_15", "sl_15", "sl_20")),
)


def _single_owner(request: Json) -> Any:
    """The same plant in the peer, without reserves, fees or state tax."""
    model, (asset,), loan = (
        peer("PySAM.Singleowner", PIN).default("FlatPlatePVSingleOwner"),
        request["assets"],
        request.get("loan", {}),
    )
    inflation = request["cost_growth"]
    values = {
        **dict.fromkeys(NONE_OF_THESE, 0),
        **{name: [0] for name in ("state_tax_rate", "om_capacity", "ptc_fed_amount")},
        "analysis_period": request["years"],
        "total_installed_cost": asset["cost"],
        "depr_alloc_macrs_5_percent": 100,
        "itc_fed_percent": [100 * asset.get("credit", 0)],
        "gen": [request["volume"] / HOURS] * HOURS,
        "degradation": [-100 * request["volume_growth"]],
        "ppa_price_input": [request["price"]],
        "ppa_escalation": 100 * request["price_growth"],
        "om_fixed": [request["fixed_cost"]],
        "inflation_rate": 100 * inflation,
        "real_discount_rate": 100 * (request["discount_rate"] - inflation) / (1 + inflation),
        "federal_tax_rate": [100 * request["tax_rate"]],
        "debt_option": int("cover_ratio" in loan),
        "debt_percent": 100 * loan.get("debt_share", 0),
        "dscr": loan.get("cover_ratio", 1),
        "term_int_rate": 100 * loan.get("rate", 0.07),
        "term_tenor": loan.get("years", 15),
    }
    for name, value in values.items():
        model.value(name, value)
    return model


def _against_the_peer(client: Client, name: str, request: Json) -> list[Measure]:
    model, path = _single_owner(request), "/v1/investment"
    factors = np.append(1.0, np.random.default_rng(0).uniform(0.9, 1.1, CASES - 1))
    columns = {
        "price": request["price"] * factors,
        "assets.0.cost": request["assets"][0]["cost"] * np.append(1.0, factors[:0:-1]),
    }
    one = partial(client.call, path, orjson.dumps(request))
    many = partial(client.call, f"{path}/columns?base={quote(json.dumps(request))}", as_arrow(columns), ARROW)
    model.execute(0)
    result = "equity_npv" if "loan" in request else "npv"
    for ours in (orjson.loads(one())["results"][result], pa.ipc.open_stream(many()).read_all()[result][0].as_py()):
        np.testing.assert_allclose(ours, model.Outputs.project_return_aftertax_npv, rtol=1e-8)
    single, theirs = best_times(one, partial(model.execute, 0), repeats=100)
    (together,) = best_times(many, repeats=3)
    return [
        Measure(f"investment, {name}: {form}: speed over PySAM", theirs / ours, "times", target, detail=detail)
        for form, ours, target, detail in (
            ("one request", single, 2, f"{single * 1e3:.2f} ms against {theirs * 1e3:.2f}"),
            (f"{CASES:,} as columns", together / CASES, 100, f"{together / CASES * 1e6:.1f} µs a case"),
        )
    ]


def _in_step(name: str, long: Json, short: Json) -> Measure:
    slow, fast = best_times(*(partial(answered, "investment", request) for request in (long, short)), repeats=7)
    detail = f"{slow * 1e3:.1f} ms against {fast * 1e3:.1f}"
    return Measure(f"investment, {name}", slow / fast, "times", at_most=IN_STEP, detail=detail)


def run() -> list[Measure]:
    with serving() as server:
        client = Client(server.port)
        measures = [measure for case in REFERENCE.items() for measure in _against_the_peer(client, *case)]
    tune_collector()
    example, most = (
        MODELS["investment"].example | {"volume_growth": -0.001, "price_growth": 0.002, "cost_growth": 0},
        SETTINGS.max_years,
    )
    long, short = (
        example | {"years": years, "loan": example["loan"] | {"years": years // 2}} for years in (most, most // 10)
    )
    measures.append(_in_step(f"{most:,} years, sculpted after tax: time over that of {most // 10:,}", long, short))
    long, short = (
        example | {"assets": [asset | {"cost": asset["cost"] / copies} for asset in example["assets"]] * copies}
        for copies in (160, 16)
    )
    return [*measures, _in_step("480 assets: time over that of 48", long, short)]
