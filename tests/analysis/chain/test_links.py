"""What links do, what is refused, and the limits."""

import io
import json

import pyarrow as pa
import pytest

from aftertax.catalog.budget import RequestBudget
from aftertax.catalog.entries import MODELS, OFFERED
from aftertax.catalog.evaluation import is_heavy
from aftertax.catalog.validation import validate
from aftertax.settings import Settings
from aftertax_schemas.specs import specs_of
from tests.analysis.chain.by_hand import by_hand
from tests.support import answer, app_with, assert_close, call, fields_in, refusal

FIRST = {"id": "a", "npv": {"cash_flows": [-100, 121], "discount_rate": 0.1}}  # Worth 10, with an IRR of 21%.
SECOND = {"id": "b", "npv": {"cash_flows": [0, 242]}}


def chain(*links, steps=(FIRST, SECOND)):
    return {
        "steps": list(steps),
        "links": [dict(zip(("source", "target", "factor"), link, strict=False)) for link in links],
    }


AT_IRR = chain(("a.irr", "b.discount_rate"))


def test_links_to_one_target_add_up_and_replace_what_was_typed():
    links = [("a.irr", "b.discount_rate"), ("a.npv", "b.cash_flows.1", 10), ("a.cash_flows.1", "b.cash_flows.1", 2)]
    found = answer("chain", chain(*links, ("a.npv", "total.group"), ("b.npv", "total.group", 0.6)))
    assert_close(found["steps"][1]["npv"]["inputs"], {"discount_rate": 0.21, "cash_flows": [0, 342]})
    assert_close(found["results"], {"b.npv": 342 / 1.21, "total.group": 10 + 0.6 * 342 / 1.21})


def test_a_source_may_be_a_default_a_text_or_an_input_that_is_itself_linked():
    steps = [
        {"id": "a", "npv": FIRST["npv"] | {"discount_rate": "0.1"}},
        SECOND,
        {"id": "c", "dcf": MODELS["dcf"].example},
    ]
    links = [
        ("a.discount_rate", "b.discount_rate"),
        ("b.discount_rate", "total.rate"),
        ("c.other_claims", "total.zero"),
    ]
    sent, expected = chain(*links, steps=steps), {"total.rate": 0.1, "total.zero": 0}
    assert_close(answer("chain", sent)["results"], expected)
    for rates, read in (([0.2, 0.3], [0.2, 0.3]), ([None, "0.3"], [0.1, 0.3])):
        found = answer("chain/columns", {"base": sent, "columns": {"a.discount_rate": rates}})
        assert_close(found["results"], {"total.rate": read, "total.zero": [0, 0]})


