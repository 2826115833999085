"""`aftertax report`: the files that it takes, and how it ends."""

import json
from functools import partial
from pathlib import Path

import pytest

from aftertax.catalog.entries import MODELS
from tests.reports.chains import VALUATION, chain_differences
from tests.reports.workbooks import cells_called, differences, inputs_in, opened, results_in, row_called
from tests.support import ROOT, results

EXAMPLE = MODELS["dcf"].example


@pytest.fixture
def report(run):
    return partial(run, verb="report")


def written():
    return opened(Path("out.xlsx").read_bytes())


@pytest.mark.parametrize("file", ["examples/dcf.json", "examples/tables/forecast.csv"])
def test_a_request_or_a_spreadsheet_becomes_a_workbook(report, file):
    ended = report("dcf", ROOT / file, "-o", "out.xlsx", "--title", "For the board")
    assert (ended.status, ended.out) == (0, b"")
    assert differences(results_in(written()), results("dcf", EXAMPLE)) == []
    assert written()["Summary"]["A1"].value == "For the board"


def test_set_changes_the_base_of_a_reports_body(report):
    body = json.dumps({"base": EXAMPLE, "scenarios": [{"id": "Rich", "cash": 99}]}).encode()
    assert report("dcf", "-", "-o", "out.xlsx", "--set", "tax_rate=30%", stdin=body).status == 0
    assert inputs_in(written())["tax_rate"] == 0.3
    assert row_called(written()["Scenarios"], "Cash") == ["currency", 60, 99]


def test_rows_of_cases_become_scenarios_that_inherit_nothing(report):
    rows = b"id,asset_beta,debt_to_value,extra_premium\nAbroad,1,0,0.02\nHome,1,0,\n"
    given = [f"--set={each}" for each in ("tax_rate=0.25", "risk_free_rate=0.04", "market_premium=0.05")]
    assert report("cost-of-capital", "-", "-o", "out.xlsx", *given, stdin=rows).status == 0
    sheet = written()["Scenarios"]
    assert row_called(sheet, "Scenario") == ["Unit", "Base case (Abroad)", "Home"]
    assert row_called(sheet, "WACC") == pytest.approx(["%", 0.11, 0.09])


@pytest.mark.parametrize(
    ("content", "output", "status", "said"),
    [
        (b'{"free_cash_flows": [1]}', "out.xlsx", 1, "discount_rate"),
        (b"year,free cash flow\n1,100\n", "out.xlsx", 1, "discount_rate"),
        (b"{", "out.xlsx", 1, "not JSON"),
        (b"{}", "out.pdf", 2, "must end in .xlsx"),
    ],
)
def test_a_refusal_writes_no_file(report, content, output, status, said):
    ended = report("dcf", "-", "-o", output, stdin=content)
    assert (ended.status, said in ended.err, Path(output).exists()) == (status, True, False)


def test_labels_and_sources_are_kept_when_a_report_is_made_again(report):
    labels = ["--currency=NOK", "--scale=millions", "--first-year=2027", "--valuation-date=2026-12-31"]
    ended = report("dcf", ROOT / "examples/dcf.json", "-o", "first.xlsx", *labels, "--source", "cash=Note 12")
    assert ended.status == 0
    book = opened(Path("first.xlsx").read_bytes())
    cells_called(book, "source.tax_rate")[0].value = "Typed in later"
    book.save("first.xlsx")
    assert report("dcf", "first.xlsx", "-o", "out.xlsx", "--prepared-by", "Treasury").status == 0
    assert written()["Years"]["A3"].value.startswith(
        "Amounts in NOK millions. Valued at 31 December 2026. Prepared by Tr"
    )
    assert "FY2027" in row_called(written()["Years"], "Year")
    notes = [cells_called(written(), f"source.{name}")[0].value for name in ("cash", "tax_rate")]
    assert notes == ["Note 12", "Typed in later"]


def test_a_chain_has_a_report(report):
    assert report("chain", "-", "-o", "out.xlsx", stdin=json.dumps(VALUATION).encode()).status == 0
    assert chain_differences(written(), VALUATION) == []
