"""Sorting cases by how they can be validated, with bounds checked on whole columns."""

import math
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from aftertax.analysis.columnar.template import Template, shared_validation
from aftertax.analysis.columnar.values import Cases, Column, Indices, ordinal
from aftertax.catalog.budget import RequestBudget
from aftertax.catalog.misreadings import SUSPECT_DATES
from aftertax.catalog.validation import HIGH_RATE
from aftertax.core.numerics.arrays import Array, Mask
from aftertax.problems import Problem
from aftertax_schemas.specs import Spec

FEWEST_ALIKE = 6
"""Fewer cases of one shape are validated sooner one by one."""
CHUNK_CASES = 8_192
CHUNK_ENTRIES = 300_000
"""A chunk's arrays stay in the processor's cache, and other requests get a turn after each."""
SECONDS_AN_ENTRY = 1e-8
"""Less than any core takes for one entry of a list."""


class Group(NamedTuple):
    indices: Indices
    template: Template

    def chunks(self) -> list[Indices]:
        case = self.template.case
        most = min(CHUNK_CASES, CHUNK_ENTRIES // (1 + case.entries + case.size.records + case.size.effort))
        return np.array_split(self.indices, math.ceil(len(self.indices) / max(most, 1)))


class Plan(NamedTuple):
    """Each case that was not refused earlier is in one of these. Indices ascend."""

    groups: list[Group]
    refusals: list[tuple[Indices, Problem]]
    """Cases whose shape is wrong, whatever their numbers."""
    out_of_bounds: Indices
    """Their code is `invalid_input`. Their own validation words the error, if it is wanted."""
    one_by_one: Indices


def plan_for(cases: Cases, budget: RequestBudget, fewest: int = FEWEST_ALIKE) -> Plan:
    odd, outside, doubtful, refused = np.zeros((4, cases.total), dtype=bool)
    refused[list(cases.refused)] = True
    for column in cases.columns:
        budget.checkpoint()
        odd |= column.odd | _too_long(column, budget)
        if column.numbers is not None:
            spec = column.leaf.spec
            outside |= column.cases_with(~_admitted(spec, column.numbers))
            if spec.is_interest:
                doubtful |= column.cases_with(column.numbers >= HIGH_RATE)
            elif spec.is_date:
                for day in SUSPECT_DATES:
                    doubtful |= column.cases_with(column.numbers == ordinal(day))
    outside &= ~odd & ~refused
    alone = ~outside & ~refused

    groups, refusals = [], []
    for indices in _alike(cases, np.flatnonzero(alone & ~odd & ~doubtful), fewest):
        budget.checkpoint()
        if (shared := shared_validation(cases, int(indices[0]), budget)) is not None:
            alone[indices] = False
            if isinstance(shared, Problem):
                refusals.append((indices, shared))
            else:
                groups.append(Group(indices, shared))
    return Plan(groups, refusals, np.flatnonzero(outside), np.flatnonzero(alone))


def seconds_of(cases: Cases, group: Group, budget: RequestBudget) -> float:
    """The least time that a group could take. The lists of the base count for every case, as they are not sent."""
    template, count = group.template, len(group.indices)
    size = template.case.size
    seconds = count * (template.case.entries + size.records) * SECONDS_AN_ENTRY
    if template.is_sized or cases.model.seconds_of_many is None:
        return seconds + size.seconds * (count if size.work_key is None else 1)
    for chunk in group.chunks():
        budget.checkpoint()
        seconds += cases.model.seconds_of_many(template.arguments(chunk))
    return seconds


def _admitted(spec: Spec, numbers: Array) -> Mask:
    above = numbers > spec.low if spec.low_open or math.isinf(spec.low) else numbers >= spec.low
    return above & (numbers < spec.high if spec.high_open or math.isinf(spec.high) else numbers <= spec.high)


def _too_long(column: Column, budget: RequestBudget) -> Mask | bool:
    spec = column.leaf.spec
    if column.offsets is None or not spec.limit:
        return False
    most: int = getattr(budget.settings, f"max_{spec.limit}")
    return column.given & (np.diff(column.offsets) > most + spec.from_year_0)


def _alike(cases: Cases, chosen: Indices, fewest: int) -> Iterator[Indices]:
    """Sets of cases that give the same inputs, make the same choices and have lists of the same lengths."""
    if len(chosen) < fewest:
        return
    shapes, count = np.zeros(len(chosen), dtype=np.intp), 1
    for column in cases.columns:
        trait = column.codes if column.offsets is None else np.diff(column.offsets)
        if trait is None and column.given.all():
            continue
        marks = (column.given * (1 if trait is None else trait + 1))[chosen]
        width = int(marks.max()) + 1
        shapes, count = shapes * width + marks, count * width
        if count > 2**31:  # Numbered afresh, so that the next product cannot overflow.
            shapes, count = np.unique(shapes, return_inverse=True)[1], len(chosen)
    order = np.argsort(shapes.astype(np.uint16) if count <= 2**16 else shapes, kind="stable")
    edges = np.concatenate([[0], np.flatnonzero(np.diff(shapes[order])) + 1, [len(chosen)]])
    for place in np.flatnonzero(np.diff(edges) >= fewest):
        yield chosen[order[edges[place] : edges[place + 1]]]
