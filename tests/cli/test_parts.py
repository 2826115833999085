"""`aftertax run` in parts: a file must give what it gives whole, however it is cut."""

import io
import json
from pathlib import Path

import pyarrow as pa
import pyarrow.parquet as pq
import pytest

from aftertax.cli.parts import choice, text_file, text_rows
from tests.support import results
from tests.tables.files import HEADER, MODEL, lines_in, records_in, text

COUNT = 300
ROWS = [[f"Firm {row}", round(0.5 + row / 400, 3), 0.25, row % 40 / 100, 0.04, 0.05] for row in range(COUNT)]
TITLES = ["Division", "Asset beta", "Debt to value", "Tax rate (%)", "Risk-free rate"]


@pytest.fixture(autouse=True)
def short_head(monkeypatch):
    """So that these files have rows between their first and their last."""
    monkeypatch.setattr(text_file, "FIRST_ROWS", 20)
    monkeypatch.setattr(text_rows, "BLOCK_CHARACTERS", 1_000)


def with_row(place, row):
    return [HEADER, *ROWS[:place], row, *ROWS[place:]]


def european(rows):
    return text([[str(cell).replace(".", ",") for cell in row] for row in rows], ";")


def parquet(**columns):
    content = io.BytesIO()
    pq.write_table(pa.table(columns), content, row_group_size=64)
    return content.getvalue()


def wacc_of(row):
    return results(MODEL, dict(zip(HEADER[1:], row[1:], strict=True)))["wacc"]


FILES = {
    "plain": text([HEADER, *ROWS]).encode(),
    "decimal commas": european([HEADER, *ROWS]).encode(),
    "tabs in UTF-16": text([HEADER, *ROWS], "\t").encode("utf-16"),
    "declared separator": ("sep=|\n" + text([HEADER, *ROWS], "|")).encode("utf-8-sig"),
    "Windows text": text(with_row(3, ["Søren", *ROWS[0][1:]])).encode("cp1252"),
    "titles and percentages": text(
        [["Review"], ["Market premium", "5%"], [], TITLES, *([*row[:2], "25%", row[3] * 100, "4 %"] for row in ROWS)]
    ).encode(),
    "a note at the end": text([HEADER, *ROWS, [], ["Source: the annual reports of these firms"]]).encode(),
    "a total": text(with_row(COUNT, ["Average", *ROWS[0][1:]])).encode(),
    "blank rows": text([HEADER, *ROWS[:50], [], [""] * 6, *ROWS[50:], *[[]] * 300]).encode(),
    "quotes and formulas": text(with_row(60, ['=1+2, "or"\nso', *ROWS[0][1:]])).encode(),
    "an unreadable cell": text(with_row(60, ["Bad", "#REF!", *ROWS[0][2:]])).encode(),
    "an ambiguous cell": text(with_row(60, ["Bad", "1,400", *ROWS[0][2:]])).encode(),
    "a blank cell": text(with_row(60, ["Bad", "", *ROWS[0][2:]])).encode(),
    "a long row": text(with_row(6, [*ROWS[0], 7])).encode(),
    "a line after the table": text([HEADER, *ROWS, [], ["Cost of debt", "9%"]]).encode(),
    "a short row": text(with_row(60, ROWS[0][:-1])).encode(),
    "a warning": text(with_row(60, [*ROWS[0][:4], 0.6, 0.05])).encode(),
    "an unused column": text([[*HEADER, "country premium"], *([*row, 0.02] for row in ROWS)]).encode(),
    "Markdown fences": ("```csv\n" + text([HEADER, *ROWS]) + "```\n").encode(),
    "a few rows": text([HEADER, *ROWS[:2], [], ["Cost of debt", "5%"]]).encode(),
}


def number(cell):
    try:
        return pytest.approx(float(cell.replace(",", ".")), rel=1e-12)
    except ValueError:
        return cell