@pytest.mark.parametrize(
    ("sent", "field", "words"),
    [
        (chain(("b.npv", "a.cash_flows.0")), "links.0", "does not run to a later step"),
        (chain(("a.npv", "a.cash_flows.0")), "links.0", "does not run to a later step"),
        (chain(("a.nvp", "b.discount_rate")), "links.0.source", "npv"),
        (chain(("x.npv", "b.discount_rate")), "links.0.source", "The steps are a and b"),
        (chain(("total.x", "b.discount_rate")), "links.0.source", "The steps are a and b"),
        (chain(("a.cash_flows", "b.discount_rate")), "links.0.source", "one entry of that list"),
        (chain(("a.irr", "b.discount")), "links.0.target", "discount_rate"),
        (chain(("a.irr", "b.dates")), "links.0.target", "not a number"),
        (chain(("a.irr", "b.cash_flows.2")), "links.0.target", 'In the step "b"'),
        (chain(("a.irr", "total.")), "links.0.target", "a dot and a name"),
        (chain(("a.npv", "b.cash_flows"), ("a.npv", "b.cash_flows.0")), "links.1.target", "a part of the other"),
        (chain(("a.npv", "b.discount_rate")), "b.discount_rate", "Its value is linked from a.npv."),
        (chain(("a.irr", "b.discount_rate"), ("b.irr", "total.rate")), "links.1.source", "is null"),
        (chain(("a.finance_rate", "b.discount_rate")), "links.0.source", "a.finance_rate"),
        (chain(("a.irr", "b.discount_rate", "high")), "links.0.factor", "must be a number"),
        (chain(steps=[FIRST, FIRST]), "steps.1.id", "Two steps"),
        (chain(steps=[FIRST | {"id": "total"}]), "steps.0.id", "not total"),
        (chain(steps=[FIRST | {"id": "a.b"}]), "steps.0.id", "no dot"),
        (chain(steps=[{"npv": {}}]), "steps.0.id", "is missing"),
        (chain(steps=[{"id": "a"}]), "steps.0", "exactly one request"),
        (chain(steps=[FIRST | {"dcf": {}}]), "steps.0", "exactly one request"),
        (chain(steps=[{"id": "a", "npv": [1]}]), "steps.0", "exactly one request"),
        (chain(steps=[{"id": "a", "cost-of-capital": {}}]), "steps.0.cost-of-capital", "cost_of_capital"),
        (chain(steps=[{"id": "a", "chain": AT_IRR}]), "steps.0.chain", "not the name of a model"),
        (chain(steps=[7]), "steps.0", "JSON object"),
        (chain(steps=[]), "steps", "at least 1"),
        (chain(steps=[FIRST | {"id": number} for number in range(51)]), "steps", "at most 50"),
    ],
)
def test_a_fault_is_refused_by_its_field(sent, field, words):
    problem = refusal("chain", sent)
    assert (problem["code"], fields_in(problem)) == ("invalid_input", [field])
    assert words in problem["detail"]


@pytest.mark.parametrize("path", ["firm.discount_rates", "firm.discount_rates.0"])
def test_a_linked_input_cannot_be_varied(path):
    base = chain(("a.irr", "firm.discount_rates"), steps=[FIRST, {"id": "firm", "company": MODELS["company"].example}])
    uncertain = {"field": path, "change": "add", "distribution": "uniform", "low": 0, "high": 0.1}
    for operation, body in {
        "sweep": {"axes": [{"field": path, "change": "add", "values": [0.1]}]},
        "sensitivity": {"fields": [path]},
        "goal-seek": {"vary": path, "result": "firm.equity_value", "target": 1},
        "monte-carlo": {"inputs": [uncertain]},
        "columns": {"columns": {path: [0.1]}},
    }.items():
        assert "is filled by a link" in refusal(f"chain/{operation}", {"base": base, **body})["detail"], operation
    cases = answer("chain/batch", {"base": base, "cases": [{path: 0.1}, {"firm": {path[5:]: 0.1}}, {}]})["cases"]
    assert ["is filled by a link" in str(case["error"]) for case in cases] == [True, True, False]
    slopes = answer("chain/sensitivity", {"base": base})["sensitivities"]
    assert not [row for row in slopes if row["input"].startswith("firm.discount_rates")]


def test_a_case_of_a_batch_may_replace_a_list_or_remove_an_input_and_fails_alone():
    cases = [{"a.cash_flows": [-100, 110]}, {"a.discount_rate": None}, {"a.cash_flows.5": 1}, {"cash": 1}, {"a": 1}, 3]
    found = answer("chain/batch", {"base": AT_IRR, "cases": cases})["cases"]
    assert_close([case["results"] for case in found[:2]], [{"b.npv": 220}, {"a.npv": None, "b.npv": 200}])
    assert [case["error"]["code"] for case in found[2:]] == ["invalid_input"] * 4
    assert fields_in(refusal("chain/batch", {"cases": [AT_IRR]})) == ["base"]


def test_a_fault_that_every_case_has_is_refused_once():
    base = chain(("a.irr", "b.discount_rate"), steps=[FIRST, {"id": "b", "npv": {"cash_flows": [0, 1], "rate": 1}}])
    for operation, body in {
        "sweep": {"axes": [{"field": "a.discount_rate", "values": [0.1]}]},
        "columns": {"columns": {"a.discount_rate": [0.1]}},
    }.items():
        assert fields_in(refusal(f"chain/{operation}", {"base": base, **body})) == ["base.b.rate"]


