"""The cells of a workbook that discount, and all those that build on them, each as terms."""

import math
import re
from collections import Counter
from collections.abc import Callable, Collection, Iterator
from contextlib import suppress
from heapq import heappop, heappush

from aftertax.addresses import Address
from aftertax.tables.files.grid import File
from aftertax.tables.formulas.formula import Formula, Node, parse
from aftertax.tables.formulas.references import References
from aftertax.tables.formulas.terms import Term, Terms, is_spread, value_of

MOST_STEPS = 600_000
"""Steps are counted, and not seconds, so that a file gets the same answer on a busy machine."""
STEPS_A_FORMULA, MOST_VISITS = 30, 12
EXACT, ROUNDED = 1e-9, 0.05

_DISCOUNTS = re.compile(r"\^|PV\(|IRR\(|POWER\(|/ ?\(.*[-+]|/ ?1\.\d", re.IGNORECASE)
_HAS_PERIODS = re.compile(r"(?<!10)\^|POWER\((?!10,)|PV\(|EXP\(", re.IGNORECASE)
_COMPOUNDS = re.compile(r"\(1 ?\+|^\+?1 ?\+|\+ ?1\)")
_SPREAD = re.compile(r"[^-*/]+-[^-*/]+")
_IRR = re.compile(r"(?<![A-Z])X?IRR\(", re.IGNORECASE)
"""Google Sheets saves a function's name as it was typed."""


