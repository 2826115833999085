"""From a request as sent to a case that a core can take: types, bounds, limits, rules and defaults."""

from collections.abc import Hashable, Mapping
from functools import cache, lru_cache
from typing import Any, NamedTuple

from pydantic import ValidationError

from schemas.base import Input
from schemas.rules import Fault, Plan
from schemas.specs import Spec, specs_of
from service.catalog.messages import explain
from service.catalog.model import Json, Model, Size
from service.catalog.work import Work
from service.problems import Problem, figure

HIGH_RATE = 0.5
_SMALL = Size()


class Case(NamedTuple):
    inputs: Json
    """As understood, with defaults filled in. Posting them back gives the same answer."""
    used: Json
    """The inputs, less those that the chosen variant ignores."""
    arguments: Json
    shape: Hashable
    """Cases of one shape can be computed together."""
    warnings: list[Json]
    entries: int
    """The numbers in its lists."""
    size: Size


class _Layout(NamedTuple):
    """All that follows from which fields a record has and which choices it makes."""

    plan: Plan
    names: tuple[str, ...]
    rates: tuple[str, ...]
    records: tuple[str, ...]


class Reading:
    """One pass over a request and the records inside it."""

    __slots__ = ("faults", "inputs", "used", "warnings")

    def __init__(self, record: type[Input], sent: Any, work: Work) -> None:
        if isinstance(sent, dict):
            for spec in _limited(record):
                if type(entries := sent.get(spec.name)) is list:
                    work.require(str(spec.limit), len(entries) - spec.from_year_0, spec.name)
        try:
            validated = record.__pydantic_validator__.validate_python(sent)
        except ValidationError as error:
            raise Problem("invalid_input", explain(record, error)) from None
        self.faults: list[Fault] = []
        self.warnings: list[Json] = []
        self.inputs, self.used = self._read(validated, "")
        if self.faults:
            raise Problem("invalid_input", self.faults)

    def _read(self, record: Input, prefix: str) -> tuple[Json, Json]:
        values = record.__dict__
        choices = _choices(type(record))
        present = tuple([name for name, value in values.items() if value is not None])
        plan, names, rates, records = _layout(type(record), present, tuple([values[name] for name in choices]))
        if faults := plan.faults or list(record.faults()):
            self.faults += [Fault(prefix + field if field else prefix[:-1] or None, text) for field, text in faults]

        filled = values | plan.defaults if plan.defaults else values
        used = inputs = {name: filled[name] for name in names}
        if plan.ignored or records:
            used = {name: value for name, value in inputs.items() if name not in plan.unused}
            for field, message in plan.ignored:
                self.warnings.append({"code": "ignored_input", "field": f"{prefix}{field}", "message": message})
        for name in rates:
            rate = filled[name]
            if (rate if type(rate) is float else max(rate)) >= HIGH_RATE:
                self._warn_of_rate(prefix + name, rate)
        for name in records:
            if isinstance(filled[name], list):
                pairs = [self._read(entry, f"{prefix}{name}.{index}.") for index, entry in enumerate(filled[name])]
                inputs[name], used[name] = [pair[0] for pair in pairs], [pair[1] for pair in pairs]
            else:
                inputs[name], used[name] = self._read(filled[name], f"{prefix}{name}.")
        return inputs, used

    def _warn_of_rate(self, field: str, rate: float | list[float]) -> None:
        if isinstance(rate, list):
            field, rate = f"{field}.{rate.index(max(rate))}", max(rate)
        message = f"{field} is {figure(100 * rate)}% a year. If {figure(rate)}% was meant, write {figure(rate / 100)}."
        self.warnings.append({"code": "high_rate", "field": field, "message": message})


def validate(model: Model, sent: Any, work: Work) -> Case:
    """Raises `Problem`."""
    reading = Reading(model.request, sent, work)
    arguments = model.arrange(reading.used) if model.arrange else reading.used
    size = _SMALL
    if model.size:
        size = model.size(reading.used)
        for field, years in size.years.items():
            work.require("years", years, field)
        work.require("path_years", size.path_years)

    entries = 0
    shape: list[Hashable] = [*arguments]
    for name, value in arguments.items():
        if type(value) is list:
            entries += len(value)
            shape.append((name, len(value)))
        elif type(value) is not float:
            shape.append((name, value))
    return Case(reading.inputs, reading.used, arguments, tuple(shape), reading.warnings, entries, size)


@cache
def _limited(record: type[Input]) -> tuple[Spec, ...]:
    return tuple(spec for spec in specs_of(record).values() if spec.limit)


@cache
def _choices(record: type[Input]) -> tuple[str, ...]:
    return tuple(name for name, spec in specs_of(record).items() if spec.choices)


@lru_cache(maxsize=4096)
def _layout(record: type[Input], present: tuple[str, ...], choices: tuple[str | None, ...]) -> _Layout:
    chosen: Mapping[str, str | None] = dict(zip(_choices(record), choices, strict=True))
    plan = Plan({name: chosen.get(name) for name in present})
    for rule in record.rules:
        rule.apply(plan)
    specs = specs_of(record)
    names = tuple(name for name in specs if name in present or name in plan.defaults)
    rates = tuple(name for name in names if specs[name].is_interest and name not in plan.unused)
    return _Layout(plan, names, rates, tuple(name for name in names if specs[name].record))
