"""`aftertax run` without a server: what it takes, what it prints or saves, and how it ends."""

import json
import subprocess
import sys
import threading
from pathlib import Path

import pytest

from aftertax.catalog.entries import MODELS
from aftertax.cli import local, messages
from tests.serving import AFTERTAX, PATIENCE, environment, eventually
from tests.support import ROOT, answer, assert_close, results
from tests.tables.files import (
    CASES,
    HEADER,
    MODEL,
    ROWS,
    lines_in,
    opened,
    records_in,
    results_in,
    sheet_records,
    text,
    workbook,
)

TABLE = text([HEADER, *ROWS]).encode()
WITH_A_BAD_ROW = TABLE + b"Power,#REF!,0.5,0.3,0.04,0.05\r\n"
OPERATIONS = {
    "batch": {"cases": CASES},
    "sweep": {"base": CASES[0], "axes": [{"field": "tax_rate", "values": [0.1, 0.2]}]},
    "sensitivity": {"base": CASES[0]},
    "goal-seek": {"base": CASES[0], "vary": "tax_rate", "result": "wacc", "target": 0.08},
}


def encoded(request):
    return json.dumps(request).encode()


@pytest.mark.parametrize("model", MODELS)
def test_every_models_example_is_printed_readably(run, model):
    ended = run(model, ROOT / f"examples/{model}.json", terminal=True)
    assert (ended.status, ended.out.decode().splitlines()[0]) == (0, f"Aftertax: {MODELS[model].title}")
    numbers = {name for name, value in results(model, MODELS[model].example).items() if isinstance(value, float)}
    assert numbers <= {line[0] for line in ended.lines if len(line) == 2}
    assert max(map(len, ended.out.decode().splitlines())) <= 100


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_in_a_pipe_json_gives_the_services_answer(run, encoding):
    ended = run(MODEL, "-", stdin=json.dumps(CASES[0]).encode(encoding))
    assert (ended.status, json.loads(ended.out), ended.err) == (0, answer(MODEL, CASES[0]), "")


@pytest.mark.parametrize("operation", OPERATIONS)
def test_a_json_file_chooses_its_operation(run, operation):
    request = OPERATIONS[operation]
    assert json.loads(run(MODEL, "-", stdin=encoded(request)).out) == answer(f"{MODEL}/{operation}", request)


@pytest.mark.parametrize(
    ("operation", "start"),
    [
        ("batch", ["2", "1.2000"]),
        ("sweep", ["20.00%", "0.8500"]),
        ("sensitivity", ["tax_rate", "wacc", "-0.0100"]),  # wacc = 8.25% - 25% x 4% x tax_rate
        ("goal-seek", ["tax_rate", "25.00%"]),
    ],
)
def test_each_operation_is_printed_with_what_tells_its_rows_apart(run, operation, start):
    ended = run(MODEL, "-", stdin=encoded(OPERATIONS[operation]), terminal=True)
    assert start in [line[: len(start)] for line in ended.lines]


def test_in_a_pipe_a_table_gives_csv(run):
    ended = run(MODEL, "-", stdin=workbook([HEADER, *ROWS]))
    assert [float(row["result.wacc"]) for row in records_in(ended.out)] == [results(MODEL, c)["wacc"] for c in CASES]
    assert (ended.status, ended.err) == (0, "")


def test_on_a_terminal_a_table_is_rounded_and_says_how_it_was_read(run):
    body = text([[*HEADER[:3], "Tax Rate", *HEADER[4:], "Cost of det"], *([*row, 0.06] for row in ROWS)])
    shown = " ".join(run(MODEL, "-", stdin=body.encode(), terminal=True).out.decode().split())
    for words in ('"Tax Rate" as tax_rate', "Not read: Cost of det", "Warning, unused_column", "Café Nord", "7.95%"):
        assert words in shown


def test_a_long_table_is_cut_on_a_terminal_but_not_its_errors(run):
    body = TABLE + text([ROWS[0]] * 298).encode() + WITH_A_BAD_ROW[len(TABLE) :]
    shown = run(MODEL, "-", stdin=body, terminal=True).out.decode()
    assert "The first 200 of 301 rows" in shown
    assert "Error for Power, invalid_input: Cell B302" in shown


