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


def workbook(sheets, *, has_formulas=False):
    """A sheet is its rows. A row is its cells, and may end with a tuple that holds their number format."""
    content = io.BytesIO()
    with xlsxwriter.Workbook(content, {"strings_to_formulas": has_formulas, "strings_to_urls": False}) as book:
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


def valuation(flows=FLOWS, wacc=WACC, *, discounts_ending=True):
    """The rows of a DCF sheet of five years. Its formulas are saved without values, as a script would save them."""
    ending = "B9/(1+B7)^5" if discounts_ending else "B9"
    return [
        ["Harbour Foods: DCF"],
        ["Year", *range(2027, 2032)],
        ["Revenue", *(round(9.3 * flow + 210) for flow in flows), (AMOUNT,)],
        ["Unlevered FCF", *flows, (AMOUNT,)],
        ["PV of FCF", *(f"={column}4/(1+$B$7)^{year}" for year, column in enumerate("BCDEF", 1)), (AMOUNT,)],
        [],
        ["WACC", wacc, (PERCENT,)],
        ["Terminal growth", GROWTH, (PERCENT,)],
        ["Terminal value", "=F4*(1+B8)/(B7-B8)", (AMOUNT,)],
        ["Enterprise value", f"=SUM(B5:F5)+{ending}", (AMOUNT,)],
        ["Equity value", "=B10-'Balance sheet'!B1+'Balance sheet'!B2", (AMOUNT,)],
        ["Value per share", "=B11/'Balance sheet'!B3", (PRICE,)],
    ]


def company(**sheets):
    balance = [["Total debt", DEBT, (AMOUNT,)], ["Cash and equivalents", CASH, (AMOUNT,)], ["Diluted shares", SHARES]]
    cover = [["Harbour Foods"], ["A made-up company"]]
    return workbook({"Cover": cover, "Balance sheet": balance, **sheets}, has_formulas=True)


def unlabelled():
    """Nothing in it says which figures are meant, and none of them is a result."""
    plan = [["Plan"], ["Low", 90, 95, 99, 104, 108], ["High", *FLOWS], ["Upkeep", 10, 11, 12, 13, 14]]
    rates = [["Hurdle", WACC, (PERCENT,)], ["Drift", GROWTH, (PERCENT,)], ["Stretch", 0.11, (PERCENT,)]]
    return workbook({"Bob's plan": plan, "Rates": rates})
