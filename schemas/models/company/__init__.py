"""company."""

from schemas.models.company.forecast import forecast_length
from schemas.models.company.request import CompanyRequest
from schemas.models.company.results import CompanyResults

__all__ = ["CompanyRequest", "CompanyResults", "forecast_length"]
