"""A model's worked example as a file to fill in. Posted back unchanged, it gives the example's answer."""

from collections.abc import Iterator

from service.catalog.model import Model
from service.tables.headings import YEAR
from service.tables.report import Block, Report, Series, about_model, glossary, series_of
from service.tables.shape import Shape, shape_of, value_at
from service.tables.timeline import FIRST_FLOW
from service.tables.values import holds_dates


def template(model: Model) -> Report:
    shape = shape_of(model)
    single = [series_of(name, [value_at(model.example, name)], spec) for name, spec in shape.scalars.items()]
    if shape.one_case:
        blocks = [Block("Inputs", single, across=True), Block("Table", list(_entries(model, shape)))]
        usage = "Fill in the single inputs and the table. Leave blank what you do not need."
    else:
        blocks = [Block("Cases", [Series("name", ["Example"]), *single])]
        usage = "Add a row for each case. Leave blank what you do not need. Columns of your own are kept."
    about = [*about_model(model), ["How to use it", usage], *glossary("Input", shape.scalars.items())]
    return Report(blocks, about + (glossary("Column", shape.entries.items()) if shape.one_case else []))


def _entries(model: Model, shape: Shape) -> Iterator[Series]:
    example = model.example
    if shape.records:
        for name, spec in shape.entries.items():
            yield series_of(name, [value_at(record, name) for record in example[shape.records]], spec)
        return
    lists = {name: example.get(name, []) for name in shape.entries}
    count = max(map(len, lists.values()))
    if FIRST_FLOW not in shape.scalars:
        today = any(lists[name] for name in shape.from_year_0)
        lists = {name: [None] * (today and name not in shape.from_year_0) + values for name, values in lists.items()}
        yield Series(YEAR, range(not today, count + (not today)), "integer")
    elif not any(holds_dates(spec) and lists[name] for name, spec in shape.entries.items()):
        first = example.get(FIRST_FLOW, 0)
        yield Series("period", [first + step for step in range(count)], "integer")
    for name, spec in shape.entries.items():
        yield series_of(name, lists[name] + [None] * (count - len(lists[name])), spec)
