"""What the catalog knows of a model. Its routes, its OpenAPI entries and its workbench form follow from this."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import TYPE_CHECKING, Any, NamedTuple

from aftertax.catalog.budget import RequestBudget
from aftertax.catalog.handovers import Handover
from aftertax.core.numerics.outcome import Outcome
from aftertax_schemas.base import Input, Output
from aftertax_schemas.specs import Spec, specs_of

if TYPE_CHECKING:
    from aftertax.catalog.validation import Case

Json = dict[str, Any]


class Size(NamedTuple):
    """What one case costs, in the terms of the limits."""

    records: int = 0
    """Entries in the lists of its answer."""
    path_years: int = 0
    years: Mapping[str, int] = {}
    """Inputs that count years without being lists."""
    effort: int = 0
    """Work that grows faster than the lists do, counted in list entries."""
    dates: int = 0
    """Entries of the core's lists that only date the others. The limit on list entries leaves them out."""
    memory: int = 0
    """What the core holds for the case, counted in list entries. It is given where `effort` would overstate that."""


class Goal(NamedTuple):
    """A goal seek that works from the worked example."""

    vary: str
    result: str
    target: float


class Preset(NamedTuple):
    """A stylised tax regime, as changes to any request."""

    name: str
    description: str
    changes: Json


@dataclass(frozen=True, eq=False)
class Model:
    name: str
    title: str
    question: str
    source: str
    request: type[Input]
    results: type[Output]
    core: Callable[..., Outcome]
    example: Json
    goal: Goal | None
    arrange: Callable[[Json], Json] | None = None
    """From the inputs in use to the core's keyword arguments, where the two differ. A float or a list of floats
    reaches the core as an array over cases. Any other value must be hashable, and is passed as it is: cases are
    computed together only if they share it."""
    size: Callable[[Json], Size] | None = None
    presets: Sequence[Preset] = ()
    simulated: bool = False
    """A simulation's core takes one case at a time, and runs off the event loop."""
    case_per_row: bool = False
    """If true, each row of a table is a case although the model has lists, which then stand beside the table."""
    is_smooth: bool = True
    """Whether its results have slopes, as sensitivities and goal seeks need."""
    monte_carlo_defaults: Json = field(default_factory=dict)
    """Inputs that make the model answer a bad outcome that it would otherwise refuse, so that such draws count.
    A base request's own value stands."""
    handovers: Sequence[Handover] = ()
    linked: Sequence[tuple[str | int, ...]] = ()
    """In a chain, the paths of the inputs that links fill."""

    def bound(self, sent: Any, budget: RequestBudget) -> tuple["Model", Json]:
        """The model that an operation works on, and the request in that model's terms. Only a chain changes them."""
        return self, sent

    @property
    def path(self) -> str:
        return f"/v1/{self.name}"

    @cached_property
    def single_numbers(self) -> dict[str, Spec]:
        """The results that a chain can hand on."""
        specs = specs_of(self.results).items()
        return {name: spec for name, spec in specs if spec.kind in ("number", "integer") and not spec.is_list}

    @property
    def numeric_results(self) -> dict[str, Spec]:
        """The results that sensitivities and goal seeks act on."""
        return {name: spec for name, spec in self.single_numbers.items() if spec.kind == "number"}


class ComposedModel(Model, ABC):
    """A model that runs other models, and so has no use for a core of its own."""

    @abstractmethod
    def validate(self, sent: Any, budget: RequestBudget) -> "Case": ...

    @abstractmethod
    def answer(self, case: "Case", budget: RequestBudget, *, full: bool = True) -> Json: ...
