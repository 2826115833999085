"""A share's history and the market's, pasted or opened one at a time, and joined on their dates."""

import numpy as np
import pytest
from playwright.sync_api import expect

DAYS = [f"2024-01-{day:02}" for day in range(1, 13)]
MARKET = dict(
    zip(DAYS, 1000 * np.cumprod([1, 1.02, 0.97, 1.01, 1.04, 0.98, 1.03, 0.95, 1.02, 1.01, 0.99, 1.05]), strict=True)
)
SHARED = DAYS[1:4] + DAYS[5:]
# On the dates that they share, each return of the share is 1.17 times the market's.
LEVELS = np.array([MARKET[day] for day in SHARED])
SHARE = dict(zip(SHARED, 50 * np.cumprod([1, *(1 + 1.17 * (LEVELS[1:] / LEVELS[:-1] - 1))]), strict=True))


def download(prices, heading="Date\tClose", separator="\t"):
    return "\n".join([heading, *(f"{day}{separator}{price}" for day, price in prices)]).strip()


def beta(bench):
    return bench.ask(bench.request())["results"]["beta"]


def test_a_pasted_index_leaves_the_shares_dates_and_prices(bench):
    bench.open("beta").paste("prices.0", download(SHARE.items()))
    bench.reply("The share's")
    bench.expect_phase("failed")  # The example's market is gone.
    bench.paste("prices.0", download(reversed(MARKET.items())))
    bench.reply("The market's")
    assert beta(bench) == pytest.approx(1.17)

    bench.paste("market_prices.0", download(MARKET.items(), heading=""))
    assert bench.request()["market_dates"] == DAYS
    bench.page.reload()
    assert beta(bench) == pytest.approx(1.17)

    both = [(day, f"{SHARE[day]}\t{MARKET[day]}") for day in SHARED]
    bench.paste("prices.0", download(both, "Date\tShare\tS&P 500"))
    assert "market_dates" not in bench.request()
    assert beta(bench) == pytest.approx(1.17)


def test_two_downloads_are_opened_one_after_the_other(bench):
    index = download(MARKET.items(), "observation_date,OMXH25", ",")
    bench.open("beta").choose_file("Open the market's prices…", "index.csv", index.encode())
    expect(bench.workbook).to_contain_text("Now open or paste the share's")
    quotes = [(day, f"1,{SHARE[day]},900" if day in SHARE else "null,null,null") for day in DAYS]
    bench.choose_file("Open a workbook…", "acme.csv", download(quotes, "Date,Open,Close,Volume", ",").encode())
    bench.reply("The share's")
    expect(bench.workbook).to_contain_text("acme.csv is the share's history, with 10 rows")
    assert beta(bench) == pytest.approx(1.17)


def test_two_downloads_side_by_side_ask_which_is_the_market(bench):
    rows = [(day, f"{MARKET[day]}\t\t{day}\t{SHARE[day]}") for day in SHARED]
    bench.open("beta").paste("prices.0", download(rows, "Date\tClose\t\tDate\tClose"))
    bench.reply("B2:B11 is the market")
    assert beta(bench) == pytest.approx(1.17)
