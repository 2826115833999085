"""Columns give what a batch gives, for every model, whichever way a case is validated."""

import copy
import random
from itertools import chain

import pyarrow as pa
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from aftertax.analysis.columns.operation import OPERATION
from aftertax.analysis.engine import Cases, column_of, plan, rows
from aftertax.analysis.paths import real_inputs
from aftertax.catalog.budget import RequestBudget
from aftertax.catalog.entries import MODELS
from aftertax.catalog.evaluation import verdict_on
from aftertax.catalog.paths import leaf_named
from aftertax.catalog.validation import validate
from aftertax.problems import Problem
from aftertax.settings import Settings
from aftertax_schemas.specs import specs_of
from tests.analysis.columns.calls import assert_as_in_a_batch, json_for
from tests.requests import EXTREMES, records
from tests.support import answer, assert_close, post

every_model = pytest.mark.parametrize(
    "model", list(filter(OPERATION.suits, MODELS.values())), ids=lambda model: model.name
)
NUMBERS = [*EXTREMES, 30.0, 0.7, -0.0, 1e19, float("nan"), float("inf")]
SLIPS = ["0.25", "1.250", "lots", True, [1], {}, 10**400]


def nudged(value, chance, slips):
    """The same shape with other numbers, of which a few are extreme, invalid or no numbers at all."""
    if isinstance(value, dict):
        return {name: nudged(entry, chance, slips) for name, entry in value.items()}
    if isinstance(value, list):
        return [nudged(entry, chance, slips) for entry in value]
    if not isinstance(value, float):
        return value
    return chance.choice(slips) if chance.random() < 0.03 else value * chance.choice([1, 1, chance.uniform(0.6, 1.4)])


def varied_cases(model, requests, chance, slips):
    cases = [nudged(request, chance, slips) for request in [model.example, *requests] for _ in range(9)]
    for case in chance.sample(cases, 2):
        case.pop(chance.choice(list(case)))
    chance.shuffle(cases)
    return cases


def transposed(cases):
    return {name: [case.get(name) for case in cases] for name in dict.fromkeys(key for case in cases for key in case)}


@every_model
@settings(max_examples=8)
@given(data=st.data(), seed=st.integers(0, 999))
def test_json_columns_of_mixed_shapes(model, data, seed):
    requests = [data.draw(records(model.request, wild)) for wild in (False, True)]
    cases = varied_cases(model, requests, random.Random(seed), NUMBERS + SLIPS)
    route = f"{model.name}/columns?results={','.join(specs_of(model.results))}"
    assert_as_in_a_batch(model.name, answer(route, {"columns": transposed(cases)}), cases)


@every_model
@settings(max_examples=5)
@given(data=st.data(), seed=st.integers(0, 999), form=st.sampled_from(["arrow", "parquet"]))
def test_files_of_mixed_shapes(model, data, seed, form):
    cases = varied_cases(model, [data.draw(records(model.request))], random.Random(seed), NUMBERS)
    assert_as_in_a_batch(model.name, json_for(model.name, pa.table(transposed(cases)), form), cases)


@every_model
@settings(max_examples=8)
@given(data=st.data(), seed=st.integers(0, 999))
def test_any_numbers_of_a_base_vary_by_their_paths(model, data, seed):
    chance = random.Random(seed)
    base = data.draw(st.one_of(st.just(model.example), records(model.request)))
    leaves = list(real_inputs(model.request, base))
    leaves = chance.sample(leaves, min(3, len(leaves)))
    values = [[nudged(float(leaf.read(base)), chance, [*NUMBERS, None, None]) for _ in range(20)] for leaf in leaves]
    cases = [copy.deepcopy(base) for _ in range(20)]
    for leaf, column in zip(leaves, values, strict=True):
        cases = [
            case if value is None else leaf.replaced(case, value) for case, value in zip(cases, column, strict=True)
        ]
    columns = {leaf.name: column for leaf, column in zip(leaves, values, strict=True)}
    response = post(f"{model.name}/columns", {"base": base, "columns": columns})
    if response.status_code == 200:
        assert_as_in_a_batch(model.name, response.json(), cases)
    else:
        assert base is not model.example
        assert answer(f"{model.name}/batch", {"cases": cases})["failed"] == len(cases)


