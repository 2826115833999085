"""A sheet as several blocks: lists of single inputs, and the tables beside or between them."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise, zip_longest

from aftertax.addresses import Address, letters
from aftertax.tables.cells.periods import CALENDAR, Mark, mark_of, period_of
from aftertax.tables.cells.values import is_label, is_numeric, looks_like_value
from aftertax.tables.cells.words import fold, split_unit, unit_in
from aftertax.tables.files.grid import SPARE_ROWS, Cell, Row, Sheet, text_of
from aftertax.tables.locate.headings import Heading, Vocabulary, is_result
from aftertax.tables.locate.lines import Along, Line
from aftertax.tables.shape import REMARKS


@dataclass(frozen=True)
class Block:
    """Some of a sheet's cells. A table that runs across is turned, so that a row is always a year, a peer or a case."""

    sheet: Sheet
    rows: Sequence[Row]
    turned_from: Sequence[int] = ()
    """If rows and columns have changed places: the number of the row that each position came from."""

    @property
    def across(self) -> bool:
        return bool(self.turned_from)

    def addresses(self, numbers: Sequence[int], position: int) -> Along:
        return Along(self.sheet.name, self.turned_from[position] if self.across else position, numbers, self.across)

    def address(self, number: int, position: int) -> Address:
        return self.addresses([number], position)[0]

    def step(self, number: int) -> str:
        return f"column {letters(number - 1)}" if self.across else f"row {number}"

    def turned(self) -> "Block":
        columns = enumerate(zip_longest(*(row.cells for row in self.rows), fillvalue=""), 1)
        rows = [Row(number, list(cells)) for number, cells in columns if cells.count("") < len(cells)]
        return Block(self.sheet, rows, [row.number for row in self.rows])


class Splitter:
    """Takes the single inputs out of one sheet: each a label and then its value, on a line of its own in its block."""

    def __init__(self, sheet: Sheet, vocabulary: Vocabulary) -> None:
        self.sheet, self.vocabulary = sheet, vocabulary

    def side_by_side(self, rows: Sequence[Row]) -> tuple[list[Row], list[Row]]:
        """The rows without the lists of inputs that stand beside something else, and the rows of those lists."""
        kept: list[Row] = []
        beside: list[Row] = []
        for band in _bands(rows[:SPARE_ROWS]):
            panels = _panels(band, self._begins_table)
            lists = [panel for panel in panels if len(panels) > 1 and self._is_list(_within(band, [panel]))]
            rest = _within(band, [panel for panel in panels if panel not in lists]) if lists else band
            if len(lists) > 1 or (lists and any(map(self._has_heading, rest))):
                beside += [row for panel in lists for row in _within(band, [panel])]
                band = rest
            kept += band
        return [*kept, *rows[SPARE_ROWS:]], beside

    def _begins_table(self, cell: Cell) -> bool:
        return self.vocabulary(cell).is_period

    def _is_list(self, rows: Sequence[Row]) -> bool:
        singles = [self.single(row, strict=True) for row in rows]
        others = (row for row, single in zip(rows, singles, strict=True) if single is None)
        return any(single and single.cells != [""] for single in singles) and not any(map(self._has_heading, others))

    def _has_heading(self, row: Row) -> bool:
        headings = [heading for heading in map(self.vocabulary, row.cells) if heading.known]
        return len(headings) > 1 or any((each.entry and not each.scalar) or each.is_period for each in headings)

    def singles(self, rows: Iterable[Row]) -> tuple[list[Line], list[Row]]:
        """The single inputs, and the other rows but for the results of an earlier run."""
        singles, rest = [], []
        has_results = False
        for row in rows:
            first = next(cell for cell in row.cells if cell != "")
            if is_result(first) or (has_results and first in REMARKS):
                has_results = True
                if not any(self.vocabulary(cell).entry for cell in row.cells):
                    continue
            if single := self.single(row):
                singles.append(single)
            else:
                rest.append(row)
        return singles, rest

    def single(self, row: Row, *, strict: bool = False) -> Line | None:
        """Unless `strict`, text that may be a mistyped value counts, so that it is refused and not passed over."""
        (start, label), *rest = row.filled()
        heading, shape = self.vocabulary(label), self.vocabulary.shape
        if heading.side:
            return self._side(row, start, heading)
        if not heading.scalar:
            return None
        units = {place: unit for place, cell in rest[:2] if (unit := unit_in(cell))}
        (place, cell), *notes = [pair for pair in rest if pair[0] not in units] or [(start + 1, "")]
        if any(looks_like_value(note) for _, note in notes):
            return None
        if heading.entry and shape.is_series and place > start + 1 + len(units) and not self._is_aligned(row, place):
            return None  # It stands under a later year.
        if cell == "" and self._heads_column(row, start):
            return None
        if is_label(cell):
            choices = shape.scalars[heading.scalar].choices
            mistyped = not strict and (choices or any(map(str.isdigit, text_of(cell))))
            is_header = any(self.vocabulary(other).known for _, other in rest)
            if fold(text_of(cell)) not in map(fold, choices) and (is_header or not mistyped):
                return None
        unit = next(iter(units.values()), split_unit(text_of(label))[1])
        label_at, at = (Address(self.sheet.name, row.number, column) for column in (start, place))
        return Line(text_of(label), label_at, [cell], [at], self.sheet.name, unit, heading._replace(entry=None))

    def _side(self, row: Row, start: int, heading: Heading) -> Line | None:
        """A list's numbers end where a note begins. A row that has only words after its label holds headings."""
        spec, label, cells = (
            self.vocabulary.shape.side(str(heading.side)),
            text_of(row.at(start)),
            row.cells[start + 1 :],
        )
        if spec and is_numeric(spec) and (notes := [place for place, cell in enumerate(cells) if is_label(cell)]):
            if not any(map(looks_like_value, cells)):
                return None
            cells = cells if any(map(looks_like_value, cells[notes[0] :])) else cells[: notes[0]]
        label_at, *at = (Address(self.sheet.name, row.number, start + step) for step in range(len(cells or [""]) + 1))
        return Line(label, label_at, cells or [""], at, self.sheet.name, split_unit(label)[1], heading)

    def _is_aligned(self, row: Row, place: int) -> bool:
        """Whether no year or period stands over this cell, as in a list whose values are set off from their labels."""
        above = (self.sheet.row(number) for number in range(max(row.number - SPARE_ROWS, 1), row.number))
        below = (self.sheet.row(row.number + step) for step in range(1, SPARE_ROWS))
        return not any(each.at(place) != "" and len(each.filled()) > 2 for rows in (above, below) for each in rows)

    def _heads_column(self, row: Row, position: int) -> bool:
        """A label alone on its row may be the upper line of a heading, or mark a forecast's terminal column."""
        beneath = self.sheet.row(row.number + 1)
        if not any(cell != "" for cell in beneath.cells[:position]):
            return False
        return beneath.at(position) != "" or mark_of(text_of(row.at(position))) is Mark.FINAL_VALUE


