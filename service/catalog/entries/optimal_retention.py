"""The catalog entry of optimal-retention."""

from schemas.models.optimal_retention import OptimalRetentionRequest, OptimalRetentionResults
from service.catalog.entries import tax_claim
from service.catalog.model import Goal, Model
from service.catalog.sources import KREUTZMANN
from service.core.models.optimal_retention import optimal_retention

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
