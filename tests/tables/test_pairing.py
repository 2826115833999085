"""Two price series, each after its own dates, and a peer table's average under a label that is not known."""

import pytest

from tests.tables.files import by_query, queries_in, read, refused, warnings_in, workbook
from tests.tables.test_market_data import BETA, DAYS, INDEX, SHARE, rows


def test_pointing_does_not_pair_other_dates_on_two_sheets():
    book = workbook(Share=rows(DAYS, SHARE), Index=rows(["2029-12-31", *DAYS], [37000, *INDEX]))
    share = ["dates:Share!A1:A6", "prices:Share!B1:B6"]
    assert "2029-12-31" in refused(book, "beta", cell=[*share, "market_prices:Index!B1:B6"])["detail"]
    assert read(book, "beta", cell=[*share, "market_prices:Index!B2:B7"])["results"]["beta"] == pytest.approx(BETA)


def test_a_month_may_be_dated_by_its_first_day_or_its_last():
    body = [["Date", "Adj Close", "", "Index"], *rows(DAYS, SHARE, [f"{day[:8]}01" for day in DAYS], INDEX)]
    assert read(body, "beta")["results"]["beta"] == pytest.approx(BETA)


def test_dates_of_neither_series_can_be_set_aside():
    body = [["Date", "Adj Close", "Loaded", "Index"], *rows(DAYS, SHARE, ["2031-01-15"] * 6, INDEX)]
    assert read(body, "beta", column=":Loaded")["results"]["beta"] == pytest.approx(BETA)


def test_prices_that_run_newest_first_need_their_dates():
    body = rows(DAYS, SHARE, INDEX)[::-1]
    (error,) = refused(body, "beta", cell=["prices:B1:B6", "market_prices:C1:C6"])["errors"]
    assert by_query(body, "beta", queries_in(error)[0])["results"]["beta"] == pytest.approx(BETA)


def test_no_hint_adds_another_column_to_prices():
    body = [["Date", "Close", "Turnover"], *rows(DAYS, SHARE, range(7001, 7007))]
    assert "add them" not in str(refused(body, "beta")["errors"])


PEERS = [["Name", "Country", "Equity beta", "D/E"], ["A", "UK", 0.8, 0.1], ["B", "UK", 1.0, 0.2], ["C", "US", 1.5, 0.9]]
TARGET = {"risk_free_rate": 0.04, "market_premium": 0.05, "debt_to_value": 0.2, "tax_rate": 0.25}


@pytest.mark.parametrize("last", [["", "Avrage", 1.1, 0.4], ["", "Mid", 1.0, 0.2]])
def test_an_average_that_is_set_off_is_no_peer(last):
    answered = read([*PEERS, last], "comparables", **TARGET)
    assert [each["equity_beta"] for each in answered["inputs"]["peers"]] == [0.8, 1.0, 1.5]
    assert "left out" in warnings_in(answered)["summary_row"]


def test_a_peer_that_happens_to_be_average_is_kept():
    assert len(read([*PEERS, ["D", "US", 1.1, 0.4]], "comparables", **TARGET)["inputs"]["peers"]) == 4
