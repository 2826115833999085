"""What a file holds that was not read, though it may bear on the answer."""

import re
from collections.abc import Collection, Iterator, Sequence
from itertools import islice, pairwise

from aftertax.addresses import Address, range_of
from aftertax.tables.cells.periods import frequencies_in
from aftertax.tables.cells.values import is_label, is_number, looks_like_value
from aftertax.tables.cells.words import LONGEST_LABEL
from aftertax.tables.files.grid import SPARE_ROWS, Cell, text_of
from aftertax.tables.locate import words
from aftertax.tables.locate.alternatives import alternatives_to, resolved_request
from aftertax.tables.locate.blocks import Block
from aftertax.tables.locate.headings import Vocabulary, is_working
from aftertax.tables.locate.lines import Line
from aftertax.tables.locate.selection import Basis, Selection
from aftertax.tables.review.stray_inputs import stray_inputs
from aftertax.tables.review.unread_flows import holds_amounts
from aftertax_schemas.labels import Clue
from aftertax_schemas.notices import Notice, Wording, listed, say

MOST_WARNINGS, MOST_NAMES = 20, 12
MOST_CELLS = 500
"""Comparing words is slow, so only so many headings and labels are looked at."""
FURTHEST_VALUE = 12
SAMPLED_CELLS = 200


