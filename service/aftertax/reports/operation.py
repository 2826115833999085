"""`report` from end to end: a body, its cases, a book, and the bytes of a workbook."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from pydantic import BaseModel

from aftertax.analysis import sweep
from aftertax.analysis.operation import Operation
from aftertax.catalog.budget import RequestBudget
from aftertax.catalog.evaluation import answer
from aftertax.catalog.model import Json, Model
from aftertax.catalog.validation import Reading, validate
from aftertax.problems import Problem
from aftertax.reports.assembly import Subject, assemble
from aftertax.reports.cells.writer import write
from aftertax.reports.pages.scenarios import Variant
from aftertax.reports.variants import chosen_result, grid_of, scenarios_of
from aftertax_schemas.base import Input
from aftertax_schemas.operations.report import Report, body_of

ENTRIES_IN_MEMORY = 40_000
"""The cells for this many list entries take about as much memory as the largest batch."""


@dataclass(frozen=True, kw_only=True)
class WorkbookOperation(Operation):
    """An operation that takes JSON and gives an XLSX workbook."""

    run: Callable[[Model, Any, RequestBudget], bytes]
    """From the parsed body. Raises `Problem`."""
    body: Callable[[type[Input]], type[BaseModel]]
    """The schema of its body, for a model's request."""
    example: Callable[[Model], Json]


def subject_of(model: Model, sent: Any, budget: RequestBudget) -> Subject:
    reading = Reading(Report, sent, budget)
    body = reading.used
    try:
        case = validate(model, body["base"], budget)
        answered = answer(model, case, budget)
    except Problem as problem:
        raise problem.under("base") from None
    budget.claim(min(1.0, (case.entries + case.size.records + case.size.effort) / ENTRIES_IN_MEMORY))
    results, diagnostics = answered["results"], answered["diagnostics"]
    result = chosen_result(model, body.get("result"), results)
    base = Variant("Base case", case.used, {**answered, "error": None})
    return Subject(
        model=model,
        title=body.get("title", model.title),
        sent=body["base"],
        case=case,
        budget=budget,
        results=results,
        diagnostics=diagnostics | {"warnings": diagnostics["warnings"] + reading.warnings},
        result=result,
        scenarios=scenarios_of(model, body["base"], base, body["scenarios"], budget) if body.get("scenarios") else (),
        grid=grid_of(model, case.inputs, body["axes"], budget) if body.get("axes") else None,
    )


def report(model: Model, sent: Any, budget: RequestBudget) -> bytes:
    return write(assemble(subject_of(model, sent, budget)))


def _example(model: Model) -> Json:
    return {**sweep.OPERATION.example(model), "title": model.title}


REPORT = WorkbookOperation(
    name="report", summary="A workbook to hand over, with its working", run=report, body=body_of, example=_example
)
