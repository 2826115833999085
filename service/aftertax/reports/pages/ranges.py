"""The range of values on the summary: a bar for the scenarios, for the grid, and for each trading multiple."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from aftertax.catalog.model import Json
from aftertax.reports.cells.functions import FIXED, IFERROR, MAX, MIN, WITHHELD, given_or
from aftertax.reports.cells.layouts import Line, Table
from aftertax.reports.cells.sheets import ABOVE, BELOW, Book, Chart
from aftertax.reports.cells.terms import Term
from aftertax.reports.cells.words import in_words
from aftertax.reports.pages.scenarios import Variant


class Range(NamedTuple):
    label: str
    low: float
    central: float | None
    high: float
    note: str


def range_of(label: str, cases: Sequence[Variant], result: str, base: float | None, what: str) -> Iterator[Range]:
    """`what` completes "The lowest and highest of". There is no range if no case has the result."""
    values = [value for case in cases if isinstance(value := case.result(result), float)]
    if values:
        lacking = len(cases) - len(values)
        note = f"The lowest and highest of {what}."
        note += f" It leaves out {lacking:,} without this result." if lacking else ""
        yield Range(label, min(values), base, max(values), note)


def ranges_of_multiples(step: str, inputs: Json, results: Json, result: str) -> Iterator[Range]:
    """From the peers' lower quartile to their upper one. Value moves by the multiple's change × the firm's amount."""
    for row in results["values"]:
        if result not in ("levered_value", "equity_value", "value_per_share") or row[result] is None:
            continue
        low, high = (
            (row["low_value_per_share"], row["high_value_per_share"])
            if result == "value_per_share"
            else (
                row[result] + (row[quartile] - row["multiple"]) * inputs[row["basis"]]
                for quartile in ("lower_quartile", "upper_quartile")
            )
        )
        note = f"At {row['lower_quartile']:.2f}× and {row['upper_quartile']:.2f}×, the quartiles of the peers."
        yield Range(f"{in_words(row['basis'])} multiple ({step})", low, row[result], high, note)


def chart_of_ranges(
    book: Book, title: str, unit: str | None, ranges: Sequence[Range], ends: Sequence[tuple[Term, Term]]
) -> Chart:
    """Stacked bars after an invisible gap. They change colour at the base case, or at the peers' central multiple."""
    table = Table(
        book, "Chart figures", "What the chart of ranges draws.", "Range", [bar.label for bar in ranges], notes=None
    )
    table.sheet.hidden = True
    low = table.add("Low", unit, "", lambda at: given_or(ends[at][0], 0))
    high = table.add("High", unit, "", lambda at: given_or(ends[at][1], 0))
    central = table.add("Central", unit, "", lambda at: MIN(MAX(ranges[at].central or 0, low[at]), high[at]))
    gap = table.add("Gap to the axis", unit, "", lambda at: MAX(low[at], 0) + MIN(high[at], 0))

    def positive(name: str, start: Line, end: Line) -> tuple[str, Term]:
        return name, table.add(name, unit, "", lambda at: MAX(end[at], 0) - MAX(start[at], 0)).whole

    def negative(name: str, start: Line, end: Line) -> tuple[str, Term]:
        return name, table.add(name, unit, "", lambda at: MIN(start[at], 0) - MIN(end[at], 0)).whole

    def shown(figure: Term) -> Term:
        if unit in ("rate", "share"):
            return FIXED(100 * figure, 2) & "%"
        return FIXED(figure, 0 if max(abs(bar.high) for bar in ranges) >= 1e4 else 2)

    def caption(at: int) -> Term:
        return table.labels[at] & ": " & IFERROR(shown(ends[at][0]) & " to " & shown(ends[at][1]), WITHHELD)

    series = [("Gap", gap.whole), positive(BELOW, low, central), positive(ABOVE, central, high)]
    series += [negative(ABOVE, central, high), negative(BELOW, low, central)]
    return Chart("ranges", title, table.add("Caption", None, "", caption, look="text").whole, series, unit)
