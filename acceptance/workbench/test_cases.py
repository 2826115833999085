"""A whole case: its scenarios, its link, its report and its printout."""

import base64
import io
import json
import re
import zlib

import openpyxl
import pytest
from playwright.sync_api import expect

from acceptance.workbench.bench import PHONE
from acceptance.workbench.test_files import HOSTILE
from acceptance.workbench.test_form import EXAMPLES
from aftertax.catalog.entries import MODELS
from tests.derivations.sampling import without

SIDE_BY_SIDE = "Scenarios side by side"
CARDS = (SIDE_BY_SIDE, "From enterprise value to a share", "Sensitivity grid")


def token_of(saved):
    return base64.urlsafe_b64encode(zlib.compress(json.dumps(saved).encode())).decode().rstrip("=")


def copied_link(bench):
    bench.press("Copy the link")
    expect(bench.page.get_by_text("Copied.")).to_be_visible()
    return bench.page.evaluate("navigator.clipboard.readText()")


def three_scenarios(bench):
    """Gives the request of each."""
    bench.open("company").page.get_by_label("Name of the case").fill("Harbour Ltd")
    bench.fill(revenue="1200", **{"growth_rates.0": "7"})
    bench.add_scenario("Bear", **{"growth_rates.0": "3", "ebit_margins.2": "10"})
    bench.add_scenario("Bull", **{"growth_rates.0": "11"})
    bench.pick("exit_multiple")
    bench.fill(exit_multiple="9")
    bench.press("Base case")
    bench.fill(cash="90")
    base = bench.model.example | {"revenue": 1200, "growth_rates": [0.07], "cash": 90}
    sold = {name: value for name, value in base.items() if not name.startswith(("terminal_", "fade_"))}
    bear = base | {"growth_rates": [0.03], "ebit_margins": [0.08, 0.1, 0.1]}
    return [base, bear, sold | {"growth_rates": [0.11], "exit_multiple": 9}]


def test_a_company_with_three_scenarios_is_sent_as_a_link_and_handed_over_as_a_report(bench, colleague):
    requests = three_scenarios(bench)
    bench.expect_answer_to(requests[0])
    values = [bench.ask(request)["results"]["value_per_share"] for request in requests]
    rows = bench.rows(SIDE_BY_SIDE)
    assert rows["Scenario"] == ["Base case", "Bear", "Bull"]
    assert rows["Value per share"] == values
    assert rows["Revenue growth"] == ["7%", "3%", "11%"]
    assert "Cash" not in rows

    bench.open_grid_choices()
    bench.page.get_by_label("Step, Terminal growth rate").fill("0.25")
    bench.press("Bear")
    bench.expect_answer_to(requests[1])
    figures = [bench.rows(title) for title in CARDS]
    link = copied_link(bench)
    colleague.follow(link, "company").expect_answer_to(requests[1])
    assert [colleague.rows(title) for title in CARDS] == figures
    token = link.partition("=")[2]
    assert [url for url in colleague.fetched if token[:20] in url.partition("#")[0]] == []

    with colleague.page.expect_download() as download:
        colleague.press("Download the report")
    assert download.value.suggested_filename == "Harbour-Ltd-report.xlsx"
    book = openpyxl.load_workbook(io.BytesIO(download.value.path().read_bytes()), data_only=True)
    ((sheet, cell),) = book.defined_names["result.value_per_share"].destinations
    assert book[sheet][cell].value == pytest.approx(values[0], rel=1e-9)
    lines = [[cell for cell in row if cell is not None] for sheet in book for row in sheet.values]
    assert ["Harbour Ltd"] in lines
    assert any(line[-3:] == ["Base case", "Bear", "Bull"] for line in lines)
    assert any(line[-3:] == pytest.approx(values, rel=1e-9) for line in lines)
    assert any(line[-5:] == [0.015, 0.0175, 0.02, 0.0225, 0.025] for line in lines)

    colleague.page.set_viewport_size(PHONE)
    colleague.expect_fit()


def test_a_case_survives_a_reload_and_the_example_has_a_plain_address(bench):
    bench.open("risky-debt").fill(debt_yield="9")
    expect(bench.page).to_have_url(re.compile(r"#/risky-debt\?case=[\w-]+$"))
    bench.page.reload()
    bench.expect_answer_to(bench.model.example | {"debt_yield": 0.09})
    bench.press("Reset to the example")
    expect(bench.page).to_have_url(f"{bench.url}/#/risky-debt")


