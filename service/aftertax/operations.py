"""The operations that models have, each a route under the model's own."""

from aftertax.analysis import batch, goal_seek, monte_carlo, sensitivity, sweep
from aftertax.analysis.columns import operation as columns
from aftertax.analysis.operation import Operation
from aftertax.catalog.model import Model
from aftertax.reports.operation import REPORT
from aftertax.tables import operation as files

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
    return [operation for operation in OPERATIONS if operation.suits(model)]
