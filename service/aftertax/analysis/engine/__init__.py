"""The one path for many cases. Each gets the answer that it would get alone, but for rounding.

`cases` holds the inputs as columns. `plan` validates and computes them: cases of one shape, with plain numbers within
their bounds, share one validation (`template`), and each other case has its own. What the core returns is then gathered
as a verdict for each case (`rows`), or as a column for each result (`results` and `findings`).
"""

from aftertax.analysis.engine.cases import Cases, Column, column_of, column_of_array, leaf_named
from aftertax.analysis.engine.results import ColumnResults, evaluate_columns
from aftertax.analysis.engine.rows import evaluate_rows, verdicts_in_order

__all__ = [
    "Cases",
    "Column",
    "ColumnResults",
    "column_of",
    "column_of_array",
    "evaluate_columns",
    "evaluate_rows",
    "leaf_named",
    "verdicts_in_order",
]
