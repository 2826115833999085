"""A reading is proven by the workbook's own figures, or else it is only offered."""

from datetime import date

import pytest

from aftertax.catalog.proof import evidence
from tests.tables.files import account, by_query, calculated, queries_in, read, refused, warnings_in
from tests.tables.valuations import CASH, DEBT, FLOWS, GROWTH, RATE, SHARES, TERMINAL, present_values, valuation, value


def matched(answered):
    return {each["result"]: each["range"] for each in answered["matches"]}


def test_a_proven_workbook_is_valued_without_options_and_names_its_matching_cells():
    answered = read(valuation(), "dcf")
    assert answered["results"]["value_per_share"] == pytest.approx((value() - DEBT + CASH) / SHARES)
    assert matched(answered) == {
        "present_values": "Model!E7:I7",
        "horizon_value": "Model!C9",
        "levered_value": "Model!C10",
        "equity_value": "Model!C13",
        "value_per_share": "Model!C15",
    }
    assert warnings_in(answered) == {}


def test_a_column_of_units_does_not_hide_the_labels():
    total = value()
    bridge = {
        "B11": ["Less: debt", "Crore", -DEBT],
        "B12": ["Add: cash", "Crore", CASH],
        "B13": ["Equity value", "Crore", total - DEBT + CASH],
    }
    book = valuation(B10=["Enterprise value", "Crore", total], **bridge)
    assert read(book, "dcf")["results"]["equity_value"] == pytest.approx(total - DEBT + CASH)


def test_present_values_show_mid_year_timing():
    answered = read(valuation(early=0.5), "dcf")
    assert answered["inputs"]["timing"] == "mid_year"
    assert answered["results"]["levered_value"] == pytest.approx(value(early=0.5))


def test_a_total_and_a_terminal_value_prove_a_reading_without_a_row_of_present_values():
    assert read(valuation(B7=None), "dcf")["results"]["levered_value"] == pytest.approx(value())


@pytest.mark.parametrize(
    ("slip", "cause"),
    [
        ({"terminal_at": 6}, "one year too far"),
        ({"terminal_at": 0}, "without discounting it"),
        ({"terminal_at": 10}, "discounts the terminal value twice"),
        ({"total": TERMINAL / (1 + RATE) ** 5}, "leaves out the present value of the forecast's own flows"),
        ({"terminal": FLOWS[-1] / (RATE - GROWTH)}, "does not grow the last flow"),
    ],
)
def test_a_slip_in_the_workbook_is_named_and_not_followed(slip, cause):
    answered = read(valuation(**slip), "dcf")
    assert answered["results"]["levered_value"] == pytest.approx(value())
    assert cause in warnings_in(answered)["workbook_differs"]
    assert "Model!C10" in warnings_in(answered)["workbook_differs"]


def test_a_terminal_value_in_the_last_flow_is_counted_once():
    totals = [*FLOWS[:-1], FLOWS[-1] + TERMINAL]
    book = valuation(
        B6=["Total cash flow", None, None, *totals], B7=["Present value", None, None, *present_values(totals)]
    )
    answered = read(book, "dcf")
    assert answered["inputs"]["free_cash_flows"] == FLOWS
    assert answered["results"]["levered_value"] == pytest.approx(value())


def test_a_terminal_value_that_no_growth_explains_is_taken_as_it_stands_with_a_warning():
    answered = read(valuation(terminal=3777.0), "dcf")
    assert answered["results"]["levered_value"] == pytest.approx(value(3777.0))
    assert "Model!C9" in warnings_in(answered)["fixed_terminal_value"]


def test_two_valuations_are_offered_each_by_its_query():
    second = {"B17": ["Exit value", 3777.0], "B18": ["Enterprise value, by exit", value(3777.0)]}
    book = valuation(**second, **dict.fromkeys(("B11", "B12", "B13", "B14", "B15")))
    offers = [query for error in refused(book, "dcf")["errors"] if error.get("cell") for query in queries_in(error)]
    values = [by_query(book, "dcf", query)["results"]["levered_value"] for query in offers]
    assert sorted(values) == pytest.approx(sorted([value(), value(3777.0)]))


def test_flows_down_a_column_are_found_by_their_formula():
    rows = {f"A{row}": [2026 + row - 1, flow] for row, flow in enumerate(FLOWS, 2)}
    rows |= {
        "A1": ["Jahr", "Überschuss"],
        "D1": ["k", RATE],
        "D2": ["g", GROWTH],
        "D3": ["Barwert", ("=NPV(E1,B2:B6)", sum(present_values()))],
        "D4": ["Restwert", TERMINAL],
        "D5": ["Unternehmenswert", value()],
    }
    assert read(calculated(Plan=rows), "dcf")["results"]["levered_value"] == pytest.approx(value())


def test_an_xnpv_formula_gives_the_part_year_and_the_terminal_value():
    dates = [date(2026, 7, 2), *(date(year, 12, 31) for year in range(2026, 2031)), date(2030, 12, 31)]
    amounts = [0, *FLOWS, 3777.0]
    own = sum(each / (1 + RATE) ** ((day - dates[0]).days / 365) for each, day in zip(amounts, dates, strict=True))
    rows = {
        "A1": ["Date", *dates],
        "A2": ["Transaction CF", *amounts],
        "A4": ["Discount rate", RATE],
        "A5": ["Growth", GROWTH],
        "A6": ["Perpetuity method", TERMINAL],
        "A7": ["Result", ("=XNPV(B4,B2:H2,B1:H1)", own)],
    }
    answered = read(calculated(Model=rows), "dcf")
    assert answered["inputs"]["terminal_value"] == 3777.0
    assert answered["results"]["levered_value"] == pytest.approx(own, rel=1e-3)


def test_an_npv_formula_that_discounts_todays_outlay_is_told_from_one_that_does_not():
    flows = [-900.0, *FLOWS]
    right = flows[0] + sum(present_values())
    rows = {"A1": ["Year", 0, 1, 2, 3, 4, 5], "A2": ["Saldo", *flows], "A4": ["k", RATE]}
    proven = read(calculated(Data=rows | {"A5": ["NPV", ("=B2+NPV(B4,C2:G2)", right)]}), "npv")
    assert (proven["results"]["npv"], matched(proven)["npv"]) == (pytest.approx(right), "Data!B5")
    slipped = read(calculated(Data=rows | {"A5": ["NPV", ("=NPV(B4,B2:G2)", right / (1 + RATE))]}), "npv")
    assert slipped["results"]["npv"] == pytest.approx(right)
    assert "Data!B5" in warnings_in(slipped)["workbook_differs"]


def test_a_guess_that_nothing_proves_is_only_a_candidate():
    book = valuation(B7=None, B9=None, total=1234.5)
    assert refused(book, "dcf")["code"] == "invalid_input"
    offered = {(each["field"], each["range"]) for each in account(book, "dcf")["candidates"]}
    assert ("terminal_growth", "Drivers!B3") in offered


def test_a_search_that_runs_out_of_steps_proves_nothing(monkeypatch):
    monkeypatch.setattr(evidence, "MOST_STEPS", 10)
    assert refused(valuation(), "dcf")["code"] == "invalid_input"
    assert "unproven_reading" in [each["code"] for each in account(valuation(), "dcf")["warnings"]]


def test_an_input_in_the_query_replaces_the_proven_one_without_blaming_the_workbook():
    answered = read(valuation(), "dcf", terminal_growth="0.01")
    assert answered["results"]["levered_value"] == pytest.approx(value(FLOWS[-1] * 1.01 / (RATE - 0.01)))
    assert set(warnings_in(answered)) == {"overridden_input"}
