"""Cells that may be an input that was not found, best first. A candidate is only ever offered."""

import difflib
import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from aftertax.addresses import Address, range_of
from aftertax.tables.cells.periods import CALENDAR, Mark, mark_of
from aftertax.tables.cells.words import fold, split_unit
from aftertax.tables.files.formats import shown_at
from aftertax.tables.files.grid import File
from aftertax.tables.locate.headings import Vocabulary, is_excluded, is_working
from aftertax.tables.locate.scan import Figures, Number, Run, periods_over
from aftertax.tables.locate.selection import Selection
from aftertax_schemas.specs import Spec

MOST_CANDIDATES, PREVIEWED = 5, 6
EXACT, WITHIN, ALIKE, ANY = range(4)
"""How well a label fits: it is one of the input's, holds one, has a word of one, or has nothing to do with it."""
_WORD = re.compile(r"[^\W\d_]{3,}")
_COMMON = {"the", "rate", "value", "year", "and", "per", "own", "your", "total", "net"}


class Candidate(NamedTuple):
    field: str
    """As a query names it."""
    addresses: Sequence[Address]
    label: str
    fit: int = EXACT

    @property
    def range(self) -> str:
        return range_of(self.addresses)

    def preview(self, file: File) -> list[str]:
        return [shown_at(file, at) for at in self.addresses[:PREVIEWED]]


def candidates_for(name: str, selection: Selection, vocabulary: Vocabulary, figures: Figures) -> list[Candidate]:
    shape = selection.shape
    entry = next((each for each in shape.entries if shape.path(each) == name), None)
    spec = shape.entries[entry] if entry else shape.scalars.get(name)
    if spec is None or not (spec.is_date or spec.kind in ("number", "integer")):
        return []
    lines = [line for _, line in selection.sources()]
    taken, near = {line.addresses[0] for line in lines}, lines[0].addresses[0] if lines else None
    scorer = _Scorer(entry or name, spec, vocabulary)
    found: list[Candidate] = []
    if entry or not shape.one_case:
        runs = figures.date_runs if spec.is_date else [run for run in figures.runs if _fits(spec, run.numbers)]
        found += _lists(name, runs, scorer, selection)
    if not entry:
        alone = (number for number in figures.numbers.values() if number.is_alone and _fits(spec, [number]))
        labelled = (Candidate(name, [number.at], number.label, scorer.fit(number.label)) for number in alone)
        found += [offer for offer in labelled if offer.fit < ANY]

    def rank(offer: Candidate) -> tuple[int, bool, int, int]:
        at = offer.addresses[0]
        distance = abs(at.row - near.row) + abs(at.column - near.column) if near else 0
        return offer.fit, at.sheet != (near.sheet if near else selection.sheet), -min(len(offer.addresses), 3), distance

    best: dict[tuple[object, ...], Candidate] = {}
    for each in sorted((each for each in found if each.addresses[0] not in taken), key=rank):
        best.setdefault(tuple(selection.file.cell(at) for at in each.addresses[:40]), each)
    chosen = list(best.values())[:MOST_CANDIDATES]
    if not (entry and shape.is_forecast) or (selection.table and selection.lists):
        return chosen
    return [offer._replace(addresses=_forecast_years(selection.file, figures, offer.addresses)) for offer in chosen]


def _fits(spec: Spec, numbers: Sequence[Number]) -> bool:
    """A rate may be written as a percentage without its sign."""
    is_rate = spec.unit in ("rate", "share")
    fitting = sum(spec.admits(each.value) or (is_rate and spec.admits(each.value / 100)) for each in numbers)
    are_years = len(numbers) > 1 and all(each.value in CALENDAR for each in numbers[:3])
    are_ratios = spec.unit == "money" and len(numbers) > 1 and all(abs(each.value) < 1 for each in numbers)
    return fitting > 0.8 * len(numbers) and not are_years and not are_ratios


def _lists(name: str, runs: Sequence[Run], scorer: "_Scorer", selection: Selection) -> Iterator[Candidate]:
    """In a table, a candidate has the rows that the other lists have."""
    shape, table = selection.shape, selection.table
    if table and selection.lists:
        rows = table.kept or range(len(table.rows))
        starts = {each.at for run in runs for each in run.numbers[:3]}
        for line in (each for each in table.lines if each.is_spare and each.addresses[rows[0]] in starts):
            yield Candidate(name, [line.addresses[index] for index in rows], line.label, scorer.fit(line.label))
        return
    ranked = sorted((run for run in runs if shape.is_series or not run.across), key=lambda run: scorer.fit(run.label))
    for run in ranked[: 8 * MOST_CANDIDATES]:
        yield Candidate(name, [each.at for each in run.numbers], run.label, scorer.fit(run.label))


def _forecast_years(file: File, figures: Figures, addresses: Sequence[Address]) -> Sequence[Address]:
    """Without the years that their headings mark as past or as terminal, or that are not discounted."""
    addresses = addresses[figures.count_past(addresses) :]
    line = periods_over(file, addresses).cells
    if len(line) != len(addresses):
        return addresses
    marks = [mark_of(shown_at(file, at)) for at in line]
    start = max((index + 1 for index, mark in enumerate(marks) if mark is Mark.PAST), default=0)
    start = start or (marks.index(Mark.FUTURE) if Mark.FUTURE in marks else 0)
    return addresses[start : len(addresses) - (marks[-1] in (Mark.TERMINAL, Mark.FINAL_VALUE))] or addresses


class _Scorer:
    def __init__(self, name: str, spec: Spec, vocabulary: Vocabulary) -> None:
        self.name, self.spec, self.vocabulary = name, spec, vocabulary
        labels = [spec.name.replace("_", " "), spec.title, *spec.labels.usual, *spec.labels.everyday, *spec.labels.net]
        self.labels = [
            re.compile(r"(?<![^\W_])" + re.escape(each.removesuffix("s")), re.IGNORECASE)
            for each in labels
            if len(each) > 2
        ]
        self.words = {
            fold(word) for each in labels[: 2 + len(spec.labels.usual)] for word in _WORD.findall(each)
        } - _COMMON
        self.folded = [fold(each) for each in labels if len(each) > 6]
        self.known: dict[str, int] = {}

    def fit(self, label: str) -> int:
        if label not in self.known:
            self.known[label] = self._fit(label)
        return self.known[label]

    def _fit(self, label: str) -> int:
        heading, labels = self.vocabulary(label), self.spec.labels
        if self.name in (heading.scalar, heading.entry, heading.fallback):
            return EXACT
        is_other = heading.known or is_working(label, self.spec) or is_excluded(label, self.spec)
        if is_other and label:
            return ANY
        has_clue = any(
            re.search(clue.pattern, label, re.IGNORECASE) and not clue.even_if_given for clue in labels.clues
        )
        is_misspelt = difflib.get_close_matches(fold(label), self.folded, 1, 0.85)
        if has_clue or is_misspelt or any(each.search(label) for each in self.labels):
            return WITHIN
        return ALIKE if self.words & {fold(word) for word in _WORD.findall(split_unit(label)[0])} else ANY
