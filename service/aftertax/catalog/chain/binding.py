"""From a chain as it was sent to a model of its own: the steps are named, and each link's two ends are found."""

from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass, fields, replace
from typing import Any

from aftertax.catalog.budget import RequestBudget
from aftertax.catalog.chain.running import BoundChain
from aftertax.catalog.chain.steps import Link, Step, Target, key_of
from aftertax.catalog.evaluation import INLINE_ENTRIES
from aftertax.catalog.messages import closest, mend_for_unknown
from aftertax.catalog.model import ComposedModel, Json, Model, Size
from aftertax.catalog.paths import Leaf, leaf_named, locate
from aftertax.catalog.validation import Case, Reading
from aftertax.problems import Problem, printable
from aftertax_schemas.chain import TOTAL, Chain, NamedStep
from aftertax_schemas.notices import Wording, listed, say
from aftertax_schemas.specs import Spec, record_of, specs_of

STEP_EFFORT = 30
"""The work of a step that has no lists, counted in list entries."""
_NUMBERS = ("number", "integer")


@dataclass(frozen=True, eq=False, kw_only=True)
class ChainModel(ComposedModel):
    """The entry in the catalog. Its inputs and results depend on the request."""

    models: Mapping[str, Model]

    def validate(self, sent: Any, budget: RequestBudget) -> Case:
        """Only measures the steps. They are refused as they run, so that the first to fail is the one reported."""
        chain, request = self.bound(sent, budget)
        effort = INLINE_ENTRIES + 1
        counts_by_link = any(leaf.spec.kind == "integer" for step in chain.steps for leaf, _ in step.targets)
        if not (chain.simulated or counts_by_link):
            with suppress(Problem):
                effort = chain.validate(request, budget).weight + STEP_EFFORT * len(chain.steps)
        return Case(sent, sent, request, chain, [], 0, Size(effort=effort))

    def answer(self, case: Case, budget: RequestBudget, *, full: bool = True) -> Json:
        assert isinstance(case.shape, BoundChain)
        return case.shape.answer(case, budget, full=full)

    def bound(self, sent: Any, budget: RequestBudget) -> tuple[BoundChain, Json]:
        body = Reading(Chain, sent, budget).inputs
        binding = _Binding()
        for index, step in enumerate(body["steps"]):
            binding.add_step(*self._step(step, f"steps.{index}", budget), f"steps.{index}.id")
        links = body.get("links", [])
        # The targets come first, since a linked input may be the source of another link.
        targets = [binding.target(link["target"], f"links.{index}.target") for index, link in enumerate(links)]
        for index, (link, target) in enumerate(zip(links, targets, strict=True)):
            target.append(binding.link(index, link))
        steps, holder = list(binding.steps.values()), specs_of(Chain)["links"]
        inputs = {
            step.id: replace(holder, name=step.id, title=step.id, is_list=False, record=step.model.request)
            for step in steps
        }
        own: Json = {
            "request": record_of(inputs),
            "results": record_of(binding.results()),
            "simulated": any(step.model.simulated for step in steps),
            "is_smooth": all(step.model.is_smooth for step in steps),
            "monte_carlo_defaults": {step.id: step.model.monte_carlo_defaults for step in steps},
            "linked": [(step.id, *leaf.steps) for step in steps for leaf, _ in step.targets],
        }
        shared = {field.name: getattr(self, field.name) for field in fields(Model)}
        return BoundChain(**shared | own, steps=steps, totals=binding.totals, links=links), binding.request

    def _step(self, sent: Any, field: str, budget: RequestBudget) -> tuple[str, Model, Json]:
        """A step's id, its model and its request."""
        try:
            name = Reading(NamedStep, {"id": sent.get("id")} if isinstance(sent, dict) else sent, budget).inputs["id"]
        except Problem as problem:
            raise problem.under(field) from None
        keys = {key_of(model): model for model in self.models}
        given = [key for key, value in sent.items() if key != "id" and value is not None]
        for key in given:
            if key not in keys:
                template = (
                    'The step "{name}" has {key}, which is not the name of a model. The closest is {near}. A step '
                    "holds only its `id`, and a request under its model's name."
                )
                shown = printable(str(key))
                raise _refusal(f"{field}.{shown}", template, name=printable(name), key=shown, near=closest(shown, keys))
        if len(given) != 1 or not isinstance(sent[given[0]], dict):
            template = 'The step "{name}" must hold exactly one request: a JSON object under the name of its model.'
            raise _refusal(field, template, name=printable(name))
        return name, self.models[keys[given[0]]], sent[given[0]]


