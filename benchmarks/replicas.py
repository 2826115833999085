"""Five million rows from the shell through two replicas, one of which is killed midway."""

import subprocess
import tempfile
import time
from collections.abc import Callable, Iterator
from contextlib import suppress
from functools import partial
from pathlib import Path

import numpy as np
import pyarrow as pa
import pyarrow.csv
import pyarrow.parquet as pq

from benchmarks.harness import Measure, Peak, megabytes
from tests.gateway.wire import ask, samples
from tests.serving import AFTERTAX, Server, environment, serving

ROWS, FEWER_ROWS, GROUP = 5_000_000, 1_000_000, 250_000
SHARED = {"tax_rate": 0.3, "cost_of_debt": 0.05, "risk_free_rate": 0.04, "formula": "continuous"}


def _firms(rows: int) -> Iterator[pa.Table]:
    random = np.random.default_rng(0)
    for start in range(0, rows, GROUP):
        rates, leverage = random.uniform(0.07, 0.12, GROUP).round(6), random.uniform(0.01, 0.6, GROUP).round(6)
        yield pa.table({"id": np.arange(start, start + GROUP), "unlevered_rate": rates, "debt_to_value": leverage})


def _write(path: Path, rows: int) -> None:
    opened = pq.ParquetWriter if path.suffix == ".parquet" else pyarrow.csv.CSVWriter
    with opened(path, next(_firms(rows)).schema) as writer:
        for table in _firms(rows):
            writer.write_table(table)


def _wrong_rows(path: Path, rows: int) -> int:
    """Rows that are missing, extra, out of order, or not at Harris and Pringle's WACC."""
    found = (pq.read_table if path.suffix == ".parquet" else pyarrow.csv.read_csv)(path)
    if len(found) != rows:
        return abs(rows - len(found))
    sent = pa.concat_tables(_firms(rows))
    shield = SHARED["tax_rate"] * SHARED["cost_of_debt"] * sent["debt_to_value"].to_numpy()
    is_right = abs(found["result.wacc"].to_numpy() - (sent["unlevered_rate"].to_numpy() - shield)) < 1e-12
    return rows - int((is_right & (found["id"].to_numpy() == np.arange(rows))).sum())


def _computed(server: Server) -> float:
    return sum(each.value for each in samples(ask(server, "GET", "/metrics").text, "aftertax_cases_total"))


def _through_replicas(source: Path, output: Path, rows: int) -> tuple[float, float, float]:
    """The command's seconds, its peak memory, and that of the replica that lasts."""
    with serving() as doomed, serving() as lasting, Peak(lasting) as replica:
        options = [*(f"--set={name}={value}" for name, value in SHARED.items()), "--results=wacc", f"-o{output}"]
        command = [AFTERTAX, "run", "discount-rate", source, "--url", doomed.url, "--url", lasting.url, *options]
        began, peak = time.perf_counter(), 0.0
        with subprocess.Popen(command, env=environment(), stderr=subprocess.PIPE) as process:
            while process.poll() is None:
                with suppress(OSError, IndexError):  # It may end between two looks at it.
                    peak = megabytes(process.pid)
                if doomed.process.poll() is None and _computed(doomed) >= rows / 4:
                    doomed.process.kill()
                    doomed.process.wait()
                time.sleep(0.05)
            said = process.communicate()[1].decode()
        if process.returncode or doomed.process.poll() is None or "sent again" not in said:
            raise AssertionError(f"The run failed, or met no lost replica: {said}")
        return time.perf_counter() - began, peak, replica.megabytes


def _measures(kind: str) -> list[Measure]:
    runs = {}
    with tempfile.TemporaryDirectory() as folder:
        source, output = Path(folder, f"firms.{kind}"), Path(folder, f"results.{kind}")
        for rows in (FEWER_ROWS, ROWS):
            _write(source, rows)
            runs[rows] = _through_replicas(source, output, rows)
        wrong = _wrong_rows(output, ROWS)
    (_, least, _), (seconds, peak, served) = runs.values()
    name = f"five million rows of {kind}, one of two replicas killed"
    memory = f"{peak:,.0f} MB for the command, and {served:,.0f} MB for a replica"
    return [
        Measure(f"{name}: lost or wrong", wrong, "rows", at_most=0, detail=f"in {seconds:.1f} s"),
        Measure(f"{name}: peak memory over that of one million", peak / least, "times", at_most=1.2, detail=memory),
    ]


GROUPS: dict[str, Callable[[], list[Measure]]] = {
    f"replicas.{kind}": partial(_measures, kind) for kind in ("parquet", "csv")
}
