"""Numbers as they are typed and shown. None is ever misread without a word."""

import random

from playwright.sync_api import expect

from tests.tables.files import NUMBERS

READ = """async cases => {
    const { readNumber, Unreadable } = await import("./static/workbench/scripts/numbers.js");
    return cases.map(([text, unit]) => {
        try { return readNumber(text, { unit }); }
        catch (error) { if (error instanceof Unreadable) return null; throw error; }
    });
}"""
SCAN = """async texts => {
    const { scan, shift } = await import("./static/workbench/scripts/numbers.js");
    const value = (found, mark) => found?.readings[mark] && Number(shift(found.readings[mark], -2 * found.hasPercent));
    return texts.map(scan).map(found => [value(found, ".") ?? null, value(found, ",") ?? null, !!found?.isMoney]);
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
        "5-": -5,
    }
    | dict.fromkeys(["1,400", "1 2", "1.2.3", "5%", "(-5)", "-", "1e999", "0x10", "3m", "#N/A"]),
}


def test_the_page_reads_a_number_as_the_service_does(bench):
    bench.page.goto(bench.url)
    assert dict(zip(NUMBERS, bench.page.evaluate(SCAN, list(NUMBERS)), strict=True)) == NUMBERS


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
