"""The Spark recipe of docs/clients.md, as it stands there, in local mode on loopback."""

import os

import numpy as np
import pyarrow as pa
import pyarrow.parquet as pq
import pytest

from acceptance.test_clients import code_in
from acceptance.tools import HERE, run
from tests.gateway.wire import ask, samples
from tests.serving import LOOPBACK, serving

PYTHON = HERE / "spark/.venv/bin/python"
LOCAL = f"--master local[2] --conf spark.ui.enabled=false --conf spark.driver.host={LOOPBACK} pyspark-shell"
ROWS, BAD_ROW = 1_000_000, 777_777


def cases_computed(server):
    return sum(each.value for each in samples(ask(server, "GET", "/metrics").text, "aftertax_cases_total"))


@pytest.mark.parametrize("stopped", [0, 1], ids=["two replicas", "one of them stopped"])
def test_every_row_gets_its_own_answer(tmp_path, stopped):
    random = np.random.default_rng(0)
    rates, leverage = random.uniform(0.07, 0.12, ROWS), random.uniform(0, 0.6, ROWS)
    leverage[BAD_ROW] = 30
    firms = pa.table({"id": np.arange(ROWS), "unlevered_rate": rates, "debt_to_value": leverage})
    pq.write_table(firms, tmp_path / "firms.parquet", row_group_size=100_000)

    with serving() as first, serving() as second:
        if stopped:
            first.process.kill()
        code = code_in("Spark").replace("http://replica-1:8000", first.url).replace("http://replica-2:8000", second.url)
        spark = {"PYSPARK_SUBMIT_ARGS": LOCAL, "SPARK_LOCAL_IP": LOOPBACK, "PYSPARK_PYTHON": str(PYTHON)}
        run(
            PYTHON, "-c", code, cwd=tmp_path, env=os.environ | spark | {"PATH": f"{PYTHON.parent}:{os.environ['PATH']}"}
        )
        assert all(cases_computed(server) for server in (first, second)[stopped:])

    found = pq.read_table(tmp_path / "results.parquet").sort_by("id")
    assert found["id"].equals(firms["id"])
    assert (found["error"].null_count, found["error"][BAD_ROW].as_py()) == (ROWS - 1, "invalid_input")
    expected = rates - leverage * 0.06 * 0.3 * (1 + rates) / 1.06  # Miles and Ezzell's WACC.
    expected[BAD_ROW] = np.nan
    np.testing.assert_allclose(found["wacc"].to_numpy(), expected, rtol=1e-12)
