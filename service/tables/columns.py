"""The table as columns, each read as an input or left alone."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import partial
from typing import Any

from schemas.rules import Fault
from schemas.specs import Spec
from service.catalog.model import Json
from service.catalog.work import Work
from service.problems import Problem
from service.tables.asides import footnotes_in, named
from service.tables.grid import Cell, File, Row, Sheet, caution, quoted, text_of
from service.tables.headings import REMARKS, Heading, Vocabulary, fold, is_result, split_unit, unit_in
from service.tables.layout import Layout, Setting
from service.tables.numbers import hundredth
from service.tables.options import MARKS, Options
from service.tables.values import TIMES, Bad, Notation, dates_of, holds_dates, is_numeric

NO_UNIT = ("", "-", "[-]", "(-)")


@dataclass(eq=False)
class Column:
    """Also a single input on a line of its own, as a column of one cell."""

    header: str
    header_place: str
    cells: list[Cell]
    place: Callable[[int], str]
    """The name of the cell at an index."""
    heading: Heading
    unit: str
    position: int = 0
    field: str | None = None
    spec: Spec | None = None
    note: str | None = None
    values: Sequence[Any] = ()

    @property
    def is_spare(self) -> bool:
        """Neither read, nor named by the caller."""
        return not (self.field or self.heading.chosen)

    def fault(self, index: int, complaint: str, path: str | None = None) -> Fault:
        under = f" ({quoted(self.header)})" if self.header else ""
        return Fault(path or self.field, f"Cell {self.place(index)}{under} {complaint}")

    def refusal(self, index: int, complaint: str) -> Problem:
        return Problem("invalid_input", [self.fault(index, complaint)])

    def reading(self) -> Json:
        return {"header": self.header, "cell": self.header_place, "field": self.field, "note": self.note}


@dataclass
class Table:
    file: File
    layout: Layout
    rows: Sequence[Row]
    columns: list[Column]
    settings: list[Column]
    notation: Notation
    warnings: list[Json]

    @property
    def sheet(self) -> Sheet:
        return self.layout.sheet

    @property
    def read(self) -> list[Column]:
        return [column for column in self.columns if column.spec]

    def readings(self) -> list[Json]:
        return [column.reading() for column in (*self.settings, *self.columns)]

    def overflowing(self) -> dict[int, Fault]:
        """Rows of a text file with more cells than headings: a separator inside a value has shifted the rest."""
        width = len(self.layout.header.cells)
        if self.file.separator is None or self.sheet.across:
            return {}
        padded = all(len(row.cells) > width for row in self.rows) and len({len(row.cells) for row in self.rows}) == 1
        mend = "If a value holds the separator, as 1,400 may, put it in quotes; or else add the missing heading."
        return {
            index: Fault(None, f"Row {row.number} has {len(row.cells)} cells under {width} headings. {mend}")
            for index, row in enumerate(self.rows)
            if len(row.cells) > width and (not padded or any(row.cells[width:]))
        }


def read_table(file: File, layout: Layout, vocabulary: Vocabulary, options: Options, work: Work) -> Table:
    headings = list(map(vocabulary, layout.header.cells))
    units = _units(layout.rows[0], headings, is_series=vocabulary.shape.is_series) if layout.rows else {}
    rows = layout.rows[1:] if units else layout.rows
    warnings = [*file.warnings, *layout.warnings]
    if not layout.sheet.across and (notes := footnotes_in(rows)):
        more = " So was all that follows it." * (notes > 1)
        warnings.append(caution("skipped_rows", f"{named(layout.sheet, rows[-notes])} was left out as a note.{more}"))
        rows = rows[:-notes]
    if not rows:
        message = f"There is nothing after the headings in {layout.sheet.line(layout.header.number)}. Add the values."
        raise Problem.of("invalid_input", message)
    if not vocabulary.shape.one_case:
        work.require("cases", len(rows), "The table")
    columns = list(_columns(layout, rows, vocabulary, units, work))
    settings = [_as_column(setting) for setting in layout.settings]
    _require_chosen([*columns, *settings], options)
    _assign(columns, vocabulary, merge=False)
    _assign(settings, vocabulary, merge=True)
    read = [(column, column.spec) for column in (*settings, *columns) if column.spec]
    _spread_merged(columns, rows, layout.sheet)

    def numeric_cells() -> Iterator[Cell]:
        for column, spec in read:
            work.checkpoint()
            yield from column.cells if is_numeric(spec) else ()

    notation = Notation(numeric_cells, mark=MARKS.get(options.decimal_mark or ""), separator=file.separator)
    for column, spec in read:
        work.checkpoint()
        if holds_dates(spec):
            column.values = dates_of(column.cells, options.date_order)
        else:
            column.values = [notation.value(cell, spec) for cell in column.cells]
        if column.unit == "%" and is_numeric(spec):
            _read_as_percentages(column, spec)
    return Table(file, layout, rows, columns, settings, notation, warnings)


def _units(row: Row, headings: Sequence[Heading], *, is_series: bool) -> dict[int, str]:
    """By position, if this row holds the columns' units and no values. In a series, dashes alone may be zeros."""
    cells = [row.at(position) for position, heading in enumerate(headings) if heading.known]
    is_rule = not is_series and all(cell in NO_UNIT for cell in row.cells)
    if is_rule or (any(map(unit_in, cells)) and all(cell in NO_UNIT or unit_in(cell) for cell in cells)):
        return dict(enumerate(map(unit_in, row.cells)))
    return {}


