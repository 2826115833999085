"""investment in a spreadsheet: single inputs, assets along their own rows, and a table of years if it is needed."""

from tests.support import ROOT
from tests.tables.files import read, returned

PLANT = (ROOT / "examples" / "tables" / "plant.csv").read_text("utf-8")
ASSETS = [
    {"name": "Building", "cost": 3000, "year": 0, "method": "straight_line", "life": 25, "salvage": 2000},
    {"name": "Machines", "cost": 8000, "year": 1, "method": "declining_balance", "rate": 0.25, "salvage": 500},
]


def inputs_of(text):
    answered = read(text.encode(), "investment")
    assert answered["diagnostics"]["warnings"] == []
    inputs = answered["inputs"]
    assert [
        {name: asset[name] for name in typed} for asset, typed in zip(inputs["assets"], ASSETS, strict=True)
    ] == ASSETS
    assert [inputs["loan"][name] for name in ("debt_share", "rate", "years")] == [0.5, 0.06, 7]
    return inputs


def test_yearly_rows_are_lists():
    inputs = inputs_of(PLANT)
    assert (inputs["volume_forecast"][:3], inputs["price_forecast"][-3:]) == ([100, 115, 120], [51, 52, 52])


def test_one_price_serves_a_table_of_volumes():
    inputs = inputs_of(PLANT.split("\nPrice,")[0].replace("Fixed cost", "Price,50\nFixed cost"))
    assert (inputs["price"], len(inputs["volume_forecast"])) == (50, 10)


def test_single_inputs_need_no_table():
    singles = "Price,50\nProduction,120\nProject life,10\nFixed cost"
    inputs = inputs_of(PLANT.split("\nYear,")[0].replace("Fixed cost", singles))
    assert (inputs["price"], inputs["volume"], inputs["years"]) == (50, 120, 10)


def test_results_that_start_today_do_not_stand_beside_the_operating_years():
    once = returned(PLANT.encode(), "investment")
    assert b"result." not in once.split(b"\nYear,")[1]
    assert b"result.years.capex,3000,8000,0," in once
    assert returned(once, "investment") == once
