"""Columns as JSON, in and out."""

import io
from collections.abc import Mapping
from typing import Any

import numpy as np
from numpy.typing import NDArray

from aftertax.analysis.answer_parts import AnswerParts, Part, encoded
from aftertax.analysis.columnar import Cases, ColumnResults, column_of
from aftertax.analysis.columnar.values import read_back
from aftertax.analysis.columns.received import ID, Received, errors_of, leaves_named
from aftertax.catalog.budget import RequestBudget
from aftertax.catalog.evaluation import stamp
from aftertax.catalog.model import Json, Model
from aftertax.catalog.validation import Reading
from aftertax.problems import Problem, printable
from aftertax_schemas.base import Unreadable
from aftertax_schemas.notices import say
from aftertax_schemas.operations.columns import ColumnsAsSent

ENTRIES_AT_ONCE = 50_000


def read_json(model: Model, sent: Any, inputs: Mapping[str, Any], budget: RequestBudget) -> Received:
    body = Reading(ColumnsAsSent, sent, budget).inputs
    base, lists = with_inputs(body.get("base", {}), inputs), sent["columns"]
    leaves = leaves_named(model, base, (name for name in lists if name != ID))
    total = _common_length(lists)
    budget.require("column_cases", total, "columns")
    columns, entries = [], 0
    for name, leaf in leaves.items():
        budget.checkpoint()
        columns.append(column := read_back(column_of(leaf, lists[name])))
        entries += 0 if column.offsets is None else int(column.offsets[-1])
        budget.require("list_entries", entries, at_least=True)
    received = Received(Cases(model, base, columns, total), "json", {ID: lists[ID]} if ID in lists else {})
    return received.with_ids_as_text()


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
            wording = say("{field:field} is both in the query and in `base`. Keep one.", field=field)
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


def write_json(model: Model, found: ColumnResults, labels: Mapping[str, Any], budget: RequestBudget) -> AnswerParts:
    """Each result that is not plain numbers is let go once it is written."""
    parts: list[Part] = [encoded({**stamp(model), "failed": int(found.failed.sum()), **labels})[:-1]]
    parts.append(b',"results":{')
    for place, (name, spec) in enumerate(found.specs.items()):
        values = found.results.pop(name)
        is_plain = values.dtype != object and spec.kind != "integer"
        parts += [b"," * bool(place) + encoded(name) + b":[", values if is_plain else _entries(values, budget), b"]"]
    rest = io.BytesIO()
    rest.write(b'},"errors":[')
    for place, error in enumerate(errors_of(found, budget)):
        rest.write(b"," * bool(place) + encoded(error))
    rest.write(b"]," + encoded({"warnings": found.warnings(), "diagnostics": found.diagnostics()})[1:])
    return AnswerParts([*parts, rest.getvalue()])


def _entries(whole: NDArray[Any], budget: RequestBudget) -> bytes:
    """Texts, lists or whole numbers, a piece at a time, so that other requests get their turns."""
    content = io.BytesIO()
    for start in range(0, len(whole), ENTRIES_AT_ONCE):
        budget.checkpoint()
        values = whole[start : start + ENTRIES_AT_ONCE]
        if values.dtype != object:
            values = np.where(np.isnan(values), np.array(None), np.nan_to_num(values).astype(np.int64))
        content.write(b"," * bool(start))
        content.write(memoryview(encoded(values.tolist()))[1:-1])
    return content.getvalue()
