"""A request that many cases start from, each holding only what differs from it."""

from collections.abc import Iterator, Sequence
from typing import Any

from aftertax.catalog.budget import RequestBudget
from aftertax.catalog.model import Json, Model
from aftertax.problems import Problem
from aftertax_schemas.base import MOST_KEYS
from aftertax_schemas.notices import Notice, say
from aftertax_schemas.specs import specs_of


def merged(base: Json, case: Any) -> Any:
    """The whole request. A record is merged field by field and a list is replaced, as in RFC 7386.

    A null stays in place of the base's value, and validation reads it as absent.
    """
    if not isinstance(case, dict):
        return case
    request = base | case
    for name, value in case.items():
        if type(value) is dict and type(base.get(name)) is dict and len(base[name]) <= MOST_KEYS:
            request[name] = {**base[name], **value}
    return request


def require_room_for(base: Json, cases: Sequence[Any], budget: RequestBudget) -> None:
    """The size of the body does not bound what a base adds to every case."""
    if len(base) > MOST_KEYS:
        wording = say("`base` has {count:number} fields, which is far too many for one request.", count=len(base))
        raise Problem.of("invalid_input", wording, "base")
    entries = 0
    for name, value in base.items():
        if type(value) is list:
            entries += len(value) * sum(isinstance(case, dict) and name not in case for case in cases)
            budget.require("list_entries", entries, at_least=True)


def displaced_by_defaults(model: Model, base: Json, cases: Sequence[Any]) -> Iterator[tuple[int, list[Notice], bool]]:
    """A client generated from an older OpenAPI document writes every default into every case, over the base's values.

    Gives each case that may be such, what to say of it, and whether it shows the sure sign: a needless default too.
    """
    defaults = {name: spec.default for name, spec in specs_of(model.request).items() if spec.default is not None}
    changed = [name for name, default in defaults.items() if base.get(name) not in (None, "", default)]
    if not changed or not all(isinstance(case, dict) and case.keys() >= defaults.keys() for case in cases):
        return
    template = (
        "This case gives the default for {name:field}, and `base` gives another value. A generated client may have "
        "added the default unasked. Take {name:field} out of `base`, and give each case the value that you mean."
    )
    notices = {name: Notice.fault(f"base.{name}", say(template, name=name)) for name in changed}
    for index, case in enumerate(cases):
        at_default = [name for name, default in defaults.items() if case[name] == default]
        if displaced := [notices[name] for name in at_default if name in notices]:
            yield index, displaced, len(displaced) < len(at_default)
