"""From a body in any of the three forms to an answer in any of them."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any, NamedTuple

import orjson

from aftertax.analysis.answers import AnswerParts
from aftertax.analysis.columns.as_json import read_json, with_inputs, write_json
from aftertax.analysis.engine import ColumnResults, evaluate_columns
from aftertax.analysis.operation import Analysis
from aftertax.analysis.paths import example_axis
from aftertax.catalog.budget import RequestBudget
from aftertax.catalog.messages import mend_for_unknown
from aftertax.catalog.model import Json, Model
from aftertax.catalog.validation import Reading
from aftertax.problems import Problem, printable
from aftertax_schemas.notices import say
from aftertax_schemas.operations.columns import ColumnsAsSent, exchange
from aftertax_schemas.specs import specs_of

MEDIA_TYPES = {
    "json": "application/json",
    "arrow": "application/vnd.apache.arrow.stream",
    "parquet": "application/vnd.apache.parquet",
}


class Query(NamedTuple):
    results: str = ""
    """Names, with commas between them. By default every result that is not a list."""
    format: str | None = None
    """One of `MEDIA_TYPES`. By default the kind that was sent."""
    inputs: Mapping[str, Any] = {}
    """For all cases, as a base's are."""


class ColumnAnswer(NamedTuple):
    model: Model
    found: ColumnResults
    labels: Any
    """As in `Received`."""
    format: str

    @property
    def failed(self) -> int:
        return int(self.found.failed.sum())

    def as_json(self) -> Json:
        """For an answer whose format is JSON."""
        answer: Json = orjson.loads(bytes(self.encoded()))
        return answer

    def encoded(self) -> AnswerParts:
        if self.format == "json":
            return write_json(self.model, self.found, self.labels)
        from aftertax.analysis.columns.to_arrow import table_of, write_file

        return write_file(table_of(self.model, self.found, self.labels), self.format)


@dataclass(frozen=True, kw_only=True)
class ColumnOperation(Analysis):
    """An analysis that also takes and gives Arrow and Parquet."""

    run_any: Callable[[Model, Any, Query, RequestBudget], ColumnAnswer]
    """From parsed JSON, or from a file's bytes. Raises `Problem`."""


def columns(model: Model, sent: Any, query: Query, budget: RequestBudget) -> ColumnAnswer:
    body = {} if isinstance(sent, bytes) else Reading(ColumnsAsSent, sent, budget).inputs
    model, base = OPERATION.bound(model, with_inputs(body.get("base", {}), query.inputs), budget)
    names = _results_asked(model, query.results)
    if isinstance(sent, bytes):
        from aftertax.analysis.columns.from_arrow import read_file

        received = read_file(model, sent, base, query.format, budget)
    else:
        received = read_json(model, base, sent["columns"], budget)
    del sent, body  # Parsed, a number takes four times the memory that it does in an array.
    found = evaluate_columns(received.cases, budget, names)
    return ColumnAnswer(model, found, received.labels, query.format or received.format)


def columns_of_table(model: Model, table: Any, query: Query, budget: RequestBudget) -> tuple[Any, set[str]]:
    """From an Arrow table in memory to the answer's table, and the names in it of a pandas index."""
    from aftertax.analysis.columns.from_arrow import read_table
    from aftertax.analysis.columns.names import PandasIndex, input_name
    from aftertax.analysis.columns.to_arrow import table_of
    from aftertax.analysis.columns.unpacking import require_plain

    model, base = OPERATION.bound(model, dict(query.inputs), budget)
    names = _results_asked(model, query.results)
    require_plain(table.schema)
    cases, labels = read_table(model, table, base, budget)
    index = PandasIndex(table.schema, table.num_rows).names
    answer = table_of(model, evaluate_columns(cases, budget, names), labels)
    return answer, {*index, *map(input_name, index)} & set(labels.column_names)


def _results_asked(model: Model, text: str) -> list[str]:
    specs = specs_of(model.results)
    names = list(dict.fromkeys(filter(None, map(str.strip, text.split(",")))))
    for name in names:
        if name not in specs:
            wording = say(
                "`results=` names {name}, which is not a result of {model}. {mend}",
                name=printable(name),
                model=model.name,
                mend=mend_for_unknown(name, specs),
            )
            raise Problem.of("invalid_input", wording, "results")
    return names or [name for name, spec in specs.items() if not spec.is_list]


def _example(model: Model) -> Json:
    axis = example_axis(model)
    base = {name: value for name, value in model.example.items() if name != axis["field"]}
    return {"base": base, "columns": {axis["field"]: axis["values"]}}


OPERATION: ColumnOperation = ColumnOperation(
    name="columns",
    summary="Up to a million cases, as columns",
    suits=lambda model: not model.simulated,
    run=lambda model, sent, _, budget: columns(model, sent, Query(), budget),
    run_any=columns,
    exchange=exchange,
    example=_example,
    keys=["columns"],
    requests=lambda body: [body.setdefault("base", {})],
    varied=lambda body: list(body["columns"]) if isinstance(body["columns"], dict) else [],
)
