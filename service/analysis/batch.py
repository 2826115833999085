"""Many requests to one model. A case that fails leaves the others whole."""

from collections.abc import Iterable, Iterator
from typing import Any

import orjson

from schemas.base import Unreadable
from schemas.operations import Batch
from service.catalog.evaluation import evaluate, stamp
from service.catalog.model import Json, Model
from service.catalog.validation import Reading
from service.catalog.verdicts import Verdict
from service.catalog.work import Work
from service.problems import Problem

LONGEST_ID = 200


def batch(model: Model, sent: Any, work: Work, *, full: bool = True) -> bytes:
    pairs = [_without_id(case) for case in Reading(Batch, sent, work).inputs["cases"]]
    chunks = evaluate(model, (request for request, _ in pairs), work, full=full)
    return encode_cases(model, chunks, ({"id": name} for _, name in pairs))


def encode_cases(model: Model, chunks: Iterable[list[Verdict]], labels: Iterator[Json], **extra: Any) -> bytes:
    """A batch's answer, as JSON. Each chunk is encoded as it comes, so only its own dicts are ever in memory.

    `labels` gives each case its `id` and whatever else names it; `extra` adds fields to the whole.
    """
    parts: list[bytes | memoryview] = []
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
        parts += [b",", memoryview(orjson.dumps(cases))[1:-1]]
    head = orjson.dumps({**stamp(model), **extra, "failed": failed, "cases": []})
    return b"".join([head.removesuffix(b"]}"), *parts[1:], b"]}"])


def _without_id(case: Any) -> tuple[Any, str | None]:
    if not isinstance(case, dict) or "id" not in case:
        return case, None
    request = dict(case)
    name = request.pop("id")
    if name is None or name == "":
        return request, None
    if name is Unreadable.REPEATED:
        return Problem.of("invalid_input", f"id {name.value}", "id"), None
    text = str(name) if type(name) in (str, int, float) else ""
    if not 0 < len(text) <= LONGEST_ID or text.encode(errors="replace").decode() != text:
        return Problem.of(
            "invalid_input", f"id must be a number, or text of up to {LONGEST_ID} characters.", "id"
        ), None
    return request, text
