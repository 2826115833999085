"""The catalog entry of optimal-retention."""

from aftertax.catalog.entries import tax_claim
from aftertax.catalog.model import Goal, Json, Model, Size
from aftertax.catalog.sources import KREUTZMANN
from aftertax.core.models.optimal_retention import optimal_retention
from aftertax_schemas.models.optimal_retention import OptimalRetentionRequest, OptimalRetentionResults

LINE_EFFORT = 20
"""The search along one line of a curve, counted in list entries."""


def _curve_as_columns(inputs: Json) -> Json:
    arguments = dict(inputs)
    if points := arguments.pop("return_curve", None):
        arguments["curve_ratios"] = [point["retention_ratio"] for point in points]
        arguments["curve_returns"] = [point["average_return"] for point in points]
    return arguments


MODEL = Model(
    name="optimal-retention",
    title="Optimal retention ratio",
    question="Does tax lead this firm to reinvest too little or too much, and how much value is lost?",
    source=KREUTZMANN,
    request=OptimalRetentionRequest,
    results=OptimalRetentionResults,
    core=optimal_retention,
    example={**tax_claim.FIRM, "return_intercept": 0.105, "return_slope": 0.05},
    goal=Goal("debt", "shareholder_retention", 0.8),
    arrange=_curve_as_columns,
    size=lambda inputs: Size(effort=LINE_EFFORT * len(inputs.get("return_curve", ()))),
    case_per_row=True,
)
