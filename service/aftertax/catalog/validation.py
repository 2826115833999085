"""From a request as sent to a case that a core can take: types, bounds, limits, rules and defaults."""

from collections.abc import Hashable, Iterator, Mapping, Sequence
from functools import cache, lru_cache
from typing import Any, NamedTuple

from pydantic import ValidationError

from aftertax.catalog.budget import RequestBudget
from aftertax.catalog.messages import explain
from aftertax.catalog.misreadings import HIGH_RATE, doubtful_points, high_rate, placeholder_dates
from aftertax.catalog.model import ComposedModel, Json, Model, Size
from aftertax.catalog.paths import Steps
from aftertax.catalog.placeholders import USED_A_VALUE
from aftertax.problems import Problem
from aftertax_schemas.base import Input
from aftertax_schemas.notices import Notice, listed, say
from aftertax_schemas.rules import ResolvedRules
from aftertax_schemas.specs import Spec, specs_of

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

    @property
    def weight(self) -> int:
        """The memory and work that it takes, counted in list entries."""
        return self.entries + self.size.records + self.size.effort

    @property
    def memory(self) -> int:
        """It decides how many cases are computed at once. Too few would each pay for the core's loops."""
        return self.size.memory or self.weight


class _Layout(NamedTuple):
    """All that follows from which fields a record has and which choices it makes."""

    resolved: ResolvedRules
    names: tuple[str, ...]
    rates: tuple[str, ...]
    records: tuple[str, ...]
    dates: tuple[str, ...]


class Reading:
    """One pass over a request and the records inside it."""

    __slots__ = ("checks_values", "faults", "inputs", "used", "warnings")

    def __init__(self, record: type[Input], sent: Any, budget: RequestBudget, *, checks_values: bool = True) -> None:
        """Without `checks_values`, what is wrong with a combination of values goes unnoticed."""
        self.checks_values = checks_values
        if isinstance(sent, dict):
            require_short_lists(record, sent, budget)
        try:
            validated = record.__pydantic_validator__.validate_python(sent)
        except ValidationError as error:
            raise Problem("invalid_input", explain(record, error)) from None
        self.faults: list[Notice] = []
        self.warnings: list[Json] = []
        self.inputs, self.used = self._read(validated, sent, "")
        if self.faults:
            raise Problem("invalid_input", self.faults)

    def _read(self, record: Input, sent: Json, prefix: str) -> tuple[Json, Json]:
        values = record.__dict__
        resolved, names, rates, records, dates = layout_of(record)
        if faults := resolved.faults or list(record.faults() if self.checks_values else ()):
            self.faults += [
                notice._replace(field=prefix + notice.field if notice.field else prefix[:-1] or None)
                for notice in faults
            ]

        filled = values | resolved.defaults if resolved.defaults else values
        used = inputs = {name: filled[name] for name in names}
        if resolved.ignored or records:
            used = {name: value for name, value in inputs.items() if name not in resolved.unused}
            for notice in resolved.ignored:
                self.warnings.append(notice._replace(code="ignored_input", field=f"{prefix}{notice.field}").as_json())
        for name in rates:
            rate = filled[name]
            if (rate if type(rate) is float else max(rate)) >= HIGH_RATE:
                self.warnings.append(high_rate(prefix + name, rate).as_json())
        for name in dates:
            self.warnings += [notice.as_json() for notice in placeholder_dates(prefix + name, filled[name])]
        for name, value in sent.items():
            if (type(value) is str or (type(value) is list and str in map(type, value))) and name in used:
                spec = specs_of(type(record))[name]
                self.warnings += [notice.as_json() for notice in doubtful_points(prefix + name, spec, value)]
        for name in records:
            if isinstance(filled[name], list):
                pairs = [
                    self._read(entry, sent[name][index], f"{prefix}{name}.{index}.")
                    for index, entry in enumerate(filled[name])
                ]
                inputs[name], used[name] = [pair[0] for pair in pairs], [pair[1] for pair in pairs]
                self.warnings += _passed_over(type(filled[name][0]), sent[name], prefix + name) if pairs else ()
            else:
                inputs[name], used[name] = self._read(filled[name], sent[name], f"{prefix}{name}.")
        return inputs, used


