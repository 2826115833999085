"""A request or its results, however nested, as single values, lists and tables of records."""

import re
from collections.abc import Collection, Sequence
from dataclasses import dataclass, field
from datetime import date
from typing import Any, NamedTuple

from pydantic import BaseModel

from aftertax.catalog.model import Json
from aftertax.reports.cells.functions import DAY_ZERO, UNDEFINED
from aftertax.reports.cells.sheets import Content
from aftertax.reports.cells.words import KEY, Labels, in_words
from aftertax_schemas.specs import Spec, specs_of

FIRST_DAY = date(1901, 1, 1)
"""Spreadsheets disagree on the year 1900 and have no earlier dates, so those stay text."""
MULTIPLES = re.compile(r"(^|_)(multiple|cover)$|^(cover_ratio|debt_to_ebitda|sales_to_capital|(lower|upper)_quartile)$")
"""The names of plain numbers that are read as "so many times"."""
FADES_TO = {
    "growth_rates": "terminal_growth",
    "ebit_margins": "terminal_margin",
    "ebitda_margins": "terminal_margin",
    "tax_rates": "terminal_tax_rate",
    "discount_rates": "terminal_discount_rate",
}
NO_LABELS = Labels()
KEYED = ("source", "basis")
"""Results that hold one of the service's keys, although their schema lists no choices."""


class Entry(NamedTuple):
    """One field. `value` is a list for a list, and for a field of a table's records."""

    path: str
    title: str
    description: str
    group: str | None
    spec: Spec
    value: Any

    @property
    def unit(self) -> str | None:
        if self.spec.is_date:
            return "date"
        if self.spec.unit == "number" and MULTIPLES.search(self.spec.name):
            return "multiple"
        if self.spec.kind == "integer" and self.spec.unit == "years":
            return "whole years"
        return self.spec.kind if self.spec.kind in ("integer", "boolean") else self.spec.unit

    @property
    def is_keyed(self) -> bool:
        return bool(self.spec.choices) or self.spec.name in KEYED

    def content(self, value: Any) -> Content:
        if self.spec.is_date and value is not None and (day := date.fromisoformat(value)) >= FIRST_DAY:
            return float((day - DAY_ZERO).days)
        if isinstance(value, str) and self.is_keyed:
            return in_words(value)
        return float(value) if type(value) is int else value


class Records(NamedTuple):
    path: str
    title: str
    description: str
    length: int
    columns: list[Entry]


@dataclass
class Contents:
    singles: list[Entry] = field(default_factory=list)
    lists: list[Entry] = field(default_factory=list)
    tables: list[Records] = field(default_factory=list)


def holds_on(record: type[BaseModel], name: str) -> bool:
    """Whether a yearly list may stop short, so that its last entry serves for all later years."""
    specs = specs_of(record)
    spec = specs.get(name)
    return spec is not None and "growth_rates" in specs and spec.limit == "years" and spec.unit != "money"


def first_year_of(spec: Spec, request: Json) -> int:
    """The year of a list's first entry. An investment's lists begin with its operation."""
    return 0 if spec.from_year_0 else 1 + int(request.get("construction_years", 0))


def fades(request: Json, name: str) -> bool:
    """Whether the last entry of such a list gives way to a terminal value before the forecast ends."""
    return bool(request.get("fade_years")) and FADES_TO.get(name) in request and "years" in request


def title_of(record: type[BaseModel], path: str, values: Any = None, labels: Labels = NO_LABELS) -> str | None:
    """`taxes.0.rate` is "Taxes 1: Rate", and `debt_schedule.0` is "Debt schedule, year 0".

    With the `values` in use, the last entry of a list that holds on is that of "every year", or "from year 3".
    """
    if path in specs_of(record):
        return specs_of(record)[path].title
    name, _, rest = path.partition(".")
    if (spec := specs_of(record).get(name)) is None:
        return None
    title, value, (index, _, inner) = spec.title, (values or {}).get(name), rest.partition(".")
    if spec.is_list and index.isdecimal():
        place, rest = int(index), inner
        if spec.limit != "years":
            title += f" {place + 1}"
        elif holds_on(record, name) and value and place == len(value) - 1:
            until = " until the fade" if fades(values, name) else ""
            title += f", from {labels.year(place + 1)}{until}" if place else f", every year{until}"
        else:
            title += f", {labels.year(place + first_year_of(spec, values or {}))}"
    if not rest:
        return title
    within = (None, NO_LABELS) if spec.is_list else (value, labels)  # A record's years count from its own start.
    own = title_of(spec.record, rest, *within) if spec.record else None
    return own and (f"{title}: {own}" if _is_declared(record) else f"{own} ({title})")


