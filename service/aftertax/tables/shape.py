"""How a model's request lies in a table, as far as its specs tell."""

import re
from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cache
from typing import Any

from pydantic import BaseModel

from aftertax.catalog.model import Json, Model
from aftertax_schemas.base import Input
from aftertax_schemas.labels import Quantity, Role
from aftertax_schemas.rules import Rule
from aftertax_schemas.specs import Spec, specs_of

YEAR, ID = "year", "id"
"""Columns that are read, but are not inputs: the one that orders the rows, and the one that names them."""
RESULT = "result."
REMARKS = ("warnings", "error")
ABOUT = "About"
"""The headings and the sheet that a returned file has gained."""
ANY_RECORD = ".*."
_INDEX = re.compile(r"\.(?:0|[1-9]\d{0,3})\.", re.ASCII)


@dataclass(frozen=True)
class Shape:
    scalars: Mapping[str, Spec]
    """The single inputs, by dotted path."""
    entries: Mapping[str, Spec]
    """What a row holds where the file is one case: an entry of each list, or the fields of one record."""
    records: str | None
    """The list whose records are the rows, if there is one."""
    limit: str
    """The limit that holds for the rows."""
    rules: Sequence[Rule]
    entry_rules: Sequence[Rule]
    """Those of the request, and those of its records."""
    sides: Mapping[str, Spec]
    """The lists that stand beside the table, each on a row of its own: one of numbers (LIST), a field of a list's
    records (LIST.FIELD), or a list inside one such record (LIST.*.FIELD)."""
    held: Collection[str]
    """The lists of rates that are also single inputs, since one number holds for every year."""

    def side(self, path: str) -> Spec | None:
        """By a path in which a record has its index."""
        return None if ANY_RECORD in path else self.sides.get(_INDEX.sub(ANY_RECORD, path, count=1))

    def request_of(self, singles: Mapping[str, Any]) -> Json:
        """From single inputs by dotted path."""
        return nested(
            {**singles, **{name: [singles[name]] for name in self.held if isinstance(singles.get(name), int | float)}}
        )

    @property
    def one_case(self) -> bool:
        return bool(self.entries)

    @property
    def is_series(self) -> bool:
        """Whether the rows follow each other in time."""
        return self.one_case and not self.records

    @property
    def from_year_0(self) -> set[str]:
        """Lists that begin today, where the others begin a year on."""
        return {name for name, spec in self.entries.items() if spec.from_year_0}

    def with_role(self, role: Role) -> str | None:
        """The single input that plays this role, if the model has one."""
        return next((name for name, spec in self.scalars.items() if spec.labels.role is role), None)

    def field_of(self, quantity: Quantity) -> str | None:
        """The single input that holds this quantity, if the model has one."""
        return next((name for name, spec in self.scalars.items() if spec.labels.quantity is quantity), None)

    def list_of(self, quantity: Quantity) -> str | None:
        return next((name for name, spec in self.entries.items() if spec.labels.quantity is quantity), None)

    def fields_of(self, *quantities: Quantity) -> set[str]:
        specs = {**self.scalars, **self.entries}
        return {name for name, spec in specs.items() if spec.labels.quantity in quantities}

    def workings(self, request: Json) -> set[str]:
        """Those of a request's inputs that only repeat others. A list with a gap shows nothing."""
        whole = {name: value for name, value in request.items() if not (isinstance(value, list) and None in value)}
        rules = (spec.labels.explains for name, spec in self.entries.items() if name in whole)
        return {name for explains in rules if explains for name in explains(whole)} & request.keys()

    @property
    def mid_year(self) -> str:
        """The choice of timing that puts each flow in the middle of its year."""
        return next(choice for choice in self.scalars[str(self.field_of(Quantity.TIMING))].choices if "mid" in choice)

    @property
    def paired(self) -> Sequence[str]:
        """Where two series may each have their own dates: the first's dates and prices, and then the second's."""
        return next((spec.labels.pairs for spec in self.entries.values() if spec.labels.pairs), ())

    @property
    def needs_no_table(self) -> bool:
        """Whether single inputs can be a whole request: a row is a case, or one of them gives the number of years."""
        return not self.one_case or self.with_role(Role.FORECAST_LENGTH) is not None

    @property
    def is_forecast(self) -> bool:
        """Whether the rows are years 1 to T, and not flows from any period on."""
        return self.is_series and self.limit == "years"

    @property
    def is_history(self) -> bool:
        """Whether the rows are observations, of which only the order matters."""
        return self.is_series and not self.is_forecast and self.with_role(Role.FIRST_PERIOD) is None

    @property
    def dates(self) -> str | None:
        """The list of dates, if the model has one. In a forecast, a line of dates only names the years."""
        return next((name for name, spec in self.entries.items() if spec.is_date and not self.is_forecast), None)

    def path(self, entry: str) -> str:
        """An entry's name in a query: LIST.FIELD for a record's field, or else the list's own."""
        return f"{self.records}.{entry}" if self.records else entry

    def twin(self, entry: str) -> str | None:
        """The single input that a list stands in for: the one with its name in the singular."""
        if entry in self.held:
            return entry
        single = self.scalars.get(singular(entry)) if self.is_series else None
        return single.name if single and not single.labels.precedes else None


