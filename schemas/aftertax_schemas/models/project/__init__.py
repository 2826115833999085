"""project: several years, a random price, real loss rules, debt and production sharing."""

from aftertax_schemas.models.project.contract import ProjectScale, ProjectSharing
from aftertax_schemas.models.project.request import ProjectRequest
from aftertax_schemas.models.project.results import ProjectResults, ProjectTaxYear, ProjectYear
from aftertax_schemas.models.project.taxes import ProjectTax

__all__ = [
    "ProjectRequest",
    "ProjectResults",
    "ProjectScale",
    "ProjectSharing",
    "ProjectTax",
    "ProjectTaxYear",
    "ProjectYear",
]
