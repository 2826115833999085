"""The inputs and results that operations act on, and the sizes that steps in them are measured against."""

from collections.abc import Iterator
from typing import Any

from pydantic import BaseModel

from aftertax.catalog.budget import RequestBudget
from aftertax.catalog.model import Json, Model
from aftertax.catalog.paths import Leaf, Steps
from aftertax.catalog.suggestions import suggestions
from aftertax.problems import Problem, printable
from aftertax.settings import Settings
from aftertax_schemas.notices import FIELD, listed, say
from aftertax_schemas.specs import Spec, specs_of

LEAST_SCALE = 0.01


def numeric_result(model: Model, name: str, field: str) -> Spec:
    """The result that the caller named in `field`."""
    offered = model.numeric_results
    if name not in offered:
        names = listed(suggestions(name, offered) or offered, "or", FIELD)
        template = "{name} is not a numeric result of {model}. Choose {names}."
        raise Problem.of("invalid_input", say(template, name=printable(name), model=model.name, names=names), field)
    return offered[name]


def real_inputs(record: type[BaseModel], inputs: Json, steps: Steps = ()) -> Iterator[Leaf]:
    """Every real number in validated inputs, in order. A linked input is None there, and is left out."""
    specs = specs_of(record)
    for name, value in inputs.items():
        spec = specs[name]
        places: list[tuple[Steps, Any]] = [((*steps, name), value)]
        if spec.is_list and value is not None:
            places = [((*steps, name, index), entry) for index, entry in enumerate(value)]
        for place, entry in places:
            if spec.record:
                yield from real_inputs(spec.record, entry, place)
            elif spec.kind == "number" and entry is not None:
                yield Leaf(place, spec)


def money_scale(model: Model, inputs: Json) -> float:
    """The largest amount of money in a request, since its currency and scale are the caller's own."""
    amounts = (abs(leaf.read(inputs)) for leaf in real_inputs(model.request, inputs) if leaf.spec.unit == "money")
    return float(max(amounts, default=0.0)) or 1.0


def scale_of(leaf: Leaf, value: float, money: float) -> float:
    """The size that steps in an input are measured against: its own, unless it is at or near zero."""
    if leaf.spec.unit == "money":
        return abs(value) if abs(value) > 1e-9 * money else LEAST_SCALE * money
    return max(abs(value), LEAST_SCALE)


def example_input(model: Model) -> tuple[Leaf, float]:
    """The input that the examples of operations vary, and its value in the model's own example."""
    bound, example = model.bound(model.example, RequestBudget(Settings.model_construct()))
    leaves = [leaf for leaf in real_inputs(bound.request, example) if leaf.read(example)]
    leaf = next((leaf for leaf in leaves if model.goal and leaf.name == model.goal.vary), leaves[0])
    return leaf, leaf.read(example)


def example_axis(model: Model) -> Json:
    leaf, value = example_input(model)
    return {"field": leaf.name, "values": [round(value * share, 10) for share in (0.9, 1, 1.1)]}
