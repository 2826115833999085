"""From answered cases to a whole book: its sheets, their order, and the status line at the top of each."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import partial
from typing import Any, NamedTuple

import numpy as np

from aftertax.analysis.paths import money_scale
from aftertax.core.numerics.arrays import as_array
from aftertax.reports.cells.functions import AND, IF, NOT
from aftertax.reports.cells.sheets import ALARM, Book, Chart, Sheet
from aftertax.reports.cells.tallies import Tallies
from aftertax.reports.cells.terms import Term, term
from aftertax.reports.fields import Contents, contents_of
from aftertax.reports.inputs import Inputs
from aftertax.reports.models import LIVE_MODELS
from aftertax.reports.pages.charts import drawn, leading_figures
from aftertax.reports.pages.checks import ChecksPage
from aftertax.reports.pages.conditions import ConditionsPage, State
from aftertax.reports.pages.links import LinksPage
from aftertax.reports.pages.ranges import Range, range_of, ranges_of_multiples
from aftertax.reports.pages.results import add_result_lists, add_results
from aftertax.reports.pages.scenarios import add_grid, add_scenarios
from aftertax.reports.pages.summary import SummaryPage
from aftertax.reports.pages.wording import Wording
from aftertax.reports.subject import Part, Subject
from aftertax.reports.working import Figures, Working
from aftertax_schemas.specs import spec_at

LIVE = "The results are formulas, and follow edits of the inputs. The sheet Conditions says within which limits."
VALUES = "The results are values that the service worked out. After an edit, make a new report."
TOO_EXTREME = "This case has a date before 1901 or an extreme figure, which a spreadsheet cannot follow to nine digits."
TOO_LARGE = "This case is too large for formulas."
AS_SENT = "The inputs are as they were sent"
AFTER_EDIT = "Inputs have been edited, and the formulas have followed. Warnings are still those for the inputs as sent."
OVERWRITTEN = "A result differs from the service's although no input was edited, so a formula has been changed."
TYPED_OVER = "A formula has been typed over or cleared. The sheet Checks says on which sheet."
NO_RANGE = "“Result” was ignored, because the report has no scenarios, grid or multiples to show it in."


class Built(NamedTuple):
    """The sheets of one part."""

    part: Part
    work: Working
    state: State
    contents: Contents
    cells: dict[str, Term]
    """Those of its single results."""
    inputs: list[Sheet]
    formulas: list[Sheet]
    """Its results and then its working."""
    lists: list[Sheet]
    """Lists of results that are the service's values."""
    charts: list[Chart | Figures]
    agrees: Term

    @property
    def is_sound(self) -> bool:
        return AND(self.state.first_fault.equals(""), self.agrees).value is True


def assemble(subject: Subject) -> Book:
    """A part's formulas are handed over only if they give the service's own answer for the case at hand."""
    kinds = [_kind(part) for part in subject.parts]
    while True:
        assembly = _Assembly(subject, kinds)
        failed = [
            built.part for built, kind in zip(assembly.built, kinds, strict=True) if kind == LIVE and not built.is_sound
        ]
        if not failed:
            return assembly.finished()
        names = {part.step.id for part in failed if part.step}
        fed = {link.target.partition(".")[0] for link in subject.links if link.source.partition(".")[0] in names}
        for index, part in enumerate(subject.parts):  # A step that a failed one feeds gets another try.
            if any(part is other for other in failed) and not (part.step and part.step.id in fed):
                kinds[index] = f"{TOO_EXTREME} {VALUES}"


def _kind(part: Part) -> str:
    if (live := LIVE_MODELS.get(part.model.name)) is None:
        return VALUES
    return LIVE if live.fits(part.case.used) else f"{TOO_LARGE} {VALUES}"


