"""A chain's links: the formula that each gives its target, and the sheet that lists them with the totals."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

from aftertax.reports.cells.functions import IF, IFERROR, ISNUMBER, WITHHELD
from aftertax.reports.cells.layouts import Steps
from aftertax.reports.cells.sheets import HEADING_ROW, MOST_BARS, Book, Style
from aftertax.reports.cells.terms import Term
from aftertax.reports.cells.words import Labels
from aftertax.reports.fields import Entry
from aftertax.reports.inputs import Link
from aftertax.reports.working import Condition, Figures

HEADINGS = {"From": 34, "Figure": 16, "Unit": 18, "Factor": 12, "To": 34, "Source of the factor": 28}


class Handover(NamedTuple):
    """A link of a chain. Its ends are named `ID.path`, and each is one number."""

    source: str
    target: str
    factor: float
    note: str
    """Where the factor comes from."""


class LinksPage:
    """The steps offer their figures as they are built, and later steps take them."""

    def __init__(self, book: Book, links: Sequence[Handover], title_of: Callable[[str], str]) -> None:
        self.book, self.links, self.title_of = book, links, title_of
        purpose = "The figures that pass from one step to another, or to a total. Links to one target add up."
        self.sheet = book.add_sheet("Links", purpose)
        self.sheet.widths = dict(enumerate(HEADINGS.values()))
        for column, heading in enumerate(HEADINGS):
            self.sheet.put(HEADING_ROW, column, heading, Style("column" if column in (1, 3) else "heading"))
        self._figures: dict[int, Term] = {}
        self._factors: dict[int, Term] = {}
        for index, link in enumerate(links):
            row = HEADING_ROW + 1 + index
            self.sheet.put(row, 0, title_of(link.source), Style("text"))
            self.sheet.put(row, 4, title_of(link.target), Style("text"))
            if link.factor != 1:
                self._factors[index] = self.sheet.put(row, 3, link.factor, Style("input", "number"))
                book.define("input", f"links.{index}.factor", self._factors[index])
                self.sheet.put(row, 5, link.note, Style("source"))

    def offer(self, path: str, cell: Term, unit: str | None, labels: Labels) -> None:
        for index, link in enumerate(self.links):
            if link.source == path:
                self._figures[index] = cell
                self.sheet.put(HEADING_ROW + 1 + index, 1, cell, Style("figure", unit))
                self.sheet.put(HEADING_ROW + 1 + index, 2, labels.unit(unit, self.title_of(path)), Style("note"))

    def into(self, target: str) -> Link:
        """A source that is withheld is text, so the sum is withheld too."""
        own = {index: link for index, link in enumerate(self.links) if link.target == target}
        first, *others = (self._figures[index] * self._factors.get(index, 1) for index in own)
        is_plain = not others and not own.keys() & self._factors.keys()
        origins = " + ".join(
            self.title_of(link.source) + (" × a factor" if link.factor != 1 else "") for link in own.values()
        )
        return Link(first if is_plain else IFERROR(sum(others, first), WITHHELD), f"Linked from {origins}.")

    def parts_of(self, total: str, unit: str) -> Figures:
        parts = [
            (self.title_of(link.source), self._figures[index] * self._factors.get(index, 1))
            for index, link in enumerate(self.links)
            if link.target == total
        ]
        return Figures(f"{self.title_of(total)}, by its parts", unit, parts[:MOST_BARS])

    def conditions(self) -> list[tuple[Condition, Term | None]]:
        """For each factor, with whether it has been edited."""
        return [
            (
                Condition(ISNUMBER(cell), f"The factor on {self.title_of(self.links[index].source)} must be a number."),
                IFERROR(IF(cell.equals(self.links[index].factor), 0, 1), 1),
            )
            for index, cell in self._factors.items()
        ]

    def add_totals(self, totals: Sequence[Entry], usable: Term) -> dict[str, Term]:
        steps = Steps(self.book, "Totals", "Each total is the sum of the links to it.", ("Total", "What it adds up"))
        cells = {}
        for index, entry in enumerate(totals):
            link = self.into(entry.path)
            cells[entry.path] = steps.add(
                entry.title, entry.unit, IF(usable, link.formula, WITHHELD), link.origin, "total"
            )
            self.book.define("result", f"totals.{index}", cells[entry.path])
        return cells