class UnreadInputs:
    """`explained` are cells that follow from the inputs. Each unread line is named once, in the first way that fits."""

    def __init__(self, selection: Selection, vocabulary: Vocabulary, explained: Collection[Address]) -> None:
        self.selection, self.vocabulary, self.shape, self.explained = selection, vocabulary, selection.shape, explained
        shape, given = self.shape, selection.request_fields
        twins = {shape.twin(name) for name in selection.list_fields}
        closed = {*given, *twins, *selection.settled}
        if selection.table is None:  # Such a sheet has many lines that only a request of another kind would use.
            closed |= {*alternatives_to(shape.rules, given), *resolved_request(selection).unused}
        self.scalars = [name for name in shape.scalars if name not in closed]
        if shape.is_forecast:  # Its dates are read only under their own names.
            self.scalars = [name for name in self.scalars if not shape.scalars[name].is_date]
        rivals = alternatives_to(shape.rules, given) if shape.is_history else ()
        self.entries = [name for name in shape.entries if name not in (*selection.list_fields, *rivals)]
        self.named: set[Address] = set()

    def warnings(self) -> list[Notice]:
        table = self.selection.table
        columns = [line for line in table.lines[:MOST_CELLS] if line.is_spare] if table else []
        columns = [line for line in columns if not any(at in self.explained for at in line.addresses[:SAMPLED_CELLS])]
        lines = list(islice(self._labelled_cells(), MOST_CELLS if table else 4 * MOST_CELLS))
        found = [notice for line in lines if (notice := self._about_single(line))]
        if table is None:
            return list({notice.field: notice for notice in reversed(found)}.values())[::-1]
        found += [notice for line in columns if (notice := self._about_lone(line) or self._about_column(line))]
        self.named = {
            line.label_at
            for line in (*lines, *columns)
            if str(line.label_at) in {each.cell for each in found[:MOST_WARNINGS]}
        }
        others = [*self._unknown_singles(lines, columns), *self._amounts(columns)] if self.shape.one_case else []
        strays = stray_inputs(self.selection, self.vocabulary, {*self.scalars} - {each.field for each in found})
        return [*found[:MOST_WARNINGS], *others, *strays, *self._numbers_before()]

    def _labelled_cells(self) -> Iterator[Line]:
        """Each label outside the lines that were read, with the cell after it."""
        selection, table = self.selection, self.selection.table
        read = {at for _, line in selection.sources() for at in (line.label_at, line.addresses[0])}
        found = [line for line in selection.singles if line.is_spare and line.cells != [""]]
        blocks = list(selection.around)
        if table is None:
            sheets = dict.fromkeys(
                [*(line.addresses[0].sheet for _, line in selection.sources()), *(each.sheet.name for each in blocks)]
            )
            found, blocks = [], [Block(sheet, sheet.rows[:SPARE_ROWS]) for sheet in map(selection.file.sheet, sheets)]
        elif not table.block.across and table.lines[0].spec is None:
            ending = [
                row for row in table.rows[-MOST_WARNINGS:] if len(row.filled()) == 2 and looks_like_value(row.at(1))
            ]
            blocks.append(Block(table.block.sheet, ending[:0] if self.shape.one_case else ending))
        for line in (*found, *(line for block in blocks for line in self._in_block(block)), *self._inside_table()):
            is_new = not (line.label_at in read or line.addresses[0] in read or line.addresses[0] in self.explained)
            if is_new and not self.vocabulary(line.label).chosen:
                yield line

    def _in_block(self, block: Block) -> Iterator[Line]:
        for row in block.rows[: 2 * SPARE_ROWS]:
            filled = row.filled()[:MOST_CELLS]
            for (position, cell), (place, after), beyond in zip(filled, filled[1:], [*filled[2:], None], strict=False):
                is_row = beyond is not None and beyond[0] == place + 1 and is_number(beyond[1]) and is_number(after)
                is_close = place == position + 1 or (place <= position + FURTHEST_VALUE and looks_like_value(after))
                if is_label(cell) and is_close and not (is_row and self.selection.table is None):
                    at, value_at = block.address(row.number, position), block.address(row.number, place)
                    yield Line(text_of(cell), at, [after], [value_at], self.selection.sheet)

    def _inside_table(self) -> Iterator[Line]:
        """Labels with their values among the headings, or in two columns that are not read."""
        lines = self.selection.table.lines[:MOST_CELLS] if self.selection.table else []
        for line, following in pairwise(lines):
            if line.spec and looks_like_value(following.label) and not any(line.cells):
                yield Line(line.label, line.label_at, [following.label], [following.label_at], line.home)
            for index, cell in enumerate(line.cells[:SPARE_ROWS]) if not (line.field or following.field) else ():
                if self.vocabulary(cell).scalar and looks_like_value(following.cells[index]):
                    yield Line(
                        text_of(cell),
                        line.addresses[index],
                        [following.cells[index]],
                        [following.addresses[index]],
                        line.home,
                    )

    def _clue(self, label: str, missing: Collection[str]) -> tuple[str, Clue] | None:
        specs = {**self.shape.entries, **self.shape.scalars}
        heading = self.vocabulary(label)
        for name, spec in specs.items() if not heading.known or heading.everyday else ():
            for clue in spec.labels.clues:
                wanted = name in missing or (clue.even_if_given and name not in self.selection.settled)
                if wanted and re.search(clue.pattern, label[:LONGEST_LABEL], re.IGNORECASE):
                    return name, clue
        return None

    def _about_single(self, line: Line) -> Notice | None:
        heading, has_value = self.vocabulary(line.label), looks_like_value(line.cells[0])
        known = next((name for name in (heading.scalar, heading.fallback) if name in self.scalars), None)
        if (
            heading.net
            and has_value
            and {heading.scalar, self.shape.scalars[str(heading.scalar)].labels.net_of} & {*self.scalars}
        ):
            said = "{line} was not read. Give {name:field} and {offset:field}, each on a line of its own."
            offset = str(self.shape.scalars[str(heading.scalar)].labels.net_of)
            return line.warning("unread_input", said, heading.scalar, name=str(heading.scalar), offset=offset)
        if not known and (clue := self._clue(line.label, self.scalars)) and (has_value or self.selection.table):
            name, advice = clue[0], say(clue[1].advice)
            if name in self.scalars and self.shape.scalars[name].unit == "money":
                if not is_number(line.cells[0]):
                    return None
                # An amount per share shows a claim, but not its size.
                if not words.PER_SHARE.match(line.label[:LONGEST_LABEL]):
                    advice += say(" To read this line as that, {how}.", how=self.selection.how_to_read(name, line))
            return line.warning("unread_input", "{line} was not read. {advice}", name, advice=advice)
        is_near = has_value and not heading.known and self.selection.table is not None
        near = [known] if known else self.vocabulary.near(line.label, self.scalars) if is_near else []
        if not near or (not has_value and self.selection.table is None):
            return None
        if self.shape.scalars[near[0]].unit == "rate" and frequencies_in(line.label) - {1} and not known:
            said = "{line} was not read. If it is not a yearly rate, give its yearly equivalent as {name:field}."
            return line.warning("unread_input", said, near[0], name=near[0])
        said = "{line} was not read. If it gives {name:field}, {how}."
        return line.warning("unread_input", said, near[0], name=near[0], how=self.selection.how_to_read(near[0], line))

    def _about_lone(self, line: Line) -> Notice | None:
        """Where years run across, an unknown single input looks like a row of the table with one entry."""
        is_across = self.selection.table is not None and self.selection.table.block.across
        is_telling = is_across and _is_lone(line) and self._clue(line.label, self.scalars)
        return self._about_single(line.taking([0])) if is_telling else None

    def _about_column(self, line: Line) -> Notice | None:
        missing = [*self.entries, *self.scalars]
        if clue := self._clue(line.label, missing):
            return line.warning("unused_column", "{line} was not read. {advice}", clue[0], advice=say(clue[1].advice))
        if (
            line.heading.everyday
            or line.heading.is_period
            or not (near := self.vocabulary.near(line.label, missing)[:4])
        ):
            return None
        how = self.selection.how_to_read(near[0], line) if len(near) == 1 else say("add `column=FIELD:HEADER`")
        said = "{line} was not read. If it is {names}, rename it, or {how}."
        return line.warning("unused_column", said, near[0], names=listed(near, "or", "field"), how=how)

    def _unknown_singles(self, lines: Sequence[Line], columns: Sequence[Line]) -> Iterator[Notice]:
        """Lines that are laid out as single inputs, under names that are close to none."""
        lone = [
            line
            for line in columns
            if line.label and _is_lone(line) and self.selection.table and self.selection.table.block.across
        ]
        unknown = [line for line in (*lines, *lone) if _is_figure(line.cells[0]) and line.label_at not in self.named]
        self.named |= {line.label_at for line in unknown}
        if unknown:
            said = "Nothing was read from {lines}. To use such a line, give it an input's name, or point with `cell=`."
            yield Notice.warning("unread_input", say(said, lines=_some(unknown)), cell=str(unknown[0].label_at))

    def _amounts(self, columns: Sequence[Line]) -> Iterator[Notice]:
        """Lines of amounts inside the table, but for those that a line which was read is worked out from."""
        specs = [line.spec for line in self.selection.lists if line.spec]
        unread = [
            line
            for line in columns
            if line.label_at not in self.named
            and (holds_amounts(self.selection, line) or self._holds_shares(line))
            and not any(is_working(line.label, spec) for spec in specs)
        ]
        if not unread or not self.selection.table:
            return
        mend = say("")
        if all(words.DERIVED.match(line.label[:LONGEST_LABEL]) for line in unread):
            mend = say(" If they are worked out from the lines which were read, check them against the answer.")
        elif self.shape.is_series and not self.shape.is_history:
            mend = say(" Check that the lines which were read include them.")
        said = "The figures under {lines} were not read.{mend}"
        yield Notice.warning(
            "unused_column", say(said, lines=_some(unread, "and"), mend=mend), cell=str(unread[0].label_at)
        )

    def _holds_shares(self, line: Line) -> bool:
        """A line of percentages may be a driver or a field of the records. Elsewhere it is a working."""
        has_numbers = any(_is_figure(cell) and text_of(cell) != "0" for cell in line.cells[:SAMPLED_CELLS])
        return bool(self.shape.held or self.shape.records) and has_numbers and not line.heading.is_period

    def _numbers_before(self) -> Iterator[Notice]:
        selection, table = self.selection, self.selection.table
        for block in selection.around if table and selection.basis is not Basis.POINTED else ():
            rows = [row for row in block.rows if sum(map(looks_like_value, row.cells)) > 1]
            if table and rows and block.sheet is table.block.sheet:
                first = [
                    block.address(rows[0].number, place) for place, cell in rows[0].filled() if looks_like_value(cell)
                ]
                said = (
                    "The table was taken to begin at {start}. The numbers outside it, from {cells} on, were not read. "
                    "If they are inputs, move them into the table."
                )
                wording = say(said, start=table.block.step(table.header.number), cells=range_of(first[:1]))
                yield Notice.warning("skipped_rows", wording, cell=str(first[0]))
                return


def _is_figure(cell: Cell) -> bool:
    """A number, or TRUE or FALSE."""
    return is_number(cell) or text_of(cell).upper() in ("TRUE", "FALSE")


def _is_lone(line: Line) -> bool:
    return _is_figure(line.cells[0]) and not any(map(looks_like_value, line.cells[1:]))


def _some(lines: Sequence[Line], word: str = "or") -> Wording:
    more = [f"{len(lines) - MOST_NAMES:,} more, which the route read lists"] * (len(lines) > MOST_NAMES)
    return listed([*(line.named for line in lines[:MOST_NAMES]), *more], word)
