"""The layer of formulas: a term's text must mean, in a spreadsheet, what its value says."""

import pytest

from aftertax.reports.cells.functions import COUNT, COUNTA, DATE, IF, IFERROR, INT, MIN, QUARTILE, SUMPRODUCT, how_many
from aftertax.reports.cells.terms import Error, Term, term

A, B, C = Term("A1", 2.0), Term("B1", 3.0), Term("C1", 4.0)
BLANK, WORD, ROW = Term("D1", None), Term("E1", "n/a"), Term("A2:D2", [4.0, -1.0, None, 2.0])


@pytest.mark.parametrize(
    ("built", "text", "value"),
    [
        (A - (B - C), "A1-(B1-C1)", 3),
        (A / (B * C), "A1/(B1*C1)", 1 / 6),
        ((A + B) * C, "(A1+B1)*C1", 20),
        (-(A**2), "-(A1^2)", -4),
        ((-A) ** 2, "(-A1)^2", 4),
        (A ** (B**2), "A1^(B1^2)", 512),
        (A * -1.5e-7, "A1*(-1.5E-07)", -3e-7),
        (1 * A + 0, "A1", 2),
        (BLANK + 1, "D1+1", 1),
        (WORD + 1, "E1+1", Error.VALUE),
        (A / BLANK, "A1/D1", Error.DIVISION),
        ((-A) ** 0.5, "(-A1)^0.5", Error.NUMBER),
        (WORD > 1e9, "E1>1000000000", True),
        (WORD.equals("N/A"), 'E1="N/A"', True),
        (BLANK.equals(""), 'D1=""', True),
        ((A > B).equals(False), "(A1>B1)=FALSE", True),
        (term('a "b"') & A, '"a ""b"""&A1', 'a "b"2'),
        (IF(A > 0, B, A / 0), "IF(A1>0,B1,A1/0)", 3),
        (IFERROR(A / 0, "none"), 'IFERROR(A1/0,"none")', "none"),
        (MIN(ROW, 0), "MIN(A2:D2,0)", -1),
        (COUNTA(WORD, ROW) - COUNT(WORD, ROW), "COUNTA(E1,A2:D2)-COUNT(E1,A2:D2)", 1),
        (SUMPRODUCT((ROW > 0) * ROW), "SUMPRODUCT((A2:D2>0)*A2:D2)", 6),
        (how_many(ROW < 0), "SUMPRODUCT((A2:D2<0)*1)", 1),
        (QUARTILE(Term("A3:D3", [4.0, 1.0, 3.0, 2.0]), 1), "QUARTILE(A3:D3,1)", 1.75),
        (DATE(2000, 3, 0), "DATE(2000,3,0)", 36585),
    ],
    ids=lambda each: each if isinstance(each, str) else "",
)
def test_text_and_value(built, text, value):
    assert (built.text, built.value) == (text, value)


def test_python_cannot_branch_on_a_term():
    with pytest.raises(TypeError, match="Branch with IF"):
        bool(A > B)


def test_a_function_of_one_value_refuses_a_range():
    with pytest.raises(TypeError, match="Give it one cell"):
        INT(ROW)
