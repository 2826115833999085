"""What a sweep's axis, a goal seek or a draw varies: one number that it sets, or several that it changes together."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np

from aftertax.analysis.engine import Column, column_of_array
from aftertax.catalog.budget import RequestBudget
from aftertax.catalog.misreadings import doubtful_points
from aftertax.catalog.model import Json, Model
from aftertax.catalog.paths import Leaf, leaf_named, locate, put
from aftertax.catalog.validation import Case, validate
from aftertax.core.numerics.arrays import Array
from aftertax.problems import Problem, printable
from aftertax_schemas.notices import Wording, say
from aftertax_schemas.specs import Spec

EVERY = "*"
_SUBJECTS = {"set": "{name:field}", "add": "the amount added to {name:field}", "multiply": "the factor on {name:field}"}


class Variation(NamedTuple):
    name: str
    change: str
    leaves: Sequence[Leaf]
    origins: Sequence[float] = ()
    """The base's value of each leaf, unless the change is `set`."""

    @property
    def subject(self) -> Wording:
        """What a value of it is, in words."""
        return say(_SUBJECTS[self.change], name=self.name)

    @property
    def spec(self) -> Spec:
        """The unit of its values, and the bounds that keep every input within its own."""
        spec = self.leaves[0].spec
        if self.change == "set":
            return spec
        ends = (spec.low + 1e-9 * spec.low_open, spec.high - 1e-9 * spec.high_open)
        if self.change == "add":
            ranges = [[end - origin for end in ends] for origin in self.origins]
        else:
            ranges = [sorted(end / origin for end in ends) for origin in self.origins if origin]
            spec = replace(spec, unit="number", kind="number")
        lows, highs = zip(*ranges, (-math.inf, math.inf), strict=True)
        return replace(spec, low=max(lows), high=min(highs), low_open=False, high_open=False)

    def inputs(self, value: Any) -> list[Any]:
        """The value of each leaf, from a number or from an array of them."""
        if self.change == "set":
            return [value]
        return [origin + value if self.change == "add" else origin * value for origin in self.origins]

    def replaced(self, request: Json, value: float) -> Json:
        request = dict(request)
        for leaf, changed in zip(self.leaves, self.inputs(value), strict=True):
            put(request, leaf.steps, changed)
        return request

    @np.errstate(over="ignore", invalid="ignore")  # The model refuses what is not finite.
    def columns(self, values: Array) -> list[Column]:
        return list(map(column_of_array, self.leaves, self.inputs(values)))


def variation_of(
    model: Model, base: Json, path: str, change: str, field: str, budget: RequestBudget, kinds: Sequence[str]
) -> Variation:
    """`field` is where the caller gave the path. A default that is to be changed is written into `base`."""
    if change == "set":
        advice = say(" To move them all at once, give `change` as add or multiply.")
        if EVERY in path.split("."):
            raise Problem.of("invalid_input", say("{field:field} names several inputs.", field=field) + advice, field)
        try:
            leaf = locate(model, base, path, field, kinds=kinds)
        except Problem as problem:
            whole = leaf_named(model, base, path, field)
            is_list = whole.is_whole_list and whole.is_in(base) and whole.spec.kind in kinds
            raise Problem.of(problem.code, problem.faults[0].wording + (advice if is_list else ()), field) from None
        return Variation(leaf.name, change, [leaf])

    leaves: list[Leaf] = []
    origins: list[float] = []
    understood = None
    for whole in _matches(model, base, path, field):
        if whole.spec.kind not in kinds:
            template = "{field:field} names {name:field}, which is not a number that can be varied or a list of them."
            raise Problem.of("invalid_input", say(template, field=field, name=whole.name), field)
        value: Any = whole.read(base) if whole.is_in(base) else None
        for doubt in doubtful_points(whole.name, whole.spec, value):
            raise Problem("invalid_input", [doubt._replace(code=None)]).under("base")
        if not _is_plain(whole, value):
            understood = understood or _validated(model, base, budget).inputs
            if not whole.is_in(understood):
                template = "{field:field} changes {name:field}, but the base request has none. Add it there."
                raise Problem.of("invalid_input", say(template, field=field, name=whole.name), field)
            put(base, whole.steps, value := whole.read(understood))
        origins += map(float, value if whole.is_whole_list else [value])
        places = [(place,) for place in range(len(value))] if whole.is_whole_list else [()]
        leaves += [Leaf((*whole.steps, *place), whole.spec) for place in places]
    return Variation(path, change, leaves, origins)


def _matches(model: Model, base: Json, path: str, field: str) -> Iterator[Leaf]:
    """The inputs that a path names, where a star stands for every place in a list."""
    before, star, after = f"{path}.".partition(f".{EVERY}.")
    if not star:
        yield leaf_named(model, base, path, field)
        return
    holder = locate(model, base, before, field, kinds=None, may_hold_links=True)
    entries = holder.read(base) if holder.is_whole_list and holder.is_in(base) else None
    if not isinstance(entries, list) or not entries:
        template = "{field:field} has a star after {name}, which is not a list in the base request."
        raise Problem.of("invalid_input", say(template, field=field, name=printable(before)), field)
    for place in range(len(entries)):
        yield from _matches(model, base, f"{before}.{place}.{after}"[:-1], field)


def _is_plain(leaf: Leaf, value: Any) -> bool:
    entries = value if leaf.is_whole_list else [value]
    are_numbers = type(entries) is list and all(type(entry) in (int, float) and abs(entry) < 1e300 for entry in entries)
    return are_numbers and bool(entries)


def _validated(model: Model, base: Json, budget: RequestBudget) -> Case:
    try:
        return validate(model, base, budget)
    except Problem as problem:
        raise problem.under("base") from None


def variations_of(
    model: Model, base: Json, asked: Sequence[Json], holder: str, twice: str, budget: RequestBudget, *kinds: str
) -> list[Variation]:
    """From the records of the list `holder`. `twice` is what to say of an input that two of them vary."""
    variations, taken = [], set()
    for index, record in enumerate(asked):
        field = f"{holder}.{index}.field"
        variations.append(variation_of(model, base, record["field"], record.get("change", "set"), field, budget, kinds))
        for leaf in variations[-1].leaves:
            if leaf.steps in taken:
                raise Problem.of("invalid_input", say(twice, name=leaf.name), field)
            taken.add(leaf.steps)
    return variations


def vet_base(
    model: Model, base: Json, variations: Sequence[Variation], values: Sequence[Sequence[float]], budget: RequestBudget
) -> Case | None:
    """The base as a case, with a valid one of its `values` for each variation. None if only those are at fault.

    Any other fault would be every case's, so it is raised once, as the request's own.
    """
    for variation, taken in zip(variations, values, strict=True):
        base = variation.replaced(base, next(filter(variation.spec.admits, taken), taken[0]))
    try:
        return validate(model, base, budget)
    except Problem as problem:
        varied = {leaf.name for variation in variations for leaf in variation.leaves}
        if {fault.field for fault in problem.faults} <= varied:
            return None
        raise problem.under("base") from None
