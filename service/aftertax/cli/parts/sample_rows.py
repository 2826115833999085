"""The few rows of a text file that settle how all of it is read.

`table` reads 1,250 by the decimal marks of all of a file's numbers, and 0.5 under a heading marked % by whether any
number there is above 1. Shown these rows, it reads any cell as it would within the whole file.
"""

from collections.abc import Hashable, Iterable, Iterator, Sequence

import pyarrow.compute as pc

from aftertax.cli.parts.part import Column
from aftertax.cli.parts.text_rows import Block, joined, rows_of
from aftertax.tables.cells.numbers import read_number
from aftertax.tables.cells.values import is_numeric
from aftertax.tables.files.grid import SPARE_ROWS, Row
from aftertax.tables.locate.lines import Line

# These patterns only spare most cells the call to `read_number`, which decides.
_MAY_SHOW_MARK = {".": r"[.\x{ff0e}]|,.*,", ",": r"[,\x{ff0c}]|\..*\."}
_SHOWS_NO_MARK = r"^-?[1-9]\d{0,2}[.,]\d{3}$"
_NOT_ABOVE_ONE = r"^-?0?(?:[.,]\d*)?$|%"


def sample_rows(blocks: Iterable[Block], lines: Sequence[Line]) -> tuple[list[Row], list[Row], int]:
    """The first row to show each fact about the file; the last rows, where notes may stand; and the count of rows."""
    numeric = {line.label_at.column: line for line in lines if line.spec and is_numeric(line.spec)}
    shown: dict[Hashable, Row] = {}
    last: list[Block] = []
    count = 0
    for block in blocks:
        for place, column in enumerate(block.columns[1:]):
            for fact, cell in _facts(column, place, numeric.get(place), shown):
                if fact not in shown:
                    (shown[fact],) = rows_of(block.slice(column.index(cell).as_py(), 1))
        last, count = [joined([*last, block])[-SPARE_ROWS:]], count + len(block)
    return list(shown.values()), rows_of(last[0]), count


def _facts(column: Column, place: int, line: Line | None, known: dict[Hashable, Row]) -> Iterator[tuple[Hashable, str]]:
    """What a column shows that is not yet known, each fact with a cell that shows it."""
    if ("filled", place) not in known:
        yield from ((("filled", place), cell) for cell in _distinct(column, unless="^$")[:1])
    if line is None:
        return
    for mark in _MAY_SHOW_MARK.keys() - known.keys():
        likely = column.filter(pc.match_substring_regex(column, _MAY_SHOW_MARK[mark]))
        for cell in _distinct(likely, unless=_SHOWS_NO_MARK):
            if (written := read_number(cell)) and written.evidence == mark:
                yield mark, cell
                break
    if line.unit == "%" and ("above one", place, "") not in known:
        for cell in _distinct(column, unless=_NOT_ABOVE_ONE):
            yield from ((("above one", place, mark), cell) for mark in _marks_that_put_above_one(cell))


def _distinct(column: Column, unless: str) -> list[str]:
    return list(column.filter(pc.invert(pc.match_substring_regex(column, unless))).unique().to_pylist())


def _marks_that_put_above_one(cell: str) -> list[str]:
    """An empty mark stands for a number that is the same whatever the file's mark."""
    if (written := read_number(cell)) is None or written.percent or written.currency:
        return []
    marks = [mark for mark, value in written.readings.items() if abs(value) > 1]
    return [""] if marks and len(set(written.readings.values())) == 1 else marks
