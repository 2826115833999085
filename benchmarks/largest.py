"""Requests at the default limits, for each kind of route. `share` scales one down."""

import io
import zipfile
from collections.abc import Callable, Sequence
from typing import NamedTuple
from urllib.parse import quote

import numpy as np
import orjson
import pyarrow as pa
import pyarrow.parquet as pq
import xlsxwriter  # type: ignore[import-untyped]

from aftertax.catalog.budget import SMALL
from aftertax.catalog.entries import MODELS
from aftertax.catalog.model import Json
from aftertax_schemas.operations.report import MOST_POINTS, MOST_SCENARIOS
from benchmarks.company import SOLVED
from benchmarks.in_process import SETTINGS
from benchmarks.many_cases import requests
from benchmarks.project import with_most_paths
from tests.gateway.wire import head

FIRM = MODELS["discount-rate"].example


class Post(NamedTuple):
    route: str
    body: bytes
    status: int = 200

    @property
    def wire(self) -> bytes:
        kind = "application/json" if self.body.startswith(b"{") else "application/octet-stream"
        return bytes(head(f"/v1/{self.route}", len(self.body), content_type=kind) + self.body)


def swinging_flows(count: int, changes: int) -> list[int]:
    return [(100 + index % 7) * (-1) ** (index * (changes + 1) // count + 1) for index in range(count)]


def sweep_of(model: str, base: Json, field: str, start: float, stop: float, points: int, query: str = "") -> Post:
    axis = {"field": field, "start": start, "stop": stop, "points": points}
    return Post(f"{model}/sweep{query}", orjson.dumps({"base": base, "axes": [axis]}))


def sweep(share: float = 1) -> Post:
    points = int(share * SETTINGS.max_cases)
    return sweep_of("loss-offset", MODELS["loss-offset"].example, "tax_rate", 0.1, 0.6, points)


def sweep_of_records(share: float = 1) -> Post:
    base = MODELS["dcf"].example | {"ebit_forecast": [100] * 5, "net_investment_forecast": [10] * 5}
    return sweep_of("dcf", base, "tax_rate", 0.1, 0.6, int(share * SETTINGS.max_cases))


LONG_FLOWS = {"cash_flows": swinging_flows(2_000, 250), "discount_rate": 0.1}


def longest_sweep(points: int = 2_300) -> Post:
    """Small in memory, but it would take many minutes."""
    return sweep_of("npv", LONG_FLOWS, "cash_flows.0", -200, -100, points)


def batch() -> Post:
    return Post(
        "loss-offset/batch", orjson.dumps({"cases": requests(SETTINGS.max_cases)}).ljust(SETTINGS.max_body_bytes)
    )


def batch_of_lists() -> Post:
    case = {"cash_flows": [-99] + [9] * (SETTINGS.max_list_entries // SETTINGS.max_cases - 1), "discount_rate": 0.1}
    return Post("npv/batch", orjson.dumps({"cases": [case] * SETTINGS.max_cases}))


def empty_lists() -> Post:
    """The JSON that takes most memory for its length."""
    return Post("npv", b'{"cash_flows":[' + b"[]," * (SETTINGS.max_body_bytes // 3 - 10) + b"[]]}", 413)


def many_keys() -> Post:
    return Post("npv", b"{" + b",".join(b'"%d":1' % key for key in range(2_000_000)) + b"}", 422)


def simulation() -> Post:
    """The longest horizon that still counts as a small request, so that a full queue of them is in memory at once."""
    years = SETTINGS.max_years
    lists = {name: [1.0] * years for name in ("investment", "production", "expected_prices", "operating_cost")}
    return Post("project", orjson.dumps(with_most_paths(MODELS["project"].example | lists)))


def sensitivity() -> Post:
    flows = int((SETTINGS.max_list_entries / 4) ** 0.5) - 1
    return Post(
        "npv/sensitivity", orjson.dumps({"base": {"cash_flows": swinging_flows(flows, 1), "discount_rate": 0.1}})
    )


def goal_seek() -> Post:
    base = {"cash_flows": swinging_flows(SETTINGS.max_items, 5), "discount_rate": 0.1}
    return Post("npv/goal-seek", orjson.dumps({"base": base, "vary": "cash_flows.0", "result": "npv", "target": 0}))


def _parquet(route: str, columns: Json) -> Post:
    content = io.BytesIO()
    pq.write_table(pa.table(columns), content)
    return Post(route, content.getvalue())


def columns(*, refused: bool = False) -> Post:
    """Every result, as JSON. Each case has a warning, or else an error, with figures of its own."""
    rates = np.linspace(0.1, 0.6, SETTINGS.max_column_cases) + refused
    base = quote(orjson.dumps(MODELS["loss-offset"].example | {"market_premium": -0.01}))
    return _parquet(f"loss-offset/columns?format=json&base={base}", {"tax_rate": rates})


def columns_of_lists() -> Post:
    count, length = SETTINGS.max_column_cases, SETTINGS.max_list_entries // SETTINGS.max_column_cases
    flows = np.tile([-50.0] + [9.0] * (length - 1), count)
    flows[::length] -= np.linspace(0, 30, count)
    lists = pa.ListArray.from_arrays(np.arange(0, len(flows) + 1, length, dtype=np.int32), flows)
    return _parquet("npv/columns?format=json&discount_rate=0.1", {"cash_flows": lists})


def columns_of_records() -> Post:
    rates = np.linspace(0.01, 0.03, SETTINGS.max_records // SOLVED["years"])
    base = quote(orjson.dumps(MODELS["company"].example))
    return _parquet(f"company/columns?results=years&base={base}", {"terminal_growth": rates})


def draws(model: str, base: Json, fields: Sequence[str], count: int, results: int) -> Post:
    inputs = [{"field": field, "distribution": "uniform", "low": 0.01, "high": 0.03} for field in fields]
    names = list(MODELS[model].numeric_results)[:results]
    return Post(
        f"{model}/monte-carlo", orjson.dumps({"base": base, "inputs": inputs, "results": names, "draws": count})
    )


def monte_carlo() -> Post:
    count, fields = SETTINGS.max_column_cases, ["terminal_growth", "tax_rate", "cost_of_debt"]
    return draws("dcf", MODELS["dcf"].example, fields, count, SETTINGS.max_list_entries // count - len(fields))


def company_draws() -> Post:
    """The heaviest core, in a request that counts as small, so that a full queue of them is in memory at once."""
    return draws("company", SOLVED, ["terminal_growth"], int(SMALL * SETTINGS.max_column_cases), 4)


def company_sweep() -> Post:
    points = SETTINGS.max_records // SOLVED["years"]
    return sweep_of("company", MODELS["company"].example, "terminal_growth", 0.01, 0.03, points)


def report(model: str, base: Json, field: str, *, grid: Sequence[str] = ()) -> Post:
    scenarios = [{"id": f"Case {index}", field: 0.02 + index / 10_000} for index in range(MOST_SCENARIOS)]
    axes = [{"field": each, "start": 0.01, "stop": 0.03, "points": MOST_POINTS} for each in grid]
    return Post(f"{model}/report", orjson.dumps({"base": base, "scenarios": scenarios, "axes": axes or None}))


def company_report() -> Post:
    return report("company", SOLVED | {"years": SETTINGS.max_years, "growth_rates": [0.02]}, "terminal_growth")


def peers_report() -> Post:
    example = MODELS["comparables"].example
    return report("comparables", example | {"peers": example["peers"][:1] * SETTINGS.max_items}, "risk_free_rate")


def flows_report() -> Post:
    base = {"cash_flows": swinging_flows(SETTINGS.max_items, 1), "discount_rate": 0.1}
    return report("npv", base, "discount_rate", grid=["discount_rate"])


def _headings(columns: int) -> list[str]:
    return [*FIRM, *(f"note {index}" for index in range(columns - len(FIRM)))]


def text_table(rows: int, route: str = "table?format=xlsx") -> Post:
    line = ",".join([*map(str, FIRM.values()), *["12"] * (100 - len(FIRM))])
    return Post(f"discount-rate/{route}", "\n".join([",".join(_headings(100)), *[line] * rows]).encode())


def workbook(rows: int, columns: int, status: int = 200) -> Post:
    """Its rows are written as XML here, in a fraction of the time that a library would take."""
    headed, content = io.BytesIO(), io.BytesIO()
    with xlsxwriter.Workbook(headed, {"in_memory": True}) as book:
        book.add_worksheet().write_row(0, 0, _headings(columns))
    values = [*FIRM.values(), *[1234.5678] * (columns - len(FIRM))]
    row = "<row>" + "".join(f"<c><v>{value}</v></c>" for value in values) + "</row>"
    with zipfile.ZipFile(headed) as source, zipfile.ZipFile(content, "w", zipfile.ZIP_DEFLATED) as target:
        for name in source.namelist():
            target.writestr(name, source.read(name).replace(b"</sheetData>", row.encode() * rows + b"</sheetData>"))
    return Post("discount-rate/table", content.getvalue(), status)


ROWS = SETTINGS.max_list_entries // 100 - 1
AT_THE_LIMITS: dict[str, Callable[[], Post]] = {
    "worst_json": empty_lists,
    "simulation": simulation,
    "batch": batch,
    "batch_of_lists": batch_of_lists,
    "sweep": sweep_of_records,
    "sensitivity": sensitivity,
    "goal_seek": goal_seek,
    "columns": columns,
    "columns_refused": lambda: columns(refused=True),
    "columns_of_lists": columns_of_lists,
    "columns_of_records": columns_of_records,
    "monte_carlo": monte_carlo,
    "company_draws": company_draws,
    "company_sweep": company_sweep,
    "company_report": company_report,
    "peers_report": peers_report,
    "flows_report": flows_report,
    "csv_table": lambda: text_table(ROWS),
    "xlsx_table": lambda: workbook(ROWS, 100),
    "read": lambda: text_table(ROWS, "read?preview=true"),
}
