"""An operating forecast's timing, and hints that must not lead to profit being taxed twice."""

import pytest

from tests.tables.files import account, read, refused, warnings_in

ASSUMPTIONS = "WACC,9%\nTerminal growth,2%\nTax rate,25%\n\n"
FORECAST = "Year,0,1,2,3\nRevenue,1000,1100,1200,1300\nEBIT,,100,110,120\nNet investment,,10,10,10\n"
FLOWS = [0.75 * ebit - 10 for ebit in (100, 110, 120)]


def with_factors(shift):
    factors = ",".join(f"{1.09 ** (shift - year):.4f}" for year in (1, 2, 3))
    return f"{ASSUMPTIONS}{FORECAST}Discount factor,,{factors}\n"


@pytest.mark.parametrize(("shift", "codes"), [(0, set()), (0.5, {"assumed_order"})])
def test_a_company_is_timed_as_its_discount_factors_show(shift, codes):
    answered = read(with_factors(shift), "company", existing_debt=0, terminal_investment="grow_last")
    flows = [*FLOWS[:-1], FLOWS[-1] * (1 + 1.02 / 0.07)]
    value = sum(flow * 1.09 ** (shift - year) for year, flow in enumerate(flows, 1))
    assert answered["results"]["levered_value"] == pytest.approx(value)
    assert warnings_in(answered).keys() & {"assumed_order", "unused_column"} == codes


def test_the_query_settles_a_companys_timing():
    answered = read(with_factors(0.5), "company", existing_debt=0, timing="end_of_year")
    assert answered["inputs"]["timing"] == "end_of_year"
    assert "timing=mid_year" in warnings_in(answered)["assumed_order"]


@pytest.mark.parametrize("model", ["company", "dcf"])
@pytest.mark.parametrize(
    "label", ["NOPAT", "EBIAT", "EBIT (1-t)", "EBIT after tax", "Net operating profit after tax", "Post-tax EBIT"]
)
def test_a_profit_after_tax_is_offered_neither_as_ebit_nor_as_investment(model, label):
    body = f"{ASSUMPTIONS}Year,1,2,3\nRevenue,1100,1200,1300\n{label},75,82,90\nNet investment,10,10,10\n"
    detail = refused(body, model)["detail"]
    assert f'"{label}" in cell A7' in detail
    assert [hint for hint in ("It may be", "If it is", "add them") if hint in detail] == []


def test_alternatives_are_asked_for_once():
    assert account(f"{ASSUMPTIONS}Year,1,2\nNet investment,10,10\n", "dcf")["missing"] == ["free_cash_flows"]


@pytest.mark.parametrize("title", ["After-tax DCF\n", "After-tax DCF,,\n"])
def test_a_title_that_speaks_of_tax_leaves_ebit_as_it_is(title):
    answered = read(f"{ASSUMPTIONS}{title}EBIT,Net investment,Year\n100,10,1\n110,10,2\n120,10,3\n", "dcf")
    assert [year["free_cash_flow"] for year in answered["results"]["years"]] == pytest.approx(FLOWS)


def test_flows_alone_have_no_fault_but_their_missing_inputs():
    found = account("Year,2027,2028,2029\nUnlevered FCF,100,120,130\n", "dcf")
    assert {each["field"] for each in found["errors"]} == {"discount_rate", "terminal_growth"} == set(found["missing"])
