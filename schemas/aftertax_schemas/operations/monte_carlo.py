"""monte-carlo."""

from collections.abc import Iterator
from functools import cache
from typing import Annotated, Literal

from pydantic import Field

from aftertax_schemas.base import Input, Output
from aftertax_schemas.envelope import Caution, SimulationReport, Stamped
from aftertax_schemas.fields import BY_ITEM, LIST, Seed, about, optional
from aftertax_schemas.notices import Notice, say
from aftertax_schemas.operations.columns import WorstCases
from aftertax_schemas.operations.documents import Exchange, based_on, derive
from aftertax_schemas.operations.shared import Based, Change, Number, Path, about_change
from aftertax_schemas.rules import Only

FEWEST_DRAWS = 100
MOST_INPUTS = 200


class UncertainInput(Input):
    """One input and the distribution that it is drawn from, in the input's own unit."""

    field: Path = about("Field", "The input to draw, as a dotted path such as `tax_rate` or `cash_flows.3`.")
    distribution: Literal["normal", "lognormal", "uniform", "triangular"] = about(
        "Distribution", "The shape of the input's distribution."
    )
    mean: Number | None = optional("Mean", "The mean of the input itself, even where it is lognormal.")
    standard_deviation: Annotated[float, Field(ge=0, le=1e300)] | None = optional(
        "Standard deviation", "The standard deviation of the input itself, even where it is lognormal."
    )
    low: Number | None = optional("Low", "The lowest value that the input can take.")
    mode: Number | None = optional("Mode", "The most likely value.")
    high: Number | None = optional("High", "The highest value that the input can take.")
    change: Change | None = about_change()

    rules = (
        Only(["mean", "standard_deviation"], [{"distribution": ["normal", "lognormal"]}], required=True),
        Only(["low", "high"], [{"distribution": ["uniform", "triangular"]}], required=True),
        Only(["mode"], [{"distribution": ["triangular"]}], required=True),
    )

    def faults(self) -> Iterator[Notice]:
        if self.distribution == "lognormal" and self.mean is not None and self.mean <= 0:
            said = "A lognormal input is always positive, so `mean` must be above 0. Choose another distribution."
            yield Notice.fault("mean", say(said))
        if self.distribution in ("uniform", "triangular") and self.low is not None and self.high is not None:
            if self.low > self.high:
                yield Notice.fault("low", say("`low` is above `high`. Swap them."))
            elif self.distribution == "triangular" and self.mode is not None and not self.low <= self.mode <= self.high:
                yield Notice.fault("mode", say("`mode` must lie between `low` and `high`. Change one of them."))


class InputCorrelation(Input):
    """How two of the uncertain inputs move together."""

    first: Path = about("First", "The `field` of one of the uncertain inputs.")
    second: Path = about("Second", "The `field` of another.")
    correlation: Annotated[float, Field(ge=-1, le=1)] = about(
        "Correlation", "The correlation of the normal scores that the two are drawn from (a Gaussian copula)."
    )


class MonteCarlo(Based):
    """One request, run many times with some of its inputs drawn at random."""

    inputs: Annotated[list[UncertainInput], LIST, Field(max_length=MOST_INPUTS)] = about(
        "Uncertain inputs", "The inputs to draw. A draw replaces the value in `base`, or changes it."
    )
    correlations: Annotated[list[InputCorrelation], Field(fail_fast=True), BY_ITEM] | None = optional(
        "Correlations", "Pairs of inputs that move together. Any pair that is not listed has a correlation of 0."
    )
    results: Annotated[list[Path], LIST, BY_ITEM] | None = optional(
        "Results", "The names of the results to summarise. If left out, the model's headline results are used."
    )
    draws: Annotated[int, Field(ge=FEWEST_DRAWS, le=10**9)] = about(
        "Draws", "How many cases to draw. Four times as many halve the standard errors.", default=10_000
    )
    seed: Seed = about("Seed", "Chooses the random numbers. The same request gives the same answer.", default=0)


