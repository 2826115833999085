"""columns. Its schemas are the same for every model: a column may be named by any path."""

from typing import Any

from aftertax_schemas.base import Input, Output
from aftertax_schemas.envelope import CaseError, CheckReport, MessagePart, SolverReport, Stamped
from aftertax_schemas.fields import about, optional
from aftertax_schemas.operations.documents import Exchange

_COLUMNS = (
    "For each input that differs between cases, a list with one entry for each case. An entry is a list where the "
    "input is one. Name a column by its input or by a path such as `free_cash_flows.3`; `id` names the cases. A null "
    "takes the base's value, or else leaves the input out."
)
_INDEX = "The place of that case in the columns, from 0."


class ColumnsAsSent(Input):
    base: dict[str, Any] | None = optional("Base", "The inputs that all cases share.")
    columns: dict[str, Any] = about("Columns", _COLUMNS)


class Columns(ColumnsAsSent):
    """Many cases as columns: JSON, an Arrow stream or a Parquet file. An input in the query holds for all cases."""

    columns: dict[str, list[Any]] = about("Columns", _COLUMNS)


class WorstSolver(SolverReport):
    """Of the cases that were answered, the one whose residual came closest to the tolerance."""

    index: int = about("Index", _INDEX)
    cases: int = about("Cases", "How many of the answered cases needed this solver.")


class WorstCheck(CheckReport):
    """Of the cases that were answered, the one with the largest residual."""

    index: int = about("Index", _INDEX)
    cases: int = about("Cases", "How many of the answered cases had this check.")


class WorstCases(Output):
    """The evidence for many cases."""

    solvers: list[WorstSolver] = about("Solvers", "The worst case of each equation that was solved numerically.")
    checks: list[WorstCheck] = about("Checks", "The worst case of each independent check.")


class IndexedError(CaseError):
    """Why one case has no results."""

    index: int = about("Index", _INDEX)


class SharedCaution(Output):
    """A warning, and the cases that have it."""

    code: str = about("Code", "The kind of warning. Later releases may add codes.")
    field: str | None = about("Field", "The input concerned, as a dotted path.")
    message: str = about("Message", "What to look at, and why.")
    parts: list[MessagePart] | None = optional("Parts", "The message in pieces, if it holds a figure or a name.")
    indices: list[int] = about("Indices", "The places of those cases in the columns, from 0.")


class ColumnsAnswer(Stamped):
    """The results of many cases, as columns."""

    failed: int = about("Failed", "How many cases have an error.")
    id: list[Any] | None = optional("Id", "The `id` column as text, if one was sent.")
    results: dict[str, list[Any]] = about(
        "Results", "For each result, a list with one entry for each case. A case that failed has null."
    )
    errors: list[IndexedError] = about("Errors", "One for each case that failed, in order.")
    warnings: list[SharedCaution] = about("Warnings", "Read these before you use the results.")
    diagnostics: WorstCases = about("Diagnostics", "The worst case of each solver and each check.")


def exchange(_request: type[Input], _results: type[Output]) -> Exchange:
    return Exchange(Columns, ColumnsAnswer)
