"""docs/tables.md against the code."""

import re

import pytest

from tests.docs.pages import table_under, text_of
from tests.support import ROOT
from tests.tables.files import read, results_in, warnings_in

PAGE = "docs/tables.md"
SOURCES = [*ROOT.glob("service/aftertax/tables/**/*.py")]


def test_the_page_lists_every_warning():
    source = "".join(path.read_text("utf-8") for path in SOURCES)
    codes = set(re.findall(r'(?:warning\(|warn\(|code=)\s*"(\w+)"', source))
    assert sorted(row["Code"] for row in table_under("Warnings", PAGE)) == sorted(codes)


def test_the_pages_tables_are_read_without_a_warning():
    cases, forecast, drivers = re.findall(r"(?s)```csv\n(.*?)```", text_of(PAGE))
    rows, value = read(cases), read(forecast, "dcf")
    assert [each["unlevered_rate"] for each in results_in(rows)] == pytest.approx([0.0825, 0.0625])
    assert value["results"]["equity_value"] == pytest.approx(100 / 1.09 + (110 + 120 / 0.07) / 1.09**2 - 300)
    assert [year["ebit"] for year in read(drivers, "company")["results"]["years"]] == pytest.approx(
        [0.12 * 1080, 0.12 * 1080 * 1.06, 0.12 * 1080 * 1.06 * 1.04]
    )
    assert warnings_in(rows) == warnings_in(value) == {}
