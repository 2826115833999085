"""The lists that stand beside a table: a row for each list, or for each field of one."""

from collections.abc import Sequence

from aftertax.problems import Problem
from aftertax.tables.locate.lines import Line
from aftertax.tables.locate.selection import Selection
from aftertax.tables.locate.table import twice


def take_sides(selection: Selection) -> None:
    """Move them out of the single inputs."""
    found: dict[str, Line] = {}
    for line in selection.singles:
        if (path := line.heading.side) and any(cell != "" for cell in line.cells):
            line.field, line.spec = path, selection.shape.side(path)
            if found.setdefault(path, line).cells != line.cells:
                selection.refuse(Problem("invalid_input", [twice(path, found[path], line)]))
    selection.singles = [line for line in selection.singles if not line.heading.side]
    selection.sides = list(found.values())


def list_of(line: Line) -> str:
    """The list that it gives, or of whose records it gives a field."""
    return str(line.field) if line.spec and line.spec.is_list else str(line.field).partition(".")[0]


def without_margins(sides: Sequence[Line]) -> list[Line]:
    """Without the blanks before and after their values. The fields of one list's records are kept in step."""
    groups: dict[str, list[Line]] = {}
    for line in (each for each in sides if each.spec):
        groups.setdefault(list_of(line), []).append(line)
    kept = []
    for lines in groups.values():
        filled = [index for line in lines for index, value in enumerate(line.values) if value is not None]
        for line in (each for each in lines if any(value is not None for value in each.values)):
            kept.append(line.taking(range(min(filled), min(max(filled) + 1, len(line.cells)))))
    return kept
