"""Inputs named by dotted path, such as `taxes.0.rate`: finding, reading and replacing them."""

from collections.abc import Sequence
from typing import Any, NamedTuple

from pydantic import BaseModel

from aftertax.catalog.messages import mend_for_unknown
from aftertax.catalog.model import ComposedModel, Json, Model
from aftertax.problems import Problem, printable
from aftertax_schemas.notices import Wording, say
from aftertax_schemas.specs import Spec, specs_of

Steps = tuple[str | int, ...]


class Leaf(NamedTuple):
    """One input in a request: usually a number."""

    steps: Steps
    spec: Spec

    @property
    def name(self) -> str:
        return ".".join(map(str, self.steps))

    @property
    def is_whole_list(self) -> bool:
        return self.spec.is_list and isinstance(self.steps[-1], str)

    @property
    def first_number(self) -> "Leaf":
        """The first entry of a whole list, or else the input itself."""
        return Leaf((*self.steps, 0), self.spec) if self.is_whole_list else self

    def overlaps(self, steps: Steps) -> bool:
        """Whether the two paths are the same, or one is a part of the other."""
        return self.steps[: len(steps)] == steps[: len(self.steps)]

    def is_in(self, request: Json) -> bool:
        try:
            return self.read(request) is not None
        except (LookupError, TypeError):
            return False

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


def leaf_named(model: Model, request: Json, path: str, field: str) -> Leaf:
    """An input of any kind, a whole list, or a part of either. A record that holds it may be absent."""
    return locate(model, request, path, field, kinds=None)


def locate(
    model: Model,
    request: Json,
    path: str,
    field: str,
    *,
    kinds: Sequence[str] | None = ("number",),
    may_hold_links: bool = False,
) -> Leaf:
    """The number that `path` names. It may be absent from the request, but whatever holds it must be there.

    `field` is where the caller gave the path. Without `kinds`, see `leaf_named`.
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
        if kinds is None and holder in (None, "") and isinstance(steps[-1], str):
            holder = {}
        if not isinstance(holder, dict):
            raise refusal("but the base request has no {name:field}. Add it.", name=".".join(map(str, steps)))
        spec, holder = specs[name], holder.get(name)
        steps.append(name)
        if tuple(steps) in model.linked:
            break
        if spec.is_list and (words or kinds):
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
    leaf = Leaf(tuple(steps), spec)
    if isinstance(model, ComposedModel) and len(steps) == 1:
        raise refusal("which is a whole step. Add a dot and the name of one of its inputs.")
    for linked in model.linked:
        if leaf.overlaps(linked) and not (may_hold_links and len(linked) > len(steps)):
            template = "but {name:field} is filled by a link, so it cannot be varied. Vary what it comes from."
            raise refusal(template, name=".".join(map(str, linked)))
    if kinds and spec.kind not in kinds:
        raise refusal("which cannot be varied continuously. To compare its values, send a batch.")
    return leaf
