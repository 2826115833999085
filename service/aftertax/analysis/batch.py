"""Many requests to one model. A case that fails leaves the others whole."""

from collections.abc import Iterable, Iterator, Mapping
from itertools import chain, count
from typing import Any, NamedTuple

import orjson

from aftertax.analysis.answers import AnswerParts
from aftertax.analysis.base_request import displaced_by_defaults, require_room_for
from aftertax.analysis.engine import evaluate_rows
from aftertax.analysis.operation import DETAIL, Analysis
from aftertax.analysis.paths import example_input
from aftertax.catalog.budget import RequestBudget
from aftertax.catalog.evaluation import stamp
from aftertax.catalog.model import ComposedModel, Json, Model
from aftertax.catalog.validation import Reading
from aftertax.catalog.verdicts import Verdict
from aftertax.problems import Problem
from aftertax_schemas.base import Unreadable
from aftertax_schemas.notices import say
from aftertax_schemas.operations.batch import Batch, exchange

LONGEST_ID = 200


class CaseAnswers(NamedTuple):
    """The answer to a batch. Its cases are computed as it is read, which can be done once and may raise `Problem`."""

    head: Json
    """The fields that stand before `failed` and `cases`."""
    verdicts: Iterable[list[Verdict]]
    labels: Iterator[Json]
    """For each case, its `id` and whatever else names it."""
    cautions: Mapping[int, list[Json]] = {}
    """Further warnings, by the index of their case."""

    def as_json(self) -> Json:
        cases = list(chain.from_iterable(self._chunks()))
        return {**self.head, "failed": _failed(cases), "cases": cases}

    def encoded(self) -> AnswerParts:
        """Only one chunk of cases is in memory as plain data at a time."""
        failed, parts = 0, []
        for cases in self._chunks():
            failed += _failed(cases)
            parts += [b",", orjson.dumps(cases)[1:-1]]
        start = orjson.dumps({**self.head, "failed": failed, "cases": []}).removesuffix(b"]}")
        return AnswerParts([start, *parts[1:], b"]}"])

    def _chunks(self) -> Iterator[list[Json]]:
        indices = count()
        for verdicts in self.verdicts:
            cases = []
            for verdict, label, index in zip(verdicts, self.labels, indices, strict=False):
                if isinstance(verdict, Problem):
                    results, diagnostics, error = None, None, verdict.as_error()
                else:
                    results, diagnostics, error = verdict.results, verdict.diagnostics, None
                    if index in self.cautions:
                        diagnostics["warnings"] = [*diagnostics["warnings"], *self.cautions[index]]
                cases.append({"index": index, **label, "results": results, "diagnostics": diagnostics, "error": error})
            yield cases


def _failed(cases: list[Json]) -> int:
    return sum(case["error"] is not None for case in cases)


def batch(model: Model, sent: Any, query: Mapping[str, str], budget: RequestBudget) -> CaseAnswers:
    body = Reading(Batch, sent, budget).inputs
    if isinstance(model, ComposedModel) and "base" not in body:
        said = "`base` is missing. Put the chain there, and in each case the inputs that differ, named as ID.path."
        raise Problem.of("invalid_input", say(said), "base")
    model, base = OPERATION.bound(model, body.get("base", {}), budget)
    pairs = [without_id(case) for case in body["cases"]]
    require_room_for(base, body["cases"], budget)
    requests, cautions = [request for request, _ in pairs], {}
    for index, notices, is_sure in displaced_by_defaults(model, base, body["cases"]):
        if is_sure:
            requests[index] = Problem("invalid_input", notices)
        else:
            cautions[index] = [notice._replace(code="ignored_input").as_json() for notice in notices]
    verdicts = evaluate_rows(model, requests, budget, full=query["detail"] == "full", base=base)
    return CaseAnswers(stamp(model), verdicts, ({"id": name} for _, name in pairs), cautions)


def without_id(case: Any) -> tuple[Any, str | None]:
    if not isinstance(case, dict) or "id" not in case:
        return case, None
    request = dict(case)
    name = request.pop("id")
    if name is None or name == "":
        return request, None
    if name is Unreadable.REPEATED:
        return Problem.of("invalid_input", say("`id` {complaint}", complaint=name.value), "id"), None
    text = str(name) if type(name) in (str, int, float) else ""
    if not 0 < len(text) <= LONGEST_ID or text.encode(errors="replace").decode() != text:
        wording = say("`id` must be a number, or text of up to {most:number} characters.", most=LONGEST_ID)
        return Problem.of("invalid_input", wording, "id"), None
    return request, text


def _example(model: Model) -> Json:
    if not isinstance(model, ComposedModel):
        return {"cases": [{"id": "first", **model.example}]}
    leaf, value = example_input(model)
    return {"base": model.example, "cases": [{"id": "first", leaf.name: value}]}


OPERATION: Analysis = Analysis(
    name="batch",
    summary="Many cases at once",
    run=batch,
    exchange=exchange,
    example=_example,
    keys=["cases"],
    requests=lambda body: body["cases"],
    parameters=DETAIL,
)
