"""The first page: the headline results, their rate and range, the warnings, the charts, and where it all comes from."""

from collections.abc import Iterator, Mapping, Sequence
from datetime import date

from aftertax import __version__
from aftertax.catalog.model import Json, Model
from aftertax.reports.cells.functions import DAY_ZERO, IF, WITHHELD
from aftertax.reports.cells.layouts import LABEL_WIDTH, NOTE_WIDTH
from aftertax.reports.cells.sheets import PURPOSE_ROW, TITLE_ROW, Book, Chart, Content, Style
from aftertax.reports.cells.terms import Term
from aftertax.reports.fields import FIRST_DAY, Entry
from aftertax.reports.pages.charts import drawn
from aftertax.reports.pages.ranges import Range, chart_of_ranges
from aftertax.reports.pages.wording import Wording
from aftertax.reports.working import Working
from aftertax_schemas.specs import Spec

DISCOUNT_RATES = (
    "discount_rate",
    "discount_rates",
    "terminal_discount_rate",
    "unlevered_rate",
    "cost_of_equity",
    "target_irr",
)
"""The inputs at which a model's values are discounted."""
WIDTH = 4


class SummaryPage:
    def __init__(self, book: Book, model: Model) -> None:
        self.book, self.model, self.row = book, model, PURPOSE_ROW
        self.sheet = book.add_sheet("Summary", model.question)
        self.sheet.put(TITLE_ROW, 0, book.title, Style("title"))
        self.sheet.widths, self.sheet.has_headings = {0: LABEL_WIDTH - 4, 1: 18, 2: 18, 3: NOTE_WIDTH - 8}, False

    def add_headlines(self, book: Book, title: str, entries: Sequence[Entry], cells: Mapping[str, Term]) -> None:
        """`book` is that of the step that they belong to."""
        applying = [entry for entry in entries if entry.value is not None]
        self._section(title)
        for entry in [result for result in applying if result.spec.headline] or applying[:4]:
            note = entry.description
            self._figure(
                entry.title,
                cells[entry.path],
                Style("headline", entry.unit),
                book.labels.unit(entry.unit, entry.title),
                note,
            )

    def add_discount_rates(self, work: Working, wording: Wording) -> None:
        for label, rate, note in _discount_rates(work, wording):
            self._figure(label, rate, Style("figure", "rate"), "% a year", note)

    def add_ranges(self, book: Book, spec: Spec, ranges: Sequence[Range], is_current: Term) -> None:
        """The ranges are the service's values, so any edit withholds them."""
        unit = book.labels.unit(spec.unit, spec.title)
        self._section(
            f"Range of values: {spec.title}, in {unit}" if spec.unit == "money" else f"Range of values: {spec.title}"
        )
        self.row += 1
        for column, heading in enumerate(("Low", "High"), 1):
            self.sheet.put(self.row, column, heading, Style("total"))
        note = "A bar changes colour at the base case, or at the peers' central multiple."
        is_of_multiples = any(bar.label not in ("Scenarios", "Grid") for bar in ranges)
        self.sheet.put(self.row, 3, note if is_of_multiples else note.partition(",")[0] + ".", Style("note"))
        ends = []
        for bar in ranges:
            self.row += 1
            self.sheet.put(self.row, 0, bar.label, Style("text"))
            low, high = (
                self.sheet.put(self.row, column, IF(is_current, end, WITHHELD), Style("figure", spec.unit))
                for column, end in ((1, bar.low), (2, bar.high))
            )
            self.sheet.put(self.row, 3, bar.note, Style("note"))
            ends.append((low, high))
        self.row += 1
        self.sheet.add_chart(self.row, drawn(book, chart_of_ranges(book, spec.title, spec.unit, ranges, ends)))
        self.sheet.sections.pop()  # The chart belongs with its figures.

    def add_warnings(self, warnings: Sequence[str]) -> None:
        self._section("Warnings, for the inputs as they were sent")
        for text in warnings or ["There are none."]:
            self.row += 1
            self.sheet.put(self.row, 0, text, Style("text"), span=WIDTH)

    def add_charts(self, charts: Sequence[Chart]) -> None:
        for chart in charts:
            self.row += 1
            self.sheet.add_chart(self.row, chart)

    def add_origin(self, diagnostics: Json, workings: Sequence[tuple[str, str]]) -> None:
        """`workings` say whether the results are formulas or values, and whose methods they follow."""
        self._section("About this report")
        labels = self.book.labels
        for name, label in (("prepared_by", "Prepared by"), ("currency", "Currency"), ("scale", "Scale")):
            if text := getattr(labels, name):
                self.book.define("about", name, self._line(label, text))
        if labels.valuation_date:
            day = date.fromisoformat(labels.valuation_date)
            shown = float((day - DAY_ZERO).days) if day >= FIRST_DAY else labels.valuation_date
            self.book.define("about", "valuation_date", self._line("Valuation date", shown, "date"))
        if labels.first_year:
            self.book.define("about", "first_year", self._line("First fiscal year", labels.first_year, "integer"))
        checks = diagnostics["checks"]
        passed = f"{sum(check['passed'] for check in checks)} of the service's {len(checks)} independent checks passed."
        if len(checks) == 1:
            passed = f"The service's one independent check {'passed' if checks[0]['passed'] else 'failed'}."
        self._line("Checks", f"{passed} See the sheet Checks." if checks else "This case has none.")
        for label, text in workings:
            self._line(label, text)
        self.book.define("aftertax", "model", self._line("Model", self.model.name))
        self._line("Version of Aftertax", __version__)

    def _section(self, title: str) -> None:
        self.row += 1
        self.sheet.sections.append(self.row)
        self.sheet.put(self.row, 0, title, Style("section"), span=WIDTH)

    def _figure(self, label: str, figure: Content, style: Style, unit: str, note: str) -> None:
        self.row += 1
        self.sheet.put(self.row, 0, label, Style("text"))
        self.sheet.put(self.row, 1, figure, style)
        self.sheet.put(self.row, 2, unit, Style("note"))
        self.sheet.put(self.row, 3, note, Style("note"))

    def _line(self, label: str, text: Content, unit: str | None = None) -> Term:
        self.row += 1
        self.sheet.put(self.row, 0, label, Style("text"))
        return self.sheet.put(self.row, 1, text, Style("text", unit), span=WIDTH - 1)


def _discount_rates(work: Working, wording: Wording) -> Iterator[tuple[str, Term, str]]:
    """Of a list, the first rate and the last. Under a financing plan, also the WACC that it gives."""
    inputs = work.inputs
    for name in (name for name in DISCOUNT_RATES if name in inputs.used):
        placed = inputs.placed[name]
        paths = dict.fromkeys(f"{name}.{at}" for at in (0, len(placed.positions) - 1)) if placed.line else [name]
        note = " ".join(link.origin for _, link in placed.links) or "From the inputs."
        yield from ((str(wording.input(path)), inputs.cells[path], note) for path in paths)
    if "unlevered_rate" in inputs.used and "years.wacc" in work.lines:
        line, positions = work.lines["years.wacc"]
        yield f"WACC, {work.book.labels.year(1)}", line[positions[0]], "What the financing plan makes of that rate."
