"""The values of the lines that are read. One notation holds for all of a file's numbers."""

from collections.abc import Sequence

from aftertax.tables.cells.numbers import hundredth
from aftertax.tables.cells.values import TIMES, Notation, UnreadableCell, dates_of, is_numeric, unreadable
from aftertax.tables.files.formats import is_percentage
from aftertax.tables.files.grid import File, quoted, text_of
from aftertax.tables.locate.lines import Line
from aftertax.tables.locate.selection import Selection
from aftertax.tables.options import MARKS
from aftertax_schemas.notices import Notice, say
from aftertax_schemas.specs import Spec


def read_values(selection: Selection, lines: Sequence[Line]) -> None:
    file, options = selection.file, selection.options
    read = [(line, line.spec) for line in lines if line.spec]
    notation = Notation(
        lambda: (line.cells for line, spec in read if is_numeric(spec)),
        mark=MARKS.get(options.decimal_mark or ""),
        separator=file.separator,
    )
    for line, spec in read:
        if spec.is_date:
            line.values = dates_of(line.cells, options.date_order, file.day_zero)
        else:
            line.values = notation.values(line.cells, spec)
        if line.unit == "%" and is_numeric(spec):
            _read_as_percentages(file, line, spec)
        if line.factor != 1:
            line.rescale(line.factor)
        if line.subtracted:
            line.values = [
                -value if index in line.subtracted and isinstance(value, float | int) else value
                for index, value in enumerate(line.values)
            ]
    selection.notation = notation
    if text := notation.doubted:
        line = next(line for line, _ in read if line.is_money and text in line.cells)
        index = line.cells.index(text)
        doubt = (
            "The point in {text}, in cell {place}, was read as a decimal mark. If it separates thousands, add "
            "`decimal_mark=comma`."
        )
        wording = say(doubt, text=quoted(text), place=line.place(index))
        selection.warnings.append(
            Notice.warning("assumed_decimal_mark", wording, line.field, str(line.addresses[index]))
        )


def _read_as_percentages(file: File, line: Line, spec: Spec) -> None:
    """Under "Tax rate (%)", 30 is 30%. But 0.3 may be either, unless its cell shows it as a percentage."""
    values = line.values = list(line.values)
    if spec.unit in ("money", "years"):
        complaint = unreadable(
            "is in percent, but {name:field} is in {unit}. Give the amount.", name=spec.name, unit=spec.unit
        )
        line.values = [value if value is None or isinstance(value, UnreadableCell) else complaint for value in values]
        return
    bare = [
        (index, cell, value)
        for index, (cell, value) in enumerate(zip(line.cells, values, strict=True))
        if type(value) is float
        and value
        and not set(text_of(cell)) & {"%", "\uff05", *TIMES}
        and (isinstance(cell, str) or not is_percentage(file.number_format(line.addresses[index])))
    ]
    shown_plainly = file.sheet(line.addresses[0].sheet).has_formats  # Or else 1.5 could be a cell that shows 150%.
    certain = any(
        abs(value) > 1 and (isinstance(cell, str) or shown_plainly or not spec.admits(value)) for _, cell, value in bare
    )
    for index, cell, value in bare:
        stands_out = abs(value) < 1 and spec.unit == "share" and not isinstance(cell, str)  # 0.3 among 25 and 35.
        if certain and not stands_out:
            values[index], line.note = hundredth(value), "Read as percentages."
        else:
            values[index] = unreadable(
                "holds {value} in a column marked %, which could mean {value}% or {hundredfold}%. If the column holds "
                "decimals, take the % out of its heading; if not, write the sign in the cells.",
                value=f"{value:.12g}",
                hundredfold=f"{100 * value:.12g}",
            )
