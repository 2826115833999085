import formualizer
import pytest

from tests.reports.workbooks import opened


@pytest.fixture
def recalculated(tmp_path):
    """A report as formualizer recalculates it, from its formulas alone."""

    def book_of(content):
        book, path = opened(content, formulas=True), tmp_path / "report.xlsx"
        book.save(path)  # openpyxl leaves out the stored values.
        engine = formualizer.load_workbook(str(path))
        engine.evaluate_all()
        for cell in (cell for sheet in book for row in sheet.iter_rows() for cell in row if cell.data_type == "f"):
            value = engine.get_value(cell.parent.title, cell.row, cell.column)
            cell.value = f"Error: {value['kind']}" if isinstance(value, dict) else value
        return book

    return book_of
