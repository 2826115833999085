"""The guides' steps in the workbench, followed to the figures that the guides quote from the shell."""

from playwright.sync_api import expect
from pytest import approx  # noqa: PT013

from acceptance.workbench.bench import tables_in
from acceptance.workbench.test_cases import SIDE_BY_SIDE, add_preset
from acceptance.workbench.test_chains import carry
from acceptance.workbench.test_form import EXAMPLES
from acceptance.workbench.test_results import GRID
from aftertax.catalog.entries import MODELS
from tests.docs.pages import table_under, text_of
from tests.docs.test_figures import is_quoted_as
from tests.support import look_up

VALUATION, REGIMES = "docs/guides/valuation-in-the-workbench.md", "docs/guides/tax-regimes.md"


def choose(bench, job, name):
    bench.page.goto(f"{bench.url}/#/")
    bench.page.get_by_role("link", name=job).click()
    bench.model = MODELS[name]
    bench.expect_phase("answered")


def open_table(bench, name):
    bench.open_workbook(name, (EXAMPLES / "tables" / name).read_bytes())


def expect_step(bench, heading):
    results = bench.expect_answer_to(bench.request())["results"]
    rows = table_under(heading, VALUATION)
    assert [row for row in rows if not is_quoted_as(look_up(results, row["Result"]), row["Value"])] == []


def unfold(bench, group):
    bench.page.get_by_role("group", name=group, exact=True).get_by_role("button", name="More inputs").click()


def test_valuing_a_company(bench):
    choose(bench, "Estimate a beta", "beta")
    open_table(bench, "prices.csv")
    expect_step(bench, "1. From prices to a beta")
    choose(bench, "Take a WACC from peers", "comparables")
    open_table(bench, "peers.csv")
    expect_step(bench, "2. From peers to a cost of capital")

    carry(bench, "Unlevered cost of capital, with this financing", "Company valuation", "company", "The example")
    unfold(bench, "Tax")
    unfold(bench, "Options")
    bench.fill(loss_cap="80", **{"options.0.count": "2", "options.0.strike": "15"})
    expect_step(bench, "3. From drivers to a share")
    expect(bench.card("From enterprise value")).to_contain_text("The financing plan's debt, 423.85 at the start")

    bench.open_grid_choices()
    for side, label, step in (
        ("Rows", "EBIT margin, from year 3", "2"),
        ("Columns", "Revenue growth, from year 1", "4"),
    ):
        bench.page.get_by_label(side, exact=True).select_option(label=label)
        bench.page.get_by_label(f"Step, {label}").fill(step)
    grid = bench.rows(GRID)
    quoted = [list(row.values())[1:] for row in table_under("4. Value by margin and growth", VALUATION)]
    middle = [grid[margin][1:4] for margin in (0.1, 0.12, 0.14)]
    assert middle == [approx(list(map(float, row)), abs=0.01) for row in quoted]

    bench.add_scenario("Market", **{"growth_rates.0": "11.97"})
    own, market = bench.rows(SIDE_BY_SIDE)["Value per share"]
    assert f"shows {own:.2f} and {market:.2f} a share" in text_of(VALUATION)
    assert bench.download("Download the report").startswith(b"PK")
    expect(bench.page.get_by_text("The report works through the base case. “Market” is among")).to_be_visible()


def test_comparing_tax_regimes(bench):
    quoted = {row.pop("Result"): row for row in table_under("Results", REGIMES)}
    choose(bench, "Compare tax regimes", "project")
    for regime in quoted["after_tax_npv"]:
        add_preset(bench, regime)

    def expect_npvs(row):
        assert [f"{npv:.0f}" for npv in bench.rows(SIDE_BY_SIDE)["NPV after tax"][1:]] == list(quoted[row].values())

    expect_npvs("after_tax_npv")
    bench.press("Base case")
    bench.fill(volatility="0")
    expect_npvs("NPV after tax at a volatility of 0")
    bench.fill(volatility="25")

    bench.press("Add a scenario")
    bench.choose_file("Open a saved case…", "debt.json", (EXAMPLES / "project" / "us-style-debt.json").read_bytes())
    expect(bench.page.get_by_text("went into the scenario “Scenario 1”")).to_be_visible()
    shields = {row["Result"]: row["US style"] for row in table_under("What debt is worth", REGIMES)}
    results = bench.expect_answer_to(bench.request())["results"]
    assert is_quoted_as(results["tax_shield_value"], shields["tax_shield_value"])

    bench.press("Norway 2019")
    bench.expect_phase("answered")
    bench.press("What if")
    (chart,) = bench.charts()
    points = list(zip(chart["Price multiplier"], chart["NPV after tax"], strict=True))
    (x0, y0), (x1, y1) = (
        [point for point in points if point[1] < 0][-1],
        next(point for point in points if point[1] > 0),
    )
    assert x0 - y0 * (x1 - x0) / (y1 - y0) == approx(0.83, abs=0.005)


def test_an_existing_workbook(bench):
    choose(bench, "Value a cash flow forecast", "dcf")
    open_table(bench, "valuation.csv")
    expect(bench.page.get_by_role("region", name="Ties out with the workbook")).to_contain_text("Value per share")
    before = bench.expect_answer_to(bench.request())["results"]["value_per_share"]
    bench.fill(terminal_growth="1.5")
    after = tables_in(bench.card("From enterprise value"))[0][-1][-1]
    guide = text_of("docs/guides/existing-workbook.md")
    assert f"is {before:.2f}, as in cell B15" in guide
    assert f"falls to {after:.2f}." in guide
