"""Which column gives which input: headings, the caller's mapping, the query, and what is left unread."""

import pytest

from tests.support import answer, assert_close, fields_in, results
from tests.tables.files import (
    CASES,
    HEADER,
    MODEL,
    ROWS,
    account,
    fields_read,
    read,
    refused,
    results_in,
    text,
    warnings_in,
)

WITH_DEBT = CASES[0] | {"cost_of_debt": 0.06}


def with_column(heading, cell):
    return [[*HEADER, heading], [*ROWS[0], cell]]


@pytest.mark.parametrize("heading", ["Cost of det", "Gross cost of debt", "Cost of debt (after tax)"])
def test_an_unused_column_close_to_a_field_is_warned_of_and_not_read(heading):
    answered = read(with_column(heading, 0.06))
    assert_close(results_in(answered), [results(MODEL, CASES[0])])
    assert fields_read(answered)[heading] is None
    (warning,) = answered["warnings"]
    assert (warning["code"], warning["field"]) == ("unused_column", "cost_of_debt")
    assert "cell G1" in warning["message"]


def test_a_column_of_the_callers_own_draws_no_warning():
    assert read(with_column("Employees", 1200))["warnings"] == []


def test_a_missing_input_is_refused_once_with_the_heading_that_may_be_it():
    problem = refused(text([HEADER, *ROWS]).replace("tax_rate", "Effective tax rate"))
    assert fields_in(problem) == ["tax_rate"]
    assert '"Effective tax rate" in cell D1' in problem["detail"]


def test_a_table_without_any_of_several_alternatives_fails_row_by_row_and_says_why():
    body = text([HEADER, *ROWS]).replace("market_premium", "Uplift")
    answered = read(body)
    assert [case["error"]["code"] for case in answered["cases"]] == ["invalid_input"] * len(ROWS)
    assert "No market_premium or market_return was found" in warnings_in(answered)["missing_input"]
    assert account(body)["missing"] == ["market_premium"]


def test_two_columns_for_one_field_are_refused_until_the_caller_chooses():
    body = with_column("Corporate tax rate", 0.1)
    assert '"tax_rate" in cell D1 and "Corporate tax rate" in cell G1 both give tax_rate' in refused(body)["detail"]
    chosen = read(body, column="tax_rate:Corporate tax rate")
    assert_close(results_in(chosen), [results(MODEL, CASES[0] | {"tax_rate": 0.1})])


def test_the_caller_maps_several_columns():
    body = text(with_column("Rente: lån", 0.06)).replace("tax_rate", "Skatt")
    answered = read(body, column=["cost_of_debt:rente: LÅN", "tax_rate:Skatt"])
    assert_close(results_in(answered), [results(MODEL, WITH_DEBT)])
    assert fields_read(answered)["Skatt"] == "tax_rate"


def test_the_caller_leaves_a_column_unread():
    answered = read(with_column("Cost of debt", 0.06), column=":Cost of debt")
    assert_close(results_in(answered), [results(MODEL, CASES[0])])
    assert answered["warnings"] == []


def test_the_caller_picks_the_column_that_names_the_cases():
    assert read(with_column("Code", "007"), column="id:Code")["cases"][0]["id"] == "007"


@pytest.mark.parametrize(
    ("query", "field", "words"),
    [
        ({"column": "tax_rate"}, "column", "FIELD:HEADER"),
        ({"column": "taxrate:name"}, "column", "closest is tax_rate"),
        ({"column": "tax_rate:Levy"}, "column", '"Levy", which the table lacks'),
        ({"taxrate": "0.3"}, "taxrate", "closest is tax_rate"),
        ({"tax_rate": "30"}, "tax_rate", "looks like a percentage"),
        ({"tax_rate": ["0.3", "0.2"]}, "tax_rate", "more than once"),
        ({"format": "pdf"}, "format", "xlsx"),
        ({"sheet": "Data"}, "sheet", "no sheets"),
    ],
)
def test_a_slip_in_the_query_is_refused_by_name(query, field, words):
    problem = refused([HEADER, *ROWS], **query)
    assert (problem["code"], fields_in(problem)) == ("invalid_input", [field])
    assert words in problem["detail"]


def test_the_query_sets_an_input_for_every_row():
    answered = read([HEADER, *ROWS], cost_of_debt="6%", debt_policy="fixed_debt")
    shared = {"cost_of_debt": 0.06, "debt_policy": "fixed_debt"}
    assert_close(results_in(answered), [results(MODEL, case | shared) for case in CASES])


def test_the_query_replaces_a_column_with_a_warning():
    answered = read([HEADER, *ROWS], tax_rate=0.1)
    assert_close(results_in(answered), [results(MODEL, case | {"tax_rate": 0.1}) for case in CASES])
    assert "cell D1" in warnings_in(answered)["overridden_input"]


def test_a_line_above_the_table_sets_an_input_for_every_row():
    assert_close(results_in(read([["Cost of debt", "6%"], [], HEADER, ROWS[0]])), [results(MODEL, WITH_DEBT)])
    assert "both give tax_rate" in refused([["Tax rate", "6%"], HEADER, ROWS[0]])["detail"]


def test_such_a_line_below_the_table_is_warned_of():
    assert "cell A4" in warnings_in(read([HEADER, ROWS[0], [], ["Cost of debt", "6%"]]))["unread_input"]


def test_a_choice_may_be_written_as_words():
    expected = results(MODEL, CASES[0] | {"debt_policy": "fixed_debt"})
    assert_close(results_in(read(with_column("Debt policy", "Fixed debt"))), [expected])


def test_a_failed_row_leaves_the_others_whole_and_in_order():
    answered = read([HEADER, ROWS[0], ["Bad", 1, 1.5, 0.3, 0.04, 0.05], ROWS[1]])
    batch = answer(f"{MODEL}/batch", {"cases": [CASES[0], CASES[0] | {"debt_to_value": 1.5}, CASES[1]]})
    assert answered["failed"] == 1
    for part in ("index", "results", "diagnostics"):
        assert [case[part] for case in answered["cases"]] == [case[part] for case in batch["cases"]]
    assert answered["cases"][1]["error"]["detail"] == "Cell C3: " + batch["cases"][1]["error"]["detail"]


@pytest.mark.parametrize(("name", "codes"), [("Industry average", ["summary_row"]), ("High", [])])
def test_a_summary_is_run_as_a_case_with_a_warning(name, codes):
    (case,) = read([HEADER, [name, *ROWS[0][1:]]])["cases"]
    assert [each["code"] for each in case["diagnostics"]["warnings"]] == codes


def test_a_second_table_in_another_order_is_refused():
    second = [[*row[:2], row[3], row[2], *row[4:]] for row in (HEADER, ROWS[1])]
    assert "one table at a time" in refused([HEADER, ROWS[0], [], *second])["detail"]
