"""Which fields go together, as data. Validation, the OpenAPI document and the workbench's forms all read these.

A field that excludes another, or serves one variant only, has its default here and not in the schema, because
generated clients send schema defaults.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple

Condition = Mapping[str, bool | Sequence[str]]
"""Every entry must hold: a field is given (True), left out (False), or has one of the listed values."""


class Fault(NamedTuple):
    field: str | None
    message: str


@dataclass
class Plan:
    """What the rules make of a request with certain fields and choices, whatever its numbers are."""

    present: dict[str, str | None]
    """The fields in use, each with its value if it is a choice."""
    unused: set[str] = field(default_factory=set)
    defaults: dict[str, Any] = field(default_factory=dict)
    ignored: list[Fault] = field(default_factory=list)
    faults: list[Fault] = field(default_factory=list)

    def fill(self, name: str, value: Any) -> None:
        self.defaults[name] = value
        self.present[name] = value if isinstance(value, str) else None


def listing(names: Sequence[str], word: str) -> str:
    """ "a, b or c"."""
    return f" {word} ".join(filter(None, [", ".join(names[:-1]), names[-1]]))


@dataclass(frozen=True)
class Only:
    """Fields that serve some variants only: those in which any of the conditions holds."""

    names: Sequence[str]
    when: Sequence[Condition]
    required: bool = False
    defaults: Mapping[str, Any] = field(default_factory=dict)

    def apply(self, plan: Plan) -> None:
        used = any(all(_holds(plan, *entry) for entry in condition.items()) for condition in self.when)
        for name in self.names:
            if not used:
                plan.unused.add(name)
                if name in plan.present:
                    del plan.present[name]
                    plan.ignored.append(Fault(name, f"{name} was ignored: it is used only when {self.wording()}."))
            elif name not in plan.present:
                if name in self.defaults:
                    plan.fill(name, self.defaults[name])
                elif self.required:
                    plan.faults.append(Fault(name, f"{name} is needed when {self.wording()}. Add it."))

    def wording(self) -> str:
        return ", or when ".join(" and ".join(_wording(*entry) for entry in when.items()) for when in self.when)

    def note(self, name: str) -> str:
        default = f" Default: {self.defaults[name]}." if name in self.defaults else ""
        return f"{'Needed' if self.required else 'Used'} only when {self.wording()}.{default}"


@dataclass(frozen=True)
class OneOf:
    """Alternatives: never two, and one unless `required` is False. Fields that the variant does not use are skipped."""

    names: Sequence[str]
    required: bool = True
    defaults: Mapping[str, Any] = field(default_factory=dict)

    def apply(self, plan: Plan) -> None:
        offered = [name for name in self.names if name not in plan.unused]
        given = [name for name in offered if name in plan.present]
        if len(given) > 1:
            plan.faults += [Fault(name, f"{listing(given, 'and')} are alternatives. Keep one.") for name in given]
        elif offered and not given:
            for name, value in self.defaults.items():
                plan.fill(name, value)
            if self.required:
                plan.faults.append(Fault(offered[0], f"Give {listing(offered, 'or')}."))

    def note(self, name: str) -> str:
        default = f" Default, without the other: {self.defaults[name]}." if name in self.defaults else ""
        return f"Give {'exactly' if self.required else 'at most'} one of {listing(self.names, 'and')}.{default}"


@dataclass(frozen=True)
class Together:
    """Fields that are given together or not at all."""

    names: Sequence[str]
    defaults: Mapping[str, Any] = field(default_factory=dict)

    def apply(self, plan: Plan) -> None:
        missing = [name for name in self.names if name not in plan.present]
        if len(missing) < len(self.names):
            together = listing(self.names, "and")
            plan.faults += [
                Fault(name, f"{together} are given together or not at all. Add {name}.") for name in missing
            ]
        elif not plan.unused.intersection(self.names):
            for name, value in self.defaults.items():
                plan.fill(name, value)

    def note(self, name: str) -> str:
        default = f" Default, when all are left out: {self.defaults[name]}." if name in self.defaults else ""
        return f"Give {listing(self.names, 'and')} together or not at all.{default}"


Rule = Only | OneOf | Together


def _holds(plan: Plan, name: str, wanted: bool | Sequence[str]) -> bool:
    return (name in plan.present) == wanted if isinstance(wanted, bool) else plan.present.get(name) in wanted


def _wording(name: str, wanted: bool | Sequence[str]) -> str:
    if isinstance(wanted, bool):
        return f"{name} is {'given' if wanted else 'left out'}"
    return f"{name} is {listing(wanted, 'or')}"


def deduction_pair(prefix: str = "", *, now: float = 0.0, later: float = 1.0) -> Together:
    """The two parts of a deduction come together, so that no default doubles them."""
    names = [f"{prefix}deduction_now", f"{prefix}deduction_later"]
    return Together(names, dict(zip(names, (now, later), strict=True)))
