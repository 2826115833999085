"""A project's appraisal is read from its formulas. Expected figures are plain sums, worked out here."""

from datetime import date

import pytest

from tests.tables.files import account, by_query, queries_in, read, refused, warnings_in
from tests.tables.valuations import across, with_values

RATE = 0.1137
FLOWS = [-9400.0, 2210.5, 2630.25, 2875.75, 3020.5]
YEARS = ["Year", 0, 1, 2, 3, 4]


def worth(flows, rate=RATE, first=0):
    return sum(flow / (1 + rate) ** (first + year) for year, flow in enumerate(flows))


def appraisal(formula="=B4+NPV(B1,C4:F4)", **more):
    rows = {"A1": ["k", RATE], "A3": YEARS, "A4": ["Saldo", *FLOWS], "A9": ["Wynik", formula]}
    return with_values(Plan={at: row for at, row in (rows | more).items() if row})


def assert_worth(book, expected, **query):
    answered = read(book, "npv", **query)
    for answer in (answered, by_query(book, "npv", account(book, "npv", **query)["query"])):
        assert answer["results"]["npv"] == pytest.approx(expected, rel=1e-9)
    return answered


@pytest.mark.parametrize(
    ("formula", "more"),
    [
        ("=B4+NPV(B1,C4:F4)", {}),
        ("=NPV(B1,B4:F4)*(1+B1)", {}),
        ("=SUMPRODUCT(B4:F4/(1+B1)^B3:F3)", {}),
        ("=B8-H1-H2", {"A8": ["NPV of inflows", "=NPV(B1,C4:F4)"], "H1": [9000], "H2": [400]}),
        ("=NPV(B1,C4:F4)-ABS(B4)", {}),
        ("=F6", {"A5": ["PV", *across("=#4/1.1137^#3", "BCDEF")], "A6": ["", *across("=SUM($B5:#5)", "BCDEF")]}),
    ],
)
def test_every_way_to_write_an_npv_gives_the_same_flows(formula, more):
    answered = assert_worth(appraisal(formula, **more), worth(FLOWS))
    assert answered["inputs"]["cash_flows"] == FLOWS
    assert warnings_in(answered) == {}


@pytest.mark.parametrize(
    ("formula", "cause"),
    [
        ("=NPV(B1,B4:F4)", "discounts today's flow"),
        ("=NPV(B1,C4:F4)", "leaves out the first flow"),
        ("=NPV(B1,C4:F4)-B4", "adds the outlay"),
    ],
)
def test_a_slip_with_todays_flow_is_named_and_not_followed(formula, cause):
    said = warnings_in(assert_worth(appraisal(formula), worth(FLOWS)))["workbook_differs"]
    assert f"The formula in cell Plan!B9 {cause}" in said


def test_an_outlay_in_a_calendar_year_may_be_a_year_away():
    book = appraisal("=NPV(B1,B4:F4)", A3=["Year", *range(2030, 2035)])
    assert "assumed_order" in warnings_in(assert_worth(book, worth(FLOWS, first=1)))


def test_amounts_on_lines_of_their_own_are_added_to_the_flows():
    book = appraisal("=B4+NPV(B1,C4:F4)+F5/(1+B1)^4-D6/(1+B1)^2", F5=[1250.0], D6=[500.0], C7=[77.0])
    assert_worth(book, worth([-9400.0, 2210.5, 2130.25, 2875.75, 4270.5]))


def test_flows_in_mid_year_after_an_outlay_today_are_followed():
    assert_worth(appraisal("=B4+NPV(B1,C4:F4)*(1+B1)^0.5"), FLOWS[0] + worth(FLOWS[1:], first=0.5))


def test_an_xnpv_gives_its_dates():
    days = [date(2027, 3, 1), date(2027, 9, 15), date(2028, 2, 29), date(2029, 1, 5), date(2031, 7, 1)]
    expected = sum(flow / (1 + RATE) ** ((day - days[0]).days / 365) for flow, day in zip(FLOWS, days, strict=True))
    answered = assert_worth(appraisal("=XNPV(B1,B4:F4,B3:F3)", A3=["Dag", *days]), expected)
    assert answered["inputs"]["dates"] == [day.isoformat() for day in days]


@pytest.mark.parametrize(("stated", "rate", "monthly"), [(0.01, "B1", 0.01), (0.12, "B1/12", 0.01), (0.12, "B1", None)])
def test_monthly_flows_take_the_rate_of_the_workbook_unless_that_is_a_yearly_one(stated, rate, monthly):
    book = appraisal(f"=B4+NPV({rate},C4:F4)", A1=["k", stated], A3=["Month", *YEARS[1:]])
    answered = assert_worth(book, worth(FLOWS, monthly or (1 + stated) ** (1 / 12) - 1))
    assert answered["inputs"]["periods_per_year"] == 12
    assert ("assumed_order" if monthly else "workbook_differs") in warnings_in(answered)


