"""`aftertax models` and `aftertax describe`: the catalog, for a person at a terminal."""

import textwrap
from collections.abc import Iterable, Iterator
from dataclasses import replace

from aftertax.catalog.entries import OFFERED
from aftertax.catalog.model import ComposedModel, Model
from aftertax.cli.terminal import GAP, width, wrapped
from aftertax.operations import operations_of
from aftertax_schemas.rules import listing
from aftertax_schemas.specs import Spec, specs_of


def model_list() -> str:
    indent = max(map(len, OFFERED)) + len(GAP)
    lines = [
        textwrap.fill(model.question, width(), initial_indent=name.ljust(indent), subsequent_indent=" " * indent)
        for name, model in OFFERED.items()
    ]
    return "\n".join(lines) + "\n"


def description(model: Model) -> str:
    operations = ", ".join(operation.name for operation in operations_of(model))
    lines = wrapped([model.title, model.question, f"Source: {model.source}.", f"Operations: {operations}."])
    inputs = specs_of(model.request).values()
    if isinstance(model, ComposedModel):  # The fields of its steps are described by their own models.
        steps, *others = inputs
        lines += ["", "Inputs", *_fields([replace(steps, record=None), *others], are_inputs=True)]
        lines += ["", "Results", *wrapped([f"{GAP}{model.results.__doc__}".replace("`", "")])]
        return "\n".join([*lines, *(line for other in OFFERED.values() for line in _handovers(other))]) + "\n"
    for group in dict.fromkeys(spec.group for spec in inputs):
        lines += ["", f"Inputs: {group}", *_fields([spec for spec in inputs if spec.group == group], are_inputs=True)]
    results = sorted(specs_of(model.results).values(), key=lambda spec: not spec.headline)
    return "\n".join([*lines, "", "Results", *_fields(results, are_inputs=False), *_handovers(model)]) + "\n"


def _handovers(model: Model) -> Iterator[str]:
    if model.handovers:
        yield from ("", f"What {model.name} can hand to the next model")
    for handover in model.handovers:
        yield f"{GAP}{handover.result} to {handover.model}, as {handover.target}"
        conditions = [f"{name} is {choice}" for name, choice in handover.unless_chosen.items()]
        notes = {
            "Also link {}.": [f"{source} to {target}" for target, source in handover.further.items()],
            "Choose the same {}.": handover.copies,
            "Leave out {}.": handover.clears,
            "If it is blank, give {}.": [f"{target} the earlier {source}" for target, source in handover.keeps.items()],
            "It does not hold where {}.": conditions,
        }
        said = [template.format(listing(names, "and")) for template, names in notes.items() if names]
        if handover.unless_given:
            said.append(f"It does not hold with {listing(handover.unless_given, 'or')}.")
        yield from textwrap.wrap(" ".join(said), width(), initial_indent=3 * GAP, subsequent_indent=3 * GAP)


def _fields(specs: Iterable[Spec], prefix: str = "", *, are_inputs: bool) -> Iterator[str]:
    for spec in specs:
        notes = ["a list"] if spec.is_list else []
        if are_inputs and spec.required:
            notes.append("required")
        if are_inputs and spec.default not in (None, []):
            notes.append(f"default {str(spec.default).lower() if isinstance(spec.default, bool) else spec.default}")
        yield f"{GAP}{prefix}{spec.name}: {spec.title}" + (f" ({', '.join(notes)})" if notes else "")
        meaning = spec.description.replace("`", "") + (f" One of: {', '.join(spec.choices)}." if spec.choices else "")
        yield textwrap.fill(meaning, width(), initial_indent=3 * GAP, subsequent_indent=3 * GAP)
        if spec.record:
            yield from _fields(specs_of(spec.record).values(), f"{prefix}{spec.name}.", are_inputs=are_inputs)
