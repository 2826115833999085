"""Project appraisals that hold their own NPV or IRR. The expected figures are plain sums, worked out here."""

import pytest

from tests.tables.files import account, by_query, calculated, queries_in, read, refused, warnings_in

RATE = 0.1137
FLOWS = [-9400.0, 2210.5, 2630.25, 2875.75, 3020.5]
YEARS = ["Year", 0, 1, 2, 3, 4]


def worth(flows, rate=RATE, first=0):
    return sum(flow / (1 + rate) ** year for year, flow in enumerate(flows, first))


def rate_of(flows):
    low, high = 0.0, 1.0
    for _ in range(60):
        middle = (low + high) / 2
        low, high = (middle, high) if worth(flows, middle) > 0 else (low, middle)
    return low


def offers(book):
    errors = [each for each in refused(book, "npv")["errors"] if "parts" in each]
    return [query for error in errors for query in queries_in(error) if "FIELD" not in query]


def appraisal(own, **more):
    """Its IRR is that of the row of flows, whatever its NPV is."""
    rows = {
        "A1": ["Discount rate, if given", 0.08],
        "A2": ["Discount rate used", RATE],
        "A4": YEARS,
        "A9": ["After tax", *FLOWS],
        "A11": ["NPV", own],
        "A12": ["IRR", ("=IRR(B9:F9)", rate_of(FLOWS))],
    }
    return calculated(Plan=rows | more)


def test_amounts_on_lines_of_their_own_are_added_to_the_flows_as_the_npv_shows():
    whole = [-9400.0, 2210.5, 2130.25, 2875.75, 5070.5]
    lines = {"F5": [1250.0], "A6": ["Stock", None, 0, 0, 0, 800.0], "A7": ["Overhaul", None, None, 500.0]}
    book = appraisal(worth(whole), **lines, A8=["Not counted", None, 77.0])
    answered = read(book, "npv")
    assert answered["inputs"]["cash_flows"] == whole
    assert answered["results"]["npv"] == pytest.approx(worth(whole))
    assert "takes its IRR from Plan!B9:F9" in warnings_in(answered)["workbook_differs"]
    assert by_query(book, "npv", account(book, "npv")["query"])["inputs"]["cash_flows"] == whole


@pytest.mark.parametrize("rate", [{}, {"A1": [], "A2": ["Discount rate", RATE]}])
def test_an_irr_does_not_prove_flows_that_the_npv_contradicts(rate):
    book = appraisal(worth(FLOWS) + 1234.5678, **rate)
    assert "Plan!B11" in str(refused(book, "npv")["errors"])
    assert by_query(book, "npv", offers(book)[0])["results"]["irr"] == pytest.approx(rate_of(FLOWS))


def test_an_npv_that_only_checks_the_irr_contradicts_nothing():
    assert read(appraisal(3.1e-9), "npv")["results"]["irr"] == pytest.approx(rate_of(FLOWS))


def test_present_values_show_a_rate_that_stands_only_in_their_formulas():
    present = [flow / 1.075**year for year, flow in enumerate(FLOWS)]
    answered = read(appraisal(sum(present), A10=["Present value", *present]), "npv")
    assert (answered["inputs"]["discount_rate"], answered["results"]["npv"]) == (0.075, pytest.approx(sum(present)))


def test_present_values_show_that_the_first_calendar_year_is_a_year_away():
    lines = [[2030 + year, flow, flow / (1 + RATE) ** (year + 1)] for year, flow in enumerate(FLOWS)]
    answered = read([["Discount rate", RATE], [], ["Year", "Cash flow", "Discounted"], *lines], "npv")
    assert answered["results"]["npv"] == pytest.approx(worth(FLOWS, first=1))
    assert "C4:C8" in warnings_in(answered)["assumed_order"]


def test_any_cell_that_happens_to_close_the_gap_to_a_short_figure_is_no_outlay():
    flows = [4.1, 5.3, 6.2]
    rows = {"A1": ["Rate", RATE], "A3": ["Amount", *flows], "A5": ["NPV", 7], "H9": ["Staff", 5.44]}
    assert worth(flows, first=1) - 5.44 == pytest.approx(7, rel=2e-3)
    assert account(calculated(Plan=rows), "npv")["request"].get("cash_flows", flows) == flows
    named = calculated(Plan=rows | {"H9": ["Purchase price", 5.44]})
    assert read(named, "npv")["inputs"]["cash_flows"] == [-5.44, *flows]


def test_an_npv_of_nothing_proves_nothing():
    rows = {"A1": ["WACC", RATE], "A3": ["Loan", 0, 0, 0], "A5": ["NPV", ("=NPV(B1,B3:D3)", 0)]}
    assert refused(calculated(Plan=rows), "npv")["code"] == "invalid_input"


def test_each_project_under_a_heading_of_npvs_is_offered_once_without_its_total():
    first, second = [-1000.0, 2400.0, -1400.0], [-600.0, 800.0, -100.0]
    rows = {
        "A1": ["r", RATE],
        "A2": ["NPV", "Time", 0, 1, 2, "Total"],
        "A3": [worth(first), "Mill CF", *first, 0],
        "A4": [worth(second), "Kiln CF", *second, 100],
    }
    book = calculated(Plan=rows)
    assert [by_query(book, "npv", query)["inputs"]["cash_flows"] for query in offers(book)] == [first, second]


def test_a_column_of_running_npvs_is_not_a_list_of_projects():
    rows = {f"A{year + 4}": [year, flow, worth(FLOWS[: year + 1])] for year, flow in enumerate(FLOWS)}
    book = calculated(Plan={"A1": ["Discount rate", RATE], "A3": ["Year", "Cash flow", "NPV"], **rows})
    assert read(book, "npv")["results"]["npv"] == pytest.approx(worth(FLOWS))


def test_an_offer_points_at_the_cells_of_its_own_sheet():
    def sheet(label, rate, flows):
        return {"A1": [label, rate], "A3": ["Cash flow", *flows], "A5": ["NPV", worth(flows, rate)]}

    book = calculated(
        Low=sheet("Discount rate", 0.04, FLOWS),
        High=sheet("Discount rate", RATE, FLOWS),
        Short=sheet("Interest rate", RATE, FLOWS[:4]),
    )
    assert sorted(offers(book)) == [
        f"cell=cash_flows:{name}!B3:{last}3&cell=discount_rate:{name}!B1"
        for name, last in (("High", "F"), ("Low", "F"), ("Short", "E"))
    ]
