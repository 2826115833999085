"""The catalog entry of optimal-retention."""

from aftertax.catalog.entries import tax_claim
from aftertax.catalog.model import Goal, Model
from aftertax.catalog.sources import KREUTZMANN
from aftertax.core.models.optimal_retention import optimal_retention
from aftertax_schemas.models.optimal_retention import OptimalRetentionRequest, OptimalRetentionResults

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
)
