"""The first page: the headline results, the warnings, the charts, and where the figures come from."""

from collections.abc import Mapping, Sequence

from aftertax import __version__
from aftertax.catalog.model import Json, Model
from aftertax.reports.cells.layouts import LABEL_WIDTH, NOTE_WIDTH
from aftertax.reports.cells.sheets import PURPOSE_ROW, TITLE_ROW, Book, Chart, Style
from aftertax.reports.cells.terms import Term
from aftertax.reports.fields import Entry
from aftertax.reports.pages.wording import worded


class SummaryPage:
    def __init__(self, book: Book, model: Model) -> None:
        self.book, self.model, self.row = book, model, PURPOSE_ROW
        self.sheet = book.add_sheet("Summary", model.question)
        self.sheet.put(TITLE_ROW, 0, book.title, Style("title"))
        self.sheet.widths, self.sheet.has_headings = {0: LABEL_WIDTH - 6, 1: 20, 2: NOTE_WIDTH}, False

    def add_headlines(self, entries: Sequence[Entry], cells: Mapping[str, Term]) -> None:
        applying = [entry for entry in entries if entry.value is not None]
        self._section("Headline results")
        for entry in [result for result in applying if result.spec.headline] or applying[:4]:
            self.row += 1
            self.sheet.put(self.row, 0, entry.title, Style("text"))
            self.sheet.put(self.row, 1, cells[entry.path], Style("headline", entry.unit))
            self.sheet.put(self.row, 2, entry.description.partition(" Symbol: ")[0], Style("note"))

    def add_warnings(self, warnings: Sequence[Json]) -> None:
        self._section("Warnings, for the inputs as they were sent")
        for text in [worded(self.model, warning) for warning in warnings] or ["There are none."]:
            self.row += 1
            self.sheet.put(self.row, 0, text, Style("text"), span=3)

    def add_charts(self, charts: Sequence[Chart]) -> None:
        for chart in charts:
            self.row += 1
            self.sheet.add_chart(self.row, chart)

    def add_origin(self, diagnostics: Json, kind: str) -> None:
        """`kind` says whether the results are formulas or values."""
        self._section("About this report")
        checks = diagnostics["checks"]
        passed = f"{sum(check['passed'] for check in checks)} of the service's {len(checks)} independent checks passed."
        if len(checks) == 1:
            passed = f"The service's one independent check {'passed' if checks[0]['passed'] else 'failed'}."
        self._line("Checks", f"{passed} See the sheet Checks." if checks else "This case has none.")
        self._line("Workbook", kind)
        self._line("Source", f"{self.model.source}.")
        self.book.names["aftertax.model"] = self._line("Model", self.model.name)
        self._line("Version of Aftertax", __version__)

    def _section(self, title: str) -> None:
        self.row += 1
        self.sheet.sections.append(self.row)
        self.sheet.put(self.row, 0, title, Style("section"), span=3)

    def _line(self, label: str, text: str) -> Term:
        self.row += 1
        self.sheet.put(self.row, 0, label, Style("text"))
        return self.sheet.put(self.row, 1, text, Style("text"), span=2)
