"""Finding the table in a file: its sheet, its headings, which way it runs, and the single inputs around it."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from schemas.rules import listing
from service.catalog.model import Json
from service.catalog.work import Work
from service.problems import Problem
from service.tables.grid import SPARE_ROWS, Cell, File, Row, Sheet, caution, quoted, text_of
from service.tables.headings import REMARKS, Vocabulary, fold, is_result, split_unit, unit_in
from service.tables.values import looks_like_value

INPUT_SHEETS = ("inputs", "assumptions")
"""Where the file is one case, its single inputs may stand on a sheet of their own."""
ABOUT = "About"
ROWS_BENEATH = 5
MOST_NAMES = 5


class Setting(NamedTuple):
    """A single input on a line of its own: its name, then its value."""

    field: str
    label: str
    label_place: str
    cell: Cell
    place: str
    unit: str
    chosen: bool
    number: int
    position: int
    """Those of the value's row and column."""


class Score(NamedTuple):
    has_values: bool
    headings: int


@dataclass
class Layout:
    sheet: Sheet
    score: Score
    above: Sequence[Row]
    header: Row
    rows: Sequence[Row]
    settings: list[Setting] = field(default_factory=list)
    aside: list[Sheet] = field(default_factory=list)
    """What is left of the sheets of inputs."""
    warnings: list[Json] = field(default_factory=list)


def find_layout(file: File, vocabulary: Vocabulary, work: Work, *, wanted: str | None) -> Layout:
    finder = _Finder(vocabulary, work)
    sheets = [sheet for sheet in file.sheets if sheet.rows and (not wanted or _folded(sheet) == fold(wanted))]
    if not sheets:
        raise Problem.of("malformed_body", "The table is empty. Send headings and rows; GET gives a template.")
    candidates = [sheet for sheet in sheets if sheet.name != ABOUT] or sheets
    layouts = sorted(filter(None, map(finder.layout, candidates)), key=lambda layout: layout.score, reverse=True)
    if not layouts:
        raise _no_headings(sheets[0], vocabulary)
    best, others = layouts[0], [layout for layout in layouts[1:] if layout.score.has_values]
    names = [quoted(layout.sheet.name or "") for layout in (best, *others[:MOST_NAMES])]
    if others and others[0].score == best.score:
        message = f"The sheets {listing(names, 'and')} each hold a table of inputs. Choose one with sheet=."
        raise Problem.of("invalid_input", message, "sheet")
    if others:
        message = f"Sheet {names[0]} was read, and not {listing(names[1:], 'or')}. To read another, add sheet=."
        best.warnings.append(caution("other_sheet", message))
    for sheet in file.sheets:
        if sheet.name != best.sheet.name:
            finder.add_inputs(best, sheet)
    return best


