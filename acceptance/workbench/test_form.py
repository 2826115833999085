"""Variants, lists and records in the form, and errors and warnings at their fields."""

import json
import random
import re
from pathlib import Path

import pytest
from playwright.sync_api import expect

from acceptance.workbench.bench import PHONE
from aftertax.catalog.entries import MODELS
from aftertax_schemas.rules import OneOf, ResolvedRules
from aftertax_schemas.specs import specs_of
from tests.derivations.sampling import without

EXAMPLES = Path(__file__).parents[2] / "examples"
DRAWN_VARIANTS = 300
VARIANTS = """async ([name, variants]) => {
    const [{ loadCatalog }, { Draft }, { planOf }] = await Promise.all(
        ["catalog", "form/draft", "form/rules"].map(module => import(`./static/workbench/scripts/${module}.js`)));
    const shape = (await loadCatalog()).models.get(name).request;
    return variants.map(([choices, picks]) => {
        const { hidden } = planOf(shape, Object.assign(new Draft(shape, choices), { picks }));
        return [...shape.fields.keys()].filter(field => !hidden.has(field));
    });
}"""


def test_in_every_variant_the_form_shows_what_the_service_would_use(bench):
    """With every field that is shown filled in, the service's rules find none amiss and none missing."""
    draw = random.Random(0).choice
    bench.page.goto(bench.url)
    for name, model in MODELS.items():
        specs, rules = specs_of(model.request), model.request.rules
        menus = {field: spec.choices for field, spec in specs.items() if spec.choices}
        sets = [rule.names for rule in rules if isinstance(rule, OneOf)]
        variants = [
            ({field: draw(choices) for field, choices in menus.items()}, [draw(names) for names in sets])
            for _ in range(DRAWN_VARIANTS)
        ]
        optional = {field for rule in rules for when in getattr(rule, "when", ()) for field in when} - set(menus)
        # A pick among optional alternatives may stay blank, so the form does not count it as given.
        demanded = {field for rule in rules if isinstance(rule, OneOf) and rule.required for field in rule.names}
        for (chosen, picked), shown in zip(variants, bench.page.evaluate(VARIANTS, [name, variants]), strict=True):
            blank = optional - demanded.intersection(picked)
            plan = ResolvedRules({field: chosen.get(field) for field in shown if field not in blank})
            for rule in rules:
                rule.apply(plan)
            assert (plan.faults, plan.ignored) == ([], []), (name, chosen, picked)
            assert plan.defaults.keys() <= {*shown, "investor_tax_equity"}, (name, chosen, picked)


@pytest.mark.parametrize("name", [name for name in MODELS if (EXAMPLES / name).is_dir()])
def test_the_form_holds_every_example_of_its_model(bench, name):
    bench.open(name).page.set_viewport_size(PHONE)
    for path in sorted((EXAMPLES / name).glob("*.json")):
        request = json.loads(path.read_bytes())
        if "base" not in request:
            bench.press("Reset to the example")
            bench.open_inputs(request)
            bench.expect_answer_to(request)
            bench.expect_fit()


def test_an_optional_input_brings_the_input_that_it_needs(bench):
    request = {"free_cash_flows": [50, 60], "discount_rate": 0.1, "terminal_value": 500}
    request |= {"dates": ["2027-06-30", "2028-12-31"], "valuation_date": "2027-01-01"}
    bench.open("dcf").open_inputs(request)
    expect(bench.field("valuation_date")).to_be_visible()
    bench.expect_answer_to(request)


def test_a_long_form_folds_its_blank_inputs_and_keeps_those_that_were_seen(bench):
    bench.expected.append("422")
    example = bench.open("company").model.example
    expect(bench.field("loss_cap")).to_be_hidden()
    bench.page.get_by_role("button", name="Cap on losses").click()
    expect(bench.field("loss_cap")).to_be_focused()
    bench.fill(loss_cap="60", opening_loss="")
    expect(bench.field("opening_loss")).to_be_visible()
    bench.page.get_by_role("button", name="More inputs: Options").click()
    bench.fill(**{"options.0.count": "5", "options.0.strike": "10"})
    expect(bench.field("option_method")).to_be_visible()
    request = {**without(example, "opening_loss"), "loss_cap": 0.6, "options": [{"count": 5, "strike": 10}]}
    bench.expect_answer_to(request)

    bench.pick("unlevered_rate")
    bench.expect_error("cost_of_debt", "This input is required.")


def test_a_field_that_the_variant_does_not_use_is_neither_shown_nor_sent(bench):
    example = bench.open("cost-of-capital").model.example
    expect(bench.field("debt_growth_rate")).to_be_hidden()
    bench.fill(investor_tax_debt="20")
    bench.field("debt_policy").select_option(label="Fixed debt")
    expect(bench.field("investor_tax_debt")).to_be_hidden()
    bench.fill(debt_growth_rate="1")
    bench.expect_answer_to({**example, "debt_policy": "fixed_debt", "debt_growth_rate": 0.01})


