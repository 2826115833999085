"""Opening a workbook: what was read and what ties out, pointing at other cells, and the form that follows."""

import json
import re

import pytest
from playwright.sync_api import expect

from acceptance.tools import BIN, run
from acceptance.workbench.bench import PHONE
from acceptance.workbench.test_files import HOSTILE, rows_of
from acceptance.workbench.workbooks import (
    CASH,
    DEBT,
    FLOWS,
    GROWTH,
    REQUEST,
    SHARES,
    WACC,
    company,
    unlabelled,
    valuation,
    valued,
    workbook,
)
from aftertax.addresses import column_of


def cell(bench, name):
    row = bench.workbook.get_by_role("grid").locator("tbody tr").nth(int(name[1:]) - 1)
    return row.locator("td").nth(column_of(name[0]))


def section(bench, title):
    return bench.workbook.get_by_role("region", name=title)


def choose(bench, name):
    bench.workbook.get_by_label("Input", exact=True).select_option(name)


def settle(bench):
    expect(bench.workbook).to_have_attribute("aria-busy", "false")


def point(bench, name, cells, button="Use these cells"):
    choose(bench, name)
    bench.workbook.get_by_label("Cells", exact=True).fill(cells)
    bench.press(button)
    settle(bench)


def test_a_workbook_of_several_sheets_gives_a_value_that_ties_out(bench, tmp_path):
    content = company(DCF=valuation())
    bench.open("dcf").open_workbook("Bob's harbour.xlsx", content)
    per_share = (valued(FLOWS, WACC)[2] - DEBT + CASH) / SHARES
    assert bench.expect_answer_to(REQUEST)["results"]["value_per_share"] == pytest.approx(per_share, rel=1e-12)
    assert bench.request() == REQUEST

    expect(bench.workbook.get_by_role("button", name="DCF", exact=True)).to_have_attribute("aria-pressed", "true")
    expect(bench.workbook.get_by_role("columnheader")).to_have_text(list("ABCDEF"))
    expect(cell(bench, "B4")).to_have_attribute("data-label", "Free cash flow")
    expect(cell(bench, "F4")).to_have_attribute("data-mark", "input")
    expect(cell(bench, "B7")).to_have_text("8.75%")
    expect(cell(bench, "B12")).to_have_attribute("data-mark", "match")
    expect(section(bench, "Ties out").get_by_role("listitem").filter(has_text="DCF!B12")).to_contain_text(
        f"{per_share:.2f}"
    )
    bench.press("'Balance sheet'!B2")
    expect(cell(bench, "B2")).to_have_attribute("data-label", "Cash")

    bench.press("Copy the command")
    expect(bench.workbook.get_by_text("Copied.")).to_be_visible()
    command = bench.page.evaluate("navigator.clipboard.readText()")
    (tmp_path / "Bob's harbour.xlsx").write_bytes(content)
    again = json.loads(run("bash", "-c", f"cd '{tmp_path}' && {BIN}/{command} --format json"))
    assert again["results"]["value_per_share"] == pytest.approx(per_share, rel=1e-12)
    bench.press("Run the whole file")
    results = dict(row[:2] for row in rows_of(bench.download("Download the results")))
    assert results["result.value_per_share"] == pytest.approx(per_share, rel=1e-12)

    bench.expect_fit()
    bench.page.set_viewport_size(PHONE)
    bench.expect_fit()
    bench.fill(cash="1")
    expect(bench.workbook).to_contain_text("You have edited the form")
    bench.press("Reset to the example")
    expect(bench.workbook).to_be_hidden()


