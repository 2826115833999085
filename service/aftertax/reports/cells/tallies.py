"""Counts for which a function must be applied to one cell at a time.

Only Excel and LibreOffice apply a function of one value, such as ISFORMULA or INT, to each cell of a range.
"""

from collections.abc import Callable, Sequence

from aftertax.reports.cells.functions import FORMULATEXT, IF, IFERROR, INT, ISFORMULA, ISTEXT, OR, SUM
from aftertax.reports.cells.sheets import HEADING_ROW, Book, Style
from aftertax.reports.cells.terms import Term, term

CELLS_A_SUBTOTAL = 50
"""This keeps a formula well within Excel's limit of 8,192 characters."""


class Tallies:
    """A hidden sheet of subtotals.

    No one test for a formula works in every program, so the sheet first tries two of them on a formula of its own.
    """

    def __init__(self, book: Book) -> None:
        self.sheet = book.add_sheet("Tallies", "Subtotals of the counts on the sheets Checks and Conditions.")
        self.sheet.hidden = True
        self.row = HEADING_ROW
        sample = self._add("A formula", term(1) + 1)
        self._has_isformula = self._add("ISFORMULA finds it", IFERROR(ISFORMULA(sample), False), "boolean")
        has_formulatext = self._add("FORMULATEXT finds it", _has_formula_text(sample), "boolean")
        self.finds_formulas = OR(self._has_isformula, has_formulatext)

    def count_formulas(self, label: str, cells: Sequence[Term]) -> Term:
        def subtotal(part: Sequence[Term]) -> Term:
            return IF(self._has_isformula, _passing(ISFORMULA, part), _passing(_has_formula_text, part))

        return self._total(f"Formulas on {label}", cells, subtotal)

    def count_whole_numbers(self, label: str, cells: Sequence[Term]) -> Term:
        return self._total(f"Whole numbers in {label}", cells, lambda part: _passing(is_whole, part))

    def _total(self, label: str, cells: Sequence[Term], subtotal: Callable[[Sequence[Term]], Term]) -> Term:
        """A subtotal that is in error, as after a cell was deleted, counts as 0."""
        first = self.row + 1
        for start in range(0, len(cells), CELLS_A_SUBTOTAL):
            self._add(label, IFERROR(subtotal(cells[start : start + CELLS_A_SUBTOTAL]), 0))
        return SUM(self.sheet.range((first, 1), (self.row, 1)))

    def _add(self, label: str, formula: Term, unit: str = "integer") -> Term:
        self.row += 1
        self.sheet.put(self.row, 0, label, Style("text"))
        return self.sheet.put(self.row, 1, formula, Style("figure", unit))


def is_whole(cell: Term) -> Term:
    return INT(cell).equals(cell)


def _has_formula_text(cell: Term) -> Term:
    return ISTEXT(FORMULATEXT(cell))


def _passing(test: Callable[[Term], Term], cells: Sequence[Term]) -> Term:
    return sum(map(test, cells), term(0))
