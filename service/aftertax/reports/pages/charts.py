"""Charts of single figures. A chart needs its figures side by side, so they are gathered on a sheet of their own."""

from collections.abc import Mapping, Sequence

from aftertax.reports.cells.functions import ABS, FIXED, IF, MAX, MIN
from aftertax.reports.cells.layouts import Table, Years
from aftertax.reports.cells.sheets import Book, Chart
from aftertax.reports.cells.terms import Number, Term
from aftertax.reports.fields import Entry
from aftertax.reports.working import Figures

MOST_FIGURES = 7
KINDS = {"money": "Amounts", "rate": "Rates", "share": "Percentages", "multiple": "Multiples", "years": "Years"}


def leading_figures(entries: Sequence[Entry], cells: Mapping[str, Term]) -> list[Figures]:
    """For a model without charts of its own: the results in the unit of a headline, the headlines first."""
    numbers = [entry for entry in entries if entry.spec.kind == "number" and entry.value is not None]
    numbers = [entry for entry in numbers if "standard_error" not in entry.path]
    numbers.sort(key=lambda entry: not entry.spec.headline)
    for unit in dict.fromkeys(str(entry.unit) for entry in numbers):
        alike = [(entry.title, cells[entry.path]) for entry in numbers if entry.unit == unit]
        if len(alike) > 1:
            return [Figures(f"{KINDS.get(unit, 'Figures')} among the results", unit, alike[:MOST_FIGURES])]
    return []


def drawn(book: Book, chart: Chart | Figures) -> Chart:
    """A chart's title gives the unit of its amounts, and its years are fiscal years where those are known."""
    made = chart if isinstance(chart, Chart) else _of_figures(book, chart)
    if isinstance(made.categories, Years):
        made = made._replace(categories=made.categories.fiscal, category_title="", category_unit=None)
    if made.unit == "money" and (book.labels.currency or book.labels.scale):
        made = made._replace(title=f"{made.title}, in {book.labels.unit(made.unit, made.title)}")
    return made


def _of_figures(book: Book, chart: Figures) -> Chart:
    labels, figures = zip(*chart.figures, strict=True)
    table = Table(book, "Chart figures", f"What the chart “{chart.title}” draws.", "Figure", labels, notes=None)
    table.sheet.hidden = True
    values = table.add("Value", chart.unit, "", figures.__getitem__)
    if not chart.totals:
        return Chart("bar", chart.title, table.labels.whole, [("Value", values.whole)], chart.unit)

    ends = table.line("End", chart.unit)
    ends.fill(table.positions, lambda at: values[at] if at in chart.totals else ends[at - 1] + values[at])

    def start(at: int) -> Number:
        return 0 if at in chart.totals else ends[at - 1]

    low = table.add("Low", chart.unit, "", lambda at: MIN(start(at), ends[at]))
    high = table.add("High", chart.unit, "", lambda at: MAX(start(at), ends[at]))
    gap = table.add("Gap to the axis", chart.unit, "", lambda at: MAX(low[at], 0) + MIN(high[at], 0))
    above = table.add("Above the axis", chart.unit, "", lambda at: MAX(high[at], 0) - MAX(low[at], 0))
    below = table.add("Below the axis", chart.unit, "", lambda at: MIN(low[at], 0) - MIN(high[at], 0))
    digits = 0 if book.money_scale >= 1e4 else 2

    def caption(at: int) -> Term:
        """A label with its figure. The minus sign is a true one, since a line can break after a hyphen."""
        return table.labels[at] & IF(values[at] < 0, ": −", ": ") & FIXED(ABS(values[at]), digits)

    captions = table.add("Caption", None, "", caption, look="text")
    series = [("Gap", gap.whole), ("Above", above.whole), ("Below", below.whole)]
    return Chart("bridge", chart.title, captions.whole, series, chart.unit, totals=chart.totals)
