"""`aftertax read`, `models`, `describe` and `template`."""

import json
import re
import shlex
from pathlib import Path

import openpyxl
import pytest

from aftertax.catalog.entries import MODELS
from tests.docs.pages import text_of
from tests.support import ROOT
from tests.tables.valuations import valuation, value


def test_read_prints_the_cells_and_options_that_give_the_same_value(run):
    Path("model.xlsx").write_bytes(valuation())
    ended = run("dcf", "model.xlsx", verb="read", terminal=True)
    assert ["discount_rate", "Drivers!B2", "WACC", "8.73%"] in ended.lines
    options = shlex.split(ended.out.decode().splitlines()[-1])
    assert "--cell" in options
    answered = json.loads(run("dcf", "model.xlsx", "--format", "json", *options).out)
    assert answered["results"]["levered_value"] == pytest.approx(value())


def test_read_succeeds_where_run_is_refused(run):
    Path("in.csv").write_text("Year,1,2\nFree cash flow,10,20\n")
    refusal, ended = run("dcf", "in.csv"), run("dcf", "in.csv", verb="read")
    assert (refusal.status, ended.status) == (1, 0)
    assert "--cell free_cash_flows:B2:C2" in refusal.err
    assert json.loads(ended.out)["missing"] == ["discount_rate", "terminal_growth"]


def test_models_lists_each_with_its_question(run):
    assert {line[0] for line in run(verb="models").lines} >= MODELS.keys()


@pytest.mark.parametrize("model", MODELS)
def test_describe_names_every_input_and_result(run, model):
    words = {line[0] for line in run(model, verb="describe").lines if line}
    assert words >= {f"{name}:" for name in (*MODELS[model].request.model_fields, *MODELS[model].results.model_fields)}


@pytest.mark.parametrize("file", ["in.json", "in.csv", "in.xlsx"])
def test_a_template_runs_as_it_is_written(run, file):
    assert run("company", "-o", file, verb="template").status == 0
    assert json.loads(run("company", file, "--format", "json").out)["inputs"]["growth_rates"] == [0.08]


def test_one_number_sets_a_list_of_rates_in_a_json_request(run):
    run("company", "-o", "in.json", verb="template")
    assert json.loads(run("company", "in.json", "--set", "tax_rates=30%").out)["inputs"]["tax_rates"] == [0.3]


def test_the_guide_to_an_existing_workbook_shows_what_the_commands_give(run, monkeypatch):
    monkeypatch.chdir(ROOT)
    guide = text_of("docs/guides/existing-workbook.md").replace("\\\n", "")
    shown = re.search(r"(?s)\$ aftertax read (.*?)\n(.*?)```", guide)
    assert run(*shown[1].split(), verb="read", terminal=True).out.decode().split() == shown[2].split()
    commands = re.findall(r"(?m)^aftertax run (.*)", guide)
    proven, lower, pointed = (json.loads(run(*each.split(), "--format", "json").out)["results"] for each in commands)
    own = float(text_of("examples/tables/valuation.csv").splitlines()[-1].split(",")[1])
    assert lower["value_per_share"] < proven["value_per_share"] == pytest.approx(own, abs=0.005)
    assert pointed == proven


def test_a_query_is_taken_whole_and_an_option_beside_it_wins(run):
    Path("in.csv").write_text("Lån & co,110,121\nRente,10%\n")
    query = "?cell=cash_flows:B1:C1&cell=discount_rate:B2&finance_rate=5%25&decimal_mark=point"
    given = json.loads(run("npv", "in.csv", "--query", query, "--format", "json").out)["inputs"]
    assert (given["cash_flows"], given["discount_rate"], given["finance_rate"]) == ([110, 121], 0.1, 0.05)
    changes = ["--set", "finance_rate=6%", "--cell", "cash_flows:C1", "--set", "discount_rate=0"]
    given = json.loads(run("npv", "in.csv", "--query", query, *changes, "--format", "json").out)["inputs"]
    assert (given["cash_flows"], given["discount_rate"], given["finance_rate"]) == ([121], 0, 0.06)


@pytest.mark.parametrize(("query", "words"), [("discount_rat=1", "closest"), ("sheet=A&sheet=B", "more than once")])
def test_a_slip_in_a_query_is_not_passed_over(run, query, words):
    ended = run("npv", "-", "--query", query, stdin=b"cash_flows\n-1\n2\n")
    assert (ended.status, words in ended.err) == (2, True)


def test_read_lists_several_valuations_and_total_chooses_one(run):
    book = openpyxl.Workbook()
    for row in (["Rate", 0.1], ["Flows", 110, 121], ["Small", "=NPV(B1,B2:C2)"], ["Flows", 220, 242]):
        book.active.append(row)
    book.active.append(["Large", "=NPV(B1,B4:C4)"])
    book.save("two.xlsx")
    (line,) = (line for line in run("npv", "two.xlsx", verb="read", terminal=True).lines if "400.00" in line)
    assert (line[0], line[-2]) == ("Large", "--total")
    ended = run("npv", "two.xlsx", *shlex.split(" ".join(line[-2:])), "--format", "json")
    assert json.loads(ended.out)["results"]["npv"] == pytest.approx(400)