@pytest.mark.parametrize("name", FILES)
def test_a_text_file_in_parts_gives_what_it_gives_whole(run, name):
    form, separator = {"decimal commas": ("csv", ";"), "tabs in UTF-16": ("tsv", "\t")}.get(name, ("csv", ","))
    separator = "|" if name == "declared separator" else separator
    whole, parts = (run(MODEL, "-", "--format", form, *more, stdin=FILES[name]) for more in ([], ["--part-rows", 37]))
    assert parts.status == whole.status, parts.err
    (header, *expected), (got_header, *got) = (lines_in(each.out, separator) for each in (whole, parts))
    assert (got_header, len(got)) == (header, len(expected))
    first = next(place for place, heading in enumerate(header) if heading.startswith("result."))
    for ours, theirs in zip(got, expected, strict=True):
        assert ours[:first] == theirs[:first]
        assert [cell and float(cell.replace(",", ".")) for cell in ours[first:-2]] == list(
            map(number, theirs[first:-2])
        )
        assert "." not in "".join(ours[first:-2]) or separator != ";"
        assert all(f"{code}: " in theirs[-2] for code in ours[-2].split())
        assert bool(ours[-2]) == bool(theirs[-2]) or theirs[-2].partition(":")[0] in parts.err
        assert ours[-1].partition(": ")[0] == theirs[-1].partition(": ")[0]
        assert ours[-1].partition(": ")[2].partition(". ")[0] in theirs[-1]


@pytest.mark.parametrize(
    ("rows", "words"),
    [
        (with_row(60, [HEADER[0], *reversed(HEADER[1:])]), "Send one table at a time"),
        ([[*HEADER, "Tax rate"], *([*row, row[3]] for row in ROWS)], "whether to read it"),
    ],
    ids=["a second table", "a column twice"],
)
def test_what_would_give_wrong_numbers_in_parts_is_refused_and_leaves_no_file(run, rows, words):
    Path("out.csv").write_text("earlier results")
    ended = run(MODEL, "-", "--part-rows", 10, "-o", "out.csv", stdin=text(rows).encode())
    assert (ended.status, words in ended.err) == (1, True), ended.err
    assert [(each.name, each.read_text()) for each in Path().iterdir()] == [("out.csv", "earlier results")]


@pytest.mark.parametrize(("limit", "most"), [("max_cases", 100), ("max_body_bytes", 2_000)])
def test_a_file_past_one_request_goes_in_parts_by_itself(run, monkeypatch, limit, most):
    usual, expected = choice.most, wacc_of(ROWS[-1])
    monkeypatch.setenv(f"AFTERTAX_{limit.upper()}", str(most))
    monkeypatch.setattr(choice, "most", lambda name: most if name == limit else usual(name))
    ended = run(MODEL, "-", stdin=FILES["plain"])
    rows = records_in(ended.out)
    assert (ended.status, ended.err, [row["name"] for row in rows]) == (0, "", [row[0] for row in ROWS])
    assert float(rows[-1]["result.wacc"]) == pytest.approx(expected)


@pytest.mark.parametrize("output", ["out.xlsx", "out.json"])
def test_past_one_request_a_format_that_cannot_go_in_parts_is_told_of_one_that_can(run, monkeypatch, output):
    usual = choice.most
    monkeypatch.setenv("AFTERTAX_MAX_CASES", "100")
    monkeypatch.setattr(choice, "most", lambda name: 100 if name == "max_cases" else usual(name))
    ended = run(MODEL, "-", "-o", output, stdin=FILES["plain"])
    assert (ended.status, "With -o results.csv, a file of any size runs in parts" in ended.err) == (1, True)
    assert run(MODEL, "-", "-o", "results.csv", stdin=FILES["plain"]).status == 0


def test_a_long_row_fails_alone_wherever_it_stands(run):
    rows = records_in(run(MODEL, "-", "--part-rows", 37, stdin=text(with_row(60, [*ROWS[0], 7])).encode()).out)
    assert [(place, row["result.wacc"]) for place, row in enumerate(rows) if row["error"]] == [(60, "")]
    assert "Row 62 has 7 cells under 6 headings" in rows[60]["error"]


