"""What stands beside the form: the results that apply, the bridge, the grid, and carrying a result onward."""

import pytest
from playwright.sync_api import expect
from pytest import approx  # noqa: PT013

from aftertax.catalog.entries import MODELS
from tests.derivations.sampling import without

BRIDGE, GRID = "From enterprise value to a share", "Sensitivity grid"
PERPETUITY = {"free_cash_flows": [100], "discount_rate": 0.1, "terminal_growth": 0.02}
"""Worth 100 / (rate - growth)."""


def shown(bench):
    bench.expect_phase("answered")
    return bench.results.locator("[data-result]").evaluate_all("rows => rows.map(row => row.dataset.result)")


def amounts(bench):
    return {label: amount for label, (_, amount) in bench.rows(BRIDGE).items()}


def test_only_results_that_apply_are_shown(bench):
    bench.open("dcf").open_inputs(PERPETUITY)
    assert shown(bench) == ["levered_value", "equity_value", "horizon_value", "terminal_share"]
    bench.fill(initial_investment="1000", shares="10")
    assert shown(bench)[:4] == ["levered_value", "equity_value", "value_per_share", "npv"]
    bench.press("Explain")
    expect(bench.results.get_by_text("Without a value for these inputs: Unlevered value;")).to_be_visible()


def test_the_bridge_leads_from_enterprise_value_to_a_share(bench):
    claims = {"existing_debt": 300, "cash": 50, "non_operating_assets": 20, "other_claims": 120, "shares": 40}
    bench.open("dcf").open_inputs(PERPETUITY | claims)
    assert list(amounts(bench).items()) == [
        ("Enterprise value", approx(1250)),
        ("Plus cash", 50),
        ("Plus non-operating assets", 20),
        ("Less debt", -300),
        ("Less other claims", -120),
        ("Equity value", approx(900)),
        ("Divided by shares", 40),
        ("Value per share", approx(22.5)),
    ]


@pytest.mark.parametrize(
    ("name", "request_", "steps"),
    [
        ("dcf", without(MODELS["dcf"].example, "existing_debt"), {"Less the financing plan's debt"}),
        (
            "company",
            MODELS["company"].example | {"failure_probability": 0.1, "options": [{"count": 5, "strike": 4}]},
            {"Effect of failure", "Less options"},
        ),
        (
            "company",
            MODELS["company"].example | {"failure_probability": 0.1, "limited_liability": True},
            {"Plus lenders' expected shortfall"},
        ),
    ],
)
def test_the_steps_of_a_bridge_add_up_to_its_totals(bench, name, request_, steps):
    bench.open(name).open_inputs(request_)
    *rows, (_, shares), (_, per_share) = amounts(bench).items()
    assert steps <= dict(rows).keys()
    total = rows[0][1]
    for label, amount in rows[1:]:
        if label in ("Enterprise value", "Equity value", "Value of the shares"):
            assert amount == approx(total)
        else:
            total += amount
    assert per_share == approx(total / shares)


def test_the_grid_is_centred_on_the_case_and_follows_it(bench):
    bench.open("dcf").open_inputs(PERPETUITY)
    _, (title, growths), *rows = bench.rows(GRID).items()
    assert (title, growths) == ("Discount rate", [0.01, 0.015, 0.02, 0.025, 0.03])
    assert [rate for rate, _ in rows] == [0.08, 0.09, 0.1, 0.11, 0.12]
    assert [cells for _, cells in rows] == [approx([100 / (rate - growth) for growth in growths]) for rate, _ in rows]
    expect(bench.card(GRID).locator(".chosen")).to_have_text("1,250.00")

    bench.open_grid_choices()
    bench.page.get_by_label("Step, Discount rate").fill("2")
    bench.fill(discount_rate="6.25")
    rows = bench.rows(GRID)
    assert list(rows)[2:] == [0.0225, 0.0425, 0.0625, 0.0825, 0.1025]
    assert rows[0.0225][2:] == [approx(40_000), "n/a", "n/a"]
    expect(bench.card(GRID)).to_contain_text("There is no value for 2 of 25 cases.")

    bench.page.get_by_label("Step, Discount rate").fill("0")
    expect(bench.card(GRID)).to_contain_text("must be above zero")
    bench.page.get_by_label("Rows", exact=True).select_option(label="Cash")
    bench.page.get_by_label("Result in the grid").select_option(label="Equity value")
    rows = bench.rows(GRID)
    assert [rows[cash][2] for cash in (-10, 0, 10)] == ["n/a", approx(100 / 0.0425), approx(100 / 0.0425 + 10)]


def test_a_grid_reads_evenly_and_says_when_an_input_moves_nothing(bench):
    bench.open("npv").open_inputs({"cash_flows": [-1000, 1062.6], "discount_rate": 0.062453902346758})
    grid = bench.card(GRID)
    expect(grid.locator("tbody th")).to_have_text(["5.25%", "5.75%", "6.25%", "6.75%", "7.25%"])
    expect(grid.locator("thead data").first).to_have_text("\N{MINUS SIGN}1,200")
    expect(grid.locator(".chosen")).to_have_text("0.14")
    expect(grid).not_to_contain_text("does not move")
    bench.open_grid_choices()
    bench.page.get_by_label("Result in the grid").select_option(label="IRR")
    expect(grid).to_contain_text("“Discount rate” does not move this result")


def test_a_simulations_grid_waits_to_be_asked(bench):
    results = bench.open("project").ask(bench.model.example | {"paths": 1024})["results"]
    bench.fill(paths="1024")
    bench.press("Calculate the grid")
    assert bench.rows(GRID)[1][2] == results["after_tax_npv"]
    assert len([url for url in bench.fetched if "/sweep?" in url]) == 1


def test_a_whole_list_moves_in_the_grid_and_in_a_goal_seek(bench):
    """Flows of 100 and 110, at 10% and with no growth after them, are worth 1000 + 100 / 1.1."""
    value = 1000 + 100 / 1.1
    request = {"free_cash_flows": [100, 110], "discount_rate": 0.1, "terminal_growth": 0}
    bench.open("dcf").open_inputs(request)
    bench.open_grid_choices()
    bench.page.get_by_label("Result in the grid").select_option("levered_value")
    bench.page.get_by_label("Rows", exact=True).last.select_option("free_cash_flows")
    rows = bench.rows(GRID)
    assert [rows[share][2] for share in (0.9, 1, 1.05)] == approx([0.9 * value, value, 1.05 * value])
    assert bench.download("Download the report").startswith(b"PK")

    bench.page.get_by_label("Bring").select_option("levered_value")
    bench.page.get_by_label("By changing").select_option("free_cash_flows")
    bench.page.get_by_label("To, the goal").fill(str(1.5 * value))
    bench.press("Solve")
    expect(bench.card("Goal seek")).to_contain_text("is 150.00% of yours.")
    bench.press("Put it in the form")
    assert bench.request()["free_cash_flows"] == approx([150, 165])
    bench.press("Undo")
    bench.expect_answer_to(request)
