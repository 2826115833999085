"""A chain's report: one workbook, in which a linked input is a formula on an earlier step."""

import pytest

from aftertax.catalog.entries import MODELS
from aftertax.reports.models import LIVE_MODELS
from tests.reports.chains import EDITED_VALUATION, FIRST_STEP_EDITS, FORECAST, PEERS, VALUATION, chain_differences
from tests.reports.workbooks import cells_called, edited, opened, report, row_called, saved, status_of, texts_in
from tests.support import fields_in, refusal, results

ALARM, FOLLOWED = "Do not use these figures.", "Inputs have been edited, and the formulas have followed."
RATE = "input.steps.1.company.discount_rates"
WITH_VALUES = {
    "steps": [{"id": "peers", "comparables": PEERS}, {"id": "debt", "risky_debt": MODELS["risky-debt"].example}],
    "links": [{"source": "peers.risk_free_rate", "target": "debt.risk_free_rate"}],
}


@pytest.fixture(scope="module")
def content():
    return report("chain", VALUATION)


def test_the_valuations_wacc_is_a_formula_on_the_peers_sheet(content):
    book = opened(content, formulas=True)
    (wacc,) = cells_called(book, "result.steps.0.comparables.wacc")
    assert cells_called(book, RATE)[0].value == f"='{wacc.parent.title}'!${wacc.column_letter}${wacc.row}"
    assert "Linked from WACC (peers)." in texts_in(cells_called(book, RATE)[0].parent)


def test_an_untouched_chain_is_sound(recalculated, content):
    book = recalculated(content)
    assert status_of(book).endswith("every formula agrees with the service.")
    assert {status_of(book, name) for name in book.sheetnames[1:]} == {""}
    assert chain_differences(book, VALUATION) == []


def test_an_edit_of_the_peers_moves_the_share_and_the_total(recalculated, content):
    book = recalculated(edited(content, FIRST_STEP_EDITS | {"links.2.factor": 0.5}))
    assert status_of(book).startswith(FOLLOWED)
    assert chain_differences(book, EDITED_VALUATION) == []
    equity = results("chain", EDITED_VALUATION)["firm.equity_value"]
    assert row_called(book["Summary"], "Total: stake")[0] == pytest.approx(0.5 * equity)


@pytest.mark.parametrize(
    ("changes", "said"),
    [
        ({"steps.0.comparables.market_premium": "high"}, "Step 1, peers: “Market risk premium” must be a number"),
        ({"steps.0.comparables.market_premium": -0.05}, "Step 2, firm: Terminal growth must be below"),
        ({"links.2.factor": None}, "Links: The factor on Equity value (firm) must be a number."),
    ],
)
def test_a_fault_names_its_step_and_withholds_what_it_feeds(recalculated, content, changes, said):
    book = recalculated(edited(content, changes))
    assert status_of(book).startswith(f"{ALARM} {said}")
    assert all(status_of(book, sheet.title).startswith(ALARM) for sheet in book if sheet.sheet_state == "visible")
    assert row_called(book["Summary"], "Total: stake")[0] == "Out of date"


@pytest.mark.parametrize("typed", [0.07, "='1 Results'!$B$5*0+0.07"])
def test_a_link_that_is_replaced_raises_the_alarm(recalculated, content, typed):
    book = opened(content, formulas=True)
    cells_called(book, RATE)[0].value = typed
    assert status_of(recalculated(saved(book))).startswith(ALARM)


def test_a_step_of_values_is_out_of_date_only_when_what_feeds_it_moves(recalculated):
    content = report("chain", WITH_VALUES)
    apart, fed = (
        recalculated(edited(content, {f"steps.0.comparables.{name}": 0.03}))
        for name in ("market_premium", "risk_free_rate")
    )
    assert status_of(apart).startswith(FOLLOWED)
    assert status_of(fed).startswith(f"{ALARM} Step 2, debt: “Risk-free rate” must not change")
    assert cells_called(fed, "result.steps.1.risky_debt.cost_of_debt")[0].value == "Out of date"


def test_a_slip_in_one_steps_formulas_leaves_the_next_step_live(monkeypatch):
    live = LIVE_MODELS["comparables"]

    def slipping(work):
        live.build(work)
        work.results["wacc"] *= 1.01

    monkeypatch.setitem(LIVE_MODELS, "comparables", live._replace(build=slipping))
    book = opened(report("chain", VALUATION))
    assert ("1 Working" in book, "2 Years" in book) == (False, True)
    assert chain_differences(book, VALUATION) == []


@pytest.mark.parametrize("model", MODELS.values(), ids=MODELS)
def test_any_model_can_be_a_step(model):
    request = {
        "steps": [
            {"id": "it's =1", model.name.replace("-", "_"): model.example | ({"paths": 256} if model.simulated else {})}
        ]
    }
    book = opened(report("chain", request, scenarios=[{"id": "Same"}]))
    assert status_of(book).startswith("The inputs are as they were sent")
    assert chain_differences(book, request) == []


def test_amounts_that_pass_through_a_factor_are_not_given_the_reports_currency():
    book = opened(
        report("chain", VALUATION, about={"currency": "EUR", "scale": "millions"}, scenarios=[{"firm.cash": 0}])
    )
    assert row_called(book["Summary"], "Total: stake")[1] == "EUR millions"
    assert row_called(book["Summary"], "Equity value")[1] == "local currency millions"
    assert row_called(book["Scenarios"], "Equity value (firm)")[0] == "local currency millions"


def test_scenarios_a_grid_and_sources_are_named_by_step():
    request = {"steps": [*VALUATION["steps"]], "links": VALUATION["links"][:2]}
    axes = [{"field": "peers.peers.*.equity_beta", "change": "add", "values": [0, 0.2]}]
    about = {"sources": [{"field": "firm.cash", "note": "Bank statement"}]}
    book = opened(report("chain", request, axes=axes, scenarios=[{"firm.cash": FORECAST["cash"] + 50}], about=about))
    share = results("chain", request)["firm.value_per_share"]
    assert row_called(book["Summary"], "Scenarios")[:2] == pytest.approx([share, share + 50 / FORECAST["shares"]])
    assert row_called(book["Summary"], "Grid")[1] == pytest.approx(share)
    assert cells_called(book, "source.steps.1.company.cash")[0].value == "Bank statement"


@pytest.mark.parametrize("field", ["cash", "firm.csah", "links.0.factor"])
def test_a_source_without_a_place_is_refused(field):
    body = {"base": VALUATION, "about": {"sources": [{"field": field, "note": "A"}]}}
    assert fields_in(refusal("chain/report", body)) == ["about.sources.0.field"]


@pytest.mark.parametrize(("result", "bar"), [(None, [5.5, 6.5]), ("firm.levered_value", [650, 750])])
def test_each_multiple_is_a_bar_between_the_peers_quartiles(result, bar):
    """Peers at 6, 7 and 8 times EBITDA have quartiles of 6.5 and 7.5."""
    peers = [{"equity_value": 10 * times, "debt": 0, "ebitda": 10} for times in (6, 7, 8)]
    market = {"peers": peers, "ebitda": 100, "existing_debt": 100, "shares": 100}
    steps = [{"id": "firm", "company": MODELS["company"].example}, {"id": "market", "multiples": market}]
    summary = opened(report("chain", {"steps": steps}, result=result))["Summary"]
    assert row_called(summary, "EBITDA multiple (market)")[:2] == pytest.approx(bar)