class _Finder:
    def __init__(self, vocabulary: Vocabulary, work: Work) -> None:
        self.vocabulary, self.shape, self.work = vocabulary, vocabulary.shape, work

    def layout(self, sheet: Sheet) -> Layout | None:
        if not self.shape.one_case:
            layout = self._headed(sheet)
            if layout:
                layout.settings, layout.above = self._settings(sheet, layout.above)
            return layout
        most = getattr(self.work.settings, f"max_{self.shape.limit}") + 2 * SPARE_ROWS
        settings, rest = self._settings(sheet, sheet.rows[:most])
        down = Sheet(sheet.name, rest, merged=sheet.merged)
        ways = [down, down.turned()] if self.shape.is_series else [down]
        layout = max(filter(None, map(self._headed, ways)), key=lambda layout: layout.score, default=None)
        if layout:
            if len(sheet.rows) > most:
                self.work.require(self.shape.limit, len(sheet.rows), "The table")
            if dated := self._under_later_years(layout, settings):
                kept = dated | {row.number for row in rest}
                layout = self._headed(Sheet(sheet.name, [row for row in sheet.rows if row.number in kept]).turned())
                assert layout is not None
            layout.settings = [each for each in settings if each.number not in dated]
        return layout

    def _under_later_years(self, layout: Layout, settings: Iterable[Setting]) -> set[int]:
        """Where years run across, a lone amount beneath one of them belongs to that year. These are their rows."""
        if not (layout.sheet.across and layout.rows):
            return set()
        headings = zip(layout.sheet.turned_from, map(self.vocabulary, layout.header.cells), strict=True)
        top = min(number for number, heading in headings if heading.clock or heading.entry)
        return {
            each.number
            for each in settings
            if self.shape.scalars[each.field].unit == "money"
            and each.number > top
            and layout.rows[0].number <= each.position < layout.rows[-1].number
        }

    def add_inputs(self, layout: Layout, sheet: Sheet) -> None:
        settings, rest = self._settings(sheet, sheet.rows[:SPARE_ROWS])
        if self.shape.one_case and _folded(sheet) in INPUT_SHEETS:
            prefix = f"{sheet.name}!"
            layout.settings += [
                each._replace(label_place=prefix + each.label_place, place=prefix + each.place) for each in settings
            ]
            layout.aside.append(Sheet(sheet.name, rest))
        elif sheet.name != ABOUT and any(looks_like_value(each.cell) for each in settings):
            mend = "rename it Inputs" if self.shape.one_case else "move them above the table"
            message = f"Sheet {quoted(sheet.name or '')} was not read. If its inputs are meant, {mend}."
            layout.warnings.append(caution("other_sheet", message))

    def _headed(self, sheet: Sheet) -> Layout | None:
        """The first of the rows that name the most inputs."""
        scores = [self._score(sheet, index) for index in range(min(len(sheet.rows), SPARE_ROWS))]
        best = max(scores, default=None)
        if best is None or not best.headings:
            return None
        index = scores.index(best)
        return Layout(sheet, best, sheet.rows[:index], sheet.rows[index], sheet.rows[index + 1 :])

    def _score(self, sheet: Sheet, index: int) -> Score:
        self.work.checkpoint()
        row = sheet.rows[index]
        known = {place: heading for place, heading in enumerate(map(self.vocabulary, row.cells)) if heading.known}
        if self.shape.one_case:
            telling = [place for place, heading in known.items() if heading.entry and not heading.scalar]
        else:
            setting = self._setting(sheet, row, strict=True)
            telling = [] if setting and setting.cell != "" else list(known)
        if not telling:
            return Score(False, 0)
        beneath = sheet.rows[index + 1 : index + 1 + ROWS_BENEATH]
        has_values = any(self._leads_to_value(each.at(place) for each in beneath) for place in telling)
        return Score(has_values, len(set(known.values())))

    def _leads_to_value(self, cells: Iterable[Cell]) -> bool:
        for cell in cells:
            if self.vocabulary(cell).known:
                return False
            if looks_like_value(cell):
                return True
        return False

    def _settings(self, sheet: Sheet, rows: Iterable[Row]) -> tuple[list[Setting], list[Row]]:
        """The single inputs, and the other rows but for the results of an earlier run."""
        settings, rest = [], []
        has_results = False
        for row in rows:
            self.work.checkpoint()
            first = next(cell for cell in row.cells if cell != "")
            if is_result(first) or (has_results and first in REMARKS):
                has_results = True
                if not any(self.vocabulary(cell).entry for cell in row.cells):
                    continue
            if setting := self._setting(sheet, row):
                settings.append(setting)
            else:
                rest.append(row)
        return settings, rest

    def _setting(self, sheet: Sheet, row: Row, *, strict: bool = False) -> Setting | None:
        """Unless `strict`, text that may be a mistyped value counts, so that it is refused and not passed over."""
        (start, label), *rest = [(place, cell) for place, cell in enumerate(row.cells) if cell != ""]
        heading = self.vocabulary(label)
        if not heading.scalar:
            return None
        units = {place: unit for place, cell in rest[:2] if (unit := unit_in(cell))}
        (place, cell), *notes = [pair for pair in rest if pair[0] not in units] or [(start + 1, "")]
        if any(looks_like_value(note) for _, note in notes):
            return None
        if heading.entry and self.shape.is_series and place > start + 1 + len(units):
            return None  # It stands under a later year.
        if cell != "" and not looks_like_value(cell):
            choices = self.shape.scalars[heading.scalar].choices
            mistyped = not strict and (choices or any(map(str.isdigit, text_of(cell))))
            is_header = any(self.vocabulary(other).known for _, other in rest)
            if fold(text_of(cell)) not in map(fold, choices) and (is_header or not mistyped):
                return None
        unit = next(iter(units.values()), split_unit(text_of(label))[1])
        places = sheet.place(row.number, start), sheet.place(row.number, place)
        return Setting(
            heading.scalar, text_of(label), places[0], cell, places[1], unit, heading.chosen, row.number, place
        )


def _folded(sheet: Sheet) -> str:
    return fold(sheet.name or "")


def _no_headings(sheet: Sheet, vocabulary: Vocabulary) -> Problem:
    shape, row = vocabulary.shape, max(sheet.rows[:ROWS_BENEATH], key=lambda row: len(row.cells) - row.cells.count(""))
    needed = [name for name in shape.entries if name not in shape.scalars] or list(shape.scalars)
    found = [quoted(cell) for cell in row.cells if cell != ""][:MOST_NAMES]
    where = "a row or column" if shape.is_series else "a row"
    return Problem.of(
        "invalid_input",
        f"No table was found: it needs {where} of headings such as {listing(needed[:3], 'or')}, and row {row.number} "
        f"has {listing(found, 'and')}. Rename the headings, or say what they mean with column=FIELD:HEADER. "
        "GET on this route gives a template.",
    )
