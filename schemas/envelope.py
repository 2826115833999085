"""What surrounds every model's results, and the problem document that takes their place."""

from typing import Any

from schemas.base import Output
from schemas.fields import about, optional


class SolverReport(Output):
    """A solver's own account of one search."""

    unknown: str = about("Unknown", "What was solved for.")
    method: str = about("Method", "How it was solved.")
    converged: bool = about("Converged", "Whether the residual is within the tolerance.")
    iterations: int = about("Iterations", "Steps taken after the first trial.")
    residual: float = about("Residual", "How far the equation is from holding at the solution.")
    tolerance: float = about("Tolerance", "The largest residual that counts as a solution.")
    bracket_low: float = about("Bracket, low end", "The lower end of the range searched.")
    bracket_high: float = about("Bracket, high end", "The upper end of the range searched.")
    candidates: int | None = optional("Candidates", "In a search for an optimum, how many points were compared.")


class CheckReport(Output):
    """An identity, recomputed by a second route."""

    name: str = about("Name", "What should hold.")
    residual: float = about("Residual", "The difference between the two routes, relative to the problem's size.")
    passed: bool = about("Passed", "Whether the residual is at most 1e-9.")


class Caution(Output):
    """A warning: the answer holds, but strains an assumption."""

    code: str = about("Code", "The kind of warning. Later releases may add codes.")
    field: str | None = about("Field", "The input concerned, as a dotted path.")
    message: str = about("Message", "What is strained, in words.")


class SimulationReport(Output):
    """How the random numbers were drawn."""

    method: str = about("Method", "The sampling method.")
    paths: int = about("Paths", "The number of paths simulated.")
    seed: int = about("Seed", "The seed. The same request gives the same answer.")


class Diagnostics(Output):
    """The evidence for the results."""

    solvers: list[SolverReport] = about("Solvers", "Each search made. Empty for a closed form.")
    checks: list[CheckReport] = about("Checks", "Identities that a wrong formula would break.")
    warnings: list[Caution] = about("Warnings", "Read these before you use the results.")
    simulation: SimulationReport | None = optional("Simulation", "Present for a simulation.")


class Stamped(Output):
    model: str = about("Model", "The model that answered.")
    version: str = about("Version", "The version of Aftertax that answered.")


class FieldError(Output):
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


class ModelInfo(Output):
    """One model of the catalog."""

    name: str = about("Name", "The model's name, as in its routes.")
    title: str = about("Title", "Its name in words.")
    question: str = about("Question", "The question that it answers.")
    source: str = about("Source", "The literature that it follows.")
    path: str = about("Path", "Its route.")
    operations: list[str] = about("Operations", "The routes under that one.")
    example: dict[str, Any] = about("Example", "A worked request.")


class ModelList(Output):
    """The catalog."""

    version: str = about("Version", "The version of Aftertax.")
    models: list[ModelInfo] = about("Models", "Every model.")


class Health(Output):
    """The answer of a probe."""

    status: str = about("Status", "`ok`.")
    version: str = about("Version", "The version of Aftertax.")
