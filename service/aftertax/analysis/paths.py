"""Inputs named by dotted path, such as `taxes.0.rate`: finding, reading and replacing them."""

from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

from pydantic import BaseModel

from aftertax.catalog.messages import mend_for_unknown
from aftertax.catalog.model import Json, Model
from aftertax.catalog.suggestions import suggestions
from aftertax.problems import Problem, printable
from aftertax_schemas.notices import FIELD, Wording, listed, say
from aftertax_schemas.specs import Spec, specs_of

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
        put(copy, self.steps, value)
        return copy


def put(request: Json, steps: Steps, value: Any) -> None:
    """Lists and records on the way are copied first, since other requests share them."""
    holder: Any = request
    for step in steps[:-1]:
        inner = holder[step] if isinstance(step, int) else holder.get(step) or {}
        holder[step] = holder = inner.copy()
    holder[steps[-1]] = value


def numeric_result(model: Model, name: str, field: str) -> Spec:
    """The result that the caller named in `field`."""
    offered = model.numeric_results
    if name not in offered:
        names = listed(suggestions(name, offered) or offered, "or", FIELD)
        template = "{name} is not a numeric result of {model}. Choose {names}."
        raise Problem.of("invalid_input", say(template, name=printable(name), model=model.name, names=names), field)
    return offered[name]


def locate(model: Model, request: Json, path: str, field: str, *, kinds: Sequence[str] = ("number",)) -> Leaf:
    """The number that `path` names. It may be absent from the request, but whatever holds it must be there.

    `field` is where the caller gave the path.
    """

    def refusal(template: str, **figures: str | Wording) -> Problem:
        opening = say("{field:field} names {path}, ", field=field, path=printable(path))
        return Problem.of("invalid_input", opening + say(template, **figures), field)

    words = path.split(".")
    steps: list[str | int] = []
    record: type[BaseModel] | None = model.request
    holder: Any = request
    while words:
        name, specs = words.pop(0), specs_of(record) if record else {}
        if name not in specs:
            mend = mend_for_unknown(name, specs)
            raise refusal("which is not an input of {model}. {mend}", model=model.name, mend=mend)
        if not isinstance(holder, dict):
            raise refusal("but the base request has no {name:field}. Add it.", name=".".join(map(str, steps)))
        spec, holder = specs[name], holder.get(name)
        steps.append(name)
        if spec.is_list:
            if not isinstance(holder, list) or not holder:
                raise refusal("but the base request has no list {name:field}. Add it.", name=name)
            index = words.pop(0) if words else ""
            if not (index.isascii() and index.isdigit() and int(index) < len(holder)):
                first, last = (".".join(map(str, [*steps, place])) for place in (0, len(holder) - 1))
                template = "but must name one entry of that list, from {first:field} to {last:field}."
                raise refusal(template, first=first, last=last)
            steps.append(int(index))
            holder = holder[int(index)]
        record = spec.record
    if spec.kind not in kinds:
        raise refusal("which cannot be varied continuously. To compare its values, send a batch.")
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
