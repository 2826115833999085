"""Two price series as they are downloaded, joined on their dates."""

import pytest

from aftertax.catalog.budget import RequestBudget
from aftertax.catalog.entries import MODELS
from aftertax.problems import Problem
from aftertax.settings import Settings
from aftertax.tables.operation import join_files
from aftertax.tables.options import Options
from tests.tables.files import account, by_query, queries_in, read, refused, returned, text, workbook
from tests.tables.test_market_data import BETA, DAYS, INDEX, SHARE, rows

YAHOO = [
    ["Date", "Open", "High", "Low", "Close", "Adj Close", "Volume"],
    *([day, 1, 2, 3, 50 - month, price, 9000] for month, (day, price) in enumerate(zip(DAYS, SHARE, strict=True))),
    ["2030-07-31", *["null"] * 6],
]
LEVELS = rows(["2029-12-31", *DAYS], [37000, *INDEX])[::-1]
BESIDE = [[*share, *level] for share, level in zip([*rows(DAYS, SHARE), ["", ""]], LEVELS, strict=True)]


@pytest.mark.parametrize(
    "body",
    [
        workbook(Index=[["Date", "Close"], *LEVELS], ACME=YAHOO),
        workbook(One=YAHOO, Two=[["observation_date", "SP500"], *LEVELS]),
        [["Date", "ACME", "Date", "SPY"], *BESIDE],
        [["Date", "Adj Close", "", "Index"], *BESIDE],
    ],
    ids=["sheets", "sheets by heading", "pairs", "pairs without a heading"],
)
def test_two_downloads_are_joined(body):
    again = by_query(body, "beta", account(body, "beta")["query"]), read(returned(body, "beta"), "beta")
    for answered in (read(body, "beta"), *again):
        assert (answered["results"]["beta"], answered["results"]["dates_dropped"]) == (pytest.approx(BETA), 1)


def test_the_market_is_not_guessed():
    body = [["Date", "Close", "Date", "Close"], *BESIDE]
    assert by_query(body, "beta", offers(body)[0])["results"]["beta"] == pytest.approx(BETA)


def offers(body, **query):
    return queries_in(refused(body, "beta", **query)["errors"][0])


def test_pointing_at_series_with_other_dates_offers_to_join_them():
    body = rows(DAYS, SHARE, DAYS[::-1], INDEX[::-1])
    (query,) = offers(body, cell=["dates:A1:A6", "prices:B1:B6", "market_prices:D1:D6"])
    assert by_query(body, "beta", query)["results"]["beta"] == pytest.approx(BETA)


@pytest.mark.parametrize("cells", [[], ["dates:A2:A7", "prices:B2:B7", "market_prices:D2:D7"]])
def test_a_series_is_not_paired_past_dates_that_cannot_be_read(cells):
    days = [f"28. {month}kuuta 2030" for month in ("kesä", "touko", "huhti", "maalis", "helmi", "tammi")]
    body = [["Date", "Close", "Päivä", "Index"], *rows(DAYS, SHARE, days, INDEX[::-1])]
    assert "cannot be read" in refused(body, "beta", cell=cells)["detail"]


def joined(share, market):
    files = [("acme.csv", text(share).encode()), ("other.csv", text(market, ";").encode())]
    return join_files(MODELS["beta"], files, Options(), RequestBudget(Settings()))


def test_two_files_are_joined_in_their_order():
    assert read(joined(YAHOO, [["Date", "Close"], *LEVELS]), "beta")["results"]["beta"] == pytest.approx(BETA)


def test_a_fault_in_one_of_two_files_names_it():
    with pytest.raises(Problem) as raised:
        joined(YAHOO, [["Date", "Close"], *LEVELS, ["2029-11-30", "#REF!"]])
    assert raised.value.faults[0].cell == "'other.csv'!B9"


def test_each_of_two_files_has_its_own_decimal_mark():
    share = [["Date", "Close"], *rows(DAYS, [f"{price:.3f}" for price in SHARE])]
    market = [["Datum", "Kurs"], *rows(DAYS, [f"{level / 100:.4f}".replace(".", ",") for level in INDEX])]
    assert read(joined(share, market), "beta")["results"]["beta"] == pytest.approx(BETA)


def test_one_download_is_read_without_its_holidays():
    found = account(text([*YAHOO[:3], ["2020-12-25", *["null"] * 6], *YAHOO[3:]]), "beta")
    assert (found["request"]["prices"], found["missing"]) == (list(SHARE), ["market_prices"])


def test_a_series_before_the_dates_is_not_lost():
    table = [["S&P 500", "Date", "Close"], *zip(INDEX, DAYS, SHARE, strict=True)]
    assert read(text(table), "beta")["inputs"]["market_prices"] == list(INDEX)
