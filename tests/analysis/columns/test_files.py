"""Arrow and Parquet: the types that tools write, the answer's form, and damaged or oversized files."""

import io
import json
import random
import subprocess
import sys
from datetime import date, datetime, timedelta, timezone
from decimal import Decimal
from uuid import UUID
from zoneinfo import ZoneInfo

import numpy as np
import pyarrow as pa
import pyarrow.parquet as pq
import pytest

from aftertax.analysis.columns.operation import MEDIA_TYPES
from aftertax.catalog.entries import MODELS
from tests.analysis.columns.calls import as_file, assert_as_in_a_batch, json_for, send, table_in
from tests.support import ROOT, app_with, call, problem_in

every_form = pytest.mark.parametrize("form", ["arrow", "parquet"])
ROWS = 8
FLOWS = {"cash_flows": [-100, 121]}
RATE = MODELS["discount-rate"].example
TWO_YEARS = [date(2025, 1, 1), date(2027, 1, 1)]


@every_form
@pytest.mark.parametrize(
    "rates",
    [
        pa.array([0, 1] * 4, pa.int8()),
        pa.array([0, 1] * 4, pa.uint64()),
        pa.array([0.25, 0.125] * 4, pa.float32()),
        pa.array(np.array([0.25, 0.125] * 4, np.float16)),
        pa.array([Decimal("0.1"), Decimal("0.21")] * 4, pa.decimal128(38, 18)),
        pa.array([Decimal("0.1"), Decimal("1e-9")] * 4, pa.decimal256(50, 10)),
        pa.array([0.1, 0.21] * 4).dictionary_encode(),
        pa.array(["0.1", " 0.21"] * 4),
        pa.chunked_array([[0.1], [], [0.21] * 7], pa.float64()),
    ],
    ids=lambda rates: str(rates.type),
)
def test_numbers_of_every_type(rates, form):
    got = json_for("npv", {"discount_rate": rates}, form, base=FLOWS)
    assert got["results"]["npv"] == pytest.approx([121 / (1 + float(rate)) - 100 for rate in rates.to_pylist()])


def test_a_decimal_is_the_number_that_json_would_give():
    texts = [f"{cents / 100:.2f}" for cents in range(1, 3000, 7)]
    flows = pa.array([[Decimal(text)] for text in texts], pa.list_(pa.decimal128(38, 18)))
    assert json_for("npv", {"cash_flows": flows}, discount_rate=0)["results"]["npv"] == list(map(float, texts))


@every_form
@pytest.mark.parametrize(
    "dates",
    [
        pa.array(TWO_YEARS, pa.date32()),
        pa.array(TWO_YEARS, pa.date64()),
        pa.array(map(str, TWO_YEARS)),
        pa.array(map(str, TWO_YEARS)).dictionary_encode(),
        pa.array([f"{day}T00:00:00Z" for day in TWO_YEARS], pa.large_string()),
        pa.array([datetime(day.year, 1, 1) for day in TWO_YEARS], pa.timestamp("ns")),
        pa.array([datetime(day.year, 1, 1, tzinfo=ZoneInfo("Asia/Tokyo")) for day in TWO_YEARS]),
    ],
    ids=lambda dates: str(dates.type),
)
def test_dates_of_every_type(dates, form):
    lists = pa.ListArray.from_arrays(range(0, 2 * ROWS + 1, 2), pa.concat_arrays([dates] * ROWS))
    assert json_for("npv", {"dates": lists}, form, base=FLOWS)["results"]["irr"] == pytest.approx([0.1] * ROWS)


@every_form
@pytest.mark.parametrize("zone", ["Europe/Oslo", "America/New_York", "Australia/Sydney", "+05:30"])
@pytest.mark.parametrize("unit", ["ms", "ns"])
def test_local_midnight_is_a_date_in_any_year_and_season(unit, zone, form):
    """Time zones list their changes of clock only up to 2037, and give a rule for later years."""
    clock = timezone(timedelta(hours=5.5)) if zone[0] == "+" else ZoneInfo(zone)
    days = [[datetime(year, month, 1, tzinfo=clock) for year in (2037, 2039)] for month in (1, 7)]
    late = [days[1][0], days[1][1] + timedelta(hours=1)]
    dates = pa.array([*days, late, None] * ROWS, pa.list_(pa.timestamp(unit, zone)))
    got = json_for("npv", {"dates": dates}, form, base=FLOWS)
    assert got["results"]["irr"] == pytest.approx([0.1, 0.1, None, 0.21] * ROWS)
    assert {error["errors"][0]["field"] for error in got["errors"]} == {"dates.1"}

    base = FLOWS | {"dates": ["2039-07-01", "2041-06-30"], "discount_rate": 0.21}
    got = json_for("npv", {"valuation_date": pa.array([days[1][1]], pa.timestamp(unit, zone))}, form, base=base)
    assert got["results"]["npv"] == pytest.approx([121 / 1.21**2 - 100])


