"""A legacy workbook's error cells, which calamine reads as blanks, and its formats, hidden lines and defined names."""

import io

import xlrd  # type: ignore[import-untyped]

from aftertax.tables.files.isolated.details import BUILT_IN_FORMATS, SheetDetails

_LOCAL_DATES = (14, 22)


class XlsDetails:
    def __init__(self, body: bytes) -> None:
        self._book = book = xlrd.open_workbook(
            file_contents=body,
            logfile=io.StringIO(),
            formatting_info=True,
            on_demand=True,
            ragged_rows=True,
            ignore_workbook_corruption=True,
        )
        self.counts_from_1904 = book.datemode == 1
        self.names: dict[str, str] = {
            name.casefold(): each.result.text
            for name, meanings in book.name_map.items()
            for each in meanings
            if each.result and each.result.text and (len(meanings) == 1 or each.scope == -1)
        }
        codes = {key: each.format_str for key, each in book.format_map.items() if key not in _LOCAL_DATES}
        self._formats = [(codes | BUILT_IN_FORMATS).get(style.format_key) for style in book.xf_list]

    def of_sheet(self, name: str) -> SheetDetails:
        sheet = self._book.sheet_by_name(name)
        details = SheetDetails(
            hidden_rows=[index + 1 for index, row in sheet.rowinfo_map.items() if row.hidden],
            hidden_columns=[index for index, column in sheet.colinfo_map.items() if column.hidden],
            has_formats=True,
        )
        for index in range(sheet.nrows):
            for column, kind in enumerate(sheet.row_types(index)):
                if kind == xlrd.XL_CELL_ERROR:
                    error = xlrd.error_text_from_code.get(sheet.cell_value(index, column), "#N/A")
                    details.errors.setdefault(index + 1, {})[column] = error
                elif kind in (xlrd.XL_CELL_NUMBER, xlrd.XL_CELL_DATE):
                    code = self._formats[sheet.cell_xf_index(index, column)]
                    if code and code.lower() != "general":
                        details.formats.setdefault(index + 1, {})[column] = code
        self._book.unload_sheet(name)
        return details
