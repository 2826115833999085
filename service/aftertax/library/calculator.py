"""A model as a Python function, with its operations as methods. Each makes the call that its route makes."""

# The classes of answers are made at run time, so only the annotations here can say what each call returns.
# mypy: warn-return-any=False

import inspect
import sys
from collections.abc import Callable, Iterable, Mapping
from os import PathLike
from pathlib import Path
from typing import Any, Generic, Literal, ParamSpec
from urllib.parse import parse_qsl

import orjson
from narwhals.stable.v2.typing import IntoDataFrameT

from aftertax.analysis.answers import as_json
from aftertax.analysis.columns.as_json import with_inputs
from aftertax.analysis.columns.operation import Query, columns_of_table
from aftertax.catalog import evaluation
from aftertax.catalog.budget import RequestBudget
from aftertax.catalog.entries import OFFERED
from aftertax.catalog.model import ComposedModel, Json
from aftertax.catalog.validation import validate
from aftertax.library.answers import refusing, typed, without_collecting
from aftertax.library.values import as_sent, as_table, like
from aftertax.operations import operation_named
from aftertax.settings import Settings
from aftertax.tables.options import as_query, read_options
from aftertax_schemas.base import Input
from aftertax_schemas.operations.batch import CaseAnswer, ManyAnswers
from aftertax_schemas.operations.documents import Answer, Request, Results
from aftertax_schemas.operations.monte_carlo import MonteCarloAnswer
from aftertax_schemas.operations.sensitivity import SensitivityAnswer
from aftertax_schemas.operations.shared import Change
from aftertax_schemas.operations.sweep import PointAnswer
from aftertax_schemas.operations.tables import FileReading

Fields = ParamSpec("Fields")
Record = Mapping[str, Any] | Input
"""A request or a part of one: a dictionary, or its class, such as an answer's `inputs`."""
Detail = Literal["full", "results"]
File = str | PathLike[str] | bytes

_LIMITS: Json = {name: sys.maxsize for name in Settings.model_fields if name.startswith("max_")}
_UNLIMITED = Settings.model_construct(**_LIMITS)