@pytest.mark.parametrize("form", ["text", "csv"])
@pytest.mark.parametrize("parts", [[], ["--part-rows", 1]], ids=["whole", "in parts"])
def test_a_name_cannot_steer_the_terminal(run, form, parts):
    body = text([HEADER, ["\x1b[31m[red]A[/] :smile:", *ROWS[0][1:]], ROWS[1]]).encode()
    shown = run(MODEL, "-", "--format", form, *parts, stdin=body, terminal=True).out
    assert b"?[31m[red]A[/] :smile:" in shown
    assert b"\x1b" not in shown


@pytest.mark.parametrize("body", [TABLE, encoded({"cases": CASES})], ids=["table", "batch"])
def test_the_output_takes_the_format_of_its_name(run, body):
    for name in ("out.xlsx", "out.csv", "out.tsv", "out.json", "out.txt"):
        assert run(MODEL, "-", "-o", name, stdin=body) == (0, b"", "")
    expected = [results(MODEL, case)["wacc"] for case in CASES]
    for rows in (
        sheet_records(opened(Path("out.xlsx").read_bytes())["Results"]),
        records_in(Path("out.csv").read_bytes()),
        records_in(Path("out.tsv").read_bytes(), "\t"),
    ):
        assert_close([float(row["result.wacc"]) for row in rows], expected, 1e-15)
    assert [each["wacc"] for each in results_in(json.loads(Path("out.json").read_bytes()))] == expected
    assert "7.95%" in Path("out.txt").read_text("utf-8")


def test_a_dash_after_o_is_standard_output(run):
    assert run(MODEL, "-", "-o", "-", stdin=TABLE) == run(MODEL, "-", stdin=TABLE)


def test_an_id_from_json_never_becomes_a_formula(run):
    body = encoded({"cases": [CASES[0] | {"id": "=1+2"}]})
    assert lines_in(run(MODEL, "-", "--format", "csv", stdin=body).out)[1][0] == "'=1+2"
    cell = opened(run(MODEL, "-", "--format", "xlsx", stdin=body).out)["Results"]["A2"]
    assert (cell.value, cell.data_type) == ("=1+2", "s")


@pytest.mark.parametrize("body", [TABLE, encoded({"cases": CASES})], ids=["table", "batch"])
def test_set_gives_an_input_to_every_case(run, body):
    ended = run(MODEL, "-", "--set", "tax_rate=10%", "--format", "json", stdin=body)
    assert results_in(json.loads(ended.out)) == [results(MODEL, case | {"tax_rate": 0.1}) for case in CASES]


def test_set_is_refused_for_an_input_that_a_sweep_varies(run):
    ended = run(MODEL, "-", "--set", "tax_rate=10%", stdin=encoded(OPERATIONS["sweep"]))
    assert "The sweep varies tax_rate" in ended.err
    assert not ended.out


def test_the_options_for_reading_a_table_reach_it(run):
    body = workbook(One=[["Cash flow"], [1]], Two=[["Date", "Sum"], ["01/02/2024", "-1,400"], ["01/02/2025", 1540]])
    options = ["--sheet", "Two", "--column", "cash_flows:Sum", "--decimal-mark", "point", "--date-order", "day_first"]
    inputs = json.loads(run("npv", "-", *options, "--format", "json", stdin=body).out)["inputs"]
    assert (inputs["cash_flows"], inputs["dates"]) == ([-1400, 1540], ["2024-02-01", "2025-02-01"])
    polish = text([HEADER, ["Łódź", *ROWS[0][1:]]]).encode("cp1250")
    assert records_in(run(MODEL, "-", "--encoding", "cp1250", stdin=polish).out)[0]["name"] == "Łódź"


@pytest.mark.parametrize("form", ["text", "json", "csv", "xlsx"])
@pytest.mark.parametrize("body", [WITH_A_BAD_ROW, encoded({"cases": [*CASES, {}]})], ids=["table", "batch"])
def test_a_failed_case_ends_with_1_and_the_rest_is_still_saved(run, body, form):
    assert run(MODEL, "-", "-o", "out", "--format", form, stdin=body) == (1, b"", "1 case failed.\n")
    assert Path("out").stat().st_size > 200


@pytest.mark.parametrize(
    ("body", "words"),
    [
        (encoded(CASES[0] | {"tax_rate": 30}), "invalid_input: tax_rate"),
        (b'{"tax_rate": 0.3,}', "malformed_body: The body is not JSON at line 1"),
        (b"a,b\n1,2\n", "invalid_input: No table was found"),
    ],
)
def test_a_refused_file_ends_with_1_and_leaves_the_output_alone(run, body, words):
    Path("out.csv").write_text("earlier")
    ended = run(MODEL, "-", "-o", "out.csv", stdin=body)
    assert (ended.status, ended.out, Path("out.csv").read_text()) == (1, b"", "earlier")
    assert ended.err.startswith(words)


