"""A chain whose steps and links are known. Its request holds each step's inputs under that step's id."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any

from aftertax.catalog.budget import RequestBudget
from aftertax.catalog.chain.steps import Link, Step, overflow, value_of
from aftertax.catalog.evaluation import stamp, verdict_on
from aftertax.catalog.model import ComposedModel, Json, Size
from aftertax.catalog.paths import leaf_named, put
from aftertax.catalog.placeholders import Placeholder
from aftertax.catalog.validation import Case, Reading, faults_depend_on, validate
from aftertax.catalog.verdicts import Answered, Verdict
from aftertax.problems import Problem, printable


@dataclass(frozen=True, eq=False, kw_only=True)
class BoundChain(ComposedModel):
    steps: Sequence[Step]
    totals: dict[str, list[Link]]
    links: list[Json]
    """As they were understood."""

    def validate(self, sent: Any, budget: RequestBudget) -> Case:
        """Finds what is wrong whatever the linked values are. Those are validated when their steps run."""
        cases = {step.id: _before_links(step, sent[step.id], budget) for step in self.steps}
        inputs, used = ({name: getattr(case, part) for name, case in cases.items()} for part in ("inputs", "used"))
        for step in self.steps:
            for leaf, _ in step.targets:
                for request in (inputs, used):
                    if leaf.is_in(request[step.id]):
                        put(request, (step.id, *leaf.steps), None)
        warnings = [step.warning(warning) for step in self.steps for warning in cases[step.id].warnings]
        return Case(inputs, used, sent, None, warnings, *_together(list(cases.values())))

    def answer(self, case: Case, budget: RequestBudget, *, full: bool = True) -> Json:
        cases: list[Case] = []
        answers: list[Json] = []

        def evaluate(step: Step, requests: list[Json]) -> list[Verdict]:
            try:
                cases.append(validate(step.model, requests[0], budget))
            except Problem as problem:
                return [problem]
            entries, size = _together(cases)
            for limit, amount in (("list_entries", entries), ("path_years", size.path_years)):
                budget.require(limit, amount, at_least=True)
            budget.require("records", size.records * full, at_least=True, advice="Use fewer steps or years")
            verdict = verdict_on(step.model, cases[-1], budget, full=full)
            if isinstance(verdict, Answered):
                answers.append({**stamp(step.model), "inputs": cases[-1].inputs, **verdict._asdict()})
            return [verdict]

        (verdict,) = self.run([case.arguments], evaluate, budget)
        if isinstance(verdict, Problem):
            raise verdict
        pairs = list(zip(self.steps, answers, strict=True))
        inputs = {"steps": [{"id": step.id, step.key: own["inputs"]} for step, own in pairs], "links": self.links}
        steps = [{"id": step.id, step.key: own} for step, own in pairs]
        return {**stamp(self), "inputs": inputs, **verdict._asdict(), "steps": steps}

    def run(
        self,
        requests: Sequence[Json | Problem],
        evaluate: Callable[[Step, list[Json]], list[Verdict]],
        budget: RequestBudget,
    ) -> list[Verdict]:
        """A verdict for each request. `evaluate` answers one step for the cases that have not failed before it."""
        verdicts: dict[int, Verdict] = {
            index: request for index, request in enumerate(requests) if isinstance(request, Problem)
        }
        running = {index: request for index, request in enumerate(requests) if not isinstance(request, Problem)}
        figures: dict[int, Json] = {index: {} for index in running}
        diagnostics: dict[int, Json] = {index: {} for index in running}
        for step in self.steps:
            filled = {}
            for index in running.keys() - verdicts.keys():
                try:
                    filled[index] = step.filled(running[index][step.id], figures[index])
                except Problem as problem:
                    verdicts[index] = problem
            names = {name: step.path(name) for name in step.model.single_numbers}
            if not (order := sorted(filled)):
                break
            for index, verdict in zip(order, evaluate(step, [filled[at] for at in order]), strict=True):
                if isinstance(verdict, Problem):
                    verdicts[index] = step.problem(verdict)
                    continue
                figures[index] |= {path: verdict.results[name] for name, path in names.items()}
                figures[index] |= inputs_read(step, filled[index], budget)
                step.add_diagnostics(verdict.diagnostics, diagnostics[index])
        for index in running.keys() - verdicts.keys():
            verdicts[index] = self._with_totals(figures[index], diagnostics[index])
        return [verdicts[index] for index in range(len(requests))]

    def _with_totals(self, figures: Json, diagnostics: Json) -> Verdict:
        try:
            for name, links in self.totals.items():
                figures[name] = value_of(links, figures)
                if not math.isfinite(figures[name]):
                    return overflow(name)
        except Problem as problem:
            return problem
        return Answered({name: figures[name] for name in self.single_numbers}, diagnostics)

    def merged(self, base: Json, case: Any) -> Json:
        """A case names its inputs by their paths. It may also group a step's inputs under that step's id."""
        if not isinstance(case, dict):
            raise Problem.of("invalid_input", "The case must be a JSON object of inputs named ID.path, in braces.")
        request = dict(base)
        for name, value in case.items():
            if name in base and isinstance(value, dict):
                request = self.merged(request, {f"{name}.{key}": entry for key, entry in value.items()})
                continue
            leaf = leaf_named(self, request, name, printable(name))
            if isinstance(value, dict) and isinstance(record := leaf.read(request), dict):
                value = record | value
            put(request, leaf.steps, value)
        return request


def inputs_read(step: Step, request: Json, budget: RequestBudget) -> Json:
    """The inputs that links take from a step that was answered. A default counts, and so does a number sent as text."""
    leaves = step.inputs_read
    if not all(leaf.is_in(request) and type(leaf.read(request)) in (float, int) for leaf in leaves.values()):
        request = validate(step.model, request, budget).inputs
    return {name: leaf.read(request) if leaf.is_in(request) else None for name, leaf in leaves.items()}


def _before_links(step: Step, sent: Json, budget: RequestBudget) -> Case:
    request = step.filled(sent)
    try:
        try:
            return validate(step.model, request, budget)
        except Problem:
            linked = [(leaf.first_number.steps, Placeholder(0)) for leaf, _ in step.targets]
            if not faults_depend_on(step.model.request, request, linked):
                raise
            reading = Reading(step.model.request, request, budget, checks_values=False)
            return Case(reading.inputs, reading.used, {}, None, reading.warnings, 0, Size())
    except Problem as problem:
        raise step.problem(problem) from None


def _together(cases: Sequence[Case]) -> tuple[int, Size]:
    sums: Json = {part: sum(getattr(case.size, part) for case in cases) for part in ("records", "path_years", "effort")}
    return sum(case.entries for case in cases), Size(**sums)
