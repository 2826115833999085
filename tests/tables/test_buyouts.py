"""buyout in a spreadsheet: single inputs, the tranches side by side, and a table of years."""

import pytest

from tests.support import ROOT, assert_close
from tests.tables.files import read, returned

DEAL = (ROOT / "examples" / "tables" / "buyout.csv").read_bytes()


def test_an_analysts_labels_give_every_term_of_every_tranche():
    answered = read(DEAL, "buyout")
    tranches = [
        {"name": "Term loan", "debt_to_ebitda": 3.5, "rate": 0.07, "pik_rate": 0, "amortisation": 0.01, "swept": True},
        {"name": "Mezzanine", "debt_to_ebitda": 1, "rate": 0.06, "pik_rate": 0.05, "amortisation": 0, "swept": False},
    ]
    expected = {"tranches": tranches, "ebitda": 100, "ebitda_forecast": [106, 118, 131, 139, 147], "entry_multiple": 9}
    assert_close(answered["inputs"], expected)
    assert answered["diagnostics"]["warnings"] == []


def test_a_returned_file_reads_back_the_same():
    once = returned(DEAL, "buyout")
    assert returned(once, "buyout") == once


@pytest.mark.parametrize("flags", [b"TRUE,FALSE", b"false,false"])
@pytest.mark.parametrize("years_across", [True, False])
def test_a_row_of_true_and_false_under_an_unknown_label_is_named(flags, years_across):
    terms, _, years = DEAL.replace(b"Swept,TRUE,FALSE", b"Zork," + flags).partition(b"Year,")
    rows = [line.split(b",") for line in (b"Year," + years).splitlines()]
    table = b"\n".join(map(b",".join, rows if years_across else zip(*rows, strict=True)))
    assert any('"Zork"' in warning["message"] for warning in read(terms + table, "buyout")["diagnostics"]["warnings"])