class Calculator(Generic[Fields, Request, Results]):
    """Call it with the model's fields as keywords. Every call raises `Refusal` if it has no answer."""

    def __init__(self, name: str, request: Callable[Fields, Request], results: type[Results]) -> None:
        """The two classes give the calls their types."""
        self._model = OFFERED[name]
        assert request in self._model.request.__mro__
        assert results is self._model.results
        fields = (f"{key}: {field.description}" for key, field in self._model.request.model_fields.items())
        self.__doc__ = "\n".join([self._model.question, "", *fields])
        self.__signature__ = inspect.signature(request).replace(return_annotation=inspect.Signature.empty)

    def __repr__(self) -> str:
        return f"<aftertax model {self._model.name}>"

    def __reduce__(self) -> tuple[Any, ...]:
        return Calculator, (self._model.name, self._model.request, self._model.results)

    def __call__(self, *arguments: Fields.args, **fields: Fields.kwargs) -> Answer[Request, Results]:
        if arguments:
            raise TypeError("A model takes its fields as keywords. Put ** before a dictionary of them.")
        budget = RequestBudget(_UNLIMITED)
        with refusing():
            found = evaluation.answer(self._model, validate(self._model, as_sent(fields), budget), budget)
        return typed(None, found)

    @property
    def example(self) -> Json:
        """A worked request, to change as you like."""
        return as_sent(self._model.example)

    def batch(
        self, *, cases: Iterable[Record] | IntoDataFrameT, base: Record | None = None, detail: Detail = "full"
    ) -> ManyAnswers[CaseAnswer[Results]]:
        """Many requests. A case that fails has an `error`, and raises nothing."""
        return self._analyse("batch", {"cases": cases, "base": base}, detail=detail)

    def sweep(
        self, *, base: Record, axes: Iterable[Record], detail: Detail = "full"
    ) -> ManyAnswers[PointAnswer[Results]]:
        """One request over a grid of up to three inputs."""
        return self._analyse("sweep", {"base": base, "axes": axes}, detail=detail)

    def sensitivity(self, *, base: Record, fields: Iterable[str] | None = None) -> SensitivityAnswer[Results]:
        """The slope of each result in each input."""
        return self._analyse("sensitivity", {"base": base, "fields": fields})

    def goal_seek(
        self,
        *,
        base: Record,
        vary: str,
        result: str,
        target: float,
        low: float | None = None,
        high: float | None = None,
        change: Change | None = None,
    ) -> Answer[Request, Results]:
        """The answer at the value of one input that makes a result meet its target. That value is its `solution`."""
        body = {"base": base, "vary": vary, "result": result, "target": target, "low": low, "high": high}
        return self._analyse("goal-seek", body | {"change": change})

    def monte_carlo(
        self,
        *,
        base: Record,
        inputs: Iterable[Record],
        correlations: Iterable[Record] | None = None,
        results: Iterable[str] | None = None,
        draws: int | None = None,
        seed: int | None = None,
    ) -> MonteCarloAnswer:
        """The spread of the results when some inputs are drawn at random."""
        body = {"base": base, "inputs": inputs, "correlations": correlations, "results": results}
        return self._analyse("monte-carlo", body | {"draws": draws, "seed": seed})

    def report(
        self,
        *,
        base: Record,
        title: str | None = None,
        scenarios: Iterable[Record] | None = None,
        axes: Iterable[Record] | None = None,
        result: str | None = None,
        about: Record | None = None,
    ) -> bytes:
        """An XLSX workbook to hand over, with its working."""
        body = {"base": base, "title": title, "scenarios": scenarios, "axes": axes, "result": result, "about": about}
        with refusing():
            return bytes(self._operation("report").run(self._model, as_sent(body), RequestBudget(_UNLIMITED)))

    def columns(
        self, frame: IntoDataFrameT, /, *, results: Iterable[str] = (), base: Record | None = None, **inputs: Any
    ) -> IntoDataFrameT:
        """A case for each row of a pandas, Polars or Arrow table, and the same kind back. `inputs` hold for all."""
        names = results if isinstance(results, str) else ",".join(results)
        with refusing():
            self._operation("columns")
            query = Query(names, inputs=with_inputs(as_sent(base or {}), as_sent(inputs)))
            table, index_names = columns_of_table(self._model, as_table(frame), query, RequestBudget(_UNLIMITED))
        return like(frame, table, index_names)

    def read(self, file: File, /, *, query: str = "", **options: Any) -> FileReading:
        """The request that a spreadsheet amounts to, and the cells of each input."""
        return self._of_file("read", file, query, options)

    def table(self, file: File, /, *, query: str = "", **options: Any) -> Any:
        """A batch's answer where a row is a case, or else the model's own. With a `format`, a file's bytes."""
        return self._of_file("table", file, query, options)

    def _operation(self, name: str) -> Any:
        return operation_named(self._model, name)

    def _analyse(self, name: str, body: Json, **query: str) -> Any:
        body = as_sent(body)
        with refusing():
            operation = self._operation(name)
            found = operation.run(self._model, body, operation.chosen(query), RequestBudget(_UNLIMITED))
            with without_collecting():
                return typed(name, as_json(found), body["base"] if isinstance(self._model, ComposedModel) else None)

    def _of_file(self, name: str, file: File, query: str, options: Json) -> Any:
        """An option that a query repeats, such as `cell`, is a list here."""
        given = {key: value for key, value in as_sent({"format": "json", **options}).items() if value is not None}
        pairs = [(key, item) for key, value in given.items() for item in (value if type(value) is list else [value])]
        body = file if isinstance(file, bytes) else Path(file).expanduser().read_bytes()
        with refusing():
            chosen = read_options(self._model, parse_qsl(f"{query}&{as_query(pairs)}"))
            found = self._operation(name).run(self._model, body, chosen, RequestBudget(_UNLIMITED))
        return typed(name, orjson.loads(bytes(found.content))) if found.format == "json" else bytes(found.content)
