"""The cells that a formula refers to, and the formulas that refer to a cell."""

import re
from collections import defaultdict
from collections.abc import Iterator
from functools import cache
from typing import NamedTuple

from aftertax.addresses import Address, column_of
from aftertax.tables.files.grid import MOST_COLUMNS, File, Sheet

_SHEET = r"(?:'((?:[^']|'')+)'|([\w.]+))!"
_AREA = re.compile(rf"(?:{_SHEET})?([A-Z]{{1,3}})?(\d+)?(?::([A-Z]{{1,3}})?(\d+)?)?")
_TABLE = re.compile(r"([\w.]*)\[(.*)\]")
_REFERENCE = re.compile(r"(?:'(?:[^']|'')+'!|[\w.]+!)?[$\w.:]+(?:\[(?:[^][]|\[[^][]*\])*\])?")
SHORT_AREA = 40
"""An area with up to this many rows is indexed under each of them."""


class Area(NamedTuple):
    sheet: str | None
    rows: range
    columns: range

    def addresses(self) -> list[Address]:
        return [Address(self.sheet, row, column) for row in self.rows for column in self.columns]


class References:
    def __init__(self, file: File) -> None:
        self.file = file
        self._plain_area = cache(self._read_area)
        self._readers_of = cache(self._index)

    def definition(self, name: str, sheet: str | None) -> str | None:
        """The formula that a defined name stands for."""
        key = name.rpartition("!")[2].casefold()
        return self.file.sheet(sheet).names.get(key) or self.file.names.get(key)

    def area(self, text: str, at: Address) -> Area | None:
        """None for a defined name, and for cells that the file lacks. `at` holds the formula."""
        if table := _TABLE.fullmatch(text) if text[-1] == "]" else None:
            return self._table_area(table[1], table[2], at)
        return self._plain_area(text, at.sheet)

    def _read_area(self, text: str, home: str | None) -> Area | None:
        match = _AREA.fullmatch(text.replace("$", ""))
        if match is None:
            return None
        in_quotes, bare, left, top, right, bottom = match.groups()
        name = in_quotes.replace("''", "'") if in_quotes else bare
        sheet = self.file.sheet_called(name) if name else self.file.sheet(home)
        if sheet is None or not sheet.rows or not ((left and top) or right or bottom):
            return None
        rows = range(int(top or 1), int(bottom or top or sheet.rows[-1].number) + 1)
        if left:
            return Area(sheet.name, rows, range(column_of(left), column_of(right or left) + 1))
        return Area(sheet.name, rows, range(min(len(sheet.row(rows.start).cells), MOST_COLUMNS)))

    def _table_area(self, name: str, inside: str, at: Address) -> Area | None:
        table = self.file.tables.get(name.casefold())
        if table is None or self.file.sheet_called(table.sheet) is None:
            return None
        parts = [part.replace("'", "").lstrip("@").casefold() for part in re.findall(r"[^][]+", inside)]
        columns = [table.columns[part] for part in parts if part in table.columns] or [*table.columns.values()]
        rows = table.rows
        if inside.startswith("@") or "#this row" in parts:
            rows = range(at.row, at.row + 1)
        elif "#totals" in parts and table.totals_row:
            rows = range(table.totals_row, table.totals_row + 1)
        return Area(table.sheet, rows, range(min(columns), max(columns) + 1))

    def dependents(self, at: Address) -> Iterator[Address]:
        by_row = self._readers_of(at.sheet)
        for area, reader in (*by_row.get(at.row, ()), *by_row.get(None, ())):
            if at.column in area.columns and at.row in area.rows:
                yield reader

    def _index(self, name: str | None) -> dict[int | None, list[tuple[Area, Address]]]:
        """The formulas that read one sheet, by the row that they read. Those that read many rows stand under None."""
        by_row: dict[int | None, list[tuple[Area, Address]]] = defaultdict(list)
        words = [str(name).replace("'", "''"), *self.file.tables]
        words += [key for key, text in self.file.names.items() if words[0] in text]
        mentions = re.compile("|".join(map(re.escape, words)), re.IGNORECASE)
        for sheet in (*self.file.sheets, *self.file.hidden_sheets):
            for place, written in sheet.formulas.written():
                reader = Address(sheet.name, *place)
                for area in self._areas_in(sheet, reader) if sheet.name == name or mentions.search(written) else ():
                    if area.sheet == name:
                        for key in area.rows if len(area.rows) <= SHORT_AREA else [None]:
                            by_row[key].append((area, reader))
        return by_row

    def _areas_in(self, sheet: Sheet, at: Address) -> Iterator[Area]:
        """By pattern, since parsing every formula of a large workbook would take seconds."""
        for text in _REFERENCE.findall(sheet.formulas[at.row, at.column]):
            if area := self.area(text, at):
                yield area
            elif definition := self.definition(text, sheet.name):
                yield from filter(None, (self.area(inner, at) for inner in _REFERENCE.findall(definition)))
