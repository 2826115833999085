"""Cells that may be an input that was not found, best first. A candidate is only ever offered."""

import difflib
import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from aftertax.addresses import Address, range_of
from aftertax.catalog.proof.evidence import MOST_BESIDE, Evidence, Number, Run, distance
from aftertax.catalog.proof.words import ENTERPRISE_VALUE, TERMINAL
from aftertax.catalog.proof.years import count_past
from aftertax.tables.cells.periods import CALENDAR, Mark, mark_of
from aftertax.tables.cells.words import fold, split_unit
from aftertax.tables.files.formats import shown_at
from aftertax.tables.files.grid import File
from aftertax.tables.locate.headings import Vocabulary, is_excluded, is_working
from aftertax.tables.locate.scan import headings_over
from aftertax.tables.locate.selection import Selection
from aftertax_schemas.specs import Spec

MOST_CANDIDATES, PREVIEWED = 5, 6
LARGEST_RATE = 100
"""Written as a percentage without its sign."""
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


def candidates_for(name: str, selection: Selection, vocabulary: Vocabulary, evidence: Evidence) -> list[Candidate]:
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
        runs = evidence.date_runs if spec.is_date else [run for run in evidence.runs if _fits(spec, run.numbers)]
        found += _lists(name, runs, scorer, selection)
    if not entry:
        alone = (each for each in evidence.numbers if each.beside <= MOST_BESIDE and _fits(spec, [each]))
        labelled = (
            Candidate(name, [each.at], label, max(scorer.fit(label), ALIKE * _is_among_amounts(spec, each, evidence)))
            for each in alone
            if (label := each.label or each.above)
        )
        found += [each for each in labelled if each.fit < ANY]

    working = {near.sheet} if near else {call.cell.at.sheet for call in evidence.calls} or {selection.sheet}

    def rank(each: Candidate) -> tuple[int, bool, int, tuple[bool, int]]:
        is_elsewhere = each.addresses[0].sheet not in working
        return (
            each.fit,
            is_elsewhere,
            -min(len(each.addresses), 3),
            distance(each.addresses[0], near or each.addresses[0]),
        )

    best: dict[tuple[object, ...], Candidate] = {}
    for each in sorted((each for each in found if each.addresses[0] not in taken), key=rank):
        best.setdefault(tuple(selection.file.cell(at) for at in each.addresses[:40]), each)
    chosen = list(best.values())[:MOST_CANDIDATES]
    is_valuation = evidence.labelled(TERMINAL) or evidence.labelled(ENTERPRISE_VALUE)  # Else a first flow is an outlay.
    has_years = shape.is_forecast or (shape.is_series and not shape.is_history and is_valuation)
    if not (entry and has_years) or (selection.table and selection.lists):
        return chosen
    return [
        each._replace(addresses=_discounted_years(evidence, _forecast_years(selection.file, each.addresses)))
        if len(each.addresses) > 1
        else each
        for each in chosen
    ]


def _fits(spec: Spec, numbers: Sequence[Number]) -> bool:
    """A rate may be written as a percentage without its sign."""
    is_rate = spec.unit in ("rate", "share")
    fitting = sum(spec.admits(each.value) or (is_rate and spec.admits(each.value / 100)) for each in numbers)
    are_years = len(numbers) > 1 and all(each.value in CALENDAR for each in numbers[:3])
    are_ratios = spec.unit == "money" and len(numbers) > 1 and all(abs(each.value) < 1 for each in numbers)
    return fitting > 0.8 * len(numbers) and not are_years and not are_ratios


def _is_among_amounts(spec: Spec, number: Number, evidence: Evidence) -> bool:
    """A supposed rate that adjoins amounts belongs to their table, and not to a label further along its row."""
    at = number.at
    beside = (evidence.at.get(at._replace(column=at.column + step)) for step in (-1, 1))
    is_apart = at._replace(column=at.column - 1) not in evidence.at and at._replace(row=at.row - 1) in evidence.at
    return spec.unit == "rate" and is_apart and any(each and abs(each.value) > LARGEST_RATE for each in beside)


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


def _forecast_years(file: File, addresses: Sequence[Address]) -> Sequence[Address]:
    """Without the years that their headings mark as past or as terminal."""
    line = next(headings_over(file, addresses), [])
    if len(line) != len(addresses):
        return addresses
    marks = [mark_of(shown_at(file, at)) for at in line]
    start = max((index + 1 for index, mark in enumerate(marks) if mark is Mark.PAST), default=0)
    start = start or (marks.index(Mark.FUTURE) if Mark.FUTURE in marks else 0)
    return addresses[start : len(addresses) - (marks[-1] in (Mark.TERMINAL, Mark.FINAL_VALUE))] or addresses


def _discounted_years(evidence: Evidence, addresses: Sequence[Address]) -> Sequence[Address]:
    return addresses[count_past(evidence, addresses) :]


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