def test_a_simulation_is_a_step_but_takes_its_operations_from_the_chain():
    simulation = {"id": "s", "default_risk": MODELS["default-risk"].example | {"paths": 1000}}
    base = chain(("a.discount_rate", "s.risk_free_rate", 0.5), steps=[FIRST, simulation])
    assert answer("chain", base)["results"] == by_hand(base).results
    problem = refusal("chain/columns", {"base": base, "columns": {"a.discount_rate": [0.1]}})
    assert (fields_in(problem), "default-risk" in problem["detail"]) == (["base.s"], True)


def test_a_draw_with_negative_equity_counts_as_it_does_alone():
    uncertain = {"field": "debt", "distribution": "uniform", "low": 0, "high": 5000}
    alone = {"base": MODELS["dcf"].example, "inputs": [uncertain], "draws": 200, "results": ["equity_value"]}
    base = chain(steps=[{"id": "d", "dcf": alone["base"]}])
    body = alone | {"base": base, "inputs": [uncertain | {"field": "d.debt"}], "results": ["d.equity_value"]}
    (own,), (chained,) = (
        answer(*sent)["summaries"] for sent in (("dcf/monte-carlo", alone), ("chain/monte-carlo", body))
    )
    assert (chained | {"result": "equity_value"}, own["below_zero"] > 0) == (own, True)


@pytest.mark.parametrize(
    ("route", "body", "setting", "one_step"),
    [
        ("", {}, "max_records", 10),
        ("/batch", {"cases": [{}] * 3}, "max_records", 30),
        ("/batch", {"cases": [{}] * 30}, "max_cases", 30),
        ("/batch", {"cases": [{}] * 3}, "max_list_entries", 60),
        ("/sweep", {"axes": [{"field": "a.cash", "values": [1, 2, 3]}]}, "max_list_entries", 60),
        ("/columns", {"columns": {"a.cash": [1, 2, 3]}}, "max_column_cases", 3),
    ],
)
def test_limits_count_all_steps_together(route, body, setting, one_step):
    steps, app = [{"id": name, "dcf": MODELS["dcf"].example} for name in "ab"], app_with(**{setting: one_step})
    within, beyond = ({"base": sent, **body} if route else sent for sent in ({"steps": steps[:1]}, {"steps": steps}))
    assert not answer(f"chain{route}", within, app=app).get("failed")
    assert setting.upper() in refusal(f"chain{route}", beyond, app=app)["detail"]


def test_arrow_columns_take_the_chain_from_the_query():
    table, sink = pa.table({"North Sea.cash_flows": [[-100.0, 110.0], [-100.0, 121.0]]}), io.BytesIO()
    with pa.ipc.new_stream(sink, table.schema) as writer:
        writer.write_table(table)
    base = chain(("North Sea.irr", "b.discount_rate"), steps=[FIRST | {"id": "North Sea"}, SECOND])
    query, headers = {"base": json.dumps(base), "results": "b.npv"}, {"Content-Type": "application/octet-stream"}
    response = call("POST", "/v1/chain/columns", params=query, content=sink.getvalue(), headers=headers)
    assert response.status_code == 200, response.text
    assert_close(pa.ipc.open_stream(response.content).read_all()["b.npv"].to_pylist(), [220, 200])


HANDOVERS = [(name, handover) for name, model in MODELS.items() for handover in model.handovers]


