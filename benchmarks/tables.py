"""Many rows through `table`, from a file to results of the same kind, against release 0.2."""

import io
from functools import partial

import numpy as np
import xlsxwriter  # type: ignore[import-untyped]

from benchmarks.client import Client
from benchmarks.harness import Measure, best_times
from benchmarks.released import released
from tests.serving import serving

ROWS = 100_000
PATH = "/v1/cost-of-capital/table"
RANGES = {
    "Asset beta": (0.5, 1.5),
    "Debt to value": (0.1, 0.6),
    "Tax rate": (0.15, 0.35),
    "Risk-free rate": (0.02, 0.04),
    "Market premium": (0.04, 0.06),
    "Cost of debt": (0.05, 0.07),
}
Rows = list[list[str | float]]


def divisions() -> Rows:
    """A name and six inputs, to four decimals. About one row in seven earns a warning with figures of its own."""
    lows, highs = zip(*RANGES.values(), strict=True)
    inputs = np.random.default_rng(1).uniform(lows, highs, (ROWS, len(RANGES))).round(4)
    return [["Division", *RANGES], *([f"Division {index}", *row] for index, row in enumerate(inputs.tolist()))]


def as_csv(rows: Rows) -> bytes:
    return "".join(",".join(map(str, row)) + "\r\n" for row in rows).encode()


def as_xlsx(rows: Rows) -> bytes:
    content = io.BytesIO()
    with xlsxwriter.Workbook(content, {"in_memory": True}) as book:
        sheet = book.add_worksheet()
        for index, row in enumerate(rows):
            sheet.write_row(index, 0, row)
    return content.getvalue()


def run() -> list[Measure]:
    rows, measures = divisions(), []
    with serving() as current, released("0.2") as former:
        for kind, body, target, repeats in (("CSV", as_csv(rows), 4, 5), ("XLSX", as_xlsx(rows), 2, 2)):
            calls = (partial(_post, server.port, body) for server in (current, former))
            now, before = best_times(*calls, repeats=repeats)
            name = f"table, {kind} of {ROWS:,} rows in and out: speed over that of 0.2"
            measures.append(Measure(name, before / now, "times", target, detail=f"{now:.2f} s against {before:.2f}"))
    return measures


def _post(port: int, body: bytes) -> None:
    """On a new connection, since one would be closed as idle while the other service works."""
    Client(port).call(PATH, body, "application/octet-stream")
