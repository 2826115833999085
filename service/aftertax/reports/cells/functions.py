"""The spreadsheet functions that reports use, under their own names. Excel has had all of them since 2013."""

import math
import statistics
from collections.abc import Callable, Sequence
from datetime import date, timedelta
from typing import Any

from aftertax.reports.cells.terms import Error, Operand, Term, attempt, elementwise, number, term

DAY_ZERO = date(1899, 12, 30)
UNDEFINED = "n/a"
"""Stands where the service's answer has null."""
WITHHELD = "Out of date"
"""Stands where an edit has made a figure wrong."""

Function = Callable[..., Term]


def _call(name: str, compute: Callable[..., Any]) -> Function:
    def call(*operands: Operand) -> Term:
        terms = [term(operand) for operand in operands]
        return Term(f"{name}({','.join([part.text for part in terms])})", compute(*[part.value for part in terms]))

    return call


def _flat(values: Sequence[Any]) -> list[Any]:
    return [entry for value in values for entry in (value if type(value) is list else [value])]


def _is_number(value: Any) -> bool:
    return type(value) in (float, int)


def _of_numbers(name: str, compute: Callable[..., Any]) -> Function:
    def of_single_values(*values: Any) -> Any:
        if list in map(type, values):
            raise TypeError(f"Only some spreadsheets apply {name} to each cell of a range. Give it one cell.")
        return attempt(lambda *row: compute(*map(number, row)), *values)

    return _call(name, of_single_values)


def _of_all(name: str, compute: Callable[[list[float]], Any]) -> Function:
    """Text and blanks are passed over."""
    return _call(name, lambda *values: attempt(lambda *flat: compute(list(filter(_is_number, flat))), *_flat(values)))


def _of_truths(name: str, compute: Callable[[Sequence[Any]], bool]) -> Function:
    return _call(name, lambda *values: attempt(lambda *flat: compute(flat), *_flat(values)))


def _of_dates(name: str, part: Callable[[date], int]) -> Function:
    return _of_numbers(name, lambda serial: float(part(DAY_ZERO + timedelta(int(serial)))))


def _if(condition: Any, then: Any, otherwise: Any) -> Any:
    chosen = condition if type(condition) is Error else then if condition else otherwise
    return 0.0 if chosen is None else chosen


def _sum_of_products(*ranges: Any) -> Any:
    products = elementwise(lambda *row: math.prod(entry if _is_number(entry) else 0.0 for entry in row), *ranges)
    return attempt(lambda *flat: math.fsum(flat), *_flat([products]))


def _quartile(values: list[Any], which: float) -> Any:
    def between(*entries: float) -> float:
        ordered = sorted(entries) or [math.nan]
        below, part = divmod((len(ordered) - 1) * which / 4, 1)
        low, high = ordered[int(below)], ordered[min(int(below) + 1, len(ordered) - 1)]
        return low + (high - low) * part

    return attempt(lambda *flat: between(*filter(_is_number, flat)), *values)


def _match(wanted: Any, values: list[Any], _exactly: float) -> Any:
    return float(values.index(wanted) + 1) if wanted in values else Error.MISSING


def _index(values: list[Any], place: Any) -> Any:
    return attempt(lambda at: values[int(at) - 1] if 1 <= at <= len(values) else Error.VALUE, place)


def _date(year: float, month: float, day: float) -> float:
    years, month_from_0 = divmod(int(month) - 1, 12)
    return (date(int(year) + years, month_from_0 + 1, 1) - DAY_ZERO).days + day - 1


IF = _call("IF", _if)
IFERROR = _call("IFERROR", lambda value, otherwise: otherwise if type(value) is Error else value)
AND, OR = _of_truths("AND", all), _of_truths("OR", any)
NOT = _of_truths("NOT", lambda values: not values[0])
ISNUMBER = _call("ISNUMBER", _is_number)
ISTEXT = _call("ISTEXT", lambda value: isinstance(value, str))
# These two are only for cells that were written with a formula. The prefix is the file format's.
ISFORMULA = _call("_xlfn.ISFORMULA", lambda _: True)
FORMULATEXT = _call("_xlfn.FORMULATEXT", lambda _: "=")

ABS, EXP, LN = _of_numbers("ABS", abs), _of_numbers("EXP", math.exp), _of_numbers("LN", math.log)
SQRT = _of_numbers("SQRT", math.sqrt)
INT = _of_numbers("INT", lambda value: float(math.floor(value)))
SIGN = _of_numbers("SIGN", lambda value: float((value > 0) - (value < 0)))
NORMSDIST = _of_numbers("NORMSDIST", lambda z: math.erfc(-z / math.sqrt(2)) / 2)
FIXED = _of_numbers("FIXED", lambda value, digits: f"{value + 0.0:,.{int(digits)}f}")

SUM = _of_all("SUM", math.fsum)
MIN = _of_all("MIN", lambda values: min(values, default=0.0))
MAX = _of_all("MAX", lambda values: max(values, default=0.0))
AVERAGE = _of_all("AVERAGE", lambda values: math.fsum(values) / len(values))
MEDIAN = _of_all("MEDIAN", statistics.median)
HARMEAN = _of_all("HARMEAN", lambda values: len(values) / math.fsum(1 / value for value in values))
QUARTILE = _call("QUARTILE", _quartile)
SUMPRODUCT = _call("SUMPRODUCT", _sum_of_products)

COUNT = _call("COUNT", lambda *values: float(sum(map(_is_number, _flat(values)))))
COUNTA = _call("COUNTA", lambda *values: float(sum(entry is not None for entry in _flat(values))))
ROWS, COLUMNS = (_call(name, lambda values: float(len(values))) for name in ("ROWS", "COLUMNS"))
MATCH, INDEX = _call("MATCH", _match), _call("INDEX", _index)

YEAR, MONTH = _of_dates("YEAR", lambda day: day.year), _of_dates("MONTH", lambda day: day.month)
DAY, DATE = _of_dates("DAY", lambda day: day.day), _of_numbers("DATE", _date)


def how_many(truths: Term) -> Term:
    """The number of cells for which a comparison of ranges holds. Some programs drop the more usual double minus."""
    return SUMPRODUCT(truths * term(1))


def given_or(cell: Term, default: Operand) -> Term:
    """An input that may be left blank."""
    return IF(ISNUMBER(cell), cell, default)
