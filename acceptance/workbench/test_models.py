"""Every model: its example, a changed input and its charts, against the service's answers."""

from decimal import Decimal

import pytest
from playwright.sync_api import expect

from acceptance.workbench.bench import PHONE, tables_in
from aftertax.analysis.paths import real_inputs
from aftertax.catalog.entries import MODELS
from aftertax_schemas.specs import specs_of


def test_the_first_page_offers_every_question_and_loads_no_charts(bench):
    bench.page.goto(bench.url)
    for model in MODELS.values():
        expect(bench.page.get_by_role("link", name=model.question)).to_have_attribute("href", f"#/{model.name}")
    expect(bench.page.locator(".tile").first).to_contain_text("Value a company")
    assert not [url for url in bench.fetched if "plotly" in url]


@pytest.mark.parametrize("name", MODELS)
def test_a_model_shows_the_answer_to_its_inputs(bench, name):
    model = MODELS[name]
    before = bench.open(name).expect_answer_to(model.example)
    expect(bench.page.locator(".dependent[aria-busy=true]")).to_have_count(0)
    expect(bench.page.get_by_text("does not move this result")).to_have_count(0)

    leaves = list(real_inputs(model.request, model.example))
    unit = "rate" if any(leaf.spec.unit == "rate" for leaf in leaves) else leaves[0].spec.unit
    leaf = next(leaf for leaf in leaves if leaf.spec.unit == unit and leaf.read(model.example))
    value = Decimal(repr(leaf.read(model.example))) + Decimal("0.0011")
    bench.field(leaf.name).fill(str(100 * value if unit == "rate" else value))
    after = bench.expect_answer_to(leaf.replaced(model.example, float(value)))
    assert after["results"] != before["results"]

    bench.page.set_viewport_size(PHONE)
    for chart in bench.page.get_by_role("group", name="Chart", exact=True).get_by_role("button").all():
        chart.click()
        assert bench.charts()
        bench.expect_fit()


@pytest.mark.parametrize("name", ["dcf", "cost-of-capital", "project"])
def test_inputs_stand_in_their_groups_and_the_headline_results_lead(bench, name):
    model = bench.open(name).model
    script = """controls => controls.filter(control => control.checkVisibility() && !control.closest(".grid"))
        .map(control =>
        [control.name.split(".")[0], control.closest(".record:not(.record *) > .group").firstChild.textContent])"""
    placed = bench.page.get_by_role("region", name="Inputs").locator("[name]").evaluate_all(script)
    assert len(placed) > 5
    assert placed == [[field, specs_of(model.request)[field].group] for field, _ in placed]
    shown = bench.results.locator("[data-result]").evaluate_all("rows => rows.map(row => row.dataset.result)")
    headlines = [field for field, spec in specs_of(model.results).items() if spec.headline]
    assert shown[: len(headlines)] == headlines


def test_several_irrs_are_all_shown_among_the_headlines(bench):
    """-100 + 230 / x - 132 / x^2 is zero at x = 1.1 and x = 1.2."""
    roots = bench.open("npv").results.locator('.headlines [data-result="irr_roots"] .value')
    bench.paste("cash_flows.0", "-100\n230\n-132")
    bench.reply("Clear them")
    expect(roots).to_have_text("10.00%, 20.00%")
    bench.field("cash_flows.2").fill("10")
    bench.expect_phase("answered")
    expect(roots).to_have_count(0)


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


def test_the_results_stay_beside_a_long_form_and_the_charts_can_still_be_reached(bench):
    for name in ("dcf", "company"):
        bench.open(name).charts()
        bench.fill(shares="40")
        expect(bench.results.locator('[data-result="value_per_share"]')).to_be_in_viewport(ratio=1)

    bench.open("project").press("Sensitivities")
    bench.charts()
    bench.page.mouse.wheel(0, 1600)
    expect(bench.page.get_by_text("Chart data")).to_be_in_viewport(ratio=1)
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
