"""One validation for many cases of one shape, and from it the core's arguments for any of them."""

from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np

from aftertax.analysis.engine.cases import Cases, Column, Indices
from aftertax.catalog.budget import RequestBudget
from aftertax.catalog.model import Json
from aftertax.catalog.paths import Steps, put
from aftertax.catalog.placeholders import USED_A_VALUE, Placeholder
from aftertax.catalog.validation import Case, faults_depend_on, validate
from aftertax.core.numerics.arrays import Array, as_array
from aftertax.problems import Problem


class Template(NamedTuple):
    case: Case
    """The first of them."""
    columns: Sequence[Column]
    varied: Json
    """The arguments that differ from case to case: each a placeholder, or a list that holds some."""

    def arguments(self, indices: Indices, *, keeps_axis: bool = False) -> Json:
        """With the cases along the last axis. A lone case has none, unless `keeps_axis`."""
        arguments = dict(self.case.arguments)
        for name, value in arguments.items():
            if type(value) is float or type(value) is list:
                array = self._array(self.varied.get(name, value), indices, is_varied=name in self.varied)
                array += 0.0  # The sum turns -0.0, which flips an infinite ratio, into 0.0.
                arguments[name] = array if keeps_axis or len(indices) > 1 else as_array(array[..., 0])
        return arguments

    def _array(self, value: Any, indices: Indices, *, is_varied: bool) -> Array:
        if not is_varied:
            return np.repeat(np.array(value, dtype=np.float64)[..., np.newaxis], len(indices), axis=-1)
        items = [value] if isinstance(value, Placeholder) else value
        array, starts = np.empty((len(items), len(indices))), dict[int, Indices]()
        for row, item in zip(array, items, strict=True):
            if not isinstance(item, Placeholder):
                row[:] = item
                continue
            numbers, offsets = self.columns[item.column].numbers, self.columns[item.column].offsets
            assert numbers is not None
            if item.column not in starts:
                starts[item.column] = indices if offsets is None else offsets.take(indices)
            numbers[item.entry :].take(starts[item.column], out=row, mode="clip")  # Checking would copy the row.
        return array if items is value else array[0]


def shared_validation(cases: Cases, first: int, budget: RequestBudget) -> Template | Problem | None:
    """What holds for every case that has the shape of this one, and plain numbers within their bounds.

    None if it may depend on those numbers.
    """
    model, request, placeholders = cases.model, cases.request(first), _placeholders(cases, first)
    if faults_depend_on(model.request, request, placeholders):
        return None
    try:
        case = validate(model, request, budget)
    except Problem as problem:
        return Problem(problem.code, problem.faults)

    used = dict(case.used)
    for steps, placeholder in placeholders:
        if _holds(used, steps):
            put(used, steps, placeholder)
    try:
        if model.size:
            model.size(used)  # Called for its errors; the result is unused.
        traced = model.arrange(used) if model.arrange else used
        varied = {name: value for name, value in traced.items() if _is_varied(value)}
        if any(value != case.arguments[name] for name, value in traced.items() if name not in varied):
            return None
    except USED_A_VALUE:
        return None
    template = Template(case, cases.columns, varied)
    if traced.keys() != case.arguments.keys():
        return None
    rebuilt = template.arguments(np.array([first]))
    agrees = all(type(case.arguments[name]) in (float, list) for name in varied)
    return template if agrees and all(rebuilt[name].tolist() == case.arguments[name] for name in varied) else None


def _placeholders(cases: Cases, index: int) -> list[tuple[Steps, Any]]:
    found: list[tuple[Steps, Any]] = []
    for place, column in enumerate(cases.columns):
        if column.numbers is not None and column.given[index]:
            if column.offsets is None:
                found.append((column.leaf.steps, Placeholder(place)))
            else:
                length = column.offsets[index + 1] - column.offsets[index]
                found.append((column.leaf.steps, [Placeholder(place, entry) for entry in range(length)]))
    return found


def _holds(inputs: Any, steps: Steps) -> bool:
    """An input that the variant ignores is not among those in use."""
    for step in steps:
        if isinstance(step, str) and step not in inputs:
            return False
        inputs = inputs[step]
    return True


def _is_varied(value: Any) -> bool:
    return isinstance(value, Placeholder) or (type(value) is list and Placeholder in map(type, value))
