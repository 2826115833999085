"""The index of a data frame, as pandas records it in a file's metadata."""

import json

import pyarrow as pa
import pytest

from tests.analysis.columns.calls import as_file, json_for, send, table_in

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


def test_an_index_cannot_hide_behind_a_result(form):
    assert send("npv", as_file(frame(["irr"], irr=[1, 2]), form), form).status_code == 422


@pytest.mark.parametrize(
    "index", [[evenly("id", 0, 9)], [evenly(None, 0, 2)], [evenly("id", 0, 2, 0)], [evenly("id", 2**70, 2**70 + 2)], 5]
)
def test_metadata_that_does_not_describe_the_rows_is_passed_over(form, index):
    got = json_for("npv", frame(index), form)
    assert ("id" in got, got["results"]["irr"]) == (False, pytest.approx([0.1, 0.21]))
