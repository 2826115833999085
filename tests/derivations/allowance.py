"""The two deductions of Lund (2000), section 3, from a year-by-year table of allowances.

The book value is written down a year at a time, from year 0, and the table discounted row by row.
"""

from itertools import zip_longest

from tests.derivations.numerics import Inputs, Real, as_results, mp

# IRS Publication 946, Table A-1 (half-year convention), in percent.
MACRS = {
    3: "33.33 44.45 14.81 7.41",
    5: "20.00 32.00 19.20 11.52 11.52 5.76",
    7: "14.29 24.49 17.49 12.49 8.93 8.92 8.93 4.46",
    10: "10.00 18.00 14.40 11.52 9.22 7.37 6.55 6.55 6.56 6.55 3.28",
    15: "5.00 9.50 8.55 7.70 6.93 6.23 5.90 5.90 5.91 5.90 5.91 5.90 5.91 5.90 5.91 2.95",
    20: "3.750 7.219 6.677 6.177 5.713 5.285 4.888 4.522 " + "4.462 4.461 " * 6 + "2.231",
}


def write_downs(given: Inputs) -> list[Real]:
    if given.method == "expensing":
        return [mp.one]
    if given.method == "macrs":
        return [mp.mpf(percent) / 100 for percent in MACRS[int(given.life)].split()]
    if given.method == "schedule":
        return [mp.mpf(share) for share in given.deductions]
    table, book_value = [], mp.one
    if given.method == "declining_to_straight":
        while book_value > 0:
            table.append(min(max(given.rate * book_value, book_value / (given.life - len(table))), book_value))
            book_value -= table[-1]
        return table
    # A declining balance never ends. Its tail is this discounted book value times the whole table's present value.
    while book_value / (1 + given.risk_free_rate) ** len(table) > 1e-18:
        table.append(min(1 / given.life, book_value) if given.method == "straight_line" else given.rate * book_value)
        book_value -= table[-1]
    return table


def derive(request: dict) -> dict:
    given = Inputs(request, bonus=0, uplift=0, uplift_years=0)
    depreciation = [(1 - given.bonus) * share for share in write_downs(given)]
    uplift = [given.uplift] * int(given.uplift_years)
    table = [sum(row) for row in zip_longest([given.bonus], depreciation, uplift, fillvalue=0)]
    growth = 1 + given.risk_free_rate
    return as_results(
        present_value=mp.fsum(amount / growth**year for year, amount in enumerate(table)),
        deduction_now=table[0],
        deduction_later=mp.fsum(amount / growth**year for year, amount in enumerate(table[1:])),
    )
