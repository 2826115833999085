"""`aftertax run` on Parquet files as other tools write them."""

from datetime import datetime
from uuid import UUID

import pandas as pd
import pyarrow as pa
import pytest

from tests.analysis.columns.calls import as_file
from tests.analysis.columns.test_pandas_index import FLOWS, evenly, frame
from tests.support import results
from tests.tables.files import records_in


def ran(run, table, *options, model="npv", **writing):
    return run(model, "-", "--part-rows", 1, *options, stdin=as_file(table, "parquet", **writing))


def column(ended, name):
    return [row[name] for row in records_in(ended.out)]


@pytest.mark.parametrize("heading", ["discount_rate", "Discount Rate"])
def test_an_input_that_is_set_replaces_its_column_with_a_warning(run, heading):
    ended = ran(run, FLOWS | {heading: [0.1, 0.1]}, "--set", "discount_rate=0")
    assert list(map(float, column(ended, "result.npv"))) == pytest.approx([10, 21])
    assert (column(ended, "discount_rate"), "overridden_input" in ended.err) == (["0", "0"], True)


def test_an_input_that_is_set_replaces_its_field_of_a_struct(run):
    firm = {"debt_to_value": 0.3, "tax_rate": 0.3, "risk_free_rate": 0.04, "market_premium": 0.05}
    firm["peers"] = [{"equity_beta": 1.0, "debt_to_value": 0.2, "tax_regime": {"volatility": 0.3}}]
    table = pa.Table.from_pylist([firm | {"tax_regime": {"volatility": 0.1}}])
    ended = ran(run, table, "--set", "tax_regime.volatility=0.6", model="comparables")
    wanted, unwanted = (results("comparables", firm | {"tax_regime": {"volatility": each}}) for each in (0.6, 0.1))
    assert float(*column(ended, "result.wacc")) == pytest.approx(wanted["wacc"]) != unwanted["wacc"]


@pytest.mark.parametrize(
    ("table", "name", "cells"),
    [
        (FLOWS | {"ID": ["a", "b"]}, "ID", ["a", "b"]),
        (FLOWS | {"id": pa.array([UUID(int=7).bytes, None], pa.uuid())}, "id", [str(UUID(int=7)), ""]),
        (frame(["Loan"], Loan=["a", "b"]), "Loan", ["a", "b"]),
        (frame([evenly("id", 10, 30, 10)]), "id", ["10", "20"]),
    ],
)
def test_what_names_the_cases_is_carried_along(run, table, name, cells):
    ended = ran(run, table)
    assert (ended.status, column(ended, name)) == (0, cells)


def test_a_far_time_stamp_from_spark_keeps_its_year(run):
    table = FLOWS | {"until": [datetime(9999, 12, 31)] * 2}
    ended = ran(run, table, "--column", ":until", use_deprecated_int96_timestamps=True, store_schema=False)
    assert column(ended, "until")[0].startswith("9999-12-31")


def test_a_page_that_fails_its_checksum_is_refused(run):
    options = {"compression": "none", "write_page_checksum": True, "write_statistics": False}
    body = as_file({"cash_flows": [[-100.0, 110.0]]}, "parquet", **options)
    sound, damaged = (pa.array([each]).buffers()[1].to_pybytes() for each in (110.0, 111.0))
    ended = run("npv", "-", stdin=body.replace(sound, damaged))
    assert (ended.status, ended.out, "damaged" in ended.err) == (1, b"", True)


@pytest.mark.parametrize(
    ("more", "options", "words"),
    [
        ({"Sales desk": [1, 2]}, [], "add --column ':Sales desk'"),
        ({"r": [0, 0]}, ["--column", "discount_rate:r", "--column", "finance_rate:r"], "one column twice"),
        ({"x": pa.array([{"at": 2**31 - 1}] * 2, pa.struct({"at": pa.date32()}))}, ["--column", ":x"], "as Parquet"),
    ],
)
def test_a_refusal_names_the_mend(run, more, options, words):
    ended = ran(run, FLOWS | more, *options)
    assert (bool(ended.status), words in ended.err) == (True, True), ended.err


def test_a_footer_that_would_abort_pyarrow_is_refused(run):
    """The column is declared as required, but its statistics still count nulls."""
    body = as_file({"discount_rate": [0.1]}, "parquet", store_schema=False)
    optional, required = (b"\x25" + mark + b"\x18\x0ddiscount_rate" for mark in (b"\x02", b"\x00"))
    ended = run("npv", "-", stdin=body.replace(optional, required))
    assert (ended.status, "damaged" in ended.err) == (1, True)


def test_pandas_periods_stay_periods_in_parquet_and_never_become_counts_in_text(run):
    quarters = pd.period_range("2024Q1", periods=2, freq="Q", name="quarter")
    pd.DataFrame(FLOWS, index=quarters).to_parquet("in.parquet")
    assert run("npv", "in.parquet", "-o", "out.parquet").status == 0
    assert list(pd.read_parquet("out.parquet")["quarter"]) == list(quarters)
    ended = run("npv", "in.parquet")
    assert (ended.status, "holds pandas periods" in ended.err) == (1, True)
