"""A scenario follows its base in all that it has not changed, and the page says where it does not."""

from playwright.sync_api import expect

from acceptance.workbench.test_cases import SIDE_BY_SIDE, add_preset
from tests.derivations.sampling import without


def revisit(bench, name):
    bench.press("Base case")
    bench.expect_phase("answered")
    bench.press(name)


def test_a_scenario_that_returns_to_the_bases_variant_has_the_bases_inputs_again(bench):
    bench.open("company").add_scenario("Sale")
    bench.pick("exit_multiple")
    bench.fill(exit_multiple="9")
    revisit(bench, "Sale")
    assert "terminal_discount_rate" not in bench.request()
    bench.pick("terminal_growth")
    bench.expect_answer_to(bench.model.example)


def test_an_input_that_a_scenario_clears_stays_cleared_and_in_sight(bench):
    bench.open("company").add_scenario("No losses", opening_loss="")
    revisit(bench, "No losses")
    bench.expect_answer_to(without(bench.model.example, "opening_loss"))
    expect(bench.field("opening_loss")).to_be_visible()
    expect(bench.field("opening_loss")).to_contain_class("differs")


def test_a_file_says_which_scenarios_it_reaches(bench):
    bench.open("dcf").add_scenario("Bear", terminal_growth="1")
    bench.press("Base case")
    bench.open_workbook("flows.csv", b"Year,1,2\nFree cash flow,100,110\n\nWACC,9%\nTerminal growth,2%\n")
    expect(bench.page.get_by_text("now the base case")).to_contain_text("keep their earlier changes: Bear.")


def test_every_irr_of_a_scenario_stands_side_by_side(bench):
    """-100 + 230 / x - 132 / x^2 is zero at x = 1.1 and x = 1.2."""
    bench.open("npv").open_inputs({"cash_flows": [-100, 130, 0], "discount_rate": 0.09})
    bench.add_scenario("Clean-up", **{"cash_flows.1": "230", "cash_flows.2": "-132"})
    roots = bench.card(SIDE_BY_SIDE).get_by_role("row", name="All IRRs").get_by_role("cell")
    expect(roots).to_have_text(["30.00%", "10.00%, 20.00%"])


def test_the_summary_of_regimes_has_every_tax(bench):
    bench.open("project").fill(paths="1024")
    add_preset(bench, "Norway 2019")
    add_preset(bench, "Production sharing")
    rows = bench.rows(SIDE_BY_SIDE)
    assert [tax.rpartition(": ")[2] for tax in rows["Taxes"][1].splitlines()] == ["22%", "56%"]
    assert rows["Production sharing"] == ["not given", "not given", "Yes"]
