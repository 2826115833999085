"""Cells pasted from a spreadsheet. The service reads them, and none is misread without a word."""

import pytest
from playwright.sync_api import expect

from tests.derivations.sampling import without

POINT, COMMA = "Decimal point, as in 1,400.5", "Decimal comma, as in 1.400,5"


@pytest.fixture
def flows(bench):
    """The npv model with an empty grid."""
    bench.open("npv")
    for _ in bench.model.example["cash_flows"]:
        bench.press("Remove row 1")
    return bench


@pytest.mark.parametrize(
    ("text", "answer", "values"),
    [
        ("(1,400.00)\r\n1,400\r\n$700\r\n", None, [-1400, 1400, 700]),
        ("-1.400\n700,5\n1,400", None, [-1400, 700.5, 1.4]),
        ("-1,400\n900\n800", POINT, [-1400, 900, 800]),
        ("-1.400\n900\n800", COMMA, [-1400, 900, 800]),
        ("-1,400\n1.5\n2,5", COMMA, [-1.4, 1.5, 2.5]),
        ("-100\n-\n120", None, [-100, 0, 120]),
        ("\n".join(map(str, range(-200, 280))), None, list(range(-200, 280))),
        ("-100\t60\t70", None, [-100, 60, 70]),
        ("Year\t2027\t2028\nCash flow\t-100\t120", None, [-100, 120]),
    ],
    ids=lambda value: str(value)[:20],
)
def test_pasted_amounts(flows, text, answer, values):
    flows.paste("cash_flows.0", text)
    if answer:
        flows.reply(answer)
    assert flows.request()["cash_flows"] == values


@pytest.mark.parametrize(
    ("second", "answer", "dates"),
    [
        ("31/12/2028", None, ["2027-04-03", "2028-12-31"]),
        ("12/31/2028", None, ["2027-03-04", "2028-12-31"]),
        ("5/6/2028", "Day first", ["2027-04-03", "2028-06-05"]),
    ],
)
def test_pasted_dates(flows, second, answer, dates):
    flows.paste("cash_flows.0", f"Date\tCash flows\n03/04/2027\t-100\n{second}\t120")
    if answer:
        flows.reply(answer)
    assert flows.request()["dates"] == dates
    expect(flows.field("periods_per_year")).to_be_hidden()


@pytest.mark.parametrize(
    "text",
    [
        "Year\tCash flow\n0\t-100\n1\t30\n2\t40\n5\t90",
        "Year\t0\t1\t2\t5\nNet cash flow\t-100\t30\t40\t90",
        "0\t-100\n1\t30\n2\t40\n5\t90",
    ],
)
def test_pasted_years_may_skip_and_replace_the_forms_timing(flows, text):
    flows.fill(first_flow_at="1", periods_per_year="12")
    flows.paste("cash_flows.0", text)
    expect(flows.page.locator(".grid")).to_contain_text("skips 2 periods")
    request = {"cash_flows": [-100, 30, 40, 0, 0, 90], "discount_rate": flows.model.example["discount_rate"]}
    growth = 1 + flows.expect_answer_to(request)["results"]["irr"]
    assert 30 / growth + 40 / growth**2 + 90 / growth**5 == pytest.approx(100)


def test_an_everyday_heading_switches_the_form_to_its_input(bench):
    example = bench.open("dcf").model.example
    bench.paste("ebit_forecast.2", "Year\t2027\t2028\t2029\nUnlevered FCF\t100\t120\t130")
    expect(bench.page.locator(".grid")).to_contain_text("The paste set “Free cash flow”")
    rest = without(without(example, "ebit_forecast"), "net_investment_forecast")
    bench.expect_answer_to({**rest, "free_cash_flows": [100, 120, 130]})


def test_a_paste_passes_over_a_column_of_text(bench):
    example = bench.open("project").model.example
    years = len(example["investment"])
    bench.paste("investment.0", "Operating cost\tNotes\tInvestment\n" + "1.000,5\tx\t-\n" * years)
    expect(bench.page.get_by_text(f"Pasted {years} rows.")).to_be_visible()
    assert bench.request() == {**example, "operating_cost": [1000.5] * years, "investment": [0] * years}


