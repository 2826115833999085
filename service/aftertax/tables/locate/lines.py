"""Cells that run under one label: a column, a row, or a single input."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from typing import Any, overload

from aftertax.addresses import Address, letters, range_of
from aftertax.problems import Problem
from aftertax.tables.cells.values import UnreadableCell
from aftertax.tables.files.grid import Cell, quoted
from aftertax.tables.locate.headings import UNKNOWN, Heading
from aftertax_schemas.notices import Notice, Wording, say
from aftertax_schemas.specs import Spec


@dataclass(frozen=True)
class Along(Sequence[Address]):
    """The addresses of a table's line, made only on need: a table may have millions of cells."""

    sheet: str | None
    position: int
    steps: Sequence[int]
    """The numbers of the table's rows. If the table runs across, its columns, from 1."""
    across: bool

    def __len__(self) -> int:
        return len(self.steps)

    @overload
    def __getitem__(self, index: int) -> Address: ...
    @overload
    def __getitem__(self, index: slice) -> "Along": ...
    def __getitem__(self, index: int | slice) -> "Address | Along":
        if isinstance(index, slice):
            return replace(self, steps=self.steps[index])
        step = self.steps[index]
        return Address(self.sheet, self.position, step - 1) if self.across else Address(self.sheet, step, self.position)


@dataclass(eq=False)
class Line:
    label: str
    label_at: Address
    cells: list[Cell]
    addresses: Sequence[Address]
    home: str | None
    """The sheet whose cells a message names without it."""
    unit: str = ""
    heading: Heading = UNKNOWN
    field: str | None = None
    spec: Spec | None = None
    note: str | None = None
    values: Sequence[Any] = ()
    """None for a blank, and `UnreadableCell` for a cell that cannot be read."""
    subtracted: frozenset[int] = frozenset()
    """The indices of the values that have the opposite sign of their cells."""
    factor: float = 1.0
    """What its cells are multiplied by, to bring them to the scale of the others."""

    @property
    def is_spare(self) -> bool:
        """Neither read, nor named by the caller."""
        return not (self.field or self.heading.chosen)

    @property
    def is_money(self) -> bool:
        return self.spec is not None and self.spec.unit == "money"

    @property
    def range(self) -> str:
        return range_of(self.addresses, self.subtracted) + (f"*{self.factor:.15g}" if self.factor != 1 else "")

    @property
    def label_place(self) -> str:
        return self.label_at.seen_from(self.home)

    @property
    def named(self) -> str:
        """To begin a sentence with."""
        return f"{quoted(self.label)} in cell {self.label_place}" if self.label else f"The range {self.range}"

    def place(self, index: int) -> str:
        return self.addresses[index].seen_from(self.home)

    def step(self, index: int) -> str:
        """The row that an entry stands in, or its column if the line runs across."""
        at = self.addresses[index]
        across = len(self.addresses) > 1 and self.addresses[0].row == self.addresses[-1].row
        return f"column {letters(at.column)}" if across else f"row {at.row}"

    def taking(self, indices: Sequence[int]) -> "Line":
        return replace(
            self,
            cells=[self.cells[index] for index in indices],
            addresses=[self.addresses[index] for index in indices],
            values=[self.values[index] for index in indices] if self.values else (),
            subtracted=frozenset(place for place, index in enumerate(indices) if index in self.subtracted),
        )

    def negated(self) -> "Line":
        values = [-value if type(value) in (float, int) else value for value in self.values]
        return replace(self, values=values, subtracted=frozenset(range(len(self.cells))) - self.subtracted)

    def rescale(self, factor: float) -> None:
        self.factor = factor
        self.values = [value * factor if type(value) is float else value for value in self.values]

    def leave_unread(self) -> None:
        self.field, self.spec, self.note, self.values = None, None, None, ()

    def fault(self, index: int, complaint: Wording, path: str | None = None) -> Notice:
        under = f" ({quoted(self.label)})" if self.label else ""
        wording = say("Cell {place}{under} {complaint}", place=self.place(index), under=under, complaint=complaint)
        return Notice.fault(path or self.field, wording, str(self.addresses[index]))

    def refusal(self, index: int, complaint: str, /, **figures: str | float | Wording) -> Problem:
        return Problem("invalid_input", [self.fault(index, say(complaint, **figures))])

    def warning(
        self, code: str, template: str, field: str | None = None, /, **figures: str | float | Wording
    ) -> Notice:
        """`{line}` in the template names this line."""
        return Notice.warning(code, say(template, line=self.named, **figures), field, str(self.label_at))

    def overridden(self, name: str, value: object) -> list[Notice]:
        """Note that the query sets its input, and warn if to another value."""
        self.note = "Replaced by the query."
        if all(each in (None, value) for each in self.values):
            return []
        said = "{name:field} is {value} throughout, as the query says. What the file has for {line} was not used."
        return [self.warning("overridden_input", said, name, name=name, value=str(value))]

    def unreadable(self) -> Iterator[tuple[int, Wording]]:
        for index, value in enumerate(self.values):
            if isinstance(value, UnreadableCell):
                yield index, value.complaint
