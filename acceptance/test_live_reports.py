"""LibreOffice recalculates each live workbook after its inputs are edited, and must then give the service's answer."""

import random
import re

import pytest

from acceptance.libreoffice import converter
from aftertax.catalog.entries import MODELS
from tests.reports.chains import EDITED_VALUATION, FIRST_STEP_EDITS, VALUATION, chain_differences
from tests.reports.variants import VARIANTS, edits_of, followed
from tests.reports.workbooks import (
    cells_called,
    differences,
    edited,
    inputs_in,
    opened,
    report,
    results_in,
    saved,
    status_of,
)
from tests.support import assert_close, call, post, results

ALARM, WITHHELD = "Do not use these figures.", "Out of date"
EXCEL_2016 = {
    *("ABS", "AND", "AVERAGE", "COLUMNS", "COUNT", "COUNTA", "DATE", "DAY", "EXP", "FIXED", "IF", "IFERROR", "INDEX"),
    *("INT", "ISNUMBER", "_xlfn.ISFORMULA", "LN", "MATCH", "MAX", "MEDIAN", "MIN", "MONTH", "NORMSDIST", "NOT", "OR"),
    *("QUARTILE", "ROWS", "SIGN", "SQRT", "SUM", "SUMPRODUCT", "YEAR", "ISTEXT", "HARMEAN", "_xlfn.FORMULATEXT"),
}
"""Those of its functions that reports may use."""
AT_ONCE = 100

every_model = pytest.mark.parametrize("model", VARIANTS)


@pytest.fixture(scope="module")
def recalculated(tmp_path_factory):
    """The workbooks as LibreOffice saves them. They have passed through openpyxl, so they have no stored values."""
    convert = converter(tmp_path_factory)

    def contents(workbooks):
        paths, files = {}, [(f"{index}.xlsx", content) for index, content in enumerate(workbooks)]
        for start in range(0, len(files), AT_ONCE):
            paths |= convert(dict(files[start : start + AT_ONCE]), "xlsx:Calc MS Excel 2007 XML")
        return [paths[str(index)].read_bytes() for index in range(len(files))]

    return contents


def formulas_in(content):
    book = opened(content, formulas=True)
    return [cell for sheet in book for row in sheet.iter_rows() for cell in row if cell.data_type == "f"]


@every_model
@pytest.mark.sampled(2)
def test_every_variant_follows_an_edit_of_all_its_inputs(recalculated, model):
    workbooks = []
    for seed, request in enumerate(VARIANTS[model]):
        content = report(model, request)
        workbooks.append(edited(content, edits_of(model, opened(content), followed(model, request), seed)))
    for request, content in zip(VARIANTS[model], recalculated(workbooks), strict=True):
        book = opened(content)
        assert status_of(book).startswith("Inputs have been edited, and the formulas have followed."), request
        answered = results(model, inputs_in(book))
        assert differences(results_in(book), answered) == [], request
        assert differences(answered, results(model, request)), "The edit changed nothing."


@every_model
@pytest.mark.sampled(2)
def test_no_edit_gives_a_quiet_wrong_number(recalculated, model):
    """One or two inputs of any kind, moved far or blanked: each result is the service's, or is withheld."""
    chance, workbooks = random.Random(1), []
    for seed in range(16):
        content = report(model, chance.choice(VARIANTS[model]))
        book = opened(content)
        chosen = chance.sample([name for name in book.defined_names if name.startswith("input.")], 2)[: 1 + seed % 2]
        changes = edits_of(
            model, book, lambda path, chosen=chosen: f"input.{path}" in chosen, seed, reach=3, blanks=0.1
        )
        workbooks.append(edited(content, changes))
    outcomes = set()
    for content in recalculated(workbooks):
        book = opened(content)
        shown, response = results_in(book), post(model, inputs_in(book))
        outcomes.add(alarmed := status_of(book).startswith(ALARM))
        if alarmed:
            assert {each for each in shown.values() if not isinstance(each, list)} == {WITHHELD}
            continue
        assert response.status_code == 200, response.text
        for path, ours, _ in differences(shown, response.json()["results"]):
            assert WITHHELD in str(ours) or path == ".irr_roots", inputs_in(book)
    assert outcomes == {True, False}


