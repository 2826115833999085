"""company."""

from aftertax_schemas.models.company.forecast import forecast_length
from aftertax_schemas.models.company.request import CompanyRequest
from aftertax_schemas.models.company.results import CompanyResults

__all__ = ["CompanyRequest", "CompanyResults", "forecast_length"]
