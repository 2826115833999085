"""The figures of the guide to a plant's price."""

from tests.docs.pages import request_in, table_under, text_of
from tests.docs.test_figures import is_quoted_as
from tests.support import answer, results

GUIDE = "docs/guides/plant.md"
FARM, SEEK = request_in("examples/investment.json"), request_in("examples/investment/price-for-equity.json")
CREDIT = {"assets": [*FARM["assets"][:2], FARM["assets"][2] | {"credit": 0.3, "basis_reduction": 0.5}]}
REFUND = {"loss_offset": "refund", "risk_free_rate": 0.04}


def test_the_prices_without_debt():
    changes = ({}, {"price_growth": 0}, REFUND, CREDIT, CREDIT | {"credit_use": "cash"})
    cases = [results("investment", FARM | change) for change in changes]
    for row, got in zip(table_under("The price without debt", GUIDE), cases, strict=True):
        assert all(is_quoted_as(got[name], quoted) for name, quoted in list(row.items())[1:]), row
    savings = [f"{cases[0]['break_even_price'] - got['break_even_price']:.2f}" for got in cases[2:]]
    others = [f"{cases[0]['debt']:,.0f}", f"{cases[0]['equity_irr']:.2%}", f"{cases[2]['npv_by_parts']:,.0f}"]
    assert [figure for figure in savings + others if figure not in text_of(GUIDE)] == []


def test_the_prices_with_debt():
    assert SEEK["base"] == FARM
    loans = (FARM["loan"], {"debt_share": 0.7, "rate": 0.055, "years": 18})
    for row, loan in zip(table_under("The price with debt", GUIDE), loans, strict=True):
        solved = answer("investment/goal-seek", SEEK | {"base": FARM | {"loan": loan}})
        got = solved["results"] | {"Price needed": solved["inputs"]["price"]}
        assert all(is_quoted_as(got[name], quoted) for name, quoted in list(row.items())[1:]), row
