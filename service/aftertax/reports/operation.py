"""`report` from end to end: a body, its cases, a book, and the bytes of a workbook."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from pydantic import BaseModel

from aftertax.analysis import sweep
from aftertax.analysis.operation import Operation
from aftertax.catalog.budget import RequestBudget
from aftertax.catalog.chain.running import BoundChain
from aftertax.catalog.evaluation import answer
from aftertax.catalog.model import Json, Model
from aftertax.catalog.validation import Reading, validate
from aftertax.problems import Problem
from aftertax.reports import chains
from aftertax.reports.assembly import assemble
from aftertax.reports.cells.words import Labels
from aftertax.reports.cells.writer import write
from aftertax.reports.pages.scenarios import Variant
from aftertax.reports.sources import Source
from aftertax.reports.subject import Part, Subject
from aftertax.reports.variants import chosen_result, grid_of, scenarios_of
from aftertax_schemas.base import Input
from aftertax_schemas.notices import say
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
    body = Reading(Report, sent, budget).used
    about = dict(body.get("about", {}))
    sources = [Source(place, source["field"], source["note"]) for place, source in enumerate(about.pop("sources", ()))]
    labels = Labels(**about)
    model, request = REPORT.bound(model, body["base"], budget)
    try:
        case = validate(model, request, budget)
        answered = answer(model, case, budget)
    except Problem as problem:
        raise problem.under("base") from None
    results, diagnostics = answered["results"], answered["diagnostics"]
    parts, links, usual = [Part(model, request, case, results, diagnostics, labels, sources)], [], None
    if isinstance(model, BoundChain):
        parts = chains.parts_of(model, request, answered, labels, sources, budget)
        links, usual = chains.handovers_of(model, sources), chains.main_result(model, results)
    budget.claim(min(1.0, sum(part.case.weight for part in parts) / ENTRIES_IN_MEMORY))
    for part in parts:
        _require_true_labels(part)
    base = Variant("Base case", case.used, {**answered, "error": None})
    return Subject(
        model=model,
        title=body.get("title", model.title),
        labels=labels,
        inputs=case.used,
        results=results,
        diagnostics=diagnostics,
        parts=parts,
        links=links,
        result=chosen_result(model, body.get("result", usual), results),
        scenarios=scenarios_of(model, request, base, body["scenarios"], budget) if body.get("scenarios") else (),
        grid=grid_of(model, request if isinstance(model, BoundChain) else case.inputs, body["axes"], budget)
        if body.get("axes")
        else None,
        is_result_asked="result" in body,
    )


def _require_true_labels(part: Part) -> None:
    """A label changes no figure, so it must not contradict the inputs."""
    used, labels = part.case.used, part.labels
    if labels.valuation_date and used.get("valuation_date", labels.valuation_date) != labels.valuation_date:
        template = (
            "`about.valuation_date` is {label}, but the figures are valued at {own}. Make the two dates the same."
        )
        wording = say(template, label=labels.valuation_date, own=used["valuation_date"])
        raise Problem.of("invalid_input", wording, "about.valuation_date")
    if (
        labels.first_year
        and ("free_cash_flows" in used or "ebit_forecast" in used)
        and used.keys() & {"dates", "flow_times"}
    ):
        template = "`about.first_year` cannot label cash flows that have dates or times of their own. Leave it out."
        raise Problem.of("invalid_input", say(template), "about.first_year")


def report(model: Model, sent: Any, budget: RequestBudget) -> bytes:
    return write(assemble(subject_of(model, sent, budget)))


def _example(model: Model) -> Json:
    return {**sweep.OPERATION.example(model), "title": model.title, "about": {"currency": "EUR", "scale": "millions"}}


REPORT = WorkbookOperation(
    name="report", summary="A workbook to hand over, with its working", run=report, body=body_of, example=_example
)
