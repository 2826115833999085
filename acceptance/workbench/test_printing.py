"""Scenarios side by side, on the screen and on paper."""

import re

from playwright.sync_api import expect

SIDE_BY_SIDE = "Scenarios side by side"
# Text that sticks out of the page would make the browser shrink all of it.
MEASURE = """addEventListener("beforeprint", () => {
    const page = document.querySelector(".printout");
    const texts = [...page.querySelectorAll("*")].filter(element => element.firstChild?.data?.trim());
    const points = text => 0.75 * parseFloat(getComputedStyle(text).fontSize) * text.currentCSSZoom;
    window.printed = [Math.min(...texts.map(points)), page.scrollWidth - page.clientWidth, page.textContent];
})"""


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
    frame = bench.card(SIDE_BY_SIDE).get_by_role("group", name="Table of scenarios")
    assert frame.evaluate("frame => { frame.scrollIntoView(); frame.scrollTop = 1e6; return frame.scrollTop }") > 0
    expect(bench.page.get_by_role("columnheader", name="Fewer")).to_be_in_viewport()


def test_a_long_case_runs_on_rather_than_print_under_8_points(bench):
    bench.open("dcf")
    for number in range(5):
        bench.add_scenario(f"No. {number}")
    bench.page.get_by_label("Show every figure").check()
    bench.card(SIDE_BY_SIDE)
    bench.charts()
    bench.page.evaluate(MEASURE)
    assert len(re.findall(rb"/Type /Page\b", bench.page.pdf(format="A4"))) > 1
    smallest, overflow, text = bench.page.evaluate("printed")
    assert smallest >= 8
    assert overflow <= 1
    assert "No. 4" in text