def test_the_limits_hold_without_a_server(run, monkeypatch):
    monkeypatch.setenv("AFTERTAX_MAX_CASES", "1")
    ended = run(MODEL, "-", stdin=TABLE)
    assert (ended.status, ended.err.partition(":")[0]) == (1, "too_large")


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (["cost-of-captial", "in.csv"], "The closest is cost-of-capital"),
        ([MODEL, "missing.csv"], "missing.csv: No such file"),
        ([MODEL, "in.csv", "-o", "in.csv"], "-o names the input"),
        ([MODEL, "in.csv", "-o", "out.pdf"], "must end in"),
        ([MODEL, "in.csv", "-o", "nowhere/out.csv"], "no folder nowhere"),
        ([MODEL, "in.csv", "-o", ".", "--format", "csv"], "is a folder"),
        ([MODEL, "in.csv", "--format", "xlsx"], "cannot be shown on a terminal"),
        ([MODEL, "in.csv", "--set", "taxrate=0.3"], "The closest is tax_rate"),
        ([MODEL, "in.csv", "--set", "tax_rate"], "NAME=VALUE"),
        ([MODEL, ROOT / f"examples/{MODEL}.json", "--sheet", "Data"], "--sheet is for tables"),
    ],
)
def test_a_slip_in_the_command_ends_with_2_and_says_what_to_change(run, arguments, words):
    Path("in.csv").write_bytes(TABLE)
    ended = run(*arguments, terminal=True)
    assert (ended.status, ended.out, Path("in.csv").read_bytes()) == (2, b"", TABLE)
    assert words in ended.err


def test_long_work_shows_its_progress_on_a_terminal_and_then_wipes_it(run, monkeypatch):
    def held(call, budget, usual=local.perform):
        reply = usual(call, budget)
        eventually(lambda: b"2 cases computed" in sys.stderr.buffer.getvalue())
        return reply

    monkeypatch.setenv("TERM", "xterm")
    monkeypatch.setattr(messages, "QUIET_SECONDS", 0)
    monkeypatch.setattr(local, "perform", held)
    shown = run(MODEL, "-", stdin=TABLE, terminal=True).err
    assert shown.rpartition("2 cases computed")[2].endswith("\x1b[2K")  # The code that erases a line.


def test_the_limit_on_work_holds_without_a_server(run, monkeypatch):
    released = threading.Event()
    monkeypatch.setenv("AFTERTAX_MAX_WORK_SECONDS", "1")
    monkeypatch.setattr(local, "perform", lambda *_: released.wait(PATIENCE))
    ended = run(MODEL, "-", stdin=encoded(CASES[0]))
    released.set()
    assert (ended.status, "AFTERTAX_MAX_WORK_SECONDS" in ended.err) == (1, True)


def test_no_progress_is_written_to_a_pipe(run, monkeypatch):
    monkeypatch.setattr(messages, "QUIET_SECONDS", 0)
    assert run(MODEL, "-", stdin=TABLE).err == ""


def test_the_installed_command_writes_nothing_but_its_answer_and_loads_no_web_framework():
    command = [sys.executable, "-X", "importtime", AFTERTAX, "run", MODEL, "-"]
    ended = subprocess.run(command, input=WITH_A_BAD_ROW, capture_output=True, env=environment(), timeout=PATIENCE)
    lines = ended.stderr.decode().splitlines()
    imported = {line.split()[-1] for line in lines if line.startswith("import time:")}
    assert [line for line in lines if not line.startswith("import time:")] == ["1 case failed."]
    assert (ended.returncode, len(records_in(ended.stdout))) == (1, 3)
    assert imported & {"numpy", "fastapi", "uvicorn", "httpx", "rich", "pyarrow"} == {"numpy"}


def test_every_irr_is_printed(run):
    ended = run("npv", "-", stdin=b'{"cash_flows": [-100, 230, -132]}', terminal=True)
    assert ["irr_roots", "10.00%", "20.00%"] in ended.lines


def test_the_npv_at_the_irr_is_shown_without_a_sign(run):
    ended = run("npv", "-", stdin=b'{"cash_flows": [-100, 110], "discount_rate": 0.1}', terminal=True)
    assert ["npv", "0.00"] in ended.lines