def test_parquet_with_lists_of_any_length_and_a_bad_case(run):
    flows = [[-100.0] + [0.0] * (row % 7) + [100 * 1.1 ** (1 + row % 7)] for row in range(COUNT)]
    flows[70] = None
    Path("loans.parquet").write_bytes(parquet(id=list(range(COUNT)), cash_flows=flows, desk=["A"] * COUNT))
    options = ["--column", ":desk", "--set", "discount_rate=10%", "--results", "irr,npv", "--part-rows", 50]
    ended = run("npv", "loans.parquet", *options, "-o", "out.parquet")
    assert (ended.status, ended.err) == (1, "1 case failed.\n")
    found = pq.read_table("out.parquet").to_pydict()
    assert list(found) == ["id", "cash_flows", "desk", "discount_rate", "result.irr", "result.npv", "warnings", "error"]
    assert (found["id"], found["cash_flows"]) == (list(range(COUNT)), flows)
    assert (found["result.irr"].pop(70), found["error"][70].partition(":")[0]) == (None, "invalid_input")
    assert found["result.irr"] == pytest.approx([0.1] * (COUNT - 1))

    again = records_in(run("npv", "out.parquet", "--column", ":desk", "--set", "discount_rate=0").out)
    assert (again[0]["cash_flows"].split()[0], float(again[0]["result.npv"])) == ("'-100", pytest.approx(10))


def test_text_to_parquet_has_the_values_that_were_read(run):
    assert run(MODEL, "-", "-o", "out.parquet", stdin=FILES["titles and percentages"]).status == 0
    found = pq.read_table("out.parquet").to_pylist()[35]
    assert (found["Division"], found["tax_rate"], found["market_premium"]) == ("Firm 35", pytest.approx(0.35), 0.05)
    assert found["result.wacc"] == pytest.approx(wacc_of(ROWS[35]))


COLUMNS = {name: [row[place] for row in ROWS] for place, name in enumerate(["id", *HEADER[1:]])}


def test_a_terminal_shows_the_first_rows(run):
    ended = run(MODEL, "-", "--results", "wacc", stdin=parquet(**COLUMNS), terminal=True)
    assert ["Firm", "0", f"{wacc_of(ROWS[0]):.2%}"] in ended.lines
    assert ended.out.decode().endswith("The first 200 of 300 rows. Save them all with -o.\n")


@pytest.mark.parametrize(
    ("model", "body", "options", "status", "words"),
    [
        (MODEL, parquet(**COLUMNS, cost_of_dept=[0.09] * COUNT), [], 1, "cost_of_debt"),
        (MODEL, parquet(**COLUMNS), ["--column", "tax_rate:asset_beta"], 1, "Two columns give tax_rate"),
        (MODEL, parquet(**COLUMNS), ["--column", ":region"], 1, "which the file lacks"),
        (MODEL, parquet(**COLUMNS), ["--results", "wac"], 1, "wacc"),
        (MODEL, parquet(**COLUMNS)[:-100], [], 1, "damaged or cut short"),
        (MODEL, parquet(tax_rate=[]), [], 1, "no rows"),
        (MODEL, parquet(**COLUMNS), ["-o", "out.xlsx"], 2, "Choose csv, tsv or parquet"),
        (MODEL, parquet(**COLUMNS), ["--sheet", "A"], 2, "this file is Parquet"),
        ("project", parquet(**COLUMNS), [], 2, "is a simulation"),
        ("npv", b"cash_flows\n-1\n2\n", ["--part-rows", 5], 2, "one case of npv"),
        (MODEL, json.dumps({"cases": []}).encode(), ["-o", "out.parquet"], 2, "Only a CSV"),
        (MODEL, FILES["plain"] + b'"open,1,1\n', ["--part-rows", 5, "-o", "out.csv"], 1, "Row 302 has a quotation"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_what_cannot_run_says_why(run, model, body, options, status, words):
    ended = run(model, "-", *options, stdin=body)
    assert (ended.status, words in ended.err, ended.out, list(Path().iterdir())) == (status, True, b"", []), ended.err
