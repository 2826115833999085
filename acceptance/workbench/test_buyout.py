"""The page of buyout: its charts, and its stylised tax rules."""

from pytest import approx  # noqa: PT013

from acceptance.workbench.test_cases import add_preset
from acceptance.workbench.test_model_charts import column


def test_the_charts_of_debt_cash_flow_and_cover(bench):
    (debt,) = bench.open("buyout").charts()
    assert debt["Mezzanine"] == approx([100 * 1.05**year for year in range(6)])
    assert (debt["Term loan"][:2], "Revolver" in debt) == (approx([350, 306.875]), False)
    years = bench.ask(bench.model.example)["results"]["years"]
    bench.press("Cash flow")
    (uses,) = bench.charts()
    together = map(sum, zip(uses["Cash interest"], uses["Tax"], uses["Cash for repayment"], strict=True))
    assert list(together) == approx([year["ebit"] - year["net_investment"] for year in years])
    bench.press("Cover")
    cover, leverage = bench.charts()
    assert cover["Interest cover"][0] == approx(106 / 30.5)
    assert leverage["Debt to EBITDA"] == column(years, "debt_to_ebitda")


def test_a_preset_changes_the_rules_and_keeps_the_deals_own_losses(bench):
    request = add_preset(bench.open("buyout"), "German style, in millions")
    names = ("tax_rates", "interest_threshold", "interest_room_years", "opening_loss_limit")
    assert [request[name] for name in names] == [[0.3], 3, 5, 15]
