"""`read`: what a file amounts to, and an account of what was left."""

import pytest

from tests.support import ROOT, call, problem_in, results
from tests.tables.files import account, by_query, queries_in, read, refused, sample, workbook
from tests.tables.valuations import FLOWS, RATE, valuation

SAMPLES = {"forecast.csv": "dcf", "dated-flows.csv": "npv", "peers.csv": "comparables"}


def test_it_gives_the_request_and_the_cells_of_each_input():
    found = account(valuation(), "dcf")
    assert (found["request"]["free_cash_flows"], found["request"]["discount_rate"]) == (FLOWS, RATE)
    assert {"field": "discount_rate", "range": "Drivers!B2", "label": "WACC"} in found["sources"]
    assert (found["missing"], found["errors"]) == ([], [])
    assert {"range": "Model!C3:I3", "label": "Revenue"} in found["unread"]


@pytest.mark.parametrize(
    ("body", "model"), [(valuation(), "dcf"), *((sample(name), model) for name, model in SAMPLES.items())]
)
def test_its_request_and_its_query_both_give_the_answer_of_table(body, model):
    found, expected = account(body, model), read(body, model)["results"]
    assert results(model, found["request"]) == expected
    assert by_query(body, model, found["query"])["results"] == expected


def test_where_a_row_is_a_case_its_request_is_a_batch():
    body = sample("divisions.csv")
    batch = call("POST", "/v1/cost-of-capital/batch", json=account(body)["request"]).json()
    assert batch["cases"] == read(body)["cases"]


@pytest.mark.parametrize("body", ["Dear Anna,\nsee you at noon\n", workbook([["Nothing", "here"]]), "1\n"])
def test_a_file_that_fits_nothing_is_still_answered(body):
    found = account(body, "dcf")
    assert "discount_rate" in found["missing"]
    assert found["errors"]


def test_a_damaged_file_is_refused():
    assert problem_in(call("POST", "/v1/dcf/read", content=b"PK\x03\x04 broken"))["code"] == "malformed_body"


def test_a_missing_input_gets_ranked_candidates():
    body = "Our WACC for the deal,9%\nTax,25%\nTerminal growth,2%\n\nYear,1,2\nFree cash flow,10,20\n"
    found = account(body, "dcf")
    assert found["missing"] == ["discount_rate"]
    assert found["candidates"][0] == {
        "field": "discount_rate",
        "range": "B1",
        "label": "Our WACC for the deal",
        "preview": ["9%"],
    }


def test_a_refusal_carries_the_query_of_what_was_understood():
    body = "Terminal growth,2%\n\nYear,1,2\nFree cash flow,10,20\n"
    query = refused(body, "dcf")["query"]
    assert by_query(body, "dcf", query + "&discount_rate=0.1")["inputs"]["free_cash_flows"] == [10, 20]


@pytest.mark.parametrize(
    "body",
    [
        "WACC,9%\nTerminal growth,2%\nExisting debt,30\nCash at the bank,7\n\nYear,1,2\nFree cash flow,10,20\n",
        "WACC,9%\nTerminal growth,2%\nCash,7\nLong-term bank loans,30\n\nYear,1,2\nFree cash flow,10,20\n",
    ],
)
def test_following_a_hint_keeps_all_that_was_read(body):
    (hint,) = (each for each in read(body, "dcf")["diagnostics"]["warnings"] if each["code"] == "unread_input")
    inputs = by_query(body, "dcf", queries_in(hint)[0])["inputs"]
    assert (inputs["free_cash_flows"], inputs["existing_debt"], inputs["cash"]) == ([10, 20], 30, 7)


def test_a_preview_shows_cells_as_the_workbook_does():
    def edit(book):
        book["Data"]["B1"].number_format = "0.0%"
        book["Data"]["B2"].number_format = '0"A"'

    (sheet,) = account(workbook([["WACC", 0.0873], ["Year", 2025]], edit=edit), "dcf", preview="true")["sheets"]
    assert sheet == {"name": "Data", "rows": [["WACC", "8.7%"], ["Year", "2025A"]], "truncated": False}
    assert "sheets" not in account(sample("forecast.csv"), "dcf")


def test_a_legacy_workbook_is_read_and_pointed_at():
    body = (ROOT / "tests/tables/legacy.xls").read_bytes()
    both = by_query(body, "cost-of-capital", account(body)["query"]), read(body)
    pointed, headed = ([(case["id"], case["results"]) for case in each["cases"]] for each in both)
    assert pointed == headed
    assert any(found for _, found in pointed)


def test_the_query_of_a_template_passes_over_its_blank_columns():
    body = call("GET", "/v1/cost-of-capital/table").content
    assert by_query(body, "cost-of-capital", account(body)["query"])["cases"] == read(body)["cases"]


def test_a_blank_column_asks_for_no_partner():
    body = "output_beta,tax_rate,risk_free_rate,volatility,deduction_now\n1,0.3,0.05,0.3,\n1,0.3,0.05,0.3,0.5\n"
    assert [case["error"] is None for case in read(body, "loss-offset")["cases"]] == [True, False]
