"""The examples, and what the model's page and the guide say of them."""

from functools import cache

import pytest

from tests.core.models.project import reference
from tests.core.models.project.cases import column, example, notices
from tests.docs.pages import table_under, text_of
from tests.support import answer, results, warning_codes

REGIMES = {"Norway 2019": "norway-2019", "Norway 2022": "norway-2022", "US style": "us-style"}
REGIMES["Production sharing"] = "production-sharing"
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
def test_each_regime_is_the_same_field_marked_as_stylised(name):
    request, field = example(f"project/{name}"), example("project")
    assert warning_codes(answer("project", request)) == ["costs_never_recovered"] * bool(request.pop("sharing", None))
    request.pop("royalty_rate", None)
    request.pop("recovery_from_first_oil", None)
    assert all("stylised" in levy["name"] for levy in request.pop("taxes"))
    assert request == {key: value for key, value in field.items() if key not in ("taxes", "royalty_rate")}


def test_the_break_even_search_starts_from_norway_2019_and_breaks_even():
    search = example("project/break-even")
    assert search["base"] == example("project/norway-2019")
    assert answer("project/goal-seek", search)["results"]["after_tax_npv"] == pytest.approx(0, abs=1e-6)


def test_the_page_lists_every_check():
    checks = answer("project", example("project/production-sharing") | example("project/us-style-debt"))
    checks = checks["diagnostics"]["checks"]
    assert column(table_under("How it is verified", PAGE), "Check") == column(checks, "name")


def with_debt(regime):
    financed = example("project/us-style-debt")
    if regime == "US style":
        return financed
    request = example(f"project/{REGIMES[regime]}") | {"debt_schedule": financed["debt_schedule"]}
    for special in request["taxes"][1:]:
        special["deducts_interest"] = False
    return request


@pytest.mark.parametrize("regime", REGIMES)
def test_the_guide_quotes_the_tax_shields(regime):
    request = with_debt(regime)
    found = results("project", request)
    certain = found["tax_shield_value_if_certain"]
    found["Tax shield at a volatility of 0"] = results("project", request | {"volatility": 0})["tax_shield_value"]
    found["The certain value is too high by"] = 100 * (certain / found["tax_shield_value"] - 1)
    rows = table_under("What debt is worth", GUIDE)
    assert len(rows) == 7
    for row in rows:
        quoted = row[regime].removesuffix("%")
        assert f"{found[row['Result']]:.{len(quoted.partition('.')[2])}f}" == quoted, row["Result"]
    pooled = results("project", request | {"other_income": [1000] * 31})
    assert pooled["tax_shield_value"] == pytest.approx(certain, abs=0.01)


def test_the_debt_example_is_the_us_style_regime_with_60_percent_borrowed():
    request, field = example("project/us-style-debt"), example("project/us-style")
    assert request.pop("debt_schedule")[:4] == [0.6 * sum(field["investment"][: year + 1]) for year in range(4)]
    assert request["taxes"][0].pop("interest_cap") == 0.3
    assert request == field


def test_the_guide_quotes_the_unrecovered_costs_and_the_gross_r_factor():
    request, prose = example("project/production-sharing"), " ".join(text_of(GUIDE).split())
    ((_, _, unrecovered),) = notices(answer("project", request))
    assert f"costs of {unrecovered:.0f} are" in prose
    request["sharing"]["government_scale"]["by"] = "r_factor"
    assert f"NPV after tax to {results('project', request)['after_tax_npv']:.0f}." in prose
