"""The one path for many cases. Each gets the answer that it would get alone, but for rounding.

`cases` holds the inputs as columns. `plan` validates and computes them: cases of one shape, with plain numbers within
their bounds, share one validation (`template`), and each other case has its own. What the core returns is then gathered
as a verdict for each case (`rows`), or as a column for each result (`results` and `findings`).
A chain takes that path once for each step (`chained`).
"""

from aftertax.analysis.engine.cases import Cases, Column, column_of, column_of_array
from aftertax.analysis.engine.entrances import evaluate_columns, evaluate_rows, verdicts_in_order
from aftertax.analysis.engine.results import ColumnResults
from aftertax.analysis.engine.rows import columns_of_rows

__all__ = [
    "Cases",
    "Column",
    "ColumnResults",
    "column_of",
    "column_of_array",
    "columns_of_rows",
    "evaluate_columns",
    "evaluate_rows",
    "verdicts_in_order",
]
