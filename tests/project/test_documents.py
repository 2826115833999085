"""The examples, and what the model's page and the guide say of them."""

import re
from functools import cache

import pytest

from service.catalog.entries import MODELS
from tests.project import reference
from tests.project.cases import column, example
from tests.support import ROOT, answer, results, warning_codes

REGIMES = {"Norway 2019": "norway-2019", "Norway 2022": "norway-2022", "US style": "us-style"}
PAGE, GUIDE = ((ROOT / "docs" / name).read_text("utf-8") for name in ("models/project.md", "guides/tax-regimes.md"))


def table_under(heading, text):
    section = text.split(f"\n## {heading}\n")[1].split("\n## ")[0]
    rows = [line.strip("|").split("|") for line in section.splitlines() if line.startswith("|")]
    header, _, *body = [[cell.strip().replace("`", "") for cell in row] for row in rows]
    return [dict(zip(header, row, strict=True)) for row in body]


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


def test_the_example_file_is_the_catalogs():
    assert example("project") == MODELS["project"].example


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


def test_the_page_lists_every_warning_and_check():
    source = "".join(path.read_text("utf-8") for path in (ROOT / "service/core/project").glob("*.py"))
    shared = {"undefined_result", "negative_premium", "high_rate", "ignored_input"}
    assert set(column(table_under("Warnings", PAGE), "Code")) == {*re.findall(r'\.warn\(\s*"(\w+)"', source), *shared}
    checks = answer("project", example("project"))["diagnostics"]["checks"]
    assert column(table_under("How it is verified", PAGE), "Check") == column(checks, "name")
