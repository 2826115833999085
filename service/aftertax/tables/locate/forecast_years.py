"""Which columns of a forecast are its years: past ones may come before them, and a terminal one after."""

from collections.abc import Sequence
from dataclasses import replace

from aftertax.tables.cells.periods import CALENDAR, Mark, mark_of, period_of
from aftertax.tables.files.grid import quoted, text_of
from aftertax.tables.locate.lines import Line
from aftertax.tables.locate.period_column import doubt_length, period_labels, read_periods, rows_a_year
from aftertax.tables.locate.placement import require_last_year, require_still_ahead
from aftertax.tables.locate.selection import Basis, Selection
from aftertax_schemas.labels import Role
from aftertax_schemas.notices import Notice, say

FLOW_AT_MOST, VALUE_AT_LEAST = 2, 4
"""As multiples of the last flow: the next year's is no more than the one, and the value of all later ones no less than
the other."""
_LETTERS = {"A": Mark.PAST, "E": Mark.FUTURE, "F": Mark.FUTURE}


class ForecastYears:
    """`lists` are the lines that are read, and `others` those that may mark a year as Actual, Plan or Terminal."""

    def __init__(
        self, selection: Selection, column: Line | None, lists: Sequence[Line], others: Sequence[Line]
    ) -> None:
        self.selection, self.column, self.lists, self.others = selection, column, lists, others
        self.stocks = [line for line in lists if line.spec and line.spec.from_year_0]
        self.preceding = {spec.labels.precedes: name for name, spec in selection.shape.scalars.items()}
        yearly = [line for line in lists if line not in self.stocks and line.field not in self.preceding]
        self.flows = [line for line in yearly if line.is_money] or yearly
        self.labels = period_labels(selection.file, column) if column else []

    def of(self, rows: list[int]) -> list[int]:
        """The rows of the years, from year 0 if the selection is then marked `from_today`."""
        own = {index: mark_of(text_of(self.labels[index])) for index in rows} if self.column else {}
        banded = self._band_marks(rows)
        if self.selection.basis is not Basis.POINTED:
            rows = self._without_terminal(rows, [own.get(rows[-1]), banded.get(rows[-1])])
        first = read_periods(self.selection.file, self.column, rows, of_forecast=True)[0] if self.column else None
        past = self._count_past(rows, own, banded) if self.selection.basis is not Basis.POINTED else 0
        past = past or sum(index < self.selection.past for index in rows)
        has_base_year = first == 0 and self.selection.shape.with_role(Role.OUTLAY_TODAY) is None and len(rows) > 1
        past = past or int(has_base_year and bool(self.flows))
        whole = rows
        if past:
            self._take_last_year(rows[past - 1])
        has_history = past > 1 or (past == 1 and self._has_flows(rows[0]))
        if has_history:
            self._leave_out(rows[:past])
            rows = rows[past - bool(self.stocks) :]
        if self.column and first is not None:
            self._vet_column(self.column, rows[0], first)
        if has_history:
            self.selection.from_today = bool(self.stocks)
        else:
            self._find_today(rows[0], first, is_past=past == 1 or own.get(rows[0]) is Mark.PAST)
            if self.selection.from_today:
                self._take_last_year(rows[0])
        ahead = rows[self.selection.from_today :]
        if self.column and ahead and first is not None and self.selection.basis is not Basis.POINTED:
            start = whole.index(ahead[0])
            require_last_year(self.selection, self.column, whole[start - 1] if start else None)
            require_still_ahead(self.selection, self.column, ahead[0], first + start)
        return rows

    def _take_last_year(self, index: int) -> None:
        for line in self.lists:
            if line.field in self.preceding and line.values[index] is not None:
                self._take_single(line, index, self.preceding[line.field], "It stands in the year before the forecast.")

    def _take_single(self, line: Line, index: int, name: str, note: str) -> None:
        if name not in self.selection.single_fields:
            single = replace(line.taking([index]), field=name, spec=self.selection.shape.scalars[name], note=note)
            single.label_at = single.addresses[0]
            self.selection.singles.append(single)

    def _has_flows(self, index: int) -> bool:
        return any(line.values[index] not in (None, 0) for line in self.flows)

    def _band_marks(self, rows: Sequence[int]) -> dict[int, Mark]:
        """From lines such as "Actual, Actual, Forecast". A merged cell marks each year that it spans."""
        marks: dict[int, Mark] = {}
        for line in self.others:
            has_letters = "E" in line.cells or "F" in line.cells  # Else an A may be a rating or a scenario.
            merged, reach, mark = self.selection.file.sheet(line.label_at.sheet).merged, (0, 0), None
            for index in rows:
                cell, at = line.cells[index], line.addresses[index]
                if isinstance(cell, str) and cell:
                    mark = (_LETTERS.get(cell) if has_letters else None) or mark_of(cell)
                    reach = merged.get((at.row, at.column), (at.row, at.column))
                if mark and at.row <= reach[0] and at.column <= reach[1]:
                    marks.setdefault(index, mark)
        return marks

    def _without_terminal(self, rows: list[int], marks: Sequence[Mark | None]) -> list[int]:
        """A terminal column gives the next year's flow, or the value of all later ones. Its size must fit its label."""
        if len(rows) < 2 or not {Mark.TERMINAL, Mark.FINAL_VALUE}.intersection(marks):
            return rows
        *years, last = rows
        shape = self.selection.shape
        following = {each: name for name, spec in shape.scalars.items() for each in spec.labels.continues}
        for line in self.lists:
            value, before = line.values[last], line.values[years[-1]]
            name = following.get(str(line.field))
            if value is None or (not line.is_money and value == before and not (name and line.field in shape.held)):
                continue
            if name is None and shape.held:
                said = "Cell {place} was not read: the year after the forecast is worked out from the terminal inputs."
                notice = Notice.warning(
                    "unread_input", say(said, place=line.place(last)), cell=str(line.addresses[last])
                )
                self.selection.warnings.append(notice)
                continue
            if name and line.is_money and type(value) is float and type(before) is float:
                if abs(value) >= VALUE_AT_LEAST * abs(before):
                    name = shape.with_role(Role.FINAL_VALUE)
                elif abs(value) > FLOW_AT_MOST * abs(before) or Mark.FINAL_VALUE in marks:
                    name = None
            if name is None:
                raise line.refusal(
                    last,
                    "stands in a terminal column, and could not be placed. Leave the column out, and give the cash "
                    "flow of the first year after the forecast, or the terminal value, on a row of its own.",
                )
            self._take_single(line, last, name, "It stands in the terminal column.")
        self.selection.infer()
        return years

    def _count_past(self, rows: Sequence[int], own: dict[int, Mark | None], banded: dict[int, Mark]) -> int:
        marks = [own.get(index) or banded.get(index) for index in rows]
        past = max((place + 1 for place, mark in enumerate(marks) if mark is Mark.PAST), default=0)
        future = marks.index(Mark.FUTURE) if Mark.FUTURE in marks else len(rows)
        line = (self.flows or self.lists)[0]
        if future < past or past == len(rows):
            complaint = "is in a year marked as actual, and no forecast follows it. Remove the years that are past."
            raise line.refusal(rows[past - 1], complaint)
        if not past:
            return self._unmarked_past(rows, own, future)
        if own.get(rows[past - 1]) or future == past or not self._has_flows(rows[past - 1]):
            return past
        if past == 1 and future < len(rows):  # Each word stands over the first of its years.
            return future
        if past > 1 and None not in marks[:past]:
            return past
        complaint = (
            "is under a mark for actual years, but it is not clear where the forecast begins. Mark each year, as in "
            "2025A and 2026E, or remove those that are past."
        )
        raise line.refusal(rows[past - 1], complaint)

    def _unmarked_past(self, rows: Sequence[int], own: dict[int, Mark | None], future: int) -> int:
        """Years without a letter before 2027E are past, and so are those before a second line counts 1, 2, 3."""
        for line in self.others:
            counts = [period_of(line.cells[index]) for index in rows]
            start = counts.index(1) if line.heading.is_period and 1 in counts else 0
            if start and counts[start:] == list(range(1, len(rows) - start + 1)) and not any(counts[:start]):
                return start
        if not 0 < future < len(rows) or not self._has_flows(rows[future - 1]):
            return 0
        if own.get(rows[future]) and self.column:
            return future
        doubt = "Cell {place} was read as year 1, though only a later year is marked as forecast. If past, remove it."
        line = self.flows[0]
        if self.selection.shape.held:
            complaint = "comes before the years that are marked as forecast. Mark each year, as in 2025A and 2026E."
            raise line.refusal(rows[0], complaint)
        wording = say(doubt, place=line.place(rows[0]))
        self.selection.warnings.append(
            Notice.warning("assumed_order", wording, line.field, str(line.addresses[rows[0]]))
        )
        return 0

    def _leave_out(self, past: Sequence[int]) -> None:
        line = (self.flows or self.lists)[0]
        ends = [text_of(self.labels[index]) if self.column else line.step(index) for index in (past[0], past[-1])]
        said = "The flows of {years} were left out as past, so the forecast begins with cell {place}."
        wording = say(said, years=" to ".join(dict.fromkeys(ends)), place=line.place(past[-1] + 1))
        self.selection.warnings.append(Notice.warning("past_years", wording, line.field, str(line.addresses[past[0]])))
        self.selection.infer()

    def _vet_column(self, column: Line, top: int, first: int) -> None:
        if rows_a_year(self.selection.file, column) not in (1, None):
            raise column.refusal(top, "does not count years. A forecast takes one row a year: add them up.")
        doubt_length(self.selection, column, first, say("add the flows up by year"))
        if first not in (0, 1) and first not in CALENDAR:
            complaint = "holds {label}, but a forecast begins at year 1, or at year 0, today."
            raise column.refusal(top, complaint, label=quoted(self.labels[top]))

    def _find_today(self, top: int, first: int | None, *, is_past: bool) -> None:
        """Today has no flows, but may have the first entry of a list that begins today."""
        zero = bool(self.stocks) or all(line.values[top] is None for line in self.flows or self.lists)
        if self.column and first in CALENDAR:
            zero, label = zero or is_past, text_of(self.labels[top])
            self.column.note = f"{label} is {'today' if zero else 'year 1'}."
            if not zero and any(line.is_money for line in self.flows) and not self._has_flows(top):
                doubt = "{label} has no flows, but was read as year 1. If it is today, leave its flows blank."
                notice = Notice.warning("assumed_order", say(doubt, label=label), cell=str(self.column.addresses[top]))
                self.selection.warnings.append(notice)
        elif self.column:
            zero = first == 0
        outlay = self.selection.shape.with_role(Role.OUTLAY_TODAY)
        for line in self.flows if zero else ():
            if line.is_money and line.values[top] not in (None, 0):
                raise line.refusal(
                    top,
                    "is a flow in year 0, which is today: {why}. {mend}{outlay}.",
                    why="a debt schedule begins a year before the flows"
                    if self.stocks
                    else "a forecast begins with year 1",
                    mend="Leave it blank" + ", or add a row for today" * bool(self.stocks),
                    outlay=say("; an outlay today is {name:field}", name=outlay) if outlay else "",
                )
        if self.stocks and not zero:
            raise self.stocks[0].refusal(
                top, "is in year 1, but {name:field} begins today. Add year 0.", name=str(self.stocks[0].field)
            )
        self.selection.from_today = zero
