"""A text file in parts, whose notation or encoding shows only after its first rows."""

from pathlib import Path

import pytest

from aftertax.cli import commands
from aftertax.cli.parts import text_file, text_rows
from tests.tables.files import MODEL, lines_in, text

COUNT, LATE = 900, 600
HEADER = ["Name", "Asset beta", "Debt to value", "Tax rate", "Risk-free rate", "Market premium"]


@pytest.fixture(autouse=True)
def short_head(monkeypatch):
    monkeypatch.setattr(text_file, "FIRST_ROWS", 20)
    monkeypatch.setattr(text_rows, "BLOCK_CHARACTERS", 400)
    monkeypatch.setattr(commands, "HEAD_BYTES", 800)


def firms(changes, *, beta="1", rate="4%", header=HEADER):
    """Without debt, the WACC is the risk-free rate and 5% for each unit of beta."""
    rows = [[f"Firm {row}", beta, "0", "30%", rate, "5%"] for row in range(COUNT)]
    for (row, column), cell in changes.items():
        rows[row][column] = cell
    return [header, *rows]


def ran(run, body, separator=",", *options):
    ended = run(MODEL, "-", "--part-rows", 100, *options, stdin=body if isinstance(body, bytes) else body.encode())
    header, *lines = lines_in(ended.out, separator)
    return ended, [dict(zip(header, line, strict=True)) for line in lines]


def wacc(row):
    return float(row["result.wacc"].replace(",", ".")) if row["result.wacc"] else None


@pytest.mark.parametrize("separator", ",;")
@pytest.mark.parametrize(
    ("beta", "changes", "expected"),
    [
        ("1,250", {(LATE, 1): "0,8"}, 0.1025),
        ("1.250", {(LATE, 1): "0.8"}, 0.1025),
        ("1.250", {(LATE, 1): "0,8"}, None),
        ("1,250", {(3, 1): "0,8", (LATE, 1): "0.8"}, None),
        ("1", {(300, 1): "1,250", (150, 4): "4,5%"}, 0.1025),
        ("1", {(300, 1): "1.250", (LATE, 4): "4,5%"}, None),
        ("1", {(3, 1): "0,8", (300, 1): "1,250"}, 0.1025),
    ],
)
def test_a_number_in_doubt_is_settled_by_the_whole_file(run, beta, changes, expected, separator):
    _, rows = ran(run, text(firms(changes, beta=beta), separator), separator)
    assert (len(rows), wacc(rows[300])) == (COUNT, pytest.approx(expected))


def test_a_line_above_the_table_shows_the_decimal_mark_too(run):
    table = [row[:-1] for row in firms({(300, 1): "1,250"})]
    _, rows = ran(run, text([["Market premium", "0,05"], [], *table], ";"), ";")
    assert wacc(rows[300]) == pytest.approx(0.1025)


def test_one_number_above_one_shows_that_a_whole_column_is_in_percent(run):
    header = [*HEADER[:4], "Risk-free rate (%)", HEADER[5]]
    ended, rows = ran(run, text(firms({(LATE, 4): "4"}, rate="0.5", header=header)))
    assert (ended.status, [wacc(rows[row]) for row in (0, LATE, -1)]) == (0, pytest.approx([0.055, 0.09, 0.055]))


@pytest.mark.parametrize(
    ("name", "encoding"),
    [("Søren", "cp1252"), ("Søren", "utf-32"), ("😀", "utf-16")],
)
def test_the_first_accent_may_come_late(run, name, encoding):
    ended, rows = ran(run, text(firms({(LATE, 0): name})).encode(encoding))
    assert [row["Name"] for row in rows] == [name if row == LATE else f"Firm {row}" for row in range(COUNT)]
    whole = run(MODEL, "-", stdin=text(firms({(LATE, 0): name})).encode(encoding))
    assert (ended.status, "assumed_encoding" in ended.err) == (0, b"assumed_encoding" in whole.out)


@pytest.mark.parametrize("encoding", ["utf-8", "utf-16", "utf-16-be"])
@pytest.mark.parametrize("shift", ["", "x"])
def test_the_sample_for_the_encoding_may_end_within_a_character(run, monkeypatch, encoding, shift):
    monkeypatch.setattr(text_rows, "_PIECE_BYTES", 400)
    table = firms({(row, 0): shift + "😀" * 200 for row in range(50)})[:51]
    ended, rows = ran(run, text(table).replace("\r\n", "\r").encode(encoding))
    assert (ended.err, [row["Name"] for row in rows]) == ("", [row[0] for row in table[1:]])


@pytest.mark.parametrize("cell", ['"Firm', '"Firm" A', '"Firm,1,0,30%,4%,5%\n"Next"'])
def test_a_stray_quote_is_refused_and_swallows_no_row(run, cell):
    body = text(firms({(LATE, 0): "HERE"})).replace("HERE", cell)
    ended = run(MODEL, "-", "--part-rows", 100, stdin=body.encode())
    assert (ended.status, ended.out, f"Row {LATE + 2} has a quotation mark" in ended.err) == (1, b"", True)


@pytest.mark.parametrize("ending", ["\n", "\r\n", "\r"])
def test_a_cell_of_many_lines_may_cross_the_end_of_a_block(run, ending):
    name = ending.join(["A line"] * 100)
    body = text(firms({(LATE, 0): "HERE", (LATE + 1, 1): "x"})).replace("\r\n", ending).replace("HERE", f' "{name}"')
    _, rows = ran(run, body)
    assert (len(rows), rows[LATE]["Name"], wacc(rows[LATE])) == (COUNT, name, pytest.approx(0.09))
    assert f"Cell B{LATE + 3} " in rows[LATE + 1]["error"]


def test_a_subtotal_is_marked_and_a_row_of_spaces_is_no_case(run):
    table = firms({(300, 0): "Subtotal"})
    ended, rows = ran(run, text([*table[:LATE], ["\t", "\xa0"], *table[LATE:]]))
    assert (ended.status, len(rows)) == (0, COUNT)
    assert [(place, row["warnings"]) for place, row in enumerate(rows) if row["warnings"]] == [(300, "summary_row")]


def test_a_late_cell_without_a_heading_is_carried_along(run):
    table = [[*row, "check" * (place == 300)] for place, row in enumerate(firms({}))]
    assert ran(run, text(table))[1][299][""] == "check"


def test_a_refusal_does_not_offer_cells_that_would_run_only_the_first_rows(run):
    Path("firms.csv").write_text(text([row[:-1] for row in firms({})]))
    ended = run(MODEL, "firms.csv", "--part-rows", 100)
    assert (ended.status, "--set market_premium" in ended.err, "--cell" in ended.err) == (1, True, False)
