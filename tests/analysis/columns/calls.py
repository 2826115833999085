"""Sending columns in each form, and comparing their answer with a batch's."""

import io
import json

import pyarrow as pa
import pyarrow.parquet as pq

from aftertax.analysis.columns.operation import MEDIA_TYPES
from tests.support import answer, assert_close, call


def as_file(table, form="arrow", **options):
    table, content = pa.table(table), io.BytesIO()
    if form == "parquet":
        pq.write_table(table, content, **options)
    else:
        with pa.ipc.new_stream(content, table.schema, options=pa.ipc.IpcWriteOptions(**options)) as writer:
            writer.write_table(table)
    return content.getvalue()


def send(model, content, sent_as="arrow", *, app=None, **query):
    headers = {"Content-Type": MEDIA_TYPES[sent_as]}
    query |= {"base": json.dumps(query["base"])} if isinstance(query.get("base"), dict) else {}
    return call("POST", f"/v1/{model}/columns", app=app, content=content, headers=headers, params=query)


def table_in(response):
    assert response.status_code == 200, response.text
    if response.headers["content-type"] == MEDIA_TYPES["parquet"]:
        return pq.read_table(pa.BufferReader(response.content))
    return pa.ipc.open_stream(response.content).read_all()


def json_for(model, table, form="arrow", **query):
    response = send(model, as_file(table, form), form, format="json", **query)
    assert response.status_code == 200, response.text
    return response.json()


def assert_as_in_a_batch(model, got, cases):
    """Rounding can differ with the cases that are computed together, so figures are compared and not their digits."""
    batch = answer(f"{model}/batch", {"cases": cases})
    errors = {error.pop("index"): error for error in map(dict, got["errors"])}
    assert got["failed"] == batch["failed"] == len(errors)
    for index, case in enumerate(batch["cases"]):
        results = {name: column[index] for name, column in got["results"].items()}
        warnings = [each for each in got["warnings"] if index in each["indices"]]
        if error := case["error"]:
            assert errors[index]["code"] == error["code"]
            assert error["code"] == "numerical_failure" or _alike(errors[index]["errors"], error["errors"])
            assert (set(map(str, results.values())), warnings) == ({"None"}, [])
        else:
            assert_close(results, {name: case["results"][name] for name in results}, 1e-9)
            assert _alike(warnings, case["diagnostics"]["warnings"])
    for kind, key in (("solvers", "unknown"), ("checks", "name")):
        reports = [each for case in batch["cases"] if case["diagnostics"] for each in case["diagnostics"][kind]]
        counts = {each[key]: sum(other[key] == each[key] for other in reports) for each in reports}
        assert {each[key]: each["cases"] for each in got["diagnostics"][kind]} == counts
    return batch


def _alike(got, expected):
    said = [
        sorted({(each.get("code", ""), str(each["field"]), each["message"]) for each in side})
        for side in (got, expected)
    ]
    assert said[0] == said[1]
    return True
