"""The amounts that take a workbook from its enterprise value to its equity value, and the shares that divide it."""

from collections.abc import Iterator, Sequence
from itertools import combinations, product
from typing import NamedTuple

from aftertax.addresses import Address
from aftertax.catalog.proof import words
from aftertax.catalog.proof.evidence import EXACT, MOST_BESIDE, Evidence, Number, distance, distinct, nearest

DEBT, CASH, CLAIMS, ASSETS = "existing_debt", "cash", "other_claims", "non_operating_assets"
MOST_BETWEEN, FURTHEST_ABOVE = 8, 20
MOST_LABELLED, MOST_TERMS, MOST_TARGETS = 24, 4, 6
SCALES = (1.0, 1e3, 1e6, 1e9, 1e-3, 1e-6)
"""By which the amounts and the number of shares may differ."""
CRORE_SCALES = (1e2, 1e1)
"""For shares in crores, beside amounts in lakhs or in millions."""


class Term(NamedTuple):
    number: Number
    amount: float
    """What it adds to the equity value."""

    @property
    def field(self) -> str:
        number = self.number
        if self.amount > 0 or (not self.amount and _direction(number) > 0):
            return CASH if number.says(words.NET_DEBT) or number.says(words.CASH) else ASSETS
        return DEBT if number.says(words.NET_DEBT) or number.says(words.DEBT) else CLAIMS


class Bridge(NamedTuple):
    terms: Sequence[Term]
    shares: Number | None
    scale: float
    """The amounts' scale over that of the shares: 1,000 for thousands of shares beside millions of money."""


def find_bridge(evidence: Evidence, value: float, near: Address, slack: float) -> Bridge | None:
    """`value` is the workbook's own enterprise value."""
    for equity in _closest(evidence.results(words.EQUITY_VALUE), near, value):
        terms = _between(evidence, value, equity, slack) or _by_label(evidence, value, [equity], near, slack)
        if terms is not None:
            return Bridge(terms, *_shares(evidence, equity.value, equity.at, slack))
    counts = distinct([each for each in evidence.labelled(words.SHARES) if each.value > 0], near, MOST_TARGETS)
    for price, count in product(_closest(evidence.results(words.PRICE), near, None), counts):
        implied = [price._replace(value=price.value * count.value * scale, rounding=0.0) for scale in SCALES]
        if (terms := _by_label(evidence, value, implied, near, EXACT)) is not None:
            return Bridge(terms, *_shares(evidence, value + sum(term.amount for term in terms), price.at, EXACT))
    return None


def _closest(numbers: Sequence[Number], near: Address, value: float | None) -> list[Number]:
    fitting = [each for each in numbers if value is None or abs(each.value) > 0.01 * abs(value)]
    return distinct(fitting, near, MOST_TARGETS)


def _direction(number: Number) -> int:
    """1 if its label says that it adds to equity, -1 if that it is a claim, and 0 if it does not say."""
    if number.says(words.NET_DEBT):
        return 0
    adds = number.says(words.CASH) or number.says(words.OTHER_ASSETS)
    return adds - (number.says(words.DEBT) or number.says(words.OTHER_CLAIMS))


def _between(evidence: Evidence, value: float, equity: Number, slack: float) -> list[Term] | None:
    """From the numbers between the two values. Debt is deducted even if the workbook adds it."""
    above = (evidence.at.get(equity.at._replace(row=equity.at.row - step)) for step in range(1, FURTHEST_ABOVE))
    column = list(filter(None, above))
    top = next((index for index, each in enumerate(column) if each.is_near(value, slack)), None)
    lines = [
        each
        for each in reversed(column[: top or 0])
        if not (0 < abs(each.value) < 1e-4 * abs(value) and not _direction(each))
    ]
    amounts = [each for each in lines if each.value]
    if top is None or len(amounts) > MOST_BETWEEN:
        return None
    evidence.spend(3 ** len(amounts))
    best: tuple[tuple[float, ...], list[Term]] | None = None
    for signs in product((1, -1, 0), repeat=len(amounts)):
        total = value + sum(sign * abs(each.value) for sign, each in zip(signs, amounts, strict=True))
        if equity.is_near(total, slack):
            terms = [Term(each, sign * abs(each.value)) for sign, each in zip(signs, amounts, strict=True) if sign]
            against = sum(term.amount * _direction(term.number) < 0 for term in terms)
            rank = (
                abs(total - equity.value) > EXACT * abs(total),
                against,
                -sum(bool(_direction(t.number)) for t in terms),
                len(terms),
            )
            if best is None or rank < best[0]:
                best = rank, terms
    if best is None:
        return None
    zeros = [Term(each, 0.0) for each in lines if not each.value and _direction(each)]
    return [*map(_as_labelled, best[1]), *zeros]


def _as_labelled(term: Term) -> Term:
    is_main = term.number.says(words.DEBT) or term.number.says(words.CASH)
    return term._replace(amount=-term.amount) if is_main and term.amount * _direction(term.number) < 0 else term


def _by_label(
    evidence: Evidence, value: float, targets: Sequence[Number], near: Address, slack: float
) -> list[Term] | None:
    """From amounts anywhere that are labelled as debt, cash and the like. So many sums need all the target's digits."""
    patterns = (words.NET_DEBT, words.DEBT, words.CASH, words.OTHER_CLAIMS, words.OTHER_ASSETS)
    labelled = {
        each for pattern in patterns for each in evidence.labelled(pattern) if abs(each.value) > 1e-5 * abs(value)
    }
    terms = list(_terms(distinct(sorted(labelled, key=lambda each: -each.at.column), near, MOST_LABELLED)))
    lowest, highest = value - sum(abs(term.amount) for term in terms), value + sum(abs(term.amount) for term in terms)
    targets = [each for each in targets if lowest * (1 - slack) - 1 <= each.value <= highest * (1 + slack) + 1]
    for count in range(MOST_TERMS + 1 if targets else 0):
        for chosen in combinations(terms, count):
            total = value + sum([term.amount for term in chosen])
            is_short = count <= 2 and all(each.number.beside <= MOST_BESIDE for each in chosen)
            for target in targets:
                if abs(total - target.value) <= EXACT * abs(total) or (is_short and target.is_near(total, slack)):
                    return list(chosen)
        evidence.spend(len(terms) ** count // 100)
    return None


def _terms(numbers: Sequence[Number]) -> Iterator[Term]:
    for number in numbers:
        direction = _direction(number)
        yield from (Term(number, sign * abs(number.value)) for sign in ((direction,) if direction else (1, -1)))


def _shares(evidence: Evidence, equity: float, near: Address, slack: float) -> tuple[Number | None, float]:
    """The equity value over the value of a share gives their number too, so the labels must tell the two apart."""
    counts = [each for each in evidence.labelled(words.SHARES) if each.value > 0]
    for scale, count in product((*SCALES, *CRORE_SCALES), distinct(counts, near, MOST_LABELLED)):
        found = evidence.find(equity / count.value / scale, words.PRICE, near, slack, needs_label=scale != 1)
        if found and (found.says(words.PRICE) or not found.says(words.SHARES)):
            return count, scale
    for price in sorted(evidence.results(words.PRICE), key=lambda each: distance(each.at, near))[:MOST_TARGETS]:
        if count_cell := nearest(
            [each for each in evidence.equal_to(equity / price.value) if not each.says(words.PRICE)], near
        ):
            return count_cell, 1.0
    return None, 1.0