def _is_declared(record: type[BaseModel]) -> bool:
    """A chain's records are assembled from its steps, and have only their specs."""
    return hasattr(record, "model_fields")


def contents_of(record: type[BaseModel], values: Json, blank: Collection[str] = ()) -> Contents:
    """What is null or empty is left out, except for the paths in `blank`."""
    contents = Contents()
    for entry in _walk(contents, record, [values], ("", ""), [("", "")], blank):
        contents.singles.append(entry._replace(value=entry.value[0]))
    return contents


def _walk(
    contents: Contents,
    record: type[BaseModel],
    rows: Sequence[Json],
    shared: tuple[str, str],
    own: Sequence[tuple[str, str]],
    blank: Collection[str],
) -> list[Entry]:
    """The columns of some records. Their lists go to `contents`.

    `shared` is what the path and the title of a column begin with, and `own` the same for each record's lists.
    """
    columns: list[Entry] = []
    for name, spec in specs_of(record).items():
        values = [row.get(name) for row in rows]
        description = _described(record, name)
        path, title = shared[0] + name, shared[1] + spec.title
        if spec.is_list:
            for (its_path, its_title), value in zip(own, values, strict=True):
                if value:
                    entry = Entry(its_path + name, its_title + spec.title, description, spec.group, spec, value)
                    _add_list(contents, entry, blank)
        elif spec.record and any(values):
            inner = [(f"{its_path}{name}.", f"{its_title}{spec.title}: ") for its_path, its_title in own]
            nested = _walk(
                contents, spec.record, [value or {} for value in values], (f"{path}.", f"{title}: "), inner, blank
            )
            columns += [entry._replace(group=spec.group) for entry in nested]
        elif not spec.record and (path in blank or any(value is not None for value in values)):
            columns.append(Entry(path, title, description, spec.group, spec, values))
    return columns


def _described(record: type[BaseModel], name: str) -> str:
    """A field's description for a workbook, in which other fields have their titles and null reads "n/a"."""
    specs = specs_of(record)

    def titled(match: re.Match[str]) -> str:
        is_field = match[1] in specs and not any(match[1] in spec.choices for spec in specs.values())
        if is_field:
            return f"“{specs[match[1]].title}”"
        name = match[1].replace(".", "_")
        return f"“{in_words(name)}”" if KEY.fullmatch(name) and not name.isdigit() else match[1]

    text = re.sub(
        r"`([^`]*)`",
        titled,
        str(record.model_fields[name].description) if _is_declared(record) else specs[name].description,
    )
    text = text.partition(" Symbol: ")[0]
    text = re.sub(r"\b[a-z]{2,}(_[a-z0-9]{2,})+\b", lambda match: f"“{in_words(match[0])}”", text)
    return re.sub(r"\bnull\b", UNDEFINED, re.sub(r"\bis null\b", f"shows {UNDEFINED}", text))


def _add_list(contents: Contents, entry: Entry, blank: Collection[str]) -> None:
    if entry.spec.record is None:
        contents.lists.append(entry)
        return
    own = [(f"{entry.path}.{index}.", f"{entry.title} {index + 1}: ") for index in range(len(entry.value))]
    columns = _walk(contents, entry.spec.record, entry.value, (f"{entry.path}.", ""), own, blank)
    contents.tables.append(Records(entry.path, entry.title, entry.description, len(entry.value), columns))
