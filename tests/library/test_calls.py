"""The library gives the service's answers, in its own types."""

import doctest
import inspect
import io
import pickle
import subprocess
import sys
from datetime import date, datetime
from decimal import Decimal
from zoneinfo import ZoneInfo

import numpy as np
import openpyxl
import pandas as pd
import polars as pl
import pyarrow as pa
import pytest

import aftertax
from aftertax.analysis.operation import Analysis
from aftertax.catalog.entries import MODELS
from aftertax.operations import OPERATIONS, operations_of
from aftertax_schemas.models.comparables import Peer
from aftertax_schemas.operations.report import Report
from tests.support import ROOT, answer, call, refusal

every_model = pytest.mark.parametrize("model", MODELS.values(), ids=MODELS)
PROJECT = {"cash_flows": [-100, 121], "discount_rate": 0.1}
TWO_YEARS = ["2025-01-01", "2027-01-01"]


def function_of(model):
    return getattr(aftertax, model.name.replace("-", "_"))


def dumped(found):
    return found.model_dump(exclude_unset=True)


def test_the_manuals_examples_run(monkeypatch):
    monkeypatch.chdir(ROOT)
    failed, tried = doctest.testfile("docs/python.md", module_relative=False, encoding="utf-8")
    assert (failed, tried > 20) == (0, True)
    assert doctest.testfile("README.md", module_relative=False, encoding="utf-8") == (0, 5)


def test_the_package_offers_every_model_and_nothing_else():
    assert set(aftertax.__all__) == {name.replace("-", "_") for name in MODELS} | {"chain", "Refusal"}
    assert set(aftertax.__all__) < set(dir(aftertax))
    assert not hasattr(aftertax, "DcfRequest")


@every_model
def test_a_model_and_its_operations_give_what_their_routes_give(model):
    function = function_of(model)
    small = {"paths": 256} if model.simulated else {}
    found = function(**function.example | small)
    assert dumped(found) == answer(model.name, model.example | small)
    assert isinstance(found.results, model.results)
    assert model.title in found._repr_html_().replace("&#x27;", "'")
    for operation in operations_of(model):
        if isinstance(operation, Analysis) and operation.name != "columns" and not model.simulated:
            body = operation.example(model)
            found = getattr(function, operation.name.replace("-", "_"))(**body)
            assert dumped(found) == answer(f"{model.name}/{operation.name}", body)
            assert "<table>" in found._repr_html_()


def test_every_operation_is_a_method_that_takes_the_fields_of_its_body():
    npv = MODELS["npv"]
    for operation in OPERATIONS:
        keywords = inspect.signature(getattr(aftertax.npv, operation.name.replace("-", "_"))).parameters
        if operation.name == "report":
            assert keywords.keys() == Report.model_fields.keys()
        elif isinstance(operation, Analysis) and operation.name != "columns":
            fields = operation.exchange(npv.request, npv.results).body.model_fields
            assert keywords.keys() == {*fields, *operation.parameters}


@pytest.mark.parametrize(
    "kind", [tuple, iter, np.array, pd.Series, pd.Index, pl.Series, pa.array, lambda values: pa.chunked_array([values])]
)
def test_lists_of_every_kind(kind):
    found = aftertax.npv(cash_flows=kind([-100, 121]), dates=kind(TWO_YEARS), discount_rate=np.float64(0.21))
    assert (found.results.irr, found.results.npv) == pytest.approx((0.1, 121 / 1.21**2 - 100))


@pytest.mark.parametrize(
    "dates",
    [
        [date(2025, 1, 1), datetime(2027, 1, 1, tzinfo=ZoneInfo("Asia/Tokyo"))],
        np.array(TWO_YEARS, "datetime64[D]"),
        np.array(TWO_YEARS, "datetime64[ns]"),
        list(np.array(TWO_YEARS, "datetime64[ns]")),
        pd.to_datetime(TWO_YEARS),
        pd.Series(pd.to_datetime(TWO_YEARS)),
        pl.Series(TWO_YEARS).str.to_date(),
    ],
    ids=lambda dates: type(dates).__name__,
)
def test_dates_of_every_kind(dates):
    assert aftertax.npv(cash_flows=[Decimal(-100), np.int8(121)], dates=dates).results.irr == pytest.approx(0.1)


