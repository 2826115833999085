"""What surrounds every model's results, and the problem document that takes their place."""

from typing import Any

from aftertax_schemas.base import Output
from aftertax_schemas.fields import about, optional


class SolverReport(Output):
    """How one equation was solved numerically."""

    unknown: str = about("Unknown", "What was solved for.")
    method: str = about("Method", "How it was solved.")
    converged: bool = about("Converged", "Whether the residual is within the tolerance.")
    iterations: int = about("Iterations", "The number of steps taken after the first trial.")
    residual: float = about("Residual", "How far the equation is from holding at the solution.")
    tolerance: float = about("Tolerance", "The largest residual that counts as a solution.")
    bracket_low: float = about("Bracket, low end", "The lower end of the range searched.")
    bracket_high: float = about("Bracket, high end", "The upper end of the range searched.")
    candidates: int | None = optional("Candidates", "In a search for an optimum, how many points were compared.")


class CheckReport(Output):
    """A check that two independent calculations of the same quantity agree."""

    name: str = about("Name", "The identity that was checked.")
    residual: float = about("Residual", "The difference between the two calculations, relative to the problem's size.")
    passed: bool = about("Passed", "Whether the residual is at most 1e-9.")


class MessagePart(Output):
    """A piece of a message. The texts of all its pieces, joined, are the message."""

    text: str = about("Text", "The piece as it stands in the message.")
    unit: str | None = optional(
        "Unit",
        "For a figure: `rate`, `share`, `money`, `years` or `number`. Otherwise `field` for the name of an input or a "
        "result, `query` for something to add to the query, or `decimals` for advice on writing percentages as "
        "decimals. Plain words have none. Later releases may add units.",
    )
    value: float | None = optional("Value", "A figure, with all its digits.")


class _Placed(Output):
    cell: str | None = optional("Cell", "The cell of a file that it is about, such as `DCF!D9`.")
    parts: list[MessagePart] | None = optional("Parts", "The message in pieces, if it holds a figure or a name.")


class Caution(_Placed):
    """A warning: the results were calculated, but an input or an assumption deserves a second look."""

    code: str = about("Code", "The kind of warning. Later releases may add codes.")
    field: str | None = about("Field", "The input concerned, as a dotted path.")
    message: str = about("Message", "What to look at, and why.")


class SimulationReport(Output):
    """How the random numbers were drawn."""

    method: str = about("Method", "The sampling method.")
    paths: int = about("Paths", "The number of paths simulated.")
    seed: int = about("Seed", "The seed. The same request gives the same answer.")


class Diagnostics(Output):
    """The evidence for the results."""

    solvers: list[SolverReport] = about(
        "Solvers", "Each equation that was solved numerically. Empty if none had to be."
    )
    checks: list[CheckReport] = about("Checks", "Results that were calculated again in an independent way.")
    warnings: list[Caution] = about("Warnings", "Read these before you use the results.")
    simulation: SimulationReport | None = optional("Simulation", "Present for a simulation.")


class Stamped(Output):
    model: str = about("Model", "The model that answered.")
    version: str = about("Version", "The version of Aftertax that answered.")


class FieldError(_Placed):
    """One thing that is wrong."""

    field: str | None = about("Field", "The input to change, as a dotted path such as `taxes.0.rate`.")
    message: str = about("Message", "What is wrong and what to change.")


class CaseError(Output):
    """Why one case has no results."""

    code: str = about("Code", "The kind of error. Later releases may add codes.")
    detail: str = about("Detail", "What is wrong, in words.")
    errors: list[FieldError] = about("Errors", "What is wrong, field by field.")


class Problem(CaseError):
    """An error, as RFC 9457 lays it out."""

    type: str = about("Type", "Always `about:blank`; `code` tells errors apart.")
    title: str = about("Title", "The name of the HTTP status.")
    status: int = about("Status", "The HTTP status.")
    request_id: str = about("Request id", "Finds this request in the service's log.")
    query: str | None = optional("Query", "For a refused file, the `cell=` query for the inputs that were understood.")


class HandoverLink(Output):
    """One figure that is handed on. In a chain's link, put each step's id and a dot before these names."""

    source: str = about("Source", "A result, or else an input.")
    target: str = about("Target", "The next model's input.")


class Handover(Output):
    """A result that another model can take as an input, and what must change there with it."""

    result: str = about("Result", "The result's name.")
    model: str = about("Model", "The model that takes it.")
    label: str | None = about("Label", "What to call it, if the result's own title would mislead.")
    links: list[HandoverLink] = about("Links", "The result, and then any figures that go with it.")
    copies: list[str] = about("Copies", "The choices that the next model must make as this one did.")
    clears: list[str] = about("Clears", "The next model's inputs to leave out, so that the result applies throughout.")
    keeps: list[HandoverLink] = about(
        "Keeps",
        "Figures of the next model that would be lost with the inputs that this replaces. Where a target is not given, "
        "give it the source's value in the next model's earlier case.",
    )
    unless_chosen: dict[str, str] = about("Unless chosen", "It does not hold if this model made one of these choices.")
    unless_given: list[str] = about("Unless given", "It does not hold if this model was given one of these, but for 0.")


class PresetInfo(Output):
    """A stylised tax regime. It is simplified, and is no statement of any country's law."""

    name: str = about("Name", "The regime's name.")
    description: str = about("Description", "Its rules, in words.")
    changes: dict[str, Any] = about(
        "Changes", "The inputs that it sets in any request, as a case of a batch would. Null removes an input."
    )


class ModelInfo(Output):
    """One model of the catalog."""

    name: str = about("Name", "The model's name, as in its routes.")
    title: str = about("Title", "The model's name in words.")
    question: str = about("Question", "The question that it answers.")
    source: str = about("Source", "The literature that it follows.")
    path: str = about("Path", "The model's route.")
    operations: list[str] = about("Operations", "The operations that the model offers, each a route under its path.")
    example: dict[str, Any] = about("Example", "A worked request.")
    handovers: list[Handover] = about("Handovers", "What it can hand to the next model, as in a chain.")
    presets: list[PresetInfo] = about("Presets", "The stylised tax regimes that can be applied to a request.")


class ModelList(Output):
    """The catalog."""

    version: str = about("Version", "The version of Aftertax.")
    models: list[ModelInfo] = about("Models", "Every model.")


class Health(Output):
    """The answer to a health check."""

    status: str = about("Status", "`ok`.")
    version: str = about("Version", "The version of Aftertax.")