@pytest.mark.parametrize(("name", "handover"), HANDOVERS)
def test_each_handover_makes_a_chain_that_runs(name, handover):
    """The next model's alternatives to what is handed on are left out, as its own rules say."""
    first, taker = answer(name, MODELS[name].example), MODELS[handover.model]
    assert {*handover.clears, *handover.copies} <= specs_of(taker.request).keys()
    assert {*handover.unless_given, *handover.unless_chosen} <= specs_of(MODELS[name].request).keys()
    targets = {link["target"] for link in handover.links}
    request = taker.example | {key: first["inputs"][key] for key in handover.copies} | dict.fromkeys(handover.clears)
    links = [(f"a.{link['source']}", f"b.{link['target']}") for link in handover.links]
    for _ in range(3):
        steps = [
            {"id": "a", name.replace("-", "_"): first["inputs"]},
            {"id": "b", taker.name.replace("-", "_"): request},
        ]
        found = call("POST", "/v1/chain", json=chain(*links, steps=steps)).json()
        clashes = [fault["field"][2:] for fault in found.get("errors", ()) if "alternatives" in fault["message"]]
        request |= dict.fromkeys(set(clashes) - targets)
    assert "results" in found, found
    assert not [said for said in found["diagnostics"]["warnings"] if said["field"][2:] in targets]


def test_a_financing_plan_that_is_handed_on_gives_the_same_wacc():
    listed = {model["name"]: model for model in call("GET", "/v1/models").json()["models"]}
    plan = next(own for own in listed["comparables"]["handovers"] if own["model"] == "dcf" and own["copies"])
    peers = answer("comparables", MODELS["comparables"].example)["inputs"]
    firm = {"free_cash_flows": [100, 110], "terminal_growth": 0.02, **{key: peers[key] for key in plan["copies"]}}
    links = [(f"a.{link['source']}", f"b.{link['target']}") for link in plan["links"]]
    found = answer("chain", chain(*links, steps=[{"id": "a", "comparables": peers}, {"id": "b", "dcf": firm}]))
    assert_close(found["steps"][1]["dcf"]["results"]["years"][0]["wacc"], found["results"]["a.wacc"])


def test_monte_carlo_keeps_the_same_warning_of_two_steps_apart():
    steps = [{"id": name, "npv": FIRST["npv"] | {"discount_rate": 0.6}} for name in "ab"]
    uncertain = {"field": "a.cash_flows.1", "distribution": "uniform", "low": 110, "high": 130}
    found = answer("chain/monte-carlo", {"base": chain(steps=steps), "inputs": [uncertain], "draws": 100})
    assert [said["field"] for said in found["diagnostics"]["warnings"]] == ["a.discount_rate", "b.discount_rate"]


def test_a_rule_between_a_linked_and_a_typed_input_is_judged_on_the_linked_value():
    """Goodwill is a part of the carrying amount, which here is 100 times a's NPV."""
    unit = {"id": "b", "impairment": MODELS["impairment"].example | {"goodwill": 500}}
    base = chain(("a.npv", "b.carrying_amount", 100), steps=[FIRST, unit])
    good, bad = answer("chain/sweep", {"base": base, "axes": [{"field": "a.cash_flows.1", "values": [121, 111]}]})[
        "cases"
    ]
    assert (good["error"], fields_in(bad["error"])) == (None, ["b.goodwill"])
    found = answer("chain/columns", {"base": base, "columns": {"a.cash_flows.1": [121] * 9 + [111]}})
    assert found["errors"] == [{"index": 9, **bad["error"]}]
    goal = {"base": base, "vary": "a.cash_flows.1", "result": "b.headroom", "target": 0}
    assert_close(
        answer("chain/goal-seek", goal)["results"]["a.npv"] * 100, good["results"]["b.recoverable_amount"], 1e-8
    )


def test_only_a_small_chain_runs_on_the_event_loop():
    def is_queued(*steps):
        model = OFFERED["chain"]
        return is_heavy(model, validate(model, {"steps": list(steps)}, RequestBudget(Settings())))

    assert not is_queued(FIRST, SECOND)
    assert is_queued(*(FIRST | {"id": number} for number in range(20)))
    assert is_queued({"id": "s", "default_risk": MODELS["default-risk"].example})