def test_a_link_opens_whole_or_not_at_all(bench):
    base = MODELS["dcf"].example
    whole = token_of({"base": base})
    damaged = [whole[:-3], whole[:40] + whole[40].swapcase() + whole[42] + whole[41:], "", "%%%"]
    unfit = [
        [],
        {"base": base | {"tax_rte": 0.1}},
        {"base": base | {"cash": "60"}},
        {"base": base | {"discount_rate": 0.1}},
        {"base": base | {"timing": "soon"}},
        {"base": base, "shown": 1},
        {"base": base, "scenarios": [{"name": "Base case", "changes": {}}]},
        {"base": base, "scenarios": [{"name": "Bear", "changes": {"ebit_forecast": 3}}]},
        {"base": base, "settings": {"title": 1}},
        {"form": {"values": {"tax_rte": "10"}}},
        {"form": {"values": {"cash": 60}}},
        {"form": {}, "feeds": [{"model": "beta", "result": "beta"}]},
    ]
    for tokens, words in ((damaged, "cut short or altered"), (map(token_of, unfit), "does not take")):
        for token in tokens:
            bench.follow(f"{bench.url}/#/dcf?case={whole}", "dcf")
            bench.page.goto(f"{bench.url}/#/dcf?case={token}")
            expect(bench.page.locator("main")).to_contain_text(words)
            expect(bench.results).to_have_count(0)


def test_a_scenario_without_an_answer_says_why_and_keeps_an_unreadable_text(bench):
    bench.expected.append("422")
    bench.open("dcf").add_scenario(HOSTILE[0])
    bench.fill(terminal_growth="15")
    bench.expect_phase("failed")
    assert bench.rows(SIDE_BY_SIDE)["Equity value"][1] == "n/a"
    expect(bench.card(SIDE_BY_SIDE).locator(".error")).to_contain_text(f"{HOSTILE[0]}: Growth of 15%")
    expect(bench.page.locator("main img")).to_have_count(0)

    bench.fill(terminal_growth="x")
    bench.press("Base case")
    bench.expect_answer_to(bench.model.example)
    bench.press(HOSTILE[0])
    bench.expect_error("terminal_growth", "This is not a number.")
    expect(bench.page.locator("data")).to_have_count(0)
    bench.page.get_by_label("Scenario name").fill("base case")
    expect(bench.page.get_by_text("a name that no other has")).to_be_visible()
    bench.press("Remove this scenario")
    bench.expect_answer_to(bench.model.example)
    expect(bench.page.get_by_role("region", name=SIDE_BY_SIDE)).to_be_hidden()


def add_preset(bench, name):
    bench.page.get_by_label("Add a stylised tax regime").select_option(name)
    return bench.request()


def test_the_preset_regimes_are_those_of_the_guide_and_replace_the_bases(bench):
    bench.open("project").fill(royalty_rate="7")
    files = {"Norway 2019": "norway-2019", "Norway 2022": "norway-2022", "US style": "us-style"}
    files["Production sharing"] = "production-sharing"
    requests = [json.loads((EXAMPLES / "project" / f"{file}.json").read_bytes()) for file in files.values()]
    requests[2]["taxes"][0]["interest_cap"] = 0.3
    assert [add_preset(bench, name) for name in files] == requests
    rows = bench.rows(SIDE_BY_SIDE)
    assert rows["Scenario"] == ["Base case", *files]
    assert rows["NPV after tax"][1:] == [bench.ask(request)["results"]["after_tax_npv"] for request in requests]
    bench.page.get_by_label("Show every figure").check()
    assert bench.rows(SIDE_BY_SIDE)["Taxes, Special tax, rate"][1:4] == ["56%", "71.8%", "not given"]


def test_a_companys_preset_waits_with_its_interest_cap_for_a_financing_plan(bench):
    us, german = (json.loads((EXAMPLES / "company" / f"{name}-style.json").read_bytes()) for name in ("us", "german"))
    assert "interest_cap" not in add_preset(bench.open("company"), "German style, in millions")
    expect(bench.card(SIDE_BY_SIDE)).to_contain_text("not used with its other inputs: “Cap on interest”")
    expect(bench.page.locator(".scenario-about")).to_contain_text("without a financing plan:Cap on interest: 30%")
    bench.press("Base case")
    bench.press("A financing plan")
    expect(bench.field("interest_cap")).to_be_visible()
    bench.open_inputs(without(us, "interest_cap") | {"tax_rates": [0.1], "loss_cap": 0.5, "loss_allowance": 9})
    bench.press("German style, in millions")
    bench.expect_answer_to(german)
    add_preset(bench, "US style")
    bench.expect_answer_to(us)


@pytest.mark.parametrize("name", ["company", "project", "comparables", "beta"])
def test_a_case_prints_on_one_page(bench, name):
    if name == "company":
        three_scenarios(bench)
    else:
        bench.open(name)
    bench.charts()
    expect(bench.page.locator("[aria-busy=true]")).to_have_count(0)
    headline = bench.results.locator(".headlines .value").first.inner_text()
    bench.page.evaluate("addEventListener('beforeprint', () => window.printed = document.body.firstChild.textContent)")
    for paper in ("A4", "Letter"):
        assert len(re.findall(rb"/Type /Page\b", bench.page.pdf(format=paper))) == 1
    printed = bench.page.evaluate("printed")
    assert headline in printed
    assert "Inputs, with their defaults" in printed
    expect(bench.page.locator(".printout")).to_have_count(0)
