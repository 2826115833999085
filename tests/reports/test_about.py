"""`about`, the units of the figures, and the summary's discount rate and range of values."""

import pytest

from aftertax.catalog.entries import MODELS
from tests.reports.workbooks import cells_called, edited, opened, report, results_in, row_called, texts_in
from tests.support import call, fields_in, refusal, results

COMPANY = MODELS["company"].example
FLOWS = {"free_cash_flows": [100, 110], "discount_rate": 0.1, "terminal_value": 1100, "existing_debt": 90}
DATED = FLOWS | {"dates": ["2027-06-30", "2028-06-30"], "valuation_date": "2026-12-31"}
ABOUT = {"currency": "EUR", "scale": "millions", "valuation_date": "2026-12-31", "first_year": 2027}
ABOUT |= {"prepared_by": "Treasury"}
every_model = pytest.mark.parametrize("model", MODELS.values(), ids=MODELS)


def small(model):
    return model.example | ({"paths": 256} if model.simulated else {})


@pytest.fixture(scope="module")
def company():
    return opened(report("company", COMPANY, about=ABOUT, scenarios=[{"ebit_margins": [0.08, 0.2]}]))


def test_every_sheet_is_labelled_and_no_figure_changes(company):
    line = "Amounts in EUR millions. Valued at 31 December 2026. Prepared by Treasury."
    assert {sheet["A3"].value.splitlines()[0] for sheet in company} == {line}
    assert results_in(company) == results_in(opened(report("company", COMPANY)))


def test_years_are_fiscal_years(company):
    assert row_called(company["Years"], "Year")[2:5] == ["Today", "FY2027", "FY2028"]
    assert row_called(company["Inputs by year"], "Year")[3:] == ["FY2027", "FY2028", "FY2029"]
    assert row_called(company["Scenarios"], "EBIT margin, from FY2029") == ["%", 0.12, 0.2]
    assert company["Summary"]._charts[-1].series[0].cat.strRef.strCache.pt[0].v == "FY2027"


def test_a_share_is_priced_in_the_plain_currency(company):
    rows = [("Results", "Equity value"), ("Results", "Value per share"), ("Inputs", "Shares")]
    assert [row_called(company[sheet], label)[1] for sheet, label in rows] == [
        "EUR millions",
        "EUR a share",
        "millions",
    ]


@every_model
def test_each_figure_has_a_unit_and_each_input_a_place_for_its_source(model):
    book = opened(report(model.name, small(model)))
    for name in (name for name in book.defined_names if name.startswith(("input.", "result."))):
        cell = cells_called(book, name)[0]
        sheet, headings = cell.parent, [heading.value for heading in cell.parent[4]]
        if (
            type(cell.value) in (int, float)
            and cell.column > 1
            and cell.row > 4
            and headings[cell.column - 1] != "Year"
        ):
            has_unit = (
                sheet.cell(cell.row, headings.index("Unit") + 1).value
                if "Unit" in headings
                else "(" in headings[cell.column - 1]
            )
            assert has_unit, name
        if name.startswith("input."):
            assert cells_called(book, name.replace("input.", "source.", 1))[0].parent is sheet


@every_model
@pytest.mark.parametrize("note", ["2026", "Budget (in %)", "EUR thousands"])
def test_labels_and_sources_do_not_change_what_posts_back(model, note):
    request = small(model)
    about = {"currency": "USD", "scale": "billions", "first_year": 2027, "prepared_by": note}
    about["sources"] = [{"field": field, "note": note} for field in request]
    response = call("POST", f"{model.path}/table?format=json", content=report(model.name, request, about=about))
    assert response.status_code == 200, response.text
    answer = response.json()
    assert answer.get("cases", [answer])[0]["results"] == results(model.name, request)


def test_many_shares_post_back_under_a_scale():
    request = FLOWS | {"shares": 2e6}
    response = call("POST", "/v1/dcf/table?format=json", content=report("dcf", request, about={"scale": "thousands"}))
    assert response.json()["results"] == results("dcf", request)


def test_a_source_stands_beside_its_input():
    notes = {"tax_rate": "Statute", "peers": "Exchange", "peers.1.equity_beta": "Own regression"}
    about = {"sources": [{"field": field, "note": note} for field, note in notes.items()]}
    book = opened(report("comparables", MODELS["comparables"].example, about=about))
    assert [
        cells_called(book, f"source.{path}")[0].value for path in ("tax_rate", "peers.name", "peers.equity_beta")
    ] == [
        "Statute",
        "Exchange",
        "As for “Peers: Name”.\nPeers 2: Equity beta: Own regression",
    ]


