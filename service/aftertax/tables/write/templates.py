"""A model's worked example as a file to fill in. Posted back unchanged, it gives the example's answer."""

from collections.abc import Iterator

from aftertax.catalog.model import Model
from aftertax.tables.shape import ANY_RECORD, YEAR, Shape, shape_of, value_at
from aftertax.tables.write.report import Block, Report, Series, about_model, glossary, series_of
from aftertax_schemas.labels import Role


def template(model: Model) -> Report:
    shape = shape_of(model)
    scalars = {name: spec for name, spec in shape.scalars.items() if name not in shape.held}
    single = [series_of(name, [value_at(model.example, name)], spec) for name, spec in scalars.items()]
    sides = list(_sides(model, shape))
    if shape.one_case:
        blocks = [Block("Inputs", [*single, *sides], across=True), Block("Table", list(_entries(model, shape)))]
        usage = "Fill in the single inputs and the table. Leave blank what you do not need."
    else:
        blocks = [Block("Cases", [Series("name", ["Example"]), *single])]
        usage = "Add a row for each case. Leave blank what you do not need. Columns of your own are kept."
    about = [*about_model(model), ["How to use it", usage], *glossary("Input", scalars.items())]
    about += glossary("List, along its own row", shape.sides.items()) if shape.sides else []
    return Report(blocks, about + (glossary("Column", shape.entries.items()) if shape.one_case else []))


def _sides(model: Model, shape: Shape) -> Iterator[Series]:
    for path, spec in shape.sides.items():
        name, _, rest = path.partition(".")
        if ANY_RECORD in path:
            for index, record in enumerate(model.example.get(name, ())):
                yield series_of(path.replace(ANY_RECORD, f".{index}."), record.get(spec.name, ()), spec)
        elif spec.is_list:
            yield series_of(path, value_at(model.example, path) or (), spec)
        else:
            yield series_of(path, [value_at(record, rest) for record in model.example.get(name, ())], spec)


def _entries(model: Model, shape: Shape) -> Iterator[Series]:
    example = model.example
    if shape.records:
        for name, spec in shape.entries.items():
            yield series_of(name, [value_at(record, name) for record in example[shape.records]], spec)
        return
    lists = {name: example.get(name, []) for name in shape.entries}
    count = max(*map(len, lists.values()), example.get(str(shape.with_role(Role.FORECAST_LENGTH)), 0))
    if shape.is_forecast:
        today = any(lists[name] for name in shape.from_year_0)
        lists = {name: [None] * (today and name not in shape.from_year_0) + values for name, values in lists.items()}
        yield Series(YEAR, range(not today, count + (not today)), "integer")
    elif not shape.is_history and not any(spec.is_date and lists[name] for name, spec in shape.entries.items()):
        first = example.get(str(shape.with_role(Role.FIRST_PERIOD)), 0)
        yield Series("period", [first + step for step in range(count)], "integer")
    for name, spec in shape.entries.items():
        yield series_of(name, lists[name] + [None] * (count - len(lists[name])), spec)
