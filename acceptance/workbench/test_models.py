"""Every model: its example, a changed input and its pictures, against the service's answers."""

from decimal import Decimal

import pytest
from playwright.sync_api import expect

from acceptance.workbench.bench import PHONE, tables_in
from service.analysis.paths import real_inputs
from service.catalog.entries import MODELS

MISFITS = """() => [...document.querySelectorAll("main *")].filter(element => {
    if (!element.checkVisibility() || element.closest(".scroller > *, .plot")) return false;
    const box = element.getBoundingClientRect();
    const frame = (element.closest(".card") ?? document.body).getBoundingClientRect();
    return box.width && (box.left < frame.left - 1 || box.right > Math.min(frame.right, innerWidth) + 1);
}).map(element => element.outerHTML.slice(0, 100))"""
UNNAMED = """() => [...document.querySelectorAll("input, select, button")].filter(control => control.checkVisibility()
    && !(control.labels.length || control.ariaLabel || control.matches("button:not(:empty)"))).map(c => c.outerHTML)"""


def test_the_first_page_offers_every_question_and_loads_no_charts(bench):
    bench.page.goto(bench.url)
    for model in MODELS.values():
        expect(bench.page.get_by_role("link", name=model.question)).to_have_attribute("href", f"#/{model.name}")
    assert not [url for url in bench.fetched if "plotly" in url]


@pytest.mark.parametrize("name", MODELS)
def test_a_model_shows_the_answer_to_its_inputs(bench, name):
    model = MODELS[name]
    before = bench.open(name).expect_answer_to(model.example)

    leaves = real_inputs(model.request, model.example)
    leaf = next(leaf for leaf in leaves if leaf.spec.unit == "rate" and leaf.read(model.example))
    value = Decimal(repr(leaf.read(model.example))) + Decimal("0.0011")
    bench.field(leaf.name).fill(str(100 * value))
    after = bench.expect_answer_to(leaf.replaced(model.example, float(value)))
    assert after["results"] != before["results"]

    bench.page.set_viewport_size(PHONE)
    for picture in bench.page.get_by_role("group", name="Picture", exact=True).get_by_role("button").all():
        picture.click()
        assert bench.charts()
        assert bench.page.evaluate(MISFITS) == []
        assert bench.page.evaluate(UNNAMED) == []


def test_the_evidence_is_one_click_away_and_stays_open(bench):
    bench.open("dcf").results.get_by_text("Diagnostics:").click()
    bench.fill(terminal_growth="1")
    answer = bench.expect_answer_to({**bench.model.example, "terminal_growth": 0.01})
    evidence = bench.results.locator('[data-section="diagnostics"]')
    expect(evidence.get_by_role("columnheader", name="Iterations")).to_be_visible()
    checks, solvers = tables_in(evidence)
    assert [row[1] for row in checks[1:]] == [check["residual"] for check in answer["diagnostics"]["checks"]]
    assert solvers[1][solvers[0].index("Iterations")] == answer["diagnostics"]["solvers"][0]["iterations"]

    ((headings, *years),) = tables_in(bench.results.locator('[data-section="years"]'))
    assert [row[headings.index("WACC")] for row in years] == [year["wacc"] for year in answer["results"]["years"]]


def test_a_model_keeps_its_inputs_while_another_is_open(bench):
    bench.open("risky-debt").fill(debt_yield="9")
    bench.open("allowance")
    bench.open("risky-debt").expect_answer_to({**bench.model.example, "debt_yield": 0.09})
    bench.press("Reset to the example")
    bench.expect_answer_to(bench.model.example)


def test_the_results_stay_beside_a_long_form_and_the_pictures_can_still_be_reached(bench):
    bench.open("dcf").charts()
    bench.fill(shares="40")
    expect(bench.results.locator('[data-result="value_per_share"]')).to_be_in_viewport(ratio=1)

    bench.open("project").press("Sensitivities")
    bench.charts()
    bench.page.mouse.wheel(0, 1000)
    expect(bench.page.get_by_text("The figures behind it")).to_be_in_viewport(ratio=1)
    expect(bench.field("seed")).not_to_be_in_viewport()


def test_a_table_says_when_it_has_more_than_it_shows(bench):
    inputs = bench.open("project").page.get_by_role("region", name="Inputs")
    expect(inputs.get_by_text("Scroll the table")).to_have_text("Scroll the table down for more.")
    bench.page.set_viewport_size(PHONE)
    expect(inputs.get_by_text("Scroll the table")).to_have_text("Scroll the table sideways and down for more.")


def test_the_keyboard_alone_reaches_a_result(bench):
    keyboard = bench.page.keyboard

    def tab_to(control):
        expect(control).to_be_visible()
        for _ in range(40):
            keyboard.press("Tab")
            if control.evaluate("control => control === document.activeElement"):
                return
        pytest.fail(f"Tab never reaches {control}.")

    bench.model = MODELS["dcf"]
    bench.page.goto(bench.url)
    tab_to(bench.page.get_by_role("link", name=bench.model.question))
    keyboard.press("Enter")
    tab_to(bench.field("ebit_forecast.0"))
    keyboard.type("101\n102")
    keyboard.press("ArrowDown")
    keyboard.type("103")
    example = bench.model.example
    bench.expect_answer_to({**example, "ebit_forecast": [101, 102, 103, *example["ebit_forecast"][3:]]})
