"""What a call gives back: an answer in its schema's own class, which a notebook shows as tables, or a `Refusal`."""

import gc
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cache
from html import escape
from typing import Any, ClassVar

from pydantic import BaseModel

from aftertax import views
from aftertax.analysis.operation import Analysis
from aftertax.catalog.budget import RequestBudget
from aftertax.catalog.entries import OFFERED
from aftertax.catalog.model import Json
from aftertax.operations import operation_named
from aftertax.problems import Problem
from aftertax.settings import Settings
from aftertax.tables.operation import FileOperation
from aftertax.tables.shape import RESULT
from aftertax.tables.write.report import Block, Series, remarks
from aftertax_schemas.envelope import FieldError, Stamped
from aftertax_schemas.operations.documents import own_exchange

MOST_SHOWN = 60
"""The rows of a table, or the entries of a list, that are displayed."""


class Refusal(ValueError):
    """The request has no answer. `code` is the kind of error, and `errors` names each input to change."""

    def __init__(self, error: Json) -> None:
        super().__init__(error)
        self.code: str = error["code"]
        self.detail: str = error["detail"]
        self.errors = [FieldError(**fault) for fault in error["errors"]]
        self.query: str | None = error.get("query")
        """For a refused file, the query for the inputs that were understood."""

    def __str__(self) -> str:
        return f"{self.code}: {self.detail}"


@contextmanager
def refusing() -> Iterator[None]:
    try:
        yield
    except Problem as problem:
        raise Refusal(problem.as_error()) from None


def typed(operation: str | None, answer: Json, chain: Json | None = None) -> Any:
    """`operation` is None for a model's own answer. `chain` is the base of an operation on a chain."""
    with without_collecting():
        found: Any = _class_of(answer["model"], operation).model_validate(answer)
    found._chain = chain
    return found


@contextmanager
def without_collecting() -> Iterator[None]:
    """A large answer is many new objects and no garbage. Python would walk them for cycles again and again."""
    was_enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_enabled:
            gc.enable()


@cache
def _class_of(name: str, operation_name: str | None) -> type[BaseModel]:
    model = OFFERED[name]
    schema = own_exchange(model.request, model.results).answer
    operation = operation_named(model, operation_name) if operation_name else None
    if isinstance(operation, Analysis):
        schema = operation.exchange(model.request, model.results).answer
    elif isinstance(operation, FileOperation):
        schema = operation.answer(model)
    return type(schema.__name__, (schema, _Displayed), {"__module__": "aftertax", "operation": operation_name})


class _Displayed(Stamped):
    operation: ClassVar[str | None]
    _chain: Json | None = None
    """It tells the units of the results, where the answer has no `inputs`."""

    def __reduce__(self) -> tuple[Any, ...]:
        """pickle cannot find a class that is made at run time by its name."""
        return typed, (self.operation, self.model_dump(exclude_unset=True), self._chain)

    def __repr_args__(self) -> Iterator[tuple[str | None, Any]]:
        for name, value in super().__repr_args__():
            yield name, [*value[:MOST_SHOWN], ...] if isinstance(value, list) and len(value) > MOST_SHOWN else value

    def _repr_html_(self) -> str | None:
        """The classes keep MathJax from taking the text between two dollar signs for a formula."""
        cases = getattr(self, "cases", [])
        answer = self.model_dump(exclude={"cases", "matches"}, exclude_unset=True)
        if cases:
            answer["cases"] = [case.model_dump(exclude_unset=True) for case in cases[:MOST_SHOWN]]
        elif "diagnostics" not in answer:
            return None
        request = self._chain or answer.get("inputs")
        model = OFFERED[self.model].bound(request, RequestBudget(Settings.model_construct()))[0]
        notes = [f"Cases: {len(cases):,}, of which {answer['failed']:,} failed."] if cases else []
        notes += [f"The first {MOST_SHOWN} are shown."] if len(cases) > MOST_SHOWN else []
        notes += remarks(answer.get("warnings", ()))
        tables = "".join(map(_table, views.report_of(model, answer).blocks))
        heading = f"<p><strong>{escape(model.title)}</strong> {escape(' '.join(notes))}</p>"
        return f'<div class="tex2jax_ignore mathjax_ignore" style="overflow-x:auto">{heading}{tables}</div>'


def _table(block: Block) -> str:
    """Empty series are left out. Errors and warnings come before the results, where a wide table cannot hide them."""
    filled = [series for series in block.series if any(cell != "" for cell in series.cells)]
    above = [series for series in filled if block.across and series.style == "remark"]
    filled = sorted(
        (series for series in filled if series not in above),
        key=lambda series: (series.is_result, series.style != "remark"),
    )
    lines = [_cells(series, across=block.across) for series in filled]
    rows = "".join(f"<tr>{''.join(row)}</tr>" for row in (lines if block.across else zip(*lines, strict=True)))
    count = max((len(series.cells) for series in filled), default=0)
    title = block.title + (f": the first {MOST_SHOWN} of {count:,}" if count > MOST_SHOWN else "")
    said = "".join(
        f"<p><em>{series.heading.removesuffix('s').capitalize()}:</em> {escape(str(series.cells[0]))}</p>"
        for series in above
    )
    return f'{said}<table><caption style="caption-side:top;text-align:left">{escape(title)}</caption>{rows}</table>'


def _cells(series: Series, *, across: bool) -> list[str]:
    align = {"remark": "left;min-width:24em", None: "left"}.get(series.style, "right")
    heading = f'<th style="text-align:{"left" if across else align}">{escape(series.heading.removeprefix(RESULT))}</th>'
    texts = (escape(views.shown(cell, series.style)) for cell in series.cells[:MOST_SHOWN])
    return [heading, *(f'<td style="text-align:{align}">{text}</td>' for text in texts)]
