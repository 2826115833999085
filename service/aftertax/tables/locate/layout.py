"""Finding the table in a file: its sheet, its block, its headings, which way it runs, and the inputs around it."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from aftertax.addresses import Address
from aftertax.catalog.budget import RequestBudget
from aftertax.problems import Problem
from aftertax.tables.cells.values import is_label, looks_like_value
from aftertax.tables.cells.words import fold
from aftertax.tables.files.grid import SPARE_ROWS, Cell, File, Row, Sheet, quoted, text_of
from aftertax.tables.locate.blocks import Block, Splitter, sections
from aftertax.tables.locate.headings import Heading, Vocabulary
from aftertax.tables.locate.lines import Line
from aftertax.tables.options import as_query
from aftertax.tables.shape import ABOUT
from aftertax_schemas.notices import Notice, listed, say

INPUT_SHEETS = ("inputs", "assumptions")
"""Where the file is one case, its single inputs may stand on a sheet of their own."""
ROWS_BENEATH = 5
MOST_NAMES = 5


class Score(NamedTuple):
    has_values: bool
    usual: int
    """How many inputs it names by their usual labels, if those alone make it a table."""
    known: int


NO_TABLE = Score(False, 0, 0)


class Header(NamedTuple):
    block: Block
    place: int
    """Among the block's rows."""
    row: Row
    """With each heading on two lines made one."""
    score: Score
    rival: Address | None = None
    """Where another block of the sheet begins that fits as well."""


@dataclass
class Layout:
    sheet: Sheet
    header: Header | None
    singles: list[Line]
    around: list[Block]
    has_blocks: bool = False
    """Whether the table is one of several blocks that stand side by side, or that have different years."""
    warnings: list[Notice] = field(default_factory=list)

    @property
    def score(self) -> Score:
        return self.header.score if self.header else NO_TABLE


def sheets_to_read(file: File, wanted: str | None) -> list[Sheet]:
    sheets = [sheet for sheet in file.sheets if sheet.rows and (not wanted or _folded(sheet) == fold(wanted))]
    if not sheets:
        raise Problem.of("malformed_body", "The table is empty. Send headings and rows; GET gives a template.")
    return [sheet for sheet in sheets if sheet.name != ABOUT] or sheets