@every_model
@settings(max_examples=6)
@given(data=st.data(), seed=st.integers(0, 999), full=st.booleans())
def test_rows_that_share_a_validation_get_what_each_would_get_alone(model, data, seed, full):
    chance = random.Random(seed)
    cases = varied_cases(model, [data.draw(records(model.request))], chance, [*NUMBERS, *SLIPS, None])
    cases += [5, {"rate": 1}, *[model.example] * 3, *(each | {"id": 1} for each in cases[:1])]
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(rows, "FEWEST_ALIKE", 1)
        patch.setattr(rows, "WINDOW_CASES", chance.choice([10, 100]))
        together = list(chain(*rows.rows_of_model(model, cases, RequestBudget(Settings()), full=full)))
    for request, verdict in zip(cases, together, strict=True):
        try:
            alone = verdict_on(model, validate(model, request, budget := RequestBudget(Settings())), budget, full=full)
        except Problem as problem:
            alone = problem
        if isinstance(alone, Problem):
            assert verdict.code == alone.code
            assert alone.code == "numerical_failure" or verdict.as_error()["detail"] == alone.as_error()["detail"]
        else:
            assert_close(verdict.results, alone.results, 1e-9)
            said = [[warning["message"] for warning in side.diagnostics["warnings"]] for side in (verdict, alone)]
            assert said[0] == said[1]


@pytest.mark.parametrize(
    ("route", "body"),
    [
        ("batch", {"cases": [{"cash": 1.0 + step} for step in range(100)]}),
        ("sweep", {"axes": [{"field": "ebit_forecast.2", "start": 100, "stop": 200, "points": 100}]}),
    ],
)
def test_a_batch_and_a_sweep_validate_like_cases_once(route, body, monkeypatch):
    monkeypatch.delattr(plan, "validate")
    assert answer(f"dcf/{route}?detail=results", {"base": MODELS["dcf"].example, **body})["failed"] == 0


def test_rows_that_rely_on_different_defaults_or_need_their_own_validation_keep_their_places():
    """The core's arguments of this model include empty lists."""
    model, chance = MODELS["effective-tax-rate"], random.Random(0)
    changes = [{}, {"new_equity_share": None}, {"tax_rate": "0.3"}] * 40
    cases = [model.example | {"tax_rate": chance.uniform(0.1, 0.4)} | change for change in changes]
    for case, got in zip(cases, answer(f"{model.name}/batch", {"cases": cases})["cases"], strict=True):
        assert_close(got["results"], answer(model.name, case)["results"])


def plan_of(model, base, columns):
    sent = [column_of(leaf_named(model, base, name, "columns"), values) for name, values in columns.items()]
    return plan.Plan(Cases(model, base, sent, len(sent[0].given)), RequestBudget(Settings()))


@pytest.mark.parametrize(
    ("name", "path"),
    [
        ("loss-offset", "tax_rate"),
        ("dcf", "ebit_forecast.3"),
        ("npv", "cash_flows"),
        ("comparables", "peers.1.equity_beta"),
        ("company", "growth_rates.0"),
        ("beta", "prices"),
        ("capital-structure", "ebit"),
        ("capital-structure", "ratings.2.spread"),
        ("effective-tax-rate", "assets.1.rate"),
    ],
)
def test_plain_numbers_share_one_validation(name, path):
    model = MODELS[name]
    value = leaf_named(model, model.example, path, "columns").read(model.example)
    found = plan_of(model, model.example, {path: [value] * 10})
    assert ([len(indices) for indices, _ in found.groups], len(found.one_by_one)) == ([10], 0)


def test_a_fault_that_depends_on_a_number_is_found_though_the_first_case_lacks_it():
    base = MODELS["company"].example | {"carry_forward_years": 0}
    losses = [0.0] * 9 + [150.0]
    got = answer("company/columns", {"base": base, "columns": {"opening_loss": losses}})
    assert [error["index"] for error in got["errors"]] == [9]
    assert_as_in_a_batch("company", got, [base | {"opening_loss": loss} for loss in losses])


def test_cases_keep_their_places_across_chunks(monkeypatch):
    monkeypatch.setattr(plan, "CHUNK_CASES", 7)
    flows = [[index] + [0] * (index % 3) for index in range(100)]
    got = answer("npv/columns?results=npv", {"base": {"discount_rate": 0.1}, "columns": {"cash_flows": flows}})
    assert got["results"] == {"npv": list(range(100))}
