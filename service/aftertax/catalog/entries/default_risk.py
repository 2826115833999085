"""The catalog entry of default-risk."""

from aftertax.catalog.model import Json, Model, Size
from aftertax.catalog.sources import KREUTZMANN
from aftertax.core.models.default_risk import default_risk
from aftertax_schemas.models.default_risk import DefaultRiskRequest, DefaultRiskResults

FEWEST_PATHS_CHARGED = 500
"""A simulated year takes about as long for one path as for this many."""


def _simulation_size(inputs: Json) -> Size:
    horizon = inputs["horizon"]
    return Size(horizon, horizon * max(inputs["paths"], FEWEST_PATHS_CHARGED), {"horizon": horizon})


MODEL = Model(
    name="default-risk",
    title="Default risk of growing debt",
    question="If debt grows on a fixed plan, how likely is EBIT to fall short of interest, and how soon?",
    source=KREUTZMANN,
    request=DefaultRiskRequest,
    results=DefaultRiskResults,
    core=default_risk,
    example={
        "current_ebit": 44.0,
        "debt": 114.0,
        "risk_free_rate": 0.05,
        "growth_rate": 0.03,
        "process": "arzac_glosten",
        "volatility": 0.1,
    },
    goal=None,
    size=_simulation_size,
    simulated=True,
    is_smooth=False,  # Its results are steps.
)
