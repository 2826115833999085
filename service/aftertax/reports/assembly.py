"""From an answered case to a whole book: its sheets, their order, and the status line at the top of each."""

from collections.abc import Sequence
from functools import partial
from typing import Any, NamedTuple

import numpy as np

from aftertax.analysis.paths import money_scale
from aftertax.catalog.budget import RequestBudget
from aftertax.catalog.model import Json, Model
from aftertax.catalog.validation import Case
from aftertax.core.numerics.arrays import as_array
from aftertax.reports.cells.functions import AND, IF, NOT
from aftertax.reports.cells.sheets import ALARM, Book, Chart, Sheet
from aftertax.reports.cells.tallies import Tallies
from aftertax.reports.cells.terms import Term
from aftertax.reports.fields import contents_of
from aftertax.reports.inputs import Inputs
from aftertax.reports.models import LIVE_MODELS
from aftertax.reports.pages.charts import drawn, leading_figures
from aftertax.reports.pages.checks import ChecksPage
from aftertax.reports.pages.conditions import State, add_conditions
from aftertax.reports.pages.results import add_result_lists, add_results
from aftertax.reports.pages.scenarios import Variant, add_grid, add_scenarios
from aftertax.reports.pages.summary import SummaryPage
from aftertax.reports.variants import Grid
from aftertax.reports.working import Figures, LiveModel, Working

LIVE = "The results are formulas, and follow edits of the inputs. The sheet Conditions says within which limits."
VALUES = "The results are values that the service worked out. After an edit, make a new report from this workbook."
TOO_EXTREME = "This case has a date before 1901 or an extreme figure, which a spreadsheet cannot follow to nine digits."
TOO_LARGE = "This case is too large for formulas."
AS_SENT = "The inputs are as they were sent"
AFTER_EDIT = "Inputs have been edited, and the formulas have followed. Warnings are still those for the inputs as sent."
OVERWRITTEN = "A result differs from the service's although no input was edited, so a formula has been changed."
TYPED_OVER = "A formula has been typed over or cleared. The sheet Checks says on which sheet."


class Subject(NamedTuple):
    """All that a report shows."""

    model: Model
    title: str
    sent: Json
    case: Case
    budget: RequestBudget
    results: Json
    diagnostics: Json
    result: str
    scenarios: Sequence[Variant]
    grid: Grid | None


def assemble(subject: Subject) -> Book:
    """Formulas are handed over only if they give the service's own answer for the case at hand."""
    if (live := LIVE_MODELS.get(subject.model.name)) is None:
        return _book(subject, None, VALUES)[0]
    if not live.fits(subject.case.used):
        return _book(subject, None, f"{TOO_LARGE} {VALUES}")[0]
    book, agrees = _book(subject, live, LIVE)
    return book if agrees else _book(subject, None, f"{TOO_EXTREME} {VALUES}")[0]


def _book(subject: Subject, live: LiveModel | None, kind: str) -> tuple[Book, bool]:
    model, used = subject.model, subject.case.used
    book = Book(subject.title, money_scale(model, used))
    summary = SummaryPage(book, model)
    given = Inputs(book, model, used, subject.sent, live.optional(used) if live else ())
    work = Working(book, given, subject.results, partial(_solution, subject))
    inputs = book.sheets[1:]
    if live:
        live.build(work)
        given.mark_fixed()
    working = book.sheets[1 + len(inputs) :]

    tallies = Tallies(book)
    state = add_conditions(work, tallies, live=live is not None)
    contents = contents_of(model.results, subject.results, {*work.results, *work.lines})
    cells = add_results(work, contents, state)
    results = book.sheets[-1]
    answered, list_charts = add_result_lists(work, contents)
    if subject.scenarios:
        answered.append(add_scenarios(book, model, subject.scenarios, subject.result))
    if subject.grid:
        answered.append(add_grid(book, model, *subject.grid, subject.result))
    checks = ChecksPage(work, model)
    agrees = checks.compare(contents, state)
    checks.add_diagnostics(subject.diagnostics)
    summary.add_headlines(contents.singles, cells)
    intact = checks.count_formulas([summary.sheet, results, *working], tallies)

    summary.add_warnings(subject.diagnostics["warnings"])
    usual: list[Chart | Figures] = [*leading_figures(contents.singles, cells), *list_charts]
    summary.add_charts([drawn(book, chart) for chart in work.charts or usual[:2]])
    summary.add_origin(subject.diagnostics, kind)

    leading = [summary.sheet, results, *inputs, *working, *answered, checks.sheet]
    leading = [sheet for sheet in leading if not sheet.hidden]
    book.sheets = [*leading, *sorted((sheet for sheet in book.sheets if sheet not in leading), key=lambda s: s.hidden)]
    summary.sheet.set_status(_status(state, agrees, intact, live=live is not None), lines=2)
    _echo_status(book, state, AND(agrees, intact), answered)
    for sheet in (*inputs, checks.sheet):
        sheet.strikes_figures = False
    return book, AND(state.first_fault.equals(""), agrees).value is True


def _solution(subject: Subject, unknown: str) -> Any:
    """An answer tells how a solver fared but not what it found, so the core runs once more."""
    arguments = subject.case.arguments
    arrays = {name: as_array(value) for name, value in arguments.items() if type(value) in (float, list)}
    with np.errstate(all="ignore"):
        solvers = subject.model.core(**arguments | arrays).solvers
    return np.asarray(next(solver.root.value for solver in solvers if solver.unknown == unknown)).tolist()


def _status(state: State, agrees: Term, intact: Term, *, live: bool) -> Term:
    unedited = f"{AS_SENT}, and every formula agrees with the service." if live else f"{AS_SENT}."
    sound = IF(state.edited, AFTER_EDIT, IF(agrees, unedited, f"{ALARM} {OVERWRITTEN}")) if live else unedited
    in_part = IF(state.first_fault.equals(""), sound, "Some results are out of date. " & state.first_fault)
    shown = IF(state.usable, in_part if state.results else sound, f"{ALARM} " & state.first_fault)
    return IF(intact, shown, f"{ALARM} {TYPED_OVER}")


def _echo_status(book: Book, state: State, agrees: Term, answered: Sequence[Sheet]) -> None:
    """Every sheet raises the alarm, since each may be printed alone."""
    outdated = IF(AND(state.usable, NOT(state.edited)), "", f"{ALARM} They are for the inputs as they were sent.")
    in_part = IF(state.first_fault.equals(""), "", "Some figures are out of date. The Summary says why.")
    unsound = IF(AND(state.usable, agrees), in_part if state.results else "", f"{ALARM} The Summary says why.")
    for sheet in book.sheets[1:]:
        if not sheet.hidden:
            sheet.set_status(outdated if sheet in answered else unsound)
