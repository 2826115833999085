"""What goes into a file that we write, whatever its format."""

import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from datetime import date
from typing import Any, NamedTuple, overload

import numpy as np
from numpy.typing import NDArray

from aftertax import __version__
from aftertax.catalog.model import Json, Model
from aftertax.tables.cells.values import UnreadableCell
from aftertax.tables.files.grid import Cell
from aftertax.tables.locate.lines import Line
from aftertax.tables.locate.selection import Selection
from aftertax.tables.shape import REMARKS, RESULT
from aftertax_schemas.specs import Spec, specs_of

PIECE_CELLS = 2**15
_NUMBER = re.compile(r"(?=.{1,16}$)-?(?:0|[1-9]\d*)(?:\.\d+)?", re.ASCII)


@dataclass(frozen=True)
class Numbers(Sequence[float | str]):
    """Cells that stay in their array until they are written. NaN is a blank."""

    array: NDArray[np.float64]

    def __len__(self) -> int:
        return len(self.array)

    def __iter__(self) -> Iterator[float | str]:
        nulls = np.isnan(self.array)
        cells: list[float | str] = (
            np.where(nulls, "", self.array.astype(object)) if nulls.any() else self.array
        ).tolist()
        return iter(cells)

    @overload
    def __getitem__(self, index: int) -> float | str: ...
    @overload
    def __getitem__(self, index: slice) -> "Numbers": ...
    def __getitem__(self, index: int | slice) -> "float | str | Numbers":
        return Numbers(self.array[index]) if isinstance(index, slice) else next(iter(Numbers(self.array[[index]])))


class Series(NamedTuple):
    heading: str
    cells: Sequence[Cell]
    style: str | None = None
    """A unit, `integer`, or `remark` for a message. None leaves a cell's format to its kind."""
    is_result: bool = False


class Block(NamedTuple):
    """A sheet of a workbook, or a part of a text file."""

    title: str
    series: Sequence[Series]
    across: bool = False
    """Whether each series is a row, and not a column."""

    def pieces(self) -> Iterator[list[Sequence[Cell]]]:
        """The columns beneath the headings, all of one length, and a few rows at a time to spare memory."""
        length, step = max(len(series.cells) for series in self.series), PIECE_CELLS // len(self.series) + 1
        for start in range(0, length, step):
            columns, count = (series.cells[start : start + step] for series in self.series), min(step, length - start)
            yield [cells if len(cells) == count else [*cells, *[""] * (count - len(cells))] for cells in columns]


@dataclass
class Report:
    blocks: Sequence[Block]
    about: Sequence[Sequence[str]]
    """Lines for a workbook's last sheet. One after an empty line is a heading."""
    separator: str = ","
    mark: str = "."


def style_of(spec: Spec) -> str | None:
    return "integer" if spec.kind == "integer" else spec.unit


def series_of(heading: str, values: Iterable[Any], spec: Spec, *, is_result: bool = False) -> Series:
    """From values as JSON has them."""
    if spec.is_date:
        values = [value and date.fromisoformat(str(value)) for value in values]
    return Series(heading, ["" if value is None else value for value in values], style_of(spec), is_result)


def result_series(name: str, values: NDArray[Any], spec: Spec) -> Series:
    """From a result of many cases, as the engine gives it."""
    if spec.kind == "number":
        return Series(RESULT + name, Numbers(values), style_of(spec), is_result=True)
    cells = (
        [cell if cell == "" else int(cell) for cell in Numbers(values)] if spec.kind == "integer" else values.tolist()
    )
    return series_of(RESULT + name, cells, spec, is_result=True)


