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


LATER = worth(FLOWS[1:], first=1)


def later_flows(label="PV of inflows", **more):
    """Its formula values the flows after the outlay, as a step."""
    rows = {"A1": ["k", RATE], "A3": ["Rok", 1, 2, 3, 4], "A4": ["Saldo", *FLOWS[1:]]}
    return calculated(Plan=rows | {"A6": [label, ("=NPV(B1,B4:E4)", LATER)]} | more)


@pytest.mark.parametrize("label", ["Suma", "NPV of inflows"])
def test_the_value_of_the_later_flows_is_a_step_if_a_cell_has_it_less_an_outlay(label):
    answered = read(later_flows(label, A2=["Nakłady", 9400], A7=["Wynik", LATER - 9400]), "npv")
    assert answered["inputs"]["cash_flows"] == FLOWS
    assert answered["results"]["npv"] == pytest.approx(worth(FLOWS))


def test_debt_that_is_deducted_from_a_value_is_no_outlay():
    answered = read(later_flows(A2=["Debt", 3000], A7=["Rest", LATER - 3000]), "npv")
    assert answered["results"]["npv"] == pytest.approx(LATER)


def test_a_step_is_not_the_answer_where_the_npv_is_another_figure():
    book = later_flows(G1=["Press", 9000], G2=["Stock", 350], A7=["NPV", LATER - 9400])
    assert "Plan!B7" in str(refused(book, "npv")["errors"])


def test_an_outlay_in_year_0_counts_though_the_formula_leaves_it_out():
    rows = {"A1": ["k", RATE], "A3": YEARS, "A4": ["Saldo", *FLOWS], "A6": ["NPV", ("=NPV(B1,C4:F4)", LATER)]}
    answered = read(calculated(Plan=rows), "npv")
    assert answered["results"]["npv"] == pytest.approx(worth(FLOWS))
    assert "leaves out the first flow" in warnings_in(answered)["workbook_differs"]
    priced = read(calculated(Plan=rows | {"A4": ["Saldo", -LATER, *FLOWS[1:]]}), "npv")
    assert priced["results"]["npv"] == pytest.approx(LATER)


def test_the_sum_of_the_present_values_shows_the_flows_and_the_rate_that_count():
    nominal = 1.08 * 1.03 - 1
    present = [flow / (1 + nominal) ** year for year, flow in enumerate(FLOWS)]
    rows = {
        "A1": ["Discount rate", 0.08],
        "A3": YEARS,
        "A4": ["Cash flow", -9400, 3000, 3500, 3800, 4000],
        "A5": ["After tax", *FLOWS],
        "A6": ["Present value", *present],
        "A7": ["Total", sum(present)],
    }
    assert read(calculated(Plan=rows), "npv")["results"]["npv"] == pytest.approx(sum(present))


@pytest.mark.parametrize(
    ("label", "stated", "formula", "monthly"),
    [
        ("Discount rate", 0.01, "B1", 0.01),
        ("Annual discount rate", 0.12, "B1/12", 0.01),
        ("Discount rate", 0.12, "B1", None),
    ],
)
def test_monthly_flows_take_the_rate_of_the_workbook_unless_that_is_a_yearly_one(label, stated, formula, monthly):
    own = (f"=B4+NPV({formula},C4:F4)", worth(FLOWS, monthly or stated))
    rows = {"A1": [label, stated], "A3": ["Month", *YEARS[1:]], "A4": ["Cash flow", *FLOWS], "A6": ["NPV", own]}
    answered = read(calculated(Plan=rows), "npv")
    assert answered["inputs"]["periods_per_year"] == 12
    assert answered["results"]["npv"] == pytest.approx(worth(FLOWS, monthly or (1 + stated) ** (1 / 12) - 1))
    assert ("assumed_order" if monthly else "workbook_differs") in warnings_in(answered)


def test_mid_year_flows_are_named_as_the_cause_and_present_values_are_not_offered_as_flows():
    present = [FLOWS[0], *(flow / (1 + RATE) ** (year + 0.5) for year, flow in enumerate(FLOWS[1:]))]
    rows = {"A1": ["Discount rate", RATE], "A3": YEARS, "A4": ["Cash flow", *FLOWS], "A5": ["PV", *present]}
    warnings = warnings_in(read(calculated(Plan=rows | {"A6": ["NPV", sum(present)]}), "npv"))
    assert "in the middle of their years" in warnings["workbook_differs"]
    assert "cell=" not in warnings["unused_column"]


def test_a_second_project_whose_inputs_are_not_found_is_named():
    second = {"A14": YEARS, "A15": ["Saldo", -5000, 1500, 1600, 1700, 1900], "A16": ["NPV", 879.885]}
    answered = read(appraisal(worth(FLOWS), **second), "npv")
    assert answered["results"]["npv"] == pytest.approx(worth(FLOWS))
    assert "Plan!B16" in warnings_in(answered)["unread_input"]


@pytest.mark.parametrize(
    ("label", "amount", "change"), [("Maintenance", 100, -100), ("Maintenance", -100, -100), ("Cost savings", 100, 100)]
)
def test_a_line_of_costs_without_their_sign_is_offered_as_a_deduction(label, amount, change):
    rows = [["Discount rate", RATE], [], YEARS, ["Cash flow", *FLOWS], [label, *[amount] * 5]]
    [hint] = [each for each in read(rows, "npv")["diagnostics"]["warnings"] if each["code"] == "unused_column"]
    answered = by_query(rows, "npv", queries_in(hint)[0])
    assert answered["results"]["npv"] == pytest.approx(worth([flow + change for flow in FLOWS]))


def test_a_terminal_value_that_the_formula_does_not_cover_is_named():
    answered = read(later_flows(A8=["Terminal value", 33000.5]), "npv")
    assert answered["results"]["npv"] == pytest.approx(LATER)
    assert "Plan!B8 is not among these flows" in warnings_in(answered)["unread_input"]


@pytest.mark.parametrize("parts", [[9000, 400], [-9000, -400], [8000, 1000, 400]])
def test_an_outlay_in_several_cells_is_deducted_as_the_npv_shows(parts):
    apart = [[label, part] for label, part in zip(["Press", "Spares", "Training"], parts, strict=False)]
    table = [["Discount rate", RATE], *apart, ["NPV", worth(FLOWS)], [], ["Year", "Cash flow"]]
    for book in (
        [*table, *enumerate(FLOWS[1:], 1)],
        later_flows(**{f"G{row}": line for row, line in enumerate(apart, 1)}, A7=["NPV", worth(FLOWS)]),
    ):
        for answered in (read(book, "npv"), by_query(book, "npv", account(book, "npv")["query"])):
            assert answered["inputs"]["cash_flows"] == FLOWS
            assert answered["results"]["npv"] == pytest.approx(worth(FLOWS))


def test_the_value_of_the_flows_is_not_their_outlay_though_a_cell_holds_next_to_nothing():
    book = later_flows(A9=["NPV, standard deviation", 8.12345678912345e-10])
    assert account(book, "npv")["request"].get("cash_flows", FLOWS[1:]) == FLOWS[1:]


def test_an_irr_is_that_of_the_sheet_of_its_flows():
    double = [2 * flow for flow in FLOWS]
    sheets = {"Small": FLOWS, "Large": double}
    book = calculated(**{k: {"A1": ["x", *v], "A2": ["IRR", ("=IRR(B1:F1)", rate_of(v))]} for k, v in sheets.items()})
    assert {each.get("cell") for each in refused(book, "npv")["errors"]} >= {"Small!B2", "Large!B2"}