class DrawFailure(Output):
    """The draws that the model refused with one kind of error."""

    code: str = about("Code", "The kind of error.")
    count: int = about("Count", "How many draws had it.")
    detail: str = about("Detail", "What was wrong with the first of them, in words.")


class Histogram(Output):
    """How many draws fall in each of some bins of equal width."""

    edges: list[float] = about("Edges", "The bins' edges, ascending. There is one more edge than there are bins.")
    counts: list[int] = about("Counts", "The draws from each edge up to the next. The last bin includes its end.")
    below: int = about("Below", "The draws below the first edge.")
    above: int = about("Above", "The draws above the last edge.")


class SamplingErrors(Output):
    """The standard errors of a summary's percentiles, and of its share below zero."""

    p5: float = about("5th percentile", "The standard error of `p5`.")
    p25: float = about("25th percentile", "The standard error of `p25`.")
    p50: float = about("Median", "The standard error of `p50`.")
    p75: float = about("75th percentile", "The standard error of `p75`.")
    p95: float = about("95th percentile", "The standard error of `p95`.")
    below_zero: float = about("Share below zero", "The standard error of `below_zero`.")


class ResultSummary(Output):
    """The distribution of one result, over the draws in which it has a value."""

    result: str = about("Result", "The result's name. The figures here are in its unit.")
    draws: int = about("Draws", "The number of draws in which the result has a value.")
    mean: float = about("Mean", "The average over the draws.")
    standard_error: float = about("Standard error", "The sampling error of the mean. More draws make it smaller.")
    standard_deviation: float = about("Standard deviation", "The spread of the result. More draws do not reduce it.")
    p5: float = about("5th percentile", "The value that 5% of the draws fall below.")
    p25: float = about("25th percentile", "The value that 25% of the draws fall below.")
    p50: float = about("Median", "The value that half of the draws fall below.")
    p75: float = about("75th percentile", "The value that 75% of the draws fall below.")
    p95: float = about("95th percentile", "The value that 95% of the draws fall below.")
    below_zero: float = about("Share below zero", "The share of the draws in which the result is negative.")
    sampling_errors: SamplingErrors = about("Sampling errors", "The standard errors of the six figures above.")
    histogram: Histogram = about("Histogram", "The shape of the distribution.")


class ResultDriver(Output):
    """How closely one result follows one uncertain input."""

    result: str = about("Result", "The result's name.")
    input: str = about("Input", "The input, as a dotted path.")
    rank_correlation: float | None = about(
        "Rank correlation", "Spearman's correlation, from -1 to 1. It is null if the result or the input never varies."
    )


class DrawDiagnostics(WorstCases):
    """The evidence for the draws: each solver and check at its worst, and the warnings."""

    warnings: list[Caution] = about("Warnings", "Read these before you use the results.")
    simulation: SimulationReport = about("Simulation", "The number of draws, as `paths`, and the seed.")


class MonteCarloAnswer(Stamped):
    """The distributions of the results, and the inputs that drive them."""

    failed: int = about("Failed", "How many draws the model refused: at most 1%. The summaries leave them out.")
    failures: list[DrawFailure] = about("Failures", "The refused draws by kind of error, the commonest first.")
    summaries: list[ResultSummary] = about("Summaries", "One for each result that has values.")
    drivers: list[ResultDriver] = about("Drivers", "For each result, its inputs from the strongest to the weakest.")
    note: str = about("Note", "What the spread does and does not mean. Show it with the figures.")
    diagnostics: DrawDiagnostics = about("Diagnostics", "The solvers, checks and warnings behind the summaries.")


@cache
def exchange(request: type[Input], _: type[Output]) -> Exchange:
    return Exchange(derive(request, "MonteCarlo", MonteCarlo, base=based_on(request)), MonteCarloAnswer)
