"""The examples, and what the model's page and the guide say of them."""

from functools import cache

import pytest

from tests.docs.pages import table_under
from tests.project import reference
from tests.project.cases import column, example
from tests.support import answer, results, warning_codes

REGIMES = {"Norway 2019": "norway-2019", "Norway 2022": "norway-2022", "US style": "us-style"}
PAGE, GUIDE = "docs/models/project.md", "docs/guides/tax-regimes.md"


@cache
def figures(regime):
    request = example(f"project/{REGIMES[regime]}")
    found = results("project", request)
    scale = answer("project/goal-seek", example("project/break-even") | {"base": request})["inputs"]["price_scale"]
    flows = column(found["years"], "after_tax_cash_flow")
    return found | {
        "NPV after tax at a volatility of 0": results("project", request | {"volatility": 0})["after_tax_npv"],
        "Expected flows after tax, discounted at 8%": reference.present_value(flows, 0.08),
        "Break-even price_scale": scale,
        "Break-even price today, dollars a barrel": scale * request["expected_prices"][0],
    }


@pytest.mark.parametrize("regime", REGIMES)
def test_the_guide_quotes_the_results(regime):
    rows = table_under("Results", GUIDE)
    assert len(rows) == 15
    for row in rows:
        decimals = len(row[regime].partition(".")[2])
        assert f"{figures(regime)[row['Result']]:.{decimals}f}" == row[regime], row["Result"]


@pytest.mark.parametrize("name", REGIMES.values())
def test_each_regime_is_the_same_field_marked_as_stylised_and_has_no_warning(name):
    request, field = example(f"project/{name}"), example("project")
    assert warning_codes(answer("project", request)) == []
    assert all("stylised" in levy["name"] for levy in request.pop("taxes"))
    assert request == {key: value for key, value in field.items() if key not in ("taxes", "royalty_rate")}


def test_the_break_even_search_starts_from_norway_2019_and_breaks_even():
    search = example("project/break-even")
    assert search["base"] == example("project/norway-2019")
    assert answer("project/goal-seek", search)["results"]["after_tax_npv"] == pytest.approx(0, abs=1e-6)


def test_the_page_lists_every_check():
    checks = answer("project", example("project"))["diagnostics"]["checks"]
    assert column(table_under("How it is verified", PAGE), "Check") == column(checks, "name")
