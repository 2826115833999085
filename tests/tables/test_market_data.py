"""beta from prices as they are downloaded, and capital-structure from a table of ratings."""

import statistics
from itertools import pairwise

import pytest

from tests.support import results
from tests.tables.files import account, read, refused, returned, warnings_in

SHARE, INDEX = [41.2, 43.9, 42.1, 45.5, 44.3, 47.8], [38100.5, 38900.25, 38450.0, 39300.75, 39420.5, 40010.0]
DAYS = ["2030-01-31", "2030-02-28", "2030-03-29", "2030-04-30", "2030-05-31", "2030-06-28"]
RETURNS = [[late / early - 1 for early, late in pairwise(prices)] for prices in (INDEX, SHARE)]
BETA = statistics.linear_regression(*RETURNS).slope


def rows(*columns):
    return [list(row) for row in zip(*columns, strict=True)]


FILES = {
    "tickers": [["Date", "ACME", "^GSPC"], *rows(DAYS, SHARE, INDEX)],
    "newest first": [["Date", "DAX", "ACME"], *rows(DAYS, INDEX, SHARE)[::-1]],
    "three rows of headings": [
        ["Price", "Close", "Close"],
        ["Ticker", "ACME", "^NSEI"],
        ["Date", "", ""],
        *rows(DAYS, SHARE, INDEX)[::-1],
    ],
    "a whole download beside an index": [
        ["Date", "Open", "Close", "Adj Close", "Volume", "S&P 500"],
        *rows(DAYS, INDEX[::-1], SHARE[::-1], SHARE, range(6), INDEX),
    ],
    "two downloads side by side": [["Date", "ACME", "", "Date", "FTSE 100"], *rows(DAYS, SHARE, [""] * 6, DAYS, INDEX)],
    "prices beside their returns": [
        ["Price", "ACME Price", "NIFTY Price", "ACME Return (%)", "NIFTY Return (%)"],
        ["Ticker", "", "", "", ""],
        *rows(DAYS, SHARE, INDEX, ["", *RETURNS[1]], ["", *RETURNS[0]]),
    ],
    "returns": [["Date", "Market return", "ACME return"], *rows(DAYS[1:], *RETURNS)],
}


@pytest.mark.parametrize("name", FILES)
def test_each_download_gives_the_same_beta(name):
    assert read(FILES[name], "beta")["results"]["beta"] == pytest.approx(BETA)
    assert read(returned(FILES[name], "beta", format="xlsx"), "beta")["results"]["beta"] == pytest.approx(BETA)


def test_prices_without_dates_are_taken_oldest_first_with_a_warning():
    answered = read([["ACME", "Index"], *rows(SHARE, INDEX)], "beta")
    assert answered["results"]["beta"] == pytest.approx(BETA)
    assert "oldest" in warnings_in(answered)["assumed_order"]


def test_periods_that_run_backwards_are_refused():
    assert (
        "earliest first"
        in refused([["Month", "ACME", "Index"], *rows(range(6, 0, -1), SHARE, INDEX)], "beta")["detail"]
    )


def test_one_of_several_shares_must_be_chosen():
    body = [["Date", "ACME", "BOLT", "SPY"], *rows(DAYS, SHARE, SHARE[::-1], INDEX)]
    assert refused(body, "beta")["errors"][0]["field"] == "prices"
    assert {each["label"] for each in account(body, "beta")["candidates"]} >= {"ACME", "BOLT"}
    assert read(body, "beta", column="prices:ACME")["results"]["beta"] == pytest.approx(BETA)


def test_a_day_without_a_price_is_refused_by_its_cell():
    body = [["Date", "ACME", "SPY"], *rows(DAYS, [*SHARE[:2], "null", *SHARE[3:]], INDEX)]
    (error,) = refused(body, "beta")["errors"]
    assert (error["cell"], "remove its row" in error["message"]) == ("B4", True)


def test_ratings_are_a_table_and_the_debt_ratios_a_row_beside_it():
    firm = {"ebit": 100, "equity_value": 900, "debt": 100, "equity_beta": 1.1, "tax_rate": 0.25, "growth_rate": 0.01}
    firm |= {"risk_free_rate": 0.04, "market_premium": 0.05}
    body = [*map(list, firm.items()), ["Debt ratios", "10%", "35%"], [], [">", "≤ to", "Rating is", "Spread is"]]
    body += [[-1000, 1.999, "C", "9%"], [2, 5.999, "B", "3%"], [6, 1000, "A", "1%"]]
    ratings = [
        {"name": "C", "lowest_cover": -1000, "spread": 0.09},
        {"name": "B", "lowest_cover": 2, "spread": 0.03},
        {"name": "A", "lowest_cover": 6, "spread": 0.01},
    ]
    expected = results("capital-structure", firm | {"ratings": ratings, "debt_ratios": [0.1, 0.35]})
    for again in (body, returned(body, "capital-structure"), returned(body, "capital-structure", format="xlsx")):
        assert read(again, "capital-structure")["results"] == expected
