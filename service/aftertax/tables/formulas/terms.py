"""A formula's value as a sum of terms, each an amount times powers of (1 + rate), perhaps over (rate - growth)."""

import math
from collections.abc import Sequence
from typing import NamedTuple

from aftertax.addresses import Address

HIGHEST_RATE = 0.5


class Figure(NamedTuple):
    value: float
    cell: Address | None = None
    """None if it is typed into a formula, or worked out there."""


class Power(NamedTuple):
    """(1 + rate) to the exponent."""

    rate: Figure
    exponent: float
    formula: Address
    dates: tuple[Address, Address] | None = None
    """In an XNPV, the cells of its first date and of this amount's."""

    @property
    def is_discount(self) -> bool:
        """In year 0 only the sign of the zero tells discounting from growth."""
        return math.copysign(1, self.exponent) < 0


class Term(NamedTuple):
    amount: float
    cells: tuple[Address, ...] = ()
    """Those whose values were multiplied to give the amount. The one that was discounted comes first."""
    divisors: tuple[Address, ...] = ()
    powers: tuple[Power, ...] = ()
    perpetuity: tuple[Figure, Figure] | None = None
    """Its rate and its growth."""
    path: tuple[Address, ...] = ()
    """The formulas that it has come through, the latest first."""
    is_stray: bool = False
    """Whether it is a discount factor that was added to present values."""
    unit: Address | None = None
    """A cell that holds 1. It may begin a row of discount factors, so it is no amount until a sum shows it to be."""

    @property
    def discounts(self) -> list[Power]:
        return [power for power in self.powers if power.is_discount]

    @property
    def time(self) -> float:
        return round(-sum(power.exponent for power in self.discounts), 9) + 0.0

    @property
    def value(self) -> float:
        return self.undiscounted * math.prod((1 + power.rate.value) ** power.exponent for power in self.discounts)

    @property
    def undiscounted(self) -> float:
        growth = math.prod((1 + power.rate.value) ** power.exponent for power in self.powers if not power.is_discount)
        spread = self.perpetuity[0].value - self.perpetuity[1].value if self.perpetuity else 1.0
        return float(self.amount * growth / spread)

    @property
    def is_factor(self) -> bool:
        """Whether it is a discount factor or a compounding factor alone."""
        return bool(self.powers) and not self.cells and self.amount == 1 and not (self.perpetuity or self.is_stray)

    @property
    def is_valued(self) -> bool:
        """Whether it is an amount that is discounted or capitalised."""
        return bool(self.perpetuity or self.discounts) and not (self.is_factor or self.is_stray)


Terms = Sequence[Term]


def value_of(terms: Terms) -> float:
    return sum((term.value for term in terms), -0.0)  # From -0, so that an exponent of -0 keeps its sign.


def figure_of(terms: Terms) -> Figure:
    """Its value, with the cell that it came from if it is no more than that cell."""
    heads = {term.path[0] if term.path else None for term in terms}
    if len(heads) == 1 and None not in heads:
        return Figure(value_of(terms), heads.pop())
    is_cell = len(terms) == 1 and len(terms[0].cells) == 1 and not terms[0].divisors
    return Figure(value_of(terms), terms[0].cells[0] if is_cell else None)


def negated(terms: Terms) -> Terms:
    return [term._replace(amount=-term.amount) for term in terms]


def product(left: Terms, right: Terms) -> Terms:
    return [_times(one, other) for one in left for other in right]


def _times(one: Term, other: Term) -> Term:
    if (other.is_valued and not one.is_valued) or one.is_factor:
        one, other = other, one
    powers = {power.rate.value: power for power in one.powers}
    for power in other.powers:
        earlier = powers.get(power.rate.value)
        powers[power.rate.value] = power._replace(exponent=power.exponent + earlier.exponent) if earlier else power
    return Term(
        one.amount * other.amount,
        one.cells + other.cells,
        one.divisors + other.divisors,
        tuple(powers.values()),
        one.perpetuity or other.perpetuity,
        one.path,
        one.is_stray or other.is_stray,
        one.unit or other.unit,
    )


def factor(rate: Figure, exponent: float, formula: Address, dates: tuple[Address, Address] | None = None) -> Terms:
    if rate.value <= -1:
        raise ArithmeticError
    return [Term(1.0, powers=(Power(rate, exponent, formula, dates),))]


def is_spread(terms: Terms) -> bool:
    """Whether it looks like a rate less a growth rate, perhaps times a compounding factor."""
    if len(terms) != 2 or terms[0].powers != terms[1].powers or terms[0].is_valued:
        return False
    return abs(terms[1].amount) < terms[0].amount < HIGHEST_RATE


def raised(base: Terms, exponent: float, formula: Address) -> Terms:
    """Division is the exponent -1. A base such as 1.08 is a rate typed into the formula, unless it only divides."""
    if any(term.is_valued for term in base):
        raise ValueError("A ratio of two present values is no present value.")
    value, own = value_of(base), base[0].powers if base else ()
    powers = tuple(power._replace(exponent=power.exponent * exponent, formula=formula) for power in own)
    if len(base) == 1 and base[0].is_factor:
        return [Term(1.0, powers=powers)]
    if exponent == -1 and is_spread(base):
        rate, growth = (figure_of([term._replace(path=(), powers=())]) for term in (base[0], *negated(base[1:])))
        return [Term(1.0, powers=powers, perpetuity=(rate, growth))]
    cell = figure_of(base).cell
    if 1 < value < 2 and not (exponent == -1 and cell):
        return factor(Figure(round(value - 1, 14)), exponent, formula)
    return [Term(math.pow(value, exponent), divisors=(cell,) if cell and exponent == -1 else ())]
