"""Scenarios side by side, on the screen and on paper."""

import re

from playwright.sync_api import expect

from acceptance.tools import run

SIDE_BY_SIDE = "Scenarios side by side"


def test_assets_are_compared_by_name_under_headings_that_stay_in_view(bench):
    first, *others = bench.open("effective-tax-rate").model.example["assets"]
    bench.add_scenario("Fewer")
    bench.open_inputs({**bench.model.example, "assets": others, "tax_rate": 0.1})
    rates = [
        {row["name"]: row["marginal_rate"] for row in bench.ask(request)["results"]["assets"]}
        for request in (bench.model.example, bench.request())
    ]
    section = bench.card(SIDE_BY_SIDE).locator("tbody").filter(has_text=re.compile("^Assets?: .*marginal", re.I))
    for name, rate in rates[0].items():
        figures = (
            section.get_by_role("row", name=name).locator("data").evaluate_all("all => all.map(data => +data.value)")
        )
        assert figures == ([rate] if name == first["name"] else [rate, rates[1][name]])

    bench.page.get_by_label("Show every figure").check()
    bench.card(SIDE_BY_SIDE).get_by_role("row").last.scroll_into_view_if_needed()
    expect(bench.page.get_by_role("columnheader", name="Fewer")).to_be_in_viewport()


def test_a_long_case_runs_on_rather_than_print_under_8_points(bench, tmp_path):
    bench.open("company")
    for number in range(7):
        bench.add_scenario(f"Scenario number {number}", cash=str(1000 * number))
    bench.page.get_by_label("Show every figure").check()
    bench.card(SIDE_BY_SIDE)
    bench.charts()
    bench.page.pdf(format="A4", path=tmp_path / "case.pdf")
    printed = run("pdftohtml", "-xml", "-stdout", "-i", "-zoom", "3", tmp_path / "case.pdf")
    assert min(map(int, re.findall(r'<fontspec [^>]*size="(\d+)"', printed))) >= 3 * 8
    assert "number 6" in printed