@every_model
@pytest.mark.sampled(2)
def test_stored_values_are_those_that_a_spreadsheet_finds_with_the_functions_of_excel_2016(recalculated, model):
    contents = [report(model, each) for each in [MODELS[model].example, *VARIANTS[model][:: len(VARIANTS[model]) // 3]]]
    for content, again in zip(contents, recalculated([edited(each, {}) for each in contents]), strict=True):
        stored, found = opened(content), opened(again)
        assert status_of(found).endswith("every formula agrees with the service.")
        for cell in formulas_in(content):
            assert set(re.findall(r"([\w.]+)\(", re.sub(r'"[^"]*"', "", cell.value))) <= EXCEL_2016
            sheet, address = cell.parent.title, cell.coordinate
            values = [book[sheet][address].value or 0 for book in (stored, found)]
            assert_close(*values, 1e-9, f"{sheet}!{address}")


DCF, COMPANY = MODELS["dcf"].example, MODELS["company"].example
AT_RATIO = next(each for each in VARIANTS["company"] if "debt_to_value" in each)
UNLIMITED = {name: value for name, value in COMPANY.items() if "discount_rate" not in name and name != "opening_loss"}
UNLIMITED |= {"unlevered_rate": 0.09, "cost_of_debt": 0.05, "debt_to_value": 0.3, "interest_cap": 0.3}
UNLIMITED |= {"debt_policy": "constant_leverage"}
REGIMES = VARIANTS["comparables"][-1]
DATED = VARIANTS["npv"][-1]
UNFOLLOWED = [
    ("dcf", DCF, {"terminal_growth": 0.09}, "Terminal growth must be below"),
    ("dcf", DCF, {"tax_rate": 25}, "“Tax rate” must be a number that is at least 0% and below 100%."),
    ("dcf", DCF, {"tax_rate": "high"}, "“Tax rate” must be a number"),
    ("dcf", DCF, {"unlevered_rate": None}, "“Unlevered cost of capital” must be a number"),
    ("dcf", DCF | {"timing": "mid_year"}, {"timing": "monthly"}, "“Timing” must be “End of year” or “Mid year”."),
    ("dcf", DCF, {"debt_policy": "fixed_debt"}, "“Debt policy” must not change"),
    ("dcf", DCF, {"existing_debt": 1e5}, "must leave a positive equity value"),
    ("dcf", DCF, {"debt": 5000}, ""),
    ("company", COMPANY, {"years": 12}, "must not change"),
    ("dcf", DCF, {"timing": "mid_year"}, "“Timing” must not change"),
    ("company", COMPANY, {"failure_probability": 0.1}, "“Probability of failure” must not change"),
    ("company", COMPANY, {"opening_loss": 5000}, "must be used up before the last column"),
    ("company", UNLIMITED, {"opening_loss": 300}, "The row Debt"),
    ("company", UNLIMITED, {"interest_cap": 0.02}, "The row Debt"),
    ("company", AT_RATIO, {"unlevered_rate": 0.0900001}, "The row Debt"),
    ("comparables", REGIMES, {"tax_rate": 0.26}, "Each z2"),
    ("comparables", REGIMES, {"peers.debt_to_value": [0.1, 0.2, None, 0.1]}, "exactly one"),
    ("npv", DATED, {"dates": DATED["dates"][::-1]}, "The dates must keep their order"),
    ("project", MODELS["project"].example | {"paths": 256}, {"royalty_rate": 0.2}, "Make a new report"),
]


def test_an_edit_that_the_formulas_cannot_follow_is_named_on_every_sheet(recalculated):
    workbooks = [edited(report(model, request), changes) for model, request, changes, _ in UNFOLLOWED]
    for (*_, changes, said), content in zip(UNFOLLOWED, recalculated(workbooks), strict=True):
        book = opened(content)
        assert said in status_of(book), changes
        assert all(status_of(book, sheet.title).startswith(ALARM) for sheet in book if sheet.sheet_state == "visible")


def test_debt_at_a_ratio_follows_edits_while_no_tax_limit_binds(recalculated):
    changes = {
        "debt_to_value": 0.4,
        "unlevered_rate": 0.1,
        "cost_of_debt": 0.06,
        "growth_rates": [0.05],
        "revenue": 900,
    }
    requests = [
        UNLIMITED | {"debt_policy": policy} | timing
        for policy in ("fixed_debt", "constant_leverage", "continuous_leverage")
        for timing in ({}, {"timing": "mid_year", "year_remaining": 0.5})
    ]
    workbooks = [edited(report("company", request), changes) for request in requests]
    for request, book in zip(requests, map(opened, recalculated(workbooks)), strict=True):
        assert status_of(book).startswith("Inputs have been edited, and the formulas have followed."), request
        assert differences(results_in(book), results("company", request | changes)) == []


def test_a_chain_follows_an_edit_of_its_first_step(recalculated):
    content = report("chain", VALUATION)
    untouched, moved = map(opened, recalculated([edited(content, {}), edited(content, FIRST_STEP_EDITS)]))
    assert status_of(untouched).endswith("every formula agrees with the service.")
    assert status_of(moved).startswith("Inputs have been edited, and the formulas have followed.")
    assert chain_differences(untouched, VALUATION) == chain_differences(moved, EDITED_VALUATION) == []


def test_other_changes_of_the_workbook_show_too(recalculated):
    longer, overwritten = (opened(report("dcf", DCF), formulas=True) for _ in range(2))
    cells_called(longer, "input.ebit_forecast")[-1].offset(column=1).value = 200
    cells_called(overwritten, "result.years.free_cash_flow")[2].value += "+1"
    scenarios = edited(report("dcf", DCF, scenarios=[{"cash": 1}]), {"cash": 2})
    several = edited(report("npv", MODELS["npv"].example), {"cash_flows": [-1000, 450, 500, 450, 350, -300]})
    longer, overwritten, scenarios, several = map(
        opened, recalculated([saved(longer), saved(overwritten), scenarios, several])
    )
    assert status_of(longer).startswith(f"{ALARM} “EBIT” must keep its length of 10")
    assert status_of(overwritten).endswith("a formula has been changed.")
    assert (status_of(scenarios, "Scenarios").startswith(ALARM), status_of(scenarios, "Years")) == (True, "")
    assert status_of(several).startswith("Some results are out of date. The IRR")
    assert results_in(several)["irr"] == WITHHELD
    assert results_in(several)["npv"] == pytest.approx(results("npv", inputs_in(several))["npv"])


def test_a_figure_typed_over_a_formula_shows_even_after_an_edit(recalculated):
    books = [opened(edited(report("dcf", DCF), {"cash": 2}), formulas=True) for _ in range(3)]
    cells_called(books[0], "result.years.free_cash_flow")[2].value = 1
    cells_called(books[1], "result.equity_value")[0].value = None
    books[2]["Summary"]["B5"] = 2000
    for book, sheet in zip(map(opened, recalculated(map(saved, books))), ("Years", "Results", "Summary"), strict=True):
        assert status_of(book).startswith(f"{ALARM} A formula has been typed over")
        assert status_of(book, "Valuation").startswith(ALARM)
        assert [row[0] for row in book["Checks"].values if row[3] == "Typed over"] == [sheet]


def test_flows_that_lose_their_one_rate_leave_no_cell_in_error(recalculated):
    content = report("npv", {"cash_flows": [-100, 60, 60], "discount_rate": 0.1})
    workbooks = [edited(content, {"cash_flows": flows}) for flows in ([0, 60, 60], [-100, 230, -132], [-100, 0, 121])]
    books = list(map(opened, recalculated(workbooks)))
    assert [results_in(book)["irr_roots"] for book in books] == [[WITHHELD], [WITHHELD], [pytest.approx(0.1)]]


def test_each_sheet_of_the_companys_report_prints_on_one_page(tmp_path_factory):
    content = report("company", COMPANY, about={"currency": "EUR", "scale": "millions", "first_year": 2027})
    visible = [sheet for sheet in opened(content) if sheet.sheet_state == "visible"]
    (path,) = converter(tmp_path_factory)({"company.xlsx": content}, "pdf").values()
    assert len(re.findall(rb"/Type\s*/Page\b", path.read_bytes())) == len(visible)


def test_optional_inputs_can_be_filled_in_and_the_saved_workbook_posts_back(recalculated):
    changes = {"terminal_cash_flow": 130, "existing_debt": 380, "terminal_ebit": 210}
    (content,) = recalculated([edited(report("dcf", DCF), changes)])
    expected = results("dcf", DCF | changes)
    assert differences(results_in(opened(content)), expected) == []
    assert_close(call("POST", "/v1/dcf/table?format=json", content=content).json()["results"], expected)
