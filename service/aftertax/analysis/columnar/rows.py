"""Requests as rows, validated as columns where many are alike. The verdicts are those of `evaluation.evaluate`."""

from collections import deque
from collections.abc import Iterable, Iterator, Sequence
from itertools import chain, islice, repeat
from operator import is_
from typing import Any

import numpy as np

from aftertax.analysis.columnar.plan import plan_for
from aftertax.analysis.columnar.template import Template
from aftertax.analysis.columnar.values import Cases, column_of
from aftertax.analysis.paths import Leaf
from aftertax.catalog import evaluation
from aftertax.catalog.budget import RequestBudget
from aftertax.catalog.model import Json, Model
from aftertax.catalog.validation import Case
from aftertax.catalog.verdicts import Verdict
from aftertax.problems import Problem
from aftertax_schemas.specs import specs_of

WINDOW = 5_000
"""The requests that are turned into columns at one time."""
WINDOW_ENTRIES = 500_000
FEWEST_ALIKE = 40
"""Fewer are validated sooner one by one."""

Origin = tuple[Template, int] | None
"""For a case that shares a validation: its template, and its index in the template's columns."""


def evaluate_rows(
    model: Model, requests: Iterable[Any], budget: RequestBudget, *, full: bool = True
) -> Iterator[list[Verdict]]:
    """Chunks, limits and the cases that are computed together are as in `evaluate`, so every digit is too."""
    origins: deque[Origin] = deque()
    cases: Iterable[Case | Problem] = _validated(model, iter(requests), origins, budget)
    if model.size:
        cases = list(evaluation.within_limits(cases, budget, full=full))
    for chunk in evaluation.in_chunks(cases):
        sources = [origins.popleft() for _ in chunk]
        verdicts: list[Any] = list(chunk)
        for group in evaluation.by_shape(model, chunk):
            alike = list(group.values())
            arguments = _arguments(alike, [sources[place] for place in group])
            found = evaluation.compute(model, alike, budget, full=full, arguments=arguments)
            for place, verdict in zip(group, found, strict=True):
                verdicts[place] = verdict
        yield verdicts


def _validated(
    model: Model, requests: Iterator[Any], origins: deque[Origin], budget: RequestBudget
) -> Iterator[Case | Problem]:
    """Once a whole window has shared nothing, the later ones are spared the cost of becoming columns."""
    is_sharing = True
    for first in requests:
        entries = sum(len(value) for value in first.values() if type(value) is list) if type(first) is dict else 0
        window = [first, *islice(requests, min(WINDOW, WINDOW_ENTRIES // (1 + entries)))]
        shared = _shared(model, window, budget) if is_sharing else [None] * len(window)
        is_sharing = any(shared)
        origins += shared
        for request, origin in zip(window, shared, strict=True):
            yield origin[0].case if origin else evaluation.validated(model, request, budget)


def _shared(model: Model, requests: Sequence[Any], budget: RequestBudget) -> list[Origin]:
    origins: list[Origin] = [None] * len(requests)
    if model.simulated or len(requests) < FEWEST_ALIKE:
        return origins
    specs = specs_of(model.request)
    known = frozenset(specs)
    places = [place for place, each in enumerate(requests) if type(each) is dict and known.issuperset(each)]
    rows = [requests[place] for place in places]
    base, columns = {}, []
    for name in dict.fromkeys(chain.from_iterable(rows)):
        values = [row.get(name) for row in rows]
        if all(map(is_, values, repeat(values[0]))) and not _holds_text(values[0]):
            base[name] = values[0]
        elif specs[name].is_list and sum(len(each) for each in values if type(each) is list) > 4 * WINDOW_ENTRIES:
            return origins  # The first request was no guide to the others.
        else:
            columns.append(column_of(Leaf((name,), specs[name]), values))
    for indices, template in plan_for(Cases(model, base, columns, len(rows)), budget, FEWEST_ALIKE).groups:
        for index in indices.tolist() if template.is_sized else ():
            origins[places[index]] = template, index
    return origins


def _holds_text(value: Any) -> bool:
    """Warnings about numbers sent as text come in the order of a request's own keys, which a base would lose."""
    return type(value) is str or (type(value) is list and str in map(type, value))


def _arguments(cases: Sequence[Case], origins: Sequence[Origin]) -> Json:
    """For cases of one shape, whichever templates they come from."""
    parts: dict[int, list[int]] = {}
    for place, origin in enumerate(origins):
        parts.setdefault(id(origin and origin[0]), []).append(place)
    whole: Json = {}
    for places in parts.values():
        if first := origins[places[0]]:
            part = first[0].arguments(np.array([each[1] for place in places if (each := origins[place])]))
        else:
            part = evaluation.stacked([cases[place] for place in places])
        if len(parts) == 1:
            return part
        for name, value in cases[0].arguments.items():
            if type(value) is float or type(value) is list:
                if name not in whole:
                    whole[name] = np.empty((*np.shape(value), len(cases)))
                whole[name][..., places] = part[name].reshape(*np.shape(value), -1)
    return cases[0].arguments | whole
