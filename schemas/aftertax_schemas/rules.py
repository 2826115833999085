"""Which fields go together, as data. Validation, the OpenAPI document and the workbench's forms all read these.

A field that excludes another, or serves one variant only, has its default here and not in the schema, because
generated clients send schema defaults.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import reduce
from typing import Any

from aftertax_schemas.notices import FIELD, Notice, Wording, listed, say

Condition = Mapping[str, bool | Sequence[str]]
"""Every entry must hold: a field is given (True), left out (False), or has one of the listed values."""


@dataclass
class ResolvedRules:
    """What the rules make of a request with certain fields and choices, whatever its numbers are."""

    present: dict[str, str | None]
    """The fields in use, each with its value if it is a choice."""
    unused: set[str] = field(default_factory=set)
    defaults: dict[str, Any] = field(default_factory=dict)
    ignored: list[Notice] = field(default_factory=list)
    faults: list[Notice] = field(default_factory=list)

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

    def apply(self, resolved: ResolvedRules) -> None:
        used = any(all(_holds(resolved, *entry) for entry in condition.items()) for condition in self.when)
        for name in self.names:
            if not used:
                resolved.unused.add(name)
                if name in resolved.present:
                    del resolved.present[name]
                    ignored = self._about(name, "{name:field} was ignored, because it is used only when {condition}.")
                    resolved.ignored.append(ignored)
            elif name not in resolved.present:
                if name in self.defaults:
                    resolved.fill(name, self.defaults[name])
                elif self.required:
                    resolved.faults.append(self._about(name, "{name:field} is needed when {condition}. Add it."))

    def _about(self, name: str, template: str) -> Notice:
        each = [listed([_wording(*entry) for entry in condition.items()], "and") for condition in self.when]
        condition = reduce(lambda first, second: say("{first}, or when {second}", first=first, second=second), each)
        return Notice.fault(name, say(template, name=name, condition=condition))

    def note(self, name: str) -> str:
        default = f" Default: {self.defaults[name]}." if name in self.defaults else ""
        template = "Needed only when {condition}." if self.required else "Used only when {condition}."
        return self._about(name, template).message + default


@dataclass(frozen=True)
class OneOf:
    """Alternatives: never two, and one unless `required` is False. Fields that the variant does not use are skipped."""

    names: Sequence[str]
    required: bool = True
    defaults: Mapping[str, Any] = field(default_factory=dict)

    def apply(self, resolved: ResolvedRules) -> None:
        offered = [name for name in self.names if name not in resolved.unused]
        given = [name for name in offered if name in resolved.present]
        if len(given) > 1:
            wording = say("{names} are alternatives. Keep one.", names=listed(given, "and", FIELD))
            resolved.faults += [Notice.fault(name, wording) for name in given]
        elif offered and not given:
            for name, value in self.defaults.items():
                resolved.fill(name, value)
            if self.required:
                wording = say("Give {names}.", names=listed(offered, "or", FIELD))
                resolved.faults.append(Notice.fault(offered[0], wording))

    def note(self, name: str) -> str:
        default = f" Default, if neither is given: {self.defaults[name]}." if name in self.defaults else ""
        return f"Give {'exactly' if self.required else 'at most'} one of {listing(self.names, 'and')}.{default}"


@dataclass(frozen=True)
class Together:
    """Fields that are given together or not at all."""

    names: Sequence[str]
    defaults: Mapping[str, Any] = field(default_factory=dict)

    def apply(self, resolved: ResolvedRules) -> None:
        missing = [name for name in self.names if name not in resolved.present]
        if len(missing) < len(self.names):
            names = listed(self.names, "and", FIELD)
            template = "{names} must be given together or not at all. Add {name:field}."
            resolved.faults += [Notice.fault(name, say(template, names=names, name=name)) for name in missing]
        elif not resolved.unused.intersection(self.names):
            for name, value in self.defaults.items():
                resolved.fill(name, value)

    def note(self, name: str) -> str:
        default = f" Default, when all are left out: {self.defaults[name]}." if name in self.defaults else ""
        return f"Give {listing(self.names, 'and')} together or not at all.{default}"


Rule = Only | OneOf | Together


def _holds(resolved: ResolvedRules, name: str, wanted: bool | Sequence[str]) -> bool:
    return (name in resolved.present) == wanted if isinstance(wanted, bool) else resolved.present.get(name) in wanted


def _wording(name: str, wanted: bool | Sequence[str]) -> Wording:
    state = ("given" if wanted else "left out") if isinstance(wanted, bool) else listing(wanted, "or")
    return say("{name:field} is {state}", name=name, state=state)


def deduction_pair(prefix: str = "", *, now: float = 0.0, later: float = 1.0) -> Together:
    """The two parts of a deduction come together, so that no default doubles them."""
    names = [f"{prefix}deduction_now", f"{prefix}deduction_later"]
    return Together(names, dict(zip(names, (now, later), strict=True)))
