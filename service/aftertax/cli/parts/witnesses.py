"""The few rows of a text file that settle how its doubtful numbers are read.

`table` reads 1,250 by the decimal marks of all of a file's numbers, and 0.5 under a heading marked % by whether any
number there is above 1. Shown these rows beside a part, it reads the part as it would within the whole file.
"""

import re
from collections.abc import Iterable, Iterator, Sequence
from itertools import islice

import pyarrow as pa
import pyarrow.compute as pc

from aftertax.cli.parts.text_rows import Record
from aftertax.tables.cells.numbers import TYPOGRAPHY, read_number
from aftertax.tables.cells.values import is_numeric
from aftertax.tables.locate.lines import Line

ROWS_AT_ONCE = 2_000
_THREE_PLACES = re.compile(r"[1-9]0{0,2}[.,]\d{3}(?!\d)")
_MAY_SHOW = {".": r"[.\x{ff0e}]|,.*,", ",": r"[,\x{ff0c}]|\..*\."}
_SHOWS_NOTHING = r"^-?[1-9]\d{0,2}[.,]\d{3}$"
_NOT_ABOVE_ONE = r"^-?0?(?:[.,]\d*)?$|%"


def may_be_ambiguous(cells: Iterable[object]) -> bool:
    """Whether any could be a number such as 1,250. It errs towards yes."""
    text = "\n".join(map(str, cells))
    return bool(_THREE_PLACES.search(text if text.isascii() else text.translate(TYPOGRAPHY)))


def witnesses(records: Iterator[Record], lines: Sequence[Line]) -> list[Record]:
    """The first row to show each decimal mark, and the first with a number above 1 in each column marked %."""
    numeric = [line for line in lines if line.spec and is_numeric(line.spec)]
    marks: dict[str, Record] = {}
    large: dict[tuple[int, str], Record] = {}
    while some := list(islice(records, ROWS_AT_ONCE)):
        for line in numeric:
            at = line.label_at.column
            column = pa.array([cells[at] if at < len(cells) else "" for _, cells in some], pa.string())
            column = pc.utf8_trim_whitespace(column)
            for mark in _MAY_SHOW.keys() - marks.keys():
                likely = column.filter(pc.match_substring_regex(column, _MAY_SHOW[mark]))
                for cell in _others(likely, _SHOWS_NOTHING):
                    if (written := read_number(cell)) and written.evidence == mark:
                        marks[mark] = some[column.index(cell).as_py()]
                        break
            for cell in _others(column, _NOT_ABOVE_ONE) if line.unit == "%" and (at, "") not in large else ():
                for mark in _marks_that_put_above_one(cell):
                    if (at, mark) not in large:
                        large[at, mark] = some[column.index(cell).as_py()]
    return sorted(dict([*marks.values(), *large.values()]).items())


def _others(column: pa.Array, pattern: str) -> list[str]:
    """The distinct cells that do not match."""
    return list(map(str, column.filter(pc.invert(pc.match_substring_regex(column, pattern))).unique().to_pylist()))


def _marks_that_put_above_one(cell: str) -> list[str]:
    """An empty mark stands for a number that is the same whatever the file's mark."""
    if (written := read_number(cell)) is None or written.percent or written.currency:
        return []
    marks = [mark for mark, value in written.readings.items() if abs(value) > 1]
    return [""] if marks and len(set(written.readings.values())) == 1 else marks
