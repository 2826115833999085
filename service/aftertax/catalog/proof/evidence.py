"""A workbook's numbers with their labels, and the forms in which a model says what they prove."""

import re
from bisect import bisect_left, bisect_right
from collections.abc import Callable, Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import lru_cache
from operator import attrgetter
from typing import Any, NamedTuple

from aftertax.addresses import Address
from aftertax_schemas.notices import Notice, Wording

EXACT = 1e-9
ROUGH = 2e-3
"""Relative gaps: that of two calculations of one figure, and that which rounded inputs may leave."""
MOST_BESIDE = 3
"""A result stands alone, or beside those of two other scenarios. A longer row is a forecast or a sensitivity grid."""
MOST_HEADED, MOST_EQUAL = 6, 200
MOST_STEPS = 1_500_000
"""The search counts steps and not seconds, so that a file gets the same answer on a busy machine."""

_value = attrgetter("value")


@lru_cache(maxsize=2**14)
def _says(pattern: re.Pattern[str], label: str) -> bool:
    return pattern.search(label) is not None


class Number(NamedTuple):
    value: float
    """For a date, its day number."""
    rounding: float
    """The unit of its last digit: how far it may be from the figure that it was rounded from."""
    at: Address
    label: str
    """The text before it in its row."""
    above: str
    """The text just over it."""
    beside: int
    """How many numbers stand in its row under that label, itself included."""

    def says(self, pattern: re.Pattern[str]) -> bool:
        return _says(pattern, self.label) or (not self.label and _says(pattern, self.above))

    def is_near(self, value: float, slack: float = EXACT) -> bool:
        return abs(self.value - value) <= max(slack * abs(value), min(self.rounding, ROUGH * abs(value)))


class Run(NamedTuple):
    """Numbers that follow each other along a row or down a column."""

    label: str
    numbers: Sequence[Number]
    across: bool

    def says(self, pattern: re.Pattern[str]) -> bool:
        return _says(pattern, self.label)

    def position(self, number: Number) -> int:
        return number.at.column if self.across else number.at.row


class Call(NamedTuple):
    """NPV, XNPV, IRR or XIRR in a formula."""

    function: str
    cell: Number
    arguments: Sequence[Sequence[Number] | float | None]
    """Each a range's numbers, a constant, or None for any other expression."""


class Periods(NamedTuple):
    """What the headings over some flows say of them."""

    first: int | None = None
    a_year: int | None = None


class SearchTooLong(Exception):
    """The search has used up its steps. What it found so far proves nothing, as a second reading may be left."""


@dataclass
class Evidence:
    numbers: Sequence[Number]
    runs: Sequence[Run]
    date_runs: Sequence[Run]
    calls: Sequence[Call]
    is_rounded: bool
    """Whether the file holds its numbers as they were shown, as a text file does."""
    periods_of: Callable[[Sequence[Number]], Periods]
    checkpoint: Callable[[], None]
    steps: int = 0

    def __post_init__(self) -> None:
        self._sorted = sorted(self.numbers, key=_value)
        self._values = [number.value for number in self._sorted]
        self._labelled: dict[re.Pattern[str], list[Number]] = {}
        self._results: dict[re.Pattern[str], list[Number]] = {}
        self._ordered: dict[re.Pattern[str], list[Number]] = {}
        self.at = {number.at: number for number in self.numbers}

    def spend(self, steps: int) -> None:
        self.checkpoint()
        self.steps += steps
        if self.steps > MOST_STEPS:
            raise SearchTooLong

    def labelled(self, pattern: re.Pattern[str]) -> list[Number]:
        if pattern not in self._labelled:
            self._labelled[pattern] = [number for number in self.numbers if number.says(pattern)]
        return self._labelled[pattern]

    def results(self, pattern: re.Pattern[str]) -> list[Number]:
        if pattern not in self._results:
            self._results[pattern] = [
                each for each in self.labelled(pattern) if each.beside <= MOST_BESIDE and each.value
            ]
        return self._results[pattern]

    def headed(self, pattern: re.Pattern[str]) -> list[Number]:
        """The results in short columns under such a heading, such as one for each project."""
        columns = (run for run in self.runs if not run.across and len(run.numbers) <= MOST_HEADED and run.says(pattern))
        return [each._replace(above=run.label) for run in columns for each in run.numbers if each.value]

    def dates_over(self, run: Run) -> Iterator[tuple[Number, ...]]:
        """Each line of dates that has one for every number of the run."""
        for each in self.date_runs:
            if each.across == run.across and each.numbers[0].at.sheet == run.numbers[0].at.sheet:
                by_position = {each.position(number): number for number in each.numbers}
                if all(run.position(number) in by_position for number in run.numbers):
                    yield tuple(by_position[run.position(number)] for number in run.numbers)

    def equal_to(self, value: float, slack: float = EXACT) -> list[Number]:
        gap = slack * abs(value)
        start = bisect_left(self._values, value - gap)
        return self._sorted[start : min(bisect_right(self._values, value + gap), start + MOST_EQUAL)]

    def find(
        self, value: float, label: re.Pattern[str], near: Address, slack: float = EXACT, *, needs_label: bool = False
    ) -> Number | None:
        """The result that holds this value. All its digits vouch for it, or else its label and those that it has."""
        labelled = [each for each in self._results_near(value, label, max(slack, ROUGH)) if each.is_near(value, slack)]
        if labelled or needs_label or not value:
            return nearest(labelled, near)
        return nearest([each for each in self.equal_to(value) if each.beside <= MOST_BESIDE], near)

    def _results_near(self, value: float, label: re.Pattern[str], slack: float) -> list[Number]:
        if label not in self._ordered:
            self._ordered[label] = sorted(self.results(label), key=_value)
        numbers, gap = self._ordered[label], slack * abs(value)
        start = bisect_left(numbers, value - gap, key=_value)
        return numbers[start : min(bisect_right(numbers, value + gap, start, key=_value), start + MOST_EQUAL)]


