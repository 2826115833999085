"""Day counts, the MIRR and dated values, against the same formulas in LibreOffice."""

from calendar import isleap
from datetime import date, timedelta
from itertools import combinations

import openpyxl
import pytest

from acceptance.test_libreoffice import convert  # noqa: F401
from tests.derivations.appraisal import ends_february
from tests.support import answer, assert_close, results
from tests.tables.files import workbook

BASES = {"30_360": 0, "actual_actual": 1, "actual_360": 2, "actual_365": 3, "30e_360": 4}
DAYS = [
    date(year, month, 1) - timedelta(back)
    for year in (2023, 2024, 2025)
    for month in (1, 2, 3, 4)
    for back in (2, 1, 0)
]
PAIRS = list(combinations(DAYS, 2))
FLOWS = [[-1000, 450, 500, 450, 350, -400], [10, -1000, 300, 300, 300, 0], [0, -70, -30, 0, 20, 140]]
DATES = [
    date(2024, 1, 31),
    date(2024, 2, 29),
    date(2024, 12, 31),
    date(2025, 6, 1),
    date(2027, 2, 28),
    date(2028, 3, 1),
]
TODAY = date(2023, 9, 30)


@pytest.fixture(scope="module")
def calculated(convert):  # noqa: F811
    counts = [
        [start, end, *(f"=YEARFRAC(A{row},B{row},{basis})" for basis in BASES.values())]
        for row, (start, end) in enumerate(PAIRS, 1)
    ]
    rates = [
        [0, *flows, f"=MIRR(B{row}:G{row},0.06,0.11)", f"=XNPV(0.09,A{row}:G{row},A1:G1)"]
        for row, flows in enumerate(FLOWS, 2)
    ]
    (path,) = convert({"book.xlsx": workbook(Counts=counts, Rates=[[TODAY, *DATES], *rates])}, "xlsx").values()
    return {sheet.title: list(sheet.values) for sheet in openpyxl.load_workbook(path, data_only=True)}


@pytest.mark.parametrize("day_count", BASES)
def test_year_fractions_agree_except_as_the_page_says(calculated, day_count):
    """An outlay that is recovered in one sum has the time between the two dates as its payback."""
    cases = [{"cash_flows": [-1, 1], "dates": list(map(str, pair)), "day_count": day_count} for pair in PAIRS]
    found = answer("npv/batch", {"cases": cases})["cases"]
    for (start, end), case, row in zip(PAIRS, found, calculated["Counts"], strict=True):
        ours, theirs = case["results"]["payback"], row[2 + BASES[day_count]]
        if day_count == "30_360" and ends_february(start) and end.day == 31:
            assert_close(ours + 1 / 360, theirs)
        elif day_count == "actual_actual" and len(set(map(isleap, range(start.year, end.year + 1)))) > 1:
            assert abs(ours - theirs) < 1 / 365
        else:
            assert_close(ours, theirs, where=f"{start} to {end}")


def test_the_mirr_and_a_value_as_of_an_earlier_date(calculated):
    for flows, (*_, mirr, value) in zip(FLOWS, calculated["Rates"][1:], strict=True):
        assert_close(
            results("npv", {"cash_flows": flows, "finance_rate": 0.06, "reinvestment_rate": 0.11})["mirr"], mirr
        )
        dated = {"cash_flows": flows, "dates": list(map(str, DATES)), "valuation_date": str(TODAY)}
        assert_close(results("npv", dated | {"discount_rate": 0.09})["npv"], value)