def test_alternatives_take_each_others_place(bench):
    example = bench.open("discount-rate").model.example
    bench.pick("wacc")
    bench.expect_error("wacc", "This input is required.")
    bench.fill(wacc="7.1")
    assert bench.request()["wacc"] == 0.071
    bench.expect_answer_to({**without(example, "unlevered_rate"), "wacc": 0.071})


def test_clearing_an_alternative_does_not_switch_to_another(bench):
    bench.open("dcf").fill(debt="")
    bench.expect_error("debt", "This input is required.")
    expect(bench.field("debt")).to_be_focused()


def test_a_debt_schedule_starts_a_year_before_the_forecast(bench):
    example = bench.open("dcf").model.example
    bench.pick("debt_schedule")
    expect(bench.field("debt_schedule.0")).to_have_accessible_name("Debt schedule, year 0")
    expect(bench.field("ebit_forecast.0")).to_have_accessible_name("EBIT, year 1")
    schedule = [400 - 10 * year for year in range(len(example["ebit_forecast"]) + 1)]
    bench.paste("debt_schedule.0", "\n".join(map(str, schedule)))
    request = {**without(example, "debt"), "debt_schedule": schedule}
    bench.expect_answer_to(request)

    bench.press("Remove year 2")
    for name, index in (("ebit_forecast", 1), ("net_investment_forecast", 1), ("debt_schedule", 2)):
        request[name] = request[name][:index] + request[name][index + 1 :]
    bench.expect_answer_to(request)
    bench.press("Add a year")
    bench.expect_answer_to(request)


def test_a_tax_regime_on_the_target_and_on_each_peer(bench):
    example = bench.open("comparables").model.example
    bench.expected.append("422")
    bench.field("tax_regime").check()
    bench.field("tax_regime.volatility").fill("30")
    bench.page.get_by_label("Tax regime in each row").check()
    bench.expect_error("peers.0.tax_regime.volatility", "Give a tax regime for every peer")
    bench.paste("peers.0.tax_regime.volatility", "25%\n" * len(example["peers"]))
    bench.reply("Keep them")
    bench.field("beta_basis").select_option("marginal")
    peers = [{**peer, "tax_regime": {"volatility": 0.25}} for peer in example["peers"]]
    bench.expect_answer_to({**example, "peers": peers, "tax_regime": {"volatility": 0.3}, "beta_basis": "marginal"})

    bench.field("tax_regime").uncheck()
    bench.page.get_by_label("Tax regime in each row").uncheck()
    bench.expect_answer_to(example)


def test_taxes_are_added_and_removed_with_their_lists(bench):
    example = bench.open("project").model.example
    expect(bench.field("investment.0")).to_have_accessible_name("Investment, year 0")
    first = example["taxes"][0]
    bench.press("Add to taxes")
    bench.unfold()
    bench.fill(**{"taxes.2.name": "Levy", "taxes.2.rate": "10", "taxes.2.deducts.0": first["name"]})
    bench.paste("taxes.2.deductions.0", "60%\t40%")
    expect(bench.field("taxes.2.refund_at_end")).to_be_hidden()
    bench.field("taxes.2.loss_offset").select_option("carry_forward")
    bench.field("taxes.2.refund_at_end").check()
    bench.press("Remove number 2")
    levy = {"name": "Levy", "rate": 0.1, "deductions": [0.6, 0.4], "deducts": [first["name"]]}
    bench.expect_answer_to(
        {**example, "taxes": [first, {**levy, "loss_offset": "carry_forward", "refund_at_end": True}]}
    )


def test_a_sharing_contract_is_entered_with_a_share_or_a_scale(bench):
    example = bench.open("project").model.example | {"paths": 1024}
    bench.fill(paths="1024")
    bench.field("sharing").check()
    bench.field("sharing.government_share").fill("40")
    bench.expect_answer_to(example | {"sharing": {"government_share": 0.4}})
    bench.pick("government_scale")
    bench.field("sharing.government_scale.by").select_option("r_factor")
    bench.paste("sharing.government_scale.thresholds.0", "1\n2")
    bench.paste("sharing.government_scale.rates.0", "20%\t40%\t60%")
    scale = {"by": "r_factor", "thresholds": [1, 2], "rates": [0.2, 0.4, 0.6]}
    years = bench.expect_answer_to(example | {"sharing": {"government_scale": scale}})["results"]["years"]
    bench.press("Production sharing")
    assert bench.charts()[0]["Government's oil"] == [year["government_oil"] for year in years]


