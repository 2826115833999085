"""impairment against a separate derivation, against company, and with each break-even fed back."""

import pytest

from aftertax.catalog.entries import MODELS
from tests.core.models.impairment.cases import drawn
from tests.derivations.impairment import derive, final_rate, with_profit_changed
from tests.derivations.sampling import without
from tests.support import answer, assert_close, post, results

SEEDS = range(60)


@pytest.mark.parametrize("seed", range(30))
def test_results_match_the_derivation(seed):
    assert_close(results("impairment", drawn(seed)), derive(drawn(seed)), 1e-7)


@pytest.mark.parametrize("seed", range(10))
def test_value_in_use_is_companys_value_with_losses_refunded(seed):
    request = without(drawn(seed), "carrying_amount", "goodwill", "fair_value_less_costs")
    company = results("company", request | {"loss_offset": "refund", "existing_debt": 0})
    expected = {"value_in_use": company["levered_value"], "horizon_value": company["horizon_value"]}
    assert_close(results("impairment", drawn(seed)), expected)


def at_one_rate(request, rate):
    """The flows stay as they are only if new investment keeps the return that it had."""
    kept = {"terminal_return_on_capital": final_rate(request)}
    return kept | without(request, "terminal_discount_rate") | {"discount_rates": [rate]}


@pytest.mark.parametrize(
    ("name", "feed_back"),
    [
        ("break_even_discount_rate", at_one_rate),
        ("break_even_terminal_growth", lambda request, growth: request | {"terminal_growth": growth}),
        ("break_even_profit_change", with_profit_changed),
    ],
)
def test_a_break_even_that_is_fed_back_leaves_no_headroom(name, feed_back):
    tried = 0
    for seed in SEEDS:
        request = without(drawn(seed), "fair_value_less_costs")
        if (figure := results("impairment", request)[name]) is None:
            continue
        response = post("impairment", feed_back(request, figure))
        if response.status_code != 200:  # A break-even may be no valid input, such as a margin above 100%.
            assert response.json()["code"] == "invalid_input"
            continue
        tried += 1
        assert response.json()["results"]["headroom"] == pytest.approx(0, abs=1e-7), seed
    assert tried >= 20


def test_units_that_are_computed_together_get_their_own_answers():
    """Cases that change sign once and cases that change it often take different routes to their rates."""
    base = without(MODELS["impairment"].example, "ebitda_margins")
    units = [
        {"ebitda_margins": [first, second, 0.2, 0.1, last], "carrying_amount": book, "year_remaining": part}
        for first, second, last in [(0.17, 0.17, 0.17), (0.3, -0.4, 0.2), (0.9, 0.9, 0.02), (-0.1, -0.1, -0.1)]
        for book, part in [(400, 1), (1500, 0.3)]
    ]
    batch = answer("impairment/batch", {"base": base | {"timing": "mid_year"}, "cases": units})
    for unit, case in zip(units, batch["cases"], strict=True):
        assert_close(case["results"], without(derive(base | {"timing": "mid_year"} | unit), "years"), 1e-7)
