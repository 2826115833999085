"""A piece of a spreadsheet formula, together with the value that a spreadsheet would give it.

Python's operators build both at once, so every formula is stored with its value for viewers that do not calculate.
"""

import enum
import math
import operator
from collections.abc import Callable
from typing import Any, NoReturn

from aftertax.reports.cells.words import KEY, in_words

COMPARISON, JOINING, ADDITION, MULTIPLICATION, POWER, ATOM = range(6)
"""How tightly a term's outermost operator binds."""


class Error(enum.Enum):
    DIVISION = "#DIV/0!"
    NUMBER = "#NUM!"
    VALUE = "#VALUE!"
    MISSING = "#N/A"


class Term:
    """`value` is a number, a truth value, text, an `Error`, None for a blank cell, or a list of those for a range."""

    __slots__ = ("rank", "text", "value")

    def __init__(self, text: str, value: Any, rank: int = ATOM) -> None:
        self.text, self.value, self.rank = text, value, rank

    def __bool__(self) -> NoReturn:
        raise TypeError("A term's value can change in the workbook. Branch with IF.")

    def __add__(self, other: "Operand") -> "Term":
        return self if _is(other, 0) else _arithmetic(self, "+", other, operator.add, ADDITION)

    def __radd__(self, other: float) -> "Term":
        return self if _is(other, 0) else _arithmetic(other, "+", self, operator.add, ADDITION)

    def __sub__(self, other: "Operand") -> "Term":
        return self if _is(other, 0) else _arithmetic(self, "-", other, operator.sub, ADDITION)

    def __rsub__(self, other: float) -> "Term":
        return -self if _is(other, 0) else _arithmetic(other, "-", self, operator.sub, ADDITION)

    def __mul__(self, other: "Operand") -> "Term":
        return self if _is(other, 1) else _arithmetic(self, "*", other, operator.mul, MULTIPLICATION)

    def __rmul__(self, other: float) -> "Term":
        return self if _is(other, 1) else _arithmetic(other, "*", self, operator.mul, MULTIPLICATION)

    def __truediv__(self, other: "Operand") -> "Term":
        return self if _is(other, 1) else _arithmetic(self, "/", other, operator.truediv, MULTIPLICATION)

    def __rtruediv__(self, other: float) -> "Term":
        return _arithmetic(other, "/", self, operator.truediv, MULTIPLICATION)

    def __pow__(self, other: "Operand") -> "Term":
        return self if _is(other, 1) else _arithmetic(self, "^", other, math.pow, POWER)

    def __rpow__(self, other: float) -> "Term":
        return _arithmetic(other, "^", self, math.pow, POWER)

    def __neg__(self) -> "Term":
        """A spreadsheet's minus sign binds more tightly than its power, so both sides get brackets."""
        return Term(f"-{self.within(ATOM)}", elementwise(lambda value: -number(value), self.value), ADDITION)

    def __and__(self, other: "Operand") -> "Term":
        return _binary(self, "&", other, lambda left, right: _text(left) + _text(right), JOINING)

    def __rand__(self, other: str) -> "Term":
        return term(other) & self

    def __lt__(self, other: "Operand") -> "Term":
        return _comparison(self, "<", other, operator.lt)

    def __le__(self, other: "Operand") -> "Term":
        return _comparison(self, "<=", other, operator.le)

    def __gt__(self, other: "Operand") -> "Term":
        return _comparison(self, ">", other, operator.gt)

    def __ge__(self, other: "Operand") -> "Term":
        return _comparison(self, ">=", other, operator.ge)

    def equals(self, other: "Operand") -> "Term":
        """A choice is named by its key, and is compared as the words that its cell holds."""
        return _comparison(self, "=", _as_shown(other), operator.eq)

    def differs(self, other: "Operand") -> "Term":
        return _comparison(self, "<>", _as_shown(other), operator.ne)

    def within(self, rank: int) -> str:
        return self.text if self.rank >= rank else f"({self.text})"


ONE = Term("1", 1.0)
"""Arithmetic leaves this one out of a product or a power, as it does the number."""
Operand = Term | float | str
Number = Term | float


def term(operand: Operand) -> Term:
    """A constant as a term. Text in a formula is always our own: a user's text stays in its cell."""
    if isinstance(operand, Term):
        return operand
    if isinstance(operand, str):
        return Term('"' + operand.replace('"', '""') + '"', operand)
    if isinstance(operand, bool):
        return Term(str(operand).upper(), operand)
    value = float(operand) + 0.0
    return Term(repr(value).removesuffix(".0").upper(), value, ATOM if value >= 0 else ADDITION)


def traced(formula: Callable[..., Any], /, **arguments: Any) -> Term:
    """One of the core's own formulas, if it is plain arithmetic, applied to terms in place of arrays."""
    return term(formula(**arguments))


def number(value: Any) -> float:
    if isinstance(value, str):
        raise TypeError
    return float(value or 0)


def elementwise(function: Callable[..., Any], *values: Any) -> Any:
    """A function of single values, over ranges too. What Python raises becomes the spreadsheet's error."""
    for value in values:
        if type(value) is list:
            columns = [other if type(other) is list else [other] * len(value) for other in values]
            return [attempt(function, *row) for row in zip(*columns, strict=True)]
    return attempt(function, *values)


def attempt(function: Callable[..., Any], *values: Any) -> Any:
    for value in values:
        if type(value) is Error:
            return value
    try:
        result = function(*values)
    except ZeroDivisionError:
        return Error.DIVISION
    except (OverflowError, ValueError):
        return Error.NUMBER
    except TypeError:
        return Error.VALUE
    return Error.NUMBER if type(result) is float and not math.isfinite(result) else result


def _as_shown(operand: Operand) -> Operand:
    return in_words(operand) if isinstance(operand, str) and KEY.fullmatch(operand) else operand


def _is(operand: Operand, constant: float) -> bool:
    return constant == 1 if operand is ONE else not isinstance(operand, Term) and operand == constant


def _binary(left: Operand, sign: str, right: Operand, function: Callable[[Any, Any], Any], rank: int) -> Term:
    first, second = term(left), term(right)
    text = first.within(rank + (rank in (POWER, COMPARISON))) + sign + second.within(rank + 1)
    return Term(text, elementwise(function, first.value, second.value), rank)


def _arithmetic(left: Operand, sign: str, right: Operand, function: Callable[[float, float], float], rank: int) -> Term:
    return _binary(left, sign, right, lambda first, second: function(number(first), number(second)), rank)


def _comparison(left: Operand, sign: str, right: Operand, function: Callable[[Any, Any], bool]) -> Term:
    def compare(first: Any, second: Any) -> bool:
        return function(_order(first, second), _order(second, first))

    return _binary(left, sign, right, compare, COMPARISON)


def _order(value: Any, other: Any) -> tuple[int, Any]:
    """Numbers come before text, and text before truth values. A blank is the nothing of the other side's kind."""
    if value is None:
        value = 0.0 if other is None else type(other)()
    if isinstance(value, str):
        return 1, value.lower()
    return (2 if isinstance(value, bool) else 0), value


def _text(value: Any) -> str:
    if isinstance(value, bool):
        return str(value).upper()
    return "" if value is None else value if isinstance(value, str) else f"{value:.15g}"