class _Assembly:
    def __init__(self, subject: Subject, kinds: Sequence[str]) -> None:
        self.subject, self.kinds, self.live = subject, kinds, LIVE in kinds
        self.wording = Wording(subject.model, subject.inputs, subject.labels)
        scale = max(money_scale(part.model, part.case.used) for part in subject.parts)
        self.book = book = Book(subject.title, scale, subject.labels)
        self.summary, self.tallies = SummaryPage(book, subject.model), Tallies(book)
        self.conditions, self.checks = ConditionsPage(book, self.tallies), ChecksPage(book, live=self.live)
        self.conditions.sheet.hidden = not self.live
        self.links = LinksPage(book, subject.links, self._title_of) if subject.links else None
        self.built = [self._build(part, live=kind == LIVE) for part, kind in zip(subject.parts, kinds, strict=True)]

    @property
    def _book_of_result(self) -> Book:
        return replace(self.book, labels=self.subject.labels_of(self.subject.result))

    def _title_of(self, path: str) -> str:
        """That of a link's end, such as "WACC (peers)"."""
        step, _, name = path.partition(".")
        for part in self.subject.parts:
            if part.step and part.step.id == step:
                wording = Wording(part.model, part.case.used, part.labels)
                return f"{wording.name(name) if name in part.results else wording.input(name)} ({step})"
        return f"Total: {name}"

    def _build(self, part: Part, *, live: bool) -> Built:
        model, used, sheets = part.model, part.case.used, self.book.sheets
        book = replace(self.book, money_scale=money_scale(model, used), labels=part.labels, step=part.step)
        start, prefix = len(sheets), part.path("")
        targets = [link.target for link in self.subject.links if link.target.startswith(prefix)]
        links = {target.removeprefix(prefix): self.links.into(target) for target in targets} if self.links else {}
        optional = LIVE_MODELS[model.name].optional(used) if live else ()
        given = Inputs(book, model, used, part.sent, optional, part.sources, links)
        work, inputs = Working(book, given, part.results, partial(_solution, part)), sheets[start:]
        if live:
            LIVE_MODELS[model.name].build(work)
            given.mark_fixed()
        working = sheets[start + len(inputs) :]
        state = self.conditions.add(work, live=live)
        contents, start = contents_of(model.results, part.results, {*work.results, *work.lines}), len(sheets)
        cells, results = add_results(work, contents, state), sheets[start]
        lists, list_charts = add_result_lists(work, contents)
        agrees = self.checks.compare(work, contents, state)
        self.checks.add_diagnostics(book, part.diagnostics, Wording(model, used, part.labels))
        self._offer(part, given, cells)
        usual: list[Chart | Figures] = [*leading_figures(contents.singles, cells), *list_charts]
        return Built(
            part, work, state, contents, cells, inputs, [results, *working], lists, work.charts or usual[:2], agrees
        )

    def _offer(self, part: Part, given: Inputs, results: dict[str, Term]) -> None:
        """An input that the step ignores has no cell, so it is handed on as a value."""
        prefix = part.path("")
        for path in (link.source for link in self.subject.links if link.source.startswith(prefix)):
            name = path.removeprefix(prefix)
            steps = [int(step) if step.isdecimal() else step for step in name.split(".")]
            spec = spec_at(part.model.results if name in results else part.model.request, steps)
            value: Any = part.case.inputs
            for step in () if name in results or name in given.cells else steps:
                value = value[step]
            assert self.links is not None
            cell = results[name] if name in results else given.cells[name] if name in given.cells else term(value)
            self.links.offer(path, cell, spec.unit if spec else None, part.labels)

    def finished(self) -> Book:
        book, summary = self.book, self.summary
        if self.links and (factors := self.links.conditions()):
            self.conditions.add_section("Links", factors)
        state, start = self.conditions.in_all(), len(book.sheets)
        agrees = AND(self._add_totals(state), *(built.agrees for built in self.built))
        chain = [*book.sheets[start:], *([self.links.sheet] if self.links else [])]
        variants = self._add_variants()
        self._fill_summary(state)
        counted = [summary.sheet, *chain]
        for built in self.built:
            counted += [*built.formulas, *(sheet for sheet in built.inputs if not sheet.hidden)]
        intact = self.checks.count_formulas(book, counted, self.tallies)

        order = [summary.sheet, *chain]
        for built in self.built:
            order += [built.formulas[0], *built.inputs, *built.formulas[1:], *built.lists]
            for sheet in built.inputs:
                sheet.strikes_figures = False
        order += [*variants, self.checks.sheet, self.conditions.sheet]
        book.sheets = sorted(dict.fromkeys([*order, *book.sheets]), key=lambda sheet: sheet.hidden)
        summary.sheet.set_status(_status(state, agrees, intact, live=self.live or bool(chain)), lines=2)
        values = dict.fromkeys(variants, state) | {sheet: built.state for built in self.built for sheet in built.lists}
        _echo_status(book, state, AND(agrees, intact), values)
        return book

    def _add_totals(self, state: State) -> Term:
        """Returns whether they agree with the service's."""
        names = {link.target for link in self.subject.links if link.target.startswith("total.")}
        if self.links is None or not names:
            return term(True)
        totals = [
            entry._replace(title=self._title_of(entry.path), description=self.links.into(entry.path).origin)
            for entry in contents_of(
                self.subject.model.results, {name: self.subject.results[name] for name in names}
            ).singles
        ]
        cells = self.links.add_totals(totals, state.usable)
        self.summary.add_headlines(self.book, "Totals", totals, cells)
        return self.checks.compare_singles(self.book, [(entry, cells[entry.path]) for entry in totals], state.edited)

    def _add_variants(self) -> list[Sheet]:
        subject, sheets = self.subject, []
        if subject.scenarios:
            omitted = {built.part.path(name) for built in self.built for name in built.work.omitted}
            sheets.append(
                add_scenarios(self.book, self.wording, subject.scenarios, subject.result, omitted, subject.labels_of)
            )
        if subject.grid:
            sheets.append(add_grid(self._book_of_result, self.wording, subject.grid, subject.result))
        return sheets

    def _fill_summary(self, state: State) -> None:
        """The step whose result the report is about comes first, and has the charts."""
        subject, summary, warnings = self.subject, self.summary, []
        ordered = sorted(self.built, key=lambda built: not subject.result.startswith(built.part.path("")))
        for built in ordered:
            part, work = built.part, built.work
            wording = Wording(part.model, part.case.used, part.labels)
            title = f"{part.step.heading}: {part.model.title}" if part.step else "Headline results"
            entries = [entry for entry in built.contents.singles if entry.path not in work.omitted]
            entries = [
                entry._replace(description=work.captions.get(entry.path, entry.description)) for entry in entries
            ]
            summary.add_headlines(work.book, title, entries, built.cells)
            if any(entry.unit == "money" and entry.value is not None for entry in entries):
                summary.add_discount_rates(work, wording)
            opening = f"{part.step.heading}: " if part.step else ""
            warnings += [opening + wording.notice(warning) for warning in part.diagnostics["warnings"]]
        if ranges := list(self._ranges()):
            summary.add_ranges(
                self._book_of_result,
                subject.model.numeric_results[subject.result],
                ranges,
                AND(state.usable, NOT(state.edited)),
            )
        elif subject.is_result_asked and not (subject.scenarios or subject.grid):
            warnings.append(NO_RANGE)
        summary.add_warnings(warnings)
        summary.add_charts([drawn(self._book_of_result, chart) for chart in self._charts(ordered[0])])
        workings = []
        for built, kind in zip(self.built, self.kinds, strict=True):
            step, source = built.part.step, f"{built.part.model.source}."
            how = " ".join([kind, *built.work.caveats])
            workings += [(step.heading, f"{how} Method: {source}")] if step else [("Workbook", how), ("Method", source)]
        summary.add_origin(subject.diagnostics, workings)

    def _charts(self, main: Built) -> Sequence[Chart | Figures]:
        if self.links is None or not self.subject.result.startswith("total."):
            return main.charts[:1] if len(self.built) > 1 else main.charts
        unit = self.subject.model.numeric_results[self.subject.result].unit
        return [self.links.parts_of(self.subject.result, str(unit))]

    def _ranges(self) -> Iterator[Range]:
        subject, result = self.subject, self.subject.result
        base = subject.results[result]
        yield from range_of(
            "Scenarios", subject.scenarios, result, base, f"the {len(subject.scenarios):,} cases on the sheet Scenarios"
        )
        if grid := subject.grid:
            over = " and ".join(f"“{axis.title(self.wording)}”" for axis in grid.axes)
            yield from range_of("Grid", grid.points, result, base, f"the {len(grid.points):,} points over {over}")
        for part in subject.parts:
            if part.step and part.model.name == "multiples":
                yield from ranges_of_multiples(part.step.id, part.case.used, part.results, result.partition(".")[2])


