"""Any of a model's JSON answers as tables, to print or to save."""

from collections.abc import Iterator, Mapping, Sequence

from aftertax.catalog.model import Json, Model
from aftertax.tables.files.grid import Cell, text_of
from aftertax.tables.shape import REMARKS, RESULT
from aftertax.tables.write.report import (
    Block,
    Report,
    Series,
    about_model,
    remark_columns,
    remarks,
    series_of,
    style_of,
    summary_of,
)
from aftertax_schemas.specs import Spec, spec_at, specs_of

_STATISTICS = ("mean", "standard_error", "standard_deviation", "p5", "p25", "p50", "p75", "p95")
_FORMATS = {"rate": ".2%", "share": ".2%", "money": ",.2f", "number": ",.4f", "years": ".2f", "integer": ".0f"}
LONGEST_FIGURE = 32


def shown(cell: Cell, style: str | None) -> str:
    """A cell rounded for a reader. A figure that would round to zero, or be too long, keeps three digits instead."""
    if not (isinstance(cell, float | int) and style in _FORMATS):
        return text_of(cell)
    text = format(cell, f"z{_FORMATS[style]}")
    rounds_to_zero = abs(cell) > 1e-12 and not text.strip("-0.%")
    return f"{cell:.3g}" if rounds_to_zero or len(text) > LONGEST_FIGURE else text


def report_of(model: Model, answer: Json) -> Report:
    if "cases" in answer:
        blocks = [_cases(model, answer["cases"])]
    else:
        blocks = list(_distributions(model, answer) if "summaries" in answer else _one_case(model, answer))
    return Report(blocks, about_model(model, answer["version"]))


def as_batch(answer: Json) -> Json:
    """An answer in columns, case by case. Any other is left as it is."""
    if "errors" not in answer:
        return answer
    results, errors = answer["results"], {error["index"]: error for error in answer["errors"]}
    cases: list[Json] = [
        {
            "index": index,
            "id": answer["id"][index] if "id" in answer else None,
            "results": dict(zip(results, row, strict=True)),
            "diagnostics": {"warnings": []},
            "error": errors.get(index),
        }
        for index, row in enumerate(zip(*results.values(), strict=True))
    ]
    for warning in answer["warnings"]:
        for index in warning["indices"]:
            cases[index]["diagnostics"]["warnings"].append(warning)
    return {"version": answer["version"], "cases": cases}


def _cases(model: Model, cases: Sequence[Json]) -> Block:
    series = []
    for name in cases[0].get("point", {}) if cases else ():
        series.append(_input(model, name, [case["point"][name] for case in cases]))
    if not series:
        series.append(Series("id", [case["id"] or str(case["index"] + 1) for case in cases]))
    for name, spec in specs_of(model.results).items():
        if not spec.is_list:
            values = [case["results"] and case["results"].get(name) for case in cases]
            series.append(series_of(RESULT + name, values, spec, is_result=True))
    warnings = [" ".join(remarks(case["diagnostics"]["warnings"])) if case["diagnostics"] else "" for case in cases]
    errors = ["{code}: {detail}".format_map(case["error"]) if case["error"] else "" for case in cases]
    return Block("Results", series + remark_columns(warnings, errors))


def _one_case(model: Model, answer: Json) -> Iterator[Block]:
    results = answer["results"]
    specs = {name: spec for name, spec in specs_of(model.results).items() if name in results}
    summary = [*_solved(model, answer), *summary_of(model, results)]
    summary += [Series(REMARKS[0], [remark], "remark", True) for remark in remarks(answer["diagnostics"]["warnings"])]
    yield Block("Results", summary, across=True)
    if slopes := answer.get("sensitivities"):
        styles = {"input": None, "result": None, "derivative": "number", "elasticity": "number"}
        yield _listed("Sensitivities", slopes, styles)
        return
    for name, spec in specs.items():
        if spec.record and results[name]:
            yield _records(name, results[name], specs_of(spec.record))


def _distributions(model: Model, answer: Json) -> Iterator[Block]:
    summaries, diagnostics = answer["summaries"], answer["diagnostics"]
    run = {"draws": diagnostics["simulation"]["paths"], "failed": answer["failed"]}
    facts = [Series(name, [value], "integer") for name, value in run.items()]
    facts += [Series(REMARKS[0], [remark], "remark", True) for remark in remarks(diagnostics["warnings"])]
    yield Block("Draws", [*facts, Series("note", [answer["note"]], "remark", True)], across=True)
    specs = model.numeric_results
    columns = [
        series_of(summary["result"], [summary[name] for name in _STATISTICS], specs[summary["result"]], is_result=True)
        for summary in summaries
    ]
    yield Block("Distributions", [Series("statistic", _STATISTICS), *columns])
    yield _listed("Below zero", summaries, {"result": None, "draws": "integer", "below_zero": "share"})
    yield _listed("Drivers", answer["drivers"], {"result": None, "input": None, "rank_correlation": "number"})


def _listed(title: str, rows: Sequence[Json], styles: Mapping[str, str | None]) -> Block:
    cells = {key: ["" if row[key] is None else row[key] for row in rows] for key in styles}
    return Block(title, [Series(key, cells[key], style) for key, style in styles.items()])


def _records(name: str, records: Sequence[Json], specs: Mapping[str, Spec]) -> Block:
    series = [series_of(key, [record.get(key) for record in records], spec) for key, spec in specs.items()]
    return Block(name.replace("_", " ").capitalize(), series)


def _solved(model: Model, answer: Json) -> Iterator[Series]:
    """What a goal seek found. Its search is the last of the solvers."""
    if answer.get("solution") is not None:
        yield _input(model, answer["diagnostics"]["solvers"][-1]["unknown"], [answer["solution"]])


def _input(model: Model, path: str, values: Sequence[float]) -> Series:
    spec = spec_at(model.request, _steps(path))
    return Series(path, values, style_of(spec) if spec else None)


def _steps(path: str) -> list[str | int]:
    return [int(step) if step.isdigit() else step for step in path.split(".")]
