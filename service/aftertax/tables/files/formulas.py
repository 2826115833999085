"""A sheet's formulas. One that was filled across a range is stored once, and is moved to each cell on demand."""

import re
from collections.abc import Iterator, Mapping

from aftertax.addresses import column_of, letters

_Place = tuple[int, int]
_TEXT_OR_REFERENCE = re.compile(
    r""""[^"]*"|'[^']*'|\[[^\[\]]*\]"""
    r"|(?<![\w.])(\$?[A-Z]{1,3}\$?\d+|\$?[A-Z]{1,3}:\$?[A-Z]{1,3}|\$?\d+:\$?\d+)(?![\w.(!\[])"
)
_RELATIVE_PART = re.compile(r"(?<![$A-Z])([A-Z]+)|(?<![$\d])(\d+)")


class Formulas(Mapping[tuple[int, int], str]):
    def __init__(self) -> None:
        self._written: dict[_Place, str | _Place] = {}
        """A cell's formula, or the cell whose formula it shares."""
        self._first_sharers: dict[str | None, _Place] = {}

    def add(self, place: _Place, text: str | None, group: str | None) -> None:
        """Of the cells in a `group` that share a formula, only the first has its text."""
        if text:
            self._written[place] = text
            self._first_sharers[group] = place
        elif group and group in self._first_sharers:
            self._written[place] = self._first_sharers[group]

    def written(self) -> Iterator[tuple[_Place, str]]:
        """As `items`, but quick, since a shared formula keeps the references of the first cell that has it."""
        return ((place, text if isinstance(text, str) else self[text]) for place, text in self._written.items())

    def __getitem__(self, place: _Place) -> str:
        formula = self._written[place]
        if isinstance(formula, str):
            return formula
        return _moved(self[formula], place[0] - formula[0], place[1] - formula[1])

    def __contains__(self, place: object) -> bool:
        return place in self._written

    def __iter__(self) -> Iterator[_Place]:
        return iter(self._written)

    def __len__(self) -> int:
        return len(self._written)


def _moved(formula: str, down: int, across: int) -> str:
    def part(match: re.Match[str]) -> str:
        return letters((column_of(match[1]) + across) % 2**14) if match[1] else str(int(match[2]) + down)

    return _TEXT_OR_REFERENCE.sub(lambda match: _RELATIVE_PART.sub(part, match[1]) if match[1] else match[0], formula)
