"""Inputs named by dotted path, such as `taxes.0.rate`: finding, reading and replacing them."""

from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

from pydantic import BaseModel

from schemas.specs import Spec, specs_of
from service.catalog.messages import closest
from service.catalog.model import Json, Model
from service.problems import Problem, printable

Steps = tuple[str | int, ...]
LEAST_SCALE = 0.01


class Leaf(NamedTuple):
    """One number in a request."""

    steps: Steps
    spec: Spec

    @property
    def name(self) -> str:
        return ".".join(map(str, self.steps))

    def read(self, request: Json) -> Any:
        value: Any = request
        for step in self.steps:
            value = value.get(step) if isinstance(value, dict) else value[step]
        return value

    def replaced(self, request: Json, value: float) -> Json:
        """A copy of the request with this number in place. Whatever else it holds is shared."""
        copy = dict(request)
        holder: Any = copy
        for step in self.steps[:-1]:
            holder[step] = holder = holder[step].copy()
        holder[self.steps[-1]] = value
        return copy


def locate(model: Model, request: Json, path: str, field: str, *, kinds: Sequence[str] = ("number",)) -> Leaf:
    """The number that `path` names. It may be absent from the request, but whatever holds it must be there.

    `field` is where the caller gave the path.
    """

    def refusal(complaint: str) -> Problem:
        return Problem.of("invalid_input", f"{field} names {printable(path)}, {complaint}", field)

    words = path.split(".")
    steps: list[str | int] = []
    record: type[BaseModel] | None = model.request
    holder: Any = request
    while words:
        name, specs = words.pop(0), specs_of(record) if record else {}
        if name not in specs:
            near = closest(name, specs)
            raise refusal(f"which is not an input of {model.name}." + (f" The closest is {near}." if near else ""))
        if not isinstance(holder, dict):
            raise refusal(f"but base has no {'.'.join(map(str, steps))}. Add it.")
        spec, holder = specs[name], holder.get(name)
        steps.append(name)
        if spec.is_list:
            if not isinstance(holder, list) or not holder:
                raise refusal(f"but base has no list {name}. Add it.")
            index = words.pop(0) if words else ""
            if not (index.isascii() and index.isdigit() and int(index) < len(holder)):
                raise refusal(f"but needs one entry of that list: {name}.0 to {name}.{len(holder) - 1}.")
            steps.append(int(index))
            holder = holder[int(index)]
        record = spec.record
    if spec.kind not in kinds:
        raise refusal("which is not a real-valued input. To compare its values, send a batch.")
    return Leaf(tuple(steps), spec)


def real_inputs(record: type[BaseModel], inputs: Json, steps: Steps = ()) -> Iterator[Leaf]:
    """Every real number in validated inputs, in order."""
    specs = specs_of(record)
    for name, value in inputs.items():
        spec = specs[name]
        places: list[tuple[Steps, Any]] = [((*steps, name), value)]
        if spec.is_list:
            places = [((*steps, name, index), entry) for index, entry in enumerate(value)]
        for place, entry in places:
            if spec.record:
                yield from real_inputs(spec.record, entry, place)
            elif spec.kind == "number":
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
