"""`aftertax models` and `aftertax describe`: the catalog, for a person at a terminal."""

import textwrap
from collections.abc import Iterator, Mapping
from itertools import groupby

from aftertax.catalog.entries import MODELS
from aftertax.catalog.messages import CLOSE, closest
from aftertax.catalog.model import Model
from aftertax.cli.client import Trouble
from aftertax.cli.terminal import GAP
from aftertax.operations import operations_of
from aftertax_schemas.specs import Spec, specs_of


def model_called(name: str) -> Model:
    if name not in MODELS:
        near = closest(name, MODELS, CLOSE)
        mend = f"The closest is {near}" if near else f"Choose one of {', '.join(MODELS)}"
        raise Trouble(f"There is no model {name}. {mend}.")
    return MODELS[name]


def list_models(width: int) -> str:
    indent = max(map(len, MODELS)) + len(GAP)
    lines = [
        textwrap.fill(model.question, width, initial_indent=name.ljust(indent), subsequent_indent=" " * indent)
        for name, model in MODELS.items()
    ]
    return "\n".join(lines) + "\n"


def describe(model: Model, width: int) -> str:
    operations = ", ".join(each.name for each in operations_of(model))
    about = [model.title, model.question, f"Source: {model.source}.", f"Operations: {operations}."]
    lines = [textwrap.fill(each, width, subsequent_indent=GAP) for each in about]
    inputs = specs_of(model.request).values()
    order = list(dict.fromkeys(spec.group for spec in inputs))
    for group, specs in groupby(sorted(inputs, key=lambda spec: order.index(spec.group)), key=lambda spec: spec.group):
        lines += ["", f"Inputs: {group}", *_fields({spec.name: spec for spec in specs}, "", width, are_inputs=True)]
    results = dict(sorted(specs_of(model.results).items(), key=lambda pair: not pair[1].headline))
    return "\n".join([*lines, "", "Results", *_fields(results, "", width, are_inputs=False)]) + "\n"


def _fields(specs: Mapping[str, Spec], prefix: str, width: int, *, are_inputs: bool) -> Iterator[str]:
    for name, spec in specs.items():
        default = str(spec.default).lower() if isinstance(spec.default, bool) else spec.default
        notes = ["a list"] * spec.is_list
        if are_inputs:
            notes += ["required"] * spec.required + [f"default {default}"] * (default not in (None, []))
        yield f"{GAP}{prefix}{name}: {spec.title}" + f" ({', '.join(notes)})" * bool(notes)
        meaning = spec.description.replace("`", "") + f" One of: {', '.join(spec.choices)}." * bool(spec.choices)
        yield textwrap.fill(meaning, width, initial_indent=3 * GAP, subsequent_indent=3 * GAP)
        if spec.record:
            yield from _fields(specs_of(spec.record), f"{prefix}{name}.", width, are_inputs=are_inputs)
