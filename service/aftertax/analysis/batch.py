"""Many requests to one model. A case that fails leaves the others whole."""

import io
from collections.abc import Iterable, Iterator, Mapping
from typing import Any

import orjson

from aftertax.analysis.base_request import displaced_by_defaults, merged, require_room_for
from aftertax.analysis.columnar import evaluate_rows
from aftertax.analysis.operation import DETAIL, Analysis
from aftertax.catalog.budget import RequestBudget
from aftertax.catalog.evaluation import stamp
from aftertax.catalog.model import Json, Model
from aftertax.catalog.validation import Reading
from aftertax.catalog.verdicts import Verdict
from aftertax.problems import Problem
from aftertax_schemas.base import Unreadable
from aftertax_schemas.notices import say
from aftertax_schemas.operations.batch import Batch, exchange

LONGEST_ID = 200


def batch(model: Model, sent: Any, query: Mapping[str, str], budget: RequestBudget) -> bytes:
    body = Reading(Batch, sent, budget).inputs
    pairs = [without_id(case) for case in body["cases"]]
    requests: Iterable[Any] = (request for request, _ in pairs)
    cautions = {}
    if base := body.get("base"):
        require_room_for(base, body["cases"], budget)
        cautions = displaced_by_defaults(model, base, body["cases"])
        requests = (merged(base, request) for request in requests)
    chunks = evaluate_rows(model, requests, budget, full=query["detail"] == "full")
    return encode_cases(model, _warned(chunks, cautions) if cautions else chunks, ({"id": name} for _, name in pairs))


def _warned(chunks: Iterable[list[Verdict]], cautions: Mapping[int, list[Json]]) -> Iterator[list[Verdict]]:
    start = 0
    for verdicts in chunks:
        for index, verdict in enumerate(verdicts, start):
            if index in cautions and not isinstance(verdict, Problem):
                verdict.diagnostics["warnings"] = [*verdict.diagnostics["warnings"], *cautions[index]]
        start += len(verdicts)
        yield verdicts


def encode_cases(model: Model, chunks: Iterable[list[Verdict]], labels: Iterator[Json], **extra: Any) -> bytes:
    """A batch's answer, as JSON. Each chunk is encoded as it comes, so only its own dicts are ever in memory.

    `labels` gives each case its `id` and whatever else names it; `extra` adds fields to the whole.
    """

    def head(failed: int) -> bytes:
        return orjson.dumps({**stamp(model), **extra, "failed": failed, "cases": []}).removesuffix(b"]}")

    content = io.BytesIO()
    start = content.write(head(0))
    index = failed = 0
    for verdicts in chunks:
        cases = []
        for verdict, label in zip(verdicts, labels, strict=False):
            if isinstance(verdict, Problem):
                failed += 1
                results, diagnostics, error = None, None, verdict.as_error()
            else:
                results, diagnostics, error = verdict.results, verdict.diagnostics, None
            cases.append({"index": index, **label, "results": results, "diagnostics": diagnostics, "error": error})
            index += 1
        if content.tell() > start:
            content.write(b",")
        content.write(memoryview(orjson.dumps(cases))[1:-1])
    content.write(b"]}")
    _replace_start(content, start, head(failed))
    return content.getvalue()


def _replace_start(content: io.BytesIO, length: int, start: bytes) -> None:
    """In place, since a copy would double the memory of a large answer. The new start is no shorter than the old."""
    end = content.tell()
    content.write(bytes(len(start) - length))
    with content.getbuffer() as view:
        if len(start) > length:
            view[len(start) :] = view[length:end]
        view[: len(start)] = start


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


OPERATION = Analysis(
    name="batch",
    summary="Many cases at once",
    run=batch,
    exchange=exchange,
    example=lambda model: {"cases": [{"id": "first", **model.example}]},
    keys=["cases"],
    requests=lambda body: body["cases"],
    parameters=DETAIL,
)