def _bands(rows: Sequence[Row]) -> Iterator[list[Row]]:
    """Rows that no empty row separates."""
    starts = [index for index, row in enumerate(rows) if not index or row.number > rows[index - 1].number + 1]
    return (list(rows[start:end]) for start, end in pairwise([*starts, len(rows)]))


def _panels(band: Sequence[Row], begins_table: Callable[[Cell], bool]) -> list[range]:
    """Columns, cut wherever an empty one is followed by labels or years. An empty one before values is a spacer."""
    columns = [[cell for cell in cells if cell != ""] for cells in zip_longest(*(r.cells for r in band), fillvalue="")]
    starts = [
        position
        for position, cells in enumerate(columns)
        if position and cells and not columns[position - 1]
        if sum(map(is_label, cells)) > len(cells) / 2 or begins_table(cells[0])
    ]
    first = next(position for position, cells in enumerate(columns) if cells)
    return [range(*ends) for ends in pairwise([0, *(each for each in starts if each > first), len(columns)])]


def _within(rows: Sequence[Row], panels: Sequence[range]) -> list[Row]:
    """The rows with only these panels' cells, each still in its own column."""
    width = max((panel.stop for panel in panels), default=0)
    inside = {position for panel in panels for position in panel}
    cut = (
        row._replace(cells=[cell if position in inside else "" for position, cell in enumerate(row.cells[:width])])
        for row in rows
    )
    return [row for row in cut if row.filled()]


def sections(rows: Sequence[Row]) -> list[Sequence[Row]]:
    """Where years run across, a new section begins with a row of years that stand in other columns than before."""
    starts, years = [0], dict[int, int]()
    for index, row in enumerate(rows[: 2 * SPARE_ROWS]):
        found = {position: year for position, cell in row.filled() if (year := period_of(cell) or 0) in CALENDAR}
        if len(found) < 2 or any(late != early + 1 for early, late in pairwise(found.values())):
            continue
        places = {year: position for position, year in years.items()}
        if any(years.get(at, year) != year or places.get(year, at) != at for at, year in found.items()):
            starts.append(index)
            years = {}
        years |= found
    return [rows[start:end] for start, end in pairwise([*starts, len(rows)])]
