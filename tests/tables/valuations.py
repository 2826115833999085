"""Made-up valuation workbooks with formulas, as analysts write them. Their right figures are worked out here."""

import formualizer

from tests.tables.files import calculated

FLOWS = [212.37, 231.91, 255.48, 270.13, 288.66]
RATE, GROWTH, DEBT, CASH, SHARES = 0.0873, 0.021, 640.0, 85.5, 42.0
TERMINAL = FLOWS[-1] * (1 + GROWTH) / (RATE - GROWTH)


def present_values(flows=FLOWS, early=0.0):
    return [flow / (1 + RATE) ** (year - early) for year, flow in enumerate(flows, 1)]


def value(terminal=TERMINAL, early=0.0, terminal_at=None):
    time = 5 - early if terminal_at is None else terminal_at
    return sum(present_values(early=early)) + terminal / (1 + RATE) ** time


def across(formula, columns="EFGHI"):
    """A formula copied along a row. `#` is its column, `<` the column before, and `@` its year from 1."""
    return [
        formula.replace("#", column).replace("<", chr(ord(column) - 1)).replace("@", str(year))
        for year, column in enumerate(columns, 1)
    ]


def with_values(**sheets):
    """A workbook as a spreadsheet saves it: each formula with its value."""
    return bytes(formualizer.recalculate_xlsx_bytes(calculated(**sheets))["bytes"])


def valuation(**changes):
    """With past years, flows to equity, the rates on another sheet, and a grid of totals at other rates."""
    grid = "=NPV(#11,$E$4:$I$4)+$I$4*(1+Drivers!$B$3)/(#11-Drivers!$B$3)/(1+#11)^5"
    rows = {
        "B2": ["EUR m", 2025, 2026, 2027, 2028, 2029, 2030, 2031],
        "B3": ["Revenue", 1500.5, 1610.2, 1700.9, 1800.4, 1910.6, 2000.1, 2100.8],
        "B4": ["Cash flow to the business", 180.2, 199.7, *FLOWS],
        "B5": ["Levered free cash flow", 150.1, 161.3, 170.5, 188.2, 201.9, 222.4, 240.3],
        "B7": ["PV of cash flow", None, None, *across("=#4/(1+Drivers!$B$2)^@")],
        "B9": ["Terminal value", "=I4*(1+Drivers!B3)/(Drivers!B2-Drivers!B3)"],
        "B10": ["Enterprise value", "=SUM(E7:I7)+C9/(1+Drivers!B2)^5"],
        "B11": ["Less: borrowings", -DEBT],
        "B12": ["Plus: cash", CASH],
        "B13": ["Equity value", "=SUM(C10:C12)"],
        "B14": ["Diluted shares", SHARES],
        "B15": ["Value per share", "=C13/C14"],
        "F11": ["WACC", 0.08, 0.09, 0.1, 0.11],
        "F12": ["Enterprise value", *across(grid, "GHIJ")],
    }
    drivers = {"A1": ["Cost of equity", 0.1032], "A2": ["WACC", RATE], "A3": ["Long-run growth", GROWTH]}
    return with_values(Drivers=drivers, Model={at: row for at, row in (rows | changes).items() if row})
