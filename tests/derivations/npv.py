"""Present values as plain sums, flows built around chosen rates, and every rate of short flows by Sturm's theorem.

With y = 1 + rate, periodic flows are the coefficients of a polynomial in y, highest power first. Whole coefficients
survive the trip through JSON exactly, so a planted double root is still a double root when it arrives.
"""

from datetime import date
from fractions import Fraction
from itertools import pairwise

from tests.derivations.numerics import Inputs, Real, mp


def times(request: dict) -> list[Real]:
    given = Inputs(request, first_flow_at=0, periods_per_year=1)
    if given.dates is None:
        return [(given.first_flow_at + period) / given.periods_per_year for period in range(len(given.cash_flows))]
    days = [date.fromisoformat(day).toordinal() for day in given.dates]
    first = min(days)
    return [mp.mpf(day - first) / 365 for day in days]


def net_present_value(request: dict, rate: float) -> Real:
    log_growth = mp.log(1 + mp.mpf(rate))
    dated = zip(request["cash_flows"], times(request), strict=True)
    return mp.fsum(flow * mp.exp(-time * log_growth) for flow, time in dated)


def factor(rate: str) -> list[int]:
    """The two flows whose only rate is this decimal."""
    growth = 1 + Fraction(rate)
    return [-growth.denominator, growth.numerator]


def multiply(*polynomials: list[int]) -> list[int]:
    product = [1]
    for polynomial in polynomials:
        terms = [0] * (len(product) + len(polynomial) - 1)
        for i, left in enumerate(product):
            for j, right in enumerate(polynomial):
                terms[i + j] += left * right
        product = terms
    assert all(float(term) == term for term in product), "a flow would be rounded"
    return product


def flows_with(*rates: str, padding: list[int] | None = None) -> list[int]:
    """Flows with these rates a period and no others, provided that the padding has none."""
    return multiply(*map(factor, rates), padding or [1])


def complete(request: dict, rates: list[float]) -> dict:
    """Replace the last flows, one for each rate, by those that make the value zero at every one of the rates."""
    known = request["cash_flows"][: -len(rates)]
    free_times = times(request)[len(known) :]
    prices = mp.matrix([[(1 + mp.mpf(rate)) ** -time for time in free_times] for rate in rates])
    so_far = request | {"cash_flows": known + [0] * len(rates)}
    last = mp.lu_solve(prices, [-net_present_value(so_far, rate) for rate in rates])
    return request | {"cash_flows": known + [float(flow) for flow in last]}


def changes_of_sign(values: list) -> int:
    return sum(left != right for left, right in pairwise(value > 0 for value in values if value))


def trimmed(polynomial: list[Fraction]) -> list[Fraction]:
    first = next((index for index, term in enumerate(polynomial) if term), len(polynomial))
    return polynomial[first:]


def sturm_chain(polynomial: list[Fraction]) -> list[list[Fraction]]:
    degree = len(polynomial) - 1
    chain = [polynomial, [term * (degree - index) for index, term in enumerate(polynomial[:-1])]]
    while chain[-1]:
        rest, divisor = chain[-2:]
        while len(rest) >= len(divisor):
            padded = divisor + [0] * (len(rest) - len(divisor))
            rest = trimmed([term - rest[0] / divisor[0] * other for term, other in zip(rest, padded, strict=True)])
        chain.append([-term for term in rest])
    return chain[:-1]


def every_rate(flows: list[float]) -> list[float]:
    """The distinct rates a period above -100%, ascending, in exact arithmetic."""
    polynomial = trimmed(trimmed([Fraction(flow) for flow in reversed(flows)])[::-1])
    chain = sturm_chain(polynomial)

    def changes_at(growth: Fraction) -> int:
        values = []
        for member in chain:
            values.append(0)
            for term in member:
                values[-1] = values[-1] * growth + term
        return changes_of_sign(values)

    def between(low: Fraction, high: Fraction, at_low: int, at_high: int) -> list[float]:
        if at_low == at_high or high - low < 1e-13 * high:
            return [float(high - 1)] * (at_low - at_high)
        middle = (low + high) / 2
        at_middle = changes_at(middle)
        return between(low, middle, at_low, at_middle) + between(middle, high, at_middle, at_high)

    # Cauchy's bound, times a large prime so that no halving lands on a multiple root, where the count fails.
    bound = (1 + max(abs(term / polynomial[0]) for term in polynomial)) * Fraction(1_000_003, 1_000_000)
    return between(Fraction(0), bound, changes_at(Fraction(0)), changes_at(bound))


def chosen_rate(rates: list[float], flows: list[float]) -> float | None:
    usual = min((rate for rate in rates if rate >= 0), default=max(rates, default=None))
    if rates and sum(flows) < 0 and usual > 2 + 1e-12:
        return max((rate for rate in rates if rate < 0), default=usual)
    return usual