def _solution(part: Part, unknown: str) -> Any:
    """An answer tells how a solver fared but not what it found, so the core runs once more."""
    arguments = part.case.arguments
    arrays = {name: as_array(value) for name, value in arguments.items() if type(value) in (float, list)}
    with np.errstate(all="ignore"):
        solvers = part.model.core(**arguments | arrays).solvers
    return np.asarray(next(solver.root.value for solver in solvers if solver.unknown == unknown)).tolist()


def _status(state: State, agrees: Term, intact: Term, *, live: bool) -> Term:
    unedited = f"{AS_SENT}, and every formula agrees with the service." if live else f"{AS_SENT}."
    sound = IF(agrees, IF(state.edited, AFTER_EDIT, unedited), f"{ALARM} {OVERWRITTEN}") if live else unedited
    in_part = IF(state.first_fault.equals(""), sound, "Some results are out of date. " & state.first_fault)
    shown = IF(state.usable, in_part if state.results else sound, f"{ALARM} " & state.first_fault)
    return IF(intact, shown, f"{ALARM} {TYPED_OVER}")


def _echo_status(book: Book, state: State, agrees: Term, values: dict[Sheet, State]) -> None:
    """Every sheet raises the alarm, since each may be printed alone. `values` are out of date after any edit."""
    in_part = IF(state.first_fault.equals(""), "", "Some figures are out of date. The Summary says why.")
    unsound = IF(AND(state.usable, agrees), in_part if state.results else "", f"{ALARM} The Summary says why.")
    for sheet in (sheet for sheet in book.sheets[1:] if not sheet.hidden):
        if sheet in values:
            is_current = AND(state.usable, NOT(values[sheet].edited))
            sheet.set_status(IF(is_current, "", f"{ALARM} They are for the inputs as they were sent."))
        else:
            sheet.set_status(unsound)