def test_cells_are_picked_by_mouse_by_keyboard_and_by_typing(bench):
    bench.open("dcf").open_workbook("plan.xlsx", unlabelled())
    bench.expect_phase("failed")
    expect(section(bench, "Missing inputs")).to_contain_text("Free cash flow")
    bench.fill(cash="7")

    bench.press("Bob's plan")
    choose(bench, "free_cash_flows")
    cell(bench, "B3").drag_to(cell(bench, "F4"))
    expect(bench.workbook.get_by_label("Cells", exact=True)).to_have_value("'Bob''s plan'!B3:F3")
    bench.press("Use these cells")
    settle(bench)

    bench.press("Rates")
    choose(bench, "discount_rate")
    bench.workbook.get_by_role("grid").focus()
    for key in ("ArrowDown", "ArrowRight", "Enter"):
        bench.page.keyboard.press(key)
    settle(bench)
    point(bench, "terminal_growth", "b2")
    request = {"free_cash_flows": FLOWS, "discount_rate": WACC, "terminal_growth": GROWTH, "cash": 7}
    assert bench.request() == request

    bench.press("Bob's plan")
    choose(bench, "free_cash_flows")
    cell(bench, "B4").click()
    for _ in range(4):
        bench.page.keyboard.press("Shift+ArrowRight")
    bench.press("Subtract")
    settle(bench)
    assert bench.request()["free_cash_flows"] == pytest.approx([flow - 10 - at for at, flow in enumerate(FLOWS)])

    point(bench, "terminal_value", "F2")
    assert bench.request().keys() == {"free_cash_flows", "discount_rate", "terminal_value", "cash"}


def test_a_missing_input_is_taken_from_its_candidates(bench):
    bench.open("dcf").open_workbook("harbour.xlsx", company(DCF=valuation()))
    bench.page.get_by_role("button", name="from DCF!B7").click()
    settle(bench)
    bench.expect_error("discount_rate", "This input is required.")
    section(bench, "Missing inputs").get_by_role("button", name="Use DCF!B7").click()
    settle(bench)
    assert bench.request() == REQUEST


def test_the_user_chooses_among_valuations_and_none_is_shown_before(bench):
    low = [round(0.8 * flow - 3, 1) for flow in FLOWS]
    bench.open("dcf").open_workbook("cases.xlsx", company(Base=valuation(), Low=valuation(low, 0.095)))
    for sheet, request in (("Low", {"free_cash_flows": low, "discount_rate": 0.095}), ("Base", {})):
        bench.expect_phase("failed")
        expect(section(bench, "Valuations in the workbook").get_by_role("listitem")).to_have_count(2)
        bench.press(f"Read back from {sheet}!B12" if request else f"Use the valuation in {sheet}!B12")
        settle(bench)
        assert bench.request() == REQUEST | request
        bench.press("Start again")
        settle(bench)


def test_a_workbook_whose_own_value_differs_says_so(bench):
    bench.open("dcf").open_workbook("slip.xlsx", company(DCF=valuation(discounts_ending=False)))
    present, terminal, _ = valued(FLOWS, WACC)
    own = f"{sum(present) + terminal:.6g}"
    expect(bench.workbook.locator(".notice").filter(has_text="own figure differs")).to_contain_text(own)


def test_a_cell_in_doubt_holds_back_the_results_until_it_is_settled(bench):
    """Without its cash, the form would still have an answer."""
    text = b"WACC;9%\nTerminal growth;2%\nCash;1,400\n\nYear;Free cash flow\n1;100\n2;110\n"
    bench.open("dcf").open_workbook("plan.csv", text)
    bench.expect_phase("failed")
    expect(bench.results).to_contain_text("may be wrong or missing")
    expect(cell(bench, "B3")).to_have_attribute("data-mark", "error")
    bench.press("Decimal point, as in 1,400.5")
    settle(bench)
    assert bench.request()["cash"] == 1400

    point(bench, "cash", "no range")
    expect(bench.workbook.locator(".error")).to_contain_text("no range")
    bench.expect_phase("failed")
    bench.press("Calculate from the form as it stands")
    assert "cash" not in bench.request()


def test_a_file_that_cannot_be_opened_leaves_the_form(bench):
    bench.expected += ["400", "415", "422"]
    bench.open("dcf").open_workbook("broken.xlsx", b"PK\x03\x04 and no more")
    expect(bench.workbook).to_contain_text("broken.xlsx was not opened")
    bench.expect_answer_to(bench.model.example)