@cache
def shape_of(model: Model) -> Shape:
    """The table holds the yearly lists; or else the first list of records; or else all the lists."""
    request, scalars = model.request, dict(_scalars(model.request))
    lists = {name: spec for name, spec in specs_of(request).items() if spec.is_list}
    yearly = {name: spec for name, spec in lists.items() if spec.limit == "years"}
    records = None if yearly or model.case_per_row else next((spec for spec in lists.values() if spec.record), None)
    if records:
        assert records.record is not None
        assert issubclass(records.record, Input)
        sides = dict(_sides(request, [records.name])) | dict(_inner_lists(records.name, records.record))
        entries, limit = dict(_scalars(records.record)), records.limit or "items"
        return Shape(scalars, entries, records.name, limit, request.rules, records.record.rules, sides, ())
    entries = {} if model.case_per_row else yearly or lists
    limit = next((spec.limit or "items" for spec in entries.values()), "cases")
    has_length = any(spec.labels.role is Role.FORECAST_LENGTH for spec in scalars.values())
    rates = [name for name, spec in entries.items() if spec.unit != "money" and singular(name) not in scalars]
    held = {name: replace(entries[name], is_list=False) for name in rates if has_length}
    return Shape(scalars | held, entries, None, limit, request.rules, (), dict(_sides(request, entries)), held.keys())


@cache
def results_by_quantity(model: Model) -> dict[Quantity, str]:
    """The results that a workbook may hold too."""
    return {spec.labels.quantity: name for name, spec in specs_of(model.results).items() if spec.labels.quantity}


@cache
def yearly_results(model: Model) -> dict[Quantity, tuple[str, str]]:
    """Likewise, each as its list of records and its field."""
    lists = {name: specs_of(spec.record) for name, spec in specs_of(model.results).items() if spec.record}
    specs = ((name, spec) for name, fields in lists.items() for spec in fields.values())
    return {spec.labels.quantity: (name, spec.name) for name, spec in specs if spec.labels.quantity}


def _sides(record: type[BaseModel], in_table: Collection[str], prefix: str = "") -> Iterator[tuple[str, Spec]]:
    for name, spec in specs_of(record).items():
        if name in in_table:
            continue
        if spec.record and spec.is_list:
            yield from _scalars(spec.record, f"{prefix}{name}.")
            yield from _inner_lists(prefix + name, spec.record)
        elif spec.record:
            yield from _sides(spec.record, (), f"{prefix}{name}.")
        elif spec.is_list:
            yield prefix + name, spec


def _inner_lists(name: str, record: type[BaseModel]) -> Iterator[tuple[str, Spec]]:
    return ((name + ANY_RECORD + inner, spec) for inner, spec in specs_of(record).items() if spec.is_list)


def _scalars(record: type[BaseModel], prefix: str = "") -> Iterator[tuple[str, Spec]]:
    for name, spec in specs_of(record).items():
        if spec.record and not spec.is_list:
            yield from _scalars(spec.record, f"{prefix}{name}.")
        elif not spec.is_list:
            yield prefix + name, spec


def singular(name: str) -> str:
    return name.removesuffix("_forecast").removesuffix("_schedule").removesuffix("s")


def nested(values: Mapping[str, Any]) -> Json:
    """A record from values by dotted path, without the blanks."""
    record: Json = {}
    for path, value in values.items():
        if value is not None:
            *parents, name = path.split(".")
            holder = record
            for parent in parents:
                holder = holder.setdefault(parent, {})
            holder[name] = value
    return record


def value_at(record: Json, path: str) -> Any:
    name, _, rest = path.partition(".")
    return value_at(record.get(name, {}), rest) if rest else record.get(name)
