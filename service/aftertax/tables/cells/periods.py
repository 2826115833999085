"""What a label says of time: its year or period, how long a period is, and whether it is past or still to come."""

import enum
import re

from aftertax.tables.cells.dates import read_date
from aftertax.tables.cells.numbers import TYPOGRAPHY
from aftertax.tables.cells.words import LONGEST_LABEL, fold
from aftertax.tables.files.grid import Cell, text_of

CALENDAR = range(1900, 3500)

HEADINGS = {
    *("year", "years", "yr", "fy", "fiscalyear", "financialyear", "forecastyear", "projectionyear", "yearend"),
    *("quarter", "quarters", "month", "months", "period", "periods", "t", "time", "date", "dates"),
    *("jahr", "geschaftsjahr", "periode", "quartal", "monat", "annee", "exercice", "mois", "ano", "periodo", "mes"),
}
"""Of a column of periods, as `fold` leaves them."""

_LABEL = re.compile(
    r"(?:(?P<fiscal>[FC]Y|GJ) {0,2}'?|(?:year|yr|y|period|month|quarter|t|jahr|ann[ée]e|a[ñn]o) ?=? ?)?"
    r"(?P<number>-?[0-9]{1,5})(?:[.,]0+)?(?:[/-](?P<next>[0-9]{2})(?![-/0-9]))? ?\(?(?P<kind>[AEFPB])?\)?",
    re.IGNORECASE,
)
_FREQUENCIES = {
    "half|halfyear|semester|semi.?annual|halbjahr|semestre": 2,
    r"quarter|qtr|q(?!\d)|quartale?|trimestre": 4,
    "(?<!12 )(?:month|mth|mon|mo|monate?|mois|m[eê]s|meses)": 12,
    "week|wk|wochen?|semaine|semana": 52,
    "day|daily": 365,
    "(?<!half.)(?<!semi.)(?:year|yr|y|fy|cy|annual|fiscalyear|yearend|jahre?|ann[ée]e|a[ñn]o)": 1,
}


class Mark(enum.Enum):
    PAST = r"actuals?|act|audited|histori(c|cal|que|co)|history|reported|ist|reel|realise|real|realizado|ltm|ttm"
    FUTURE = (
        r"forecasts?|forecasted|fcst|projected|projections?|plan|planned|budget|estimated?|estimates|est|planung"
        r"|prognose|previsions?|previsionnel|proyeccion|proyectado|projecao|projetado"
    )
    TERMINAL = (
        r"terminal|tv|ty|perpetuity|normali[sz]ed|steadystate|ewigerente|normatif|anneenormative|perpetuidade?"
        r"|terminal(cashflow|fcf)"
    )
    FINAL_VALUE = (
        r"(terminal|continuing|exit|residual)value|exit|restwert|endwert|valeurterminale|valor(terminal|residual)"
    )


_MARKS = [(mark, re.compile(rf"(?:{mark.value})(?:period|years?)?")) for mark in Mark]


def period_of(cell: Cell) -> int | None:
    """From 3, Year 3, 2027, 2027E, FY27 or 2027/28."""
    match = _LABEL.fullmatch(text_of(cell).translate(TYPOGRAPHY))
    if match is None or (match["next"] and int(match["next"]) != (int(match["number"]) + 1) % 100):
        return None  # 2027-03 is a month.
    return int(match["number"]) + 2000 * bool(match["fiscal"] and len(match["number"]) == 2)


def mark_of(text: str) -> Mark | None:
    """From a year's letter, as in 2025A, or from a word such as Actual, Plan or Terminal."""
    if match := _LABEL.fullmatch(text.translate(TYPOGRAPHY)):
        return None if not match["kind"] else Mark.PAST if match["kind"] in "Aa" else Mark.FUTURE
    word = fold(text)
    return next((mark for mark, pattern in _MARKS if pattern.fullmatch(word)), None)


def is_date(cell: Cell) -> bool:
    return period_of(cell) is None and bool(read_date(cell))


def frequencies_in(text: str) -> set[int]:
    """How many periods make a year, for each length of period that the text names."""
    return {
        frequency
        for words, frequency in _FREQUENCIES.items()
        if re.search(rf"(?<![a-z])(?:{words})(?:s|ly)?(?![a-z])", text[:LONGEST_LABEL], re.IGNORECASE)
    }
