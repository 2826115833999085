"""Where a legacy workbook has error cells, which calamine reads as blanks.

The container is Microsoft's compound file [MS-CFB], and the records in it are BIFF [MS-XLS].
"""

import struct
from collections.abc import Iterator, Sequence

Errors = dict[int, dict[int, str]]
"""By row, then column, both from 0."""

_ERRORS = {0x00: "#NULL!", 0x07: "#DIV/0!", 0x0F: "#VALUE!", 0x17: "#REF!", 0x1D: "#NAME?", 0x24: "#NUM!"}
_FORMULA, _END, _SHEET, _BOOLEAN_OR_ERROR, _BEGIN = 0x0006, 0x000A, 0x0085, 0x0205, 0x0809
_LAST_SECTOR = 0xFFFFFFFA
_SMALL_SECTOR = 64
_ENTRY = 128


def error_cells(body: bytes) -> dict[int, Errors]:
    """By the sheet's place in the workbook."""
    stream = _workbook_stream(body)
    starts = [_integers(data[:4])[0] for kind, data in _records(stream, 0) if kind == _SHEET]
    return {index: _errors_from(stream, start) for index, start in enumerate(starts)}


def _errors_from(stream: bytes, start: int) -> Errors:
    errors: Errors = {}
    for kind, data in _records(stream, start):
        if kind == _BOOLEAN_OR_ERROR and data[7]:
            code = data[6]
        elif kind == _FORMULA and data[6] == 2 and data[12:14] == b"\xff\xff":
            code = data[8]
        else:
            continue
        row, column = struct.unpack_from("<HH", data)
        errors.setdefault(row, {})[column] = _ERRORS.get(code, "#N/A")
    return errors


def _records(stream: bytes, offset: int) -> Iterator[tuple[int, bytes]]:
    """Up to the end of the part that begins at `offset`. A chart inside a sheet has a beginning and end of its own."""
    depth = 0
    while offset + 4 <= len(stream):
        kind, size = struct.unpack_from("<HH", stream, offset)
        yield kind, stream[offset + 4 : offset + 4 + size]
        depth += (kind == _BEGIN) - (kind == _END)
        if depth <= 0:
            return
        offset += 4 + size


def _workbook_stream(body: bytes) -> bytes:
    size = 1 << body[30]
    first_entry, _, cutoff, first_small, _, more, more_count = _integers(body[48:76])
    sectors = body[size:]
    listed = list(_integers(body[76:512]))
    for _ in range(min(more_count, len(sectors) // size)):
        *entries, more = _integers(sectors[more * size : (more + 1) * size])
        listed += entries
    table = _integers(b"".join(sectors[each * size : (each + 1) * size] for each in listed if each <= _LAST_SECTOR))

    directory = _chain(sectors, size, table, first_entry)
    streams: dict[str, Sequence[int]] = {}
    for offset in range(0, len(directory), _ENTRY):
        name = directory[offset : offset + 64].decode("utf-16-le", "replace").partition("\0")[0]
        streams.setdefault(name.lower(), _integers(directory[offset + 116 : offset + 124]))
    start, length = streams.get("workbook") or streams["book"]
    if length >= cutoff:
        return _chain(sectors, size, table, start)[:length]
    small_sectors = _chain(sectors, size, table, _integers(directory[116:120])[0])
    return _chain(small_sectors, _SMALL_SECTOR, _integers(_chain(sectors, size, table, first_small)), start)[:length]


def _chain(sectors: bytes, size: int, table: Sequence[int], sector: int) -> bytes:
    parts: list[bytes] = []
    for _ in range(len(table) + 1):
        if sector > _LAST_SECTOR:
            return b"".join(parts)
        parts.append(sectors[sector * size : (sector + 1) * size])
        sector = table[sector]
    raise ValueError("The chain of sectors is a loop.")


def _integers(data: bytes) -> Sequence[int]:
    return struct.unpack_from(f"<{len(data) // 4}I", data)