def test_a_workbooks_text_stays_text(bench):
    rows = [["Name", "Equity beta", "Debt to value", HOSTILE[0]], *([name, 1.1, 0.2, 5] for name in HOSTILE)]
    bench.open("comparables").open_workbook("<i>.xlsx", workbook({"<img src=x>": rows}))
    assert [cell(bench, f"A{row}").text_content() for row in (2, 3, 4)] == HOSTILE
    expect(bench.field("peers.0.name")).to_have_value(HOSTILE[0])
    expect(bench.workbook.get_by_role("group", name="Sheets")).to_have_text("<img src=x>")
    expect(bench.workbook.locator("img, a, i")).to_have_count(0)


def test_the_labels_of_the_rows_stay_in_view_beside_a_forecast_far_to_the_right(bench):
    years, past = range(2001, 2031), ["1000000.123"] * 25
    lines = [
        ["Year", *(f"{year}{'A' if year < 2026 else 'E'}" for year in years)],
        ["Free cash flow", *past, *["1100000.123"] * 5],
        [],
        ["WACC", "9%"],
    ]
    bench.open("dcf").open_workbook("wide.csv", "\n".join(map(",".join, lines)).encode())
    assert bench.workbook.locator(".sheets .scroller").evaluate("frame => frame.scrollLeft") > 1000
    expect(bench.workbook.get_by_role("gridcell", name="Free cash flow", exact=True)).to_be_in_viewport(ratio=1)


def test_debt_that_was_not_read_holds_back_the_results(bench):
    text = b"WACC,9%\nTerminal growth,2%\nBank loans,300\n\nYear,Free cash flow\n1,100\n2,110\n"
    bench.open("dcf").open_workbook("plan.csv", text)
    bench.expect_phase("failed")
    expect(bench.workbook).to_contain_text("There is no equity value")
    bench.press("“Existing debt” is 0")
    settle(bench)
    assert bench.request()["existing_debt"] == 0


def test_a_debt_in_brackets_has_its_sign_turned_and_no_cell_counts_twice(bench):
    text = b"WACC,9%\nTerminal growth,2%\nDebt,(557.50)\n\nYear,Free cash flow\n1,100\n2,110\n"
    bench.open("dcf").open_workbook("plan.csv", text)
    bench.press("Turn its sign")
    settle(bench)
    assert bench.request()["existing_debt"] == 557.5

    bench.press("Start again")
    settle(bench)
    point(bench, "existing_debt", "b3", "Subtract")
    bench.reply("Turn the sign")
    expect(bench.field("existing_debt")).to_have_value("557.5")
    point(bench, "cash", "-B3")
    bench.reply("Move them")
    expect(bench.field("cash")).to_have_value("557.5")
    assert "existing_debt" not in bench.request()


def test_an_unknown_heading_gets_a_button_and_edits_are_not_blamed_on_the_workbook(bench):
    text = b"WACC,10%\nLoppuarvo,121\nEnterprise value,290.91\n\nYear,Free cash flow\n1,100\n2,121\n"
    bench.open("dcf").open_workbook("plan.csv", text)
    assert not re.search(r"\w=|query|route", bench.workbook.inner_text())
    bench.workbook.get_by_label("Read “Loppuarvo” as…").select_option("terminal_value")
    expect(section(bench, "Ties out")).to_contain_text("290.91")

    bench.unfold()
    bench.field("timing").select_option("mid_year")
    value = bench.ask(bench.request())["results"]["levered_value"]
    bench.workbook.get_by_label("Use the single values").check()
    bench.press("Run the whole file")
    results = dict(row[:2] for row in rows_of(bench.download("Download the results")))
    assert results["result.levered_value"] == pytest.approx(value) != pytest.approx(290.91, abs=1)
    expect(bench.workbook).to_contain_text("It was run with your changes to")
    expect(bench.workbook).not_to_contain_text("The workbook's own enterprise value")
