"""A result is the same whether it is asked for alone or with the others, and only its own checks need run."""

import pytest

from tests.support import answer

BODY = {"base": {"cash_flows": [-100, 60, 60]}, "columns": {"discount_rate": [0.0, 0.1]}}
EXPECTED = {
    "payback": [1 + 40 / 60] * 2,
    "discounted_payback": [1 + 40 / 60, 1 + (100 - 60 / 1.1) / (60 / 1.21)],
    "profitability_index": [1.2, (60 / 1.1 + 60 / 1.21) / 100],
    "mirr": [1.2**0.5 - 1, 1.26**0.5 - 1],
}
CHECKS = {"payback": "outlays_are_recovered_at_payback", "mirr": "mirr_grows_outlays_into_inflows"}


@pytest.mark.parametrize("name", EXPECTED)
def test_a_result_alone_is_right_and_checked(name):
    found = answer(f"npv/columns?results={name}", BODY)
    assert found["results"] == {name: pytest.approx(EXPECTED[name])}
    checks = {check["name"] for check in found["diagnostics"]["checks"]}
    assert checks & set(CHECKS.values()) == {CHECKS.get(name)} - {None}


def test_a_later_request_gets_every_result():
    answer("npv/columns?results=irr", BODY)
    assert answer("npv", BODY["base"])["results"]["payback"] == pytest.approx(1 + 40 / 60)
