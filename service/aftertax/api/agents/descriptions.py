"""The catalog as text for an agent: a line for each field, since JSON Schema would take several times the room."""

from collections.abc import Iterable, Iterator
from functools import cache

import orjson

from aftertax.analysis.operation import Analysis
from aftertax.catalog.entries import OFFERED
from aftertax.catalog.model import ComposedModel, Json, Model
from aftertax.operations import operations_of
from aftertax_schemas.envelope import Handover
from aftertax_schemas.fields import UNITS
from aftertax_schemas.specs import Spec, specs_of

_HOLDING_REQUESTS = ("base", "cases", "steps")
"""Fields whose records are models' own requests, which are described elsewhere."""
_IMPLIED = ("result", "model", "label")
"""The fields of a handover that its line and its links already show."""
_LARGEST_BOUND = 1e9
"""A bound beyond this only guards against overflow."""
_LEGEND = (
    "Units: "
    + "; ".join(f"{unit} is {meaning}" for unit, meaning in UNITS.items() if unit != meaning)
    + ". An indented field belongs to the object above it. A path names one entry of a list by its place from 0, as "
    "in `name.0`."
)


def analyses_of(model: Model) -> dict[str, Analysis]:
    """The operations that take JSON and give JSON. The others take or give files."""
    return {operation.name: operation for operation in operations_of(model) if isinstance(operation, Analysis)}


def model_list() -> str:
    return "\n".join(f"- {name}: {model.question}" for name, model in OFFERED.items())


@cache
def description(model: Model) -> str:
    lines = [f"# {model.name}: {model.title}", f"{model.question} Source: {model.source}.", _LEGEND]
    lines += ["", "## Inputs", *_inputs(specs_of(model.request).values())]
    lines += ["", "## A worked request, for calculate", _json(model.example)]
    lines += ["", "## Results", *_results(specs_of(model.results).values())]
    if isinstance(model, ComposedModel):
        lines.append(f"{model.results.__doc__} In an operation, an input is named `ID.path`.")
        lines.append("Call describe_model on each step's model for its inputs and results.")
        lines += ["", "## What one model can hand to the next", *_handovers()]
    lines += ["", "## Operations, for analyse", "In these examples, put your request in place of REQUEST."]
    for name, operation in analyses_of(model).items():
        body = operation.exchange(model.request, model.results).body
        example = _json(_example(model, operation)).replace(_json(model.example), "REQUEST")
        lines += ["", f"### {name}: {operation.summary}", *_inputs(specs_of(body).values()), f"Example: {example}"]
    return "\n".join(lines)


def _handovers() -> Iterator[str]:
    yield "In a chain's links, put each step's id and a dot before these names."
    for name in ("copies", "clears", "unless_chosen", "unless_given"):
        yield f"`{name}`: {specs_of(Handover)[name].description}"
    for model in OFFERED.values():
        for handover in model.handovers:
            terms = {name: value for name, value in handover.as_json().items() if value and name not in _IMPLIED}
            yield f"- {model.name} to {handover.model}: {_json(terms)}"


def _example(model: Model, operation: Analysis) -> Json:
    """An operation that would report on every input is shown for one, so that its answer is short enough."""
    takes_fields = "fields" in specs_of(operation.exchange(model.request, model.results).body)
    return operation.example(model) | ({"fields": [model.goal.vary]} if takes_fields and model.goal else {})


def _inputs(specs: Iterable[Spec], indent: str = "") -> Iterator[str]:
    for spec in specs:
        notes = [_kind(spec), *_bounds(spec)]
        if spec.required:
            notes.append("required")
        elif spec.default not in (None, []):
            notes.append(f"default {_json(spec.default)}")
        yield _line(spec, notes, indent)
        if spec.record and spec.name not in _HOLDING_REQUESTS:
            yield from _inputs(specs_of(spec.record).values(), f"{indent}  ")


def _results(specs: Iterable[Spec]) -> Iterator[str]:
    """A table's columns are only named."""
    for spec in sorted(specs, key=lambda spec: not spec.headline):
        columns = f" Fields: {', '.join(specs_of(spec.record))}." if spec.record else ""
        yield _line(spec, [_kind(spec)]) + columns


def _line(spec: Spec, notes: list[str], indent: str = "") -> str:
    meaning = spec.description.replace(f" Unit: {UNITS[spec.unit]}.", "") if spec.unit else spec.description
    return f"{indent}- {spec.name} ({', '.join(notes)}): {meaning}"


def _kind(spec: Spec) -> str:
    kind = "|".join(spec.choices) or ("YYYY-MM-DD" if spec.is_date else spec.kind)
    if spec.unit and spec.kind == "number":
        kind = spec.unit
    return f"list of {kind}" if spec.is_list else kind


def _bounds(spec: Spec) -> Iterator[str]:
    for bound, sign in ((spec.low, ">" if spec.low_open else ">="), (spec.high, "<" if spec.high_open else "<=")):
        if abs(bound) < _LARGEST_BOUND:
            yield f"{sign} {bound:.10g}"


def _json(value: object) -> str:
    return orjson.dumps(value).decode()
