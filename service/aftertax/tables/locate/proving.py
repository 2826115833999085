"""A selection from a reading that the workbook's own figures prove."""

from aftertax.catalog.budget import RequestBudget
from aftertax.catalog.proof.evidence import Proposal
from aftertax.problems import Problem
from aftertax.tables.files.grid import File
from aftertax.tables.locate.alternatives import alternatives_to, drop_misfits, settle_singles
from aftertax.tables.locate.headings import Vocabulary
from aftertax.tables.locate.layout import Finder
from aftertax.tables.locate.lines import Line
from aftertax.tables.locate.pointing import line_at, take
from aftertax.tables.locate.selection import Basis, Selection
from aftertax.tables.locate.table import assign
from aftertax.tables.locate.values import read_values
from aftertax.tables.options import Options
from aftertax_schemas.notices import Notice, say


def by_proof(
    file: File,
    vocabulary: Vocabulary,
    options: Options,
    budget: RequestBudget,
    proposal: Proposal,
    sheet: str | None = None,
) -> Selection:
    """The query comes before the proof, and the proof before the labels of the sheet that holds the valuation."""
    shape = vocabulary.shape
    selection = Selection(file, shape, options, Basis.PROVEN, warnings=[*file.warnings])
    replaced = alternatives_to(shape.rules, options.inputs)
    selection.implied = {name: value for name, value in proposal.stated.items() if name not in replaced}
    selection.warnings += [each for each in proposal.warnings if each.field not in options.inputs]
    lines = []
    for field, numbers, subtracted, blanks in proposal.pointers:
        last = numbers[-1].at
        end = file.sheet(last.sheet).rows[-1].number
        empty = [last._replace(row=end + step) for step in range(1, blanks + 1)]
        line = line_at(file, shape, field, [*(each.at for each in numbers), *empty], subtracted)
        line.unit = "" if line.unit == "%" else line.unit  # The proof took the number as it stands.
        if field in replaced:
            selection.warnings.append(_replaced(line))
        else:
            lines.append(line)
    try:
        take(selection, lines, budget)
    except Problem as problem:
        selection.refuse(problem)
    name = proposal.own.at.sheet if proposal.own else sheet
    home = next((each for each in file.sheets if each.name == name), file.sheets[0])
    selection.sheet = selection.sheet or home.name
    layout = Finder(file, vocabulary, budget).without_table(home)
    present = selection.request_fields
    closed = {*present, *alternatives_to(shape.rules, present), *proposal.settled, *proposal.withheld}
    is_open = [line for line in layout.singles if closed.isdisjoint({line.heading.scalar, line.heading.fallback})]
    assign(is_open, selection, singles=True, strict=False)
    read_values(selection, is_open, budget)
    drop_misfits(is_open, any_label=True)
    selection.singles += is_open
    settle_singles(selection, [])
    selection.around, selection.settled = layout.around, proposal.settled
    selection.faults += proposal.faults
    if proposal.faults:
        said = "To value these cells all the same, confirm them with the query {query:query}."
        selection.faults.append(Notice.fault(None, say(said, query=selection.query())))
    return selection


def _replaced(line: Line) -> Notice:
    return line.warning(
        "overridden_input", "{line} was not used, since the query gives an input in its place.", line.field
    )