@pytest.mark.parametrize("zone", [None, "UTC"])
def test_a_date_with_a_time_or_beyond_the_calendar_fails_its_case(zone):
    day = 86_400
    stamps = pa.array([[20_000 * day, last] for last in (20_730 * day, 20_730 * day + 1, None, 2**50)] * 2)
    got = json_for("npv", {"dates": stamps.cast(pa.list_(pa.timestamp("s", zone)))}, base=FLOWS)
    assert got["results"]["irr"] == pytest.approx([0.1, None, None, None] * 2)
    assert {error["errors"][0]["field"] for error in got["errors"]} == {"dates.1"}


@every_form
@pytest.mark.parametrize(
    "kind", [pa.string(), pa.string_view(), pa.dictionary(pa.int8(), pa.string()), pa.large_string()], ids=str
)
def test_choices_and_nulls(kind, form):
    formulas = ["continuous", None, "", "cooper_nyborg", "sik"] * ROWS
    table = {"formula": pa.array(formulas, kind), "net_tax_advantage": pa.nulls(len(formulas))}
    got = json_for("discount-rate", table, form, base=RATE)
    base = {"formula": RATE.get("formula")}
    assert_as_in_a_batch("discount-rate", got, [RATE | ({"formula": each} if each else base) for each in formulas])
    assert got["failed"] == ROWS


@every_form
@pytest.mark.parametrize("kind", [pa.list_, pa.large_list])
def test_lists_of_unequal_length_with_gaps_and_nulls(kind, form):
    flows = [[-100, 110], None, [-100, 0, 121], [], [-100, None, 121]] * ROWS
    table = pa.table({"cash_flows": pa.array([[5], *flows], kind(pa.int32()))}).slice(1)
    got = json_for("npv", table, form)
    assert got["results"]["irr"] == pytest.approx([0.1, None, 0.1, None, None] * ROWS)
    assert_as_in_a_batch("npv", got, [{"cash_flows": each} for each in flows])


def test_fixed_size_lists_and_one_number_for_a_list_of_rates():
    flows = pa.array([[-100, 110], None] * ROWS, pa.list_(pa.float64(), 2))
    assert json_for("npv", {"cash_flows": flows})["results"]["irr"] == pytest.approx([0.1, None] * ROWS)
    base, rates = MODELS["company"].example, [0.02 * step for step in range(ROWS)]
    got = json_for("company", {"growth_rates": rates}, base=base)
    assert_as_in_a_batch("company", got, [base | {"growth_rates": [rate]} for rate in rates])


@every_form
def test_the_answer_is_of_the_kind_sent(form):
    table = {"id": [7, 8, 9], "cash_flows": [[-100, 110], [-100, 230, -132], []], "__index_level_0__": [0, 5, 6]}
    response = send("npv", as_file(table, form), form, discount_rate="70%", results="irr, irr_roots")
    assert (response.headers["content-type"], response.headers["x-failed-cases"]) == (MEDIA_TYPES[form], "1")
    got = table_in(response)
    assert got.to_pydict() == {
        "id": [7, 8, 9],
        "__index_level_0__": [0, 5, 6],
        "irr": [pytest.approx(0.1), pytest.approx(0.1), None],
        "irr_roots": [pytest.approx([0.1]), pytest.approx([0.1, 0.2]), None],
        "error": [None, None, "invalid_input"],
        "error_detail": [None, None, "cash_flows must have at least 1 entry."],
        "warnings": [["high_rate"], ["high_rate", "several_irrs"], []],
    }
    facts, as_json = got.schema.metadata, json_for("npv", table, form, discount_rate=0.7, results="irr,irr_roots")
    assert (facts[b"model"], as_json["id"]) == (b"npv", ["7", "8", "9"])
    for name in ("failed", "errors", "warnings", "diagnostics"):
        assert json.loads(facts[name.encode()]) == as_json[name]


