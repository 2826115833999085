"""Numbers as they are typed, pasted and shown. None is ever misread without a word."""

import random

import pytest
from playwright.sync_api import expect

READ = """async cases => {
    const { readNumber, Unreadable } = await import("./static/workbench/scripts/numbers.js");
    return cases.map(([text, unit]) => {
        try { return readNumber(text, { unit }); }
        catch (error) { if (error instanceof Unreadable) return null; throw error; }
    });
}"""
ROUND_TRIP = """async values => {
    const { readNumber, typed } = await import("./static/workbench/scripts/numbers.js");
    const fields = [{ unit: "rate" }, { unit: "money" }];
    return values.filter(value => fields.some(field => readNumber(typed(value, field), field) !== value));
}"""
TYPED = {
    "rate": {
        "7.1": 0.071,
        "7.1%": 0.071,
        "5,0 %": 0.05,
        "0,125": 0.00125,
        ".5": 0.005,
        "(2.5%)": -0.025,
        "1.125": 0.01125,
    }
    | dict.fromkeys(["5,125", "$5", "5%%", "5 bp", "%"]),
    "money": {
        "(1,400.00)": -1400,
        "1.400,5": 1400.5,
        "1,400,000": 1.4e6,
        "1.400.000": 1.4e6,
        "1\N{NO-BREAK SPACE}400,000": 1400,
        "1'400": 1400,
        "\N{MINUS SIGN}$3": -3,
        "$(3)": -3,
        "12 €": 12,
        "1.5E+06": 1.5e6,
    }
    | dict.fromkeys(["1,400", "14,00,000", "1 2", "1.2.3", "5%", "(-5)", "5-", "-", "1e999", "0x10", "3m", "#N/A"]),
}


def test_what_is_typed_is_read_exactly_or_refused(bench):
    bench.page.goto(bench.url)
    for unit, meanings in TYPED.items():
        read = bench.page.evaluate(READ, [[text, unit] for text in meanings])
        assert dict(zip(meanings, read, strict=True)) == meanings

    percentages = range(-9999, 20_000)
    read = bench.page.evaluate(READ, [[f"{hundredths / 100:.2f}", "rate"] for hundredths in percentages])
    assert read == [hundredths / 10_000 for hundredths in percentages]

    draw = random.Random(0)
    values = [draw.uniform(-1, 1) * 10 ** draw.randint(-25, 25) for _ in range(5000)]
    assert bench.page.evaluate(ROUND_TRIP, values) == []


def test_a_half_rounds_up_as_in_a_spreadsheet(bench):
    """The example's WACC is 70% of 10% and 30% of 3.75%, or 8.125%."""
    expect(bench.open("cost-of-capital").results.locator('[data-result="wacc"] .value')).to_have_text("8.13%")


def test_a_field_shows_how_it_was_read(bench):
    bench.open("dcf").fill(tax_rate="22,5 %", cash="1.400,00")
    bench.field("shares").focus()
    expect(bench.field("tax_rate")).to_have_value("22.5")
    expect(bench.field("cash")).to_have_value("1400")
    bench.expect_answer_to({**bench.model.example, "tax_rate": 0.225, "cash": 1400})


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
        ("-1,400\n900\n800", "It is -1400", [-1400, 900, 800]),
        ("-1.400\n900\n800", "It is -1400", [-1400, 900, 800]),
        ("-1,400\n1.5\n2,5", "It is -1.4", [-1.4, 1.5, 2.5]),
        ("-100\t60\t70", None, [-100, 60, 70]),
        ("Year\t2027\t2028\nCash flow\t-100\t120", None, [-100, 120]),
    ],
)
def test_pasted_amounts(flows, text, answer, values):
    flows.paste("cash_flows.0", text)
    if answer:
        flows.press(answer)
    assert flows.request()["cash_flows"] == values


@pytest.mark.parametrize(
    ("second", "answer", "dates"),
    [
        ("31.12.2028", None, ["2027-04-03", "2028-12-31"]),
        ("12/31/2028", None, ["2027-03-04", "2028-12-31"]),
        ("5/6/2028", "Day first", ["2027-04-03", "2028-06-05"]),
    ],
)
def test_pasted_dates(flows, second, answer, dates):
    flows.paste("cash_flows.0", f"Date\tCash flows\n03/04/2027\t-100\n{second}\t120")
    if answer:
        flows.press(answer)
    assert flows.request()["dates"] == dates
    expect(flows.field("periods_per_year")).to_be_hidden()


def test_a_cell_that_is_no_number_becomes_an_error_at_its_place(flows):
    flows.paste("cash_flows.0", "-100\n#REF!\n120")
    flows.expect_error("cash_flows.1", "Cash flows, row 2: This is not a number.")


def test_a_pasted_share_without_a_percent_sign_is_asked_about(bench):
    bench.open("risky-debt").paste("tax_rate", "0.25\r\n")
    bench.press("Cancel")
    bench.expect_answer_to(bench.model.example)
    bench.paste("tax_rate", "0.25\r\n")
    bench.press("It is 25%")
    expect(bench.field("tax_rate")).to_have_value("25")
    bench.paste("debt_yield", "7,1 %")
    bench.expect_answer_to({**bench.model.example, "tax_rate": 0.25, "debt_yield": 0.071})


def test_pasted_peers_go_by_their_headings_and_leave_none_of_the_example(bench):
    table = 'Debt to value\tTicker\tName\tequity_beta\n20%\tA\t"North ""A""\nLtd"\t1.125\n5,0 %\tB\tSouth\t0.9'
    bench.open("comparables").paste("peers.0.name", table)
    bench.press("Clear them")
    expect(bench.page.get_by_text("no column here has that heading: Ticker")).to_be_visible()
    peers = [
        {"name": 'North "A" Ltd', "equity_beta": 1.125, "debt_to_value": 0.2},
        {"name": "South", "equity_beta": 0.9, "debt_to_value": 0.05},
    ]
    bench.expect_answer_to({**bench.model.example, "peers": peers})


def test_a_block_that_does_not_fit_changes_nothing(bench):
    bench.open("dcf").paste("ebit_forecast.0", "1\t2\t3\n4\t5\t6\n7\t8\t9")
    expect(bench.page.get_by_text("Nothing was pasted")).to_be_visible()
    bench.expect_answer_to(bench.model.example)