@pytest.mark.parametrize("kind", [pd.DataFrame, pl.DataFrame, lambda peers: [Peer(**peer) for peer in peers]])
def test_records_of_every_kind(kind):
    request = aftertax.comparables.example
    assert aftertax.comparables(**request | {"peers": kind(request["peers"])}) == aftertax.comparables(**request)


@pytest.mark.parametrize(
    ("change", "field"),
    [
        ({"cash_flows": pd.Series([-100, None, 121])}, "cash_flows.1"),
        ({"cash_flows": pd.Series([-100, None, 121], dtype="Int64")}, "cash_flows.1"),
        ({"cash_flows": np.ma.array([-100, 5, 121], mask=[0, 1, 0])}, "cash_flows.1"),
        ({"cash_flows": np.ones((2, 2))}, "cash_flows.0"),
        ({"cash_flows": np.array([True, False])}, "cash_flows.0"),
        ({"dates": pd.to_datetime(["2025-01-01", None])}, "dates.1"),
        ({"dates": [date(2025, 1, 1), datetime(2027, 1, 1, 12)]}, "dates.1"),
        ({"discount_rate": object()}, "discount_rate"),
        ({"rate": 0.1}, "rate"),
    ],
)
def test_a_gap_or_a_slip_is_refused_at_its_field(change, field):
    with pytest.raises(aftertax.Refusal) as caught:
        aftertax.npv(**PROJECT | change)
    assert (caught.value.code, caught.value.errors[0].field) == ("invalid_input", field)


def test_what_has_no_order_or_no_name_is_a_type_error():
    with pytest.raises(TypeError, match="no order"):
        aftertax.npv(cash_flows={-100, 121})
    with pytest.raises(TypeError, match="keywords"):
        aftertax.npv(PROJECT)


def test_a_refusal_is_the_services_and_survives_pickling_as_answers_and_models_do():
    request = {"free_cash_flows": [100], "discount_rate": 0.02, "terminal_growth": 0.03}
    with pytest.raises(aftertax.Refusal, match=r"^unbounded_value: ") as caught:
        aftertax.dcf(**request)
    raised, problem = pickle.loads(pickle.dumps(caught.value)), refusal("dcf", request)
    assert (raised.detail, list(map(dumped, raised.errors))) == (problem["detail"], problem["errors"])
    for found in (aftertax.npv(**PROJECT), aftertax.npv.batch(cases=[PROJECT, {}])):
        assert pickle.loads(pickle.dumps(found)) == found
    assert pickle.loads(pickle.dumps(aftertax.npv))(**PROJECT).results.npv == pytest.approx(10)


@pytest.mark.parametrize(
    ("run", "code"),
    [
        (lambda: aftertax.project.columns(pd.DataFrame({"seed": [1]})), "not_found"),
        (lambda: aftertax.npv.batch(cases=[PROJECT], detail="brief"), "invalid_input"),
        (lambda: aftertax.npv.columns(pd.DataFrame({"discount_rate": [0.1, "lots"]})), "invalid_input"),
        (lambda: aftertax.npv.columns(pd.DataFrame({"rate": [0.1]}), cash_flows=[1]), "invalid_input"),
        (lambda: aftertax.npv.report(base={}), "invalid_input"),
        (lambda: aftertax.npv.table(b"year,flow\n0,-100\n", shet="A"), "invalid_input"),
    ],
)
def test_an_operation_refuses_too(run, code):
    with pytest.raises(aftertax.Refusal) as caught:
        run()
    assert caught.value.code == code


def test_no_limit_on_size_applies_and_no_setting_is_read(monkeypatch):
    monkeypatch.setenv("AFTERTAX_MAX_ITEMS", "1")
    assert aftertax.npv(cash_flows=np.ones(20_000), discount_rate=0).results.npv == 20_000
    frame = pa.table({"discount_rate": np.zeros(1_000_001)})
    assert aftertax.npv.columns(frame, results=["npv"], cash_flows=[1, 2])["npv"][-1].as_py() == 3