@every_form
def test_the_types_of_an_answer_do_not_depend_on_its_cases(form):
    model = MODELS["optimal-retention"]
    parts = [pa.table({"tax_rate": pa.array(rates, pa.float64())}) for rates in ([0.3], [30], [])]
    answers = [table_in(send(model.name, as_file(part, form), form, base=model.example)) for part in parts]
    assert [each.num_rows for each in answers] == [1, 1, 0]
    assert answers[0].schema == answers[1].schema == answers[2].schema


def test_json_may_be_answered_as_a_file_with_records():
    body = {"base": MODELS["dcf"].example, "columns": {"id": [1, "b"], "tax_rate": [0.25, 0]}}
    response = call("POST", "/v1/dcf/columns?results=years", json=body, headers={"Accept": MEDIA_TYPES["parquet"]})
    got = table_in(response).to_pydict()
    assert got["id"] == ["1", "b"]
    assert [years[0]["free_cash_flow"] for years in got["years"]] == [120 * 0.75 - 45, 120 - 45]


@pytest.mark.parametrize("form", ["json", "arrow", "parquet"])
@pytest.mark.parametrize(
    "ids",
    [
        pa.array([UUID(int=7).bytes], pa.uuid()),
        pa.DictionaryArray.from_arrays([0], pa.array(["a name of over twelve bytes"], pa.string_view())),
        pa.array([Decimal(12345678901234567890)]),
        pa.array([date(2025, 1, 1)]),
    ],
    ids=lambda ids: str(ids.type),
)
def test_ids_and_names_as_databases_write_them(ids, form):
    response = send("npv", as_file({"ID": ids, " Cash Flows": [[-100, 150]]}), format=form)
    got = response.json()["id"] if form == "json" else table_in(response)["id"].to_pylist()
    assert (list(map(str, got)), response.headers["x-failed-cases"]) == ([str(ids[0].as_py())], "0")


def test_other_ways_to_write_a_file():
    table = pa.table({"id": list("abcdefgh"), "cash_flows": [[-100, 110]] * ROWS})
    feather = io.BytesIO()
    with pa.ipc.new_file(feather, table.schema) as writer:
        writer.write_table(table, 3)
    delta = {"use_dictionary": False, "column_encoding": {"id": "DELTA_BYTE_ARRAY"}}
    for content in (
        feather.getvalue(),
        b"ARROW1" + bytes(10) + feather.getvalue()[16:],  # Polars writes a file that cannot be read as a stream.
        *(as_file(table, compression=codec) for codec in ("lz4", "zstd")),
        *(as_file(table, "parquet", compression=codec) for codec in ("none", "gzip", "zstd")),
        as_file(table, "parquet", data_page_version="2.0", row_group_size=3, write_page_checksum=True),
        as_file(table, "parquet", store_schema=False, **delta),
    ):
        response = call(
            "POST", "/v1/npv/columns", content=content, headers={"Content-Type": "application/octet-stream"}
        )
        got = table_in(response)
        assert (got["id"].type, got["id"].to_pylist()) == (pa.string(), list("abcdefgh"))
        assert got["irr"].to_pylist() == pytest.approx([0.1] * ROWS)


@pytest.mark.parametrize(
    ("table", "words"),
    [
        (pa.table({"cashflows": [[1]]}), "The closest is cash_flows"),
        (pa.table([[[1]], [[2]]], ["cash_flows"] * 2), 'more than one column named "cash_flows"'),
        (pa.table({"cash_flows": [b"1"]}), "has the type binary"),
        (pa.table({"discount_rate": [0.1]}), "cash_flows is missing"),
        (pa.table({"valuation_date": pa.array([0], pa.timestamp("s", "Mars/Olympus"))}), "cannot be read"),
        (pa.table({}), "no columns"),
        (pa.table({"cash_flows": [[1]], "id": [[1]]}), "holds lists"),
        (pa.table({"cash_flows": [[1]], "borrower": ["A"]}), "call it id"),
    ],
)
def test_a_fault_of_the_whole_file_is_named(table, words):
    problem = problem_in(send("npv", as_file(table)))
    assert (problem["code"], words in problem["detail"]) == ("invalid_input", True), problem["detail"]


