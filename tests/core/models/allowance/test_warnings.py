"""Terms of a schedule that have no effect, or are probably in the wrong unit."""

import pytest

from tests.support import answer, fields_in, refusal

SWITCHING = {"method": "declining_to_straight", "life": 10}


@pytest.mark.parametrize(
    ("terms", "expected"),
    [
        (SWITCHING | {"rate": 0.11}, []),
        (SWITCHING | {"rate": 0.1}, [("ignored_input", "rate")]),
        ({"method": "expensing", "bonus": 0.4}, [("ignored_input", "bonus")]),
        ({"method": "expensing", "uplift_years": 4}, [("ignored_input", "uplift_years")]),
        ({"method": "straight_line", "life": 0.2}, [("life_under_a_year", "life")]),
    ],
)
def test_warnings(terms, expected):
    warnings = answer("allowance", terms | {"risk_free_rate": 0.05})["diagnostics"]["warnings"]
    assert [(warning["code"], warning["field"]) for warning in warnings] == expected


def test_an_uplift_without_its_years_is_refused():
    request = {"method": "expensing", "risk_free_rate": 0.05, "uplift": 0.3}
    assert fields_in(refusal("allowance", request)) == ["uplift_years"]
    assert answer("allowance", request | {"uplift_years": 1})["results"]["present_value"] == pytest.approx(1.3)
