"""The case is what the user typed: through a reload, undo, Back and a saved file, and apart from the example's."""

from playwright.sync_api import expect

from acceptance.workbench.test_cases import copied_link


def test_a_refused_text_and_later_edits_outlast_a_reload_a_link_and_a_file(bench, colleague):
    bench.open("company").page.get_by_label("Name of the case").fill("Harbour Ltd")
    bench.add_scenario("Bear", cash="10")
    bench.field("existing_debt").select_text()
    bench.field("existing_debt").press_sequentially("1,200")
    bench.fill(shares="70")
    bench.page.reload()
    bench.expect_error("existing_debt", "Write 1200 or 1.2.")
    colleague.page.goto(copied_link(bench))
    colleague.expect_error("existing_debt", "Write 1200 or 1.2.")

    saved = bench.download("Save the case")
    bench.press("Start blank")
    expect(bench.field("shares")).to_have_value("")
    bench.choose_file("Open a saved case…", "case.json", saved)
    expect(bench.page.get_by_label("Name of the case")).to_have_value("Harbour Ltd")
    expect(bench.field("existing_debt")).to_have_value("1,200")
    bench.fill(existing_debt="1200")
    bench.expect_answer_to(bench.model.example | {"existing_debt": 1200, "shares": 70, "cash": 10})
    bench.press("Base case")
    bench.expect_answer_to(bench.model.example)


def test_what_is_left_of_the_example_is_marked_until_it_is_cleared_or_kept(bench):
    example = bench.open("company").model.example
    note = bench.results.locator(".leftovers")
    expect(note).to_be_hidden()
    typed = {"revenue": "500", "growth_rates.0": "4", "ebit_margins.0": "8", "sales_to_capital.0": "2"}
    bench.fill(**typed, **{"tax_rates.0": "25", "discount_rates.0": "10", "terminal_growth": "1", "years": "12"})
    bench.fill(existing_debt="90")
    bench.expect_phase("answered")
    bench.press("Remove year 2")
    bench.page.reload()
    expect(note).to_contain_text("EBIT margin (year 2)")
    expect(note).to_contain_text("Terminal WACC")
    expect(note).not_to_contain_text("Tax rate")
    expect(bench.field("ebit_margins.1")).to_contain_class("example")
    expect(bench.field("ebit_margins.0")).not_to_contain_class("example")

    bench.press("Clear them")
    own = {"years": 12, "revenue": 500, "growth_rates": [0.04], "ebit_margins": [0.08], "sales_to_capital": [2]}
    own |= {"tax_rates": [0.25], "discount_rates": [0.1], "terminal_growth": 0.01, "existing_debt": 90}
    bench.expect_answer_to(own)
    bench.press("Undo")
    bench.press("Keep them as mine")
    bench.expect_answer_to(example | own | {"ebit_margins": [0.08, 0.12]})
    expect(note).to_be_hidden()


def test_undo_brings_back_a_reset_case_and_a_removed_scenario_and_back_keeps_newer_edits(bench):
    example = bench.open("risky-debt").model.example
    bench.field("debt_yield").select_text()
    bench.page.keyboard.type("9.25")
    bench.add_scenario("Low tax", tax_rate="10")
    bench.press("Remove this scenario")
    bench.press("Reset to the example")
    bench.page.reload()
    bench.press("Undo")
    bench.page.keyboard.press("ControlOrMeta+Z")
    bench.expect_answer_to(example | {"debt_yield": 0.0925, "tax_rate": 0.1})
    bench.press("Redo")
    bench.expect_answer_to(example | {"debt_yield": 0.0925})

    bench.page.get_by_role("link", name="All models").click()
    bench.open("risky-debt").fill(tax_rate="20")
    bench.page.go_back()
    bench.page.reload()
    bench.page.go_back()
    bench.expect_answer_to(example | {"debt_yield": 0.0925, "tax_rate": 0.2})


def test_a_table_is_sized_and_cleared_at_once(bench):
    example = bench.open("dcf").model.example
    rows = bench.page.get_by_label("Number of rows").first
    rows.fill("3")
    rows.press("Enter")
    lists = ("ebit_forecast", "net_investment_forecast")
    bench.expect_answer_to(example | {name: example[name][:3] for name in lists})
    rows.fill("12")
    rows.press("Enter")
    bench.page.get_by_role("button", name="Clear the table").first.click()
    bench.expect_phase("failed")
    expect(bench.field("ebit_forecast.11")).to_have_value("")
    bench.fill(**{"ebit_forecast.0": "100", "net_investment_forecast.0": "10"})
    bench.expect_answer_to(example | {"ebit_forecast": [100], "net_investment_forecast": [10]})


def test_a_scenario_and_a_range_follow_their_own_asset(bench):
    example = bench.open("effective-tax-rate").model.example
    _, machinery, inventories = example["assets"]
    bench.add_scenario("Faster", **{"assets.1.rate": "40"})
    expect(bench.page.locator(".differs")).to_have_count(1)
    bench.press("Base case")
    bench.press("Uncertainty")
    bench.page.get_by_label("Uncertain input 1").select_option("assets.1.depreciation_rate")
    bench.page.get_by_label("High, Assets, Machinery").fill("19")
    bench.fill(**{"assets.1.weight": "6", "assets.2.weight": "7", "assets.1.name": "Plant"})
    bench.page.get_by_role("button", name="Remove number 1").or_(bench.page.get_by_label("Remove row 1")).click()
    bench.page.reload()
    bench.press("Faster")
    assets = [machinery | {"name": "Plant", "weight": 6, "rate": 0.4}, inventories | {"weight": 7}]
    bench.expect_answer_to(example | {"assets": assets})
    bench.press("Uncertainty")
    expect(bench.page.get_by_label("Uncertain input 1")).to_have_value("assets.0.depreciation_rate")
    expect(bench.page.get_by_label("High, Assets, Plant")).to_have_value("19")

    bench.press("Base case")
    bench.open_inputs(example | {"assets": [inventories, machinery | {"name": "Plant"}]})
    bench.press("Faster")
    bench.expect_answer_to(example | {"assets": [inventories, machinery | {"name": "Plant", "rate": 0.4}]})
