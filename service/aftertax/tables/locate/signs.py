"""Outlays that a file shows with a minus sign, as a statement of cash flows does."""

from aftertax.tables.locate.lines import Line
from aftertax.tables.locate.selection import Selection
from aftertax_schemas.labels import Role

NOTE = "Its signs were reversed, since the file shows an outlay as negative."


def turn_outlays(selection: Selection) -> None:
    """One that cannot be negative shows its own sign. It tells nothing sure of one that can, which is then in doubt."""
    for line in _outlays(selection):
        numbers = [value for value in line.values if type(value) is float]
        if line.spec and line.spec.low == 0 and numbers and min(numbers) < 0 and max(numbers) <= 0:
            turn(selection, line)


def signed_outlays(selection: Selection) -> list[Line]:
    return [line for line in _outlays(selection) if line.spec and line.spec.low < 0 and any(line.values)]


def is_in_doubt(selection: Selection, line: Line) -> bool:
    """Of one that may have either sign: whether anything suggests that an outlay is negative in it."""
    is_negative = sum(value for value in line.values if type(value) is float) < 0
    return is_negative or line.heading.deducted or any(each.subtracted for each in _outlays(selection))


def turn(selection: Selection, line: Line) -> Line:
    turned = line.negated()
    selection.lists = [turned if each.label_at == line.label_at else each for each in selection.lists]
    turned.note = NOTE if turned.subtracted else None
    for whole in selection.table.lines if selection.table else ():
        if whole.label_at == line.label_at:
            whole.note = turned.note
    return turned


def _outlays(selection: Selection) -> list[Line]:
    return [line for line in selection.lists if line.spec and line.spec.labels.role is Role.OUTLAY]
