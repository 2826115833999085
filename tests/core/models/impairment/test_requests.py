"""impairment on cases that can be worked by hand, and its refusals and warnings."""

import pytest

from aftertax.catalog.entries import MODELS
from tests.core.models.impairment.cases import LEVEL
from tests.support import answer, assert_close, fields_in, refusal, results, warning_codes

ENDS = LEVEL | {"terminal_growth": None, "terminal_investment": None, "exit_multiple": 0}
ENDS |= {"depreciation_forecast": [0, 0], "tax_rates": [0]}


def test_a_level_perpetuity_is_the_one_case_in_which_grossing_up_is_right():
    expected = {"value_in_use": 750, "headroom": 150, "impairment_loss": 0}
    expected |= {"pre_tax_rate": 100 / 750, "grossed_up_rate": 0.1 / 0.75}
    expected |= {"break_even_discount_rate": 75 / 600, "break_even_profit_change": -0.2}
    assert_close(results("impairment", LEVEL), expected)


@pytest.mark.parametrize(
    ("changes", "headroom", "loss", "on_goodwill"),
    [
        ({"goodwill": 300}, -150, 150, 150),
        ({"goodwill": 100}, -150, 150, 100),
        ({"goodwill": 100, "fair_value_less_costs": 850}, -50, 50, 50),
        ({"goodwill": 100, "fair_value_less_costs": 700}, -150, 150, 100),
        ({"goodwill": 100, "ebit_forecast": [-100, -100]}, -1650, 900, 100),
    ],
)
def test_a_loss_falls_on_goodwill_first_and_is_at_most_the_carrying_amount(changes, headroom, loss, on_goodwill):
    expected = {"headroom": headroom, "impairment_loss": loss, "goodwill_impairment": on_goodwill}
    assert_close(results("impairment", LEVEL | {"carrying_amount": 900} | changes), expected)


@pytest.mark.parametrize(("rate", "nearest"), [(0.05, 0.1), (0.1004, 0.1), (0.1006, 0.101), (0.3, 0.101)])
def test_of_two_close_break_even_rates_the_nearer_is_given(rate, nearest):
    """1000 (1 + r - 1.1)(1 + r - 1.101) = 0, as when a mine must be restored at its end."""
    request = ENDS | {"carrying_amount": 1000, "ebit_forecast": [2201, -1211.1], "discount_rates": [rate]}
    assert results("impairment", request)["break_even_discount_rate"] == pytest.approx(nearest, abs=1e-9)


@pytest.mark.parametrize("growth", [-0.02, 0.03])
def test_of_two_break_even_growth_rates_the_nearer_is_given(growth):
    """Where new investment earns less than it costs, shrinking and growing both lower the value."""
    changes = {"terminal_investment": "value_driver", "terminal_return_on_capital": 0.05, "terminal_growth": growth}
    found = results("impairment", LEVEL | changes)["break_even_terminal_growth"]
    assert found * growth > 0
    terminal = 75 * (1 + found) * (1 - max(found, 0) / 0.05) / (0.1 - found)
    assert 75 / 1.1 + (75 + terminal) / 1.21 == pytest.approx(600)


@pytest.mark.parametrize(
    ("case", "name"),
    [
        (LEVEL | {"carrying_amount": 100}, "break_even_terminal_growth"),
        (LEVEL | {"carrying_amount": 900, "terminal_investment": "value_driver"}, "break_even_terminal_growth"),
        (LEVEL | {"carrying_amount": 0}, "break_even_discount_rate"),
        (LEVEL | {"ebit_forecast": [-5, -5]}, "break_even_discount_rate"),
        (LEVEL | {"ebit_forecast": [0, 0]}, "break_even_profit_change"),
        (ENDS, "break_even_terminal_growth"),
        (ENDS | {"exit_multiple": 5, "net_investment_forecast": [-900, 0]}, "break_even_profit_change"),
    ],
)
def test_a_break_even_is_null_where_there_is_none(case, name):
    assert results("impairment", case)[name] is None


def test_a_unit_that_just_breaks_even_gets_its_own_assumptions_back():
    expected = {"break_even_discount_rate": 0.1, "break_even_terminal_growth": 0, "break_even_profit_change": 0}
    assert_close(results("impairment", LEVEL | {"carrying_amount": 750}), expected)


@pytest.mark.parametrize(
    ("changes", "field"),
    [
        ({"goodwill": 601}, "goodwill"),
        ({"terminal_investment": None}, "terminal_investment"),
        ({"opening_loss": 50}, "opening_loss"),
        ({"existing_debt": 50}, "existing_debt"),
    ],
)
def test_a_refusal_names_its_field(changes, field):
    problem = refusal("impairment", LEVEL | changes)
    assert (problem["code"], fields_in(problem)) == ("invalid_input", [field])


@pytest.mark.parametrize(
    ("changes", "codes"),
    [
        ({}, []),
        ({"terminal_investment": "value_driver", "carrying_amount": 900}, []),
        ({"carrying_amount": 2000}, []),
        ({"carrying_amount": 1200}, ["thin_headroom"]),
        ({"carrying_amount": 1200, "fair_value_less_costs": 1500}, []),
        ({"years": 6}, ["long_forecast"]),
        ({"capex_shares": [0.04]}, ["capex_below_depreciation"]),
    ],
)
def test_warnings(changes, codes):
    assert warning_codes(answer("impairment", MODELS["impairment"].example | changes)) == codes


def test_the_fields_that_it_shares_with_company_keep_their_order():
    own, company = (MODELS[name].request.model_fields for name in ("impairment", "company"))
    assert [name for name in own if name in company] == [name for name in company if name in own]