class Trace:
    def __init__(self, file: File) -> None:
        self.file, self.references = file, References(file)
        self.terms: dict[Address, Terms] = {}
        self.returns: dict[Address, Terms] = {}
        """Each IRR, with the amounts that it discounts to nothing."""
        self.rounded: set[Address] = set()
        self.steps = 0
        self._follow()

    @property
    def is_complete(self) -> bool:
        return self.steps <= MOST_STEPS

    def formula(self, at: Address) -> str:
        return self.file.sheet(at.sheet).formulas.get((at.row, at.column), "")

    def number(self, at: Address) -> float:
        """A date counts as its day number, and a text as 0."""
        return value_of(Formula(self.references, at).leaf(at))

    def is_unfollowed(self, at: Address) -> bool:
        """Whether its formula seems to discount, but gave no terms."""
        return not self.terms.get(at) and bool(_HAS_PERIODS.search(self.formula(at)))

    def is_rounded(self, terms: Terms) -> bool:
        """Whether a formula has rounded one of them, or one of their discount factors."""
        cells = (at for term in terms for at in (*term.path, *(power.formula for power in term.powers)))
        return bool(self.rounded) and not self.rounded.isdisjoint(cells)

    def unfolded(self, at: Address) -> Terms:
        """A cell's terms in the cells that its own formula names. None if it holds no formula that can be followed."""
        return self._matching(at, at, lambda _: None) if self.formula(at) else []

    def _follow(self) -> None:
        """A cell is read again whenever one that it names has changed. Sheet order makes that rare."""
        waiting = set(self._starts())
        queue, visits = sorted(waiting), Counter[Address]()
        while queue and self.is_complete:
            at = heappop(queue)
            waiting.remove(at)
            visits[at] += 1
            for changed in self._read(at) if visits[at] <= MOST_VISITS else ():
                for dependent in set(self.references.dependents(changed)) - waiting:
                    waiting.add(dependent)
                    heappush(queue, dependent)

    def _starts(self) -> Iterator[Address]:
        """The formulas that may discount, or give a compounding factor or a rate less its growth."""
        for sheet in (*self.file.sheets, *self.file.hidden_sheets):
            for (row, column), formula in sheet.formulas.written():
                value = sheet.row(row).at(column)
                if type(value) is float and (
                    _DISCOUNTS.search(formula)
                    or (1 < value < 2 and _COMPOUNDS.search(formula))
                    or (0 < value < 0.3 and _SPREAD.fullmatch(formula))
                ):
                    yield Address(sheet.name, row, column)

    def _read(self, at: Address) -> Iterator[Address]:
        """Gives the cells whose terms have changed. An array formula fills several."""
        if _IRR.search(self.formula(at)):
            self.returns[at] = self._matching(at, at, lambda _: None, target=0.0)
            return
        for cell in self.file.sheet(at.sheet).filled_by((at.row, at.column)):
            terms = self._matching(at, cell, self._known(cell, ())) if self.is_complete else []
            if apart := self._other_workings(terms):
                terms = self._matching(at, cell, self._known(cell, apart))
            is_factor = len(terms) == 1 and terms[0].is_factor
            is_gap = is_spread(terms) and _SPREAD.fullmatch(self.formula(at))
            if not (is_factor or is_gap or any(term.is_valued for term in terms)):
                terms = []
            terms = [term._replace(path=(cell, *term.path)) for term in (terms if is_factor else _sorted_out(terms))]
            if terms != self.terms.get(cell, []):
                self.terms[cell] = terms
                yield cell

    def _known(self, at: Address, apart: Collection[Address]) -> Callable[[Address], Terms | None]:
        """In a circular reference, the cell that closes the circle counts as a number."""

        def terms_of(cell: Address) -> Terms | None:
            terms = self.terms.get(cell)
            return None if not terms or cell in apart or any(at in term.path for term in terms) else terms

        return terms_of

    def _matching(
        self, at: Address, cell: Address, known: Callable[[Address], Terms | None], target: float | None = None
    ) -> Terms:
        """The reading of the formula in `at` that gives the value stored in `cell`."""
        stored, text = self.file.cell(cell) if target is None else target, self.formula(at)
        if type(stored) is not float:
            return []
        self.steps += STEPS_A_FORMULA
        with suppress(ArithmeticError, ValueError, LookupError, TypeError, RecursionError):
            tree, text = parse(text), text.upper()
            found = self._readings(tree, Formula(self.references, at, known))
            gaps = [_gap(terms, stored) for terms in found]
            rounds = "ROUND" in text or any(map(self.is_rounded, found))
            if found and min(gaps) <= (1e-4 if target is not None else ROUNDED if rounds else EXACT):
                self.rounded |= {cell} if "ROUND" in text else set()
                return found[gaps.index(min(gaps))]
            if _HAS_PERIODS.search(text):
                return self._with_solved_exponent(tree, at, known, stored)
        return []

    def _readings(self, tree: Node, formula: Formula) -> list[Terms]:
        found = [terms for array in formula.readings(tree) for terms in array]
        self.steps += formula.size + sum(map(len, found))
        return found

    def _with_solved_exponent(
        self, tree: Node, at: Address, known: Callable[[Address], Terms | None], stored: float
    ) -> Terms:
        """An exponent such as YEARFRAC(...) or COUNT(...) follows from the stored value, by its logarithm."""

        def read(exponent: float) -> Terms:
            return self._readings(tree, Formula(self.references, at, known, exponent))[0]

        at_2, at_3 = value_of(read(2)), value_of(read(3))
        terms = read(round(2 + math.log(stored / at_2) / math.log(at_3 / at_2), 10))
        return terms if _gap(terms, stored) <= EXACT else []

    def _other_workings(self, terms: Terms) -> set[Address]:
        """Cells that discount for a purpose of their own, and here count as plain amounts.

        They are a flow that was deflated before it is discounted, and a claim that was valued at another rate.
        """
        by_cell: dict[Address, list[float]] = {}
        rates: dict[Address, set[float]] = {}
        for term in terms:
            if term.path and term.is_valued:
                by_cell.setdefault(term.path[0], []).append(term.value)
                rates.setdefault(term.path[0], set()).update(power.rate.value for power in term.discounts)
        main, apart = max(by_cell, key=lambda cell: abs(sum(by_cell[cell])), default=None), set()
        for cell, values in by_cell.items():
            own = self.terms[cell]
            own_rates = {power.rate.value for term in own for power in term.discounts}
            is_deflated = own_rates and rates[cell] - own_rates and len({term.time for term in own}) <= 2
            is_claim = main and sum(values) < 0 and len(values) > 1 and rates[cell].isdisjoint(rates[main])
            if (is_deflated or is_claim) and not any(term.perpetuity for term in own):
                apart.add(cell)
        return apart


def _sorted_out(terms: Terms) -> Terms:
    """A discount factor among present values is a flow of 1, unless each of several has a flow of its own beside it."""
    factors, times = [term for term in terms if term.is_factor], {term.time for term in terms if term.is_valued}
    are_strays = len(factors) > 1 and all(term.time in times for term in factors)

    def sorted_out(term: Term) -> Term:
        return term._replace(cells=(term.unit,)) if term.unit and not are_strays else term._replace(is_stray=True)

    return [sorted_out(term) if term.is_factor else term for term in terms]


def _gap(terms: Terms, stored: float) -> float:
    """As a share of the terms' sizes, since their sum may be next to nothing."""
    values = [term.value for term in terms]
    return abs(sum(values) - stored) / (sum(map(abs, values)) or 1.0)