def test_an_irr_is_matched_and_a_mirr_is_not():
    answered = read(appraisal(A10=["TIR", "=MIRR(B4:F4,B1,B1)"], A11=["Stopa", "=IRR(B4:F4)"]), "npv")
    assert {match["result"]: match["range"] for match in answered["matches"]} == {"npv": "Plan!B9", "irr": "Plan!B11"}
    assert warnings_in(answered) == {}


def test_an_irr_alone_gives_the_flows_and_its_check_is_no_valuation():
    book = appraisal("=IRR(B4:F4)", A10=["Check", "=B4+NPV(B9,C4:F4)"])
    assert [own["range"] for own in account(book, "npv")["valuations"]] == ["Plan!B9"]
    assert worth(FLOWS, read(book, "npv")["results"]["irr"]) == pytest.approx(0, abs=1e-6)


LOAN = {"A1": ["Rente", 0.05, 3000], "A2": ["Termin", *["=-PMT($B$1,3,$C$1)"] * 3], "A3": ["NPV", "=NPV(B1,B2:D2)"]}


@pytest.mark.parametrize("own", [{"A9": ["Verdi", "=B4+NPV(B1,C4:F4)"]}, {}])
def test_the_check_of_a_loan_is_not_taken_for_the_project(own):
    project = {"A1": ["Discount rate", RATE], "A3": YEARS, "A4": ["Cash flow", *FLOWS]}
    assert_worth(with_values(Bank=LOAN, Plan=project | own), worth(FLOWS))


def test_each_project_is_offered_by_its_total():
    other = [-600.0, 300.0, 200.0, 150.0, 100.0]
    book = appraisal(A5=["Kiln", *other], A10=["Kiln", "=B5+NPV(B1,C5:F5)"])
    offers = [query for error in refused(book, "npv")["errors"][1:] for query in queries_in(error)]
    assert sorted(by_query(book, "npv", query)["inputs"]["cash_flows"] for query in offers) == [FLOWS, other]


def test_debt_that_is_deducted_from_a_value_is_no_outlay():
    book = appraisal("=NPV(B1,C4:F4)", A4=["Saldo", None, *FLOWS[1:]], A10=["Debt", 3000], A11=["Rest", "=B9-B10"])
    assert_worth(book, worth(FLOWS[1:], first=1))


def test_typed_present_values_show_that_the_first_calendar_year_is_a_year_away():
    lines = [[2030 + year, flow, flow / (1 + RATE) ** (year + 1)] for year, flow in enumerate(FLOWS)]
    answered = read([["Discount rate", RATE], [], ["Year", "Cash flow", "Discounted"], *lines], "npv")
    assert answered["results"]["npv"] == pytest.approx(worth(FLOWS, first=1))
    assert "C4:C8" in warnings_in(answered)["assumed_order"]


@pytest.mark.parametrize("sign", ["+", "-"])
def test_two_rates_are_refused_and_neither_is_offered_for_all_years(sign):
    book = appraisal(f"=NPV(B1,C4:E4)+F4/1.08^4{sign}B4")
    errors = refused(book, "npv")["errors"]
    assert "takes one rate" in errors[0]["message"]
    assert "discount_rate" not in account(book, "npv")["query"]
    assert read(book, "npv", discount_rate=0.1)["results"]["npv"] == pytest.approx(worth(FLOWS, 0.1))


@pytest.mark.parametrize("year", [1, 2, 4])
def test_a_typed_present_value_is_not_taken_for_a_part_of_todays_flow(year):
    row = across("=#4/(1+$B$1)^#3", "BCDEF")
    row[year] = FLOWS[year] / (1 + RATE) ** year
    errors = refused(appraisal("=SUM(B5:F5)", A5=["PV", *row]), "npv")["errors"]
    assert "seems to hold a present value" in errors[0]["message"]


@pytest.mark.parametrize("formula", ["=B4+NPV(B1,C4:F4)", "=SUMPRODUCT(B4:F4/(1+B1)^B3:F3)"])
@pytest.mark.parametrize("flows", [[-9, 6, 5, 2.5, 1], [-3, 1, 1, 4, 1]])
def test_a_flow_of_one_is_no_discount_factor(formula, flows):
    assert "workbook_differs" not in warnings_in(assert_worth(appraisal(formula, A4=["Saldo", *flows]), worth(flows)))


def test_a_bond_whose_coupon_and_principal_stand_in_one_column_is_no_slip():
    book = with_values(Plan={"A1": [1000], "A2": [45], "A3": [0.05], "A4": ["=-PV(A3,6,A2,A1)"]})
    assert_worth(book, worth([45, 45, 45, 45, 45, 1045], 0.05, first=1), total="A4")


def test_a_ratio_of_present_values_is_no_valuation():
    book = appraisal(A10=["Indeks", "=NPV(B1,C4:F4)/-B4"], A11=["Zwrot", "=(B4+NPV(B1,C4:F4))/-B4"])
    assert [own["range"] for own in account(book, "npv")["valuations"]] == ["Plan!B9"]
