"""From the results of all draws to their summaries, their drivers, and the warnings about both."""

from collections.abc import Mapping

import numpy as np

from aftertax.catalog.model import Json
from aftertax.core.numerics.arrays import Array, Mask
from aftertax.core.numerics.sample_summary import PERCENTS, SampleSummary, rank_correlation, ranked, summarise
from aftertax_schemas.notices import Notice, say

FEWEST_VALUES = 2
RELIABLE_VALUES = 100
"""With fewer, the 5th percentile has under five draws below it, and its interval runs off the end of the sample."""
_PERCENTILES = [f"p{percent}" for percent in PERCENTS]


class Summaries:
    """`answered` is how many of the draws the model did not refuse."""

    def __init__(self, inputs: Mapping[str, Array], answered: int) -> None:
        self._inputs, self._answered = inputs, answered
        self._ranked_over: Mask | None = None
        self._scores: dict[str, Array | None] = {}
        self.summaries: list[Json] = []
        self.drivers: list[Json] = []
        self.warnings: list[Notice] = []

    def add(self, name: str, values: Array, *, was_asked: bool) -> None:
        """NaN marks a draw without a value. A result that has none at all is passed over, unless it was asked for."""
        has_value = ~np.isnan(values)
        count = int(has_value.sum())
        if count < FEWEST_VALUES:
            if count or was_asked:
                said = "{name:field} has a value in {count:number} of the draws, so it has no summary."
                self._warn("incomplete_result", said, name=name, count=count)
            return
        ascending, scores = ranked(values[has_value])
        summary = summarise(ascending)
        self.summaries.append({"result": name, "draws": count, **_as_json(summary)})
        correlations = {path: rank_correlation(scores, other) for path, other in self._input_scores(has_value).items()}
        for path in sorted(correlations, key=lambda path: -abs(correlations[path] or 0)):
            self.drivers.append({"result": name, "input": path, "rank_correlation": correlations[path]})

        if count < self._answered:
            said = (
                "{name:field} has no value in {missing} of the {answered} draws that the model answered. Its summary "
                "describes only the others, which may not be typical."
            )
            missing = f"{self._answered - count:,}"
            self._warn("incomplete_result", said, name=name, missing=missing, answered=f"{self._answered:,}")
        if count < RELIABLE_VALUES:
            said = "The summary of {name:field} rests on only {count:number} draws, so its figures are rough."
            self._warn("few_draws", said, name=name, count=count)
        if summary.has_heavy_tail:
            said = (
                "A few extreme draws make up most of the spread of {name:field}, so its mean, standard deviation and "
                "standard error are unreliable, and more draws may not settle them. Use its percentiles, or narrow "
                "the inputs that reach such extremes."
            )
            self._warn("heavy_tail", said, name=name)

    def _warn(self, code: str, template: str, **figures: str | float) -> None:
        self.warnings.append(Notice.warning(code, say(template, **figures)))

    def _input_scores(self, among: Mask) -> dict[str, Array | None]:
        """Most results have values in the same draws, and so share one ranking of the inputs."""
        if self._ranked_over is None or not np.array_equal(among, self._ranked_over):
            self._ranked_over = among
            for name, draws in self._inputs.items():
                self._scores[name] = ranked(draws[among]).scores
        return self._scores


def _as_json(summary: SampleSummary) -> Json:
    errors = dict(zip(_PERCENTILES, summary.percentile_errors, strict=True))
    return {
        "mean": summary.mean,
        "standard_error": summary.standard_error,
        "standard_deviation": summary.standard_deviation,
        **dict(zip(_PERCENTILES, summary.percentiles, strict=True)),
        "below_zero": summary.below_zero,
        "sampling_errors": errors | {"below_zero": summary.below_zero_error},
        "histogram": summary.histogram._asdict(),
    }
