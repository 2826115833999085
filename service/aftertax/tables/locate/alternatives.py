"""A sheet holds its workings beside its inputs. The model's rules say which of its lines can go together."""

from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import replace

from aftertax.tables.cells.values import UnreadableCell
from aftertax.tables.locate import words
from aftertax.tables.locate.lines import Line
from aftertax.tables.locate.selection import Basis, Selection
from aftertax_schemas.notices import Notice
from aftertax_schemas.rules import OneOf, ResolvedRules, Rule, Together


def resolved(rules: Sequence[Rule], present: Mapping[str, object]) -> ResolvedRules:
    """What the rules make of these fields. Only a choice's value matters."""
    plan = ResolvedRules({name: value if isinstance(value, str) else None for name, value in present.items()})
    for rule in rules:
        rule.apply(plan)
    return plan


def resolved_request(selection: Selection, lists: Iterable[Line] = ()) -> ResolvedRules:
    """A column of choices counts with its first."""
    shape = selection.shape
    lines = [*selection.singles_read, *([] if shape.records else [*selection.lists, *lists])]
    present = {name: spec.default for name, spec in shape.scalars.items() if spec.default is not None}
    present |= {str(line.field): line.values[0] for line in lines if line.field} | dict.fromkeys(selection.side_fields)
    return resolved(shape.rules, present | selection.implied | dict(selection.options.inputs))


def alternatives_to(rules: Sequence[Rule], names: Collection[str]) -> set[str]:
    """The fields that cannot be given beside these, with those that go together with them."""
    groups = [rule.names for rule in rules if isinstance(rule, OneOf) and set(rule.names) & set(names)]
    others = {name for group in groups for name in group if name not in names}
    return others | {name for each in others for name in _partners(rules, each)}


def _partners(rules: Sequence[Rule], name: str) -> set[str]:
    together = (rule.names for rule in rules if isinstance(rule, Together) and name in rule.names)
    return {name, *(partner for names in together for partner in names)}


def drop_misfits(lines: Iterable[Line], *, any_label: bool = False) -> None:
    """A line under an everyday label is another thing of that name if its values are none that the input can take."""
    for line in lines:
        if line.spec and (any_label or (line.heading.everyday and not line.spec.required)):
            numbers = [value for value in line.values if type(value) is float]
            signed = line.heading.net or line.heading.deducted
            fits = all(line.spec.admits(abs(value) if signed else value) for value in numbers)
            is_text = all(isinstance(value, UnreadableCell | None) for value in line.values)
            is_text &= not (line.heading.entry and any(words.LIKE_A_DATE.search(str(cell)) for cell in line.cells))
            if not fits or (is_text and not any(isinstance(cell, str) and cell[:1] == "#" for cell in line.cells)):
                line.leave_unread()


def choose_among(selection: Selection, rules: Sequence[Rule], lines: Sequence[Line], given: Collection[str]) -> None:
    """Leave unread each line that an alternative outranks. `given` are the inputs that outrank all lines."""

    def present() -> dict[str, Line]:
        return {line.field: line for line in lines if line.field and any(each is not None for each in line.values)}

    def rank(name: str) -> tuple[bool, ...]:
        line, whole = present().get(name), _partners(rules, name) <= {*present(), *given}
        is_given = name in given or line is None
        return is_given, is_given or (line is not None and line.heading.chosen), whole, not _yields(selection, line)

    for rule in rules:
        found = present()
        names = [name for name in rule.names if name in found or name in given]
        if isinstance(rule, OneOf) and len(names) > 1:
            best = max(map(rank, names))
            losers = [name for name in names if rank(name) < best and name not in given]
            by_row = selection.shape.records or not selection.shape.one_case
            if by_row and any(None in found[name].values for name in names if name in found and name not in losers):
                continue  # Each row may give another of them.
            for name in {partner for loser in losers for partner in _partners(rules, loser)} & found.keys():
                if best[0] and not found[name].heading.everyday:
                    selection.warnings.append(_replaced(found[name], next(each for each in names if each in given)))
                    found[name].heading = found[name].heading._replace(chosen=True)
                if not found[name].heading.everyday:
                    selection.infer()
                found[name].leave_unread()
        elif isinstance(rule, Together) and 0 < len(names) < len(rule.names):
            rivals = alternatives_to(rules, rule.names) & {*found, *given}
            for name in found.keys() & names if rivals else ():
                if _yields(selection, found[name]):
                    found[name].leave_unread()


def _yields(selection: Selection, line: Line | None) -> bool:
    return line is not None and (line.heading.everyday or (selection.basis is Basis.TRACED and line.heading.known))


def _replaced(line: Line, name: str) -> Notice:
    said = "{line} was not used, since {name:field} is given in its place."
    return line.warning("overridden_input", said, name, name=name)


def settle_singles(selection: Selection, lists: Sequence[Line]) -> None:
    """Give each single input the meaning that the rest of the request leaves for it, and its proper sign."""
    shape, unused = selection.shape, resolved_request(selection, lists).unused
    for line in selection.singles_read:
        name = line.heading.fallback
        if (
            line.field in unused
            and name
            and name not in {each.field for each in selection.singles if not each.heading.net}
        ):
            line.field, line.spec, line.heading = name, shape.scalars[name], line.heading._replace(everyday=True)
        elif line.field in unused and _yields(selection, line):
            line.leave_unread()
    for index, line in enumerate(selection.singles):
        is_amount = line.is_money and line.spec and line.spec.low == 0 and type(line.values[0]) is float
        if is_amount and line.heading.deducted and not line.heading.net and line.values[0] < 0:
            selection.singles[index] = line.negated()
    for line in selection.singles_read:
        if line.heading.net and line.field:
            _split_net(selection, line)


def _split_net(selection: Selection, net: Line) -> None:
    """Net debt is debt less cash. Beside one of the two it gives the other, and alone it gives the larger."""
    assert net.spec is not None
    name, offset, value = str(net.field), str(net.spec.labels.net_of), net.values[0]
    gross = {line.field: line for line in selection.singles_read if line is not net}
    is_ambiguous = net.heading.deducted and type(value) is float and value < 0  # Net cash, or a sign for "less".
    if type(value) is not float or is_ambiguous or {name, offset} & {*selection.options.inputs, *selection.implied}:
        net.leave_unread()
    elif name in gross and offset in gross:
        amounts = gross[name].values[0], gross[offset].values[0]
        agrees = all(type(each) is float for each in amounts) and abs(amounts[0] - amounts[1] - value) <= 1e-3 * abs(
            value
        )
        net.heading = net.heading._replace(chosen=agrees)
        net.leave_unread()
    elif offset in gross:
        selection.singles.append(replace(gross[offset], field=name, spec=net.spec, note="It is added back."))
    elif name in gross or value < 0:
        other = selection.shape.scalars[offset]
        selection.singles[selection.singles.index(net)] = replace(net.negated(), field=offset, spec=other)
        if name in gross:
            selection.singles.append(replace(gross[name], field=offset, spec=other, note="It is added back."))
        else:
            selection.implied[name] = 0.0
    else:
        selection.implied[offset] = 0.0
