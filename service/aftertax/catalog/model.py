"""What the catalog knows of a model. Its routes, its OpenAPI entries and its workbench form follow from this."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from aftertax.core.numerics.outcome import Outcome
from aftertax_schemas.base import Input, Output
from aftertax_schemas.specs import Spec, specs_of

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


class Goal(NamedTuple):
    """A goal seek that works from the worked example."""

    vary: str
    result: str
    target: float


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
    simulated: bool = False
    """A simulation's core takes one case at a time, and runs off the event loop."""
    case_per_row: bool = False
    """If true, each row of a table is a case although the model has lists, which then stand beside the table."""
    is_smooth: bool = True
    """Whether its results have slopes, as sensitivities and goal seeks need."""
    monte_carlo_defaults: Json = field(default_factory=dict)
    """Inputs that make the model answer a bad outcome that it would otherwise refuse, so that such draws count.
    A base request's own value stands."""

    @property
    def path(self) -> str:
        return f"/v1/{self.name}"

    @property
    def numeric_results(self) -> dict[str, Spec]:
        """The results that sensitivities and goal seeks act on."""
        return {
            name: spec for name, spec in specs_of(self.results).items() if spec.kind == "number" and not spec.is_list
        }
