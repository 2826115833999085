"""What calamine does not tell of a workbook. `xlsx_details` and `xls_details` each find it for their format."""

from dataclasses import dataclass, field
from typing import Protocol

BUILT_IN_FORMATS = {
    1: "0",
    2: "0.00",
    3: "#,##0",
    4: "#,##0.00",
    9: "0%",
    10: "0.00%",
    11: "0.00E+00",
    15: "d-mmm-yy",
    17: "mmm-yy",
    **dict.fromkeys((5, 6, 37, 38, 41, 42), "#,##0;(#,##0)"),
    **dict.fromkeys((7, 8, 39, 40, 43, 44), "#,##0.00;(#,##0.00)"),
}
"""By their numbers in ECMA-376, part 1, section 18.8.30. Dates that depend on the reader's locale are left out."""


@dataclass
class SheetDetails:
    """Rows count from 1, and columns from 0."""

    formats: dict[int, dict[int, str]] = field(default_factory=dict)
    errors: dict[int, dict[int, str]] = field(default_factory=dict)
    """Both by row, then column."""
    hidden_rows: list[int] = field(default_factory=list)
    hidden_columns: list[int] = field(default_factory=list)
    formulas: list[tuple[int, int, str]] = field(default_factory=list)
    has_formats: bool = False


class Details(Protocol):
    names: dict[str, str]
    counts_from_1904: bool

    def of_sheet(self, name: str) -> SheetDetails: ...