def _columns(
    layout: Layout, rows: Sequence[Row], vocabulary: Vocabulary, units: dict[int, str], work: Work
) -> Iterator[Column]:
    sheet, header = layout.sheet, layout.header
    earlier = {position for position, cell in enumerate(header.cells) if is_result(cell)}
    if earlier:
        earlier |= {*{cell: position for position, cell in enumerate(header.cells) if cell in REMARKS}.values()}

    def place(position: int, index: int) -> str:
        return sheet.place(rows[index].number, position)

    for position in range(max(len(row.cells) for row in (header, *rows))):
        work.checkpoint()
        text, cells = text_of(header.at(position)), [row.at(position) for row in rows]
        has_heading = vocabulary(text).known if sheet.across else text  # Across, any other lone text is a title.
        if position not in earlier and (has_heading or cells.count("") < len(cells)):
            unit = split_unit(text)[1] or units.get(position, "")
            where = sheet.place(header.number, position)
            yield Column(text, where, cells, partial(place, position), vocabulary(text), unit, position)


def _spread_merged(columns: Sequence[Column], rows: Sequence[Row], sheet: Sheet) -> None:
    """A merged cell shows in each of its rows but is stored in the first, and a blank would take the default."""
    for column in columns if sheet.merged else ():
        if column.spec is None or column.spec.is_list:
            continue
        last = 0
        for index, row in enumerate(rows):
            if row.number <= last:
                column.cells[index], column.note = column.cells[index - 1], "A merged cell holds for each of its rows."
            else:
                last = sheet.merged.get((row.number, column.position), 0)


def _as_column(setting: Setting) -> Column:
    heading = Heading(setting.field, chosen=setting.chosen)
    return Column(setting.label, setting.label_place, [setting.cell], lambda _: setting.place, heading, setting.unit)


def _require_chosen(columns: Sequence[Column], options: Options) -> None:
    present = {fold(column.header) for column in columns}
    for _, header in options.columns:
        if fold(header) not in present:
            some = ", ".join([quoted(column.header) for column in columns if column.header][:12])
            message = f"The parameter column names the heading {quoted(header)}, which the table lacks. It has {some}."
            raise Problem.of("invalid_input", message, "column")


def _assign(columns: Sequence[Column], vocabulary: Vocabulary, *, merge: bool) -> None:
    """One column for each field. The caller's choice comes first; with `merge`, a repeat of one value does no harm.

    Of a company and its ticker, the first is the name: no result depends on it.
    """
    shape = vocabulary.shape
    taken: dict[str, Column] = {}
    for column in sorted(columns, key=lambda column: not column.heading.chosen):
        name = column.heading.entry or column.heading.scalar
        if name is None or (merge and column.cells == [""]):
            continue
        first = taken.setdefault(name, column)
        if first is column:
            column.field, column.spec = name, (shape.entries if column.heading.entry else shape.scalars)[name]
        elif name == "name":
            column.heading = Heading()
        elif first.heading.chosen == column.heading.chosen and not (merge and first.cells == column.cells):
            raise twice(name, first, column)


def twice(name: str, first: Column, second: Column) -> Problem:
    both = " and ".join(f"{quoted(column.header)} in cell {column.header_place}" for column in (first, second))
    mend = "Remove or rename one" + (f", or choose with column={name}:HEADER" if first.header != second.header else "")
    return Problem.of("invalid_input", f"{both} both give {name}. {mend}.", name)


def _read_as_percentages(column: Column, spec: Spec) -> None:
    """Under "Tax rate (%)", 30 is 30%. But 0.3 may be either, and so may a workbook's 1.5, which can show as 150%."""
    if spec.unit in ("money", "years"):
        raise Problem.of(
            "invalid_input",
            f"{quoted(column.header)} in cell {column.header_place} is in percent, but {column.field} is in "
            f"{spec.unit}. Give amounts, or leave it unread with column=:HEADER.",
            column.field,
        )
    bare = [
        (index, cell, value)
        for index, (cell, value) in enumerate(zip(column.cells, column.values, strict=True))
        if type(value) is float and value and not set(text_of(cell)) & {"%", "\uff05", *TIMES}
    ]
    certain = any(abs(value) > 1 and (isinstance(cell, str) or not spec.admits(value)) for _, cell, value in bare)
    column.values = values = list(column.values)
    for index, cell, value in bare:
        # A workbook's 0.3 among tax rates of 25 and 35 may be a cell that shows 30%.
        stands_out = abs(value) < 1 and spec.unit == "share" and not isinstance(cell, str)
        if certain and not stands_out:
            values[index], column.note = hundredth(value), "Read as percentages."
        else:
            values[index] = Bad(
                f"holds {value:.12g} in a column marked %, which could mean {value:.12g}% or {100 * value:.12g}%. "
                "If the column holds decimals, take the % out of its heading; if not, write the sign in the cells."
            )
