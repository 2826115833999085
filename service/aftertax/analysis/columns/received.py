"""What the three forms share: the names of columns, the cases' ids, and the errors of an answer."""

from collections.abc import Iterable, Iterator, Sequence
from typing import Any, NamedTuple

import numpy as np

from aftertax.analysis.batch import without_id
from aftertax.analysis.engine import Cases, ColumnResults
from aftertax.catalog.messages import mend_for_unknown
from aftertax.catalog.model import Json, Model
from aftertax.catalog.paths import Leaf, leaf_named
from aftertax.problems import Problem, printable
from aftertax_schemas.notices import Wording, say
from aftertax_schemas.specs import specs_of

ID = "id"
MOST_COLUMNS = 2_000
MOST_DESCRIBED = 100_000
"""The failed cases whose errors are worded. Each later one has its code."""
UNDESCRIBED = f"Only the first {MOST_DESCRIBED:,} errors are described. Send this case alone to read its error."


class Received(NamedTuple):
    cases: Cases
    labels: Any
    """The columns that name the cases, and are sent back: lists of text by name, or an Arrow table."""
    format: str

    def with_ids_as_text(self, sent: Sequence[Any] | None) -> "Received":
        """`sent` is the column `id` as JSON would give it. As in a batch, an id that is no text fails its case."""
        if sent is None:
            return self._replace(labels={})
        ids, refused = [], dict(self.cases.refused)
        for index, value in enumerate(sent):
            problem, text = without_id({ID: value})
            ids.append(text)
            if isinstance(problem, Problem):
                refused[index] = problem
        return Received(self.cases._replace(refused=refused), {ID: ids}, "json")


def not_an_input(model: Model, heading: str, field: str, advice: str) -> Wording:
    """`field` is what the column's heading stands for, and `advice` serves where no input is close to it."""
    mend = mend_for_unknown(field, specs_of(model.request), advice)
    said = 'The column "{name}" is not an input of {model}. {mend}'
    return say(said, name=printable(heading), model=model.name, mend=mend)


def leaves_named(model: Model, base: Json, names: Iterable[str]) -> dict[str, Leaf]:
    specs = specs_of(model.request)
    leaves: dict[str, Leaf] = {}
    taken: dict[tuple[str | int, ...], str] = {}
    for name in names:
        if len(leaves) == MOST_COLUMNS:
            wording = say("There are more than {most:number} columns. Send a list as one column.", most=MOST_COLUMNS)
            raise Problem.of("invalid_input", wording, "columns")
        if name.partition(".")[0] not in specs:
            wording = not_an_input(model, name, name, "Leave it out, or call it id if it names the cases.")
            raise Problem.of("invalid_input", wording, "columns")
        leaf = leaves[name] = leaf_named(model, base, name, "columns")
        if leaf.steps in taken:
            raise _overlap(taken[leaf.steps], name)
        taken[leaf.steps] = name
    for steps, name in taken.items():
        for length in range(1, len(steps)):
            if steps[:length] in taken:
                raise _overlap(taken[steps[:length]], name)
    return leaves


def _overlap(first: str, second: str) -> Problem:
    template = "The columns {first:field} and {second:field} give the same input. Keep one."
    return Problem.of("invalid_input", say(template, first=printable(first), second=printable(second)), "columns")


def errors_of(found: ColumnResults) -> Iterator[Json]:
    """In order, each in the form of `aftertax_schemas.operations.columns.IndexedError`."""
    last, error = None, {}
    for count, index in enumerate(np.flatnonzero(found.failed).tolist()):
        if count >= MOST_DESCRIBED:
            error = {"code": found.failures[found.reasons[index]].code, "detail": UNDESCRIBED, "errors": []}
        elif (problem := found.problem(index)) is not last:
            last, error = problem, problem.as_error()
        yield {"index": index, **error}
