"""Spreadsheets, saved requests and copied snippets, and text that would be markup or code if it could."""

import ast
import io
import json
import re
import sys

import openpyxl
import pytest
from playwright.sync_api import expect

from acceptance.tools import BIN, run

CASES = b"name;Debt yield;default_probability;risk_free_rate;tax_rate\nA;8,0 %;3%;4%;30%\n<b>B</b>;9%;3%;4%;oops\n"
HOSTILE = [
    "<img src=/static/x onerror=alert(1)>",
    '<a href="/docs">&lt;b&gt;</a><br>%{x}',
    "'$(echo) `echo` \"\\ #(lf) é",
]
DROP = """(zone, text) => {
    const dataTransfer = new DataTransfer();
    dataTransfer.items.add(new File([text], "peers.csv"));
    zone.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true }));
}"""


def rows_of(content):
    return list(openpyxl.load_workbook(io.BytesIO(content)).worksheets[0].values)


@pytest.fixture
def sheets(bench):
    return bench.workbook


def test_an_upload_shows_progress_then_its_failures_and_gives_a_workbook(bench, sheets):
    held = []
    bench.open("risky-debt").page.route("**/table?format=xlsx", lambda route: held.append(route))
    bench.open_workbook("bonds.csv", CASES)
    with bench.page.expect_request("**/table?format=xlsx"):
        bench.press("Run the whole file")
    expect(sheets.get_by_role("progressbar")).to_be_visible()
    held[0].continue_()
    expect(sheets).to_contain_text("1 case of 2 answered")
    expect(sheets).to_contain_text("<b>B</b>: Cell E3")
    headings, first, _ = rows_of(bench.download("Download the results"))
    answer = bench.ask({"debt_yield": 0.08, "default_probability": 0.03, "risk_free_rate": 0.04, "tax_rate": 0.3})
    assert first[headings.index("result.cost_of_debt")] == pytest.approx(answer["results"]["cost_of_debt"], rel=1e-14)


def test_a_template_comes_back_as_the_example(bench, sheets):
    bench.open("dcf").fill(cash="1")
    bench.choose_file("Choose a file…", "forecast.xlsx", bench.download("Download a template"))
    expect(sheets).to_contain_text("inputs read")
    bench.expect_answer_to(bench.model.example)


def test_any_case_of_a_table_can_be_put_in_the_form_and_the_form_can_supply_what_the_table_lacks(bench, sheets):
    bench.open("risky-debt")
    bench.open_workbook("bonds.csv", b"name,debt_yield,default_probability,risk_free_rate\nA,8%,3%,4%\nB,9%,2%,4%\n")
    sheets.get_by_label("Case shown in the form").select_option(label="B")
    bench.fill(tax_rate="30")
    answer = bench.expect_answer_to(
        {"debt_yield": 0.09, "default_probability": 0.02, "risk_free_rate": 0.04, "tax_rate": 0.3}
    )
    sheets.get_by_label("Use the single values").check()
    bench.press("Run the whole file")
    headings, first, second = rows_of(bench.download("Download the results"))
    saving = headings.index("result.tax_saving_value")
    assert second[saving] == pytest.approx(answer["results"]["tax_saving_value"])
    assert first[saving] != pytest.approx(second[saving])


def test_a_dropped_file_can_take_the_forms_inputs_and_is_withdrawn_when_they_change(bench, sheets):
    bench.expected.append("422")
    bench.open("comparables")
    bench.page.locator(".drop").evaluate(DROP, "name,equity_beta,debt_to_value\nNorth,1.1,20%\nSouth,0.9,5%\n")
    bench.press("Run the whole file")
    expect(sheets).to_contain_text("peers.csv was not run.")
    bench.fill(debt_to_value="30", tax_rate="25", risk_free_rate="4", market_premium="5")
    peers = [{"name": "North", "equity_beta": 1.1, "debt_to_value": 0.2}]
    peers += [{"name": "South", "equity_beta": 0.9, "debt_to_value": 0.05}]
    target = {"debt_to_value": 0.3, "tax_rate": 0.25, "risk_free_rate": 0.04, "market_premium": 0.05}
    wacc = bench.expect_answer_to({**target, "peers": peers})["results"]["wacc"]
    sheets.get_by_label("Use the single values").check()
    bench.press("Run the whole file")
    results = dict(row[:2] for row in rows_of(bench.download("Download the results")))
    assert results["result.wacc"] == pytest.approx(wacc)
    bench.fill(tax_rate="10")
    expect(sheets).to_contain_text("The form has changed")
    expect(sheets.get_by_role("button", name="Download the results")).to_have_count(0)


