"""Inputs that hold for a whole file: from its own lines, and from the query, which comes first."""

from collections.abc import Collection, Mapping
from typing import Any

from schemas.rules import Fault
from schemas.specs import Spec
from service.catalog.model import Json
from service.problems import Problem
from service.tables.columns import Column, Table
from service.tables.grid import caution, quoted
from service.tables.values import Bad


def settings_of(table: Table, set_by_query: Mapping[str, Any]) -> dict[str, Any]:
    values, faults = {}, []
    for setting in table.settings:
        if setting.field is None:
            continue
        (value,) = setting.values
        if setting.field in set_by_query:
            table.warnings += overridden(setting, setting.field, set_by_query[setting.field])
        elif isinstance(value, Bad):
            faults.append(setting.fault(0, value.complaint))
        elif value is not None:
            values[setting.field] = value
    if faults:
        raise Problem("invalid_input", faults)
    return values


def overridden(column: Column, name: str, value: Any) -> list[Json]:
    column.note = "Replaced by the query."
    if all(each in (None, value) for each in column.values):
        return []
    message = (
        f"{name} is {value} throughout, as the query says. What the file has for {quoted(column.header)} "
        f"in cell {column.header_place} was not used."
    )
    return [caution("overridden_input", message, name)]


def require_inputs(specs: Mapping[str, Spec], given: Collection[str], table: Table, *, mend: str = "") -> None:
    """An input that every row would lack is reported once, with any heading that may have been meant for it."""
    faults = []
    for name, spec in specs.items():
        if spec.required and name not in given and "." not in name:
            hints = [warning["message"] for warning in table.warnings if warning["field"] == name]
            advice = mend or f"Add a column for it, or set it for the whole file with {name}= in the query."
            faults.append(Fault(name, " ".join([f"The table has no {name}.", *(hints or [advice])])))
    if faults:
        raise Problem("invalid_input", faults)
