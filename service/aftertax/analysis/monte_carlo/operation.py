"""`monte-carlo` from end to end: draws of the inputs, a case for each, and summaries."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any

import numpy as np

from aftertax.analysis.engine import Cases, ColumnResults, evaluate_columns
from aftertax.analysis.engine.findings import WarningCount
from aftertax.analysis.monte_carlo.draws import draw
from aftertax.analysis.monte_carlo.summaries import Summaries
from aftertax.analysis.operation import Analysis
from aftertax.analysis.paths import example_input, numeric_result, real_inputs
from aftertax.analysis.variations import Variation, variations_of, vet_base
from aftertax.catalog.budget import RequestBudget
from aftertax.catalog.evaluation import stamp
from aftertax.catalog.model import Json, Model
from aftertax.catalog.validation import Reading
from aftertax.core.numerics.arrays import Array
from aftertax.problems import Problem
from aftertax_schemas.notices import Notice, say
from aftertax_schemas.operations.monte_carlo import MonteCarlo, exchange

MOST_REFUSED = 0.01
"""The share of draws that may be left out. Refused draws are seldom typical, so more would bias the summaries."""
NOTE = (
    "This spread shows how the results vary under the distributions that you gave. It is not a price of risk: do not "
    "take a low percentile as the value, or raise the discount rate to match the spread. What investors charge for "
    "risk belongs in the discount rate, and depends on how the cash flows move with the market."
)


def monte_carlo(model: Model, sent: Any, _: Mapping[str, str], budget: RequestBudget) -> Json:
    reading = Reading(MonteCarlo, sent, budget)
    body, count = reading.used, reading.used["draws"]
    model, body["base"] = OPERATION.bound(model, body["base"], budget)
    base = _with_defaults(body["base"], model.monte_carlo_defaults)
    twice = "{name:field} has two distributions. Keep one."
    variations = variations_of(model, base, body["inputs"], "inputs", twice, budget, "number")
    paths, names = [variation.name for variation in variations], _results(model, body.get("results"))
    budget.require("column_cases", count, "draws", advice="Use fewer draws")
    width = sum(len(variation.leaves) for variation in variations) + len(names)
    budget.require("list_entries", count * width, advice="Use fewer draws, inputs or results")
    draws = draw(body, paths)
    standing = _standing_warnings(model, base, variations, draws, budget)

    columns = [column for variation, row in zip(variations, draws, strict=True) for column in variation.columns(row)]
    found = evaluate_columns(Cases(model, base, columns, count), budget, names)
    failures = _failures(found)
    failed = sum(failure["count"] for failure in failures)
    if failed > MOST_REFUSED * count:
        raise _too_many_refused(found, failures[0]["code"], variations, draws)

    summaries = Summaries(dict(zip(paths, draws, strict=True)), count - failed)
    for name in names:
        summaries.add(name, found.results[name], was_asked="results" in body)
    own = [*_refused(failures, failed, count), *summaries.warnings]
    warnings = [*(notice.as_json() for notice in own), *reading.warnings]
    warnings += [
        said.warning if said.warning in standing and said.cases == count - failed else _counted(said, count)
        for said in found.warning_counts()
    ]
    simulation = {"method": "monte_carlo", "paths": count, "seed": body["seed"]}
    return {
        **stamp(model),
        "failed": failed,
        "failures": failures,
        "summaries": summaries.summaries,
        "drivers": summaries.drivers,
        "note": NOTE,
        "diagnostics": {**found.diagnostics(), "warnings": warnings, "simulation": simulation},
    }


def _with_defaults(base: Json, defaults: Json) -> Json:
    """A chain has the defaults of each step under its id."""
    filled = dict(base)
    for name, default in defaults.items():
        if isinstance(default, dict):
            filled[name] = _with_defaults(base[name], default)
        elif base.get(name) in (None, ""):
            filled[name] = default
    return filled


def _results(model: Model, asked: Sequence[str] | None) -> list[str]:
    offered = model.numeric_results
    for index, name in enumerate(asked or ()):
        numeric_result(model, name, f"results.{index}")
    return list(dict.fromkeys(asked or [name for name, spec in offered.items() if spec.headline] or offered))


def _standing_warnings(
    model: Model, base: Json, variations: Sequence[Variation], draws: Array, budget: RequestBudget
) -> list[Json]:
    """Those of one valid draw's inputs. Raises `Problem` if the base is at fault, or ignores a drawn input."""
    case = vet_base(model, base, variations, draws[:, :100].tolist(), budget)
    if case is None:
        return []
    used = {leaf.name for leaf in real_inputs(model.request, case.used)}
    for index, variation in enumerate(variations):
        if used.isdisjoint(leaf.name for leaf in variation.leaves):
            said = "The base request does not use {name:field}, so drawing it would change nothing. Leave it out."
            raise Problem.of("invalid_input", say(said, name=variation.name), f"inputs.{index}.field")
    return case.warnings


