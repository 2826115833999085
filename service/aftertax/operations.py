"""The operations that models have, each a route under the model's own."""

from aftertax.analysis import batch, goal_seek, monte_carlo, sensitivity, sweep
from aftertax.analysis.columns import operation as columns
from aftertax.analysis.operation import Analysis, Operation
from aftertax.catalog.model import ComposedModel, Model
from aftertax.problems import Problem, printable
from aftertax.reports.operation import REPORT
from aftertax.tables import operation as files
from aftertax_schemas.rules import listing

OPERATIONS: list[Operation] = [
    batch.OPERATION,
    sweep.OPERATION,
    sensitivity.OPERATION,
    goal_seek.OPERATION,
    files.TABLE,
    files.READ,
    REPORT,
    columns.OPERATION,
    monte_carlo.OPERATION,
]


def operations_of(model: Model) -> list[Operation]:
    return [operation for operation in OPERATIONS if operation.suits(model) and _serves(operation, model)]


def _serves(operation: Operation, model: Model) -> bool:
    """A spreadsheet cannot hold a chain."""
    return not isinstance(model, ComposedModel) or isinstance(operation, Analysis) or operation is REPORT


def operation_named(model: Model, name: str) -> Operation:
    """Raises `Problem` if the model has no such operation."""
    offered = {operation.name: operation for operation in operations_of(model)}
    if name not in offered:
        raise Problem.of("not_found", f"{model.name} has no {printable(name)}. It has {listing(list(offered), 'and')}.")
    return offered[name]
