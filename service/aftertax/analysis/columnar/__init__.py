"""From columns of inputs to columns of results, with the answers that the cases would get one by one.

`values` holds the inputs as arrays. `plan` sorts the cases: those of one shape, with plain numbers within their
bounds, share one validation, and each other case has its own. `results` gathers what the core makes of them.
`rows` lends the same validation to requests that come, and are answered, one record each.
"""

from aftertax.analysis.columnar.results import ColumnResults, evaluate_columns
from aftertax.analysis.columnar.rows import evaluate_rows
from aftertax.analysis.columnar.values import Cases, Column, column_of, column_of_array, leaf_named

__all__ = [
    "Cases",
    "Column",
    "ColumnResults",
    "column_of",
    "column_of_array",
    "evaluate_columns",
    "evaluate_rows",
    "leaf_named",
]
