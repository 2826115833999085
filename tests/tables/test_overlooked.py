"""What a real sheet says in its own words, and would change the answer if it were passed over."""

import pytest

from tests.support import assert_close
from tests.tables.files import fields_read, read, refused, warnings_in
from tests.tables.test_one_case import EITHER_WAY

ASSUMPTIONS = [["WACC", "8.5%"], ["Terminal growth", "2%"], ["Existing debt", 300]]
FORECAST = "Year,2027E,2028E,2029E\nFree cash flow,100,110,120"
DIVISION = "Asset beta,Debt to value,Tax rate,Risk-free rate,Market premium,{}\n0.85,25%,25%,4%,5%,{}\n"
SHORT_PERIODS = {
    "Period (months),0,1,2": 12,
    "Month #,0,1,2": 12,
    "Mth,0,1,2": 12,
    "Period,Month 0,Month 1,Month 2": 12,
    "Qtr,0,1,2": 4,
    "Quarter no,0,1,2": 4,
    "Half-year,0,1,2": 2,
    "Week,0,1,2": 52,
    "Day,0,1,2": 365,
}


@EITHER_WAY
@pytest.mark.parametrize(("clock", "frequency"), [*SHORT_PERIODS.items(), ("Year no.,0,1,2", 1)])
def test_periods_are_as_long_as_their_heading_says(laid, clock, frequency):
    answered = read(laid(f"{clock}\nCash flow,-1000,600,600"), "npv", discount_rate=0.1)
    assert_close(answered["results"]["npv"], -1000 + 600 / 1.1 ** (1 / frequency) + 600 / 1.1 ** (2 / frequency))
    assert "assumed_order" not in warnings_in(answered)


@EITHER_WAY
@pytest.mark.parametrize("heading", ["Year ending Q4", "Q4 end", "Year (first half)", "Year (365 days)"])
def test_calendar_years_are_years_whatever_else_their_heading_mentions(laid, heading):
    assert_close(read(laid(f"{heading},2027,2028\nCash flow,-100,121"), "npv")["results"]["irr"], 0.21)


@EITHER_WAY
@pytest.mark.parametrize("heading", ["Year (365 days)", "Month of year"])
def test_numbered_periods_under_two_lengths_are_refused(laid, heading):
    assert "different lengths" in refused(laid(f"{heading},0,1\nCash flow,-100,121"), "npv")["detail"]


@EITHER_WAY
@pytest.mark.parametrize("clock", SHORT_PERIODS)
def test_a_forecast_in_short_periods_is_refused(laid, clock):
    assert "one row a year" in refused([*ASSUMPTIONS, [], *laid(f"{clock}\nFCF,,110,120")], "dcf")["detail"]


@EITHER_WAY
@pytest.mark.parametrize(("model", "above"), [("npv", []), ("dcf", [*ASSUMPTIONS, []])])
def test_periods_under_an_unknown_heading_are_doubted(laid, model, above):
    answered = read([*above, *laid("Kvartal,1,2,3\nFCF,100,110,120")], model)
    assert "taken to count years" in warnings_in(answered)["assumed_order"]


@EITHER_WAY
@pytest.mark.parametrize(
    ("line", "mend"),
    [
        (["Minority interest", 80, "book value"], "other_claims"),
        (["Mid-year convention", "Yes"], "mid_year"),
        (["Valuation date", "2027-09-30"], "first_period_length"),
        (["Leases", 80, "book value"], "an input's name"),
    ],
)
def test_an_assumption_in_other_words_is_named(laid, line, mend):
    said = " ".join(warnings_in(read([*ASSUMPTIONS, line, [], *laid(FORECAST)], "dcf")).values())
    assert f'"{line[0]}" in cell A4' in said
    assert mend in said


@EITHER_WAY
def test_a_title_and_the_workings_are_no_assumptions(laid):
    table = laid(f"{FORECAST}\nRevenue,900,950,990\nEBITDA,200,210,220")
    assert warnings_in(read([["Prepared by", "Treasury"], *ASSUMPTIONS, [], *table], "dcf")) == {}


@pytest.mark.parametrize(
    ("model", "body", "mend"),
    [
        ("npv", "Deal valuation date,2026-12-31\n\nYear,Cash flow\n0,-1000\n1,1200\n", "give them dates"),
        ("npv", "Year,Cash flow,Terminal value\n0,-1000,\n1,200,1100\n", "add it to its period's flow"),
        ("dcf", f"WACC,9%\nTerminal value,0\n\n{FORECAST}\nDiscount period,0.5,1.5,2.5\n", "mid-year"),
        ("cost-of-capital", DIVISION.format("Country risk premium", "3%"), "extra_premium"),
        ("cost-of-capital", DIVISION.format("After-tax cost of debt", "4%"), "before tax as cost_of_debt"),
    ],
)
def test_what_bears_on_the_answer_is_warned_of(model, body, mend):
    assert mend in " ".join(warnings_in(read(body, model)).values())


@pytest.mark.parametrize("heading", ["Kd", "Pre-tax cost of debt"])
def test_everyday_words_for_the_cost_of_debt(heading):
    assert fields_read(read(DIVISION.format(heading, "7%")))[heading] == "cost_of_debt"


@pytest.mark.parametrize(("shares", "warned"), [("000s", True), ("bn", True), ("millions", False), ("m", False)])
def test_shares_in_another_scale_than_the_amounts(shares, warned):
    body = f"WACC,9%\nTerminal value,0\nShares ({shares}),50\n\nYear,1,2\nFCF ($m),100,110\n"
    assert ("mixed_units" in warnings_in(read(body, "dcf"))) == warned


def test_flows_under_an_unknown_heading_are_asked_for():
    assert "column=FIELD:HEADER" in refused("Date,Beløp\n2027-01-15,-100\n2028-01-15,120\n", "npv")["detail"]


@pytest.mark.parametrize("stray", ["50,Cash", "\nCash\n50", "Cash: 50", "Cash = 50"])
@pytest.mark.parametrize("forecast", [FORECAST, "Year,Free cash flow\n1,100\n2,110"])
def test_an_input_whose_value_does_not_follow_its_name_is_named(stray, forecast):
    answered = read(f"WACC,8.5%\nTerminal growth,2%\nExisting debt,300\n{stray}\n\n{forecast}", "dcf")
    assert answered["inputs"]["cash"] == 0
    assert '"Cash" in cell' in warnings_in(answered)["unread_input"]


@pytest.mark.parametrize("label", ["Debt per share", "Cash per share"])
def test_an_amount_per_share_is_not_offered_as_the_whole(label):
    answered = read(f"WACC,8.5%\nTerminal growth,2%\n{label},3\n\n{FORECAST}", "dcf")
    said = warnings_in(answered)["unread_input"]
    assert label in said
    assert "column=" not in said
    assert answered["results"]["equity_value"] is None