def test_a_yes_or_no_without_a_default_can_be_left_unstated(bench):
    debt = json.loads((EXAMPLES / "project" / "us-style-debt.json").read_bytes()) | {"paths": 1024}
    bench.open("project").open_inputs(debt)
    bench.press("Debt")
    assert bench.charts()[0]["Interest"][1] == pytest.approx(debt["debt_schedule"][0] * debt["risk_free_rate"])
    bench.unfold()
    bench.field("taxes.0.interest_cap").fill("")
    for label, value in (("No", False), ("Yes", True), ("Not stated", None)):
        bench.field("taxes.0.deducts_interest").select_option(label=label)
        assert bench.request()["taxes"][0].get("deducts_interest") is value


def test_a_long_list_is_shown_in_pages_and_sent_whole(bench):
    request = {"cash_flows": [-5000, *range(1, 480)], "discount_rate": 0.1, "periods_per_year": 12}
    bench.open("npv").choose_file("Open a saved case…", "long.json", json.dumps(request).encode())
    expect(bench.page.get_by_text("Rows 1 to 100 of 480")).to_be_visible()
    bench.press("Next")
    bench.field("cash_flows.150").fill("7")
    request["cash_flows"][150] = 7
    bench.expect_answer_to(request)


@pytest.mark.parametrize(
    ("path", "text", "words"),
    [
        ("tax_rate", "130", "This must be at least 0% and below 100%."),
        ("cash", "1,400", "Write 1400 or 1.4."),
        ("ebit_forecast.2", "", "EBIT, year 3: A list can have no gaps."),
        ("terminal_growth", "15", "would be infinite"),
        ("terminal_growth", "60", "Lower the growth or raise that rate."),
    ],
)
def test_an_error_stands_at_its_field_until_it_is_mended(bench, path, text, words):
    bench.expected.append("422")
    before = bench.open("dcf").field(path).input_value()
    bench.field(path).fill(text)
    bench.expect_error(path, words)
    bench.press("Go to the input")
    expect(bench.field(path)).to_be_focused()
    bench.field(path).fill(before)
    bench.expect_answer_to(bench.model.example)
    expect(bench.field(path)).to_have_attribute("aria-invalid", "false")


def test_a_warning_is_beside_the_results_in_the_words_of_the_form(bench):
    bench.open("risky-debt").fill(debt_yield="60")
    bench.expect_answer_to({**bench.model.example, "debt_yield": 0.6})
    expect(bench.results).to_contain_text("“Promised yield” is 60%")
    expect(bench.results).not_to_contain_text("debt_yield")
    expect(bench.results).not_to_contain_text("write 0.006")


def test_no_decimal_passes_for_a_percentage(bench):
    expect(bench.open("loss-offset").field("scale_elasticity")).to_have_accessible_description(re.compile("At 100% "))
    expect(bench.open("project").page.get_by_text("100% is immediate").first).to_contain_text("above 100% is")
    fifo = bench.open("effective-tax-rate").field("assets.2.fifo_share")
    expect(fifo).to_have_accessible_description(re.compile("is 100% under FIFO, 0 under LIFO and about 50% at"))
    bench.open("discount-rate").fill(cost_of_debt="3.09")
    expect(bench.results.locator(".warning")).to_contain_text("3.09%")
    expect(bench.results.locator(".warning")).not_to_contain_text("0.0")


WORDED = """async parts => {
    const [{ loadCatalog }, { sentence }] = await Promise.all(
        ["catalog", "words"].map(module => import(`./static/workbench/scripts/${module}.js`)));
    const model = (await loadCatalog()).models.get("dcf");
    return parts.map(parts => sentence(model, { message: "cash_flows 0.5", parts: parts ?? undefined }));
}"""


def test_a_message_is_worded_from_its_parts_alone(bench):
    def rate(value):
        return {"text": "?", "unit": "rate", "value": value}

    cases = {
        "8.09%": [rate(0.080912)],
        "8.001% 8.004%": [rate(0.08001), {"text": " "}, rate(0.08004)],
        "0.001% 100%": [rate(0.00001), {"text": " "}, {**rate(1), "unit": "share"}],
        "“Tax rate”": [{"text": "tax_rate", "unit": "field"}, {"text": " Write 0.3.", "unit": "decimals"}],
        "no_such_field": [{"text": "no_such_field", "unit": "field"}],
        "tax_rate 0.25": [{"text": "tax_rate "}, {"text": "0.25", "unit": "money", "value": 0.25}],
        "cash_flows 0.5": None,
    }
    bench.page.goto(bench.url)
    assert bench.page.evaluate(WORDED, list(cases.values())) == list(cases)
