"""A carried result stays linked to the case that it came from, and the page says all that it changes."""

import httpx
import pytest
from playwright.sync_api import expect
from pytest import approx  # noqa: PT013

from acceptance.workbench.test_cases import copied_link
from aftertax.catalog.entries import MODELS
from tests.derivations.sampling import without


def carry(bench, label, target, name, into=None):
    """`into` answers the question which case takes it, where the tab has none of the user's."""
    bench.press(f"Use {label} in {target}")
    if into:
        bench.press(into)
    return arrive(bench, name)


def arrive(bench, name):
    bench.model = MODELS[name]
    expect(bench.page.get_by_role("heading", level=1)).to_have_text(bench.model.question)
    return bench.request()


def said(bench, heading):
    return bench.page.get_by_role("status").filter(has_text=heading)


def test_a_company_follows_a_beta_through_its_wacc_until_the_rate_is_typed_over(bench, colleague):
    """The example's WACC is 0.7 (4% + 5% beta) + 0.3 * 5% * 0.75."""

    def wacc(beta):
        return [approx(0.7 * (0.04 + 0.05 * beta) + 0.01125, rel=1e-5)]

    bench.open("company").fill(revenue="2000")
    beta = bench.open("beta").ask(bench.model.example)["results"]["blume_beta"]
    carry(bench, "Blume beta", "Cost of capital", "cost-of-capital", into="The example")
    bench.page.reload()
    request = carry(bench, "WACC", "Company valuation", "company")
    own = without(bench.model.example, "terminal_discount_rate") | {"revenue": 2000}
    assert request == own | {"discount_rates": wacc(beta)}
    expect(said(bench, "Carried over")).to_contain_text("It was 9%.No longer used: terminal WACC (8%).")

    colleague.follow(copied_link(bench), "company").press("Open that case")
    arrive(colleague, "cost-of-capital")
    colleague.press("Open that case")
    arrive(colleague, "beta")
    colleague.page.locator(".grid td .figure input").first.fill("30")
    beta = colleague.ask(colleague.request())["results"]["blume_beta"]
    assert colleague.open("company").request() == own | {"discount_rates": wacc(beta)} != request
    expect(said(colleague, "A linked case has changed")).to_contain_text("Discount rate is now")

    value = colleague.ask(colleague.request())["results"]["equity_value"]
    colleague.page.get_by_label("With the linked cases").check()
    chain = httpx.post(f"{bench.url}/v1/chain", json=colleague.request(), trust_env=False, timeout=60).json()
    assert [step["id"] for step in chain["steps"]] == ["beta", "cost_of_capital", "company"]
    assert chain["results"]["company.equity_value"] == approx(value, rel=1e-4)

    bench.press("Open that case")
    bench.fill(market_premium="x")
    bench.page.go_back()
    assert arrive(bench, "company") == request
    expect(bench.results).to_contain_text("gives no figure to carry now")
    bench.fill(**{"discount_rates.0": "7"})
    expect(said(bench, "No longer linked")).to_contain_text("“Discount rate”")
    bench.expect_phase("answered")
    expect(bench.results).not_to_contain_text("gives no figure")


def test_a_wacc_reaches_a_case_in_another_tab_and_keeps_the_debt_of_its_plan(bench, visit):
    bench.open("dcf").page.get_by_label("Name of the case").fill("Harbour Ltd")
    bench.fill(debt="500")
    other = visit(bench.url).open("cost-of-capital")
    request = carry(other, "WACC", "DCF", "dcf", into="A copy of “Harbour Ltd” from another tab")
    assert (request["discount_rate"], request["existing_debt"]) == (0.08125, 500)
    dropped = "unlevered cost of capital (9%); cost of debt (5%); debt policy (Continuous leverage); debt (500)."
    expect(said(other, "Carried over")).to_contain_text(f"No longer used: {dropped}")
    other.press("Undo")
    other.expect_answer_to(bench.model.example | {"debt": 500})


def test_a_carried_wacc_names_the_scenarios_that_keep_their_own(bench):
    bench.open("company").add_scenario("Dear money", **{"discount_rates.0": "12"})
    bench.add_scenario("Rich", cash="500")
    carry(bench.open("cost-of-capital"), "WACC", "Company valuation", "company")
    expect(said(bench, "Carried over")).to_contain_text("“Dear money” does not follow in: discount rate.")
    expect(said(bench, "Carried over")).not_to_contain_text("Rich")


@pytest.mark.parametrize("policy", ["constant_leverage", "continuous_leverage"])
def test_a_carried_financing_plan_gives_the_same_wacc_with_its_premium(bench, policy):
    label = "Unlevered cost of capital, with this financing"
    bench.open("comparables").field("debt_policy").select_option("fixed_debt")
    bench.expect_phase("answered")
    expect(bench.results).not_to_contain_text(label)
    bench.field("debt_policy").select_option(policy)
    bench.fill(extra_premium="3", tax_rate="31")
    wacc = bench.ask(bench.request())["results"]["wacc"]
    years = bench.ask(request := carry(bench, label, "DCF", "dcf", "The example"))["results"]["years"]
    assert request["tax_rate"] == 0.31
    assert years[0]["wacc"] == approx(wacc, rel=1e-5)
