"""The catalog entry of chain. Every other model can be one of its steps."""

from aftertax.catalog.chain.binding import ChainModel
from aftertax.catalog.chain.steps import key_of
from aftertax.catalog.entries import MODELS
from aftertax.catalog.model import Goal
from aftertax.core.numerics.outcome import Outcome
from aftertax_schemas.chain import ChainResults, request_for

_FORECAST = {
    name: value
    for name, value in MODELS["company"].example.items()
    if name not in ("discount_rates", "terminal_discount_rate")
}

MODEL = ChainModel(
    name="chain",
    title="Several models in one request",
    question="What follows when each model takes its figures from the ones before it?",
    source="That of each step's model",
    request=request_for({key_of(name): (model.request, model.results) for name, model in MODELS.items()}),
    results=ChainResults,
    core=Outcome,
    example={
        "steps": [{"id": "peers", "comparables": MODELS["comparables"].example}, {"id": "firm", "company": _FORECAST}],
        "links": [{"source": "peers.wacc", "target": "firm.discount_rates"}],
    },
    goal=Goal("peers.market_premium", "firm.value_per_share", 20.0),
    models=MODELS,
)
