"""Made-up workbooks, with figures worked out here as their author's formulas would."""

import io

import xlsxwriter

FLOWS = [118.4, 131.9, 142.7, 155.2, 161.8]
WACC, GROWTH, DEBT, CASH, SHARES = 0.0875, 0.02, 640, 85, 52.5
REQUEST = {
    "free_cash_flows": FLOWS,
    "discount_rate": WACC,
    "terminal_growth": GROWTH,
    "existing_debt": DEBT,
    "cash": CASH,
    "shares": SHARES,
}
AMOUNT, PERCENT, PRICE = "#,##0.0", "0.00%", "0.00"


def workbook(sheets):
    """A sheet is its rows. A row is its cells, and may end with a tuple that holds their number format."""
    content = io.BytesIO()
    with xlsxwriter.Workbook(content, {"strings_to_formulas": False, "strings_to_urls": False}) as book:
        for name, rows in sheets.items():
            sheet = book.add_worksheet(name)
            for number, row in enumerate(rows):
                has_format = bool(row) and isinstance(row[-1], tuple)
                style = book.add_format({"num_format": row[-1][0]}) if has_format else None
                sheet.write_row(number, 0, row[:-1] if has_format else row, style)
    return content.getvalue()


def valued(flows, wacc):
    """The present values, the terminal value and the enterprise value."""
    present = [flow / (1 + wacc) ** year for year, flow in enumerate(flows, 1)]
    terminal = flows[-1] * (1 + GROWTH) / (wacc - GROWTH)
    return present, terminal, sum(present) + terminal / (1 + wacc) ** len(flows)


def valuation(flows=FLOWS, wacc=WACC, slip=0):
    """The rows of a DCF sheet. `slip` is a mistake in its enterprise value."""
    present, terminal, value = valued(flows, wacc)
    equity = value + slip - DEBT + CASH
    return [
        ["Harbour Foods: DCF"],
        ["Year", *range(2027, 2027 + len(flows))],
        ["Revenue", *(round(9.3 * flow + 210) for flow in flows), (AMOUNT,)],
        ["Unlevered FCF", *flows, (AMOUNT,)],
        ["PV of FCF", *present, (AMOUNT,)],
        [],
        ["WACC", wacc, (PERCENT,)],
        ["Terminal growth", GROWTH, (PERCENT,)],
        ["Terminal value", terminal, (AMOUNT,)],
        ["Enterprise value", value + slip, (AMOUNT,)],
        ["Equity value", equity, (AMOUNT,)],
        ["Value per share", equity / SHARES, (PRICE,)],
    ]


def company(**sheets):
    balance = [["Total debt", DEBT, (AMOUNT,)], ["Cash and equivalents", CASH, (AMOUNT,)], ["Diluted shares", SHARES]]
    return workbook({"Cover": [["Harbour Foods"], ["A made-up company"]], "Balance sheet": balance, **sheets})


def unlabelled():
    """Nothing in it says which figures are meant, and none of them is a result."""
    plan = [["Plan"], ["Low", 90, 95, 99, 104, 108], ["High", *FLOWS], ["Upkeep", 10, 11, 12, 13, 14]]
    rates = [["Hurdle", WACC, (PERCENT,)], ["Drift", GROWTH, (PERCENT,)], ["Stretch", 0.11, (PERCENT,)]]
    return workbook({"Bob's plan": plan, "Rates": rates})
