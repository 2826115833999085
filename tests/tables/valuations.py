"""Made-up valuation workbooks that hold their own working, as analysts' do. Their figures are worked out here."""

from tests.tables.files import calculated

FLOWS = [212.37, 231.91, 255.48, 270.13, 288.66]
RATE, GROWTH, DEBT, CASH, SHARES = 0.0873, 0.021, 640.0, 85.5, 42.0
TERMINAL = FLOWS[-1] * (1 + GROWTH) / (RATE - GROWTH)


def present_values(flows=FLOWS, early=0.0):
    return [flow / (1 + RATE) ** (year - early) for year, flow in enumerate(flows, 1)]


def value(terminal=TERMINAL, early=0.0, terminal_at=None):
    return sum(present_values(early=early)) + terminal / (1 + RATE) ** (
        5 - early if terminal_at is None else terminal_at
    )


def valuation(*, total=None, terminal=TERMINAL, early=0.0, terminal_at=None, **changes):
    """With past years, flows to equity, the rates on another sheet, and a grid of totals at other rates."""
    total = value(terminal, early, terminal_at) if total is None else total
    rows = {
        "B2": ["EUR m", 2025, 2026, 2027, 2028, 2029, 2030, 2031],
        "B3": ["Revenue", 1500.5, 1610.2, 1700.9, 1800.4, 1910.6, 2000.1, 2100.8],
        "B4": ["Cash flow to the business", 180.2, 199.7, *FLOWS],
        "B5": ["Levered free cash flow", 150.1, 161.3, 170.5, 188.2, 201.9, 222.4, 240.3],
        "B7": ["PV of cash flow", None, None, *present_values(early=early)],
        "B9": ["Terminal value", terminal],
        "B10": ["Enterprise value", total],
        "B11": ["Less: borrowings", -DEBT],
        "B12": ["Plus: cash", CASH],
        "B13": ["Equity value", total - DEBT + CASH],
        "B14": ["Diluted shares", SHARES],
        "B15": ["Value per share", (total - DEBT + CASH) / SHARES],
        "F11": ["WACC", 0.08, 0.09, 0.1, 0.11],
        "F12": ["Enterprise value", 4301.7, 3655.2, 3170.8, 2794.1],
    }
    drivers = {"A1": ["Cost of equity", 0.1032], "A2": ["WACC", RATE], "A3": ["Long-run growth", GROWTH]}
    return calculated(Drivers=drivers, Model={at: row for at, row in (rows | changes).items() if row})
