"""The conventions that hold for every model in the catalog, over requests drawn from its schema."""

import json
import math
from functools import cache

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from jsonschema import Draft202012Validator

from aftertax import __version__
from aftertax.analysis.operation import Analysis
from aftertax.catalog.entries import MODELS
from aftertax.operations import operations_of
from aftertax_schemas.specs import specs_of
from tests.requests import records
from tests.support import answer, assert_close, post, problem_in, served_document

every_model = pytest.mark.parametrize("model", MODELS.values(), ids=list(MODELS))


@cache
def validator(route):
    whole = served_document()
    schema = whole["paths"][f"/v1/{route}"]["post"]["responses"]["200"]["content"]["application/json"]["schema"]
    return Draft202012Validator({**schema, "components": whole["components"]})


def assert_sound(model, response):
    """Either a named refusal, or an answer within the schema whose evidence holds."""
    if response.status_code != 200:
        assert problem_in(response)["errors"][0]["message"]
        return
    answered = json.loads(response.text, parse_constant=pytest.fail)
    validator(model.name).validate(answered)
    assert list(answered["results"]) == list(specs_of(model.results))
    assert all(solver["converged"] for solver in answered["diagnostics"]["solvers"])
    assert all(solver["residual"] <= solver["tolerance"] for solver in answered["diagnostics"]["solvers"])
    assert all(check["passed"] and math.isfinite(check["residual"]) for check in answered["diagnostics"]["checks"])


@every_model
def test_no_valid_request_gives_a_500_or_a_number_that_is_not_finite(model):
    statuses = []

    @given(records(model.request, wild=True))
    def check(request):
        response = post(model.name, request)
        assert_sound(model, response)
        statuses.append(response.status_code)

    check()
    assert statuses.count(200) >= 5, "Nearly every request was refused, so the model was hardly tested."


@every_model
def test_ordinary_requests_never_fail_numerically_and_their_inputs_post_back(model):
    statuses = []

    @settings(max_examples=25)
    @given(records(model.request))
    def check(request):
        response = post(model.name, request)
        assert response.json().get("code") != "numerical_failure"
        if response.status_code == 200:
            assert answer(model.name, response.json()["inputs"]) == response.json()
        statuses.append(response.status_code)

    check()
    assert statuses.count(200) >= 3, "Nearly every request was refused, so the model was hardly tested."


@every_model
@settings(max_examples=12)
@given(data=st.data())
def test_a_batch_gives_what_single_requests_give(model, data):
    """Each drawn request comes with near copies, which share its arrays, and with broken ones."""
    cases = []
    for request in data.draw(st.lists(records(model.request, wild=data.draw(st.booleans())), min_size=1, max_size=2)):
        name = data.draw(st.sampled_from([name for name, value in request.items() if isinstance(value, float | list)]))
        value = request[name]
        halved = value / 2 if isinstance(value, float) else value[::-1]
        cases += [request, request | {name: halved}, request | {name: True}, request, request | {"mistake": 1}]
    batch = answer(f"{model.name}/batch", {"cases": cases})
    validator(f"{model.name}/batch").validate(batch)

    singles = [post(model.name, case).json() for case in cases]
    assert batch["failed"] == sum("code" in single for single in singles)
    for index, (case, single) in enumerate(zip(batch["cases"], singles, strict=True)):
        assert case["index"] == index
        if "code" in single:
            assert (case["results"], case["error"]["code"]) == (None, single["code"])
            assert single["code"] == "numerical_failure" or case["error"]["errors"] == single["errors"]
        else:
            assert_close(case["results"], single["results"], 1e-9)
            assert_close(case["diagnostics"]["warnings"], single["diagnostics"]["warnings"], 1e-9)
            for kind, key in (("solvers", "unknown"), ("checks", "name")):
                assert [each[key] for each in case["diagnostics"][kind]] == [
                    each[key] for each in single["diagnostics"][kind]
                ]


@every_model
def test_every_example_in_the_document_is_answered_within_its_schema(model):
    for route in [
        model.name,
        *(f"{model.name}/{each.name}" for each in operations_of(model) if isinstance(each, Analysis)),
    ]:
        operation = served_document()["paths"][f"/v1/{route}"]["post"]
        body = operation["requestBody"]["content"]["application/json"]["example"]
        for query in ("", "?detail=results") if route.endswith(("batch", "sweep")) else ("",):
            answered = answer(route + query, body)
            validator(route).validate(answered)
            assert (answered["model"], answered["version"], answered.get("failed", 0)) == (model.name, __version__, 0)


@every_model
def test_minus_zero_is_zero(model):
    request = model.example | {"paths": 256} if model.simulated else model.example
    answer(model.name, request)
    for name in [name for name, spec in specs_of(model.request).items() if spec.kind == "number" and not spec.is_list]:
        plus, minus = (post(model.name, request | {name: zero}).json() for zero in (0.0, -0.0))
        assert (minus.get("results"), minus.get("code")) == (plus.get("results"), plus.get("code")), name


@every_model
def test_defaults_that_a_generated_client_sends_change_nothing(model):
    schema = served_document()["components"]["schemas"][model.request.__name__]["properties"]
    defaults = {name: field["default"] for name, field in schema.items() if "default" in field}
    assert answer(model.name, defaults | model.example) == answer(model.name, model.example)


@every_model
def test_every_number_has_a_unit_and_bounds(model):
    pending = [model.request]
    while pending:
        for spec in specs_of(pending.pop()).values():
            pending += [spec.record] if spec.record else []
            if spec.kind in ("number", "integer"):
                assert "Unit: " in spec.description, spec.name
                assert math.isfinite(spec.high - spec.low), spec.name
