"""One file of peers for multiples and comparables, and a cash-generating unit as an accountant lays it out."""

import pytest

from aftertax.catalog.entries import MODELS
from tests.support import ROOT, call, fields_in, problem_in, results

PEERS, UNIT = ((ROOT / "examples" / "tables" / name).read_text() for name in ("trading-peers.csv", "unit.csv"))


def posted(model, text):
    headers = {"Content-Type": "text/csv", "Accept": "application/json"}
    return call("POST", f"/v1/{model}/table", content=text, headers=headers)


def said_of(answered):
    return " ".join(warning["message"] for warning in answered["diagnostics"]["warnings"])


def test_multiples_takes_its_columns_and_names_the_beta():
    answered = posted("multiples", PEERS).json()
    assert answered["results"] == results("multiples", MODELS["multiples"].example)
    assert '"Beta" in cell B16' in said_of(answered)


def test_comparables_takes_its_columns_and_says_how_to_count_cash():
    answered = posted("comparables", PEERS).json()
    assert answered["results"]["group_beta"] == pytest.approx((1.05 * 3500 + 0.2 * 700) / 4200)  # Peer B
    assert '"EBITDA" in cell G16' in said_of(answered)
    assert '"Cash" in cell E16 was not read. To take cash out' in said_of(answered)


@pytest.mark.parametrize("label", ["Post-tax discount rate", "Discount rate", "WACC"])
def test_a_unit_is_read_without_a_warning(label):
    answered = posted("impairment", UNIT.replace("Post-tax discount rate", label)).json()
    assert [answered["inputs"][name] for name in ("carrying_amount", "goodwill", "discount_rates")] == [
        1050,
        300,
        [0.09],
    ]
    assert said_of(answered) == ""


@pytest.mark.parametrize("label", ["Pre-tax discount rate", "Discount rate (pre-tax)", "WACC (before tax)"])
def test_a_rate_before_tax_is_not_taken_for_the_rate_after_it(label):
    refused = posted("impairment", UNIT.replace("Post-tax discount rate", label))
    assert "discount_rates" in fields_in(problem_in(refused))
