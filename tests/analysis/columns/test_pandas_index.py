"""The index of a data frame, as pandas records it in a file's metadata."""

import json
from contextlib import contextmanager, nullcontext

import pandas as pd
import pyarrow as pa
import pytest

from tests.analysis.columns.calls import as_file, json_for, send, table_in
from tests.support import problem_in

pytestmark = pytest.mark.parametrize("form", ["arrow", "parquet"])
FLOWS = {"cash_flows": [[-100, 110], [-100, 121]]}


def frame(index, **columns):
    return pa.table(FLOWS | columns, metadata={"pandas": json.dumps({"index_columns": index})})


def evenly(name, start, stop, step=1):
    return {"kind": "range", "name": name, "start": start, "stop": stop, "step": step}


def test_a_named_index_is_sent_back(form):
    table = frame(["Loan no", "desk"], **{"Loan no": ["a", "b"], "desk": [1, 1]})
    got = table_in(send("npv", as_file(table, form), form, results="irr")).to_pydict()
    assert (got["Loan no"], got["desk"], got["irr"]) == (["a", "b"], [1, 1], pytest.approx([0.1, 0.21]))


def test_an_index_that_only_the_metadata_holds_gives_ids_or_an_input(form):
    assert json_for("npv", frame([evenly("id", 10, 30, 10)]), form)["id"] == ["10", "20"]
    got = json_for("npv", frame([evenly("discount_rate", 0, 2)]), form, discount_rate=0.1)
    assert got["results"]["npv"] == pytest.approx([10, -39.5])


@pytest.mark.parametrize("has_pandas", [True, False])
def test_periods_come_back_as_periods_and_never_as_their_counts(form, has_pandas):
    years = pd.period_range("2025", periods=2, freq="Y", name="id")
    table = pa.Table.from_pandas(pd.DataFrame(FLOWS, index=years))
    content = as_file(table, form)
    with nullcontext() if has_pandas else as_without_pandas(table["id"].type):
        response = send("npv", content, form)
        as_text = send("npv", content, form, format="json")
        as_input = send("npv", as_file(table.rename_columns(["cash_flows", "discount_rate"]), form), form)
    assert list(table_in(response).to_pandas()["id"]) == list(years)
    assert all("pandas periods" in problem_in(refused)["detail"] for refused in (as_text, as_input))


@contextmanager
def as_without_pandas(period_type):
    pa.unregister_extension_type(period_type.extension_name)
    try:
        yield
    finally:
        pa.register_extension_type(period_type)


def test_an_index_cannot_hide_behind_a_result(form):
    assert send("npv", as_file(frame(["irr"], irr=[1, 2]), form), form).status_code == 422


@pytest.mark.parametrize(
    "index", [[evenly("id", 0, 9)], [evenly(None, 0, 2)], [evenly("id", 0, 2, 0)], [evenly("id", 2**70, 2**70 + 2)], 5]
)
def test_metadata_that_does_not_describe_the_rows_is_passed_over(form, index):
    got = json_for("npv", frame(index), form)
    assert ("id" in got, got["results"]["irr"]) == (False, pytest.approx([0.1, 0.21]))
