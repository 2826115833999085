"""One formula as terms.

Only arithmetic, sums and the discounting functions are known. Any other function, such as IF, INDEX or ROUND, is taken
to pass on one of its arguments. So a formula has several readings, and its stored value tells which is right.
"""

import math
from collections.abc import Callable, Iterator, Sequence
from datetime import date
from functools import reduce
from itertools import islice
from itertools import product as combinations
from typing import Any

from aftertax.addresses import Address
from aftertax.tables.formulas.references import References
from aftertax.tables.formulas.terms import Figure, Term, Terms, factor, figure_of, negated, product, raised, value_of

Node = dict[str, Any]
Array = Sequence[Terms]
"""A single value is an array of one. A blank or a text has no terms."""

MOST_READINGS, MOST_ENTRIES = 64, 20_000
DAYS_A_YEAR = 365
_ONE = {"node_type": "Literal", "value": 1.0}


def parse(text: str) -> Node:
    import formualizer

    try:
        tree: Node = formualizer.parse("=" + text).to_dict()
    except formualizer.ParserError as error:
        raise ValueError(text) from error
    return tree


class Formula:
    """`known` gives the terms of the cells that are followed further. `exponent` replaces every number of periods."""

    def __init__(
        self,
        references: References,
        at: Address,
        known: Callable[[Address], Terms | None] = lambda _: None,
        exponent: float | None = None,
    ) -> None:
        self.references, self.file, self.at = references, references.file, at
        self.known, self.exponent = known, exponent
        self.size = 0

    def readings(self, node: Node) -> list[Array]:
        return list(islice(self._readings(node), MOST_READINGS))

    def _together(self, nodes: Sequence[Node]) -> Iterator[Sequence[Array]]:
        return islice(combinations(*map(self.readings, nodes)), MOST_READINGS)

    def _plain(self, node: Node) -> list[Array]:
        """A rate, a date or an exponent is a number as it stands, however it was worked out."""
        return Formula(self.references, self.at).readings(node)

    def _readings(self, node: Node) -> Iterator[Array]:
        match node:
            case {"node_type": "Literal", "value": float(value)}:
                yield [[Term(value)]]
            case {"node_type": "Reference", "reference": text}:
                yield from self._reference(text)
            case {"operator": "#", "operand": corner} | {"name": "_xlfn.ANCHORARRAY", "args": [corner]}:
                yield from self._spill(corner["reference"])
            case {"node_type": "UnaryOp", "operator": operator, "operand": operand}:
                scale = [Term({"-": -1.0, "%": 0.01}.get(operator, 1.0))]
                yield from ([product(terms, scale) for terms in array] for array in self.readings(operand))
            case {"node_type": "BinaryOp", "operator": "+" | "-" | "*" | "/" | "^" as operator}:
                yield from self._arithmetic(operator, node["left"], node["right"])
            case {"node_type": "Function", "name": name, "args": arguments}:
                yield from self._function(name.upper(), arguments)
            case _:
                yield [[]]

    def _reference(self, text: str) -> Iterator[Array]:
        if area := self.references.area(text, self.at):
            self._spend(len(area.rows) * len(area.columns))
            yield self._array(area.addresses())
        elif definition := self.references.definition(text, self.at.sheet):
            yield from self.readings(parse(definition))

    def _spill(self, text: str) -> Iterator[Array]:
        """A1#, which a file stores as ANCHORARRAY(A1), is all that the formula in A1 fills."""
        if area := self.references.area(self.references.definition(text, self.at.sheet) or text, self.at):
            cells = [*self.file.sheet(area.sheet).filled_by((area.rows.start, area.columns.start))]
            self._spend(len(cells))
            yield self._array(cells)

    def _array(self, cells: Sequence[Address]) -> Array:
        return [self.known(at) or self.leaf(at) for at in cells]

    def leaf(self, at: Address) -> Terms:
        cell = self.file.cell(at)
        if isinstance(cell, date):
            return [Term(float(cell.toordinal() - self.file.day_zero.toordinal()), (at,))]
        return [] if isinstance(cell, str) else [Term(1.0, unit=at) if cell == 1 else Term(float(cell), (at,))]

    def _spend(self, entries: int) -> None:
        self.size += entries
        if self.size > MOST_ENTRIES:
            raise OverflowError

    def _arithmetic(self, operator: str, left: Node, right: Node) -> Iterator[Array]:
        if operator == "+" and _ONE in (left, right):
            for rates in self._plain(right if left == _ONE else left):
                yield [self._one_plus(terms) for terms in rates]
            return
        is_number = operator == "^" or (operator == "/" and right.get("operator") == "-")
        seconds = self._plain(right) if is_number else self.readings(right)
        if operator == "^" and self.exponent is not None:
            seconds = [[[Term(self.exponent)]]]
        for first, second in combinations(self.readings(left), seconds):
            try:
                yield [self._apply(operator, *pair) for pair in _paired(first, second)]
            except (ZeroDivisionError, ValueError):
                continue

    def _one_plus(self, terms: Terms) -> Terms:
        rate = self._rate(terms)
        return factor(rate, 1.0, self.at) if 0 < rate.value < 1 else [Term(1.0), *terms]

    def _rate(self, terms: Terms) -> Figure:
        rate = figure_of(terms)
        return rate if rate.cell and self.file.cell(rate.cell) == rate.value else Figure(rate.value)

    def _apply(self, operator: str, left: Terms, right: Terms) -> Terms:
        if operator in "+-":
            return [*left, *(right if operator == "+" else negated(right))]
        if operator == "^":
            return raised(left, value_of(right), self.at)
        right = raised(right, -1, self.at) if operator == "/" else right
        self._spend(len(left) * len(right))
        return product(left, right)

    def _function(self, name: str, arguments: Sequence[Node]) -> Iterator[Array]:
        if name == "POWER":
            yield from self._arithmetic("^", *arguments)
        elif name in ("NPV", "XNPV", "PV", "IRR", "XIRR"):
            own = self.file.cell(self.at)
            if name.endswith("IRR"):  # It discounts its amounts at its own value.
                rates, flows = [Figure(own, self.at)] if type(own) is float else [], arguments
            else:
                rates, flows = [self._rate(array[0]) for array in self._plain(arguments[0])], arguments[1:]
            for rate, arrays in combinations(rates, self._together(flows)):
                yield [[term for terms in self._discounted(name, rate, arrays) for term in terms]]
        elif name in ("SUM", "AVERAGE", "SUMPRODUCT"):
            for arrays in self._together(arguments):
                entries = [terms for array in arrays for terms in array if terms]
                if name == "SUMPRODUCT":
                    entries = [reduce(product, factors) for factors in _paired(*arrays)]
                self._spend(sum(map(len, entries)))
                weight = [Term(1 / len(entries) if name == "AVERAGE" and entries else 1.0)]
                yield [product([term for terms in entries for term in terms], weight)]
        else:
            for argument in arguments[name == "IF" :]:
                for array in self.readings(argument):
                    entries = [terms for terms in array if len(array) < MOST_READINGS or (terms and terms[0].path)]
                    yield from (
                        [negated(terms) if name == "ABS" and value_of(terms) < 0 else terms] for terms in entries
                    )

    def _discounted(self, name: str, rate: Figure, arrays: Sequence[Array]) -> Iterator[Terms]:
        if name == "PV":
            count, payment, final, in_advance = (arrays[place][0] if arrays[place:] else () for place in range(4))
            periods, early = self.exponent or value_of(count), bool(value_of(in_advance))
            for period in range(1, int(periods) + 1) if value_of(payment) else ():
                self._spend(len(payment))
                yield negated(product(payment, factor(rate, -float(period - early), self.at)))
            yield negated(product(final, factor(rate, -periods, self.at)))
        elif name.startswith("X"):
            days = [figure_of(terms) for terms in arrays[1]]
            for terms, day in zip(arrays[0], days, strict=True):
                dates = (days[0].cell, day.cell) if days[0].cell and day.cell else None
                time = (math.floor(day.value) - math.floor(days[0].value)) / DAYS_A_YEAR
                yield product(terms, factor(rate, -time, self.at, dates))
        else:
            flows = [terms for array in (arrays if name == "NPV" else arrays[:1]) for terms in array if terms]
            for period, terms in enumerate(flows, name == "NPV"):
                yield product(terms, factor(rate, -float(period), self.at))


def _paired(*arrays: Array) -> Iterator[tuple[Terms, ...]]:
    """A single value goes with every entry of a range."""
    length = max(map(len, arrays))
    return zip(*([*array] * length if len(array) == 1 else array for array in arrays), strict=True)
