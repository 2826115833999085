"""project: several years, a random price, real loss rules, debt and production sharing."""

from schemas.models.project.contract import ProjectScale, ProjectSharing
from schemas.models.project.request import ProjectRequest
from schemas.models.project.results import ProjectResults, ProjectTaxYear, ProjectYear
from schemas.models.project.taxes import ProjectTax

__all__ = [
    "ProjectRequest",
    "ProjectResults",
    "ProjectScale",
    "ProjectSharing",
    "ProjectTax",
    "ProjectTaxYear",
    "ProjectYear",
]
