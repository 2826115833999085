"""xlsxwriter's constant-memory mode, without its temporary files.

That mode writes each row to a file as soon as the next begins. The service may have no disk, and should leave no
user's figures on one, so here the rows are compressed in memory instead, and put into the workbook once it is closed.
"""

import io
import zipfile
import zlib
from collections.abc import Sequence
from typing import Any

from xlsxwriter.worksheet import Worksheet  # type: ignore[import-untyped]

PIECE_CHARACTERS = 2**20
_NO_ROWS = "<sheetData/>"


class PackedSheet(Worksheet):  # type: ignore[misc]
    """For `add_worksheet`, in a workbook that is `in_memory`. Its rows must be written from the top down."""

    def _initialize(self, init_data: dict[str, Any]) -> None:
        super()._initialize(init_data)
        self.constant_memory = True
        self.pieces: list[bytes] = []
        self.row_bytes = 0
        self.fh = self._rows = io.StringIO()

    def _write_single_row(self, current_row_num: int = 0) -> None:
        super()._write_single_row(current_row_num)
        if self._rows.tell() >= PIECE_CHARACTERS:
            self._pack()

    def _write_optimized_sheet_data(self) -> None:
        self._pack()
        self.fh.write(_NO_ROWS)

    def _pack(self) -> None:
        xml = self._rows.getvalue().encode()
        self.pieces.append(zlib.compress(xml, 1))
        self.row_bytes += len(xml)
        self._rows.seek(0)
        self._rows.truncate()


def with_rows(closed: io.BytesIO, sheets: Sequence[PackedSheet]) -> bytes:
    """The closed workbook, with the rows of all its sheets."""
    by_part = {f"xl/worksheets/sheet{number}.xml": sheet for number, sheet in enumerate(sheets, 1)}
    content = io.BytesIO()
    with zipfile.ZipFile(closed) as source, zipfile.ZipFile(content, "w") as target:
        for part in source.infolist():
            xml, copy = source.read(part), zipfile.ZipInfo(part.filename, part.date_time)
            copy.compress_type = zipfile.ZIP_DEFLATED
            if (sheet := by_part.get(part.filename)) is None:
                target.writestr(copy, xml)
                continue
            before, after = xml.split(_NO_ROWS.encode())
            copy.file_size = len(xml) + sheet.row_bytes  # From this, zipfile tells whether it needs 64-bit sizes.
            with target.open(copy, "w") as stream:
                stream.write(before + b"<sheetData>")
                while sheet.pieces:
                    stream.write(zlib.decompress(sheet.pieces.pop(0)))
                stream.write(b"</sheetData>" + after)
    return content.getvalue()