class Finder:
    def __init__(self, file: File, vocabulary: Vocabulary, budget: RequestBudget) -> None:
        self.file, self.vocabulary, self.shape, self.budget = file, vocabulary, vocabulary.shape, budget
        self.most_rows = getattr(budget.settings, f"max_{self.shape.limit}") + 2 * SPARE_ROWS

    def best(self, sheets: Sequence[Sheet]) -> Layout:
        """That of the sheet whose headings name the most inputs; without headings, of the one with the most inputs."""
        layouts = sorted(map(self._layout, sheets), key=lambda each: (each.score, len(each.singles)), reverse=True)
        best, others = layouts[0], [each for each in layouts[1:] if each.score.has_values]
        if self.shape.one_case and best.header and len(best.sheet.rows) > self.most_rows:
            self.budget.require(self.shape.limit, len(best.sheet.rows), "The table")
        names = [each.sheet.name or "" for each in (best, *others[:MOST_NAMES])]
        if others and others[0].score == best.score:
            choices = listed([as_query([("sheet", name)]) for name in names], "or", "query")
            complaint = "The sheets {names} each hold a table of inputs. Choose one with {choices}."
            wording = say(complaint, names=listed(map(quoted, names), "and"), choices=choices)
            raise Problem.of("invalid_input", wording, "sheet")
        if others:
            complaint = "Sheet {read} was read, and not {others}. To read another, name it with `sheet=`."
            wording = say(complaint, read=quoted(names[0]), others=listed(map(quoted, names[1:]), "or"))
            best.warnings.append(Notice.warning("other_sheet", wording))
        return self._with_other_sheets(best)

    def without_table(self, sheet: Sheet) -> Layout:
        """The single inputs of a sheet whose table was found by other means."""
        return self._with_other_sheets(self.singles_of(sheet))

    def singles_of(self, sheet: Sheet) -> Layout:
        splitter = Splitter(sheet, self.vocabulary)
        rows, beside = splitter.side_by_side(sheet.rows[:SPARE_ROWS])
        singles, rest = splitter.singles([*rows, *beside])
        return Layout(sheet, None, singles, [Block(sheet, rest)])

    def _with_other_sheets(self, layout: Layout) -> Layout:
        for sheet in self.file.sheets:
            if sheet is layout.sheet or sheet.name == ABOUT:
                continue
            other = self.singles_of(sheet)
            if self.shape.one_case and _folded(sheet) in INPUT_SHEETS:
                layout.singles += other.singles
                layout.around += other.around
            elif _folded(sheet) in INPUT_SHEETS and other.singles and all(each.heading.side for each in other.singles):
                layout.singles += other.singles
            elif any(looks_like_value(each.cells[0]) for each in other.singles):
                mend = "rename it Inputs" if self.shape.one_case else "move them above the table"
                complaint = "Sheet {name} was not read. If its inputs are meant, {mend}, or point at them with `cell=`."
                wording = say(complaint, name=quoted(sheet.name or ""), mend=mend)
                layout.warnings.append(Notice.warning("other_sheet", wording))
        for single in layout.singles:
            single.home = layout.sheet.name
        return layout

    def _layout(self, sheet: Sheet) -> Layout:
        splitter = Splitter(sheet, self.vocabulary)
        rows, beside = splitter.side_by_side(sheet.rows[: self.most_rows] if self.shape.one_case else sheet.rows)
        side_singles, side_rest = splitter.singles(beside)
        if self.shape.one_case:
            singles, header, others = self._one_case(sheet, rows, splitter)
        else:
            header = self._header(Block(sheet, rows), splitter)
            singles, rest = splitter.singles(rows[: header.place if header else SPARE_ROWS])
            others = [Block(sheet, rest)]
        has_blocks = bool(beside) or len(others) > 1
        return Layout(sheet, header, singles + side_singles, [*others, Block(sheet, side_rest)], has_blocks)

    def _one_case(
        self, sheet: Sheet, rows: Sequence[Row], splitter: Splitter
    ) -> tuple[list[Line], Header | None, list[Block]]:
        """The single inputs, the table's header, and the blocks that are left."""
        singles, rest = splitter.singles(rows)
        header, others = self._best_block(sheet, rest, splitter)
        if header and (dated := self._under_later_years(header, singles)):
            kept = dated | {row.number for row in rest}
            header, others = self._best_block(sheet, [row for row in rows if row.number in kept], splitter)
            singles = [each for each in singles if each.label_at.row not in dated]
        return singles, header, others

    def _best_block(self, sheet: Sheet, rows: Sequence[Row], splitter: Splitter) -> tuple[Header | None, list[Block]]:
        parts = [Block(sheet, part) for part in sections(rows)] if self.shape.is_series else []
        found = [self._header(block, splitter) for block in (Block(sheet, rows), *map(Block.turned, parts))]
        header = max(filter(None, found), key=lambda each: each.score, default=None)
        if header is None:
            return None, [Block(sheet, rows)]
        before = Block(sheet, header.block.rows[: header.place], header.block.turned_from)
        others = [part for part, its in zip(parts, found[1:], strict=True) if its is not header] if parts else []
        if sum(each is not None and each.score == header.score for each in found[1:]) > 1:
            rival = next(each for each in found[1:] if each and each is not header and each.score == header.score)
            header = header._replace(rival=rival.block.address(rival.row.number, 0))
        return header, [before, *others * header.block.across]

    def _under_later_years(self, header: Header, singles: Iterable[Line]) -> set[int]:
        """Where years run across, a lone amount beneath one of them belongs to that year. These are their rows."""
        years = header.block.rows[header.place + 1 :]
        if not (header.block.across and years):
            return set()
        headings = zip(header.block.turned_from, map(self.vocabulary, header.row.cells), strict=True)
        top = min(number for number, heading in headings if heading.is_period or heading.entry)
        return {
            each.label_at.row
            for each in singles
            if each.heading.scalar
            and self.shape.scalars[each.heading.scalar].unit == "money"
            and each.label_at.row > top
            and years[0].number <= each.addresses[0].column < years[-1].number
        }

    def _header(self, block: Block, splitter: Splitter) -> Header | None:
        """The first of the rows that name the most inputs."""
        best = max(self._headers(block, splitter), key=lambda each: each.score, default=None)
        return best if best and best.score.known else None

    def _headers(self, block: Block, splitter: Splitter) -> Iterator[Header]:
        for place, row in enumerate(block.rows[:SPARE_ROWS]):
            single = None if self.shape.one_case else splitter.single(row, strict=True)
            if single is None or single.cells == [""]:
                whole = self._with_line_above(block.rows[place - 1], row) if place else row
                yield Header(block, place, whole, self._score(whole, block.rows[place + 1 : place + 1 + ROWS_BENEATH]))

    def _with_line_above(self, above: Row, row: Row) -> Row:
        if (
            above.number + 1 < row.number
            or any(map(looks_like_value, above.cells))
            or not any(map(is_label, row.cells))
        ):
            return row
        cells = [
            self.vocabulary.on_two_lines(text_of(upper), text_of(cell))
            if (upper := above.at(position)) != "" and not looks_like_value(cell)
            else cell
            for position, cell in enumerate(row.cells)
        ]
        return row._replace(cells=cells)

    def _score(self, row: Row, beneath: Sequence[Row]) -> Score:
        known = {place: heading for place, heading in enumerate(map(self.vocabulary, row.cells)) if heading.known}
        telling = [place for place, each in known.items() if self._makes_a_table(each)]
        if not telling:
            return NO_TABLE
        has_values = any(self._leads_to_value(each.at(place) for each in beneath) for place in telling)
        usual = {each[:3] for each in known.values() if not each.everyday}
        is_usual = any(not known[place].everyday for place in telling)
        return Score(has_values, len(usual) * is_usual, len({each[:3] for each in known.values()}))

    def _makes_a_table(self, heading: Heading) -> bool:
        """A heading that may name a single input does not, unless a forecast can consist of such lines alone."""
        return not self.shape.one_case or bool(heading.entry and (self.shape.needs_no_table or not heading.scalar))

    def _leads_to_value(self, cells: Iterable[Cell]) -> bool:
        for cell in cells:
            if self.vocabulary(cell).known:
                return False
            if looks_like_value(cell):
                return True
        return False


def _folded(sheet: Sheet) -> str:
    return fold(sheet.name or "")