def _failures(found: ColumnResults) -> list[Json]:
    counts = sorted(found.failure_counts().items(), key=lambda pair: -pair[1])
    return [
        {"code": code, "count": count, "detail": found.problem(found.first_failure(code)).as_error()["detail"]}
        for code, count in counts
    ]


def _too_many_refused(found: ColumnResults, code: str, variations: Sequence[Variation], draws: Array) -> Problem:
    """It names the input whose draws best separate the refused from the others, by the Kolmogorov-Smirnov distance.

    If every draw was refused, none separates them, and it names the input that the model's own error does.
    """
    refused, example = found.failed, found.problem(found.first_failure(code))
    distances = [abs(np.cumsum(refused[np.argsort(row, kind="stable")] - refused.mean())).max() for row in draws]
    named = {fault.field for fault in example.faults}
    are_named = [any(leaf.name in named for leaf in variation.leaves) for variation in variations]
    place = max(range(len(variations)), key=lambda place: (distances[place], are_named[place]))
    wording = say(
        "The model refused {failed} of the {count} draws. Leaving out more than {most} of them would bias the "
        "summaries. Bound {name:field} with a uniform or triangular distribution whose whole range the model accepts, "
        "or change `base`. For one of those draws:",
        failed=f"{refused.sum():,}",
        count=f"{len(refused):,}",
        most=f"{MOST_REFUSED:.0%}",
        name=variations[place].name,
    )
    return Problem(code, [Notice.fault(f"inputs.{place}", wording), *example.under("base").faults])


def _refused(failures: Sequence[Json], failed: int, count: int) -> Iterator[Notice]:
    if failures:
        wording = say(
            "The model refused {failed} of the {count} draws, which is {share:share} of them. The summaries describe "
            "only the others, so they are biased if the refused draws are the best or the worst cases. For one of "
            "them: {detail}",
            failed=f"{failed:,}",
            count=f"{count:,}",
            share=failed / count,
            detail=failures[0]["detail"],
        )
        yield Notice.warning("refused_draws", wording, "inputs")


def _counted(counted: WarningCount, draws: int) -> Json:
    """A model's own warning, with how many draws had it."""
    warning = counted.warning
    opening = f"This warning arose in {counted.cases:,} of the {draws:,} draws. For the first of them: "
    parts = {"parts": [{"text": opening}, *warning["parts"]]} if "parts" in warning else {}
    return {**warning, "message": opening + warning["message"], **parts}


def _example(model: Model) -> Json:
    leaf, value = example_input(model)
    ends = [round(value * share, 10) for share in (0.9, 1.1)]
    low, high = sorted(end if leaf.spec.admits(end) else value for end in ends)
    uncertain = {"field": leaf.name, "distribution": "triangular", "low": low, "mode": value, "high": high}
    return {"base": model.example, "inputs": [uncertain], "draws": 1_000}


def _varied(body: Json) -> list[str]:
    inputs = body.get("inputs")
    return [str(item.get("field")) for item in inputs if isinstance(item, dict)] if isinstance(inputs, list) else []


OPERATION: Analysis = Analysis(
    name="monte-carlo",
    summary="The spread of the results when some inputs are uncertain",
    suits=lambda model: not model.simulated,
    run=monte_carlo,
    exchange=exchange,
    example=_example,
    keys=["inputs", "correlations", "draws"],
    varied=_varied,
)