def distance(at: Address, to: Address) -> tuple[bool, int]:
    return at.sheet != to.sheet, abs(at.row - to.row) + abs(at.column - to.column) if at.sheet == to.sheet else 0


def nearest(numbers: Collection[Number], to: Address) -> Number | None:
    return min(numbers, key=lambda each: (each.beside > MOST_BESIDE, distance(each.at, to))) if numbers else None


def distinct(numbers: Collection[Number], near: Address, most: int) -> list[Number]:
    """One cell for each value: one that stands alone if there is one, and the nearest."""
    by_value: dict[float, Number] = {}
    for number in sorted(numbers, key=lambda each: (each.beside > MOST_BESIDE, distance(each.at, near))):
        by_value.setdefault(number.value, number)
    return list(by_value.values())[:most]


class Pointer(NamedTuple):
    field: str
    numbers: Sequence[Number]
    subtracted: frozenset[int] = frozenset()
    blanks: int = 0
    """How many empty cells must follow the numbers, for them to be added to a longer list."""


@dataclass
class Proposal:
    """A reading of the workbook that reproduces some of its figures."""

    pointers: list[Pointer]
    stated: dict[str, Any]
    """Inputs that the working shows, but that no cell holds."""
    settled: set[str]
    """The inputs that it speaks for, given or not. Labels may supply the others."""
    withheld: set[str] = field(default_factory=set)
    """Inputs that labels may not supply: the workbook uses some, and none that was found reproduces its figure."""
    proves: list[str] = field(default_factory=list)
    """The results that it accounts for. Without any, it proves only some of the inputs."""
    own: Number | None = None
    """The cell that tells it from another reading."""
    warnings: list[Notice] = field(default_factory=list)
    faults: list[Notice] = field(default_factory=list)
    """Why it is only offered: the cells are the workbook's inputs, but the model cannot follow its working."""
    is_sure: bool = True
    """Whether it stands even if the workbook has a result that it does not explain."""


class Match(NamedTuple):
    result: str
    cells: Sequence[Address]
    label: str


@dataclass
class Comparison:
    """A reading's results against the workbook's own."""

    matches: list[Match] = field(default_factory=list)
    differences: list[Notice] = field(default_factory=list)
    is_contradicted: bool = False
    """Whether the workbook has a result of its own that nothing known explains."""
    is_changed: bool = False
    """Whether a contradiction was set aside, because the caller has changed one of the workbook's inputs."""
    shown: dict[str, Any] = field(default_factory=dict)
    shown_by: Notice | None = None
    """Inputs that the working shows to be other than those used, and the warning that says how."""
    settled: set[str] = field(default_factory=set)
    """Inputs that a match shows to be right, given or not."""
    workings: set[Address] = field(default_factory=set)
    """Further cells that follow from the inputs, or that a difference names."""


class Computed(NamedTuple):
    inputs: Mapping[str, Any]
    results: Mapping[str, Any]
    near: Address
    """Where its flows begin."""


class Advice(NamedTuple):
    """What to do with a file that lacks inputs because it is of another kind than the model expects."""

    field: str
    """The missing input that it is about. A form that has this input takes it for no fault of the file."""
    wording: Wording
    replaces_offers: bool = False
    """Whether cells that only their labels suggest would mislead."""


class Proof(NamedTuple):
    """What a model brings to the reading of a workbook."""

    search: Callable[[Evidence], list[Proposal]]
    """The best readings, which are equally well proven and give different values."""
    compare: Callable[[Evidence, Computed], Comparison]
    is_valued: Callable[[Evidence], bool]
    """Whether the workbook holds a valuation of its own."""
    covers: Callable[[Mapping[str, Any]], bool] = lambda _: True
    """Whether a request is of the kind that the search can find."""
    workings: Callable[[Mapping[str, Any]], Sequence[str]] = lambda _: ()
    """Those of a request's fields that follow from its others, and so are no inputs."""
    advise: Callable[[Evidence, Collection[str]], Advice | None] = lambda *_: None
    """It is given the names of the inputs that are missing."""
