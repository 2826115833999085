"""How a model's request lies in a table, as far as its specs tell."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import cache
from typing import Any

from pydantic import BaseModel

from schemas.specs import Spec, specs_of
from service.catalog.model import Json, Model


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

    def twin(self, entry: str) -> str | None:
        """The single input that a list stands in for: `tax_rate` for `tax_rates`."""
        return singular(entry) if self.is_series and singular(entry) in self.scalars else None


@cache
def shape_of(model: Model) -> Shape:
    scalars = dict(_scalars(model.request))
    lists = {name: spec for name, spec in specs_of(model.request).items() if spec.is_list}
    for spec in lists.values():
        if spec.record:
            return Shape(scalars, dict(_scalars(spec.record)), spec.name, spec.limit or "items")
    return Shape(scalars, lists, None, next((spec.limit or "items" for spec in lists.values()), "cases"))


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
