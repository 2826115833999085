"""The catalog entry of hurdle-rate."""

from schemas.models.hurdle_rate import HurdleRateRequest, HurdleRateResults
from service.catalog.entries import optimal_retention
from service.catalog.model import Goal, Model
from service.catalog.sources import KREUTZMANN
from service.core.models.hurdle_rate import hurdle_rate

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
)