@pytest.mark.parametrize(
    ("path", "text", "words"),
    [
        ("ebit_forecast.0", "100\n#REF!\n120", "Cell A2 holds the spreadsheet error #REF!"),
        ("ebit_forecast.0", "100\n5%", "“EBIT” is in money"),
        ("ebit_forecast.0", "EBIT\tNet investment\n100\tabc\n110\t5", '"abc"'),
        ("ebit_forecast.0", "1\t2\t3\n4\t5\t6\n7\t8\t9", "wider than this table"),
        ("cash", "1\t2", "takes one cell"),
    ],
)
def test_a_paste_that_cannot_be_read_whole_changes_nothing(bench, path, text, words):
    bench.open("dcf").paste(path, text)
    expect(bench.page.get_by_text("Nothing was pasted")).to_contain_text(words)
    bench.expect_answer_to(bench.model.example)


def test_a_pasted_share_without_a_percent_sign_is_asked_about(bench):
    bench.open("risky-debt").paste("tax_rate", "0.25\r\n")
    bench.reply("Cancel")
    bench.expect_answer_to(bench.model.example)
    bench.paste("tax_rate", "0.25\r\n")
    bench.reply("It is 25%")
    expect(bench.field("tax_rate")).to_have_value("25")
    bench.paste("debt_yield", "7,1 %")
    bench.expect_answer_to({**bench.model.example, "tax_rate": 0.25, "debt_yield": 0.071})


def test_a_question_about_a_paste_does_not_outlive_the_back_button(bench):
    bench.page.goto(bench.url)
    bench.open("risky-debt").paste("tax_rate", "0.25\r\n")
    expect(bench.page.get_by_role("dialog")).to_be_visible()
    bench.page.go_back()
    expect(bench.page.get_by_role("dialog")).to_have_count(0)
    bench.page.go_forward()
    bench.expect_answer_to(bench.model.example)


def test_pasted_peers_go_by_their_headings_and_leave_none_of_the_example(bench):
    table = 'Debt to value\tStaff\tName\tLevered beta\n20\t310\t"North ""A"""\t1.125\n5\t95\tSouth\t0.9'
    bench.open("comparables").paste("peers.0.name", table)
    bench.reply("Clear them")
    expect(bench.page.locator(".grid .warning")).to_contain_text("Staff")
    peers = [
        {"name": 'North "A"', "equity_beta": 1.125, "debt_to_value": 0.2},
        {"name": "South", "equity_beta": 0.9, "debt_to_value": 0.05},
    ]
    bench.expect_answer_to({**bench.model.example, "peers": peers})

    bench.press("Add a row")
    bench.paste("peers.2.name", "West\t1,2\t0,4")
    bench.reply("It is 40%")
    peers.append({"name": "West", "equity_beta": 1.2, "debt_to_value": 0.4})
    bench.expect_answer_to({**bench.model.example, "peers": peers})


def test_dated_rows_go_on_from_the_cursor_and_an_unknown_heading_is_asked_about(flows):
    flows.paste("cash_flows.0", "Kassavirta\n-100\n10")
    flows.reply("Cash flows")
    assert flows.request()["cash_flows"] == [-100, 10]
    flows.paste("cash_flows.0", "2027-01-01\t-100\n2028-01-01\t10\n2029-01-01\t20")
    flows.press("Add a row")
    flows.paste("cash_flows.3", "2030-01-01\t50\n2031-01-01\t60")
    assert flows.request()["cash_flows"] == [-100, 10, 20, 50, 60]
    flows.paste("cash_flows.2", "Date\tCash flow\n2029-06-30\t30\n2030-06-30\t40")
    flows.reply("From row 3 on")
    request = flows.request()
    assert request["cash_flows"] == [-100, 10, 30, 40, 60]
    assert request["dates"] == ["2027-01-01", "2028-01-01", "2029-06-30", "2030-06-30", "2031-01-01"]


def test_numbered_years_go_to_their_own_rows(bench):
    example = bench.open("dcf").model.example
    bench.paste("ebit_forecast.1", "Year\tEBIT\n2\t50\n3\t60")
    ebit = example["ebit_forecast"]
    bench.expect_answer_to({**example, "ebit_forecast": [ebit[0], 50, 60, *ebit[3:]]})
