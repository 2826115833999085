"""goal-seek."""

from functools import cache

from aftertax_schemas.base import Input, Output
from aftertax_schemas.fields import about, optional
from aftertax_schemas.operations.documents import Exchange, based_on, derive, own_exchange
from aftertax_schemas.operations.shared import Based, Change, Number, Path, about_change


class GoalSeek(Based):
    """One request, an input to vary, and the value that a result should take."""

    vary: Path = about(
        "Vary", "The input to solve for, as a dotted path. The search starts from its value in base, or from no change."
    )
    result: Path = about("Result", "The name of the result that should reach the target.")
    target: Number = about("Target", "The value that the result should take.")
    low: Number | None = optional("Low", "The lowest value to try. By default the input's own lower bound.")
    high: Number | None = optional("High", "The highest value to try. By default the input's own upper bound.")
    change: Change | None = about_change()


@cache
def exchange(request: type[Input], results: type[Output]) -> Exchange:
    return Exchange(
        derive(request, "GoalSeek", GoalSeek, base=based_on(request)), own_exchange(request, results).answer
    )
