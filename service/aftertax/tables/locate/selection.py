"""Which cells are which input. However they were found, a selection can be written as a query that points at them."""

import enum
from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass, field
from typing import Any

from aftertax.problems import Problem
from aftertax.tables.cells.values import Notation
from aftertax.tables.files.grid import File, Row
from aftertax.tables.locate.blocks import Block
from aftertax.tables.locate.lines import Line
from aftertax.tables.options import Options, as_query
from aftertax.tables.shape import Shape
from aftertax_schemas.notices import Notice, Wording, say


class Basis(enum.Enum):
    POINTED = enum.auto()
    NAMED = enum.auto()
    """It follows the defined names of a report."""
    TRACED = enum.auto()
    """It follows the workbook's formulas."""
    PLAIN = enum.auto()
    """The file is one table, under usual headings."""
    INFERRED = enum.auto()
    """It was found by its headings too, but with everyday labels, several blocks, years that were left out, or among
    the many lines of an operating forecast."""


@dataclass
class Table:
    """The block that holds the headings, with all its lines, read or not."""

    block: Block
    header: Row
    rows: Sequence[Row]
    lines: list[Line]
    kept: Sequence[int] = ()
    """Where the file is one case, the indices of the rows that are its entries."""


@dataclass
class Selection:
    file: File
    shape: Shape
    options: Options
    basis: Basis
    sheet: str | None = None
    singles: list[Line] = field(default_factory=list)
    """Of one cell each. One without a field was left unread, and several for one field are added up."""
    lists: list[Line] = field(default_factory=list)
    """Of exactly the cells that give a list, a field of its records, or an input of each case. Likewise added up."""
    sides: list[Line] = field(default_factory=list)
    """The lists beside the table, each with its path as its field."""
    implied: dict[str, Any] = field(default_factory=dict)
    """Inputs that follow from the layout or the formulas, and stand in no cell. Some are lists."""
    names: Line | None = None
    """Where a row is a case, the cases' ids."""
    periods: Line | None = None
    """The period of each flow, if the file skips some."""
    from_today: bool = False
    """Whether a forecast's table begins with year 0."""
    past: int = 0
    """How many of the table's first rows the workbook's discounting shows to be past."""
    table: Table | None = None
    around: list[Block] = field(default_factory=list)
    """What else stands beside the table and on the sheets of inputs."""
    warnings: list[Notice] = field(default_factory=list)
    faults: list[Notice] = field(default_factory=list)
    """What keeps it from being used."""
    settled: set[str] = field(default_factory=set)
    """Inputs that the workbook's own figures show to be right, given or not."""
    notation: Notation | None = None

    def infer(self) -> None:
        if self.basis is Basis.PLAIN:
            self.basis = Basis.INFERRED

    def refuse(self, problem: Problem) -> None:
        """A limit ends the request. Any other refusal leaves what was understood so far, for `read` to show."""
        if problem.code != "invalid_input":
            raise problem
        self.faults += problem.faults

    def take_as_workings(self, names: Collection[str]) -> None:
        """Leave unread, and without a warning, the lines that only show how other inputs give a result."""
        for line in (*self.singles, *self.lists, *(self.table.lines if self.table else ())):
            if line.field in names:
                line.leave_unread()
                line.heading = line.heading._replace(chosen=True)
        self.lists = [line for line in self.lists if line.field]
        self.implied = {name: value for name, value in self.implied.items() if name not in names}
        self.infer()

    @property
    def singles_read(self) -> list[Line]:
        return [line for line in self.singles if line.field and line.values[0] is not None]

    @property
    def single_fields(self) -> set[str]:
        """The single inputs that the file, its layout or the query gives."""
        return {*self.options.inputs, *self.implied, *(str(line.field) for line in self.singles_read)}

    @property
    def list_fields(self) -> set[str]:
        stated = (name for name, value in self.implied.items() if isinstance(value, list))
        return {*(str(line.field) for line in self.lists), *stated}

    @property
    def request_fields(self) -> set[str]:
        """The fields of the request itself: those of its records are not among them."""
        outside = self.single_fields | self.side_fields
        if self.shape.records:
            return outside | ({self.shape.records} if self.lists else set())
        return outside | self.list_fields

    @property
    def side_fields(self) -> set[str]:
        return {str(line.field).partition(".")[0] for line in self.sides}

    def sources(self) -> Iterator[tuple[str, Line]]:
        """Each line in use, with its field as a query names it."""
        filled = (line for line in self.lists if self.shape.one_case or any(each is not None for each in line.values))
        yield from ((self.shape.path(str(line.field)), line) for line in filled)
        yield from ((str(line.field), line) for line in (self.names, self.periods, *self.sides) if line)
        yield from ((str(line.field), line) for line in self.singles_read if line.field not in self.options.inputs)

    def query(self, *more: tuple[str, str]) -> str:
        """It gives this reading whatever else the file holds. `more` are further fields, each with its range."""
        cells = [*((name, line.range) for name, line in self.sources()), *more]
        implied = {name: value for name, value in self.implied.items() if name not in self.options.inputs}
        lists = {name: implied.pop(name) for name, value in list(implied.items()) if isinstance(value, list)}
        cells += [(name, "{" + ",".join(map(repr, values)) + "}") for name, values in lists.items()]
        own = as_query([*(("cell", f"{name}:{text}") for name, text in cells), *implied.items()])
        return "&".join(filter(None, [own, self.options.kept()]))

    def how_to_read(self, name: str, line: Line) -> Wording:
        """The query that reads one more line. One `cell` alone would leave all the others unread."""
        is_list = len(line.cells) > 1 and name in self.shape.entries
        spec, cell = self.shape.scalars.get(name), line.cells[0]
        is_deduction = not is_list and spec and spec.unit == "money" and type(cell) is float and not spec.admits(cell)
        pointer = (self.shape.path(name) if is_list else name, "-" * bool(is_deduction) + line.range)
        if self.basis is Basis.POINTED:
            return say("add {query:query}", query=as_query([("cell", ":".join(pointer))]))
        if (
            self.basis is not Basis.TRACED
            and line.label
            and name not in (self.list_fields if is_list else self.single_fields)
        ):
            return say("add {query:query}", query=as_query([("column", f"{name}:{line.label}")]))
        return say("use the query {query:query}", query=self.query(pointer))