@pytest.mark.parametrize(
    "text",
    [
        b"WACC,9%\nTerminal growth,2%\n\nYear,Free cash flow\n1,100\n2,110\n",
        b"Terminal growth,2%\n\nYear,Free cash flow,WACC\n1,100,9%\n2,110,8%\n",
    ],
    ids=["one WACC", "a WACC by year"],
)
def test_the_form_may_discount_otherwise_than_the_file(bench, sheets, text):
    bench.open("dcf").open_workbook("plan.csv", text)
    bench.pick("unlevered_rate")
    bench.field("debt_policy").select_option("constant_leverage")
    bench.fill(unlevered_rate="10", cost_of_debt="5", debt_to_value="30", tax_rate="25")
    request = {"free_cash_flows": [100, 110], "terminal_growth": 0.02, "unlevered_rate": 0.1, "tax_rate": 0.25}
    plan = {"cost_of_debt": 0.05, "debt_to_value": 0.3, "debt_policy": "constant_leverage"}
    value = bench.expect_answer_to(request | plan)["results"]["levered_value"]
    sheets.get_by_label("Use the single values").check()
    bench.press("Run the whole file")
    results = dict(row[:2] for row in rows_of(bench.download("Download the results")))
    assert results["result.levered_value"] == pytest.approx(value, rel=1e-12)


def test_a_saved_request_runs_on_the_command_line_and_opens_again(bench, tmp_path):
    bench.open("dcf").fill(tax_rate="7.1")
    request = {**bench.model.example, "tax_rate": 0.071}
    answer = bench.expect_answer_to(request)
    saved = bench.download("Save the request")
    assert json.loads(saved) == request
    (tmp_path / "dcf.json").write_bytes(saved)
    run(BIN / "aftertax", "run", "dcf", tmp_path / "dcf.json", "-o", tmp_path / "answer.json")
    assert json.loads((tmp_path / "answer.json").read_bytes())["results"] == answer["results"]

    bench.press("Reset to the example")
    bench.choose_file("Open a saved case…", "dcf.json", saved)
    expect(bench.field("tax_rate")).to_have_value("7.1")
    bench.expect_answer_to(request)


@pytest.mark.parametrize(
    ("change", "words"),
    [
        ('"tax_rte": 0.1', "tax_rte is not a known field"),
        ('"wacc": 0.07', "are alternatives"),
        ('"tax_rate": 0.1', "more than once"),
        ("oops", "not JSON"),
    ],
)
def test_a_file_that_the_form_cannot_hold_whole_is_not_opened(bench, change, words):
    bench.expected += ["400", "422"]
    example = bench.open("discount-rate").model.example
    bench.choose_file("Open a saved case…", "odd.json", json.dumps(example).replace("}", f", {change}}}").encode())
    expect(bench.page.get_by_role("status").filter(has_text="odd.json was not opened")).to_contain_text(words)
    bench.expect_answer_to(example)


def test_a_request_without_an_answer_opens_with_its_error(bench):
    bench.expected.append("422")
    request = {**bench.open("dcf").model.example, "terminal_growth": 0.15}
    bench.choose_file("Open a saved case…", "dcf.json", json.dumps(request).encode())
    bench.expect_error("terminal_growth", "would be infinite")


def copied(bench, language):
    bench.press(language)
    bench.press("Copy")
    expect(bench.page.get_by_text("Copied.")).to_be_visible()
    return bench.page.evaluate("navigator.clipboard.readText()")


def test_users_text_stays_text_in_tables_charts_and_snippets(bench):
    bench.open("comparables").fill(**{f"peers.{index}.name": name for index, name in enumerate(HOSTILE)})
    request = bench.request()
    assert bench.charts()[0]["Peer"][:3] == HOSTILE
    assert bench.page.locator(".annotation-text").all_text_contents()[:3] == HOSTILE
    bench.page.evaluate("scrollTo(0, document.body.scrollHeight)")
    bench.page.locator(".plot .point").nth(1).hover(force=True)
    expect(bench.page.locator(".hovertext")).to_contain_text(HOSTILE[1])
    expect(bench.page.locator("main img, .plot a")).to_have_count(0)

    answer = bench.ask(request)
    assert json.loads(copied(bench, "JSON")) == request
    assert json.loads(run("bash", "-c", copied(bench, "curl"))) == answer
    assert ast.literal_eval(run(sys.executable, "-c", copied(bench, "Python")).splitlines()[0]) == answer["results"]
    text = re.search(r'Request = "((?:[^"]|"")*)",', copied(bench, "Power Query"))[1]
    assert "#(lf)" not in text
    assert json.loads(text.replace('""', '"').replace("#(#)", "#")) == request


def test_a_taxs_name_stays_text_in_legends_and_saved_charts(bench):
    bench.open("project").fill(**{"taxes.1.name": HOSTILE[0]})
    bench.unfold()
    bench.field("taxes.1.refund_at_end").check()
    assert HOSTILE[0] in bench.charts()[0]
    expect(bench.page.locator(".easel .legend")).to_contain_text(HOSTILE[0])
    assert bench.download("Save chart").startswith(b"\x89PNG")
    expect(bench.page.locator("main img")).to_have_count(0)
    assert '"refund_at_end": True' in copied(bench, "Python")
