"""What each field of a request or a result is, read once from its JSON Schema."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cache
from typing import Any, get_args

from pydantic import BaseModel

from aftertax_schemas.json_schema import definitions
from aftertax_schemas.labels import NO_LABELS, Labels


@dataclass(frozen=True)
class Spec:
    """One field. For a list, all but `is_list` and `limit` describe its entries."""

    name: str
    title: str
    description: str
    kind: str
    """number, integer, boolean, string or object."""
    is_list: bool
    required: bool
    unit: str | None
    is_interest: bool
    choices: Sequence[str]
    low: float
    high: float
    low_open: bool
    high_open: bool
    limit: str | None
    from_year_0: bool
    """The list has an entry for today, beyond the years that its limit counts."""
    record: type[BaseModel] | None
    """The class of an object."""
    is_date: bool
    labels: Labels
    group: str | None
    """The heading that an input is shown under."""
    headline: bool
    """The result is one of the few that answer the model's question."""
    default: Any
    """None if it has none, or only one that its rules give it."""

    def admits(self, value: Any) -> Any:
        """Whether a number is within the field's bounds. An array of numbers gives an array of answers."""
        above = value > self.low if self.low_open else value >= self.low
        return above & (value < self.high if self.high_open else value <= self.high)


class _Assembled:
    def __init__(self, specs: Mapping[str, Spec]) -> None:
        self.specs = specs


def record_of(specs: Mapping[str, Spec]) -> Any:
    """Stands in for a class whose fields depend on the request. Only `specs_of` can read it."""
    return _Assembled(specs)


def specs_of(model: type[BaseModel] | _Assembled) -> Mapping[str, Spec]:
    return model.specs if isinstance(model, _Assembled) else _declared(model)


@cache
def _declared(model: type[BaseModel]) -> Mapping[str, Spec]:
    schema = definitions([model])[model.__name__]
    return {name: _spec(model, name, field) for name, field in schema["properties"].items()}


def spec_at(model: type[BaseModel], path: Sequence[str | int]) -> Spec | None:
    """The field that a path such as ("taxes", 0, "rate") ends in, if there is one."""
    record: type[BaseModel] | None = model
    spec = None
    for step in path:
        if isinstance(step, str):
            spec = specs_of(record).get(step) if record else None
            if spec is None:
                return None
            record = spec.record
    return spec


def _spec(model: type[BaseModel], name: str, field: Mapping[str, Any]) -> Spec:
    entry, info = field.get("items", field), model.model_fields[name]
    kind = entry.get("type", "object")
    return Spec(
        name=name,
        title=info.title or name,
        description=field["description"],
        kind=kind if isinstance(kind, str) else kind[0],
        is_list="items" in field,
        required=info.is_required(),
        unit=entry.get("x-unit"),
        is_interest=entry.get("x-interest", False),
        choices=tuple(entry.get("enum", ())),
        low=entry.get("minimum", entry.get("exclusiveMinimum", -math.inf)),
        high=entry.get("maximum", entry.get("exclusiveMaximum", math.inf)),
        low_open="exclusiveMinimum" in entry,
        high_open="exclusiveMaximum" in entry,
        limit=field.get("x-limit"),
        from_year_0=field.get("x-first-year") == 0,
        record=_record_in(info.annotation),
        default=field.get("default"),
        is_date=entry.get("format") == "date",
        labels=next((each for each in info.metadata if isinstance(each, Labels)), NO_LABELS),
        group=field.get("x-group"),
        headline=field.get("x-headline", False),
    )


def _record_in(annotation: Any) -> type[BaseModel] | None:
    if isinstance(annotation, type) and issubclass(annotation, BaseModel):
        return annotation
    return next(filter(None, map(_record_in, get_args(annotation))), None)
