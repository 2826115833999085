"""What the tests of a company's formulas share: pieces of formulas, and the check of a valuation."""

import pytest

from tests.tables.files import account, by_query, read, returned
from tests.tables.valuations import (
    CASH,
    DEBT,
    SHARES,
    across,
)

R, G = "Drivers!$B$2", "Drivers!$B$3"
SALE = 3777.0
NO_BRIDGE = dict.fromkeys(("B11", "B12", "B13", "B14", "B15"))


def discounted(formula):
    return ["PV", None, None, *across(formula)]


def total(formula):
    return ["Enterprise value", formula]


def assert_valued(book, expected, **query):
    """The query that `read` gives, and the file that comes back, must give the same."""
    answered = read(book, "dcf", **query)
    again = by_query(book, "dcf", account(book, "dcf", **query)["query"]), read(returned(book, "dcf", **query), "dcf")
    for results in (answer["results"] for answer in (answered, *again)):
        assert results["levered_value"] == pytest.approx(expected, rel=1e-9)
        assert results["value_per_share"] == pytest.approx((expected - DEBT + CASH) / SHARES, rel=1e-9)
    return answered