def _passed_over(record: type[Input], entries: list[Json], path: str) -> Iterator[Json]:
    """One warning for each field that the records hold for another model. It points at the first that has it."""
    for name, reason in record.passed_over.items():
        holders = (index for index, entry in enumerate(entries) if entry.get(name) not in (None, ""))
        if (first := next(holders, None)) is not None:
            wording = say("{name:field} was ignored throughout {path:field}. " + reason, name=name, path=path)
            yield Notice.warning("ignored_input", wording, f"{path}.{first}.{name}").as_json()


def validate(model: Model, sent: Any, budget: RequestBudget) -> Case:
    """Raises `Problem`."""
    if isinstance(model, ComposedModel):
        return model.validate(sent, budget)
    reading = Reading(model.request, sent, budget)
    arguments = model.arrange(reading.used) if model.arrange else reading.used
    size = _SMALL
    if model.size:
        size = model.size(reading.used)
        for field, years in size.years.items():
            budget.require("years", years, field)
        budget.require("path_years", size.path_years)

    entries = -size.dates
    shape: list[Hashable] = [*arguments]
    for name, value in arguments.items():
        if type(value) is list:
            entries += len(value)
            shape.append((name, len(value)))
        elif type(value) is not float:
            shape.append((name, value))
    return Case(reading.inputs, reading.used, arguments, tuple(shape), reading.warnings, entries, size)


def faults_depend_on(record: type[Input], request: Json, placeholders: Sequence[tuple[Steps, Any]]) -> bool:
    """Whether the faults of a record that holds a placeholder depend on its value."""
    try:
        validated = record.model_validate(request)
    except ValidationError:
        return False
    holders: dict[int, Input] = {}
    for steps, placeholder in placeholders:
        holder: Any = validated
        for step, following in zip(steps, [*steps[1:], None], strict=True):
            if isinstance(holder, Input):
                holders[id(holder)] = holder
                holder = holder.__dict__
            if following is None:
                holder[step] = placeholder
            holder = holder[step]
    try:
        for holder in holders.values():
            if not layout_of(holder).resolved.faults:
                list(holder.faults())
    except USED_A_VALUE:
        return True
    return False


def require_short_lists(record: type[Input], sent: Json, budget: RequestBudget) -> None:
    for spec in _limited(record):
        if type(entries := sent.get(spec.name)) is list:
            budget.require(str(spec.limit), len(entries) - spec.from_year_0, spec.name)


def layout_of(record: Input) -> _Layout:
    values = record.__dict__
    present = tuple([name for name, value in values.items() if value is not None])
    return _layout(type(record), present, tuple([values[name] for name in _choices(type(record))]))


@cache
def _limited(record: type[Input]) -> tuple[Spec, ...]:
    return tuple(spec for spec in specs_of(record).values() if spec.limit)


@cache
def _choices(record: type[Input]) -> tuple[str, ...]:
    return tuple(name for name, spec in specs_of(record).items() if spec.choices)


@lru_cache(maxsize=4096)
def _layout(record: type[Input], present: tuple[str, ...], choices: tuple[str | None, ...]) -> _Layout:
    chosen: Mapping[str, str | None] = dict(zip(_choices(record), choices, strict=True))
    resolved = ResolvedRules({name: chosen.get(name) for name in present})
    for rule in record.rules:
        rule.apply(resolved)
    specs = specs_of(record)
    for place, fault in enumerate(resolved.faults):
        if fault.field and fault.field not in present and (offered := specs[fault.field].choices):
            advice = say(" It may be {choices}.", choices=listed(offered, "or"))
            resolved.faults[place] = fault._replace(wording=(*fault.wording, *advice))
    names = tuple(name for name in specs if name in present or name in resolved.defaults)
    rates = tuple(name for name in names if specs[name].is_interest and name not in resolved.unused)
    dates = tuple(name for name in names if specs[name].is_date and name not in resolved.unused)
    return _Layout(resolved, names, rates, tuple(name for name in names if specs[name].record), dates)
