"""A real spreadsheet on both sides of `table`: it saves the files that are sent, and opens those that come back."""

from datetime import date

import openpyxl
import pytest

from acceptance.libreoffice import AMERICAN, GERMAN, converter
from aftertax import __version__
from aftertax.catalog.entries import MODELS
from tests.support import assert_close, results
from tests.tables.files import MODEL, lines_in, read, records_in, returned, sample, text, workbook

COMMON = {"unlevered_rate": 0.1, "risk_free_rate": 0.04, "debt_policy": "fixed_debt"}
CLAIMS = {
    "Café Nord": COMMON | {"ebit": 12500.5, "tax_rate": 0.3, "debt": 14000},
    "Søren & Co": COMMON | {"ebit": 1400, "tax_rate": 0.215, "debt": 2500.25},
}
FLOWS = {"cash_flows": [-1400, 500.5, 1200], "dates": ["2027-02-01", "2027-11-30", "2029-03-04"], "discount_rate": 0.09}
MONEY = "#,##0.00;(#,##0.00)"
UTF_8, UTF_16, WINDOWS_1252 = 76, 65535, 1


def as_text(separator=",", encoding=UTF_8, *, as_shown=True, sheet=1):
    """The filter's options are: separator, quote, encoding, three unused, cells as shown, ..., the sheet."""
    shown = str(as_shown).lower()
    return f"csv:Text - txt - csv (StarCalc):{ord(separator)},34,{encoding},1,,0,false,true,{shown},false,false,{sheet}"


SAVED_AS = {
    "xlsx": ("xlsx:Calc MS Excel 2007 XML", AMERICAN),
    "xls": ("xls:MS Excel 97", AMERICAN),
    "csv": (as_text(sheet=2), AMERICAN),
    "tabs in UTF-16": (as_text("\t", UTF_16, sheet=2), AMERICAN),
    "German csv in Windows-1252": (as_text(";", WINDOWS_1252, sheet=2), GERMAN),
}


@pytest.fixture(scope="module")
def convert(tmp_path_factory):
    return converter(tmp_path_factory)


def formatted(rows, formats):
    """A workbook as a person keeps it: notes first, and each range of cells in its number format."""

    def edit(book):
        for cells, form in formats.items():
            for row in book["Data"][cells]:
                for cell in row:
                    cell.number_format = form

    return workbook(Notes=[["For the board"]], Data=rows, edit=edit)


def originals():
    claims = [
        ["Claims on three firms"],
        [],
        ["Name", "EBIT", "Tax Rate ", "Debt", "Unlevered rate", "Risk-free rate", "Debt policy"],
        ["Café Nord", 12500.5, "=0.1*3", 14000, 0.1, 0.04, "Fixed debt"],
        ["Søren & Co", 1400, 0.215, "=B5+1100.25", 0.1, "=F4", "Fixed debt"],
        ["Broken", 1000, 0.3, "=1/0", 0.1, 0.04, "Fixed debt"],
    ]
    days = map(date.fromisoformat, FLOWS["dates"])
    flows = [["Discount rate", 0.09], [], ["Date", "Cash flow"], *zip(days, FLOWS["cash_flows"], strict=True)]
    forecast = [[as_cell(cell) for cell in line] for line in lines_in(sample("forecast.csv"))]
    return {
        "claims.xlsx": formatted(claims, {"B4:B6": MONEY, "D4:D6": MONEY, "C4:C6": "0.0%", "E4:F6": "0%"}),
        "flows.xlsx": formatted(flows, {"B1:B1": "0.0%", "A4:A6": "mm-dd-yy", "B4:B6": MONEY}),
        "forecast.xlsx": formatted(forecast, {"B3:B5": "0.0%", "B13:K14": MONEY}),
    }


def as_cell(written):
    if written[:1].isdigit():
        return float(written.removesuffix("%")) / 100 ** written.endswith("%")
    return written


@pytest.fixture(scope="module", params=SAVED_AS)
def saved(request, convert):
    paths = convert(originals(), *SAVED_AS[request.param])
    files = {name.partition("-")[0]: path.read_bytes() for name, path in paths.items()}
    assert (b"12.500,50" in files["claims"]) == request.param.startswith("German")
    return files


def test_its_rows_of_cases_are_read_with_their_formulas_and_errors(saved):
    *sound, broken = read(saved["claims"], "tax-claim")["cases"]
    expected = {name: results("tax-claim", request) for name, request in CLAIMS.items()}
    assert_close({case["id"]: case["results"] for case in sound}, expected, 1e-12)
    assert broken["error"]["detail"].startswith('Cell D6 ("Debt") holds the spreadsheet error #DIV/0!')


def test_its_dated_flows_are_read(saved):
    assert_close(read(saved["flows"], "npv")["inputs"], FLOWS)


def test_its_forecast_with_years_across_is_read(saved):
    assert_close(read(saved["forecast"], "dcf")["results"], results("dcf", MODELS["dcf"].example), 1e-12)


@pytest.fixture(scope="module")
def answers():
    common = {"tax_rate": 0.25, "risk_free_rate": 0.04, "market_premium": 0.05}
    rows = text([["Name", "Asset beta", "D/V"], ["=1+2", 0.8, 0.25], ["Café", 1.2, 0.5]])
    return {
        "cases.xlsx": returned(rows, MODEL, format="xlsx", **common),
        "forecast.xlsx": returned(sample("forecast.csv"), "dcf", format="xlsx"),
        "text.csv": returned(rows, MODEL, **common),
    }


def test_it_opens_a_returned_workbook_with_the_right_values(convert, answers):
    sheets = convert({name: answers[name] for name in answers if "xlsx" in name}, as_text(as_shown=False, sheet=-1))
    rows = records_in(sheets["cases-Results"].read_bytes())
    assert [row["Name"] for row in rows] == ["=1+2", "Café"]
    # 4% + beta x 5%, less the tax saved on riskless debt.
    assert_close([as_cell(row["result.wacc"]) for row in rows], [0.08 - 0.25 * 0.01, 0.1 - 0.5 * 0.01], 1e-12)
    assert ["Version", __version__] in lines_in(sheets["cases-About"].read_bytes())

    found = {name: as_cell(value) for name, value in lines_in(sheets["forecast-Results"].read_bytes())}
    expected = results("dcf", MODELS["dcf"].example)
    assert_close(found, {f"result.{name}": value for name, value in expected.items() if name != "years"}, 1e-12)


def test_it_shows_the_number_formats(convert, answers):
    (path,) = convert({"cases.xlsx": answers["cases.xlsx"]}, as_text()).values()
    row = records_in(path.read_bytes())[0]
    assert (row["result.wacc"], row["result.asset_beta"], row["D/V"]) == ("7.75%", "0.8000", "25.00%")


def test_it_keeps_a_name_in_a_returned_csv_as_text(convert, answers):
    paths = convert({"text.csv": answers["text.csv"], "bare.csv": b"Name\n=1+2\n"}, "xlsx")
    kinds = {name: openpyxl.load_workbook(path).active["A2"].data_type for name, path in paths.items()}
    assert kinds == {"text": "s", "bare": "f"}


def test_a_returned_workbook_that_it_has_saved_can_be_posted_again(convert, answers):
    (path,) = convert({"forecast.xlsx": answers["forecast.xlsx"]}, "xls").values()
    assert_close(read(path.read_bytes(), "dcf")["results"], results("dcf", MODELS["dcf"].example), 1e-12)
