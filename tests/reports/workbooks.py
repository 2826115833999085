"""Reading and editing a report as another program would: through openpyxl and its defined names."""

import io
from datetime import date, datetime

import openpyxl

from aftertax.catalog.entries import MODELS
from aftertax.reports.cells.words import in_words
from aftertax_schemas.specs import spec_at
from tests.support import post


def report(model, base, **body):
    response = post(f"{model}/report", {"base": base, **body})
    assert response.status_code == 200, response.text
    return response.content


def opened(content, *, formulas=False):
    return openpyxl.load_workbook(io.BytesIO(content), data_only=not formulas)


def saved(book):
    content = io.BytesIO()
    book.save(content)
    return content.getvalue()


def cells_called(book, name):
    ((sheet, cells),) = book.defined_names[name].destinations
    found = book[sheet][cells.replace("$", "")]
    return [cell for row in found for cell in row] if isinstance(found, tuple) else [found]


def named(book, kind, record):
    """The request or the results that the names beginning with `kind` hold."""
    whole = {}
    for name in (name for name in book.defined_names if name.startswith(f"{kind}.")):
        values = [
            cell.value.date().isoformat() if isinstance(cell.value, datetime) else cell.value
            for cell in cells_called(book, name)
        ]
        _place(
            whole,
            record,
            [int(step) if step.isdigit() else step for step in name.removeprefix(f"{kind}.").split(".")],
            values,
        )
    return whole


def _place(holder, record, steps, values):
    name, *rest = steps
    spec = spec_at(record, [name])
    if not rest:
        values = [next((key for key in spec.choices if in_words(key) == value), value) for value in values]
        if spec.is_list or values[0] is not None:
            holder[name] = values if spec.is_list else values[0]
    elif not spec.is_list:
        inner = holder.get(name, {})
        _place(inner, spec.record, rest, values)
        holder |= {name: inner} if inner else {}
    else:
        records = holder.setdefault(name, [])
        rows = [(rest[0], rest[1:], values)] if isinstance(rest[0], int) else []
        for index, inner_steps, its in rows or [(index, rest, [value]) for index, value in enumerate(values)]:
            records += [{} for _ in range(index + 1 - len(records))]
            _place(records[index], spec.record, inner_steps, its)


def inputs_in(book):
    return named(book, "input", MODELS[cells_called(book, "aftertax.model")[0].value].request)


def results_in(book):
    return named(book, "result", MODELS[cells_called(book, "aftertax.model")[0].value].results)


def edited(content, changes):
    """`changes` maps an input's path to its new value, or to a list of them. No formula keeps its stored value."""
    book = opened(content, formulas=True)
    for path, value in changes.items():
        cells = cells_called(book, f"input.{path}")
        for cell, entry in zip(cells, value if isinstance(value, list) else [value], strict=True):
            is_choice = isinstance(entry, str) and any(
                cell.coordinate in rule.sqref for rule in cell.parent.data_validations.dataValidation
            )
            shown = in_words(entry) if is_choice else entry
            cell.value = date.fromisoformat(entry) if cell.is_date and isinstance(entry, str) else shown
    return saved(book)


def status_of(book, sheet="Summary"):
    return book[sheet]["A2"].value or ""


def texts_in(sheet):
    return [cell for row in sheet.iter_rows(values_only=True) for cell in row if isinstance(cell, str)]


def row_called(sheet, label):
    (row,) = [row for row in sheet.iter_rows(values_only=True) if row[0] == label]
    return list(row[1:])


def differences(shown, answered, path=""):
    """Where a workbook's results are not the service's to 1e-9. A result that does not apply may be left out."""
    if isinstance(answered, dict):
        return [gap for name, each in answered.items() for gap in differences(shown.get(name), each, f"{path}.{name}")]
    if isinstance(answered, list):
        shown = [] if shown in (None, ["n/a"]) else shown
        if len(shown) != len(answered):
            return [(path, shown, answered)]
        return [gap for at, each in enumerate(answered) for gap in differences(shown[at], each, f"{path}.{at}")]
    if answered is None:
        return [] if shown in (None, "n/a") else [(path, shown, None)]
    if isinstance(answered, str) or not isinstance(shown, int | float):
        is_in_words = isinstance(answered, str) and shown == in_words(answered)
        return [] if shown == answered or is_in_words else [(path, shown, answered)]
    return [] if abs(shown - answered) <= 1e-9 * max(1, abs(answered)) else [(path, shown, answered)]