@pytest.mark.parametrize("text", ["=1+2", "+1", "<r><t>x</t></r>", '"&A1&"', "http://example.com"])
def test_a_users_label_stays_text(text):
    about = {"currency": text, "scale": text, "prepared_by": text, "sources": [{"field": "cash", "note": text}]}
    book = opened(report("dcf", FLOWS, about=about, scenarios=[{"cash": 1}]), formulas=True)
    cells = [cell for sheet in book for row in sheet.iter_rows() for cell in row if text in str(cell.value)]
    plain = opened(report("dcf", FLOWS, scenarios=[{"cash": 1}]), formulas=True)
    assert cells_called(book, "source.cash")[0].value.strip() == text
    assert all(cell.value == plain[cell.parent.title][cell.coordinate].value for cell in cells if cell.data_type != "s")
    assert not any(cell.hyperlink for cell in cells)


@pytest.mark.parametrize(
    ("base", "about", "field"),
    [
        (FLOWS, {"sources": [{"field": "csah", "note": "A"}]}, "about.sources.0.field"),
        (FLOWS, {"sources": [{"field": "free_cash_flows.2", "note": "A"}]}, "about.sources.0.field"),
        (FLOWS, {"sources": [{"field": "cash"}]}, "about.sources.0.note"),
        (FLOWS, {"valuation_date": "01/02/2027"}, "about.valuation_date"),
        (FLOWS, {"first_year": 27}, "about.first_year"),
        (FLOWS, {"curency": "EUR"}, "about.curency"),
        (DATED, {"valuation_date": "2027-01-01"}, "about.valuation_date"),
        (DATED, {"first_year": 2027}, "about.first_year"),
    ],
)
def test_a_label_that_cannot_be_true_names_its_field(base, about, field):
    assert fields_in(refusal("dcf/report", {"base": base, "about": about})) == [field]


def test_the_summary_shows_the_discount_rate(company):
    assert row_called(company["Summary"], "Discount rate, every year until the fade")[0] == 0.09
    assert row_called(company["Summary"], "Terminal WACC")[0] == 0.08
    planned = MODELS["dcf"].example
    summary = opened(report("dcf", planned))["Summary"]
    assert row_called(summary, "Unlevered cost of capital")[0] == planned["unlevered_rate"]
    assert row_called(summary, "WACC, year 1")[0] == pytest.approx(results("dcf", planned)["years"][0]["wacc"])


def test_the_range_of_values_spans_the_answered_cases_until_an_edit(recalculated):
    axes, scenarios = [{"field": "discount_rate", "values": [0, 1, -3]}], [{"terminal_value": 1221}]
    content = report("dcf", FLOWS, axes=axes, scenarios=scenarios)
    summary, value = recalculated(content)["Summary"], 100 / 1.1 + 1210 / 1.21
    assert row_called(summary, "Scenarios")[:2] == pytest.approx([value, value + 100])
    assert row_called(summary, "Grid")[:2] == [352.5, 1310]
    assert any(text.endswith("It leaves out 1 without this result.") for text in texts_in(summary))
    assert row_called(recalculated(edited(content, {"cash": 1}))["Summary"], "Grid")[:2] == ["Out of date"] * 2


def test_an_investments_lists_begin_with_its_operation():
    request = {name: value for name, value in MODELS["investment"].example.items() if not name.startswith("price")}
    request |= {"construction_years": 2, "price_forecast": [50.0] * request["years"]}
    sheet = opened(report("investment", request, about=ABOUT))["Inputs by year"]
    assert row_called(sheet, "FY2029") == [3, 50]
    assert sheet["C4"].value.endswith("(EUR millions a unit)")


def test_a_list_with_several_rows_a_year_has_fiscal_years():
    sheet = opened(report("buyout", MODELS["buyout"].example, about=ABOUT))["Debt movements"]
    column = [cell.value for cell in sheet[4]].index("Fiscal year")
    assert [row[column - 1 : column + 1] for row in sheet.values][4:6] == [(1, "FY2027"), (2, "FY2028")]
