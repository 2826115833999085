"""Columns as JSON, in and out."""

import io
from collections.abc import Mapping
from typing import Any

import numpy as np
from numpy.typing import NDArray

from aftertax.analysis.answers import AnswerParts, Part, json_bytes
from aftertax.analysis.columns.received import ID, Received, errors_of, leaves_named
from aftertax.analysis.engine import Cases, ColumnResults, column_of
from aftertax.analysis.engine.cases import read_back
from aftertax.catalog.budget import RequestBudget
from aftertax.catalog.evaluation import stamp
from aftertax.catalog.model import Json, Model
from aftertax.problems import Problem, printable
from aftertax_schemas.base import Unreadable
from aftertax_schemas.notices import say
from aftertax_schemas.specs import Spec


def read_json(model: Model, base: Json, lists: Json, budget: RequestBudget) -> Received:
    leaves = leaves_named(model, base, (name for name in lists if name != ID))
    total = _common_length(lists)
    budget.require("column_cases", total, "columns")
    columns, entries = [], 0
    for name, leaf in leaves.items():
        columns.append(column := read_back(column_of(leaf, lists[name])))
        entries += 0 if column.offsets is None else int(column.offsets[-1])
        budget.require("list_entries", entries, at_least=True)
    return Received(Cases(model, base, columns, total), {}, "json").with_ids_as_text(lists.get(ID))


def with_inputs(base: Json, inputs: Mapping[str, Any], prefix: str = "") -> Json:
    """A base with the inputs of the query."""
    joined = dict(base)
    for name, value in inputs.items():
        if isinstance(value, dict) and isinstance(base.get(name), dict):
            joined[name] = with_inputs(base[name], value, f"{prefix}{name}.")
        elif base.get(name) is None:
            joined[name] = value
        else:
            field = printable(prefix + name)
            wording = say("{field:field} is given both by itself and in `base`. Keep one.", field=field)
            raise Problem.of("invalid_input", wording, field)
    return joined


def _common_length(lists: Json) -> int:
    if not lists:
        raise Problem.of("invalid_input", say("`columns` is empty. Add a list for an input that varies."), "columns")
    leader = next(iter(lists))
    for name, values in lists.items():
        field = f"columns.{printable(name)}"
        if values is Unreadable.REPEATED:
            wording = say("{field:field} {complaint}", field=field, complaint=values.value)
        elif type(values) is not list:
            template = "{field:field} must be a list with one entry for each case. Put a value for all in `base`."
            wording = say(template, field=field)
        elif len(values) != len(lists[leader]):
            wording = say(
                "{field:field} has a length of {given:number}, but {leader:field} has a length of {wanted:number}. "
                "Give every column one entry for each case, with null where a case has no value.",
                field=field,
                given=len(values),
                leader=f"columns.{printable(leader)}",
                wanted=len(lists[leader]),
            )
        else:
            continue
        raise Problem.of("invalid_input", wording, field)
    return len(lists[leader])


def write_json(model: Model, found: ColumnResults, labels: Mapping[str, Any]) -> AnswerParts:
    parts: list[Part] = [json_bytes({**stamp(model), "failed": int(found.failed.sum()), **labels})[:-1]]
    for place, (name, spec) in enumerate(found.specs.items()):
        opening = (b"," if place else b',"results":{') + json_bytes(name) + b":["
        parts += [opening, _entries(found.results[name], spec), b"]"]
    rest = io.BytesIO()
    rest.write(b'},"errors":[')
    for place, error in enumerate(errors_of(found)):
        rest.write(b"," + json_bytes(error) if place else json_bytes(error))
    rest.write(b"]," + json_bytes({"warnings": found.warnings(), "diagnostics": found.diagnostics()})[1:])
    return AnswerParts([*parts, rest.getvalue()])


def _entries(values: NDArray[Any], spec: Spec) -> Part:
    """Plain numbers stay an array until they are sent."""
    if values.dtype != object:
        if spec.kind != "integer":
            return values
        values = np.where(np.isnan(values), np.array(None), np.nan_to_num(values).astype(np.int64))
    return memoryview(json_bytes(values.tolist()))[1:-1]
