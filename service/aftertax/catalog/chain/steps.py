"""One step of a chain: how its links are filled, and how what it reports comes to name it."""

import math
from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

from aftertax.catalog.model import Json, Model
from aftertax.catalog.paths import Leaf, put
from aftertax.problems import Problem
from aftertax_schemas.notices import Notice, Part, listed, say


class Link(NamedTuple):
    place: int
    """Its index in `links`."""
    source: str
    factor: float

    def null_source(self) -> Problem:
        template = (
            "The link from {source:field} has nothing to hand on, because that figure is null for these inputs. "
            "Give its step the inputs that it needs, or link another figure."
        )
        return Problem.of("invalid_input", say(template, source=self.source), f"links.{self.place}.source")


def sum_of(links: Sequence[Link], figures: Mapping[str, Any]) -> Any:
    """The figures may be numbers or arrays. A plain loop rounds both alike, which `sum` does not."""
    total = 0.0
    for link in links:
        total = total + link.factor * figures[link.source]
    return total


def value_of(links: Sequence[Link], figures: Json) -> float:
    """One case's sum. Raises `Problem`."""
    for link in links:
        if figures[link.source] is None:
            raise link.null_source()
    return float(sum_of(links, figures))


def overflow(total: str) -> Problem:
    template = "{total:field} is beyond the range of numbers that can be computed. Look for an input of extreme size."
    return Problem.of("numerical_failure", say(template, total=total), total)


class Target(NamedTuple):
    """A linked input."""

    leaf: Leaf
    links: list[Link]

    def fill(self, request: Json, value: float) -> None:
        put(request, self.leaf.steps, [value] if self.leaf.is_whole_list else value)

    @property
    def stand_in(self) -> float:
        """A valid value, for checking the step's other inputs before any figure is known."""
        spec = self.leaf.spec
        values = (0.1, 1.0, spec.low, (spec.low + spec.high) / 2)
        return next(value for value in values[spec.kind == "integer" :] if math.isfinite(value) and spec.admits(value))


class Step(NamedTuple):
    id: str
    model: Model
    targets: list[Target]
    inputs_read: dict[str, Leaf]
    """Its inputs that are the source of a link, by that source's name."""

    @property
    def key(self) -> str:
        return key_of(self.model.name)

    def filled(self, request: Json, figures: Json | None = None) -> Json:
        """The step's request with its linked inputs; without `figures`, with stand-ins. Raises `Problem`."""
        request = dict(request)
        for target in self.targets:
            target.fill(request, target.stand_in if figures is None else value_of(target.links, figures))
        return request

    def path(self, field: str | None) -> str:
        return f"{self.id}.{field}" if field else self.id

    @property
    def _opening(self) -> str:
        return f'In the step "{self.id}": '

    def problem(self, problem: Problem) -> Problem:
        return Problem(problem.code, [self._fault(fault) for fault in problem.faults])

    def _fault(self, fault: Notice) -> Notice:
        wording = (Part(self._opening), *fault.wording)
        for leaf, links in self.targets:
            if f"{fault.field}.".startswith(f"{leaf.name}."):
                sources = listed(dict.fromkeys(link.source for link in links), "and", "field")
                wording += say(" Its value is linked from {sources}.", sources=sources)
        return fault._replace(field=self.path(fault.field), wording=wording)

    def warning(self, warning: Json) -> Json:
        parts = {"parts": [{"text": self._opening}, *warning["parts"]]} if "parts" in warning else {}
        return {**warning, "field": self.path(warning["field"]), "message": self._opening + warning["message"], **parts}

    def add_diagnostics(self, own: Json, joined: Json) -> None:
        """Add the step's own diagnostics to those of the chain."""
        for kind, reports in own.items():
            if kind == "simulation":
                joined[kind] = reports
            elif kind == "warnings":
                joined.setdefault(kind, []).extend(map(self.warning, reports))
            else:
                key = "unknown" if kind == "solvers" else "name"
                joined.setdefault(kind, []).extend({**report, key: self.path(report[key])} for report in reports)


def key_of(name: str) -> str:
    """A model's name, as a field of a step."""
    return name.replace("-", "_")
