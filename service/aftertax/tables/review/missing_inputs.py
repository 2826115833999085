"""The inputs that a selection still needs. All are reported at once, so that one more try is enough."""

from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple

from aftertax.tables.files.grid import quoted
from aftertax.tables.locate import words
from aftertax.tables.locate.alternatives import resolved, resolved_request
from aftertax.tables.locate.candidates import Candidate
from aftertax.tables.locate.scan import Figures
from aftertax.tables.locate.selection import Selection
from aftertax.tables.options import as_query
from aftertax_schemas.labels import Quantity
from aftertax_schemas.notices import Notice, listed, say
from aftertax_schemas.rules import OneOf, Rule
from aftertax_schemas.specs import Spec

HIGHEST_GROWTH = 0.1


class Missing(NamedTuple):
    names: Sequence[str]
    """The input as a query names it, and then its alternatives."""
    field: str
    is_list: bool
    is_always_needed: bool
    """Otherwise a rule asks for it: it is one of several alternatives, or goes with another input."""


def missing_inputs(selection: Selection) -> list[Missing]:
    shape = selection.shape
    given = selection.request_fields | selection.list_fields if not shape.records else selection.request_fields
    specs = shape.scalars if shape.records else {**shape.entries, **shape.scalars}
    by_rules = resolved_request(selection)
    varies = not shape.one_case and any(line.spec and line.spec.choices for line in selection.lists)
    faults = [] if varies else [str(fault.field) for fault in by_rules.faults]
    if not shape.one_case:  # A column with blanks asks nothing of the rows that leave it blank.
        filled = replace(selection, lists=[line for line in selection.lists if None not in line.values])
        faults = [str(fault.field) for fault in resolved_request(filled).faults if fault.field in faults]
    missing = [
        Missing(names, names[0], names[0] not in shape.scalars, specs[names[0]].required)
        for names in _needed(specs, shape.rules, given, faults, by_rules.unused)
    ]
    if shape.records:
        faults = [
            str(fault.field) for fault in resolved(shape.entry_rules, dict.fromkeys(selection.list_fields)).faults
        ]
        needed = _needed(shape.entries, shape.entry_rules, selection.list_fields, faults, ())
        missing[:0] = [
            Missing([*map(shape.path, names)], names[0], True, shape.entries[names[0]].required) for names in needed
        ]
    return missing


def _needed(
    specs: Mapping[str, Spec],
    rules: Sequence[Rule],
    given: Collection[str],
    faults: Collection[str],
    unused: Collection[str],
) -> Iterator[list[str]]:
    named: set[str] = set()
    for name, spec in specs.items():
        if name not in given and name not in named and "." not in name and (spec.required or name in faults):
            groups = (rule.names for rule in rules if isinstance(rule, OneOf) and name in rule.names)
            offered = [each for each in next(groups, ()) if each != name and each not in unused]
            names = [name, *([] if set(offered) & set(given) else offered)]
            named.update(names)
            yield names


def fails_by_row(selection: Selection, missing: Sequence[Missing]) -> bool:
    """A table of cases is refused whole only for an input that is always needed. Each row answers for the rules."""
    is_table_of_cases = selection.table is not None and not selection.shape.one_case
    return is_table_of_cases and not any(each.is_always_needed for each in missing)


def missing_faults(
    selection: Selection, missing: Sequence[tuple[Missing, Candidate | None]], unread: Sequence[Notice]
) -> Iterator[Notice]:
    """Each comes with its best candidate, if one is likely. One query reads all of those."""
    for each, candidate in missing:
        hint = next((notice for notice in unread if notice.field == each.field), None) if selection.table else None
        if hint:
            mend = hint.wording
        elif candidate:
            mend = say("It may be {label} in {cells}.", label=quoted(candidate.label), cells=candidate.range)
        elif each.is_list:
            mend = say("Add a heading for it, say which one it is with `column=FIELD:HEADER`, or point at its cells.")
        else:
            where = "a row with its name and its value" if selection.shape.one_case else "a column for it"
            mend = say("Add {where}, or set it with {query:query}.", where=where, query=as_query([(each.field, "")]))
        wording = say("No {names} was found. {mend}", names=listed(each.names, "or", "field"), mend=mend)
        yield Notice.fault(each.field, wording, hint.cell if hint else None)
    likely = [(candidate.field, candidate.range) for _, candidate in missing if candidate]
    if likely and not selection.table:
        said = "Check those cells. If they are right, use the query {query:query}."
        yield Notice.fault(None, say(said, query=selection.query(*likely)))


def advice_on_ending(selection: Selection, missing: Sequence[Missing], figures: Figures) -> Iterator[Notice]:
    """A project ends with its last flow, and growth for ever would overstate it many times."""
    growth, sale = map(selection.shape.field_of, (Quantity.GROWTH, Quantity.TERMINAL_VALUE))
    goes_on = figures.labelled(words.TERMINAL) or figures.labelled(words.RESULTS[Quantity.ENTERPRISE_VALUE])
    if not sale or goes_on or not any(growth in lack.names for lack in missing):
        return
    wording = say("If nothing follows the last flow, as in a project, add {query:query}.", query=f"{sale}=0")
    if rates := [number for number in figures.labelled(words.GROWTH) if abs(number.value) < HIGHEST_GROWTH]:
        rate = min(rates)  # Growth within the forecast is mostly the higher.
        said = "If the growth of {rate:rate} in cell {cell} lasts for ever after the forecast, add {query:query}. "
        wording = say(said, rate=rate.value, cell=str(rate.at), query=f"{growth}={rate.value!r}") + wording
    yield Notice.fault(growth, wording)
