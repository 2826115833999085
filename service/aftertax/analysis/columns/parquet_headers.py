"""The sizes that a Parquet file declares, by the field numbers of the format's parquet.thrift.

pyarrow does not show a page's header, and its view of a damaged column's metadata aborts the process.
"""

import struct
from collections.abc import Callable, Iterator
from typing import Any, NamedTuple

_TRUE, _FALSE, _BYTE, _SHORT, _DOUBLE, _BINARY, _LIST, _SET, _STRUCT = 1, 2, 3, 4, 7, 8, 9, 10, 12
_DELTA_ENCODINGS = (6, 7)


class Page(NamedTuple):
    size: int
    """Its bytes, once unpacked."""
    values: int
    is_delta: bool


class Headers:
    """A damaged header raises ValueError, LookupError, TypeError or RecursionError."""

    def __init__(self, body: bytes, on_value: Callable[[], None]) -> None:
        """`on_value` is called for each value that is read, and may stop the work."""
        self._body, self._on_value = body, on_value
        self._at = len(body) - 8 - struct.unpack_from("<I", body, len(body) - 8)[0]
        footer = self._read(_STRUCT)
        self._groups = footer[4]
        self.rows: int = footer[3]
        self.group_rows: list[int] = [group[3] for group in self._groups]

    def pages(self, column: int) -> Iterator[Page]:
        """Those that a reader would come to. The footer's totals of bytes are not relied on."""
        for group in self._groups:
            chunk, seen = group[1][column][3], 0
            start = chunk[11] if 0 < chunk.get(11, 0) < chunk[9] else chunk[9]
            while seen < chunk[5]:
                self._at = start
                header = self._read(_STRUCT)
                data = {0: header.get(5), 3: header.get(8)}.get(header[1]) or {1: 0}
                values = data[1] or header.get(7, {1: 0})[1]
                if min(header[2], header[3], values) < 0:
                    raise ValueError("A size is negative.")
                start, seen = self._at + header[3], seen + data[1]
                yield Page(header[2], values, data.get(2 if header[1] == 0 else 4) in _DELTA_ENCODINGS)

    def _read(self, kind: int) -> Any:
        """A value in Thrift's compact protocol. Texts and fractions are passed over."""
        self._on_value()
        if kind in (_TRUE, _FALSE):
            return None
        if kind == _STRUCT:
            return self._fields()
        if kind in (_LIST, _SET):
            count, inner = divmod(self._byte(), 16)
            inner = _BYTE if inner in (_TRUE, _FALSE) else inner
            return [self._read(inner) for _ in range(self._varint() if count == 15 else count)]
        if kind in (_BYTE, _DOUBLE, _BINARY):
            length = {_BYTE: 1, _DOUBLE: 8}.get(kind) or self._varint()
            self._at += length
            return None
        if not _SHORT <= kind < _DOUBLE:
            raise ValueError("No header has this kind of value.")
        value = self._varint()
        return (value >> 1) ^ -(value & 1)

    def _fields(self) -> dict[int, Any]:
        fields: dict[int, Any] = {}
        number = 0
        while mark := self._byte():
            number = number + (mark >> 4) if mark >> 4 else self._read(_SHORT)
            if number in fields or not 0 < number < 2**15:
                raise ValueError("A field is repeated, or has no number.")
            fields[number] = self._read(mark & 15)
        return fields

    def _varint(self) -> int:
        value = 0
        for shift in range(0, 70, 7):
            value |= ((byte := self._byte()) & 127) << shift
            if byte < 128:
                return value
        raise ValueError("A number does not end.")

    def _byte(self) -> int:
        if self._at < 0:
            raise ValueError("A header lies before the file.")
        self._at += 1
        return int(self._body[self._at - 1])
