"""The catalog entry of hurdle-rate."""

from aftertax.catalog.entries import optimal_retention
from aftertax.catalog.model import Goal, Model
from aftertax.catalog.sources import KREUTZMANN
from aftertax.core.models.hurdle_rate import hurdle_rate
from aftertax_schemas.models.hurdle_rate import HurdleRateRequest, HurdleRateResults

MODEL = Model(
    name="hurdle-rate",
    title="Hurdle rates",
    question="What return must reinvested profit earn, from the shareholders' and the government's points of view?",
    source=KREUTZMANN,
    request=HurdleRateRequest,
    results=HurdleRateResults,
    core=hurdle_rate,
    example={**optimal_retention.MODEL.example, "retention_ratio": 0.5},
    goal=Goal("retention_ratio", "marginal_return", 0.06),
    arrange=optimal_retention.MODEL.arrange,
    case_per_row=True,
)