@every_form
def test_a_damaged_file_is_refused_or_read_and_never_fails_the_service(form):
    table = {"id": pa.array(["a", "b"] * 4).dictionary_encode(), "cash_flows": [[-1, 2]] * 8, "dates": [TWO_YEARS] * 8}
    chance, content = random.Random(0), as_file(table, form, compression="zstd")
    for broken in (b"", b"a,b\n1,2\n", content[:20], content[: len(content) // 2], content[:-11], content + b"more"):
        assert problem_in(send("npv", broken, form))["code"] == "malformed_body"
    statuses = set()
    for _ in range(150):
        changed = bytearray(content)
        changed[chance.randrange(len(content))] = chance.randrange(256)
        statuses.add(send("npv", bytes(changed), form).status_code)
    assert 400 in statuses <= {200, 400, 413, 422}


@every_form
@pytest.mark.parametrize(
    ("table", "setting"),
    [
        (lambda: {"discount_rate": np.zeros(2000)}, "COLUMN_CASES"),
        (lambda: {"cash_flows": pa.ListArray.from_arrays([0, 10**6], np.zeros(10**6))}, "UNPACKED_BYTES"),
        (lambda: {"cash_flows": pa.ListArray.from_arrays([0, 10**6], pa.nulls(10**6))}, "UNPACKED_BYTES"),
        (lambda: {"id": ["x" * 2 * 10**6]}, "UNPACKED_BYTES"),
        (lambda: {"id": pa.DictionaryArray.from_arrays([0] * 1000, ["x" * 10**4])}, "UNPACKED_BYTES"),
        (lambda: {"cash_flows": [[0.0] * 100] * 100}, "LIST_ENTRIES"),
    ],
)
def test_a_small_file_that_unpacks_past_a_limit(table, setting, form):
    app = app_with(max_column_cases=1000, max_unpacked_bytes=10**6, max_list_entries=5000)
    content = as_file(table(), form, compression="zstd")
    problem = problem_in(send("npv", content, form, app=app, base=FLOWS))
    assert len(content) < 20_000
    assert (problem["code"], f"AFTERTAX_MAX_{setting}" in problem["detail"]) == ("too_large", True)


def test_a_parquet_footer_that_would_abort_pyarrow_is_refused():
    """The column is declared as required, but its statistics still count nulls."""
    content = as_file({"discount_rate": [0.1]}, "parquet", store_schema=False)
    optional, required = (b"\x25" + mark + b"\x18\x0ddiscount_rate" for mark in (b"\x02", b"\x00"))
    assert content.count(optional) == 1
    response = send("npv", content.replace(optional, required), "parquet", base=FLOWS)
    assert problem_in(response)["code"] == "malformed_body"


def test_arrows_file_format_is_sized_too():
    table, content = pa.table({"id": ["x" * 2 * 10**6]}), io.BytesIO()
    with pa.ipc.new_file(content, table.schema, options=pa.ipc.IpcWriteOptions(compression="zstd")) as writer:
        writer.write_table(table)
    response = send("npv", content.getvalue(), app=app_with(max_unpacked_bytes=10**6), base=FLOWS)
    assert problem_in(response)["code"] == "too_large"


def test_a_parquet_file_is_sized_by_its_pages_and_not_by_its_footer():
    def parts(text):
        content = as_file({"id": [text]}, "parquet", compression="zstd", use_dictionary=False, write_statistics=False)
        return content, len(content) - 8 - pq.read_metadata(pa.BufferReader(content)).serialized_size

    (large, end), (small, start) = parts("x" * 2 * 10**6), parts("".join(random.Random(0).choices("abcdef", k=900)))
    disguised = large[:end].ljust(start, b"\0") + small[start:]
    problem = problem_in(send("npv", disguised, "parquet", app=app_with(max_unpacked_bytes=10**6), base=FLOWS))
    assert problem["code"] == "too_large"


def test_pyarrow_is_loaded_only_for_a_file():
    code = (
        "import sys; from tests.support import answer; answer('npv/columns', {'columns': {'cash_flows': [[1]]}}); "
        "print('pyarrow' in sys.modules)"
    )
    assert subprocess.run([sys.executable, "-c", code], cwd=ROOT, capture_output=True, text=True).stdout == "False\n"
