"""Refusing an answer that would flood an agent's context. A worker runs this, so a long answer never leaves it."""

from aftertax.analysis.answers import AnswerParts
from aftertax.api.tasks import Reply, Task
from aftertax.catalog.budget import RequestBudget
from aftertax.problems import Problem

LONGEST_ANSWER = 50_000
"""In bytes. Figures take a token for every two or three, and some clients cut a tool's answer at 25,000 tokens."""

_FEWER_CASES = "Use fewer cases, leave out `detail`, or use the operation columns and name the `results` that you need."
_WITHOUT_LISTS = 'For its results without the lists, call analyse with batch and {"base": REQUEST, "cases": [{}]}.'
_MENDS = {
    None: _WITHOUT_LISTS,
    "batch": _FEWER_CASES,
    "sweep": _FEWER_CASES,
    "columns": "Name only the `results` that you need, or use fewer cases.",
    "sensitivity": "Name only the inputs that you need, in the body's `fields`.",
    "monte-carlo": "Name only the results that you need, in the body's `results`, or draw fewer inputs.",
}


def within_length(task: Task, operation: str | None, body: bytes, budget: RequestBudget) -> Reply:
    return Reply(require_short(task(body, budget).content, operation))


def require_short(answer: bytes | AnswerParts, operation: str | None) -> bytes:
    length = len(answer) if isinstance(answer, bytes) else sum(map(len, answer))
    if length > LONGEST_ANSWER:
        mend = _MENDS.get(operation, "Shorten the request's lists, or use the REST interface, which has no such limit.")
        message = f"The answer would have {length:,} characters, and a tool returns at most {LONGEST_ANSWER:,}. {mend}"
        raise Problem.of("too_large", message)
    return bytes(answer)