@pytest.mark.parametrize("kind", [pd.DataFrame, pl.DataFrame, pa.table])
def test_a_frame_comes_back_as_the_same_kind(kind):
    frame = kind({"id": ["a", "b", "c"], "cash_flows": [[-100, 110], [-100, 121], []], "discount_rate": [0.1, None, 0]})
    found = aftertax.npv.columns(frame, results=["npv"], discount_rate=0.21)
    assert type(found) is type(frame)
    got = pa.table(found).to_pydict()
    assert list(got) == ["id", "npv", "error", "error_detail", "warnings"]
    assert (got["id"], got["error"]) == (["a", "b", "c"], [None, None, "invalid_input"])
    assert got["npv"] == pytest.approx([0, 0, None], abs=1e-12)


@pytest.mark.parametrize(
    "index",
    [
        pd.Index([7, 7]),
        pd.Index(["a", "b"], name="ID"),
        pd.RangeIndex(10, 30, 10, name="Loan no"),
        pd.period_range("2025", periods=2, freq="Q"),
        pd.date_range("2040-07-01", periods=2, tz="Europe/Oslo"),
        pd.MultiIndex.from_tuples([("a", 1), ("a", 2)], names=["desk", None]),
        pd.Index([0.1, 0.21], name="discount_rate"),
    ],
    ids=lambda index: type(index).__name__,
)
def test_a_pandas_index_is_kept(index):
    frame = pd.DataFrame({"cash_flows": [[-100, 110], [-100, 121]]}, index=index)
    found = aftertax.npv.columns(frame, results=["irr", "npv"])
    pd.testing.assert_index_equal(found.index, index)
    assert (list(found)[:2], list(found["irr"])) == (["irr", "npv"], pytest.approx([0.1, 0.21]))
    assert list(found["npv"].notna()) == [index.name == "discount_rate"] * 2


def test_a_workbook_is_read_with_its_options_and_comes_back_as_a_file(tmp_path):
    book = openpyxl.Workbook()
    for row in ([-100], [1_331], [5]):
        book.active.append(row)
    book.save(path := tmp_path / "flows.xlsx")
    options = {"cell": ["cash_flows:A1:A2"], "discount_rate": 1.125}
    assert aftertax.npv.table(path, **options).results.npv == pytest.approx(1_331 / 2.125 - 100)
    assert aftertax.npv.read(path.read_bytes(), **options).request["cash_flows"] == [-100, 1_331]
    returned = openpyxl.load_workbook(io.BytesIO(aftertax.npv.table(path, format="xlsx", **options)))
    assert "Results" in returned.sheetnames


def test_a_table_of_cases_is_the_services_answer():
    content = call("GET", "/v1/discount-rate/table").content
    found = aftertax.discount_rate.table(content)
    assert dumped(found) == call("POST", "/v1/discount-rate/table?format=json", content=content).json()
    assert "wacc" in found._repr_html_()


def test_the_display_escapes_a_users_text_and_stays_short():
    markup = "<img src=x onerror=alert(1)>"
    cases = [PROJECT | {"id": markup}, {markup: 1}, *[PROJECT] * 500]
    found = aftertax.npv.batch(cases=cases)
    page = found._repr_html_()
    assert (page.count("&lt;img"), "<img" in page, page.count("<tr>")) == (2, False, 61)
    assert "Cases: 502, of which 1 failed." in page
    assert repr(found).count("(index=") == 60
    request = aftertax.comparables.example
    request["peers"][0]["name"] = markup
    assert "&lt;img" in aftertax.comparables(**request)._repr_html_()
    assert aftertax.comparables.example == MODELS["comparables"].example != request


def test_the_import_is_light_and_a_call_loads_no_framework_and_starts_no_process(tmp_path):
    (workbook := tmp_path / "template.xlsx").write_bytes(call("GET", "/v1/dcf/table?format=xlsx").content)
    code = f"""
import sys, aftertax
from aftertax import __version__, problems
assert "numpy" not in sys.modules and "aftertax.library" not in sys.modules
started = []
sys.addaudithook(lambda event, _: event in ("subprocess.Popen", "os.fork", "os.posix_spawn") and started.append(event))
read = aftertax.dcf.table({str(workbook)!r}).results.model_dump()
assert read == aftertax.dcf(**aftertax.dcf.example).results.model_dump()
aftertax.dcf.report(base=aftertax.dcf.example)
print(started, sorted({{"fastapi", "starlette", "uvicorn", "httpx", "pandas"}} & set(sys.modules)))
"""
    ended = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True)
    assert ended.stdout == "[] []\n", ended.stderr