class _Binding:
    def __init__(self) -> None:
        self.steps: dict[str, Step] = {}
        self.request: Json = {}
        self.totals: dict[str, list[Link]] = {}
        self._sources: dict[str, Spec] = {}

    def add_step(self, name: str, model: Model, request: Json, field: str) -> None:
        if "." in name or name == TOTAL or not name.isprintable():
            template = '{field:field} is "{name}". Choose an id that is not total, with no dot or control character.'
            raise _refusal(field, template, name=printable(name))
        if name in self.steps:
            raise _refusal(field, 'Two steps have the id "{name}". Give each its own.', name=name)
        self.steps[name], self.request[name] = Step(name, model, [], {}), request

    def target(self, path: str, field: str) -> list[Link]:
        """The list of the links that add up to this target."""
        if path.startswith(f"{TOTAL}.") and path != f"{TOTAL}." and path.isprintable():
            return self.totals.setdefault(path, [])
        step, name = self._split(path, field)
        leaf = self._input(step, name, field, is_target=True)
        for other, links in step.targets:
            if other.steps == leaf.steps:
                return links
            if other.overlaps(leaf.steps):
                template = "Links fill both {first:field} and {second:field}, and one is a part of the other. Keep one."
                raise _refusal(field, template, first=step.path(other.name), second=step.path(leaf.name))
        step.targets.append(Target(leaf, []))
        return step.targets[-1].links

    def link(self, index: int, sent: Json) -> Link:
        source, field = sent["source"], f"links.{index}.source"
        step, name = self._split(source, field)
        order = [*self.steps, TOTAL]
        if order.index(step.id) >= order.index(sent["target"].partition(".")[0]):
            template = "The link from {source:field} to {target:field} does not run to a later step. Reorder the steps."
            raise _refusal(f"links.{index}", template, source=printable(source), target=printable(sent["target"]))
        results, inputs = step.model.single_numbers, specs_of(step.model.request)
        if name in results:
            self._sources[source] = results[name]
        elif name.partition(".")[0] in inputs:
            step.inputs_read[source] = leaf = self._input(step, name, field, is_target=False)
            self._sources[source] = leaf.spec
        else:
            template = "{field:field} names {source}, which is not a numeric result or an input of {model}. {mend}"
            mend = mend_for_unknown(name, {**inputs, **results})
            raise _refusal(field, template, source=printable(source), model=step.model.name, mend=mend)
        return Link(index, source, sent["factor"])

    def results(self) -> dict[str, Spec]:
        """The totals and the last step's headline results are the chain's headline."""
        last = list(self.steps)[-1]
        specs = {
            step.path(name): replace(
                spec,
                name=step.path(name),
                title=f"{spec.title} ({step.id})",
                headline=spec.headline and step.id == last,
            )
            for step in self.steps.values()
            for name, spec in step.model.single_numbers.items()
        }
        for name, links in self.totals.items():
            described: Json = {
                "name": name,
                "title": f"Total: {name.partition('.')[2]}",
                "description": "A sum of links.",
            }
            specs[name] = replace(
                self._sources[links[0].source], **described, kind="number", is_list=False, headline=True
            )
        return specs

    def _split(self, path: str, field: str) -> tuple[Step, str]:
        name, _, rest = path.partition(".")
        if name not in self.steps or not rest:
            template = "{field:field} is {path}, but must be a step's id, a dot and a name. The steps are {steps}."
            raise _refusal(field, template, path=printable(path), steps=listed(self.steps, "and"))
        return self.steps[name], rest

    def _input(self, step: Step, name: str, field: str, *, is_target: bool) -> Leaf:
        request = self.request[step.id]
        try:
            leaf = leaf_named(step.model, request if is_target else step.filled(request), name, field)
            if leaf.spec.kind in _NUMBERS and not is_target:
                leaf = locate(step.model, step.filled(request), name, field, kinds=_NUMBERS)
        except Problem as problem:
            raise Problem("invalid_input", [step.problem(problem).faults[0]._replace(field=field)]) from None
        if leaf.spec.kind not in _NUMBERS:
            raise _refusal(field, "{field:field} names {path:field}, which is not a number.", path=step.path(leaf.name))
        return leaf


def _refusal(field: str, template: str, **figures: str | Wording | None) -> Problem:
    known = {name: figure or "" for name, figure in figures.items()}
    return Problem.of("invalid_input", say(template, field=field, **known), field)
