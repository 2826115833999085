"""What a live model builds on, and what it leaves for the other sheets: results, conditions and charts."""

from collections.abc import Callable, Collection, Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from aftertax.catalog.model import Json
from aftertax.reports.cells.layouts import Line
from aftertax.reports.cells.sheets import Book, Chart
from aftertax.reports.cells.terms import Term
from aftertax.reports.inputs import Inputs


class Condition(NamedTuple):
    holds: Term
    wording: str
    results: Collection[str] = ()
    """The results that depend on it, if not all do."""


class Figures(NamedTuple):
    """Single figures of the working, to be drawn side by side."""

    title: str
    unit: str
    figures: Sequence[tuple[str, Term]]
    totals: Sequence[int] = ()
    """With any, it is a bridge: these figures stand on the axis, and the others step from one to the next."""


@dataclass
class Working:
    book: Book
    inputs: Inputs
    answer: Json
    """The service's results. Formulas take from them only what a solver found."""
    solution: Callable[[str], Any]
    """What a solver found for an unknown that is no result: a number, or a list of them."""
    results: dict[str, Term] = field(default_factory=dict)
    lines: dict[str, tuple[Line, range]] = field(default_factory=dict)
    """A list of results, or a field of its records such as `years.wacc`, with the position of each entry."""
    conditions: list[Condition] = field(default_factory=list)
    charts: list[Chart | Figures] = field(default_factory=list)
    omitted: set[str] = field(default_factory=set)
    captions: dict[str, str] = field(default_factory=dict)
    """What a result means in this case, where its usual description speaks of things that do not apply."""

    caveats: list[str] = field(default_factory=list)
    """Sentences for the summary, where most edits cannot be followed."""

    def omit(self, *results: str) -> None:
        """Results that do not apply to this case. They keep their defined names, on a hidden sheet."""
        self.omitted.update(results)

    def draft(self) -> "Working":
        """A blank copy to try a layout on. Nothing of it reaches the report."""
        book = Book(self.book.title, self.book.money_scale)
        given = Inputs(book, self.inputs.model, self.inputs.used, {}, self.inputs.optional)
        return Working(book, given, self.answer, self.solution)

    def report(self, **results: Term) -> None:
        self.results.update(results)

    def report_records(self, name: str, positions: range, /, **lines: Line) -> None:
        self.lines.update({f"{name}.{column}": (line, positions) for column, line in lines.items()})

    def require(self, holds: Term, wording: str, results: Collection[str] = ()) -> None:
        """Something without which the service would refuse the inputs, or the formulas would not give its answer."""
        self.conditions.append(Condition(holds, wording, results))


class LiveModel(NamedTuple):
    build: Callable[[Working], None]
    optional: Callable[[Json], Collection[str]] = lambda _: ()
    """From the inputs in use, the inputs whose cells the formulas follow whether they are filled in or blank."""
    fits: Callable[[Json], bool] = lambda _: True
    """Whether the case is small enough for formulas."""