def echo(selection: Selection, column: Line, *, verbatim: bool) -> Series:
    """A column that was sent, to go back. In a file of another kind, cells that were read go back as their values."""
    heading = column.label
    if column.unit and column.unit not in heading and not column.heading.chosen and "(" not in heading:
        heading = f"{heading} ({column.unit})"  # It stood in a row of units.
    if verbatim:
        return Series(heading, column.cells)
    if column.spec is None:
        return Series(heading, _with_numbers(selection, column.cells))
    cells = [
        cell if value is None or type(value) is UnreadableCell else value
        for cell, value in zip(column.cells, column.values, strict=True)
    ]
    if column.unit == "%":  # A bare decimal under this heading could not be read again.
        cells = [f"{100 * cell:.15g}%" if type(cell) is float else cell for cell in cells]
    return Series(heading, cells, style_of(column.spec))


def _with_numbers(selection: Selection, cells: Sequence[Cell]) -> Sequence[Cell]:
    """A text file's column of plain numbers becomes numbers. Codes such as 007 stay text."""
    plain = selection.file.separator and all(not cell or _NUMBER.fullmatch(str(cell)) for cell in cells)
    if plain and (selection.file.separator == "," or _marks(selection) == {"."}):
        return [float(str(cell)) if cell else "" for cell in cells]
    return cells


def remark(code: str, message: str) -> str:
    return f"{code}: {message}"


def remarks(warnings: Iterable[Json]) -> list[str]:
    return [remark(warning["code"], warning["message"]) for warning in warnings]


def summary_of(model: Model, results: Json) -> list[Series]:
    """One case's results, but for its lists of records."""
    return [
        series_of(RESULT + name, (results[name] or []) if spec.is_list else [results[name]], spec, is_result=True)
        for name, spec in specs_of(model.results).items()
        if name in results and not spec.record
    ]


def remark_columns(warnings: Sequence[Cell], errors: Sequence[Cell]) -> list[Series]:
    return [Series(*pair, "remark", True) for pair in zip(REMARKS, (warnings, errors), strict=True)]


def about_model(model: Model, version: str = __version__) -> list[list[str]]:
    return [
        [f"Aftertax: {model.title}"],
        ["Question", model.question],
        ["Model", model.name],
        ["Version", version],
        ["Source", model.source],
    ]


def glossary(title: str, specs: Iterable[tuple[str, Spec]]) -> list[list[str]]:
    return [[], [title, "Meaning"], *([name, f"{spec.title}. {_meaning(spec)}"] for name, spec in specs)]


def _meaning(spec: Spec) -> str:
    return spec.description.replace("`", "") + (f" One of: {', '.join(spec.choices)}." if spec.choices else "")


def _marks(selection: Selection) -> set[str]:
    return selection.notation.marks if selection.notation else set()


def own_mark(selection: Selection) -> str:
    """The decimal mark of a text file that goes back in its own notation."""
    marks = _marks(selection)
    return "," if marks == {","} or (not marks and selection.file.separator == ";") else "."


def readings(selection: Selection) -> list[Json]:
    """What each label and heading was read as, in the form of `aftertax_schemas.operations.tables.ColumnReading`."""
    table = selection.table
    if table is None:
        lines = [line for _, line in selection.sources()]
    else:
        in_table = {line.label_at for line in table.lines}
        lines = [*(line for line in selection.singles if line.label_at not in in_table), *table.lines]
    return [
        {
            "header": line.label,
            "cell": line.label_place if table else line.range,
            "field": line.field,
            "note": line.note,
        }
        for line in lines
    ]


def report_on(
    model: Model, selection: Selection, blocks: Sequence[Block], facts: list[list[str]], *, verbatim: bool
) -> Report:
    """`facts` follow the model's on the last sheet. A text file that goes back as it came keeps its notation."""
    file = selection.file
    source = file.description + (f", sheet {selection.sheet}" if selection.sheet else "")
    about = [*about_model(model), ["Read from", source], *facts, [], ["Heading sent", "Read as"]]
    for each in readings(selection):
        meaning = f"{each['field']}. {each['note'] or ''}".removesuffix(". ") if each["field"] else "Not read"
        about.append(["{header} ({cell})".format_map(each), meaning])
    report = Report(blocks, about)
    if verbatim and file.separator:
        report.separator, report.mark = file.separator, own_mark(selection)
    return report
