"""A share's prices and the market's, as two downloads."""

import json
from datetime import date, timedelta
from pathlib import Path

import pytest

RETURNS = [0.02, -0.01, 0.03, -0.02, 0.01, 0.04, -0.03, 0.02, -0.01, 0.01] * 3
BETA = 1.5


def prices(multiple):
    """Weekly prices whose every return is a multiple of the market's, which is then their beta."""
    price, rows = 100.0, []
    for week, change in enumerate([0, *RETURNS]):
        price *= 1 + multiple * change
        rows.append((date(2024, 1, 5) + timedelta(weeks=week), price))
    return rows


def write_downloads():
    """The share's file is newest first, and begins a week later. The market's has semicolons, and other dates."""
    Path("share.csv").write_text("Date,Close\n" + "".join(f"{day},{price}\n" for day, price in prices(BETA)[:0:-1]))
    lines = (f"{day:%d.%m.%Y};{price}\n" for day, price in prices(1))
    Path("index.csv").write_text("Date;Close\n" + "".join(lines))


@pytest.fixture(autouse=True)
def downloads(run):
    write_downloads()


def test_they_are_joined_on_their_dates(run):
    ended = run("beta", "share.csv", "index.csv", "--format", "json", "--date-order", "day_first")
    assert json.loads(ended.out)["results"]["beta"] == pytest.approx(BETA)


def test_read_and_report_take_them_too(run):
    shown = run("beta", "share.csv", "index.csv", verb="read", terminal=True)
    assert {"prices", "market_prices", "market_dates"} <= {line[0] for line in shown.lines if line}
    assert b"--cell" not in shown.out
    assert run("beta", "share.csv", "index.csv", "-o", "out.xlsx", verb="report").status == 0


def test_a_bad_cell_is_named_with_its_file(run):
    Path("index.csv").write_text(Path("index.csv").read_text().replace(";102.0", ";10x2"))
    ended = run("beta", "share.csv", "index.csv")
    assert (ended.status, "index.csv" in ended.err, "B3" in ended.err) == (1, True, True), ended.err


@pytest.mark.parametrize(
    ("model", "more", "words"),
    [
        ("npv", [], "npv takes one file"),
        ("beta", ["share.csv"], "one file, or two"),
        ("beta", ["--cell", "prices:B2:B9"], "Leave out --cell"),
        ("beta", ["-o", "index.csv"], "-o names the input"),
    ],
)
def test_a_slip_says_what_to_change(run, model, more, words):
    ended = run(model, "share.csv", "index.csv", *more)
    assert (ended.status, words in ended.err) == (2, True), ended.err
